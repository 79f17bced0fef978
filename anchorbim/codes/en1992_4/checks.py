"""The checks that EN 1992-4 makes in a way of its own, and the list of them all."""

import math
from dataclasses import replace
from functools import partial

import numpy as np

from anchorbim.codes.actions import NEGLIGIBLE, Actions
from anchorbim.codes.case import Case
from anchorbim.codes.fixture import has_lever_arm, has_sound_grout
from anchorbim.codes.modes import OF_THE_FIXING
from anchorbim.codes.modes.cast_in import BLOW_OUT, HEAD_PULL_OUT, HOOK_BOND, HOOK_LENGTH
from anchorbim.codes.modes.cone import CONCRETE_CONE
from anchorbim.codes.modes.edge import CONCRETE_EDGE
from anchorbim.codes.modes.interaction import (
    CONCRETE_IN_SHEAR,
    CONCRETE_IN_TENSION,
    INTERACTION,
    either_form,
    highest,
    outcomes,
    rate_interaction,
)
from anchorbim.codes.modes.pry_out import PRY_OUT
from anchorbim.codes.modes.pull_out import BOND, PULL_OUT
from anchorbim.codes.modes.reinforcement import SHEAR_BARS, TENSION_BARS
from anchorbim.codes.modes.splitting import SPLITTING
from anchorbim.codes.modes.steel import STEEL_COMPRESSION, STEEL_SHEAR, STEEL_TENSION, direct_shear, steel_shear
from anchorbim.codes.worksheet import Rating, Worksheet, best, only_where
from anchorbim.core.arrays import Flags
from anchorbim.core.formula import Value, maximum
from anchorbim.core.messages import message


def _steel_shear(sheet: Worksheet, case: Case, actions: Actions) -> Rating:
    """Thick grout may take a flat reduction in the place of a lever arm."""
    ways = [partial(steel_shear, case=case, actions=actions)]
    if (rows := _grout_rule_applies(case, actions)).any() and has_sound_grout(case):
        ways.append(partial(_on_grout, case=case, actions=actions, rows=rows))
    return best(sheet, ways)


def _grout_rule_applies(case: Case, actions: Actions) -> Flags:
    fixture = case.fixture
    if case.settings.cracked or fixture.oversized or not fixture.d / 2 < fixture.grout <= min(40, 5 * fixture.d):
        return np.zeros(1, bool)
    direction = actions.V_resultant / np.maximum(actions.V_sum, NEGLIGIBLE)[:, None]
    spread = np.ptp(direction @ case.site.points.T, axis=1)
    unbent = (np.abs(actions.loads[:, 3:]) < NEGLIGIBLE).all(axis=1) & (actions.N_max == 0)
    return unbent & (spread.round(1) >= 10 * fixture.d) & (fixture.carries is None)


def _on_grout(sheet: Worksheet, case: Case, actions: Actions, rows: Flags) -> Rating:
    sheet.say(message("grout_rule_line"))
    factor = sheet.let("ψ_grout", 1 - 0.01 * sheet.given("t_grout", case.fixture.grout, "mm"))
    return only_where(rows, direct_shear(sheet, case, actions, factor), math.inf)


def _interaction(sheet: Worksheet, case: Case, actions: Actions) -> Rating:
    """Steel and concrete apart. With a lever arm, the steel's own check already holds the tension."""
    steel = None if has_lever_arm(case) else _steel_interaction(sheet, case, actions)
    beta_N = highest(sheet, case, actions, "β_N", CONCRETE_IN_TENSION)
    beta_V = highest(sheet, case, actions, "β_V", CONCRETE_IN_SHEAR)
    if (case.settings.tension_bars is None) == (case.settings.shear_bars is None):
        concrete = sheet.let("η_c", either_form(beta_N, beta_V))
    else:
        sheet.say(message("bars_for_one_action_line"))
        concrete = sheet.let("η_c bars", beta_N ** sheet.fraction(2, 3) + beta_V ** sheet.fraction(2, 3))
    return rate_interaction(sheet, case, actions, concrete if steel is None else maximum(steel, concrete))


def _steel_interaction(sheet: Worksheet, case: Case, actions: Actions) -> Value | None:
    """Each anchor with its own forces."""
    in_tension, in_shear = outcomes(case, actions, ("steel_tension", "steel_shear")).values()
    if not (isinstance(in_tension, Rating) and isinstance(in_shear, Rating)):
        return None
    of_N, of_V = (actions.N.T / in_tension.resistance).T, (actions.V.T / in_shear.resistance).T
    anchor = (of_N**2 + of_V**2).argmax(axis=1)
    beta_N = sheet.given("β_N,s", actions.of_anchor(of_N, anchor), clause=case.code.clauses["steel_tension"])
    beta_V = sheet.given("β_V,s", actions.of_anchor(of_V, anchor), clause=case.code.clauses["steel_shear"])
    return sheet.let("η_s", beta_N**2 + beta_V**2)


MODES = (
    STEEL_TENSION,
    STEEL_COMPRESSION,
    PULL_OUT,
    HEAD_PULL_OUT,
    BOND,
    HOOK_BOND,
    replace(CONCRETE_CONE, applies=lambda case: not TENSION_BARS.applies(case)),
    TENSION_BARS,
    SPLITTING,
    BLOW_OUT,
    replace(STEEL_SHEAR, rate=_steel_shear),
    PRY_OUT,
    replace(CONCRETE_EDGE, applies=lambda case: not SHEAR_BARS.applies(case)),
    SHEAR_BARS,
    replace(INTERACTION, rate=_interaction),
    *OF_THE_FIXING,
    HOOK_LENGTH,
)
