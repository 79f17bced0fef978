"""`rebar --json`. Its keys are public: add to them, never rename or remove."""

from collections.abc import Sequence
from dataclasses import asdict

from anchorbim.core.result import round_up
from anchorbim.exports.results import Json, check_json, notes_json
from anchorbim.rebar.joint import Design


def designs_json(designs: Sequence[Design], listed: bool, language: str) -> Json:
    joints = [_joint(design, language) for design in designs]
    return {"joints": joints} if listed else joints[0]


def _joint(design: Design, language: str) -> Json:
    figures = asdict(design.figures) | {"mortar_total_ml": design.mortar_total_ml}
    return {
        "mark": design.joint.mark,
        "verdict": design.verdict,
        **{key: None if value is None else round_up(value, 1) for key, value in figures.items()},
        "checks": [check_json(check, language) for check in design.checks],
        "notes": notes_json(design.notes, language),
    }
