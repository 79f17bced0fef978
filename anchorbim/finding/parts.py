"""What the search needs to know of a building's elements."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal, Protocol

from shapely.errors import ShapelyError

from anchorbim.core.anchorage import Hint, Ref
from anchorbim.core.arrays import Floats
from anchorbim.core.messages import Message
from anchorbim.core.notes import Note
from anchorbim.geometry.shapes import Placed, Shape

Substance = Literal["concrete", "grout", "blinding", "steel", "unknown", "unsuitable", "timber", "other"]
"""`unsuitable` is a base of other than normal concrete: masonry, aerated concrete, layers that cannot be placed."""

CEMENTITIOUS = ("concrete", "grout", "blinding")
MAY_BE_STEEL = ("steel", "unknown")
OTHER_BASES = ("unsuitable", "other")

FAULTS = (ArithmeticError, AttributeError, LookupError, RuntimeError, TypeError, ValueError, ShapelyError)
"""What is raised by a value that is absent or of the wrong kind, and by a degenerate solid."""


class Part(Protocol):
    """An element. A building has very many, so all but its role is read only when it is asked for."""

    @property
    def role(self) -> Literal["reinforcement", "weld", "part"]: ...

    @property
    def ref(self) -> Ref: ...

    @property
    def has_openings(self) -> bool: ...

    @property
    def openings(self) -> Sequence[Placed]: ...

    @property
    def makes_a_void(self) -> bool:
        """A pipe, a duct or a void former: where it is, there is no concrete."""

    @property
    def material(self) -> str: ...

    @property
    def has_classless_layer(self) -> bool: ...

    @property
    def hints(self) -> tuple[Hint, ...]:
        """Its names, materials and properties, and the names of the assemblies that it belongs to."""

    @property
    def marks(self) -> tuple[str, ...]:
        """Its own mark first; then every other tag and name of it and of its assembly."""

    @property
    def level(self) -> str: ...

    @property
    def nominal_diameter(self) -> float | None: ...

    @property
    def precast_unit(self) -> str | None: ...

    @property
    def cast_unit(self) -> str | None:
        """Equal for elements that the model says are cast as one."""

    @property
    def notes(self) -> tuple[Note, ...]:
        """What a connection that rests on it must say: an assumed material, an opening that cannot be read."""


@dataclass(slots=True, eq=False)
class Piece:
    """One solid of a part, in the model's axes."""

    part: Part
    shape: Shape
    matrix: Floats
    substance: Substance
    number: int = 0
    """Its place in the scene."""


@dataclass(frozen=True, slots=True, eq=False)
class Fault:
    """An element that has no usable shape, and where it is, if that much is known."""

    element: Ref
    cause: Message
    position: Floats | None = None
