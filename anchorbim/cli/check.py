"""`anchorbim check`."""

import argparse

from anchorbim.cli.building import add_design, add_models, add_strict, exit_status, request_of
from anchorbim.cli.console import progress_bar
from anchorbim.cli.options import add_out, add_pdf
from anchorbim.report.options import DETAILS


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_models(parser)
    add_design(parser)
    add_out(parser)
    add_pdf(parser)
    parser.add_argument(
        "--detail",
        choices=DETAILS,
        default="types",
        help="print no calculation, one for each type of connection (default), or one for each connection",
    )
    parser.add_argument(
        "--only", action="append", default=[], metavar="PATTERN", help="print the calculations of these marks only"
    )
    parser.add_argument("--also", action="append", default=[], metavar="xlsx,bcf,html", help="further outputs")
    parser.add_argument("--colour", action="store_true", help="colour the plates by verdict in the annotated model")
    add_strict(parser)


def run(args: argparse.Namespace) -> int:
    from anchorbim.cli.summary import print_run, print_written
    from anchorbim.jobs.check import read_extras, run_check, write_outputs
    from anchorbim.report.options import ReportOptions

    request = request_of(args)
    extras = read_extras(args.also, args.colour)
    report = None if args.no_pdf else ReportOptions(engine=args.pdf_engine, detail=args.detail, only=tuple(args.only))
    with progress_bar(request.language) as progress:
        building, checked = run_check(request, progress)
        written = write_outputs(request, building, checked, args.out, report, extras, progress)
    print_run(checked)
    print_written(written, checked.language)
    return exit_status(args, checked)
