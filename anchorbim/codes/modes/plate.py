"""The two conditions under which the plate may be taken as rigid: the bearing stress under it, and its own bending."""

from dataclasses import replace

from anchorbim.codes.actions import Actions
from anchorbim.codes.case import Case
from anchorbim.codes.mode import Mode
from anchorbim.codes.worksheet import Rating, Unverified, Waived, Worksheet, rate
from anchorbim.core.messages import message
from anchorbim.forces.bending import plate_bending as bending_moments
from anchorbim.materials.concrete_classes import by_cube
from anchorbim.materials.steel import Steel, read_steel


def bearing(sheet: Worksheet, case: Case, actions: Actions) -> Rating:
    tension = actions.tension
    if not tension.C.any():
        raise Waived(message("no_bearing"), unit="MPa")
    sheet.say(message("rigid_plate_line"))
    sheet.given("E_c", actions.plate.E_c, "MPa")
    sheet.given("EA", actions.plate.EA, "kN")
    sheet.given("C", tension.C, "kN")
    support, grout = case.concrete, case.settings.grout_strength
    if case.fixture.grout:
        case.note("condition", "grout_as_strong_as_concrete" if grout is None else "grout_must_fill")
    if case.fixture.grout and grout is not None and grout < support.f_cube:
        sheet.say(message("weak_grout_line", strength=grout))
        support = by_cube("", grout)
    strength = case.code.bearing_strength(sheet, case, actions, support)
    return rate(sheet, sheet.given("σ_c", tension.sigma, "MPa"), strength, unit="MPa")


def plate_bending(sheet: Worksheet, case: Case, actions: Actions) -> Rating:
    plate, member = case.anchorage.plate, case.anchorage.member
    steel = _plate_steel(case)
    footprint = member.footprint if member else None
    bending = bending_moments(actions.plate, actions.tension, plate.outline, footprint, case.product.d)
    if sheet.tracing:
        sheet.say(message("bent_by_bearing_line" if bending.from_bearing[0] else "bent_by_anchors_line"))
    M, b = sheet.given("M_Ed", bending.M, "kN·m"), sheet.given("b_ef", bending.width, "mm")
    t = sheet.given("t_fix", plate.thickness, "mm")
    sigma = sheet.let("σ", 6 * M * 1e6 / (b * t**2), "MPa")
    f_y = sheet.given("f_y", steel.f_y(plate.thickness), "MPa", steel.name)
    f_yd = sheet.let("f_yd", f_y / case.code.plate_factor(sheet, case), "MPa")
    rating = rate(sheet, sigma, f_yd, f_y, "MPa")
    if member:
        return rating
    case.note("assumption", "assumed_point_load")
    return replace(rating, refine=message("needs_member"))


def _plate_steel(case: Case) -> Steel:
    named = case.settings.plate_steel
    for text in [named] if named else [hint.text for hint in case.anchorage.plate.hints]:
        if steel := read_steel(text):
            return steel
    if named:
        raise Unverified(message("unknown_plate_steel", steel=named))
    case.note("assumption", "assumed_plate_steel", steel=case.code.weakest_steel.name)
    return case.code.weakest_steel


BEARING = Mode("bearing", bearing, message("help_bearing"), applies=lambda case: not case.fixture.open_gap)
PLATE_BENDING = Mode("plate_bending", plate_bending, message("help_plate"))
