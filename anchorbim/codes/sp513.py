"""SP 513.1325800.2022, Russia."""

from collections.abc import Sequence

from anchorbim.codes.actions import Actions
from anchorbim.codes.case import Case
from anchorbim.codes.code import Code
from anchorbim.codes.mode import Mode
from anchorbim.codes.modes import POST_INSTALLED
from anchorbim.codes.worksheet import Worksheet
from anchorbim.core.concrete import Concrete
from anchorbim.core.formula import Value
from anchorbim.core.messages import message
from anchorbim.materials.concrete_classes import E_b, R_b, R_bn, b_class
from anchorbim.materials.steel import WEAKEST_RUSSIAN

_CLASSES = (15, 60)

_CHECKS = {
    "steel_tension": "7.1.1",
    "steel_compression": "6.9",
    "pull_out": "7.1.2",
    "concrete_cone": "7.1.3",
    "splitting": "7.1.4",
    "bond": "7.1.5",
    "steel_shear": "7.2.1",
    "pry_out": "7.2.2",
    "concrete_edge": "7.2.3",
    "interaction": "7.3",
    "bearing": "6.9",
    "plate_bending": "6.11",
    "displacement": "8.3",
    "fire": "fischer 6.10",
    "corrosion": "R 5.01.172, 4.7",
    "min_edge": "5.4",
    "min_spacing": "5.4",
    "min_thickness": "5.4",
    "min_embedment": "5.2",
    "hole_clearance": "5.8",
    "layout": "5.6",
    "layout near edge": "5.7",
    "cracking": "5.11",
    "no lever arm": "6.5",
    "no splitting": "7.1.4.4",
}

_NOTATION = {  # the shared symbol: this code's symbol, and its clause
    "f_ck": ("R_b,n", ""),
    "γ_c": ("γ_bt", "7.1.3.3"),
    "γ_inst gamma_inst": ("γ_Nc", ""),
    "γ_inst gamma_inst_p": ("γ_Np", ""),
    "γ_inst gamma_inst_sp": ("γ_Nsp", ""),
    "γ_inst gamma_inst_cp": ("γ_Vcp", ""),
    "γ_inst gamma_inst_edge": ("γ_Vc", ""),
    "N_Ed": ("N_an", ""),
    "N^h_Ed": ("N_an,max", "6.8"),
    "N^g_Ed": ("N_an,tot", "6.8"),
    "N^c_Ed": ("N^c_an,max", "6.9"),
    "V_Ed": ("V_an", "6.14"),
    "V^h_Ed": ("V_an,max", "6.12"),
    "V^g_Ed": ("V_an,tot", "6.12"),
    "V_1": ("V_an,tot,1", "6.14"),
    "V_2": ("V_an,tot,2", "6.14"),
    "V_fric": ("V_fric", "6.6"),
    "N_Rk,s": ("N_n,s", ""),
    "γ_Ms,N": ("γ_Ns", ""),
    "N_Rd,s": ("N_ult,s", "(7.3)"),
    "N_Rd,b": ("N_ult,b", ""),
    "N^0_Rk,p pull-out": ("N_n,p", ""),
    "N_Rk,p pull-out": ("N′_n,p", "(7.6)"),
    "N_Rd,p pull-out": ("N_ult,p", "(7.6)"),
    "k_1": ("k_1", "7.1.3.3"),
    "N^0_Rk,c": ("N^0_n,c", "(7.10)"),
    "A^0_c,N": ("A^0_c,N", "(7.11)"),
    "ψ_s,N": ("ψ_s,N", "(7.12)"),
    "ψ_re,N": ("ψ_re,N", "(7.13)"),
    "ψ_ec,N": ("ψ_ec,N", "(7.14)"),
    "e_N,x": ("e_N,1", "6.8"),
    "e_N,y": ("e_N,2", "6.8"),
    "s_cr,N": ("s_cr,N", "(7.15)"),
    "c_cr,N": ("c_cr,N", "(7.16)"),
    "h′_ef": ("h′_ef", "(7.17)"),
    "N_Rk,c": ("N_n,c", "(7.9)"),
    "N_Rd,c": ("N_ult,c", "(7.9)"),
    "ψ_h,sp": ("ψ_h,sp", "(7.21)"),
    "N_Rk,sp": ("N_n,sp", "(7.20)"),
    "N_Rd,sp": ("N_ult,sp", "(7.20)"),
    "τ_Rk,cr": ("τ_n,rc", ""),
    "τ_Rk,ucr": ("τ_n,urc", ""),
    "N^0_Rk,p bond": ("N^0_n,p", "(7.25)"),
    "A^0_p,N": ("A^0_p,N", "(7.26)"),
    "s_cr,Np": ("s_cr,Np", "(7.27)"),
    "c_cr,Np": ("c_cr,Np", "(7.28)"),
    "ψ_s,Np": ("ψ_s,N", "(7.12)"),
    "ψ_ec,Np": ("ψ_ec,N", "(7.14)"),
    "k_2 bond": ("k_2", "7.1.5.6"),
    "ψ_g,Np": ("ψ_g,Np", "(7.29)"),
    "ψ^0_g,Np": ("ψ^0_g,Np", "(7.30)"),
    "N_Rk,p bond": ("N_n,p", "(7.24)"),
    "N_Rd,p bond": ("N_ult,p", "(7.24)"),
    "V^0_Rk,s": ("V_n,s", ""),
    "k_7": ("λ_s", ""),
    "γ_Ms,V": ("γ_Vs", ""),
    "V_Rk,s": ("V′_n,s", "(7.33)"),
    "V_Rd,s": ("V_ult,s", "(7.33)"),
    "e_1": ("e_l", "6.4"),
    "a_3": ("a_3", "6.4"),
    "l_a": ("l", "(6.1)"),
    "α_M": ("α_M", "6.4"),
    "M^0_Rk,s": ("M^0_n,s", ""),
    "M_Rk,s": ("M_n,s", "(7.36)"),
    "V_Rk,s,M": ("V_nm,s", "(7.35)"),
    "V_Rd,s,M": ("V_ult,s", "(7.34)"),
    "k_8": ("k", ""),
    "V_Rk,cp": ("V_n,cp", "(7.39)"),
    "V_Rd,cp": ("V_ult,cp", "(7.39)"),
    "k_9": ("k_3", "7.2.3.3"),
    "V^0_Rk,c": ("V^0_n,c", "(7.44)"),
    "α": ("α", "(7.45)"),
    "β": ("β", "(7.46)"),
    "A^0_c,V": ("A^0_c,V", "(7.47)"),
    "ψ_s,V": ("ψ_s,V", "(7.48)"),
    "ψ_h,V": ("ψ_h,V", "(7.49)"),
    "ψ_α,V": ("ψ_α,V", "(7.50)"),
    "ψ_ec,V": ("ψ_ec,V", "(7.51)"),
    "ψ_re,V": ("ψ_re,V", "7.2.3.3"),
    "c′_1": ("c_red", "(7.52)"),
    "V_Rk,c": ("V_n,c", "(7.43)"),
    "V_Rd,c": ("V_ult,c", "(7.43)"),
    "β_N": ("β_N", "(7.56)"),
    "β_V": ("β_V", "(7.57)"),
    "η interaction": ("η", "(7.55), (7.58)"),
    "E_c": ("E_b", "6.9"),
    "C": ("N_b", "6.10"),
    "σ_c": ("σ_b", "6.10"),
    "M_Ed": ("M", ""),
    "f_y": ("R_yn", ""),
    "γ_M0": ("γ_m", ""),
    "f_yd": ("R_y", "6.11"),
    "N_Ek": ("N_an", ""),
    "V_Ek": ("V_an", ""),
    "δ_N": ("δ_Nan", "8.6"),
    "δ_V": ("δ_Van", "8.7"),
    "δ": ("δ", "(8.6)"),
    "δ_lim": ("δ_ult", "8.3"),
    "d_f,max": ("d_f,max", "5.8"),
}


