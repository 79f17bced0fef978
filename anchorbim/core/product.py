"""An anchor product with its values chosen for one connection: its depth, concrete, temperature and drilling."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Literal

from anchorbim.core.messages import Message
from anchorbim.core.notes import Note

Kind = Literal["mechanical", "bonded", "cast-in", "plastic"]
Material = Literal["plain", "zinc", "hot-dip", "A2", "A4", "HCR"]
BaseKind = Literal["concrete", "lightweight", "solid-masonry", "hollow-masonry", "aerated"]
UnitMaterial = Literal["ceramic", "silicate"]
State = Literal["number", "not required", "not offered", "missing"]


@dataclass(frozen=True, slots=True)
class Datum:
    state: State
    value: float | None = None
    source: str = ""
    printed: str = ""
    """What the source prints, where that is not the stored value."""
    flag: Message | None = None
    """Why the value is in doubt or differs from the print."""


MISSING = Datum("missing")


@dataclass(frozen=True, slots=True)
class TestedBase:
    """Where a plastic anchor's passport to GOST R 58768 holds. The strength and density are the least."""

    base: BaseKind
    strength: float = field(metadata={"range": (1, 60), "unit": "MPa"})
    density: float | None = field(default=None, metadata={"range": (200, 1500), "unit": "kg/m³"})
    unit: str = ""
    unit_material: UnitMaterial | None = None
    mortar: str = ""
    groups: bool = False
    synthetic: bool = False


@dataclass(frozen=True, slots=True, eq=False)
class Product:
    name: str
    kind: Kind
    size: str
    d: float
    """The diameter of the thread or bar."""
    h_ef: float | None
    values: Mapping[str, Datum]
    """By the names of `anchorbim.core.quantities`."""
    maker: str = ""
    family: str = ""
    material: Material | None = None
    edition: str = ""
    """The document that the values come from; empty for a user's product."""
    installation: Mapping[str, Message] = field(default_factory=dict)
    """Text for the schedule that is not one number, such as curing times by temperature."""
    notes: tuple[Note, ...] = ()
    """The conditions that the values hold under, and whatever puts this use outside the product's data."""
    passport: TestedBase | None = None

    def datum(self, quantity: str) -> Datum:
        return self.values.get(quantity, MISSING)

    def number(self, quantity: str) -> float | None:
        return self.datum(quantity).value
