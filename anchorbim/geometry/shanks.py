"""The straight round stretches of a shape: what may be a rod, however it was drawn."""

import math
from dataclasses import dataclass

import numpy as np
import shapely

from anchorbim.core.arrays import Floats
from anchorbim.geometry.shapes import Shape, Tube, unit
from anchorbim.geometry.solids import Mesh, Prism
from anchorbim.geometry.stacks import Layer, Patch, Stack, upright_profile

THINNEST_ROD = 4.0
LARGEST_ROD = 130.0
THICKEST_PLATE = 150.0

_LONGEST_MESH = 15_000
_STRAIGHT = math.cos(math.radians(0.5))
_OFF_LINE = 0.12
"""How far an edge's end may lie off a direction that it still follows, mm: coordinates are often rounded."""


@dataclass(frozen=True, slots=True, eq=False)
class Shank:
    """Its ends lie on its axis, level with the farthest points of any head or hook."""

    start: Floats
    end: Floats
    diameter: float
    bore: float = 0.0
    hooks: tuple[bool, bool] = (False, False)
    """Whether it bends away at its start and at its end."""


def shanks_of(shape: Shape) -> list[Shank]:
    solid = shape.solid
    if isinstance(solid, Tube):
        return _legs(solid)
    if isinstance(solid, Mesh):
        return _in_mesh(shape, solid) if len(solid.faces) >= 12 and shape.sides[2] < _LONGEST_MESH else []
    return _in_prism(shape, solid) if shape.sides[0] <= LARGEST_ROD else []


def straightened(path: Floats) -> Floats:
    """Without the points at which it does not turn."""
    if len(path) < 3:
        return path
    steps = np.diff(path, axis=0)
    steps /= np.linalg.norm(steps, axis=1, keepdims=True)
    return path[np.concatenate([[True], (steps[1:] * steps[:-1]).sum(axis=1) < _STRAIGHT, [True]])]


def _is_rod(patch: Patch, length: float) -> bool:
    """A short hexagon is a nut and a short tube a washer; a short cylinder may stand for a hole."""
    if patch.form == "other" or not THINNEST_ROD <= patch.diameter <= LARGEST_ROD:
        return False
    return length >= (2 * patch.diameter if patch.form == "hexagon" else patch.diameter if patch.bore else 2)


def _in_prism(shape: Shape, prism: Prism) -> list[Shank]:
    if shapely.get_num_coordinates(prism.profile) < 7:
        return []
    if upright_profile(shape) is None:
        return _in_stack(Stack(shape, tuple(unit(prism.basis[2]).tolist())))
    x0, y0, z0, x1, y1, z1 = shape.box
    if max(x1 - x0, y1 - y0) > LARGEST_ROD or not _is_rod(patch := Patch(prism.profile), z1 - z0):
        return []
    return [Shank(np.array([patch.x, patch.y, z0]), np.array([patch.x, patch.y, z1]), patch.diameter, patch.bore)]


def _legs(bar: Tube) -> list[Shank]:
    """Only the first and the last stretch of a bent bar can pass through a plate."""
    path = straightened(bar.path)
    if len(path) == 2:
        return [Shank(path[0], path[1], bar.diameter, bar.bore)]
    return [_leg(bar, path), _leg(bar, path[::-1])]


def _leg(bar: Tube, path: Floats) -> Shank:
    direction, steps = unit(path[1] - path[0]), np.diff(path, axis=0)
    slopes = steps @ direction / np.linalg.norm(steps, axis=1)
    along = (path - path[0]) @ direction
    reach = np.maximum(along[1:], along[:-1]) + bar.diameter / 2 * np.sqrt((1 - slopes**2).clip(0))
    return Shank(path[0], path[0] + reach.max() * direction, bar.diameter, bar.bore, (False, True))


def _in_mesh(shape: Shape, mesh: Mesh) -> list[Shank]:
    found = [shank for axis in _edge_directions(mesh) for shank in _in_stack(Stack(shape, tuple(axis.tolist())))]
    if found or len(mesh.faces) < 200:
        return found
    # A modelled thread, or a remeshed rod, has no edges along its axis.
    spreads, axes = np.linalg.eigh(np.cov(mesh.vertices.T))
    is_slender = spreads[2] > 4 * spreads[1] and spreads[1] < LARGEST_ROD**2 / 8
    return _in_stack(Stack(shape, tuple(axes[:, 2].tolist()))) if is_slender else []


