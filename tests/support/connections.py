"""Builds a `Connection` from its dimensions, without a model.

    connection(N=10, Vx=4, edges=(-150, inf, -inf, inf), cracked=False)

Loads go by the names of their components, or as `rows`; every other extra keyword is a setting.
"""

from dataclasses import replace
from functools import cache
from math import dist, inf

import numpy as np
import shapely

from anchorbim import codes
from anchorbim.catalog import Catalog, Use, choose
from anchorbim.core.anchorage import Anchor, Anchorage, Member, Plate, Ref, Rod
from anchorbim.core.connection import Connection
from anchorbim.core.formula import Step
from anchorbim.core.loads import COMPONENTS, Loads
from anchorbim.core.notes import Provenance
from anchorbim.core.product import Datum, Product
from anchorbim.core.settings import Settings
from anchorbim.geometry.bodies import box_body, edge_distance, thickness_at
from anchorbim.materials.concrete import read_concrete

NO_EDGES = (-inf, inf, -inf, inf)
ONE = ((0, 0),)

_EITHER_KIND = {
    "d_nom": 12,
    "N_Rk_s": 45,
    "V_Rk_s": 30,
    "M0_Rk_s": 100,
    "gamma_Ns": 1.5,
    "gamma_Vs": 1.25,
    "k7": 1,
    "psi_c": 1,
    "gamma_inst": 1,
    "k_pry_out": 2,
    "c_min": 50,
    "s_min": 50,
}
_BY_KIND = {
    "mechanical": {"N_Rk_p_cracked": 20, "N_Rk_p_uncracked": 30},
    "bonded": {"tau_cracked": 8, "tau_uncracked": 16},
}


def grid(s_x, s_y, columns=2, rows=2):
    """Row by row from the lowest, centred on the origin."""
    return tuple(
        ((i - (columns - 1) / 2) * s_x, (j - (rows - 1) / 2) * s_y) for j in range(rows) for i in range(columns)
    )


def own_product(kind="mechanical", h_ef=100, d=12, **values):
    """An M12 with round figures. A value of None is left out, and a text is the state of one that is no number."""
    by_depth = {"l_f": h_ef, "h_min": 1.5 * h_ef, "c_cr_sp": 1.5 * h_ef}
    values = _EITHER_KIND | _BY_KIND.get(kind, {}) | by_depth | values
    data = {
        name: Datum(value) if isinstance(value, str) else Datum("number", float(value))
        for name, value in values.items()
        if value is not None
    }
    return Product(f"Test M{d}", kind, f"M{d}", float(d), float(h_ef), data)


def loads_of(*rows):
    """Each row is a dict of components, and may have a `kind`."""
    return Loads(
        tuple(f"LC{number}" for number in range(1, len(rows) + 1)),
        tuple(row.get("kind", "ultimate") for row in rows),
        np.array([[row.get(name, 0.0) for name in COMPONENTS] for row in rows], float).reshape(-1, len(COMPONENTS)),
    )


def anchorage(
    anchors=None,
    edges=NO_EDGES,
    thickness=300,
    plate=None,
    rod=None,
    stand_off=0,
    hole=None,
    member=(80, 80),
    body=None,
    mark="BP-1",
    **fields,
):
    """`edges` are the coordinates x_min, x_max, y_min and y_max; `plate` and `member` are centred sizes."""
    points = np.array(anchors or grid(150, 150), float)
    width, height, t_fix = plate or (*(2 * np.abs(points).max(axis=0) + 80).tolist(), 25)
    body, rod = body or box_body(edges, thickness), rod or Rod()
    holes = hole if isinstance(hole, list) else [hole] * len(points)
    c = edge_distance(body, points, rod.embedment or 1.0)
    return Anchorage(
        mark,
        Plate(_centred(width, height), float(t_fix), (float(width), float(height)), Ref(f"plate of {mark}", mark)),
        tuple(Anchor(x, y, hole=hole) for (x, y), hole in zip(points.tolist(), holes, strict=True)),
        rod,
        body,
        edge_distance=None if c == inf else c,
        thickness=thickness_at(body, points),
        spacing=min((dist(a, b) for i, a in enumerate(points) for b in points[:i]), default=None),
        stand_off=float(stand_off),
        member=Member(_centred(*member), (0.0, 0.0)) if member else None,
        **fields,
    )


def _centred(width, height):
    return shapely.box(-width / 2, -height / 2, width / 2, height / 2)


_GEOMETRY = {"anchors", "edges", "thickness", "plate", "rod", "stand_off", "hole", "member", "body", "mark"}
_GEOMETRY |= {"neighbours", "grouted"}


def connection(code="sp513", product=None, concrete="C20/25", rows=None, factors=None, **given):
    """`product` is a `Product`, a name in the catalogue, or by default `own_product()`."""
    geometry = {name: given.pop(name) for name in _GEOMETRY & set(given)}
    row = {name: given.pop(name) for name in COMPONENTS if name in given}
    place, settings = anchorage(**geometry), Settings(**given)
    concrete = read_concrete(concrete) if concrete else None
    if isinstance(product, str):
        use = Use(
            concrete, settings.cracked, settings.h_ef, place.rod.embedment, place.thickness, place.plate.thickness
        )
        product = choose(_catalog().find(product), use)
    product = product or own_product()
    if place.rod.diameter is None:
        place = replace(place, rod=replace(place.rod, diameter=product.d))
    loads = loads_of(*(rows if rows is not None else [row] if row else []))
    provenance = dict.fromkeys(given, Provenance("connection"))
    return Connection(place, code, product, concrete, loads, settings, factors or {}, provenance)


@cache
def _catalog():
    return Catalog()


def checked(*args, **given):
    """The `Result` of `connection(...)`."""
    return codes.check_all([connection(*args, **given)])[0]


def check_of(result, id):
    return next((check for check in result.checks if check.id == id), None)


def note_ids(result, kind=None):
    return {note.id for note in result.notes if kind in (None, note.kind)}


def figures(result, id):
    """The printed values of one check, by symbol; of a symbol that is printed twice, the last."""
    (working,) = (working for working in codes.explain(result) if working.check.id == id)
    return {line.symbol: line.term.value for line in working.lines if isinstance(line, Step)}
