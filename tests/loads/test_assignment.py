import numpy as np
import pytest
from scipy.spatial.transform import Rotation

from anchorbim.core.anchorage import Ref
from anchorbim.core.errors import InputError
from anchorbim.core.loads import LoadRows
from anchorbim.loads import LoadOptions, assign, read_loads
from tests.support.loads import FLOOR, SOFFIT, WALL_FACING_X, anchorage, ids, write_text

GUID = "2O2Fr$t4X7Zf8NOew3FLOH"
PLATES = [
    anchorage("BP/A-1", (0, 0, 0), own=("BP",), guid=GUID, member=Ref("column 1", "COLUMN", "K1")),
    anchorage("BP/A-2", (6000, 0, 0), own=("BP",), guid=GUID.lower(), member=Ref("column 2", "COLUMN", "K2")),
    anchorage("12", (6400, 0, 0)),
]


@pytest.fixture
def run(tmp_path):
    def run(text, plates=PLATES, **keys):
        options = LoadOptions(**keys)
        return assign(read_loads(write_text(tmp_path, text), options).rows, plates, options)

    return run


def tension(assignment):
    return [dict(zip(loads.names, loads.values[:, 0], strict=True)) for loads in assignment.loads]


def loaded(assignment):
    return [index for index, loads in enumerate(assignment.loads) if len(loads)]


@pytest.mark.parametrize(
    ("axes", "expected"),
    [(FLOOR, [3, 1, 2, 4, 5, 6]), (SOFFIT, [-3, 1, -2, 4, -5, -6]), (WALL_FACING_X, [1, 2, 3, 5, 6, 4])],
)
@pytest.mark.parametrize(("are", "sign"), [("actions", 1), ("reactions", -1)])
def test_model_axes_become_local_actions(run, axes, expected, are, sign):
    assignment = run("connection,Fx,Fy,Fz,Mx,My,Mz\nA,1,2,3,4,5,6", [anchorage("A", axes=axes)], are=are)
    assert assignment.loads[0].values.tolist() == [[sign * value for value in expected]]


def test_turning_plate_and_loads_together_changes_nothing():
    N, Vx, Vy, Mx, My, T = local = [1.0, -2, 3, 4, 5, -6]
    for turn in Rotation.random(10, 1):
        values = np.array([[*turn.apply([Vx, Vy, N]), *turn.apply([Mx, My, T])]])
        rows = LoadRows("model.ifc", "model", values, ["1"], ["ultimate"], ["A"])
        (loads,) = assign([rows], [anchorage("A", axes=turn.apply(np.eye(3)))]).loads
        assert loads.values[0] == pytest.approx(local)


def test_a_tables_rounding_gives_a_pull_on_a_skew_wall_no_shear(run):
    wall = anchorage("A", axes=Rotation.from_euler("z", 30, degrees=True).apply(WALL_FACING_X))
    table = "connection,combination,Fx,Fy,Fz\nA,rounded,8.66,5,0\nA,slight,866.03,500,0.02"
    (loads,) = run(table, [wall], are="actions").loads
    assert loads.values[:, 0] == pytest.approx([10, 1000], abs=0.01)
    assert loads.values[:, 1:3].tolist() == [[0, 0], [0, pytest.approx(0.02)]]


def test_local_columns_are_never_reactions(run):
    assert tension(run("connection,combination,N\n12,a,5", are="actions"))[2] == {"a": 5}
    with pytest.raises(InputError, match="cannot be reactions"):
        run("connection,N\n12,5", are="reactions")


def test_the_flag_overrides_the_project(tmp_path):
    table = read_loads(write_text(tmp_path, "connection,Fz\nA,5"), LoadOptions(are="actions"), "reactions")
    assert table.rows[0].values[0, 2] == -5


def test_mapping_with_a_sign_and_a_unit(run):
    mapping = {"columns": {"connection": ("Base",), "N": ("-Nz",)}, "force_unit": "tf", "ignore": ("Qz",)}
    assert tension(run("Base,case,Nz,Qz\n12,a,2,7", **mapping))[2] == {"a": pytest.approx(-19.6133)}
    with pytest.raises(InputError, match="no column is headed '-Nz'"):
        run("Base,case,N,Vx\n12,a,2,7", **mapping)


@pytest.mark.parametrize(
    ("name", "expected"),
    [
        *(("BP/A-1", [0]), ("вр/а-2", [1]), ("BP", [0, 1]), (GUID, [0]), (GUID.lower(), [1]), (GUID.upper(), [])),
        *(("K2", [1]), ("column 1", [0]), ("Column", [0, 1]), ("*", [0, 1, 2]), ("BP/*", [0, 1]), ("BP/A", [])),
    ],
)
def test_rows_find_their_connections(run, name, expected):
    assignment = run(f"connection,N\n{name},-1")
    assert loaded(assignment) == expected
    assert ids(assignment.run_notes) == ([] if expected else ["load_rows_unmatched"])


def test_unmatched_rows_are_listed_with_the_nearest_mark(run):
    notes = run("connection,N\nBP/A-7,1\nBP/A-7,2\n" + "".join(f"x{n},1\n" for n in range(60))).run_notes
    assert "(2, from row 2) are not used. The nearest mark is 'BP/A-" in notes[0].message.text()
    assert "x59" in notes[-1].message.text()


def test_a_member_between_two_plates_is_pointed_out(run):
    plates = [anchorage(mark, member=Ref("beam", "B1")) for mark in "AB"]
    assert [ids(notes) for notes in run("connection,N\nB1,1", plates).notes] == [["load_member_has_several_plates"]] * 2
    assignment = run("connection,N\nB1,1", [*plates, anchorage("B1")])
    assert (loaded(assignment), ids(assignment.notes[0])) == ([2], ["load_name_taken_by_plate"])


