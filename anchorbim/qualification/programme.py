"""The series of chapter 9, and which of them a base and a use call for."""

from collections.abc import Collection, Iterator
from dataclasses import dataclass
from typing import Any, Literal

from anchorbim.core.messages import Message, message
from anchorbim.qualification.declaration import Base, Declaration
from anchorbim.qualification.findings import Bar

Key = tuple[str, str]
"""A series's number and its condition."""
Action = Literal["tension", "shear", "torque"]

UNCRACKED = ("1.1", "1.2", "1.3")
CRACKED = ("1.4", "1.5", "1.6")
SHEAR = ("1.7", "1.8")
TORQUE = ("1.10", "2.8")
LIMITS: dict[str, dict[str, float]] = {  # [α] by condition: tables 8, 9 and 13
    "2.1": {"": 0.95},
    "2.2": {"min-drill": 1.0, "max-drill": 0.8},
    "2.3": {"": 0.75},
    "2.4": {"dry": 0.8, "wet": 0.8},
    "2.5": {"cold": 1.0, "cold-setting": 1.0, "long-heat": 1.0, "short-heat": 0.8},
    "2.6": {"normal": 0.9, "long-heat": 0.9},
    "2.7": {"24h": 0.9, "500h": 1.0},
    "2.9": {"": 1.0},
    "2.10": {"": 0.9},
}
SERIES = (*UNCRACKED, *CRACKED, *SHEAR, "1.9", "1.10", *(f"2.{number}" for number in range(1, 11)))
UNDECLARED_BASE = Base("concrete")

_COUNTS = {"1.9": 4, "1.10": 10, "2.9": 3}
_IN_EVERY_SCHEME = ("2.4", "2.5", "2.6", "2.9")
_CONCRETE_TENSION = ((*UNCRACKED, *CRACKED), ("1.2", "1.5"), ("1.1", "1.2"), ("1.2",), ("1.2",))
_CONCRETE_CLASSES = dict(zip((*UNCRACKED, *CRACKED), (15.0, 25.0, 60.0) * 2, strict=True))


@dataclass(frozen=True, slots=True)
class Planned:
    id: str
    condition: str
    count: int
    strength: float
    waiver: str = ""
    """The clause under which it may be left out."""

    @property
    def key(self) -> Key:
        return self.id, self.condition


def label(key: Key) -> str:
    return " ".join(filter(None, key))


def title(key: Key) -> Message:
    id, condition = key
    if id not in SERIES:
        return message("series_title_unknown")
    name = message(f"series_title_{id.replace('.', '_')}")
    if condition not in LIMITS.get(id, ()) or not condition:
        return name
    return message("series_title_with", name=name, condition=message(f"series_at_{condition.replace('-', '_')}"))


def action(id: str) -> Action:
    return "torque" if id in TORQUE else "shear" if id in SHEAR else "tension"


def bars(id: str) -> Bar:
    """What a fault in the series, or the lack of it, stands in the way of."""
    return "shear" if id in SHEAR else "passport" if id in ("1.9", "1.10") else "tension"


def is_cracked(id: str) -> bool:
    return id in (*CRACKED, "2.3", "2.10")


def least_count(id: str) -> int:
    return _COUNTS.get(id, 5)


def nominal_strength(key: Key, base: Base) -> float:
    """In MPa. The smallest drill is tested in the strongest concrete that the scheme has a standard series for."""
    (id, condition), (low, high) = key, base.strength_range
    if base.kind != "concrete":
        return high if id == "1.2" else low
    if condition == "min-drill" and base.scheme == 1:
        return high
    return _CONCRETE_CLASSES.get(id, 25.0 if id.startswith("2.") else low)


def references(key: Key, base: Base | None) -> tuple[str, ...]:
    """The standard series that another may be compared with, the first choice first."""
    family = CRACKED if is_cracked(key[0]) else UNCRACKED
    if base is None:
        return family if key[0] == "1.9" else (family[1], family[0], family[2])
    if base.kind != "concrete":
        return ("1.1",)
    return tuple(id for id in family if _CONCRETE_CLASSES[id] == nominal_strength(key, base))


def programme(declaration: Declaration) -> tuple[Planned, ...]:
    return tuple(
        Planned(id, condition, least_count(id), nominal_strength((id, condition), declaration.base), waiver)
        for id in (*_standard(declaration.base), *_special(declaration))
        for waiver in [_waiver(id, declaration)]
        for condition in LIMITS.get(id, ("",))
    )


def programme_json(declaration: Declaration, language: str) -> dict[str, Any]:
    return {
        "programme": [
            {"id": item.id, "condition": item.condition or None, "n": item.count, "strength": item.strength}
            | {"waiver": item.waiver or None, "title": title(item.key).text(language)}
            for item in programme(declaration)
        ]
    }


def least_programme(present: Collection[str]) -> tuple[str, ...]:
    """The special series that every scheme with these standard series has, whatever the base."""
    return (*(() if set(CRACKED).isdisjoint(present) else ("2.3",)), *_IN_EVERY_SCHEME)


def _standard(base: Base) -> Iterator[str]:
    yield from _CONCRETE_TENSION[base.scheme - 1] if base.kind == "concrete" else ("1.1", "1.2")
    yield from ("1.7", "1.9") if base.is_far_from_edges else ("1.7", "1.8", "1.9")
    if base.kind not in ("lightweight", "solid-masonry"):
        yield "1.10"


def _special(declaration: Declaration) -> Iterator[str]:
    base, hammered = declaration.base, declaration.anchor.setting == "hammered"
    left_out = {"2.8" if hammered else "2.1"}
    left_out |= set() if base.is_cracked else {"2.3", "2.10"}
    left_out |= {"2.2", "2.7"} if base.kind == "aerated" else set()
    return (id for id in SERIES if id.startswith("2.") and id not in left_out)


def _waiver(id: str, declaration: Declaration) -> str:
    anchor, base = declaration.anchor, declaration.base
    wide_apart = anchor.s_min >= 4 * anchor.c_min
    deep = base.kind == "concrete" and base.strength_range[0] >= 25 and (anchor.h_ef or 0) > 4 * anchor.d_nom
    waivers = (
        ("1.7", deep, "11.7.1.2"),
        ("1.8", base.kind == "hollow-masonry" and anchor.c_min >= 100, "9.4.3"),
        ("1.8", base.kind == "aerated" and wide_apart, "9.4.4"),
        ("1.10", wide_apart, "9.4.5"),
        ("2.10", True, "11.5.6"),
        (id, declaration.carried and id in declaration.carried.alpha, "9.1.5, 9.4.6"),
    )
    return next((clause for series, holds, clause in waivers if series == id and holds), "")
