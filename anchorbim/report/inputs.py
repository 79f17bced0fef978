"""The inputs of one connection, each with where it came from."""

from collections.abc import Iterator
from dataclasses import dataclass, fields

from anchorbim.core.connection import Connection
from anchorbim.core.messages import Message, message, translations
from anchorbim.core.notes import ASSUMED, MEASURED, Provenance
from anchorbim.core.settings import Settings

_ALWAYS = ("anchor", "h_ef", "concrete", "cracked", "dense_rebar", "edge_rebar")
"""The other settings are printed where someone has set them."""


@dataclass(frozen=True, slots=True)
class Input:
    name: Message | str
    value: Message | str | float | None
    unit: str
    origin: Message | None


def geometry(connection: Connection) -> Iterator[Input]:
    anchorage = connection.anchorage
    plate, rod = anchorage.plate, anchorage.rod
    origin = _origin(MEASURED) if plate.element else message("report_given")
    size = " × ".join(f"{length:.0f}" for length in (*plate.size, plate.thickness))
    anchors = f"{len(anchorage.anchors)}" + (f" × Ø{rod.diameter:.0f}" if rod.diameter else "")
    yield Input(message("report_plate"), size, "mm", origin)
    yield Input(message("report_anchors"), anchors, "", origin)
    lengths = (
        (message("setting_embedment"), rod.embedment if connection.settings.embedment is None else None),
        (message("report_edge_distance"), anchorage.edge_distance),
        (message("report_spacing"), anchorage.spacing),
        (message("report_thickness"), anchorage.thickness),
        (message("report_stand_off"), anchorage.stand_off),
    )
    for name, length in lengths:
        if length is not None:
            yield Input(name, round(length, 1), "mm", origin)


def settings(connection: Connection) -> Iterator[Input]:
    """The product comes first."""
    product, concrete = connection.product, connection.concrete
    in_effect = {
        "anchor": product.name if product else None,
        "h_ef": product.h_ef if product else None,
        "concrete": concrete.name if concrete else None,
    }
    printed = {*_ALWAYS, *connection.provenance, *(("sustained",) if product and product.kind == "bonded" else ())}
    for setting in fields(Settings):
        key, given = setting.name, getattr(connection.settings, setting.name)
        if key in printed or given != setting.default:
            value = in_effect.get(key) or given
            origin = None if value is None else _setting_origin(key, connection)
            yield Input(_named(key), _worded(key, value), setting.metadata.get("unit", ""), origin)


def _setting_origin(key: str, connection: Connection) -> Message:
    product, rod = connection.product, connection.anchorage.rod
    if key in connection.provenance:
        return _origin(connection.provenance[key])
    if product and (key == "h_ef" or (key == "anchor" and product.kind == "cast-in")):
        # Nobody gave it, so it follows from the rod or from the product.
        of_rod = product.kind == "cast-in" or product.h_ef == rod.embedment
        return message("report_from_rod") if of_rod else message("report_from_product")
    return _origin(ASSUMED)


def _origin(provenance: Provenance) -> Message:
    origin = message(f"origin_{provenance.origin}")
    return message("report_origin_detail", origin=origin, detail=provenance.detail) if provenance.detail else origin


def _worded(key: str, value: str | float | bool | None) -> Message | str | float | None:
    if isinstance(value, bool):
        return message("report_yes") if value else message("report_no")
    if isinstance(value, str) and f"option_{key}_{value.replace('-', '_')}" in translations():
        return message(f"option_{key}_{value.replace('-', '_')}")
    return value


def _named(key: str) -> Message | str:
    """A setting that has no wording prints under its key."""
    return message(f"setting_{key}") if f"setting_{key}" in translations() else key
