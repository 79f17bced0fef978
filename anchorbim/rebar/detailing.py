"""What the hole needs of the existing member, and the mortar that fills it: sections 5.4, 5.5.5 and 5.5.6."""

from typing import NamedTuple

from anchorbim.core.formula import Sheet, Value, maximum
from anchorbim.core.messages import message
from anchorbim.rebar import handbook
from anchorbim.rebar.joint import Joint
from anchorbim.rebar.lengths import PI, Bar


class Room(NamedTuple):
    cover: Value
    thickness: Value
    spacing: Value


def least_depth(sheet: Sheet, joint: Joint, l_bd: Value, l_0: Value) -> Value:
    """A lap starts where the existing bar ends. In compression its minimum can be less than the anchorage's."""
    if not joint.is_lap:
        return sheet.let("l_v,min", l_bd, "mm")
    return sheet.let("l_v,min", maximum(l_0 + sheet.given("c_1", joint.end_cover or 0.0, "mm"), l_bd), "mm")


def room(sheet: Sheet, joint: Joint, bar: Bar, l_v: Value) -> Room:
    """The handbook has no rule for the concrete beyond the hole: it is taken as a cover, without the drift."""
    sheet.say(message("rebar_cover_from_tables"))
    c_env = sheet.given("c_env", _exposure_cover(joint), "mm")
    at_mouth, by_hand = handbook.DRILLING_COVER[joint.drilling]
    drift = handbook.GUIDED_DRIFT if joint.drilling_guide else by_hand
    c_drill = sheet.let("c_drill", maximum(at_mouth + drift * l_v, 2 * bar.d_s), "mm", "5.5.5.2")
    return Room(
        sheet.let("c_min", maximum(c_drill, c_env), "mm", "5.5.5"),
        sheet.let("h_min", l_v + maximum(c_env, (4 if joint.needs_links else 2) * bar.d_s), "mm"),
        sheet.let("s_min", bar.d_s + maximum(bar.d_s, 20), "mm", "EN 1992-1-1, 8.2"),
    )


def transverse_steel(sheet: Sheet, joint: Joint, bar: Bar) -> Value:
    if joint.is_lap and joint.diameter >= 16:
        sheet.say(message("rebar_transverse_for_lap"))
        return sheet.let("A_st,rqd", bar.A_s, "mm²", "5.5.6.2")
    if joint.member == "beam" and (joint.compressed or not joint.pressure):
        sheet.say(message("rebar_transverse_for_beam"))
        return sheet.let("A_st,rqd", 0.25 * bar.A_s, "mm²", "5.5.6.1")
    sheet.say(message("rebar_transverse_not_required"))
    return 0.0


def mortar(sheet: Sheet, bar: Bar, hole: float, l_v: Value) -> Value:
    d_0 = sheet.given("d_0", hole, "mm")
    return sheet.let("V", PI * (d_0**2 - bar.d_s**2) * l_v / 4000, "ml", "5.4")


def _exposure_cover(joint: Joint) -> float:
    """The larger of the class's and the engineer's own; with neither, that of the most severe class."""
    if joint.exposure is None and joint.exposure_cover is not None:
        return joint.exposure_cover
    by_class = handbook.EXPOSURE_COVER[joint.exposure] if joint.exposure else max(handbook.EXPOSURE_COVER.values())
    relieved = joint.member == "slab" and joint.exposure != "1"
    return max(by_class - handbook.SLAB_RELIEF * relieved, joint.exposure_cover or 0)
