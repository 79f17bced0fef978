"""The building around the connections, within a budget: the largest solids first."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from itertools import chain
from typing import NamedTuple

import numpy as np

from anchorbim.core.anchorage import Anchorage
from anchorbim.core.arrays import Floats
from anchorbim.exports.viewer.solids import Cornered, Solids, stored
from anchorbim.finding.parts import FAULTS
from anchorbim.geometry.shapes import Placed, Shape, corners, solids_of, transformed
from anchorbim.ifc.model import Model
from anchorbim.ifc.relations import Relations
from anchorbim.ifc.shapes.placements import product
from anchorbim.ifc.shapes.reader import ShapeReader

STORED_TRIANGLES = 150_000
"""These make the file large."""
DRAWN_TRIANGLES = 500_000
"""These make the view slow."""
COPIES = 30_000
_SMALLEST = 150.0
_FARTHEST = 2e6
"""From the centre, in mm. What lies beyond has strayed, and would shrink the building to a dot."""
_MOST_CUT = 200
"""Cuts are slow to make, so only so many elements get theirs."""
_BULKY, _PLAIN = 500.0, 100
_NOT_SHOWN = (
    "IfcFeatureElementSubtraction",
    "IfcVirtualElement",
    "IfcReinforcingElement",
    "IfcFastener",
    "IfcMechanicalFastener",
    "IfcFurnishingElement",
)


class _Copy(NamedTuple):
    style: str
    shape: Shape
    matrix: Floats


def add_building(solids: Solids, models: Sequence[Model], anchorages: Sequence[Anchorage], centre: Floats) -> int:
    """Returns how many solids the budget leaves out."""
    own = (each for a in anchorages for each in (a.plate.element, *(anchor.element for anchor in a.anchors)))
    drawn_apart = {element.guid for element in own if element}
    every = chain.from_iterable(_copies(model, drawn_apart) for model in models)
    copies = sorted((copy for copy in every if _is_seen(copy, centre)), key=_size, reverse=True)
    meshes: dict[Shape, Cornered] = {}
    kept = in_file = in_view = 0
    for style, shape, matrix in copies[:COPIES]:
        is_new = shape not in meshes
        if is_new and in_file >= STORED_TRIANGLES:
            continue
        with suppress(*FAULTS):
            mesh = meshes[shape] = stored(*solids_of(shape)) if is_new else meshes[shape]
            triangles = mesh[0].triangles
            more = 0 if mesh[0] in solids.numbers else triangles
            if in_file + more <= STORED_TRIANGLES and in_view + triangles <= DRAWN_TRIANGLES:
                solids.add(style, mesh, matrix)
                kept, in_file, in_view = kept + 1, in_file + more, in_view + triangles
    return len(copies) - kept


def any_point(models: Sequence[Model]) -> Floats:
    """A centre for a building that has no connection."""
    copies = chain.from_iterable(_copies(model, set()) for model in models)
    return next((transformed(np.array(copy.shape.box[:3]), copy.matrix) for copy in copies), np.zeros(3))


def _copies(model: Model, drawn_apart: set[str]) -> Iterator[_Copy]:
    """An element whose shape cannot be read is already among the skipped."""
    reader, openings = ShapeReader(model), Relations(model.file).openings
    shown: dict[str, bool] = {}
    cut = 0
    for element in model.file.by_type("IfcElement"):
        if (kind := element.is_a()) not in shown:
            shown[kind] = not any(map(element.is_a, _NOT_SHOWN))
        with suppress(*FAULTS):
            body = reader.body(element) if shown[kind] and element[0] not in drawn_apart else None
            if not body:
                continue
            if cut < _MOST_CUT and _is_worth_cutting([shape for shape, _ in body]):
                cut += 1
                with suppress(*FAULTS):
                    body = reader.opening(element)
            yield from _placed("building", body, reader.placement(element))
            for opening in openings.get(element.id(), ()):
                yield from _placed("opening", reader.opening(opening), reader.placement(opening))


def _is_worth_cutting(shapes: Sequence[Shape]) -> bool:
    """A gable wall is; a coped beam or a corrugated sheet is not."""
    if not any(shape.cuts and shape.sides[1] > _BULKY for shape in shapes):
        return False
    return sum(len(corners(solid)) for shape in shapes for solid in (shape.solid, *shape.cuts)) <= _PLAIN


def _placed(style: str, body: list[Placed], placement: Floats) -> Iterator[_Copy]:
    """Of openings, only those that are more than a bolt's hole or a weld's bevel."""
    side = 1 if style == "opening" else 2
    return (_Copy(style, shape, product(placement, at)) for shape, at in body if shape.sides[side] >= _SMALLEST)


def _is_seen(copy: _Copy, centre: Floats) -> bool:
    ends = transformed(np.reshape(copy.shape.box, (2, 3)), copy.matrix)
    return bool(np.abs(ends - centre).max() < _FARTHEST)


def _size(copy: _Copy) -> float:
    return copy.shape.sides[1] * copy.shape.sides[2]
