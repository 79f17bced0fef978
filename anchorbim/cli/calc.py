"""`anchorbim calc`."""

import argparse
from pathlib import Path

from anchorbim.cli.building import add_catalog, add_code, add_strict, exit_status
from anchorbim.cli.options import add_json, add_language, add_out, add_pdf, print_json


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("project", type=Path, metavar="CONNECTION.toml")
    add_json(parser)
    add_code(parser)
    add_catalog(parser)
    add_language(parser)
    add_out(parser)
    add_pdf(parser)
    add_strict(parser)


def run(args: argparse.Namespace) -> int:
    from anchorbim.cli.summary import print_checks, print_run, print_written
    from anchorbim.exports.results import results_json
    from anchorbim.jobs.calc import run_calc
    from anchorbim.jobs.request import Request
    from anchorbim.report.options import ReportOptions

    request = Request(code=args.code, catalogs=tuple(args.catalog), lang=args.lang)
    report = None if args.no_pdf else ReportOptions(engine=args.pdf_engine)
    checked, written = run_calc(args.project, request, args.out, report)
    if args.json:
        print_json(results_json(checked))
    else:
        print_checks(checked.results[0], checked.language)
        print_run(checked)
        print_written(written, checked.language)
    return exit_status(args, checked)
