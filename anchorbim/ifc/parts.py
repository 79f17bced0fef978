"""A model's elements as the pieces that the search works on."""

from collections.abc import Iterator
from functools import cached_property
from typing import Literal

from ifcopenshell import entity_instance as Entity

from anchorbim.core.anchorage import Hint, Ref
from anchorbim.core.arrays import Floats
from anchorbim.core.messages import message
from anchorbim.core.notes import Note, note
from anchorbim.finding.joining import with_plates_joined
from anchorbim.finding.parts import FAULTS, MAY_BE_STEEL, Fault, Piece
from anchorbim.geometry.facets import components
from anchorbim.geometry.shapes import IDENTITY, Placed, Shape
from anchorbim.geometry.solids import Mesh
from anchorbim.ifc.labels import Labels
from anchorbim.ifc.materials import Makeup, Materials
from anchorbim.ifc.model import Model
from anchorbim.ifc.relations import Relations
from anchorbim.ifc.shapes.limits import FARTHEST, UnusableShape, cause_of
from anchorbim.ifc.shapes.placements import product
from anchorbim.ifc.shapes.reader import ShapeReader
from anchorbim.ifc.substances import Made, substances
from anchorbim.materials.kinds import says_void

Role = Literal["reinforcement", "weld", "part"]

_NEVER_SOLID = ("IfcFeatureElementSubtraction", "IfcVirtualElement", "IfcDoor", "IfcWindow")
_NEEDS_A_SHAPE = ("IfcPlate", "IfcMechanicalFastener", "IfcFooting", "IfcSlab", "IfcWall", "IfcDiscreteAccessory")
_CONDUITS = ("IfcFlowSegment", "IfcFlowFitting", "IfcFlowTerminal")
_MAY_FORM_A_VOID = ("IfcBuildingElementProxy", "IfcDiscreteAccessory")
_GUID, _NAME, _OBJECT_TYPE, _TAG = 0, 2, 4, 7


class ModelParts:
    def __init__(self, model: Model, number: int, declared_concrete: set[int]) -> None:
        self.model = model
        self.number = number
        self.relations = Relations(model.file)
        self.materials = Materials(model)
        self.labels = Labels(self.relations, self.materials)
        self.shapes = ShapeReader(model)
        self.faults: list[Fault] = []
        self.lines_only = 0
        """How many welds are drawn as lines."""
        self._declared_concrete = declared_concrete
        self._roles: dict[str, Role | None] = {}
        self._item_names: dict[int, str] = {}
        self._split: dict[Shape, list[Placed]] = {}

    def pieces_of(self, element: Entity) -> list[Piece]:
        """None, and a fault, where its shape cannot be used."""
        kind = element.is_a()
        if kind not in self._roles:
            self._roles[kind] = _role_of(element)
        role = self._roles[kind]
        if role is None:
            return []
        part = ElementPart(self, element, role)
        try:
            return self._pieces(part)
        except FAULTS as fault:
            self.faults.append(Fault(part.ref, cause_of(fault), self._position(element)))
            return []

    def name_of_item(self, number: int) -> str:
        if number not in self._item_names:
            self._item_names[number] = next(_item_names(self.model, self.model.file.by_id(number)), "")
        return self._item_names[number]

    def _pieces(self, part: "ElementPart") -> list[Piece]:
        if part.number in self.relations.wholes and self._is_drawn_in_layers(part.element):
            return []
        body = self.shapes.body(part.element)
        if not body:
            self._without_body(part, has_lines=body is not None)
            return []
        placement = self.shapes.placement(part.element)
        if not all(shape.sides[2] < FARTHEST for shape, _ in body):
            raise UnusableShape(message("shape_is_broken"))
        pieces = [
            Piece(part, solid, product(placement, product(at, own)), substance)
            for shape, at, substance in self._made(part, body)
            for solid, own in (self._solids(shape) if substance in MAY_BE_STEEL else [(shape, IDENTITY)])
        ]
        return with_plates_joined(pieces) if len(pieces) > 1 else pieces

    @staticmethod
    def _is_drawn_in_layers(element: Entity) -> bool:
        """Its own body would count insulation and finishes as concrete."""
        parts = [part for relation in element.IsDecomposedBy for part in relation.RelatedObjects]
        return bool(parts) and all(part.is_a("IfcBuildingElementPart") and part.Representation for part in parts)

    def _made(self, part: "ElementPart", body: list[Placed]) -> list[Made]:
        if part.number in self._declared_concrete:
            part.own_notes = (note("info", "declared_concrete", name=part.ref.name, guid=part.ref.guid),)
            return [(shape, at, "concrete") for shape, at in body]
        if part.role == "reinforcement":
            return [(shape, at, "steel") for shape, at in body]
        made, is_assumed = substances(part, body)
        if is_assumed:
            part.own_notes = (note("assumption", "assumed_concrete_element", name=part.ref.name, guid=part.ref.guid),)
        return made

    def _solids(self, shape: Shape) -> list[Placed]:
        """One mesh may hold a plate, its rods and their nuts."""
        if not isinstance(shape.solid, Mesh):
            return [(shape, IDENTITY)]
        if shape not in self._split:
            meshes = components(shape.solid)
            self._split[shape] = (
                [self.shapes.settled(mesh, shape.cuts) for mesh in meshes] if meshes[1:] else [(shape, IDENTITY)]
            )
        return self._split[shape]

    def _without_body(self, part: "ElementPart", has_lines: bool) -> None:
        if part.role == "weld":
            self.lines_only += has_lines
        elif part.number not in self.relations.wholes and (has_lines or any(map(part.element.is_a, _NEEDS_A_SHAPE))):
            raise UnusableShape(message("shape_is_absent"))

    def _position(self, element: Entity) -> Floats | None:
        try:
            return None if element.ObjectPlacement is None else self.shapes.placement(element)[:3, 3]
        except FAULTS:
            return None


