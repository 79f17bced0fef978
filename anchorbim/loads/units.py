"""The units that load tables come in, as factors to kN, kN·m and mm."""

import re
from typing import Literal

from anchorbim.core.spelling import fold

Dimension = Literal["force", "moment", "length"]

_GRAVITY = 9.80665
_POUND = 0.45359237 * _GRAVITY / 1000


def _spelled(text: str) -> str:
    return re.sub(r"[\s·∙⋅•*._\-\[\]()]", "", fold(text))


def _table(factors: dict[str, float]) -> dict[str, float]:
    return {_spelled(name): factor for names, factor in factors.items() for name in names.split()}


# "ton" is left out: it is 1,000 kg to some and 2,000 lb to others.
_FORCES = _table(
    {
        "kN кН kН кN": 1.0,
        "N Н": 0.001,
        "daN даН": 0.01,
        "MN МН": 1000.0,
        "tf t tonf tonne тс т": _GRAVITY,
        "kgf kg кгс кг": _GRAVITY / 1000,
        "kip kips": 1000 * _POUND,
        "lbf lb lbs": _POUND,
    }
)
_LENGTHS = _table({"mm": 1.0, "cm": 10.0, "m": 1000.0, "in inch": 25.4, "ft": 304.8})
_MOMENTS = {
    name: force * length / 1000
    for force_name, force in _FORCES.items()
    for length_name, length in _LENGTHS.items()
    for name in (force_name + length_name, f"{force_name}x{length_name}", length_name + force_name)
    if name.startswith((force_name, "in", "ft"))
}
_BY_DIMENSION: dict[Dimension, dict[str, float]] = {"force": _FORCES, "moment": _MOMENTS, "length": _LENGTHS}


def unit_factor(text: str, dimension: Dimension) -> float | None:
    return _BY_DIMENSION[dimension].get(_spelled(text))


def dimension_of(text: str) -> Dimension | None:
    name = _spelled(text)
    return next((dimension for dimension, units in _BY_DIMENSION.items() if name in units), None)
