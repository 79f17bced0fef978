"""Wording that a result and a data sheet share."""

from anchorbim.catalog.entry import Entry, Temperatures
from anchorbim.core.messages import Message, message
from anchorbim.core.notes import Note, note

_DRILLING = {
    "hammer": message("drilling_hammer"),
    "hollow-bit": message("drilling_hollow_bit"),
    "diamond": message("drilling_diamond"),
    "diamond-roughened": message("drilling_diamond_roughened"),
    "water-saturated": message("drilling_water_saturated"),
    "flooded": message("drilling_flooded"),
}


def drilling_text(method: str) -> Message:
    return _DRILLING[method]


def temperature_text(name: str, limits: Temperatures) -> Message:
    if limits.low is None:
        return message("temperatures_up_to", name=name, long=limits.long, short=limits.short)
    return message("temperatures_between", name=name, low=limits.low, long=limits.long, short=limits.short)


def edition_note(entry: Entry) -> Note:
    if entry.edition:
        return note("condition", "product_edition", edition=entry.edition)
    return note("condition", "product_from_user")