class ElementPart:
    """The search's Part, and the Evidence for its substance."""

    own_notes: tuple[Note, ...] = ()

    def __init__(self, source: ModelParts, element: Entity, role: Role) -> None:
        self._source = source
        self.element = element
        self.number: int = element.id()
        self.role = role

    @cached_property
    def ref(self) -> Ref:
        guid, name, tag = (self.element[place] for place in (_GUID, _NAME, _TAG))
        return Ref(str(guid or f"#{self.number}"), str(name or ""), str(tag or ""), self._source.number)

    @property
    def makeup(self) -> Makeup:
        return self._source.materials.makeup(self._source.relations.material_of(self.number))

    @property
    def material(self) -> str:
        return self.makeup.text

    @property
    def has_classless_layer(self) -> bool:
        return self.makeup.has_classless_layer

    @property
    def whole(self) -> Entity:
        is_part = self.element.is_a("IfcBuildingElementPart")
        return next(self._source.relations.ancestors(self.number), self.element) if is_part else self.element

    @property
    def properties(self) -> list[Hint]:
        return self._source.labels.properties(self.element)

    def name_of_shape(self, shape: Shape) -> str:
        """Equal solids share one shape, so it has a name only where all of them in this element agree."""
        model, items = self._source.model, self._source.shapes.items.get(shape, set())
        if len(items) > 1:
            items = items & {entity.id() for entity in model.file.traverse(self.element.Representation)}
        names = {self._source.name_of_item(number) for number in items}
        return names.pop() if len(names) == 1 else ""

    @property
    def has_openings(self) -> bool:
        return self.number in self._source.relations.openings

    @cached_property
    def makes_a_void(self) -> bool:
        element = self.element
        if any(map(element.is_a, _CONDUITS)):
            return True
        if not any(map(element.is_a, _MAY_FORM_A_VOID)):
            return False
        texts = (element[_NAME], element[_OBJECT_TYPE], getattr(element, "PredefinedType", None), self.material)
        return any(says_void(text) for text in texts if isinstance(text, str))

    @property
    def openings(self) -> list[Placed]:
        return self._openings[0]

    @cached_property
    def hints(self) -> tuple[Hint, ...]:
        return self._source.labels.hints(self.element)

    @cached_property
    def marks(self) -> tuple[str, ...]:
        return self._source.labels.marks(self.element)

    @property
    def level(self) -> str:
        relations = self._source.relations
        numbers = [self.number, *(parent.id() for parent in relations.ancestors(self.number))]
        place = next((relations.containers[number] for number in numbers if number in relations.containers), None)
        if place is not None and place.is_a("IfcSpace"):
            place = relations.parents.get(place.id())
        return str(place[_NAME] or "") if place is not None and place.is_a("IfcBuildingStorey") else ""

    @property
    def nominal_diameter(self) -> float | None:
        if not self.element.is_a("IfcMechanicalFastener"):
            return None
        kind = self._source.relations.types.get(self.number)
        value = self.element[_TAG + 1] or getattr(kind, "NominalDiameter", None)
        return value * self._source.model.mm if isinstance(value, float | int) else None

    @property
    def precast_unit(self) -> str | None:
        return self._source.labels.precast_unit(self.element)

    @property
    def cast_unit(self) -> str | None:
        return self._source.labels.cast_unit(self.element)

    @property
    def notes(self) -> tuple[Note, ...]:
        return (*self.own_notes, *self._openings[1])

    @cached_property
    def _openings(self) -> tuple[list[Placed], list[Note]]:
        """Its own, and those of the wall or slab of which it is a part."""
        relations, shapes = self._source.relations, self._source.shapes
        found: list[Placed] = []
        notes = []
        for number in (self.number, *(parent.id() for parent in relations.ancestors(self.number))):
            for opening in relations.openings.get(number, ()):
                try:
                    placement = shapes.placement(opening)
                    found += [(shape, product(placement, at)) for shape, at in shapes.opening(opening)]
                except FAULTS as fault:
                    values = {"guid": opening[_GUID], "name": self.ref.name, "cause": cause_of(fault)}
                    notes.append(note("unverified", "opening_unreadable", **values))
        return found, notes


def _role_of(element: Entity) -> Role | None:
    if any(map(element.is_a, _NEVER_SOLID)):
        return None
    if element.is_a("IfcReinforcingElement"):
        return "reinforcement"
    return "weld" if element.is_a() == "IfcFastener" else "part"


def _item_names(model: Model, item: Entity) -> Iterator[str]:
    """Those of the shape aspect that it belongs to, then of its styles, which exporters name after the material."""
    for user in model.file.get_inverse(item):
        if user.is_a("IfcShapeRepresentation"):
            yield from (aspect.Name for aspect in user.OfShapeAspect if aspect.Name)
    for styled in item.StyledByItem:
        yield from (style.Name for style in model.file.traverse(styled) if style.is_a("IfcSurfaceStyle") and style.Name)
