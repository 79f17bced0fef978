"""The `[loads]` table of a project file."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, Literal

from anchorbim.core.errors import InputError
from anchorbim.core.loads import COMPONENTS, KINDS, MODEL_COMPONENTS
from anchorbim.core.messages import message
from anchorbim.files.fields import read_fields, reject_unknown
from anchorbim.loads.units import Dimension, unit_factor

LoadsAre = Literal["reactions", "actions"]

POSITION = ("X", "Y", "Z")
FORCES = tuple(dict.fromkeys((*COMPONENTS, *MODEL_COMPONENTS)))
ROLES = ("connection", "combination", "kind", *POSITION, *FORCES)
"""What a column can be."""


@dataclass(frozen=True, slots=True)
class LoadOptions:
    are: LoadsAre | None = None
    sheets: tuple[str, ...] = ()
    columns: Mapping[str, tuple[str, ...]] = field(default_factory=dict)
    """Headers by role. A minus before one reverses its sign; several are joined into one name."""
    ignore: tuple[str, ...] = ()
    """Headers of columns that are of no use."""
    skip: tuple[str, ...] = ()
    """Patterns for the connections and combinations whose rows are of no use."""
    decimal: Literal[".", ","] | None = None
    force_unit: str | None = None
    moment_unit: str | None = None
    length_unit: str | None = None
    origin: tuple[float, float, float] = field(default=(0.0, 0.0, 0.0), metadata={"range": (-1e11, 1e11), "unit": "mm"})
    """Where the origin of the table's axes lies in the model."""
    rotation: float = field(default=0.0, metadata={"range": (-360, 360)})
    """From the model's X to the table's, in degrees, anticlockwise."""
    tolerance: float = field(default=300.0, metadata={"range": (1, 5000), "unit": "mm"})
    supports: Mapping[str, str] = field(default_factory=dict)
    """The connection that each of the table's own labels stands for."""
    kinds: Mapping[str, tuple[str, ...]] = field(default_factory=dict)
    """Patterns for the names of the combinations of each kind."""
    combinations: Mapping[str, Mapping[str, float]] = field(default_factory=dict, metadata={"range": (-100, 100)})
    """Each combination's factors, by load case."""

    def unit(self, dimension: Dimension) -> str | None:
        return {"force": self.force_unit, "moment": self.moment_unit, "length": self.length_unit}[dimension]


DEFAULT_OPTIONS = LoadOptions()


def read_options(table: Any, file: Path) -> LoadOptions:
    options = read_fields(LoadOptions, table, file, "loads")
    reject_unknown(options.columns, ROLES, file, "loads.columns")
    reject_unknown(options.kinds, KINDS, file, "loads.kinds")
    dimension: Dimension
    for dimension in ("force", "moment", "length"):
        unit = options.unit(dimension)
        if unit is not None and unit_factor(unit, dimension) is None:
            raise InputError(message("load_unit_not_known", unit=unit), file, f"loads.{dimension}_unit")
    for role, headers in options.columns.items():
        if not headers or not all(headers) or (len(headers) > 1 and role != "combination"):
            raise InputError(message("load_mapping_needs_header"), file, f"loads.columns.{role}")
    for name, factors in options.combinations.items():
        if not factors:
            raise InputError(message("load_combination_empty"), file, f"loads.combinations.{name}")
    return options
