"""A plan of each level with its connections. A marker's shape gives the verdict, and its darkness the utilisation."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial

import numpy as np
import shapely

from anchorbim.core.anchorage import GridLine
from anchorbim.core.messages import message
from anchorbim.core.result import Result, Verdict, round_up
from anchorbim.report.drawings import marks
from anchorbim.report.drawings.view import Bounds, View, grown
from anchorbim.report.graphics.figure import GREY, INK, RULE, WHITE, Figure, Pen, Point, arc
from anchorbim.report.graphics.fonts import Face, shortened, text_width
from anchorbim.report.graphics.notation import fixed, utilisation_text

BANDS = ((0.5, "#e8f4ea"), (0.8, "#86c79a"), (1.0, "#17663a"))
_FAIL, _UNVERIFIED = "#c62828", "#ffc94d"
_GRID = Pen(RULE, 0.45, dash=(7.0, 2.0, 1.0, 2.0))
_STOREY = 2000.0
"""Where the model names no levels, a gap in height of more than this, in mm, starts a new one."""
_CROWD = 80
"""On a level with more connections than this, those that pass go without labels."""
_LABEL = 6.4
_BUBBLE = 6.0
_SIDE, _ABOVE, _BELOW = 48.0, 42.0, 20.0
"""Room around a plan for its caption, bubbles and labels."""


@dataclass(frozen=True, slots=True)
class KeyPlan:
    title: str
    figure: Figure
    """Each marker is a path named by its connection's mark."""


def key_plans(
    results: Sequence[Result], grid: Sequence[GridLine], language: str, width: float = 496.0
) -> list[KeyPlan]:
    """From the lowest level up. All show the same window, so that a place is found again on the next."""
    if not results:
        return []
    extent = _extent(results, grid)
    levels = _levels(results, language)
    tallest = min(150.0 + 4 * max(len(members) for _, members in levels), 600.0)
    largest = View.fitted(Figure(width, tallest), extent, (0.0, 0.0, width - 2 * _SIDE, tallest))
    height = _ABOVE + largest.length(extent[3] - extent[1]) + _BELOW
    plans = []
    for title, members in levels:
        view = View.fitted(Figure(width, height), extent, (_SIDE, _ABOVE, width - _SIDE, height - _BELOW + 0.01))
        view = view.framing(grown(extent, 10 / view.length(1)))
        _draw(view, title, members, grid, language)
        plans.append(KeyPlan(title, view.figure))
    return plans


def key_plan_legend(language: str, width: float = 496.0) -> Figure:
    samples: list[tuple[Verdict, float | None, str]] = [
        ("pass", limit, message("drawing_passes_up_to", limit=fixed(limit, language, 2)).text(language))
        for limit, _ in BANDS
    ]
    samples += [("unverified", None, message("verdict_unverified").text(language))]
    samples += [("fail", None, message("verdict_fail").text(language))]
    entries = [
        (partial(_marker, radius=3.2, verdict=verdict, utilisation=utilisation), marks.label("", text))
        for verdict, utilisation, text in samples
    ]
    return marks.legend_figure(entries, width)


def band_of(utilisation: float | None) -> int:
    """The place in `BANDS` of a connection that passes."""
    return sum(round_up(utilisation or 0.0) > limit for limit, _ in BANDS[:-1])


def _origin(result: Result) -> tuple[float, float, float]:
    return tuple(result.connection.anchorage.frame.origin.tolist())


def _levels(results: Sequence[Result], language: str) -> list[tuple[str, list[Result]]]:
    levels: dict[str, list[Result]] = {}
    unnamed, last = "", -math.inf
    for result in sorted(results, key=lambda result: _origin(result)[2]):
        name, height = result.connection.anchorage.level, _origin(result)[2]
        if not name:
            if height - last > _STOREY:
                unnamed = message("drawing_elevation", height=fixed(height / 1000, language, 3)).text(language)
            last = height
        levels.setdefault(name or unnamed, []).append(result)
    return list(levels.items())


def _extent(results: Sequence[Result], grid: Sequence[GridLine]) -> Bounds:
    """The connections, and the grid's crossings unless they would dwarf them."""
    places = shapely.multipoints([_origin(result)[:2] for result in results])
    size = max(places.bounds[2] - places.bounds[0], places.bounds[3] - places.bounds[1], 3000.0)
    lines = np.array([shapely.LineString((line.start, line.end)) for line in grid], dtype=object)
    first, second = shapely.STRtree(lines).query(lines, predicate="crosses")
    crossings = shapely.intersection(lines[first], lines[second])
    near = crossings[shapely.within(crossings, shapely.box(*grown(places.bounds, size / 2)))]
    least = places.envelope.centroid.buffer(500, 1)
    return grown(tuple(shapely.total_bounds([places, least, *near])), 0.04 * size)


