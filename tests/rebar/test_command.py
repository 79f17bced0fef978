import pytest
from pytest import approx

from tests.support.jobs import SAMPLES, command, command_json, notes
from tests.support.printed import FAST_ENGINE, bookmarks, page_texts

BAR = 'diameter = 10\nconcrete = "C20/25"\nforce = 15\n'
EXTENSION = SAMPLES / "rebar" / "extension.toml"
ENGINE = ("--pdf-engine", FAST_ENGINE) if FAST_ENGINE else ()


@pytest.fixture
def saved(tmp_path):
    def save(text, encoding="utf-8"):
        path = tmp_path / "joint.toml"
        path.write_text(text, encoding=encoding)
        return path

    return save


def test_three_keys_give_one_object_on_safe_defaults(capsys, saved):
    found = command_json(capsys, "rebar", saved(BAR), "--no-pdf")
    # The handbook's 208, 142 and 473 mm in poor bond, all bars lapped, drilled pneumatically by hand.
    expected = {"lbd": 296.6, "lb_min": 202.6, "l0": 444.9, "l0_min": 303.8, "cover": 73.8, "mortar_ml": 22.4}
    assert {key: found[key] for key in expected} == approx(expected, abs=0.11)
    assert (found["hole"], found["verdict"]) == (14, "pass")
    assumed = ("fyk", "bond", "anchorage", "drilling", "no_guide", "exposure", "beam", "alphas")
    assert notes(found) >= {"rebar_no_fire_design", *(f"rebar_assumed_{name}" for name in assumed)}


def test_joints_take_the_top_level_keys_unless_they_give_their_own(capsys, saved):
    path = saved(BAR + 'bond = "good"\n[[joints]]\nbars = 10\n[[joints]]\nmark = "Б-2"\nforce = -15\n', "utf-16")
    first, second = command_json(capsys, "rebar", path, "--no-pdf")["joints"]
    assert (first["mark"], second["mark"]) == ("1", "Б-2")
    assert (first["lbd"], second["lbd"]) == approx((208, 284), abs=0.5)
    assert first["mortar_total_ml"] == approx(10 * 0.754 * 20.8, abs=0.2)
    assert "rebar_assumed_bond" not in notes(first)


def test_strict_fails_unless_every_joint_passes(capsys, saved):
    assert command(capsys, "rebar", saved(BAR), "--no-pdf", "--strict")[0] == 0
    assert command(capsys, "rebar", saved(BAR + "fyk = 600"), "--no-pdf", "--strict")[0] == 1
    assert command(capsys, "rebar", EXTENSION, "--no-pdf", "--strict")[0] == 1
    status, out, _ = command(capsys, "rebar", EXTENSION, "--no-pdf")
    assert status == 0 and "J-3: The bar does not fit" in out


@pytest.mark.parametrize(
    ("text", "said"),
    [
        ("", "the key 'diameter' is required"),
        (BAR + "laped = 50", "did you mean 'lapped'"),
        (BAR + "lapped = 0.5", "lapped: expected a percentage"),
        (BAR + "lapped = 150", "lapped: expected a number from 0 to 100"),
        (BAR + 'drilling = "diamond"', "drilling: expected one of hammer, pneumatic"),
        (BAR + "transverse_k = 0.08", "transverse_k: expected one of 0, 0.05, 0.1"),
        (BAR + "joints = []", "joints: expected 1 to 1000 joints"),
        (BAR + "[joints]\nforce = 1", "double brackets"),
        (BAR + "[[joints]]\n" * 1001, "joints: expected 1 to 1000 joints"),
        (BAR + "[[joints]]\n[[joints]]\nforce = nan", "joints[2].force: expected a finite number"),
        (BAR + '[[joints]]\nconcrete = "strong"', "joints[1].concrete: 'strong' is not a concrete class"),
        (BAR + 'mark = "A"\n[[joints]]\n[[joints]]', "joints[2]: the mark 'A' is already taken"),
        ("diameter = 10\n[[joints]]\nforce = 1", "joints[1]: the key 'concrete' is required"),
        ('[project]\nname = "A"\n' + BAR, "move it above [project]"),
        (BAR + '[project]\ncode = "sp513"', "project.code: bars are designed by the fischer handbook only"),
    ],
    ids=lambda text: text[-30:],
)
def test_bad_input_is_named_and_writes_nothing(capsys, saved, tmp_path, text, said):
    status, out, error = command(capsys, "rebar", saved(text), "--out", tmp_path / "out")
    assert (status, out) == (2, "")
    assert "joint.toml" in error and said in error
    assert not (tmp_path / "out").exists()


def test_the_report_lists_the_joints_and_calculates_each(capsys, tmp_path):
    found = command_json(capsys, "rebar", EXTENSION, "--out", tmp_path, *ENGINE)
    assert [joint["verdict"] for joint in found["joints"]] == ["pass", "pass", "fail"]
    path = tmp_path / "extension.report.pdf"
    pages = page_texts(path)
    assert "Warehouse extension" in pages[0] and "fire design of bars is not possible" in pages[0]
    assert "J-3 8 × Ø25 708 – 30 708 50 1224 fail" in pages[0]
    assert "The bar does not fit" in pages[bookmarks(path)["J-3: anchorage in compression"] - 1]


def test_joints_without_lengths_are_reported_in_the_file_s_language(capsys, saved, tmp_path):
    joints = '[[joints]]\nmark = "<b>{1}"\nforce = 99\n[[joints]]\nconcrete = "B10"\n[[joints]]\ndiameter = 18\n'
    path = saved(BAR + '[project]\nlanguage = "ru"\n' + joints, "cp1251")
    status, out, _ = command(capsys, "rebar", path, "--out", tmp_path, *ENGINE)
    text = " ".join(page_texts(tmp_path / "joint.report.pdf"))
    assert status == 0
    for said in ("<b>{1}", "Усилие 99 кН превышает", "Бетон B10 слабее", "Для Ø18"):
        assert said in out and said in text
