"""The support reactions of a model's IfcStructuralAnalysisModel, as actions on the anchorages in the model's axes."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import dataclass

import numpy as np
from ifcopenshell import entity_instance as Entity

from anchorbim.core.arrays import Floats
from anchorbim.core.errors import InputError
from anchorbim.core.loads import LoadRows, Loads
from anchorbim.core.messages import message
from anchorbim.core.notes import Note, note
from anchorbim.finding.parts import FAULTS
from anchorbim.ifc.losses import well_formed
from anchorbim.ifc.model import Model
from anchorbim.ifc.shapes.kernel import Kernel
from anchorbim.ifc.shapes.placements import Placements
from anchorbim.ifc.units import UnusableUnit

_DEEPEST_GROUP = 10
_SHOWN = 5


@dataclass(frozen=True, slots=True)
class Reactions:
    rows: tuple[LoadRows, ...] = ()
    notes: tuple[Note, ...] = ()
    load_cases: frozenset[str] = frozenset()
    """The rows that the model itself calls load cases, and so not design values."""

    def doubts(self, loads: Loads) -> list[Note]:
        """What keeps a connection from passing on these reactions."""
        if not any(rows.source in loads.sources for rows in self.rows):
            return []
        doubts = [each for each in self.notes if each.kind == "unverified"]
        if cases := tuple(name for name in loads.names if name in self.load_cases):
            doubts.append(note("unverified", "ifc_cases_not_combined", cases=cases[:_SHOWN]))
        return doubts


@dataclass(frozen=True, slots=True)
class _Support:
    target: str
    position: tuple[float, float, float] | None
    """None where the reaction is tied to a physical element, which `target` then names."""


_Forces = dict[_Support, Floats]
_Results = dict[Entity | None, _Forces]
"""By load group; by result group where that names no load group."""


def read_reactions(model: Model) -> Reactions:
    """A reaction that cannot be read is an error: without it, its support would be checked for too few loads."""
    with well_formed(model.name, "IfcStructuralAnalysisModel"):
        return _read(model)


def _read(model: Model) -> Reactions:
    reactions = [
        reaction
        for reaction in model.file.by_type("IfcStructuralPointReaction")
        if reaction.AppliedLoad is None or reaction.AppliedLoad.is_a("IfcStructuralLoadSingleForce")
    ]
    if not reactions:
        return Reactions()
    results, linear = _results(model, reactions)
    results, notes = _combined(model, results, linear)
    rows = _rows(model, results)
    groups = (group for group, forces in results.items() for _ in forces)
    cases = (name for name, group in zip(rows.combinations, groups, strict=True) if _is_typed(group, "LOAD_CASE"))
    return Reactions((rows,), (*_unit_notes(model), *notes), frozenset(cases))


def _results(model: Model, reactions: list[Entity]) -> tuple[_Results, set[Entity]]:
    """The reactions, and the groups whose results may be added up."""
    try:
        scale = np.array([[model.units.factor("kN")], [model.units.factor("kN·m")]])
    except UnusableUnit:
        raise InputError(message("ifc_unit_unusable"), model.name, "IfcUnitAssignment") from None
    placements = Placements(model.mm, Kernel(model))
    results: _Results = defaultdict(dict)
    linear = set()
    for reaction in reactions:
        place = f"#{reaction.id()} IfcStructuralPointReaction"
        groups = list(_groups(reaction, "IfcStructuralResultGroup"))
        try:
            support, axes = _locate(reaction, groups, placements, model.mm)
            components = np.array([value or 0.0 for value in tuple(reaction.AppliedLoad)[1:7]], dtype=float)
            values = ((components.reshape(2, 3) * scale) @ axes.T).ravel()
        except FAULTS:
            raise InputError(message("ifc_reaction_unreadable"), model.name, place) from None
        linear |= {group.ResultForLoadGroup for group in groups if group.IsLinear}
        for key in [group.ResultForLoadGroup or group for group in groups] or [None]:
            if not np.allclose(results[key].setdefault(support, values), values):
                raise InputError(message("ifc_reaction_twice", support=support.target), model.name, place)
    return dict(results), linear


def _groups(entity: Entity, kind: str) -> Iterator[Entity]:
    groups = (each.RelatingGroup for each in entity.HasAssignments if each.is_a("IfcRelAssignsToGroup"))
    return (group for group in groups if group and group.is_a(kind))


def _locate(reaction: Entity, groups: list[Entity], placements: Placements, mm: float) -> tuple[_Support, Floats]:
    """Where it acts, and the axes of its components as columns."""
    item: Entity = next((each.RelatingElement for each in reaction.AssignedToStructuralItem), None)
    is_node = item is not None and item.is_a("IfcStructuralPointConnection")
    located = item if is_node else reaction
    analyses = [analysis for group in groups for analysis in group.ResultGroupFor]
    analyses += _groups(located, "IfcStructuralAnalysisModel")
    shared = next((each.SharedPlacement for each in analyses if "SharedPlacement" in each.get_info()), None)
    matrix = placements.of_object(located.ObjectPlacement or shared)
    axes = placements.of_object(shared)
    if reaction.GlobalOrLocal == "LOCAL_COORDS":
        axes = matrix.dot(placements.of_axes(located.get_info().get("ConditionCoordinateSystem")))
    point = _vertex(located)
    if point is None and item is not None and item.is_a("IfcElement"):
        return _Support(item.GlobalId, None), axes[:3, :3]
    if point is None and located.ObjectPlacement in (None, shared):
        raise LookupError
    x, y, z = (matrix[:3, :3] @ (np.array((*(point or (0, 0)), 0)[:3]) * mm) + matrix[:3, 3]).tolist()
    return _Support((item.Name if is_node else None) or f"#{(item or reaction).id()}", (x, y, z)), axes[:3, :3]


def _vertex(product: Entity) -> tuple[float, ...] | None:
    for representation in product.Representation.Representations if product.Representation else ():
        for item in representation.Items:
            if item.is_a("IfcVertexPoint") or item.is_a("IfcCartesianPoint"):
                return (item.VertexGeometry if item.is_a("IfcVertexPoint") else item).Coordinates
    return None


def _is_combination(group: Entity | None) -> bool:
    return _is_typed(group, "LOAD_COMBINATION")


def _is_typed(group: Entity | None, kind: str) -> bool:
    return group is not None and group.is_a("IfcStructuralLoadGroup") and group.PredefinedType == kind


def _combined(model: Model, results: _Results, linear: set[Entity]) -> tuple[_Results, list[Note]]:
    """Adds up combinations that have no results of their own, and leaves out the cases that combinations cover."""
    combined, covered, lacking = dict(results), set(), []
    for combination in filter(_is_combination, model.file.by_type("IfcStructuralLoadGroup")):
        factors = _factors(combination, results)
        if combination not in results:
            if not factors or not all(case in results and case in linear for case in factors):
                lacking.append(_name(combination))
                continue
            combined[combination] = defaultdict(lambda: np.zeros(6))
            for case, factor in factors.items():
                for support, values in results[case].items():
                    combined[combination][support] += factor * values
        covered |= {case for case in factors if not _is_combination(case)}
    combined = {group: forces for group, forces in combined.items() if group not in covered}
    cases = tuple(_name(group) for group in combined if not _is_combination(group))
    notes = [note("warning", "ifc_reactions_of_cases", file=model.name, cases=cases[:_SHOWN])] if cases else []
    if lacking:
        notes.append(
            note("unverified", "ifc_combinations_lack_results", file=model.name, names=tuple(lacking[:_SHOWN]))
        )
    return combined, notes


def _factors(group: Entity, results: _Results, depth: int = 0) -> Mapping[Entity, float]:
    """The load cases in a group, with their factors. IFC2X3 keeps the factors in groups between the two."""
    factors: dict[Entity, float] = defaultdict(float)
    grouped = group.IsGroupedBy
    for relation in grouped if isinstance(grouped, tuple) else [grouped]:
        factor = _or_one(group.Coefficient) * _or_one(relation.get_info().get("Factor"))
        for part in relation.RelatedObjects or ():
            if part.is_a("IfcStructuralLoadGroup"):
                is_case = part in results or part.PredefinedType == "LOAD_CASE" or depth >= _DEEPEST_GROUP
                below = {part: 1.0} if is_case else _factors(part, results, depth + 1) or {part: 1.0}
                for case, inner in below.items():
                    factors[case] += factor * inner
    return factors


def _or_one(factor: float | None) -> float:
    return 1.0 if factor is None else factor


def _name(group: Entity | None) -> str:
    return "IFC" if group is None else group.Name or f"#{group.id()}"


def _rows(model: Model, results: _Results) -> LoadRows:
    uses = Counter(map(_name, results))
    names = {
        group: f"{_name(group)} #{group.id()}" if group and uses[_name(group)] > 1 else _name(group)
        for group in results
    }
    rows = [(names[group], support, values) for group, forces in results.items() for support, values in forces.items()]
    return LoadRows(
        source=model.name,
        axes="model",
        values=0.0 - np.array([values for _, _, values in rows]),
        combinations=[name for name, _, _ in rows],
        kinds=["ultimate"] * len(rows),
        targets=[support.target for _, support, _ in rows],
        positions=np.array([support.position or (np.nan,) * 3 for _, support, _ in rows]),
    )


def _unit_notes(model: Model) -> list[Note]:
    if not model.units.declares("kN"):
        return [note("warning", "ifc_no_force_unit", file=model.name)]
    return [note("warning", "ifc_no_moment_unit", file=model.name)] if model.units.moment_is_in_doubt() else []
