"""A plate anchored to concrete, as found and measured. Lengths are in mm.

Local axes: the origin lies in the concrete's face under the plate's centroid, and z points out of the concrete.
"""

from dataclasses import dataclass, field
from typing import Literal

import numpy as np
from shapely import Polygon
from shapely.geometry.base import BaseGeometry

from anchorbim.core.arrays import Floats
from anchorbim.core.body import Body
from anchorbim.core.messages import Message
from anchorbim.core.notes import Note


@dataclass(frozen=True, slots=True, eq=False)
class Frame:
    origin: Floats = field(default_factory=lambda: np.zeros(3))
    axes: Floats = field(default_factory=lambda: np.eye(3))
    """The rows are local x, y and z in the model's axes."""

    def to_local(self, points: Floats) -> Floats:
        return (points - self.origin) @ self.axes.T

    def to_model(self, points: Floats) -> Floats:
        return points @ self.axes + self.origin


@dataclass(frozen=True, slots=True)
class Ref:
    """An element of one of the run's models."""

    guid: str
    name: str = ""
    tag: str = ""
    model: int = 0
    """Its model's place in the list of models."""


@dataclass(frozen=True, slots=True)
class Hint:
    """Text that the model attaches to a part, and where: `Material`, `Name`, `Tekla Common.Grade`."""

    text: str
    source: str


@dataclass(frozen=True, slots=True)
class Hole:
    """A hole in the plate; a slot is `length` long, at `angle` degrees to local x."""

    diameter: float
    length: float | None = None
    angle: float = 0.0


@dataclass(frozen=True, slots=True)
class Anchor:
    x: float
    y: float
    element: Ref | None = None
    hole: Hole | None = None


@dataclass(frozen=True, slots=True)
class Head:
    """A nut, forged head or washer plate inside the concrete."""

    depth: float
    """From the concrete's face to the bearing face."""
    size: float
    """The diameter of a round head, the width across the flats of a hexagon, the shorter side of a plate."""
    thickness: float
    shape: Literal["round", "hexagon", "square"] = "round"


@dataclass(frozen=True, slots=True)
class Rod:
    """What the anchors of a group share; where they differ, the least of each measure."""

    diameter: float | None = None
    """The thread's size, also where the rod is drawn at its core."""
    embedment: float | None = None
    end: Literal["straight", "headed", "hooked", "socket"] = "straight"
    head: Head | None = None
    welded: bool = False
    nut_on_concrete: bool = False
    hints: tuple[Hint, ...] = ()
    """Names, types, materials and properties that may name the product or the grade, most specific first."""
    unlike_hints: tuple[tuple[Hint, ...], ...] = ()
    """The same for each rod by itself, where they differ."""


@dataclass(frozen=True, slots=True)
class Plate:
    outline: Polygon
    """Without the anchors' holes; larger cut-outs stay."""
    thickness: float
    size: tuple[float, float]
    """Its extent along local x and y."""
    element: Ref | None = None
    hints: tuple[Hint, ...] = ()
    """Materials and properties that may name the steel."""


@dataclass(frozen=True, slots=True)
class Member:
    """What stands on the plate."""

    footprint: BaseGeometry
    """Its section where it meets the plate, stiffeners included."""
    centroid: tuple[float, float]
    """Of its section without the stiffeners: the loads act here."""
    element: Ref | None = None
    is_several: bool = False
    """Several elements stand apart, as twin columns do; `element` is the largest."""


@dataclass(frozen=True, slots=True)
class Host:
    element: Ref
    hints: tuple[Hint, ...] = ()
    """Materials, properties and names that may give the concrete's class, most reliable first."""
    has_classless_layer: bool = False
    """One of its concrete layers names no class, and must not borrow another's."""


@dataclass(frozen=True, slots=True)
class Neighbour:
    """An anchor of another group in the same concrete, in this group's axes."""

    x: float
    y: float
    embedment: float
    mark: str


@dataclass(frozen=True, slots=True)
class Bar:
    """A straight stretch of modelled reinforcement near the anchors, in local axes."""

    start: tuple[float, float, float]
    end: tuple[float, float, float]
    diameter: float
    element: Ref | None = None


@dataclass(frozen=True, slots=True, eq=False)
class Anchorage:
    mark: str
    plate: Plate
    anchors: tuple[Anchor, ...]
    rod: Rod
    body: Body
    edge_distance: float | None
    """None where no edge lies within the body's reach."""
    thickness: float | None
    spacing: float | None
    stand_off: float = 0.0
    grouted: bool = False
    """Modelled grout or screed fills the stand-off."""
    grout_strength: float | None = None
    """Of the weakest modelled grout or screed that states one, in MPa."""
    jointed_body: Body | None = None
    """The body with the joints between its elements taken as edges; None where it has no joint."""
    member: Member | None = None
    hosts: tuple[Host, ...] = ()
    neighbours: tuple[Neighbour, ...] = ()
    bars: tuple[Bar, ...] = ()
    frame: Frame = field(default_factory=Frame)
    own_marks: tuple[str, ...] = ()
    """The marks, tags and names of the plate and its assembly, which other plates may share."""
    level: str = ""
    notes: tuple[Note, ...] = ()

    @property
    def points(self) -> Floats:
        return np.array([(anchor.x, anchor.y) for anchor in self.anchors])

    @property
    def load_point(self) -> tuple[float, float]:
        return self.member.centroid if self.member else (0.0, 0.0)


@dataclass(frozen=True, slots=True)
class Skipped:
    element: Ref
    reason: Message


@dataclass(frozen=True, slots=True)
class GridLine:
    """In the model's X and Y."""

    label: str
    start: tuple[float, float]
    end: tuple[float, float]


@dataclass(frozen=True, slots=True)
class Survey:
    """All that was found in the models."""

    anchorages: tuple[Anchorage, ...]
    skipped: tuple[Skipped, ...] = ()
    grid: tuple[GridLine, ...] = ()
    notes: tuple[Note, ...] = ()
