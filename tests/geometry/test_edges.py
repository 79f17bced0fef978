import itertools
import math

import numpy as np
import pytest
import shapely
from shapely import affinity

from anchorbim.core.body import Body, Layer
from anchorbim.geometry.bodies import FAR, box_body, prism_body
from anchorbim.geometry.cones import cone
from anchorbim.geometry.edges import near_edges, side_faces
from tests.support.concrete import FOUR, circle, lofted, measure, part

INF = math.inf
ONE = np.zeros((1, 2))
PAIR = np.array([(0.0, -100.0), (0.0, 100.0)])
SLAB = shapely.box(-9000, -9000, 9000, 9000)
ANGLES = np.radians(np.arange(0, 360, 15))
DIRECTIONS = np.column_stack([np.cos(ANGLES), np.sin(ANGLES)])


def edges_of(outline, points=ONE, thickness=500, limit=1200):
    return near_edges(prism_body(outline, thickness), points, 120, limit)


def capacities(outline, points, thickness=300):
    """The shear that the edges bear in each direction, by EN 1992-4 (7.40) without its constant factors."""
    least = np.full(len(DIRECTIONS), 1e12)
    for edge in edges_of(outline, points, thickness):
        c1, (nx, ny) = edge.c1, edge.normal
        psi = min(1, 0.7 + 0.2 * min(edge.c2) / c1) * max(1, math.sqrt(1.5 * c1 / edge.h))
        toward, along = np.maximum(DIRECTIONS @ (nx, ny), 0), DIRECTIONS @ (-ny, nx) * len(edge.row) / len(points)
        least = np.minimum(least, psi * edge.area() / math.sqrt(c1) / np.maximum(np.hypot(toward, along / 2), 1e-9))
    return least


def test_published_group_at_a_corner():
    """Hilti PROFIS, four headed fasteners to EN 1992-4: A_c,V = 96 250."""
    points = np.array([(0, 0), (200, 0), (0, 125), (200, 125)], dtype=float)
    edges = near_edges(box_body((-150, INF, -200, 625), 175), points, 120, 1200)
    assert [(edge.normal, edge.row, edge.c1) for edge in edges] == [
        ((-1, 0), (0, 2), 150),
        ((0, -1), (0, 1), 200),
        ((0, 1), (2, 3), 500),
    ]
    assert (edges[0].area(), min(edges[0].c2), edges[0].h, edges[0].s2) == (96_250, 200, 175, 125)


def test_published_pair_between_two_sides():
    """A manufacturer's report to EN 1992-4, two M12: A_c,V = 101 760."""
    edge = near_edges(box_body((-160, 264, -160, INF), 250), np.array([(0.0, 0), (100, 0)]), 100, 1000)
    assert next(found.area() for found in edge if found.normal == (0, -1)) == 101_760


def test_area_for_a_reduced_c1():
    """CEN/TS 1992-4-2, figure 20: c1 = 200 becomes 100."""
    edge = near_edges(box_body((-150, 200, -200, INF), 120), np.array([(0.0, 0), (100, 0)]), 80, 800)[-1]
    assert (edge.c1, sorted(edge.c2), edge.s2, edge.h) == (200, [100, 150], 100, 120)
    assert (edge.area(100), edge.area(60)) == (350 * 120, 280 * 90)


def test_edges_from_the_limit_on_are_not_near():
    assert [edge.c1 for edge in near_edges(box_body((-700, 699, -INF, INF), 200), ONE, 70, 700)] == [699]


def summary(edges):
    rows = [(round(edge.c1, 3), *edge.row, *sorted(edge.c2), edge.s2, edge.area(), edge.outline.area) for edge in edges]
    return [value for row in sorted(rows) for value in row]


