"""Other people's exports, against figures that were measured on them independently."""

import json
from collections import Counter
from functools import cache

import pytest

from anchorbim.geometry.bodies import edge_distance
from anchorbim.ifc.model import open_model
from anchorbim.ifc.survey import survey


@cache
def surveyed(*paths):
    return survey([open_model(path) for path in paths])


def cases(folder):
    for name, entry in json.loads((folder / "expected.json").read_text(encoding="utf-8")).items():
        yield (folder / name,), entry
        if pair := entry.get("federated"):
            yield (folder / name, *(folder / other for other in pair["with"])), pair


def figures(anchorage):
    plate, rod = anchorage.plate, anchorage.rod
    return {
        "anchors": len(anchorage.anchors),
        "diameter": rod.diameter,
        "embedment": rod.embedment,
        "edge_distance": edge_distance(anchorage.body, anchorage.points, 10),  # The figures are those in the face.
        "spacing": anchorage.spacing,
        "thickness": anchorage.thickness,
        "stand_off": anchorage.stand_off,
        "plate_size": [*sorted(plate.size, reverse=True), plate.thickness],
    }


def test_every_model_and_pair_gives_its_figures(shared_models):
    for paths, entry in cases(shared_models):
        anchorages = {each.plate.element.guid: each for each in surveyed(*paths).anchorages}
        count = sum(len(each.anchors) for each in anchorages.values())
        assert (len(anchorages), count) == (entry["connections"], entry["anchors"]), paths
        for sample in entry["samples"]:
            anchorage = anchorages[sample["plate"]]
            assert {host.element.guid for host in anchorage.hosts} == set(sample["hosts"])
            assert anchorage.edge_distance <= sample["edge_distance"] + 0.5
            for key, value in figures(anchorage).items():
                assert value == pytest.approx(sample.get(key, value), abs=0.5), (sample["plate"], key)


def test_a_gutter_behind_the_face_governs_the_edge_distance(shared_models):
    found = surveyed(shared_models / "hicad-railing.ifc", shared_models / "tekla-balconies.ifc")
    anchorage = next(each for each in found.anchorages if each.plate.element.guid == "3peKxJVLHBlxMOj8dB0X8e")
    assert anchorage.edge_distance == pytest.approx(38, abs=0.5)
    assert (anchorage.rod.end, anchorage.rod.diameter, round(anchorage.rod.embedment)) == ("socket", 16, 140)


@pytest.mark.parametrize(
    ("name", "reason", "count"),
    [
        ("hicad-railing.ifc", "skipped_no_concrete", 6),
        ("advance-steel-base-plates.ifc", "skipped_holes_no_concrete", 17),
        ("tekla-post-holes-only.ifc", "skipped_holes_no_concrete", 1),
        ("sds2-aisc-sculpture.ifc", "skipped_unknown_base", 1),
    ],
)
def test_plates_that_look_anchored_are_listed(shared_models, name, reason, count):
    assert Counter(each.reason.id for each in surveyed(shared_models / name).skipped) == {reason: count}


def test_cast_in_plates_on_flat_bars_are_listed(shared_models):
    skipped = surveyed(shared_models / "tekla-carwash.ifc").skipped
    assert sum(each.reason.id == "skipped_lugs" and each.element.name == "INGIETSTUK" for each in skipped) == 28
