"""A small building with one connection of each verdict, checked with further outputs."""

from shapely import box

import anchorbim
from sample_models.builder import Builder, RodShape, frame, pattern

HOSTILE = "=1+1</script><img src=x onerror=\"document.title='run'\">&amp;"
SURVEY = (512_345_000.0, 6_123_456_000.0, 150_000.0)
"""Where the slab's face lies, in mm."""


def exported(folder, also, marks=("OK-1", "BAD-2", "OPEN-10"), unit="mm", **flags):
    """The marks pass, fail near an edge and have no loads, a metre apart along X. Returns results.json by mark."""
    x, y, z = SURVEY
    builder = Builder(unit=unit)
    builder.concrete(box(-1000, -1000, 3000, 1000), 400, frame(SURVEY))
    for place, mark in zip(((0, 0), (1000, 825), (2000, 0)), marks, strict=False):
        at = frame((x + place[0], y + place[1], z))
        builder.connection(at, plate=(240, 240, 25), anchors=pattern(150, 150), rod=RodShape(12, 110), mark=mark)
    folder.mkdir(exist_ok=True)
    builder.write(folder / "model.ifc")
    by_x = {each["plate"]: each["position"][0] for each in anchorbim.scan(folder / "model.ifc")["connections"]}
    rows = zip(sorted(by_x, key=by_x.get), ("=ULS,10,0", "=ULS,10,60"), strict=False)
    loads = "connection,combination,N,Vy\n" + "".join(f"{plate},{row}\n" for plate, row in rows)
    (folder / "loads.csv").write_text(loads, encoding="utf-8")
    given = {"loads": folder / "loads.csv" if marks else None, "anchor": "Hilti HST3 M12"} | flags
    results = anchorbim.check(folder / "model.ifc", out=folder, pdf=False, also=also, **given)
    return {connection["mark"]: connection for connection in results["connections"]}
