import codecs
import hashlib
import random
import re
import zipfile

import ifcopenshell
import pytest

from anchorbim.core.errors import InputError
from anchorbim.ifc import source
from anchorbim.ifc.inputs import read_inputs
from anchorbim.ifc.model import open_model
from sample_models.builder import SCHEMAS, UNITS, Builder
from tests.support.annotated import anchorage_of, checked, floor, result_of

RUSSIAN = "Бетон кл. В25 «тяжёлый» №1"
END = "ENDSEC;\nEND-ISO-10303-21;\n"


@pytest.fixture
def text():
    return floor()[0].text()


@pytest.fixture
def opened(tmp_path):
    def save_and_open(content, name="model.ifc"):
        path = tmp_path / name
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return open_model(path)

    return save_and_open


def refusal(action, *arguments):
    with pytest.raises(InputError) as caught:
        action(*arguments)
    assert caught.value.text("en") != caught.value.text("ru")
    return caught.value


def materials(model):
    return [material.Name for material in model.file.by_type("IfcMaterial")]


def zipped(path, **members):
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in members.items():
            archive.writestr(name, content)
    return path


@pytest.mark.parametrize("schema", SCHEMAS)
@pytest.mark.parametrize("unit", UNITS)
def test_every_schema_and_length_unit(opened, schema, unit):
    text = Builder(schema, unit).text()
    model = opened(text, "Склад № 4.ifc")
    assert (model.file.schema, model.mm, model.notes) == (schema, UNITS[unit], ())
    assert (model.name, model.stem) == ("Склад № 4.ifc", "Склад № 4")
    assert model.sha256 == hashlib.sha256(text.encode()).hexdigest()


@pytest.mark.parametrize("declared", ["IFC4X3", "IFC4X3_RC3", "IFC4X3_ADD1", "IFC4X3_TC1", "ifc4x3_add2"])
def test_editions_of_a_schema_are_read_and_keep_their_name(opened, tmp_path, declared):
    b, _, (made,) = floor("IFC4X3")
    assert opened(b.text().replace("IFC4X3_ADD2", declared)).file.schema == "IFC4X3"
    copy = checked(tmp_path / "model.ifc", tmp_path / "out.ifc", result_of(anchorage_of(made)))
    assert f"FILE_SCHEMA(('{declared}'))" in copy.text


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "cp1251"])
@pytest.mark.parametrize("newline", ["\n", "\r\n"])
def test_raw_letters_survive_into_the_annotated_model(opened, tmp_path, encoding, newline):
    b, _, (made,) = floor()
    model = opened(b.text().replace("Concrete B25", RUSSIAN).replace("\n", newline).encode(encoding))
    assert RUSSIAN in materials(model)
    assert model.notes == ()
    checked(tmp_path / "model.ifc", tmp_path / "out.ifc", result_of(anchorage_of(made)))
    assert ifcopenshell.open(tmp_path / "out.ifc").by_type("IfcMaterial")[0].Name == RUSSIAN
    assert set(re.findall(b"\r?\n", (tmp_path / "out.ifc").read_bytes())) == {newline.encode()}


@pytest.mark.parametrize(
    ("written", "meant"),
    [
        (r"\X2\04110435\X0\ 25", "Бе 25"),
        (r"b\X\E9ton", "béton"),
        (r"a\\b", "a\\b"),
        (r"C:\Temp\Новая", r"C:\Temp\Новая"),
        ("it''s = #1; 😀", "it's = #1; 😀"),
    ],
)
def test_escapes_and_stray_backslashes(opened, text, written, meant):
    model = opened(text.replace("Concrete B25", written))
    assert (materials(model)[0], model.notes) == (meant, ())


def test_a_file_cut_anywhere_is_refused(opened, text):
    cuts = [*[found.end() for found in re.finditer("\n", text)][:-1:7], len(text) - 3, len(text) - 19, 500]
    assert {refusal(opened, text[:cut]).cause.id for cut in cuts} == {"ifc_truncated"}


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"", "ifc_not_step"),
        (b"connection,N\nP1,5\n", "ifc_not_step"),
        (b'<?xml version="1.0"?><ifcXML/>', "ifc_xml"),
        (b"PK\x03\x04 and no more", "ifc_zip_damaged"),
        (b"ISO-10303-21;\nHEADER;\nENDSEC;\nDATA;\n" + END.encode(), "ifc_no_schema"),
    ],
)
def test_other_files_are_refused_by_name(opened, content, cause):
    error = refusal(opened, content)
    assert error.cause.id == cause
    assert "model.ifc" in str(error)


def test_an_unknown_schema_and_bad_syntax_are_named(opened, text):
    assert "AUTOMOTIVE_DESIGN" in str(refusal(opened, text.replace("'IFC4'", "'AUTOMOTIVE_DESIGN'")))
    line = text.count("\n") - 1
    assert f"line {line}" in str(refusal(opened, text.replace(END, f"#900=IFCDIRECTION((1.#INF,0.));\n{END}")))


