"""A fingerprint of all that the models say about a connection, by which a stored result is known to be stale."""

import hashlib
import math
from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import astuple
from typing import Any

import numpy as np
import shapely

from anchorbim.core.anchorage import Anchorage, Hint, Ref
from anchorbim.core.body import Body
from anchorbim.core.loads import LoadRows
from anchorbim.ifc.inputs import ModelInput

_MM, _FINE = 0.1, 0.001
"""The steps that lengths, and all other numbers, are counted in."""
_OFFSET = 0.3819660
"""Puts the borders between steps where no round number lies, so that float noise does not cross them."""


def digests(
    anchorages: Sequence[Anchorage], inputs: Sequence[ModelInput], reactions: Sequence[LoadRows] = ()
) -> tuple[str, ...]:
    """One for each anchorage. `reactions` are the models' own."""
    shared = _hash(sorted(row for rows in reactions for row in _reactions(rows)))
    return tuple(
        _hash((_measured(anchorage), _named(anchorage), _given(given), shared))
        for anchorage, given in zip(anchorages, inputs, strict=True)
    )


def carriers(anchorages: Sequence[Anchorage]) -> dict[tuple[int, str], tuple[int, ...]]:
    """For each plate and anchor, by its model and GlobalId: which of the anchorages it belongs to."""
    found: dict[tuple[int, str], dict[int, None]] = defaultdict(dict)
    for index, anchorage in enumerate(anchorages):
        for ref in (anchorage.plate.element, *(anchor.element for anchor in anchorage.anchors)):
            if ref:
                found[ref.model, ref.guid][index] = None
    return {key: tuple(indices) for key, indices in found.items()}


def joined(parts: Sequence[str]) -> str:
    """The digest of an element that belongs to one or more connections."""
    return parts[0] if len(parts) == 1 else _hash(sorted(parts))


def _hash(content: Any) -> str:
    return hashlib.sha256(repr(content).encode(errors="replace")).hexdigest()[:16]


def _steps(values: Iterable[Any], step: float = _MM) -> tuple[str, ...]:
    return tuple(
        str(math.floor(value / step + _OFFSET)) if _is_number(value) and math.isfinite(value) else str(value)
        for value in values
    )


def _is_number(value: Any) -> bool:
    return isinstance(value, int | float) and not isinstance(value, bool)


def _measured(anchorage: Anchorage) -> tuple[Any, ...]:
    plate, rod, member, frame = anchorage.plate, anchorage.rod, anchorage.member, anchorage.frame
    bodies = [body for body in (anchorage.body, anchorage.jointed_body) if body]
    outlines = [plate.outline, *([member.footprint] if member else [])]
    return (
        _steps(
            (*frame.origin.tolist(), *anchorage.load_point, plate.thickness, anchorage.stand_off, anchorage.grouted)
        ),
        _steps(frame.axes.ravel().tolist(), _FINE),
        _steps((anchorage.edge_distance, anchorage.thickness)),
        _steps((rod.diameter, rod.embedment, rod.end, rod.welded, rod.nut_on_concrete)),
        _steps(astuple(rod.head)) if rod.head else (),
        sorted(_steps((each.x, each.y, *(astuple(each.hole) if each.hole else ()))) for each in anchorage.anchors),
        sorted(_steps((each.x, each.y, each.embedment)) for each in anchorage.neighbours),
        sorted(_steps((*bar.start, *bar.end, bar.diameter)) for bar in anchorage.bars),
        [_depths(body) for body in bodies],
        _corners([*outlines, *(layer.outline for body in bodies for layer in body.layers)]),
    )


def _depths(body: Body) -> tuple[str, ...]:
    return _steps(depth for layer in body.layers for depth in (layer.top, layer.bottom))


def _corners(outlines: Sequence[shapely.Geometry]) -> list[tuple[int, int, int]]:
    """Whatever corner a ring starts at, and whichever way it runs."""
    points, owners = shapely.get_coordinates(
        shapely.simplify(outlines, 0.01, preserve_topology=False), return_index=True
    )
    x, y = np.floor(points / _MM + _OFFSET).astype(np.int64).T.tolist()
    return sorted(set(zip(owners.tolist(), x, y, strict=True)))


def _named(anchorage: Anchorage) -> tuple[Any, ...]:
    return (
        _texts(anchorage.rod.hints),
        _texts(anchorage.plate.hints),
        sorted(_texts(host.hints) for host in anchorage.hosts),
        sorted(anchorage.own_marks),
        _names(anchorage.member.element if anchorage.member else None),
        *_steps([anchorage.grout_strength] if anchorage.grout_strength else ()),
        *sorted({note.id for note in anchorage.notes if note.kind == "unverified"}),
    )


def _texts(hints: Iterable[Hint]) -> list[tuple[str, str]]:
    return sorted({(hint.source, hint.text) for hint in hints})


def _names(ref: Ref | None) -> tuple[str, ...]:
    return (ref.name, ref.tag) if ref else ()


def _given(given: ModelInput) -> tuple[Any, ...]:
    loads = given.loads
    return (
        sorted(_steps((key, value), _FINE) for key, (value, _) in given.settings.items()),
        sorted(
            _steps((*row[:2], *row[2]), _FINE)
            for row in zip(loads.names, loads.kinds, loads.values.tolist(), strict=True)
        ),
        sorted((key, remark.id) for key, remark in given.remarks),
    )


def _reactions(rows: LoadRows) -> Iterable[tuple[str, ...]]:
    positions = [()] * len(rows) if rows.positions is None else rows.positions.tolist()
    for name, target, position, values in zip(
        rows.combinations, rows.targets, positions, rows.values.tolist(), strict=True
    ):
        yield (name, target, *_steps(position), *_steps(values, _FINE))
