"""What the models hold, without calculating."""

from dataclasses import replace
from pathlib import Path

from anchorbim.core.anchorage import Survey
from anchorbim.core.errors import InputError
from anchorbim.core.messages import message
from anchorbim.core.notes import note
from anchorbim.core.progress import Progress
from anchorbim.files.output import Outputs
from anchorbim.ifc.stored import freshness
from anchorbim.jobs.building import read_building
from anchorbim.jobs.request import Request
from anchorbim.project.starter import write_loads, write_project

_STARTERS = ("project.toml", "loads.csv")


def run_scan(request: Request, progress: Progress) -> Survey:
    """With a note wherever a stored result no longer fits the model."""
    building = read_building(request, progress)
    survey = building.survey
    stored = freshness(building.models, survey.anchorages, building.digests())
    anchorages = tuple(
        replace(anchorage, notes=(*anchorage.notes, note("warning", "stale_result"))) if state == "stale" else anchorage
        for anchorage, state in zip(survey.anchorages, stored.states, strict=True)
    )
    gone = (note("warning", "stale_result_gone", mark=result.mark, plate=result.plate) for result in stored.gone)
    return replace(survey, anchorages=anchorages, notes=(*survey.notes, *gone))


def write_starters(request: Request, survey: Survey, folder: Path) -> list[Path]:
    """They are filled in by hand, so earlier ones are never replaced."""
    for name in _STARTERS:
        if (folder / name).exists():
            raise InputError(message("starter_exists"), folder / name)
    project, loads = _STARTERS
    with Outputs(folder) as outputs:
        write_project(outputs.path(project), survey.anchorages, Path(request.models[0]).stem, request.language)
        write_loads(outputs.path(loads), survey.anchorages, request.language)
    return outputs.written
