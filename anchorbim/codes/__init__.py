"""The failure modes of an anchorage, and the design codes that put their factors and clauses on them."""

from collections.abc import Mapping, Sequence
from functools import partial

from anchorbim.codes.code import Code
from anchorbim.codes.en1992_4 import En1992
from anchorbim.codes.engine import check_batch, explain_checks, result_of
from anchorbim.codes.fischer import FischerCc, FischerSimplified
from anchorbim.codes.r172 import R172
from anchorbim.codes.sp513 import Sp513
from anchorbim.core.connection import Connection
from anchorbim.core.parallel import in_batches
from anchorbim.core.progress import Progress, silent
from anchorbim.core.result import Result, Working

CODES: Mapping[str, Code] = {code.name: code for code in (Sp513(), R172(), En1992(), FischerCc(), FischerSimplified())}

FACTORS: Mapping[str, tuple[float, float]] = {name: (1.0, 2.5) for code in CODES.values() for name in code.factors}
"""The partial factors that a project may change, with their plausible ranges."""

_BATCH = 50


def check_all(connections: Sequence[Connection], progress: Progress = silent) -> list[Result]:
    results: list[Result] = []
    findings = in_batches(partial(check_batch, codes=CODES), connections, _BATCH)
    for found, connection in zip(findings, connections, strict=True):
        results.append(result_of(connection, found))
        progress("stage_checking", len(results), len(connections))
    return results


def explain(result: Result) -> tuple[Working, ...]:
    """One working for each of the result's checks, in their order; a check that was not calculated has no lines."""
    return explain_checks(result, CODES)
