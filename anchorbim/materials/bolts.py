"""Metric coarse threads (ISO 261), their nuts (ISO 4032) and property classes (ISO 898-1, ISO 3506-1)."""

import math
import re
from dataclasses import dataclass

from anchorbim.core.product import Material
from anchorbim.core.spelling import fold


@dataclass(frozen=True, slots=True)
class Thread:
    d: float
    pitch: float
    nut_width: float
    """Across the flats."""
    nut_height: float

    @property
    def name(self) -> str:
        return f"M{self.d:g}"

    @property
    def pitch_diameter(self) -> float:
        return self.d - 0.649519 * self.pitch

    @property
    def minor_diameter(self) -> float:
        """The basic minor diameter d1."""
        return self.d - 1.082532 * self.pitch

    @property
    def core_diameter(self) -> float:
        """The diameter at the thread's root, d3."""
        return self.d - 1.226869 * self.pitch

    @property
    def stress_area(self) -> float:
        """To three figures, as ISO 898-1 tabulates it."""
        return float(f"{math.pi / 16 * (self.pitch_diameter + self.core_diameter) ** 2:.3g}")


THREADS = (
    Thread(6, 1, 10, 5.2),
    Thread(8, 1.25, 13, 6.8),
    Thread(10, 1.5, 16, 8.4),
    Thread(12, 1.75, 18, 10.8),
    Thread(14, 2, 21, 12.8),
    Thread(16, 2, 24, 14.8),
    Thread(18, 2.5, 27, 15.8),
    Thread(20, 2.5, 30, 18),
    Thread(22, 2.5, 34, 19.4),
    Thread(24, 3, 36, 21.5),
    Thread(27, 3, 41, 23.8),
    Thread(30, 3.5, 46, 25.6),
    Thread(33, 3.5, 50, 28.7),
    Thread(36, 4, 55, 31),
    Thread(39, 4, 60, 33.4),
    Thread(42, 4.5, 65, 34),
    Thread(45, 4.5, 70, 36),
    Thread(48, 5, 75, 38),
    Thread(52, 5, 80, 42),
    Thread(56, 5.5, 85, 45),
    Thread(60, 5.5, 90, 48),
    Thread(64, 6, 95, 51),
)
_DRAWING_TOLERANCE = 0.3


def thread_of(diameter: float) -> Thread | None:
    """The thread whose nominal size this is."""
    return next((thread for thread in THREADS if abs(thread.d - diameter) <= _DRAWING_TOLERANCE), None)


@dataclass(frozen=True, slots=True)
class Grade:
    name: str
    f_yk: float
    f_uk: float
    ductile: bool
    """Its elongation at rupture is over 8 %."""
    material: Material | None = None


GRADES = (
    Grade("4.6", 240, 400, True),
    Grade("4.8", 320, 400, False),
    Grade("5.6", 300, 500, True),
    Grade("5.8", 400, 500, False),
    Grade("6.8", 480, 600, False),
    Grade("8.8", 640, 800, True),
    Grade("10.9", 900, 1000, False),
    Grade("A2-50", 210, 500, True, "A2"),
    Grade("A2-70", 450, 700, False, "A2"),
    Grade("A4-50", 210, 500, True, "A4"),
    Grade("A4-70", 450, 700, False, "A4"),
    Grade("A4-80", 600, 800, False, "A4"),
)


def read_grade(text: str) -> Grade | None:
    """The property class that a text names, the weakest if it names several."""
    folded = re.sub(r"(?<=\d),(?=\d)", ".", fold(text))
    named = (grade for grade in GRADES if re.search(rf"(?<![\d.]){re.escape(fold(grade.name))}(?!\.?\d)", folded))
    return min(named, key=lambda grade: grade.f_yk, default=None)
