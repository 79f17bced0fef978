"""An IFC file in the making: its project, solids, elements and relations. Every length given is in mm."""

import math
from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import ifcopenshell
import numpy as np
from shapely import Polygon

from anchorbim.core.anchorage import Frame
from anchorbim.ifc.step import Id, Records, Typed, attribute_names, guid_of, whole_file

Point = Sequence[float]
Outline = Polygon | Sequence[Point]

SCHEMAS = ("IFC2X3", "IFC4", "IFC4X3")
UNITS = {"mm": 1.0, "cm": 10.0, "m": 1000.0, "inch": 25.4, "foot": 304.8}
_VALUE_TYPES = {bool: "IfcBoolean", int: "IfcInteger", float: "IfcReal", str: "IfcLabel"}
_NEED_A_PREDEFINED_TYPE = ("IfcFooting", "IfcPile", "IfcElementAssembly", "IfcPlateType", "IfcMechanicalFastenerType")


def frame(origin: Point = (0, 0, 0), z: Point = (0, 0, 1), x: Point | None = None) -> Frame:
    """Without `x`, it is the model's X on a floor or soffit; on a wall or a slope x is level and y points up."""
    normal = np.array(z, float) / math.hypot(*z)
    if x is None:
        x = (-z[1], z[0], 0) if math.hypot(z[0], z[1]) > 1e-9 else (1, 0, 0)
    along = np.array(x, float) - normal * np.dot(x, normal)
    along /= math.hypot(*along)
    (a, b, c), (d, e, f) = normal, along
    return Frame(np.array(origin, float), np.array([along, (b * f - c * e, c * d - a * f, a * e - b * d), normal]))


def moved(at: Frame, x: float = 0, y: float = 0, z: float = 0) -> Frame:
    """The same axes at a point given in them."""
    return Frame(at.to_model(np.array([x, y, z], float)), at.axes)


WORLD = frame()


@dataclass(frozen=True, slots=True)
class Element:
    id: Id
    guid: str


@dataclass(frozen=True, slots=True)
class Item:
    """A solid, or a mapped copy of solids."""

    id: Id
    representation: str = "SweptSolid"


