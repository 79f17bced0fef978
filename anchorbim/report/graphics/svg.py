"""A figure as an SVG element that needs no font, style sheet or script."""

from html import escape

from anchorbim.report.graphics.figure import Figure, Path, Text
from anchorbim.report.graphics.fonts import text_width

_FACES = {"regular": "", "bold": ' font-weight="600"', "italic": ' font-style="italic"'}


def to_svg(figure: Figure) -> str:
    """A named path carries its name as `data-name` and as its tooltip."""
    body = "".join(_text(item) if isinstance(item, Text) else _path(item) for item in figure.items)
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {figure.width:.1f} {figure.height:.1f}" '
        f'font-family="Source Sans Pro, Segoe UI, sans-serif" fill-rule="evenodd">{body}</svg>'
    )


def _path(path: Path) -> str:
    pen, end = path.pen, "Z" if path.closed else ""
    data = "".join("M" + " ".join(f"{x:.1f},{y:.1f}" for x, y in line) + end for line in path.lines)
    style = f'fill="{pen.fill or "none"}"'
    if pen.opacity < 1:
        style += f' fill-opacity="{pen.opacity:g}"'
    if pen.stroke:
        style += f' stroke="{pen.stroke}" stroke-width="{pen.width:g}"'
    if pen.dash:
        style += f' stroke-dasharray="{" ".join(f"{length:g}" for length in pen.dash)}"'
    if path.name:
        name = escape(path.name)
        return f'<path d="{data}" {style} data-name="{name}"><title>{name}</title></path>'
    return f'<path d="{data}" {style}/>'


def _text(text: Text) -> str:
    place = f'x="{text.x:.1f}" y="{text.y:.1f}"'
    if text.upward or text.stretch != 1:
        turn = "rotate(-90)" if text.upward else f"scale(1 {text.stretch:.2f})"
        place = f'transform="translate({text.x:.1f} {text.y:.1f}) {turn}"'
    # The length keeps the layout in a browser that takes another font.
    length = text_width(text.text, text.size, text.face)
    return (
        f'<text {place} font-size="{text.size:.1f}" fill="{text.colour}"{_FACES[text.face]} '
        f'textLength="{length:.1f}" lengthAdjust="spacingAndGlyphs" xml:space="preserve">{escape(text.text)}</text>'
    )
