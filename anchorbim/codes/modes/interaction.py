"""Tension and shear together."""

from collections.abc import Iterable
from dataclasses import replace

from anchorbim.codes.actions import Actions
from anchorbim.codes.case import Case
from anchorbim.codes.mode import Mode
from anchorbim.codes.worksheet import Rating, Unverified, Waived, Worksheet, only_where
from anchorbim.core.formula import Value, maximum, minimum, value_of
from anchorbim.core.messages import message
from anchorbim.core.result import UTILISATION_CAP

STEEL_IN_TENSION = {"steel_tension": "β_N,s"}
CONCRETE_IN_TENSION = {
    "pull_out": "β_N,p",
    "bond": "β_N,p",
    "concrete_cone": "β_N,c",
    "splitting": "β_N,sp",
    "blow_out": "β_N,cb",
}
STEEL_IN_SHEAR = {"steel_shear": "β_V,s"}
CONCRETE_IN_SHEAR = {"pry_out": "β_V,cp", "concrete_edge": "β_V,c"}
ALL_IN_TENSION, ALL_IN_SHEAR = STEEL_IN_TENSION | CONCRETE_IN_TENSION, STEEL_IN_SHEAR | CONCRETE_IN_SHEAR


def outcomes(case: Case, actions: Actions, ids: Iterable[str]) -> dict[str, object]:
    return {mode.id: mode.outcome(case, actions) for mode in case.code.modes if mode.id in ids and mode.applies(case)}


def highest(sheet: Worksheet, case: Case, actions: Actions, symbol: str, symbols: dict[str, str]) -> Value:
    """The highest utilisation among some of the checks, in the same combination."""
    rated = {id: outcome for id, outcome in outcomes(case, actions, symbols).items() if isinstance(outcome, Rating)}
    betas = [sheet.given(symbols[id], rated[id].utilisation, clause=case.code.clauses[id]) for id in rated]
    return sheet.let(symbol, maximum(*betas) if len(betas) > 1 else betas[0] if betas else 0 * actions.N_max)


def either_form(beta_N: Value, beta_V: Value) -> Value:
    """The codes accept the curve or the straight line."""
    return minimum(beta_N**1.5 + beta_V**1.5, (beta_N + beta_V) / 1.2)


def rate_interaction(sheet: Worksheet, case: Case, actions: Actions, left_side: Value) -> Rating:
    """A part that is unverified leaves the sum a lower bound."""
    together = (actions.N_max > 0) & actions.V.any(axis=1)
    if not together.any():
        raise Waived(message("never_together"), unit="")
    if sheet.tracing and value_of(left_side) > UTILISATION_CAP:
        left_side = minimum(left_side, UTILISATION_CAP)
    eta = minimum(value_of(sheet.let("η interaction", left_side)), UTILISATION_CAP)
    rating = only_where(together, Rating(eta, eta, 1.0, unit=""), 0.0)
    parts = outcomes(case, actions, ALL_IN_TENSION | ALL_IN_SHEAR).values()
    if any(isinstance(part, Unverified) for part in parts):
        return replace(rating, lacks=message("needs_other_checks"))
    return rating


def interaction(sheet: Worksheet, case: Case, actions: Actions) -> Rating:
    beta_N = highest(sheet, case, actions, "β_N", ALL_IN_TENSION)
    beta_V = highest(sheet, case, actions, "β_V", ALL_IN_SHEAR)
    return rate_interaction(sheet, case, actions, either_form(beta_N, beta_V))


INTERACTION = Mode("interaction", interaction, message("help_interaction"), ("tension", "shear"))
