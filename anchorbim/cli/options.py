"""The flags that several commands share."""

import argparse
import json
import sys
from pathlib import Path
from typing import Any

from anchorbim.core.errors import InputError
from anchorbim.core.messages import LANGUAGES, Language
from anchorbim.files.text import read_toml


def add_language(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--lang", choices=LANGUAGES, help="the language of messages and reports (default: en)")


def add_json(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--json", action="store_true", help="print JSON alone")


def add_out(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--out", type=Path, default=Path(), metavar="DIR", help="where to write (default: here)")


def add_pdf(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--no-pdf", action="store_true", help="write no report")
    parser.add_argument(
        "--pdf-engine", choices=("weasyprint", "plutoprint"), help="default: weasyprint where it can be loaded"
    )


def language_of(args: argparse.Namespace) -> Language:
    """The flag's, else the project file's: also when that file has the fault that must be worded."""
    asked = getattr(args, "lang", None)
    if asked is None and getattr(args, "project", None):
        try:
            asked = read_toml(Path(args.project))["project"]["language"]
        except (InputError, KeyError, TypeError):
            asked = None
    return "ru" if asked == "ru" else "en"


def print_json(data: Any) -> None:
    unicode_console = (sys.stdout.encoding or "").lower().startswith("utf")
    print(json.dumps(data, indent=2, ensure_ascii=not unicode_console, allow_nan=False))
