"""One connection without a model, through the same engine and report."""

from dataclasses import replace
from pathlib import Path

from anchorbim.catalog import Catalog
from anchorbim.core.anchorage import Survey
from anchorbim.core.notes import Provenance
from anchorbim.core.result import Run
from anchorbim.design.assemble import Brief, assemble
from anchorbim.design.layers import Layers
from anchorbim.design.verify import verify
from anchorbim.files.output import Outputs
from anchorbim.jobs.request import Request, check_factors, code_notes, input_file, known_code
from anchorbim.project import Given
from anchorbim.project.connection_file import read_connection_file
from anchorbim.report.options import ReportOptions


def run_calc(path: Path, request: Request, out: Path, report: ReportOptions | None) -> tuple[Run, list[Path]]:
    typed = read_connection_file(path)
    project = typed.project
    check_factors(project.factors, path)
    asked = request.chosen_code() or known_code(project.code, path, "project.code")
    decisions = {key: Given(value, Provenance("connection", path.name)) for key, value in typed.settings.items()}
    brief = Brief(typed.anchorage, Layers(decisions=decisions), typed.loads)
    code, connections = assemble([brief], asked, project.factors, Catalog(request.catalogs, project.products, path))
    inputs = [path, *request.files()]
    run = Run(
        code,
        tuple(verify(connections)),
        Survey((typed.anchorage,)),
        request.lang or project.language or "en",
        project.heading,
        tuple(map(input_file, inputs)),
        code_notes(code, asked),
    )
    if report is None:
        return run, []
    from anchorbim.report import write_report

    with Outputs(out, inputs) as outputs:
        options = replace(report, logo=project.logo, templates=project.templates)
        write_report(run, outputs.path(f"{path.stem}.report.pdf"), options)
    return run, outputs.written
