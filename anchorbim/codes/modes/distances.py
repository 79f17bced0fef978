"""The least distances, thickness and depth that the product needs, and the holes that the code allows."""

import math
from functools import partial

from anchorbim.codes.actions import Actions
from anchorbim.codes.case import Case
from anchorbim.codes.mode import Mode
from anchorbim.codes.worksheet import Rating, Unverified, Waived, Worksheet, rate, worst
from anchorbim.core.formula import Value, maximum, minimum
from anchorbim.core.messages import message
from anchorbim.geometry.bodies import thickness_at


def measured(sheet: Worksheet, symbol: str, length: float) -> Value:
    """To a tenth of a millimetre, so that a model's rounding fails nothing that was drawn at its limit."""
    return sheet.given(symbol, round(length, 1), "mm")


def min_edge(sheet: Worksheet, case: Case, actions: Actions) -> Rating:
    if case.edge_distance == math.inf:
        raise Waived(message("no_edge"), unit="mm")
    ways = [partial(_edge, case=case)]
    if case.has("A_req"):
        ways.append(partial(_area_rule, case=case))
    return worst(sheet, ways)


def _edge(sheet: Worksheet, case: Case) -> Rating:
    required = _paired(sheet, case, "c", "s", case.site.spacing)
    return rate(sheet, required, measured(sheet, "c", case.edge_distance), unit="mm")


def min_spacing(sheet: Worksheet, case: Case, actions: Actions) -> Rating:
    required = _paired(sheet, case, "s", "c", case.edge_distance)
    return rate(sheet, required, measured(sheet, "s", case.site.spacing), unit="mm")


def _paired(sheet: Worksheet, case: Case, own: str, other: str, provided: float) -> Value:
    """Each of c_min and s_min may hold only where the other distance is generous."""
    least = case.value(sheet, f"{own}_min")
    generous = case.product.number(f"{other}_for_{own}_min")
    if generous is None or round(provided, 1) >= generous:
        return least
    sheet.say(message("paired_distances_line"))
    at = measured(sheet, other, provided)
    other_least, own_raised, other_raised = case.values(
        sheet, f"{other}_min", f"{own}_for_{other}_min", f"{other}_for_{own}_min"
    )
    if case.product.number("pairs_interpolate") and (case.product.number(f"{other}_min") or 0.0) <= provided:
        own_raised = own_raised - (own_raised - least) * (at - other_least) / (other_raised - other_least)
    return sheet.let(f"{own}_req", maximum(own_raised, least), "mm")


def _area_rule(sheet: Worksheet, case: Case) -> Rating:
    """The side face beside the anchors must be large enough not to split as they are tightened."""
    sheet.say(message("area_rule_line"))
    c, h = measured(sheet, "c", case.edge_distance), measured(sheet, "h", _thickness(case))
    h_ef, spacing = sheet.given("h_ef", case.h_ef, "mm"), case.site.spacing
    b = sheet.let("b", 6 * c if spacing > 3 * case.edge_distance else 3 * c + measured(sheet, "s", spacing), "mm")
    A_ef = sheet.let("A_ef", b * minimum(h, h_ef + 1.5 * c), "mm²")
    return rate(sheet, case.value(sheet, "A_req"), A_ef, unit="mm²")


def _thickness(case: Case) -> float:
    in_body, reported = thickness_at(case.anchorage.body, case.site.points), case.anchorage.thickness
    return in_body if reported is None else min(in_body, reported)


def min_thickness(sheet: Worksheet, case: Case, actions: Actions) -> Rating:
    return rate(sheet, case.value(sheet, "h_min"), measured(sheet, "h", _thickness(case)), unit="mm")


def min_embedment(sheet: Worksheet, case: Case, actions: Actions) -> Rating:
    ways = [partial(effective_depth, case=case)]
    if case.has("h_nom"):
        ways.insert(0, partial(_whole_length, case=case))
    return worst(sheet, ways)


def _whole_length(sheet: Worksheet, case: Case) -> Rating:
    modelled = case.anchorage.rod.embedment or 0.0
    return rate(sheet, case.value(sheet, "h_nom"), measured(sheet, "h_emb", modelled), unit="mm")


def effective_depth(sheet: Worksheet, case: Case) -> Rating:
    """A cast-in rod reaches only to the face that bears: the top of its head, the inside of its hook."""
    rod = case.anchorage.rod
    modelled = (rod.embedment or 0.0) - (case.product.d if case.is_hooked else 0.0)
    if case.is_headed and rod.head:
        modelled = rod.head.depth
    return rate(sheet, measured(sheet, "h_ef", case.h_ef), measured(sheet, "h_emb", max(modelled, 0.0)), unit="mm")


def hole_clearance(sheet: Worksheet, case: Case, actions: Actions) -> Rating:
    fixture = case.fixture
    if fixture.no_clearance:
        if not case.anchorage.rod.welded:
            case.note("condition", "holes_must_be_filled")
        raise Waived(message("no_clearance"), unit="mm")
    if fixture.carries is not None:
        case.note("info", "slots_carry_across")
    if fixture.oversized and (fixture.hole or 0.0) <= fixture.largest_hole:
        raise Unverified(message("oversized_holes", largest=fixture.largest_hole))
    if fixture.hole is None or any(anchor.hole is None for anchor in case.anchorage.anchors):
        case.note("condition", "holes_must_conform", largest=fixture.largest_hole)
    if fixture.hole is None:
        raise Waived(message("holes_not_modelled", largest=fixture.largest_hole), unit="mm")
    largest = sheet.given("d_f,max", fixture.largest_hole, "mm")
    return rate(sheet, measured(sheet, "d_f", fixture.hole), largest, unit="mm")


def _has_modelled_depth(case: Case) -> bool:
    return case.anchorage.rod.embedment is not None and not case.is_hooked


DISTANCES = (
    Mode("min_edge", min_edge, message("help_min_edge"), kinds=()),
    Mode(
        "min_spacing", min_spacing, message("help_min_spacing"), (), lambda case: case.site.spacing < math.inf, kinds=()
    ),
    Mode("min_thickness", min_thickness, message("help_min_thickness"), kinds=()),
    Mode("min_embedment", min_embedment, message("help_min_embedment"), (), _has_modelled_depth, kinds=()),
)
HOLE_CLEARANCE = Mode("hole_clearance", hole_clearance, message("help_holes"), ("shear",), kinds=())