def test_star_rows_are_further_combinations(run):
    assignment = run("connection,combination,N\n*,a,-1\n12,b,2\nK1,a,3")
    assert tension(assignment) == [{"a": 3, "a (*)": -1, "a + *": 2}, {"a": -1}, {"a": -1, "b": 2}]
    assert ids(assignment.notes[0]) == ["load_star_same_name"]


@pytest.mark.parametrize("again", ["BP", "K1", GUID])
def test_a_combination_with_other_values_is_an_error(run, again):
    with pytest.raises(InputError, match=r"loads.csv: row 4, column Vx: combination 'a' of BP/A-1 .*row 2"):
        run(f"connection,combination,N,Vx\nBP,a,1,2\nBP,b,1,2\n{again},a,1,3")


def test_one_name_under_two_kinds_or_in_two_files_stays_apart(run):
    (loads,) = run("connection,combination,kind,N\n12,1,ultimate,3\n12,1,long-term,2", PLATES[2:]).loads
    assert (loads.names, loads.kinds) == (("1", "1 (long-term)"), ("ultimate", "long-term"))
    tables = [LoadRows(file, "local", np.full((1, 6), n), ["1"], ["ultimate"], ["12"]) for n, file in enumerate("ab")]
    assert tension(assign(tables, PLATES[2:])) == [{"1": 0, "1 (b)": 1}]


@pytest.mark.parametrize(
    ("rows", "expected", "notes"),
    [
        (",10,-20,0", [0], {}),
        (",0,0,-200", [0], {0: "load_support_offset"}),
        (",0,0,400", [], {}),
        (",6040,0,0", [1], {}),
        (",6180,0,0", [], {1: "load_support_ambiguous", 2: "load_support_ambiguous"}),
        ("K2,6220,0,0", [1], {1: "load_support_offset"}),
        ("K2,0,0,0", [], {0: "load_support_ambiguous", 1: "load_support_ambiguous"}),
        ("12,0,0,0", [0], {}),
        ("BP,0,0,0", [0], {}),
        ("K1,,,", [0], {}),
        ("1,0,0,0,-1\n2,100,0,0", [0], {0: "load_several_supports"}),
    ],
)
def test_positions(run, rows, expected, notes):
    assignment = run(f"node,X,Y,Z,N\n{rows},-1")
    assert loaded(assignment) == expected
    assert {index: ids(own)[0] for index, own in enumerate(assignment.notes) if own} == notes
    assert ids(assignment.run_notes) == ([] if expected or notes else ["load_rows_unmatched"])


def test_positions_in_plan_in_metres_and_at_the_member(run):
    assert loaded(run("X [m],Y [m],N\n6,0,1", [anchorage("A", (6000, 0, -900))])) == [0]
    assert loaded(run("X,Y,Z,N\n0,200,0,1", [anchorage("A", axes=WALL_FACING_X, centroid=(200, 0))], tolerance=5)) == [
        0
    ]
    assert "In metres" in run("X,Y,Z,N\n6,0,0,1", PLATES[1:]).run_notes[0].message.text()


def test_the_tables_axes_may_be_moved_and_turned(run):
    assignment = run("X,Y,Z,Fx,Mx\n0,-5000,100,2,3", are="actions", origin=(1000, 0, -100), rotation=90)
    assert assignment.loads[1].values[0] == pytest.approx([0, 0, 2, 0, 3, 0])


CASES = {"combinations": {"ULS": {"G": 0.9, "W": 1.5}, "SLS": {"G": 1.0}}, "kinds": {"long-term": ("sls*",)}}


def test_load_cases_are_combined(run):
    text = "connection,case,N\nK1,G,-100\nK1,w,80\nK2,G,-10\n*,G,-10\n12,W,2\n12,Other,7"
    assignment = run(text, **CASES)
    assert tension(assignment) == [
        {"ULS": 21, "SLS": -110},
        {"ULS": -18, "SLS": -20},
        {"ULS": -6, "SLS": -10, "Other": 7},
    ]
    assert assignment.loads[0].kinds == ("ultimate", "long-term")
    assert [[note.kind for note in notes] for notes in assignment.notes] == [[], ["unverified"], []]
    assert ids([*assignment.run_notes, *assignment.notes[1]]) == ["load_cases_not_combined", "load_cases_missing"]


def test_a_case_is_never_counted_twice_nor_absent(run):
    assert tension(run("connection,case,N\n12,G,10\n12,g,10\n12,W,0", **CASES))[2] == {"ULS": 9, "SLS": 10}
    with pytest.raises(InputError, match="no row has the load case 'W'"):
        run("connection,case,N\n12,G,10\n12,Wind,1", **CASES)


@pytest.mark.parametrize(
    ("axes", "warning"),
    [
        (FLOOR, "load_signs_bases_in_uplift"),
        (SOFFIT, "load_signs_hangers_pressed"),
        (WALL_FACING_X, "load_signs_brackets_lifted"),
    ],
)
def test_reversed_signs(run, axes, warning):
    plates = [anchorage(mark, axes=axes) for mark in "AB"]
    weights = "connection,combination,Fz\nA,1,100\nB,1,80\n"
    assert ids(run(weights, plates, are="actions").run_notes) == [warning]
    assert not run(weights, plates, are="reactions").run_notes
    assert not run(weights + "B,2,-5", plates, are="reactions").run_notes


def test_too_many_pairs_are_refused(run):
    with pytest.raises(InputError, match="limit of 20000000"):
        run("connection,N\n" + "*,1\n" * 20_001, PLATES[:1] * 1000)
