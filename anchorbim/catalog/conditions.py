"""When a printed value holds: for which variant, concrete, temperature range, drilling method, bolt or plate."""

import operator
import re
from collections.abc import Collection, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import Literal

from anchorbim.catalog.refusal import Refusal
from anchorbim.core.messages import message
from anchorbim.core.spelling import fold, nearest

Axis = Literal["variant", "concrete", "temperature_range", "drilling", "grade"]
Drilling = Literal["hammer", "hollow-bit", "diamond", "diamond-roughened", "water-saturated", "flooded"]

REFERENCE_CUBE = 25.0
"""C20/25, for which the tables are printed."""

_CLASS = re.compile(r"c ?\d{1,3}/(\d{1,3})|b ?(\d{1,3}(?:\.5)?)")
_LIMIT = re.compile(r"(t_fix|h_ef) ?(<=|>=|<|>) ?(\d+(?:\.\d+)?)")
_COMPARE = {"<": operator.lt, "<=": operator.le, ">": operator.gt, ">=": operator.ge}


@dataclass(frozen=True, slots=True)
class Options:
    """The choices that pick one row of a table."""

    f_cube: float
    concrete: Literal["cracked", "uncracked"]
    temperature_range: str = ""
    drilling: str = ""
    grade: str = ""


@dataclass(frozen=True, slots=True)
class Limit:
    name: str
    sign: str
    bound: float

    def __str__(self) -> str:
        return f"{self.name} {self.sign} {self.bound:g}"


@dataclass(frozen=True)
class When:
    variants: tuple[frozenset[str], ...] = field(default=(), compare=False)
    """A variant must have one word of each set. Once a row is given to its variants this no longer tells rows apart."""
    options: tuple[tuple[Axis, tuple[str, ...]], ...] = ()
    from_class: str = ""
    f_cube: float = 0.0
    limits: tuple[Limit, ...] = ()

    @cached_property
    def key(self) -> str:
        """Equal for equal conditions and quick to look up; empty for a value that always holds."""
        return "" if self == ALWAYS else repr((self.options, self.from_class, self.limits))

    def suits(self, tags: Collection[str]) -> bool:
        return all(not words.isdisjoint(tags) for words in self.variants)

    def holds(self, options: Options) -> bool:
        return options.f_cube >= self.f_cube and all(getattr(options, axis) in words for axis, words in self.options)

    def within(self, geometry: Mapping[str, float]) -> bool:
        return all(
            limit.name in geometry and _COMPARE[limit.sign](geometry[limit.name], limit.bound) for limit in self.limits
        )


ALWAYS = When()


def cube_strength(name: str) -> float | None:
    found = _CLASS.fullmatch(fold(name))
    return float(found[1] or found[2]) if found else None


def read_when(text: str, vocabulary: Mapping[str, Axis]) -> When:
    variants: list[frozenset[str]] = []
    options: list[tuple[Axis, tuple[str, ...]]] = []
    limits: list[Limit] = []
    from_class, f_cube = "", 0.0
    for clause in filter(None, (" ".join(part.split()) for part in text.split(","))):
        if limit := _LIMIT.fullmatch(clause):
            limits.append(Limit(limit[1], limit[2], float(limit[3])))
        elif clause not in vocabulary and (strength := cube_strength(clause)):
            from_class, f_cube = clause, strength
        else:
            words = tuple(clause.split(" or "))
            axis = _axis(words, vocabulary)
            if axis == "variant":
                variants.append(frozenset(words))
            else:
                options.append((axis, words))
    return When(tuple(variants), tuple(sorted(options)), from_class, f_cube, tuple(limits))


def _axis(words: tuple[str, ...], vocabulary: Mapping[str, Axis]) -> Axis:
    for word in words:
        if word not in vocabulary:
            raise Refusal(message("catalog_unknown_condition", word=word, nearest=nearest(word, vocabulary)))
    if len({vocabulary[word] for word in words}) > 1:
        raise Refusal(message("catalog_mixed_condition", words=words))
    return vocabulary[words[0]]


def vocabulary_of(
    tags: Collection[str], temperatures: Collection[str], drilling: Collection[str], grades: Collection[str]
) -> dict[str, Axis]:
    groups: dict[Axis, Collection[str]] = {
        "variant": tags,
        "concrete": ("cracked", "uncracked"),
        "temperature_range": temperatures,
        "drilling": drilling,
        "grade": grades,
    }
    vocabulary: dict[str, Axis] = {}
    for axis, words in groups.items():
        for word in words:
            if vocabulary.setdefault(word, axis) != axis:
                raise Refusal(message("catalog_word_twice", word=word))
    return vocabulary
