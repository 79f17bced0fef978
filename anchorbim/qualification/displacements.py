"""The displacements of a passport, and whether anchors may work in a group: chapter 12."""

from dataclasses import dataclass
from statistics import fmean

from anchorbim.core.notes import note
from anchorbim.qualification import programme
from anchorbim.qualification.campaign import Campaign, mean_displacement
from anchorbim.qualification.curves import after_cycles, displacement_at
from anchorbim.qualification.series import Series
from anchorbim.qualification.special import CONTROL_FACTOR
from anchorbim.qualification.statistics import describe

_LARGEST_SCATTER = 0.4
_NEGLIGIBLE = 0.4
"""mm."""


@dataclass(frozen=True, slots=True)
class Displacement:
    load: float
    short: float | None
    long: float | None


@dataclass(frozen=True, slots=True)
class Scatter:
    """Of the displacements at half the mean failure load."""

    series: Series
    load: float
    variation: float
    largest: float

    @property
    def allows_groups(self) -> bool:
        return self.variation <= _LARGEST_SCATTER or self.largest < _NEGLIGIBLE


def in_tension(campaign: Campaign, N_n: float, cracked: bool) -> Displacement:
    """In the weakest base tested (12.1.5). The long-term value is never below the short-term one."""
    series, load = campaign.first(programme.CRACKED if cracked else programme.UNCRACKED), N_n / CONTROL_FACTOR
    short = mean_displacement(series, load) if series else None
    for_cracks = campaign.base is not None and campaign.base.is_cracked
    id, cycles, divisor = ("2.10", 1e3, 1.5) if for_cracks else ("2.9", 1e5, 2.0)  # (49), (48)
    ends = [after_cycles(specimen.by_cycles, cycles) for each in campaign.among([id]) for specimen in each.valid]
    if not ends or None in ends:
        campaign.findings.add(note("warning", "long_term_displacement_unknown", series=id, cycles=int(cycles)))
        return Displacement(load, short, None)
    return Displacement(load, short, max(fmean(end or 0.0 for end in ends) / divisor, short or 0.0))


def in_shear(campaign: Campaign, V_n: float) -> Displacement:
    series, load = campaign.first(programme.SHEAR), V_n / CONTROL_FACTOR
    short = mean_displacement(series, load) if series else None
    return Displacement(load, short, None if short is None else 1.5 * short)  # (50)


def scatters(campaign: Campaign) -> list[Scatter]:
    found = []
    for series in campaign.among((*programme.UNCRACKED, *programme.CRACKED)):
        load = 0.5 * fmean(specimen.value or 0.0 for specimen in series.valid)
        readings = [displacement_at(specimen.by_load, load) for specimen in series.valid]
        values = [reading for reading in readings if reading is not None]
        if all(specimen.by_load for specimen in series.valid) and len(values) > 1:
            found.append(Scatter(series, load, describe(values).variation or 0.0, max(values)))
    if uneven := tuple(scatter.series.label for scatter in found if not scatter.allows_groups):
        campaign.findings.add(note("warning", "groups_not_rated", series=uneven))
    return found
