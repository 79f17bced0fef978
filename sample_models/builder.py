"""Builds small, valid IFC models of anchored steelwork, in any schema and length unit. Every length given is in mm.

    b = Builder("IFC4", "m")
    b.concrete(box(-500, -500, 500, 500), thickness=400)          # its top is at z = 0
    made = b.connection(frame((100, 0, 0)), plate=(300, 300, 20), anchors=pattern(200, 200), rod=RodShape(16, 150))
    b.properties(made.plate, "AnchorBIM_Input", {"cracked": False})
    b.write(path)                                                 # or b.file(), b.text()

A connection's frame lies in the concrete's face, with z pointing out of the concrete.
"""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Any, Literal

import numpy as np

from anchorbim.core.anchorage import Frame
from anchorbim.ifc.step import Id
from sample_models.scene import SCHEMAS, UNITS, WORLD, Element, Item, Outline, Point, Scene, frame, moved

__all__ = [
    "SCHEMAS",
    "UNITS",
    "WORLD",
    "Builder",
    "Built",
    "Element",
    "RodShape",
    "Section",
    "frame",
    "moved",
    "pattern",
]


@dataclass(frozen=True, slots=True)
class Section:
    """`width` lies along local x and `depth` along y. A pipe's diameter is its `width`."""

    shape: Literal["I", "box", "pipe"] = "I"
    width: float = 100
    depth: float = 100
    web: float = 6
    flange: float = 10
    name: str | None = None


@dataclass(frozen=True, slots=True)
class RodShape:
    diameter: float = 16
    embedment: float = 150
    """To the deepest point, a head or a hook included."""
    end: Literal["straight", "nut", "head", "plate", "hook"] = "straight"
    nut: bool = True
    """A washer and a nut on top of the plate."""


@dataclass(frozen=True, slots=True)
class Built:
    plate: Element
    anchors: tuple[Element, ...]
    member: Element | None


def pattern(spacing_x: float, spacing_y: float, columns: int = 2, rows: int = 2) -> list[tuple[float, float]]:
    """A rectangular group, centred on the origin."""
    return [
        ((column - (columns - 1) / 2) * spacing_x, (row - (rows - 1) / 2) * spacing_y)
        for row in range(rows)
        for column in range(columns)
    ]


