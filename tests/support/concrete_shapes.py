"""Bodies round four anchors at (±100, ±75), set 120 deep, each with the figures that its construction gives."""

import math
from typing import NamedTuple

import shapely

from tests.support.concrete import block, circle, lofted, lying, part, upright


class Case(NamedTuple):
    parts: tuple
    edge_distance: float
    thickness: float


def case(*parts, c, h):
    return Case(parts, c, h)


def slab(*voids, h=250):
    return part(block(-900, -800, 700, 1000, 0, h), voids=voids)


def cores(*centres, radius=40, depth=100):
    return shapely.box(-600, 0, 600, 200).difference(shapely.union_all([circle(x, depth, radius, 16) for x in centres]))


BORES = [(x, y) for x in (-100, 100) for y in (-75, 75)]
CHAMFERED = shapely.Polygon([(-130, -80), (-130, 900), (900, 900), (900, -105), (-105, -105)])

SHAPES = {
    "footing": case(part(block(-400, -300, 500, 600, 0, 500)), c=225, h=500),
    "skew edge": case(
        part(upright(shapely.Polygon([(-900, -900), (1300, -900), (-900, 1300)]), 0, 300)), c=225 / math.sqrt(2), h=300
    ),
    "round pier": case(part(upright(circle(0, 0, 300), 0, 900)), c=175, h=900),
    "re-entrant corner": case(slab(block(160, 155, 700, 1000, 0, 250)), c=100, h=250),
    "opening": case(slab(block(220, -200, 500, 200, -10, 260)), c=120, h=250),
    "opening in the profile": case(
        part(upright(shapely.box(-900, -900, 900, 900) - shapely.box(220, -200, 500, 200), 0, 250)), c=120, h=250
    ),
    "sleeve": case(slab(upright(circle(220, 75, 30), 0, 250)), c=90, h=250),
    "between hollow cores": case(part(lying(cores(-400, -200, 0, 200, 400))), c=60, h=200),
    "cores as voids": case(
        part(block(-600, -900, 600, 900, 0, 200), voids=[lying(circle(x, 100, 40, 16), -900, 900) for x in (0, 200)]),
        c=60,
        h=200,
    ),
    "over a hollow core": case(part(lying(cores(-100, 100, radius=25, depth=160))), c=500, h=135),
    "side that widens": case(part(lofted((0, 300, 300), (400, 700, 700))), c=200, h=400),
    "side that leans in": case(part(lofted((0, 300, 400), (400, 200, 400))), c=170, h=400),
    "side that crosses an axis": case(part(lofted((0, 150, 400), (1000, 70, 400))), c=40.4, h=625),
    "slight draft": case(part(lofted((0, 300, 400), (400, 340, 440))), c=200, h=400),
    "step above the anchors' ends": case(slab(block(250, -800, 700, 1000, 80, 250)), c=150, h=250),
    "step below the anchors' ends": case(slab(block(250, -800, 700, 1000, 150, 250)), c=600, h=250),
    "rebate in the face": case(slab(block(250, -800, 700, 1000, 0, 20)), c=150, h=250),
    "chamfers of 25": case(part(lofted((0, 275, 275), (25, 300, 300), (280, 300, 300), (300, 280, 280))), c=200, h=300),
    "chamfers of 40": case(part(lofted((0, 260, 260), (40, 300, 300), (300, 300, 300))), c=160, h=300),
    "chamfer cut by a void": case(slab(lying([(670, -10), (710, -10), (710, 30)])), c=600, h=250),
    "chamfered corner": case(part(upright(CHAMFERED, 0, 300)), c=30, h=300),
    "recess under an anchor": case(slab(block(50, 0, 300, 300, 180, 250)), c=600, h=180),
    "sloping soffit": case(part(lying([(-500, 0), (500, 0), (500, 200), (-500, 300)])), c=400, h=240),
    "face with a fall": case(part(lying([(-500, -10), (500, 10), (500, 250), (-500, 250)])), c=400, h=248),
    "ridge beside the plate": case(
        part(lying([(-900, 0), (200, 0), (700, 10), (700, 250), (-900, 250)])), c=600, h=250
    ),
    "pedestal on a footing": case(
        part(block(-250, -250, 250, 250, 0, 300)), part(block(-900, -900, 900, 900, 300, 700)), c=150, h=700
    ),
    "blinding": case(slab(), part(block(-999, -999, 999, 1100, 250, 350), role="blinding"), c=600, h=250),
    "topping on planks": case(
        part(block(-900, -900, 900, 900, 0, 130)),
        part(block(-900, -900, 300, 900, 130, 330), unit=1),
        part(block(300, -900, 900, 900, 130, 330), unit=2),
        c=800,
        h=330,
    ),
    "butting with a gap": case(slab(), part(block(702, -800, 1500, 1000, 1, 250)), c=725, h=250),
    "apart": case(slab(), part(block(720, -800, 1500, 1000, 0, 250)), c=600, h=250),
    "overlapping": case(slab(), part(block(600, -800, 1500, 1000, 0, 400)), c=725, h=250),
    "stacked with a gap": case(slab(h=80), part(block(-900, -800, 700, 1000, 82, 300)), c=600, h=300),
    "anchors in a hairline gap": case(
        part(block(-600, -900, 99, 900, 0, 250)), part(block(101, -900, 700, 900, 0, 250)), c=500, h=250
    ),
    "two precast units": case(
        part(block(-900, -900, 250, 900, 0, 200), unit="A"),
        part(block(250, -900, 900, 900, 0, 200), unit="B"),
        c=150,
        h=200,
    ),
    "one precast unit": case(
        part(block(-900, -900, 250, 900, 0, 200), unit="A"),
        part(block(250, -900, 900, 900, 0, 200), unit="A"),
        c=800,
        h=200,
    ),
    "drilled holes": case(slab(*(upright(circle(x, y, 7, 12), 0, 130) for x, y in BORES)), c=600, h=250),
    "holes right through": case(slab(*(upright(circle(x, y, 9, 12), -5, 255) for x, y in BORES)), c=600, h=250),
    "upstand beside the plate": case(slab(), part(block(150, -800, 350, 1000, -900, 0)), c=600, h=250),
    "plate in a pocket": case(
        part(block(-900, -800, 700, 1000, -60, 250), voids=[block(-150, -120, 150, 120, -60, 0)]), c=600, h=250
    ),
    "edge beyond the reach": case(part(block(-9000, -20000, 30000, 20000, 0, 250)), c=8900, h=250),
}