def _draw(view: View, title: str, results: list[Result], grid: Sequence[GridLine], language: str) -> None:
    figure = view.figure
    figure.line(((0.0, 11.5), (figure.width, 11.5)), Pen(RULE, 0.4))
    marks.caption(figure, title, view.scale, language)
    taken = _Taken()
    _grid(view, grid, taken)
    _compass(figure)
    worst_first = sorted(results, key=lambda result: result.severity)
    places = [view.at(*_origin(result)[:2]) for result in worst_first]
    radius = 3.4 if len(results) <= 150 else 2.4 if len(results) <= 1500 else 1.4
    for result, place in zip(reversed(worst_first), reversed(places), strict=True):
        _marker(figure, place, radius, result.verdict, result.utilisation, result.mark)
        taken.add(grown((*place, *place), radius))
    for result, place in zip(worst_first, places, strict=True):
        if result.verdict != "pass" or len(results) <= _CROWD:
            _label(figure, result, place, radius, taken, language)


class _Taken:
    """The parts of a figure that hold a marker or a label, in cells of two points."""

    def __init__(self) -> None:
        self._cells: set[tuple[int, int]] = set()

    def add(self, box: Bounds) -> None:
        self._cells.update(self._covered(box))

    def is_free(self, box: Bounds) -> bool:
        return self._cells.isdisjoint(self._covered(box))

    @staticmethod
    def _covered(box: Bounds) -> list[tuple[int, int]]:
        left, top, right, bottom = (round(side / 2) for side in box)
        return [(x, y) for x in range(left, right) for y in range(top, bottom)]


def _grid(view: View, grid: Sequence[GridLine], taken: _Taken) -> None:
    """Each line with its bubble at its left or upper end."""
    for line in grid:
        visible = shapely.LineString((line.start, line.end)).intersection(shapely.box(*view.window))
        if visible.length == 0:
            continue
        view.lines(visible, _GRID)
        (x, y), far = sorted((view.at(*end) for end in visible.coords), key=sum)
        length = math.dist((x, y), far)
        centre = (x + _BUBBLE * (x - far[0]) / length, y + _BUBBLE * (y - far[1]) / length)
        if taken.is_free(box := grown((*centre, *centre), _BUBBLE)):
            taken.add(box)
            view.figure.circle(centre, _BUBBLE, Pen(GREY, 0.45, fill=WHITE))
            text = shortened(line.label, 20, _LABEL)
            size = min(_LABEL, 10.5 / max(text_width(text, 1), 1))
            view.figure.text((centre[0], centre[1] + 0.33 * size), text, size, "middle", colour=GREY)


def _compass(figure: Figure) -> None:
    x, y = 3.0, figure.height - 10
    marks.arrow(figure, ((x, y), (x + 14, y)), GREY, 0.4)
    marks.arrow(figure, ((x, y), (x, y - 14)), GREY, 0.4)
    figure.text((x + 16, y + 2), "X", _LABEL, colour=GREY)
    figure.text((x, y - 16), "Y", _LABEL, "middle", colour=GREY)


def _marker(
    figure: Figure, at: Point, radius: float, verdict: Verdict, utilisation: float | None, mark: str = ""
) -> None:
    if verdict == "fail":
        figure.polygon(arc(at, 1.4 * radius, 45, 315, 3), Pen(INK, 0.4, fill=_FAIL), mark)
        for start in (45, 135):
            figure.line(arc(at, 0.8 * radius, start, start + 180, 1), Pen(WHITE, 0.25 * radius))
    elif verdict == "unverified":
        figure.polygon(arc(at, 1.35 * radius, 90, 330, 2), Pen(INK, 0.5, fill=_UNVERIFIED), mark)
    else:
        figure.circle(at, radius, Pen(INK, 0.5, fill=BANDS[band_of(utilisation)][1]), mark)


def _label(figure: Figure, result: Result, at: Point, radius: float, taken: _Taken, language: str) -> None:
    """At the first free place around the marker; left out where there is none."""
    text = shortened(result.mark, 62, _LABEL)
    if result.utilisation is not None:
        text += "  " + utilisation_text(result.utilisation, language)
    face: Face = "regular" if result.verdict == "pass" else "bold"
    width, gap = text_width(text, _LABEL, face), radius + 2
    sides = (at[0] + gap, at[0] - gap - width)
    places = [(x, at[1] + dy) for dy in (-2.5, 7.5, 2.3) for x in sides]
    places += [(at[0] - width / 2, at[1] + dy) for dy in (-gap - 1, gap + 5.5)]
    for x, y in places:
        box = (x - 1, y - 5.4, x + width + 1, y + 1.8)
        if x >= 0 and x + width <= figure.width and taken.is_free(box):
            taken.add(box)
            figure.text((x, y), text, _LABEL, face=face, colour=_FAIL if result.verdict == "fail" else INK)
            return
