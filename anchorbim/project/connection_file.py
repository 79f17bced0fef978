"""The file of `anchorbim calc`: one connection typed out, with its settings and loads."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import numpy as np
import shapely
from shapely import Polygon

from anchorbim.core.anchorage import Anchor, Anchorage, Hole, Member, Plate, Rod
from anchorbim.core.arrays import Floats
from anchorbim.core.body import Body
from anchorbim.core.errors import InputError
from anchorbim.core.loads import COMPONENTS, LoadKind, Loads
from anchorbim.core.messages import message
from anchorbim.core.settings import within
from anchorbim.files.fields import read_fields, reject_unknown
from anchorbim.files.text import read_toml
from anchorbim.geometry.bodies import box_body, edge_distance, prism_body
from anchorbim.project.file import Project, project_of, read_settings

MOST_ANCHORS = 100
_PROJECT_TABLES = ("project", "products", "factors", "report")
_COORDINATES = {"range": (-20_000, 20_000), "unit": "mm"}
_LOAD = 1e6

Points = tuple[tuple[float, float], ...]


@dataclass(frozen=True, slots=True)
class ConnectionFile:
    project: Project
    anchorage: Anchorage
    settings: Mapping[str, Any]
    loads: Loads


@dataclass(frozen=True, slots=True)
class _Plate:
    size: tuple[float, float, float] = field(metadata={"range": (1, 5000), "unit": "mm"})
    anchors: Points = field(metadata=_COORDINATES)
    member: tuple[float, float] | None = field(default=None, metadata={"range": (1, 5000), "unit": "mm"})
    stand_off: float = within(0, 500, "mm", default=0.0)
    hole: float | None = within(4, 200, "mm")


@dataclass(frozen=True, slots=True)
class _Edges:
    """From the outermost anchors."""

    left: float = within(1, 20_000, "mm", default=math.inf)
    right: float = within(1, 20_000, "mm", default=math.inf)
    bottom: float = within(1, 20_000, "mm", default=math.inf)
    top: float = within(1, 20_000, "mm", default=math.inf)


@dataclass(frozen=True, slots=True)
class _Base:
    thickness: float = field(metadata={"range": (20, 20_000), "unit": "mm"})
    edges: _Edges = _Edges()
    outline: Points = field(default=(), metadata=_COORDINATES)


@dataclass(frozen=True, slots=True)
class _Combination:
    combination: str = ""
    kind: LoadKind = "ultimate"
    N: float = within(-_LOAD, _LOAD, "kN", default=0.0)
    Vx: float = within(-_LOAD, _LOAD, "kN", default=0.0)
    Vy: float = within(-_LOAD, _LOAD, "kN", default=0.0)
    Mx: float = within(-_LOAD, _LOAD, "kN·m", default=0.0)
    My: float = within(-_LOAD, _LOAD, "kN·m", default=0.0)
    T: float = within(-_LOAD, _LOAD, "kN·m", default=0.0)


@dataclass(frozen=True, slots=True)
class _Tables:
    settings: Mapping[str, Any]
    plate: _Plate
    base: _Base
    loads: tuple[_Combination, ...] = ()
    mark: str = ""


def read_connection_file(path: Path) -> ConnectionFile:
    document = read_toml(path)
    reject_unknown(document, (*_PROJECT_TABLES, *_Tables.__annotations__), path, "")
    project = project_of({key: document.pop(key) for key in _PROJECT_TABLES if key in document}, path)
    tables = read_fields(_Tables, document, path)
    settings = read_settings(tables.settings, path, "settings")
    return ConnectionFile(project, _anchorage(tables, path), settings, _loads(tables.loads, path))


def _anchorage(tables: _Tables, path: Path) -> Anchorage:
    plate, base = tables.plate, tables.base
    outline = _centred_box(*plate.size[:2])
    points, spacing = _anchors(plate, outline, path)
    body = _body(base, points, path)
    c = edge_distance(body, points, 0.0)
    return Anchorage(
        mark=tables.mark or path.stem,
        plate=Plate(outline, plate.size[2], plate.size[:2]),
        anchors=tuple(Anchor(x, y, hole=Hole(plate.hole) if plate.hole else None) for x, y in plate.anchors),
        rod=Rod(),
        body=body,
        edge_distance=c if math.isfinite(c) else None,
        thickness=base.thickness,
        spacing=spacing,
        stand_off=plate.stand_off,
        member=Member(_centred_box(*plate.member), (0.0, 0.0)) if plate.member else None,
    )


def _centred_box(width: float, height: float) -> Polygon:
    return shapely.box(-width / 2, -height / 2, width / 2, height / 2)


def _anchors(plate: _Plate, outline: Polygon, path: Path) -> tuple[Floats, float | None]:
    if not 1 <= len(plate.anchors) <= MOST_ANCHORS:
        raise InputError(message("calc_anchor_count", limit=MOST_ANCHORS), path, "plate.anchors")
    points = np.array(plate.anchors)
    if not shapely.contains_xy(outline, points).all():
        raise InputError(message("calc_anchor_off_plate"), path, "plate.anchors")
    spacing = min((math.dist(a, b) for n, a in enumerate(plate.anchors) for b in plate.anchors[:n]), default=None)
    if spacing is not None and spacing < 1:
        raise InputError(message("calc_anchors_coincide"), path, "plate.anchors")
    return points, spacing


def _body(base: _Base, points: Floats, path: Path) -> Body:
    (x_min, y_min), (x_max, y_max), edges = points.min(axis=0), points.max(axis=0), base.edges
    if not base.outline:
        return box_body(
            (x_min - edges.left, x_max + edges.right, y_min - edges.bottom, y_max + edges.top), base.thickness
        )
    if edges != _Edges():
        raise InputError(message("calc_edges_and_outline"), path, "base")
    outline = Polygon(base.outline) if len(set(base.outline)) > 2 else Polygon()
    if not outline.is_valid or not shapely.contains_xy(outline, points).all():
        raise InputError(message("calc_bad_outline"), path, "base.outline")
    return prism_body(outline, base.thickness)


def _loads(rows: tuple[_Combination, ...], path: Path) -> Loads:
    names: dict[str, None] = {}
    for number, row in enumerate(rows, 1):
        name = row.combination or str(number)
        if name in names:
            raise InputError(message("calc_combination_twice", name=name), path, f"loads[{number}]")
        names[name] = None
    values = np.array([[getattr(row, component) for component in COMPONENTS] for row in rows], dtype=float)
    return Loads(tuple(names), tuple(row.kind for row in rows), values.reshape(-1, len(COMPONENTS)), (path.name,))
