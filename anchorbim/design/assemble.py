"""Puts a measured anchorage, its settings and its loads together into what a code checks."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

from anchorbim.catalog import Catalog
from anchorbim.codes.fixture import GROUT_STRENGTH
from anchorbim.core.anchorage import Anchorage
from anchorbim.core.connection import Connection
from anchorbim.core.loads import Loads
from anchorbim.core.messages import message
from anchorbim.core.notes import MEASURED, Note, Provenance, note
from anchorbim.core.settings import Settings
from anchorbim.design.base import in_tested_base
from anchorbim.design.concrete import ChosenConcrete, choose_concrete, implied_code
from anchorbim.design.geometry import embedded, stands_off, with_cores_filled, with_joints_as_edges
from anchorbim.design.layers import Layers, contradiction
from anchorbim.design.product import choose_product
from anchorbim.finding.bars import bar_spacing
from anchorbim.materials.steel import read_steel
from anchorbim.project.entries import Given


@dataclass(frozen=True, slots=True, eq=False)
class Brief:
    """All that is known of one connection."""

    anchorage: Anchorage
    layers: Layers
    loads: Loads
    notes: tuple[Note, ...] = ()


def assemble(
    briefs: Sequence[Brief], code: str | None, factors: Mapping[str, float], catalog: Catalog
) -> tuple[str, list[Connection]]:
    """The code, which the concrete classes imply where none is given, and the connections."""
    code, connections = without_products(briefs, code, factors)
    return code, [_with_product(each, brief.layers, catalog) for each, brief in zip(connections, briefs, strict=True)]


def without_products(
    briefs: Sequence[Brief], code: str | None, factors: Mapping[str, float]
) -> tuple[str, list[Connection]]:
    concretes = [choose_concrete(brief.anchorage.hosts, brief.layers) for brief in briefs]
    code = code or implied_code(chosen.concrete for chosen in concretes)
    return code, [_connection(*pair, code, factors) for pair in zip(briefs, concretes, strict=True)]


def _connection(brief: Brief, chosen: ChosenConcrete, code: str, factors: Mapping[str, float]) -> Connection:
    anchorage, modelled = brief.anchorage, _modelled(brief.anchorage)
    given = _settings(brief, modelled) | ({"concrete": chosen.given} if chosen.given else {})
    settings = Settings(**{key: each.value for key, each in given.items()})
    notes = [*brief.notes, *chosen.notes]
    if not len(brief.loads):
        notes.append(note("unverified", "no_loads"))
    depth, drawn = settings.embedment, anchorage.rod.embedment
    if depth and drawn and depth > drawn + 1:
        notes.append(contradiction(given["embedment"], message("longer_rod", given=depth, modelled=round(drawn))))
    if depth:
        anchorage = embedded(anchorage, depth)
    if settings.solid_concrete:
        anchorage = with_cores_filled(anchorage)
    if settings.joints == "edge":
        anchorage = with_joints_as_edges(anchorage)
    provenance = {key: each.provenance for key, each in given.items()}
    return Connection(anchorage, code, None, chosen.concrete, brief.loads, settings, factors, provenance, tuple(notes))


def _modelled(anchorage: Anchorage) -> dict[str, Given]:
    """The settings that the model itself gives."""
    modelled = {}
    if anchorage.grouted and stands_off(anchorage):
        modelled["gap"] = Given("grout", MEASURED)
    # A strong grout is left as a condition of the result, since another in the same gap may state nothing.
    if anchorage.grout_strength is not None and anchorage.grout_strength < GROUT_STRENGTH:
        modelled["grout_strength"] = Given(float(anchorage.grout_strength), Provenance("model", "Material"))
    if bars := bar_spacing(anchorage):
        # The codes agree on 150 mm, and on 100 mm for thin bars; they differ on whether Ø10 is thin.
        sparse = bars.spacing > 149.5 or (bars.spacing > 99.5 and bars.diameter < 9.5)
        modelled["dense_rebar"] = Given(not sparse, MEASURED)
    return modelled


def _settings(brief: Brief, modelled: Mapping[str, Given]) -> dict[str, Given]:
    layers = brief.layers
    defaults = {key: given for key, given in layers.defaults.items() if not _answered(brief.anchorage, key)}
    return {**defaults, **modelled, **layers.decisions, **layers.flags}


def _answered(anchorage: Anchorage, key: str) -> bool:
    """Whether the model leaves no gap for a default to fill."""
    match key:
        case "anchor" | "concrete":
            return True  # each is weighed against the model where it is chosen
        case "h_ef" | "embedment":
            return anchorage.rod.embedment is not None
        case "head" | "head_size" | "head_thickness":
            return anchorage.rod.end in ("headed", "hooked")
        case "plate_steel":
            return any(read_steel(hint.text) for hint in anchorage.plate.hints)
    return False


def _with_product(connection: Connection, layers: Layers, catalog: Catalog) -> Connection:
    chosen = choose_product(connection, layers, catalog)
    if chosen.product and (tested := chosen.product.passport) and tested.base != "concrete":
        connection = in_tested_base(connection, layers, tested)
        chosen = choose_product(connection, layers, catalog)
    anchorage, settings, provenance = connection.anchorage, connection.settings, connection.provenance
    if chosen.given:
        settings = replace(settings, anchor=chosen.given.value)
        provenance = {**provenance, "anchor": chosen.given.provenance}
    return replace(
        connection,
        anchorage=anchorage if chosen.rod is anchorage.rod else replace(anchorage, rod=chosen.rod),
        product=chosen.product,
        settings=settings,
        provenance=provenance,
        notes=(*connection.notes, *chosen.notes),
    )
