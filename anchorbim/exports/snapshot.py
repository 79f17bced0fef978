"""A connection's plan and section as a PNG picture."""

import io
import math
from collections.abc import Iterator, Sequence
from functools import cache, lru_cache
from itertools import cycle, pairwise

from PIL import Image, ImageChops, ImageDraw, ImageFont

from anchorbim.core.messages import message
from anchorbim.ifc.colours import hex_colour
from anchorbim.report.drawings import Scene, legend, plan, section
from anchorbim.report.graphics.figure import INK, WHITE, Figure, Path, Pen, Point, Text
from anchorbim.report.graphics.fonts import FONT_FILES, Face, shortened
from anchorbim.report.graphics.notation import utilisation_text

_MARGIN, _HEAD = 10.0, 26.0
_PIXELS = 3.6
"""To a point, before the picture is halved to smooth it."""


def snapshot(scene: Scene, language: str) -> bytes:
    figure = _sheet(scene, language)
    image = Image.new("RGB", (round(figure.width * _PIXELS), round(figure.height * _PIXELS)), WHITE)
    for item in figure.items:
        if isinstance(item, Text):
            _write(image, item)
        else:
            _paint(image, item)
    stream = io.BytesIO()
    image.reduce(2).quantize(method=Image.Quantize.FASTOCTREE).save(stream, "PNG")
    return stream.getvalue()


def _sheet(scene: Scene, language: str) -> Figure:
    above, beside = plan(scene, language), section(scene, language)
    width = above.width + _MARGIN + beside.width
    key = legend(scene, language, width)
    figure = Figure(width + 2 * _MARGIN, _HEAD + above.height + key.height + _MARGIN)
    result = scene.result
    verdict = message(f"verdict_{result.verdict}").text(language)
    if result.utilisation is not None:
        verdict += "  " + utilisation_text(result.utilisation, language)
    figure.rectangle(0, 0, figure.width, 4, Pen(None, fill=hex_colour(result.verdict)))
    figure.text((_MARGIN, 18), shortened(result.mark, 0.7 * width, 12, "bold"), 12, face="bold", colour=INK)
    figure.text((_MARGIN + width, 18), verdict, 12, "end", face="bold", colour=INK)
    figure.place(above.items, _MARGIN, _HEAD)
    figure.place(beside.items, 2 * _MARGIN + above.width, _HEAD)
    figure.place(key.items, _MARGIN, _HEAD + above.height)
    return figure


def _paint(image: Image.Image, path: Path) -> None:
    pen = path.pen
    lines = [[(x * _PIXELS, y * _PIXELS) for x, y in line] for line in path.lines if len(line) > 1]
    if pen.fill and lines:
        _fill(image, lines, pen.fill, pen.opacity)
    if pen.stroke:
        draw = ImageDraw.Draw(image)
        for line in lines:
            whole = [*line, line[0]] if path.closed else line
            for stroke in _dashes(whole, pen.dash) if pen.dash else [whole]:
                draw.line(stroke, pen.stroke, max(1, round(pen.width * _PIXELS)))


def _fill(image: Image.Image, rings: Sequence[Sequence[Point]], colour: str, opacity: float) -> None:
    alpha = round(255 * opacity)
    if len(rings) == 1:
        ImageDraw.Draw(image, "RGBA").polygon(rings[0], f"{colour}{alpha:02x}")
        return
    odd = Image.new("L", image.size)
    for ring in rings:
        inside = Image.new("L", image.size)
        ImageDraw.Draw(inside).polygon(ring, alpha)
        odd = ImageChops.difference(odd, inside)
    image.paste(colour, mask=odd)


def _dashes(line: Sequence[Point], pattern: Sequence[float]) -> Iterator[list[Point]]:
    for start, end in pairwise(line):
        length, done = math.dist(start, end), 0.0
        for inked, step in zip(cycle((True, False)), cycle(pattern)):
            if done >= length:
                break
            shares = done / length, min((done := done + step * _PIXELS) / length, 1.0)
            if inked:
                yield [(start[0] + t * (end[0] - start[0]), start[1] + t * (end[1] - start[1])) for t in shares]


def _write(image: Image.Image, text: Text) -> None:
    ink, left, top = _lettering(text.text, text.face, round(text.size * _PIXELS), text.upward)
    image.paste(text.colour, (round(text.x * _PIXELS) + left, round(text.y * _PIXELS) + top), ink)


@lru_cache(2048)
def _lettering(text: str, face: Face, size: int, upward: bool) -> tuple[Image.Image, int, int]:
    """A mask, and its corner from the start of the baseline."""
    font = _font(face, size)
    left, top, right, bottom = map(round, font.getbbox(text, anchor="ls"))
    ink = Image.new("L", (right - left, bottom - top))
    ImageDraw.Draw(ink).text((-left, -top), text, 255, font, "ls")
    return (ink.transpose(Image.Transpose.ROTATE_90), top, -right) if upward else (ink, left, top)


@cache
def _font(face: Face, size: int) -> ImageFont.FreeTypeFont:
    # From bytes, since FreeType cannot open every path on Windows.
    return ImageFont.truetype(io.BytesIO(FONT_FILES[face].read_bytes()), size, layout_engine=ImageFont.Layout.BASIC)
