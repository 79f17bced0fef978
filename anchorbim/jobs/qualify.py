"""A laboratory's results to a test record, a passport and a product file; and the programme that comes first."""

import os
from dataclasses import replace
from pathlib import Path

from anchorbim.core.errors import InputError
from anchorbim.core.messages import Language, message
from anchorbim.core.notes import note
from anchorbim.files.output import Outputs
from anchorbim.jobs.request import input_file
from anchorbim.project import Project
from anchorbim.qualification import forms
from anchorbim.qualification.declaration import Declaration, read_declaration
from anchorbim.qualification.evaluation import Evaluation, evaluate
from anchorbim.qualification.specimens import read_specimens, with_curves
from anchorbim.report.options import DocumentOptions, EngineName


def run_qualify(
    results: Path,
    curves: Path | None,
    project_file: Path | None,
    out: Path,
    language: Language,
    pdf: bool = True,
    engine: EngineName | None = None,
) -> tuple[Evaluation, list[Path]]:
    project, declaration = read_declaration(project_file) if project_file else (Project(), None)
    specimens, notes = read_specimens(results)
    if curves:
        specimens, of_curves = with_curves(specimens, curves)
        notes += of_curves
    evaluation = evaluate(specimens, declaration, notes)
    product, passport = f"{results.stem}.product.toml", f"{results.stem}.passport.pdf"
    if evaluation.passport is None:
        stale = [name for name in (product, passport) if os.path.exists(out / name)]
        warnings = (note("warning", "earlier_passport_remains", file=name) for name in stale)
        evaluation = replace(evaluation, notes=(*evaluation.notes, *warnings))
    if not pdf and evaluation.passport is None:
        return evaluation, []

    inputs = [path for path in (results, curves, project_file) if path]
    with Outputs(out, inputs) as outputs:
        if evaluation.passport:
            forms.write_product(evaluation.passport, outputs.path(product), language)
        if pdf:
            from anchorbim.qualification.documents import Printer

            options = DocumentOptions(engine=engine, logo=project.logo, templates=project.templates)
            printer = Printer(evaluation, project.heading, tuple(map(input_file, inputs)), language, options)
            printer.write_record(outputs.path(f"{results.stem}.record.pdf"))
            if evaluation.passport:
                printer.write_passport(outputs.path(passport))
    return evaluation, outputs.written


def start_programme(results: Path, project_file: Path | None) -> tuple[Declaration, list[Path]]:
    """Writes `results` and a table of curves to fill in. It never replaces either."""
    declaration = read_declaration(project_file)[1] if project_file else None
    if declaration is None:
        raise InputError(message("programme_needs_declaration"), project_file or "--init")
    if results.suffix.lower() != ".csv":
        raise InputError(message("blank_table_is_csv"), results)
    curves = results.with_name(f"{results.stem}-curves.csv")
    for path in (results, curves):
        if os.path.exists(path):
            raise InputError(message("test_table_exists"), path)
    with Outputs(results.parent) as outputs:
        forms.write_blank_results(declaration, outputs.path(results.name))
        forms.write_blank_curves(outputs.path(curves.name))
    return declaration, outputs.written
