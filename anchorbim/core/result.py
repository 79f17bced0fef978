"""What a check gives. Every output is made from these."""

import math
from dataclasses import dataclass
from functools import cached_property
from typing import Literal

from shapely.geometry.base import BaseGeometry

from anchorbim.core.anchorage import Survey
from anchorbim.core.arrays import Floats
from anchorbim.core.connection import Connection
from anchorbim.core.formula import Step
from anchorbim.core.messages import Language, Message
from anchorbim.core.notes import Note

Verdict = Literal["pass", "fail", "unverified"]
VERDICTS: tuple[Verdict, ...] = ("fail", "unverified", "pass")
"""Worst first."""

STRENGTH_CHECKS = (
    "steel_tension",
    "steel_compression",
    "pull_out",
    "bond",
    "concrete_cone",
    "splitting",
    "blow_out",
    "steel_shear",
    "pry_out",
    "concrete_edge",
    "interaction",
    "bearing",
    "plate_bending",
    "fire",
)
OTHER_CHECKS = (
    "displacement",
    "corrosion",
    "min_edge",
    "min_spacing",
    "min_thickness",
    "min_embedment",
    "hole_clearance",
)

UTILISATION_CAP = 999.0
"""Stands for a demand on no resistance at all, since neither JSON nor IFC has an infinity."""
_NOISE = 1e-9


def exceeds(utilisation: float) -> bool:
    return not utilisation <= 1 + _NOISE


def round_up(utilisation: float, digits: int = 2) -> float:
    """So that 1.004 never reads as 1.00 beside "fail"."""
    return math.ceil((utilisation - _NOISE) * 10**digits) / 10**digits + 0.0


@dataclass(frozen=True, slots=True)
class Check:
    """One check at its worst combination. For a least distance, `demand` is required and `resistance` provided."""

    id: str
    clause: str
    status: Literal["pass", "fail", "unverified", "waived"]
    combination: str | None = None
    demand: float | None = None
    characteristic: float | None = None
    resistance: float | None = None
    utilisation: float | None = None
    unit: str = "kN"
    reason: Message | None = None
    """Why it is waived, what to supply where it is unverified, what would help where it fails."""


@dataclass(frozen=True, eq=False)
class Result:
    connection: Connection
    """As calculated: explaining it gives these figures again."""
    checks: tuple[Check, ...]
    notes: tuple[Note, ...]
    """The connection's, the anchorage's, the product's and the code's own."""
    undecided: bool = False
    """The verdict depends on something that the model leaves open, such as what fills the gap."""

    @property
    def mark(self) -> str:
        return self.connection.anchorage.mark

    @cached_property
    def verdict(self) -> Verdict:
        if self.undecided:
            return "unverified"
        said = {check.status for check in self.checks} | {note.kind for note in self.notes}
        if said & {"fail", "failure"}:
            return "fail"
        return "unverified" if "unverified" in said or self.governing is None else "pass"

    @cached_property
    def governing(self) -> Check | None:
        """The most used of the strength checks."""
        strength = (check for check in self.checks if check.id in STRENGTH_CHECKS and check.utilisation is not None)
        return max(strength, key=lambda check: round(check.utilisation or 0.0, 9), default=None)

    @property
    def utilisation(self) -> float | None:
        governing = self.governing
        return governing.utilisation if governing else None

    @property
    def severity(self) -> tuple[int, float]:
        """Sorts the worst first."""
        return VERDICTS.index(self.verdict), -(self.utilisation or 0.0)


@dataclass(frozen=True, slots=True, eq=False)
class Working:
    """The lines of one check at its worst combination, with what a drawing of it needs, in local axes."""

    check: Check
    lines: tuple[Step | Message, ...]
    anchor_forces: Floats | None = None
    """N, Vx and Vy of each anchor in that combination."""
    compressed_zone: BaseGeometry | None = None
    plan_area: BaseGeometry | None = None
    """The failure body in plan."""
    depth: float | None = None
    """How far down the failure body reaches."""
    toward: tuple[float, float] | None = None
    """For a body that leaves through a side of the concrete, that side's outward normal."""


@dataclass(frozen=True, slots=True)
class InputFile:
    name: str
    sha256: str


@dataclass(frozen=True, slots=True)
class Heading:
    """The title block of a report."""

    name: str = ""
    revision: str = ""
    date: str = ""
    author: str = ""
    checker: str = ""
    company: str = ""


@dataclass(frozen=True, slots=True, eq=False)
class Run:
    """One check of a building."""

    code: str
    results: tuple[Result, ...]
    survey: Survey
    language: Language = "en"
    heading: Heading = Heading()
    inputs: tuple[InputFile, ...] = ()
    notes: tuple[Note, ...] = ()
    """What concerns the whole run: the survey's notes, rows of loads that match nothing, the choice of code."""
