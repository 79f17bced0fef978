"""Evaluates one series: slip, normalising, failure modes, outliers and statistics (11.1 to 11.4, 11.7, 11.8)."""

import math
from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from typing import Literal

import numpy as np

from anchorbim.core.notes import note
from anchorbim.qualification import programme
from anchorbim.qualification.curves import slip_load
from anchorbim.qualification.declaration import Base, Declaration
from anchorbim.qualification.findings import BOTH, Bar, Findings
from anchorbim.qualification.programme import Key
from anchorbim.qualification.specimens import FailureMode, Specimen
from anchorbim.qualification.statistics import Statistics, describe, high_outliers, variation_factor

Status = Literal["counted", "excluded", "outlier", "other_mode"]

_UNSTABLE = 0.4
_COUNT_AFTER_SLIP = 10
_CURVE_MISMATCH = 0.05


@dataclass(frozen=True, slots=True)
class Outcome:
    specimen: Specimen
    status: Status
    slip: float | None = None
    """N_2, where the slip is uncontrolled."""
    factor: float = 1.0
    """To the nominal strength."""
    value: float = 0.0
    """Corrected for slip and normalised."""


@dataclass(frozen=True, slots=True)
class Series:
    key: Key
    outcomes: tuple[Outcome, ...]
    mode: FailureMode | None
    statistics: Statistics
    alpha_v: float | None

    @property
    def id(self) -> str:
        return self.key[0]

    @property
    def label(self) -> str:
        return programme.label(self.key)

    @property
    def is_force(self) -> bool:
        """One of the standard's series, with loads for its results."""
        return self.id in programme.SERIES and self.id not in programme.TORQUE

    @property
    def unit(self) -> str:
        return "N·m" if self.id in programme.TORQUE else "kN"

    @property
    def valid(self) -> list[Specimen]:
        """All that the laboratory has not excluded."""
        return [outcome.specimen for outcome in self.outcomes if outcome.status != "excluded"]

    @property
    def alpha_1(self) -> float:
        """(6), on the measured load."""
        return min((each.slip / (each.specimen.value or 1) for each in self.outcomes if each.slip), default=1.0)

    @property
    def bars(self) -> Bar:
        return programme.bars(self.id)


def least_density(strength: float) -> float:
    """Of aerated concrete in kg/m³: the two values under (12), and a straight line between them."""
    return float(np.interp(strength, (2, 5), (350, 650)))


def evaluate_all(specimens: Iterable[Specimen], declaration: Declaration | None, findings: Findings) -> list[Series]:
    grouped: dict[Key, list[Specimen]] = defaultdict(list)
    for specimen in specimens:
        grouped[specimen.key].append(specimen)
    return [_evaluate(key, group, declaration, findings) for key, group in grouped.items()]


def _evaluate(key: Key, specimens: Sequence[Specimen], declaration: Declaration | None, findings: Findings) -> Series:
    outcomes = [_outcome(specimen, declaration, findings) for specimen in specimens]
    groups = _by_mode(outcomes, by_mode=key[0] not in programme.TORQUE)
    kept = {mode: _without_outliers(group) for mode, group in groups.items()}
    described = {mode: describe([each.value for each in group]) for mode, group in kept.items()}
    mode = min(described, key=lambda mode: _precedence(described[mode], programme.least_count(key[0])), default=None)
    statistics = described.get(mode, Statistics(0))
    statuses: dict[str, Status] = {each.specimen.name: "outlier" for group in groups.values() for each in group}
    for own, group in kept.items():
        statuses |= {each.specimen.name: "counted" if own == mode else "other_mode" for each in group}
    marked = tuple(replace(each, status=statuses.get(each.specimen.name, each.status)) for each in outcomes)
    free = 0.20 if key[0].startswith("2.") else 0.15
    alpha_v = None if statistics.variation is None else variation_factor(statistics.variation, free)
    series = Series(key, marked, mode, statistics, alpha_v)
    _note_left_out(series, findings)
    if series.id not in programme.SERIES:
        findings.add(note("warning", "series_unknown", series=series.id), "passport")
    elif series.is_force:
        _note_faults(series, findings)
    return series


def _by_mode(outcomes: Sequence[Outcome], by_mode: bool) -> dict[FailureMode | None, list[Outcome]]:
    """A result without a mode goes with the commonest."""
    measured = [each for each in outcomes if each.status != "excluded" and each.specimen.value]
    counts = Counter(each.specimen.mode for each in measured if each.specimen.mode and by_mode)
    commonest = max(counts, key=counts.__getitem__, default=None)
    groups = defaultdict(list)
    for each in measured:
        groups[(each.specimen.mode if by_mode else None) or commonest].append(each)
    return groups


