"""What an engineer says about one joint, and what its design gives."""

from dataclasses import dataclass, field
from typing import Literal

from anchorbim.core.formula import Step
from anchorbim.core.messages import Message
from anchorbim.core.notes import Note
from anchorbim.core.result import Check, Verdict
from anchorbim.core.settings import within


@dataclass(frozen=True, slots=True, kw_only=True)
class Joint:
    """Each field is a key of the joint file. None is what the file leaves open."""

    mark: str = ""
    diameter: float = field(metadata={"range": (4, 60), "unit": "mm"})
    concrete: str
    force: float = field(metadata={"range": (-5000, 5000), "unit": "kN"})
    """The design force in one bar; compression is negative."""
    fyk: float = within(200, 1200, "MPa", default=500.0)
    bond: Literal["good", "poor"] = "poor"
    bars: int = within(1, 100_000, default=1)
    # The lap with a bar of the existing member
    lapped: float | None = within(0, 100, "%")
    lap_distance: float | None = within(0, 1000, "mm")
    end_cover: float | None = within(0, 1000, "mm")
    # The hole
    drilling: Literal["hammer", "pneumatic"] = "pneumatic"
    drilling_guide: bool = False
    embedment: float | None = within(20, 10_000, "mm")
    # The existing member
    member: Literal["beam", "slab"] = "beam"
    exposure: Literal["1", "2a", "2b", "3", "4a", "4b", "5a", "5b", "5c"] | None = None
    exposure_cover: float | None = within(10, 200, "mm")
    cover: float | None = within(1, 100_000, "mm")
    spacing: float | None = within(4, 100_000, "mm")
    thickness: float | None = within(20, 1_000_000, "mm")
    transverse_area: float | None = within(0, 100_000, "mm²")
    transverse_k: float = within(0, 0.1, default=0.0)
    pressure: float = within(0, 100, "MPa", default=0.0)
    fire_rating: str | None = None

    @property
    def compressed(self) -> bool:
        return self.force < 0

    @property
    def needs_links(self) -> bool:
        """Transverse steel must surround the bar and continue 4·d_s past its end (5.5.6.1)."""
        return self.compressed and self.member == "beam"

    @property
    def is_lap(self) -> bool:
        return bool(self.lapped)


@dataclass(frozen=True, slots=True)
class Passage:
    """A stretch of the calculation under its heading."""

    title: Message
    lines: tuple[Step | Message, ...]


@dataclass(frozen=True, slots=True)
class Figures:
    """In mm, mm² and ml, for one bar. None is what the handbook cannot give for this joint."""

    lb_rqd: float | None = None
    lbd: float | None = None
    lb_min: float | None = None
    l0: float | None = None
    l0_min: float | None = None
    embedment: float | None = None
    cover: float | None = None
    thickness: float | None = None
    spacing: float | None = None
    transverse_area: float | None = None
    hole: float | None = None
    mortar_ml: float | None = None


@dataclass(frozen=True, slots=True)
class Design:
    joint: Joint
    given: frozenset[str]
    """The keys that the file gives; the others are defaults."""
    figures: Figures
    checks: tuple[Check, ...]
    notes: tuple[Note, ...]
    """Among them the reason of each check that fails."""
    passages: tuple[Passage, ...]

    @property
    def verdict(self) -> Verdict:
        kinds = {note.kind for note in self.notes}
        return "fail" if "failure" in kinds else "unverified" if "unverified" in kinds else "pass"

    @property
    def mortar_total_ml(self) -> float | None:
        return None if self.figures.mortar_ml is None else self.figures.mortar_ml * self.joint.bars
