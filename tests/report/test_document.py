import subprocess
import sys

import pytest
from PIL import Image
from pypdf import PdfReader

from anchorbim.core.errors import InputError
from anchorbim.core.formula import Trace, sqrt
from anchorbim.core.messages import message
from anchorbim.core.result import Heading
from anchorbim.report.document import Document, document
from anchorbim.report.document.wording import Wording
from anchorbim.report.engines.worker import Worker
from anchorbim.report.options import ENGINES, DocumentOptions
from tests.support.printed import bookmarks, page_texts

CHAPTER = "{{ heading(1, name, name) }}{{ calculation(lines) }}{{ new_part }}<p>end</p>"


@pytest.fixture(params=ENGINES)
def engine(request):
    try:
        Document("", "", "en", DocumentOptions(engine=request.param))
    except InputError:
        pytest.skip(f"{request.param} does not load on this machine")
    return request.param


def write(folder, parts, language="en", long=False, **options):
    """Each part is a template's text and its values."""
    pdf = Document("Report", "Склад 4", language, DocumentOptions(templates=folder, **options), long)
    for number, (text, values) in enumerate(parts):
        (folder / f"{number}.html").write_text(text, encoding="utf-8")
        pdf.add(f"{number}.html", **values)
    pdf.write(folder / "out.pdf")
    return folder / "out.pdf"


def chapters():
    sheet = Trace()
    sheet.let("ψ_re,N", sqrt(sheet.given("f_ck", 20.25, "MPa")) / 2, clause="(7.13)")
    contents = '{{ page_of("One", "first") }}{{ page_of("Two", "second") }}'
    return [(contents, {}), *((CHAPTER, {"name": name, "lines": sheet.lines}) for name in ("One", "Two"))]


def test_page_numbers_bookmarks_and_contents_run_across_chunks(tmp_path, engine, monkeypatch):
    monkeypatch.setattr(document, "_CHUNK", 1)
    path = write(tmp_path, chapters(), "ru", engine=engine)
    pages = page_texts(path)
    assert [f"стр. {number} из 5" in text for number, text in enumerate(pages, 1)] == [True] * 5
    assert bookmarks(path) == {"One": 2, "Two": 4}
    assert pages[0].split()[-2:] == ["2", "4"]
    assert "Склад 4 Two" in pages[4]
    assert all(part in pages[1] for part in ("ψre,N", "20,25 МПа", "2,25", "(7.13)"))
    reader = PdfReader(path)
    links = [link.get_object()["/Dest"][0] for link in reader.pages[0].annotations]
    assert [reader.get_page_number(page.get_object()) for page in links] == [1, 3]
    assert not any(page.annotations for page in reader.pages[1:])


def test_the_same_input_gives_the_same_bytes_in_the_packaged_font(tmp_path, engine):
    first, second = (write(tmp_path, chapters(), engine=engine).read_bytes() for _ in range(2))
    assert first == second
    fonts = PdfReader(tmp_path / "out.pdf").pages[1]["/Resources"]["/Font"].values()
    assert all("SourceSansPro" in name or "Report" in name for name in (f.get_object()["/BaseFont"] for f in fonts))


def test_only_the_logo_is_loaded_and_users_text_stays_text(tmp_path, engine):
    for name, size in (("logo.png", (30, 10)), ("other.png", (7, 7))):
        Image.new("RGB", size, "red").save(tmp_path / name)
    text = '{% import "macros.html" as m %}{{ m.title_block(title, block, logo) }}{{ heading(1, block.name) }}'
    text += f'<img src="{(tmp_path / "other.png").as_uri()}">'
    name = '<a href="slot:0">R&D</a>'
    path = write(tmp_path, [(text, {"block": Heading(name)})], engine=engine, logo=tmp_path / "logo.png")
    assert name in page_texts(path)[0]
    assert bookmarks(path) == {name: 1}
    content = path.read_bytes()
    assert (content.count(b"/Width 30"), content.count(b"/Width 7")) == (1, 0)


def test_plutoprint_takes_over_where_weasyprint_cannot_load(tmp_path, monkeypatch):
    pytest.importorskip("plutoprint")
    monkeypatch.setitem(sys.modules, "weasyprint", None)
    assert "hello" in page_texts(write(tmp_path, [("hello", {})]))[0]
    with pytest.raises(InputError, match="weasyprint"):
        write(tmp_path, [], engine="weasyprint")


def test_a_process_ends_cleanly_after_many_chunks_with_plutoprint():
    pytest.importorskip("plutoprint")
    script = """
from anchorbim.report.engines.load import Resource, load_engine
from anchorbim.report.graphics.fonts import FONT_FILES
engine = load_engine("plutoprint", {"resource:regular": Resource(FONT_FILES["regular"].read_bytes(), "font/ttf")})
style = "<style>@font-face { font-family: Report; src: url(resource:regular) }</style>"
engine.render("".join(f"<p style='font-size: {size}pt'>in a font of the system" for size in range(6, 16)))
for _ in range(300):  # fills the engine's cache of fonts
    engine.render(style + "<p style='font: 9pt Report'>a")
"""
    assert subprocess.run([sys.executable, "-c", script], check=False).returncode == 0


def test_a_firm_extends_a_template_and_adds_style(tmp_path):
    (tmp_path / "base.html").write_bytes('{% include "default/base.html" %}<p>Фирма</p>'.encode("utf-8-sig"))
    (tmp_path / "custom.css").write_text("p { text-transform: uppercase }")
    assert "HELLO ФИРМА" in page_texts(write(tmp_path, [("<p>hello</p>", {})]))[0]


@pytest.mark.parametrize("text", ["\n{% if %}", "\n{{ nothing }}", "\n{{ t.__self__.language }}", "\n{{ t('no_id') }}"])
def test_a_firms_faulty_template_is_named_with_its_line(tmp_path, text):
    with pytest.raises(InputError, match=r"0\.html: line 2: error in the template"):
        write(tmp_path, [(text, {})])


@pytest.mark.parametrize("content", [b"", b"\x89PNG\r\n\x1a\n cut off", b"<html/>"])
def test_a_logo_that_is_no_picture_is_refused(tmp_path, content):
    (tmp_path / "logo.png").write_bytes(content)
    with pytest.raises(InputError, match="PNG, JPEG or SVG"):
        write(tmp_path, [], logo=tmp_path / "logo.png")


def test_only_a_messages_own_symbols_get_indices():
    wording = Wording("en")
    assert wording.say(message("report_h_ef")) == "Effective depth <i>h</i><sub>ef</sub>, mm"
    assert wording.say(message("report_drawn", mark="P_1 <b>")) == "Drawn: P_1 &lt;b&gt;, in mm."


@pytest.mark.parametrize("engine", ["weasyprint"], indirect=True)
def test_a_second_process_changes_no_byte_even_when_it_dies(tmp_path, engine, monkeypatch):
    monkeypatch.setattr(document, "_CHUNK", 1)
    alone = write(tmp_path, chapters(), engine=engine).read_bytes()
    assert write(tmp_path, chapters(), engine=engine, long=True).read_bytes() == alone
    monkeypatch.setattr(Worker, "_ask", lambda self, question: None)
    assert write(tmp_path, chapters(), engine=engine, long=True).read_bytes() == alone


@pytest.mark.parametrize("engine", ["weasyprint"], indirect=True)
def test_the_second_process_lays_out_pages(engine):
    worker = Worker({})
    try:
        assert worker.submit("<p>hello</p>").result().startswith(b"%PDF")
    finally:
        worker.stop()
