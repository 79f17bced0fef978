"""The test record (13.1 to 13.5) and the technical passport (appendix Б)."""

from dataclasses import dataclass
from pathlib import Path

from anchorbim.core.messages import message
from anchorbim.core.result import Heading, InputFile
from anchorbim.qualification import plots, programme
from anchorbim.qualification.evaluation import Evaluation
from anchorbim.qualification.series import Series
from anchorbim.qualification.special import Comparison
from anchorbim.report.document import Document
from anchorbim.report.graphics.figure import Figure
from anchorbim.report.options import DocumentOptions


@dataclass(frozen=True, slots=True)
class _Sheet:
    """What the record prints of one series."""

    series: Series
    comparison: Comparison | None
    figures: list[Figure]


@dataclass(frozen=True, slots=True)
class Printer:
    evaluation: Evaluation
    heading: Heading
    inputs: tuple[InputFile, ...]
    language: str
    options: DocumentOptions

    def write_record(self, path: Path) -> None:
        evaluation, document = self.evaluation, self._document("qualify_record")
        declaration = evaluation.declaration
        counts = {series.key: series.statistics.n or len(series.valid) for series in evaluation.series}
        planned = [(item, counts.get(item.key, 0)) for item in programme.programme(declaration)] if declaration else []
        common = {"evaluation": evaluation, "declaration": declaration, "series_title": programme.title}
        front = {"block": self.heading, "inputs": self.inputs, "planned": planned}
        scatter = plots.scatter(evaluation.series, self.language)
        document.add("qualification/record.html", scatter=scatter, **front, **common)
        document.add("qualification/series.html", sheets=list(map(self._sheet, evaluation.series)), **common)
        document.write(path)

    def write_passport(self, path: Path) -> None:
        document = self._document("qualify_passport")
        document.add(
            "qualification/passport.html", passport=self.evaluation.passport, block=self.heading, inputs=self.inputs
        )
        document.write(path)

    def _document(self, title_id: str) -> Document:
        declaration = self.evaluation.declaration
        subject = declaration.anchor.name if declaration else self.inputs[0].name
        if declaration and declaration.tests.synthetic:
            subject = message("qualify_synthetic_subject", name=subject).text(self.language)
        return Document(message(title_id).text(self.language), subject, self.language, self.options)

    def _sheet(self, series: Series) -> _Sheet:
        comparison = next((each for each in self.evaluation.comparisons if each.series is series), None)
        creep = comparison.creep if comparison else None
        figures = (plots.load_curves(series, self.language), plots.history(series, creep, self.language))
        return _Sheet(series, comparison, [figure for figure in figures if figure])
