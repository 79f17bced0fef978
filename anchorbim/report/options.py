"""What a user can choose about a PDF."""

from dataclasses import dataclass
from pathlib import Path
from typing import Literal

EngineName = Literal["weasyprint", "plutoprint"]
ENGINES: tuple[EngineName, ...] = ("weasyprint", "plutoprint")
Detail = Literal["summary", "types", "all"]
DETAILS: tuple[Detail, ...] = ("summary", "types", "all")


@dataclass(frozen=True, slots=True, kw_only=True)
class DocumentOptions:
    engine: EngineName | None = None
    """None takes the first of `ENGINES` that loads."""
    logo: Path | None = None
    templates: Path | None = None
    """A folder whose files take the place of the built-in templates of the same name."""


@dataclass(frozen=True, slots=True, kw_only=True)
class ReportOptions(DocumentOptions):
    detail: Detail = "types"
    only: tuple[str, ...] = ()
    """Marks, patterns or GlobalIds of the connections whose calculations are printed; empty for all."""
