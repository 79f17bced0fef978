"""A half-space as a prism just large enough for the shape that it cuts."""

import numpy as np
import shapely
from ifcopenshell import entity_instance as Entity

from anchorbim.geometry.shapes import Placed, transformed
from anchorbim.geometry.solids import Prism
from anchorbim.ifc.shapes.curves import Curves
from anchorbim.ifc.shapes.placements import Placements

_STEEPEST = 0.05


def half_space(item: Entity, cut: Placed, placements: Placements, curves: Curves) -> Prism | None:
    """None for a curved surface, or a boundary that is swept along the plane and not across it."""
    if not item.BaseSurface.is_a("IfcPlane"):
        return None
    shape, at = cut
    centre = transformed(np.reshape(shape.box, (2, 3)).mean(axis=0), at)
    radius = float(np.linalg.norm(shape.sides)) / 2 + 10
    x, y, normal, origin = placements.of_axes(item.BaseSurface.Position)[:3].T
    inward = -normal if item.AgreementFlag else normal
    height = float((centre - origin) @ inward)
    depth = max(height, 0) + radius
    if not item.is_a("IfcPolygonalBoundedHalfSpace"):
        square = shapely.box(-radius, -radius, radius, radius)
        return Prism(square, centre - height * inward, np.array([x, y, depth * inward]))
    u, v, w, corner = placements.of_axes(item.Position)[:3].T
    slope = float(w @ inward)
    if abs(slope) < _STEEPEST:
        return None
    boundary = shapely.make_valid(shapely.Polygon(curves.points(item.PolygonalBoundary)[:, :2]), method="structure")
    if not isinstance(boundary, shapely.Polygon):
        return None
    u, v, offset = (vector - w * (vector @ inward) / slope for vector in (u, v, corner - origin))
    return Prism(boundary, origin + offset, np.array([u, v, w * depth / slope]))
