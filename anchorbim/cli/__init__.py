"""The command line: one module a command, each with `add_arguments` and `run`."""

import argparse
import os
import sys
from collections.abc import Sequence
from importlib import import_module

from anchorbim import __version__
from anchorbim.cli import console
from anchorbim.cli.options import language_of
from anchorbim.core.collector import skip_last_collection
from anchorbim.core.errors import InputError
from anchorbim.core.parallel import own_process

COMMANDS = {
    "check": "check every anchorage of a model; write the annotated model, the report and results.json",
    "scan": "list what was found and measured; --init writes a project file and a loads table to fill in",
    "calc": "check one connection described in a TOML file, without a model",
    "select": "find the leanest products that pass",
    "catalog": "list the products, or show one",
    "qualify": "evaluate tests of a plastic anchor to GOST R 58768 and write its passport",
    "rebar": "design post-installed reinforcing bars",
    "diff": "compare two results or checked models",
}
BAD_INPUT = 2
INTERRUPTED = 130


def main(arguments: Sequence[str] | None = None) -> int:
    console.prepare()
    skip_last_collection()
    words = list(sys.argv[1:] if arguments is None else arguments)
    args = _parser(words[0] if words else "").parse_args(words)
    try:
        with own_process():
            status: int = args.run(args)
        sys.stdout.flush()
    except InputError as error:
        print(console.plain(f"anchorbim: {error.text(language_of(args))}"), file=sys.stderr)
        return BAD_INPUT
    except KeyboardInterrupt:
        return INTERRUPTED
    except BrokenPipeError:
        # The reader has seen enough, as `head` does; Python would complain again when it flushes at exit.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return INTERRUPTED
    return status


def _parser(chosen: str) -> argparse.ArgumentParser:
    """Only the chosen command is imported, so that start-up stays quick."""
    parser = argparse.ArgumentParser(
        prog="anchorbim", description="Checks the anchorages to concrete in an IFC building model.", allow_abbrev=False
    )
    parser.add_argument("--version", action="version", version=f"anchorbim {__version__}")
    commands = parser.add_subparsers(required=True, metavar="COMMAND")
    for name, summary in COMMANDS.items():
        command = commands.add_parser(name, help=summary, description=summary, allow_abbrev=False)
        if name == chosen:
            module = import_module(f"anchorbim.cli.{name}")
            module.add_arguments(command)
            command.set_defaults(run=module.run)
    return parser
