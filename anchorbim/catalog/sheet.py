"""The words and cells of the product list and of a data sheet."""

from collections.abc import Iterator, Sequence

from anchorbim.catalog.choice import methods_offered
from anchorbim.catalog.conditions import When
from anchorbim.catalog.entry import Cell, Entry
from anchorbim.catalog.listing import listed_values
from anchorbim.catalog.words import edition_note, temperature_text
from anchorbim.core.messages import Message, message, number_text, translations
from anchorbim.core.quantities import UNITS
from anchorbim.core.units import unit_text

Table = list[list[str]]

_WORDS = {
    "mechanical": message("catalog_mechanical"),
    "bonded": message("catalog_bonded"),
    "cast-in": message("catalog_cast_in"),
    "plastic": message("catalog_plastic"),
    "plain": message("catalog_plain"),
    "zinc": message("catalog_zinc"),
    "hot-dip": message("catalog_hot_dip"),
    "cracked": message("catalog_cracked"),
    "uncracked": message("catalog_uncracked"),
}
_MARKS = {"not required": "nr", "not offered": "-", "missing": "?"}


def product_table(entries: Sequence[Entry], language: str) -> Table:
    """A line a product, with its depths side by side."""
    products: dict[str, list[Entry]] = {}
    for entry in entries:
        products.setdefault(entry.name, []).append(entry)
    table = [message("catalog_list_heading").text(language).split(";")]
    for name, depths in products.items():
        first = depths[0]
        concrete = "cracked" if any(entry.for_cracked for entry in depths) else "uncracked"
        words = [_word(word, language) for word in (first.kind, first.material or "", concrete)]
        table.append([name, first.size, " / ".join(_depth(entry, language) for entry in depths), *words])
    return table


def editions(entries: Sequence[Entry], language: str) -> list[str]:
    return [note.message.text(language) for note in dict.fromkeys(edition_note(entry) for entry in entries)]


class DataSheet:
    """One variant: a column an entry, a row a quantity under one condition. Rules and flags become footnotes."""

    def __init__(self, entries: Sequence[Entry], language: str) -> None:
        self.entries, self.language = entries, language
        self._footnotes: dict[str, int] = {}

    def heading(self) -> Iterator[str]:
        first = self.entries[0]
        names = {entry.name for entry in self.entries}
        title = first.name if len(names) == 1 else f"{first.maker} {first.variant}".strip()
        facts = (_word(word, self.language) for word in (first.kind, first.material) if word)
        yield f"{title} ({', '.join(facts)})"
        if first.temperatures:
            ranges = tuple(temperature_text(*item) for item in first.temperatures.items())
            yield self._text(message("catalog_temperatures", ranges=ranges))
        if methods := tuple(dict.fromkeys(method for entry in self.entries for method in methods_offered(entry))):
            yield self._text(message("catalog_drilling", methods=methods))
        if first.grades:
            yield self._text(message("catalog_grades", grades=first.grades))

    def table(self, entries: Sequence[Entry]) -> Table:
        rows: dict[str, dict[When, dict[int, Cell]]] = {quantity: {} for quantity in UNITS}
        for column, entry in enumerate(entries):
            for quantity, cells in listed_values(entry).items():
                for cell in cells:
                    rows[quantity].setdefault(cell.when, {})[column] = cell
        *before, source = self._text(message("catalog_sheet_heading")).split(";")
        depths = [_depth(entry, self.language) for entry in entries]
        table = [
            [*before, *(entry.label for entry in entries), source],
            [self._title("h_ef"), "h_ef", unit_text("mm", self.language), "", *depths, ""],
        ]
        for quantity, by_condition in rows.items():
            names = [self._title(quantity), quantity, unit_text(UNITS[quantity], self.language)]
            for when, found in by_condition.items():
                texts = [self._cell(found[column]) if column in found else "" for column in range(len(entries))]
                table.append([*names, self._condition(when), *texts, _sources(entries[0], list(found.values()))])
                names = ["", "", ""]
        return table

    def footing(self) -> Iterator[str]:
        """Call it after the tables, which gather the footnotes."""
        yield self._text(message("catalog_marks"))
        yield from (f"[{number}] {text}" for text, number in self._footnotes.items())
        remarks = dict.fromkeys(remark for entry in self.entries for remark in entry.remarks)
        for remark in remarks:
            concerned = [entry for entry in self.entries if remark in entry.remarks]
            scope = [] if len(concerned) == len(self.entries) else [self._column(entry) for entry in concerned]
            prefix = ", ".join(filter(None, (*scope, self._condition(remark.when))))
            yield (f"{prefix}: " if prefix else "") + self._text(remark.text)
        yield from editions(self.entries, self.language)

    def _cell(self, cell: Cell) -> str:
        datum = cell.datum
        if datum.value is not None:
            text = number_text(datum.value, self.language, ".6g" if datum.value >= 1000 else ".4g")
        else:
            text = f"={self._footnote(cell.rule.text)}" if cell.rule else _MARKS[datum.state]
        if datum.flag and datum.printed:
            return text + self._footnote(self._text(message("catalog_printed", printed=datum.printed, why=datum.flag)))
        return text + self._footnote(self._text(datum.flag)) if datum.flag else text

    def _footnote(self, text: str) -> str:
        return f"[{self._footnotes.setdefault(text, len(self._footnotes) + 1)}]"

    def _condition(self, when: When) -> str:
        options = ["/".join(_word(word, self.language) for word in words) for _, words in when.options]
        classes = [f"≥ {when.from_class}"] if when.from_class else []
        return ", ".join([*options, *classes, *map(str, when.limits)])

    def _column(self, entry: Entry) -> str:
        return f"{entry.label} (h_ef {_depth(entry, self.language)})"

    def _title(self, quantity: str) -> str:
        key = f"quantity_{quantity.lower()}"
        return self._text(message(key)) if key in translations() else ""

    def _text(self, words: Message) -> str:
        return words.text(self.language)


def _word(word: str, language: str) -> str:
    return _WORDS[word].text(language) if word in _WORDS else word


def _depth(entry: Entry, language: str) -> str:
    return "–".join(number_text(depth, language) for depth in dict.fromkeys(entry.depths)) if entry.h_ef else "?"


def _sources(entry: Entry, cells: Sequence[Cell]) -> str:
    """The edition stands under the table, so a row needs only its table's number."""
    tables = (cell.datum.source.removeprefix(entry.edition).removeprefix(", ") for cell in cells)
    return "; ".join(dict.fromkeys(filter(None, tables)))
