"""The special series against the standard ones: 11.5."""

from dataclasses import dataclass

from anchorbim.core.notes import note
from anchorbim.qualification.campaign import Campaign, mean_displacement
from anchorbim.qualification.curves import HOURS_A_YEAR, Creep, after_cycles, fit_creep, grows_steadily
from anchorbim.qualification.programme import LIMITS
from anchorbim.qualification.series import Series
from anchorbim.qualification.statistics import ROUNDING

CONTROL_FACTOR = 1.2 * 1.5
"""γ_f·γ_bt of (45) and (46)."""

_SUSTAINED_HOURS = 5000
_RESIDUAL = {"2.9": 1.0, "2.10": 0.9}
"""The share of the standard series's mean that must be left after the cycles."""
_CRACK_CYCLING_LIMITS = (2.0, 3.0)
"""mm, after 20 and 1000 cycles."""


@dataclass(frozen=True, slots=True)
class Extrapolation:
    years: int
    fits: tuple[Creep, ...]
    limit: float
    """δ_N0 of (22)."""

    @property
    def displacement(self) -> float:
        return max(fit.after(self.years * HOURS_A_YEAR) for fit in self.fits)

    @property
    def is_met(self) -> bool:
        return self.displacement <= self.limit


@dataclass(frozen=True, slots=True)
class Comparison:
    series: Series
    reference: Series
    alpha_m: float
    alpha_n: float | None
    """None where 11.5.1 lets (19) be left out."""
    limit: float
    required_load: float | None
    held_load: float | None
    creep: Extrapolation | None

    @property
    def alpha(self) -> float:
        """(20)."""
        return min(self.alpha_m / self.limit, 1.0 if self.alpha_n is None else self.alpha_n / self.limit, 1.0)

    @property
    def alpha_p(self) -> float:
        """(23) to (25)."""
        return min(self.held_load / self.required_load, 1.0) if self.held_load and self.required_load else 1.0


def compare_all(campaign: Campaign) -> list[Comparison]:
    pairs = [(series, campaign.reference(series)) for series in campaign.among(LIMITS)]
    return [_compare(campaign, series, standard) for series, standard in pairs if standard and _fractile(standard) > 0]


def _fractile(series: Series) -> float:
    return series.statistics.fractile or 0.0


def _compare(campaign: Campaign, series: Series, reference: Series) -> Comparison:
    own, standard = series.statistics, reference.statistics
    alpha_m = (own.mean or 0.0) / (standard.mean or 1.0)
    steadier = own.n != standard.n and (own.variation or 0.0) <= min(standard.variation or 0.0, 0.15)
    alpha_n = None if steadier else max(_fractile(series), 0.0) / _fractile(reference)
    if alpha_m < _RESIDUAL.get(series.id, 0.0) - ROUNDING:
        facts = {"series": series.label, "share": alpha_m, "least": _RESIDUAL[series.id]}
        campaign.findings.add(note("failure", "residual_load_too_low", **facts), "tension")
    if series.id == "2.10":
        _judge_crack_cycling(campaign, series)
    required = _required_load(campaign, series.id, _fractile(reference))
    held = _held_load(campaign, series, required) if required else None
    creep = _extrapolate(campaign, series, reference) if series.id == "2.6" else None
    return Comparison(series, reference, alpha_m, alpha_n, _limit(campaign, series), required, held, creep)


def _limit(campaign: Campaign, series: Series) -> float:
    limits = LIMITS[series.id]
    if series.key[1] in limits:
        return limits[series.key[1]]
    facts = {"series": series.id, "limit": max(limits.values()), "choices": tuple(limits)}
    campaign.findings.add(note("assumption", "strictest_limit_taken", **facts))
    return max(limits.values())


def _required_load(campaign: Campaign, id: str, fractile: float) -> float | None:
    """(1), (2) and (4)."""
    if id == "2.9" and campaign.declaration:
        anchor = campaign.declaration.anchor
        return min(0.6 * fractile, 0.8 * anchor.A_s * anchor.f_yk / 1000)
    return {"2.6": 0.4 * fractile, "2.9": 0.6 * fractile, "2.10": 0.75 * fractile / 1.5}.get(id)


def _held_load(campaign: Campaign, series: Series, required: float) -> float | None:
    held = [specimen.held_load for specimen in series.valid]
    if None in held:
        campaign.findings.add(note("unverified", "held_load_missing", series=series.label, load=required), "passport")
    return min(filter(None, held), default=None)


def _extrapolate(campaign: Campaign, series: Series, reference: Series) -> Extrapolation | None:
    findings, curves = campaign.findings, [specimen.by_hours for specimen in series.valid]
    if any(curve and curve[-1][0] < _SUSTAINED_HOURS for curve in curves):
        findings.add(note("unverified", "sustained_too_short", series=series.label, hours=_SUSTAINED_HOURS), "tension")
    fits = tuple(fit for curve in curves if curve and (fit := fit_creep(curve)))
    limit = mean_displacement(reference, _fractile(reference) / CONTROL_FACTOR)
    if len(fits) < len(curves) or limit is None:
        findings.add(note("unverified", "creep_readings_missing", series=series.label), "passport")
    if not fits or limit is None:
        return None
    creep = Extrapolation(10 if series.key[1] == "long-heat" else 50, fits, limit)
    if not creep.is_met:
        facts = {"series": series.label, "years": creep.years, "displacement": creep.displacement, "limit": limit}
        findings.add(note("failure", "creep_too_large", **facts), "tension")
    return creep


def _judge_crack_cycling(campaign: Campaign, series: Series) -> None:
    for specimen in series.valid:
        first, early, last = (after_cycles(specimen.by_cycles, cycles) for cycles in (1, 20, 1000))
        if first is None or early is None or last is None or len(specimen.by_cycles) < 3:
            campaign.findings.add(note("unverified", "crack_readings_missing"), "passport")
        elif (
            early > _CRACK_CYCLING_LIMITS[0]
            or last > _CRACK_CYCLING_LIMITS[1]
            or not grows_steadily(first, early, last)
        ):
            facts = {"specimen": specimen.name, "early": early, "last": last}
            campaign.findings.add(note("failure", "crack_cycling_failed", **facts), "tension")
