"""The PDF: a schedule of the joints with the notes that they share, then each joint's calculation."""

from collections.abc import Sequence
from contextlib import closing
from dataclasses import fields
from pathlib import Path
from typing import NamedTuple

from anchorbim.core.messages import Message, message
from anchorbim.core.result import Heading, InputFile
from anchorbim.rebar.joint import Design, Joint
from anchorbim.rebar.schedule import schedule_figures
from anchorbim.rebar.sketch import sketch
from anchorbim.report.document import Document
from anchorbim.report.options import DocumentOptions

_WORDED = ("bond", "drilling", "drilling_guide", "member")


class Input(NamedTuple):
    name: Message
    value: Message | str | float
    unit: str
    assumed: bool


def write_report(
    designs: Sequence[Design], heading: Heading, source: InputFile, language: str, options: DocumentOptions, path: Path
) -> None:
    shared = [
        note
        for note in designs[0].notes
        if note.kind not in ("failure", "unverified") and all(note in design.notes for design in designs)
    ]
    rows = [(design, schedule_figures(design)) for design in designs]
    with closing(Document(message("rebar_title").text(language), heading.name, language, options)) as document:
        document.add("rebar/front.html", block=heading, source=source, rows=rows, shared=shared)
        for number, design in enumerate(designs, 1):
            document.add(
                "rebar/joint.html",
                design=design,
                key=f"joint-{number}",
                sketch=sketch(design, language),
                inputs=_inputs(design),
                notes=[note for note in design.notes if note not in shared],
            )
        document.write(path)


def _inputs(design: Design) -> list[Input]:
    joint = design.joint
    unused = {"mark"} | ({"transverse_k", "pressure"} - design.given)
    return [
        Input(
            message(f"rebar_key_{key.name}"),
            message(f"rebar_option_{key.name}_{str(value).lower()}") if key.name in _WORDED else value,
            key.metadata.get("unit", ""),
            key.name not in design.given,
        )
        for key in fields(Joint)
        if key.name not in unused and (value := getattr(joint, key.name)) is not None
    ]
