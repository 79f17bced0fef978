"""The one place where users' bytes become text."""

import codecs
import contextlib
import re
import tomllib
from pathlib import Path
from typing import Any

from anchorbim.core.errors import InputError
from anchorbim.core.messages import message

MEGABYTE = 1024 * 1024
TOML_LIMIT = 20 * MEGABYTE

_SAMPLE = 200_000
_STRAY = re.compile("[\udc80-\udcff]+")
_ACCENTED = re.compile(rb"[a-z]{2}[\xc0-\xff]|[\xc0-\xff][a-z]{2}")
_CYRILLIC = re.compile(rb"(?<![A-Za-z])[\xc0-\xff]{2,}(?![A-Za-z])")
_MARKS = (
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)


def read_bytes(path: Path, limit: int) -> bytes:
    try:
        if path.is_dir():
            raise InputError(message("file_is_folder"), path)
        if path.stat().st_size > limit:
            raise InputError(message("file_too_large", limit=limit // MEGABYTE), path)
        return path.read_bytes()
    except FileNotFoundError:
        raise InputError(message("file_not_found"), path) from None
    except OSError as error:
        raise InputError(message("file_unreadable", cause=error.strerror or str(error)), path) from None


def decode(data: bytes, path: Path | str) -> str:
    """UTF-8, UTF-16 or UTF-32, with or without a mark; anything else is a Windows code page."""
    encoding = next((name for mark, name in _MARKS if data.startswith(mark)), None) or _unmarked_utf16(data[:200])
    try:
        return data.decode(encoding or "utf-8")
    except UnicodeDecodeError as error:
        sample = data[max(error.start - _SAMPLE, 0) : error.start + _SAMPLE]
    with contextlib.suppress(UnicodeDecodeError):
        if encoding == "utf-8-sig" or (not encoding and _mostly_utf8(sample)):
            # A stray byte, or a line from another program, must not turn all the other letters into nonsense.
            text = data.decode("utf-8-sig", "surrogateescape")
            return _STRAY.sub(lambda run: run[0].encode(errors="surrogateescape").decode("cp1251"), text)
        if not encoding:
            return data.decode("cp1252" if _ACCENTED.search(sample) and not _CYRILLIC.search(sample) else "cp1251")
    raise InputError(message("file_not_text"), path)


def _unmarked_utf16(start: bytes) -> str | None:
    """Every other byte of Latin text is 0, and of Cyrillic text 4."""
    even, odd = (half.count(0) + half.count(4) for half in (start[::2], start[1::2]))
    if max(even, odd) <= len(start) // 4:
        return None
    return "utf-16-le" if odd >= even else "utf-16-be"


def _mostly_utf8(sample: bytes) -> bool:
    text = sample.decode("utf-8", "replace")
    damaged = text.count("\ufffd")
    return len(text) - len(text.encode("ascii", "ignore")) - damaged > damaged


def read_text(path: Path, limit: int) -> str:
    return decode(read_bytes(path, limit), path)


def read_toml(path: Path) -> dict[str, Any]:
    text = read_text(path, TOML_LIMIT).replace("\r\n", "\n").replace("\r", "\n").replace("\xa0", " ")
    try:
        return tomllib.loads(text)
    except tomllib.TOMLDecodeError as error:
        found = re.fullmatch(r"(.*) \(at line (\d+), column (\d+)\)", str(error), re.DOTALL)
        place = message("at_line_column", line=found[2], column=found[3]) if found else None
        raise InputError(message("toml_syntax", cause=found[1] if found else str(error)), path, place) from None
    except (RecursionError, ValueError) as error:
        raise InputError(message("toml_syntax", cause=str(error)), path) from None
