// The 3D view: what it shows, and how the mouse, fingers and keys move it. It draws only when something changes.

const ARROWS = { ArrowLeft: [-24, 0], ArrowRight: [24, 0], ArrowUp: [0, -24], ArrowDown: [0, 24] };
const ZOOMS = { "+": 0.8, "=": 0.8, "-": 1.25 };
const [SLOW_MS, SKETCH_MS, REST_MS] = [60, 15, 300];

class View {
  camera = new Camera();
  shown = [];
  chosen = null;
  hovered = null;
  seeThrough = false;
  #solids = { building: [], chosen: [] };
  #uploaded = { building: [], chosen: [] };
  #corners = boxCorners([]);
  #pointers = new Map();
  #dragged = 0;
  #isDue = false;
  #hasMoved = false;
  #density = 0;
  #cost = 0;
  #rest = null;

  constructor(back, front, data, onPick) {
    Object.assign(this, { canvases: [back, front], data, onPick });
    this.renderer = Renderer.on(back);
    this.markers = new Markers(front, data);
    this.#resize();
    new ResizeObserver(() => this.#resize()).observe(front);
    back.addEventListener("webglcontextlost", (event) => event.preventDefault());
    back.addEventListener("webglcontextrestored", () => this.#restore());
    this.#listen(front);
  }

  setBuilding(solids) {
    this.#load("building", assemble(solids));
    const material = this.#solids.building.filter(({ style }) => style !== "opening");
    this.#corners = boxCorners(material.map((each) => each.points));
    if (this.chosen === null) this.showWhole();
    this.#drawInFull();
  }

  /** Goes to a connection, given its anchors and failure bodies; or, with null, leaves it. */
  choose(number, solids) {
    this.chosen = number;
    this.#load("chosen", number === null ? [] : assemble(solids));
    if (number === null) return;
    const { at, eye, radius } = this.data.connections[number];
    const angles = { yaw: Math.atan2(eye[1], eye[0]), pitch: Math.asin(eye[2]) };
    Object.assign(this.camera, { target: at, distance: 1.3 * FOCAL * radius, ...angles });
  }

  showWhole({ yaw, pitch } = new Camera()) {
    const target = this.#corners[0].map((low, axis) => (low + this.#corners[7][axis]) / 2);
    this.#resize();
    Object.assign(this.camera, { target, yaw, pitch });
    this.camera.distance = this.camera.distanceFor(this.#corners);
    this.update();
  }

  update(changes = {}) {
    this.#hasMoved = true;
    this.updateMarkers(changes);
  }

  updateMarkers(changes) {
    Object.assign(this, changes);
    if (!this.#isDue) requestAnimationFrame(() => this.#draw());
    this.#isDue = true;
  }

  #draw() {
    const { camera, shown, chosen, hovered } = this;
    this.#isDue = false;
    if (this.#hasMoved && this.renderer) {
      this.#drawSolids(this.#cost > SLOW_MS);
      clearTimeout(this.#rest);
      this.#rest = setTimeout(() => this.#drawInFull(), REST_MS);
    }
    this.#hasMoved = false;
    this.markers.draw(camera, { shown, chosen, hovered, withGrid: chosen === null || !this.renderer });
  }

  #drawInFull() {
    if (!this.renderer) return;
    const start = performance.now();
    this.#drawSolids(false);
    this.renderer.finish();
    this.#cost = performance.now() - start;
    this.#hasMoved = false;
    clearTimeout(this.#rest);
  }

  /** Without a graphics card, a moving building is sketched: only the edges of its largest solids. */
  #drawSolids(sketched) {
    const { chosen, building } = this.#uploaded;
    const sketch = sketched ? { faces: 0, share: SKETCH_MS / this.#cost } : {};
    const lookOf = (batch) => ({ ...this.#look(batch.style), ...(building.includes(batch) ? sketch : {}) });
    this.renderer.draw(this.camera, [...chosen, ...building], lookOf);
  }

  /** Round a chosen connection the building turns to glass, and fades with distance. */
  #look(style) {
    const colour = this.data.colours[style];
    const reach = this.chosen === null ? 0 : 1.2 * this.camera.distance;
    const glass = { colour: "#8e9aa8", faces: 0.13, ink: "#46525f", edges: reach ? 0.6 : 0.25, reach };
    switch (style) {
      case "building":
        return this.seeThrough || reach ? glass : { ...glass, colour: "#e9edf2", faces: 1, edges: 0.4, behind: 2 };
      case "opening":
        return { ...glass, faces: 0 };
      case "anchor":
        return { colour: "#55626f", faces: 1, ink: INK, edges: 0.7 };
      case "cone":
      case "wedge":
        return { colour, faces: 0.33, ink: colour, edges: 0.99 };
      default:
        return { colour, faces: reach ? 0.55 : 1, ink: INK, edges: 0.8, reach };
    }
  }

  #load(part, solids) {
    this.#solids[part] = solids;
    if (this.renderer) {
      this.#uploaded[part].forEach((batch) => this.renderer.release(batch));
      this.#uploaded[part] = solids.map((each) => this.renderer.upload(each));
    }
    this.update();
  }

  #restore() {
    this.renderer = Renderer.on(this.canvases[0]);
    this.#uploaded = { building: [], chosen: [] };
    Object.entries(this.#solids).forEach(([part, solids]) => this.#load(part, solids));
  }

  #resize() {
    const [width, height] = [this.canvases[1].clientWidth || 1, this.canvases[1].clientHeight || 1];
    if (width === this.camera.width && height === this.camera.height && devicePixelRatio === this.#density) return;
    this.#density = devicePixelRatio;
    Object.assign(this.camera, { width, height });
    for (const canvas of this.canvases) {
      Object.assign(canvas, { width: width * devicePixelRatio, height: height * devicePixelRatio });
    }
    this.#hasMoved = true;
    this.#draw();
  }

  #listen(canvas) {
    const pixel = (event) => [event.offsetX, event.offsetY];
    canvas.addEventListener("contextmenu", (event) => event.preventDefault());
    canvas.addEventListener("keydown", (event) => this.#press(event));
    canvas.addEventListener("pointerdown", (event) => {
      canvas.setPointerCapture(event.pointerId);
      this.#pointers.set(event.pointerId, pixel(event));
      this.#dragged = 0;
    });
    canvas.addEventListener("lostpointercapture", (event) => this.#pointers.delete(event.pointerId));
    canvas.addEventListener("pointermove", (event) => {
      if (this.#pointers.has(event.pointerId)) return this.#drag(event, pixel(event));
      const hovered = this.markers.pick(pixel(event));
      canvas.style.cursor = hovered === null ? "grab" : "pointer";
      if (hovered !== this.hovered) this.updateMarkers({ hovered });
    });
    canvas.addEventListener("click", (event) => {
      const number = this.markers.pick(pixel(event));
      if (number !== null && this.#dragged < 5) this.onPick(number);
    });
    const zoom = (event) => {
      event.preventDefault();
      this.camera.zoom(Math.exp(clamp(event.deltaY, -150, 150) / 600), pixel(event));
      this.update();
    };
    canvas.addEventListener("wheel", zoom, { passive: false });
  }

  #drag(event, now) {
    const before = this.#pointers.get(event.pointerId);
    const [dx, dy] = [now[0] - before[0], now[1] - before[1]];
    const second = [...this.#pointers.values()].find((other) => other !== before);
    this.#pointers.set(event.pointerId, now);
    this.#dragged += Math.hypot(dx, dy);
    if (second) {
      const apart = ([x, y]) => Math.hypot(x - second[0], y - second[1]) + 1;
      this.camera.zoom(apart(before) / apart(now));
      this.camera.pan(dx / 2, dy / 2);
    } else if (event.shiftKey || event.buttons !== 1) this.camera.pan(dx, dy);
    else this.camera.turn(dx, dy);
    this.update();
  }

  #press(event) {
    const { key } = event;
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    if (key in ARROWS) event.shiftKey ? this.camera.pan(...ARROWS[key]) : this.camera.turn(...ARROWS[key]);
    else if (key in ZOOMS) this.camera.zoom(ZOOMS[key]);
    else if (key === "Home") this.showWhole();
    else return;
    event.preventDefault();
    this.update();
  }
}
