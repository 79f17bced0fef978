"""Shortens the checks of one connection: a formula that an earlier check has worked is only quoted."""

from collections.abc import Iterable, Iterator, Sequence

from anchorbim.core.formula import Step, Term
from anchorbim.core.messages import Message


class Repeats:
    def __init__(self) -> None:
        self._worked_in: dict[Step, str] = {}

    def shortened(self, lines: Sequence[Step | Message], citation: str) -> list[Step | Message]:
        """Later checks quote these lines under `citation`. A check's last line is always worked."""
        repeated = {line for line in lines[:-1] if isinstance(line, Step) and line in self._worked_in}
        kept = [line for line in lines if isinstance(line, Step) and line not in repeated]
        unneeded = _operands(repeated) - _operands(kept)
        printed = [
            self._quoted(line) if isinstance(line, Step) and line in repeated else line
            for line in lines
            if isinstance(line, Message)
            or (line.term.op and line not in repeated)
            or (line.symbol, line.term.value) not in unneeded
        ]
        self._worked_in |= {step: citation for step in kept if step.term.op}
        return printed

    def _quoted(self, step: Step) -> Step:
        return Step(step.symbol, Term(step.term.value), step.unit, self._worked_in[step])


def _operands(steps: Iterable[Step]) -> set[tuple[str, float]]:
    return {(leaf.symbol, leaf.value) for step in steps for leaf in _leaves(step.term)}


def _leaves(term: Term) -> Iterator[Term]:
    if term.symbol:
        yield term
    for operand in term.operands:
        yield from _leaves(operand)
