"""What AnchorBIM_Input says about each anchorage, on whichever of its elements it stands."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from ifcopenshell import entity_instance as Entity

from anchorbim.core.anchorage import Anchorage, Ref
from anchorbim.core.errors import InputError
from anchorbim.core.loads import Loads
from anchorbim.core.notes import Note, Provenance, note
from anchorbim.core.settings import Settings
from anchorbim.core.spelling import fold
from anchorbim.ifc.input_loads import LOAD_KEYS, as_loads, combinations
from anchorbim.ifc.losses import well_formed
from anchorbim.ifc.model import Model
from anchorbim.ifc.properties import INPUT_SET, holders
from anchorbim.ifc.statements import Statement, read_statements

Statements = tuple[Statement, ...]
_DEFAULTS = Settings()
_SAFE_BY_DEFAULT = ("cracked", "dense_rebar", "edge_rebar", "splitting_rebar", "clamped", "sustained")
"""The settings whose default is the most onerous value that they can have."""


@dataclass(frozen=True, slots=True)
class ModelInput:
    settings: Mapping[str, tuple[Any, Provenance]] = field(default_factory=dict)
    loads: Loads = field(default_factory=Loads)
    remarks: tuple[tuple[str, Note], ...] = ()
    """Each note with the setting that it concerns, if any."""

    def notes(self, overridden: Collection[str] = ()) -> tuple[Note, ...]:
        """A doubt about a setting lapses where a flag or the project file gives that setting."""
        return tuple(remark for key, remark in self.remarks if key not in overridden)


_NOTHING = ModelInput()


def read_inputs(models: Sequence[Model], anchorages: Sequence[Anchorage]) -> tuple[ModelInput, ...]:
    said = [_sets_by_element(model) for model in models]
    if not any(said) and not any(model.losses.damaged for model in models):
        return (_NOTHING,) * len(anchorages)
    return tuple(_input(anchorage, models, said) for anchorage in anchorages)


def plates_with_holes_as_anchors(models: Sequence[Model]) -> frozenset[str]:
    """The one setting that is needed before any anchorage is found."""
    return frozenset(
        guid
        for model in models
        for guid, sets in _sets_by_element(model).items()
        if any(each.key == "holes_as_anchors" and each.values == (True,) for statements in sets for each in statements)
    )


def _sets_by_element(model: Model) -> dict[str, list[Statements]]:
    with well_formed(model.name, INPUT_SET):
        return _spread_sets(model)


def _spread_sets(model: Model) -> dict[str, list[Statements]]:
    """An element has its own sets, those of its type, and those of the assemblies that it is a part of."""
    read: dict[int, Statements] = {}
    own: dict[Entity, list[Statements]] = defaultdict(list)
    for holder, definition in holders(model.file, INPUT_SET):
        if definition.id() not in read:
            read[definition.id()] = read_statements(definition, model.units)
        own[holder].append(read[definition.id()])
    for kind in [holder for holder in own if holder.is_a("IfcTypeObject")]:
        _inherit(own, own.pop(kind), _occurrences(model, kind))
    found: dict[str, list[Statements]] = defaultdict(list)
    for holder, sets in own.items():
        for element in _with_parts(holder):
            found[element.GlobalId] += sets
    return dict(found)


def _occurrences(model: Model, kind: Entity) -> list[Entity]:
    relations = (user for user in model.file.get_inverse(kind) if user.is_a("IfcRelDefinesByType"))
    return [element for relation in relations for element in relation.RelatedObjects or ()]


def _inherit(own: dict[Entity, list[Statements]], sets: list[Statements], elements: Iterable[Entity]) -> None:
    """As everywhere in IFC, an element's own property overrides that of its type."""
    for element in elements:
        taken = {(each.key, each.group) for statements in own[element] for each in statements}
        own[element] += [
            tuple(each for each in statements if (each.key, each.group) not in taken) for statements in sets
        ]


def _with_parts(whole: Entity) -> list[Entity]:
    found, seen = [whole], {whole.id()}
    for element in found:
        for relation in element.IsDecomposedBy if element.is_a("IfcElement") else ():
            parts = [part for part in relation.RelatedObjects or () if part.id() not in seen]
            seen.update(part.id() for part in parts)
            found += parts
    return found


