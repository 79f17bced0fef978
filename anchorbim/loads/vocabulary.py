"""What the words of a load table mean, in English and Russian."""

import re
from functools import lru_cache

from anchorbim.core.loads import LoadKind
from anchorbim.core.spelling import fold
from anchorbim.loads.options import FORCES, POSITION
from anchorbim.loads.units import dimension_of, unit_factor


def squeezed(text: str) -> str:
    """A spelling without case, spaces and punctuation."""
    return re.sub(r"[\s_.,:#\-]", "", fold(text.replace("№", "").replace("ё", "е").replace("Ё", "Е")))


def _spellings(names: str) -> list[str]:
    return [squeezed(name) for name in names.split(",")]


_KEY_NAMES = {  # Where a table has two columns for one role, the earlier name here is taken.
    "connection": _spellings(
        "connection, соединение, globalid, guid, mark, марка, марка узла, plate, пластина, база, tag, "
        "support, опора, опоры, member, column, колонна, колонны, узел, узла, node, joint, element, элемент"
    ),
    "combination": _spellings(
        "combination, load combination, combo, comb, сочетание, сочетания, сочетание нагрузок, комбинация, комбинации, "
        "рсн, рсу, output case, load case, case, lc, загружение, загружения, загруж"
    ),
    "kind": _spellings(
        "kind, combination kind, combination type, limit state, situation, design situation, "
        "вид сочетания, тип сочетания, вид комбинации, тип комбинации, предельное состояние, расчетная ситуация"
    ),
}
_NUMBERING = re.compile(fold("^(?:номер|имя|n(?=узла|опоры|загруж|сочетания))|(?:no|nr|number|name|label|id)$"))
_SYMBOLS = {
    **{squeezed(role + suffix): role for role in FORCES for suffix in ("", "Ed", "Sd")},
    **{squeezed(prefix + role): role for role in POSITION for prefix in ("", "global", "координата")},
}
_FORCE_WORD = "axial|normal|shear|force|moment|bending|torsion|продольн|поперечн|изгибающ|крутящ|сил[аы]|усили|момент"
_DESCRIPTION = re.compile(fold(rf"^(?:(?:{_FORCE_WORD})\w* )+"))
_ABOUT_FORCES = re.compile(
    fold(
        rf"{_FORCE_WORD}|tension|uplift|compress|torque|reaction|^loads?\b|vertical|horizontal|kraft|kracht|effort"
        "|реакци|отрыв|растяж|сжат|сдвиг|срез|кручен|^нагрузк|вертикальн|горизонтальн"
    )
)
_FORCE_SYMBOL = re.compile(
    fold(r"(?!n[or]$)[nvqfpmrth][utrkbcnvfm]?[xyz123]{0,2}(ed|sd|[dku]|кр|max|min|макс|мин)?[*'′’+]?")
)
_BRACKETED = re.compile(r"(.*?)[\s,]*[\[(]([^\[\]()]+)[\])]", re.DOTALL)

_KINDS: dict[LoadKind, str] = {
    "ultimate": "ultimate, uls, persistent, transient, основное, основная, предельное, расчетное, 1 гпс, i гпс, 1 пс",
    "accidental": "accidental, als, особое, особая, аварийное, аварийная",
    "short-term": "short-term, short, short-term service, service, sls, sls short, characteristic, frequent, "
    "кратковременное, кратковременная, нормативное, 2 гпс, ii гпс, 2 пс",
    "long-term": "long-term, long, long-term service, sls long, quasi-permanent, длительное, длительная",
    "fire": "fire, пожар, при пожаре, огневое",
}
_KIND_BY_WORD = {word: kind for kind, words in _KINDS.items() for word in _spellings(words)}

_TITLE_UNIT = re.compile(
    r"(?:[:,;=(\[]|\b(?:in|в|and|и)\s|\s[-–—]\s)\s*([^\s,;:()\[\]]+?)\.?(?=\s*(?:$|[,;)\]]|\s(?:and|и)\s))"
)
_UNIT_IN_WORDS = re.compile(
    r"(?:\b(?:in|в) (?:metric )?|[:,(\[] ?)(ton(?:ne)?s?|pounds?|newtons?|kilograms?|(?:тонн|килограмм|ньютон)\w*)\b",
    re.IGNORECASE,
)


def is_total(text: str) -> bool:
    return re.match(r"(total|sum|итого|всего|сумма|σ|∑)(?!\w)", text.casefold()) is not None


def kind_named(text: str) -> LoadKind | None:
    return _KIND_BY_WORD.get(squeezed(text))


@lru_cache(maxsize=4096)
def split_unit(header: str) -> tuple[str, str]:
    """`N [kN]`, `N (kN)`, `N, kN` and `N kN` all give `N` and `kN`."""
    header = header[:200]
    if _symbol(header):  # in `Axial force N` the N is no unit
        return header, ""
    if bracketed := _BRACKETED.fullmatch(header):
        return bracketed[1], bracketed[2].strip()
    for gap in re.finditer(r"[\s,;_/]+", header):
        if gap.start() and dimension_of(header[gap.end() :]):
            return header[: gap.start()], header[gap.end() :]
    return header, ""


@lru_cache(maxsize=4096)
def role_named(header: str) -> tuple[str, int] | None:
    """The role, and how far down the list of its names this one is."""
    name = split_unit(header)[0]
    if role := _symbol(name):
        return role, 0
    for word in (squeezed(name), _NUMBERING.sub("", squeezed(name))):
        for role, names in _KEY_NAMES.items():
            if word in names:
                return role, names.index(word)
    return None


def _symbol(name: str) -> str | None:
    return _SYMBOLS.get(squeezed(_DESCRIPTION.sub("", fold(name))))


def looks_like_force(header: str, unit: str = "") -> bool:
    name, own_unit = split_unit(header)
    if dimension := dimension_of(unit or own_unit):
        return dimension != "length"
    first_word = re.split(r"[\s,]", name.strip())[0]
    if fold(name).endswith("п/п"):  # the serial number of Russian tables
        return False
    return bool(_ABOUT_FORCES.search(fold(name)) or _FORCE_SYMBOL.fullmatch(squeezed(first_word).rstrip("0456789")))


def is_about_units(text: str) -> bool:
    return re.search(r"unit|единиц|\bед[. ]|размерност", text, re.IGNORECASE) is not None


def unusual_unit_in(title: str) -> str | None:
    """A unit other than kN and kN·m that a title seems to state."""
    if in_words := _UNIT_IN_WORDS.search(title[:500]):
        return in_words[1]
    about_units = is_about_units(title)
    for word in re.split(r"[\s,;:=()\[\]]+", title[:500]) if about_units else _TITLE_UNIT.findall(title[:500]):
        factor = unit_factor(word, "force") or unit_factor(word, "moment")
        may_be_a_name = word[:1].isupper() and word[0] not in "NН"
        may_be_the_force = word == "N" and re.search("kN|кН|Vx|Mx", title)
        if factor not in (None, 1.0) and (about_units or not may_be_a_name) and not may_be_the_force:
            return word
    return None
