"""An element's body as placed shapes. Each item and each mapped representation is read once."""

from collections.abc import Sequence

import numpy as np
from ifcopenshell import entity_instance as Entity

from anchorbim.core.arrays import Floats
from anchorbim.core.messages import message
from anchorbim.geometry.facets import is_closed, joined, mesh_of_faces
from anchorbim.geometry.shanks import LARGEST_ROD, shanks_of
from anchorbim.geometry.shapes import (
    IDENTITY,
    Placed,
    Shape,
    Tube,
    corners,
    inverse,
    placed_solid,
    scaled_shape,
    settled,
    shape_of,
    solids_of,
    unit,
)
from anchorbim.geometry.solids import Mesh, Prism, Solid
from anchorbim.ifc.model import Model
from anchorbim.ifc.shapes import meshes
from anchorbim.ifc.shapes.curves import Curves
from anchorbim.ifc.shapes.half_spaces import half_space
from anchorbim.ifc.shapes.kernel import Kernel
from anchorbim.ifc.shapes.limits import BOOLEAN_NESTING, MAPPING_NESTING, SOLIDS_IN_ELEMENT, UnusableShape
from anchorbim.ifc.shapes.placements import Placements, is_rigid, product
from anchorbim.ifc.shapes.profiles import Outline, Profiles

_BODIES = ("body", "body-fallback", "facetation", "")
_NOT_SOLID = ("IfcCurve", "IfcPoint", "IfcGeometricSet", "IfcTextLiteral", "IfcAnnotationFillArea", "IfcBoundingBox")
_ORIGIN = np.zeros(3)


