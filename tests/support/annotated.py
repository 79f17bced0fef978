"""Small models with results made up for them, for tests of what is read from and written into IFC."""

from dataclasses import replace

from shapely import box

from anchorbim.core.anchorage import Anchor, Anchorage, Host, Member, Plate, Ref, Rod, Survey
from anchorbim.core.connection import Connection
from anchorbim.core.loads import Loads
from anchorbim.core.result import Check, Result, Run
from anchorbim.geometry.bodies import prism_body
from anchorbim.ifc.digest import digests
from anchorbim.ifc.inputs import read_inputs
from anchorbim.ifc.model import open_model
from anchorbim.ifc.write import write_checked
from sample_models.builder import WORLD, Builder, frame, pattern

SLAB = box(-400, -400, 9000, 400)


def floor(schema="IFC4", unit="mm", count=1):
    """A builder, its slab, and the connections that stand on it a metre apart."""
    b = Builder(schema, unit)
    slab = b.concrete(SLAB, 250)
    return b, slab, [b.connection(frame((1000 * n, 0, 0)), mark=f"P{n}") for n in range(count)]


def anchorage_of(made, *hosts, mark="P0", at=WORLD, **changes):
    anchors = zip(pattern(200, 200), made.anchors, strict=False)
    anchorage = Anchorage(
        mark,
        Plate(box(-150, -150, 150, 150), 20, (300, 300), Ref(made.plate.guid, "Plate")),
        tuple(Anchor(x, y, Ref(anchor.guid)) for (x, y), anchor in anchors),
        Rod(16, 150),
        prism_body(SLAB, 250),
        edge_distance=300,
        thickness=250,
        spacing=200,
        member=made.member and Member(box(-50, -50, 50, 50), (0, 0), Ref(made.member.guid)),
        hosts=tuple(Host(Ref(host.guid, "Slab")) for host in hosts),
        frame=at,
    )
    return replace(anchorage, **changes)


def result_of(anchorage, utilisation=0.5, notes=()):
    checks = (
        Check("steel_tension", "7.1.1", "pass", "ULS 1", utilisation=0.25),
        Check("concrete_cone", "7.1.3", "fail" if utilisation > 1 else "pass", "ULS 2", utilisation=utilisation),
    )
    return Result(Connection(anchorage, "sp513", None, None, Loads()), checks, notes)


def run_of(*results, language="en"):
    return Run("sp513", results, Survey(tuple(result.connection.anchorage for result in results)), language)


def digests_of(model, anchorages):
    return digests(anchorages, read_inputs([model], anchorages))


def checked(source, path, *results, colour=False, language="en"):
    """Writes the results into a copy of the model, and opens that."""
    model, run = open_model(source), run_of(*results, language=language)
    write_checked(model, 0, run, digests_of(model, run.survey.anchorages), path, colour)
    return open_model(path)
