import pytest

from anchorbim.materials.bolts import read_grade, thread_of
from anchorbim.materials.steel import read_steel


@pytest.mark.parametrize(
    ("d", "area"), [(6, 20.1), (8, 36.6), (12, 84.3), (20, 245), (24, 353), (39, 976), (48, 1470), (64, 2680)]
)
def test_stress_areas_are_those_of_iso_898(d, area):
    assert thread_of(d).stress_area == area


def test_a_thread_is_known_by_its_size():
    assert thread_of(19.05) is None
    m24 = thread_of(23.9)
    assert (m24.core_diameter, m24.minor_diameter, m24.pitch_diameter) == pytest.approx((20.319, 20.752, 22.051), 1e-4)


@pytest.mark.parametrize(
    ("text", "name"),
    [("8.8", "8.8"), ("кл. 5,6", "5.6"), ("M20-10.9", "10.9"), ("А4-70", "A4-70"), ("4.6/8.8", "4.6")],
)
def test_property_classes(text, name):
    assert read_grade(text).name == name


@pytest.mark.parametrize("text", ["L=658.8", "8.85", "ГОСТ 24379.1", "M24", "4.6.2"])
def test_other_numbers_are_no_property_class(text):
    assert read_grade(text) is None


@pytest.mark.parametrize(
    ("text", "thickness", "f_y"),
    [
        ("STEEL/S235JR", 20, 235),
        ("s 355 J2", 50, 335),
        ("С345-1", 20, 325),
        ("C245", 30, 235),
        ("Ст3пс2", 30, 225),
        ("09Г2С-6", 36, 285),
        ("ASTM A572 Gr. 50", 25, 345),
    ],
)
def test_yield_strength_falls_with_thickness(text, thickness, f_y):
    assert read_steel(text).f_y(thickness) == f_y


@pytest.mark.parametrize("text", ["Steel", "C25/30", "PL20*355", "S2350", "HEA360", "POS235"])
def test_other_names_are_no_steel(text):
    assert read_steel(text) is None
