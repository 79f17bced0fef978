"""The products that pass in one connection."""

from bisect import bisect_left
from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace

from anchorbim.catalog import Entry
from anchorbim.core.collector import paused_collection
from anchorbim.core.connection import Connection
from anchorbim.core.messages import Message, message
from anchorbim.core.notes import Note, Provenance
from anchorbim.core.product import Product
from anchorbim.core.result import Result, round_up
from anchorbim.design.depths import Search, depths_between, least_passing
from anchorbim.design.product import diameter_difference, drilled, listed_product
from anchorbim.design.verify import verify

_BLOCKING = ("failure", "unverified")
_DECIDED = Provenance("connection")
_TOLERANCE = 0.05  # mm


@dataclass(frozen=True, slots=True, eq=False)
class Candidate:
    entry: Entry
    product: Product
    utilisation: float
    embedment: float | None
    """What the rod must be lengthened to; None where the modelled one is long enough."""

    @property
    def leanness(self) -> tuple[float, float, float, float]:
        return self.product.d, self.product.h_ef or 0.0, self.product.number("d_nom") or 0.0, self.utilisation


@dataclass(frozen=True, slots=True, eq=False)
class Selection:
    connection: Connection
    candidates: tuple[Candidate, ...]
    """The leanest first."""
    nearest: Result | None = None
    """Where nothing passes, the product that came nearest."""
    advice: tuple[Message, ...] = ()


@paused_collection()
def select(connection: Connection, entries: Sequence[Entry], keep_size: bool, any_depth: bool) -> Selection:
    """Products no deeper than the modelled rod; deeper ones where none of those passes, or with `any_depth`."""
    if blocked := _blocking((*connection.notes, *connection.anchorage.notes)):
        return Selection(connection, (), advice=blocked)
    anchorage = replace(connection.anchorage, rod=drilled(connection.anchorage.rod))
    # Each candidate is judged as it will be once the project file names it.
    connection = replace(connection, anchorage=anchorage, provenance={**connection.provenance, "anchor": _DECIDED})
    lengthened = replace(connection, anchorage=replace(anchorage, rod=replace(anchorage.rod, embedment=None)))
    attempts = [lengthened] if any_depth or anchorage.rod.embedment is None else [connection, lengthened]
    for attempt in attempts:
        trial = _Trial(attempt, keep_size)
        results = trial.run(entries)
        passed = (_candidate(*item, anchorage.rod.embedment) for item in results.items() if item[1].verdict == "pass")
        if candidates := sorted(passed, key=lambda candidate: (*candidate.leanness, candidate.product.name)):
            return Selection(connection, tuple(candidates))
    nearest = min([*results.values(), *trial.misfits()], key=_shortfall, default=None)
    return Selection(connection, (), nearest, _advice(nearest))


