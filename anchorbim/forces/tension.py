"""Axial force and biaxial bending on a rigid plate of any outline.

Strains lie in a plane. The anchors are linear in tension; the concrete is linear in compression. The stored energy is
convex in the plane's three coefficients, so Newton's method finds the one equilibrium. All combinations of all plates
with the same numbers of sides and anchors are solved as one array.
"""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from shapely.geometry.base import BaseGeometry

from anchorbim.core.arrays import Flags, Floats
from anchorbim.forces.linear import spread_moment
from anchorbim.forces.outline import negative_moments, negative_part, sides, times

_BATCH = 4096  # combinations at a time: keeps the arrays in the processor's cache
_FREE_STEPS = 20
_MOST_STEPS = 300
_RESIDUAL = 1e-10
_NOISE = 1e-7  # an anchor force below this share of the load is zero


@dataclass(frozen=True, slots=True, eq=False)
class RigidPlate:
    points: Floats
    """The anchors, (anchors, 2)."""
    contact: BaseGeometry | None
    """Where the plate bears on concrete or grout; None over an open gap, where the anchors also take compression."""
    load_point: tuple[float, float]
    loads: Floats
    """With the columns of `core.loads.COMPONENTS`."""
    EA: float
    """Of one anchor, in kN."""
    E_c: float
    """In MPa."""


@dataclass(frozen=True, slots=True, eq=False)
class Tension:
    """Each array has one row for each combination."""

    N: Floats
    """(combinations, anchors), in kN. Exactly zero for a slack anchor; negative only over an open gap."""
    C: Floats
    """The resultant of the bearing pressure, in kN."""
    C_point: Floats
    sigma: Floats
    """The highest bearing stress, in MPa."""
    pressure: Floats
    """a, b and c of the stress a + b·x + c·y, in MPa, which acts where it is negative."""
    unbalanced: Flags
    """No equilibrium exists, as for a moment across a single row over an open gap."""


