"""Builds the sample building, its loads and its project file: `python -m sample_models.build_warehouse`.

A portal frame of three bays stands on pedestals. Inside are a mezzanine and a guard rail beside a pit in the floor, and
a concrete plant room with brackets on its walls and a monorail hung from its soffit.
"""

import csv
import io
from collections.abc import Iterator
from itertools import pairwise, product
from pathlib import Path

from shapely import box

from anchorbim.core.anchorage import Frame
from sample_models.builder import Builder, RodShape, Section, frame, pattern

GRID_X = {"1": 0, "2": 6000, "3": 12000, "4": 18000}
GRID_Y = {"A": 0, "B": 12000}
PEDESTAL_TOP, EAVES, RIDGE = 150, 6000, 7200
PIT = box(6160, 5500, 8600, 7500)
MEZZANINE = list(product((2000, 6000), (2500, 6500)))
DECK = 3000
WALLS, WALL_THICKNESS, ROOM_SPAN, SOFFIT = (13500, 16750), 250, (2000, 10000), 3600

COLUMN = Section("I", 200, 300, 8, 12, "I 300x200")
RAFTER = Section("I", 175, 350, 7, 11, "I 350x175")
JOIST = Section("I", 100, 200, 5.5, 8, "I 200x100")
POST = Section("box", 100, 100, 5, name="SHS 100x5")
STRUT = Section("box", 80, 80, 4, name="SHS 80x4")
TUBE = Section("pipe", 60, web=4, name="CHS 60x4")
STEEL = "Steel C245"

PROJECT = """\
[project]
name = "Warehouse 4"
code = "sp513"
language = "en"

# The model names most anchors itself. Those of the frame are only called "Anchor rod".
[[connections]]
match = "BP-*"
anchor = "Hilti HIT-RE 500 V3 + HIT-V 8.8 M20"

# The designer has shown that this wall stays in compression.
[[connections]]
match = "PB-*"
cracked = false
"""


def build() -> Builder:
    b = Builder("IFC4", "mm", "Warehouse 4")
    b.storey("Ground floor", 0)
    b.grid(GRID_X, GRID_Y)
    _foundations(b)
    _portal_frames(b)
    _mezzanine(b)
    _guard_rail(b)
    _plant_room(b)
    _brackets(b)
    b.storey("Plant room roof", SOFFIT)
    _monorail(b)
    return b


def _foundations(b: Builder) -> None:
    """The floor stops short of the pedestals, at a movement joint."""
    columns = list(product(GRID_X.values(), GRID_Y.values()))
    for x, y in columns:
        pedestal, footing = frame((x, y, PEDESTAL_TOP)), frame((x, y, -1200))
        b.concrete(box(-450, -500, 450, 500), 1350, pedestal, kind="IfcColumn", name="Pedestal")
        b.concrete(box(-900, -1050, 900, 1050), 450, footing, kind="IfcFooting", name="Pad footing")
    joints = [box(x - 480, y - 530, x + 480, y + 530) for x, y in columns]
    b.concrete(box(-900, -900, 18900, 12900), 200, name="Floor slab", openings=[PIT, *joints])


def _portal_frames(b: Builder) -> None:
    for x, y in product(GRID_X.values(), GRID_Y.values()):
        b.connection(
            frame((x, y, PEDESTAL_TOP)),
            plate=(360, 500, 30),
            anchors=pattern(240, 400),
            rod=RodShape(20, 300),
            stand_off=30,
            grout=True,
            hole=22,
            section=COLUMN,
            length=EAVES - PEDESTAL_TOP - 60,
            mark="BP-1",
            anchor_name="Anchor rod",
            steel=STEEL,
        )
    near, far = GRID_Y.values()
    middle = (near + far) / 2
    for x, y in product(GRID_X.values(), (near, far)):
        b.beam(RAFTER, (x, y, EAVES), (x, middle, RIDGE), name="Rafter", material=STEEL)
    for (left, right), y in product(pairwise(GRID_X.values()), range(near, far + 1, 2000)):
        z = RIDGE - (RIDGE - EAVES) * abs(y - middle) / middle + 280
        b.beam(JOIST, (left, y, z), (right, y, z), name="Purlin", material=STEEL)
    for y, (left, right) in product((near, far), ((6000, 12000), (12000, 6000))):
        b.beam(STRUT, (left, y, 800), (right, y, EAVES - 400), kind="IfcMember", name="Brace", material=STEEL)


def _mezzanine(b: Builder) -> None:
    """One post stands close to the pit."""
    for x, y in MEZZANINE:
        b.connection(
            frame((x, y, 0)),
            plate=(240, 240, 16),
            anchors=pattern(170, 170),
            rod=RodShape(12, 85),
            hole=14,
            section=POST,
            length=DECK - 216,
            mark="MP-1",
            anchor_name="Hilti HST3 M12x115",
            steel=STEEL,
        )
    (x0, y0), (x1, y1) = MEZZANINE[0], MEZZANINE[-1]
    for y in (y0, y1):
        b.beam(JOIST, (x0 - 50, y, DECK - 100), (x1 + 50, y, DECK - 100), name="Mezzanine beam", material=STEEL)
    for x in range(x0, x1 + 1, 1000):
        b.beam(JOIST, (x, y0 - 50, DECK + 100), (x, y1 + 50, DECK + 100), name="Joist", material=STEEL)


