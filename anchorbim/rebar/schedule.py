"""The figures that go to the site, as the terminal and the report list them."""

from anchorbim.core.result import round_up
from anchorbim.rebar.joint import Design


def schedule_figures(design: Design) -> tuple[float | None, ...]:
    """lbd, l0 (for a lap), the hole's diameter and depth, the cover and the mortar of all bars, rounded up."""
    figures = design.figures
    lap = figures.l0 if design.joint.is_lap else None
    exact = (figures.lbd, lap, figures.hole, figures.embedment, figures.cover, design.mortar_total_ml)
    return tuple(None if value is None else round_up(value, 0) for value in exact)
