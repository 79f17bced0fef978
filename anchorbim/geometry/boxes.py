"""Finds the boxes that meet a given one."""

import numpy as np
import shapely

from anchorbim.core.arrays import Flags, Floats, Indices

_FEW = 256
"""Up to this many boxes, comparing them all is quicker than a tree."""


class BoxIndex:
    """Each box is its least and its greatest corner, in two or three dimensions."""

    def __init__(self, boxes: Floats) -> None:
        self.boxes = boxes
        self._tree = None
        if len(boxes) > _FEW:
            self._plane = np.argsort(np.ptp(boxes[:, 0], axis=0))[-2:]
            self._tree = shapely.STRtree(shapely.box(*boxes[:, :, self._plane].reshape(-1, 4).T))

    def meeting(self, box: Floats) -> Indices:
        if self._tree is None:
            return np.flatnonzero(meet(self.boxes, box))
        near = np.sort(self._tree.query(shapely.box(*box[:, self._plane].ravel())))
        return near[meet(self.boxes[near], box)]


def meet(boxes: Floats, box: Floats, gap: float = 0.0) -> Flags:
    return ((boxes[:, 0] <= box[1] + gap) & (boxes[:, 1] >= box[0] - gap)).all(axis=1)


def bounds(points: Floats) -> Floats:
    return np.array([points.min(axis=0), points.max(axis=0)])
