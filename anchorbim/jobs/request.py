"""What the flags of a run say, and the project file under them."""

import hashlib
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import Any

from anchorbim import codes
from anchorbim.core.errors import InputError
from anchorbim.core.messages import Language, message
from anchorbim.core.notes import Note, Provenance, note
from anchorbim.core.result import InputFile
from anchorbim.core.spelling import fold
from anchorbim.design.layers import Layer
from anchorbim.files.fields import File, reject_unknown
from anchorbim.loads.options import LoadsAre
from anchorbim.materials.concrete import read_concrete
from anchorbim.project import Project, read_project
from anchorbim.project.entries import Given


@dataclass(frozen=True, kw_only=True)
class Request:
    models: tuple[Any, ...] = ()
    """Paths, or open IFC files."""
    loads: Path | None = None
    loads_are: LoadsAre | None = None
    project_file: Path | None = None
    code: str | None = None
    anchor: str | None = None
    concrete: str | None = None
    catalogs: tuple[Path, ...] = ()
    lang: Language | None = None

    @cached_property
    def project(self) -> Project:
        if self.project_file is None:
            return Project()
        project = read_project(self.project_file)
        check_factors(project.factors, self.project_file)
        return project

    @property
    def language(self) -> Language:
        return self.lang or self.project.language or "en"

    def chosen_code(self) -> str | None:
        in_project = known_code(self.project.code, self.project_file or "", "project.code")
        return known_code(self.code, "--code") or in_project

    def flags(self) -> Layer:
        if self.concrete is not None and read_concrete(self.concrete) is None:
            raise InputError(message("not_a_concrete_class", text=self.concrete), "--concrete")
        flags = {"anchor": self.anchor, "concrete": self.concrete}
        return {key: Given(text, Provenance("flag", f"--{key}")) for key, text in flags.items() if text}

    def defaults(self) -> Layer:
        return {key: Given(value, Provenance("defaults")) for key, value in self.project.defaults.items()}

    def files(self) -> list[Path]:
        """Every input but the models."""
        named = [path for path in (self.loads, self.project_file) if path]
        for path in self.catalogs:
            named += sorted(path.glob("*.toml")) if path.is_dir() else [path]
        return named

    def inputs(self) -> list[Path]:
        return [*(Path(model) for model in self.models if isinstance(model, str | Path)), *self.files()]


def known_code(name: str | None, file: File, place: str = "") -> str | None:
    if name is None:
        return None
    if fold(name) not in codes.CODES:
        expected = message("expected_choice", choices=tuple(codes.CODES))
        raise InputError(message("wrong_value", value=repr(name), expected=expected), file, place)
    return fold(name)


def code_notes(code: str, asked: str | None) -> tuple[Note, ...]:
    return () if asked else (note("assumption", "assumed_code", title=codes.CODES[code].title, code=code),)


def check_factors(factors: Mapping[str, float], file: File) -> None:
    reject_unknown(factors, codes.FACTORS, file, "factors")
    for name, value in factors.items():
        low, high = codes.FACTORS[name]
        if not low <= value <= high:
            expected = message("expected_range", low=low, high=high, unit="")
            raise InputError(message("wrong_value", value=value, expected=expected), file, f"factors.{name}")


def input_file(path: Path) -> InputFile:
    with path.open("rb") as stream:
        return InputFile(path.name, hashlib.file_digest(stream, "sha256").hexdigest())
