"""Checks connections, both ways where the model leaves a gap or a joint undeclared."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import islice

from anchorbim import codes
from anchorbim.core.connection import Connection
from anchorbim.core.notes import Note, note
from anchorbim.core.progress import Progress, silent
from anchorbim.core.result import Result
from anchorbim.design.geometry import stands_off, with_joints_as_edges

Cases = dict[tuple[str | None, str | None], Connection]
"""By what lies in the gap and how joints are taken, where these are not declared. The first is the one shown."""


def verify(connections: Sequence[Connection], progress: Progress = silent) -> list[Result]:
    cases = [_cases(connection) for connection in connections]
    results = iter(codes.check_all([case for ways in cases for case in ways.values()], progress))
    return [_combined(ways, list(islice(results, len(ways)))) for ways in cases]


def _cases(connection: Connection) -> Cases:
    anchorage, settings = connection.anchorage, connection.settings
    gaps: dict[str | None, Connection] = {None: connection}
    if settings.gap is None and stands_off(anchorage):
        gaps = {
            "grout": replace(connection, settings=replace(settings, gap="grout")),
            "air": replace(connection, settings=replace(settings, gap="air")),
        }
    if settings.joints is not None or anchorage.jointed_body is None:
        return {(gap, None): case for gap, case in gaps.items()}
    cut = with_joints_as_edges(anchorage)
    return {(gap, "monolithic"): case for gap, case in gaps.items()} | {
        (gap, "edge"): replace(case, anchorage=cut) for gap, case in gaps.items()
    }


def _combined(cases: Cases, results: list[Result]) -> Result:
    shown = results[0]
    if len(results) == 1:
        return shown
    verdicts = {case: result.verdict for case, result in zip(cases, results, strict=True)}
    gap, joints = next(iter(cases))
    calculated = shown.governing is not None
    notes: list[Note] = []
    if gap and any(verdicts["grout", way] != verdicts["air", way] for _, way in cases):
        notes.append(note("unverified", "gap_undeclared", gap=round(shown.connection.anchorage.stand_off)))
    elif gap and calculated:
        notes.append(note("assumption", "gap_either_way"))
    if joints and any(verdicts[fill, "monolithic"] != verdicts[fill, "edge"] for fill, _ in cases):
        notes.append(note("unverified", "joints_undeclared"))
    elif joints and calculated:
        notes.append(note("assumption", "joints_either_way"))
    return replace(shown, notes=(*shown.notes, *notes), undecided=len(set(verdicts.values())) > 1)
