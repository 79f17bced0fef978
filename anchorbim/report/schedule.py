"""The anchors to order and install."""

from collections.abc import Hashable, Sequence
from dataclasses import dataclass

from anchorbim.core.messages import Message, message
from anchorbim.core.product import Product
from anchorbim.core.result import Result


@dataclass(frozen=True, slots=True)
class ScheduleRow:
    product: Product | None
    fixture: float
    """The plate and what lies under it, which the anchor's length must span."""
    results: tuple[Result, ...]

    @property
    def quantity(self) -> int:
        return sum(len(result.connection.anchorage.anchors) for result in self.results)

    @property
    def h_nom(self) -> float | None:
        """A bonded anchor is set as deep as it works."""
        product = self.product
        return product.number("h_nom") or (product.h_ef if product.kind == "bonded" else None) if product else None


def schedule(results: Sequence[Result]) -> list[ScheduleRow]:
    """By product and size, with the anchors of no known product last."""
    groups: dict[Hashable, list[Result]] = {}
    for result in results:
        product = result.connection.product
        key = (product.name, round(product.h_ef or 0), _fixture(result)) if product else None
        groups.setdefault(key, []).append(result)
    rows = [ScheduleRow(of[0].connection.product, _fixture(of[0]), tuple(of)) for of in groups.values()]
    return sorted(rows, key=_order)


def instructions(results: Sequence[Result]) -> dict[Message, list[str]]:
    """Curing and setting, each once, with the names of the products that it is for."""
    names: dict[Message, set[str]] = {}
    for product in filter(None, (result.connection.product for result in results)):
        given = dict(product.installation)
        if product.kind == "bonded":
            given.setdefault("curing", message("report_no_curing_times"))
        for instruction in given.values():
            names.setdefault(instruction, set()).add(product.name)
    return {instruction: sorted(of) for instruction, of in names.items()}


def _fixture(result: Result) -> float:
    anchorage = result.connection.anchorage
    return round(anchorage.plate.thickness + anchorage.stand_off)


def _order(row: ScheduleRow) -> tuple[bool, str, float, float, float]:
    product = row.product
    if product is None:
        return True, "", 0.0, 0.0, 0.0
    return False, product.maker + product.family, product.d, product.h_ef or 0.0, row.fixture
