"""`anchorbim scan`."""

import argparse
from pathlib import Path

from anchorbim.cli.building import add_models, request_of
from anchorbim.cli.console import progress_bar
from anchorbim.cli.options import add_json, print_json


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_models(parser)
    add_json(parser)
    parser.add_argument("--init", type=Path, metavar="DIR", help="write a project file and a loads table to fill in")


def run(args: argparse.Namespace) -> int:
    from anchorbim.cli.summary import print_survey, print_written
    from anchorbim.exports.results import survey_json
    from anchorbim.jobs.scan import run_scan, write_starters

    request = request_of(args)
    with progress_bar(request.language) as progress:
        survey = run_scan(request, progress)
    written = write_starters(request, survey, args.init) if args.init else []
    if args.json:
        print_json(survey_json(survey, request.language))
    else:
        print_survey(survey, request.language)
        print_written(written, request.language)
    return 0
