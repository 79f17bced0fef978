from dataclasses import replace

import numpy as np
import pytest
from shapely import Polygon, box

from anchorbim.core.anchorage import Hint, Host, Neighbour, Ref, Rod
from anchorbim.core.loads import LoadRows
from anchorbim.core.notes import note
from anchorbim.geometry.bodies import prism_body
from anchorbim.ifc.digest import digests
from anchorbim.ifc.edit import set_input
from anchorbim.ifc.inputs import ModelInput
from anchorbim.ifc.model import open_model
from anchorbim.ifc.stored import freshness
from sample_models.builder import frame
from tests.support.annotated import SLAB, anchorage_of, checked, digests_of, floor, result_of

BASE = anchorage_of(floor()[2][0], rod=Rod(16, 150, hints=(Hint("HST3", "Name"), Hint("8.8", "Material"))))


def digest(reactions=(), **changes):
    return digests([replace(BASE, **changes)], [ModelInput()], reactions)[0]


def with_opening(x):
    return prism_body(SLAB - box(x, 0, x + 50, 50), 250)


def test_every_change_of_the_model_changes_it():
    reactions = LoadRows("a.ifc", "model", np.ones((1, 6)), ["ULS"], ["ultimate"], ["N1"])
    variants = [
        digest(),
        digest(rod=replace(BASE.rod, diameter=20)),
        digest(rod=replace(BASE.rod, embedment=149)),
        digest(rod=replace(BASE.rod, end="hooked")),
        digest(rod=replace(BASE.rod, hints=(Hint("HSA", "Name"),))),
        digest(plate=replace(BASE.plate, thickness=16)),
        digest(anchors=BASE.anchors[1:]),
        digest(hosts=(Host(Ref("a"), (Hint("B25", "Material"),)),)),
        digest(hosts=(Host(Ref("a"), (Hint("B30", "Material"),)),)),
        digest(body=prism_body(SLAB, 200)),
        digest(body=with_opening(600)),
        digest(body=with_opening(610)),
        digest(neighbours=(Neighbour(400, 0, 100, "P2"),)),
        digest(stand_off=20),
        digest(grout_strength=10),
        digest(notes=(note("unverified", "void_not_cut_out", name="Duct", guid="a"),)),
        digest(frame=frame((5, 0, 0))),
        digest(frame=frame(x=(0, 1, 0))),
        digest([reactions]),
        digest([replace(reactions, values=np.full((1, 6), 1.01))]),
    ]
    assert len(set(variants)) == len(variants)


@pytest.mark.parametrize("noise", [1e-5, -1e-5])
def test_noise_and_order_do_not(noise):
    corners = [(150, 150), (150, 0), (150, -150), (-150, -150), (-150, 150)]
    assert digest() == digest(
        plate=replace(BASE.plate, outline=Polygon(np.add(corners, noise)), thickness=20 + noise),
        anchors=tuple(replace(anchor, x=anchor.x + noise) for anchor in reversed(BASE.anchors)),
        rod=replace(BASE.rod, hints=BASE.rod.hints[::-1]),
        frame=frame((noise, 0, -noise), (noise / 1e4, 0, 1)),
        mark="renumbered",
    )


def test_stored_results_are_current_stale_absent_or_gone(tmp_path):
    b, _, built = floor(count=5)
    same, deeper, edited, gone, new = (anchorage_of(made, mark=f"P{n}") for n, made in enumerate(built))
    file = checked(b.file(), tmp_path / "out.ifc", *map(result_of, (same, deeper, edited, gone))).file
    set_input(file, [file.by_guid(built[2].plate.guid)], {"cracked": False})
    file.write(tmp_path / "saved again.ifc")
    model, now = open_model(tmp_path / "saved again.ifc"), [same, replace(deeper, rod=Rod(16, 200)), edited, new]
    found = freshness([model], now, digests_of(model, now))
    assert found.states == ("current", "stale", "stale", "unchecked")
    assert [each.mark for each in found.gone] == ["P3"]
