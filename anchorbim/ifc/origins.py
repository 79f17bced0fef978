"""Whether several models seem to share their origin."""

import math
from collections.abc import Iterator, Sequence

import numpy as np

from anchorbim.core.anchorage import Anchorage, Skipped
from anchorbim.core.arrays import Floats
from anchorbim.core.notes import Note, note
from anchorbim.ifc.model import Model

_APART = 5000.0
"""Models whose boxes have a wider gap between them, in mm, are not of one building."""
_NO_CONCRETE = ("skipped_no_concrete", "skipped_holes_no_concrete")


def origin_notes(
    models: Sequence[Model],
    bounds: Sequence[Floats],
    with_concrete: set[int],
    anchorages: Sequence[Anchorage],
    skipped: Sequence[Skipped],
) -> Iterator[Note]:
    """`bounds` are the boxes of each model's pieces. A model is in doubt if nothing anchors it to another."""
    pairs = {
        (each.plate.element.model, host.element.model)
        for each in anchorages
        if each.plate.element
        for host in each.hosts
    }
    joined = {number for pair in pairs if pair[0] != pair[1] for number in pair}
    hanging = {each.element.model for each in skipped if each.reason.id in _NO_CONCRETE}
    boxes = {
        number: np.array([own[:, 0].min(axis=0), own[:, 1].max(axis=0)])
        for number, own in enumerate(bounds)
        if len(own)
    }
    warned: set[int] = set()
    for number, box in boxes.items():
        gaps = {other: _gap(box, boxes[other]) for other in boxes if other != number}
        if number in joined or not gaps:
            continue
        nearest = min(gaps, key=gaps.__getitem__)
        if gaps[nearest] > _APART and nearest not in warned:
            warned.add(number)
            names = {"file": models[number].name, "other": models[nearest].name}
            yield note("warning", "origins_differ", **names, distance=gaps[nearest] / 1000)
        elif gaps[nearest] <= _APART and number in hanging and with_concrete - {number}:
            yield note("warning", "origins_in_doubt", file=models[number].name)
    places = [(model, place) for model in models if (place := _map_origin(model))]
    for model, place in places[1:]:
        if math.dist(place[:3], places[0][1][:3]) > 10 or abs(place[3] - places[0][1][3]) > 1e-4:
            yield note("warning", "origins_on_map_differ", file=model.name, other=places[0][0].name)


def _gap(first: Floats, second: Floats) -> float:
    return float(np.linalg.norm(np.maximum(first[0] - second[1], second[0] - first[1]).clip(0)))


def _map_origin(model: Model) -> tuple[float, float, float, float] | None:
    """Its east, north and height in mm, and the bearing of its X axis."""
    for conversion in model.file.by_type("IfcMapConversion") if model.file.schema != "IFC2X3" else ():
        unit = getattr(conversion.TargetCRS, "MapUnit", None)
        mm = model.mm if unit is None else {None: 1000.0, "MILLI": 1.0}.get(getattr(unit, "Prefix", ""), model.mm)
        values = (conversion[place] for place in range(2, 7))
        east, north, height, x, y = (value if isinstance(value, float) else 0.0 for value in values)
        return east * mm, north * mm, height * mm, math.atan2(y, x)
    return None
