"""Reads a family file into its entries. The format is described in docs/catalog-format.md."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field
from functools import cache, cached_property, partial
from typing import Any

from anchorbim.catalog.conditions import ALWAYS, Drilling, When, read_when, vocabulary_of
from anchorbim.catalog.entry import CRACKED_DATA, Cell, Entry, Remark, RemarkKind, Row, Temperatures, wording
from anchorbim.catalog.plausible import check_number, check_quantity, read_classes, read_depths, read_size
from anchorbim.catalog.refusal import Refusal, reading
from anchorbim.catalog.tables import NUMBER, Line, by_column, read_cell, read_lines, select, split_flag
from anchorbim.core.messages import message
from anchorbim.core.product import Datum, Kind, Material
from anchorbim.files.fields import File, read_fields, reject_unknown

MOST_ENTRIES = 5000
_DESCRIPTIONS = ("size", "label", "h_ef")


@dataclass(frozen=True, slots=True)
class _Variant:
    name: str
    material: Material | None = None
    pattern: str = "{variant} {label}"
    aliases: tuple[str, ...] = ()
    stands_for: tuple[str, ...] = ()
    columns: tuple[str, ...] = ()
    tags: tuple[str, ...] = ()
    grades: tuple[str, ...] = ()
    temperatures: tuple[str, ...] = ()
    drilling: tuple[Drilling, ...] = ()

    @property
    def words(self) -> frozenset[str]:
        return frozenset({self.name, *self.name.split(" + "), *self.tags})


@dataclass(frozen=True, slots=True)
class _Table:
    source: str
    rows: str
    when: str = ""


@dataclass(frozen=True, slots=True)
class _Text:
    en: str
    ru: str = ""


@dataclass(frozen=True, slots=True)
class _Remark:
    kind: RemarkKind
    en: str
    ru: str = ""
    when: str = ""
    columns: tuple[str, ...] = ()
    source: str = ""


@dataclass(frozen=True, slots=True)
class _Family:
    maker: str
    family: str
    kind: Kind
    edition: str
    concrete: tuple[str, str]
    cracked: bool
    columns: tuple[str, ...]
    variants: tuple[_Variant, ...]
    tables: tuple[_Table, ...]
    drilling: tuple[Drilling, ...] = ("hammer",)
    temperatures: Mapping[str, Temperatures] = field(default_factory=dict)
    rules: Mapping[str, str] = field(default_factory=dict)
    flags: Mapping[str, _Text] = field(default_factory=dict)
    remarks: tuple[_Remark, ...] = ()


def read_family(document: Mapping[str, Any], file: File) -> tuple[Entry, ...]:
    """The heading and the shape of the tables are checked now; the cells when an entry's rows are first read."""
    return tuple(_Reader(read_fields(_Family, document, file), file).entries())