def test_archives(tmp_path, text):
    content = codecs.BOM_UTF8 + text.replace("Concrete B25", RUSSIAN).encode()
    members = {"Модель/a.IFC": content, "__MACOSX/._a.ifc": b"", "readme.txt": b""}
    model = open_model(zipped(tmp_path / "house.ifczip", **members))
    assert (model.stem, materials(model)[0]) == ("house", RUSSIAN)
    assert (
        refusal(open_model, zipped(tmp_path / "two.ifczip", **{"a.ifc": text, "b.ifc": text})).cause.id
        == "ifc_zip_contents"
    )
    assert refusal(open_model, zipped(tmp_path / "cut.ifczip", **{"a.ifc": text[:900]})).cause.id == "ifc_truncated"


def test_size_limits(tmp_path, opened, text, monkeypatch):
    monkeypatch.setattr(source, "MODEL_LIMIT", 1000)
    monkeypatch.setattr("anchorbim.ifc.model.MODEL_LIMIT", len(text) - 1)
    assert refusal(open_model, zipped(tmp_path / "a.ifczip", **{"a.ifc": text})).cause.id == "ifc_zip_too_large"
    assert refusal(opened, text).cause.id == "file_too_large"


def test_an_archive_that_understates_its_size_is_refused(tmp_path, opened, text):
    data = zipped(tmp_path / "a.ifczip", **{"a.ifc": text}).read_bytes()
    assert refusal(opened, data.replace(len(text).to_bytes(4, "little"), b"\x10\0\0\0")).cause.id == "ifc_zip_damaged"


def test_dropped_entities_are_reported_and_kept_in_the_copy(opened, tmp_path):
    b, _, (made,) = floor()
    strangers = "#9000=IFCNOVELTY('x');\n#150=IFCPOLYLINE((#9001,#3));\n"
    model = opened(b.text().replace(END, strangers + END))
    said = " ".join(note.message.text() for note in model.notes)
    assert "#9000" in said and "IFCNOVELTY" in said and "#9001" in said
    copy = checked(tmp_path / "model.ifc", tmp_path / "out.ifc", result_of(anchorage_of(made)))
    assert strangers in copy.text
    assert min(each.id() for each in copy.file.by_type("IfcProperty")) > 9001


def test_a_loss_that_the_parser_does_not_log_is_reported(opened, text):
    model = opened(text.replace(END, f"junk #900=IFCMATERIAL('a',$,$);\n{END}"))
    assert [note.id for note in model.notes] == ["ifc_entities_dropped"]


@pytest.mark.parametrize(
    ("lost", "matters"),
    [("IFCOPENINGELEMENT", True), ("IFCPOLYLINE", True), ("IFCOWNERHISTORY", False), ("IFCSITE", False)],
)
def test_a_loss_in_a_host_leaves_its_connection_unverified(opened, lost, matters):
    b, slab, (made,) = floor("IFC2X3")
    b.opening(slab, [b.prism([(200, 0), (300, 0), (300, 90)], -300, 10)])
    text = b.text()
    model = opened(text.replace(re.findall(rf"#\d+={lost}\(.*\n", text)[0], ""))
    (given,) = read_inputs([model], [anchorage_of(made, slab)])
    assert model.notes
    assert [(note.kind, note.id) for note in given.notes()] == [("unverified", "ifc_element_damaged")] * matters


def test_a_dropped_relation_to_an_opening_damages_its_host(opened):
    b, slab, _ = floor()
    b.opening(slab, [b.box(100, 100, -300, 10)])
    assert opened(re.sub(r"(#\d+=IFCRELVOIDS)", r"junk \1", b.text())).losses.damaged == {slab.guid}


def test_length_units_that_are_absent_or_circular(opened):
    text = Builder(unit="inch").text()
    unitless = opened(text.replace(".LENGTHUNIT.,'inch'", ".MASSUNIT.,'inch'"))
    assert (unitless.mm, [note.id for note in unitless.notes]) == (1000, ["ifc_no_length_unit"])
    assert refusal(opened, text.replace("(0.0254),#1", "(0.0254),#4")).cause.id == "ifc_length_unit_unusable"
    assert refusal(opened, text.replace("(0.0254)", "(0.)")).cause.id == "ifc_length_unit_unusable"


def test_damage_at_random_gives_a_model_or_a_clear_error(opened):
    b, slab, (made,) = floor(unit="inch")
    b.properties(made.plate, "AnchorBIM_Input", {"h_ef": 100.0, "N": 5.0})
    text, chance, outcomes = b.text(), random.Random(7), set()
    for _ in range(300):
        start = chance.randrange(len(text))
        damaged = (
            text[:start]
            + chance.choice(["", "$", "'", "(", ")", "#1", ",", "\\"])
            + text[start + chance.randrange(12) :]
        )
        try:
            read_inputs([opened(damaged)], [anchorage_of(made, slab)])
            outcomes.add("read")
        except InputError as error:
            outcomes.add(error.cause.id)
    assert {"read", "ifc_syntax"} <= outcomes


def test_real_exports_lose_nothing(shared_models):
    for name in ("tekla-balconies", "advance-steel-base-plates", "gost-anchor-bolt", "sds2-aisc-sculpture"):
        path = shared_models / f"{name}.ifc"
        model = open_model(path)
        assert (model.notes, model.text.encode()) == ((), path.read_bytes())
