"""Pipes and sleeves that run through the concrete at the anchors, but are not cut out of it."""

from collections.abc import Sequence

import numpy as np
import shapely

from anchorbim.core.anchorage import Anchorage
from anchorbim.core.arrays import Floats
from anchorbim.core.notes import Note, note
from anchorbim.finding.bars import clipped
from anchorbim.finding.measuring import Steelwork
from anchorbim.finding.neighbours import lies_in_body
from anchorbim.finding.parts import Piece
from anchorbim.finding.scene import Scene, grouped, grown
from anchorbim.geometry.shapes import Tube, transformed
from anchorbim.geometry.solids import Prism
from anchorbim.geometry.stacks import Patch, upright_profile

_NARROWEST = 40.0
"""A thinner conduit, in mm, weakens the concrete no more than a bar does."""
_CONE = 1.5
_SKIN = 10.0


def pipes_at(scene: Scene, groups: Sequence[Steelwork]) -> list[list[Piece]]:
    """For each group, the hollow pieces whose boxes reach its cones."""
    origins = np.array([group.frame.origin for group in groups]).reshape(-1, 1, 3).repeat(2, axis=1)
    radii = np.array([np.hypot(*group.points.T).max() + _CONE * group.depth for group in groups])
    asked, found = scene.structure_index.pairs(grown(origins, radii))
    hollow = [number for number in np.unique(found).tolist() if _is_hollow(scene.pieces[number])]
    kept = np.isin(found, hollow)
    pieces = [scene.pieces[number] for number in found[kept].tolist()]
    return [pieces[rows.start : rows.stop] for rows in grouped(asked[kept], len(groups))]


def pipe_notes(anchorage: Anchorage, group: Steelwork, pipes: list[Piece]) -> list[Note]:
    member = anchorage.member.element if anchorage.member else None
    refs = [pipe.part.ref for pipe in pipes if pipe.part.ref != member and _is_in_cone(anchorage, group, pipe)]
    return [note("unverified", "pipe_not_cut_out", name=ref.name, guid=ref.guid) for ref in dict.fromkeys(refs)]


def _is_hollow(piece: Piece) -> bool:
    solid = piece.shape.solid
    if piece.shape.sides[0] < _NARROWEST:
        return False
    if isinstance(solid, Tube):
        return solid.bore >= _NARROWEST
    return isinstance(solid, Prism) and shapely.get_num_interior_rings(solid.profile) == 1


def _axis(piece: Piece) -> tuple[Floats, float] | None:
    """Its path and its diameter, if it is round."""
    solid, (_, _, bottom, _, _, top) = piece.shape.solid, piece.shape.box
    if isinstance(solid, Tube):
        return solid.path, solid.diameter
    profile = upright_profile(piece.shape)
    if profile is None or (patch := Patch(profile)).form != "round" or patch.bore < _NARROWEST:
        return None
    return np.array([(patch.x, patch.y, bottom), (patch.x, patch.y, top)]), patch.diameter


def _is_in_cone(anchorage: Anchorage, group: Steelwork, pipe: Piece) -> bool:
    """Its axis runs in the body, not in an opening, and it is not a sleeve round one of the rods."""
    axis = _axis(pipe)
    if axis is None:
        return False
    path, radius = group.frame.to_local(transformed(axis[0], pipe.matrix)), axis[1] / 2
    reach = _CONE * group.depth + radius
    low = np.array([*(group.points.min(axis=0) - reach), -group.depth - radius])
    high = np.array([*(group.points.max(axis=0) + reach), -_SKIN])
    stretches = (clipped(path[index : index + 2], low, high) for index in range(len(path) - 1))
    for ends in (ends for ends in stretches if ends is not None):
        spots = np.linspace(ends[0], ends[1], 25)
        apart = np.linalg.norm(spots[:, None, :2] - group.points, axis=2).min(axis=1)
        inside = spots[apart - radius < _CONE * (group.depth + spots[:, 2] + radius)]
        if apart.max() > radius / 2 and lies_in_body(anchorage, inside):
            return True
    return False
