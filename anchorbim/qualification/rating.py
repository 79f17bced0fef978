"""The characteristic resistances: 11.2.2, 11.6, 11.7, 11.9 and 13.6."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

from anchorbim.core.formula import Step, Trace, Value, minimum, sqrt, value_of
from anchorbim.core.messages import Message, message
from anchorbim.core.notes import note
from anchorbim.qualification import programme
from anchorbim.qualification.campaign import Campaign
from anchorbim.qualification.series import Series
from anchorbim.qualification.special import Comparison
from anchorbim.qualification.statistics import round_down

_ALPHA_GROUPS = {"α_I": ("2.1",), "α_II": ("2.2", "2.3", "2.6", "2.7", "2.9", "2.10"), "α_III": ("2.4", "2.5")}
_WITHOUT_CRACK_CYCLING = 0.7
_K_2 = {False: 13.2, True: 9.3}
"""Of (7), by cracking."""


@dataclass(frozen=True, slots=True)
class Rating:
    """What the series at hand give, whether or not they are all that the standard asks for."""

    tension: dict[str, float | None]
    """Rounded, by standard series."""
    shear: float | None
    lines: tuple[Step | Message, ...]

    def least_tension(self, ids: Sequence[str] = (*programme.UNCRACKED, *programme.CRACKED)) -> float | None:
        return min((self.tension[id] or 0.0 for id in ids if id in self.tension), default=None) or None


def rate(campaign: Campaign, comparisons: Sequence[Comparison]) -> Rating:
    sheet = Trace()
    forces = [each for each in campaign.series if each.is_force]
    carried = campaign.declaration.carried if campaign.declaration else None
    if carried:
        campaign.findings.add(note("info", "factors_carried", source=carried.source, series=tuple(carried.alpha)))
    least_v = min([each.alpha_v or 1.0 for each in forces] + [carried.alpha_v if carried else 1.0])
    least_1 = min([each.alpha_1 for each in forces] + [carried.alpha_1 if carried else 1.0])
    least_p = min([each.alpha_p for each in comparisons] + [carried.alpha_p if carried else 1.0])
    alpha_v = sheet.given("α_v,min", least_v, clause="11.4")
    standard = campaign.among((*programme.UNCRACKED, *programme.CRACKED))
    alpha: Value = 1.0
    if standard:
        alpha_p, alpha_1 = sheet.given("α_p,min", least_p, clause="11.5"), sheet.given("α_1,min", least_1, clause="(6)")
        first, second, third = _special_factors(sheet, campaign, comparisons)
        alpha = sheet.let("α", first * second * third * alpha_p * alpha_v * alpha_1, clause="(26)")
    tension = {each.id: _tension(sheet, campaign, each, alpha) for each in standard}
    shear = _shear(sheet, campaign, alpha_v, min((load or 0.0 for load in tension.values()), default=0.0))
    return Rating(tension, shear, tuple(sheet.lines))


def _special_factors(sheet: Trace, campaign: Campaign, comparisons: Sequence[Comparison]) -> list[Value]:
    alphas = [(each.series.id, each.alpha) for each in comparisons]
    if campaign.declaration and campaign.declaration.carried:
        alphas += campaign.declaration.carried.alpha.items()
    if all(id != "2.10" for id, _ in alphas):
        campaign.findings.add(note("info", "crack_cycling_not_run", alpha=_WITHOUT_CRACK_CYCLING))
        sheet.say(message("crack_cycling_not_run", alpha=_WITHOUT_CRACK_CYCLING))
        alphas.append(("2.10", _WITHOUT_CRACK_CYCLING))
    return [
        sheet.given(symbol, min((alpha for id, alpha in alphas if id in ids), default=1.0), clause=", ".join(ids))
        for symbol, ids in _ALPHA_GROUPS.items()
    ]


def _fractile(sheet: Trace, series: Series, letter: str, equations: tuple[str, str, str]) -> Value:
    statistics = series.statistics
    sheet.say(message("qualify_series_line", series=series.label, title=programme.title(series.key)))
    mean = sheet.let(f"{letter}_m", statistics.mean, "kN", equations[0])
    v, k = sheet.let("v", statistics.variation, clause=equations[1]), sheet.let("k", statistics.k, clause="11.3.2")
    return sheet.let(f"{letter}_u,5%", mean * (1 - k * v), "kN", equations[2])


def _rounded(sheet: Trace, campaign: Campaign, series: Series, load: Value, steel: bool) -> float | None:
    rounded = round_down(value_of(load), steel)
    if rounded is None:
        refusal = note("failure", "resistance_too_low", series=series.label)
        campaign.findings.add(refusal, series.bars)
        sheet.say(refusal.message)
    else:
        sheet.say(message(f"qualify_rounded_{programme.action(series.id)}", load=rounded))
    return rounded


def _tension(sheet: Trace, campaign: Campaign, series: Series, alpha: Value) -> float | None:
    N_n = sheet.let("N′_n", _fractile(sheet, series, "N", ("(13)", "(14)", "(15)")) * alpha, "kN", "(26)")
    rounded = _rounded(sheet, campaign, series, N_n, series.mode == "steel")
    declaration = campaign.declaration
    if declaration and declaration.base.kind == "concrete" and declaration.anchor.h_ef:
        R = sheet.let("R", programme.nominal_strength(series.key, declaration.base), "MPa")
        h_ef, k_2 = sheet.let("h_ef", declaration.anchor.h_ef, "mm"), _K_2[programme.is_cracked(series.id)]
        N_cone = sheet.let("N_ult,c", k_2 * sqrt(R) * h_ef**1.5 / 1000, "kN", "(7)")
        is_cone = (series.statistics.mean or 0.0) >= 0.95 * value_of(N_cone)
        sheet.say(message("qualify_cone_reached") if is_cone else message("qualify_cone_not_reached"))
    return rounded


def _shear(sheet: Trace, campaign: Campaign, alpha_v: Value, N_n: float) -> float | None:
    loads = []
    for series in campaign.among(programme.SHEAR):
        V_n = sheet.let("V′_n", _fractile(sheet, series, "V", ("(33)", "(34)", "(35)")) * alpha_v, "kN", "(38)")
        loads.append(_rounded(sheet, campaign, series, V_n, series.mode in ("steel", None)))
    declaration = campaign.declaration
    untested = all(series.id != "1.7" for series in campaign.series)
    if declaration and untested and any(item.id == "1.7" and item.waiver for item in programme.programme(declaration)):
        anchor = declaration.anchor
        sheet.say(message("qualify_shear_calculated"))
        A_s, R_m = sheet.given("A_s,nom", anchor.A_s, "mm²"), sheet.given("R_m", anchor.f_uk, "MPa")
        steel = sheet.let("V_n,s", 0.5 * A_s * R_m / 1000, "kN", "(30)")
        pry_out = sheet.let("V_n,cp", pry_out_factor(anchor.h_ef or 0.0) * sheet.let("N_n", N_n, "kN"), "kN", "(31)")
        loads.append(round_down(value_of(sheet.let("V′_n", minimum(steel, pry_out), "kN")), steel=True))
        if not campaign.findings.allow("tension"):
            campaign.findings.add(note("unverified", "shear_needs_tension"), "shear")
    return min((load or 0.0 for load in loads), default=None) or None


def pry_out_factor(h_ef: float) -> float:
    return 1.0 if h_ef < 60 else 2.0


def effective_depth(series: Series, strength: float) -> float:
    """(7) solved for h_ef, as the note to 11.10.1 asks."""
    return float((1000 * (series.statistics.mean or 0.0) / (_K_2[False] * math.sqrt(strength))) ** (2 / 3))


def shear_safety_factor(f_uk: float, f_yk: float) -> float:
    """γ_Vs by (36) and (37), whose conditions print the ratio upside down."""
    return max(f_uk / f_yk, 1.25) if f_uk <= 800 and f_yk / f_uk <= 0.8 else 1.5
