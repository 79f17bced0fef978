"""From the bytes of a model file to STEP text that the parser reads without loss."""

import io
import re
import zipfile
import zlib
from pathlib import Path

from anchorbim.core.errors import InputError
from anchorbim.core.messages import message
from anchorbim.files.text import MEGABYTE, decode
from anchorbim.ifc.step import escaped

MODEL_LIMIT = 2000 * MEGABYTE
"""For a file, and for the model inside an archive."""

_COMMENTS = r"(?:\s|/\*.*?\*/)*+"
_OPENING = re.compile(rf"{_COMMENTS}ISO-10303-21\s*;", re.DOTALL)
_CLOSING = re.compile(rf"ENDSEC\s*;{_COMMENTS}END-ISO-10303-21\s*;", re.DOTALL)
_BACKSLASH = re.compile(r"\\(\\|S\\.|P[A-I]\\|X\\[0-9A-Fa-f]{2}|X[24]\\(?:[0-9A-Fa-f]{4})*+\\X0\\)?")
_NOT_ASCII = re.compile(r"[^\x00-\x7f]+")


def step_text(data: bytes, path: Path) -> str:
    """Pure ASCII, because the parser silently drops every other letter."""
    if data.startswith(b"PK"):
        data = _unzipped(data, path)
    text = decode(data, path)
    if not _OPENING.match(text):
        raise InputError(message("ifc_xml" if text.lstrip().startswith("<") else "ifc_not_step"), path)
    if end_of_data(text) is None:
        raise InputError(message("ifc_truncated"), path, message("ifc_at_line", line=text.count("\n") + 1))
    # A backslash that starts no escape, as in a Windows path, would make the parser give up the whole file.
    text = _BACKSLASH.sub(lambda found: found[0] if found[1] else "\\\\", text)
    return text if text.isascii() else _NOT_ASCII.sub(lambda found: escaped(found[0]), text)


def end_of_data(text: str) -> int | None:
    """Where the line that closes the entities starts; None in a file that was cut short."""
    start = text.rfind("ENDSEC")
    return start if start >= 0 and _CLOSING.match(text, start) else None


def _unzipped(data: bytes, path: Path) -> bytes:
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            models = [entry for entry in archive.infolist() if _is_model(entry.filename)]
            if len(models) != 1:
                raise InputError(message("ifc_zip_contents", count=len(models)), path)
            if models[0].file_size > MODEL_LIMIT:
                raise InputError(message("ifc_zip_too_large", limit=MODEL_LIMIT // MEGABYTE), path)
            with archive.open(models[0]) as stream:
                # Asking for the declared size bounds the work even where the archive understates it.
                return stream.read(models[0].file_size + 1)
    except (zipfile.BadZipFile, zlib.error, EOFError, OSError, RuntimeError, ValueError) as error:
        raise InputError(message("ifc_zip_damaged", cause=str(error)), path) from None


def _is_model(name: str) -> bool:
    return name.lower().endswith((".ifc", ".ifcxml")) and not name.startswith("__MACOSX/")