def test_rectangle_gives_the_same_at_any_angle():
    random = np.random.default_rng(1)
    for _ in range(40):
        points = FOUR[: random.integers(1, 5)] * random.uniform(0.5, 2, 2)
        low, high = points.min(axis=0) - random.uniform(40, 900, 2), points.max(axis=0) + random.uniform(40, 900, 2)
        rectangle, angle = shapely.box(*low, *high), random.uniform(0, 360)
        turned = (affinity.rotate(shape, angle, origin=(0, 0)) for shape in (rectangle, shapely.multipoints(points)))
        general = edges_of(next(turned), shapely.get_coordinates(next(turned)))
        assert summary(general) == pytest.approx(summary(edges_of(rectangle, points)))


def skewed(degrees, c=100):
    """One edge, c from the nearest of the four anchors."""
    normal = (math.cos(math.radians(degrees)), math.sin(math.radians(degrees)))
    return affinity.rotate(shapely.box(-9000, -9000, (FOUR @ normal).max() + c, 9000), degrees, origin=(0, 0))


def test_slight_skew_lowers_the_resistance_slightly():
    toward = [edges_of(skewed(degrees), FOUR)[0].area() for degrees in np.arange(0, 20, 0.5)]
    assert (toward[0], toward[-1]) == pytest.approx((450 * 150, 300 * 150))
    assert all(0.97 * before < after <= before + 1e-6 for before, after in itertools.pairwise(toward))


@pytest.mark.parametrize("degrees", [1, 5, 15, 30])
def test_skew_edge_is_no_stronger_for_shear_along_it(degrees):
    shares = [edge.area() / len(edge.row) for edge in edges_of(skewed(degrees), FOUR)]
    assert 0.7 <= min(shares) / (450 * 150 / 2) <= 1


def test_round_pier_is_weaker_than_its_square_and_stronger_than_half_of_that():
    for points in (ONE, ONE + 60, PAIR, FOUR):
        ratio = capacities(circle(0, 0, 350), points) / capacities(shapely.box(-350, -350, 350, 350), points)
        assert 0.35 < ratio.min() <= ratio.max() <= 1


def test_curved_edge_narrows_the_wedge():
    edge = edges_of(circle(-200, 0, 300, 720))[0]
    sine, cosine = 1.5 / math.hypot(1, 1.5), 1 / math.hypot(1, 1.5)
    leaves = -200 * cosine + math.sqrt(300**2 - (200 * sine) ** 2)
    assert (edge.c1, *edge.c2) == pytest.approx((100, leaves * sine, leaves * sine), abs=1)


@pytest.mark.parametrize("opening", [shapely.box(150, -130, 400, 130), circle(450, 0, 300)], ids=["square", "round"])
def test_opening_before_a_pair_is_a_straight_edge(opening):
    (edge,) = edges_of(SLAB - opening, PAIR)
    assert (*edge.normal, edge.c1, edge.area()) == pytest.approx((1, 0, 150, 650 * 225))
    assert edge.row == (0, 1)


def test_opening_just_past_a_pair_is_no_worse_than_one_before_it():
    (edge,) = edges_of(SLAB - shapely.box(150, 130, 400, 400), PAIR)
    assert (edge.row, edge.c1, edge.area()) == ((0, 1), 150, 650 * 225)


def test_re_entrant_corner_is_an_edge_square_to_the_line_to_it():
    (edge,) = edges_of(SLAB - shapely.box(60, 80, 9000, 9000))
    assert (*edge.normal, edge.c1, edge.area()) == pytest.approx((0.6, 0.8, 100, 4.5 * 100**2))


def test_opening_beside_the_anchor_narrows_the_wedge():
    outline = shapely.box(-9000, -9000, 200, 9000) - shapely.box(-300, 120, 150, 600)
    edge = next(edge for edge in edges_of(outline) if edge.normal == (1, 0))
    assert edge.c2 == pytest.approx((INF, 160))


def test_sleeve_is_a_farther_edge_that_nears_as_it_grows():
    distances = [edges_of(SLAB - circle(150 + d / 2, 0, d / 2))[0].c1 for d in (25, 50, 100, 150, 199, 300)]
    assert distances == pytest.approx([900, 450, 225, 150, 150, 150], rel=0.01)
    assert edges_of(SLAB - circle(400, 0, 20)) == ()


