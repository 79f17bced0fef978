"""What each solid of an element is made of: by its material, failing that by its words, class and size."""

import math
from dataclasses import replace
from functools import lru_cache
from typing import Protocol

import numpy as np
import shapely
from ifcopenshell import entity_instance as Entity

from anchorbim.core.anchorage import Hint
from anchorbim.core.concrete import Concrete
from anchorbim.core.spelling import fold
from anchorbim.finding.parts import CEMENTITIOUS, Substance
from anchorbim.geometry.shanks import shanks_of
from anchorbim.geometry.shapes import Placed, Shape, corners, inverse, placed_solid, transformed
from anchorbim.geometry.solids import Prism
from anchorbim.ifc.materials import Layering, Makeup, Material
from anchorbim.materials.concrete import material_kind, read_concrete
from anchorbim.materials.kinds import MaterialKind, kind_by_words, says_concrete, spelled, words

Made = tuple[Shape, np.ndarray, Substance]

_SUBSTANCES: dict[MaterialKind, Substance] = {"lightweight": "unsuitable", "masonry": "unsuitable"}
_FOUNDATIONS = ("IfcFooting", "IfcPile")
_USUALLY_CONCRETE = ("IfcSlab", "IfcWall", *_FOUNDATIONS)
_USUALLY_STEEL = ("IfcPlate", "IfcDiscreteAccessory", "IfcMechanicalFastener")
_PLACEHOLDER = words(
    r"^[^\w]*$|default|undefined|unnamed|unknown|generic|^none$|^material[^\w]*\d*$|умолчани|не задан|standa"
)
_MATERIAL_PROPERTY = words("material|материал|<grade|concrete|beton|бетон")
_STRUCTURE = words(
    "slab|floor|deck|wall|beam|column|pile|footing|foundation|raft|плит|перекрыт|стен|балк|колонн|сва[яи]|фундамент",
    "ростверк|decke|platte|wand|fundament|<vloer|dalle",
)
_THICKEST_BED = 150.0
"""Of grout, screed or blinding, in mm."""
_THICKEST_NAMED_BED = 300.0
_NAME, _OBJECT_TYPE = 2, 4
_THINNEST_BODY = 60.0
_WIDEST_PLATE = 1000.0
_THICKEST_ANCHOR = 64.0
_WEAKEST_STRUCTURAL = 10.0
"""A thin layer of no greater cube strength, in MPa, is blinding."""


class Evidence(Protocol):
    """What is known of an element."""

    element: Entity

    @property
    def makeup(self) -> Makeup: ...

    @property
    def whole(self) -> Entity:
        """The wall or slab of which it is a part, else itself."""

    @property
    def properties(self) -> list[Hint]: ...

    @property
    def hints(self) -> tuple[Hint, ...]: ...

    def name_of_shape(self, shape: Shape) -> str:
        """The name of the constituent or style that the model gives one of its solids."""


def substances(evidence: Evidence, body: list[Placed]) -> tuple[list[Made], bool]:
    """And whether its concrete is only assumed to be so."""
    materials = evidence.makeup.materials
    kind = materials[0].kind if materials else "unknown"
    if len(materials) > 1 and any(material.kind != kind for material in materials):
        return _mixed(evidence, body), False
    is_assumed = False
    if kind == "unknown":
        kind, is_assumed = _without_material(evidence, body)
    if kind in ("concrete", "grout") and _is_steelwork(evidence.element, body, kind):
        return [(shape, at, "unknown") for shape, at in body], False
    if kind == "concrete":
        kind = _kind_of_concrete(evidence, body)
    return [(shape, at, _substance(kind, shape)) for shape, at in body], is_assumed and kind == "concrete"


def _is_steelwork(element: Entity, body: list[Placed], kind: MaterialKind) -> bool:
    """A thin plate, or a plate with its rods, whose material only names what it is set in."""
    if kind == "concrete" and _thickness(body) <= _THINNEST_BODY and any(map(element.is_a, _USUALLY_STEEL)):
        return True
    rods = [shape for shape, _ in body if _substance(kind, shape) == "unknown"] if len(body) > 1 else []
    return bool(rods) and all(shape.sides[0] <= _THINNEST_BODY for shape, _ in body if shape not in rods)