class Builder(Scene):
    def __init__(self, schema: str = "IFC4", unit: str = "mm", name: str = "Model") -> None:
        super().__init__(schema, unit, name)
        self._rods: dict[tuple[RodShape, float], Id] = {}

    def concrete(
        self,
        outline: Outline,
        thickness: float,
        at: Frame = WORLD,
        *,
        material: str | None = "Concrete B25",
        openings: Iterable[Outline] = (),
        kind: str = "IfcSlab",
        name: str = "Slab",
        **attributes: Any,
    ) -> Element:
        """A prism whose face is the xy plane of `at`, with openings right through it."""
        made = self.element(kind, name, [self.prism(outline, -thickness, 0)], at, material, **attributes)
        for opening in openings:
            self.opening(made, [self.prism(opening, -thickness - 10, 10)], at)
        return made

    def plate(
        self,
        shape: tuple[float, float] | Outline,
        thickness: float,
        at: Frame = WORLD,
        *,
        holes: Iterable[tuple[float, float, float]] = (),
        material: str | None = "Steel S235",
        kind: str = "IfcPlate",
        name: str = "Plate",
        **attributes: Any,
    ) -> Element:
        """`shape` is two sides or an outline; the underside lies at `at`; a hole is x, y and diameter."""
        is_rectangle = isinstance(shape, tuple) and len(shape) == 2
        solid = self.box(*shape, 0, thickness) if is_rectangle else self.prism(shape, 0, thickness)
        made = self.element(kind, name, [solid], at, material, **attributes)
        for x, y, diameter in holes:
            self.opening(made, [self.cylinder(diameter, -1, thickness + 1)], moved(at, x, y))
        return made

    def rod(
        self,
        shape: RodShape,
        grip: float,
        at: Frame = WORLD,
        *,
        material: str | None = None,
        kind: str = "IfcMechanicalFastener",
        name: str = "Anchor",
        **attributes: Any,
    ) -> Element:
        """It enters the concrete at `at`; the plate's top is `grip` above that. Equal rods share their solids."""
        if (shape, grip) not in self._rods:
            self._rods[shape, grip] = self.block(self.rod_solids(shape, grip))
        return self.element(kind, name, [self.mapped(self._rods[shape, grip])], at, material, **attributes)

    def rod_solids(self, shape: RodShape, grip: float) -> list[Item]:
        """A nut or head is 1.5 d across and 0.8 d thick; an end plate is 4 d square and 0.8 d thick."""
        d, tip = shape.diameter, -shape.embedment
        top = grip + (1.5 * d if shape.nut else 0)
        solids = [self.bar(d, _hook(d, tip, top)) if shape.end == "hook" else self.cylinder(d, tip, top)]
        if shape.nut:
            solids += [self.cylinder(1.9 * d, grip, grip + 3), self.hexagon(1.5 * d, grip + 3, grip + 3 + 0.8 * d)]
        if shape.end == "nut":
            solids.append(self.hexagon(1.5 * d, tip, tip + 0.8 * d))
        elif shape.end == "head":
            solids.append(self.cylinder(1.5 * d, tip, tip + 0.8 * d))
        elif shape.end == "plate":
            solids.append(self.box(4 * d, 4 * d, tip, tip + 0.8 * d))
        return solids

    def member(
        self,
        section: Section,
        length: float,
        at: Frame = WORLD,
        *,
        material: str | None = "Steel S235",
        kind: str = "IfcColumn",
        name: str = "Column",
        **attributes: Any,
    ) -> Element:
        """It runs from `at` along local z."""
        solid = self.extrusion(self._section(section), 0, length)
        return self.element(kind, name, [solid], at, material, **attributes)

    def beam(self, section: Section, start: Point, end: Point, **details: Any) -> Element:
        """A member between two points, with its depth upright."""
        along = np.subtract(end, start)
        details = {"kind": "IfcBeam", "name": "Beam", **details}
        return self.member(section, math.hypot(*along), frame(start, along), **details)

    def connection(
        self,
        at: Frame = WORLD,
        *,
        plate: tuple[float, float, float] = (300, 300, 20),
        anchors: Sequence[tuple[float, float]] = ((-100, -100), (100, -100), (-100, 100), (100, 100)),
        rod: RodShape = RodShape(),
        stand_off: float = 0,
        grout: bool = False,
        hole: float | None = None,
        section: Section | None = Section(),
        length: float = 1000,
        mark: str | None = None,
        anchor_name: str = "Anchor",
        steel: str = "Steel S235",
    ) -> Built:
        """A plate with its anchors and member, but no concrete. `hole` cuts holes of that diameter."""
        *sides, thickness = plate
        grip = stand_off + thickness
        holes = [(x, y, hole) for x, y in anchors] if hole else []
        made = self.plate(tuple(sides), thickness, moved(at, z=stand_off), holes=holes, material=steel, Tag=mark)
        rods = tuple(self.rod(rod, grip, moved(at, x, y), name=anchor_name) for x, y in anchors)
        member = self.member(section, length, moved(at, z=grip), material=steel) if section else None
        if grout:
            self.element("IfcBuildingElementProxy", "Grout", [self.box(*sides, 0, stand_off)], at, "Grout")
        return Built(made, rods, member)

    def _section(self, section: Section) -> Id:
        width, depth, web, name = section.width, section.depth, section.web, section.name
        if section.shape == "pipe":
            return self.profile("IfcCircleHollowProfileDef", name, Radius=width / 2, WallThickness=web)
        if section.shape == "box":
            return self.profile("IfcRectangleHollowProfileDef", name, XDim=width, YDim=depth, WallThickness=web)
        sizes = {"OverallWidth": width, "OverallDepth": depth, "WebThickness": web, "FlangeThickness": section.flange}
        return self.profile("IfcIShapeProfileDef", name, **sizes)


def _hook(d: float, tip: float, top: float) -> list[Point]:
    """An L: a quarter turn of radius 2 d toward local x, and a leg that ends 5 d from the shank."""
    radius, level = 2 * d, tip + d / 2
    turn = [math.radians(degrees) for degrees in range(0, 91, 30)]
    bend = [(radius * (1 - math.cos(angle)), 0, level + radius * (1 - math.sin(angle))) for angle in turn]
    return [(0, 0, top), *bend, (5 * d, 0, level)]
