"""The one place where users' bytes become text."""

import codecs
import re
import tomllib
from pathlib import Path
from typing import Any

from anchorbim.core.errors import InputError
from anchorbim.core.messages import message

MEGABYTE = 1024 * 1024
TOML_LIMIT = 20 * MEGABYTE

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
    """UTF-8, UTF-16 or UTF-32, with or without a mark; anything else is the Windows Cyrillic code page."""
    encoding = next((name for mark, name in _MARKS if data.startswith(mark)), None)
    if encoding is None and b"\0" in data[:200]:
        encoding = "utf-16-le" if data[1:200:2].count(0) >= data[:200:2].count(0) else "utf-16-be"
    for candidate in [encoding] if encoding else ["utf-8", "cp1251"]:
        try:
            return data.decode(candidate)
        except UnicodeDecodeError:
            continue
    raise InputError(message("file_not_text"), path)


def read_text(path: Path, limit: int) -> str:
    return decode(read_bytes(path, limit), path)


def read_toml(path: Path) -> dict[str, Any]:
    text = read_text(path, TOML_LIMIT).replace("\r\n", "\n").replace("\r", "\n")
    try:
        return tomllib.loads(text)
    except tomllib.TOMLDecodeError as error:
        found = re.fullmatch(r"(.*) \(at line (\d+), column (\d+)\)", str(error), re.DOTALL)
        place = message("at_line_column", line=found[2], column=found[3]) if found else None
        raise InputError(message("toml_syntax", cause=found[1] if found else str(error)), path, place) from None
    except (RecursionError, ValueError) as error:
        raise InputError(message("toml_syntax", cause=str(error)), path) from None
