"""Concrete classes as people write them. Where a spelling has two meanings, it takes the weaker."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import lru_cache

from anchorbim.core.anchorage import Hint
from anchorbim.core.concrete import Concrete
from anchorbim.core.messages import Message, message
from anchorbim.materials.concrete_classes import B_CLASSES, CUBE_BY_CYLINDER, by_cube, by_cylinder
from anchorbim.materials.kinds import MaterialKind, kind_by_words, says_concrete, spelled, words

MPA_PER_PSI = 0.00689476
_MPA_PER_MARK = 0.0980665
_CLASS_PER_MARK = _MPA_PER_MARK * (1 - 1.64 * 0.135)
"""An old mark is a mean strength in kgf/cm²; a class is its 5 % fractile at a variation of 13.5 %."""
_PLAUSIBLE = (5.0, 120.0)
_HEAVIEST_LIGHTWEIGHT = 2000

_START = r"(?:(?<![^\W_])|(?<=бetoh)|(?<=beton)|(?<=concrete)|(?<=kлacc)|(?<=kл))"
_END = r"(?![.,]?\d| ?(?:[x*] ?\d|mm|cm|%))"
_PAIR = re.compile(_START + r"(?:c|concrete|beton|бetoh)[ _-]?(\d{1,3}) ?([-/\\_ ]) ?(\d{2,3}(?:[.,]5)?)" + _END)
_B_CLASS = re.compile(_START + r"b[ -]?(\d{1,3}(?:[.,_]5(?!\d))?)(?:[.,]0)?" + _END)
_C_CLASS = re.compile(_START + r"(?<!['′’])c ?(\d\d)(?! ?[-/] ?\d)" + _END)
_MARK = re.compile(_START + r"m[ -]?(\d[05]0)" + _END)
_MORTAR_MARK = re.compile(_START + r"m[ -]?(5|10|15|20|25|50|75|\d[05]0)" + _END)
_DENSITY = re.compile(_START + r"[dд][ -]?(\d{1,2}[05]0)" + _END)
_STRENGTH = re.compile(r"(?<![\d.,])(\d{1,2}[ ,]\d00|\d{1,5}(?:[.,]\d+)?)[ _-]?(psi|ksi|mpa|mпa|[nh]/mm\^?2)")
_CYLINDER = words(r"<f ?_?ck(?!.?cube)|<f['′’]c|<fc['′’]|cylind|цилиндр")
_NOT_CHARACTERISTIC = words(r"tensi|растяж|flexur|shear|yield|modul|модул|<f_?c(t|m)|<mean>|средн")

_MATERIAL_SOURCE = words("materia|материал|grade|class|класс|concrete|beton|бетон|quality|kwaliteit|g(ü|ue)te")
_STRENGTH_SOURCE = words(r"strength|compressi|прочност|festigkeit|sterkte|resistance|<f_?c(k|u)|<f['′’]c")
_OTHER_SOURCE = words("fire|огне|пожар|brand|<feu>|cover|защитн|rebar|reinforc|арматур")


@dataclass(frozen=True, slots=True)
class Unsuitable:
    """A base that the rules for normal-weight concrete do not cover."""

    reason: Message


@lru_cache(maxsize=4096)
def read_concrete(text: str) -> Concrete | Unsuitable | None:
    """For text that is meant to give a class: a setting or a material. Of several classes it takes the lowest."""
    kind = kind_by_words(text)
    name = spelled(text)
    if kind == "masonry":
        return Unsuitable(message("base_is_masonry", material=text))
    if kind == "lightweight" or (kind in ("concrete", "unknown") and _is_light(name)):
        return Unsuitable(message("base_is_lightweight", material=text))
    if kind not in ("concrete", "blinding", "unknown"):
        return None
    return _weakest(_classes(name)) or _weakest(_marks(name)) or _weakest(_strengths(name))


def mortar_strength(hints: Iterable[Hint]) -> float | None:
    """The least compressive strength, in MPa, that the names and materials of a grout or screed state."""
    names = [spelled(hint.text) for hint in hints if kind_by_words(hint.text) in ("grout", "concrete")]
    strengths = [concrete.f_cube for name in names for concrete in (*_classes(name), *_strengths(name))]
    marks = [int(mark) for name in names for mark in _MORTAR_MARK.findall(name)]
    # Up to 20 a mark is the European one, in MPa; from 25 it is the Russian one, in kgf/cm².
    return min([*strengths, *(mark if mark <= 20 else round(mark * _MPA_PER_MARK, 1) for mark in marks)], default=None)


def material_kind(text: str) -> MaterialKind:
    """What a material is. A bare `C24` or `C30` may be timber, and stays `unknown`."""
    kind = kind_by_words(text)
    if kind not in ("concrete", "unknown"):
        return kind
    name = spelled(text)
    if _is_light(name):
        return "lightweight"
    only_concrete = _weakest(_pairs(name)) or _weakest(_b_classes(name)) or _weakest(_strengths(name))
    return "concrete" if only_concrete else kind


def concrete_from_hints(hints: Iterable[Hint]) -> tuple[Concrete | Unsuitable, Hint] | None:
    """The class of one element, and the hint that gave it.

    Classes in materials and properties come first, then strength properties, then names, since a beam may well be
    called B25. Within each of the three, an unsuitable base outweighs a class, and the lowest class the others.
    """
    ranked = [(*reading, hint) for hint in hints if (reading := _read_hint(hint))]
    if not ranked:
        return None
    _, found, hint = min(ranked, key=lambda item: (item[0], item[1].f_cube if isinstance(item[1], Concrete) else 0))
    return found, hint


@lru_cache(maxsize=4096)
def _read_hint(hint: Hint) -> tuple[int, Concrete | Unsuitable] | None:
    source = spelled(hint.source)
    label = source if source.startswith("material") and "strength" not in source else source.rpartition(".")[2]
    if _OTHER_SOURCE.search(label) or _NOT_CHARACTERISTIC.search(label):
        return None
    if _STRENGTH_SOURCE.search(label) and not _weakest(_classes(spelled(hint.text))):
        text = f"{hint.text} MPa" if re.fullmatch(r"\d\d([.,]\d+)?", hint.text.strip()) else hint.text
        found = read_concrete(f"fck {text}" if _CYLINDER.search(label) else text)
        return (0 if isinstance(found, Unsuitable) else 1, found) if found else None
    found = read_concrete(hint.text)
    if found is None:
        return None
    if _MATERIAL_SOURCE.search(label) or _STRENGTH_SOURCE.search(label) or kind_by_words(hint.text) == "lightweight":
        return 0, found
    return (2, found) if says_concrete(hint.text) or kind_by_words(hint.text) == "masonry" else None


def _is_light(name: str) -> bool:
    return any(200 <= int(density) <= _HEAVIEST_LIGHTWEIGHT for density in _DENSITY.findall(name))


def _weakest(classes: Iterable[Concrete]) -> Concrete | None:
    return min(classes, key=lambda concrete: concrete.f_cube, default=None)


def _number(text: str) -> float:
    return float(text.replace(",", ".").replace("_", "."))


def _classes(name: str) -> list[Concrete]:
    return [*_pairs(name), *_b_classes(name)] or list(_single_c_classes(name))


def _pairs(name: str) -> Iterator[Concrete]:
    for cylinder, separator, cube in _PAIR.findall(name):
        f_ck, f_cube = float(cylinder), _number(cube)
        national = separator == "/" and 6 <= f_ck <= 100 and 1.15 <= f_cube / f_ck <= 1.3
        if national or CUBE_BY_CYLINDER.get(int(cylinder)) == f_cube:
            yield Concrete(f"C{f_ck:g}/{f_cube:g}", f_ck, f_cube)


def _b_classes(name: str) -> Iterator[Concrete]:
    for number in map(_number, _B_CLASS.findall(name)):
        if number in B_CLASSES:
            yield by_cube(f"B{number:g}", number)


def _single_c_classes(name: str) -> Iterator[Concrete]:
    """`C30` is a cube strength in some countries and a cylinder strength in others: the cube is the safe reading."""
    for number in map(int, _C_CLASS.findall(name)):
        if number >= 10 and (number % 5 == 0 or (number in CUBE_BY_CYLINDER and says_concrete(name))):
            yield by_cube(f"C{number}", number)


def _marks(name: str) -> Iterator[Concrete]:
    """Brick, mortar and cement have marks too, so one counts only alone or beside the word for concrete."""
    if says_concrete(name) or _MARK.fullmatch(name):
        for mark in map(int, _MARK.findall(name)):
            if reached := [number for number in B_CLASSES if number <= mark * _CLASS_PER_MARK]:
                yield by_cube(f"B{reached[-1]:g}", reached[-1])


def _strengths(name: str) -> Iterator[Concrete]:
    if _NOT_CHARACTERISTIC.search(name):
        return
    for digits, unit in _STRENGTH.findall(name):
        if unit in ("psi", "ksi"):
            psi = _number(re.sub(r"[ ,](?=\d00$)", "", digits)) if unit == "psi" else 1000 * _number(digits.split()[-1])
            if 1000 <= psi <= 15_000:
                yield by_cylinder(f"{psi:g} psi", round(psi * MPA_PER_PSI, 2))
        elif _PLAUSIBLE[0] <= (strength := _number(digits.replace(" ", ""))) <= _PLAUSIBLE[1]:
            if _CYLINDER.search(name):
                yield by_cylinder(f"fck {strength:g} MPa", strength)
            else:
                yield by_cube(f"fck,cube {strength:g} MPa", strength)
