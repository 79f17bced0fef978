import re
from dataclasses import fields
from pathlib import Path

import pytest

from anchorbim.core.result import OTHER_CHECKS, STRENGTH_CHECKS
from anchorbim.core.settings import Settings
from tests.support.jobs import command_json

ROOT = Path(__file__).resolve().parents[1]
PAGES = {path: path.read_text(encoding="utf-8") for path in [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]}


def page(name):
    return PAGES[ROOT / "docs" / name]


def blocks(name, language):
    return re.findall(rf"```{language}\n(.*?)```", page(name), re.DOTALL)


def anchors(text):
    headings = re.findall(r"^#+ (.*)", text, re.MULTILINE)
    return {re.sub(r"[^\w\- ]", "", heading.lower()).replace(" ", "-") for heading in headings}


@pytest.mark.parametrize("example", blocks("api.md", "python"), ids=lambda example: "")
def test_the_examples_of_the_api_run(example, monkeypatch):
    monkeypatch.chdir(ROOT)
    assert "assert" in example
    exec(example, {})


def test_the_example_of_calc_passes(job, capsys):
    path = job.file("bracket.toml", blocks("calc.md", "toml")[0])
    assert command_json(capsys, "calc", path, "--no-pdf")["connections"][0]["verdict"] == "pass"


def test_every_link_leads_somewhere():
    broken = []
    for path, text in PAGES.items():
        for file, anchor in re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)\)", text):
            target = (path.parent / file).resolve() if file else path
            if not target.exists() or (anchor and anchor not in anchors(PAGES[target])):
                broken.append(f"{path.name}: {file}#{anchor}")
    assert broken == []


def test_the_readme_lists_every_page():
    readme = PAGES[ROOT / "README.md"]
    assert [path.name for path in PAGES if path.parent.name == "docs" and f"docs/{path.name}" not in readme] == []


def test_every_setting_and_check_is_documented():
    assert [key.name for key in fields(Settings) if f"`{key.name}`" not in page("settings.md")] == []
    assert [id for id in (*STRENGTH_CHECKS, *OTHER_CHECKS) if f"`{id}`" not in page("commands.md")] == []
