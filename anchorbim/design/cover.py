"""The fewest products that serve a whole building."""

from collections.abc import Sequence
from itertools import combinations
from math import comb

from anchorbim.design.selection import Candidate, Selection

_MOST_TRIALS = 200_000

Article = tuple[str, object]
"""What is ordered: a product in one length, or a bonded one whose rods are cut to any."""


def fewest_products(selections: Sequence[Selection]) -> list[Candidate | None]:
    """One candidate for each connection that has any. Of equally few products, the leaner are taken."""
    serves: dict[Article, set[int]] = {}
    offers = [(candidate, index) for index, selection in enumerate(selections) for candidate in selection.candidates]
    for candidate, index in sorted(offers, key=lambda offer: offer[0].leanness):
        serves.setdefault(_article(candidate), set()).add(index)
    leanest: dict[frozenset[int], Article] = {}
    for article, served in serves.items():
        leanest.setdefault(frozenset(served), article)
    chosen = {leanest[served] for served in smallest_cover(list(leanest))}
    return [next((each for each in selection.candidates if _article(each) in chosen), None) for selection in selections]


def smallest_cover(sets: Sequence[frozenset[int]]) -> Sequence[frozenset[int]]:
    """Exact while the search is small, greedy beyond that. Earlier sets are preferred."""
    everything = frozenset[int]().union(*sets)
    greedy, left = [], everything
    while left:
        greedy.append(max(sets, key=lambda each: len(each & left)))
        left -= greedy[-1]
    useful = [each for each in sets if not any(each < other for other in sets)]
    for count in range(1, len(greedy) + 1):
        for pool in (sets, useful):
            if comb(len(pool), count) <= _MOST_TRIALS:
                covers = (some for some in combinations(pool, count) if frozenset[int]().union(*some) == everything)
                if found := next(covers, None):
                    return found
                break
    return greedy


def _article(candidate: Candidate) -> Article:
    return candidate.product.name, candidate.entry.h_ef