class _Trial:
    """Tries products in one connection. All searches advance together, so that each round is one batch."""

    def __init__(self, connection: Connection, keep_size: bool) -> None:
        self.connection = connection
        self.keep_size = keep_size
        self._misfits: list[Connection] = []

    def run(self, entries: Sequence[Entry]) -> dict[Entry, Result]:
        """Products that differ only in their steel need about the same depth: the first of them guides the rest."""
        alike: dict[object, list[tuple[Entry, list[float]]]] = defaultdict(list)
        for entry in entries:
            if depths := self._depths(entry):
                alike[entry.family, entry.size, entry.h_ef].append((entry, depths))
        groups = list(alike.values())
        results = self._search({entry: least_passing(depths) for (entry, depths), *_ in groups})
        guided = {
            entry: least_passing(depths, _depth_of(results[first]))
            for (first, _), *others in groups
            for entry, depths in others
        }
        return results | self._search(guided)

    def misfits(self) -> list[Result]:
        """The smallest of the products that were passed over for want of room."""
        return verify(sorted(self._misfits, key=lambda each: each.product.d if each.product else 0.0)[:20])

    def _search(self, searches: dict[Entry, Search]) -> dict[Entry, Result]:
        found: dict[Entry, Result] = {}
        asked = {entry: next(search) for entry, search in searches.items()}
        while asked:
            results = verify([self._with(entry, h_ef) for entry, h_ef in asked.items()])
            for entry, result in zip(list(asked), results, strict=True):
                try:
                    asked[entry] = searches[entry].send(result)
                except StopIteration as stop:
                    found[entry] = stop.value
                    del asked[entry]
        return found

    def _depths(self, entry: Entry) -> list[float]:
        """Those worth calculating."""
        anchorage, (low, high) = self.connection.anchorage, entry.depths
        if not low or (self.connection.settings.cracked and not entry.for_cracked):
            return []
        product = self._product(entry, low)
        if _blocking(product.notes) or (self.keep_size and any(diameter_difference(product, anchorage.rod))):
            return []
        if anchorage.rod.embedment is not None:
            high = min(high, anchorage.rod.embedment - (_length(product) - low))
            if high < low - _TOLERANCE:
                return []
        h_min = product.number("h_min") or 0.0
        room = {"h_min": anchorage.thickness, "c_min": anchorage.edge_distance, "s_min": anchorage.spacing}
        if any(given and given < (product.number(least) or 0.0) - 1 for least, given in room.items()):
            self._misfits.append(self._with(entry, low))
            return []
        depths = depths_between(low, high if anchorage.thickness is None else min(high, anchorage.thickness))
        if len(depths) > 1 and h_min and not self._fits(entry, depths[-1]):
            del depths[bisect_left(depths, True, lo=1, key=lambda h_ef: not self._fits(entry, h_ef)) :]
        return depths

    def _fits(self, entry: Entry, h_ef: float) -> bool:
        thickness = self.connection.anchorage.thickness
        return thickness is None or (self._product(entry, h_ef).number("h_min") or 0.0) <= thickness + _TOLERANCE

    def _product(self, entry: Entry, h_ef: float) -> Product:
        return listed_product([entry], self.connection, h_ef)

    def _with(self, entry: Entry, h_ef: float) -> Connection:
        return replace(self.connection, product=self._product(entry, h_ef))


def _blocking(notes: Iterable[Note]) -> tuple[Message, ...]:
    return tuple(note.message for note in notes if note.kind in _BLOCKING)


def _length(product: Product) -> float:
    return product.number("h_nom") or product.h_ef or 0.0


def _depth_of(result: Result) -> float | None:
    product = result.connection.product
    return product.h_ef if product and result.verdict == "pass" else None


def _candidate(entry: Entry, result: Result, modelled: float | None) -> Candidate:
    product = result.connection.product
    assert product is not None
    too_short = modelled is not None and _length(product) > modelled + _TOLERANCE
    return Candidate(entry, product, result.utilisation or 0.0, _length(product) if too_short else None)


def _shortfall(result: Result) -> tuple[bool, float]:
    """A product with data for every check comes before one that only seems to do well for lack of them."""
    lacking = (check.utilisation is None and check.status == "unverified" for check in result.checks)
    incomplete = result.governing is None or any(lacking)
    return incomplete, max((check.utilisation or 0.0 for check in result.checks), default=0.0)


def _advice(nearest: Result | None) -> tuple[Message, ...]:
    if nearest is None or nearest.connection.product is None:
        return (message("select_nothing_to_try"),)
    product = nearest.connection.product
    advice = [message("select_nearest", product=product.name, h_ef=product.h_ef)]
    for check in sorted(nearest.checks, key=lambda check: -(check.utilisation or 0.0)):
        if check.status == "fail":
            name, utilisation = message(f"check_{check.id}"), round_up(check.utilisation or 0.0)
            advice.append(message("select_exceeded", check=name, utilisation=utilisation, remedy=check.reason or ""))
        elif check.status == "unverified" and check.reason:
            advice.append(check.reason)
    return tuple(dict.fromkeys([*advice, *_blocking(nearest.notes)]))
