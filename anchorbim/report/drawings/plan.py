"""The plan of a connection: the view down its local z axis."""

import math

import numpy as np
import shapely

from anchorbim.core.messages import message
from anchorbim.core.result import Working
from anchorbim.report.drawings import marks
from anchorbim.report.drawings.marks import Stop, Swatch, arrow, dimensions, label, patch
from anchorbim.report.drawings.scene import Scene
from anchorbim.report.drawings.view import Bounds, View, grown
from anchorbim.report.graphics.boxes import Box, joined
from anchorbim.report.graphics.figure import GREY, INK, WHITE, Figure, Pen, Point, Text
from anchorbim.report.graphics.fonts import shortened

_HIDDEN = Pen(GREY, 0.4, dash=(2.0, 1.5))
_AXIS = Pen(GREY, 0.3, dash=(6.0, 1.5, 1.0, 1.5))
_SIDE_FACE = Pen(marks.WEDGE.stroke, 2.0)
_SLACK, _TENSE = Pen(INK, 0.6, fill=WHITE), Pen(INK, 0.6, fill=INK)
_WIDEST = 4.5
"""The window is at most this many plates wide, unless the cone needs more."""


def plan(scene: Scene, language: str, width: float = 280.0, height: float = 240.0) -> Figure:
    figure = Figure(width, height)
    needed = _needed(scene)
    view = View.fitted(figure, needed, (20.0, 28.0, width - 26, height - 20))
    reach = scene.anchorage.body.reach
    view = view.narrowed(grown(needed, 14 / view.length(1))).narrowed((-reach, -reach, reach, reach))
    marks.caption(figure, message("drawing_plan").text(language), view.scale, language)
    _concrete(view, scene)
    _steel(view, scene)
    for axis in (0, 1):
        _dimensions(view, scene, axis)
    _least_edge_distance(view, scene)
    _anchors(view, scene)
    _loads(view, scene)
    return figure


def legend(scene: Scene, language: str, width: float) -> Figure:
    """Names what the plan and the section of this connection show."""

    def words(id: str, symbol: str = "", working: Working | None = None) -> Box:
        combination = working.check.combination if working else None
        other = (
            f" ({shortened(combination, 70, marks.TEXT)})" if combination and combination != scene.combination else ""
        )
        return joined([label("", message(id).text(language) + " "), label(symbol), label("", other)])

    entries: list[tuple[Swatch, Box]] = [(patch(Pen(INK, 0.7, marks.CONCRETE.fill)), words("drawing_concrete"))]
    if any(scene.in_tension):
        entries.append((lambda figure, at: figure.circle(at, 2.2, _TENSE), words("drawing_anchor_in_tension")))
    if scene.compressed_zone:
        entries.append((patch(marks.COMPRESSED), words("drawing_compressed_zone")))
    if scene.cone:
        entries.append((patch(marks.CONE), words("drawing_cone", "A_c,N", scene.cone)))
    if scene.wedge:
        entries.append((patch(marks.WEDGE), words("drawing_wedge", "A_c,V", scene.wedge)))
    return marks.legend_figure(entries, width)


def _needed(scene: Scene) -> Bounds:
    """The plate and the cone; and the wedge and the nearest edges, as far as they leave the plate legible."""
    anchorage = scene.anchorage
    size = max(anchorage.plate.size)
    core = [anchorage.plate.outline, shapely.multipoints(anchorage.points)]
    core += [scene.cone.plan_area] if scene.cone else []
    limit = shapely.box(*shapely.total_bounds([*core, shapely.Point(0, 0).buffer(_WIDEST * size / 2)]))
    edges = (scene.edge_beyond(axis, sense) for axis in (0, 1) for sense in (-1, 1))
    more = [shapely.Point(edge) for edge in edges if edge]
    more += [scene.wedge.plan_area] if scene.wedge else []
    return grown(tuple(shapely.total_bounds([*core, *shapely.intersection(more, limit)])), 0.06 * size)


def _concrete(view: View, scene: Scene) -> None:
    layers = scene.anchorage.body.layers
    reach = scene.anchorage.body.reach - 1
    within_reach = view.narrowed((-reach, -reach, reach, reach))
    if layers:
        view.area(layers[0].outline, marks.CONCRETE)
    for working, pen in ((scene.cone, marks.CONE), (scene.wedge, marks.WEDGE)):
        if working and working.plan_area:
            view.area(working.plan_area, pen)
    if layers:
        within_reach.area(scene.concrete, _HIDDEN)
        within_reach.area(layers[0].outline, marks.EDGE)
    if scene.wedge and scene.wedge.plan_area:
        view.lines(scene.free_edges.intersection(scene.wedge.plan_area.buffer(0.5)), _SIDE_FACE)
    for neighbour in scene.anchorage.neighbours:
        view.area(shapely.Point(neighbour.x, neighbour.y).buffer(1.6 / view.length(1), 4), Pen(GREY, 0.5))


