"""Runs whole jobs on a small model in a folder."""

import json
from dataclasses import dataclass
from pathlib import Path

from shapely import box

import anchorbim
from anchorbim.cli import main
from sample_models.builder import Builder, RodShape, frame, pattern

SAMPLES = Path(__file__).resolve().parents[2] / "sample_models"
SLAB = box(-1500, -1500, 1500, 1500)


def one_plate(material="Concrete B25", slabs=(SLAB,), thickness=400, rod=None, **connection):
    """Four M12 rods 150 apart, 110 deep, in the middle of a slab."""
    builder = Builder()
    for outline in slabs:
        builder.concrete(outline, thickness, material=material)
    given = {"plate": (240, 240, 25), "anchors": pattern(150, 150), "mark": "BP-1"} | connection
    built = builder.connection(frame((0, 0, 0)), rod=rod or RodShape(12, 110), **given)
    return builder, built


@dataclass
class Job:
    folder: Path

    def file(self, name, text):
        path = self.folder / name
        path.write_text(text, encoding="utf-8")
        return path

    def loads(self, **forces):
        return self.file(
            "loads.csv", f"connection,combination,{','.join(forces)}\n*,ULS,{','.join(map(str, forces.values()))}\n"
        )

    def model(self, builder, name="model.ifc"):
        builder.write(self.folder / name)
        return self.folder / name

    def check(self, builder, project="", forces=None, **flags):
        """The one connection's results."""
        loads, toml = self.loads(**forces or {"N": 10}), self.file("project.toml", project)
        (connection,) = anchorbim.check(builder.file(), loads=loads, project=toml, **flags)["connections"]
        return connection


def command(capsys, *words):
    """The exit status, standard output and standard error."""
    status = main([str(word) for word in words])
    return (status, *capsys.readouterr())


def command_json(capsys, *words):
    status, out, error = command(capsys, *words, "--json")
    assert (status, error) == (0, "")
    return json.loads(out)


def notes(connection):
    return {note["id"] for note in connection["notes"]}


def check_named(connection, id):
    return next(check for check in connection["checks"] if check["id"] == id)
