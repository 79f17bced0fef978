"""`anchorbim qualify`."""

from __future__ import annotations

import argparse
from pathlib import Path
from typing import TYPE_CHECKING

from anchorbim.cli.console import plain, table
from anchorbim.cli.options import add_json, add_language, add_out, add_pdf, language_of, print_json
from anchorbim.core.messages import message, number_text

if TYPE_CHECKING:
    from anchorbim.qualification.declaration import Declaration
    from anchorbim.qualification.evaluation import Evaluation


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("results", type=Path, metavar="RESULTS.csv", help="one row a specimen; CSV or XLSX")
    parser.add_argument("--project", type=Path, metavar="FILE.toml", help="the anchor, its base and the laboratory")
    parser.add_argument("--curves", type=Path, metavar="FILE", help="displacements by load, time and cycles")
    parser.add_argument(
        "--init", action="store_true", help="list the project's test programme, and write RESULTS.csv to fill in"
    )
    add_json(parser)
    add_language(parser)
    add_out(parser)
    add_pdf(parser)


def run(args: argparse.Namespace) -> int:
    from anchorbim.cli.summary import print_written
    from anchorbim.jobs.qualify import run_qualify, start_programme
    from anchorbim.qualification.evaluation import evaluation_json
    from anchorbim.qualification.programme import programme_json

    language = language_of(args)
    if args.init:
        declaration, written = start_programme(args.results, args.project)
        data = programme_json(declaration, language)
    else:
        files = (args.results, args.curves, args.project, args.out)
        evaluation, written = run_qualify(*files, language, not args.no_pdf, args.pdf_engine)
        data = evaluation_json(evaluation, language)
    if args.json:
        print_json(data)
        return 0
    if args.init:
        _print_programme(declaration, language)
    else:
        _print_evaluation(evaluation, language)
    print_written(written, language)
    return 0


def _words(language: str, *ids: str) -> list[str]:
    return [message(id).text(language) for id in ids]


def _print_programme(declaration: Declaration, language: str) -> None:
    from anchorbim.qualification.programme import label, programme, title

    rows = [
        _words(language, "qualify_series", "qualify_required", "qualify_class", "qualify_waiver", "qualify_purpose")
    ]
    for item in programme(declaration):
        strength = declaration.base.class_name(item.strength)
        rows.append([label(item.key), str(item.count), strength, item.waiver, title(item.key).text(language)])
    print(table(rows, right={1}))


def _print_evaluation(evaluation: Evaluation, language: str) -> None:
    def number(value: float | None, spec: str = ".3f") -> str:
        return "–" if value is None else number_text(value, language, spec)

    series, mean, fractile = _words(language, "qualify_series", "qualify_mean", "qualify_fractile")
    rows = [[series, "n", mean, "v", fractile, "αv"]]
    for each in evaluation.series:
        figures = (each.statistics.mean, each.statistics.variation, each.statistics.fractile, each.alpha_v)
        rows.append([each.label, str(each.statistics.n), *map(number, figures)])
    print(table(rows, right=range(1, 6)), end="\n\n")
    print(message("qualify_resistances", N=number(evaluation.N_n, "g"), V=number(evaluation.V_n, "g")).text(language))
    for note in evaluation.notes:
        print(plain(f"{message(f'qualify_kind_{note.kind}').text(language)}: {note.message.text(language)}"))
