"""`anchorbim rebar`."""

import argparse
from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING

from anchorbim.cli.building import add_strict
from anchorbim.cli.console import coloured, table
from anchorbim.cli.options import add_json, add_language, add_out, add_pdf, print_json
from anchorbim.core.messages import message, number_text

if TYPE_CHECKING:
    from anchorbim.project import Project
    from anchorbim.rebar.joint import Design

_COLUMNS = ("mark", "bars", "lbd", "l0", "hole", "depth", "cover", "mortar", "verdict")


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("project", type=Path, metavar="JOINT.toml", help="one joint, or many in [[joints]]")
    add_json(parser)
    add_language(parser)
    add_out(parser)
    add_pdf(parser)
    add_strict(parser)


def run(args: argparse.Namespace) -> int:
    from anchorbim.cli.summary import print_written
    from anchorbim.rebar.design import design
    from anchorbim.rebar.file import read_joint_file
    from anchorbim.rebar.results import designs_json

    file = read_joint_file(args.project)
    language = args.lang or file.project.language or "en"
    designs = [design(*typed) for typed in file.joints]
    written = [] if args.no_pdf else _write_report(args, file.project, designs, language)
    if args.json:
        print_json(designs_json(designs, file.listed, language))
    else:
        _print_schedule(designs, language)
        _print_notes(designs, language)
        print_written(written, language)
    return 1 if args.strict and any(each.verdict != "pass" for each in designs) else 0


def _write_report(
    args: argparse.Namespace, project: "Project", designs: Sequence["Design"], language: str
) -> list[Path]:
    from anchorbim.files.output import Outputs
    from anchorbim.jobs.request import input_file
    from anchorbim.rebar.report import write_report
    from anchorbim.report.options import DocumentOptions

    options = DocumentOptions(engine=args.pdf_engine, logo=project.logo, templates=project.templates)
    with Outputs(args.out, [args.project]) as outputs:
        path = outputs.path(f"{args.project.stem}.report.pdf")
        write_report(designs, project.heading, input_file(args.project), language, options, path)
    return outputs.written


def _print_schedule(designs: Sequence["Design"], language: str) -> None:
    from anchorbim.rebar.schedule import schedule_figures

    rows = [
        [
            design.joint.mark,
            f"{design.joint.bars} × Ø{number_text(design.joint.diameter, language)}",
            *("–" if value is None else f"{value:.0f}" for value in schedule_figures(design)),
            message(f"verdict_{design.verdict}").text(language),
        ]
        for design in designs
    ]
    header = [message(f"rebar_column_{name}").text(language) for name in _COLUMNS]
    first, *lines = table([header, *rows], right=range(2, 8)).split("\n")
    print(first, *(coloured(line, design.verdict) for line, design in zip(lines, designs, strict=True)), sep="\n")
    print(message("rebar_schedule_units").text(language), end="\n\n")


def _print_notes(designs: Sequence["Design"], language: str) -> None:
    from anchorbim.cli.summary import print_grouped

    for heading, kinds in (
        ("summary_attention", ("failure", "unverified", "warning")),
        ("rebar_assumptions", ("assumption",)),
        ("rebar_conditions", ("condition", "info")),
    ):
        said = (
            (design.joint.mark if len(designs) > 1 else "", note.message)
            for design in designs
            for note in design.notes
            if note.kind in kinds
        )
        print_grouped(heading, said, language)
