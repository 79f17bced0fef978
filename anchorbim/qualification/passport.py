"""The values of the technical passport, and the product file that carries them into a check."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from anchorbim.core.notes import note
from anchorbim.materials.bases import base_safety_factor
from anchorbim.qualification import programme
from anchorbim.qualification.campaign import Campaign
from anchorbim.qualification.declaration import Anchor, Base, Declaration
from anchorbim.qualification.displacements import Displacement, Scatter, in_shear, in_tension
from anchorbim.qualification.rating import Rating, effective_depth, pry_out_factor, shear_safety_factor
from anchorbim.qualification.series import least_density
from anchorbim.qualification.statistics import ROUNDING, round_down

STANDARD = "GOST R 58768"

_CRACKED_SHEAR = 0.7
"""(32)."""
_HOLLOW_WITHOUT_EDGE_TEST = 2.5
"""kN: 9.4.3."""
_LEAST_DISPLACEMENT = 0.01


@dataclass(frozen=True, slots=True)
class Resistances:
    """In the weakest base, cracked or not."""

    N_n: float
    V_n: float
    displacement: Displacement


@dataclass(frozen=True, slots=True)
class Passport:
    declaration: Declaration
    h_ef: float
    c_min: float
    uncracked: Resistances
    cracked: Resistances | None
    psi_c: dict[str, float]
    """By the name of a class."""
    N_n_s: float
    V_n_s: float
    M_n_s: float | None
    shear_displacement: Displacement
    groups: bool

    @property
    def anchor(self) -> Anchor:
        return self.declaration.anchor

    @property
    def base(self) -> Base:
        return self.declaration.base

    @property
    def gamma_Ns(self) -> float:
        """The standard gives none: this is the rule of EN 1992-4, table 4.1."""
        return _up(max(1.2 * self.anchor.f_uk / self.anchor.f_yk, 1.4))

    @property
    def gamma_Vs(self) -> float:
        return _up(shear_safety_factor(self.anchor.f_uk, self.anchor.f_yk))

    @property
    def gamma_Mc(self) -> float:
        return base_safety_factor(self.base.kind)

    @property
    def k(self) -> float:
        return pry_out_factor(self.h_ef)

    @property
    def density(self) -> float | None:
        return least_density(self.base.strength_range[0]) if self.base.kind == "aerated" else None


def _up(value: float) -> float:
    return math.ceil(100 * value - ROUNDING) / 100


def issue(campaign: Campaign, rating: Rating, scatters: Sequence[Scatter]) -> Passport | None:
    declaration, N_n, V_n = campaign.declaration, rating.least_tension(programme.UNCRACKED), rating.shear
    if declaration is None or N_n is None or V_n is None:
        return None
    anchor, base = declaration.anchor, declaration.base
    unproven_edge = base.kind == "hollow-masonry" and not base.is_far_from_edges and not campaign.among(["1.8"])
    if unproven_edge and N_n > _HOLLOW_WITHOUT_EDGE_TEST:
        campaign.findings.add(note("unverified", "edge_shear_needed", load=_HOLLOW_WITHOUT_EDGE_TEST), "shear")
    if not campaign.findings.allow("passport"):
        return None
    h_ef, N_cracked = _depth(campaign, declaration), rating.least_tension() or N_n
    V_cracked = round_down(_CRACKED_SHEAR * V_n, steel=True) or _CRACKED_SHEAR * V_n
    return Passport(
        declaration,
        h_ef,
        max(anchor.c_min, 10 * anchor.h_nom, 60 * anchor.d_nom) if base.is_far_from_edges else anchor.c_min,
        Resistances(N_n, V_n, in_tension(campaign, N_n, False)),
        Resistances(N_cracked, V_cracked, in_tension(campaign, N_cracked, True)) if base.is_cracked else None,
        _strength_factors(rating, base),
        _steel(campaign, anchor.A_s * anchor.f_uk, programme.UNCRACKED),
        _steel(campaign, 0.5 * anchor.A_s * anchor.f_uk, programme.SHEAR),
        None if unproven_edge else anchor.M0_Rk_s,
        in_shear(campaign, V_n),
        all(scatter.allows_groups for scatter in scatters),
    )


def _depth(campaign: Campaign, declaration: Declaration) -> float:
    anchor, base, series = declaration.anchor, declaration.base, campaign.first(programme.UNCRACKED)
    if anchor.h_ef or base.kind != "concrete" or series is None:
        return anchor.h_ef or anchor.h_nom
    return min(math.floor(effective_depth(series, programme.nominal_strength(series.key, base))), anchor.h_nom)


def _steel(campaign: Campaign, newtons: float, ids: Sequence[str]) -> float:
    """From the section, and no more than a series that broke the steel has shown."""
    broken = [each for each in campaign.among(ids) if each.mode == "steel"]
    tested = [(each.statistics.fractile or 0.0) * (each.alpha_v or 0.0) for each in broken]
    return round_down(min([newtons / 1000, *tested]), steel=True) or 0.0


def _strength_factors(rating: Rating, base: Base) -> dict[str, float]:
    """ψ_c: the gain that every series in this base and the stronger ones has shown. Masonry gets none."""
    low = base.strength_range[0]
    strengths = {id: programme.nominal_strength((id, ""), base) for id in rating.tension}
    families = [programme.UNCRACKED, *([(*programme.UNCRACKED, *programme.CRACKED)] if base.is_cracked else [])]
    factors = {base.class_name(low): 1.0}
    for strength in sorted(set() if base.is_masonry else {each for each in strengths.values() if each > low}):
        stronger = [id for id, own in strengths.items() if own >= strength]
        gains = [
            (rating.least_tension([id for id in stronger if id in ids]) or 0.0) / (rating.least_tension(ids) or 1.0)
            for ids in families
        ]
        tested_cracked = not base.is_cracked or not set(stronger).isdisjoint(programme.CRACKED)
        if tested_cracked and min(gains) >= 1:
            factors[base.class_name(strength)] = math.floor(100 * min(*gains, 2.0) + ROUNDING) / 100
    return factors


def product_table(passport: Passport) -> dict[str, Any]:
    """A `[[products]]` table."""
    anchor, cracked, uncracked = passport.anchor, passport.cracked, passport.uncracked
    long, short = anchor.temperatures
    table = {
        "name": anchor.name,
        "maker": anchor.maker or None,
        "kind": "plastic",
        "size": f"Ø{anchor.d:g}",
        "material": anchor.material,
        "source": STANDARD,
        "h_ef": anchor.h_ef or anchor.h_nom,  # a depth worked back from (7) is no length of the anchor
        **{key: getattr(anchor, key) for key in ("d_nom", "h_nom", "h_min", "s_min", "t_fix_max", "torque", "A_s")},
        "d_0": anchor.d_nom,
        "d_f": anchor.d_nom + 0.5,  # 7.6
        "c_min": passport.c_min,
        "N_Rk_s": passport.N_n_s,
        "gamma_Ns": passport.gamma_Ns,
        "N_Rk_p_uncracked": uncracked.N_n,
        "N_Rk_p_cracked": cracked.N_n if cracked else "not offered",
        "gamma_inst": anchor.gamma_inst,
        "V_Rk_s": passport.V_n_s,
        "M0_Rk_s": passport.M_n_s,
        "gamma_Vs": passport.gamma_Vs,
        **_displacement_values("N", (cracked or uncracked).displacement),
        **_displacement_values("V", passport.shear_displacement),
        "V_Rk_p": {"uncracked": uncracked.V_n, "cracked": cracked.V_n if cracked else "not offered"},
        "psi_c": 1.0 if passport.base.is_masonry else passport.psi_c,
        "temperatures": {anchor.temperature_range: {"low": -40, "long": long, "short": short}},
        "passport": _filled(_scope(passport)),
    }
    return _filled(table)


def _scope(passport: Passport) -> dict[str, Any]:
    base = passport.base
    return {
        "base": base.kind,
        "strength": base.strength_range[0],
        "density": passport.density,
        "unit": base.unit or None,
        "unit_material": base.unit_material,
        "mortar": base.mortar if base.is_masonry else None,
        "groups": passport.groups,
        "synthetic": passport.declaration.tests.synthetic or None,
    }


def _displacement_values(axis: str, displacement: Displacement) -> dict[str, float | None]:
    terms = {"short": displacement.short, "long": displacement.long}
    values = {f"delta_{axis}_{term}": mm and max(_up(mm), _LEAST_DISPLACEMENT) for term, mm in terms.items()}
    return {f"{axis}_cont": round(displacement.load, 3), **{key: mm or None for key, mm in values.items()}}


def _filled(table: dict[str, Any]) -> dict[str, Any]:
    return {key: value for key, value in table.items() if value is not None}