def _edge_directions(mesh: Mesh) -> list[Floats]:
    """The directions that the most length of edges follows, if six edges or more do: a rod's facets."""
    edges = (mesh.vertices[mesh.faces] - mesh.vertices[np.roll(mesh.faces, 1, axis=1)]).reshape(-1, 3)
    lengths = np.linalg.norm(edges, axis=1)
    order = np.argsort(-lengths, kind="stable")[: min(20_000, int((lengths > 1.9).sum()))]
    edges, lengths = edges[order], lengths[order]
    if len(edges) < 12:
        return []
    picks = np.unique(np.concatenate([np.arange(12), np.geomspace(1, len(edges), 100).astype(np.intp) - 1]))
    along = edges[picks] / lengths[picks, None] @ edges.T
    follows = (lengths**2 - along**2 < _OFF_LINE**2) & (np.abs(along) > _STRAIGHT * lengths)
    votes = np.where(follows.sum(axis=1) >= 12, follows @ lengths, 0)
    found: list[Floats] = []
    least = 0.25 * votes.max()
    while len(found) < 3 and votes.max() > least:
        best = votes.argmax()
        found.append(unit((follows[best] * along[best]) @ edges))
        votes[np.abs(edges[picks] @ found[-1]) > 0.9 * lengths[picks]] = 0
    return found


def _in_stack(stack: Stack) -> list[Shank]:
    found: list[Shank] = []
    seeds: list[Patch] = []
    layers = sorted(stack.layers, key=lambda layer: -layer.thickness)[:4]
    for layer in layers:
        if layer.thickness < layers[0].thickness / 50:
            break
        for patch in stack.patches(layer):
            if _is_rod(patch, math.inf) and all(seed.offset(patch.x, patch.y) > seed.diameter / 2 for seed in seeds):
                seeds.append(patch)
                found += filter(None, [_grown(stack, layer, patch)])
    return found


def _grown(stack: Stack, seed_layer: Layer, seed: Patch) -> Shank | None:
    """Follows a round section both ways, through heads and plates, to its ends or to where it bends."""
    below, hooked_below = _followed(stack, seed, stack.layers[: seed_layer.index][::-1])
    above, hooked_above = _followed(stack, seed, stack.layers[seed_layer.index + 1 :])
    chain = [*below[::-1], (seed_layer, seed), *above]
    first, last = chain[0][0], chain[-1][0]
    bottom = stack.bottom if hooked_below or first is stack.layers[0] else first.bottom
    top = stack.top if hooked_above or last is stack.layers[-1] else last.top
    rounds = [(layer, patch) for layer, patch in chain if patch.form != "other"]
    shaft = min((patch for layer, patch in rounds if layer.thickness > 0.35 * seed_layer.thickness), key=_diameter)
    if not _is_rod(shaft, top - bottom):
        return None
    start, end = np.array([(seed.x, seed.y, bottom), (seed.x, seed.y, top)]) @ stack.axes
    return Shank(start, end, shaft.diameter, shaft.bore, (hooked_below, hooked_above))


def _followed(stack: Stack, seed: Patch, layers: list[Layer]) -> tuple[list[tuple[Layer, Patch]], bool]:
    chain: list[tuple[Layer, Patch]] = []
    axis = shapely.Point(seed.x, seed.y)
    for layer in layers:
        patch = next((patch for patch in stack.patches(layer) if patch.shell.distance(axis) < seed.diameter / 2), None)
        if patch is None:
            break
        if patch.offset(seed.x, seed.y) > 0.2 * seed.diameter:
            if 2 * patch.area / patch.shell.length < 1.3 * seed.diameter:
                return chain, True
            if layer.thickness > THICKEST_PLATE:
                break
        chain.append((layer, patch))
    return chain, False


def _diameter(patch: Patch) -> float:
    return patch.diameter
