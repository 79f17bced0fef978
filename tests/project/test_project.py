import re
from pathlib import Path

import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from anchorbim.core.errors import InputError
from anchorbim.core.result import Heading
from anchorbim.loads import assign, read_loads
from anchorbim.project import holes_as_anchors, match_entries, read_project
from anchorbim.project.starter import write_loads, write_project
from tests.support.loads import anchorage, ids, write_text

DOCS = Path(__file__).parents[2] / "docs"
EXAMPLE = re.search(r"```toml\n(.*?)```", (DOCS / "project.md").read_text(encoding="utf-8"), re.DOTALL)[1]
GUID = "2O2Fr$t4X7Zf8NOew3FLOH"
PLATES = [
    anchorage("BP-1", guid=GUID),
    anchorage("BP-3/A-1", guid=GUID.lower(), own=("BP-3",)),
    anchorage("P[1]"),
    anchorage("P1", own=("PL20*350",)),
    anchorage("PL20x350"),
]


@pytest.fixture
def read(tmp_path):
    return lambda text, encoding="utf-8": read_project(write_text(tmp_path, text, encoding, "project.toml"))


def test_the_later_entry_wins_key_by_key(read):
    project = read(EXAMPLE)
    assert (project.code, project.language, project.defaults) == ("sp513", "ru", {"concrete": "B25"})
    matched = match_entries(project, PLATES)
    assert [own["h_ef"].value if own else None for own in matched.settings] == [300, 350, None, None, None]
    assert [given.provenance.detail for given in matched.settings[1].values()] == ["BP-*", "BP-3"]
    assert ids(matched.notes) == ["entry_unmatched"]
    assert "connections[2] is not used: 'BP-4'" in matched.notes[0].message.text()


@pytest.mark.parametrize(
    ("match", "expected"),
    [
        *((GUID, [0]), (GUID.lower(), [1]), (GUID.upper(), []), ("вр-1", [0]), ("BP-?", [0]), ("*-1", [0, 1])),
        *(("P[1]", [2]), ("P[*", [2]), ("P[12]", []), ("PL20*350", [3]), ("P*", [2, 3, 4]), ("??", [3])),
        *(("PLA*", [0, 1, 2, 3, 4]), ("*", [0, 1, 2, 3, 4]), ("BP", []), ("BP.1", [])),
    ],
)
def test_matching(read, match, expected):
    matched = match_entries(read(f"[[connections]]\nmatch = '{match}'\ncracked = false"), PLATES)
    assert [index for index, own in enumerate(matched.settings) if own] == expected
    assert bool(matched.notes) == (not expected)


def test_holes_as_anchors(read):
    assert holes_as_anchors(read(EXAMPLE)) is None
    entry = "[[connections]]\nmatch = '{}'\nholes_as_anchors = {}\n"
    decide = holes_as_anchors(read(entry.format("BP-*", "true") + entry.format(GUID, "false")))
    assert [decide(names) for names in (("a", "BP-1"), (GUID, "BP-2"), ("b", "P1"))] == [True, False, False]


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1251"])
def test_other_tables(read, tmp_path, encoding):
    (tmp_path / "знак.png").touch()
    lines = ["[project]", "name = 'Склад'", "revision = 2", "date = 2025-03-01", "[factors]", "gamma_c = 1.4"]
    project = read("\r\n".join([*lines, "[model]", "concrete = 'Ф*'", "[report]", "logo = '.\\знак.png'"]), encoding)
    assert project.heading == Heading("Склад", "2", "2025-03-01")
    assert (project.factors, project.concrete_elements) == ({"gamma_c": 1.4}, ("Ф*",))
    assert project.logo == tmp_path / "знак.png"


