"""The anchors' displacement under service loads, against the limit that the engineer sets."""

from functools import partial

import numpy as np

from anchorbim.codes.actions import NEGLIGIBLE, Actions
from anchorbim.codes.case import Case
from anchorbim.codes.mode import SERVICE, Mode
from anchorbim.codes.worksheet import PLAIN, Rating, Unverified, Waived, Worksheet, rate, worst
from anchorbim.core.arrays import Floats
from anchorbim.core.formula import Value, sqrt
from anchorbim.core.messages import message

_TERMS = {"short-term": "short", "long-term": "long"}


def displacement(sheet: Worksheet, case: Case, actions: Actions) -> Rating:
    kinds = [kind for kind in SERVICE if kind in actions.kinds]
    limit = case.settings.displacement_limit
    if limit is not None:
        return worst(sheet, [partial(_rate, case=case, actions=actions, kind=kind, limit=limit) for kind in kinds])
    try:
        largest = max(float(np.max(_displacement(PLAIN, case, actions, kind))) for kind in kinds)
    except Unverified:
        largest = None
    raise Waived(message("no_displacement_limit"), largest, "mm")


def _rate(sheet: Worksheet, case: Case, actions: Actions, kind: str, limit: float) -> Rating:
    case.note("info", "displacement_of_anchors_alone")
    return rate(sheet, _displacement(sheet, case, actions, kind), sheet.given("δ_lim", limit, "mm"), unit="mm")


def _displacement(sheet: Worksheet, case: Case, actions: Actions, kind: str) -> Value:
    """Of the anchor that moves most; zero in the combinations of another kind."""
    rows = (np.array(actions.kinds) == kind)[:, None]
    forces: dict[str, Floats] = {"N": actions.N * rows, "V": actions.V * rows}
    forces = {name: force for name, force in forces.items() if (force > NEGLIGIBLE).any()}
    if not forces:
        return sheet.given("δ", np.zeros(len(rows)), "mm")
    quantities = {name: f"C_{name}_{_TERMS[kind]}" for name in forces}
    case.require(*quantities.values())
    squares = [(force / case.value(PLAIN, quantities[name])) ** 2 for name, force in forces.items()]
    anchor = np.sum(squares, axis=0).argmax(axis=1)
    parts = []
    for name, force in forces.items():
        on_anchor = sheet.given(f"{name}_Ek", actions.of_anchor(force, anchor), "kN")
        parts.append(sheet.let(f"δ_{name}", on_anchor / case.value(sheet, quantities[name]), "mm"))
    return sheet.let("δ", sqrt(parts[0] ** 2 + parts[1] ** 2) if len(parts) > 1 else parts[0], "mm")


DISPLACEMENT = Mode("displacement", displacement, message("help_displacement"), kinds=SERVICE)
