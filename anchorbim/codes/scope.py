"""What puts a connection outside its code, and what every result rests on."""

import numpy as np

from anchorbim.codes.actions import Actions
from anchorbim.codes.case import Case
from anchorbim.codes.mode import SERVICE, ULTIMATE
from anchorbim.core.notes import ASSUMED
from anchorbim.forces.linear import TOLERANCE

_NAMES_LISTED = 5


def scope_notes(case: Case, actions: Actions) -> None:
    _note_unused_inputs(case)
    case.code.note_scope(case, actions)
    _note_missing_combinations(case, actions)
    _note_small_holes(case)
    if not actions.names:
        return
    if (case.fixture.oversized or case.fixture.carries is not None) and actions.N_max.any():
        case.note("condition", "washers_must_cover")
    _note_layout(case, actions)
    _note_unbalanced(case, actions)
    if not case.settings.cracked:
        case.note("condition", "uncracked_must_be_shown", clause=case.code.clauses["cracking"])
    elif case.is_assumed("cracked"):
        case.note("assumption", "assumed_cracked")
    case.note("info", "static_design_only")


def _note_unused_inputs(case: Case) -> None:
    code, settings = case.code, case.settings
    if unused := tuple(name for name in case.connection.factors if name not in code.factors):
        case.note("warning", "factors_not_used", factors=unused, code=code.title)
    if not code.counts_reinforcement and (settings.tension_bars or settings.shear_bars):
        case.note("warning", "bars_not_counted", code=code.title)
    if (settings.seismic_intensity or 0) >= 7:
        case.note("unverified", "seismic_region", intensity=settings.seismic_intensity, code=code.title)


def _note_missing_combinations(case: Case, actions: Actions) -> None:
    if actions.names and not any(kind in ULTIMATE for kind in actions.kinds):
        case.note("unverified", "no_ultimate_combination")
    if case.settings.displacement_limit is not None and not any(kind in SERVICE for kind in actions.kinds):
        case.note("unverified", "no_service_combination")
    if case.settings.fire_rating and "fire" not in actions.kinds:
        case.note("unverified", "no_fire_combination")
    if "accidental" in actions.kinds and "gamma_c_accidental" not in case.code.factors:
        case.note("info", "accidental_as_ultimate", code=case.code.title)


def _note_small_holes(case: Case) -> None:
    """An engineer who names a larger anchor than the model's has decided on larger holes too."""
    d = case.fixture.d
    hole = min((anchor.hole.diameter for anchor in case.anchorage.anchors if anchor.hole), default=d)
    if hole < d - TOLERANCE / 2 and not case.anchorage.rod.welded:
        origin = case.connection.provenance.get("anchor", ASSUMED).origin
        decided = origin in ("connection", "property") or case.settings.holes == "conforming"
        case.note("condition" if decided else "unverified", "holes_too_small", hole=round(hole, 1), d=d)


def _note_layout(case: Case, actions: Actions) -> None:
    grid, clauses = case.site.layout.grid, case.code.clauses
    if grid is None:
        case.note("unverified", "layout_not_a_grid", clause=clauses["layout"])
    elif grid[0] > case.code.longest_row:
        case.note("unverified", "layout_long_row", count=grid[0], most=case.code.longest_row, clause=clauses["layout"])
    elif grid[0] > 2 and actions.has_shear and case.near_edge and not case.code.shares_edge_shear(case):
        case.note("unverified", "layout_near_edge", distance=case.edge_zone, clause=clauses["layout near edge"])


def _note_unbalanced(case: Case, actions: Actions) -> None:
    for id, rows in (("moment_unbalanced", actions.tension.unbalanced), ("shear_unbalanced", actions.shear.unbalanced)):
        if rows.any():
            names = tuple(actions.names[row] for row in np.flatnonzero(rows)[:_NAMES_LISTED])
            case.note("unverified", id, combinations=names)
