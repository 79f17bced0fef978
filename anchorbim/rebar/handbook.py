"""The tables of the handbook's chapter 5, for ribbed bars set in FIS V mortar."""

GAMMA_S = 1.15
YIELD_RANGE = (400.0, 550.0)
"""Table 5.5, MPa."""

HOLES: dict[float, float] = {8: 12, 10: 14, 12: 16, 14: 18, 16: 20, 20: 25, 25: 30, 28: 35, 32: 40}
"""Table 5.3: the drill's diameter by the bar's."""

BOND_STRENGTH = {
    12: ("C12/15", 1.6),
    16: ("C16/20", 2.0),
    20: ("C20/25", 2.3),
    25: ("C25/30", 2.7),
    30: ("C30/37", 3.0),
}
"""Table 5.6: the class and its f_bd in good bond, MPa, by f_ck."""

ALPHA_6 = ((25.0, 1.0), (33.0, 1.15), (50.0, 1.4))
"""Table 5.8, by the percentage of bars lapped in one section."""
ALPHA_6_ABOVE = 1.5

EXPOSURE_COVER = {"1": 15, "2a": 20, "2b": 25, "3": 40, "4a": 40, "4b": 40, "5a": 25, "5b": 30, "5c": 40}
"""Table 5.9, mm."""
SLAB_RELIEF = 5
"""A slab may have so much less in every class but 1."""

DRILLING_COVER = {"hammer": (30, 0.06), "pneumatic": (50, 0.08)}
"""Table 5.10: the cover at the hole's mouth, mm, and the drift of a drill held by hand."""
GUIDED_DRIFT = 0.02

LONGEST_TABULATED = 1250.0
"""Where table 5.12 ends, mm."""
