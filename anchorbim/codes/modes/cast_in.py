"""What holds a cast-in rod: a head, against pull-out and blow-out, or a hook, by bond."""

import math
from functools import partial

import numpy as np

from anchorbim.codes.actions import NEGLIGIBLE, Actions
from anchorbim.codes.case import Case
from anchorbim.codes.group import Members
from anchorbim.codes.mode import NO_TENSION, Mode
from anchorbim.codes.modes.distances import effective_depth, measured
from anchorbim.codes.modes.pull_out import pull_out_quantity, pull_out_resistance, rate_pull_out
from anchorbim.codes.worksheet import PLAIN, Rating, Unverified, Waived, Worksheet, only_where, rate, worst
from anchorbim.core.arrays import Flags
from anchorbim.core.formula import Value, maximum, minimum, sqrt
from anchorbim.core.messages import message
from anchorbim.core.result import exceeds
from anchorbim.geometry.edges import SideFace

_HOOKS = "EN 1993-1-8, 6.2.6.12"


def _bearing_area(sheet: Worksheet, case: Case) -> Value:
    """A head counts only as far as it is stiff."""
    head = case.anchorage.rod.head
    if head is None:
        raise Unverified(message("needs_head"))
    d, t_h = sheet.given("d", case.product.d, "mm"), sheet.given("t_h", head.thickness, "mm")
    d_h = sheet.let("d_h", minimum(sheet.given("d_head", head.size, "mm"), 6 * t_h + d), "mm")
    shank = sheet.pi * d**2 / 4
    area = d_h**2 - shank if head.shape == "square" else sheet.pi * (d_h**2 - d**2) / 4
    return sheet.let("A_h", area if head.size > case.product.d else maximum(area, 0), "mm²")


def head_resistance(sheet: Worksheet, case: Case) -> Value:
    if case.product.datum(pull_out_quantity(case)).state != "missing":
        return pull_out_resistance(sheet, case)
    A_h, k2 = _bearing_area(sheet, case), sheet.given("k_2 head", case.by_cracking(7.5, 10.5))
    return sheet.let("N_Rk,p head", k2 * A_h * case.code.strength(sheet, case) / 1000, "kN")


def head_pull_out(sheet: Worksheet, case: Case, actions: Actions) -> Rating:
    return rate_pull_out(sheet, case, actions, head_resistance(sheet, case))


def blow_out(sheet: Worksheet, case: Case, actions: Actions) -> Rating:
    group, limit = actions.tensioned, 0.5 * case.h_ef
    ways = [
        partial(_blow_out, case=case, actions=actions, face=face, members=members, rows=group.which == index)
        for index, members in enumerate(group.sets)
        for face in case.site.side_faces(members, case.h_ef, limit)
    ]
    if not ways:
        raise Waived(message("no_side_face", distance=limit))
    return worst(sheet, ways)


def _blow_out(sheet: Worksheet, case: Case, actions: Actions, face: SideFace, members: Members, rows: Flags) -> Rating:
    row = [members[index] for index in face.row]
    sheet.say(message("side_face_line", anchors=tuple(anchor + 1 for anchor in row)))
    A_h, c1 = _bearing_area(sheet, case), sheet.given("c_1", max(face.c1, 1.0), "mm")
    k5 = sheet.given("k_5", case.by_cracking(8.7, 12.2))
    N0 = sheet.let("N^0_Rk,cb", k5 * c1 * sqrt(A_h) * sqrt(case.code.strength(sheet, case)) / 1000, "kN")
    A0 = sheet.let("A^0_c,Nb", (4 * c1) ** 2, "mm²")
    N_Rk = N0 * (sheet.given("A_c,Nb", face.area, "mm²") / A0)
    if face.c2 < math.inf:
        N_Rk = N_Rk * sheet.let("ψ_s,Nb", minimum(0.7 + 0.3 * sheet.given("c_2", face.c2, "mm") / (2 * c1), 1))
    N = actions.N[:, row]
    if len(row) > 1:
        n, s2 = sheet.given("n", len(row)), sheet.given("s_2", face.s2, "mm")
        places = case.site.points[row] @ (-face.normal[1], face.normal[0])
        e_N = sheet.given("e_N", np.abs(N @ (places - places.mean())) / np.maximum(N.sum(axis=1), NEGLIGIBLE), "mm")
        N_Rk = N_Rk * sheet.let("ψ_g,Nb", maximum(sqrt(n) + (1 - sqrt(n)) * s2 / (4 * c1), 1))
        N_Rk = N_Rk * sheet.let("ψ_ec,Nb", 1 / (1 + 2 * e_N / (4 * c1)))
    N_Rk = sheet.let("N_Rk,cb", N_Rk, "kN")
    N_Rd = sheet.let("N_Rd,cb", N_Rk / case.code.concrete_factor(sheet, case, actions, "gamma_inst"), "kN")
    return only_where(rows, rate(sheet, sheet.given("N^g_Ed", N.sum(axis=1), "kN"), N_Rd, N_Rk), 0.0)