def _substance(kind: MaterialKind, shape: Shape) -> Substance:
    """A material named for concrete or mortar does not stop a rod from being one, nor make a body of a marker."""
    substance = _SUBSTANCES.get(kind, kind)
    if substance in CEMENTITIOUS or substance == "unsuitable":
        thinnest, middle, _ = shape.sides
        if thinnest <= 2 * _THICKEST_ANCHOR and middle <= 300 and _is_rod(shape):
            return "unknown"
        if middle < 5:
            return "other"
    return substance  # type: ignore[return-value]


@lru_cache(maxsize=1024)
def _is_rod(shape: Shape) -> bool:
    return any(shank.diameter <= _THICKEST_ANCHOR for shank in shanks_of(shape))


def _thickness(body: list[Placed]) -> float:
    return max(shape.sides[0] for shape, _ in body)


def _without_material(evidence: Evidence, body: list[Placed]) -> tuple[MaterialKind, bool]:
    thickness = _thickness(body)
    if bed := _named_bed(evidence.element, thickness):
        return bed, False
    named = kind_by_words(evidence.element[2] or "")
    if evidence.element.is_a("IfcCovering"):
        return "other", False
    if thickness < _THINNEST_BODY / 2:
        return "unknown", False
    for hint in evidence.properties:
        if _is_material_property(hint.source) and (stated := material_kind(hint.text)) != "unknown":
            return stated, False
    whole, text = evidence.whole, evidence.makeup.text
    is_usual = any(map(whole.is_a, _USUALLY_CONCRETE))
    if is_usual and named in ("lightweight", "masonry", "timber", "other") and not any(map(whole.is_a, _FOUNDATIONS)):
        return named, False
    if thickness < _THINNEST_BODY and max(shape.sides[1] for shape, _ in body) < _WIDEST_PLATE:
        return "concrete" if is_usual and named == "concrete" else "unknown", False
    if named in ("concrete", "lightweight", "masonry"):
        return named, False
    if (is_usual or thickness >= 300) and isinstance(read_concrete(text), Concrete):
        return "concrete", False
    is_unnamed = _PLACEHOLDER.search(spelled(text)) and is_usual and not _is_of_a_light_type(evidence)
    is_unnamed = is_unnamed or any(map(whole.is_a, _FOUNDATIONS))
    return ("concrete", True) if is_unnamed else ("unknown", False)


def _is_of_a_light_type(evidence: Evidence) -> bool:
    """Its type is named for timber, plasterboard or insulation. Masonry is told when the class is read."""
    types = (hint.text for hint in evidence.hints if hint.source in ("ObjectType", "Type.Name"))
    return any(kind_by_words(name) in ("timber", "other") and not says_concrete(name) for name in types)


@lru_cache(maxsize=4096)
def _is_material_property(source: str) -> bool:
    return _MATERIAL_PROPERTY.search(spelled(source.rpartition(".")[2])) is not None


def _kind_of_concrete(evidence: Evidence, body: list[Placed]) -> MaterialKind:
    """Beds and finishes are often given the model's plain concrete."""
    named = kind_by_words(evidence.element[2] or "")
    if named == "lightweight":
        return named
    thickness = _thickness(body)
    if bed := _named_bed(evidence.element, thickness):
        return bed
    if thickness > _THICKEST_BED:
        return "concrete"
    if evidence.element.is_a("IfcCovering"):
        return "grout"
    return "blinding" if _is_weak(evidence.makeup.text) else "concrete"


def _named_bed(element: Entity, thickness: float) -> MaterialKind | None:
    """A thick one must be called nothing else: 'Slab with screed' is a slab."""
    if thickness > _THICKEST_NAMED_BED:
        return None
    for name in (element[_NAME], element[_OBJECT_TYPE]):
        kind = kind_by_words(name) if isinstance(name, str) else "unknown"
        if kind in ("grout", "blinding") and (thickness <= _THICKEST_BED or not _STRUCTURE.search(spelled(name))):
            return kind
    return None


