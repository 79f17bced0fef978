"""Everything that the check of one anchorage needs."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from anchorbim.core.anchorage import Anchorage
from anchorbim.core.concrete import Concrete
from anchorbim.core.loads import Loads
from anchorbim.core.notes import Note, Provenance
from anchorbim.core.product import Product
from anchorbim.core.settings import Settings


@dataclass(frozen=True, slots=True, eq=False)
class Connection:
    anchorage: Anchorage
    """The codes use its `body` and `rod` as they stand: the settings are already applied to both."""
    code: str
    product: Product | None
    concrete: Concrete | None
    loads: Loads
    settings: Settings = field(default_factory=Settings)
    """By the time a code sees them, `gap` is set for a plate that stands off."""
    factors: Mapping[str, float] = field(default_factory=dict)
    """Partial factors that a national annex changes."""
    provenance: Mapping[str, Provenance] = field(default_factory=dict)
    """By setting; one that is not here has its default."""
    notes: tuple[Note, ...] = ()
    """These count toward the verdict. They already say so where the product, concrete or loads are missing."""
