// Turns stored meshes and their copies into one set of arrays for each style, to be drawn in one call.

const COPY = 13;
const CREASE = Math.cos(Math.PI / 6);

function assemble({ meshes, copies }) {
  const edges = meshes.map(([vertices, faces]) => creases(vertices, faces));
  return Object.entries(copies).map(([style, numbers]) => ({ style, ...merge(meshes, edges, numbers) }));
}

function merge(meshes, edges, numbers) {
  const used = numbers.filter((_, place) => place % COPY === 0);
  const total = (listOf) => used.reduce((sum, mesh) => sum + listOf(mesh).length, 0);
  const points = new Float32Array(total((mesh) => meshes[mesh][0]));
  const triangles = new Uint32Array(total((mesh) => meshes[mesh][1]));
  const lines = new Uint32Array(total((mesh) => edges[mesh]));
  let [p, t, l] = [0, 0, 0];
  used.forEach((mesh, copy) => {
    const [vertices, faces] = meshes[mesh];
    const m = numbers.slice(copy * COPY + 1, (copy + 1) * COPY);
    for (const corner of faces) triangles[t++] = p / 3 + corner;
    for (const end of edges[mesh]) lines[l++] = p / 3 + end;
    for (let v = 0; v < vertices.length; v += 3) {
      const [x, y, z] = [vertices[v], vertices[v + 1], vertices[v + 2]];
      for (let k = 0; k < 3; k++) {
        points[p++] = m[3 * k] * x + m[3 * k + 1] * y + m[3 * k + 2] * z + m[9 + k];
      }
    }
  });
  return { points, triangles, lines };
}

/** The edges where a surface folds or ends, as pairs of vertex numbers. The triangles may wind either way. */
function creases(vertices, faces) {
  const count = vertices.length / 3;
  const unmatched = new Map();
  const folds = [];
  for (let f = 0; f < faces.length; f += 3) {
    const normal = normalOf(vertices, faces[f], faces[f + 1], faces[f + 2]);
    for (let side = 0; side < 3; side++) {
      const [a, b] = [faces[f + side], faces[f + ((side + 1) % 3)]];
      const key = Math.min(a, b) * count + Math.max(a, b);
      const other = unmatched.get(key);
      if (!other) unmatched.set(key, normal);
      else if (unmatched.delete(key) && Math.abs(dot(normal, other)) < CREASE) folds.push(key);
    }
  }
  return [...folds, ...unmatched.keys()].flatMap((key) => [Math.floor(key / count), key % count]);
}

function normalOf(vertices, a, b, c) {
  const [u, v] = [b, c].map((end) => [0, 1, 2].map((k) => vertices[3 * end + k] - vertices[3 * a + k]));
  const normal = [u[1] * v[2] - u[2] * v[1], u[2] * v[0] - u[0] * v[2], u[0] * v[1] - u[1] * v[0]];
  const length = Math.hypot(...normal);
  return normal.map((value) => value / length);
}

/** The eight corners of the box round flat lists of coordinates. */
function boxCorners(lists) {
  const [low, high] = [[-1000, -1000, 0], [1000, 1000, 0]];
  for (const list of lists) {
    list.forEach((value, place) => {
      low[place % 3] = Math.min(low[place % 3], value);
      high[place % 3] = Math.max(high[place % 3], value);
    });
  }
  return [0, 1, 2, 3, 4, 5, 6, 7].map((corner) => [0, 1, 2].map((k) => ((corner >> k) & 1 ? high : low)[k]));
}
