"""Every entry goes through a whole check, and either gives a result or names what it lacks."""

import pytest

from anchorbim import codes
from anchorbim.catalog import Use, choose
from anchorbim.core.anchorage import Rod
from tests.support.connections import ONE, connection
from tests.support.products import BUILT_IN, C20

THICKNESS = 1000


def lightly_loaded(entry, code, cracked):
    embedment, t_fix = entry.depths[0] + 110, entry.d + 5
    product = choose([entry], Use(C20, cracked, entry.depths[0], embedment, THICKNESS, t_fix))
    return connection(
        code,
        product,
        anchors=ONE,
        edges=(-400, 2000, -2000, 2000),
        thickness=THICKNESS,
        plate=(120, 120, t_fix),
        rod=Rod(entry.d, embedment),
        cracked=cracked,
        N=0.2,
        Vx=-0.2,
    )


@pytest.mark.parametrize("code", ["sp513", "r172", "en1992-4"])
def test_a_light_load_passes_or_the_result_says_what_is_lacking(code):
    entries = BUILT_IN.entries()
    results = codes.check_all([lightly_loaded(entry, code, cracked=False) for entry in entries])
    open_questions = {}
    for entry, result in zip(entries, results, strict=True):
        assert result.verdict != "fail", entry.name
        if result.verdict == "unverified":
            reasons = [note.message.text("en") for note in result.notes if note.kind == "unverified"]
            reasons += [check.reason.text("en") for check in result.checks if check.status == "unverified"]
            assert reasons, entry.name
            open_questions[entry.family] = reasons
    assert "V_Rk_s" in " ".join(open_questions["HIT-rebar"])
    too_shallow = {"FBN", "HKD", "HSA"} if code == "en1992-4" else set()
    assert set(open_questions) - {"SXS"} == {"HIT-rebar"} | too_shallow  # the plastic plug is outside most codes


def test_no_product_for_uncracked_concrete_passes_in_cracked():
    entries = [entry for entry in BUILT_IN.entries() if not entry.for_cracked]
    results = codes.check_all([lightly_loaded(entry, "sp513", cracked=True) for entry in entries])
    assert len(results) > 150
    assert "pass" not in {result.verdict for result in results}
