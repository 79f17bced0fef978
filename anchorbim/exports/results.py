"""`results.json` and `scan --json`. Their keys are public: add to them, never rename or remove."""

import json
from collections.abc import Iterable
from pathlib import Path
from typing import Any

from anchorbim import __version__
from anchorbim.core.anchorage import Anchorage, Ref, Skipped, Survey
from anchorbim.core.collector import paused_collection
from anchorbim.core.notes import Note
from anchorbim.core.result import Check, Result, Run, round_up

FORMAT = 1
Json = dict[str, Any]


@paused_collection()
def results_json(run: Run) -> Json:
    return {
        "format": FORMAT,
        "version": __version__,
        "code": run.code,
        "inputs": [{"name": file.name, "sha256": file.sha256} for file in run.inputs],
        "connections": [_result(result, run.language) for result in run.results],
        "skipped": skipped_json(run.survey.skipped, run.language),
        "notes": notes_json(run.notes, run.language),
    }


@paused_collection()
def write_results(run: Run, path: Path) -> None:
    """One connection a line: the file stays small and quick to write, and compares well line by line."""
    lines = []
    for key, value in results_json(run).items():
        items = ",\n  ".join(map(_compact, value)) if isinstance(value, list) else ""
        lines.append(f'"{key}": [\n  {items}]' if items else f'"{key}": {_compact(value)}')
    path.write_text("{" + ",\n ".join(lines) + "}\n", encoding="utf-8", errors="replace")


def survey_json(survey: Survey, language: str) -> Json:
    return {
        "format": FORMAT,
        "version": __version__,
        "connections": [
            _measured(anchorage) | {"notes": notes_json(anchorage.notes, language)} for anchorage in survey.anchorages
        ],
        "skipped": skipped_json(survey.skipped, language),
        "notes": notes_json(survey.notes, language),
    }


def notes_json(notes: Iterable[Note], language: str) -> list[Json]:
    return [{"id": note.id, "kind": note.kind, "text": note.message.text(language)} for note in notes]


def skipped_json(skipped: Iterable[Skipped], language: str) -> list[Json]:
    return [
        {"element": item.element.guid, "name": item.element.name, "id": item.reason.id}
        | {"reason": item.reason.text(language)}
        for item in skipped
    ]


def utilisation_json(utilisation: float | None) -> float | None:
    return None if utilisation is None else round_up(utilisation, 4)


def _measured(anchorage: Anchorage) -> Json:
    plate = anchorage.plate
    return {
        "mark": anchorage.mark,
        "plate": _guid(plate.element),
        "member": _guid(anchorage.member.element) if anchorage.member else None,
        "hosts": [host.element.guid for host in anchorage.hosts],
        "position": [_length(value) for value in anchorage.frame.origin.tolist()],
        "axes": [[_rounded(value, 6) for value in axis] for axis in anchorage.frame.axes.tolist()],
        "anchors": [
            {"element": _guid(anchor.element), "x": _length(anchor.x), "y": _length(anchor.y)}
            for anchor in anchorage.anchors
        ],
        "plate_size": [_length(value) for value in (*plate.size, plate.thickness)],
        "diameter": _length(anchorage.rod.diameter),
        "embedment": _length(anchorage.rod.embedment),
        "edge_distance": _length(anchorage.edge_distance),
        "spacing": _length(anchorage.spacing),
        "thickness": _length(anchorage.thickness),
        "stand_off": _length(anchorage.stand_off),
    }


def _result(result: Result, language: str) -> Json:
    connection, governing = result.connection, result.governing
    product, concrete = connection.product, connection.concrete
    return _measured(connection.anchorage) | {
        "product": product.name if product else None,
        "h_ef": _length(product.h_ef) if product else None,
        "concrete": concrete.name if concrete else None,
        "cracked": connection.settings.cracked,
        "verdict": result.verdict,
        "utilisation": utilisation_json(governing.utilisation) if governing else None,
        "governing": governing.id if governing else None,
        "checks": [check_json(check, language) for check in result.checks if check.status != "waived"],
        "waived": [
            {"id": check.id, "clause": check.clause, "reason": _reason(check, language)}
            for check in result.checks
            if check.status == "waived"
        ],
        "notes": notes_json(result.notes, language) + _unverified_checks(result, language),
    }


def _unverified_checks(result: Result, language: str) -> list[Json]:
    """So that `notes` alone says all there is to supply."""
    said = {note.message for note in result.notes}
    reasons = dict.fromkeys(check.reason for check in result.checks if check.status == "unverified")
    return notes_json((Note("unverified", reason) for reason in reasons if reason and reason not in said), language)


def check_json(check: Check, language: str) -> Json:
    return {
        "id": check.id,
        "clause": check.clause,
        "combination": check.combination,
        "demand": _rounded(check.demand, 4),
        "characteristic": _rounded(check.characteristic, 4),
        "resistance": _rounded(check.resistance, 4),
        "utilisation": utilisation_json(check.utilisation),
        "unit": check.unit,
        "status": check.status,
        "reason": _reason(check, language),
    }


def _reason(check: Check, language: str) -> str | None:
    return check.reason.text(language) if check.reason else None


def _compact(value: object) -> str:
    return json.dumps(value, ensure_ascii=False, allow_nan=False)


def _guid(element: Ref | None) -> str | None:
    return element.guid if element else None


def _length(value: float | None) -> float | None:
    return _rounded(value, 2)


def _rounded(value: float | None, digits: int) -> float | None:
    return None if value is None else round(float(value), digits) + 0.0