def _guard_rail(b: Builder) -> None:
    """Nobody has chosen its anchors yet."""
    ends = [(9000, 5500), (9000, 7500)]
    for x, y in ends:
        b.connection(
            frame((x, y, 0)),
            plate=(180, 180, 12),
            anchors=pattern(120, 120),
            rod=RodShape(10, 70),
            hole=12,
            section=TUBE,
            length=1088,
            mark="GP-1",
            steel=STEEL,
        )
    for z in (550, 1100):
        b.beam(TUBE, (*ends[0], z), (*ends[1], z), kind="IfcRailing", name="Guard rail", material=STEEL)


def _plant_room(b: Builder) -> None:
    for x in WALLS:
        outline = box(x, ROOM_SPAN[0], x + WALL_THICKNESS, ROOM_SPAN[1])
        b.concrete(
            outline, SOFFIT, frame((0, 0, SOFFIT)), material="Concrete B30", kind="IfcWall", name="Plant room wall"
        )


def _brackets(b: Builder) -> None:
    def on_wall(x: float, y: float, z: float) -> Frame:
        return frame((x, y, z), (-1, 0, 0))

    for mark, y in (("WB-1", 4000), ("WB-2", 6000), ("WB-3", 8000)):
        made = b.connection(
            on_wall(WALLS[0], y, 2200),
            plate=(240, 360, 20),
            anchors=pattern(160, 280),
            rod=RodShape(16, 140),
            hole=18,
            section=JOIST,
            length=700,
            mark=mark,
            steel=STEEL,
        )
        b.properties(made.plate, "AnchorBIM_Input", {"anchor": "Hilti HIT-RE 500 V3 + HIT-V 5.8 M16", "sustained": 0.6})
    b.beam(JOIST, (WALLS[0] - 550, 3500, 2400), (WALLS[0] - 550, 8500, 2400), name="Platform beam", material=STEEL)
    b.connection(
        on_wall(WALLS[1], 6000, 1500),
        plate=(120, 220, 12),
        anchors=pattern(0, 160, columns=1),
        rod=RodShape(10, 65),
        hole=12,
        section=STRUT,
        length=300,
        mark="PB-1",
        anchor_name="Hilti HSA M10",
        steel=STEEL,
    )


def _monorail(b: Builder) -> None:
    """The table of loads has missed the second hanger."""
    roof = box(WALLS[0], ROOM_SPAN[0], WALLS[1] + WALL_THICKNESS, ROOM_SPAN[1])
    b.concrete(roof, 220, frame((0, 0, SOFFIT + 220)), material="Concrete B30", name="Plant room roof")
    x = 15250
    for mark, y in (("H-1", 4000), ("H-2", 8000)):
        b.connection(
            frame((x, y, SOFFIT), (0, 0, -1)),
            plate=(240, 240, 16),
            anchors=pattern(170, 170),
            rod=RodShape(12, 85),
            hole=14,
            section=STRUT,
            length=484,
            mark=mark,
            anchor_name="Hilti HST3 M12x115",
            steel=STEEL,
        )
    b.beam(JOIST, (x, 3000, SOFFIT - 600), (x, 9000, SOFFIT - 600), name="Monorail", material=STEEL)


def _load_rows() -> Iterator[tuple[str | float, ...]]:
    """N, Vx, Vy, Mx, My and T in each connection's own axes."""
    for number, letter in product(GRID_X, GRID_Y):
        share = 0.6 if number in "14" else 1.0  # the gable frames carry less of the roof
        inward = 1 if letter == "A" else -1
        braced = 1 if number in "23" else 0
        for name, N, Vx, Vy, Mx in (
            ("Dead + snow", -165, 0, -14, 12),
            ("Dead + wind across", -25, 0, 11, -22),
            ("Dead + wind along", 28, 12, 3, -4),
        ):
            forces = (N * share, Vx * braced, Vy * share * inward, Mx * share * inward, 0, 0)
            yield (f"BP-1@{letter}/{number}", name, *(round(force, 1) for force in forces))
    yield ("MP-1", "Dead + storage", -48, 1.5, 1.5, 0, 0, 0)
    yield ("MP-1", "Dead + impact", -9, 14, 0, 0, 1.6, 0)
    yield ("GP-1", "Handrail", -0.3, -0.8, 0, 0, -0.9, 0)
    for mark, weight in (("WB-1", 14), ("WB-2", 42), ("WB-3", 14)):  # a tank stands over the middle bracket
        yield (mark, "Dead + plant", 0, 0, -weight, round(0.55 * weight, 2), 0, 0)
        yield (mark, "Dead + surge", 2, 1.5, -weight / 2, round(0.275 * weight, 2), 0.8, 0.15)
    yield ("PB-1", "Pipe full", 0, 0.4, -2, 0.45, 0, 0)
    yield ("H-1", "Hoist", 18, 0, 0, 0, 0, 0)
    yield ("H-1", "Hoist braking", 15, 0, 1.5, -0.9, 0, 0)


def loads_table() -> str:
    text = io.StringIO()
    table = csv.writer(text, lineterminator="\n")
    table.writerow(("connection", "combination", "N [kN]", "Vx [kN]", "Vy [kN]", "Mx [kNm]", "My [kNm]", "T [kNm]"))
    table.writerows([cell if isinstance(cell, str) else f"{cell + 0.0:g}" for cell in row] for row in _load_rows())
    return text.getvalue()


def files() -> dict[str, str]:
    return {"warehouse.ifc": build().text(), "warehouse-loads.csv": loads_table(), "warehouse.toml": PROJECT}


if __name__ == "__main__":
    for name, content in files().items():
        (Path(__file__).parent / name).write_text(content, encoding="utf-8", newline="\n")
