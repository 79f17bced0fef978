"""The products that a run can use: the catalogue's, and the user's own."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import cache, cached_property
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING, Any

from anchorbim.catalog.atoms import GRADE, MATERIALS, atoms, is_steel_source
from anchorbim.catalog.entry import Entry
from anchorbim.catalog.family import read_family
from anchorbim.catalog.names import Fit, Names, is_made_of
from anchorbim.catalog.own import read_product
from anchorbim.core.errors import InputError
from anchorbim.core.messages import message
from anchorbim.core.notes import Note, note
from anchorbim.core.resources import CATALOG
from anchorbim.core.spelling import fold
from anchorbim.files.fields import File, reject_unknown
from anchorbim.files.text import read_toml

if TYPE_CHECKING:
    from anchorbim.core.anchorage import Hint

LONGEST_NAME = 400
CANDIDATES = 8
SAME_DIAMETER = 0.26

Found = tuple[Entry, ...] | Note


class Catalog:
    """The user's products are read and checked at once; the built-in files when first needed."""

    def __init__(
        self,
        paths: Iterable[str | PathLike[str]] = (),
        products: Sequence[Mapping[str, Any]] = (),
        project_file: File = "",
    ) -> None:
        """`paths` are product files or folders of them; `products` are the tables of `project_file`."""
        files = dict.fromkeys(file for path in paths for file in _files(Path(path)))
        sources: list[tuple[File, Sequence[Entry]]] = [(file, _read_file(file)) for file in files]
        self._own = _without_repeats([*sources, (project_file, _read_products(products, project_file))])
        # A building repeats a few names many times.
        self._find, self._matching, self._fitting = cache(self._look_up), cache(self._whole), cache(self._in_part)

    @property
    def covers_other_bases(self) -> bool:
        """Whether a user's product has a passport for masonry, or for lightweight or aerated concrete."""
        return any(entry.passport and entry.passport.base != "concrete" for entry in self._own)

    def entries(self) -> tuple[Entry, ...]:
        """A user's product takes the place of a built-in one of the same name."""
        return self._entries

    def find(self, name: str, diameter: float | None = None) -> Found:
        """The depths of the one product that `name` means. A name with no size takes the rod's `diameter`."""
        return self._find(name, diameter)

    def matching(self, name: str) -> tuple[Entry, ...]:
        """Every entry whose name stands in `name` in full, in any size if it gives none."""
        return self._matching(name)

    def recognise(self, hints: Sequence["Hint"], diameter: float | None = None) -> "Hint | None":
        """The hint to give to `find`, or None where no product is mentioned.

        Hints that complete or contradict one another come back joined, so that `find` judges them together.
        """
        hints = [hint for hint in hints if len(hint.text) <= LONGEST_NAME]
        naming = [hint for hint in hints if fold(hint.text) in self._by_name or self._names.mentions_product(hint.text)]
        if not naming:
            return next((hint for hint in hints if self._names.mentions_maker(hint.text)), None)
        steels = [hint for hint in hints if hint not in naming and _tells_steel(hint)]
        for hint in naming:
            found = self.find(hint.text, diameter)
            if not isinstance(found, Note) and self._agree(found[0], naming, steels):
                return hint
        distinct = list({fold(hint.text): hint for hint in (*naming, *steels)}.values())
        return type(naming[0])(
            "; ".join(hint.text for hint in distinct), ", ".join(dict.fromkeys(hint.source for hint in distinct))
        )

    @cached_property
    def _entries(self) -> tuple[Entry, ...]:
        replaced = {fold(entry.name) for entry in self._own}
        return (*(entry for entry in _built_in() if not replaced or fold(entry.name) not in replaced), *self._own)

    @cached_property
    def _by_name(self) -> dict[str, tuple[Entry, ...]]:
        by_name: dict[str, tuple[Entry, ...]] = {}
        for entry in self._entries:
            by_name[fold(entry.name)] = (*by_name.get(fold(entry.name), ()), entry)
        return by_name

    @cached_property
    def _names(self) -> Names:
        # With the replaced entries too: their spellings lead to the products that took their place.
        return Names((*_built_in(), *self._own)) if self._own else _built_in_names()

    def _whole(self, name: str) -> tuple[Entry, ...]:
        if exact := self._by_name.get(fold(name)):
            return exact
        return _entries_of(self._names.whole(name)) if len(name) <= LONGEST_NAME else ()

    def _in_part(self, name: str) -> frozenset[str]:
        """The names of the products that `name` could be about."""
        return frozenset(entry.name for entry in (*self.matching(name), *_entries_of(self._names.partial(name))))

    def _look_up(self, name: str, diameter: float | None) -> Found:
        if exact := self._by_name.get(fold(name)):
            return exact
        if len(name) > LONGEST_NAME:
            return self._unknown(name[:80], diameter)
        whole = self._names.whole(name)
        fits = whole or self._names.partial(name)
        sized = _entries_of(fits, diameter)
        names = tuple(dict.fromkeys(fold(entry.name) for entry in sized))
        if whole and not sized:
            sizes = tuple(dict.fromkeys(entry.size for entry in _entries_of(whole)))
            return note("unverified", "product_size_not_offered", name=name, diameter=diameter, sizes=sizes)
        if len(names) > 1:
            listed = tuple(self._by_name[key][0].name for key in names[:CANDIDATES]) + ("…",) * (
                len(names) > CANDIDATES
            )
            return note("unverified", "ambiguous_product", name=name, candidates=listed)
        if not whole:
            return self._unknown(name, diameter)
        current = self._by_name[names[0]]
        # What was found may be a built-in product that the user's has replaced.
        return tuple(entry for entry in sized if any(entry.rows is kept.rows for kept in current)) or current

    def _unknown(self, name: str, diameter: float | None) -> Note:
        return note(
            "unverified", "unknown_product", name=name, candidates=self._names.nearest(name[:LONGEST_NAME], diameter)
        )

    def _agree(self, entry: Entry, naming: Sequence["Hint"], steels: Sequence["Hint"]) -> bool:
        """Whether every hint could be about this product."""
        fits_all = all(entry.name in self._fitting(hint.text) for hint in naming)
        return fits_all and all(is_made_of(entry, atoms(hint.text)) for hint in steels)


