import math

import numpy as np
import pytest
import shapely
from scipy.spatial.transform import Rotation

from anchorbim.core.anchorage import Frame, Ref
from anchorbim.geometry.bodies import edge_distance
from anchorbim.geometry.concrete import ConcreteIndex, ConcretePart
from anchorbim.geometry.cones import cone
from anchorbim.geometry.edges import near_edges
from anchorbim.geometry.solids import Mesh, Prism
from tests.support.concrete import FOUR, block, circle, lying, measure, meshed, moved, part, upright
from tests.support.concrete_shapes import SHAPES, slab

DOWN = np.array([0.0, 0.0, -1.0])


def figures(found):
    """All that a check takes from a measurement."""
    area = cone(found.body, FOUR, 180, 120)
    edges = near_edges(found.body, FOUR, 120, 650)
    weakest = min((edge.area() for edge in edges), default=0)
    return [found.edge_distance, found.thickness, area.area, area.thickness, weakest]


def rebuilt(parts, change):
    return [
        part(*map(change, solids), voids=[change(void) for void in voids], role=old.role, unit=old.unit)
        for old in parts
        for solids, voids in [old.load()]
    ]


def note_ids(found):
    return [note.id for note in found.notes if note.kind == "failure"]


@pytest.mark.parametrize("name", SHAPES)
def test_shape_gives_its_construction(name):
    case = SHAPES[name]
    found = measure(*case.parts)
    assert found.edge_distance == pytest.approx(case.edge_distance, abs=0.5)
    assert found.thickness == pytest.approx(case.thickness, abs=0.1)
    assert found.notes == ()


@pytest.mark.parametrize("mesh", [False, True], ids=["extruded", "meshed"])
@pytest.mark.parametrize("name", SHAPES)
def test_turning_moving_mirroring_and_meshing_change_nothing(name, mesh):
    random = np.random.default_rng([list(SHAPES).index(name), mesh])
    matrix = Rotation.from_quat(random.normal(size=4)).as_matrix() * random.choice([-1, 1])
    shift = random.uniform(-5e9, 5e9, 3)
    parts = rebuilt(SHAPES[name].parts, lambda solid: moved(meshed(solid) if mesh else solid, matrix, shift))
    found = measure(*parts, frame=Frame(shift, matrix))
    assert figures(found) == pytest.approx(figures(measure(*SHAPES[name].parts)), rel=1e-3)


@pytest.mark.parametrize("name", SHAPES)
def test_cutting_into_touching_pieces_changes_nothing(name):
    random = np.random.default_rng(list(SHAPES).index(name))
    basis = 2e5 * (
        Rotation.from_quat(random.normal(size=4)).as_matrix()
        if random.random() < 0.4
        else np.roll(np.eye(3), random.integers(3), 0)
    )
    through = random.uniform([-150, -150, -110], [150, 150, -30])
    halves = [Prism(shapely.box(-1, -1, 1, 1), through, basis * [[1], [1], [side]]) for side in (1, -1)]
    pieces = [
        part(*solids, voids=[*voids, half], role=old.role, unit=old.unit)
        for old in SHAPES[name].parts
        for solids, voids in [old.load()]
        for half in halves
    ]
    assert figures(measure(*pieces)) == pytest.approx(figures(measure(*SHAPES[name].parts)), rel=0.02)


@pytest.mark.parametrize("angle", [1e-7, 1e-6, 1e-5, 1e-4, 1e-3, 5e-3])
def test_plate_slightly_out_of_square_on_a_large_slab(angle):
    concrete = part(block(-60000, -50000, 300, 40000, 0, 250), voids=[block(-600, -100, -350, 100, 0, 250)])
    found = measure(concrete, frame=Frame(np.zeros(3), Rotation.from_rotvec([angle, angle / 2, 0]).as_matrix()))
    assert figures(found) == pytest.approx(figures(measure(concrete)), rel=5e-3)


def test_anchors_on_a_ramp_stand_upright():
    found = measure(part(lying([(-2000, -300), (400, 60), (400, 260), (-2000, -100)])))
    assert (found.edge_distance, found.thickness, len(found.body.layers)) == pytest.approx((300, 200, 1))


def test_removing_concrete_never_adds_any():
    random = np.random.default_rng(3)
    for _ in range(25):
        voids, before = [], [math.inf] * 4
        for _ in range(3):
            (x, y), (width, length) = random.uniform(-500, 400, 2), random.uniform(80, 300, 2)
            void = block(x, y, x + width, y + length, *sorted(random.uniform(-100, 400, 2)))
            if void.profile.distance(shapely.multipoints(FOUR)) > 5:
                voids.append(void)
            after = figures(measure(slab(*voids)))[:3]
            assert all(new <= old + 1e-6 for new, old in zip(after, before, strict=False))
            before = after


def holed_mesh():
    return meshed(upright(shapely.box(-400, -400, 900, 400) - shapely.box(250, -100, 500, 100), 0, 300))


def flipped(mesh):
    return Mesh(mesh.vertices, np.where(np.arange(len(mesh.faces))[:, None] % 3, mesh.faces, mesh.faces[:, ::-1]))


