"""Cuts a product's name into atoms, so that spacing, hyphens, letter case and alphabet no longer matter."""

import re
from functools import lru_cache

from anchorbim.core.spelling import fold

Atoms = tuple[str, ...]

STAINLESS = frozenset({"A2", "A4", "HCR"})
MATERIALS: dict[str, frozenset[str]] = {
    "a2": frozenset({"A2"}),
    "a4": frozenset({"A4"}),
    "hcr": frozenset({"HCR"}),
    "stainless": STAINLESS,
    "fvz": frozenset({"hot-dip"}),
    "gvz": frozenset({"zinc"}),
    "galvanised": frozenset({"zinc", "hot-dip"}),
}
_STEEL_SOURCES = tuple(fold(word) for word in ("material", "grade", "материал", "класс прочности"))
GRADE = re.compile(r"\d+\.\d|s\d\d0|a[24]-50")

# Lower case only: a capital С or В is part of a name.
_PREPOSITIONS = re.compile(r"(?<![\w-])(?:с|со|в|на|к|и|из|от|по|для)\s+(?=\w)")
_SYNONYMS = tuple(
    (re.compile(rf"(?<![^\W\d_])(?:{fold(spellings)})(?![^\W\d_])"), f" {atom} ")
    for atom, spellings in {
        "hilti": "хилти",
        "hef": r"h[ _]?ef+",
        "fischer": "фишер|fisher",
        "rebar": r"арматур\w*|reinforcing bar",
        "a4": r"1\.4401|1\.4404|1\.4571|(?:aisi ?|ss ?)316l?",
        "a2": r"1\.4301|(?:aisi ?|ss ?)304",
        "hcr": r"1\.4529",
        "stainless": r"нерж\w*|коррозионно\w*|inox|edelstahl|rostfrei|nichtrostend\w*|ss|sst",
        "fvz": r"hdg|hot[ -]?dip\w*(?: galvani[sz]ed)?|feuerverzinkt|горяч\w*(?: о?цинк\w*)?",
        "galvanised": r"galvanized|galv|оцинк\w*|verzinkt|zinc|zn",
    }.items()
)
_COUNTS = re.compile(fold(r"(?<![\w.,])\d{1,2} ?(?:(?:шт|pcs|pc|stk|nos|no|off)\b|x(?= ?m ?\d))"))
_FIXTURE = re.compile(r"(?<=[^\W_])/\d{1,3}(?!\d|[.,]\d)")
"""`12/10`: the thickness that the anchor holds is no part of its data."""
_ATOM = re.compile(
    r"(?P<bar>(?<![\w-])[abs](?P<f_yk>[2-6]\d0)[abc]?(?!\w))"
    r"|(?P<stainless>(?<![^\W\d_])a[24](?![\d]|\.\d))(?P<strength>-[578]0(?!\d))?"
    r"|(?P<grade>(?<![m\d])(?:[3-9]|10|12)[.,][689](?!\d|[.,]\d))"
    r"|[0-9]+|ø|[^\W\d_ø]+"
)
_SIGNS = str.maketrans("⌀∅*", "øøx")


@lru_cache(maxsize=8192)
def atoms(text: str) -> Atoms:
    """`Анкер HST3-R М12х115` is `ahkep hst 3 r m 12 x 115`."""
    folded = _COUNTS.sub(" ", fold(_PREPOSITIONS.sub(" ", text)).translate(_SIGNS))
    folded = _FIXTURE.sub(" ", folded)
    for spelling, atom in _SYNONYMS:
        folded = spelling.sub(atom, folded)
    found: list[str] = []
    for match in _ATOM.finditer(folded):
        if match["bar"]:
            found.append(f"s{match['f_yk']}")
        elif match["stainless"]:
            # Class 70 is what the tables assume and 80 is stronger; 50 is another grade.
            found += [match["stainless"], *([match[0]] if match["strength"] == "-50" else [])]
        else:
            found.append(match[0].replace(",", "."))
    return tuple(found)


def is_steel_source(source: str) -> bool:
    """Whether a property of this name says what steel a part is made of."""
    return any(word in fold(source) for word in _STEEL_SOURCES)
