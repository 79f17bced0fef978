"""What must hold for any connection: seeded random ones, under every code."""

import math
from dataclasses import replace
from functools import cache

import numpy as np
import pytest

from anchorbim import codes
from anchorbim.catalog.cast_in import cast_in_product
from anchorbim.core.anchorage import Head, Hole, Neighbour, Rod
from anchorbim.core.formula import OPERATIONS, Step
from anchorbim.core.loads import COMPONENTS
from anchorbim.core.messages import LANGUAGES
from anchorbim.core.result import STRENGTH_CHECKS
from tests.support.connections import check_of, connection, grid, own_product

SEEDS = range(90)
CODES = ("sp513", "r172", "en1992-4")
STIFFNESS = {"C_N_short": 60, "C_N_long": 30, "C_V_short": 10, "C_V_long": 7}


def arguments(seed):
    random = np.random.default_rng(seed)

    def one_of(*choices):
        return choices[random.integers(len(choices))]

    code, h_ef = CODES[seed % 3], float(random.uniform(60, 220))
    anchors = np.array(grid(*random.uniform(70, 250, 2), one_of(1, 2, 2, 3), one_of(1, 2, 2)))
    x, y = anchors.max(axis=0)
    c = [one_of(math.inf, random.uniform(45, 150), random.uniform(45, 500)) for _ in range(4)]
    sizes = np.array([15, 6, 6, 1, 1, 0.3])
    rows = [
        dict(zip(COMPONENTS, random.normal(0, sizes) * (random.random(6) < 0.7), strict=True))
        | {"kind": one_of("ultimate", "ultimate", "ultimate", "accidental", "short-term", "long-term")}
        for _ in range(6)
    ]
    given = {
        "code": code,
        "product": own_product(one_of("mechanical", "bonded"), h_ef, **STIFFNESS),
        "concrete": one_of("B20", "B25", "C30/37", "C45/55"),
        "rows": rows,
        "anchors": anchors.tolist(),
        "edges": (-x - c[0], x + c[1], -y - c[2], y + c[3]),
        "thickness": h_ef * random.uniform(1.5, 3),
        "stand_off": one_of(0, 0, 5, 25),
        "gap": one_of("grout", "air"),
        "cracked": one_of(True, False),
        "dense_rebar": one_of(True, False),
        "clamped": one_of(True, False),
        "hole": one_of(None, None, Hole(14), [Hole(14, 30, 0)] + [Hole(14)] * (len(anchors) - 1)),
        "displacement_limit": 2.0,
    }
    if code == "en1992-4" and random.random() < 0.6:
        rod = one_of(Rod(16, h_ef + 15, "headed", Head(h_ef, 24, 15)), Rod(16, h_ef + 16, "hooked"))
        given |= {"rod": rod, "product": cast_in_product("4.6", 16, rod), "bond_strength": 1.5}
        given |= one_of({}, {}, {"tension_bars": 2, "tension_bar_diameter": 10, "tension_bar_length": 120})
        given |= one_of(
            {}, {}, {"shear_bars": 2, "shear_bar_diameter": 10, "shear_bar_length": 120, "shear_bar_depth": 40}
        )
    return given


def check(given):
    return codes.check_all([connection(**given)])[0]


@cache
def results():
    return codes.check_all([connection(**arguments(seed)) for seed in SEEDS])


@cache
def workings():
    return [working for result in results() for working in codes.explain(result)]


def utilisations(result):
    return {check.id: check.utilisation for check in result.checks if check.utilisation is not None}


def recalculated(term, known):
    if term.op:
        return OPERATIONS[term.op](*(recalculated(operand, known) for operand in term.operands))
    return known[term.symbol] if term.symbol else term.value


def test_the_sample_reaches_every_strength_check_and_verdict():
    assert {w.check.id for w in workings() if w.lines} >= set(STRENGTH_CHECKS) - {"fire"}
    assert {result.verdict for result in results()} == {"pass", "fail", "unverified"}


def test_the_printed_lines_end_in_the_checked_utilisation():
    for working in workings():
        if working.check.utilisation:
            assert working.lines[-1].symbol == "η"
            assert working.lines[-1].term.value == pytest.approx(working.check.utilisation, rel=1e-6), working.check


def test_the_printed_lines_hold_the_checked_demand_and_resistance():
    for working in workings():
        check = working.check
        if check.utilisation and check.id != "interaction":
            printed = [line.term.value for line in working.lines if isinstance(line, Step)]
            assert pytest.approx(check.demand, rel=1e-6) in printed, check
            assert pytest.approx(check.resistance, rel=1e-6) in printed, check


