import numpy as np
import pytest
import shapely
from shapely import Point, Polygon, affinity, box

from anchorbim.forces.bending import plate_bending
from anchorbim.forces.shear import share_shear
from anchorbim.forces.tension import RigidPlate, compressed_zone, share_tension

SQUARE = np.array([(-100.0, -100), (100, -100), (100, 100), (-100, 100)])
OUTLINES = [
    box(-150, -200, 150, 200),
    Point(0, 0).buffer(190, quad_segs=6),
    box(-170, -170, 170, 170).difference(box(-30, 60, 30, 200)).difference(box(-20, -20, 20, 20)),
]


def loads(N=0, Vx=0, Vy=0, Mx=0, My=0, T=0):
    return np.array([[N, Vx, Vy, Mx, My, T]], dtype=float)


def solved(points, contact, applied, EA=17_700.0, point=(0.0, 0.0)):
    plate = RigidPlate(np.array(points, dtype=float), contact, point, applied, EA, 30_000.0)
    return plate, share_tension([plate])[0]


def test_moment_on_one_row_matches_a_published_report():
    _, tension = solved([(-75, 0), (75, 0)], box(-125, -110, 125, 110), loads(Mx=5.5), EA=210 * 561)
    assert tension.N[0] == pytest.approx([30.271, 30.271], rel=1e-3)
    assert tension.C[0] == pytest.approx(60.541, rel=1e-3)


def test_eight_anchors_match_a_published_report():
    points = np.array([(x, y) for y in (-105.0, 105) for x in (-255, -85, 85, 255)])
    applied = loads(169, 81, -1, 3.38, 8.1, -1.62)
    _, tension = solved(points, box(-300, -150, 300, 150), applied, EA=210 * 245)
    assert tension.N[0] == pytest.approx([24.248, 19.484, 14.719, 9.954, 32.296, 27.531, 22.766, 18.002], abs=2e-3)
    assert tension.C[0] == 0
    V = np.hypot(*share_shear(points, (0, 0), applied).V[0].T)
    assert V == pytest.approx([9.723, 9.677, 9.686, 9.751, 10.620, 10.579, 10.587, 10.646], abs=2e-3)


def test_compression_inside_the_kern_is_the_beam_formula():
    _, tension = solved(SQUARE, OUTLINES[0], loads(N=-600, Mx=20))
    assert tension.sigma[0] == pytest.approx(600e3 / (300 * 400) + 20e6 / (300 * 400**2 / 6))
    assert not tension.N.any()
    assert compressed_zone(OUTLINES[0], tension.pressure[0]).area == pytest.approx(300 * 400)


@pytest.mark.parametrize("outline", OUTLINES)
@pytest.mark.parametrize("points", [SQUARE, SQUARE[:1], SQUARE[:2], SQUARE[::2], np.array([(60.0, 0), (100, 0)])])
@pytest.mark.parametrize("EA", [300.0, 200_000.0])
def test_equilibrium_holds_when_the_pressure_is_integrated_independently(outline, points, EA):
    random = np.random.default_rng(1)
    applied = random.normal(size=(400, 6)) * 10.0 ** random.integers(-3, 3, (400, 6)) * (random.random((400, 6)) > 0.3)
    _, tension = solved(points, outline, applied, EA, point=(10.0, -5.0))
    assert not tension.unbalanced.any()
    assert (tension.N >= 0).all()
    for row in range(0, 400, 20):
        N, _, _, Mx, My, _ = applied[row]
        total = tension.N[row] @ np.column_stack([np.ones(len(points)), points])
        zone = compressed_zone(outline, tension.pressure[row])
        for triangle in shapely.get_parts(shapely.constrained_delaunay_triangles(zone)):
            corners = shapely.get_coordinates(triangle)
            middles = np.column_stack([np.ones(3), (corners[:-1] + corners[1:]) / 2])  # exact for quadratics
            total += (middles @ tension.pressure[row]) @ middles * triangle.area / 3000
        expected = np.array([N, 10 * N - 1000 * My, -5 * N + 1000 * Mx])
        assert total / (1, 200, 200) == pytest.approx(expected / (1, 200, 200), abs=1e-5 * np.abs(expected).max())


