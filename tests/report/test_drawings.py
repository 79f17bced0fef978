from dataclasses import replace
from math import inf
from xml.etree import ElementTree

import numpy as np
import pytest
import shapely
from hypothesis import given, settings
from hypothesis import strategies as st

from anchorbim import codes
from anchorbim.core.anchorage import Frame, GridLine, Rod
from anchorbim.geometry.bodies import prism_body
from anchorbim.report.drawings import Scene, key_plans, marks, plan, section, to_svg
from anchorbim.report.graphics.figure import Path, Text
from anchorbim.report.graphics.fonts import text_width
from tests.support.connections import checked, grid, own_product

SVG = "{http://www.w3.org/2000/svg}"


def scene_of(**given):
    result = checked(**given)
    return Scene(result, codes.explain(result))


def texts(figure):
    return [item.text for item in figure.items if isinstance(item, Text)]


def points_of(figure, fill):
    paths = (item for item in figure.items if isinstance(item, Path) and item.pen.fill == fill)
    return np.array(next(paths).lines[0])


def test_the_plan_is_to_its_printed_scale_and_dimensioned():
    figure = plan(
        scene_of(N=10, Vx=-5, anchors=grid(140, 220), plate=(240, 320, 20), edges=(-185, inf, -inf, 305)), "en"
    )
    scale = float(next(text for text in texts(figure) if text.startswith("1:"))[2:])
    on_paper = np.ptp(points_of(figure, marks.PLATE.fill), axis=0) * 25.4 / 72
    assert on_paper * scale == pytest.approx((240, 320))
    assert {"140", "220", "240", "320", "115", "195"} <= set(texts(figure))


def test_the_cone_is_drawn_with_the_area_that_was_calculated():
    figure = plan(scene_of(N=10, edges=(-175, inf, -inf, inf)), "en")
    scale = float(next(text for text in texts(figure) if text.startswith("1:"))[2:]) * 25.4 / 72
    area = shapely.Polygon(points_of(figure, marks.CONE.fill) * scale).area
    assert area == pytest.approx((100 + 150 + 150) * (150 + 150 + 150))


def test_a_skew_edge_gets_its_own_dimension():
    body = prism_body(shapely.Polygon([(-900, -900), (1200, -900), (-900, 1200)]), 300)
    assert " = 106" in texts(plan(scene_of(N=10, body=body), "en"))  # (300 − 150) / √2


def test_the_section_looks_toward_the_nearest_edge():
    figure = section(scene_of(N=10, edges=(-inf, inf, -160, inf), thickness=180, stand_off=30, gap="air"), "en")
    assert {"Section along y at anchor 1", " = 100", " = 180", " = 25", " = 30"} <= set(texts(figure))


@settings(max_examples=25)
@given(
    st.tuples(st.integers(1, 5), st.integers(1, 4)),
    st.floats(60, 500),
    st.lists(st.floats(20, 2500) | st.just(inf), min_size=4, max_size=4),
    st.floats(40, 600),
    st.tuples(*[st.sampled_from([-9, 0, 9])] * 4),
)
def test_nothing_is_drawn_outside_the_figure(counts, spacing, distances, h_ef, loads):
    x, y = (spacing * (count - 1) / 2 for count in counts)
    edges = (-x - distances[0], x + distances[1], -y - distances[2], y + distances[3])
    forces = dict(zip(("N", "Vx", "Vy", "Mx"), loads, strict=True))
    anchors, product = grid(spacing, spacing, *counts), own_product(h_ef=h_ef)
    scene = scene_of(anchors=anchors, edges=edges, thickness=2 * h_ef, product=product, rod=Rod(12, h_ef), **forces)
    for figure in (plan(scene, "ru"), section(scene, "ru")):
        frame = shapely.box(0, 0, figure.width, figure.height).buffer(1)
        assert all(frame.contains(shapely.multipoints(corners(item))) for item in figure.items)


def corners(item):
    if isinstance(item, Path):
        return [point for line in item.lines for point in line]
    length = text_width(item.text, item.size, item.face)
    return [(item.x, item.y), (item.x, item.y - length) if item.upward else (item.x + length, item.y)]


def at(result, level, *origin):
    anchorage = replace(result.connection.anchorage, level=level, frame=Frame(np.array(origin, float)))
    return replace(result, connection=replace(result.connection, anchorage=anchorage))


def test_key_plans_go_up_by_level_and_tell_verdicts_apart_without_colour():
    results = [
        at(checked(mark="top", N=5), "", 0, 0, 7200),
        at(checked(mark='"<ok>"', N=5), "Ground", 0, 0, 0),
        at(checked(mark="bad", N=500), "Ground", 6000, 0, 0),
        at(checked(mark="open"), "Ground", 6000, 6000, 0),
    ]
    lines = [GridLine("A", (-2000, 0), (9000, 0)), GridLine("far", (0, 1e6), (9000, 1e6))]
    plans = key_plans(results, lines, "en")
    assert [each.title for each in plans] == ["Ground", "Elevation 7.200 m"]
    svg = ElementTree.fromstring(to_svg(plans[0].figure))
    corners = {
        path.get("data-name"): path.get("d").count(",") for path in svg.iter(f"{SVG}path") if path.get("data-name")
    }
    assert corners == {"open": 3, "bad": 4, '"<ok>"': 16}
    labels = [text.text for text in svg.iter(f"{SVG}text")]
    assert "A" in labels
    assert "far" not in labels
