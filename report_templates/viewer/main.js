// Joins the list, the view and the panel of the chosen connection.

const element = (id) => document.getElementById(id);
const onClick = (id, action) => element(id).addEventListener("click", action);
const data = JSON.parse(element("data").textContent);
const panel = element("details");
const view = new View(element("solids"), element("markers"), data, openConnection);
const list = new List(element("connections"), {
  onFilter: (shown) => view.updateMarkers({ shown }),
  onChoose: openConnection,
  onEnter: (number) => openConnection(number).then(() => panel.focus()),
});
let wanted = null;
let cameraBefore = null;

async function openConnection(number) {
  wanted = number;
  list.mark(number);
  const pack = await unpack(data.packs[Math.floor(number / data.inAPack)]);
  if (wanted !== number) return;
  const { html, solids } = pack[number % data.inAPack];
  element("connection").innerHTML = html; // escaped when the file was written
  panel.hidden = false;
  const { target, distance, yaw, pitch } = view.camera;
  if (view.chosen === null) cameraBefore = { target, distance, yaw, pitch };
  view.choose(number, solids);
}

function closeConnection() {
  if (panel.contains(document.activeElement)) list.focus();
  wanted = null;
  panel.hidden = true;
  list.mark(null);
  if (view.chosen !== null) Object.assign(view.camera, cameraBefore);
  view.choose(null);
}

function showWhole(angles) {
  closeConnection();
  view.showWhole(angles);
}

onClick("close", closeConnection);
onClick("whole", () => showWhole());
onClick("top", () => showWhole({ yaw: -Math.PI / 2, pitch: Math.PI / 2 }));
onClick("show-about", () => element("about").showModal());
onClick("close-about", () => element("about").close());
onClick("see-through", ({ currentTarget }) => {
  view.update({ seeThrough: !view.seeThrough });
  currentTarget.setAttribute("aria-pressed", view.seeThrough);
});
document.addEventListener("keydown", (event) => {
  if (element("about").open) return;
  if (event.key === "Escape") closeConnection();
  // By its place too, since a Russian layout has a full stop on that key.
  if ((event.key === "/" || event.code === "Slash") && event.target !== list.search) {
    event.preventDefault();
    list.search.focus();
  }
});

element("no-webgl").hidden = Boolean(view.renderer);
element("see-through").hidden = !view.renderer;
unpack(data.building).then((solids) => {
  view.setBuilding(solids);
  document.body.dataset.ready = "";
});