def _hook(sheet: Worksheet, case: Case) -> tuple[Value, Value, Value, Value]:
    """d, the length in the concrete, f_bd and α1. The hook earns its 0.7 only with a cover of over 3 d."""
    embedment, f_bd, d = case.anchorage.rod.embedment, case.settings.bond_strength, case.product.d
    if f_bd is None:
        raise Unverified(message("needs_bond_strength"))
    cover = min(case.edge_distance - d / 2, (case.site.spacing - d) / 2)
    return (
        sheet.given("d", d, "mm"),
        measured(sheet, "l_b", case.h_ef + d if embedment is None else embedment),
        sheet.given("f_bd", f_bd, "MPa"),
        sheet.given("α_1", 0.7 if cover > 3 * d else 1.0, clause="EN 1992-1-1, 8.4.4"),
    )


def hook_bond(sheet: Worksheet, case: Case, actions: Actions) -> Rating:
    d, l_b, f_bd, alpha_1 = _hook(sheet, case)
    N_Rd = sheet.let("N_Rd,a", sheet.pi * d * l_b * f_bd / (1000 * alpha_1), "kN", "EN 1992-1-1, 8.4.4")
    return rate(sheet, sheet.given("N^h_Ed", actions.N_max, "kN"), N_Rd)


def hook_length(sheet: Worksheet, case: Case, actions: Actions) -> Rating:
    """The rod must yield before its bond fails, whatever the load."""
    if case.anchorage.rod.embedment is not None and exceeds(effective_depth(PLAIN, case).utilisation):
        return effective_depth(sheet, case)
    if actions.names and not actions.has_tension:
        raise Waived(NO_TENSION, unit="mm")
    d, l_b, f_bd, alpha_1 = _hook(sheet, case)
    sheet.say(message("hook_yields_first_line"))
    A_s, f_yk = case.values(sheet, "A_s", "f_yk")
    l_rqd = sheet.let("l_b,rqd", A_s * f_yk / (sheet.pi * d * f_bd), "mm", _HOOKS)
    l_bd = sheet.let("l_bd", maximum(alpha_1 * l_rqd, 10 * d, 100), "mm", "EN 1992-1-1, 8.4.4")
    return rate(sheet, l_bd, l_b, unit="mm")


def _headed(case: Case) -> bool:
    return case.is_headed


def _hooked(case: Case) -> bool:
    return case.is_hooked


HEAD_PULL_OUT = Mode("pull_out", head_pull_out, message("help_head"), ("tension",), _headed)
BLOW_OUT = Mode("blow_out", blow_out, message("help_blow_out"), ("tension",), _headed)
HOOK_BOND = Mode("bond", hook_bond, message("help_hook"), ("tension",), _hooked, clause="hook")
HOOK_LENGTH = Mode("min_embedment", hook_length, message("help_hook"), (), _hooked, kinds=(), clause="hook")
