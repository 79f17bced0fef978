"""Structural steels by name: EN 1993-1-1 table 3.1, GOST 27772, GOST 19281 and ASTM. Strengths are in MPa."""

import re
from dataclasses import dataclass
from functools import lru_cache

from anchorbim.core.spelling import fold

ELASTIC_MODULUS = 210_000.0


@dataclass(frozen=True, slots=True)
class Steel:
    name: str
    pattern: str
    """Finds it in folded text, where Cyrillic С reads as c."""
    yields: tuple[tuple[float, float], ...]
    """The yield strength up to each thickness in mm; the last holds beyond its thickness too."""
    f_u: float
    """The least tensile strength over those thicknesses."""

    def f_y(self, thickness: float) -> float:
        return next((f_y for limit, f_y in self.yields if thickness <= limit + 0.01), self.yields[-1][1])


STEELS = (
    Steel("С235", r"c ?235|b?ct ?3", ((20, 235), (40, 225), (100, 215), (200, 195)), 360),
    Steel("С245", r"c ?245", ((20, 245), (40, 235), (100, 215), (200, 195)), 370),
    Steel("С255", r"c ?255", ((20, 245), (40, 235), (100, 215), (200, 195)), 370),
    Steel("С345", r"c ?345", ((10, 345), (20, 325), (40, 305), (60, 285), (80, 275), (160, 265)), 430),
    Steel("09Г2С", r"09г2c|09g2s", ((10, 345), (20, 325), (32, 305), (60, 285), (80, 275), (160, 265)), 430),
    Steel("С355", r"c ?355", ((16, 355), (40, 345), (60, 335), (80, 325), (100, 315), (160, 295)), 470),
    Steel("С390", r"c ?390", ((50, 390), (160, 295)), 520),
    Steel("S235", r"s ?235", ((40, 235), (100, 215), (200, 185)), 360),
    Steel("S275", r"s ?275", ((40, 275), (80, 255), (100, 235), (200, 215)), 410),
    Steel("S355", r"s ?355", ((40, 355), (80, 335), (100, 315), (200, 285)), 470),
    Steel("S420", r"s ?420", ((40, 420), (80, 390), (200, 330)), 500),
    Steel("S460", r"s ?460", ((40, 460), (80, 430), (200, 370)), 530),
    Steel("A36", r"a ?36", ((200, 250),), 400),
    Steel("A572-50", r"a ?572\W*(?:gr\w*\W*)?50|a ?992", ((100, 345),), 450),
)
_BY_NAME = {steel.name: steel for steel in STEELS}
WEAKEST_RUSSIAN, WEAKEST_EUROPEAN = _BY_NAME["С235"], _BY_NAME["S235"]


@lru_cache(maxsize=1024)
def read_steel(text: str) -> Steel | None:
    """The steel that a text names, the weakest if it names several."""
    folded = fold(text)
    named = (steel for steel in STEELS if re.search(rf"(?<![^\W_])(?:{steel.pattern})(?!\d)", folded))
    return min(named, key=lambda steel: steel.f_y(20), default=None)
