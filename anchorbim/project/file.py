"""Reads a project file and checks everything in it that can be checked without the model."""

from collections.abc import Mapping
from dataclasses import dataclass, field, fields
from pathlib import Path
from typing import Any

from anchorbim.core.errors import InputError
from anchorbim.core.messages import Language, message
from anchorbim.core.result import Heading
from anchorbim.core.settings import Settings
from anchorbim.files.fields import read_fields, read_values, reject_unknown
from anchorbim.files.text import read_toml
from anchorbim.loads.options import DEFAULT_OPTIONS, LoadOptions, read_options
from anchorbim.materials.concrete import read_concrete

_SETTINGS = tuple(setting.name for setting in fields(Settings))


@dataclass(frozen=True, slots=True)
class Entry:
    """One of `[[connections]]`."""

    match: tuple[str, ...]
    values: Mapping[str, Any]
    """The fields of `Settings` that it gives."""
    place: str


@dataclass(frozen=True, slots=True)
class Project:
    """Without arguments, the project of a run that has no project file."""

    path: Path | None = None
    heading: Heading = field(default_factory=Heading)
    code: str | None = None
    language: Language | None = None
    defaults: Mapping[str, Any] = field(default_factory=dict)
    """The fields of `Settings` that `[defaults]` gives."""
    entries: tuple[Entry, ...] = ()
    products: tuple[Mapping[str, Any], ...] = ()
    """As typed: the catalogue checks them."""
    loads: LoadOptions = DEFAULT_OPTIONS
    factors: Mapping[str, float] = field(default_factory=dict)
    concrete_elements: tuple[str, ...] = ()
    """GlobalIds and name patterns of elements that are concrete though the model does not say so."""
    logo: Path | None = None
    templates: Path | None = None


@dataclass(frozen=True, slots=True)
class _ProjectTable(Heading):
    code: str | None = None
    language: Language | None = None


@dataclass(frozen=True, slots=True)
class _ModelTable:
    concrete: tuple[str, ...] = ()


@dataclass(frozen=True, slots=True)
class _ReportTable:
    logo: str = ""
    templates: str = ""


@dataclass(frozen=True, slots=True)
class _Match:
    match: tuple[str, ...]


@dataclass(frozen=True, slots=True)
class _Tables:
    project: _ProjectTable = _ProjectTable()
    defaults: Mapping[str, Any] = field(default_factory=dict)
    connections: tuple[Mapping[str, Any], ...] = ()
    products: tuple[Mapping[str, Any], ...] = ()
    loads: Mapping[str, Any] = field(default_factory=dict)
    factors: Mapping[str, float] = field(default_factory=dict, metadata={"range": (0.5, 5)})
    model: _ModelTable = _ModelTable()
    report: _ReportTable = _ReportTable()


def read_project(path: Path) -> Project:
    return project_of(read_toml(path), path)


def project_of(document: Mapping[str, Any], path: Path) -> Project:
    _reject_homeless_keys(document, path)
    tables = read_fields(_Tables, document, path)
    return Project(
        path=path,
        heading=Heading(**{key.name: getattr(tables.project, key.name) for key in fields(Heading)}),
        code=tables.project.code,
        language=tables.project.language,
        defaults=read_settings(tables.defaults, path, "defaults"),
        entries=tuple(_entry(table, path, f"connections[{n}]") for n, table in enumerate(tables.connections, 1)),
        products=tables.products,
        loads=read_options(tables.loads, path),
        factors=tables.factors,
        concrete_elements=tables.model.concrete,
        logo=_existing(tables.report.logo, path, "report.logo"),
        templates=_existing(tables.report.templates, path, "report.templates"),
    )


def read_settings(table: Mapping[str, Any], path: Path, place: str) -> dict[str, Any]:
    values = read_values(Settings, table, path, place)
    if "concrete" in values and read_concrete(values["concrete"]) is None:
        raise InputError(message("not_a_concrete_class", text=values["concrete"]), path, f"{place}.concrete")
    return values


def _reject_homeless_keys(document: Mapping[str, Any], path: Path) -> None:
    """A key above the first table lacks its heading; the nearest table name would be no help."""
    homes = dict.fromkeys(_SETTINGS, "defaults") | {key.name: "project" for key in fields(_ProjectTable)}
    for key in document:
        if key in homes:
            raise InputError(message("key_outside_table", key=key, table=homes[key]), path)


def _entry(table: Mapping[str, Any], path: Path, place: str) -> Entry:
    reject_unknown(table, ("match", *_SETTINGS), path, place)
    match = read_fields(_Match, {key: value for key, value in table.items() if key == "match"}, path, place).match
    if not match or not all(match):
        raise InputError(message("match_is_empty"), path, f"{place}.match")
    settings = {key: value for key, value in table.items() if key != "match"}
    return Entry(match, read_settings(settings, path, place), place)


def _existing(name: str, project: Path, place: str) -> Path | None:
    if not name:
        return None
    path = project.parent / name.replace("\\", "/")
    try:
        path.stat()
    except (OSError, ValueError):
        raise InputError(message("named_file_not_found", name=name), project, place) from None
    return path
