"""One variant of a product in one size and depth, with its values under every condition."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import Literal

from anchorbim.catalog.conditions import When
from anchorbim.catalog.rules import Rule
from anchorbim.core.messages import Message
from anchorbim.core.product import Datum, Kind, Material, TestedBase

CRACKED_DATA = ("N_Rk_p_cracked", "tau_cracked")

RemarkKind = Literal["condition", "warning", "unverified", "curing", "setting"]


@dataclass(frozen=True, slots=True)
class Wording(Message):
    """A text that a product file gives in both languages, beside the values that it is about."""

    def text(self, language: str = "en") -> str:
        return str(dict(self.values)[language])


def wording(en: str, ru: str) -> Wording:
    return Wording("product_wording", (("en", en), ("ru", ru or en)))


@dataclass(frozen=True, slots=True, eq=False)
class Cell:
    """With a rule, the datum gets its number once the geometry is known."""

    when: When
    datum: Datum
    rule: Rule | None = None


@dataclass(frozen=True, slots=True)
class Row:
    quantity: str
    when: When
    cells: Mapping[str, Cell]
    """By column."""


@dataclass(frozen=True, slots=True)
class Remark:
    kind: RemarkKind
    when: When
    text: Message
    source: str


@dataclass(frozen=True, slots=True)
class Temperatures:
    """Of the concrete in service, °C: the lowest, and the highest for a long and for a short time."""

    long: float = field(metadata={"range": (0, 300), "unit": "°C"})
    short: float = field(metadata={"range": (0, 300), "unit": "°C"})
    low: float | None = field(default=None, metadata={"range": (-100, 50), "unit": "°C"})


@dataclass(frozen=True, eq=False)
class Entry:
    name: str
    """Shared by the depths of one product."""
    maker: str
    family: str
    variant: str
    kind: Kind
    size: str
    d: float
    h_ef: float | tuple[float, float] | None
    material: Material | None
    edition: str
    """Empty for a user's product."""
    patterns: tuple[str, ...]
    """The ways to write the name, with `{label}` where the size goes."""
    label: str
    rows: Callable[[], tuple[Row, ...]] = field(repr=False)
    """Reads the variant's rows. A run needs the values of few families, so they wait until asked for."""
    column: str
    temperatures: Mapping[str, Temperatures]
    drilling: tuple[str, ...]
    grades: tuple[str, ...] = ()
    """Of the user's own bolt, the weakest first."""
    grade: str = ""
    """The one that the name asked for."""
    asked_depth: float | None = None
    """The h_ef that the name asked for."""
    remarks: tuple[Remark, ...] = ()
    stands_for: tuple[str, ...] = ()
    """Patterns of names that the document does not print, but for which this entry is taken with a warning."""
    asked_as: str = ""
    """The one of those that led here."""
    passport: TestedBase | None = None

    @cached_property
    def values(self) -> Mapping[str, tuple[Cell, ...]]:
        """Where several cells of a quantity hold, the last wins."""
        table: dict[str, dict[str, Cell]] = {}
        for row in self.rows():
            if cell := row.cells.get(self.column):
                cells = table.setdefault(row.quantity, {})
                cells.pop(row.when.key, None)
                cells[row.when.key] = cell
        return {quantity: tuple(cells.values()) for quantity, cells in table.items()}

    @property
    def for_cracked(self) -> bool:
        cells = (cell for quantity in CRACKED_DATA for cell in self.values.get(quantity, ()))
        return any(cell.datum.state in ("number", "not required") for cell in cells)

    @property
    def depths(self) -> tuple[float, float]:
        """The least and the greatest h_ef; zeros where it is missing."""
        return self.h_ef if isinstance(self.h_ef, tuple) else (self.h_ef or 0.0, self.h_ef or 0.0)
