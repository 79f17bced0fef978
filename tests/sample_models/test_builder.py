import ifcopenshell.geom
import numpy as np
import pytest
from shapely import box

from sample_models.builder import SCHEMAS, Builder, RodShape, Section, frame
from tests.support.validity import schema_errors

ENDS = ("straight", "nut", "head", "plate", "hook")


def everything(schema, unit):
    b = Builder(schema, unit)
    b.storey("Ground", 0)
    b.grid({"1": 0, "2": 6000}, {"А": 0, "Б": 6000})
    b.concrete(box(-500, -500, 5000, 500), 400, openings=[box(300, 300, 400, 400)], kind="IfcFooting")
    for n, end in enumerate(ENDS):
        section = Section(("I", "box", "pipe")[n % 3])
        made = b.connection(
            frame((1000 * n, 0, 0)), rod=RodShape(end=end), hole=18, stand_off=20, grout=True, section=section
        )
    b.properties(b.assembly([made.plate, made.member], "Post"), "Data", {"a": 1e-7, "b": "it's", "c": True, "d": 2})
    return b


@pytest.mark.parametrize(("schema", "unit"), list(zip(SCHEMAS, ("inch", "m", "mm"), strict=True)))
def test_models_are_valid_and_always_the_same(schema, unit):
    assert schema_errors(everything(schema, unit).file()) == []
    assert everything(schema, unit).text() == everything(schema, unit).text()


@pytest.mark.parametrize("end", ENDS)
def test_a_rod_in_a_wall_reaches_its_embedment(end):
    b = Builder(unit="foot")
    made = b.connection(frame((2000, 0, 0), (1, 0, 0)), rod=RodShape(16, 150, end))
    file, settings = b.file(), ifcopenshell.geom.settings()
    settings.set("use-world-coords", True)
    shape = ifcopenshell.geom.create_shape(settings, file.by_guid(made.anchors[0].guid))
    assert 1000 * np.reshape(shape.geometry.verts, (-1, 3))[:, 0].min() == pytest.approx(1850, abs=0.2)
