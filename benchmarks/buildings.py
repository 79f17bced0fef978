"""Buildings in which no two connections are alike, with their loads."""

import csv
import math
import random
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np
from shapely import Point, Polygon, box, orient_polygons

from anchorbim.core.anchorage import Frame
from sample_models.builder import WORLD, Builder, Element, RodShape, Section, frame, moved, pattern
from sample_models.scene import Item, Outline

_BAY = 6000
_ON_FLOOR = ((0, 0), (1, 0), (2, 0), (0, 1), (1, 1), (2, 1))
_ON_WALL = ((0, 0), (1, 0), (2, 0), (1, 1))
_IN_BAY = len(_ON_FLOOR) + len(_ON_WALL)
_LOADS = (6.0, 2.5, 2.5, 0.8, 0.8, 0.15)
"""The standard deviations of N, Vx, Vy, Mx, My and T on four M12."""


@dataclass(frozen=True, slots=True)
class Plan:
    connections: int
    combinations: int = 50
    holes: bool = False
    one_slab: bool = False
    unrelated: int = 0
    faceted: bool = False


def build(plan: Plan, model: Path, loads: Path) -> None:
    site = _Site(plan)
    if plan.one_slab:
        site.large_slab()
    else:
        site.bays()
    site.unrelated()
    site.builder.write(model)
    site.write_loads(loads)


class _Faceted(Builder):
    """As some exporters write: plates, anchors and concrete face by face, and every anchor in full."""

    def prism(self, outline: Outline, bottom: float, top: float, at: Frame = WORLD) -> Item:
        corners = orient_polygons(Polygon(outline)).exterior.coords[:-1]
        count, ring = len(corners), range(len(corners))
        vertices = at.to_model(np.array([(x, y, z) for z in (bottom, top) for x, y in corners])).tolist()
        sides = [(n, (n + 1) % count, (n + 1) % count + count, n + count) for n in ring]
        return self.brep(vertices, [ring[::-1], [n + count for n in ring], *sides])

    def box(self, size_x: float, size_y: float, bottom: float, top: float, at: Frame = WORLD) -> Item:
        return self.prism(box(-size_x / 2, -size_y / 2, size_x / 2, size_y / 2), bottom, top, at)

    def cylinder(self, diameter: float, bottom: float, top: float, at: Frame = WORLD) -> Item:
        return self.prism(Point(0, 0).buffer(diameter / 2, quad_segs=3), bottom, top, at)

    def rod(self, shape: RodShape, grip: float, at: Frame = WORLD, *, name: str = "Anchor", **_: Any) -> Element:
        return self.element("IfcMechanicalFastener", name, self.rod_solids(shape, grip), at)


