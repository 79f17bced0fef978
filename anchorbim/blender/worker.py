"""The process that runs one check, so that Blender stays responsive. It talks through the files of one folder."""

import json
import shutil
import sys
from dataclasses import asdict, dataclass
from pathlib import Path
from typing import Any, TextIO

import anchorbim
from anchorbim.core.errors import InputError
from anchorbim.core.messages import Language
from anchorbim.core.progress import Progress
from anchorbim.files.output import Outputs

ORDER, PROGRESS, OUTCOME, OUT = "order.json", "progress.txt", "outcome.json", "out"


@dataclass(frozen=True, slots=True, kw_only=True)
class Order:
    """What the panel asks for. An empty path is none."""

    name: str = "model"
    """The stem of the open model's file."""
    links: tuple[str, ...] = ()
    loads: str = ""
    loads_are: str = ""
    project: str = ""
    code: str = ""
    language: Language = "en"
    project_language_first: bool = False
    report: bool = True
    keep_in: str = ""
    """A folder for the report and results.json."""

    def snapshot(self, folder: Path) -> Path:
        return folder / f"{self.name}.ifc"

    def files(self) -> list[Path]:
        """Every input but the open model."""
        return [Path(path) for path in (*self.links, self.loads, self.project) if path]

    def write(self, folder: Path) -> None:
        (folder / ORDER).write_text(json.dumps(asdict(self)), encoding="ascii")


def work(folder: Path) -> None:
    order = Order(**json.loads((folder / ORDER).read_text(encoding="ascii")))
    try:
        with (folder / PROGRESS).open("w", encoding="ascii", buffering=1) as stream:
            outcome = _check(order, folder, _progress_to(stream))
    except InputError as error:
        outcome = {"error": error.text(order.language)}
    (folder / OUTCOME).write_text(json.dumps(outcome), encoding="ascii")


def _check(order: Order, folder: Path, progress: Progress) -> dict[str, Any]:
    from anchorbim.blender.transfer import read_sets

    arguments: dict[str, Any] = {key: getattr(order, key) or None for key in ("loads", "loads_are", "project", "code")}
    out = folder / OUT
    results = anchorbim.check(
        order.snapshot(folder),
        *order.links,
        **arguments,
        lang=_language(order),
        out=out,
        pdf=order.report,
        progress=progress,
    )
    report, checked = out / f"{order.name}.report.pdf", out / f"{order.name}.checked.ifc"
    sets = read_sets(checked) if checked.exists() else []
    if order.keep_in:
        with Outputs(Path(order.keep_in), order.files()) as outputs:
            for path in filter(Path.exists, (report, out / "results.json")):
                shutil.copyfile(path, outputs.path(path.name))
        report = Path(order.keep_in) / report.name
    return {"results": results, "sets": sets, "report": str(report) if order.report else None}


def _language(order: Order) -> Language:
    from anchorbim.project import read_project

    if order.project and order.project_language_first:
        return read_project(Path(order.project)).language or order.language
    return order.language


def _progress_to(stream: TextIO) -> Progress:
    """A line for each per cent: appending needs no lock, even on Windows."""
    last = ""

    def progress(stage: str, done: int, total: int) -> None:
        nonlocal last
        line = f"{stage} {100 * done // max(total, 1)}\n"
        if line != last:
            stream.write(line)
            last = line

    return progress


if __name__ == "__main__":
    work(Path(sys.argv[1]))