def double_sided(mesh):
    return Mesh(mesh.vertices, np.concatenate([mesh.faces, mesh.faces[:, ::-1]]))


def one_face_twice(mesh):
    return Mesh(mesh.vertices, np.concatenate([mesh.faces, mesh.faces[-3:]]))


def with_slivers(mesh):
    return Mesh(mesh.vertices, np.concatenate([mesh.faces, [(0, 0, 1), (5, 5, 5)]]))


def cracked(mesh):
    return Mesh(mesh.vertices + np.random.default_rng(1).uniform(-0.03, 0.03, mesh.vertices.shape), mesh.faces)


def without_soffit(mesh):
    return Mesh(mesh.vertices, mesh.faces[(mesh.vertices[mesh.faces, 2] > -1).any(axis=1)])


@pytest.mark.parametrize("spoil", [flipped, double_sided, one_face_twice, with_slivers, cracked, without_soffit])
def test_dirty_mesh_reads_as_the_clean_one(spoil):
    found = measure(part(spoil(holed_mesh())))
    assert (found.edge_distance, found.thickness) == pytest.approx((150, 300), abs=0.2)


def test_any_one_triangle_may_be_missing():
    mesh = holed_mesh()
    for number in range(len(mesh.faces)):
        found = measure(part(Mesh(mesh.vertices, np.delete(mesh.faces, number, axis=0))))
        assert (found.edge_distance, found.thickness) == pytest.approx((150, 300), abs=0.2), number


def in_one_mesh(*solids):
    vertices = np.concatenate([meshed(solid).vertices for solid in solids])
    return part(Mesh(vertices, np.arange(len(vertices)).reshape(-1, 3)))


@pytest.mark.parametrize(
    ("second", "c", "h"),
    [
        (block(300, -500, 900, 500, 0, 300), 425, 300),
        (block(-50, -450, 900, 450, -1, 320), 375, 300),
        (block(0, -300, 200, 300, 150, 250), 200, 150),
    ],
    ids=["butting", "overlapping", "cavity"],
)
def test_two_shells_in_one_mesh(second, c, h):
    found = measure(in_one_mesh(block(-600, -500, 300, 500, 0, 300), second))
    assert found.edge_distance == pytest.approx(math.hypot(200, 375) if c == 375 else c, abs=0.1)
    assert found.thickness == pytest.approx(h)


def test_anchors_over_an_opening_miss():
    found = measure(slab(block(50, -200, 400, 200, 0, 250)))
    assert note_ids(found) == ["anchor_misses_concrete"]
    assert "2 of 4" in found.notes[0].message.text()
    assert found.edge_distance == 0


def test_group_beside_the_concrete_has_no_body():
    found = measure(part(block(500, 500, 900, 900, 0, 200)))
    assert (note_ids(found), found.hosts, found.thickness) == (["anchor_misses_concrete"], (), None)
    assert cone(found.body, FOUR, 180, 120).area == 0
    assert near_edges(found.body, FOUR, 120, 1200) == ()


@pytest.mark.parametrize(
    "concrete",
    [slab(h=100), slab(lying(circle(100, 140, 40, 16))), slab(lying(circle(100, 110, 10, 16)))],
    ids=["thin slab", "hollow core", "conduit"],
)
def test_anchor_breaks_out(concrete):
    found = measure(concrete)
    assert note_ids(found) == ["anchor_breaks_out"]
    assert found.thickness == pytest.approx(100, abs=0.5)


def test_hosts_are_the_elements_entered_from_the_face_down():
    plank, topping = block(-900, -900, 900, 900, 50, 250), block(-900, -900, 900, 900, 0, 50)
    beam = block(-900, -200, 900, 200, 250, 700)
    found = measure(part(plank, name="plank"), part(beam, name="beam"), part(topping, name="topping"))
    assert [host.guid for host in found.hosts] == ["topping", "plank"]
    assert (found.thickness, found.jointed_body.layers[-1].bottom) == (700, 250)


def test_joint_beside_or_between_the_anchors_is_an_edge_of_the_jointed_body():
    for joint, c in ((260, 160), (30, 70)):
        found = measure(part(block(-900, -900, joint, 900, 0, 200)), part(block(joint, -900, 900, 900, 0, 200)))
        assert found.edge_distance == pytest.approx(800)
        assert edge_distance(found.jointed_body, FOUR, 120) == pytest.approx(c, abs=0.1)


@pytest.mark.parametrize("name", ["footing", "one precast unit", "two precast units", "apart", "blinding"])
def test_no_joint(name):
    assert measure(*SHAPES[name].parts).jointed_body is None


def test_joint_of_planks_is_an_edge_for_anchors_that_reach_them():
    assert measure(*SHAPES["topping on planks"].parts, embedment=160).edge_distance == pytest.approx(200, abs=0.1)


