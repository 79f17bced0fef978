"""Masonry, lightweight and aerated concrete as people write them, against the base that a passport was tested in."""

import re
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Literal

from anchorbim.core.messages import Message, message
from anchorbim.core.product import BaseKind, TestedBase, UnitMaterial
from anchorbim.materials.kinds import kind_by_words, spelled, words

_AERATED = words(
    "aerated|autoclaved|<aac>|ytong|hebel|siporex|aircrete|газо.?(бетон|блок|силикат)|автоклавн|ячеист",
    "(gas|cellen|poren).?beton|beton cellulaire",
)
_FOAMED = words("foam|пено|неавтоклав|non.?autoclav|schuim|schaum|mousse|полистирол|polystyr|арболит|опилко|cellular")
_HOLLOW = words("hollow|perforated|cored|пустотел|щелев|поризован|loch|creu[sx]")
_SOLID = words("solid|полнотел|сплошн|<voll|massie|plein")
_UNITS: dict[UnitMaterial | Literal["concrete"], re.Pattern[str]] = {
    "concrete": words("concrete|<cmu>|beton|бетон|parpaing"),
    "silicate": words("silicate|sand.?lime|силикат|kalk.?[sz]and"),
    "ceramic": words("ceramic|clay|керам|глинян|baksteen|ziegel"),
}
_CLASS = re.compile(r"(?<![^\W_])b ?(\d{1,2}(?:[.,]\d)?)(?!\d)")
_MARK = re.compile(r"(?<![^\W_])m[ -]?(\d{2,3})(?!\d)")
_MORTAR = words(r"(mortar|раствор\w*)[ :]*m[ -]?(\d{1,3})")
_MPA = re.compile(r"(?<![\d.,])(\d{1,2}(?:[.,]\d+)?) ?(?:mpa|mпa)")
_DENSITY = re.compile(r"(?<![^\W_])[dд][ -]?(\d{3,4})(?!\d)")


@dataclass(frozen=True, slots=True)
class OtherBase:
    """What a text says of a base that is not normal-weight concrete. What it leaves open is None."""

    kinds: tuple[BaseKind, ...]
    """That it may be; none for a material that no passport covers."""
    strength: float | None
    density: float | None
    unit_material: str | None
    mortar: float | None

    def contradicts(self, tested: TestedBase) -> bool:
        mortar = _MARK.search(spelled(tested.mortar))
        return (
            tested.base not in self.kinds
            or (self.strength or tested.strength) < tested.strength
            or (self.density is not None and self.density < (tested.density or 0))
            or self.unit_material not in (None, tested.unit_material)
            or (self.mortar is not None and mortar is not None and self.mortar < int(mortar[1]))
        )

    @property
    def is_complete(self) -> bool:
        return len(self.kinds) == 1 and self.strength is not None


def base_safety_factor(kind: BaseKind) -> float:
    """γ_Mc of GOST R 58768, 10.16.1."""
    return 1.73 if kind == "aerated" else 1.5


def class_name(kind: BaseKind, strength: float) -> str:
    """A brick's mark is its strength in tenths of a megapascal."""
    return f"M{10 * strength:g}" if kind.endswith("masonry") else f"B{strength:g}"


def base_name(tested: TestedBase) -> Message:
    kind = message(f"base_kind_{tested.base.replace('-', '_')}")
    return message("tested_base", base=kind, strength=class_name(tested.base, tested.strength))


def read_base(text: str) -> OtherBase:
    """Of several strengths it takes the lowest."""
    name, is_masonry = spelled(text), kind_by_words(text) == "masonry"
    mortar = _least(found[2] for found in _MORTAR.finditer(name))
    marks = [int(mark) / 10 for mark in _MARK.findall(_MORTAR.sub("", name))]
    strength = _least([*(marks if is_masonry else _CLASS.findall(name)), *_MPA.findall(name)])
    unit = next((unit for unit, pattern in _UNITS.items() if is_masonry and pattern.search(name)), None)
    return OtherBase(_kinds(name, is_masonry), strength, _least(_DENSITY.findall(name)), unit, mortar)


def _kinds(name: str, is_masonry: bool) -> tuple[BaseKind, ...]:
    if is_masonry and _HOLLOW.search(name):
        return ("hollow-masonry",)
    if is_masonry:
        return ("solid-masonry",) if _SOLID.search(name) else ("solid-masonry", "hollow-masonry")
    if _FOAMED.search(name) or _HOLLOW.search(name):
        return ()
    if _AERATED.search(name):
        return ("aerated",)
    return ("lightweight",) if kind_by_words(name) == "lightweight" else ("lightweight", "aerated")


def _least(numbers: Iterable[str | float]) -> float | None:
    return min((float(str(number).replace(",", ".")) for number in numbers), default=None)
