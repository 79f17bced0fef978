"""Paints figures on PDF pages, with their text searchable and their fonts embedded once."""

import io
import struct
import zlib
from functools import cache
from typing import Any

from fontTools.subset import Options, Subsetter
from fontTools.ttLib import TTFont
from pypdf import PageObject, PdfWriter
from pypdf.generic import (
    ArrayObject,
    DecodedStreamObject,
    DictionaryObject,
    FloatObject,
    IndirectObject,
    NameObject,
    NumberObject,
    PdfObject,
    TextStringObject,
)

from anchorbim.report.graphics.figure import Figure, Path, Text
from anchorbim.report.graphics.fonts import FONT_FILES, MISSING_WIDTH, Face, letter_widths

_TO_UNICODE = """/CIDInit /ProcSet findresource begin 12 dict begin begincmap
/CIDSystemInfo << /Registry (Adobe) /Ordering (UCS) /Supplement 0 >> def
/CMapName /Adobe-Identity-UCS def /CMapType 2 def
1 begincodespacerange <0000> <ffff> endcodespacerange
{}endcmap CMapName currentdict /CMap defineresource pop end end"""


class Painter:
    def __init__(self, writer: PdfWriter) -> None:
        self._writer = writer
        self._codes: dict[Face, dict[str, int]] = {}
        self._opacities: set[int] = set()

    def strokes(self, figure: Figure, left: float, top: float, scale: float = 1.0) -> str:
        """The page operators that paint the figure with its top left corner at this place."""
        items = "\n".join(self._text(item) if isinstance(item, Text) else self._path(item) for item in figure.items)
        return f"q {scale:.4f} 0 0 {-scale:.4f} {left:.2f} {top:.2f} cm 1 j\n{items}\nQ\n"

    def paint(self, page: PageObject, strokes: str) -> None:
        """Over what the page already shows."""
        under = page.raw_get("/Contents")
        layers = list(under.get_object()) if isinstance(under.get_object(), ArrayObject) else [under]
        page[NameObject("/Contents")] = ArrayObject(
            [self._stream(b"q\n"), *layers, self._stream(b"\nQ\n" + strokes.encode("ascii"))]
        )

    def finish(self) -> None:
        """Gives every page the fonts and opacities that were painted with."""
        fonts = {f"/Ink-{face}": self._font(face, list(codes)) for face, codes in self._codes.items()}
        states = {f"/Ink{percent}": _pdf({"/ca": percent / 100}) for percent in sorted(self._opacities)}
        for page in self._writer.pages:
            resources: Any = page["/Resources"]
            for kind, entries in (("/Font", fonts), ("/ExtGState", states)):
                resources.setdefault(NameObject(kind), DictionaryObject()).get_object().update(_pdf(entries))

    def _path(self, path: Path) -> str:
        pen, end = path.pen, " h" if path.closed else ""
        state = ""
        if pen.stroke:
            state += f"{_rgb(pen.stroke)} RG {pen.width:g} w [{' '.join(f'{length:g}' for length in pen.dash)}] 0 d "
        if pen.fill:
            state += f"{_rgb(pen.fill)} rg "
        if pen.opacity < 1:
            self._opacities.add(percent := round(pen.opacity * 100))
            state += f"/Ink{percent} gs "
        lines = " ".join(
            " ".join(f"{x:.2f} {y:.2f} {'l' if index else 'm'}" for index, (x, y) in enumerate(line)) + end
            for line in path.lines
        )
        return f"q {state}{lines} {'B*' if pen.fill and pen.stroke else 'f*' if pen.fill else 'S'} Q"

    def _text(self, text: Text) -> str:
        codes = self._codes.setdefault(text.face, {})
        letters = "".join(f"{codes.setdefault(letter, len(codes) + 1):04x}" for letter in text.text)
        turn = "0 -1 -1 0" if text.upward else f"1 0 0 {-text.stretch:.3g}"
        font = f"/Ink-{text.face} {text.size:.2f} Tf"
        return f"BT {_rgb(text.colour)} rg {font} {turn} {text.x:.2f} {text.y:.2f} Tm <{letters}> Tj ET"

    def _font(self, face: Face, letters: list[str]) -> IndirectObject:
        """Letters are numbered from 1 in the order of their first use."""
        font = TTFont(FONT_FILES[face], recalcTimestamp=False, recalcBBoxes=False)
        name = f"/{_subset_tag(letters)}+{font['name'].getDebugName(6)}"
        for table in ("GSUB", "GPOS", "GDEF", "BASE"):  # unused, and slow to read
            del font[table]
        subsetter = Subsetter(Options(hinting=False, notdef_outline=True))
        subsetter.populate(unicodes=map(ord, letters))
        subsetter.subset(font)
        glyph_names = font.getBestCmap() or {}
        glyphs = [0, *(font.getGlyphID(glyph_names.get(ord(letter), ".notdef")) for letter in letters)]
        widths = [round(1000 * letter_widths(face).get(letter, MISSING_WIDTH)) for letter in letters]
        glyph_font = {
            "/Type": "/Font",
            "/Subtype": "/CIDFontType2",
            "/BaseFont": name,
            "/CIDSystemInfo": {"/Registry": "Adobe", "/Ordering": "Identity", "/Supplement": 0},
            "/FontDescriptor": self._descriptor(font, name),
            "/W": [1, widths],
            "/CIDToGIDMap": self._stream(struct.pack(f">{len(glyphs)}H", *glyphs)),
        }
        text_font = {
            "/Type": "/Font",
            "/Subtype": "/Type0",
            "/BaseFont": name,
            "/Encoding": "/Identity-H",
            "/DescendantFonts": [self._add(glyph_font)],
            "/ToUnicode": self._stream(_to_unicode(letters)),
        }
        return self._add(text_font)

    def _descriptor(self, font: TTFont, name: str) -> IndirectObject:
        head, metrics, program = font["head"], font["OS/2"], io.BytesIO()
        font.save(program)
        descriptor = {
            "/Type": "/FontDescriptor",
            "/FontName": name,
            "/Flags": 4,
            "/FontBBox": [head.xMin, head.yMin, head.xMax, head.yMax],
            "/ItalicAngle": font["post"].italicAngle,
            "/Ascent": metrics.sTypoAscender,
            "/Descent": metrics.sTypoDescender,
            "/CapHeight": metrics.sCapHeight,
            "/StemV": 80,
            "/FontFile2": self._stream(program.getvalue()),
        }
        return self._add(descriptor)

    def _stream(self, content: bytes) -> IndirectObject:
        stream = DecodedStreamObject()
        stream.set_data(content)
        return self._add(stream.flate_encode())

    def _add(self, value: object) -> IndirectObject:
        return self._writer._add_object(_pdf(value))  # pypdf has no public way to add an object


