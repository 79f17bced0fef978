"""The quantities that a product can have, with their units."""

UNITS: dict[str, str] = {
    # Geometry and installation
    "d_nom": "mm",
    "d_0": "mm",  # drilled hole
    "d_f": "mm",  # largest hole in the plate
    "h_nom": "mm",  # length in the concrete
    "h_min": "mm",
    "c_min": "mm",
    "s_min": "mm",
    "s_for_c_min": "mm",  # c_min holds only at this spacing or more
    "c_for_s_min": "mm",  # s_min holds only at this edge distance or more
    "pairs_interpolate": "",  # 1 where the maker allows a straight line between the two pairs
    "A_req": "mm²",  # the area rule of HIT-Z
    "t_fix_max": "mm",  # the thickest plate, with its grout, that the anchor holds
    "torque": "N·m",
    "h_0": "mm",  # depth of the hole
    "SW": "mm",  # width across the flats
    "l_screw_min": "mm",  # how far the screw enters an internal thread
    "l_screw_max": "mm",
    "mortar_units": "",  # mortar for one hole, in divisions of the cartridge's scale
    # Steel
    "A_s": "mm²",
    "W": "mm³",
    "f_uk": "MPa",
    "f_yk": "MPa",
    "N_Rk_s": "kN",
    "N_Rd_s": "kN",  # where printed, an upper limit
    "V_Rk_s": "kN",
    "V_Rd_s": "kN",  # where printed, an upper limit
    "V_Rk_s_rod": "kN",  # of a sleeve anchor whose sleeve stops short of the plate; for information
    "M0_Rk_s": "N·m",
    "gamma_Ns": "",
    "gamma_Vs": "",
    "gamma_Vs_lever": "",  # where it differs from gamma_Vs
    "k7": "",
    # Pull-out and bond, at C20/25
    "N_Rk_p_cracked": "kN",
    "N_Rk_p_uncracked": "kN",
    "tau_cracked": "MPa",
    "tau_uncracked": "MPa",
    "l_bond": "mm",  # where the bond acts over less than h_ef
    "psi_c": "",
    "psi0_sus": "",
    # Working-condition factors: the printed partial factor over 1.5
    "gamma_inst": "",  # cone; also pull-out and splitting unless they have their own
    "gamma_inst_p": "",
    "gamma_inst_sp": "",
    "gamma_inst_cp": "",  # pry-out; 1 unless given
    "gamma_inst_edge": "",  # edge failure; 1 unless given
    # Partial factors as printed, from which the working-condition factors follow
    "gamma_Mc": "",
    "gamma_Mp": "",
    "gamma_Msp": "",
    "gamma_Mcp": "",
    "gamma_Mc_V": "",
    # Concrete
    "f_cube_min": "MPa",  # the classes that the data cover
    "f_cube_max": "MPa",
    "c_cr_sp": "mm",
    "s_cr_sp": "mm",
    "N0_Rk_sp": "kN",
    "k_pry_out": "",
    "l_f": "mm",
    # fischer's methods: one anchor in C20/25, far from edges, or at c_min for edge failure
    "N0_Rd_p": "kN",
    "N0_Rk_c": "kN",
    "N0_Rd_c": "kN",
    "V0_Rk_cp": "kN",
    "V0_Rd_cp": "kN",
    "V0_Rk_c": "kN",
    "V0_Rd_c": "kN",
    "V_Rk_p": "kN",  # pull-out of a plastic anchor under shear
    "V_Rd_p": "kN",
    "s_cr_N": "mm",
    "c_cr_N": "mm",
    "h_ef_sp": "mm",  # the depth in the thickness factor, where it is not h_ef
    "psi_ucr_N": "",
    # Stiffness of one anchor, short and long term
    "C_N_short": "kN/mm",
    "C_N_long": "kN/mm",
    "C_V_short": "kN/mm",
    "C_V_long": "kN/mm",
    # Displacements as printed, from which the stiffnesses follow: at a reference load, or for a unit bond stress
    "N_cont": "kN",
    "delta_N_short": "mm",
    "delta_N_long": "mm",
    "V_cont": "kN",
    "delta_V_short": "mm",
    "delta_V_long": "mm",
    "slip_short": "mm/MPa",
    "slip_long": "mm/MPa",
    # Permissible loads in fire
    **{f"fire_F{minutes}": "kN" for minutes in (30, 60, 90, 120)},
    **{f"fire_shear_F{minutes}": "kN" for minutes in (30, 60, 90, 120)},
}
