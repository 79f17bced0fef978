"""The concrete around an anchor group, in the group's axes."""

from dataclasses import dataclass
from functools import cached_property

from shapely.geometry.base import BaseGeometry

Box = tuple[float, float, float, float]
"""x_min, y_min, x_max, y_max"""


@dataclass(frozen=True, eq=False)
class Layer:
    """Concrete fills `outline` from depth `top` to depth `bottom`, both measured down from the face."""

    top: float
    bottom: float
    outline: BaseGeometry

    @cached_property
    def rectangle(self) -> Box | None:
        """The outline's bounds, where it is a rectangle square to the axes."""
        x_min, y_min, x_max, y_max = bounds = self.outline.bounds
        missing = (x_max - x_min) * (y_max - y_min) - self.outline.area
        return bounds if missing < 0.5 else None


@dataclass(frozen=True, slots=True, eq=False)
class Body:
    """A stack of layers that lies inside the real concrete, from the face down, whatever product is chosen later."""

    layers: tuple[Layer, ...]
    reach: float
    """Outlines are cut off at |x|, |y| = reach. That cut is no measured edge, but nothing beyond it carries load."""
