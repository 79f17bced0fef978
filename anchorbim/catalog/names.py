"""Decides which product a text names.

A text names a product when it holds every word of the name, its size agrees, and nothing is left over that could
make it another product: a suffix, a generation number, another steel, another maker. Prose around the name is ignored.
"""

import difflib
import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache
from itertools import pairwise

from anchorbim.catalog.atoms import GRADE, MATERIALS, STAINLESS, Atoms, atoms
from anchorbim.catalog.entry import Entry
from anchorbim.core.spelling import fold

NEAREST = 4

_DIAMETER_SIGNS = frozenset({"m", "ø", "d", "ф"})
_SUFFIX_LENGTH = 4
"""A word this short beside a name is taken for a suffix, unless it is one of the plain words."""
_PLAIN_WORDS = frozenset(
    fold("mm x l hef hnom tfix and with for in of by rod rods bolt stud nut set type typ size dia std тип").split()
)
_SUFFIXES = frozenset(fold("r v plus classic premium ultra super green winter express dynamic плюс").split())
_OTHER_MAKERS = frozenset(
    fold("mungo sormat würth wuerth wurth rawlplug koelner spit ramset dewalt powers mkt chemofast elementa").split()
)
"""Their anchors are not in the catalogue, and must not be taken for cast-in rods or for the project's default."""


@dataclass(frozen=True, slots=True)
class Size:
    """`M12x50` or `12x50`."""

    threaded: bool
    diameter: int
    length: int | None


@dataclass(frozen=True, slots=True, eq=False)
class Form:
    """One way to write a variant's name, and the entries that it stands for with the sizes in their labels."""

    maker: Atoms
    words: tuple[Atoms, ...]
    atoms: frozenset[str]
    entries: list[tuple[Entry, tuple[Size, ...]]]


@dataclass(frozen=True, slots=True)
class Fit:
    entries: tuple[Entry, ...]
    """Those that agree with the text's size, if it has one."""
    sized: bool
    weight: int
    """How many atoms of the text the name explains."""


