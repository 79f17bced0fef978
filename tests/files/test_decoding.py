import pytest

from anchorbim.core.errors import InputError
from anchorbim.files.text import decode, read_toml


@pytest.mark.parametrize(
    ("text", "encoding"),
    [
        *(
            ("Нагрузки;N", encoding)
            for encoding in ("utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32")
        ),
        *((text, "cp1251") for text in ("Узел;N, тс", "connection;Vх\nК1;2", "Бетон кл. В25, Hilti HST3 М12х115")),
        *((text, "cp1252") for text in ("Stütze;Größe", "Béton armé")),
        ("connection,N\nA\0,1", "utf-8"),
    ],
)
def test_decodes(text, encoding):
    assert decode(text.encode(encoding), "file") == text


def test_damaged_utf8_is_not_taken_for_a_code_page():
    assert decode("Дом\n".encode("cp1251") + "Бетон В25".encode(), "file") == "Дом\nБетон В25"


def test_refuses_what_is_not_text():
    with pytest.raises(InputError, match="file: this is not text"):
        decode(b"\xff\xfea", "file")


def test_toml_pasted_with_no_break_spaces(tmp_path):
    (tmp_path / "a.toml").write_text("h_ef\xa0=\xa0300", encoding="utf-8")
    assert read_toml(tmp_path / "a.toml") == {"h_ef": 300}
