"""R 5.01.172-2018, Belarus."""

from anchorbim.codes.case import Case
from anchorbim.codes.code import Code
from anchorbim.codes.modes import POST_INSTALLED
from anchorbim.codes.worksheet import Worksheet
from anchorbim.core.formula import Value, maximum, minimum
from anchorbim.core.messages import message

_SYMBOLS = {
    "f_ck": "f_ck,cube",
    "γ_Mc gamma_inst": "γ_Mc,N",
    "γ_Mc gamma_inst_p": "γ_Mp,N",
    "γ_Mc gamma_inst_sp": "γ_Msp,N",
    "γ_Mc gamma_inst_cp": "γ_Mcp,V",
    "γ_Mc gamma_inst_edge": "γ_Mc,V",
    "N_Ed": "N_sd",
    "N^h_Ed": "N^h_sd",
    "N^g_Ed": "N^g_sd",
    "N^c_Ed": "N^c_sd",
    "V_Ed": "V_sd",
    "V^h_Ed": "V^h_sd",
    "V^g_Ed": "V^g_sd",
    "V_1": "V^g_sd,1",
    "V_2": "V^g_sd,2",
    "M_Ed": "M_sd",
    "e_N,x": "e_N,1",
    "e_N,y": "e_N,2",
    "τ_Rk,cr": "τ_Rk,rc",
    "τ_Rk,ucr": "τ_Rk,urc",
    "N^0_Rk,p bond": "N^0_Rk,comb",
    "N_Rk,p bond": "N_Rk,comb",
    "N_Rd,p bond": "N_Rd,comb",
    "ψ_s,Np": "ψ_s,N",
    "ψ_ec,Np": "ψ_ec,N",
    "V^0_Rk,s": "V_Rk,s",
    "V_Rk,s,M": "V_Rk,s",
    "V_Rd,s,M": "V_Rd,s",
    "l_a": "L_s",
    "l_f": "L_f",
    "k_8": "k",
    "k_9": "k_3",
    "c′_1": "c_red",
    "E_c": "E_cm",
    "EA": "EA_sd",
    "C": "N_c",
    "N_Ek": "N_Sk",
    "V_Ek": "V_Sk",
    "δ_lim": "δ_ult",
}

_CLAUSES = {
    "steel_tension": "6.1.1",
    "steel_compression": "5.2.6",
    "pull_out": "6.1.2",
    "concrete_cone": "6.1.3",
    "splitting": "6.1.4",
    "bond": "6.1.5",
    "steel_shear": "6.2.1",
    "pry_out": "6.2.2",
    "concrete_edge": "6.2.3",
    "interaction": "6.2.3.6",
    "bearing": "5.2.6",
    "plate_bending": "5.2.6",
    "displacement": "7.2",
    "fire": "fischer 6.10",
    "corrosion": "4.7",
    "min_edge": "5.1",
    "min_spacing": "5.1",
    "min_thickness": "5.1",
    "min_embedment": "5.1",
    "hole_clearance": "5.1",
    "layout": "5.1",
    "layout near edge": "5.1",
    "cracking": "5.1",
    "no lever arm": "5.2.2",
    "no splitting": "6.1.4.3",
    "N^h_Ed": "5.2.5",
    "N^g_Ed": "5.2.5",
    "V^h_Ed": "5.2.7",
    "V^g_Ed": "5.2.7",
    "V_1": "5.2.8",
    "V_2": "5.2.8",
    "V_fric": "5.2.3",
    "EA": "(5.6)",
    "a_3": "5.2.1",
    "α_M": "5.2.1",
    "l_a": "(5.2)",
    "N_Rd,s": "(6.2)",
    "N_Rk,p pull-out": "(6.4)",
    "N_Rd,p pull-out": "(6.4)",
    "N_Rd,c": "(6.6)",
    "N_Rk,c": "(6.7)",
    "k_1": "6.1.3.2",
    "N^0_Rk,c": "(6.8)",
    "A^0_c,N": "(6.9)",
    "ψ_s,N": "(6.10)",
    "ψ_s,Np": "(6.10)",
    "ψ_re,N": "(6.11)",
    "ψ_ec,N": "(6.12)",
    "ψ_ec,Np": "(6.12)",
    "s_cr,N": "(6.13)",
    "c_cr,N": "(6.14)",
    "h′_ef": "(6.15)",
    "N_Rd,sp": "(6.19)",
    "N_Rk,sp": "(6.20)",
    "ψ_h,sp": "(6.21)",
    "N_Rd,p bond": "(6.23)",
    "N_Rk,p bond": "(6.24)",
    "N^0_Rk,p bond": "(6.25)",
    "A^0_p,N": "(6.26)",
    "s_cr,Np": "(6.27)",
    "c_cr,Np": "(6.28)",
    "ψ_g,Np": "(6.29)",
    "k_2 bond": "6.1.5.4",
    "ψ^0_g,Np": "(6.30)",
    "V_Rd,s": "(6.32)",
    "V_Rd,s,M": "(6.32)",
    "V_Rk,s,M": "(6.33)",
    "M_Rk,s": "(6.34)",
    "V_Rd,cp": "(6.36)",
    "V_Rk,cp": "(6.37)",
    "V_Rd,c": "(6.40)",
    "V_Rk,c": "(6.41)",
    "k_9": "6.2.3.2",
    "V^0_Rk,c": "(6.42)",
    "α": "(6.43)",
    "β": "(6.44)",
    "A^0_c,V": "(6.45)",
    "ψ_s,V": "(6.46)",
    "ψ_h,V": "(6.47)",
    "ψ_α,V": "(6.48)",
    "ψ_ec,V": "(6.49)",
    "ψ_re,V": "6.2.3.2",
    "c′_1": "(6.50)",
    "β_N": "(6.55)",
    "β_V": "(6.57)",
    "η interaction": "(6.53), (6.58)",
    "δ_N": "7.5",
    "δ_V": "7.6",
    "δ": "7.7",
    "d_f,max": "5.1",
}


class R172(Code):
    name = "r172"
    title = message("code_r172")
    modes = POST_INSTALLED
    symbols = _SYMBOLS
    clauses = _CLAUSES
    sparse_bars = message("sparse_bars_under_10")
    k_cone = (7.2, 10.1)
    k_bond = (2.3, 3.2)
    k_edge = (1.7, 2.4)
    has_group_factor = False

    def splitting_thickness_factor(self, sheet: Worksheet, case: Case, h: Value, h_ef: Value, c: Value) -> Value:
        if case.product.kind == "bonded":
            return maximum(super().splitting_thickness_factor(sheet, case, h, h_ef, c), 1)
        return minimum((h / case.value(sheet, "h_min")) ** sheet.fraction(2, 3), 1.5)
