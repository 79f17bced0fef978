"""The Python API. Arguments are named as the flags are, and results are the JSON of the commands, as plain dicts."""

from collections.abc import Iterable
from os import PathLike
from pathlib import Path
from typing import Any

from anchorbim.core.messages import Language
from anchorbim.core.progress import Progress, silent
from anchorbim.exports.results import Json, results_json, survey_json
from anchorbim.files.fields import read_fields, read_values
from anchorbim.jobs.check import annotate_in_place, read_extras, run_check, write_outputs
from anchorbim.jobs.request import Request
from anchorbim.jobs.scan import run_scan
from anchorbim.loads.options import LoadsAre
from anchorbim.report.options import Detail, EngineName, ReportOptions

File = str | PathLike[str]


def check(
    *models: Any,
    loads: File | None = None,
    loads_are: LoadsAre | None = None,
    project: File | None = None,
    code: str | None = None,
    anchor: str | None = None,
    concrete: str | None = None,
    catalog: File | Iterable[File] = (),
    lang: Language | None = None,
    out: File | None = None,
    pdf: bool = True,
    pdf_engine: EngineName | None = None,
    detail: Detail = "types",
    only: str | Iterable[str] = (),
    also: str | Iterable[str] = (),
    colour: bool = False,
    annotate: bool = False,
    progress: Progress = silent,
) -> Json:
    """Checks the models, which are paths or open `ifcopenshell.file`s, and returns what `results.json` holds.

    Files are written only where `out` names a folder. An open file is changed only with `annotate`.
    """
    request = _request(
        models, project, lang, loads, catalog, loads_are=loads_are, code=code, anchor=anchor, concrete=concrete
    )
    report = read_fields(ReportOptions, _given(engine=pdf_engine, detail=detail, only=_listed(only)), "check()")
    extras = read_extras(_listed(also), colour)
    building, run = run_check(request, progress)
    if out is not None:
        write_outputs(request, building, run, Path(out), report if pdf else None, extras, progress)
    if annotate:
        annotate_in_place(building, run, colour)
    return results_json(run)


def scan(*models: Any, project: File | None = None, lang: Language | None = None, progress: Progress = silent) -> Json:
    """Finds and measures the connections, and returns what `scan --json` prints."""
    request = _request(models, project, lang)
    return survey_json(run_scan(request, progress), request.language)


def _request(
    models: tuple[Any, ...],
    project: File | None,
    lang: Language | None,
    loads: File | None = None,
    catalog: File | Iterable[File] = (),
    **flags: Any,
) -> Request:
    sources = tuple(source for given in models for source in (given if isinstance(given, list | tuple) else [given]))
    if not sources:
        raise TypeError("at least one model is needed")
    return Request(
        models=tuple(Path(source) if isinstance(source, str | PathLike) else source for source in sources),
        loads=None if loads is None else Path(loads),
        project_file=None if project is None else Path(project),
        catalogs=tuple(map(Path, _listed(catalog))),
        **read_values(Request, _given(lang=lang, **flags), "anchorbim"),
    )


def _listed(given: Any) -> list[Any]:
    return [given] if isinstance(given, str | PathLike) else list(given or ())


def _given(**arguments: Any) -> dict[str, Any]:
    return {name: value for name, value in arguments.items() if value is not None}
