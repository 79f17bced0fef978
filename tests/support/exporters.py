"""The ways in which exporters write one and the same steelwork, and a survey of what they wrote."""

import math

import numpy as np
import pytest
import shapely

from anchorbim.ifc.model import open_model
from anchorbim.ifc.step import Typed
from anchorbim.ifc.survey import survey
from sample_models.builder import WORLD, Builder, Section, moved, pattern
from sample_models.scene import Item

SLAB = shapely.box(-400, -500, 900, 700)
POINTS = pattern(200, 140)
TIP, TOP = -150, 50
"""Of an M16 rod that passes through a plate 20 thick."""


def surveyed(*builders, **options):
    return survey([open_model(builder.file()) for builder in builders], **options)


def only(*builders, **options):
    found = surveyed(*builders, **options)
    assert reasons(found) == []
    (anchorage,) = found.anchorages
    return anchorage


def reasons(found):
    return [skipped.reason.id for skipped in found.skipped]


def note_ids(holder):
    return [note.id for note in holder.notes]


def on_slab(schema="IFC4", unit="mm", **details):
    b = Builder(schema, unit)
    b.concrete(SLAB, 400, **details)
    return b


def with_plate(schema="IFC4", unit="mm"):
    """A slab, a 300 × 240 × 20 plate and a column, that lack only the rods."""
    b = on_slab(schema, unit)
    b.plate((300, 240), 20)
    b.member(Section(), 1000, moved(WORLD, z=20))
    return b


def add_rods(b, items, points=POINTS, kind="IfcMechanicalFastener", name="Rod", at=WORLD, **details):
    """`items` makes the solids of one rod, about its own axis."""
    return [b.element(kind, name, items(), moved(at, x, y), **details) for x, y in points]


def assert_standard(anchorage, end="straight", embedment=-TIP):
    assert anchorage.points == pytest.approx(np.array(POINTS), abs=0.1)
    assert (*anchorage.plate.size, anchorage.plate.thickness) == pytest.approx((300, 240, 20), abs=0.1)
    assert (anchorage.rod.diameter, anchorage.rod.end) == (16, end)
    assert anchorage.rod.embedment == pytest.approx(embedment, abs=0.3)
    measured = (anchorage.edge_distance, anchorage.spacing, anchorage.thickness, anchorage.stand_off)
    assert measured == pytest.approx((300, 140, 400, 0), abs=0.1)


# Meshes, as vertices and faces


def skinned(rings):
    """A closed solid through rings of equally many points."""
    count = len(rings[0])
    sides = [
        (ring * count + n, ring * count + (n + 1) % count, (ring + 1) * count + (n + 1) % count, (ring + 1) * count + n)
        for ring in range(len(rings) - 1)
        for n in range(count)
    ]
    caps = [tuple(range(count))[::-1], tuple(range((len(rings) - 1) * count, len(rings) * count))]
    return np.vstack(rings), sides + caps


def turned(steps, count=12, centre=(0, 0)):
    """`steps` are pairs of a height and a diameter."""
    angles = np.arange(count) * 2 * math.pi / count
    circle = np.column_stack([np.cos(angles), np.sin(angles)])
    return skinned([np.column_stack([centre + circle * d / 2, np.full(count, z)]) for z, d in steps])


def block(x0, y0, z0, x1, y1, z1):
    return skinned([np.array([(x0, y0, z), (x1, y0, z), (x1, y1, z), (x0, y1, z)], float) for z in (z0, z1)])


def bent(diameter, top, tip, radius, degrees, leg, count=12):
    """A rod that turns toward x at its foot."""
    angles = np.arange(count) * 2 * math.pi / count
    level = tip + diameter / 2 + radius

    def ring(x, z, turn):
        across = np.outer(np.cos(angles), (math.cos(turn), 0, math.sin(turn))) + np.outer(np.sin(angles), (0, 1, 0))
        return (x, 0, z) + across * diameter / 2

    turns = np.radians(np.arange(0, degrees + 1, 15))
    stations = [(radius * (1 - math.cos(turn)), level - radius * math.sin(turn), turn) for turn in turns]
    x, z, turn = stations[-1]
    end = (x + leg * math.sin(turn), z - leg * math.cos(turn), turn)
    return skinned([ring(*station) for station in ((0, top, 0), *stations, end)])


def together(*meshes):
    offsets = np.cumsum([0, *(len(vertices) for vertices, _ in meshes)])
    faces = [tuple(n + offset for n in face) for (_, own), offset in zip(meshes, offsets, strict=False) for face in own]
    return np.vstack([vertices for vertices, _ in meshes]), faces


def fused(outline, bottom, top, studs):
    """One solid of a plate and the `turned` studs that stand under it, each listed from the plate down."""
    vertices, faces = skinned([np.array([(x, y, z) for x, y in outline], float) for z in (bottom, top)])
    faces = [[face] for face in faces]
    underside = faces[-2]
    for stud_vertices, stud_faces in studs:
        shifted = [tuple(n + len(vertices) for n in face) for face in stud_faces]
        underside.append(shifted.pop(-2))
        faces += [[face] for face in shifted]
        vertices = np.vstack([vertices, stud_vertices])
    return vertices, faces


# IFC items


def _point_list(b, vertices):
    return b.add("IfcCartesianPointList3D", CoordList=[tuple(map(b.length, point)) for point in vertices])


def brep(b, mesh):
    return b.brep(mesh[0].tolist(), mesh[1])