class Names:
    def __init__(self, entries: Iterable[Entry]) -> None:
        forms: dict[tuple[str, str, tuple[Atoms, ...]], Form] = {}
        for entry in entries:
            for pattern in (*entry.patterns, *entry.stands_for):
                words, sizes = _read_form(pattern, entry.label)
                if words:
                    key = (entry.maker, entry.variant, words)
                    if key not in forms:
                        forms[key] = Form(atoms(entry.maker), words, frozenset(sum(words, ())), [])
                    named = entry if pattern in entry.patterns else _as_stand_in(entry, pattern)
                    forms[key].entries.append((named, sizes))
        self._forms = tuple(forms.values())
        self._nearest: dict[tuple[Atoms, float | None], tuple[str, ...]] = {}
        printed = [form for form in self._forms if form.entries[0][0].edition]
        self._makers = _OTHER_MAKERS.union(form.maker[0] for form in printed if form.maker)
        self._own_makers = {form.maker for form in self._forms if form.maker}
        self._stems = frozenset(form.words[0][0] for form in printed if len(form.words[0][0]) >= 3)
        self._suffixes = frozenset(atom for form in printed for atom in form.atoms if atom.isalpha())

    def whole(self, text: str) -> list[Fit]:
        """The names that the text holds in full; of two that overlap, the longer."""
        found = atoms(text)
        present = set(found)
        fits = [fit for form in self._forms if form.atoms <= present and (fit := self._fit(form, found, whole=True))]
        return _best(fits)

    def partial(self, text: str) -> list[Fit]:
        """The names that the text could be the beginning of, or a part of."""
        found = atoms(text)
        telling = {atom for atom in found if atom.isalpha() and len(atom) > 1}
        forms = (form for form in self._forms if not form.atoms.isdisjoint(telling))
        return _best([fit for form in forms if (fit := self._fit(form, found, whole=False))])

    def mentions_product(self, text: str) -> bool:
        """Whether the text has a family's name in it, even a misspelt one. `Hus` and `hit` are just words."""
        stems = self._stems.intersection(atoms(text))
        if any(stem not in text and stem.title() not in text for stem in stems):
            return True
        return bool(self.whole(text) or (stems and self.mentions_maker(text)))

    def mentions_maker(self, text: str) -> bool:
        found = atoms(text)
        return not self._makers.isdisjoint(found) or any(_locate([maker], found) for maker in self._own_makers)

    def nearest(self, text: str, diameter: float | None) -> tuple[str, ...]:
        # Without their element numbers, a model's thousand names are one.
        found = tuple(atom for atom in atoms(text) if not (atom.isdigit() and len(atom) > 3))
        if (found, diameter) not in self._nearest:
            self._nearest[found, diameter] = self._most_alike(found, diameter)
        return self._nearest[found, diameter]

    def _most_alike(self, found: Atoms, diameter: float | None) -> tuple[str, ...]:
        sizes = [size for _, size in _sizes(found, set(), bare_after=set()) if size.threaded]
        wanted = sizes[0].diameter if sizes else diameter
        materials = frozenset().union(*(MATERIALS.get(atom, ()) for atom in found))
        letters = " ".join(found)

        def likeness(form: Form) -> float:
            shared = sum(min(len(atom), 3) for atom in form.atoms.intersection(found) if atom != "stainless")
            spelling = difflib.SequenceMatcher(None, " ".join(sum(form.words, ())), letters).ratio()
            bonus = 3 * (form.words[0][0] in found) + 2 * (form.entries[0][0].material in materials)
            bonus += 3 * any(entry.d == wanted for entry, _ in form.entries)
            return shared + bonus + 4 * spelling - 0.5 * len(form.atoms.difference(found))

        names: dict[str, None] = {}
        for form in sorted(self._forms, key=likeness, reverse=True)[: 3 * NEAREST]:
            names[min(form.entries, key=lambda item: abs(item[0].d - (wanted or 12)))[0].name] = None
        return tuple(names)[:NEAREST]

    def _fit(self, form: Form, text: Atoms, whole: bool) -> Fit | None:
        named = _locate(form.words, text) if whole else {n for n, atom in enumerate(text) if atom in form.atoms}
        if not named or self._foreign(form, text) or (whole and _too_slight(form, text, named)):
            return None
        sized = list(_sizes(text, named, bare_after=named | _makers_at(form, text)))
        words = named | _echoes(form.words, text)
        start, taken = min(words), words.union(*(places for places, _ in sized))
        if self._has_suffix(form, text, start, taken):
            return None
        sizes = [size for _, size in sized]
        entries = [entry for entry, label in form.entries if _all_agree(sizes, label, entry)]
        steels = [entry for entry in (_with_steel(entry, text, form) for entry in entries) if entry]
        return Fit(_at_named_depth(steels, text), bool(sizes), _weight(form, text)) if steels else None

    def _foreign(self, form: Form, text: Atoms) -> bool:
        """Another maker or another family is named too."""
        others = set(text) - form.atoms - set(form.maker)
        own_stems = {atom for pattern in form.entries[0][0].patterns for atom in _pattern_atoms(pattern)}
        return not others.isdisjoint(self._makers | (self._stems - own_stems))

    def _has_suffix(self, form: Form, text: Atoms, start: int, taken: set[int]) -> bool:
        """Looks inside the name, and after it up to the first word of prose or the first mark, such as `BP-1`."""
        last = max(taken)
        sized = any(text[n].isdigit() and text[n] not in form.atoms for n in taken)
        for n, atom in enumerate(text[start:], start):
            if n in taken or atom in form.maker or atom in _PLAIN_WORDS or _is_steel(atom):
                continue
            if atom.isdigit():
                if len(atom) < 4 and n < last and text[n - 1] in form.atoms:
                    return True
                continue
            numbered = "".join(text[n + 1 : n + 2]).isdigit()
            if atom in _SUFFIXES or (atom in self._suffixes and (len(atom) > 1 or not numbered)):
                return True
            if len(atom) <= _SUFFIX_LENGTH and atom.isascii() and not (numbered and sized and n > last):
                return True
            if n > last:
                return False
        return False


@lru_cache(maxsize=4096)
def _pattern_atoms(pattern: str) -> Atoms:
    return atoms(pattern.replace("{label}", " "))


@lru_cache(maxsize=4096)
def _read_label(label: str) -> tuple[tuple[Atoms, ...], tuple[Size, ...]]:
    found = atoms(label)
    sized = list(_sizes(found, set(), bare_after=set(range(-1, len(found)))))
    taken = set().union(*(places for places, _ in sized))
    return tuple((atom,) for n, atom in enumerate(found) if n not in taken), tuple(size for _, size in sized)


def _read_form(pattern: str, label: str) -> tuple[tuple[Atoms, ...], tuple[Size, ...]]:
    words = tuple(filter(None, map(_pattern_atoms, pattern.split())))
    extra, sizes = _read_label(label)
    return words + extra, sizes


def _weight(form: Form, text: Atoms) -> int:
    """Counts the atoms of the name's words, and of their beginnings from two atoms on, that the text holds."""
    return sum(
        max((n for n in range(min(2, len(word)), len(word) + 1) if _locate([word[:n]], text)), default=0)
        for word in form.words
    )


def _best(fits: list[Fit]) -> list[Fit]:
    most = max((fit.weight for fit in fits), default=0)
    return [fit for fit in fits if fit.weight == most]


def _as_stand_in(entry: Entry, pattern: str) -> Entry:
    return replace(entry, asked_as=pattern.replace("{label}", entry.label))


