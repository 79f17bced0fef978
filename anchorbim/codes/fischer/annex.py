"""Annex A of the handbook: the concrete capacity method, in the form of ETAG 001 annex C."""

import math
from dataclasses import replace
from functools import partial

import numpy as np

from anchorbim.codes.actions import Actions
from anchorbim.codes.case import Case
from anchorbim.codes.fischer.clauses import ANNEX
from anchorbim.codes.fischer.handbook import Handbook, is_in_handbook, with_shear_away
from anchorbim.codes.modes import IN_TENSION, OF_THE_FIXING
from anchorbim.codes.modes.cone import given_depth
from anchorbim.codes.modes.edge import CONCRETE_EDGE, EdgeLoad, at_every_edge, edge_failure
from anchorbim.codes.modes.interaction import (
    ALL_IN_SHEAR,
    ALL_IN_TENSION,
    INTERACTION,
    STEEL_IN_SHEAR,
    STEEL_IN_TENSION,
    either_form,
    highest,
    rate_interaction,
)
from anchorbim.codes.modes.pry_out import PRY_OUT
from anchorbim.codes.modes.steel import STEEL_SHEAR
from anchorbim.codes.worksheet import PLAIN, Rating, Worksheet
from anchorbim.core.formula import Value, maximum, minimum, sqrt, value_of
from anchorbim.core.messages import message

_UNCRACKED = 1.4
"""ψ_ucr,V, and the least ψ_ucr,N."""
_MOST_ANCHORS = 6


def _edge_failure(sheet: Worksheet, case: Case, actions: Actions, load: EdgeLoad) -> Rating:
    """With play in the holes, the row at the edge takes the whole shear in whatever direction."""
    if case.fixture.no_clearance or len(load.row) == case.count:
        V = actions.shear.V[:, load.row].sum(axis=1)
    else:
        sheet.say(message("fischer_row_takes_all_line"))
        V = actions.V_resultant
    return edge_failure(sheet, case, actions, with_shear_away(sheet, load, V))


def _interaction(sheet: Worksheet, case: Case, actions: Actions) -> Rating:
    beta_N = highest(sheet, case, actions, "β_N", ALL_IN_TENSION)
    beta_V = highest(sheet, case, actions, "β_V", ALL_IN_SHEAR)
    steel_N, steel_V = (highest(PLAIN, case, actions, "", steel) for steel in (STEEL_IN_TENSION, STEEL_IN_SHEAR))
    steel_governs = (steel_N >= value_of(beta_N)) & (steel_V >= value_of(beta_V))
    eta = sheet.let("η_c", either_form(beta_N, beta_V))
    if np.any(steel_governs):
        sheet.say(message("fischer_steel_governs_line"))
        of_steel = sheet.let("η_s", beta_N**2 + beta_V**2)
        eta = minimum(eta, of_steel if sheet.tracing else np.where(steel_governs, of_steel, math.inf))
    return rate_interaction(sheet, case, actions, eta)


class FischerCc(Handbook):
    name = "fischer-cc"
    title = message("code_fischer_cc")
    modes = (
        *IN_TENSION,
        STEEL_SHEAR,
        PRY_OUT,
        replace(CONCRETE_EDGE, rate=partial(at_every_edge, at_edge=_edge_failure)),
        replace(INTERACTION, rate=_interaction),
        *OF_THE_FIXING,
    )
    clauses = ANNEX
    k_bond = (2.3, 3.2)
    splitting_group_margin = 1.5
    pry_out_is_eccentric = True

    def note_scope(self, case: Case, actions: Actions) -> None:
        super().note_scope(case, actions)
        if not actions.names:
            return
        edge_zone = 10 * (case.product.h_ef or 0.0)
        if case.count > _MOST_ANCHORS:
            case.note("unverified", "fischer_too_many_anchors", count=case.count)
        elif case.count not in (1, 2, 4) and round(case.edge_distance, 1) < edge_zone:
            case.note("unverified", "fischer_group_near_edge", count=case.count, distance=edge_zone)
        if not is_in_handbook(case):
            case.note("info", "fischer_other_product")

    def checks_bond(self, case: Case) -> bool:
        """The handbook counts the bond of its own anchors in their cone."""
        return super().checks_bond(case) and not (is_in_handbook(case) and case.has("N0_Rk_c"))

    def critical_distances(self, sheet: Worksheet, case: Case, h_ef: Value) -> tuple[Value, Value]:
        if not is_in_handbook(case):
            return super().critical_distances(sheet, case, h_ef)
        s_cr, c_cr = case.value(sheet, "s_cr_N", "s_cr,N"), case.value(sheet, "c_cr_N", "c_cr,N")
        if np.all(value_of(h_ef) == case.h_ef):
            return s_cr, c_cr
        share = h_ef / given_depth(sheet, case)
        return sheet.let("s′_cr,N", s_cr * share, "mm"), sheet.let("c′_cr,N", c_cr * share, "mm")

    def reduced_depth(self, sheet: Worksheet, case: Case, h_ef: Value, c_max: Value, s_max: Value) -> Value:
        return h_ef * c_max / self.critical_distances(sheet, case, h_ef)[1]

    def cone_basic(self, sheet: Worksheet, case: Case, h_ef: Value) -> Value:
        by_equation = 7.2 * sqrt(self.strength(sheet, case)) * h_ef**1.5 / 1000
        if not case.settings.cracked:
            by_equation = by_equation * self._uncracked_factor(sheet, case)
        if case.product.kind != "bonded" or self.checks_bond(case):
            return by_equation
        sheet.say(message("fischer_bond_in_cone_line"))
        printed = case.value(sheet, "N0_Rk_c", "N^0_Rk,b") * case.value(sheet, "psi_c", "f_b,N")
        if np.any(value_of(h_ef) != case.h_ef):
            printed = printed * (h_ef / given_depth(sheet, case)) ** 1.5
        return minimum(by_equation, printed)

    def _uncracked_factor(self, sheet: Worksheet, case: Case) -> Value:
        if case.has("psi_ucr_N"):
            return case.value(sheet, "psi_ucr_N", "ψ_ucr,N")
        return sheet.given("ψ_ucr,N", _UNCRACKED, clause=self.clauses["concrete_cone"])

    def splitting_thickness(self, case: Case) -> float:
        if is_in_handbook(case):
            return case.product.number("h_min") or math.inf
        return super().splitting_thickness(case)

    def edge_basic(self, sheet: Worksheet, case: Case, c1: Value) -> Value:
        """The handbook's own bonded anchors count with the diameter of their hole."""
        by_hole = is_in_handbook(case) and case.has("d_0")
        d_nom, l_f = case.value(sheet, "d_0" if by_hole else "d_nom", "d_nom"), self.shear_length(sheet, case)
        return 0.45 * sqrt(d_nom) * (l_f / d_nom) ** 0.2 * sqrt(self.strength(sheet, case)) * c1**1.5 / 1000

    def edge_thickness_factor(self, sheet: Worksheet, c1: Value, h: Value) -> Value:
        return maximum((1.5 * c1 / h) ** sheet.fraction(1, 3), 1)

    def edge_rebar_factor(self, case: Case) -> float:
        return super().edge_rebar_factor(case) if case.settings.cracked else 1.0

    def other_edge_factors(self, sheet: Worksheet, case: Case, actions: Actions, c1: float) -> list[Value]:
        return [] if case.settings.cracked else [sheet.given("ψ_ucr,V", _UNCRACKED)]
