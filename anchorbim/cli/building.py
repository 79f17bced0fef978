"""The flags that say what to calculate, and how."""

import argparse
from pathlib import Path
from typing import TYPE_CHECKING

from anchorbim.cli.options import add_language

if TYPE_CHECKING:
    from anchorbim.core.result import Run
    from anchorbim.jobs.request import Request


def add_models(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("models", nargs="+", type=Path, metavar="MODEL.ifc", help="several make one building")
    parser.add_argument("--project", type=Path, metavar="FILE.toml", help="the project's settings")
    add_language(parser)


def add_design(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--loads", type=Path, metavar="FILE", help="a table of loads: CSV, TSV or XLSX")
    parser.add_argument("--loads-are", choices=("reactions", "actions"), help="for a table in the model's axes")
    add_code(parser)
    parser.add_argument("--anchor", metavar="NAME", help="the product, for every connection")
    parser.add_argument("--concrete", metavar="CLASS", help="the concrete, for every connection")
    add_catalog(parser)


def add_code(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--code", metavar="CODE", help="sp513, r172, en1992-4, fischer-cc or fischer-simplified")


def add_catalog(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--catalog",
        type=Path,
        action="append",
        default=[],
        metavar="PATH",
        help="a file or folder of your own products",
    )


def add_strict(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--strict", action="store_true", help="exit with 1 unless everything is checked and passes")


def exit_status(args: argparse.Namespace, run: "Run") -> int:
    all_pass = {result.verdict for result in run.results} == {"pass"} and not run.survey.skipped
    return 1 if args.strict and not all_pass else 0


def request_of(args: argparse.Namespace) -> "Request":
    from anchorbim.jobs.request import Request

    flags = {name: getattr(args, name, None) for name in ("loads", "loads_are", "code", "anchor", "concrete", "lang")}
    catalogs = tuple(getattr(args, "catalog", ()))
    return Request(models=tuple(args.models), project_file=args.project, catalogs=catalogs, **flags)
