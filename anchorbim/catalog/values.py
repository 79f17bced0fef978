"""Resolves an entry's rows to one value a quantity, and works out those that follow from others."""

import math
from collections.abc import Mapping
from dataclasses import replace
from functools import lru_cache

from anchorbim.catalog.conditions import Options
from anchorbim.catalog.entry import Cell, Entry
from anchorbim.catalog.plausible import bounds
from anchorbim.catalog.rules import GEOMETRY, Rule
from anchorbim.core.product import MISSING, Datum

GAMMA_CONCRETE = 1.5
WORKING_FACTORS = {
    "gamma_inst": "gamma_Mc",
    "gamma_inst_p": "gamma_Mp",
    "gamma_inst_sp": "gamma_Msp",
    "gamma_inst_cp": "gamma_Mcp",
    "gamma_inst_edge": "gamma_Mc_V",
}


def resolve(entry: Entry, options: Options, geometry: Mapping[str, float]) -> dict[str, Datum]:
    """`geometry` has whichever of h_ef, h and t_fix are known."""
    plain, by_geometry = _select(entry, options)
    solver = _Solver(plain, by_geometry, {"d": entry.d, **geometry})
    values = plain | {quantity: solver.datum(quantity) for quantity in by_geometry}
    return _derived(values, geometry.get("h_ef")) | values


@lru_cache(maxsize=4096)
def _select(entry: Entry, options: Options) -> tuple[dict[str, Datum], dict[str, list[Cell]]]:
    """The values that the options settle, and the cells that wait for the geometry."""
    plain, by_geometry = {}, {}
    for quantity, cells in entry.values.items():
        holding = [cell for cell in cells if cell.when.holds(options)]
        if not holding:
            plain[quantity] = MISSING
        elif holding[-1].rule or holding[-1].when.limits:
            by_geometry[quantity] = holding
        else:
            plain[quantity] = holding[-1].datum
    return plain, by_geometry


class _Solver:
    def __init__(self, plain: Mapping[str, Datum], waiting: Mapping[str, list[Cell]], geometry: dict[str, float]):
        self.plain, self.waiting, self.geometry = plain, waiting, geometry
        self.solved: dict[str, Datum] = {}

    def datum(self, quantity: str) -> Datum:
        if quantity not in self.waiting:
            return self.plain.get(quantity, MISSING)
        if quantity not in self.solved:
            self.solved[quantity] = MISSING  # what a rule that leads back to itself gets
            self.solved[quantity] = self._solve(quantity)
        return self.solved[quantity]

    def _solve(self, quantity: str) -> Datum:
        cell = next((cell for cell in reversed(self.waiting[quantity]) if cell.when.within(self.geometry)), None)
        if cell is None:
            return MISSING
        return self._evaluate(quantity, cell.datum, cell.rule) if cell.rule else cell.datum

    def _evaluate(self, quantity: str, datum: Datum, rule: Rule) -> Datum:
        inputs = {name: self.datum(name) for name in rule.names if name not in GEOMETRY}
        known = self.geometry | {name: given.value for name, given in inputs.items() if given.value is not None}
        if "h" in rule.names and "h" not in known and (h_min := self.datum("h_min").value):
            known["h"] = h_min  # the thinnest member allowed is the worst
        value = rule.value(known)
        low, high = bounds(quantity, self.geometry["d"])
        if value is None or not low <= value <= high:
            return Datum("missing", None, datum.source)
        flag = datum.flag or next((given.flag for given in inputs.values() if given.flag), None)
        return Datum("number", value, datum.source, datum.printed, flag)


def _derived(values: Mapping[str, Datum], h_ef: float | None) -> dict[str, Datum]:
    derived = {name: working_factor(values[printed]) for name, printed in WORKING_FACTORS.items() if printed in values}
    if c_cr_sp := values.get("c_cr_sp", MISSING).value:
        derived["s_cr_sp"] = replace(values["c_cr_sp"], value=2 * c_cr_sp, printed="")
    if s_cr_sp := values.get("s_cr_sp", MISSING).value:
        derived["c_cr_sp"] = replace(values["s_cr_sp"], value=s_cr_sp / 2, printed="")
    for term in ("short", "long"):
        for axis in "NV":
            if f"delta_{axis}_{term}" in values:
                load = values.get(f"{axis}_cont", MISSING).value
                derived[f"C_{axis}_{term}"] = _stiffness(load, values[f"delta_{axis}_{term}"])
        if f"slip_{term}" in values:
            d_nom = values.get("d_nom", MISSING).value
            kn_for_unit_stress = math.pi * d_nom * h_ef / 1000 if d_nom and h_ef else None
            derived[f"C_N_{term}"] = _stiffness(kn_for_unit_stress, values[f"slip_{term}"])
    return derived


def working_factor(gamma_M: Datum) -> Datum:
    if gamma_M.value is None:
        return gamma_M
    printed = gamma_M.printed and f"γM = {gamma_M.printed}"
    return Datum("number", round(gamma_M.value / GAMMA_CONCRETE, 9), gamma_M.source, printed, gamma_M.flag)


def _stiffness(load: float | None, displacement: Datum) -> Datum:
    if load is None or displacement.value is None:
        return Datum("missing", None, displacement.source, flag=displacement.flag)
    return Datum("number", load / displacement.value, displacement.source, flag=displacement.flag)
