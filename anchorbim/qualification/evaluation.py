"""The whole evaluation, and its JSON."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Any

from anchorbim.core.notes import Note
from anchorbim.exports.results import notes_json
from anchorbim.qualification.campaign import Campaign, note_gaps
from anchorbim.qualification.declaration import Declaration
from anchorbim.qualification.displacements import Scatter, scatters
from anchorbim.qualification.findings import Findings
from anchorbim.qualification.installation import Criterion, installation_criteria
from anchorbim.qualification.passport import Passport, issue, product_table
from anchorbim.qualification.rating import Rating, rate
from anchorbim.qualification.series import Series, evaluate_all
from anchorbim.qualification.special import Comparison, compare_all
from anchorbim.qualification.specimens import Specimen


@dataclass(frozen=True, slots=True)
class Evaluation:
    declaration: Declaration | None
    series: Sequence[Series]
    comparisons: Sequence[Comparison]
    criteria: Sequence[Criterion]
    scatters: Sequence[Scatter]
    rating: Rating
    N_n: float | None
    """The least over all the bases tested, cracked or not."""
    V_n: float | None
    passport: Passport | None
    notes: tuple[Note, ...]

    @property
    def is_rejected(self) -> bool:
        return any(note.kind == "failure" for note in self.notes)


def evaluate(specimens: Iterable[Specimen], declaration: Declaration | None, notes: Iterable[Note] = ()) -> Evaluation:
    findings = Findings()
    for note in notes:
        findings.add(note)
    campaign = Campaign(evaluate_all(specimens, declaration, findings), declaration, findings)
    note_gaps(campaign)
    comparisons, criteria, scattered = compare_all(campaign), installation_criteria(campaign), scatters(campaign)
    rating = rate(campaign, comparisons)
    passport = issue(campaign, rating, scattered)
    N_n = rating.least_tension() if findings.allow("tension") else None
    V_n = rating.shear if findings.allow("shear") else None
    return Evaluation(
        declaration, campaign.series, comparisons, criteria, scattered, rating, N_n, V_n, passport, findings.notes
    )


def evaluation_json(evaluation: Evaluation, language: str) -> dict[str, Any]:
    compared = {each.series.key: each for each in evaluation.comparisons}
    return {
        "series": [_series_json(series, compared.get(series.key)) for series in evaluation.series],
        "N_n": evaluation.N_n,
        "V_n": evaluation.V_n,
        "product": product_table(evaluation.passport) if evaluation.passport else None,
        "notes": notes_json(evaluation.notes, language),
    }


def _series_json(series: Series, comparison: Comparison | None) -> dict[str, Any]:
    statistics = series.statistics
    return {
        "id": series.id,
        "condition": series.key[1] or None,
        "n": statistics.n,
        "mean": statistics.mean,
        "variation": statistics.variation,
        "fractile": statistics.fractile,
        "alpha_v": series.alpha_v,
        "alpha_1": series.alpha_1,
        "alpha": comparison.alpha if comparison else None,
        "alpha_p": comparison.alpha_p if comparison else None,
    }
