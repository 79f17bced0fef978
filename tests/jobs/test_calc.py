import pytest

from anchorbim.codes import CODES
from tests.support.jobs import SAMPLES, check_named, command, command_json

BRACKET = (SAMPLES / "calc" / "r172.toml").read_text(encoding="utf-8")


@pytest.mark.parametrize("code", CODES)
def test_each_code_has_an_example_that_passes(capsys, code):
    results = command_json(capsys, "calc", SAMPLES / "calc" / f"{code}.toml", "--no-pdf")
    assert (results["code"], results["connections"][0]["verdict"]) == (code, "pass")


def test_edges_and_an_outline_give_the_published_figure(job, capsys):
    outline = BRACKET.replace("edges = { top = 80 }", "outline = [[-2e3, -2e3], [2e3, -2e3], [2e3, 180], [-2e3, 180]]")
    for text in (BRACKET, outline):
        (found,) = command_json(capsys, "calc", job.file("c.toml", text), "--no-pdf")["connections"]
        assert check_named(found, "concrete_cone")["characteristic"] == pytest.approx(49.40, rel=0.002)


def test_calc_prints_every_check_and_writes_its_report(job, capsys):
    status, out, _ = command(capsys, "calc", job.file("c.toml", BRACKET), "--lang", "ru")
    assert (status, "0,63" in out) == (0, True)
    assert (job.folder / "c.report.pdf").read_bytes().startswith(b"%PDF")


@pytest.mark.parametrize(
    ("old", "new", "place"),
    [
        ("[-75, -100]", "[-175, -100]", "plate.anchors"),
        ("[-75, -100]", "[75, -100]", "plate.anchors"),
        ("thickness = 200", "thickness = 0.2", "base.thickness"),
        ("thickness = 200", "", "thickness"),
        ("edges = { top = 80 }", "outline = [[0, 0], [9, 0], [9, 9]]", "base.outline"),
        ("Vy = -4", "Vz = -4", "loads[1]"),
        ("Vy = -4", "Vy = nan", "loads[1].Vy"),
        ("[[loads]]", '[[loads]]\ncombination = "ULS 1"\n[[loads]]', "loads[2]"),
    ],
)
def test_a_fault_is_named_with_its_place(job, capsys, old, new, place):
    status, _, error = command(capsys, "calc", job.file("c.toml", BRACKET.replace(old, new)))
    assert (status, "c.toml" in error, place in error) == (2, True, True)
