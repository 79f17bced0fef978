"""All that an engine may load: the fonts and the firm's logo."""

import io
from pathlib import Path
from xml.etree import ElementTree

from anchorbim.core.errors import InputError
from anchorbim.core.messages import message
from anchorbim.files.text import MEGABYTE, read_bytes
from anchorbim.report.engines.load import Resource, Resources
from anchorbim.report.graphics.fonts import FONT_FILES

LOGO_URL = "resource:logo"
_LOGO_LIMIT = 5 * MEGABYTE


def read_resources(logo: Path | None) -> Resources:
    resources = {f"resource:{face}": Resource(path.read_bytes(), "font/ttf") for face, path in FONT_FILES.items()}
    return resources | ({LOGO_URL: _logo(logo)} if logo else {})


def _logo(path: Path) -> Resource:
    content = read_bytes(path, _LOGO_LIMIT)
    mime_type = _raster_type(content) or _vector_type(content)
    if mime_type is None:
        raise InputError(message("logo_not_image"), path)
    return Resource(content, mime_type)


def _raster_type(content: bytes) -> str | None:
    from PIL import Image

    try:
        with Image.open(io.BytesIO(content), formats=("PNG", "JPEG")) as image:
            image.load()
            return "image/png" if image.format == "PNG" else "image/jpeg"
    except (OSError, SyntaxError, Image.DecompressionBombError):
        return None


def _vector_type(content: bytes) -> str | None:
    try:
        return "image/svg+xml" if ElementTree.fromstring(content).tag.endswith("svg") else None
    except (ElementTree.ParseError, LookupError, ValueError):
        return None
