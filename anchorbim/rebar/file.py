"""Reads a joint file: one joint in its top-level keys, or many in `[[joints]]` with those keys as their defaults."""

from collections.abc import Mapping
from dataclasses import dataclass, fields
from pathlib import Path
from typing import Any, NamedTuple

from anchorbim.core.errors import InputError
from anchorbim.core.messages import message
from anchorbim.files.fields import read_fields, read_values, reject_unknown
from anchorbim.files.text import read_toml
from anchorbim.materials.concrete import read_concrete
from anchorbim.project.file import Project, project_of
from anchorbim.rebar.joint import Joint

MOST_JOINTS = 1000
_KEYS = tuple(key.name for key in fields(Joint))
_HEADING_TABLES = ("project", "report")
_K_VALUES = (0.0, 0.05, 0.1)


class Typed(NamedTuple):
    joint: Joint
    given: frozenset[str]


@dataclass(frozen=True, slots=True)
class JointFile:
    project: Project
    joints: tuple[Typed, ...]
    listed: bool
    """The file has `[[joints]]`, be it only one."""


def read_joint_file(path: Path) -> JointFile:
    document = read_toml(path)
    reject_unknown(document, (*_KEYS, "joints", *_HEADING_TABLES), path, "")
    project = _project({name: document[name] for name in _HEADING_TABLES if name in document}, path)
    shared = _values({key: value for key, value in document.items() if key in _KEYS}, path, "")
    if "joints" not in document:
        return JointFile(project, (_typed(shared, path.stem, path, ""),), listed=False)
    tables = document["joints"]
    if not isinstance(tables, list) or not 1 <= len(tables) <= MOST_JOINTS:
        raise InputError(message("rebar_expected_joints", most=MOST_JOINTS), path, "joints")
    joints: dict[str, Typed] = {}
    for number, table in enumerate(tables, 1):
        place = f"joints[{number}]"
        typed = _typed(shared | _values(table, path, place), str(number), path, place)
        if joints.setdefault(typed.joint.mark, typed) is not typed:
            raise InputError(message("rebar_mark_repeated", mark=typed.joint.mark), path, place)
    return JointFile(project, tuple(joints.values()), listed=True)


def _project(tables: Mapping[str, Any], path: Path) -> Project:
    for name, table in tables.items():
        if isinstance(table, Mapping) and (strays := [key for key in table if key in _KEYS]):
            raise InputError(message("rebar_key_below_table", key=strays[0], table=name), path, name)
    project = project_of(tables, path)
    if project.code:
        raise InputError(message("rebar_has_one_method"), path, "project.code")
    return project


def _values(table: Any, path: Path, place: str) -> dict[str, Any]:
    values = read_values(Joint, table, path, place)
    below = f"{place}." if place else ""
    if "concrete" in values and read_concrete(values["concrete"]) is None:
        raise InputError(message("not_a_concrete_class", text=values["concrete"]), path, f"{below}concrete")
    if values.get("transverse_k", 0.0) not in _K_VALUES:
        cause = message(
            "wrong_value", value=values["transverse_k"], expected=message("expected_choice", choices=_K_VALUES)
        )
        raise InputError(cause, path, f"{below}transverse_k")
    # Half of the bars typed as 0.5, or all of them as 1, would get the shortest lap.
    if 0 < values.get("lapped", 0.0) <= 1:
        raise InputError(message("rebar_lapped_is_per_cent", value=values["lapped"]), path, f"{below}lapped")
    return values


def _typed(values: dict[str, Any], mark: str, path: Path, place: str) -> Typed:
    return Typed(read_fields(Joint, values | {"mark": values.get("mark") or mark}, path, place), frozenset(values))
