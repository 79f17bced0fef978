"""Random connections, from the model to the results, against a calculation that shares no code with the package."""

import json
import random

import numpy as np
import pytest
from shapely import box

import anchorbim
from sample_models.builder import Builder, RodShape, Section, frame, moved, pattern
from tests.support.reference import RULES, STRESS_AREA, Reference

FACES = ((0, 0, 1), (0, 0, -1), (1, 0, 0), (0.6, 0.8, 0))
GRIDS = ((1, 1), (2, 1), (1, 2), (2, 2), (3, 1), (1, 3), (2, 3))


def random_product(dice, name):
    d = dice.choice(list(STRESS_AREA))
    h_ef, A_s, size = dice.randrange(5 * d, 12 * d), STRESS_AREA[d], {"size": f"M{d}", "d_nom": d}
    mechanical = {"kind": "mechanical", "N_Rk_p_cracked": 1.5 * d, "N_Rk_p_uncracked": 2.2 * d}
    bonded = {"kind": "bonded", "tau_cracked": dice.uniform(4, 9), "tau_uncracked": dice.uniform(10, 16)}
    steel = {"N_Rk_s": 0.8 * A_s, "V_Rk_s": 0.4 * A_s, "M0_Rk_s": 0.135 * A_s**1.5, "gamma_Ns": 1.5, "gamma_Vs": 1.25}
    factors = {"k7": 0.8, "psi_c": 1.1, "gamma_inst": 1.2, "k_pry_out": 2}
    lengths = {"h_ef": h_ef, "h_min": h_ef + 40, "l_f": min(h_ef, 8 * d), "c_cr_sp": dice.choice((1.5, 2.5)) * h_ef}
    return {"name": name} | size | dice.choice((mechanical, bonded)) | steel | factors | lengths


def random_case(dice, code, name):
    product = random_product(dice, name)
    points = np.array(pattern(dice.randrange(90, 300), dice.randrange(90, 300), *dice.choice(GRIDS)))
    reach, edges = points.max(axis=0), [dice.choice((dice.randrange(70, 350), 3000)) for _ in range(4)]
    Vx, Vy = dice.uniform(-5e3, 5e3), dice.uniform(-5e3, 5e3)
    return Reference(
        code=code,
        product=product,
        points=points,
        plate=(*(2 * reach + 120), 30),
        load_point=(dice.uniform(-20, 20), dice.uniform(-20, 20)),
        bounds=(*(-reach - edges[:2]), *(reach + edges[2:])),
        h=product["h_ef"] + dice.choice((50, 120, 400)),
        grout=dice.choice((0, 0, 4, 20)),
        cracked=dice.random() < 0.5,
        loads=(dice.uniform(-4e3, 12e3), Vx, Vy, dice.uniform(-5e5, 5e5), dice.uniform(-5e5, 5e5)),
    )


def toml_table(name, values):
    return f"[[{name}]]\n" + "".join(f"{key} = {json.dumps(value)}\n" for key, value in values.items())


def checked(job, code, cases):
    """The connections of one model that holds all the cases, by mark."""
    builder, project, rows = Builder(), "[defaults]\nsustained = 0\n", ["connection,N,Vx,Vy,Mx,My,T"]
    for number, (mark, case) in enumerate(cases.items()):
        at, rod = frame((10_000 * number, 0, 0), FACES[number % len(FACES)]), RodShape(case.d, case.h_ef)
        builder.concrete(box(*case.bounds), case.h, at, material="C25/30")
        shape = {"plate": case.plate, "anchors": case.points.tolist(), "stand_off": case.grout, "grout": case.grout > 0}
        builder.connection(at, rod=rod, section=None, mark=mark, **shape)
        builder.member(Section("box", 70, 70, 4), 500, moved(at, *case.load_point, case.grout + case.plate[2]))
        settings = {"match": mark, "anchor": case.product["name"], "cracked": case.cracked}
        project += toml_table("products", case.product) + toml_table("connections", settings)
        (N, Vx, Vy, Mx, My), (x, y) = case.loads, case.load_point
        untwisting = y * Vx - x * Vy
        rows.append(",".join(map(str, (mark, N / 1e3, Vx / 1e3, Vy / 1e3, Mx / 1e6, My / 1e6, untwisting / 1e6))))
    files = {"loads": job.file("loads.csv", "\n".join(rows)), "project": job.file("project.toml", project)}
    return {found["mark"]: found for found in anchorbim.check(builder.file(), code=code, **files)["connections"]}


@pytest.mark.parametrize("code", RULES)
def test_random_connections_agree_with_a_plain_calculation(job, code):
    dice = random.Random(code)
    cases = {f"P{number}": random_case(dice, code, f"Acme X{number}") for number in range(30)}
    found = checked(job, code, cases)
    for mark, case in cases.items():
        rated = {check["id"]: check["utilisation"] for check in found[mark]["checks"]}
        expected = {id: demand / resistance for id, (demand, resistance) in case.checks().items()}
        assert {id: rated.get(id, 0) for id in expected} == pytest.approx(expected, rel=0.005, abs=2e-4), mark