def _entries_of(fits: Sequence[Fit], diameter: float | None = None) -> tuple[Entry, ...]:
    """For a name with no size, those of the rod's diameter: by their thread, or else by their sleeve."""
    entries = {(entry.name, entry.depths): (entry, fit.sized) for fit in fits for entry in fit.entries}.values()
    if diameter is None:
        return tuple(entry for entry, _ in entries)
    by_thread = tuple(entry for entry, sized in entries if sized or abs(entry.d - diameter) < SAME_DIAMETER)
    return by_thread or tuple(entry for entry, _ in entries if _sleeve_is(entry, diameter))


def _sleeve_is(entry: Entry, diameter: float) -> bool:
    return any(abs((cell.datum.value or 0.0) - diameter) < SAME_DIAMETER for cell in entry.values.get("d_nom", ()))


def _tells_steel(hint: "Hint") -> bool:
    return is_steel_source(hint.source) and any(atom in MATERIALS or GRADE.fullmatch(atom) for atom in atoms(hint.text))


@cache
def _built_in() -> tuple[Entry, ...]:
    files = sorted(CATALOG.glob("*.toml"), key=lambda file: file.stem)
    return tuple(entry for file in files for entry in read_family(read_toml(file), file))


@cache
def _built_in_names() -> Names:
    return Names(_built_in())


def _files(path: Path) -> list[Path]:
    if not path.is_dir():
        return [path]
    files = sorted(file for file in path.iterdir() if file.suffix.lower() == ".toml" and file.name[0] not in ".~")
    if not files:
        raise InputError(message("catalog_empty_folder"), path)
    return files


def _read_file(file: Path) -> tuple[Entry, ...]:
    document = read_toml(file)
    if "products" not in document and ("tables" in document or "variants" in document):
        entries = read_family(document, file)
        for entry in entries:
            entry.rows()  # a fault in a user's file must show at once
        return entries
    if "products" not in document and "product" not in document:
        raise InputError(message("catalog_no_products"), file)
    reject_unknown(document, ["products"], file, "")
    return _read_products(document["products"], file)


def _read_products(tables: Any, file: File) -> tuple[Entry, ...]:
    listed = tables if isinstance(tables, list | tuple) else [tables]
    return tuple(read_product(table, file, number) for number, table in enumerate(listed, 1))


def _without_repeats(sources: Sequence[tuple[File, Sequence[Entry]]]) -> tuple[Entry, ...]:
    """One name may come again with another depth, but in no other way."""

    def checked() -> Iterator[Entry]:
        seen: dict[str, list[Entry]] = {}
        for file, entries in sources:
            for entry in entries:
                namesakes = seen.setdefault(fold(entry.name), [])
                if any(_clash(entry, other) for other in namesakes):
                    raise InputError(message("catalog_name_twice", name=entry.name), file)
                namesakes.append(entry)
                yield entry

    return tuple(checked())


def _clash(entry: Entry, other: Entry) -> bool:
    overlap = entry.depths[0] <= other.depths[1] and other.depths[0] <= entry.depths[1]
    return overlap or None in (entry.h_ef, other.h_ef) or (entry.kind, entry.size) != (other.kind, other.size)