def triangulated(b, mesh):
    vertices, faces = mesh
    fans = [(face[0], face[n], face[n + 1]) for face in faces for n in range(1, len(face) - 1)]
    index = [tuple(int(n) + 1 for n in triangle) for triangle in fans]
    return Item(b.add("IfcTriangulatedFaceSet", Coordinates=_point_list(b, vertices), CoordIndex=index), "Tessellation")


def triangle_soup(b, mesh):
    """No triangle shares a vertex number with another."""
    vertices, faces = mesh
    corners = [n for face in faces for k in range(1, len(face) - 1) for n in (face[0], face[k], face[k + 1])]
    return triangulated(b, (vertices[corners], [(n, n + 1, n + 2) for n in range(0, len(corners), 3)]))


def polygonal(b, mesh):
    """A face may be a list of loops: its outline and its holes."""
    made = []
    for face in mesh[1]:
        outer, *inner = ([int(n) + 1 for n in loop] for loop in (face if isinstance(face, list) else [face]))
        holes = {"InnerCoordIndices": inner} if inner else {}
        made.append(b.add("IfcIndexedPolygonalFace" + ("WithVoids" if inner else ""), CoordIndex=outer, **holes))
    return Item(b.add("IfcPolygonalFaceSet", Coordinates=_point_list(b, mesh[0]), Faces=made), "Tessellation")


def surface_model(b, mesh):
    vertices, faces = mesh
    loops = (b.add("IfcPolyLoop", Polygon=[b.point(vertices[n].tolist()) for n in face]) for face in faces)
    made = [b.add("IfcFace", Bounds=[b.add("IfcFaceBound", Bound=loop, Orientation=True)]) for loop in loops]
    return Item(
        b.add("IfcFaceBasedSurfaceModel", FbsmFaces=[b.add("IfcConnectedFaceSet", CfsFaces=made)]), "SurfaceModel"
    )


def less(b, first, *cutters):
    for cutter in cutters:
        first = Item(
            b.add("IfcBooleanResult", Operator="DIFFERENCE", FirstOperand=first.id, SecondOperand=cutter.id), "CSG"
        )
    return first


def beyond(b, at, boundary=None):
    """The half-space that the frame's z points into, within a boundary drawn in the model's plan."""
    plane = b.add("IfcPlane", Position=b.axes(at))
    if boundary is None:
        return Item(b.add("IfcHalfSpaceSolid", BaseSurface=plane, AgreementFlag=False))
    bounds = {"Position": b.axes(WORLD), "PolygonalBoundary": b.polyline(boundary.exterior.coords)}
    return Item(b.add("IfcPolygonalBoundedHalfSpace", BaseSurface=plane, AgreementFlag=False, **bounds))


def copied(b, source, origin=(0, 0, 0), x=(1, 0, 0), y=(0, 1, 0), z=(0, 0, 1), scale=None):
    """A mapped item that may also turn, mirror or stretch its block."""
    axes = {"Axis1": b.direction(x), "Axis2": b.direction(y), "Axis3": b.direction(z), "LocalOrigin": b.point(origin)}
    scales = dict(zip(("Scale", "Scale2", "Scale3"), map(float, scale), strict=True)) if scale else {}
    target = b.add("IfcCartesianTransformationOperator3D" + ("nonUniform" if scale else ""), **axes, **scales)
    return Item(b.add("IfcMappedItem", MappingSource=source, MappingTarget=target), "MappedRepresentation")


def indexed_curve(b, points, segments):
    """A segment of three points is an arc."""
    typed = [Typed("IfcArcIndex" if len(segment) == 3 else "IfcLineIndex", segment) for segment in segments]
    listed = b.add(f"IfcCartesianPointList{len(points[0])}D", CoordList=[tuple(map(b.length, p)) for p in points])
    return b.add("IfcIndexedPolyCurve", Points=listed, Segments=typed, SelfIntersect=False)


def composite_curve(b, curves):
    segments = [
        b.add("IfcCompositeCurveSegment", Transition="CONTINUOUS", SameSense=True, ParentCurve=c) for c in curves
    ]
    return b.add("IfcCompositeCurve", Segments=segments, SelfIntersect=False)


def arc(b, at, radius, start, end):
    """Between two angles in degrees."""
    circle = b.add("IfcCircle", Position=b.axes(at), Radius=b.length(radius))
    first, last = ([Typed("IfcParameterValue", math.radians(angle))] for angle in (start, end))
    trims = {"Trim1": first, "Trim2": last, "SenseAgreement": True, "MasterRepresentation": "PARAMETER"}
    return b.add("IfcTrimmedCurve", BasisCurve=circle, **trims)


def swept(b, curve, diameter):
    return Item(b.add("IfcSweptDiskSolid", Directrix=curve, Radius=b.length(diameter / 2)), "AdvancedSweptSolid")


def extruded(b, curve, bottom, top):
    return b.extrusion(b.add("IfcArbitraryClosedProfileDef", ProfileType="AREA", OuterCurve=curve), bottom, top)


def associate(b, element, definition):
    b.root("IfcRelAssociatesMaterial", RelatedObjects=[element.id], RelatingMaterial=definition)


def layer_set(b, layers, **usage):
    """`layers` are pairs of a material and a thickness."""
    made = [
        b.add("IfcMaterialLayer", Material=b.shared("IfcMaterial", Name=name), LayerThickness=b.length(thickness))
        for name, thickness in layers
    ]
    whole = b.add("IfcMaterialLayerSet", MaterialLayers=made)
    return b.add("IfcMaterialLayerSetUsage", ForLayerSet=whole, **usage) if usage else whole
