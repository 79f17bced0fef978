"""Sections of steel by a plane parallel to a plate, in the plate's axes."""

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from anchorbim.core.anchorage import Frame
from anchorbim.core.arrays import Floats
from anchorbim.geometry.plane import NOTHING
from anchorbim.geometry.shapes import Shape
from anchorbim.geometry.stacks import Stack, Stacks


def heights(shape: Shape, matrix: Floats, frame: Frame) -> tuple[float, float]:
    """The least and the greatest z of the shape's box."""
    a, b, c = (frame.axes[2] @ matrix[:3, :3]).tolist()
    x0, y0, z0, x1, y1, z1 = shape.box
    middle = float((matrix[:3, 3] - frame.origin) @ frame.axes[2]) + (a * (x0 + x1) + b * (y0 + y1) + c * (z0 + z1)) / 2
    half = (abs(a) * (x1 - x0) + abs(b) * (y1 - y0) + abs(c) * (z1 - z0)) / 2
    return middle - half, middle + half


def section_at(stacks: Stacks, shape: Shape, matrix: Floats, frame: Frame, level: float) -> BaseGeometry:
    x, y, z = (frame.axes[2] @ matrix[:3, :3]).tolist()
    stack = stacks.along(shape, (0.0, 0.0, 1.0) if abs(z) > 1 - 1e-9 else (x, y, z))
    turn, shift = _to_frame(stack, matrix, frame)
    area = stack.section(float((level - shift[2]) / turn[2, 2]))
    return NOTHING if area.is_empty else _moved(area, turn, shift)


def in_frame(area: BaseGeometry, stack: Stack, matrix: Floats, frame: Frame) -> BaseGeometry:
    return _moved(area, *_to_frame(stack, matrix, frame))


def shifted(area: BaseGeometry, shift: Floats) -> BaseGeometry:
    return _moved(area, np.eye(2), shift)


def _to_frame(stack: Stack, matrix: Floats, frame: Frame) -> tuple[Floats, Floats]:
    return stack.axes @ (frame.axes @ matrix[:3, :3]).T, frame.to_local(matrix[:3, 3])


def _moved(area: BaseGeometry, turn: Floats, shift: Floats) -> BaseGeometry:
    points = shapely.get_coordinates(area) @ turn[:2, :2] + shift[:2]
    return shapely.set_coordinates(area, np.round(points, 5) + 0.0)