class _Reader:
    def __init__(self, family: _Family, file: File) -> None:
        self.family, self.file = family, file
        self.flags = {name: wording(text.en, text.ru) for name, text in family.flags.items()}
        with reading(file, "variants"):
            if len(family.variants) * len(family.columns) > MOST_ENTRIES:
                raise Refusal(message("catalog_too_many", limit=MOST_ENTRIES))
            self.vocabulary = vocabulary_of(
                {word for variant in family.variants for word in variant.words},
                family.temperatures,
                family.drilling,
                {grade for variant in family.variants for grade in variant.grades},
            )
        self.lines: list[Line] = []
        for table in family.tables:
            with reading(file, table.source):
                self.lines += read_lines(table.rows, family.columns, table.source, table.when)
        self.selectors = {column: [column] for column in family.columns}
        self.sizes = self._sizes()
        for column, (size, _) in self.sizes.items():
            if size not in family.columns:
                self.selectors.setdefault(size, []).append(column)

    def entries(self) -> Iterator[Entry]:
        remarks = [self._remark(remark) for remark in self.family.remarks]
        for variant in self.family.variants:
            own_rows = cache(partial(self._rows_of, variant.words))
            own_remarks = [(remark, columns) for remark, columns in remarks if remark.when.suits(variant.words)]
            labels, depths = self._described("label", variant), self._described("h_ef", variant)
            with reading(self.file, variant.name):
                for column in self._columns(variant.columns):
                    if column not in depths:
                        raise Refusal(message("catalog_row_needed", quantity="h_ef", column=column))
                    if depths[column] != "-":
                        said = tuple(remark for remark, columns in own_remarks if column in columns)
                        yield self._entry(variant, column, labels.get(column), depths[column], own_rows, said)

    def _entry(
        self,
        variant: _Variant,
        column: str,
        label: str | None,
        depth: str,
        rows: Callable[[], tuple[Row, ...]],
        remarks: tuple[Remark, ...],
    ) -> Entry:
        family, (size, d) = self.family, self.sizes[column]
        reject_unknown(variant.temperatures, family.temperatures, self.file, variant.name)
        label = label.replace("_", " ") if label else size
        patterns = tuple(text.replace("{variant}", variant.name) for text in (variant.pattern, *variant.aliases))
        depth, flag, printed = split_flag(depth)
        if flag:
            remarks += (self._depth_remark(flag, printed),)
        return Entry(
            name=f"{family.maker} {patterns[0].replace('{label}', label)}",
            maker=family.maker,
            family=family.family,
            variant=variant.name,
            kind=family.kind,
            size=size,
            d=d,
            h_ef=_depths(depth, d),
            material=variant.material,
            edition=family.edition,
            patterns=patterns,
            label=label,
            rows=rows,
            column=column,
            temperatures={name: family.temperatures[name] for name in variant.temperatures or family.temperatures},
            drilling=variant.drilling or family.drilling,
            grades=variant.grades,
            remarks=remarks,
            stands_for=variant.stands_for,
        )

    def _depth_remark(self, flag: str, printed: str) -> Remark:
        if flag not in self.flags:
            raise Refusal(message("catalog_unknown_flag", name=flag))
        text = message("catalog_flagged_depth", printed=printed or "—", reason=self.flags[flag])
        return Remark("warning", ALWAYS, text, self.family.edition)

    def _sizes(self) -> dict[str, tuple[str, float]]:
        texts = self._described("size", None)
        with reading(self.file, "size"):
            for column in self.family.columns:
                if column not in texts:
                    raise Refusal(message("catalog_row_needed", quantity="size", column=column))
            return {column: read_size(text) for column, text in texts.items()}

    def _described(self, quantity: str, variant: _Variant | None) -> dict[str, str]:
        texts: dict[str, str] = {}
        for line in self.lines:
            if line.quantity == quantity:
                with reading(self.file, line.place):
                    if read_when(line.conditions, self.vocabulary).suits(variant.words if variant else ()):
                        texts |= by_column(line, self.selectors)
        return texts

    def _columns(self, names: tuple[str, ...]) -> list[str]:
        named = {column for name in names for column in select(name, self.selectors)}
        return [column for column in self.family.columns if column in named or not names]

    def _rows_of(self, words: frozenset[str]) -> tuple[Row, ...]:
        return tuple(row for row in self._all_rows if row.when.suits(words))

    @cached_property
    def _all_rows(self) -> tuple[Row, ...]:
        return (*self._scope(), *self._rows())

    def _scope(self) -> Iterator[Row]:
        """What the file's heading says, as rows that its tables can override."""
        with reading(self.file, "concrete"):
            low, high = read_classes(self.family.concrete)
        data = {"f_cube_min": Datum("number", low, self.family.edition)}
        data["f_cube_max"] = Datum("number", high, self.family.edition)
        if not self.family.cracked:
            data[CRACKED_DATA[self.family.kind == "bonded"]] = Datum("not offered", None, self.family.edition)
        for quantity, datum in data.items():
            yield Row(quantity, ALWAYS, dict.fromkeys(self.family.columns, Cell(ALWAYS, datum)))

    def _rows(self) -> Iterator[Row]:
        classes: dict[tuple[object, ...], float] = {}
        for line in self.lines:
            if line.quantity not in _DESCRIPTIONS:
                with reading(self.file, line.place):
                    check_quantity(line.quantity)
                    when = read_when(line.conditions, self.vocabulary)
                    row = self._row(line, when)
                    _check_rising(row, classes)
                yield row

    def _row(self, line: Line, when: When) -> Row:
        source = self._source(line.source)
        texts = by_column(line, self.selectors)
        read = {text: read_cell(text, line, when, source, self.family.rules, self.flags) for text in {*texts.values()}}
        cells = {column: read[text] for column, text in texts.items()}
        for column, cell in cells.items():
            if cell.datum.value is not None:
                check_number(line.quantity, cell.datum.value, self.sizes[column][1])
        return Row(line.quantity, when, cells)

    def _remark(self, remark: _Remark) -> tuple[Remark, list[str]]:
        with reading(self.file, "remarks"):
            when = read_when(remark.when, self.vocabulary)
            said = Remark(remark.kind, when, wording(remark.en, remark.ru), self._source(remark.source))
            return said, self._columns(remark.columns)

    def _source(self, table: str) -> str:
        return ", ".join(filter(None, (self.family.edition, table)))


def _depths(text: str, d: float) -> float | tuple[float, float]:
    low, _, high = text.partition("..")
    if not NUMBER.fullmatch(low) or not NUMBER.fullmatch(high or low):
        raise Refusal(message("catalog_bad_cell", cell=text[:80]))
    return read_depths(float(low), float(high or low), d)


def _check_rising(row: Row, highest: dict[tuple[object, ...], float]) -> None:
    """The last row that holds wins, so a lower class after a higher one would hide it."""
    when = row.when
    if when.from_class:
        for column in row.cells:
            key = (row.quantity, when.variants, when.options, when.limits, column)
            if highest.get(key, 0.0) > when.f_cube:
                raise Refusal(message("catalog_classes_fall"))
            highest[key] = when.f_cube