class Scene:
    def __init__(self, schema: str = "IFC4", unit: str = "mm", name: str = "Model") -> None:
        """Models of different names have different GlobalIds."""
        self.schema = "IFC4X3_ADD2" if schema == "IFC4X3" else schema
        self.name = name
        self.mm = UNITS[unit]
        self.records = Records(self.schema)
        self.add, self.shared = self.records.add, self.records.shared
        self._guids = 0
        self._relations: dict[tuple[str, str, str, Id], list[Id]] = defaultdict(list)
        self._parts: set[Id] = set()
        self._history = self._owner_history() if schema == "IFC2X3" else None
        self.units = [self._length_unit(unit), self.add("IfcSIUnit", UnitType="PLANEANGLEUNIT", Name="RADIAN")]
        """The project's units; more may be appended."""
        self.building = self._project()
        self.container = self.building
        """What new elements are placed in: the building, or the last storey made."""

    # Output

    def text(self) -> str:
        relations = Records(self.schema, self.records.next_id)
        for (kind, many, one, target), sources in self._relations.items():
            if kind == "IfcRelContainedInSpatialStructure":  # a part is contained through its assembly
                sources = [source for source in sources if source not in self._parts]
            guid = self._guid(f"{kind} {target}")
            relations.add(kind, GlobalId=guid, OwnerHistory=self._history, **{many: sources, one: target})
        return whole_file(f"{self.name}.ifc", self.schema, self.records.text() + relations.text())

    def file(self) -> ifcopenshell.file:
        return ifcopenshell.file.from_string(self.text())

    def write(self, path: Path) -> Path:
        path.write_text(self.text(), encoding="ascii", newline="\n")
        return path

    # Elements and what is said about them

    def root(self, kind: str, name: str | None = None, **attributes: Any) -> Element:
        """Any entity with a GlobalId. Attributes that this schema lacks are left out."""
        self._guids += 1
        guid = self._guid(str(self._guids))
        if kind in _NEED_A_PREDEFINED_TYPE:
            attributes.setdefault("PredefinedType", "NOTDEFINED")
        known = attribute_names(self.schema, kind)
        given = {key: value for key, value in attributes.items() if key in known}
        return Element(self.add(kind, GlobalId=guid, OwnerHistory=self._history, Name=name, **given), guid)

    def element(
        self,
        kind: str,
        name: str | None,
        items: Sequence[Item],
        at: Frame = WORLD,
        material: str | None = None,
        **attributes: Any,
    ) -> Element:
        shape = self.add("IfcProductDefinitionShape", Representations=(self.body(items),)) if items else None
        made = self.root(kind, name, ObjectPlacement=self.placement(at), Representation=shape, **attributes)
        if material:
            self.material(made, material)
        if kind != "IfcOpeningElement":
            self._contain(made)
        return made

    def opening(self, host: Element, items: Sequence[Item], at: Frame = WORLD) -> Element:
        made = self.element("IfcOpeningElement", "Opening", items, at)
        self.root("IfcRelVoidsElement", RelatingBuildingElement=host.id, RelatedOpeningElement=made.id)
        return made

    def material(self, element: Element, name: str) -> None:
        material = self.shared("IfcMaterial", Name=name)
        self._relations["IfcRelAssociatesMaterial", "RelatedObjects", "RelatingMaterial", material].append(element.id)

    def assembly(self, parts: Iterable[Element], name: str, **attributes: Any) -> Element:
        whole = self.element("IfcElementAssembly", name, (), **attributes)
        for part in parts:
            self._parts.add(part.id)
            self._aggregate(whole, part)
        return whole

    def property_set(self, name: str, values: Mapping[str, Any]) -> Element:
        """Plain values become labels, reals, integers and booleans; a `Typed` is written as it is."""
        typed = {
            key: value if isinstance(value, Typed) else Typed(_VALUE_TYPES[type(value)], value)
            for key, value in values.items()
        }
        items = [self.add("IfcPropertySingleValue", Name=key, NominalValue=value) for key, value in typed.items()]
        return self.root("IfcPropertySet", name, HasProperties=items)

    def properties(self, elements: Element | Iterable[Element], name: str, values: Mapping[str, Any]) -> None:
        """One set, shared by all the elements."""
        ids = [elements.id] if isinstance(elements, Element) else [element.id for element in elements]
        definition = self.property_set(name, values).id
        self.root("IfcRelDefinesByProperties", RelatedObjects=ids, RelatingPropertyDefinition=definition)

    def assign_type(self, element: Element, kind: Element) -> None:
        self._relations["IfcRelDefinesByType", "RelatedObjects", "RelatingType", kind.id].append(element.id)

    def storey(self, name: str, elevation: float) -> Element:
        place = self.placement(frame((0, 0, elevation)))
        level = self.length(elevation)
        made = self.root("IfcBuildingStorey", name, ObjectPlacement=place, CompositionType="ELEMENT", Elevation=level)
        self._aggregate(self.building, made)
        self.container = made
        return made

    def grid(self, xs: Mapping[str, float], ys: Mapping[str, float], overhang: float = 1500) -> Element:
        """Lines at these X and at these Y, by label."""
        x0, x1 = min(xs.values()) - overhang, max(xs.values()) + overhang
        y0, y1 = min(ys.values()) - overhang, max(ys.values()) + overhang
        ends = [*(((x, y0), (x, y1)) for x in xs.values()), *(((x0, y), (x1, y)) for y in ys.values())]
        curves = [self.polyline(pair) for pair in ends]
        axes = [
            self.add("IfcGridAxis", AxisTag=label, AxisCurve=curve, SameSense=True)
            for label, curve in zip([*xs, *ys], curves, strict=True)
        ]
        lines = self._representation(
            "FootPrint", "GeometricCurveSet", [self.add("IfcGeometricCurveSet", Elements=curves)]
        )
        made = self.root(
            "IfcGrid",
            "Grid",
            ObjectPlacement=self.placement(WORLD),
            Representation=self.add("IfcProductDefinitionShape", Representations=(lines,)),
            UAxes=axes[: len(xs)],
            VAxes=axes[len(xs) :],
        )
        self._contain(made)
        return made

    # Geometry

    def length(self, mm: float) -> float:
        return round(float(mm) / self.mm, 9)

    def point(self, point: Point) -> Id:
        return self.shared("IfcCartesianPoint", Coordinates=tuple(map(self.length, point)))

    def direction(self, vector: Point) -> Id:
        return self.shared("IfcDirection", DirectionRatios=tuple(round(float(part), 12) for part in vector))

    def polyline(self, points: Iterable[Point]) -> Id:
        return self.add("IfcPolyline", Points=[self.point(point) for point in points])

    def axes(self, at: Frame) -> Id:
        x, _, z = at.axes.tolist()
        location = self.point(at.origin.tolist())
        return self.shared(
            "IfcAxis2Placement3D", Location=location, Axis=self.direction(z), RefDirection=self.direction(x)
        )

    def placement(self, at: Frame) -> Id:
        return self.add("IfcLocalPlacement", RelativePlacement=self.axes(at))

    def profile(self, kind: str, name: str | None = None, **sizes: float) -> Id:
        """A parametric profile, centred on the origin."""
        centre = self.shared("IfcAxis2Placement2D", Location=self.point((0, 0)))
        lengths = {key: self.length(size) for key, size in sizes.items()}
        return self.shared(kind, ProfileType="AREA", ProfileName=name, Position=centre, **lengths)

    def extrusion(self, profile: Id, bottom: float, top: float, at: Frame = WORLD) -> Item:
        position, up, depth = self.axes(moved(at, z=bottom)), self.direction((0, 0, 1)), self.length(top - bottom)
        return Item(
            self.add("IfcExtrudedAreaSolid", SweptArea=profile, Position=position, ExtrudedDirection=up, Depth=depth)
        )

    def prism(self, outline: Outline, bottom: float, top: float, at: Frame = WORLD) -> Item:
        """The outline's holes become voids of the profile."""
        polygon = Polygon(outline)
        outer, *inner = (self.polyline(ring.coords) for ring in (polygon.exterior, *polygon.interiors))
        if inner:
            profile = self.add(
                "IfcArbitraryProfileDefWithVoids", ProfileType="AREA", OuterCurve=outer, InnerCurves=inner
            )
        else:
            profile = self.add("IfcArbitraryClosedProfileDef", ProfileType="AREA", OuterCurve=outer)
        return self.extrusion(profile, bottom, top, at)

    def box(self, size_x: float, size_y: float, bottom: float, top: float, at: Frame = WORLD) -> Item:
        return self.extrusion(self.profile("IfcRectangleProfileDef", XDim=size_x, YDim=size_y), bottom, top, at)

    def cylinder(self, diameter: float, bottom: float, top: float, at: Frame = WORLD) -> Item:
        return self.extrusion(self.profile("IfcCircleProfileDef", Radius=diameter / 2), bottom, top, at)

    def hexagon(self, across_flats: float, bottom: float, top: float, at: Frame = WORLD) -> Item:
        radius = across_flats / math.sqrt(3)
        corners = [(radius * math.cos(n * math.pi / 3), radius * math.sin(n * math.pi / 3)) for n in range(6)]
        return self.prism(corners, bottom, top, at)

    def bar(self, diameter: float, path: Sequence[Point]) -> Item:
        """A disk swept along a polyline."""
        solid = self.add(
            "IfcSweptDiskSolid",
            Directrix=self.polyline(path),
            Radius=self.length(diameter / 2),
            StartParam=0.0,
            EndParam=float(len(path) - 1),
        )
        return Item(solid, "AdvancedSweptSolid")

    def brep(self, vertices: Sequence[Point], faces: Iterable[Sequence[int]]) -> Item:
        loops = (self.add("IfcPolyLoop", Polygon=[self.point(vertices[n]) for n in face]) for face in faces)
        bounds = (self.add("IfcFaceOuterBound", Bound=loop, Orientation=True) for loop in loops)
        shell = self.add("IfcClosedShell", CfsFaces=[self.add("IfcFace", Bounds=(bound,)) for bound in bounds])
        return Item(self.add("IfcFacetedBrep", Outer=shell), "Brep")

    def block(self, items: Sequence[Item]) -> Id:
        """Solids that `mapped` can repeat."""
        return self.add("IfcRepresentationMap", MappingOrigin=self.axes(WORLD), MappedRepresentation=self.body(items))

    def mapped(self, block: Id, offset: Point = (0, 0, 0)) -> Item:
        target = self.shared("IfcCartesianTransformationOperator3D", LocalOrigin=self.point(offset))
        return Item(self.add("IfcMappedItem", MappingSource=block, MappingTarget=target), "MappedRepresentation")

    def body(self, items: Sequence[Item]) -> Id:
        kinds = {item.representation for item in items}
        return self._representation(
            "Body", kinds.pop() if len(kinds) == 1 else "SolidModel", [item.id for item in items]
        )

    def _representation(self, identifier: str, kind: str, items: Sequence[Id]) -> Id:
        return self.add(
            "IfcShapeRepresentation",
            ContextOfItems=self._body_context if identifier == "Body" else self.context,
            RepresentationIdentifier=identifier,
            RepresentationType=kind,
            Items=items,
        )

    # The frame of the file

    def _guid(self, key: str) -> str:
        return guid_of(f"{self.name} {key}")

    def _contain(self, element: Element) -> None:
        key = ("IfcRelContainedInSpatialStructure", "RelatedElements", "RelatingStructure", self.container.id)
        self._relations[key].append(element.id)

    def _aggregate(self, whole: Element, part: Element) -> None:
        self._relations["IfcRelAggregates", "RelatedObjects", "RelatingObject", whole.id].append(part.id)

    def _project(self) -> Element:
        self.context = self.add(
            "IfcGeometricRepresentationContext",
            ContextType="Model",
            CoordinateSpaceDimension=3,
            Precision=1e-5,
            WorldCoordinateSystem=self.axes(WORLD),
        )
        self._body_context = self.add(
            "IfcGeometricRepresentationSubContext",
            ContextIdentifier="Body",
            ContextType="Model",
            ParentContext=self.context,
            TargetView="MODEL_VIEW",
        )
        units = self.add("IfcUnitAssignment", Units=self.units)
        project = self.root("IfcProject", self.name, RepresentationContexts=(self.context,), UnitsInContext=units)
        site = self.root("IfcSite", "Site", ObjectPlacement=self.placement(WORLD), CompositionType="ELEMENT")
        building = self.root("IfcBuilding", self.name, ObjectPlacement=self.placement(WORLD), CompositionType="ELEMENT")
        self._aggregate(project, site)
        self._aggregate(site, building)
        return building

    def _length_unit(self, unit: str) -> Id:
        prefix = {"mm": "MILLI", "cm": "CENTI"}.get(unit)
        metric = self.add("IfcSIUnit", UnitType="LENGTHUNIT", Prefix=prefix, Name="METRE")
        if unit in ("mm", "cm", "m"):
            return metric
        exponents = dict.fromkeys(attribute_names(self.schema, "IfcDimensionalExponents"), 0) | {"LengthExponent": 1}
        metres = Typed("IfcLengthMeasure", round(self.mm / 1000, 9))
        return self.add(
            "IfcConversionBasedUnit",
            Dimensions=self.add("IfcDimensionalExponents", **exponents),
            UnitType="LENGTHUNIT",
            Name=unit,
            ConversionFactor=self.add("IfcMeasureWithUnit", ValueComponent=metres, UnitComponent=metric),
        )

    def _owner_history(self) -> Id:
        maker = self.add("IfcOrganization", Name="anchorbim")
        person = self.add("IfcPerson", FamilyName="anchorbim")
        user = self.add("IfcPersonAndOrganization", ThePerson=person, TheOrganization=maker)
        application = self.add(
            "IfcApplication",
            ApplicationDeveloper=maker,
            Version="1",
            ApplicationFullName="anchorbim model builder",
            ApplicationIdentifier="anchorbim",
        )
        return self.add(
            "IfcOwnerHistory", OwningUser=user, OwningApplication=application, ChangeAction="NOCHANGE", CreationDate=0
        )
