from math import inf

import numpy as np
import pytest
from shapely import box

from anchorbim.codes import explain
from anchorbim.exports.scenes import scene_of
from anchorbim.exports.viewer import building
from anchorbim.exports.viewer.bodies import cones, wedges
from anchorbim.exports.viewer.solids import Solids
from anchorbim.ifc.model import open_model
from anchorbim.report.drawings import Scene, plan, section
from sample_models.builder import Builder, frame
from tests.support.connections import checked
from tests.support.exports import SURVEY


def volume(triangles):
    """Between the triangles and the concrete's face."""
    (ax, ay), (bx, by) = ((triangles[:, k, :2] - triangles[:, 0, :2]).T for k in (1, 2))
    return float(np.sum(np.abs(ax * by - ay * bx) / 2 * -triangles[..., 2].mean(axis=1)))


def test_a_groups_cone_is_the_frustum_of_the_code():
    scene = scene_of(checked(N=20))
    (cone,) = cones(scene.cone, scene.anchorage.points)
    assert volume(cone) == pytest.approx(100 / 3 * (150**2 + 450**2 + 150 * 450), rel=0.01)


def test_a_cone_stops_at_an_edge():
    scene = scene_of(checked(N=20, edges=(-inf, 135, -inf, inf)))
    (cone,) = cones(scene.cone, scene.anchorage.points)
    assert cone[..., 0].max() == pytest.approx(135)
    assert cone[cone[..., 0] > 134][:, 2].min() == pytest.approx(-60, abs=0.5)


@pytest.mark.parametrize(("thickness", "expected"), [(300, 300 * 150 * 100 / 3), (120, 1.5e6 - 84e3)])
def test_edge_failure_is_half_a_pyramid_cut_by_the_far_face(thickness, expected):
    """The tip that 120 cuts off is ∫ 3t (1.5t − 120) dt from t = 80 to 100."""
    result = checked(Vy=-5, anchors=[(0, 0)], edges=(-inf, inf, -100, inf), thickness=thickness)
    (wedge,) = wedges(scene_of(result).wedge)
    assert volume(wedge) == pytest.approx(expected, rel=0.001)
    assert wedge[..., 1].min() == pytest.approx(-100)


@pytest.mark.parametrize("loads", [{"N": 20, "Mx": 1}, {"Vx": 10}, {"N": -50, "My": 1, "Vx": 3}, {}])
def test_the_drawings_are_the_reports(loads):
    result = checked(edges=(-inf, 200, -inf, inf), **loads)
    for draw in (plan, section):
        assert draw(scene_of(result), "en") == draw(Scene(result, explain(result)), "en")


def slabs(sizes):
    builder = Builder()
    for size in sizes:
        builder.concrete(box(0, 0, size, size), 200, frame(SURVEY))
    solids = Solids(np.array(SURVEY))
    return solids, building.add_building(solids, [open_model(builder.file())], (), np.array(SURVEY))


def test_equal_solids_are_stored_once_and_near_the_origin():
    solids, left_out = slabs([1000] * 5 + [2000])
    packed = solids.json()
    assert (len(packed["meshes"]), len(packed["copies"]["building"]), left_out) == (2, 6 * 13, 0)
    assert np.abs(packed["copies"]["building"]).max() <= 200


@pytest.mark.parametrize("limit", ["STORED_TRIANGLES", "DRAWN_TRIANGLES"])
def test_past_the_budget_the_smallest_are_left_out(monkeypatch, limit):
    monkeypatch.setattr(building, limit, 24)
    solids, left_out = slabs([1000, 4000, 2000, 3000])
    assert ([max(vertices) for vertices, _ in solids.json()["meshes"]], left_out) == ([4000, 3000], 2)