def _input(anchorage: Anchorage, models: Sequence[Model], said: Sequence[Mapping[str, list[Statements]]]) -> ModelInput:
    def sets_on(refs: Iterable[Ref]) -> list[Statements]:
        return [statements for ref in refs for statements in said[ref.model].get(ref.guid, ())]

    carriers = [ref for ref in (anchorage.plate.element, anchorage.member and anchorage.member.element) if ref]
    anchors = [anchor.element for anchor in anchorage.anchors if anchor.element]
    hosts = [host.element for host in anchorage.hosts]
    elements = list(dict.fromkeys((*carriers, *anchors, *hosts)))
    sets = list(dict.fromkeys(sets_on(elements)))
    settings, remarks = _settings([each for statements in sets for each in statements])
    remarks += _on_some_hosts_only(
        [_keys(sets_on([host])) for host in hosts], _keys(sets_on(carriers + anchors)), settings
    )
    is_shared = anchorage.member is not None and anchorage.member.is_several
    loads, load_notes = _loads(sets, sets_on(carriers[:1] if is_shared else carriers), anchorage)
    damaged = tuple(ref.name or ref.guid for ref in elements if ref.guid in models[ref.model].losses.damaged)
    if damaged:
        load_notes.append(note("unverified", "ifc_element_damaged", elements=damaged))
    return ModelInput(settings, loads, (*remarks, *(("", each) for each in load_notes)))


def _keys(sets: Iterable[Statements]) -> set[str]:
    return {each.key for statements in sets for each in statements}


def _settings(statements: Sequence[Statement]) -> tuple[dict[str, tuple[Any, Provenance]], list[tuple[str, Note]]]:
    remarks = [
        (each.key, note("unverified", "ifc_input_unreadable", name=each.name[:80], cause=each.fault))
        for each in dict.fromkeys(statements)
        if each.fault
    ]
    by_key: dict[str, list[Statement]] = defaultdict(list)
    for each in statements:
        if not each.fault and each.key not in LOAD_KEYS:
            by_key[each.key].append(each)
    settings = {}
    for key, given in by_key.items():
        taken, conflict = _agreed(key, given)
        settings[key] = (taken.values[0], Provenance("property", f"{INPUT_SET}.{taken.name}"))
        if conflict:
            remarks.append((key, conflict))
    return settings, remarks


def _agreed(key: str, given: Sequence[Statement]) -> tuple[Statement, Note | None]:
    """Of values that differ, the safe one is taken; where none is known to be safe, the plate's, under a doubt."""
    shown = {fold(_shown(each.values[0])): _shown(each.values[0]) for each in given}
    if len(shown) == 1:
        return given[0], None
    values = tuple(sorted(shown.values()))
    safe = next((each for each in given if each.values[0] == getattr(_DEFAULTS, key)), None)
    if safe and key in _SAFE_BY_DEFAULT:
        return safe, note("warning", "ifc_input_conflict_settled", key=key, values=values, taken=_shown(safe.values[0]))
    return given[0], note("unverified", "ifc_input_conflict", key=key, values=values)


def _shown(value: Any) -> str:
    if isinstance(value, bool):
        return str(value).lower()
    return f"{value:.6g}" if isinstance(value, float) else str(value)


def _on_some_hosts_only(
    hosts: Sequence[set[str]], steel: set[str], settings: Mapping[str, tuple[Any, Provenance]]
) -> list[tuple[str, Note]]:
    """What one concrete element says of itself need not hold for the next."""
    return [
        (key, note("unverified", "ifc_input_on_some_hosts", key=key))
        for key, (value, _) in settings.items()
        if key not in steel and value != getattr(_DEFAULTS, key) and not all(key in host for host in hosts)
    ]


def _loads(sets: Sequence[Statements], carried: Sequence[Statements], anchorage: Anchorage) -> tuple[Loads, list[Note]]:
    """A load on an anchor or a host might be one anchor's share or a whole slab's, so it decides nothing alone."""
    if any(each.fault and each.key in LOAD_KEYS for statements in sets for each in statements):
        return Loads(), []
    try:
        rows = combinations(sets)
        misplaced = rows and rows != combinations(carried)
        return as_loads(rows, anchorage.frame), [note("unverified", "ifc_input_loads_misplaced")] if misplaced else []
    except InputError as error:
        return Loads(), [note("unverified", "ifc_input_loads_unreadable", cause=error.cause)]
