"""Models that say less, or something else, than a first look suggests."""

import pytest
from shapely import box

import anchorbim
from sample_models.builder import Builder, RodShape, frame, pattern
from tests.support.jobs import check_named, notes, one_plate

BONDED = "HIT-RE 500 V3 + HIT-V 8.8 M12"
POINTS = pattern(150, 150)
HEADED = RodShape(12, 110, "nut")


def two_and_two(first, second, rod=None, other_rod=None):
    rod = rod or RodShape(12, 110)
    builder, _ = one_plate("C25/30", anchors=POINTS[:2], anchor_name=first, rod=rod)
    for x, y in POINTS[2:]:
        builder.rod(other_rod or rod, 25, frame((x, y, 0)), name=second)
    return builder


@pytest.mark.parametrize(
    ("first", "second", "rod", "verdict"),
    [
        (BONDED, "Dowel", None, "unverified"),
        ("Hilti HST3 M12", "HST3 M12", None, "pass"),
        ("Bolt 8.8", "Bolt 4.6", HEADED, "unverified"),
        ("Bolt 8.8", "Bolt", HEADED, "unverified"),
        ("Bolt 8.8, left", "Bolt 8.8, right", HEADED, "pass"),
    ],
)
def test_the_rods_of_one_plate_must_be_named_alike(job, first, second, rod, verdict):
    found = job.check(two_and_two(first, second, rod))
    assert (found["verdict"], "rods_named_differently" in notes(found)) == (verdict, verdict == "unverified")


def test_the_engineer_settles_what_unlike_rods_are(job):
    assert (
        job.check(two_and_two(BONDED, "Dowel"), f'[[connections]]\nmatch = "*"\nanchor = "{BONDED}"')["verdict"]
        == "pass"
    )


@pytest.mark.parametrize(("nuts", "verdict"), [((True, False), "unverified"), ((False, False), "pass")])
def test_a_rod_without_the_nut_that_the_others_have_is_doubted(job, nuts, verdict):
    found = job.check(two_and_two(BONDED, BONDED, *(RodShape(12, 110, nut=nut) for nut in nuts)))
    assert (found["verdict"], "rods_without_nuts" in notes(found)) == (verdict, verdict == "unverified")


def test_a_row_without_nuts_still_stands_at_its_edge(job):
    builder, _ = one_plate(slabs=[box(-1500, -1500, 1500, 125)], anchors=POINTS[:2], anchor_name=BONDED)
    for x, y in POINTS[2:]:
        builder.rod(RodShape(12, 110, nut=False), 25, frame((x, y, 0)), name=BONDED)
    found = job.check(builder, forces={"Vy": 9})
    assert (found["edge_distance"], found["verdict"]) == (50, "fail")


def test_a_bar_in_line_with_a_rod_does_not_lengthen_it(job):
    builder, _ = one_plate(anchor_name=BONDED)
    for x, y in POINTS:
        builder.element("IfcReinforcingBar", "Bar", [builder.bar(12, [(x, y, -110), (x, y, -230)])])
    assert job.check(builder)["embedment"] == 110


@pytest.mark.parametrize(
    ("name", "rod", "material", "product", "verdict"),
    [
        (BONDED, None, "Steel 4.6", "Hilti HIT-RE 500 V3 + HIT-V 8.8 M12", "unverified"),
        (BONDED, None, "S235JR", "Hilti HIT-RE 500 V3 + HIT-V 8.8 M12", "pass"),
        ("Bolt 8.8", HEADED, "Steel 4.6", "cast-in 4.6 M12", "pass"),
        ("Bolt 8.8", HEADED, "S235JR", "cast-in 8.8 M12", "pass"),
    ],
)
def test_a_name_cannot_raise_the_class_that_the_material_states(job, name, rod, material, product, verdict):
    builder, built = one_plate("C25/30", anchor_name=name, rod=rod)
    for anchor in built.anchors:
        builder.material(anchor, material)
    found = job.check(builder)
    assert (found["product"], found["verdict"]) == (product, verdict)


