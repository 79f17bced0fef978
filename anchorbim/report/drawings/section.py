"""The section of a connection: a cut along local x or y through the anchor that is nearest to an edge."""

from dataclasses import dataclass

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from anchorbim.core.messages import message
from anchorbim.report.drawings import marks
from anchorbim.report.drawings.marks import Stop, arrow, dimensions, label
from anchorbim.report.drawings.scene import Scene
from anchorbim.report.drawings.view import Bounds, View, grown
from anchorbim.report.graphics.figure import GREY, INK, Figure, Pen

_GROUT = Pen(GREY, 0.3, fill="#cfcdc4")
_MEMBER = Pen(INK, 0.5, fill="#d5dae0")
_HATCH = Pen("#c4c4be", 0.3)
_ROD = Pen(INK, 0.4, fill="#2f3a47")
_LOAD_ROOM = 40.0
"""Points above the member for the arrows."""


@dataclass(frozen=True, slots=True)
class _Cut:
    """Runs along local x (`axis` 0) or y (1) through one anchor. In the drawing, y is local z."""

    axis: int
    anchor: int
    across: float

    def spans(self, shape: BaseGeometry, reach: float) -> list[tuple[float, float]]:
        ends = np.array([(-reach, self.across), (reach, self.across)])
        pieces = shapely.get_parts(shape.intersection(shapely.LineString(ends[:, ::-1] if self.axis else ends)))
        return [self.extent(piece) for piece in pieces if piece.length > 0]

    def extent(self, shape: BaseGeometry) -> tuple[float, float]:
        return shape.bounds[self.axis], shape.bounds[self.axis + 2]


def section(scene: Scene, language: str, width: float = 216.0, height: float = 240.0) -> Figure:
    figure = Figure(width, height)
    cut = _choose_cut(scene)
    needed = _needed(scene, cut)
    view = View.fitted(figure, needed, (30.0, 20.0 + _LOAD_ROOM, width - 18, height - 20))
    view = view.narrowed(grown(needed, 10 / view.length(1)))
    title = message("drawing_section", axis="xy"[cut.axis], anchor=cut.anchor + 1)
    marks.caption(figure, title.text(language), view.scale, language)
    concrete = _concrete(scene, cut)
    view.area(concrete, marks.CONCRETE)
    view.hatch(concrete, _HATCH, 4.5)
    _failure_bodies(view, scene, cut, concrete)
    view.area(concrete, marks.EDGE)
    _steel(view, scene, cut)
    _dimensions(view, scene, cut, concrete)
    _loads(view, scene, cut)
    return figure


def _choose_cut(scene: Scene) -> _Cut:
    """Toward the edge that fails, or the nearest; far from any, along the plate."""
    points, size = scene.anchorage.points, scene.anchorage.plate.size
    edges = scene.free_edges
    if scene.wedge and scene.wedge.plan_area:
        failing = edges.intersection(scene.wedge.plan_area.buffer(1))
        edges = max(shapely.get_parts(failing), key=lambda edge: edge.length, default=edges)
    if edges.is_empty:
        return _Cut(axis := int(size[1] > size[0]), 0, points[0, 1 - axis])
    anchor = int(np.argmin(shapely.distance(shapely.points(points), edges).round()))
    start, end = np.array(shapely.shortest_line(shapely.Point(points[anchor]), edges).coords)
    axis = int(np.argmax(abs(end - start)))
    return _Cut(axis, anchor, points[anchor, 1 - axis])


def _top(scene: Scene) -> float:
    """Where the member is cut off."""
    anchorage = scene.anchorage
    return anchorage.stand_off + anchorage.plate.thickness + max(0.22 * max(anchorage.plate.size), 2.5 * scene.diameter)