@pytest.mark.parametrize(
    ("bed", "grouted"),
    [
        (block(-150, -120, 150, 120, -30, 0), True),
        (block(-150, -120, 150, 120, -15, 0), False),
        (block(0, -120, 150, 120, -30, 0), False),
    ],
    ids=["full", "half the height", "half the plate"],
)
def test_grout_must_fill_the_stand_off(bed, grouted):
    holes = [upright(circle(x, y, 7, 12), -40, 0) for x, y in FOUR]
    found = measure(slab(), part(bed, voids=holes, role="grout", name="bed"), stand_off=30)
    assert (found.grouted, found.grout, found.thickness) == (grouted, (Ref("bed"),), 250)


def test_holes_of_other_groups_are_no_edges():
    concrete = slab(upright(circle(300, 75, 7, 12), 0, 130))
    assert measure(concrete).edge_distance == pytest.approx(193)
    assert measure(concrete, others=np.array([[300.0, 75.0]])).edge_distance == pytest.approx(600)


def test_anchors_on_two_levels_count_from_the_lower():
    found = measure(slab(block(0, -800, 700, 1000, 0, 15)))
    assert (found.thickness, found.edge_distance, found.notes) == (235, 600, ())


def test_side_of_a_round_column_is_a_face_near_the_anchors():
    points = np.array([(-50.0, 0.0), (50.0, 0.0)])
    found = measure(part(lying(circle(0, 300, 300))), points=points)
    assert found.thickness == pytest.approx(2 * math.sqrt(300**2 - 50**2), abs=1)
    assert 50 < found.edge_distance < 250


def test_axis_passes_through_grout_and_the_rods_own_hole():
    index = ConcreteIndex(
        [slab(upright(circle(0, 0, 8, 12), 0, 130)), part(block(-99, -99, 99, 99, -30, 0), role="grout")]
    )
    above = np.array([0.0, 0.0, 50.0])
    assert index.spans(above, DOWN, 170, 12) == ((50, 300),)
    assert index.spans(np.array([0.0, 0.0, -20.0]), DOWN, 100, 12) == ((-20, 230),)
    assert index.spans(above, DOWN, 40, 12) == ()
    assert index.spans(above, -DOWN, 170, 12) == ()
    assert index.spans(np.array([705.0, 0.0, 50.0]), DOWN, 170, 12) == ()


def test_entries_of_a_whole_group():
    index = ConcreteIndex([slab(block(0, 0, 700, 1000, 0, 15), block(0, -800, 700, 0, 0, 250))])
    assert index.entries(Frame(np.array([0.0, 0.0, 30.0])), FOUR, 150, 12) == [30, None, 45, 30]


def test_solids_of_one_element_have_no_joint():
    halves = (block(-900, -900, 260, 900, 0, 200), block(260, -900, 900, 900, 0, 200))
    assert measure(*(part(half, name="slab") for half in halves)).jointed_body is None


@pytest.mark.parametrize(
    ("pour", "joint", "hosts"), [(1, 200, ["slab", "kerb"]), (1, 400, ["slab"]), (2, 200, ["slab"])]
)
def test_element_cast_with_a_host_is_one_within_the_cones(pour, joint, hosts):
    kerb = part(block(joint, -900, 900, 900, 0, 200), name="kerb", pour=pour)
    found = measure(part(block(-900, -900, joint, 900, 0, 200), name="slab", pour=1), kerb)
    assert [host.guid for host in found.hosts] == hosts
    assert (found.jointed_body is None) == (pour == 1)


def test_elements_that_touch_no_host_are_not_loaded():
    def refuse():
        raise AssertionError("loaded")

    aside = ConcretePart(Ref("aside"), np.array([[800.0, 0, -250], [1500, 900, 0]]), refuse)
    below = ConcretePart(Ref("below"), np.array([[-900.0, -900, -900], [900, 900, -700]]), refuse)
    assert measure(slab(), aside, below).edge_distance == 600


@pytest.mark.parametrize("encoding", ["voids", "profile", "mesh"])
def test_body_on_a_large_slab_holds_only_the_openings_in_reach(encoding):
    openings = [
        shapely.box(x + 300, y - 200, x + 700, y + 200) for x in range(0, 40000, 2000) for y in range(0, 40000, 2000)
    ]
    outline = shapely.box(-1000, -1000, 40000, 40000)
    holed = upright(shapely.Polygon(outline.exterior, [opening.exterior for opening in openings]), 0, 200)
    voids = [upright(opening, 0, 200) for opening in openings]
    concrete = (
        part(upright(outline, 0, 200), voids=voids)
        if encoding == "voids"
        else part(holed if encoding == "profile" else meshed(holed))
    )
    found = measure(concrete, frame=Frame(np.array([20000.0, 20000.0, 0.0])))
    assert found.edge_distance == pytest.approx(200)
    assert len(found.body.layers[0].outline.interiors) < 12


def test_nothing_beyond_the_reach_carries_load():
    body = measure(*SHAPES["edge beyond the reach"].parts).body
    assert body.reach >= 100 + 10 * 20 * 12
    assert edge_distance(body, FOUR, 120) == math.inf
    assert cone(body, FOUR, 5000, 120).area == pytest.approx((2 * body.reach) ** 2)
    assert near_edges(body, FOUR, 120, 2400) == ()
    assert len(near_edges(body, FOUR, 120, 3000)) == 4
