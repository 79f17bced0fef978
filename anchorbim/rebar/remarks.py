"""Where a joint leaves the handbook's data, what was assumed for it, and what its design asks of the site."""

from collections.abc import Iterator

from anchorbim.core.concrete import Concrete
from anchorbim.core.messages import message
from anchorbim.core.notes import Note, note
from anchorbim.core.result import round_up
from anchorbim.materials.concrete import Unsuitable, read_concrete
from anchorbim.rebar import handbook
from anchorbim.rebar.joint import Figures, Joint


def bond_class(joint: Joint) -> tuple[int | None, list[Note]]:
    """The f_ck of the column of table 5.6 that the concrete reaches, if any."""
    concrete = read_concrete(joint.concrete)
    if not isinstance(concrete, Concrete):
        cause = concrete.reason if isinstance(concrete, Unsuitable) else None
        return None, [Note("unverified", cause or message("not_a_concrete_class", text=joint.concrete))]
    f_ck = max((column for column in handbook.BOND_STRENGTH if column <= concrete.f_ck), default=None)
    if f_ck is None:
        return None, [note("unverified", "rebar_concrete_too_weak", concrete=concrete.name)]
    name = handbook.BOND_STRENGTH[f_ck][0]
    if concrete.f_ck > max(handbook.BOND_STRENGTH):
        return f_ck, [note("warning", "rebar_concrete_capped", concrete=concrete.name, name=name)]
    return f_ck, [] if concrete.name == name else [note("info", "rebar_concrete_as", concrete=concrete.name, name=name)]


def scope(joint: Joint, given: frozenset[str]) -> Iterator[Note]:
    """What holds even for a joint that gets no lengths."""
    if joint.diameter not in handbook.HOLES:
        yield note("unverified", "rebar_diameter_not_covered", diameter=joint.diameter, sizes=tuple(handbook.HOLES))
    low, high = handbook.YIELD_RANGE
    if not low <= joint.fyk <= high:
        yield note("unverified", "rebar_steel_not_covered", fyk=joint.fyk, low=low, high=high)
    if "fyk" not in given:
        yield note("assumption", "rebar_assumed_fyk", fyk=joint.fyk)
    if joint.fire_rating:
        yield note("unverified", "rebar_fire_asked", rating=joint.fire_rating)
    else:
        yield note("info", "rebar_no_fire_design")


def cautions(joint: Joint, depth: float) -> Iterator[Note]:
    if joint.is_lap and joint.end_cover is None:
        # A depth still to be chosen can take the cover in; one that is fixed cannot be passed without it.
        fixed = joint.embedment is not None or joint.thickness is not None
        yield note("unverified" if fixed else "warning", "rebar_end_cover_missing")
    if depth > handbook.LONGEST_TABULATED:
        yield note("warning", "rebar_deep_hole", limit=handbook.LONGEST_TABULATED)


def assumptions(joint: Joint, given: frozenset[str]) -> Iterator[Note]:
    if "bond" not in given:
        yield note("assumption", "rebar_assumed_bond")
    if "lapped" not in given:
        yield note("assumption", "rebar_assumed_anchorage")
    if "drilling" not in given:
        yield note("assumption", "rebar_assumed_drilling")
    if "drilling_guide" not in given:
        yield note("assumption", "rebar_assumed_no_guide")
    if not given & {"exposure", "exposure_cover"}:
        yield note("assumption", "rebar_assumed_exposure")
    if "member" not in given:
        yield note("assumption", "rebar_assumed_beam")
    unknown = {
        "α2": joint.cover is None or joint.spacing is None,
        "α3": not given >= {"transverse_area", "transverse_k"},
        "α5": "pressure" not in given,
    }
    if not joint.compressed and any(unknown.values()):
        yield note("assumption", "rebar_assumed_alphas", factors=tuple(name for name in unknown if unknown[name]))


def conditions(joint: Joint, figures: Figures) -> Iterator[Note]:
    """What the file does not say of the member is required of it."""
    if joint.cover is None and figures.cover:
        yield note("condition", "rebar_needs_cover", cover=round_up(figures.cover, 0))
    if joint.thickness is None and figures.thickness:
        yield note("condition", "rebar_needs_thickness", thickness=round_up(figures.thickness, 0))
    if joint.spacing is None and figures.spacing:
        yield note("condition", "rebar_needs_spacing", spacing=round_up(figures.spacing, 0))
    if joint.transverse_area is None and figures.transverse_area:
        yield note("condition", "rebar_needs_transverse", area=round_up(figures.transverse_area, 0))
    if joint.transverse_area:
        yield note("condition", "rebar_transverse_within_length")
    if joint.needs_links:
        yield note("condition", "rebar_links_in_compression", reach=4 * joint.diameter)
    if joint.is_lap:
        yield note("condition", "rebar_existing_bar")
    if joint.is_lap and joint.lap_distance is None:
        yield note("condition", "rebar_needs_close_lap", distance=4 * joint.diameter)
    yield note("condition", "rebar_load_path")
    yield note("condition", "rebar_rough_joint")
    yield note("condition", "rebar_installation")
    if figures.mortar_ml is not None:
        yield note("info", "rebar_mortar_is_net")
