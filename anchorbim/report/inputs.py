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
    provenance: Provenance | None


def geometry(connection: Connection) -> Iterator[Input]:
    anchorage = connection.anchorage
    plate, rod = anchorage.plate, anchorage.rod
    origin = MEASURED if plate.element else Provenance("connection")
    size = " × ".join(f"{length:.0f}" for length in (*plate.size, plate.thickness))
    anchors = f"{len(anchorage.anchors)}" + (f" × Ø{rod.diameter:.0f}" if rod.diameter else "")
    yield Input(message("report_plate"), size, "mm", origin)
    yield Input(message("report_anchors"), anchors, "", origin)
    if rod.embedment is not None and connection.settings.embedment is None:
        yield Input(message("setting_embedment"), round(rod.embedment, 1), "mm", origin)
    lengths = (
        (message("report_edge_distance"), anchorage.edge_distance),
        (message("report_spacing"), anchorage.spacing),
        (message("report_thickness"), anchorage.thickness),
        (message("report_stand_off"), anchorage.stand_off),
    )
    for name, length in lengths:
        if length is not None:
            yield Input(name, round(length, 1), "mm", origin)


def settings(connection: Connection) -> Iterator[Input]:
    product, concrete = connection.product, connection.concrete
    in_effect = {
        "anchor": product.name if product else None,
        "h_ef": product.h_ef if product else None,
        "concrete": concrete.name if concrete else None,
    }
    bonded = product is not None and product.kind == "bonded"
    for setting in fields(Settings):
        key, given = setting.name, getattr(connection.settings, setting.name)
        if (
            key in _ALWAYS
            or key in connection.provenance
            or given != setting.default
            or (key == "sustained" and bonded)
        ):
            value = in_effect.get(key) or given
            provenance = (
                None if value is None else connection.provenance.get(key) or _default_provenance(key, connection)
            )
            yield Input(_named("setting", key), _worded(key, value), setting.metadata.get("unit", ""), provenance)


def _default_provenance(key: str, connection: Connection) -> Provenance | None:
    """A depth that nobody gave comes from the catalogue or from the modelled rod."""
    if key == "h_ef" and connection.product:
        return MEASURED if connection.product.h_ef == connection.anchorage.rod.embedment else None
    return ASSUMED


def _worded(key: str, value: str | float | bool | None) -> Message | str | float | None:
    if isinstance(value, bool):
        return message("report_yes") if value else message("report_no")
    if isinstance(value, str) and f"option_{key}_{value.replace('-', '_')}" in translations():
        return message(f"option_{key}_{value.replace('-', '_')}")
    return value


def _named(prefix: str, key: str) -> Message | str:
    """A setting that has no wording prints under its key."""
    return message(f"{prefix}_{key}") if f"{prefix}_{key}" in translations() else key
