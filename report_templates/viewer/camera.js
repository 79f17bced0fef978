// A camera that circles a target, with Z up. Lengths are in mm.

const FOCAL = 1 / Math.tan(Math.PI / 10);
const dot = (a, b) => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
const clamp = (value, low, high) => Math.min(Math.max(value, low), high);

class Camera {
  target = [0, 0, 0];
  distance = 1e4;
  yaw = -2.1;
  pitch = 0.55;
  width = 1;
  height = 1;

  /** Right, up, and toward the eye. */
  axes() {
    const [c, s, level, rise] = [Math.cos(this.yaw), Math.sin(this.yaw), Math.cos(this.pitch), Math.sin(this.pitch)];
    return [[-s, c, 0], [-c * rise, -s * rise, level], [c * level, s * level, rise]];
  }

  /** Pixels to a radian. The shorter side of the view sets it. */
  get scale() {
    return (FOCAL * Math.min(this.width, this.height)) / 2;
  }

  /** A function from a point to its pixel, or to null behind the eye. */
  projection() {
    const [right, up, back] = this.axes();
    const { target, distance, scale, width, height } = this;
    return (point) => {
      const offset = [point[0] - target[0], point[1] - target[1], point[2] - target[2]];
      const depth = distance - dot(offset, back);
      if (depth < distance / 50) return null;
      return [width / 2 + (scale * dot(offset, right)) / depth, height / 2 - (scale * dot(offset, up)) / depth];
    };
  }

  /** The least distance at which the points all show, with a margin. */
  distanceFor(points) {
    const [right, up, back] = this.axes();
    const room = (offset, axis, pixels) => (2.3 * this.scale * Math.abs(dot(offset, axis))) / pixels;
    const needs = points
      .map((point) => point.map((value, axis) => value - this.target[axis]))
      .map((offset) => dot(offset, back) + Math.max(room(offset, right, this.width), room(offset, up, this.height)));
    return Math.max(...needs);
  }

  turn(dx, dy) {
    this.yaw -= dx / 160;
    this.pitch = clamp(this.pitch + dy / 160, -Math.PI / 2, Math.PI / 2);
  }

  pan(dx, dy) {
    const [right, up] = this.axes();
    const step = this.distance / this.scale;
    this.target = this.target.map((value, axis) => value + step * (dy * up[axis] - dx * right[axis]));
  }

  /** What lies under the pixel stays under it. */
  zoom(factor, [x, y] = [this.width / 2, this.height / 2]) {
    const distance = clamp(this.distance * factor, 100, 3e7);
    const share = 1 - distance / this.distance;
    this.pan(share * (this.width / 2 - x), share * (this.height / 2 - y));
    this.distance = distance;
  }
}
