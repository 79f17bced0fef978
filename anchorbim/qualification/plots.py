"""The plots of the test record: the curves of a series, and the scatter of all of them."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from anchorbim.core.messages import message, number_text
from anchorbim.qualification.curves import HOURS_A_YEAR, displacement_at
from anchorbim.qualification.series import Series
from anchorbim.qualification.special import Extrapolation
from anchorbim.report.graphics.figure import GREY, INK, RULE, WHITE, Figure, Pen, Point

_COLOURS = (
    "#1f4e79",
    "#c77700",
    "#17663a",
    "#8a3ffc",
    "#00838f",
    "#7a4a00",
    "#d6409f",
    "#4a5563",
    "#6b8e23",
    "#4c9be8",
)
_RED = "#b3261e"
_SIZE = (236.0, 132.0)
_FULL_WIDTH = 496.0
_MOST_POINTS = 300
_MOST_NAMED = 10


@dataclass(frozen=True, slots=True)
class _Axis:
    title: str
    ticks: Sequence[tuple[float, str]]
    """The first and last are its ends."""

    def share(self, value: float) -> float:
        low, high = self.ticks[0][0], self.ticks[-1][0]
        return min(max((value - low) / (high - low), 0.0), 1.0)


class _Chart:
    def __init__(self, size: tuple[float, float], x: _Axis, y: _Axis, bottom: float = 22) -> None:
        self.figure, self._x, self._y = Figure(*size), x, y
        self.left, self.top, self.right, self.bottom = 28.0, 14.0, size[0] - 6, size[1] - bottom
        for value, text in y.ticks:
            level = self.at(0, value)[1]
            self.figure.line([(self.left, level), (self.right, level)], Pen(RULE, 0.3))
            self.figure.text((self.left - 3, level + 2), text, 6.5, "end", colour=GREY)
        for value, text in x.ticks:
            self.figure.text((self.at(value, 0)[0], self.bottom + 9), text, 6.5, "middle", colour=GREY)
        self.figure.line([(self.left, self.top), (self.left, self.bottom), (self.right, self.bottom)], Pen(GREY))
        self.figure.text(((self.left + self.right) / 2, size[1] - 3), x.title, 7, "middle")
        self.figure.text((7, (self.top + self.bottom) / 2), y.title, 7, "middle", upward=True)

    def at(self, x: float, y: float) -> Point:
        across, up = self._x.share(x), self._y.share(y)
        return self.left + across * (self.right - self.left), self.bottom - up * (self.bottom - self.top)

    def line(self, points: Iterable[Point], pen: Pen) -> None:
        self.figure.line([self.at(*point) for point in points], pen)

    def curves(self, curves: dict[str, list[Point]]) -> None:
        """Each in its colour, with its name above the plot."""
        for number, (name, points) in enumerate(curves.items()):
            pen = Pen(_COLOURS[number % len(_COLOURS)], 0.7)
            self.line([*points[:: math.ceil(len(points) / _MOST_POINTS)], points[-1]], pen)
            if len(curves) <= _MOST_NAMED:
                x = self.left + number * (self.right - self.left) / max(len(curves), 5)
                self.figure.line([(x, 6), (x + 6, 6)], Pen(pen.stroke, 1.5))
                self.figure.text((x + 8, 8), name[-(40 // max(len(curves), 5) - 1) :], 6.5, colour=GREY)


def _linear(title_id: str, largest: float, language: str) -> _Axis:
    largest = max(largest, 0.01)
    power = 10 ** math.floor(math.log10(largest / 6))
    step = next(power * size for size in (1, 2, 5, 10) if 6 * power * size >= largest)
    values = [step * number for number in range(math.ceil(largest / step) + 1)]
    return _Axis(message(title_id).text(language), [(value, number_text(float(value), language)) for value in values])


def _logarithmic(title_id: str, largest: float, language: str) -> _Axis:
    powers = range(max(math.ceil(math.log10(largest)), 1) + 1)
    return _Axis(
        message(title_id).text(language), [(power, f"{10**power}" if power < 4 else f"1e{power}") for power in powers]
    )


def load_curves(series: Series, language: str) -> Figure | None:
    """As measured. A ring marks the start of uncontrolled slip."""
    curves = {each.name: [(mm, load) for load, mm in each.by_load] for each in series.valid if each.by_load}
    if not curves:
        return None
    across, up = (max(point[axis] for points in curves.values() for point in points) for axis in (0, 1))
    chart = _Chart(_SIZE, _linear("axis_displacement", across, language), _linear("axis_load", up, language))
    chart.curves(curves)
    for outcome in series.outcomes:
        if outcome.slip and (mm := displacement_at(outcome.specimen.by_load, outcome.slip)):
            chart.figure.circle(chart.at(mm, outcome.slip), 2.5, Pen(_RED, 0.9))
    return chart.figure


def history(series: Series, creep: Extrapolation | None, language: str) -> Figure | None:
    """Displacements by time or cycles; creep goes on dashed to its extrapolated value, under the limit in red."""
    by_time = any(each.by_hours for each in series.valid)
    readings = {each.name: each.by_hours if by_time else each.by_cycles for each in series.valid}
    curves = {name: [(math.log10(at), mm) for at, mm in curve if at >= 1] for name, curve in readings.items()}
    curves = {name: points for name, points in curves.items() if points}
    if not curves:
        return None
    last, up = (max(point[axis] for points in curves.values() for point in points) for axis in (0, 1))
    end = math.log10(creep.years * HOURS_A_YEAR) if creep else last
    x = _logarithmic("axis_hours" if by_time else "axis_cycles", 10**end, language)
    highest = max(up, creep.displacement, creep.limit) if creep else up
    chart = _Chart(_SIZE, x, _linear("axis_displacement", highest, language))
    chart.curves(curves)
    if creep:
        powers = [last + (end - last) * step / 12 for step in range(13)]
        for fit in creep.fits:
            chart.line([(power, fit.after(10**power)) for power in powers], Pen(GREY, 0.5, dash=(2, 1.5)))
        chart.line([(0, creep.limit), (x.ticks[-1][0], creep.limit)], Pen(_RED, 0.7))
    return chart.figure


def scatter(all_series: Sequence[Series], language: str) -> Figure | None:
    """Each result as a dot, hollow where it is not counted, with the mean in black and the fractile in red."""
    shown = [series for series in all_series if series.unit == "kN" and series.statistics.mean]
    if not shown:
        return None
    largest = max(outcome.value for series in shown for outcome in series.outcomes)
    x = _Axis("", [(0, ""), (len(shown), "")])
    chart = _Chart((_FULL_WIDTH, 215.0), x, _linear("axis_load", largest, language), bottom=56)
    for place, series in enumerate(shown):
        results = [outcome for outcome in series.outcomes if outcome.value]
        half = min(0.32, len(shown) / 40)
        for number, outcome in enumerate(results):
            centre = chart.at(place + 0.5 + half * ((2 * number + 1) / len(results) - 1), outcome.value)
            chart.figure.circle(
                centre, 1.3, Pen(_COLOURS[0], fill=_COLOURS[0] if outcome.status == "counted" else WHITE)
            )
        for level, colour in ((series.statistics.mean, INK), (series.statistics.fractile, _RED)):
            if level:
                chart.line([(place + 0.5 - half, level), (place + 0.5 + half, level)], Pen(colour, 0.9))
        chart.figure.text(
            (chart.at(place + 0.5, 0)[0] + 2, chart.bottom + 3), series.label[:16], 6.5, "end", upward=True
        )
    return chart.figure
