"""Choosing products for a building."""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import tomli_w

from anchorbim.catalog import Catalog, Entry
from anchorbim.core.errors import InputError
from anchorbim.core.matching import Directory, plate_names
from anchorbim.core.messages import message
from anchorbim.core.notes import Note
from anchorbim.core.progress import Progress
from anchorbim.core.spelling import fold
from anchorbim.design.assemble import Brief, without_products
from anchorbim.design.cover import fewest_products
from anchorbim.design.selection import Candidate, Selection, select
from anchorbim.exports.results import Json, notes_json, utilisation_json
from anchorbim.files.output import Outputs
from anchorbim.files.text import read_toml
from anchorbim.jobs.building import brief_building
from anchorbim.jobs.request import Request, code_notes


@dataclass(frozen=True, slots=True, kw_only=True)
class Wishes:
    """An empty filter lets everything through."""

    makers: tuple[str, ...] = ()
    kinds: tuple[str, ...] = ()
    materials: tuple[str, ...] = ()
    keep_size: bool = False
    any_depth: bool = False
    only: tuple[str, ...] = ()


@dataclass(frozen=True, slots=True, eq=False)
class Proposal:
    code: str
    selections: tuple[Selection, ...]
    chosen: tuple[Candidate | None, ...]
    """For each connection, its share of the fewest products that serve them all."""
    notes: tuple[Note, ...]


def run_select(request: Request, wishes: Wishes, progress: Progress) -> Proposal:
    briefing = brief_building(request, progress)
    entries = _entries(briefing.catalog, request.anchor, wishes)
    code, connections = without_products(_wanted(briefing.briefs, wishes.only), briefing.code, request.project.factors)
    selections = []
    for connection in connections:
        selections.append(select(connection, entries, wishes.keep_size, wishes.any_depth))
        progress("stage_select", len(selections), len(connections))
    notes = (*code_notes(code, briefing.code), *briefing.notes)
    return Proposal(code, tuple(selections), tuple(fewest_products(selections)), notes)


def proposal_json(proposal: Proposal, language: str) -> Json:
    connections = [
        {
            "mark": selection.connection.anchorage.mark,
            "candidates": list(map(_candidate_json, selection.candidates)),
            "proposed": _candidate_json(chosen) if chosen else None,
            "governing": governing.id if selection.nearest and (governing := selection.nearest.governing) else None,
            "advice": [line.text(language) for line in selection.advice],
        }
        for selection, chosen in zip(proposal.selections, proposal.chosen, strict=True)
    ]
    return {"code": proposal.code, "connections": connections, "notes": notes_json(proposal.notes, language)}


def write_proposal(request: Request, proposal: Proposal, out: Path) -> list[Path]:
    """The user's project with the choice added: later entries win."""
    entries = [
        _entry(selection, chosen, request.concrete)
        for selection, chosen in zip(proposal.selections, proposal.chosen, strict=True)
        if chosen
    ]
    if not entries:
        return []
    document = read_toml(request.project_file) if request.project_file else {}
    earlier = document.pop("connections", [])
    document.setdefault("project", {})["code"] = proposal.code
    for key, path in (("logo", request.project.logo), ("templates", request.project.templates)):
        if path:
            document["report"][key] = str(path.resolve())
    tables = [*(earlier if isinstance(earlier, list) else [earlier]), *entries]
    text = tomli_w.dumps(document) + "".join(f"\n[[connections]]\n{tomli_w.dumps(table)}" for table in tables)
    with Outputs(out, request.inputs()) as outputs:
        outputs.path(f"{Path(request.models[0]).stem}.selected.toml").write_text(text, encoding="utf-8")
    return outputs.written


def _entries(catalog: Catalog, name: str | None, wishes: Wishes) -> list[Entry]:
    """`--anchor` narrows the choice to the products that its name fits, or is a part of."""
    pool: Sequence[Entry] = catalog.entries()
    if name:
        pool = catalog.matching(name) or [entry for entry in pool if fold(name) in fold(entry.name)]
    makers = set(map(fold, wishes.makers))
    entries = [
        entry
        for entry in pool
        if entry.kind != "cast-in"
        and (not makers or fold(entry.maker) in makers)
        and (not wishes.kinds or entry.kind in wishes.kinds)
        and (not wishes.materials or entry.material in wishes.materials)
    ]
    if not entries:
        known = tuple(sorted({entry.maker for entry in catalog.entries() if entry.maker}))
        raise InputError(message("select_filters_leave_nothing", makers=known))
    return entries


def _wanted(briefs: Sequence[Brief], patterns: Sequence[str]) -> Sequence[Brief]:
    if not patterns:
        return briefs
    plates = Directory([plate_names(brief.anchorage) for brief in briefs])
    for pattern in patterns:
        if not plates.find(pattern):
            raise InputError(message("select_no_such_mark", pattern=pattern), "--only")
    return [briefs[index] for index in sorted({index for pattern in patterns for index in plates.find(pattern)})]


def _entry(selection: Selection, chosen: Candidate, concrete: str | None) -> dict[str, Any]:
    entry = {
        "match": selection.connection.anchorage.mark,
        "anchor": chosen.product.name,
        "h_ef": chosen.product.h_ef,
        "embedment": chosen.embedment,
        "concrete": concrete,
    }
    return {key: value for key, value in entry.items() if value is not None}


def _candidate_json(candidate: Candidate) -> Json:
    return {
        "product": candidate.product.name,
        "h_ef": candidate.product.h_ef,
        "utilisation": utilisation_json(candidate.utilisation),
        "embedment": candidate.embedment,
    }
