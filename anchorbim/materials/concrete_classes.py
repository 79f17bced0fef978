"""The strength classes of normal-weight concrete. Between two classes, every look-up takes the lower."""

from bisect import bisect_right
from collections.abc import Mapping
from typing import TypeVar

from anchorbim.core.concrete import Concrete

Key = TypeVar("Key", int, float)

B_CLASSES = (3.5, 5, 7.5, 10, 12.5, 15, 20, 22.5, 25, 27.5, 30, 35, 40, 45, 50, 55, 60, 70, 80, 90, 100, 110, 120)
"""GOST 26633."""

CUBE_BY_CYLINDER = {
    8: 10,
    12: 15,
    16: 20,
    20: 25,
    25: 30,
    28: 35,
    30: 37,
    32: 40,
    35: 45,
    40: 50,
    45: 55,
    50: 60,
    55: 67,
    60: 75,
    70: 85,
    80: 95,
    90: 105,
    100: 115,
}
"""EN 206, with the intermediate C28/35 and C32/40 that the makers' tables use."""
_CYLINDER_BY_CUBE = {cube: cylinder for cylinder, cube in CUBE_BY_CYLINDER.items()}

_SP63 = {  # SP 63.13330, tables 6.7, 6.8 and 6.11, heavy concrete: Rb,n, Rb and Eb in MPa
    3.5: (2.7, 2.1, 9_500),
    5: (3.5, 2.8, 13_000),
    7.5: (5.5, 4.5, 16_000),
    10: (7.5, 6.0, 19_000),
    12.5: (9.5, 7.5, 21_500),
    15: (11.0, 8.5, 24_000),
    20: (15.0, 11.5, 27_500),
    25: (18.5, 14.5, 30_000),
    30: (22.0, 17.0, 32_500),
    35: (25.5, 19.5, 34_500),
    40: (29.0, 22.0, 36_000),
    45: (32.0, 25.0, 37_000),
    50: (36.0, 27.5, 38_000),
    55: (39.5, 30.0, 39_000),
    60: (43.0, 33.0, 39_500),
}
_E_CM = {  # EN 1992-1-1, table 3.1, by f_ck, in GPa
    12: 27,
    16: 29,
    20: 30,
    25: 31,
    30: 33,
    35: 34,
    40: 35,
    45: 36,
    50: 37,
    55: 38,
    60: 39,
    70: 41,
    80: 42,
    90: 44,
}


def by_cube(name: str, f_cube: float) -> Concrete:
    f_ck = _CYLINDER_BY_CUBE[_step(_CYLINDER_BY_CUBE, f_cube)] if f_cube >= 10 else 0.8 * f_cube
    return Concrete(name, float(f_ck), float(f_cube))


def by_cylinder(name: str, f_ck: float) -> Concrete:
    f_cube = CUBE_BY_CYLINDER[_step(CUBE_BY_CYLINDER, f_ck)] if f_ck >= 8 else f_ck
    return Concrete(name, float(f_ck), float(max(f_cube, f_ck)))


def b_class(concrete: Concrete) -> float:
    """The number of the B class whose values it takes: 35 for C30/37, and at most 60."""
    return float(_step(_SP63, concrete.f_cube))


def R_bn(concrete: Concrete) -> float:
    return _SP63[b_class(concrete)][0]


def R_b(concrete: Concrete) -> float:
    return _SP63[b_class(concrete)][1]


def E_b(concrete: Concrete) -> float:
    return float(_SP63[b_class(concrete)][2])


def E_cm(concrete: Concrete) -> float:
    return 1000.0 * _E_CM[_step(_E_CM, concrete.f_ck)]


def _step(table: Mapping[Key, object], strength: float) -> Key:
    """The highest key that the strength reaches, or else the first."""
    keys = list(table)
    return keys[max(bisect_right(keys, strength + 1e-9) - 1, 0)]
