"""Puts the page together. What is large goes in compressed, and the page unpacks it when it is needed."""

import base64
import hashlib
import json
import zlib
from collections import Counter
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import get_args

import numpy as np
from markupsafe import Markup

from anchorbim import __version__
from anchorbim.codes import CODES
from anchorbim.core.arrays import Floats
from anchorbim.core.notes import NoteKind
from anchorbim.core.progress import Progress, silent
from anchorbim.core.resources import TEMPLATES
from anchorbim.core.result import Result, Run
from anchorbim.exports.scenes import radius_of, scene_of, toward_eye
from anchorbim.exports.text import reasons, subject
from anchorbim.exports.viewer import bodies
from anchorbim.exports.viewer.building import add_building, any_point
from anchorbim.exports.viewer.solids import Solids
from anchorbim.ifc.colours import hex_colour
from anchorbim.ifc.model import Model
from anchorbim.report import inputs
from anchorbim.report.document.slots import Slots
from anchorbim.report.document.templates import Templates
from anchorbim.report.document.wording import Wording
from anchorbim.report.drawings import Scene, legend, marks, plan, section, to_svg
from anchorbim.report.drawings.key_plan import BANDS, band_of
from anchorbim.report.overview import worst_first
from anchorbim.report.remarks import remarks

_SCRIPTS = ("packed", "camera", "meshes", "renderer", "markers", "view", "list", "main")
_IN_A_PACK = 20
_PLAN, _SECTION = (245.0, 225.0), (205.0, 225.0)
"""Smaller than in the report, so that the lettering comes out larger."""
_COLOURS = {
    **{f"pass{band}": colour for band, (_, colour) in enumerate(BANDS)},
    "unverified": hex_colour("unverified"),
    "fail": hex_colour("fail"),
    "cone": marks.CONE.fill,
    "wedge": marks.WEDGE.fill,
}


def write_viewer(run: Run, models: Sequence[Model], path: Path, progress: Progress = silent) -> None:
    results = worst_first(run.results)
    wording = Wording(run.language)
    templates = Templates(None, wording, Slots(wording))
    centre = _centre(results, models)
    solids = Solids(centre)
    progress("stage_viewer", 0, len(results))
    left_out = add_building(solids, models, run.survey.anchorages, centre)
    for result in results:
        bodies.add_plate(solids, result.connection.anchorage, _tone(result))
    data = {
        "connections": [_marker(result, centre) for result in results],
        "grid": [[line.label, *_whole(np.array([line.start, line.end]) - centre[:2])] for line in run.survey.grid],
        "colours": _COLOURS,
        "building": _packed(solids.json()),
        "packs": list(_packs(results, templates, centre, run.language, progress)),
        "inAPack": _IN_A_PACK,
    }
    script = "\n".join(['"use strict";', *(_source(f"{name}.js") for name in _SCRIPTS)])
    values = {
        "run": run,
        "subject": subject(run),
        "code": CODES[run.code].title,
        "program": f"anchorbim {__version__}",
        "rows": [(result, _tone(result)) for result in results],
        "counts": Counter(result.verdict for result in results),
        "notes": [remark.note for remark in remarks((), get_args(NoteKind), run.notes)],
        "left_out": left_out,
        "limits": [limit for limit, _ in BANDS],
        "data": data,
        "style": Markup(_source("style.css")),
        "script": Markup(script),
        "script_digest": base64.b64encode(hashlib.sha256(script.encode()).digest()).decode(),
    }
    path.write_text(templates.render("viewer/page.html", values), encoding="utf-8", errors="replace", newline="\n")


def _centre(results: Sequence[Result], models: Sequence[Model]) -> Floats:
    """The connection that lies most among the others."""
    if not results:
        return any_point(models)
    origins = np.array([result.connection.anchorage.frame.origin for result in results])
    return origins[np.abs(origins - np.median(origins, axis=0)).sum(axis=1).argmin()]


def _tone(result: Result) -> str:
    return f"pass{band_of(result.utilisation)}" if result.verdict == "pass" else result.verdict


def _marker(result: Result, centre: Floats) -> dict[str, object]:
    anchorage = result.connection.anchorage
    return {
        "mark": result.mark,
        "tone": _tone(result),
        "at": _whole(anchorage.frame.origin - centre),
        "eye": toward_eye(anchorage).round(3).tolist(),
        "radius": round(radius_of(Scene(result))),
    }


def _packs(
    results: Sequence[Result], templates: Templates, centre: Floats, language: str, progress: Progress
) -> Iterator[str]:
    for start in range(0, len(results), _IN_A_PACK):
        some = results[start : start + _IN_A_PACK]
        yield _packed([_details(scene_of(result), templates, centre, language) for result in some])
        progress("stage_viewer", start + len(some), len(results))


def _details(scene: Scene, templates: Templates, centre: Floats, language: str) -> dict[str, object]:
    result, solids = scene.result, Solids(centre)
    bodies.add_anchors(solids, scene)
    bodies.add_failure_bodies(solids, scene)
    above, beside = plan(scene, language, *_PLAN), section(scene, language, *_SECTION)
    figures = (above, beside, legend(scene, language, above.width + beside.width))
    values = {
        "result": result,
        "tone": _tone(result),
        "combination": scene.combination,
        "reasons": reasons(result, language),
        "drawings": [Markup(to_svg(figure)) for figure in figures],
        "inputs": [*inputs.settings(result.connection), *inputs.geometry(result.connection)],
    }
    return {"html": templates.render("viewer/connection.html", values), "solids": solids.json()}


def _packed(value: object) -> str:
    return base64.b64encode(zlib.compress(json.dumps(value, separators=(",", ":")).encode())).decode()


def _whole(lengths: Floats) -> list[int]:
    return [round(length) for length in lengths.ravel().tolist()]


def _source(name: str) -> str:
    return (TEMPLATES / "viewer" / name).read_text(encoding="utf-8")
