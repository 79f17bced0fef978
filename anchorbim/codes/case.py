"""One connection under one code: its inputs as the formulas ask for them, and the notes that their use calls for."""

from __future__ import annotations

import math
from functools import cached_property
from typing import TYPE_CHECKING, Any

from anchorbim.codes.fixture import Fixture, read_fixture
from anchorbim.codes.site import Site
from anchorbim.codes.worksheet import Unverified, Worksheet
from anchorbim.core.concrete import Concrete
from anchorbim.core.connection import Connection
from anchorbim.core.formula import Value
from anchorbim.core.messages import message
from anchorbim.core.notes import Note, NoteKind, note
from anchorbim.core.product import Datum, Product
from anchorbim.core.quantities import UNITS
from anchorbim.materials.bolts import thread_of

if TYPE_CHECKING:
    from anchorbim.codes.code import Code

_SYMBOLS = {
    "N_Rk_s": "N_Rk,s",
    "N_Rd_s": "N_Rd,s,max",
    "V_Rk_s": "V^0_Rk,s",
    "V_Rd_s": "V_Rd,s,max",
    "M0_Rk_s": "M^0_Rk,s",
    "gamma_Ns": "γ_Ms,N",
    "gamma_Vs": "γ_Ms,V",
    "gamma_Vs_lever": "γ_Ms,V",
    "k7": "k_7",
    "N_Rk_p_cracked": "N^0_Rk,p pull-out",
    "N_Rk_p_uncracked": "N^0_Rk,p pull-out",
    "tau_cracked": "τ_Rk,cr",
    "tau_uncracked": "τ_Rk,ucr",
    "l_bond": "l_b",
    "psi_c": "ψ_c",
    "psi0_sus": "ψ^0_sus",
    "c_cr_sp": "c_cr,sp",
    "s_cr_sp": "s_cr,sp",
    "N0_Rk_sp": "N^0_Rk,sp",
    "k_pry_out": "k_8",
    "s_for_c_min": "s_c",
    "c_for_s_min": "c_s",
    "C_N_short": "C_N,0",
    "C_N_long": "C_N,∞",
    "C_V_short": "C_V,0",
    "C_V_long": "C_V,∞",
}


class Case:
    def __init__(self, connection: Connection, product: Product, code: Code, site: Site) -> None:
        self.connection = connection
        self.product = product
        self.code = code
        self.site = site
        self.anchorage = connection.anchorage
        self.settings = connection.settings
        self.notes: dict[Note, None] = {}

    def note(self, kind: NoteKind, id: str, /, **values: Any) -> None:
        self.notes[note(kind, id, **values)] = None

    def is_assumed(self, setting: str) -> bool:
        provenance = self.connection.provenance.get(setting)
        return provenance is None or provenance.origin == "assumed"

    def has(self, *quantities: str) -> bool:
        return all(self.product.number(quantity) is not None for quantity in quantities)

    def require(self, *quantities: str) -> None:
        """Names at once all that a check lacks."""
        lacking = tuple(quantity for quantity in quantities if self.product.number(quantity) is None)
        if lacking:
            offered = all(self.product.datum(quantity).state != "not offered" for quantity in lacking)
            raise Unverified(message("needs_values" if offered else "values_not_offered", quantities=lacking))

    def value(self, sheet: Worksheet, quantity: str, symbol: str = "") -> Value:
        """One of the product's values, with its source."""
        datum = self.product.datum(quantity)
        if datum.value is None:
            self.require(quantity)
        if datum.flag:
            self._note_flag(quantity, datum)
        return sheet.given(symbol or _SYMBOLS.get(quantity, quantity), datum.value, UNITS[quantity], datum.source)

    def _note_flag(self, quantity: str, datum: Datum) -> None:
        source = (
            message("flagged_source", source=datum.source, printed=datum.printed) if datum.printed else datum.source
        )
        values = {"quantity": quantity, "value": datum.value, "source": source, "reason": datum.flag}
        self.note("warning", "flagged_value", product=self.product.name, **values)

    def values(self, sheet: Worksheet, *quantities: str) -> list[Value]:
        self.require(*quantities)
        return [self.value(sheet, quantity) for quantity in quantities]

    def by_cracking(self, cracked: Any, uncracked: Any) -> Any:
        return cracked if self.settings.cracked else uncracked

    def factor(self, name: str) -> float:
        return self.connection.factors.get(name, self.code.factors[name])

    def require_concrete(self) -> Concrete:
        if self.connection.concrete is None:
            raise Unverified(message("needs_concrete"))
        return self.connection.concrete

    concrete = property(require_concrete)

    @property
    def h_ef(self) -> float:
        if self.product.h_ef is None:
            raise Unverified(message("needs_h_ef"))
        return self.product.h_ef

    @property
    def count(self) -> int:
        return len(self.anchorage.anchors)

    @property
    def d_nom(self) -> float:
        """For limits of scope. The formulas of resistance ask for the product's own value."""
        return self.product.number("d_nom") or self.product.d

    @cached_property
    def stress_area(self) -> float:
        thread = thread_of(self.product.d)
        return self.product.number("A_s") or (thread.stress_area if thread else math.pi * self.product.d**2 / 4)

    @cached_property
    def fixture(self) -> Fixture:
        return read_fixture(self)

    @cached_property
    def edge_distance(self) -> float:
        """The least, over the modelled rod and the product's depth; infinite where there is no edge."""
        measured = self.anchorage.edge_distance
        in_body = self.site.edge_distance(self.product.h_ef or self.anchorage.rod.embedment or 1.0)
        return min(in_body, math.inf if measured is None else measured)

    @property
    def edge_zone(self) -> float:
        """An anchor closer than this to an edge is near it."""
        return max(10 * (self.product.h_ef or 0.0), 60 * self.d_nom)

    @property
    def near_edge(self) -> bool:
        return self.edge_distance < self.edge_zone

    @property
    def is_hooked(self) -> bool:
        return self.product.kind == "cast-in" and self.anchorage.rod.end == "hooked"

    @property
    def is_headed(self) -> bool:
        return self.product.kind == "cast-in" and not self.is_hooked

    def is_plain_rod(self, quantity: str) -> bool:
        """A cast-in rod with no assessed value for `quantity`, which then follows from its steel."""
        return self.product.kind == "cast-in" and not self.has(quantity) and self.has("A_s", "f_uk", "f_yk")