@pytest.mark.parametrize(
    ("material", "strength"), [("Раствор М100", 9.8), ("Mortar M10", 10), ("Стяжка B15", 15), ("Grout 60 MPa", None)]
)
def test_a_weak_bed_bears_no_more_than_the_model_says(job, material, strength):
    def bearing(material, project=""):
        builder, _ = one_plate(anchor_name=BONDED, stand_off=30)
        builder.element("IfcBuildingElementProxy", "Bed", [builder.box(240, 240, 0, 30)], material=material)
        return check_named(job.check(builder, project, {"N": -100}), "bearing")["resistance"]

    stated = f"[defaults]\ngrout_strength = {strength}" if strength else ""
    assert bearing(material) == bearing("Grout", stated)
    assert (bearing(material) < bearing("Grout")) == bool(strength)


@pytest.mark.parametrize(("hole", "N", "required"), [(30, 10, True), (14, 10, False), (30, -10, False)])
def test_a_nut_over_a_large_hole_needs_a_plate_washer(job, hole, N, required):
    found = job.check(one_plate(anchor_name=BONDED, hole=hole)[0], forces={"N": N})
    assert ("washers_must_cover" in notes(found)) == required


def plank(name, cores=()):
    """400 deep, with cores that run along Y from 150 to 350 below its top."""
    section = box(-600, -400, 600, 0)
    for x in cores:
        section -= box(x - 80, -350, x + 80, -150)
    builder = Builder()
    solid = builder.prism(section, -3000, 3000, frame(z=(0, -1, 0)))
    builder.element("IfcSlab", name, [solid], material="Concrete B25")
    builder.connection(plate=(240, 240, 25), anchors=POINTS, rod=RodShape(12, 110), anchor_name="HST3 M12")
    return builder


@pytest.mark.parametrize(
    "name", ["Hollow core 400", "Плита многопустотная", "ПБ 60-12-8", "HCS400", "Плита по профлисту", "Waffle slab"]
)
def test_a_cored_slab_that_is_drawn_solid_does_not_pass_unasked(job, name):
    found = job.check(plank(name))
    assert (found["verdict"], "cores_not_modelled" in notes(found)) == ("unverified", True)


def test_cores_may_be_modelled_or_declared_filled(job):
    modelled = job.check(plank("Hollow core 400", range(-400, 401, 200)))
    assert (modelled["thickness"], "cores_not_modelled" in notes(modelled)) == (150, False)
    filled = job.check(plank("Hollow core 400"), "[defaults]\nsolid_concrete = true")
    assert (filled["verdict"], "concrete_must_be_solid" in notes(filled)) == ("pass", True)
    assert job.check(plank("Solid plank"))["verdict"] == "pass"


@pytest.mark.parametrize(("default", "concrete"), [(None, None), ("B20", "B20"), ("B40", "B30")])
def test_a_topping_does_not_borrow_the_class_of_its_slab(job, default, concrete):
    builder, _ = one_plate(slabs=(), anchor_name="HST3 M12")
    slab = builder.concrete(box(-900, -900, 900, 900), 300, material=None)
    layers = [
        builder.add("IfcMaterialLayer", Material=builder.add("IfcMaterial", Name=name), LayerThickness=thickness)
        for name, thickness in (("Concrete topping", 100.0), ("Concrete B30", 200.0))
    ]
    layer_set = builder.add("IfcMaterialLayerSet", MaterialLayers=layers)
    builder.root("IfcRelAssociatesMaterial", RelatedObjects=[slab.id], RelatingMaterial=layer_set)
    assert job.check(builder, f'[defaults]\nconcrete = "{default}"' if default else "")["concrete"] == concrete


@pytest.mark.parametrize(("kind", "count"), [("Partition 300 gypsum", 0), ("Timber frame", 0), ("Generic 300", 1)])
def test_a_wall_without_a_material_is_not_assumed_concrete_against_its_type(kind, count):
    builder, _ = one_plate(slabs=())
    builder.concrete(box(-900, -900, 900, 900), 300, material=None, kind="IfcWall", name="Wall", ObjectType=kind)
    found = anchorbim.scan(builder.file())
    assert (len(found["connections"]), len(found["skipped"])) == (count, 1 - count)


@pytest.mark.parametrize(("other", "embedment"), [(200, 110), (90, 90), (40, 110)])
def test_of_a_rod_drawn_twice_the_shorter_counts_unless_it_only_marks_the_place(job, other, embedment):
    builder, _ = one_plate(anchor_name=BONDED)
    for x, y in POINTS:
        builder.rod(RodShape(12, other), 25, frame((x, y, 0)), name=BONDED)
    found = job.check(builder)
    assert (found["embedment"], "rods_drawn_twice" in notes(found)) == (embedment, other != 40)