def _needed(scene: Scene, cut: _Cut) -> Bounds:
    low, high = cut.extent(scene.anchorage.plate.outline)
    near = max(1.6 * scene.depth, 0.5 * (high - low))
    edges = [scene.edge_beyond(cut.axis, sense) for sense in (-1, 1)]
    along = [edge[cut.axis] for edge in edges if edge and low - near <= edge[cut.axis] <= high + near]
    margin = max(0.5 * scene.depth, 0.15 * (high - low))
    sides = (low - margin, high + margin)
    if scene.cone and scene.cone.plan_area:
        start, end = cut.extent(scene.cone.plan_area)
        sides = (min(sides[0], start), max(sides[1], end))
    left, right = (
        edge[cut.axis] if edge and edge[cut.axis] in along else side for edge, side in zip(edges, sides, strict=True)
    )
    thickness = scene.anchorage.thickness or np.inf
    bottom = (
        thickness if thickness <= max(2.5 * scene.depth, high - low) else max(1.4 * scene.depth, 0.4 * (high - low))
    )
    return min(left, low), -max(bottom, scene.depth), max(right, high), _top(scene)


def _concrete(scene: Scene, cut: _Cut) -> BaseGeometry:
    body = scene.anchorage.body
    boxes = [
        shapely.box(start, -min(layer.bottom, 1e6), end, -layer.top)
        for layer in body.layers
        for start, end in cut.spans(layer.outline, body.reach)
    ]
    return shapely.union_all(boxes)


def _failure_bodies(view: View, scene: Scene, cut: _Cut, concrete: BaseGeometry) -> None:
    """Their outlines as seen square to the cut."""
    points = scene.anchorage.points
    if scene.cone and scene.cone.plan_area and (depth := scene.cone.depth or scene.h_ef):
        inside = shapely.intersects(shapely.points(points), scene.cone.plan_area)
        along = points[inside if inside.any() else slice(None), cut.axis]
        low, high = cut.extent(scene.cone.plan_area)
        spread = max(along.min() - low, high - along.max(), 1.5 * depth)
        corners = ((along.min() - spread, 0), (along.min(), -depth), (along.max(), -depth), (along.max() + spread, 0))
        view.area(shapely.multipoints(corners).convex_hull.intersection(concrete), marks.CONE)
    if scene.wedge and scene.wedge.plan_area and scene.wedge.depth:
        start = points[cut.anchor, cut.axis]
        edge = max(cut.extent(scene.wedge.plan_area), key=lambda end: abs(end - start))
        wedge = ((start, 0), (edge, 0), (edge, -max(scene.wedge.depth, 1.5 * abs(edge - start))))
        view.area(shapely.multipoints(wedge).convex_hull.intersection(concrete), marks.WEDGE)


def _steel(view: View, scene: Scene, cut: _Cut) -> None:
    anchorage = scene.anchorage
    low, high = cut.extent(anchorage.plate.outline)
    under, over = anchorage.stand_off, anchorage.stand_off + anchorage.plate.thickness
    if under and (anchorage.grouted or scene.result.connection.settings.gap == "grout"):
        view.area(shapely.Polygon(((low - under, 0), (low, under), (high, under), (high + under, 0))), _GROUT)
    if anchorage.member and not anchorage.member.footprint.is_empty:
        start, end = cut.extent(anchorage.member.footprint)
        view.area(shapely.box(start, over, end, _top(scene)), Pen(None, fill=_MEMBER.fill))
        view.lines(shapely.multilinestrings([((x, over), (x, _top(scene))) for x in (start, end)]), Pen(INK, 0.5))
    view.area(shapely.box(low, under, high, over), marks.STEEL)
    for along in np.unique(anchorage.points[:, cut.axis].round()):
        view.area(_rod(scene, along, over), _ROD)