class _Site:
    def __init__(self, plan: Plan) -> None:
        self.plan = plan
        self.builder = (_Faceted if plan.faceted else Builder)(name="Benchmark")
        self.builder.storey("Ground floor", 0)
        self.random = random.Random(1)
        self.strengths: dict[str, float] = {}
        """By mark, relative to four M12."""

    def bays(self) -> None:
        """Each has a slab with six plates and a wall with four. A third of the plates stand near an edge."""
        count = math.ceil(self.plan.connections / _IN_BAY)
        for number in range(count):
            x, y = _grid_place(number, count, _BAY + 1000)
            floor, wall = frame((x, y, 0)), frame((x, y + _BAY, 0), z=(0, -1, 0))
            self.builder.concrete(box(0, 0, _BAY, _BAY + 300), self.between(280, 450), floor, material=self.grade())
            self.builder.concrete(
                box(0, 0, _BAY, 4000), self.between(260, 300), wall, material=self.grade(), kind="IfcWall", name="Wall"
            )
            for face, places in ((floor, _ON_FLOOR), (wall, _ON_WALL)):
                for column, row in places[: self.plan.connections - len(self.strengths)]:
                    along = self.between(330, 700) + 2100 * column
                    self.connection(moved(face, along, self.between(1100, 1400) + 1900 * row))

    def large_slab(self) -> None:
        """An opening of its own size lies beside every plate."""
        count, step = self.plan.connections, 2500
        places = [_grid_place(number, count, step) for number in range(count)]
        openings = [
            box(x + self.between(400, 700), y - self.between(200, 600), x + 1400, y + self.between(200, 600))
            for x, y in places
        ]
        side = step * math.ceil(math.sqrt(count))
        self.builder.concrete(box(-1000, -1000, side, side), 350, material=self.grade(), openings=openings)
        for x, y in places:
            self.connection(frame((x, y, 0)))

    def connection(self, at: Frame) -> None:
        """Expansion, bonded and cast-in anchors in turn, in groups of four and six; one plate in five is grouted."""
        mark, d = f"P{len(self.strengths) + 1}", self.random.choice((12, 16))
        name, rod = (
            (f"Hilti HST3 M{d}", RodShape(d, self.between(105, 125))),
            (f"Hilti HIT-HY 200-A + HIT-V 8.8 M{d}", RodShape(d, self.between(100, 200))),
            (f"Anchor bolt M{d} 8.8", RodShape(d, self.between(140, 210), "head")),
        )[len(self.strengths) % 3]
        columns, grouted = self.random.choice((2, 2, 3)), self.random.random() < 0.2
        width, depth = self.between(190, 300), self.between(190, 300)
        self.builder.connection(
            at,
            plate=(width + self.between(70, 110), depth + self.between(70, 110), self.between(16, 30)),
            anchors=pattern(width / (columns - 1), depth, columns),
            rod=rod,
            stand_off=self.between(15, 30) if grouted else 0,
            grout=grouted,
            hole=d + 2 if self.plan.holes else None,
            section=Section(self.random.choice(("I", "I", "box")), self.between(90, 140), self.between(90, 140)),
            length=self.between(600, 900),
            mark=mark,
            anchor_name=name,
        )
        self.strengths[mark] = d / 12

    def unrelated(self) -> None:
        """Steelwork above the bays, in sets of ten: two beams, two splice plates, four bolts, a duct and a panel."""
        builder, count = self.builder, self.plan.unrelated // 10
        for number in range(count):
            x, y = _grid_place(number, count, 1000)
            at = frame((x, y, 5000 + 600 * (number % 3)))
            section = Section("I", self.between(100, 200), self.between(150, 300))
            for side in (-1, 1):
                builder.plate((240, 360), 12, moved(at, z=6 * side - 6), name="Splice plate")
                builder.member(section, 250, frame(moved(at, z=12 * side).origin, z=(0, 0, side)), kind="IfcBeam")
            for place in pattern(160, 300):
                builder.rod(RodShape(16, 22, "head"), 12, moved(at, *place), name="Bolt M16 8.8")
            duct = builder.cylinder(self.between(100, 250), 0, self.between(500, 900))
            builder.element("IfcDuctSegment", "Duct", [duct], frame(moved(at, 400).origin, z=(0, 1, 0)), "Aluminium")
            panel = builder.box(self.between(500, 900), self.between(500, 900), 0, 20)
            builder.element("IfcCovering", "Panel", [panel], moved(at, z=2000), "Gypsum")

    def write_loads(self, path: Path) -> None:
        with path.open("w", encoding="utf-8", newline="") as stream:
            table = csv.writer(stream)
            table.writerow(
                ("connection", "combination", "N [kN]", "Vx [kN]", "Vy [kN]", "Mx [kNm]", "My [kNm]", "T [kNm]")
            )
            for mark, strength in self.strengths.items():
                for number in range(1, self.plan.combinations + 1):
                    forces = (f"{self.random.gauss(0, spread * strength):.3f}" for spread in _LOADS)
                    table.writerow((mark, f"ULS {number}", *forces))

    def between(self, low: float, high: float) -> float:
        return round(self.random.uniform(low, high), 1)

    def grade(self) -> str:
        return f"Concrete {self.random.choice(('C25/30', 'C30/37', 'C35/45'))}"


def _grid_place(number: int, count: int, step: float) -> tuple[float, float]:
    row, column = divmod(number, math.ceil(math.sqrt(count)))
    return column * step, row * step
