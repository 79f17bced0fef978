"""Finds and measures every anchored plate in one model, or in several that are one building."""

from collections.abc import Sequence

import numpy as np
from ifcopenshell import entity_instance as Entity

from anchorbim.core.anchorage import Ref, Skipped, Survey
from anchorbim.core.collector import paused_collection
from anchorbim.core.errors import InputError
from anchorbim.core.matching import Directory, Names
from anchorbim.core.messages import message
from anchorbim.core.notes import Note, note
from anchorbim.core.progress import Progress, silent
from anchorbim.finding.bare import HolesAsAnchors
from anchorbim.finding.parts import Piece
from anchorbim.finding.scene import Scene
from anchorbim.finding.search import Search
from anchorbim.ifc.grids import grid_lines
from anchorbim.ifc.model import Model
from anchorbim.ifc.origins import origin_notes
from anchorbim.ifc.parts import ModelParts
from anchorbim.ifc.shapes.limits import SOLIDS_IN_MODEL

_PROGRESS_STEP = 500


def survey(
    models: Sequence[Model],
    *,
    concrete: Sequence[str] = (),
    holes_as_anchors: HolesAsAnchors | None = None,
    other_bases: bool = False,
    progress: Progress = silent,
) -> Survey:
    """`concrete` holds the GlobalIds, names and patterns of elements that are concrete whatever the model says.

    With `other_bases`, plates on masonry and on aerated or lightweight concrete are measured, not skipped.
    """
    declared, notes = _declared(models, concrete)
    sources = [ModelParts(model, number, declared[number]) for number, model in enumerate(models)]
    with paused_collection():
        by_model = [_pieces(source, progress) for source in sources]
        scene = Scene([piece for pieces in by_model for piece in pieces], other_bases)
        grid = tuple(dict.fromkeys(line for source in sources for line in grid_lines(source.model, source.shapes)))
        faults = [fault for source in sources for fault in source.faults]
        search = Search(scene, holes_as_anchors, progress)
        anchorages = search.anchorages(grid, faults)

    causes = [(fault.element, fault.cause) for fault in faults]
    causes += [(piece.part.ref, message("shape_is_broken")) for piece in scene.faulty]
    skipped = [*search.skipped, *(Skipped(ref, message("skipped_no_shape", cause=cause)) for ref, cause in causes)]
    notes += [
        note("info", "welds_drawn_as_lines", file=source.model.name, count=source.lines_only)
        for source in sources
        if source.lines_only
    ]
    if len(models) > 1:
        bounds = np.split(scene.bounds, np.cumsum([len(pieces) for pieces in by_model])[:-1])
        with_concrete = {number for number, own in enumerate(by_model) if any(p.substance == "concrete" for p in own)}
        notes += origin_notes(models, bounds, with_concrete, anchorages, skipped)
    return Survey(tuple(anchorages), _each_once(skipped), grid, tuple(notes))


def _pieces(source: ModelParts, progress: Progress) -> list[Piece]:
    elements = sorted(source.model.file.by_type("IfcElement"), key=lambda element: element.id())
    pieces: list[Piece] = []
    for done, element in enumerate(elements):
        if done % _PROGRESS_STEP == 0:
            progress("stage_reading_shapes", done, len(elements))
        pieces += source.pieces_of(element)
        if len(pieces) > SOLIDS_IN_MODEL:
            raise InputError(message("model_has_too_many_solids", limit=SOLIDS_IN_MODEL), source.model.name)
    progress("stage_reading_shapes", len(elements), len(elements))
    return pieces


def _declared(models: Sequence[Model], patterns: Sequence[str]) -> tuple[list[set[int]], list[Note]]:
    """For each model, the numbers of the entities that the patterns name; and the patterns that name none."""
    found: list[set[int]] = [set() for _ in models]
    if not patterns:
        return found, []
    elements = [
        (number, element) for number, model in enumerate(models) for element in model.file.by_type("IfcElement")
    ]
    directory = Directory([_names(each) for _, each in elements])
    notes = []
    for pattern in patterns:
        matches = [elements[index] for index in directory.find(pattern)]
        for number, element in matches:
            found[number].add(element.id())
        if not matches:
            notes.append(note("warning", "declared_concrete_unmatched", pattern=pattern))
    return found, notes


def _names(element: Entity) -> Names:
    return Names(str(element.GlobalId), tuple(text for text in (element.Name, element.Tag) if isinstance(text, str)))


def _each_once(skipped: list[Skipped]) -> tuple[Skipped, ...]:
    first: dict[Ref, Skipped] = {}
    for each in skipped:
        first.setdefault(each.element, each)
    return tuple(first.values())
