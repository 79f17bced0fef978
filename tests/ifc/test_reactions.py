import numpy as np
import pytest

import anchorbim
from anchorbim.core.errors import InputError
from anchorbim.ifc.model import open_model
from anchorbim.ifc.reactions import read_reactions
from sample_models.builder import SCHEMAS, RodShape, frame
from tests.support.analysis import Analysis
from tests.support.jobs import SLAB, check_named


def read(analysis):
    found = read_reactions(open_model(analysis.b.file()))
    assert all(note.message.text("en") != note.message.text("ru") for note in found.notes)
    return found.rows[0], [note.id for note in found.notes]


def vertical(rows):
    return dict(zip(rows.combinations, rows.values[:, 2].tolist(), strict=True))


@pytest.mark.parametrize("schema", SCHEMAS)
def test_reactions_become_actions_at_their_nodes(schema):
    a = Analysis(schema)
    a.reaction(a.group("ULS 1"), a.node("N7", (6000, 500, -150)), (1, 0, 50, 4, -5, 6))
    rows, notes = read(a)
    assert (rows.axes, rows.combinations, rows.targets, notes) == ("model", ["ULS 1"], ["N7"], [])
    assert rows.values.tolist() == [[-1, 0, -50, -4, 5, -6]]
    assert rows.positions.tolist() == [[6000, 500, -150]]


@pytest.mark.parametrize(("declared", "moment", "said"), [(True, 2000, []), (False, 2, ["ifc_no_moment_unit"])])
def test_units(declared, moment, said):
    a = Analysis(unit="mm", force_prefix=None)
    if declared:
        parts = (a.force, a.b.add("IfcSIUnit", UnitType="LENGTHUNIT", Name="METRE"))
        elements = [a.b.add("IfcDerivedUnitElement", Unit=unit, Exponent=1) for unit in parts]
        a.b.units.append(a.b.add("IfcDerivedUnit", Elements=elements, UnitType="TORQUEUNIT"))
    a.reaction(a.group("ULS"), a.node("N", (0, 0, 0)), (0, 0, 5000, 2e6))
    rows, notes = read(a)
    assert (rows.values[0].tolist(), notes) == (pytest.approx([0, 0, -5, -moment, 0, 0]), said)


def test_the_analysis_models_axes_and_a_nodes_own():
    """The analysis model's X is the building's Y; the second node's x is the analysis model's Y."""
    a = Analysis(at=frame((1000, 0, 0), x=(0, 1, 0)))
    group, turned = a.group("ULS"), a.b.axes(frame(x=(0, 1, 0)))
    a.reaction(group, a.node("A", (2000, 0, 0), ConditionCoordinateSystem=turned), (10, 0, 0, 3))
    a.reaction(group, a.node("B", (0, 0, 0), ConditionCoordinateSystem=turned), (10, 0, 0, 3), "LOCAL_COORDS")
    rows, _ = read(a)
    assert np.allclose(rows.positions, [(1000, 2000, 0), (1000, 0, 0)])
    assert np.allclose(rows.values, [(0, -10, 0, 0, -3, 0), (10, 0, 0, 3, 0, 0)])


def with_cases(a, linear=True):
    node, dead, wind = a.node("N", (0, 0, 0)), a.group("Dead", "LOAD_CASE"), a.group("Wind", "LOAD_CASE")
    a.reaction(dead, node, (0, 0, 100), linear=linear)
    a.reaction(wind, node, (0, 0, -80))
    return node, dead, wind


def test_cases_are_combined_by_the_models_factors():
    a = Analysis()
    node, dead, wind = with_cases(a)
    a.group("Uplift", parts=[(dead, 0.9), (wind, 1.5)])
    a.reaction(a.group("Solved", parts=[(dead, 1.35)]), node, (0, 0, 140))
    rows, notes = read(a)
    assert (vertical(rows), notes) == (pytest.approx({"Uplift": 30, "Solved": -140}), [])


def test_factors_as_ifc2x3_keeps_them():
    a = Analysis("IFC2X3")
    _, dead, wind = with_cases(a)
    groups = [
        a.group("", "LOAD_COMBINATION_GROUP", [(case, None)], factor) for case, factor in ((dead, 0.9), (wind, 1.5))
    ]
    a.group("Uplift", parts=[(group, None) for group in groups])
    assert vertical(read(a)[0]) == pytest.approx({"Uplift": 30})


def test_cases_that_cannot_be_combined_are_said_to_be_so():
    a = Analysis()
    _, dead, wind = with_cases(a, linear=False)
    a.group("Uplift", parts=[(dead, 0.9), (wind, 1.5)])
    rows, notes = read(a)
    assert vertical(rows) == {"Dead": -100, "Wind": 80}
    assert notes == ["ifc_reactions_of_cases", "ifc_combinations_lack_results"]


def test_a_reaction_on_a_physical_element_names_it():
    a = Analysis()
    plate = a.b.plate((200, 200), 10)
    a.reaction(a.group("ULS"), plate, (0, 0, 1))
    rows, _ = read(a)
    assert rows.targets == [plate.guid] and np.isnan(rows.positions).all()


def test_a_reaction_without_a_place_and_a_repeated_one_are_errors():
    a = Analysis()
    a.reaction(a.group("ULS"), None, (0, 0, 1))
    with pytest.raises(InputError, match="IfcStructuralPointReaction: this reaction has no usable position"):
        read(a)
    a = Analysis()
    group, node = a.group("ULS"), a.node("N3", (0, 0, 0))
    a.reaction(group, node, (0, 0, 1))
    a.reaction(group, node, (0, 0, 2))
    with pytest.raises(InputError, match="'N3' has two different reactions"):
        read(a)


def test_a_published_portal_frame_in_pounds_and_inches(shared_models):
    """100 lbf/in over half of a 192 in span: the supports take 9,600 lbf, and 9,600 · 144 lbf·in about the first."""
    (rows,) = read_reactions(open_model(shared_models / "analysis-portal-reactions.ifc")).rows
    force, span = 9600 * 4.44822e-3, 192 * 0.0254
    assert rows.positions[:, 0].tolist() == pytest.approx([0, 1000 * span])
    assert rows.values[:, 2].sum() == pytest.approx(-force, rel=1e-4)
    assert rows.values[:, 4].sum() - rows.values[1, 2] * span == pytest.approx(force * 0.75 * span, rel=1e-3)
    assert read_reactions(open_model(shared_models / "analysis-etabs-beam.ifc")).rows == ()


def test_nothing_passes_on_load_cases_until_they_are_combined(job):
    a = Analysis()
    with_cases(a)
    a.b.concrete(SLAB, 400)
    a.b.connection(anchor_name="HIT-RE 500 V3 + HIT-V 8.8", rod=RodShape(20, 300), plate=(300, 300, 40))
    project = job.file("p.toml", "[loads.combinations]\nUplift = { Dead = 0.9, Wind = 1.5 }")
    bare, combined = (anchorbim.check(a.b.file(), project=given)["connections"][0] for given in (None, project))
    assert (bare["verdict"], "ifc_cases_not_combined" in str(bare["notes"])) == ("unverified", True)
    assert (combined["verdict"], check_named(combined, "concrete_cone")["demand"]) == ("pass", pytest.approx(30))
