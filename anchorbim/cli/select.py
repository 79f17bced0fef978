"""`anchorbim select`."""

import argparse
from collections import Counter
from typing import TYPE_CHECKING, get_args

from anchorbim.cli.building import add_design, add_models, request_of
from anchorbim.cli.console import plain, progress_bar, table
from anchorbim.cli.options import add_json, add_out, print_json
from anchorbim.core.messages import message, number_text
from anchorbim.core.product import Kind, Material

if TYPE_CHECKING:
    from anchorbim.design.selection import Candidate
    from anchorbim.jobs.select import Proposal

_SHOWN = 3


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_models(parser)
    add_design(parser)
    add_json(parser)
    add_out(parser)
    parser.add_argument("--maker", action="append", default=[], help="only this maker's products; may be repeated")
    parser.add_argument("--kind", action="append", default=[], choices=[k for k in get_args(Kind) if k != "cast-in"])
    parser.add_argument("--material", action="append", default=[], choices=get_args(Material))
    parser.add_argument("--keep-size", action="store_true", help="only the diameter that is modelled")
    parser.add_argument("--any-depth", action="store_true", help="also products deeper than the modelled rods")
    parser.add_argument("--only", action="append", default=[], metavar="PATTERN", help="only these marks")
    # Taken so that a command line of `check` works here unchanged.
    parser.add_argument("--no-pdf", action="store_true", help=argparse.SUPPRESS)


def run(args: argparse.Namespace) -> int:
    from anchorbim.cli.summary import print_notes, print_written
    from anchorbim.jobs.select import Wishes, proposal_json, run_select, write_proposal

    request = request_of(args)
    wishes = Wishes(
        makers=tuple(args.maker),
        kinds=tuple(args.kind),
        materials=tuple(args.material),
        keep_size=args.keep_size,
        any_depth=args.any_depth,
        only=tuple(args.only),
    )
    with progress_bar(request.language) as progress:
        proposal = run_select(request, wishes, progress)
    written = write_proposal(request, proposal, args.out)
    if args.json:
        print_json(proposal_json(proposal, request.language))
    else:
        _print_candidates(proposal, request.language)
        _print_choice(proposal, request.language)
        print_notes(proposal.notes, request.language)
        print_written(written, request.language)
    return 0


def _print_candidates(proposal: "Proposal", language: str) -> None:
    for selection in proposal.selections:
        mark, candidates = selection.connection.anchorage.mark, selection.candidates
        print(plain(message("select_count", mark=mark, count=len(candidates)).text(language)))
        if candidates:
            print(table([_row(candidate, language) for candidate in candidates[:_SHOWN]]))
        for line in selection.advice:
            print("  " + plain(line.text(language)))
        print()


def _row(candidate: "Candidate", language: str) -> list[str]:
    from anchorbim.core.result import round_up

    return [
        "",
        candidate.product.name,
        f"h_ef {number_text(candidate.product.h_ef or 0.0, language)}",
        number_text(round_up(candidate.utilisation), language, ".2f"),
        message("select_lengthen", embedment=candidate.embedment).text(language) if candidate.embedment else "",
    ]


def _print_choice(proposal: "Proposal", language: str) -> None:
    served = Counter((chosen.product.name, chosen.entry.h_ef) for chosen in proposal.chosen if chosen)
    if served:
        print(message("select_fewest", served=served.total(), count=len(proposal.chosen)).text(language))
        rows = [
            ["", name, "" if isinstance(h_ef, tuple) else f"h_ef {number_text(h_ef or 0.0, language)}", f"× {count}"]
            for (name, h_ef), count in served.most_common()
        ]
        print(table(rows), end="\n\n")