def _rod(scene: Scene, x: float, plate_top: float) -> BaseGeometry:
    """The nut, and a hook or a sleeve, are signs; the length, the diameter and a head are to scale."""
    rod, d, depth = scene.anchorage.rod, scene.diameter, scene.depth
    product = scene.result.connection.product

    def block(width: float, bottom: float, top: float) -> BaseGeometry:
        return shapely.box(x - width / 2, bottom, x + width / 2, top)

    parts = [block(d, -depth, plate_top + (0 if rod.welded else 1.4 * d))]
    if not rod.welded:
        parts.append(block(1.7 * d, plate_top, plate_top + 0.85 * d))
    if rod.nut_on_concrete:
        parts.append(block(1.7 * d, 0, min(0.85 * d, scene.anchorage.stand_off)))
    if product and product.kind != "cast-in":
        if product.kind == "mechanical" and scene.h_ef:
            parts.append(block(1.35 * d, -scene.h_ef, d - scene.h_ef))
    elif rod.head:
        parts.append(block(rod.head.size, -rod.head.depth - rod.head.thickness, -rod.head.depth))
    elif rod.end == "hooked":
        parts.append(shapely.box(x, -depth, x + (-3.5 if x > 0 else 3.5) * d, d - depth))
    return shapely.union_all([part for part in parts if part.area > 0])


def _dimensions(view: View, scene: Scene, cut: _Cut, concrete: BaseGeometry) -> None:
    figure, anchorage = view.figure, scene.anchorage
    left, _, right, bottom = view.frame
    low, high = cut.extent(anchorage.plate.outline)
    along = anchorage.points[:, cut.axis]

    def level(z: float, x: float) -> Stop:
        feature, place = view.at(x, z)
        return Stop(z, place, feature) if z >= view.window[1] else Stop(z, bottom, None)

    if scene.depth:
        stops = [level(0.0, low), level(-(scene.h_ef or scene.depth), along.min())]
        dimensions(figure, stops, left - 6, upright=True, symbol="h_ef" if scene.h_ef else "")
    if anchorage.thickness:
        side = min(view.window[2], concrete.bounds[2]) if not concrete.is_empty else high
        dimensions(figure, [level(0.0, side), level(-anchorage.thickness, side)], right + 12, upright=True, symbol="h")
    # The plate and its gap are too thin for dimension lines.
    notes = [label("t_fix", f"{anchorage.plate.thickness:.0f}")]
    notes += [label("t_gap", f"{anchorage.stand_off:.0f}")] if anchorage.stand_off >= 0.5 else []
    x, y = view.at(low, anchorage.stand_off + anchorage.plate.thickness / 2)
    figure.line(((x, y), (x - 4, y - 8), (x - 7, y - 8)), marks.THIN)
    for line, note in enumerate(reversed(notes)):
        figure.place(note.items, max(x - 8 - note.width, 0.0), y - 6 - 8 * line)
    x, y = right - 22, bottom + 12
    arrow(figure, ((x, y), (x + 16, y)), INK, 0.4)
    figure.text((x + 18, y + 2), "xy"[cut.axis], marks.TEXT, face="italic")


def _loads(view: View, scene: Scene, cut: _Cut) -> None:
    """Those that act in the plane of the cut."""
    figure, loads = view.figure, scene.loads
    x, y = view.at(scene.anchorage.load_point[cut.axis], _top(scene))
    y -= 3
    if "N" in loads:
        ends = ((x, y), (x, y - 30))
        arrow(figure, ends if loads["N"] > 0 else ends[::-1])
        figure.place(label("N", colour=marks.LOAD).items, x + 4, y - 25)
    if shear := loads.get(("Vx", "Vy")[cut.axis]):
        sense = 1 if shear > 0 else -1
        arrow(figure, ((x + 4 * sense, y), (x + 32 * sense, y)))
        figure.place(label(f"V_{'xy'[cut.axis]}", colour=marks.LOAD).items, x + 30 * sense - 4, y - 5)
    if moment := loads.get(("My", "Mx")[cut.axis]):
        # With z up, a positive Mx turns y toward z, and a positive My turns z toward x.
        marks.turning_arrow(figure, (x, y - 2), 14.0, 20, 160, anticlockwise=(moment > 0) == (cut.axis == 1))
        figure.place(label(f"M_{'yx'[cut.axis]}", colour=marks.LOAD).items, x - 21, y - 17)
