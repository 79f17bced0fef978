"""The results that an earlier check left in a model."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any, Literal

from ifcopenshell import entity_instance as Entity

from anchorbim.core.anchorage import Anchorage
from anchorbim.core.result import VERDICTS, Verdict
from anchorbim.ifc.definitions import CHECK_PROPERTIES, LENGTH, MODES, POSITION, RATIO
from anchorbim.ifc.digest import carriers, joined
from anchorbim.ifc.losses import well_formed
from anchorbim.ifc.model import Model
from anchorbim.ifc.properties import CHECK_SET, holders, members, value_of

State = Literal["unchecked", "current", "stale"]
_TYPES = {definition.name: definition.type for definition in CHECK_PROPERTIES}


@dataclass(frozen=True, slots=True)
class Stored:
    """Named as in results.json. Lengths are in mm, and what is not stored is None."""

    mark: str
    plate: str
    verdict: Verdict
    utilisation: float | None
    governing: str | None
    combination: str | None
    reason: str | None
    code: str | None
    product: str | None
    h_ef: float | None
    concrete: str | None
    cracked: bool | None
    anchor_count: int | None
    diameter: float | None
    embedment: float | None
    edge_distance: float | None
    spacing: float | None
    thickness: float | None
    stand_off: float | None
    position: tuple[float, float, float] | None
    checks: Mapping[str, float]
    """Utilisations by check id."""
    digest: str | None
    elements: tuple[str, ...]
    """GlobalIds of all that carry this result."""


@dataclass(frozen=True, slots=True)
class Freshness:
    states: tuple[State, ...]
    """One for each anchorage."""
    gone: tuple[Stored, ...]
    """Results whose plate is no longer a part of any anchorage."""


def stored_results(model: Model) -> tuple[Stored, ...]:
    """One for each connection, also where another program has given each element a copy of the set."""
    with well_formed(model.name, CHECK_SET):
        return _stored_results(model)


def _stored_results(model: Model) -> tuple[Stored, ...]:
    read: dict[int, dict[str, Any]] = {}
    groups: dict[tuple[Any, Any], tuple[dict[str, Any], list[str]]] = {}
    for element, definition in holders(model.file, CHECK_SET):
        if definition.id() not in read:
            read[definition.id()] = _values(definition, model.mm)
        values = read[definition.id()]
        key = (values.get("Plate", element.GlobalId), values.get("Mark"))
        guids = groups[key][1] if key in groups else []
        if not guids or element.GlobalId == key[0]:
            groups[key] = (values, guids)
        guids.append(element.GlobalId)
    return tuple(_stored(plate, values, guids) for (plate, _), (values, guids) in groups.items())


def freshness(models: Sequence[Model], anchorages: Sequence[Anchorage], digests: Sequence[str]) -> Freshness:
    """Compares what each plate carries with what the models say now."""
    held = carriers(anchorages)
    results = [stored_results(model) for model in models]
    stored: dict[tuple[int, str], set[str | None]] = defaultdict(set)
    for index, model_results in enumerate(results):
        for result in model_results:
            for guid in result.elements:
                stored[index, guid].add(result.digest)
    states: list[State] = []
    for anchorage in anchorages:
        plate = anchorage.plate.element
        if plate is None or (key := (plate.model, plate.guid)) not in stored:
            states.append("unchecked")
        else:
            states.append("current" if stored[key] == {joined([digests[n] for n in held[key]])} else "stale")
    guids = {guid for _, guid in held}
    gone = {
        (each.plate, each.mark): each for model_results in results for each in model_results if each.plate not in guids
    }
    return Freshness(tuple(states), tuple(gone.values()))


def _values(definition: Entity, mm: float) -> dict[str, Any]:
    """A value that someone has changed to another kind is left out."""
    values: dict[str, Any] = {}
    for name, item in members(definition):
        kind, value = _TYPES.get(name), value_of(item)
        if kind in (LENGTH, RATIO):
            if isinstance(value, int | float):
                values[name] = round(value * mm, 2) if kind == LENGTH else float(value)
        elif isinstance(value, int if kind in ("IfcBoolean", "IfcInteger") else str):
            values[name] = value
    return values


def _stored(plate: str, values: Mapping[str, Any], guids: Sequence[str]) -> Stored:
    x, y, z = (values.get(name) for name in POSITION)
    return Stored(
        mark=values.get("Mark", plate),
        plate=plate,
        verdict=next((verdict for verdict in VERDICTS if verdict == values.get("Verdict")), "unverified"),
        utilisation=values.get("Utilisation"),
        governing=values.get("GoverningCheck"),
        combination=values.get("GoverningCombination"),
        reason=values.get("Reason"),
        code=values.get("Code"),
        product=values.get("Product"),
        h_ef=values.get("EffectiveDepth"),
        concrete=values.get("Concrete"),
        cracked=values.get("Cracked"),
        anchor_count=values.get("AnchorCount"),
        diameter=values.get("Diameter"),
        embedment=values.get("Embedment"),
        edge_distance=values.get("EdgeDistance"),
        spacing=values.get("Spacing"),
        thickness=values.get("Thickness"),
        stand_off=values.get("StandOff"),
        position=None if x is None or y is None or z is None else (x, y, z),
        checks={check: values[name] for check, name in MODES.items() if name in values},
        digest=values.get("Digest"),
        elements=tuple(guids),
    )
