import math

import numpy as np
import pytest
import shapely
from shapely import affinity

from anchorbim.core.body import Body, Layer
from anchorbim.geometry.bodies import FAR, box_body, edge_distance, prism_body, thickness_at
from anchorbim.geometry.cones import cone
from tests.support.concrete import FOUR, circle, lofted, measure, part

INF = math.inf
ONE = np.zeros((1, 2))
SLAB = shapely.box(-3000, -3000, 3000, 3000)


def test_published_group_at_a_corner():
    """Hilti PROFIS, four headed fasteners to EN 1992-4: A_c,N = 257 050."""
    points = np.array([(0, 0), (200, 0), (0, 125), (200, 125)], dtype=float)
    found = cone(box_body((-150, INF, -200, 625), 175), points, 180, 120)
    assert (found.area, found.c, found.thickness) == (257_050, 150, 175)
    assert found.sides == (150, INF, INF, INF)
    assert found.outline.area == 257_050


def test_published_splitting_area():
    """Hilti PROFIS, two M20 with c_cr,sp = 200: A_c,N = 180 000."""
    assert cone(box_body((-100, 350, -500, 500), 400), np.array([(0.0, 0), (200, 0)]), 200, 200).area == 180_000


def test_narrow_member_has_four_sides():
    """CEN/TS 1992-4-2, figure 6."""
    found = cone(box_body((-110, 310, -120, 80), 400), np.array([(0.0, 0), (210, 0)]), 300, 200)
    assert found.sides == (110, 100, 120, 80)


def test_free_anchor_has_the_whole_square_and_no_edge():
    found = cone(box_body((-INF, INF, -INF, INF), 200), ONE, 150, 100)
    assert (found.area, found.c, found.shared) == (90_000, INF, False)


def test_squares_unite_whatever_the_layout():
    points = np.array([(0.0, 0), (100, 0), (0, 100), (900, 900)])
    assert cone(prism_body(SLAB, 200), points, 150, 100).area == 400**2 - 100**2 + 300**2


def test_general_outline_agrees_with_the_rectangle():
    random = np.random.default_rng(1)
    for _ in range(60):
        points = random.uniform(-200, 200, (random.integers(1, 6), 2))
        low, high = points.min(axis=0) - random.uniform(20, 400, 2), points.max(axis=0) + random.uniform(20, 400, 2)
        rectangle, c_cr = shapely.box(*low, *high), random.uniform(50, 400)
        island = shapely.box(5000, 5000, 5100, 5100)
        plain, general = (cone(prism_body(shape, 200), points, c_cr, 100) for shape in (rectangle, rectangle | island))
        assert [general.area, general.c, *general.sides] == pytest.approx([plain.area, plain.c, *plain.sides])


def test_round_pier_gives_its_circle():
    found = cone(prism_body(circle(0, 0, 200, 256), 900), ONE, 300, 200)
    assert (found.area, found.c) == pytest.approx((math.pi * 200**2, 200), rel=1e-3)
    assert found.sides == pytest.approx((200,) * 4)


def test_skew_edge_cuts_a_corner_off():
    outline = affinity.rotate(shapely.box(-3000, -3000, 100, 3000), 45, origin=(0, 0))
    leg = 300 - 100 * math.sqrt(2)
    assert cone(prism_body(outline, 200), ONE, 150, 100).area == pytest.approx(300**2 - leg**2 / 2)


def test_concrete_beyond_a_slot_does_not_count():
    assert cone(prism_body(SLAB - shapely.box(80, -500, 90, 500), 200), ONE, 150, 100).area == pytest.approx(230 * 300)


def test_small_opening_takes_only_its_shadow():
    found = cone(prism_body(SLAB - shapely.box(100, -20, 120, 20), 200), ONE, 150, 100)
    assert (found.area, found.c) == pytest.approx((300**2 - 50 * (40 + 60) / 2, 100))


def stepped(depth):
    return Body((Layer(0, depth, SLAB), Layer(depth, 300, shapely.box(-3000, -3000, 100, 3000))), FAR)


def test_step_is_an_edge_above_the_anchors_end_and_a_thin_part_below_it():
    above, below = cone(stepped(80), ONE, 150, 100), cone(stepped(130), ONE, 150, 100)
    assert (above.area, above.c, above.thickness) == (250 * 300, 100, 300)
    assert (below.area, below.c, below.thickness) == (300 * 300, 3000, 130)
    assert cone(stepped(130), ONE, 90, 60).thickness == thickness_at(stepped(130), ONE) == 300


def test_side_with_a_draft_is_no_thin_part():
    body = measure(part(lofted((0, 250, 400), (400, 210, 400)))).body
    assert cone(body, FOUR, 180, 120).thickness == 400
    for depth in (50, 200, 333):
        assert 150 - depth / 10 - 2 <= edge_distance(body, FOUR, depth) <= 150 - depth / 10 + 0.01


def test_groups_share_what_they_overlap():
    random = np.random.default_rng(2)
    body = prism_body(SLAB, 200)
    for _ in range(20):
        other = FOUR + random.uniform([250, -300], [500, 300])
        first, second = cone(body, FOUR, 180, 120, other), cone(body, other, 180, 120, FOUR)
        assert first.shared
        assert first.area + second.area == pytest.approx(cone(body, np.concatenate([FOUR, other]), 180, 120).area)
    assert not cone(body, FOUR, 180, 120, FOUR + np.array([560, 0])).shared


def test_one_anchors_share_ends_halfway_to_the_next():
    body = box_body((-160, INF, -INF, INF), 200)
    assert cone(body, FOUR[:1], 180, 120, FOUR[1:]).area == pytest.approx((60 + 100) * (180 + 75))


def test_shares_of_single_anchors_add_up_to_the_group():
    random = np.random.default_rng(5)
    body = box_body((-330, 400, -INF, 310), 200)
    for number in range(20):
        grid = np.array([(x, y) for x in (-1, 0, 1) for y in (-1, 1)]) * random.uniform(50, 280, 2)
        points = grid[: 6 - number % 3] if number % 2 else random.uniform(-280, 280, (4, 2))
        shares = [cone(body, points[[i]], 180, 120, np.delete(points, i, axis=0)).area for i in range(len(points))]
        assert (1 - 1e-9 if number % 2 else 0.98) < sum(shares) / cone(body, points, 180, 120).area < 1 + 1e-9


def test_anchor_outside_the_concrete_adds_nothing():
    found = cone(box_body((-INF, 50, -INF, INF), 200), np.array([(0.0, 0), (100, 200)]), 150, 100)
    assert (found.area, found.c) == (200 * 300, 0)
