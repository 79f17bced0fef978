"""Plies: where an axis passes through a plate, a flange, a washer, a nut or a head."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import shapely

from anchorbim.core.anchorage import Frame
from anchorbim.core.arrays import Flags, Floats
from anchorbim.finding.parts import Piece
from anchorbim.geometry.stacks import Layer, Patch, Stack

_ALIKE = 0.6
"""Layers whose areas are in a greater ratio than this are one ply."""


@dataclass(slots=True, eq=False)
class Ply:
    piece: Piece
    stack: Stack
    patch: Patch
    layer: Layer
    """The thickest of its layers, to which the patch belongs."""
    bottom: float
    top: float
    """In the stack."""
    x: float
    y: float
    """Of the axis, in the stack."""
    start: float = 0.0
    end: float = 0.0
    """Along the axis."""

    @property
    def thickness(self) -> float:
        return self.top - self.bottom

    @property
    def is_centred(self) -> bool:
        return self.patch.offset(self.x, self.y) < 0.1 * self.patch.area**0.5 + 1

    def frame(self) -> Frame:
        """The stack's axes in the model's. They are left-handed in a mirrored piece."""
        return Frame(self.piece.matrix[:3, 3], self.stack.axes @ self.piece.matrix[:3, :3].T)


def plies_of(
    piece: Piece,
    stack: Stack,
    origin: Sequence[float],
    direction: Sequence[float],
    diameter: float,
    span: tuple[float, float],
) -> list[Ply]:
    """Those that lie within `span` of the origin along the axis, which is given in the piece's coordinates."""
    x0, y0, z0 = (a * origin[0] + b * origin[1] + c * origin[2] for a, b, c in stack.rows)
    dx, dy, dz = (a * direction[0] + b * direction[1] + c * direction[2] for a, b, c in stack.rows)
    low, high = sorted((z0 + span[0] * dz, z0 + span[1] * dz))
    found: list[Ply] = []
    for layer in stack.layers:
        last = found[-1] if found and layer.bottom - found[-1].top < 0.5 else None
        if layer.top < low or (layer.bottom > high and last is None):
            continue
        along = (min(max((layer.bottom + layer.top) / 2, low), high) - z0) / dz
        x, y = x0 + along * dx, y0 + along * dy
        patch = next((patch for patch in stack.patches(layer) if _surrounds(patch, x, y, diameter)), None)
        if patch is None:
            continue
        if last and _ALIKE < patch.area / last.patch.area < 1 / _ALIKE:
            last.top = layer.top
            if layer.thickness > last.layer.thickness:
                last.layer, last.patch, last.x, last.y = layer, patch, x, y
        else:
            found.append(Ply(piece, stack, patch, layer, layer.bottom, layer.top, x, y))
    for ply in found:
        ply.start, ply.end = sorted(((ply.bottom - z0) / dz, (ply.top - z0) / dz))
    return found


def _surrounds(patch: Patch, x: float, y: float, diameter: float) -> bool:
    """The axis lies in it, in a hole of it, or in a slot that is open at its edge; and it is wider than the rod."""
    if patch.area < 1.3 * diameter**2:
        return False
    if patch.form != "other" and patch.offset(x, y) < diameter / 2:
        return patch.bore < 3 * diameter + 30
    if shapely.contains_xy(patch.polygon, x, y):
        return True
    gap = patch.polygon.distance(shapely.Point(x, y))
    if gap > diameter + 25:
        return False
    if shapely.contains_xy(patch.shell, x, y):
        return True
    return gap >= 0.4 * diameter and covered_round(patch, x, y, gap + diameter / 2).mean() > 0.55


ROUND_ABOUT: Floats = np.linspace(0, 2 * np.pi, 36, endpoint=False)


def covered_round(patch: Patch, x: float, y: float, radius: float) -> Flags:
    """For each angle of ROUND_ABOUT, whether the patch is there."""
    return shapely.contains_xy(patch.shell, x + radius * np.cos(ROUND_ABOUT), y + radius * np.sin(ROUND_ABOUT))
