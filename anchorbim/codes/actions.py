"""The forces on the anchors of one connection, a row for each combination."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass, field, fields
from functools import cached_property
from typing import Any, TypeVar

import numpy as np

from anchorbim.codes.case import Case
from anchorbim.codes.fixture import is_bedded
from anchorbim.codes.group import Group, loaded_sets
from anchorbim.codes.worksheet import Rating, Unverified, Waived
from anchorbim.core.arrays import Flags, Floats
from anchorbim.forces.linear import TOLERANCE
from anchorbim.forces.shear import Shear, share_shear
from anchorbim.forces.tension import RigidPlate, Tension

Rows = TypeVar("Rows", Tension, Shear)

NEGLIGIBLE = 1e-7
"""In kN."""
_MODULUS_OF_UNKNOWN_CONCRETE = 30_000.0


@dataclass(frozen=True, eq=False)
class Actions:
    plate: RigidPlate
    names: Sequence[str]
    kinds: Sequence[str]
    loads: Floats
    tension: Tension
    shear: Shear
    friction: Floats
    """The shear that friction takes off the anchors."""
    outcomes: dict[str, Rating | Unverified | Waived] = field(default_factory=dict)
    """Of the checks already made on these forces, by id."""

    def rows(self, chosen: Sequence[int]) -> "Actions":
        if len(chosen) == len(self.names):
            return self
        rows = list(chosen)
        names, kinds = [self.names[row] for row in rows], [self.kinds[row] for row in rows]
        tension, shear = _rows(self.tension, rows), _rows(self.shear, rows)
        return Actions(self.plate, names, kinds, self.loads[rows], tension, shear, self.friction[rows])

    def of_kinds(self, kinds: Collection[str]) -> "Actions":
        return self.rows([row for row, kind in enumerate(self.kinds) if kind in kinds])

    def by_kind(self, kind: str, value: float, otherwise: float) -> Any:
        return np.where(np.array(self.kinds) == kind, value, otherwise) if kind in self.kinds else otherwise

    def of_anchor(self, values: Floats, anchors: Any) -> Floats:
        """From (combinations, anchors), the value of one anchor in each combination."""
        return values[np.arange(len(values)), anchors]

    @cached_property
    def N(self) -> Floats:
        """(combinations, anchors): tension alone."""
        return np.maximum(self.tension.N, 0)

    @cached_property
    def N_max(self) -> Floats:
        return self.N.max(axis=1)

    @cached_property
    def N_sum(self) -> Floats:
        return self.N.sum(axis=1)

    @cached_property
    def N_point(self) -> Floats:
        """Where the resultant of the tensions acts."""
        return self.N @ self.plate.points / np.maximum(self.N_sum, NEGLIGIBLE)[:, None]

    @cached_property
    def tensioned(self) -> Group:
        taut = self.N > 0
        centroid = taut @ self.plate.points / np.maximum(taut.sum(axis=1), 1)[:, None]
        return Group(*loaded_sets(taut), np.abs(self.N_point - centroid).round(6))

    @cached_property
    def V(self) -> Floats:
        """(combinations, anchors): the size of each anchor's shear."""
        return np.hypot(self.shear.V[..., 0], self.shear.V[..., 1])

    @cached_property
    def V_resultant(self) -> Floats:
        return self.shear.V.sum(axis=1)

    @cached_property
    def V_sum(self) -> Floats:
        return np.hypot(*self.V_resultant.T)

    @cached_property
    def twisted(self) -> Flags:
        """The shear misses the anchors' centre by more than positions are measured to."""
        return np.abs(1000 * self.shear.T) > TOLERANCE * self.V_sum + NEGLIGIBLE

    @cached_property
    def opposed(self) -> Flags:
        """Two anchors are sheared against each other."""
        return (self.shear.V @ self.shear.V.transpose(0, 2, 1)).min(axis=(1, 2)) < -NEGLIGIBLE

    @cached_property
    def has_tension(self) -> bool:
        return bool(self.N.any())

    @cached_property
    def has_shear(self) -> bool:
        return bool(self.V.any())


def _rows(table: Rows, rows: list[int]) -> Rows:
    return type(table)(*(getattr(table, column.name)[rows] for column in fields(table)))


def rigid_plate(case: Case) -> RigidPlate:
    connection, site = case.connection, case.site
    contact = None if case.fixture.open_gap or site.contact.is_empty else site.contact
    E_c = case.code.concrete_modulus(connection.concrete) if connection.concrete else _MODULUS_OF_UNKNOWN_CONCRETE
    EA = case.code.anchor_stiffness(case)
    return RigidPlate(site.points, contact, case.anchorage.load_point, connection.loads.values, EA, E_c)


def actions_on(case: Case, plate: RigidPlate, tension: Tension) -> Actions:
    loads = case.connection.loads
    on_anchors, friction = loads.values, np.zeros(len(loads))
    if (case.settings.shear_key or case.settings.friction) and loads.values[:, 1:3].any():
        on_anchors = loads.values.copy()
        V = np.hypot(*loads.values[:, 1:3].T)
        if case.settings.shear_key:
            case.note("condition", "shear_key_required", shear=round(float(V.max()), 1))
            on_anchors[:, 1:3] = 0
        elif _may_count_friction(case):
            friction = np.minimum(case.code.friction * tension.C, V)
            on_anchors[:, 1:3] *= (1 - friction / np.maximum(V, NEGLIGIBLE))[:, None]
    shear = share_shear(plate.points, plate.load_point, on_anchors, case.fixture.carries)
    shear.V[np.abs(shear.V) <= NEGLIGIBLE] = 0
    return Actions(plate, loads.names, loads.kinds, loads.values, tension, shear, friction)


def _may_count_friction(case: Case) -> bool:
    V = case.connection.loads.values[:, 1:3]
    if not case.code.friction:
        case.note("warning", "friction_not_in_code")
    elif case.near_edge or not is_bedded(case) or (V @ V.T < -NEGLIGIBLE).any():
        case.note("warning", "friction_not_allowed", clause=case.code.clauses["V_fric"], distance=case.edge_zone)
    else:
        case.note("condition", "friction_counted", clause=case.code.clauses["V_fric"])
        return True
    return False