def test_turning_the_plate_with_its_loads_changes_no_force():
    angle = np.radians(37)
    turn = np.array([[np.cos(angle), -np.sin(angle)], [np.sin(angle), np.cos(angle)]])
    _, plain = solved(SQUARE, OUTLINES[2], loads(N=-20, Mx=9, My=4))
    outline = affinity.rotate(OUTLINES[2], 37, origin=(0, 0))
    _, turned = solved(SQUARE @ turn.T, outline, loads(-20, 0, 0, *turn @ (9, 4)))
    assert turned.N == pytest.approx(plain.N)
    assert turned.sigma == pytest.approx(plain.sigma)


def test_plates_solved_together_equal_plates_solved_alone():
    random = np.random.default_rng(2)
    plates = [
        RigidPlate(SQUARE[: 2 + i % 3], OUTLINES[i % 2], (0, 0), random.normal(size=(i % 4, 6)) * 9, 1e4 + i, 3e4)
        for i in range(24)
    ]
    for plate, together in zip(plates, share_tension(plates), strict=True):
        assert together.N == pytest.approx(share_tension([plate])[0].N)


def test_over_an_open_gap_the_anchors_take_compression():
    _, tension = solved(SQUARE, None, loads(N=-40, Mx=8))
    assert tension.N[0] == pytest.approx([-30, -30, 10, 10])


def test_one_row_over_an_open_gap_cannot_hold_a_moment_across_it():
    _, tension = solved([(-50, 0), (50, 0)], None, np.vstack([loads(N=5, My=1), loads(Mx=0.1)]))
    assert tension.unbalanced.tolist() == [False, True]


def test_shear_off_the_anchors_centre_twists_them():
    shear = share_shear(np.array([(-50.0, 0), (50, 0)]), (100, 0), loads(Vy=10))
    assert shear.V[0] == pytest.approx(np.array([(0, -5), (0, 15)]))
    assert shear.T[0] == pytest.approx(1)


def test_one_anchor_holds_no_torsion_and_a_slot_no_shear():
    assert share_shear(SQUARE[:1] * 0, (0, 0), np.vstack([loads(Vx=3), loads(T=0.1)])).unbalanced.tolist() == [0, 1]
    slotted = np.array([(False, True)] * 4)
    shear = share_shear(SQUARE, (0, 0), np.vstack([loads(Vx=3), loads(Vy=8, T=0.4)]), slotted)
    assert shear.unbalanced.tolist() == [True, False]
    assert shear.V[1] == pytest.approx(np.array([(0, 1), (0, 3), (0, 3), (0, 1)]))


def moment_per_width(points, outline, footprint, applied):
    plate, tension = solved(points, outline, applied)
    bending = plate_bending(plate, tension, outline, footprint, d=20)
    return 1e6 * bending.M[0] / bending.width[0], bending.from_bearing[0]


def test_an_overhang_under_even_pressure_is_a_cantilever():
    found = moment_per_width(SQUARE, OUTLINES[0], box(-80, -80, 80, 80), loads(N=-600))
    assert found == (pytest.approx(5 * 120**2 / 2), True)


def test_an_anchor_spreads_at_45_degrees_up_to_the_plates_side():
    found = moment_per_width(SQUARE, box(-140, -140, 140, 140), box(-140, -50, 140, 50), loads(N=40))
    assert found == (pytest.approx(10e3 * 50 / (40 + 50 + 15)), False)


def test_anchors_between_the_flanges_bend_the_plate():
    section = box(-100, -100, 100, 100).difference(box(5, -90, 100, 90)).difference(box(-100, -90, -5, 90))
    found = moment_per_width([(-60, 0), (60, 0)], box(-105, -105, 105, 105), section, loads(N=40))
    assert found == (pytest.approx(20e3 * 55 / 120), False)


def test_the_panel_inside_a_tube_agrees_with_elastic_theory():
    tube = Polygon(box(-110, -210, 110, 210).exterior, [box(-100, -200, 100, 200).exterior])
    found, _ = moment_per_width(SQUARE / 2, box(-110, -210, 110, 210), tube, loads(N=-220 * 420 / 1000))
    assert found == pytest.approx(0.1017 * 200**2, rel=0.02)  # Timoshenko, a simply supported 1 × 2 plate