class ShapeReader:
    def __init__(self, model: Model) -> None:
        self._mm = model.mm
        self._kernel = Kernel(model)
        self.placements = Placements(model.mm, self._kernel)
        self.curves = Curves(model, self.placements, self._kernel)
        self._profiles = Profiles(model.mm, self.placements, self.curves, self._kernel)
        self._read: dict[int, list[Placed]] = {}
        self._prisms: dict[tuple[int, float, float, float], Shape] = {}
        self._depth = 0
        self._meshes: dict[tuple[bytes, bytes], Shape] = {}
        self._originals: dict[tuple[bytes, str], tuple[Placed, Floats]] = {}
        self.items: dict[Shape, set[int]] = {}
        """The numbers of the items that each shape was read from."""

    def body(self, element: Entity) -> list[Placed] | None:
        """In the element's own axes; None where it has no body, and empty where that holds only lines."""
        definition = element[6]
        representation = None if definition is None else _body_among(definition[2])
        if representation is None:
            return None
        self._depth = 0
        return self._representation(representation)

    def opening(self, element: Entity) -> list[Placed]:
        """All its bodies, or else its shapes for reference. Its own cuts are made, since a void cannot carry voids."""
        representations = element[6][2]
        named = (each for each in representations if (each[1] or "").lower() == "reference")
        bodies = [each for each in representations if _body_among((each,)) is not None]
        found: list[Placed] = []
        for representation in bodies or named:
            self._depth = 0
            shapes = self._representation(representation)
            has_cuts = any(shape.cuts for shape, _ in shapes)
            found += [self.settled(self._kernel.mesh(representation))] if has_cuts else shapes
        if not found:
            raise UnusableShape(message("shape_is_absent"))
        return found

    def settled(self, mesh: Mesh, cuts: tuple[Solid, ...] = ()) -> Placed:
        """Meshes that are copies of each other become one shape, though the file repeats them in full."""
        shape, at = settled(mesh, cuts)
        if cuts:
            return shape, at
        key = (np.round(corners(shape.solid), 3) + 0.0).tobytes(), mesh.faces.tobytes()
        return self._meshes.setdefault(key, shape), at

    def placement(self, element: Entity) -> Floats:
        return self.placements.of_object(element[5])

    def _representation(self, representation: Entity) -> list[Placed]:
        items = representation[3]
        if len(items) == 1:
            return self._item(items[0])
        if not items:
            raise UnusableShape(message("shape_is_broken"))
        found: list[Placed] = []
        for item in items:
            found += self._item(item)
            if len(found) > SOLIDS_IN_ELEMENT:
                raise UnusableShape(message("shape_has_too_many_solids", limit=SOLIDS_IN_ELEMENT))
        return _with_open_meshes_joined(found)

    def _item(self, item: Entity) -> list[Placed]:
        number = item.id()
        found = self._read.get(number)
        if found is None:
            kind = item.is_a()
            if kind == "IfcMappedItem":
                return self._mapped(item)
            found = self._read[number] = self._extrusion(item) if kind == "IfcExtrudedAreaSolid" else self._other(item)
            for shape, _ in found:
                self.items.setdefault(shape, set()).add(number)
        return found

    def _mapped(self, item: Entity) -> list[Placed]:
        source = item[0]
        number = source.id()
        if number not in self._read:
            self._descend()
            origin = self.placements.of_axes(source[0])
            self._read[number] = [(shape, product(origin, at)) for shape, at in self._representation(source[1])]
            self._depth -= 1
        target = self.placements.of_operator(item[1])
        if target is IDENTITY:
            return self._read[number]
        if is_rigid(target):
            return [(shape, product(target, at)) for shape, at in self._read[number]]
        return [self._scaled(shape, target @ at) for shape, at in self._read[number]]

    def _scaled(self, shape: Shape, matrix: Floats) -> Placed:
        """The turn stays in the matrix and the stretch goes into the shape."""
        left, scales, right = np.linalg.svd(matrix[:3, :3])
        if scales[-1] < 1e-9:
            raise UnusableShape(message("shape_has_no_volume"))
        stretch, turn = np.eye(4), matrix.copy()
        stretch[:3, :3], turn[:3, :3] = right.T * scales @ right, left @ right
        return scaled_shape(shape, stretch), turn

    def _descend(self) -> None:
        self._depth += 1
        if self._depth > MAPPING_NESTING:
            raise UnusableShape(message("shape_nested_too_deep", limit=MAPPING_NESTING))

    def _extrusion(self, item: Entity) -> list[Placed]:
        outlines, position = self._profiles.read(item[0])
        x, y, z = item[2][0]
        if position is not IDENTITY and (x or y):
            x, y, z = ((x, y, z) @ position[:3, :3]).tolist()
        scale = item[3] * self._mm / (x * x + y * y + z * z) ** 0.5
        if not abs(z * scale) > 1e-6:
            raise UnusableShape(message("shape_has_no_volume"))
        at = product(self.placements.of_axes(item[1]), position)
        return [(self._prism(outline, x * scale, y * scale, z * scale), at) for outline in outlines]

    def _prism(self, outline: Outline, x: float, y: float, z: float) -> Shape:
        polygon, (x0, y0, x1, y1) = outline
        shape = self._prisms.get((id(polygon), x, y, z))
        if shape is None:
            prism = Prism(polygon, _ORIGIN, np.array(((1.0, 0.0, 0.0), (0.0, 1.0, 0.0), (x, y, z))))
            box = (x0 + min(x, 0), y0 + min(y, 0), min(z, 0), x1 + max(x, 0), y1 + max(y, 0), max(z, 0))
            shape = self._prisms[id(polygon), x, y, z] = Shape(prism, box)
        return shape

    def _other(self, item: Entity) -> list[Placed]:
        if item.is_a("IfcBooleanResult"):
            return self._boolean(item)
        if item.is_a("IfcCsgSolid"):
            self._descend()
            found = self._item(item.TreeRootExpression)
            self._depth -= 1
            return found
        if any(map(item.is_a, _NOT_SOLID)):
            return []
        drawn = self._bar(item) or self._primitive(item) or self._tapered(item)
        return drawn or [self._faces(item) or self.settled(self._kernel.mesh(item))]

    def _tapered(self, item: Entity) -> list[Placed]:
        """One whose far end is derived from its near one."""
        if item.is_a() != "IfcExtrudedAreaSolidTapered" or not item.EndSweptArea.is_a("IfcDerivedProfileDef"):
            return []
        if item.EndSweptArea.ParentProfile != item.SweptArea:
            return []
        outlines, near = self._profiles.read(item.SweptArea)
        far = self._profiles.derivation(item.EndSweptArea) @ near
        far[:3, 3] += unit(np.array(item.ExtrudedDirection.DirectionRatios)) * item.Depth * self._mm
        at = self.placements.of_axes(item.Position)
        return [self.settled(meshes.lofted(polygon, at @ near, at @ far)) for polygon, _ in outlines]

    def _primitive(self, item: Entity) -> list[Placed]:
        if not item.is_a("IfcRightCircularCylinder"):
            return []
        outline = self._profiles.drawn("IfcCircleProfileDef", [item.Radius * self._mm])[0]
        return [(self._prism(outline, 0.0, 0.0, item.Height * self._mm), self.placements.of_axes(item.Position))]

    def _faces(self, item: Entity) -> Placed | None:
        kind = item.is_a()
        if kind == "IfcTriangulatedFaceSet":
            return self.settled(meshes.triangulated(item, self._mm))
        if kind == "IfcPolygonalFaceSet":
            return self.settled(meshes.polygonal(item, self._mm))
        if kind == "IfcFacetedBrep":
            return self._faceted([item[0]])
        if kind == "IfcFacetedBrepWithVoids":
            voids = tuple(meshes.faceted([void], self._mm) for void in item.Voids)
            return self.settled(meshes.faceted([item[0]], self._mm), voids)
        if kind in ("IfcFaceBasedSurfaceModel", "IfcShellBasedSurfaceModel") and meshes.is_faceted(item[0]):
            return self._faceted(item[0])
        return None

    def _faceted(self, shells: Sequence[Entity]) -> Placed:
        """A copy that is only moved, as most nuts and bolts are, is not cut into triangles again."""
        points, faces = meshes.points_and_faces(shells, self._mm)
        key = (np.round(points - points[0], 3) + 0.0).tobytes(), repr(faces)
        if key not in self._originals:
            self._originals[key] = self.settled(mesh_of_faces(points, faces)), points[0]
        (shape, at), first_point = self._originals[key]
        moved = at.copy()
        moved[:3, 3] += points[0] - first_point
        return shape, moved

    def _bar(self, item: Entity) -> list[Placed]:
        """A circle swept along a curve, no thicker than a rod may be."""
        if item.is_a("IfcSweptDiskSolid"):
            curve, radius, bore, start, end = (item[index] for index in range(5))
            at = IDENTITY
        elif item.is_a() in ("IfcSurfaceCurveSweptAreaSolid", "IfcFixedReferenceSweptAreaSolid"):
            profile, curve, start, end, bore = item.SweptArea, item.Directrix, item.StartParam, item.EndParam, None
            if profile.is_a() != "IfcCircleProfileDef" or self.placements.of_axes(profile.Position)[:3, 3].any():
                return []
            radius, at = profile.Radius, self.placements.of_axes(item.Position)
        else:
            return []
        if 2 * radius * self._mm > LARGEST_ROD or curve.is_a("IfcLine") or curve.is_a("IfcConic"):
            return []
        path = self.curves.points(curve)
        if curve.is_a("IfcPolyline"):
            path = _trimmed(path, start, end)
        if len(path) < 2 or radius <= 0:
            raise UnusableShape(message("shape_has_no_volume"))
        return [(shape_of(Tube(path, 2 * radius * self._mm, 2 * (bore or 0) * self._mm)), at)]

    def _boolean(self, item: Entity) -> list[Placed]:
        """Cuts are kept beside the solid, unmade: the kernel takes a hundred times longer to make them."""
        first, cutters = item, []
        while first.is_a("IfcBooleanResult") and first[0] == "DIFFERENCE":
            cutters.append(first[2])
            first = first[1]
            if len(cutters) > BOOLEAN_NESTING:
                raise UnusableShape(message("shape_nested_too_deep", limit=BOOLEAN_NESTING))
        self._descend()
        if cutters:
            found = [self._cut(placed, cutters) for placed in self._item(first)]
        else:
            found = [*self._item(item[1]), *self._item(item[2])] if item[0] == "UNION" else [None]
        self._depth -= 1
        if len(found) > SOLIDS_IN_ELEMENT:
            raise UnusableShape(message("shape_has_too_many_solids", limit=SOLIDS_IN_ELEMENT))
        made = [placed for placed in found if placed]
        return made if len(made) == len(found) else [self.settled(self._kernel.mesh(item))]

    def _cut(self, placed: Placed, cutters: list[Entity]) -> Placed | None:
        """None where the cuts must be made: a rod's length is read from its solid."""
        shape, at = placed
        if shape.sides[1] <= LARGEST_ROD and any(not shank.bore for shank in shanks_of(shape)):
            return None
        inward = inverse(at)
        cuts: list[Solid] = []
        for cutter in cutters:
            if cutter.is_a("IfcHalfSpaceSolid"):
                prism = half_space(cutter, placed, self.placements, self.curves)
                if prism is None:
                    return None
                cuts.append(placed_solid(prism, inward))
                continue
            for tool, tool_at in self._item(cutter):
                if tool.cuts:
                    cuts.append(placed_solid(self._kernel.mesh(cutter), inward))
                    break
                cuts += [placed_solid(solid, inward @ tool_at) for solid in solids_of(tool)]
        return Shape(shape.solid, shape.box, (*shape.cuts, *cuts)), at


