"""Reads the models of a run, and gathers what is known of each connection."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace

from anchorbim.catalog import Catalog
from anchorbim.core.anchorage import Survey
from anchorbim.core.errors import InputError
from anchorbim.core.loads import LoadRows
from anchorbim.core.messages import message
from anchorbim.core.notes import Note
from anchorbim.core.progress import Progress
from anchorbim.design.assemble import Brief
from anchorbim.design.layers import Layers
from anchorbim.ifc.digest import digests
from anchorbim.ifc.inputs import ModelInput, plates_with_holes_as_anchors, read_inputs
from anchorbim.ifc.model import Model, open_model
from anchorbim.ifc.reactions import Reactions, read_reactions
from anchorbim.ifc.survey import survey
from anchorbim.jobs.request import Request
from anchorbim.loads import LoadTable, assign, read_loads
from anchorbim.project import Project, holes_as_anchors, match_entries
from anchorbim.project.entries import Given


@dataclass(frozen=True, slots=True, eq=False)
class Building:
    """All that the models say."""

    models: tuple[Model, ...]
    survey: Survey
    inputs: tuple[ModelInput, ...]
    reactions: tuple[Reactions, ...]

    @property
    def reaction_rows(self) -> list[LoadRows]:
        return [rows for reactions in self.reactions for rows in reactions.rows]

    def digests(self) -> tuple[str, ...]:
        return digests(self.survey.anchorages, self.inputs, self.reaction_rows)


@dataclass(frozen=True, slots=True, eq=False)
class Briefing:
    building: Building
    code: str | None
    catalog: Catalog
    briefs: tuple[Brief, ...]
    notes: tuple[Note, ...]
    """For the run."""


def read_building(request: Request, progress: Progress, other_bases: bool = False) -> Building:
    project = request.project
    models = _open(request)
    found = survey(
        models,
        concrete=project.concrete_elements,
        holes_as_anchors=_holes(project, models),
        other_bases=other_bases,
        progress=progress,
    )
    notes = (*(each for model in models for each in model.notes), *found.notes)
    found = replace(found, notes=tuple(dict.fromkeys(notes)))
    return Building(models, found, read_inputs(models, found.anchorages), tuple(map(read_reactions, models)))


def brief_building(request: Request, progress: Progress) -> Briefing:
    """The small files are read first, so that a slip in one of them is reported at once."""
    project, code, flags, defaults = request.project, request.chosen_code(), request.flags(), request.defaults()
    catalog = Catalog(request.catalogs, project.products, request.project_file or "")
    table = read_loads(request.loads, project.loads, request.loads_are) if request.loads else LoadTable((), ())
    building = read_building(request, progress, catalog.covers_other_bases)

    anchorages = building.survey.anchorages
    entries = match_entries(project, anchorages)
    assigned = assign([*table.rows, *building.reaction_rows, *_property_rows(building)], anchorages, project.loads)
    briefs = []
    for anchorage, given, decided, loads, notes in zip(
        anchorages, building.inputs, entries.settings, assigned.loads, assigned.notes, strict=True
    ):
        decisions = {key: Given(*said) for key, said in given.settings.items()} | dict(decided)
        doubts = [*given.notes(overridden={*flags, *decided})]
        doubts += (doubt for reactions in building.reactions for doubt in reactions.doubts(loads))
        briefs.append(Brief(anchorage, Layers(flags, decisions, defaults), loads, (*doubts, *notes)))
    of_reactions = (each for reactions in building.reactions for each in reactions.notes)
    run_notes = (*building.survey.notes, *entries.notes, *table.notes, *of_reactions, *assigned.run_notes)
    return Briefing(building, code, catalog, tuple(briefs), run_notes)


def _open(request: Request) -> tuple[Model, ...]:
    models: dict[str, Model] = {}
    for source in request.models:
        model = open_model(source)
        if model.sha256 in models:
            raise InputError(message("model_twice", first=models[model.sha256].name), model.name)
        models[model.sha256] = model
    return tuple(models.values())


def _holes(project: Project, models: Sequence[Model]) -> Callable[[tuple[str, ...]], bool] | None:
    by_project, by_property = holes_as_anchors(project), plates_with_holes_as_anchors(models)
    if not by_property:
        return by_project
    return lambda names: names[0] in by_property or bool(by_project and by_project(names))


def _property_rows(building: Building) -> Iterator[LoadRows]:
    for anchorage, given in zip(building.survey.anchorages, building.inputs, strict=True):
        if loads := given.loads:
            marks = [anchorage.mark] * len(loads)
            yield LoadRows(", ".join(loads.sources), "local", loads.values, loads.names, loads.kinds, marks)
