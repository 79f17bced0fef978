"""The geometry kernel, for what is not read directly. It is slow, so it gets one item at a time."""

import os
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from functools import cached_property
from typing import Any

import numpy as np
import shapely
from ifcopenshell import entity_instance as Entity
from shapely.geometry.base import BaseGeometry

from anchorbim.core.arrays import Floats
from anchorbim.core.messages import message
from anchorbim.geometry.facets import welded
from anchorbim.geometry.shapes import ARC_TOLERANCE
from anchorbim.geometry.solids import Mesh
from anchorbim.ifc.model import Model
from anchorbim.ifc.shapes.limits import BOOLEAN_NESTING, UnusableShape

_MM_PER_METRE = 1000
_STANDARD_OUTPUT = 1
_LEAVES = ("IfcPoint", "IfcDirection", "IfcPlacement", "IfcTopologicalRepresentationItem")


class Kernel:
    def __init__(self, model: Model) -> None:
        self._file = model.file

    def mesh(self, item: Entity) -> Mesh:
        made = self._made(item)
        if not made.faces:
            raise UnusableShape(message("shape_not_meshed", kind=item.is_a()))
        return welded(_vertices(made), np.array(made.faces, np.intp).reshape(-1, 3))

    def area(self, profile: Entity) -> BaseGeometry:
        return shapely.build_area(shapely.multilinestrings(_edges(self._made(profile))[..., :2]))

    def path(self, curve: Entity) -> Floats:
        lines = shapely.line_merge(shapely.multilinestrings(edges := _edges(self._made(curve))))
        if lines.geom_type == "LineString" and len(lines.coords) == len(edges) + 1:
            return np.array(lines.coords)
        return np.vstack([edges[:, 0], edges[-1, 1]])

    def matrix(self, placement: Entity) -> Floats:
        matrix = np.array(self._made(placement).matrix).reshape(4, 4).T
        matrix[:3, 3] *= _MM_PER_METRE
        return matrix

    @cached_property
    def _settings(self) -> Any:
        import ifcopenshell.geom

        settings = ifcopenshell.geom.settings()
        settings.set("mesher-linear-deflection", ARC_TOLERANCE / _MM_PER_METRE)
        settings.set("mesher-angular-deflection", 0.4)
        return settings

    def _made(self, entity: Entity) -> Any:
        import ifcopenshell.geom

        self._refuse_unsafe(entity)
        try:
            with _output_discarded():
                return ifcopenshell.geom.create_shape(self._settings, entity)
        except RuntimeError as error:
            raise UnusableShape(message("shape_not_meshed", kind=entity.is_a())) from error

    def _refuse_unsafe(self, entity: Entity) -> None:
        """The kernel follows a cycle until it dies, and misplaces what is derived from a parametric profile."""
        level = [entity]
        for _ in range(BOOLEAN_NESTING):
            if any(map(_is_derived_from_parametric, level)):
                raise UnusableShape(message("shape_not_meshed", kind=entity.is_a()))
            below = {child.id(): child for parent in level for child in self._file.traverse(parent, max_levels=1)[1:]}
            if any(_holds_itself(parent) for parent in level):
                break
            level = [child for number, child in below.items() if number and not any(map(child.is_a, _LEAVES))]
            if not level:
                return
        raise UnusableShape(message("shape_nested_too_deep", limit=BOOLEAN_NESTING))


@contextmanager
def _output_discarded() -> Iterator[None]:
    """The kernel prints the sections of a tapered solid, past sys.stdout and into the middle of `--json`."""
    with ExitStack() as undo:
        with suppress(OSError):  # A program without a console has no output to protect.
            kept = os.dup(_STANDARD_OUTPUT)
            undo.callback(os.close, kept)
            undo.callback(os.dup2, kept, _STANDARD_OUTPUT)
            with open(os.devnull, "wb") as nowhere:
                os.dup2(nowhere.fileno(), _STANDARD_OUTPUT)
        yield


def _is_derived_from_parametric(entity: Entity) -> bool:
    return bool(entity.is_a("IfcDerivedProfileDef") and entity.ParentProfile.is_a("IfcParameterizedProfileDef"))


def _holds_itself(entity: Entity) -> bool:
    return any(isinstance(value, Entity) and value.id() == entity.id() for value in entity)


def _vertices(made: Any) -> Floats:
    return np.array(made.verts).reshape(-1, 3) * _MM_PER_METRE


def _edges(made: Any) -> Floats:
    return _vertices(made)[np.array(made.edges, np.intp).reshape(-1, 2)]
