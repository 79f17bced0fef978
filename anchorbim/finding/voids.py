"""What takes the place of concrete at the anchors, but is not cut out of it: pipes, ducts, void formers, cores."""

from collections.abc import Iterator, Sequence

import numpy as np
import shapely
from shapely import Polygon
from shapely.geometry.base import BaseGeometry

from anchorbim.core.anchorage import Anchorage, Hint, Ref
from anchorbim.core.arrays import Floats
from anchorbim.core.body import Body
from anchorbim.core.notes import Note, note
from anchorbim.finding.measuring import Steelwork
from anchorbim.finding.parts import FAULTS, Piece
from anchorbim.finding.scene import Scene, grouped, grown
from anchorbim.finding.sections import heights, section_at
from anchorbim.geometry.plane import NOTHING, common, polygons, unite
from anchorbim.geometry.shapes import Shape, Tube
from anchorbim.geometry.solids import Prism
from anchorbim.geometry.stacks import Patch, Stacks, upright_profile
from anchorbim.materials.kinds import says_cored

_NARROWEST = 40.0
"""A thinner conduit, in mm, weakens the concrete no more than a bar does."""
_CONE = 1.5
_SKIN = 10.0
"""What overlaps the concrete by no more than this is only drawn loosely."""
_STEP = 15.0
"""Between the depths that are looked at, so that nothing as wide as the narrowest slips through."""


def voids_at(scene: Scene, groups: Sequence[Steelwork]) -> list[list[Piece]]:
    """For each group, the pieces that make a void and whose boxes reach its cones."""
    origins = np.array([group.frame.origin for group in groups]).reshape(-1, 1, 3).repeat(2, axis=1)
    radii = np.array([np.hypot(*group.points.T).max() + _CONE * group.depth + _NARROWEST for group in groups])
    asked, found = scene.structure_index.pairs(grown(origins, radii))
    wide = np.unique(found[scene.sides[found, 0] >= _NARROWEST]).tolist()
    kept = np.isin(found, [number for number in wide if _makes_a_void(scene.pieces[number])])
    pieces = [scene.pieces[number] for number in found[kept].tolist()]
    return [pieces[rows.start : rows.stop] for rows in grouped(asked[kept], len(groups))]


def void_notes(stacks: Stacks, anchorage: Anchorage, group: Steelwork, voids: list[Piece]) -> Iterator[Note]:
    member = anchorage.member.element if anchorage.member else None
    others = (void for void in voids if void.part.ref != member)
    uncut = (void.part.ref for void in others if _is_in_cone(stacks, void.shape, void.matrix, group, anchorage.body))
    for ref in dict.fromkeys(uncut):
        yield note("unverified", "void_not_cut_out", name=ref.name, guid=ref.guid)
    for ref in _with_filled_openings(stacks, anchorage, group):
        yield note("unverified", "opening_is_filled", name=ref.name, guid=ref.guid)
    for host in anchorage.hosts:
        named = next((hint.text for hint in host.hints if _is_a_name(hint) and says_cored(hint.text)), None)
        if named and group.base.index.is_drawn_solid(group.frame, host.element):
            yield note("unverified", "cores_not_modelled", name=named)


def _is_a_name(hint: Hint) -> bool:
    """Of the element, its type or its material. An assembly may hold solid units among cored ones."""
    return "." not in hint.source.removeprefix("Type.")


def _with_filled_openings(stacks: Stacks, anchorage: Anchorage, group: Steelwork) -> Iterator[Ref]:
    """Concrete that two models both draw may have its opening in one of them only."""
    body = anchorage.jointed_body or anchorage.body
    for host in anchorage.hosts if len(anchorage.hosts) > 1 else ():
        part = group.base.elements[host.element]
        if part.cast_unit is None and any(_is_in_cone(stacks, *opening, group, body) for opening in part.openings):
            yield part.ref


def _makes_a_void(piece: Piece) -> bool:
    solid = piece.shape.solid
    if isinstance(solid, Tube) and solid.bore >= _NARROWEST:
        return True
    is_hollow = isinstance(solid, Prism) and shapely.get_num_interior_rings(solid.profile) == 1
    profile = upright_profile(piece.shape) if is_hollow else None
    if profile is not None and (patch := Patch(profile)).form == "round" and patch.bore >= _NARROWEST:
        return True
    return piece.part.makes_a_void


def _is_in_cone(stacks: Stacks, shape: Shape, matrix: Floats, group: Steelwork, body: Body) -> bool:
    """It overlaps the body there, rather than lying in an opening. The cones are taken a little deeper."""
    low, high = heights(shape, matrix, group.frame)
    deepest = group.depth + _NARROWEST
    centre = group.frame.to_local(matrix[:3, :3] @ np.reshape(shape.box, (2, 3)).mean(axis=0) + matrix[:3, 3])
    anchors = shapely.multipoints(group.points).convex_hull
    if anchors.distance(shapely.Point(centre[:2])) > _CONE * deepest + np.linalg.norm(shape.sides) / 2:
        return False
    for depth in np.arange(max(-high, 0.0) + _SKIN, min(-low - _SKIN / 2, deepest), _STEP).tolist():
        concrete = next((layer.outline for layer in body.layers if layer.top <= depth < layer.bottom), NOTHING)
        try:
            section = _filled(section_at(stacks, shape, matrix, group.frame, -depth), group.points)
        except FAULTS:
            return True
        overlap = common(section, concrete).buffer(-_SKIN)
        if not overlap.is_empty and overlap.distance(anchors) < _CONE * (deepest - depth):
            return True
    return False


def _filled(section: BaseGeometry, points: Floats) -> BaseGeometry:
    """With the hollow between thin walls. A ring round an anchor is its sleeve, or the concrete's casing."""
    walls = unite(part for part in polygons(section) if not _encircles(part, points))
    return walls.convex_hull if walls.buffer(-_SKIN).is_empty else walls


def _encircles(area: Polygon, points: Floats) -> bool:
    return any(shapely.contains_xy(Polygon(ring), points).any() for ring in area.interiors)
