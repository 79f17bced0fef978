"""Reads a TOML table or a property set into a dataclass, by the dataclass's annotations."""

import dataclasses
import datetime
import math
import types
from collections.abc import Iterable, Mapping
from functools import cache
from os import PathLike
from typing import Any, Literal, TypeVar, Union, cast, get_args, get_origin, get_type_hints

from anchorbim.core.errors import InputError
from anchorbim.core.messages import Message, message
from anchorbim.core.spelling import fold, nearest

T = TypeVar("T")
File = str | PathLike[str]


def reject_unknown(keys: Iterable[str], known: Iterable[str], file: File, place: str) -> None:
    choices = tuple(known)
    for key in keys:
        if key not in choices:
            raise InputError(message("unknown_key", key=key, nearest=nearest(key, choices)), file, place)


def read_fields(kind: type[T], table: Any, file: File, place: str = "") -> T:
    """Nested dataclasses are tables, tuples are arrays, and a field's `range` metadata bounds its numbers."""
    values = read_values(kind, table, file, place)
    for name, (field, _) in _fields(cast(type, kind)).items():
        if name not in values and field.default is field.default_factory is dataclasses.MISSING:
            raise InputError(message("missing_key", key=name), file, place)
    return kind(**values)


def read_values(kind: type, table: Any, file: File, place: str = "") -> dict[str, Any]:
    """The fields of `kind` that the table gives, each checked."""
    if not isinstance(table, Mapping):
        raise _wrong(table, message("expected_table"), file, place)
    fields = _fields(kind)
    reject_unknown(table, fields, file, place)
    return {
        key: _convert(value, fields[key][1], fields[key][0].metadata, file, _below(place, key))
        for key, value in table.items()
    }


@cache
def _fields(kind: type) -> dict[str, tuple[dataclasses.Field[Any], Any]]:
    hints = get_type_hints(kind)
    return {field.name: (field, hints[field.name]) for field in dataclasses.fields(kind)}


def _below(place: str, key: str) -> str:
    return f"{place}.{key}" if place else key


def _wrong(value: Any, expected: Message, file: File, place: str) -> InputError:
    return InputError(message("wrong_value", value=repr(value)[:80], expected=expected), file, place)


def _convert(value: Any, hint: Any, metadata: Mapping[str, Any], file: File, place: str) -> Any:
    origin, arguments = get_origin(hint), get_args(hint)
    if hint is Any:
        return value
    if origin in (Union, types.UnionType):
        *others, last = (option for option in arguments if option is not type(None))
        for option in others:
            try:
                return _convert(value, option, metadata, file, place)
            except InputError:
                continue
        return _convert(value, last, metadata, file, place)
    if origin is Literal:
        for choice in arguments:
            if fold(str(choice)) == fold(str(value)):
                return choice
        raise _wrong(value, message("expected_choice", choices=arguments), file, place)
    if origin is tuple:
        items = value if isinstance(value, list | tuple) else [value]
        hints = [arguments[0]] * len(items) if arguments[-1] is Ellipsis else arguments
        if len(hints) != len(items):
            raise _wrong(value, message("expected_items", count=len(hints)), file, place)
        numbered = enumerate(zip(items, hints, strict=True), 1)
        return tuple(_convert(item, kind, metadata, file, f"{place}[{n}]") for n, (item, kind) in numbered)
    if origin in (dict, Mapping):
        if not isinstance(value, Mapping):
            raise _wrong(value, message("expected_table"), file, place)
        return {key: _convert(item, arguments[1], metadata, file, _below(place, key)) for key, item in value.items()}
    if isinstance(hint, type) and dataclasses.is_dataclass(hint):
        return read_fields(hint, value, file, place)
    return _scalar(value, hint, metadata, file, place)


def _scalar(value: Any, hint: Any, metadata: Mapping[str, Any], file: File, place: str) -> Any:
    if hint is bool:
        if not isinstance(value, bool):
            raise _wrong(value, message("expected_boolean"), file, place)
        return value
    if hint is str:
        if isinstance(value, bool) or not isinstance(value, str | int | float | datetime.date):
            raise _wrong(value, message("expected_text"), file, place)
        return str(value).strip()
    if isinstance(value, bool) or not isinstance(value, int | float) or not abs(value) < 1e300:
        raise _wrong(value, message("expected_number"), file, place)
    if hint is int and value != int(value):
        raise _wrong(value, message("expected_whole_number"), file, place)
    low, high = metadata.get("range", (-math.inf, math.inf))
    if not low <= value <= high:
        unit = f" {metadata['unit']}" if metadata.get("unit") else ""
        raise _wrong(value, message("expected_range", low=float(low), high=float(high), unit=unit), file, place)
    return hint(value)