def _locate(words: Sequence[Atoms], text: Atoms) -> set[int]:
    """Everywhere that the words stand in the text; nowhere unless all of them do."""
    places: set[int] = set()
    for word in words:
        starts = [n for n in range(len(text)) if text[n : n + len(word)] == word]
        if not starts:
            return set()
        places.update(n + offset for n in starts for offset in range(len(word)))
    return places


def _echoes(words: Sequence[Atoms], text: Atoms) -> set[int]:
    """Where a word's beginning comes again, as in a family and its type: `HST3:HST3-R M12`."""
    return set().union(*(_locate([word[:length]], text) for word in words for length in range(1, len(word))))


def _makers_at(form: Form, text: Atoms) -> set[int]:
    return {n for n, atom in enumerate(text) if atom in form.maker}


def _too_slight(form: Form, text: Atoms, named: set[int]) -> bool:
    """A name of a letter or two needs its maker's, or to open the text with a size. `R 20` is a round bar."""
    letters = len("".join(form.words[0]))
    numbered = any(atom.isdigit() for atom in form.atoms)
    if letters > 2 or numbered or _makers_at(form, text):
        return False
    return 0 not in named or not ("m" in text or (letters == 2 and "".join(text[1:2]).isdigit()))


def _sizes(text: Atoms, named: set[int], bare_after: set[int]) -> Iterator[tuple[range, Size]]:
    """A number is a size after M or Ø, or straight after a word of the name if no size has come yet."""
    end = 0
    for n, atom in enumerate(text):
        if n < end or n in named or not re.fullmatch(r"\d{1,3}", atom):
            continue
        signed = n > 0 and text[n - 1] in _DIAMETER_SIGNS and n - 1 not in named
        if signed or (n - 1 in bare_after and not end):
            has_length = text[n + 1 : n + 2] == ("x",) and "".join(text[n + 2 : n + 3]).isdigit()
            length = int(text[n + 2][:6]) if has_length else None
            end = n + 3 if has_length else n + 1
            yield range(n - signed, end), Size(n > 0 and text[n - 1] == "m", int(atom), length)


def _all_agree(sizes: Sequence[Size], label: tuple[Size, ...], entry: Entry) -> bool:
    """In `HDA-T 22-M12x125` the first number is the drill, which the label does not have."""
    if len(sizes) == 2 and all(own.threaded for own in label):
        drill, thread = sizes
        if thread.threaded and not drill.threaded and 1 < drill.diameter / entry.d <= 2:
            sizes = [thread]
    return all(_agrees(size, label, entry) for size in sizes)


def _agrees(size: Size, label: tuple[Size, ...], entry: Entry) -> bool:
    """A length counts only where the label has one: `M12x50` is a size of HKD, but just a length of HST3."""
    like = [own for own in label if own.threaded == size.threaded]
    if not like and size.diameter != entry.d:
        return False
    candidates = like or [own for own in label if own.diameter == size.diameter]
    return not candidates or any(
        own.diameter == size.diameter and (None in (own.length, size.length) or own.length == size.length)
        for own in candidates
    )


def is_made_of(entry: Entry, text: Iterable[str]) -> bool:
    """Whether the entry is of every material in the text. One that states none is taken to be zinc plated."""
    return all((entry.material or "zinc") in MATERIALS[atom] for atom in text if atom in MATERIALS)


def _with_steel(entry: Entry, text: Atoms, form: Form) -> Entry | None:
    """The entry with the bolt grade that the text gives, or None where the text names a steel that it is not."""
    rest = [atom for atom in text if atom not in form.atoms]
    if not is_made_of(entry, rest):
        return None
    grades = {atom for atom in rest if GRADE.fullmatch(atom)}
    if not grades:
        return entry
    offered = {fold(grade): grade for grade in entry.grades}
    if len(grades) == 1 and (grade := offered.get(min(grades))):
        return _with_grade(entry, grade)
    own = {atom for atom in _pattern_atoms(entry.variant) if GRADE.fullmatch(atom)}
    # A modeller's stock bolt grade says nothing about an anchor that comes in one carbon steel only.
    one_steel = not offered and not own and entry.kind == "mechanical" and entry.material not in STAINLESS
    return entry if grades == own or one_steel else None


@lru_cache(maxsize=4096)
def _with_grade(entry: Entry, grade: str) -> Entry:
    return replace(entry, grade=grade)


def _at_named_depth(entries: list[Entry], text: Atoms) -> tuple[Entry, ...]:
    """`hef=50` in a name asks for that depth; `hef2` is only a maker's label for one."""
    depths = [int(value) for key, value in pairwise(text) if key == "hef" and re.fullmatch(r"\d{2,4}", value)]
    return tuple(_with_depth(entry, min(depths)) if depths else entry for entry in entries)


@lru_cache(maxsize=4096)
def _with_depth(entry: Entry, h_ef: int) -> Entry:
    return replace(entry, asked_depth=float(h_ef))


def _is_steel(atom: str) -> bool:
    return atom in MATERIALS or bool(GRADE.fullmatch(atom))