def test_sleeve_before_an_edge_takes_its_width():
    (edge,) = edges_of(shapely.box(-9000, -9000, 300, 9000) - circle(200, 0, 20))
    assert (edge.c1, edge.area()) == pytest.approx((300, (900 - 40) * 450))


def test_small_cut_at_a_corner_changes_little():
    square = shapely.box(-9000, -9000, 250, 225)
    ratio = capacities(square - shapely.Polygon([(200, 225), (250, 225), (250, 175)]), FOUR) / capacities(square, FOUR)
    assert 0.9 < ratio.min() <= ratio.max() <= 1 + 1e-9


def test_no_outline_fares_better_than_the_rectangle_round_it():
    random = np.random.default_rng(4)
    for number in range(120):
        points = (ONE, PAIR, FOUR)[number % 3]
        rectangle = shapely.box(*random.uniform(-900, -170, 2), *random.uniform(170, 900, 2))
        (x, y), (width, length) = random.uniform(-600, 600, 2), random.uniform(30, 600, 2)
        cuts = [
            circle(x, y, width / 2, 32),
            affinity.rotate(shapely.box(x, y, x + width, y + length), random.uniform(0, 90)),
            affinity.rotate(shapely.box(width + 150, -5000, 5000, 5000), random.uniform(0, 360), origin=(0, 0)),
        ]
        outline = rectangle - cuts[random.integers(3)]
        if shapely.contains_xy(outline, points).all():
            assert (capacities(outline, points) <= capacities(outline.envelope, points) * (1 + 1e-6)).all()
            areas = [cone(prism_body(shape, 300), points, 180, 120).area for shape in (outline, rectangle)]
            assert areas[0] <= areas[1] + 1e-6


@pytest.mark.parametrize(("start", "h"), [(50, 140), (150, 225), (190, 285), (199, 400)])
def test_thinner_part_counts_where_the_wedge_meets_it(start, h):
    layers = (
        Layer(0, 140, shapely.box(-9000, -9000, 200, 9000)),
        Layer(140, 400, shapely.box(-9000, -9000, start, 9000)),
    )
    (edge,) = near_edges(Body(layers, FAR), ONE, 120, 1200)
    assert (edge.c1, edge.h) == pytest.approx((200, h))


def test_side_with_a_draft_loses_little():
    body = measure(part(lofted((0, 300, 2000), (600, 270, 2000)))).body
    edge = near_edges(body, FOUR, 120, 1200)[0]
    assert edge.c1 == pytest.approx(194)
    assert 0.95 < edge.area() / ((3 * 194 + 150) * 1.5 * 194) <= 1


def test_draft_of_the_side_beside_the_wedge_does_not_thin_it():
    body = measure(part(lofted((0, 400, 175), (600, 400, 170)))).body
    edge = next(edge for edge in near_edges(body, FOUR, 120, 1200) if edge.normal == (1, 0))
    assert (edge.c1, edge.h, *edge.c2) == pytest.approx((300, 600, 99, 99))


def test_neighbour_along_the_edge_takes_its_half():
    body = box_body((-INF, 100, -INF, INF), 200)
    assert near_edges(body, ONE, 80, 800, np.array([(0.0, 200)]))[0].area() == (150 + 100) * 150
    assert near_edges(body, ONE, 80, 800, np.array([(-300.0, 200)]))[0].area() == 300 * 150


def test_rows_keep_their_numbers_when_an_anchor_misses():
    assert near_edges(box_body((-INF, INF, 0, INF), 200), FOUR, 80, 800)[0].row == (2, 3)


def test_side_face_of_blow_out():
    body = box_body((-INF, 80, -190, INF), 400)
    (face,) = side_faces(body, PAIR, 300, 80)
    assert (face.row, face.c1, face.c2, face.s2) == ((0, 1), 80, 90, 200)
    assert face.area == (90 + 200 + 160) * (160 + 100)
    assert side_faces(box_body((-INF, 80, -INF, INF), 900), ONE, 300, 150)[0].area == (4 * 80) ** 2
