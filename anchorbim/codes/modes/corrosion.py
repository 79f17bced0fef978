"""The anchor's material against the air and the plate: R 5.01.172 tables 4.1 to 4.3, and fischer on chlorides."""

from anchorbim.codes.actions import Actions
from anchorbim.codes.case import Case
from anchorbim.codes.mode import Mode
from anchorbim.codes.worksheet import Rating, Unverified, Worksheet, rate
from anchorbim.core.formula import Value
from anchorbim.core.messages import Message, message
from anchorbim.core.product import Material
from anchorbim.core.result import UTILISATION_CAP

_YEARS: dict[
    Material, dict[str, tuple[int, int]]
] = {  # table 4.2: indoors and outdoors; what is left out is not allowed
    "plain": {},
    "zinc": {"C1": (50, 50)},
    "hot-dip": {"C1": (50, 50), "C2": (50, 25), "C3": (25, 25)},
    "A2": {"C1": (50, 50), "C2": (50, 50), "C3": (50, 50)},
    "A4": {"C1": (50, 50), "C2": (50, 50), "C3": (50, 50), "C4": (50, 50)},
    "HCR": {"C1": (50, 50), "C2": (50, 50), "C3": (50, 50), "C4": (50, 50)},
}
_NAMES = {
    "plain": message("corrosion_of_plain"),
    "zinc": message("corrosion_of_zinc"),
    "hot-dip": message("corrosion_of_hot_dip"),
    "A2": message("corrosion_of_a2"),
    "A4": message("corrosion_of_a4"),
    "HCR": message("corrosion_of_hcr"),
}
_CARBON_STEELS = ("plain", "zinc", "hot-dip")
_NOBLE_PLATES = ("stainless", "copper")


def corrosion(sheet: Worksheet, case: Case, actions: Actions) -> Rating:
    material, settings = case.product.material, case.settings
    if material is None:
        raise Unverified(message("needs_anchor_material"))
    if refusal := _refusal(case, material):
        sheet.say(refusal)
        case.note("failure", "corrosion_not_allowed", reason=refusal)
        return Rating(UTILISATION_CAP, settings.service_life, 0.0, unit="yr")
    years = _service_life(sheet, case, material)
    _note_conditions(case, material)
    return rate(sheet, sheet.given("T_d", settings.service_life, "yr"), years, unit="yr")


def _refusal(case: Case, material: Material) -> Message | None:
    settings, name = case.settings, _NAMES[material]
    category = settings.corrosivity
    if material in _CARBON_STEELS and settings.plate_metal in _NOBLE_PLATES:
        return message("corrosion_by_contact", material=name)
    if settings.chlorides and material != "HCR":
        return message("corrosion_by_chlorides", material=name)
    if category in (None, "C1") or category in _YEARS[material] or "C4" in _YEARS[material]:
        return None
    return message("corrosion_by_category", material=name, category=category)


def _service_life(sheet: Worksheet, case: Case, material: Material) -> Value:
    category, outdoors = case.settings.corrosivity, case.settings.outdoors
    if category is None:
        raise Unverified(message("needs_corrosivity"))
    if category not in _YEARS[material]:
        raise Unverified(message("corrosion_outside_table", material=_NAMES[material], category=category))
    if category == "C1" and outdoors:
        raise Unverified(message("corrosion_c1_outdoors"))
    inside, outside = _YEARS[material][category]
    if outdoors is None and inside != outside:
        case.note("assumption", "assumed_outdoors")
    if case.is_assumed("service_life"):
        case.note("assumption", "assumed_service_life", years=case.settings.service_life)
    sheet.say(message("corrosion_line", material=_NAMES[material], category=category))
    return sheet.given("T", inside if outdoors is False else outside, "yr", "R 5.01.172, 4.7")


def _note_conditions(case: Case, material: Material) -> None:
    settings = case.settings
    if settings.plate_metal == "aluminium":
        case.note("condition", "corrosion_isolate_aluminium")
    elif settings.plate_metal is None and material in _CARBON_STEELS:
        case.note("condition", "corrosion_plate_of_steel")
    if settings.corrosivity != "C1" and material != "HCR" and case.is_assumed("chlorides"):
        case.note("condition", "corrosion_no_chlorides")
    weathered = settings.outdoors is not False or (material, settings.corrosivity) == ("hot-dip", "C3")
    if material in ("hot-dip", "A2") and settings.corrosivity != "C1" and weathered:
        case.note("info", "corrosion_tests_advised")


def _is_asked_for(case: Case) -> bool:
    settings = case.settings
    return bool(settings.corrosivity or settings.plate_metal or settings.chlorides or settings.outdoors)


CORROSION = Mode("corrosion", corrosion, message("help_corrosion"), applies=_is_asked_for, kinds=())
