import ast
import re
import string
import tomllib
from collections import Counter
from pathlib import Path

import anchorbim
from anchorbim.core.messages import message, translations
from anchorbim.core.resources import CATALOG, TEMPLATES, TRANSLATIONS

SOURCES = [path.read_text(encoding="utf-8") for path in sorted(Path(anchorbim.__file__).parent.rglob("*.py"))]
NODES = [node for source in SOURCES for node in ast.walk(ast.parse(source))]


def fields(text):
    return {name for _, name, _, _ in string.Formatter().parse(text) if name}


def literal_calls():
    """The id and keywords of each `message("id", ...)` and `note(kind, "id", ...)`."""
    for node in NODES:
        if isinstance(node, ast.Call):
            place = {"message": 0, "note": 1}.get(getattr(node.func, "id", getattr(node.func, "attr", None)))
            if place is not None and len(node.args) > place and isinstance(node.args[place], ast.Constant):
                yield node.args[place].value, {keyword.arg for keyword in node.keywords}


def test_each_id_is_defined_once():
    ids = Counter(id for path in TRANSLATIONS.glob("*.toml") for id in tomllib.loads(path.read_text(encoding="utf-8")))
    assert [id for id, count in ids.items() if count > 1] == []


def test_both_languages_word_every_message_from_the_same_values():
    uneven = [id for id, texts in translations().items() if fields(texts["en"]) != fields(texts["ru"])]
    assert uneven == []


def test_every_message_in_the_code_is_worded_and_given_its_values():
    known = translations()
    assert [id for id, _ in literal_calls() if id not in known] == []
    assert [id for id, given in literal_calls() if None not in given and not fields(known[id]["en"]) <= given] == []


def test_no_wording_is_left_unused():
    others = (path for folder in (TEMPLATES, CATALOG) for path in folder.rglob("*.*") if path.parent != TRANSLATIONS)
    text = "\n".join([*SOURCES, *(path.read_text(encoding="utf-8", errors="ignore") for path in others)])
    words = set(re.findall(r"[\w-]+", text))
    families = tuple(set(re.findall(r"""["'`](\w+_)(?:\$?\{|["'] [~+])""", text)))
    assert [id for id in translations() if id not in words and not id.startswith(families)] == []


def test_values_stay_text_and_numbers_follow_the_language():
    said = message("wrong_value", value="{0} {x.y}", expected=message("expected_range", low=0.5, high=2.0, unit=""))
    assert said.text("en") == "expected a number from 0.5 to 2, found {0} {x.y}"
    assert "от 0,5 до 2" in said.text("ru")
