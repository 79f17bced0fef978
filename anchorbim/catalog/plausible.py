"""What a product's values can be: wide enough for any real anchor, narrow enough to catch a wrong unit."""

import re
from functools import cache

from anchorbim.catalog.conditions import cube_strength
from anchorbim.catalog.refusal import Refusal
from anchorbim.core.messages import message
from anchorbim.core.quantities import UNITS
from anchorbim.core.spelling import fold, nearest

_SIZE = re.compile(r"(m|[ø⌀∅фd])? ?(\d{1,3}(?:[.,]\d+)?)")
_BY_UNIT = {
    "": (0.0, 100.0),
    "mm": (2.0, 5000.0),
    "mm²": (5.0, 2e6),
    "MPa": (0.1, 2000.0),
    "kN/mm": (0.1, 20000.0),
    "mm/MPa": (0.001, 5.0),
}
_BY_PREFIX = {
    "h_ef": (15.0, 3000.0),
    "h_nom": (15.0, 3000.0),
    "h_min": (30.0, 5000.0),
    "c_min": (15.0, 2000.0),
    "s_min": (15.0, 2000.0),
    "c_cr": (20.0, 10000.0),
    "s_cr": (40.0, 20000.0),
    "delta": (0.01, 50.0),
    "tau": (0.5, 50.0),
    "f_cube": (5.0, 125.0),
    "f_uk": (200.0, 2000.0),
    "f_yk": (150.0, 2000.0),
    "gamma_M": (1.5, 5.0),
    "gamma": (1.0, 4.0),
    "psi_c": (0.3, 2.0),
    "psi0_sus": (0.1, 1.0),
    "k7": (0.5, 1.0),
    "k_pry_out": (0.5, 4.0),
    "pairs_interpolate": (0.0, 1.0),
}


def check_quantity(name: str) -> None:
    if name not in UNITS:
        raise Refusal(message("unknown_key", key=name, nearest=nearest(name, UNITS)))


def check_number(quantity: str, value: float, d: float) -> None:
    low, high = bounds(quantity, d)
    if not low <= value <= high:
        unit = UNITS.get(quantity, "mm")
        raise Refusal(
            message("catalog_implausible", quantity=quantity, value=value, low=low, high=high, unit=unit and f" {unit}")
        )


def check_waivable(quantity: str) -> None:
    """An approval can waive pull-out and what the installer need not do; nothing else."""
    pull_out = UNITS[quantity] == "kN" and "p" in quantity.split("_")
    if not pull_out and quantity not in ("torque", "d_f"):
        raise Refusal(message("catalog_not_waivable", quantity=quantity))


@cache
def bounds(quantity: str, d: float) -> tuple[float, float]:
    if quantity == "d_nom":
        return 0.5 * d, 4.0 * d
    for prefix, limits in _BY_PREFIX.items():
        if quantity.startswith(prefix):
            return limits
    # About twice what a solid bar of the strongest bolt steel carries: sleeves add to the thread's share.
    by_size = {"kN": (0.05, 2.5 * d**2), "N·m": (0.5, 0.35 * d**3)}
    return (_BY_UNIT | by_size).get(UNITS[quantity], (0.0, 1e9))


def read_size(text: str) -> tuple[str, float]:
    """The size in its usual spelling, and its diameter."""
    found = _SIZE.fullmatch(fold(text))
    d = float(found[2].replace(",", ".")) if found else 0.0
    if not found or not 3 <= d <= 150:
        raise Refusal(message("catalog_bad_size", size=text))
    return {None: "", "m": "M"}.get(found[1], "Ø") + f"{d:g}", d


def read_depths(low: float, high: float, d: float) -> float | tuple[float, float]:
    check_number("h_ef", low, d)
    check_number("h_ef", high, d)
    if low > high:
        raise Refusal(message("catalog_reversed_range"))
    return low if low == high else (low, high)


def read_classes(names: tuple[str, str]) -> tuple[float, float]:
    low, high = (cube_strength(name) for name in names)
    if low is None or high is None:
        raise Refusal(message("catalog_bad_class", name=names[0] if low is None else names[1]))
    if low > high:
        raise Refusal(message("catalog_reversed_range"))
    return low, high
