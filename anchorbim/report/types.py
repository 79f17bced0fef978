"""Like connections: those with the same geometry, product and settings, which are calculated in full once."""

import math
from collections.abc import Hashable, Iterable, Sequence
from dataclasses import dataclass

import shapely
from shapely.geometry.base import BaseGeometry

from anchorbim.core.anchorage import Anchorage
from anchorbim.core.result import OTHER_CHECKS, STRENGTH_CHECKS, Check, Result

_NEAR = 3.0
"""Concrete further from the anchors than this many embedments may differ within a type."""
_STATUSES = ("fail", "unverified", "pass", "waived")


@dataclass(frozen=True, slots=True)
class ConnectionType:
    number: int
    members: tuple[Result, ...]
    """Worst first."""

    @property
    def key(self) -> str:
        return f"type-{self.number}"

    @property
    def worst(self) -> Result:
        return self.members[0]

    def worst_checks(self) -> list[tuple[Result, Check]]:
        """Each check once, with the member in which it is worst; on a tie, the worst member."""
        worst: dict[str, tuple[Result, Check]] = {}
        for member in self.members:
            for check in member.checks:
                if check.id not in worst or _severity(check) < _severity(worst[check.id][1]):
                    worst[check.id] = member, check
        return [worst[id] for id in (*STRENGTH_CHECKS, *OTHER_CHECKS) if id in worst]


def like_types(results: Sequence[Result]) -> list[ConnectionType]:
    """`results` come worst first, and so do the types."""
    groups: dict[Hashable, list[Result]] = {}
    for result in results:
        groups.setdefault(_likeness(result), []).append(result)
    return [ConnectionType(number, tuple(members)) for number, members in enumerate(groups.values(), 1)]


def single_types(results: Sequence[Result]) -> list[ConnectionType]:
    return [ConnectionType(number, (result,)) for number, result in enumerate(results, 1)]


def _severity(check: Check) -> tuple[int, float]:
    return _STATUSES.index(check.status), -round(check.utilisation or 0.0, 9)


def _likeness(result: Result) -> Hashable:
    connection = result.connection
    product, anchorage = connection.product, connection.anchorage
    depth = max((product.h_ef if product else None) or 0.0, anchorage.rod.embedment or 0.0)
    return (
        connection.code,
        (product.name, _whole(product.h_ef)) if product else None,
        connection.concrete,
        connection.settings,
        tuple(sorted(connection.factors.items())),
        _steel(anchorage),
        _concrete(anchorage, _NEAR * depth or anchorage.body.reach),
        # A member that cannot be calculated must not stand for one that can.
        len(connection.loads) > 0,
        frozenset(check.id for check in result.checks if check.status == "unverified"),
    )


def _steel(anchorage: Anchorage) -> Hashable:
    rod, plate, member = anchorage.rod, anchorage.plate, anchorage.member
    head = (rod.head.shape, _wholes((rod.head.depth, rod.head.size, rod.head.thickness))) if rod.head else None
    holes = (anchor.hole for anchor in anchorage.anchors if anchor.hole)
    return (
        _wholes(anchorage.points.ravel()),
        tuple(_wholes((hole.diameter, hole.length, hole.angle)) for hole in holes),
        _wholes((rod.diameter, rod.embedment, plate.thickness, anchorage.stand_off, *anchorage.load_point)),
        (rod.end, rod.welded, rod.nut_on_concrete, head, anchorage.grouted),
        _shape(plate.outline),
        _shape(member.footprint) if member else None,
        tuple(hint.text for hint in plate.hints if hint.source == "Material"),
    )


def _concrete(anchorage: Anchorage, near: float) -> Hashable:
    """Measures that stay the same in a mirror, so that the two sides of a building are one type."""
    anchors = shapely.multipoints(anchorage.points)
    zone = shapely.box(*anchors.buffer(near, 1).bounds)
    layers = [layer for layer in anchorage.body.layers if layer.top < near]
    edge = anchorage.edge_distance
    neighbours = [shapely.Point(neighbour.x, neighbour.y).distance(anchors) for neighbour in anchorage.neighbours]
    return (
        _wholes((anchorage.thickness, edge if edge is not None and edge < near else None)),
        tuple(_wholes((layer.top, math.sqrt(layer.outline.intersection(zone).area))) for layer in layers),
        _wholes(sorted(distance for distance in neighbours if distance < near)),
    )


def _shape(shape: BaseGeometry) -> Hashable:
    return None if shape.is_empty else _wholes((*shape.bounds, math.sqrt(shape.area)))


def _wholes(lengths: Iterable[float | None]) -> tuple[int | None, ...]:
    return tuple(map(_whole, lengths))


def _whole(length: float | None) -> int | None:
    """To a millimetre. The step lies off the halves, where modelled lengths gather and noise would split a type."""
    return None if length is None else math.floor(length + 0.57)
