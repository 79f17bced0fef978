"""All the evaluated series of one anchor in one base, and what they still lack."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from statistics import fmean

from anchorbim.core.notes import note
from anchorbim.qualification import programme
from anchorbim.qualification.curves import displacement_at
from anchorbim.qualification.declaration import Base, Declaration
from anchorbim.qualification.findings import BOTH, Findings
from anchorbim.qualification.series import Series


@dataclass(frozen=True, slots=True)
class Campaign:
    series: Sequence[Series]
    declaration: Declaration | None
    findings: Findings

    @property
    def base(self) -> Base | None:
        return self.declaration.base if self.declaration else None

    def among(self, ids: Iterable[str]) -> list[Series]:
        """Those that have enough results for a fractile, in the order of `ids`."""
        return [each for id in ids for each in self.series if each.id == id and each.statistics.fractile is not None]

    def first(self, ids: Iterable[str]) -> Series | None:
        return next(iter(self.among(ids)), None)

    def reference(self, series: Series) -> Series | None:
        """The standard series to compare it with."""
        wanted = programme.references(series.key, self.base)
        found = self.first(wanted)
        if found is None:
            self.findings.add(note("unverified", "reference_missing", series=series.label, ids=wanted), series.bars)
        return found


def mean_displacement(series: Series, load: float) -> float | None:
    """(43) and (44). None unless every specimen has a curve that reaches the load."""
    found = [displacement_at(specimen.by_load, load) for specimen in series.valid]
    return None if None in found or not found else fmean(each or 0.0 for each in found)


def note_gaps(campaign: Campaign) -> None:
    if campaign.declaration:
        _note_scope(campaign.declaration, campaign.findings)
        _note_programme(campaign, campaign.declaration)
    else:
        _note_least_programme(campaign)
    forces = [each for each in campaign.series if each.is_force]
    if bare := tuple(each.label for each in forces if not all(specimen.by_load for specimen in each.valid)):
        campaign.findings.add(note("unverified", "curves_missing", series=bare), "passport")
    if bare := tuple(each.label for each in forces if not all(specimen.mode for specimen in each.valid)):
        campaign.findings.add(note("unverified", "failure_modes_missing", series=bare), "passport")


def _note_scope(declaration: Declaration, findings: Findings) -> None:
    anchor = declaration.anchor
    d_nom, h_nom = (6, 30) if declaration.base.kind == "concrete" else (8, 50)
    if anchor.d_nom < d_nom or anchor.h_nom < h_nom:
        findings.add(note("failure", "anchor_outside_standard", d_nom=d_nom, h_nom=h_nom), *BOTH)
    c_min, s_min = round(2.2 * anchor.h_nom, 1), round(4.4 * anchor.h_nom, 1)
    if anchor.c_min < c_min or anchor.s_min < s_min:
        findings.add(note("failure", "distances_outside_standard", c_min=c_min, s_min=s_min), *BOTH)
    if declaration.tests.synthetic:
        findings.add(note("warning", "synthetic_results"))


def _note_programme(campaign: Campaign, declaration: Declaration) -> None:
    present = {each.key for each in campaign.series}
    begun = {id for id, _ in present}
    planned = programme.programme(declaration)
    for item in planned:
        if item.key not in present and (not item.waiver or item.id in begun):
            facts = {"series": programme.label(item.key), "title": programme.title(item.key), "count": item.count}
            campaign.findings.add(note("unverified", "series_missing", **facts), programme.bars(item.id))
    ids = {item.id for item in planned}
    if extra := tuple(each.label for each in campaign.series if each.id in programme.SERIES and each.id not in ids):
        campaign.findings.add(note("warning", "series_beyond_programme", series=extra))


def _note_least_programme(campaign: Campaign) -> None:
    findings, present = campaign.findings, {each.id for each in campaign.series}
    findings.add(note("unverified", "anchor_not_declared"), "passport")
    if present.isdisjoint((*programme.UNCRACKED, *programme.CRACKED)):
        findings.add(note("unverified", "no_tension_series"), "tension")
    elif lacking := tuple(id for id in programme.least_programme(present) if id not in present):
        findings.add(note("unverified", "special_series_missing", series=lacking), "tension")
    if present.isdisjoint(programme.SHEAR):
        findings.add(note("unverified", "no_shear_series"), "shear")
