"""No measurement changes with a model's position, mirroring, units or schema, or with cuts in its concrete."""

import math
import random

import numpy as np
import pytest
import shapely

from sample_models.builder import SCHEMAS, UNITS, WORLD, Builder, RodShape, frame, moved, pattern
from tests.support import exporters as x


class Case:
    """A random connection on a skew slab with an opening, and the measurements that follow from its construction."""

    def __init__(self, seed):
        r = self.random = random.Random(seed)
        self.rod = RodShape(
            r.choice([10, 12, 16, 24]), r.uniform(110, 240), r.choice(["straight", "nut", "plate", "hook"])
        )
        spacing = r.uniform(120, 200), r.uniform(120, 200)
        self.points = [(u + 11, v - 7) for u, v in pattern(*spacing, r.choice([1, 2, 3]), 2)]
        self.plate = (2 * spacing[0] + 130, spacing[1] + 110, r.uniform(10, 40))
        self.stand_off, self.thickness = r.choice([0, r.uniform(10, 60)]), r.uniform(260, 700)
        angles = [math.radians(72 * n + r.uniform(0, 25)) for n in range(5)]
        self.outline = shapely.Polygon(
            [(size * math.cos(a), size * math.sin(a)) for a in angles for size in [r.uniform(600, 1200)]]
        )
        self.opening = shapely.box(-60, (side := r.uniform(180, 330)), 90, side + 60)
        solid = self.outline.difference(self.opening)
        edge = min(solid.boundary.distance(shapely.Point(point)) for point in self.points)
        least = min(math.dist(p, q) for p in self.points for q in self.points if p != q)
        sizes = (*sorted(self.plate[:2]), self.plate[2])
        self.expected = (
            len(self.points),
            self.rod.diameter,
            self.rod.embedment,
            edge,
            least,
            self.thickness,
            self.stand_off,
            *sizes,
        )

    def anywhere(self):
        r = self.random
        z, along = ([r.gauss(0, 1) for _ in range(3)] for _ in range(2))
        return frame([r.uniform(-1, 1) * 10 ** r.uniform(3, 9.7) for _ in range(3)], z, along)

    def build(self, b, at=WORLD, mirrored=False, pieces=None):
        def put(kind, items, material=None):
            mapped = [x.copied(b, b.block(items), x=(-1, 0, 0))] if mirrored else items
            return b.element(kind, kind, mapped, at, material)

        for outline, top, bottom in pieces or [(self.outline, 0, self.thickness)]:
            slab = put("IfcSlab", [b.prism(outline, -bottom, -top)], "C30/37")
            cut = [b.prism(self.opening, -800, 10)]
            b.opening(slab, [x.copied(b, b.block(cut), x=(-1, 0, 0))] if mirrored else cut, at)
        grip = self.stand_off + self.plate[2]
        put("IfcPlate", [b.box(*self.plate[:2], self.stand_off, grip)])
        put("IfcColumn", [b.box(50, 40, grip, 900, moved(WORLD, 30, 5))])
        rod = b.block(b.rod_solids(self.rod, grip))
        for point in self.points:
            put("IfcMember", [b.mapped(rod, (*point, 0))])
        return b

    def assert_measured(self, b):
        found = x.only(b)
        measured = (len(found.anchors), found.rod.diameter, found.rod.embedment, found.edge_distance, found.spacing)
        measured += (found.thickness, found.stand_off, *sorted(found.plate.size), found.plate.thickness)
        assert measured == pytest.approx(self.expected, abs=0.05)
        assert found.rod.end == {"straight": "straight", "hook": "hooked"}.get(self.rod.end, "headed")
        assert math.hypot(*found.load_point) == pytest.approx(math.hypot(30, 5), abs=0.01)
        assert np.linalg.det(found.frame.axes) == pytest.approx(1)
        assert found.notes == ()


@pytest.mark.parametrize("seed", range(20))
def test_turned_moved_and_mirrored_in_any_units_and_schema(seed):
    case = Case(seed)
    b = Builder(case.random.choice(SCHEMAS), case.random.choice(list(UNITS)))
    case.assert_measured(case.build(b, case.anywhere(), mirrored=seed % 2 == 1))


@pytest.mark.parametrize("seed", range(100, 110))
def test_concrete_cut_into_touching_pieces(seed):
    case = Case(seed)
    r = case.random
    half = shapely.affinity.rotate(shapely.box(r.uniform(-200, 200), -5000, 5000, 5000), r.uniform(0, 360), (0, 0))
    level = r.uniform(40, case.thickness - 40)
    sides = (case.outline.intersection(half), case.outline.difference(half))
    pieces = [(side, top, bottom) for side in sides for top, bottom in ((0, level), (level, case.thickness))]
    case.assert_measured(case.build(Builder(), case.anywhere(), pieces=pieces))


@pytest.mark.parametrize("gap", [1e-4, 1, 2.5])
def test_a_crack_between_the_solids_of_one_element_is_no_edge(gap):
    b = Builder()
    outlines = (shapely.box(-400, -500, 130, 300), shapely.box(130 + gap, -500, 900, 300))
    solids = [b.prism(outline, -400, 0) for outline in (*outlines, shapely.box(-400, 300, 900, 700))]
    b.element("IfcSlab", "Slab", solids, material="C30/37")
    b.connection(plate=(300, 240, 20), anchors=x.POINTS)
    x.assert_standard(x.only(b))
