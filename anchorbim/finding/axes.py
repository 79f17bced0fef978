"""A connection's local axes."""

import math

import numpy as np
import shapely

from anchorbim.core.anchorage import Frame
from anchorbim.core.arrays import Floats
from anchorbim.finding.plies import Ply
from anchorbim.geometry.shapes import axes_about

_X, _Y, _UP = np.eye(3)
_FLATTEST_WALL = math.cos(math.radians(45.01))
_REAL_EDGE = 0.3
"""An edge shorter than this share of the longest is a chamfer or a notch, unless it is the end of a strip."""
_ALONG = math.cos(math.radians(40))


def frame_under(plate: Ply, outward: Floats) -> Frame:
    """Its origin lies in the plate's underside, at the centroid; z is the plate's normal on the side of `outward`.

    On a floor or soffit x is the plate's edge nearest to the model's X; on a wall y is the edge nearest to up.
    """
    stack = plate.frame()
    is_upright = stack.axes[2] @ outward > 0
    z = stack.axes[2] if is_upright else -stack.axes[2]
    origin = stack.to_model(np.array([plate.patch.x, plate.patch.y, plate.bottom if is_upright else plate.top]))
    edges = _edges(plate) @ stack.axes[:2]
    if abs(z[2]) >= _FLATTEST_WALL:
        return Frame(origin, axes_about(z, _nearest(edges, _X, _Y)))
    y, minus_x, _ = axes_about(z, _nearest(edges, _UP, axes_about(z, _UP)[1]))
    return Frame(origin, np.array([-minus_x, y, z]))


def _edges(plate: Ply) -> Floats:
    """The directions of its straight edges; a round plate has none."""
    shell = plate.patch.shell
    sides = np.diff(shapely.get_coordinates(shell), axis=0)
    if len(sides) > 4:
        sides = np.diff(shapely.get_coordinates(shell.simplify(0.02)), axis=0)
    lengths = np.hypot(*sides.T)
    if lengths.max() < 0.09 * lengths.sum() and plate.patch.form == "round":
        return np.empty((0, 2))
    directions, longest = sides / np.maximum(lengths, 1e-9)[:, None], lengths.argmax()
    real = directions[lengths > _REAL_EDGE * lengths[longest]]
    if (np.abs(real @ directions[longest]) > _ALONG).all():
        real = np.vstack([real, _end_of_strip(directions, lengths, shell.area / lengths[longest])])
    return np.vstack([real, -real])


def _end_of_strip(directions: Floats, lengths: Floats, width: float) -> Floats:
    """A rounded or pointed end counts as a square one."""
    x, y = directions[lengths.argmax()]
    across = np.where(np.abs(directions @ (x, y)) < _ALONG, lengths, 0)
    return directions[across.argmax()] if across.max() > 0.75 * width else np.array([-y, x])


def _nearest(edges: Floats, wanted: Floats, on_a_tie: Floats) -> Floats:
    return edges[(edges @ (wanted + 1e-5 * on_a_tie)).argmax()] if len(edges) else wanted
