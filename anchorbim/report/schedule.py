"""The anchors to order and install, and the sources of their data."""

from collections.abc import Hashable, Sequence
from dataclasses import dataclass

from anchorbim.core.messages import Message
from anchorbim.core.product import Datum, Product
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


@dataclass(frozen=True, slots=True)
class FlaggedValue:
    product: Product
    quantity: str
    datum: Datum


def schedule(results: Sequence[Result]) -> list[ScheduleRow]:
    """By product and size, with the anchors of no known product last."""
    groups: dict[Hashable, list[Result]] = {}
    for result in results:
        product = result.connection.product
        key = (product.name, round(product.h_ef or 0), _fixture(result)) if product else None
        groups.setdefault(key, []).append(result)
    rows = [ScheduleRow(of[0].connection.product, _fixture(of[0]), tuple(of)) for of in groups.values()]
    return sorted(rows, key=_order)


def editions(results: Sequence[Result]) -> dict[str, list[str]]:
    """The names of the products, by the document that their values come from."""
    names: dict[str, dict[str, None]] = {}
    for product in _products(results):
        if product.kind != "cast-in" or product.edition:
            names.setdefault(product.edition, {})[product.name] = None
    return {edition: sorted(of) for edition, of in names.items()}


def instructions(results: Sequence[Result]) -> dict[Message, list[str]]:
    """Curing and setting, each once, with the names of the products that it is for."""
    names: dict[Message, set[str]] = {}
    for product in _products(results):
        for instruction in product.installation.values():
            names.setdefault(instruction, set()).add(product.name)
    return {instruction: sorted(of) for instruction, of in names.items()}


def flagged_values(results: Sequence[Result]) -> list[FlaggedValue]:
    flagged = {
        (product.name, quantity, datum): FlaggedValue(product, quantity, datum)
        for product in _products(results)
        for quantity, datum in product.values.items()
        if datum.flag
    }
    return sorted(flagged.values(), key=lambda value: (value.product.name, value.quantity))


def _products(results: Sequence[Result]) -> list[Product]:
    return list(dict.fromkeys(result.connection.product for result in results if result.connection.product))


def _fixture(result: Result) -> float:
    anchorage = result.connection.anchorage
    return round(anchorage.plate.thickness + anchorage.stand_off)


def _order(row: ScheduleRow) -> tuple[bool, str, float, float, float]:
    product = row.product
    if product is None:
        return True, "", 0.0, 0.0, 0.0
    return False, product.maker + product.family, product.d, product.h_ef or 0.0, row.fixture
