"""A section along one bar, with its dimensions. It is not to scale."""

from anchorbim.core.messages import message, number_text
from anchorbim.core.result import round_up
from anchorbim.rebar.joint import Design
from anchorbim.report.document.slots import TEXT_WIDTH
from anchorbim.report.drawings.marks import CONCRETE, EDGE, LOAD, STEEL, Stop, arrow, dimensions, label
from anchorbim.report.graphics.figure import GREY, INK, RULE, Figure, Pen

_NEW_CONCRETE = Pen(RULE, 0.6, dash=(3.0, 2.0))
_MORTAR = Pen(INK, 0.3, fill="#f0c987")
_EXISTING_BAR = Pen(GREY, 0.4, fill=RULE)
# In points: along the bar from the far face of the existing member, and down from the top of the figure.
_FAR, _TIP, _FACE, _BAR_END, _NEW_END = 60.0, 110.0, 320.0, 400.0, 470.0
_TOP, _AXIS, _BOTTOM = 20.0, 58.0, 100.0


def sketch(design: Design, language: str) -> Figure | None:
    joint, figures = design.joint, design.figures
    if figures.embedment is None or figures.cover is None or figures.thickness is None or figures.l0 is None:
        return None
    figure = Figure(TEXT_WIDTH, 118.0)
    _members(figure, language)
    _bar(figure, design, language)
    _dimension(figure, "l_v", figures.embedment, (_TIP, _FACE), _TOP - 8, _AXIS)
    _dimension(figure, "h_min", figures.thickness, (_FAR, _FACE), _BOTTOM + 14, _BOTTOM)
    dimensions(
        figure, (Stop(0, _TOP, _FAR), Stop(round_up(figures.cover, 0), _AXIS - 2, _TIP)), _FAR - 12, True, "c_min"
    )
    if joint.is_lap:
        end = _FACE - 16 if joint.end_cover else _FACE
        figure.rectangle(_FAR, _AXIS + 9, end - _FAR, 4, _EXISTING_BAR)
        _dimension(figure, "l_0", figures.l0, (_TIP, end), _AXIS + 26, _AXIS + 4)
    return figure


def _members(figure: Figure, language: str) -> None:
    figure.rectangle(_FACE, _TOP, _NEW_END - _FACE, _BOTTOM - _TOP, _NEW_CONCRETE)
    figure.rectangle(_FAR, _TOP, _FACE - _FAR, _BOTTOM - _TOP, CONCRETE)
    figure.rectangle(_FAR, _TOP, _FACE - _FAR, _BOTTOM - _TOP, EDGE)
    figure.text((_FAR + 4, _BOTTOM - 4), message("rebar_existing_concrete").text(language), colour=GREY)
    figure.text((_FACE + 4, _BOTTOM - 4), message("rebar_new_concrete").text(language), colour=GREY)
    figure.text((_NEW_END, _BOTTOM + 12), message("rebar_not_to_scale").text(language), align="end", colour=GREY)


def _bar(figure: Figure, design: Design, language: str) -> None:
    joint, hole = design.joint, design.figures.hole
    figure.rectangle(_TIP, _AXIS - 4, _FACE - _TIP, 8, _MORTAR)
    figure.rectangle(_TIP, _AXIS - 2, _BAR_END - _TIP, 4, STEEL)
    figure.place(label("d_s", number_text(joint.diameter, language)).items, _FACE + 20, _AXIS - 7)
    if hole:
        figure.place(label("d_0", number_text(hole, language)).items, _FACE - 50, _AXIS - 8)
    pull = [(_BAR_END + 4, _AXIS), (_BAR_END + 40, _AXIS)]
    arrow(figure, pull[::-1] if joint.compressed else pull)
    force = f"{number_text(abs(joint.force), language)} {message('unit_kn').text(language)}"
    figure.place(label("N_Sd", force, LOAD).items, _BAR_END + 2, _AXIS - 7)


def _dimension(figure: Figure, symbol: str, mm: float, span: tuple[float, float], line: float, feature: float) -> None:
    dimensions(figure, (Stop(0, span[0], feature), Stop(round_up(mm, 0), span[1], feature)), line, False, symbol)
