// Flat-shaded solids with their edges, in WebGL 2.

const VERTEX_SHADER = `#version 300 es
  uniform mat3 axes;
  uniform vec3 target, lens;  // lens: the scales along x and y, and the distance to the target
  layout(location = 0) in vec3 point;
  out vec3 seen;
  void main() {
    seen = (point - target) * axes;
    float depth = lens.z - seen.z;
    gl_Position = vec4(seen.xy * lens.xy, depth - lens.z / 25.0, depth);
  }`;

const FRAGMENT_SHADER = `#version 300 es
  precision highp float;
  uniform vec4 colour;
  uniform float reach;  // how far from the target it has faded out; 0 for never
  uniform bool shaded;
  in vec3 seen;
  out vec4 pixel;
  void main() {
    vec3 normal = normalize(cross(dFdx(seen), dFdy(seen)));
    float light = shaded ? 0.74 + 0.28 * dot(normal, vec3(-0.36, 0.66, 0.66)) : 1.0;
    float alpha = colour.a * (reach > 0.0 ? 1.0 - smoothstep(0.3 * reach, reach, length(seen)) : 1.0);
    pixel = vec4(min(colour.rgb * light, 1.0) * alpha, alpha);
  }`;

class Renderer {
  /** Null where the browser has no WebGL 2. */
  static on(canvas) {
    const gl = canvas.getContext("webgl2");
    return gl && new Renderer(gl);
  }

  constructor(gl) {
    this.gl = gl;
    const program = gl.createProgram();
    for (const [kind, source] of [[gl.VERTEX_SHADER, VERTEX_SHADER], [gl.FRAGMENT_SHADER, FRAGMENT_SHADER]]) {
      const shader = gl.createShader(kind);
      gl.shaderSource(shader, source);
      gl.compileShader(shader);
      gl.attachShader(program, shader);
    }
    gl.linkProgram(program);
    gl.useProgram(program);
    const names = ["axes", "target", "lens", "colour", "reach", "shaded"];
    this.uniforms = Object.fromEntries(names.map((name) => [name, gl.getUniformLocation(program, name)]));
    [gl.DEPTH_TEST, gl.BLEND, gl.POLYGON_OFFSET_FILL].forEach((feature) => gl.enable(feature));
    gl.blendFunc(gl.ONE, gl.ONE_MINUS_SRC_ALPHA);
    gl.enableVertexAttribArray(0);
  }

  upload({ style, points, triangles, lines }) {
    const gl = this.gl;
    const buffer = (kind, array) => {
      const handle = gl.createBuffer();
      gl.bindBuffer(kind, handle);
      gl.bufferData(kind, array, gl.STATIC_DRAW);
      return { handle, count: array.length };
    };
    return {
      style,
      points: buffer(gl.ARRAY_BUFFER, points),
      triangles: buffer(gl.ELEMENT_ARRAY_BUFFER, triangles),
      lines: buffer(gl.ELEMENT_ARRAY_BUFFER, lines),
    };
  }

  release({ points, triangles, lines }) {
    for (const { handle } of [points, triangles, lines]) this.gl.deleteBuffer(handle);
  }

  /** `lookOf` gives a batch's colour, the opacity of its faces and edges, and its reach. Opaque ones go first. */
  draw(camera, batches, lookOf) {
    const { gl, uniforms } = this;
    gl.viewport(0, 0, gl.drawingBufferWidth, gl.drawingBufferHeight);
    gl.depthMask(true);
    gl.clear(gl.COLOR_BUFFER_BIT | gl.DEPTH_BUFFER_BIT);
    gl.uniformMatrix3fv(uniforms.axes, false, camera.axes().flat());
    gl.uniform3fv(uniforms.target, camera.target);
    gl.uniform3f(uniforms.lens, (2 * camera.scale) / camera.width, (2 * camera.scale) / camera.height, camera.distance);
    const looks = batches.map((batch) => [batch, lookOf(batch)]);
    for (const [batch, look] of looks.sort((a, b) => (b[1].faces === 1) - (a[1].faces === 1))) this.#paint(batch, look);
  }

  /** Waits until all is drawn. */
  finish() {
    this.gl.readPixels(0, 0, 1, 1, this.gl.RGBA, this.gl.UNSIGNED_BYTE, new Uint8Array(4));
  }

  /** `share` is how much of the batch to draw: its largest solids come first. */
  #paint(batch, { colour, faces, ink, edges, reach = 0, behind = 1, share = 1 }) {
    const { gl, uniforms } = this;
    gl.bindBuffer(gl.ARRAY_BUFFER, batch.points.handle);
    gl.vertexAttribPointer(0, 3, gl.FLOAT, false, 0, 0);
    gl.uniform1f(uniforms.reach, reach);
    gl.polygonOffset(behind, behind);
    const passes = [[gl.TRIANGLES, batch.triangles, colour, faces], [gl.LINES, batch.lines, ink, edges]];
    for (const [mode, { handle, count }, hex, opacity] of passes.filter((pass) => pass[3] > 0)) {
      gl.depthMask(opacity === 1);
      gl.uniform1i(uniforms.shaded, mode === gl.TRIANGLES);
      gl.uniform4f(uniforms.colour, ...[1, 3, 5].map((at) => parseInt(hex.slice(at, at + 2), 16) / 255), opacity);
      gl.bindBuffer(gl.ELEMENT_ARRAY_BUFFER, handle);
      gl.drawElements(mode, Math.floor(count * share), gl.UNSIGNED_INT, 0);
    }
  }
}
