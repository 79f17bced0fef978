"""What an engineer can say about one connection. The defaults lie on the safe side.

Each field is a key of `[[connections]]`, `[defaults]` and `AnchorBIM_Input`. The readers take its type and choices
from the annotation and its plausible range from `within`, so a new setting is one line here.
"""

from dataclasses import dataclass, field
from typing import Any, Literal


def within(low: float, high: float, unit: str = "", default: float | None = None) -> Any:
    return field(default=default, metadata={"range": (low, high), "unit": unit})


@dataclass(frozen=True, slots=True)
class Settings:
    # The product
    anchor: str | None = None
    h_ef: float | None = within(20, 3000, "mm")
    embedment: float | None = within(20, 3000, "mm")
    temperature_range: str | None = None
    drilling: str | None = None
    # The concrete
    concrete: str | None = None
    cracked: bool = True
    dense_rebar: bool = True
    edge_rebar: Literal["none", "bars", "stirrups"] = "none"
    splitting_rebar: bool = False
    solid_concrete: bool = False
    joints: Literal["monolithic", "edge"] | None = None
    bearing_strength: float | None = within(0.1, 30, "MPa")
    # The plate
    plate_steel: str | None = None
    gap: Literal["grout", "air"] | None = None
    grout_strength: float | None = within(1, 150, "MPa")
    clamped: bool = False
    nut_on_concrete: bool | None = None
    holes: Literal["conforming", "filled", "oversized", "slotted-x", "slotted-y"] | None = None
    holes_as_anchors: bool = False
    friction: bool = False
    shear_key: bool = False
    # Cast-in rods
    head: Literal["nut", "round", "plate", "hook"] | None = None
    head_size: float | None = within(8, 1000, "mm")
    head_thickness: float | None = within(2, 200, "mm")
    bond_strength: float | None = within(0.1, 10, "MPa")
    cut_threads: bool = False
    # Supplementary reinforcement: the legs beside each anchor in tension, and across each edge in shear
    tension_bars: int | None = within(1, 20)
    tension_bar_diameter: float | None = within(6, 16, "mm")
    tension_bar_length: float | None = within(20, 3000, "mm")
    shear_bars: int | None = within(1, 40)
    shear_bar_diameter: float | None = within(6, 16, "mm")
    shear_bar_length: float | None = within(20, 3000, "mm")
    shear_bar_depth: float | None = within(10, 500, "mm")
    bar_yield: float = within(200, 600, "MPa", default=400.0)
    bar_bond: Literal["good", "poor"] = "poor"
    bars_hooked: bool = False
    # Fire and corrosion
    fire_rating: Literal["F30", "F60", "F90", "F120"] | None = None
    corrosivity: Literal["C1", "C2", "C3", "C4", "C5"] | None = None
    outdoors: bool | None = None
    chlorides: bool = False
    plate_metal: Literal["steel", "aluminium", "stainless", "copper"] | None = None
    service_life: int = within(1, 200, "yr", default=50)
    # The loads
    sustained: float = within(0, 1, default=1.0)
    displacement_limit: float | None = within(0.01, 100, "mm")
    seismic_intensity: int | None = within(1, 12)
