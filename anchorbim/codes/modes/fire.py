"""The loads in a fire against the product's tested ratings, as chapter 6 of the fischer handbook gives them."""

import numpy as np

from anchorbim.codes.actions import NEGLIGIBLE, Actions
from anchorbim.codes.case import Case
from anchorbim.codes.fixture import has_lever_arm
from anchorbim.codes.mode import Mode
from anchorbim.codes.modes.interaction import ALL_IN_SHEAR, ALL_IN_TENSION, highest, outcomes
from anchorbim.codes.worksheet import Rating, Unverified, Worksheet
from anchorbim.core.formula import Value, maximum, minimum, value_of
from anchorbim.core.messages import Message, message
from anchorbim.core.result import UTILISATION_CAP

_RATINGS = ("F30", "F60", "F90", "F120")
_LOAD_FACTOR = 1.4
"""Between a design resistance and the permissible load."""


def fire(sheet: Worksheet, case: Case, actions: Actions) -> Rating:
    rating = case.settings.fire_rating
    if rating is None:
        raise Unverified(message("needs_fire_rating"))
    in_tension, in_shear = _rated(case, "fire", rating), _rated(case, "fire_shear", rating)
    if in_tension is None:
        raise Unverified(message("fire_not_rated", rating=rating))
    case.note("condition", "fire_conditions", rating=rating)
    N_fi = _permissible(sheet, case, in_tension, "N_fi")
    beta_fi = sheet.given("N^h_fi", actions.N_max, "kN") / N_fi
    V = actions.V.max(axis=1)
    if in_shear and actions.has_shear:
        sheet.say(message("fire_linear_sum_line"))
        beta_fi = beta_fi + sheet.given("V^h_fi", V, "kN") / _permissible(sheet, case, in_shear, "V_fi")
    highest_use = sheet.let("η", maximum(sheet.let("β_fi", beta_fi), _when_cold(sheet, case, actions)))
    eta, force = minimum(value_of(highest_use), UTILISATION_CAP), np.hypot(actions.N_max, V)
    permitted = np.where(eta > NEGLIGIBLE, force / np.maximum(eta, NEGLIGIBLE), value_of(N_fi))
    return Rating(eta, force, permitted, lacks=_lacking(case, actions, rated_in_shear=in_shear is not None))


def _rated(case: Case, prefix: str, rating: str) -> str | None:
    """The quantity for this rating, or else for the next longer one: what lasts 90 minutes lasts 60."""
    quantities = (f"{prefix}_{longer}" for longer in _RATINGS[_RATINGS.index(rating) :])
    return next((quantity for quantity in quantities if case.has(quantity)), None)


def _permissible(sheet: Worksheet, case: Case, quantity: str, symbol: str) -> Value:
    return case.value(sheet, quantity, f"{symbol},{quantity.rpartition('_')[2]}")


def _when_cold(sheet: Worksheet, case: Case, actions: Actions) -> Value:
    """A rating knows nothing of edges, spacings or the concrete, and can exceed the permissible load without fire."""
    sheet.say(message("fire_cold_limit_line"))
    beta_N = highest(sheet, case, actions, "β_N", ALL_IN_TENSION)
    beta_V = highest(sheet, case, actions, "β_V", ALL_IN_SHEAR)
    return sheet.let("β_20", _LOAD_FACTOR * maximum(beta_N, beta_V, (beta_N + beta_V) / 1.2))


def _lacking(case: Case, actions: Actions, rated_in_shear: bool) -> Message | None:
    """What the tests behind a rating did not cover."""
    if actions.has_shear and not rated_in_shear:
        return message("fire_shear_not_rated")
    if (actions.has_shear and has_lever_arm(case)) or (actions.tension.N < -NEGLIGIBLE).any():
        return message("fire_stand_off")
    if (actions.has_shear or actions.has_tension) and round(case.edge_distance, 1) < 2 * case.h_ef:
        return message("fire_near_edge", distance=2 * case.h_ef)
    if any(isinstance(cold, Unverified) for cold in outcomes(case, actions, ALL_IN_TENSION | ALL_IN_SHEAR).values()):
        return message("needs_other_checks")
    return None


FIRE = Mode("fire", fire, message("help_fire"), kinds=("fire",))