def _is_weak(material: str) -> bool:
    concrete = read_concrete(material)
    return isinstance(concrete, Concrete) and concrete.f_cube <= _WEAKEST_STRUCTURAL


def _mixed(evidence: Evidence, body: list[Placed]) -> list[Made]:
    """Concrete that cannot be told apart from the element's other materials is not relied on."""
    makeup = evidence.makeup
    kinds = {material.kind for material in makeup.materials if material.thickness > 0 or not makeup.is_layered}
    if makeup.is_layered and "concrete" in kinds and (layers := _layers(makeup, body)):
        return layers
    found: list[Made] = []
    for shape, at in body:
        named = _named(makeup.materials, evidence.name_of_shape(shape)) if len(body) > 1 else None
        found.append((shape, at, _substance(named or _by_size(kinds, shape), shape)))
    return found


def _named(materials: tuple[Material, ...], name: str) -> MaterialKind | None:
    return next((each.kind for each in materials if name and fold(name) in (fold(each.label), fold(each.name))), None)


def _by_size(kinds: set[MaterialKind], shape: Shape) -> MaterialKind:
    if shape.sides[0] < _THINNEST_BODY and not kinds.isdisjoint(("steel", "unknown")):
        return "unknown"
    if "concrete" in kinds:
        return "concrete" if kinds <= {"concrete", "steel"} else "masonry"
    return next((kind for kind in ("masonry", "lightweight", "timber", "grout") if kind in kinds), "unknown")


def _layers(makeup: Makeup, body: list[Placed]) -> list[Made]:
    """Each run of like layers as the body less the rest; nothing where the layers do not fit the body."""
    runs: list[tuple[Substance, float, float]] = []
    for material in (material for material in makeup.materials if material.thickness > 0):
        is_blinding = material.kind == "concrete" and material.thickness <= _THICKEST_BED and _is_weak(material.name)
        substance = "blinding" if is_blinding else _substance(material.kind, body[0][0])
        reached = runs[-1][2] if runs else 0.0
        start = runs.pop()[1] if runs and runs[-1][0] == substance else reached
        runs.append((substance, start, reached + material.thickness))
    layering = _fitted(makeup, runs, body)
    if layering is None:
        return []
    return [
        (_between(shape, at, layering, start, end), at, substance)
        for substance, start, end in runs
        if substance in (*CEMENTITIOUS, "unsuitable")
        for shape, at in body
    ]


def _fitted(makeup: Makeup, runs: list[tuple[Substance, float, float]], body: list[Placed]) -> Layering | None:
    """Without a usage that says where they lie, only a symmetric set of layers can be placed."""
    points = np.vstack([transformed(corners(shape.solid), at) for shape, at in body])
    low, high, total = points.min(axis=0), points.max(axis=0), runs[-1][2]
    layering = makeup.layering
    if layering is None:
        mirrored = [(substance, round(total - end), round(total - start)) for substance, start, end in runs[::-1]]
        if mirrored != [(substance, round(start), round(end)) for substance, start, end in runs]:
            return None
        layering = Layering(int((high - low).argmin()), 1, 0.0)
    if not math.isclose(high[layering.axis] - low[layering.axis], total, abs_tol=1.0):
        return None
    return replace(layering, offset=float((low if layering.sense > 0 else high)[layering.axis]))


def _between(shape: Shape, at: np.ndarray, layering: Layering, start: float, end: float) -> Shape:
    size = 2 * float(np.linalg.norm(shape.sides))
    centre = transformed(np.reshape(shape.box, (2, 3)).mean(axis=0), at)
    axes = np.roll(np.eye(3), 2 - layering.axis, axis=0)
    cuts = []
    for level, way in ((start, -1), (end, 1)):
        origin = centre.copy()
        origin[layering.axis] = layering.offset + layering.sense * level
        beyond = Prism(shapely.box(-size, -size, size, size), origin, axes * [[1], [1], [way * layering.sense * size]])
        cuts.append(placed_solid(beyond, inverse(at)))
    return Shape(shape.solid, shape.box, (*shape.cuts, *cuts))
