"""A concrete strength class."""

from dataclasses import dataclass


@dataclass(frozen=True, slots=True)
class Concrete:
    name: str
    """In its own system: `B25`, `C30/37`, `4000 psi`."""
    f_ck: float
    """Characteristic cylinder strength, MPa."""
    f_cube: float
    """Characteristic cube strength, MPa: the number of a B class."""
