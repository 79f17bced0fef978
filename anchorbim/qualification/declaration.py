"""The project file of a qualification: the anchor, the base, and what the test record says of the tests."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, Literal

from anchorbim.core.errors import InputError
from anchorbim.core.messages import Message, message
from anchorbim.core.product import BaseKind, Material, TestedBase, UnitMaterial
from anchorbim.files.fields import read_fields, reject_unknown
from anchorbim.files.text import read_toml
from anchorbim.materials.bases import base_name, class_name
from anchorbim.project.file import Project, project_of

_SPECIAL_SERIES = ("2.1", "2.2", "2.3", "2.4", "2.5", "2.6", "2.7", "2.9", "2.10")
_SCHEME_STRENGTHS: dict[str, tuple[tuple[float, float], ...]] = {  # tables 2 to 4: the least and greatest, MPa
    "concrete": ((15, 60), (25, 60), (15, 60), (25, 60), (25, 60)),
    "aerated": ((2, 5), (5, 5), (2, 2)),
}
_MASONRY_STRENGTHS = ((5, 30), (10, 30), (10, 10))


def _within(low: float, high: float, unit: str = "", **default: Any) -> Any:
    return field(metadata={"range": (low, high), "unit": unit}, **default)


@dataclass(frozen=True, slots=True)
class Anchor:
    """As the maker's instructions give it. `d` and the steel are those of the screw or nail."""

    name: str
    setting: Literal["screwed", "hammered"]
    d: float = _within(3, 30, "mm")
    d_nom: float = _within(3, 40, "mm")
    h_nom: float = _within(15, 500, "mm")
    A_s: float = _within(5, 700, "mm²")
    f_uk: float = _within(200, 2000, "MPa")
    f_yk: float = _within(150, 2000, "MPa")
    c_min: float = _within(15, 2000, "mm")
    s_min: float = _within(15, 2000, "mm")
    h_min: float = _within(30, 2000, "mm")
    h_ef: float | None = _within(15, 500, "mm", default=None)
    torque: float | None = _within(0.5, 200, "N·m", default=None)
    M0_Rk_s: float | None = _within(0.5, 2000, "N·m", default=None)
    t_fix_max: float | None = _within(2, 500, "mm", default=None)
    length: float | None = _within(20, 1000, "mm", default=None)
    cone_diameter: float | None = _within(3, 100, "mm", default=None)
    sleeve_length: float | None = _within(20, 1000, "mm", default=None)
    washer_diameter: float | None = _within(3, 200, "mm", default=None)
    gamma_inst: float = _within(1, 2, default=1.0)
    temperature_range: Literal["I", "II", "III"] = "I"
    temperature_max: float | None = _within(40, 200, "°C", default=None)
    material: Material | None = None
    maker: str = ""
    maker_address: str = ""
    description: str = ""
    sleeve: str = ""
    screw: str = ""

    @property
    def temperatures(self) -> tuple[float, float]:
        """The highest in service for a long and for a short time, by table А.1."""
        if self.temperature_range == "III" and self.temperature_max:
            return round(0.6 * self.temperature_max), self.temperature_max
        return (50.0, 80.0) if self.temperature_range == "II" else (24.0, 40.0)


@dataclass(frozen=True, slots=True)
class Base:
    kind: BaseKind
    scheme: int = _within(1, 5, default=1)
    strengths: tuple[float, float] | None = _within(1, 60, "MPa", default=None)
    unit: str = ""
    """The brick or block: its size and its voids."""
    unit_material: UnitMaterial | None = None
    mortar: str = "M25"

    @property
    def is_masonry(self) -> bool:
        return self.kind in ("solid-masonry", "hollow-masonry")

    @property
    def schemes(self) -> tuple[tuple[float, float], ...]:
        return _SCHEME_STRENGTHS.get(self.kind, _MASONRY_STRENGTHS)

    @property
    def strength_range(self) -> tuple[float, float]:
        return self.strengths or self.schemes[self.scheme - 1]

    @property
    def is_cracked(self) -> bool:
        return self.kind == "concrete" and self.scheme <= 2

    @property
    def is_far_from_edges(self) -> bool:
        """The last scheme of each table tests no shear at an edge."""
        return self.scheme == len(self.schemes)

    @property
    def name(self) -> Message:
        return base_name(TestedBase(self.kind, self.strength_range[0]))

    def class_name(self, strength: float) -> str:
        return class_name(self.kind, strength)


@dataclass(frozen=True, slots=True)
class Tests:
    """The words of 13.2 to 13.5."""

    laboratory: str = ""
    address: str = ""
    dates: str = ""
    responsible: str = ""
    base: str = ""
    installation: str = ""
    loading: str = ""
    overtightened: bool = False
    """The special series were set at 1.3 T_inst, as 11.11 may ask."""
    synthetic: bool = False


@dataclass(frozen=True, slots=True)
class Carried:
    """Factors from the tests of the middle size (9.1.5) or in another base (9.4.6)."""

    source: str
    alpha: Mapping[str, float] = _within(0.05, 1)
    alpha_p: float = _within(0.05, 1)
    alpha_v: float = _within(0.05, 1)
    alpha_1: float = _within(0.05, 1)


@dataclass(frozen=True, slots=True)
class Declaration:
    anchor: Anchor
    base: Base
    tests: Tests = Tests()
    carried: Carried | None = None


def read_declaration(path: Path) -> tuple[Project, Declaration | None]:
    """The title block and language, and the rest where the file has it."""
    document = read_toml(path)
    reject_unknown(document, ("project", "report", "anchor", "base", "tests", "carried"), path, "")
    shared: dict[str, Any] = {key: document.pop(key) for key in ("project", "report") if key in document}
    project = project_of(shared, path)
    if not document:
        return project, None
    declaration = read_fields(Declaration, document, path)
    _check_base(declaration.base, path)
    _check_anchor(declaration.anchor, path)
    if declaration.carried:
        reject_unknown(declaration.carried.alpha, _SPECIAL_SERIES, path, "carried.alpha")
    return project, declaration


def _check_base(base: Base, path: Path) -> None:
    if base.scheme > len(base.schemes):
        raise InputError(message("scheme_not_for_base", count=len(base.schemes)), path, "base.scheme")
    if base.strengths and (base.kind == "concrete" or base.strengths[0] > base.strengths[1]):
        raise InputError(message("strengths_not_usable"), path, "base.strengths")
    for key in ("unit", "unit_material"):
        if base.is_masonry and not getattr(base, key):
            raise InputError(message("missing_key", key=key), path, "base")


def _check_anchor(anchor: Anchor, path: Path) -> None:
    if anchor.temperature_range == "III" and anchor.temperature_max is None:
        raise InputError(message("missing_key", key="temperature_max"), path, "anchor")
    for smaller, larger in (("f_yk", "f_uk"), ("d", "d_nom"), ("h_ef", "h_nom")):
        if (getattr(anchor, smaller) or 0) > getattr(anchor, larger):
            raise InputError(message("anchor_value_exceeds", smaller=smaller, larger=larger), path, "anchor")
