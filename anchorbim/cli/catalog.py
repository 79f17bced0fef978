"""`anchorbim catalog`: list the products, show one, or print the form for a user's own."""

import argparse
import json
import sys
from collections.abc import Sequence
from pathlib import Path
from typing import get_args

from anchorbim.catalog import Catalog, Entry
from anchorbim.catalog.listing import as_json
from anchorbim.catalog.plausible import read_size
from anchorbim.catalog.refusal import reading
from anchorbim.catalog.sheet import DataSheet, editions, product_table
from anchorbim.cli import console, options
from anchorbim.core.errors import InputError
from anchorbim.core.messages import message
from anchorbim.core.notes import Note
from anchorbim.core.product import Kind
from anchorbim.core.resources import CATALOG
from anchorbim.core.spelling import fold

COLUMNS_A_TABLE = 9


def add_arguments(parser: argparse.ArgumentParser) -> None:
    actions = parser.add_subparsers(dest="action", required=True, metavar="ACTION")
    listing = actions.add_parser("list", help="list the products", allow_abbrev=False)
    listing.add_argument("--maker", help="only this maker's, such as Hilti")
    listing.add_argument("--kind", choices=get_args(Kind), help="only this kind")
    listing.add_argument("--size", help="only this thread or bar, such as M12; a bare number means either")
    listing.add_argument("--cracked", action="store_true", help="only those for cracked concrete")
    show = actions.add_parser("show", help="print a product's data sheet", allow_abbrev=False)
    show.add_argument("name", nargs="+", metavar="NAME", help="such as 'HST3 M12'; without a size, every size")
    for action in (listing, show):
        action.add_argument(
            "--catalog",
            type=Path,
            action="append",
            default=[],
            metavar="PATH",
            help="a file or folder of your products",
        )
        options.add_json(action)
        options.add_language(action)
    actions.add_parser("template", help="print a commented form for a product of your own")


def run(args: argparse.Namespace) -> int:
    if args.action == "template":
        print((CATALOG / "templates" / "product.toml").read_text(encoding="utf-8"), end="")
        return 0
    catalog, language = Catalog(args.catalog), options.language_of(args)
    entries = _filtered(catalog.entries(), args) if args.action == "list" else _named(catalog, " ".join(args.name))
    if args.json:
        _print_json(entries, language)
    elif args.action == "list":
        _print_list(entries, language)
    else:
        _print_sheet(entries, language)
    return 0


def _filtered(entries: Sequence[Entry], args: argparse.Namespace) -> Sequence[Entry]:
    if args.maker is not None:
        makers = tuple(dict.fromkeys(entry.maker for entry in entries if entry.maker))
        entries = [entry for entry in entries if fold(entry.maker) == fold(args.maker)]
        if not entries:
            raise InputError(message("catalog_unknown_maker", maker=args.maker, makers=makers), place="--maker")
    if args.size is not None:
        with reading("", "--size"):
            size, d = read_size(args.size)
        entries = [entry for entry in entries if entry.size == size or (size[0].isdigit() and entry.d == d)]
    return [entry for entry in entries if args.kind in (None, entry.kind) and (entry.for_cracked or not args.cracked)]


def _named(catalog: Catalog, name: str) -> Sequence[Entry]:
    found = catalog.find(name)
    if not isinstance(found, Note):
        return found
    entries = catalog.matching(name)
    if len({(entry.maker, entry.variant) for entry in entries}) == 1:
        return entries
    candidates = dict(found.message.values)["candidates"]
    if found.id == "ambiguous_product":
        raise InputError(message("catalog_show_ambiguous", name=name, candidates=candidates))
    raise InputError(message("catalog_show_unknown", name=name[:80], candidates=candidates))


def _print_json(entries: Sequence[Entry], language: str) -> None:
    """An entry a line: indenting the whole catalogue would take longer than reading it."""
    escape = not (sys.stdout.encoding or "").lower().startswith("utf")
    lines = (json.dumps(as_json(entry, language), ensure_ascii=escape, check_circular=False) for entry in entries)
    print("[", ",\n".join(lines), "]", sep="\n")


def _print_list(entries: Sequence[Entry], language: str) -> None:
    table = product_table(entries, language)
    if entries:
        print(console.table(table), end="\n\n")
    print(message("catalog_count", products=len(table) - 1, entries=len(entries)).text(language))
    for line in editions(entries, language):
        print(console.plain(line))


def _print_sheet(entries: Sequence[Entry], language: str) -> None:
    sheet = DataSheet(entries, language)
    print(*map(console.plain, sheet.heading()), sep="\n", end="\n\n")
    for start in range(0, len(entries), COLUMNS_A_TABLE):
        print(console.table(sheet.table(entries[start : start + COLUMNS_A_TABLE])), end="\n\n")
    print(*map(console.plain, sheet.footing()), sep="\n")
