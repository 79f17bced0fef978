"""Styles elements by verdict. What an element shares with others is copied first, so that they keep their look."""

from collections import Counter
from typing import Any

from ifcopenshell import entity_instance as Entity

from anchorbim.core.result import Verdict
from anchorbim.ifc.patch import Patch, plain
from anchorbim.ifc.properties import CHECK_SET
from anchorbim.ifc.shapes.limits import MAPPING_NESTING
from anchorbim.ifc.step import Id

COLOURS: dict[Verdict, tuple[float, float, float]] = {
    "pass": (0.1, 0.62, 0.3),
    "fail": (0.85, 0.13, 0.13),
    "unverified": (0.96, 0.68, 0.1),
}

_BELOW = {
    "IfcProductDefinitionShape": "Representations",
    "IfcShapeRepresentation": "Items",
    "IfcMappedItem": "MappingSource",
    "IfcRepresentationMap": "MappedRepresentation",
}
_DEEPEST = 3 * MAPPING_NESTING + 3
_NOT_A_BODY = ("Annotation", "Axis", "Box", "Clearance", "CoG", "FootPrint", "Profile", "Reference")
_NOT_A_USER = ("IfcStyledItem", "IfcPresentationLayerAssignment", "IfcShapeAspect")
_STYLE_PARTS = ("IfcPresentationStyleAssignment", "IfcSurfaceStyle", "IfcSurfaceStyleRendering", "IfcColourRgb")


def hex_colour(verdict: Verdict) -> str:
    return "#" + "".join(f"{round(255 * share):02x}" for share in COLOURS[verdict])


def remove_colours(patch: Patch) -> None:
    patch.remove((styled for styled in patch.file.by_type("IfcStyledItem") if styled[2] == CHECK_SET), _STYLE_PARTS)


class Painter:
    def __init__(self, patch: Patch) -> None:
        self._patch = patch
        self._users: dict[int, int] = {}
        self._left: Counter[int] = Counter()
        """How many of an entity's users have gone over to a copy of it."""

    def paint(self, element: Entity, verdict: Verdict) -> None:
        shape = element.Representation
        if shape and (painted := self._painted(shape, verdict, copy=False, depth=0)) != shape.id():
            self._patch.change(element, Representation=painted)

    def _painted(self, entity: Entity, verdict: Verdict, copy: bool, depth: int) -> Id:
        """`copy` says that what holds this entity is being copied."""
        if not copy and self._is_shared(entity):
            self._left[entity.id()] += 1
            copy = True
        changes = self._painted_below(entity, verdict, copy, depth)
        if copy:
            number = self._patch.copy(entity, **changes)
        else:
            number = Id(entity.id())
            if changes:
                self._patch.change(entity, **changes)
        if entity.is_a("IfcRepresentationItem"):
            if not copy:
                self._patch.remove(styled for styled in entity.StyledByItem if not self._patch.is_removed(styled))
            self._patch.new.add("IfcStyledItem", Item=number, Styles=(self._style(verdict),), Name=CHECK_SET)
        return number

    def _painted_below(self, entity: Entity, verdict: Verdict, copy: bool, depth: int) -> dict[str, Any]:
        attribute = _BELOW.get(entity.is_a())
        below = getattr(entity, attribute) if attribute else None
        if not attribute or not below or depth > _DEEPEST or (depth == 1 and entity[1] in _NOT_A_BODY):
            return {}
        if isinstance(below, tuple):
            painted: Any = tuple(self._painted(part, verdict, copy, depth + 1) for part in below)
        else:
            painted = self._painted(below, verdict, copy, depth + 1)
        return {} if painted == plain(below) else {attribute: painted}

    def _is_shared(self, entity: Entity) -> bool:
        number = entity.id()
        if number not in self._users:
            users = self._patch.file.get_inverse(entity)
            self._users[number] = sum(not any(map(user.is_a, _NOT_A_USER)) for user in users)
        return self._users[number] - self._left[number] > 1

    def _style(self, verdict: Verdict) -> Id:
        shared = self._patch.new.shared
        red, green, blue = COLOURS[verdict]
        colour = shared("IfcColourRgb", Red=red, Green=green, Blue=blue)
        surface = shared(
            "IfcSurfaceStyleRendering", SurfaceColour=colour, Transparency=0.0, ReflectanceMethod="NOTDEFINED"
        )
        style = shared("IfcSurfaceStyle", Name=f"AnchorBIM {verdict}", Side="BOTH", Styles=(surface,))
        return (
            shared("IfcPresentationStyleAssignment", Styles=(style,)) if self._patch.file.schema == "IFC2X3" else style
        )
