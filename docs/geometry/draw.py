"""Draws the pictures of geometry.md from the functions that the checks use: `python docs/geometry/draw.py`."""

from collections.abc import Sequence
from pathlib import Path

import numpy as np
import shapely
from shapely import Point, Polygon, affinity, box
from shapely.geometry.base import BaseGeometry

from anchorbim.core.anchorage import Frame, Ref
from anchorbim.core.arrays import Floats
from anchorbim.geometry.bodies import prism_body
from anchorbim.geometry.concrete import ConcreteIndex, ConcretePart
from anchorbim.geometry.cones import cone
from anchorbim.geometry.edges import near_edges
from anchorbim.geometry.plane import polygons, rings
from anchorbim.geometry.solids import Prism

HALF = 400
WINDOW = box(-HALF, -HALF, HALF, HALF)
SLAB = box(-3000, -3000, 3000, 3000)
FOUR = np.array([(-100.0, -75.0), (100.0, -75.0), (100.0, 75.0), (-100.0, 75.0)])
H_EF = 120.0
STYLE = (
    "path{fill-rule:evenodd}.concrete{fill:#ddd}.side{fill:none;stroke:#333;stroke-width:5}"
    ".taken{fill:#2a7ab9;fill-opacity:.4}.edge{fill:none;stroke:#c33;stroke-width:5;stroke-dasharray:18 12}"
    ".other{fill:#fff;stroke:#000;stroke-width:4}text{font:46px sans-serif;text-anchor:middle}"
)


def path(loops: Sequence[Floats], style: str, end: str = "Z") -> str:
    steps = ("M" + " ".join(f"{x:.0f},{-y:.0f}" for x, y in loop) + end for loop in loops)
    return f'<path class="{style}" d="{"".join(steps)}"/>'


def area(shape: BaseGeometry, style: str) -> str:
    return path(rings(shape.intersection(WINDOW)), style)


def lines(shape: BaseGeometry, style: str) -> str:
    return path([shapely.get_coordinates(line) for line in shapely.get_parts(shape.intersection(WINDOW))], style, "")


def concrete(shape: BaseGeometry) -> str:
    return area(shape, "concrete") + lines(shape.boundary, "side")


def anchors(points: Floats, style: str = "own") -> str:
    return "".join(f'<circle class="{style}" cx="{x:.0f}" cy="{-y:.0f}" r="12"/>' for x, y in points)


def cone_panel(outline: BaseGeometry, points: Floats = FOUR, others: Floats = FOUR[:0]) -> str:
    found = cone(prism_body(outline, 250), points, 1.5 * H_EF, H_EF, others)
    return concrete(outline) + area(found.outline, "taken") + anchors(points) + anchors(others, "other")


def edge_panel(outline: BaseGeometry) -> str:
    edge = near_edges(prism_body(outline, 250), FOUR, H_EF, 10 * H_EF)[0]
    normal = np.array(edge.normal)
    foot, along = normal * ((FOUR @ normal).max() + edge.c1), normal[::-1] * (-2000, 2000)
    line = lines(shapely.linestrings([foot - along, foot + along]), "edge")
    return (
        concrete(outline) + area(edge.outline, "taken") + line + anchors(FOUR, "other") + anchors(FOUR[list(edge.row)])
    )


def layers_panel(*sections: Polygon) -> str:
    """The sections are in x and z, with the face at z = 0."""
    basis = np.array([[1.0, 0, 0], [0, 0, 1], [0, 4000, 0]])
    everywhere = np.array([[-3000.0] * 3, [3000.0] * 3])
    prisms = [Prism(section, np.array([0.0, -2000, 0]), basis) for section in sections]
    parts = [ConcretePart(Ref(str(n)), everywhere, lambda prism=prism: ([prism], [])) for n, prism in enumerate(prisms)]
    body = ConcreteIndex(parts).measure(Frame(), FOUR, H_EF, 12).body
    strips = [(layer, polygons(layer.outline.intersection(box(-3000, 0, 3000, 1)))) for layer in body.layers]
    slices = [
        box(piece.bounds[0], -layer.bottom, piece.bounds[2], -layer.top) for layer, cut in strips for piece in cut
    ]
    rods = [box(x - 6, -H_EF, x + 6, 50) for x in (-100, 100)]

    def raised(shapes: Sequence[Polygon]) -> BaseGeometry:
        return affinity.translate(shapely.union_all(shapes), 0, 200)

    return (
        "".join(concrete(raised([section])) for section in sections)
        + area(raised(slices), "taken")
        + area(raised(rods), "own")
    )


def write(name: str, panels: dict[str, str]) -> None:
    step, height = 2 * HALF + 60, 2 * HALF + 130
    captioned = (f'{panel}<text y="{HALF + 70}">{caption}</text>' for caption, panel in panels.items())
    groups = "\n".join(
        f'<g transform="translate({step * (number + 0.5):.0f} {HALF + 30})">{panel}</g>'
        for number, panel in enumerate(captioned)
    )
    size = f'width="{215 * len(panels)}" viewBox="0 0 {step * len(panels)} {height}"'
    paper = '<rect width="100%" height="100%" fill="#fff"/>'
    svg = f'<svg xmlns="http://www.w3.org/2000/svg" {size}>\n<style>{STYLE}</style>\n{paper}\n{groups}\n</svg>\n'
    Path(__file__).with_name(name).write_text(svg, encoding="utf-8")


def main() -> None:
    pier = Point(0, 0).buffer(290, quad_segs=12)
    cores = shapely.union_all([Point(x, -130).buffer(55, quad_segs=4) for x in (-220, 0, 220)])
    chamfered = Polygon([(-215, 0), (215, 0), (240, -25), (240, -250), (-240, -250), (-240, -25)])
    write(
        "layers.svg",
        {
            "Chamfered pedestal on a footing": layers_panel(chamfered, box(-380, -450, 380, -250)),
            "Sloping sides": layers_panel(Polygon([(-220, 0), (380, 0), (220, -450), (-380, -450)])),
            "Hollow cores": layers_panel(box(-900, -260, 900, 0) - cores),
            "Recess under an anchor": layers_panel(box(-900, -400, 900, 0) - box(40, -400, 300, -220)),
        },
    )
    write(
        "cones.svg",
        {
            "Round pier": cone_panel(pier),
            "Slot and sleeve": cone_panel(SLAB - box(170, -330, 195, 330) - Point(-190, 110).buffer(25, quad_segs=4)),
            "Re-entrant corner": cone_panel(SLAB - box(-20, 130, 3000, 3000)),
            "Two groups share": cone_panel(SLAB, FOUR - (100, 40), np.array([(220.0, 20), (220, 170)])),
        },
    )
    write(
        "edges.svg",
        {
            "Skew edge": edge_panel(affinity.rotate(box(-3000, -3000, 240, 3000), 20, origin=(0, 0))),
            "Curved edge": edge_panel(pier),
            "Opening": edge_panel(SLAB - Point(370, 0).buffer(150, quad_segs=8)),
            "Sleeve": edge_panel(SLAB - Point(225, 75).buffer(25, quad_segs=4)),
        },
    )


if __name__ == "__main__":
    main()
