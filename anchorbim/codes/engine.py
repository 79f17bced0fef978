"""Runs a code's checks: on all combinations for the figures, and again on the worst for the report."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import lru_cache
from typing import Any

import numpy as np

from anchorbim.codes.actions import Actions, actions_on, rigid_plate
from anchorbim.codes.case import Case
from anchorbim.codes.code import Code
from anchorbim.codes.mode import Mode
from anchorbim.codes.passport import passport_code
from anchorbim.codes.scope import scope_notes
from anchorbim.codes.site import Site
from anchorbim.codes.worksheet import Rating, Transcript, Unverified, Waived
from anchorbim.core.anchorage import Anchorage
from anchorbim.core.connection import Connection
from anchorbim.core.notes import Note, note
from anchorbim.core.result import Check, Result, Working, exceeds
from anchorbim.forces.tension import RigidPlate, compressed_zone, share_tension

Findings = tuple[tuple[Check, ...], tuple[Note, ...]]
"""What a code has to say of a connection."""


def check_batch(connections: Sequence[Connection], codes: Mapping[str, Code]) -> list[Findings]:
    solved = _solve(connections, codes)
    checks = defaultdict(list)
    for mode, case, actions in _steps(solved.values()):
        checks[case].append(_to_check(mode, case, actions))
    findings = {}
    for connection, (case, actions) in solved.items():
        scope_notes(case, actions)
        findings[connection] = tuple(checks[case]), tuple(case.notes)
    return [findings.get(connection) or _unchecked(connection, codes[connection.code]) for connection in connections]


def explain_checks(result: Result, codes: Mapping[str, Code]) -> tuple[Working, ...]:
    workings = {}
    checks = {check.id: check for check in result.checks}
    for mode, case, actions in _steps(_solve([result.connection], codes).values()):
        if mode.id in checks and isinstance(outcome := mode.outcome(case, actions), Rating):
            workings[mode.id] = _working(checks[mode.id], mode, case, actions, _worst_row(outcome))
    return tuple(workings.get(check.id) or Working(check, ()) for check in result.checks)


def _solve(connections: Sequence[Connection], codes: Mapping[str, Code]) -> dict[Connection, tuple[Case, Actions]]:
    """The forces on every connection that has a product which its code covers."""
    cases = []
    for connection in connections:
        product, anchorage = connection.product, connection.anchorage
        code = passport_code(product.passport) if product and product.passport else codes[connection.code]
        if product is not None and product.kind in code.kinds:
            cases.append(Case(connection, product, code, _site(anchorage)))
    plates = _rigid_plates(cases)
    distinct = list(dict.fromkeys(plates))
    tensions = dict(zip(distinct, share_tension(distinct), strict=True))
    pairs = zip(cases, plates, strict=True)
    return {case.connection: (case, actions_on(case, plate, tensions[plate])) for case, plate in pairs}


@lru_cache(maxsize=8)
def _site(anchorage: Anchorage) -> Site:
    """A selection tries hundreds of products on one anchorage, batch after batch."""
    return Site(anchorage)


def _rigid_plates(cases: Sequence[Case]) -> list[RigidPlate]:
    """Products of one stiffness in one place, and a joint taken both ways, share a plate, which is solved once."""
    known: dict[tuple[object, ...], RigidPlate] = {}
    plates = []
    for case in cases:
        plate = rigid_plate(case)
        key = (case.connection.loads, plate.points.tobytes(), plate.load_point, plate.contact, plate.EA, plate.E_c)
        plates.append(known.setdefault(key, plate))
    return plates


def _steps(solved: Iterable[tuple[Case, Actions]]) -> Iterator[tuple[Mode, Case, Actions]]:
    """The checks that apply, each with its combinations.

    Each mode goes through all the cases before the next begins, so that its code stays in the processor's cache.
    """
    by_code: dict[Code, list[tuple[Case, Actions]]] = defaultdict(list)
    for case, actions in solved:
        by_code[case.code].append((case, actions))
    for code, pairs in by_code.items():
        by_kinds: dict[tuple[str, ...], list[tuple[Case, Actions]]] = {(): pairs}
        for mode in code.modes:
            if mode.kinds not in by_kinds:
                loaded = (pair for pair in pairs if set(pair[1].kinds).intersection(mode.kinds))
                by_kinds[mode.kinds] = [(case, actions.of_kinds(mode.kinds)) for case, actions in loaded]
            yield from ((mode, case, actions) for case, actions in by_kinds[mode.kinds] if mode.applies(case))


def _unchecked(connection: Connection, code: Code) -> Findings:
    if connection.product is None:
        return (), ()
    id = "cast_in_not_covered" if connection.product.kind == "cast-in" else "kind_not_covered"
    return (), (note("unverified", id, code=code.title),)


def result_of(connection: Connection, findings: Findings) -> Result:
    checks, own = findings
    of_product = connection.product.notes if connection.product else ()
    notes = (*connection.notes, *connection.anchorage.notes, *of_product, *own)
    return Result(connection, checks, tuple(dict.fromkeys(notes)))


def _to_check(mode: Mode, case: Case, actions: Actions) -> Check:
    outcome, clause = mode.outcome(case, actions), case.code.clauses[mode.clause or mode.id]
    if isinstance(outcome, Waived):
        return Check(mode.id, clause, "waived", demand=outcome.demand, unit=outcome.unit, reason=outcome.reason)
    if isinstance(outcome, Unverified):
        return Check(mode.id, clause, "unverified", reason=outcome.reason)
    row = _worst_row(outcome)
    utilisation = _at(outcome.utilisation, row)
    too_high = utilisation is None or exceeds(utilisation)
    doubt = outcome.refine if too_high else outcome.lacks
    return Check(
        mode.id,
        clause,
        "unverified" if doubt else "fail" if too_high else "pass",
        actions.names[row] if mode.kinds and np.ndim(outcome.utilisation) else None,
        _at(outcome.demand, row),
        _at(outcome.characteristic, row),
        _at(outcome.resistance, row),
        utilisation,
        outcome.unit,
        doubt or (mode.remedy if too_high else None),
    )


def _worst_row(rating: Rating) -> int:
    """The first of those that differ only by rounding, so that the choice does not depend on the batch."""
    utilisation = rating.utilisation
    if not isinstance(utilisation, np.ndarray) or not utilisation.ndim:
        return 0
    return int((utilisation >= utilisation[utilisation.argmax()] - 1e-8).argmax())


def _at(figure: Any, row: int) -> float | None:
    if figure is None:
        return None
    return float(figure[row] if isinstance(figure, np.ndarray) and figure.ndim else figure)


def _working(check: Check, mode: Mode, case: Case, actions: Actions, row: int) -> Working:
    sheet = Transcript(case.code.symbols, case.code.clauses)
    if check.combination is None:
        mode.rate(sheet, case, actions)
        return Working(check, tuple(sheet.lines))
    one = actions.rows([row])
    try:
        mode.rate(sheet, case, one)
    except Waived:  # a check that no combination loads at all
        return Working(check, ())
    tension, contact = one.tension, one.plate.contact
    zone = compressed_zone(contact, tension.pressure[0]) if contact is not None and tension.C[0] > 0 else None
    forces = np.column_stack([tension.N[0], one.shear.V[0]])
    return Working(check, tuple(sheet.lines), forces, zone, sheet.plan_area, sheet.depth, sheet.toward)
