// The grid, and a marker for each connection. They are drawn in 2D over the solids: nothing hides them, and they
// need no WebGL.

const INK = "#1b2430";
const MOST_LABELS = 40;

class Markers {
  #sprites = new Map();
  #placed = [];

  constructor(canvas, data) {
    this.pen = canvas.getContext("2d");
    this.data = data;
    this.ground = data.connections.reduce((lowest, each) => Math.min(lowest, each.at[2]), 0);
  }

  /** `shown` holds numbers of connections, worst first. The chosen one needs a marker only from afar. */
  draw(camera, { shown, chosen, hovered, withGrid }) {
    const { pen } = this;
    const { connections } = this.data;
    const project = camera.projection();
    pen.setTransform(devicePixelRatio, 0, 0, devicePixelRatio, 0, 0);
    pen.clearRect(0, 0, camera.width, camera.height);
    pen.font = '600 12px "Segoe UI", system-ui, sans-serif';
    pen.textBaseline = "middle";
    if (withGrid) this.#grid(project);
    const inSight = ({ at }) => at && at[0] > 0 && at[0] < camera.width && at[1] > 0 && at[1] < camera.height;
    const isClose = (number) => number === chosen && camera.distance < 25 * connections[number].radius;
    this.#placed = shown
      .filter((number) => !isClose(number))
      .map((number) => ({ number, at: project(connections[number].at) }))
      .filter(inSight);
    const size = this.#placed.length > 400 ? 11 : 18;
    for (const { number, at } of this.#placed.toReversed()) {
      pen.drawImage(this.#sprite(connections[number].tone), at[0] - size / 2, at[1] - size / 2, size, size);
    }
    const first = this.#placed.filter(({ number }) => number === hovered || number === chosen);
    const few = this.#placed.length <= MOST_LABELS;
    const rest = this.#placed.filter(({ number }) => few || !connections[number].tone.startsWith("pass"));
    this.#labels([...first, ...(chosen === null ? rest.slice(0, MOST_LABELS) : [])]);
  }

  /** The number of the connection whose marker is at the pixel, or null. */
  pick([x, y]) {
    let [found, nearest] = [null, 12];
    for (const { number, at } of this.#placed) {
      const distance = Math.hypot(at[0] - x, at[1] - y);
      if (distance < nearest - 1) [found, nearest] = [number, distance];
    }
    return found;
  }

  #grid(project) {
    const { pen } = this;
    Object.assign(pen, { strokeStyle: "#5d677355", fillStyle: "#5d6773", lineWidth: 1, textAlign: "center" });
    for (const [label, x0, y0, x1, y1] of this.data.grid) {
      const [start, end] = [project([x0, y0, this.ground]), project([x1, y1, this.ground])];
      if (!start || !end) continue;
      const step = 12 / Math.hypot(end[0] - start[0], end[1] - start[1]);
      pen.beginPath();
      pen.moveTo(...start);
      pen.lineTo(...end);
      pen.stroke();
      pen.fillText(label, ...start.map((value, axis) => value + step * (value - end[axis])));
    }
  }

  /** A label that would cover an earlier one is left out. */
  #labels(placed) {
    const { pen } = this;
    const taken = [];
    pen.textAlign = "left";
    for (const { number, at } of placed) {
      const text = this.data.connections[number].mark.slice(0, 40);
      const [x, y, width] = [at[0] + 10, at[1], pen.measureText(text).width + 8];
      if (taken.some((box) => Math.abs(box.y - y) < 18 && x < box.x + box.width && box.x < x + width)) continue;
      taken.push({ x, y, width });
      pen.fillStyle = "#ffffffdd";
      pen.fillRect(x, y - 8, width, 16);
      pen.fillStyle = INK;
      pen.fillText(text, x + 4, y + 1);
    }
  }

  #sprite(tone) {
    if (!this.#sprites.has(tone)) {
      const canvas = Object.assign(document.createElement("canvas"), { width: 36, height: 36 });
      const pen = Object.assign(canvas.getContext("2d"), { fillStyle: this.data.colours[tone], strokeStyle: INK });
      const outlines = { fail: "M5 5H31V31H5Z", unverified: "M18 3L34 31H2Z" };
      const outline = new Path2D(outlines[tone] ?? "M6 18a12 12 0 0 0 24 0a12 12 0 0 0-24 0");
      pen.lineWidth = 2.4;
      pen.fill(outline);
      pen.stroke(outline);
      this.#sprites.set(tone, canvas);
    }
    return this.#sprites.get(tone);
  }
}
