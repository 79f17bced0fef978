"""What the shape of the concrete does to the codes' results."""

import pytest
import shapely
from shapely import affinity

from anchorbim import codes
from anchorbim.geometry.bodies import prism_body
from tests.support.concrete import FOUR, circle
from tests.support.connections import connection

SLAB = shapely.box(-9000, -9000, 9000, 9000)
STRAIGHT = shapely.box(-9000, -9000, 200, 9000)

pytestmark = pytest.mark.parametrize("code", ["sp513", "en1992-4"])


def utilisation(code, check, outline, **loads):
    given = connection(code, anchors=FOUR.tolist(), body=prism_body(outline, 250), **loads)
    (result,) = codes.check_all([given])
    return next(found.utilisation for found in result.checks if found.id == check)


@pytest.mark.parametrize(("check", "load"), [("concrete_edge", "Vx"), ("concrete_edge", "Vy"), ("concrete_cone", "N")])
def test_round_pier_lies_between_its_two_squares(code, check, load):
    outlines = (shapely.box(-300, -300, 300, 300), circle(0, 0, 300), shapely.box(-212, -212, 212, 212))
    outer, pier, inner = (utilisation(code, check, outline, **{load: 10}) for outline in outlines)
    assert outer < pier < inner


@pytest.mark.parametrize("load", ["Vx", "Vy"])
def test_one_degree_of_skew_costs_a_little(code, load):
    skew = affinity.rotate(STRAIGHT, 1, origin=(200, 75))
    ratio = utilisation(code, "concrete_edge", skew, **{load: 10}) / utilisation(
        code, "concrete_edge", STRAIGHT, **{load: 10}
    )
    assert 1 < ratio < 1.1


def test_opening_is_an_edge_and_a_sleeve_a_lesser_one(code):
    outlines = (STRAIGHT, SLAB - shapely.box(200, -150, 500, 150), SLAB - circle(225, 75, 25))
    straight, opening, sleeve = (utilisation(code, "concrete_edge", outline, Vx=10) for outline in outlines)
    assert opening == pytest.approx(straight)
    assert 0.3 * straight < sleeve < 0.7 * straight
