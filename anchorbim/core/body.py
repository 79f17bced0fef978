"""The concrete around an anchor group, in the group's axes."""

from dataclasses import dataclass

from shapely.geometry.base import BaseGeometry


@dataclass(frozen=True, slots=True)
class Layer:
    """Concrete fills `outline` from depth `top` to depth `bottom`, both measured down from the face."""

    top: float
    bottom: float
    outline: BaseGeometry


@dataclass(frozen=True, slots=True)
class Body:
    """A stack of layers that lies inside the real concrete, from the face down, whatever product is chosen later."""

    layers: tuple[Layer, ...]
    reach: float
    """Outlines are cut off at |x|, |y| = reach. That cut is not an edge."""
