"""ifcopenshell alone, at its fastest, opening, meshing and writing a model: `baseline.py MODEL COPY`."""

import sys

import ifcopenshell
import ifcopenshell.geom


def main(source: str, copy: str) -> None:
    model = ifcopenshell.open(source)
    # The default settings leave shapes in their own axes, so that equal ones are meshed once.
    shapes = ifcopenshell.geom.iterator(
        ifcopenshell.geom.settings(), model, 1, geometry_library="hybrid-cgal-simple-opencascade"
    )
    if not shapes.initialize():
        raise SystemExit(f"{source}: nothing was meshed")
    shapes.get()
    while shapes.next():
        shapes.get()
    model.write(copy)


if __name__ == "__main__":
    main(*sys.argv[1:])
