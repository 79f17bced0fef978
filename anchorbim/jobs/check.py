"""The main job: from models and loads to results, annotated models and a report."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Literal

from anchorbim.core.collector import paused_collection
from anchorbim.core.progress import Progress
from anchorbim.core.result import InputFile, Run
from anchorbim.design.assemble import assemble
from anchorbim.design.verify import verify
from anchorbim.exports.results import write_results
from anchorbim.files.fields import read_fields
from anchorbim.files.output import Outputs
from anchorbim.ifc.model import Model
from anchorbim.ifc.write import annotate, needs_copy, write_checked
from anchorbim.jobs.building import Building, brief_building
from anchorbim.jobs.request import Request, code_notes, input_file
from anchorbim.report.options import ReportOptions


@dataclass(frozen=True, slots=True, kw_only=True)
class Extras:
    colour: bool = False
    also: tuple[Literal["xlsx", "bcf", "html"], ...] = ()


def read_extras(also: Iterable[str], colour: bool) -> Extras:
    """Each item of `also` may hold several names, with commas between them."""
    names = [name.strip() for item in also for name in item.split(",") if name.strip()]
    return read_fields(Extras, {"also": names, "colour": colour}, "")


@paused_collection()
def run_check(request: Request, progress: Progress) -> tuple[Building, Run]:
    briefing = brief_building(request, progress)
    building = briefing.building
    code, connections = assemble(briefing.briefs, briefing.code, request.project.factors, briefing.catalog)
    inputs = (*(InputFile(model.name, model.sha256) for model in building.models), *map(input_file, request.files()))
    notes = (*code_notes(code, briefing.code), *briefing.notes)
    results = tuple(verify(connections, progress))
    return building, Run(code, results, building.survey, request.language, request.project.heading, inputs, notes)


def annotate_in_place(building: Building, run: Run, colour: bool) -> None:
    digests = building.digests()
    for index, model in enumerate(building.models):
        annotate(model, index, run, digests, colour)


def write_outputs(
    request: Request,
    building: Building,
    run: Run,
    out: Path,
    report: ReportOptions | None,
    extras: Extras,
    progress: Progress,
) -> list[Path]:
    stems, digests = list(_distinct_stems(building.models)), building.digests()
    with Outputs(out, request.inputs()) as outputs:
        for index, (model, stem) in enumerate(zip(building.models, stems, strict=True)):
            if needs_copy(model, index, run):
                write_checked(model, index, run, digests, outputs.path(f"{stem}.checked.ifc"), extras.colour)
        if report:
            from anchorbim.report import write_report

            options = replace(report, logo=request.project.logo, templates=request.project.templates)
            write_report(run, outputs.path(f"{stems[0]}.report.pdf"), options, progress)
        if "xlsx" in extras.also:
            from anchorbim.exports.workbook import write_workbook

            write_workbook(run, outputs.path(f"{stems[0]}.xlsx"))
        if "bcf" in extras.also:
            from anchorbim.exports.bcf import write_bcf

            write_bcf(run, building.models, outputs.path(f"{stems[0]}.bcf"), progress)
        if "html" in extras.also:
            from anchorbim.exports.viewer import write_viewer

            write_viewer(run, building.models, outputs.path(f"{stems[0]}.html"), progress)
        write_results(run, outputs.path("results.json"))
    return outputs.written


def _distinct_stems(models: Sequence[Model]) -> Iterator[str]:
    """Two folders may each hold a `model.ifc`, and Windows ignores letter case."""
    taken: set[str] = set()
    for model in models:
        stem, number = model.stem, 1
        while stem.casefold() in taken:
            number += 1
            stem = f"{model.stem}-{number}"
        taken.add(stem.casefold())
        yield stem
