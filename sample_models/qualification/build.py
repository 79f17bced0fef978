"""Makes the SYNTHETIC results, curves and model of this folder: `python -m sample_models.qualification.build`."""

import csv
import math
import random
from collections.abc import Iterator
from pathlib import Path
from statistics import fmean, stdev

from shapely import box

from anchorbim.qualification.declaration import Declaration, read_declaration
from anchorbim.qualification.programme import TORQUE, Planned, programme
from anchorbim.qualification.specimens import CURVE_COLUMNS, RESULT_COLUMNS
from sample_models.builder import Builder, RodShape, Section, frame, pattern

FOLDER = Path(__file__).parent
Row = dict[str, object]

_SEED = 58768
_VARIATION = 0.06
# kN or N·m at the nominal strength, by condition or series
_MEANS = {"1.1": 4.6, "1.2": 5.6, "1.3": 6.6, "1.4": 3.5, "1.5": 4.2, "1.6": 5.0, "1.7": 7.9, "1.8": 6.1, "1.9": 4.5}
_MEANS |= {"1.10": 22.0, "2.1": 5.5, "2.3": 3.3, "2.4": 5.3, "2.5": 5.7, "2.6": 5.4, "2.7": 5.7, "2.8": 16.0}
_MEANS |= {"2.9": 6.6, "2.10": 4.0, "min-drill": 6.8, "max-drill": 4.3, "wet": 4.2, "short-heat": 4.7}
_HELD_LOADS = {"2.6": 1.8, "2.9": 2.7, "2.10": 1.7}
_HOURS = (0, 1, 6, 24, 96, 240, 720, 1500, 2600, 3400, 4200, 5040)
_CYCLES = {"2.9": (1, 10, 100, 1000, 10_000, 100_000), "2.10": (1, 5, 20, 100, 400, 1000)}


def tables(declaration: Declaration) -> tuple[list[Row], list[Row]]:
    """The rows of the results and of the curves, for any base and scheme."""
    chance = random.Random(_SEED)
    results: list[Row] = []
    curves: list[Row] = []
    for item in programme(declaration):
        mean = _MEANS.get(item.condition) or _MEANS[item.id]
        if declaration.base.kind == "concrete" and item.id == "1.9" and item.strength == 25:
            mean = _MEANS["1.2"]
        for number, value in enumerate(_sample(chance, mean, item.count), 1):
            name: Row = {"series": item.id, "condition": item.condition, "specimen": number}
            result = _result(chance, declaration, item, value)
            results.append(name | result)
            if "load" in result:
                curves += (name | reading for reading in _readings(chance, item, float(str(result["load"]))))
    return results, curves


def _sample(chance: random.Random, mean: float, count: int) -> list[float]:
    """With exactly this mean and variation, and no outlier."""
    draws = [number + chance.uniform(-0.5, 0.5) for number in range(count)]
    chance.shuffle(draws)
    return [mean * (1 + _VARIATION * (draw - fmean(draws)) / stdev(draws)) for draw in draws]


def _result(chance: random.Random, declaration: Declaration, item: Planned, value: float) -> Row:
    if item.id == "1.10" and declaration.anchor.setting == "hammered":
        return {"mode": "none"}
    if item.id in TORQUE:
        setting = round(chance.uniform(7.7, 8.3), 1) if item.id == "2.8" else ""
        return {"torque": round(value, 1), "setting_torque": setting}
    if item.id == "1.7":
        return {"load": round(value * 540 / declaration.anchor.f_uk, 2), "mode": "steel", "steel_strength": 540}
    row: Row = {"mode": "cone" if item.id == "1.8" else "pull-out", "held_load": _HELD_LOADS.get(item.id, "")}
    if declaration.base.kind != "concrete":
        return row | {"load": round(value, 2)}
    strength = round(item.strength * chance.uniform(1.15, 1.3), 1)
    return row | {"load": round(value * math.sqrt(strength / item.strength), 2), "base_strength": strength}


def _readings(chance: random.Random, item: Planned, peak: float) -> Iterator[Row]:
    at_peak = chance.uniform(2.6, 3.4)
    for share in (0, 0.08, 0.16, 0.26, 0.38, 0.52, 0.68, 0.84, 1, 1.25, 1.6):
        load = 1 - (1 - share) ** 2 * (1 if share <= 1 else 0.6)
        yield {"load": round(peak * load, 2), "displacement": round(at_peak * share, 2)}
    scale = chance.uniform(0.9, 1.1)
    for hours in _HOURS if item.id == "2.6" else ():
        yield {"hours": hours, "displacement": round(scale * (0.42 + 0.03 * hours**0.13), 3)}
    for cycles in _CYCLES.get(item.id, ()):
        yield {"cycles": cycles, "displacement": round(scale * (0.7 + 0.22 * math.log10(cycles)), 2)}


def write_tables(results: list[Row], curves: list[Row], folder: Path) -> None:
    for name, columns, rows in (("results.csv", RESULT_COLUMNS, results), ("curves.csv", CURVE_COLUMNS, curves)):
        with (folder / name).open("w", encoding="utf-8", newline="") as stream:
            stream.write("SYNTHETIC DATA: not the results of any test\n")
            writer = csv.DictWriter(stream, list(columns), lineterminator="\n")
            writer.writeheader()
            writer.writerows(rows)


def brackets(material: str = "Concrete B25") -> Builder:
    """On a wall: a sound bracket, an overloaded one, one too near the edge, and one with its anchors too close."""
    builder = Builder("IFC4", "mm", "Facade brackets (synthetic example)")
    outward = (0, -1, 0)
    builder.concrete(
        box(0, 0, 5000, 2000), 200, frame((0, 0, 0), outward), material=material, kind="IfcWall", name="Wall"
    )
    for mark, x, spacing in (("B-1", 1000, 320), ("B-2", 2200, 320), ("B-3", 4900, 320), ("B-4", 3400, 200)):
        builder.connection(
            frame((x, 0, 1000), outward),
            plate=(80, spacing + 60, 12),
            anchors=pattern(0, spacing, columns=1),
            rod=RodShape(10, 70, nut=False),
            section=Section("box", 50, 120, 4),
            length=250,
            mark=mark,
            anchor_name="Example PA 10x100",
        )
    return builder


def main(folder: Path = FOLDER) -> None:
    _, declaration = read_declaration(FOLDER / "anchor.toml")
    assert declaration is not None
    write_tables(*tables(declaration), folder)
    brackets().write(folder / "brackets.ifc")


if __name__ == "__main__":
    main()