def test_every_line_follows_from_the_lines_above_it():
    for working in workings():
        known = {"π": math.pi}
        for step in (line for line in working.lines if isinstance(line, Step)):
            assert math.isfinite(step.term.value), (working.check.id, step)
            assert recalculated(step.term, known) == pytest.approx(step.term.value), (working.check.id, step.symbol)
            known[step.symbol] = step.term.value


def test_every_figure_is_finite_and_every_word_is_there():
    for result in results():
        for check in result.checks:
            figures = (check.demand, check.characteristic, check.resistance, check.utilisation)
            assert all(math.isfinite(figure) and figure >= 0 for figure in figures if figure is not None), check
            assert (check.reason is None) == (check.status == "pass")
        messages = [note.message for note in result.notes] + [check.reason for check in result.checks if check.reason]
        assert all(message.text(language) for message in messages for language in LANGUAGES)
    assert all(line.text("ru") for working in workings() for line in working.lines if not isinstance(line, Step))


def test_the_worst_of_all_combinations_is_the_worst_of_each_alone():
    for seed in SEEDS[:45]:
        given = arguments(seed)
        alone = codes.check_all([connection(**given | {"rows": [row]}) for row in given["rows"]])
        for id, utilisation in utilisations(results()[seed]).items():
            worst = max(utilisations(result).get(id, 0) for result in alone)
            assert utilisation == pytest.approx(worst, rel=1e-6, abs=1e-9), (seed, id)


def test_doubled_loads_double_every_linear_check():
    for seed in SEEDS:
        given = arguments(seed)
        rows = [{name: value if name == "kind" else 2 * value for name, value in row.items()} for row in given["rows"]]
        doubled = utilisations(check(given | {"rows": rows}))
        for id, utilisation in utilisations(results()[seed]).items():
            if id in ("interaction", "steel_shear"):
                assert doubled[id] >= utilisation - 1e-9
            elif id in STRENGTH_CHECKS and utilisation < 400:
                assert doubled[id] == pytest.approx(2 * utilisation, rel=1e-5, abs=1e-9), (seed, id)


def mirrored(given):
    left, right, low, high = given["edges"]
    return given | {
        "anchors": [(-x, y) for x, y in given["anchors"]],
        "edges": (-right, -left, low, high),
        "rows": [row | {name: -row[name] for name in ("Vx", "My", "T")} for row in given["rows"]],
    }


def turned(given):
    left, right, low, high = given["edges"]
    hole = given["hole"]
    return given | {
        "anchors": [(-y, x) for x, y in given["anchors"]],
        "edges": (-high, -low, left, right),
        "hole": [replace(one, angle=90) for one in hole] if isinstance(hole, list) else hole,
        "rows": [r | {"Vx": -r["Vy"], "Vy": r["Vx"], "Mx": -r["My"], "My": r["Mx"]} for r in given["rows"]],
    }


@pytest.mark.parametrize("change", [mirrored, turned])
def test_mirroring_or_turning_changes_nothing(change):
    for seed in SEEDS:
        result = check(change(arguments(seed)))
        assert utilisations(result) == pytest.approx(utilisations(results()[seed]), rel=1e-5, abs=1e-6), seed
        assert result.verdict == results()[seed].verdict


def test_taking_the_edges_away_never_hurts():
    for seed in SEEDS:
        free = utilisations(check(arguments(seed) | {"edges": (-math.inf, math.inf, -math.inf, math.inf)}))
        for id, utilisation in utilisations(results()[seed]).items():
            assert free.get(id, 0) <= utilisation * (1 + 1e-6) + 1e-9, (seed, id)


def test_a_neighbour_never_helps():
    for seed in SEEDS:
        given = arguments(seed)
        x, y = given["anchors"][-1]
        crowded = utilisations(check(given | {"neighbours": (Neighbour(x + 40, y + 5, 100, "BP-2"),)}))
        for id in ("concrete_cone", "bond", "splitting", "pry_out", "concrete_edge"):
            assert crowded.get(id, 0) >= utilisations(results()[seed]).get(id, 0) - 1e-9, (seed, id)


def test_cracks_never_help_the_concrete():
    for seed in SEEDS:
        cracked, sound = (check(arguments(seed) | {"cracked": state}) for state in (True, False))
        for id in ("pull_out", "concrete_cone", "bond", "splitting", "blow_out", "pry_out", "concrete_edge"):
            if check_of(cracked, id):
                assert utilisations(sound).get(id, 0) <= utilisations(cracked).get(id, 0) + 1e-9, (seed, id)
