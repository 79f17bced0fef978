"""What the settings change in a measured anchorage."""

import math
from dataclasses import replace
from typing import Literal

from anchorbim.core.anchorage import Anchorage, Head, Rod
from anchorbim.core.notes import note
from anchorbim.core.settings import Settings
from anchorbim.geometry.bodies import edge_distance, thickness_at
from anchorbim.geometry.concrete import breaking_out
from anchorbim.materials.bolts import thread_of

_CONTACT = 1.0  # mm: a smaller gap is the model's rounding
_SHAPES: dict[str, Literal["round", "hexagon", "square"]] = {"nut": "hexagon", "round": "round", "plate": "square"}


def stands_off(anchorage: Anchorage) -> bool:
    return anchorage.stand_off > _CONTACT


def with_joints_as_edges(anchorage: Anchorage) -> Anchorage:
    body = anchorage.jointed_body
    if body is None:
        return anchorage
    c = edge_distance(body, anchorage.points, anchorage.rod.embedment or 0.0)
    return replace(
        anchorage,
        body=body,
        jointed_body=None,
        edge_distance=c if math.isfinite(c) else None,
        thickness=thickness_at(body, anchorage.points),
    )


def with_cores_filled(anchorage: Anchorage) -> Anchorage:
    """The doubt becomes a condition. Cores that are modelled stay."""
    filled = note("condition", "concrete_must_be_solid")
    return replace(anchorage, notes=tuple(filled if own.id == "cores_not_modelled" else own for own in anchorage.notes))


def embedded(anchorage: Anchorage, embedment: float) -> Anchorage:
    """Whether a rod breaks out of the far face follows from the length that will be built."""
    notes = tuple(own for own in anchorage.notes if own.id != "anchor_breaks_out")
    notes += breaking_out(embedment, anchorage.thickness)
    return replace(anchorage, rod=_with_embedment(anchorage.rod, embedment), notes=notes)


def _with_embedment(rod: Rod, embedment: float) -> Rod:
    """A head keeps its distance from the rod's end."""
    head = rod.head
    if head and rod.embedment is not None:
        head = replace(head, depth=head.depth + embedment - rod.embedment)
    return replace(rod, embedment=embedment, head=head)


def with_given_head(rod: Rod, settings: Settings, diameter: float) -> Rod:
    """The end of a cast-in rod. What the settings leave out comes from the model, or from the thread's standard nut."""
    if settings.head == "hook":
        return replace(rod, end="hooked", head=None)
    if settings.head is None and settings.head_size is None and settings.head_thickness is None:
        return rod
    shape = _SHAPES[settings.head] if settings.head else rod.head.shape if rod.head else "round"
    modelled = rod.head if rod.head and rod.head.shape == shape else None
    nut = thread_of(diameter) if shape == "hexagon" else None
    size = settings.head_size or (modelled.size if modelled else nut.nut_width if nut else None)
    thickness = settings.head_thickness or (modelled.thickness if modelled else nut.nut_height if nut else None)
    if size is None or thickness is None:
        return replace(rod, end="headed", head=None)
    depth = modelled.depth if modelled else rod.embedment - thickness if rod.embedment else settings.h_ef
    return replace(rod, end="headed", head=Head(depth, size, thickness, shape) if depth else None)