class Sp513(Code):
    name = "sp513"
    title = message("code_sp513")
    modes: Sequence[Mode] = POST_INSTALLED
    symbols = {key: symbol for key, (symbol, _) in _NOTATION.items()}  # noqa: RUF012
    clauses = _CHECKS | {key: clause for key, (_, clause) in _NOTATION.items()}
    weakest_steel = WEAKEST_RUSSIAN
    k_cone = (7.9, 11.3)
    k_bond = (2.7, 3.7)
    k_edge = (1.8, 2.5)

    def note_scope(self, case: Case, actions: Actions) -> None:
        concrete = case.connection.concrete
        if concrete and not _CLASSES[0] <= concrete.f_cube <= _CLASSES[1]:
            case.note("unverified", "concrete_outside_code", concrete=concrete.name, classes="B15–B60", clause="1.1")
        elif concrete and concrete.name != _class_name(concrete):
            case.note("info", "concrete_as_b_class", concrete=concrete.name, b_class=_class_name(concrete))
        if case.settings.seismic_intensity is None and actions.names:
            case.note("condition", "not_in_seismic_region")
        if case.product.edition and actions.names:
            case.note("info", "factors_from_partial_factors", edition=case.product.edition)

    def concrete_modulus(self, concrete: Concrete) -> float:
        return E_b(concrete)

    def bearing_strength(self, sheet: Worksheet, case: Case, actions: Actions, concrete: Concrete) -> Value:
        return sheet.given("R_b", R_b(concrete), "MPa", _class_name(concrete))

    def plate_factor(self, sheet: Worksheet, case: Case) -> Value:
        return sheet.given("γ_M0", 1.05)

    def strength(self, sheet: Worksheet, case: Case) -> Value:
        concrete = case.concrete
        return sheet.given("f_ck", R_bn(concrete), "MPa", _class_name(concrete) if sheet.tracing else "")

    def concrete_factor(self, sheet: Worksheet, case: Case, actions: Actions, quantity: str) -> Value:
        return self.gamma_c(sheet, case, actions) * self.gamma_inst(sheet, case, quantity)


def _class_name(concrete: Concrete) -> str:
    return f"B{b_class(concrete):g}"
