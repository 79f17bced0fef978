"""The series that prove the distances and the torque: 11.10 and 11.11."""

import math
from collections.abc import Iterator
from dataclasses import dataclass

from anchorbim.core.notes import note
from anchorbim.qualification import programme
from anchorbim.qualification.campaign import Campaign
from anchorbim.qualification.series import Series
from anchorbim.qualification.statistics import ROUNDING, describe


@dataclass(frozen=True, slots=True)
class Criterion:
    series: Series
    equation: str
    symbol: str
    value: float
    least: float
    unit: str = ""

    @property
    def is_met(self) -> bool:
        return self.value >= self.least - ROUNDING


def installation_criteria(campaign: Campaign) -> list[Criterion]:
    judges = {"1.9": _corner, "1.10": _close_pair, "2.8": _overtightening}
    return [found for each in campaign.series if each.id in judges for found in judges[each.id](campaign, each)]


def _has_enough(campaign: Campaign, series: Series, count: int) -> bool:
    least = programme.least_count(series.id)
    if count < least:
        lack = note("unverified", "too_few_specimens", series=series.label, count=count, least=least)
        campaign.findings.add(lack, series.bars)
    return count >= least


def _corner(campaign: Campaign, series: Series) -> Iterator[Criterion]:
    reference, mean = campaign.reference(series), series.statistics.mean
    if reference and mean:
        criterion = Criterion(series, "(39)", "N_m", mean, 0.95 * (reference.statistics.mean or 0.0), "kN")
        if not criterion.is_met:
            campaign.findings.add(note("failure", "corner_splits", mean=mean, least=criterion.least), "passport")
        yield criterion


def _close_pair(campaign: Campaign, series: Series) -> Iterator[Criterion]:
    declaration, findings = campaign.declaration, campaign.findings
    if declaration and declaration.anchor.setting == "hammered":
        _has_enough(campaign, series, sum(specimen.mode is not None for specimen in series.valid))
        if cracked := tuple(specimen.name for specimen in series.valid if specimen.mode not in (None, "none")):
            findings.add(note("failure", "hammering_splits", specimens=cracked), "passport")
    elif _has_enough(campaign, series, series.statistics.n):
        T_inst = _setting_torque(campaign)
        if T_inst is None:
            findings.add(note("unverified", "setting_torque_missing", series=series.label), "passport")
            return
        B = programme.nominal_strength(series.key, campaign.base or programme.UNDECLARED_BASE)
        R = max(B, describe([specimen.base_strength or B for specimen in series.valid]).mean or B)
        T = series.statistics.fractile or 0.0
        criterion = Criterion(series, "(40)", "T_u,5%", T, 1.7 * T_inst * math.sqrt(R / B), "N·m")
        if not criterion.is_met:
            findings.add(note("failure", "tightening_splits", torque=T, least=criterion.least), "passport")
        yield criterion


def _setting_torque(campaign: Campaign) -> float | None:
    """The maker's, else the mean of series 2.8."""
    measured = [specimen.setting_torque for each in campaign.among(["2.8"]) for specimen in each.valid]
    declared = campaign.declaration.anchor.torque if campaign.declaration else None
    return declared or describe(list(filter(None, measured))).mean


def _overtightening(campaign: Campaign, series: Series) -> Iterator[Criterion]:
    declaration, findings = campaign.declaration, campaign.findings
    declared = declaration.anchor.torque if declaration else None
    torques = [(specimen.value or 0.0, specimen.setting_torque or declared) for specimen in series.valid]
    ratios = [greatest / setting for greatest, setting in torques if setting]
    if len(ratios) < len(torques):
        lack = note("unverified", "setting_torque_missing", series=series.label)
        findings.add(lack, "tension" if declaration else "passport")
    elif _has_enough(campaign, series, len(ratios)):
        criterion = Criterion(series, "(41)", "ξ_n", describe(ratios).fractile or 0.0, 1.3)
        if not criterion.is_met and declaration and declaration.tests.overtightened:
            findings.add(note("info", "tested_overtightened", ratio=criterion.value))
        elif not criterion.is_met:
            findings.add(note("failure", "torque_margin_too_low", ratio=criterion.value), "tension")
        yield criterion