def _pdf(value: object) -> Any:
    """Plain data as PDF objects; text that starts with a slash is a name."""
    match value:
        case PdfObject():
            return value
        case dict():
            return DictionaryObject({NameObject(key): _pdf(item) for key, item in value.items()})
        case list():
            return ArrayObject(map(_pdf, value))
        case str():
            return NameObject(value) if value.startswith("/") else TextStringObject(value)
        case int():
            return NumberObject(value)
    return FloatObject(value)


def _to_unicode(letters: list[str]) -> bytes:
    pairs = [
        f"<{code:04x}> <{letter.encode('utf-16-be', 'replace').hex()}>\n" for code, letter in enumerate(letters, 1)
    ]
    blocks = (pairs[start : start + 100] for start in range(0, len(pairs), 100))  # the format's limit
    return _TO_UNICODE.format("".join(f"{len(b)} beginbfchar\n{''.join(b)}endbfchar\n" for b in blocks)).encode()


def _subset_tag(letters: list[str]) -> str:
    """Six capitals that tell this subset from another."""
    checksum = zlib.crc32("".join(letters).encode("utf-8", "replace"))
    return "".join(chr(ord("A") + checksum // 26**place % 26) for place in range(6))


@cache
def _rgb(colour: str) -> str:
    return " ".join(f"{channel / 255:.3f}" for channel in bytes.fromhex(colour[1:]))