@pytest.mark.parametrize(
    ("text", "said"),
    [
        ("[default]", "did you mean 'defaults'"),
        ("concrete = 'B25'", "belongs under a line [defaults]"),
        ("[project]\nlanguage = 'de'", "project.language: expected one of en, ru"),
        ("[defaults]\nconcrete = 'С245'", "defaults.concrete: 'С245' is not a concrete class"),
        ("[defaults]\nh_ef = nan", "defaults.h_ef: expected a finite number"),
        ("[defaults]\nh_ef = 0.3", "from 20 to 3000 mm"),
        ("[defaults]\nsustained = 0,6", "line 2"),
        ("[defaults]\ncracked = 'no'", "true or false"),
        ("[[connections]]\nmatch = 'A'\nhef = 100", "connections[1]: unknown key 'hef'; did you mean 'h_ef'"),
        ("[[connections]]\nmach = 'A'", "did you mean 'match'"),
        ("[[connections]]\nh_ef = 100", "'match' is required"),
        ("[[connections]]\nmatch = ' '", "connections[1].match: give a mark"),
        ("[factors]\ngamma_c = 0", "factors.gamma_c"),
        ("[report]\nlogo = 'none.png'", "report.logo: 'none.png' does not exist"),
        ("[loads]\nforce_unit = 'kNm'", "loads.force_unit: unknown unit"),
        ("[loads.columns]\nFzz = 'F3'", "did you mean 'Fz'"),
        ("[loads.columns]\nFz = ['a', 'b']", "one column"),
        ("[loads.kinds]\nshort = 'S*'", "did you mean 'short-term'"),
        ("[loads.combinations]\nA = {}", "at least one load case"),
    ],
)
def test_refusals(read, text, said):
    with pytest.raises(InputError, match=f"project.toml: .*{re.escape(said)}"):
        read(text)


@settings(max_examples=200, suppress_health_check=[HealthCheck.function_scoped_fixture])
@given(
    st.integers(0, len(EXAMPLE)), st.integers(0, 8), st.sampled_from([*"[]\"'=.\n#0*", "{}", "[]", "true", "9" * 400])
)
def test_a_damaged_file_gives_a_project_or_a_clear_error(read, at, length, piece):
    try:
        assert len(match_entries(read(EXAMPLE[:at] + piece + EXAMPLE[at + length :]), PLATES).settings) == len(PLATES)
    except InputError as error:
        assert "project.toml" in error.text("ru")


ODD_MARKS = ["БП-1", 'a "b" \\ c', "x,y;z", "=1+1", "-5", "'=a", "@cmd", "a\n[defaults]\ncracked = false", "#1", "\x7f"]


@pytest.mark.parametrize("language", ["en", "ru"])
def test_the_starter_project_reads_back_and_sets_nothing(tmp_path, language):
    plates, path = [anchorage(mark) for mark in ODD_MARKS], tmp_path / "project.toml"
    write_project(path, plates, ODD_MARKS[7], language)
    project = read_project(path)
    assert (project.heading.name, project.language, project.defaults) == (ODD_MARKS[7], language, {})
    assert [(entry.match, entry.values) for entry in project.entries] == [((mark,), {}) for mark in ODD_MARKS]
    path.write_text(re.sub(r'(?m)^# (?=\w+ = (?!""))', "", path.read_text(encoding="utf-8")), encoding="utf-8")
    assert read_project(path).defaults.keys() == {"concrete", "anchor", "cracked", "dense_rebar", "edge_rebar", "gap"}


@pytest.mark.parametrize(("language", "separator"), [("en", ","), ("ru", ";")])
def test_the_starter_table_gives_no_loads_until_it_is_filled(tmp_path, language, separator):
    plates, path = [anchorage(mark) for mark in ODD_MARKS], tmp_path / "loads.csv"
    write_loads(path, plates, language)
    text = path.read_text(encoding="utf-8")
    assert not re.search(r'(?m)^"?[=+@-]', text)
    table = read_loads(path)
    assert "load_table_unfilled" in ids(table.notes)
    assert not any(map(len, assign(table.rows, plates).loads))
    path.write_text(text.replace(f"ULS 1{separator}", f"ULS 1{separator}5", len(plates) - 1), encoding="utf-8")
    loads = assign(read_loads(path).rows, plates).loads
    assert [own.values.tolist() for own in loads] == [*[[[5, 0, 0, 0, 0, 0]]] * (len(plates) - 1), []]