def _steel(view: View, scene: Scene) -> None:
    figure, anchorage = view.figure, scene.anchorage
    view.area(anchorage.plate.outline, marks.PLATE)
    if scene.compressed_zone:
        view.area(scene.compressed_zone, marks.COMPRESSED)
    if anchorage.member:
        view.area(anchorage.member.footprint, marks.STEEL)
    left, top, right, bottom = view.frame
    x, y = view.at(0.0, 0.0)
    figure.line(((left, y), (right, y)), _AXIS)
    figure.line(((x, bottom), (x, top)), _AXIS)
    for tail, tip, name, place in (
        ((right - 9, y), (right, y), "x", (right - 6, y + 8)),
        ((x, top + 9), (x, top), "y", (x + 3.5, top + 6)),
    ):
        arrow(figure, (tail, tip), INK, 0.4)
        figure.text(place, name, marks.TEXT, face="italic")


def _dimensions(view: View, scene: Scene, axis: int) -> None:
    """Anchors and edges below and to the left; the plate above and to the right."""
    left, top, right, bottom = view.frame
    upright = axis == 1

    def stop(point: Point) -> Stop:
        place = view.at(*point)
        low, high = (top, bottom) if upright else (left, right)
        if low - 0.1 <= place[axis] <= high + 0.1:
            return Stop(point[axis], place[axis], place[1 - axis])
        return Stop(point[axis], min(max(place[axis], low), high), None)

    points = scene.anchorage.points
    nearest_first = points[np.argsort(points[:, 1 - axis])]
    _, rows = np.unique(nearest_first[:, axis].round(), return_index=True)
    edges = (scene.edge_beyond(axis, sense) for sense in (-1, 1))
    stops = [stop(point) for point in (*map(tuple, nearest_first[rows]), *filter(None, edges))]
    if len(stops) > 1:
        dimensions(view.figure, stops, left - 8 if upright else bottom + 11, upright)
    x0, y0, x1, y1 = scene.anchorage.plate.outline.bounds
    corners = ((x1, y0), (x1, y1)) if upright else ((x0, y1), (x1, y1))
    dimensions(view.figure, [stop(corner) for corner in corners], right + 12 if upright else top - 6, upright)


def _least_edge_distance(view: View, scene: Scene) -> None:
    """Where it is askew, so that the chains do not show it."""
    if scene.free_edges.is_empty:
        return
    line = shapely.shortest_line(shapely.multipoints(scene.anchorage.points), scene.free_edges)
    start, end = line.coords
    askew = min(abs(end[0] - start[0]), abs(end[1] - start[1])) > 0.5
    if askew and shapely.box(*view.window).contains(line):
        arrow(view.figure, (view.at(*start), view.at(*end)), INK, 0.4)
        x, y = view.at(*end)
        text = label("c", f"{line.length:.0f}")
        view.figure.place(
            text.items, x + 2 if end[0] > start[0] else x - 2 - text.width, y + (-2 if end[1] > start[1] else 7)
        )


def _anchors(view: View, scene: Scene) -> None:
    """Numbered on the side away from the plate's middle, where there is room between them."""
    radius = max(view.length(scene.diameter / 2), 1.6)
    spacing = scene.anchorage.spacing
    numbered = spacing is None or view.length(spacing) > 8
    for number, (anchor, tense) in enumerate(zip(scene.anchorage.anchors, scene.in_tension, strict=True), 1):
        x, y = view.at(anchor.x, anchor.y)
        view.figure.circle((x, y), radius, _TENSE if tense else _SLACK)
        if numbered:
            side = -1 if anchor.x < -1 else 1
            at = (x + side * (0.8 * radius + 0.8), y + (0.6 * radius + 5.4 if anchor.y < -1 else -0.6 * radius - 0.8))
            view.figure.text(at, str(number), 6.4, "end" if side < 0 else "start", face="bold")


def _loads(view: View, scene: Scene) -> None:
    figure, loads = view.figure, scene.loads
    x, y = view.at(*scene.anchorage.load_point)
    reach = min(0.5 * view.length(min(scene.anchorage.plate.size)) + 14, 42.0)
    vectors = (
        ("V", loads.get("Vx", 0.0), loads.get("Vy", 0.0), 1),
        ("M", loads.get("Mx", 0.0), loads.get("My", 0.0), 2),
    )
    for name, along_x, along_y, heads in vectors:
        if size := math.hypot(along_x, along_y):
            dx, dy = along_x / size, -along_y / size
            ray = shapely.LineString(((x, y), (x + reach * dx, y + reach * dy)))
            length = max(ray.intersection(shapely.box(*view.frame)).length, 14.0) * (1 if heads == 1 else 0.75)
            arrow(figure, ((x, y), (x + length * dx, y + length * dy)), heads=heads, width=1.2 - 0.2 * heads)
            tip = (x + (length - 1) * dx, y + (length - 1) * dy + 2.4)
            _load_name(figure, name, [(tip[0] + side * dy, tip[1] - side * dx) for side in (6, -6, 10, -10)])
    if "T" in loads:
        marks.turning_arrow(figure, (x, y), 10.0, 110, 340, anticlockwise=loads["T"] > 0)
        _load_name(figure, "T", [(x - 14, y + 10), (x - 14, y - 6), (x + 10, y + 16)])


def _load_name(figure: Figure, name: str, places: list[Point]) -> None:
    """At the first of the places that is clear of other letters."""
    letters = [(item.x + 2, item.y) for item in figure.items if isinstance(item, Text)]
    clear = (place for place in places if all(math.dist(place, letter) > 7 for letter in letters))
    figure.text(next(clear, places[0]), name, 7.5, "middle", face="italic", colour=marks.LOAD)