def _body_among(representations: tuple[Entity, ...]) -> Entity | None:
    best, found = len(_BODIES), None
    for representation in representations:
        name = (representation[1] or "").lower()
        if name == "body":
            return representation
        if name in _BODIES and _BODIES.index(name) < best:
            best, found = _BODIES.index(name), representation
    return found


def _with_open_meshes_joined(found: list[Placed]) -> list[Placed]:
    """Some exporters write each face of a solid as an item of its own."""
    candidates = [(shape.solid, at) for shape, at in found if isinstance(shape.solid, Mesh) and not shape.cuts]
    loose = [(mesh, at) for mesh, at in candidates if not is_closed(mesh)] if len(candidates) > 1 else []
    if len(loose) < 2:
        return found
    whole = joined([Mesh(mesh.vertices @ at[:3, :3].T + at[:3, 3], mesh.faces) for mesh, at in loose])
    taken = {id(mesh) for mesh, _ in loose}
    return [*(placed for placed in found if id(placed[0].solid) not in taken), settled(whole)]


def _trimmed(path: Floats, start: float | None, end: float | None) -> Floats:
    """A polyline's parameter counts its stretches. Many exporters write 0 to 1, or a length, for the whole."""
    last = len(path) - 1
    start, end = start or 0.0, last if end is None else end
    if not 0 <= start < end <= last or (start, end) in ((0, 1), (0, last)):
        return path
    stops = [start, *range(int(start) + 1, int(np.ceil(end))), end]
    return np.column_stack([np.interp(stops, range(last + 1), values) for values in path.T])
