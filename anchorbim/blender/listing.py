"""What the panel shows of the results."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from anchorbim.core.messages import Message, message, number_text

_DECISIVE = ("failure", "unverified")


@dataclass(frozen=True, slots=True)
class Row:
    mark: str
    verdict: str
    utilisation: float | None
    """Rounded up to two digits."""
    elements: tuple[str, ...]
    """GlobalIds: the plate's, then the anchors'."""
    details: tuple[Message | str, ...]

    def utilisation_text(self, language: str) -> str:
        return "–" if self.utilisation is None else number_text(self.utilisation, language, ".2f")


@dataclass(frozen=True, slots=True)
class Listing:
    rows: tuple[Row, ...]
    """Failed, unverified, passed; within each, the most used first."""
    summary: Message
    remarks: tuple[str, ...]
    """Of the whole run: skipped elements, loads that matched nothing, the choice of code."""


def listing_of(results: dict[str, Any]) -> Listing:
    from anchorbim.core.result import VERDICTS

    connections = sorted(
        results["connections"], key=lambda each: (VERDICTS.index(each["verdict"]), -(each["utilisation"] or 0.0))
    )
    counts = Counter(each["verdict"] for each in connections)
    summary = message(
        "blender_summary",
        failed=counts["fail"],
        unverified=counts["unverified"],
        passed=counts["pass"],
        skipped=len(results["skipped"]),
    )
    skipped = (f"{each['name'] or each['element']}: {each['reason']}" for each in results["skipped"])
    return Listing(tuple(map(_row, connections)), summary, (*(note["text"] for note in results["notes"]), *skipped))


def _row(connection: dict[str, Any]) -> Row:
    from anchorbim.core.result import round_up

    guids = (connection["plate"], *(anchor["element"] for anchor in connection["anchors"]))
    utilisation = connection["utilisation"]
    return Row(
        connection["mark"],
        connection["verdict"],
        None if utilisation is None else round_up(utilisation),
        tuple(dict.fromkeys(filter(None, guids))),
        tuple(_details(connection)),
    )


def _details(connection: dict[str, Any]) -> Iterator[Message | str]:
    if design := ", ".join(filter(None, (connection["product"], connection["concrete"]))):
        yield design
    checks = connection["checks"]
    for check in checks:
        if check["id"] == connection["governing"]:
            title = message(f"check_{check['id']}")
            yield message("blender_governing", check=title, combination=check["combination"] or "–")
    if failed := [check for check in checks if check["status"] == "fail"]:
        yield message("summary_exceeded", checks=tuple(message(f"check_{check['id']}") for check in failed))
        yield from dict.fromkeys(check["reason"] for check in failed if check["reason"])
    yield from (note["text"] for note in connection["notes"] if note["kind"] in _DECISIVE)
