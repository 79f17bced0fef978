"""Profiles as polygons in mm. Equal ones are one object, so what is made of them is analysed once."""

from collections.abc import Sequence

import numpy as np
import shapely
from ifcopenshell import entity_instance as Entity
from shapely import Polygon
from shapely.affinity import affine_transform
from shapely.geometry.base import BaseGeometry

from anchorbim.core.arrays import Floats
from anchorbim.core.messages import message
from anchorbim.geometry.shapes import IDENTITY, circle
from anchorbim.ifc.shapes.curves import Curves
from anchorbim.ifc.shapes.kernel import Kernel
from anchorbim.ifc.shapes.limits import SOLIDS_IN_ELEMENT, UnusableShape
from anchorbim.ifc.shapes.placements import Placements

Outline = tuple[Polygon, tuple[float, ...]]
"""A polygon and its bounds."""

_SIZES = {
    "IfcRectangleProfileDef": 2,
    "IfcCircleProfileDef": 1,
    "IfcCircleHollowProfileDef": 2,
    "IfcRectangleHollowProfileDef": 3,
    "IfcIShapeProfileDef": 4,
}
"""The profiles drawn here, without their fillets, and how many of their attributes that takes."""
_FIRST_SIZE = 3
_MIRROR = np.diag([-1.0, 1.0, 1.0, 1.0])


class Profiles:
    def __init__(self, mm: float, placements: Placements, curves: Curves, kernel: Kernel) -> None:
        self._mm = mm
        self._placements = placements
        self._curves = curves
        self._kernel = kernel
        self._by_number: dict[int, tuple[list[Outline], Floats]] = {}
        self._by_value: dict[tuple[object, ...], list[Outline]] = {}

    def read(self, profile: Entity) -> tuple[list[Outline], Floats]:
        """Its separate areas, and their position in the profile's plane."""
        number = profile.id()
        if number not in self._by_number:
            self._by_number[number] = self._read(profile)
        return self._by_number[number]

    def drawn(self, kind: str, sizes: list[float]) -> list[Outline]:
        if (key := (kind, *sizes)) not in self._by_value:
            self._by_value[key] = [_drawn(kind, sizes)]
        return self._by_value[key]

    def _arbitrary(self, curves: list[Entity]) -> tuple[list[Outline], Floats]:
        """Measured from its first corner, since it may be drawn in survey coordinates."""
        rings = [self._curves.points(curve)[:, :2] for curve in curves]
        position = np.eye(4)
        position[:2, 3] = rings[0][0]
        rings = [ring - position[:2, 3] for ring in rings]
        if (key := tuple(ring.tobytes() for ring in rings)) not in self._by_value:
            self._by_value[key] = _outlines(Polygon(rings[0], rings[1:]))
        return self._by_value[key], position

    def derivation(self, profile: Entity) -> Floats:
        """What makes an IfcDerivedProfileDef of its parent."""
        return _MIRROR if profile.is_a() == "IfcMirroredProfileDef" else self._placements.of_operator(profile.Operator)

    def _placed(self, profile: Entity, matrix: Floats) -> list[Outline]:
        outlines, position = self.read(profile)
        (a, b, _, x), (c, d, _, y) = (matrix @ position)[:2].tolist()
        return [each for polygon, _ in outlines for each in _outlines(affine_transform(polygon, (a, b, c, d, x, y)))]

    def _composite(self, profiles: Sequence[Entity]) -> list[Outline]:
        found: list[Outline] = []
        for profile in profiles:
            found += self._placed(profile, IDENTITY)
            if len(found) > SOLIDS_IN_ELEMENT:
                raise UnusableShape(message("shape_has_too_many_solids", limit=SOLIDS_IN_ELEMENT))
        return found

    def _read(self, profile: Entity) -> tuple[list[Outline], Floats]:
        kind = profile.is_a()
        if kind in _SIZES:
            sizes = [profile[_FIRST_SIZE + index] * self._mm for index in range(_SIZES[kind])]
            return self.drawn(kind, sizes), self._placements.of_axes(profile[2])
        if kind in ("IfcArbitraryClosedProfileDef", "IfcArbitraryProfileDefWithVoids"):
            return self._arbitrary([profile[2], *(profile[3] if kind.endswith("Voids") else ())])
        if kind == "IfcCenterLineProfileDef":
            line = shapely.LineString(self._curves.points(profile.Curve)[:, :2])
            return _outlines(
                line.buffer(profile.Thickness * self._mm / 2, cap_style="flat", join_style="mitre")
            ), IDENTITY
        if profile.is_a("IfcDerivedProfileDef"):
            return self._placed(profile.ParentProfile, self.derivation(profile)), IDENTITY
        if kind == "IfcCompositeProfileDef":
            return self._composite(profile.Profiles), IDENTITY
        if profile.is_a("IfcParameterizedProfileDef"):
            _, _, position, *values = profile
            if (key := (kind, self._placements.of_axes(position).tobytes(), *values)) not in self._by_value:
                self._by_value[key] = _outlines(self._kernel.area(profile))
            return self._by_value[key], IDENTITY
        return _outlines(self._kernel.area(profile)), IDENTITY


def _drawn(kind: str, sizes: list[float]) -> Outline:
    if not all(size > 0 for size in sizes):
        raise UnusableShape(message("shape_has_no_volume"))
    if kind.startswith("IfcCircle"):
        radius, bore = sizes[0], sizes[0] - sizes[-1]
        return Polygon(circle(radius), [circle(bore)] if bore > 0 else None), (-radius, -radius, radius, radius)
    x, y = sizes[0] / 2, sizes[1] / 2
    if kind == "IfcIShapeProfileDef":
        web, inner = sizes[2] / 2, y - sizes[3]
        half = np.array([(x, -y), (x, -inner), (web, -inner), (web, inner), (x, inner), (x, y)])
        return shapely.polygons(np.vstack([half, -half])), (-x, -y, x, y)
    polygon = shapely.box(-x, -y, x, y)
    if kind == "IfcRectangleHollowProfileDef" and (wall := sizes[2]) < min(x, y):
        polygon = Polygon(polygon.exterior, [shapely.box(wall - x, wall - y, x - wall, y - wall).exterior])
    return polygon, (-x, -y, x, y)


def _outlines(area: BaseGeometry) -> list[Outline]:
    if not area.is_valid:
        area = shapely.make_valid(area, method="structure", keep_collapsed=False)
    polygons = [part for part in shapely.get_parts(area) if part.area > 0]
    if not polygons:
        raise UnusableShape(message("shape_has_no_volume"))
    return [(polygon, polygon.bounds) for polygon in polygons]