def share_tension(plates: Sequence[RigidPlate]) -> list[Tension]:
    solved: dict[int, Tension] = {}
    alike: dict[tuple[int, int], list[tuple[int, Floats]]] = defaultdict(list)
    for index, plate in enumerate(plates):
        if plate.contact is None or plate.contact.is_empty or not len(plate.loads):
            solved[index] = _standing_off(plate)
        else:
            edges = sides(plate.contact)
            alike[edges.shape[1], len(plate.points)].append((index, edges))
    for group in alike.values():
        step = max(1, _BATCH // len(plates[group[0][0]].loads))
        for start in range(0, len(group), step):
            indices, outlines = zip(*group[start : start + step], strict=True)
            solved.update(zip(indices, _bearing([plates[i] for i in indices], outlines), strict=True))
    return [solved[index] for index in range(len(plates))]


def compressed_zone(contact: BaseGeometry, pressure: Floats) -> BaseGeometry:
    """For one row of `Tension.pressure`."""
    return negative_part(contact, pressure)


def _resultants(loads: Floats, x: Floats | float, y: Floats | float) -> Floats:
    """ΣF, ΣF·x and ΣF·y, in kN and mm, of loads that act at (x, y)."""
    N = loads[:, 0]
    return np.array([N, N * x - 1000 * loads[:, 4], N * y + 1000 * loads[:, 3]])


def _standing_off(plate: RigidPlate) -> Tension:
    centre = plate.points.mean(axis=0)
    N, *moments = _resultants(plate.loads, *(plate.load_point - centre))
    bending, unbalanced = spread_moment(plate.points - centre, np.transpose(moments), np.abs(N))
    forces = N[:, None] / len(plate.points) + bending
    forces[np.abs(forces) < _NOISE * np.abs(forces).max(axis=1, keepdims=True)] = 0
    count = len(N)
    return Tension(forces, np.zeros(count), np.zeros((count, 2)), np.zeros(count), np.zeros((count, 3)), unbalanced)


def _bearing(plates: Sequence[RigidPlate], outlines: Sequence[Floats]) -> list[Tension]:
    counts = [len(plate.loads) for plate in plates]
    owner = np.repeat(np.arange(len(plates)), counts)
    edges = np.stack(outlines, axis=-1)
    # Lengths are in units of the plate's size and forces in units of the load, so one tolerance suits all.
    size = np.abs(edges).max(axis=(0, 1))[owner]
    edges = edges[..., owner] / size
    anchors = np.stack([plate.points.T for plate in plates], axis=-1)[..., owner] / size
    EA, E_c, x, y = np.array([(plate.EA, plate.E_c, *plate.load_point) for plate in plates]).T[:, owner]
    load = _resultants(np.concatenate([plate.loads for plate in plates]), x, y)
    load[1:] /= size
    scale = np.abs(load).max(axis=0)
    stiffness = E_c / 1000 * size**2 / EA

    plane, unbalanced = _equilibrium(edges, anchors, stiffness, load / np.where(scale > 0, scale, 1))

    strain = plane[0] + plane[1] * anchors[0] + plane[2] * anchors[1]
    N = (np.where(strain > _NOISE, strain, 0) * scale).T
    C, Cx, Cy = -times(negative_moments(edges, plane), plane) * stiffness
    bears = C > _NOISE
    C_point = (np.array([Cx, Cy]) * size * bears / np.where(bears, C, 1)).T
    stress = plane * scale * E_c / EA * bears
    sigma = np.maximum(-(stress[0] + stress[1] * edges[0] + stress[2] * edges[1]).min(axis=0), 0)
    stress[1:] /= size
    columns: tuple[Any, ...] = (N, C * scale * bears, C_point, sigma, stress.T, unbalanced)
    ends = np.cumsum(counts)
    return [Tension(*(column[end - n : end] for column in columns)) for n, end in zip(counts, ends, strict=True)]


def _equilibrium(edges: Floats, anchors: Floats, stiffness: Floats, load: Floats) -> tuple[Floats, Flags]:
    """The strain plane for each load, with EA = 1, and where none was found."""
    x, y = anchors
    springs = np.array([np.ones_like(x), x, y, x * x, x * y, y * y])
    found = np.zeros_like(load)
    active = np.arange(load.shape[1])
    plane = _solve(springs.sum(axis=1), load)
    accepted, least_energy = plane, np.full(len(active), np.inf)
    for step in range(_MOST_STEPS):
        taut = plane[0] + plane[1] * springs[1] + plane[2] * springs[2] > 0
        K = (springs * taut).sum(axis=1) + stiffness * negative_moments(edges, plane)
        inner = times(K, plane)
        residual = load - inner
        found[:, active] = plane
        unsettled = np.abs(residual).max(axis=0) > _RESIDUAL * (1 + np.abs(plane).max(axis=0))
        following = plane + _solve(K, residual)
        if step >= _FREE_STEPS:
            # Newton's method can cycle between sets of taut anchors: go back where the energy rose.
            energy = ((inner / 2 - load) * plane).sum(axis=0)
            rose = energy > least_energy + 1e-12 * np.abs(energy)
            following = np.where(rose, accepted + (plane - accepted) / 4, following)
            accepted, least_energy = np.where(rose, accepted, plane), np.where(rose, least_energy, energy)
        plane = following
        if not unsettled.all():
            state: tuple[Any, ...] = (active, plane, accepted, least_energy, edges, springs, stiffness, load)
            active, plane, accepted, least_energy, edges, springs, stiffness, load = (a[..., unsettled] for a in state)
        if not len(active):
            break
    unbalanced = ~(np.abs(found).max(axis=0) < 1e6)
    unbalanced[active] = True
    return found, unbalanced


def _solve(K: Floats, load: Floats) -> Floats:
    """Solves symmetric 3 × 3 systems. A trace of stiffness on the diagonal lets a single row of anchors tilt."""
    a, b, c, d, e, f = K
    trace = 1e-9 * (a + d + f) + 1e-12
    l1, l2 = b / (a + trace), c / (a + trace)
    d2, e2 = d + trace - l1 * b, e - l1 * c
    l3 = e2 / d2
    r2 = load[1] - l1 * load[0]
    third = (load[2] - l2 * load[0] - l3 * r2) / (f + trace - l2 * c - l3 * e2)
    second = r2 / d2 - l3 * third
    return np.array([load[0] / (a + trace) - l1 * second - l2 * third, second, third])
