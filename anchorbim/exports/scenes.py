"""How the BCF file and the viewer look at one connection."""

import math
from dataclasses import replace

import numpy as np

from anchorbim.codes import explain
from anchorbim.core.anchorage import Anchorage
from anchorbim.core.arrays import Floats
from anchorbim.core.result import Result
from anchorbim.report.drawings import Scene

_ASIDE, _ABOVE = math.radians(35), math.radians(28)
_UPRIGHT = 0.3
"""A face whose normal has no more than this for its Z is seen as a wall."""


def scene_of(result: Result) -> Scene:
    """Only the checks that the drawings show are worked through: the rest would take most of the time."""
    governing = result.governing
    pulled = any(check.id == "concrete_cone" and check.demand for check in result.checks)
    with_bodies = ("concrete_cone", "concrete_edge") if pulled else ("concrete_cone", "concrete_edge", "pry_out")
    drawn = tuple(check for check in result.checks if check.id in with_bodies or check is governing)
    return Scene(result, explain(replace(result, checks=drawn)) if governing else ())


def toward_eye(anchorage: Anchorage) -> Floats:
    """A unit vector in the model's axes: out of the concrete, aslant, and never upright."""
    _, y, z = anchorage.frame.axes
    ahead = z if math.hypot(z[0], z[1]) > _UPRIGHT else -y
    azimuth = math.atan2(ahead[1], ahead[0]) + _ASIDE
    rise = _ABOVE if z[2] > -_UPRIGHT else -_ABOVE
    return np.array([math.cos(azimuth) * math.cos(rise), math.sin(azimuth) * math.cos(rise), math.sin(rise)])


def radius_of(scene: Scene) -> float:
    """Of a ball round the local origin that holds the plate and the anchors' cones."""
    return math.hypot(*scene.anchorage.plate.size) / 2 + 1.5 * scene.depth