def _without_outliers(group: Sequence[Outcome]) -> list[Outcome]:
    dropped = high_outliers([each.value for each in group])
    return [each for index, each in enumerate(group) if index not in dropped]


def _precedence(statistics: Statistics, least: int) -> tuple[float, float]:
    """Of the modes with enough results the weakest governs; failing those, the one nearest to enough."""
    return -min(statistics.n, least), statistics.fractile or 0.0


def _outcome(specimen: Specimen, declaration: Declaration | None, findings: Findings) -> Outcome:
    id, value = specimen.key[0], specimen.value
    if specimen.excluded:
        return Outcome(specimen, "excluded")
    if value is None or id in programme.TORQUE or id not in programme.SERIES:
        return Outcome(specimen, "counted", value=value or 0.0)
    slip = _slip(specimen, value, declaration, findings) if programme.action(id) == "tension" else None
    factor = _normalising_factor(specimen, declaration, findings)
    if factor > 1:
        findings.add(note("warning", "loads_not_raised", series=programme.label(specimen.key)))
        factor = 1.0
    corrected = value if slip is None else (1.3 if programme.is_cracked(id) else 1.2) * slip  # (5)
    return Outcome(specimen, "counted", slip, factor, corrected * factor)


def _slip(specimen: Specimen, load: float, declaration: Declaration | None, findings: Findings) -> float | None:
    found = [specimen.slip_load]
    facts = {"series": programme.label(specimen.key), "specimen": specimen.name}
    if specimen.by_load:
        peak = max(specimen.by_load)[0]
        if abs(peak - load) > _CURVE_MISMATCH * load:
            findings.add(note("unverified", "curve_disagrees", peak=peak, load=load, **facts), "tension")
        else:
            hammered = declaration is not None and declaration.anchor.setting == "hammered"
            found.append(slip_load(specimen.by_load, hammered))
    slip = min(filter(None, found), default=math.inf)
    if slip < _UNSTABLE * load:
        findings.add(note("failure", "slip_unstable", slip=slip, share=slip / load, **facts), *BOTH)
    return slip if slip <= (0.7 if programme.is_cracked(specimen.key[0]) else 0.8) * load else None


def _normalising_factor(specimen: Specimen, declaration: Declaration | None, findings: Findings) -> float:
    strength = specimen.steel_strength if specimen.mode == "steel" else specimen.base_strength
    if strength is None:
        findings.add(note("assumption", "loads_taken_as_normalised"))
        return 1.0
    if declaration is None:
        findings.add(note("assumption", "normalised_as_concrete"))
    if specimen.mode == "steel":
        return declaration.anchor.f_uk / strength if declaration else 1.0  # (9), (27)
    return _base_factor(specimen, strength, declaration.base if declaration else programme.UNDECLARED_BASE, findings)


def _base_factor(specimen: Specimen, strength: float, base: Base, findings: Findings) -> float:
    nominal = programme.nominal_strength(specimen.key, base)
    if base.is_masonry:
        return nominal / strength  # (11)
    if base.kind != "aerated":
        return math.sqrt(nominal / strength)  # (10)
    if specimen.density is None:
        findings.add(note("unverified", "density_missing", series=programme.label(specimen.key)), *BOTH)
        return nominal / strength
    return (least_density(nominal) / specimen.density) ** 0.75 * nominal / strength  # (12)


def _note_left_out(series: Series, findings: Findings) -> None:
    for each in series.outcomes:
        facts = {"series": series.label, "specimen": each.specimen.name}
        if each.status == "excluded":
            findings.add(note("info", "specimen_excluded", reason=each.specimen.excluded, **facts))
        elif each.status == "outlier":
            findings.add(note("info", "outlier_dropped", value=each.value, **facts))


def _note_faults(series: Series, findings: Findings) -> None:
    statistics, name = series.statistics, series.label
    least = programme.least_count(series.id)
    if series.alpha_1 < 1:
        findings.add(note("warning", "uncontrolled_slip", series=name, alpha=series.alpha_1))
        least = _COUNT_AFTER_SLIP
    if statistics.n < least:
        findings.add(note("unverified", "too_few_specimens", series=name, count=statistics.n, least=least), series.bars)
    if statistics.variation is not None and series.alpha_v is None:
        findings.add(note("failure", "variation_too_high", series=name, percent=100 * statistics.variation), *BOTH)
    if others := [each.value for each in series.outcomes if each.status == "other_mode"]:
        findings.add(note("info", "failure_modes_differ", series=name, count=len(others)))
        if min(others) < (statistics.fractile or 0.0):
            findings.add(note("unverified", "weaker_failure_mode", series=name, value=min(others)), series.bars)
