"""A BCF 2.1 file with a topic for each connection that does not pass."""

import math
import re
import uuid
from collections import Counter
from collections.abc import Iterator, Sequence
from datetime import UTC, datetime
from pathlib import Path
from xml.etree.ElementTree import Element, SubElement, indent, tostring
from zipfile import ZIP_DEFLATED, ZIP_STORED, ZipFile

import numpy as np

from anchorbim.codes import CODES
from anchorbim.core.anchorage import Anchorage, Ref
from anchorbim.core.arrays import Floats
from anchorbim.core.messages import message
from anchorbim.core.progress import Progress, silent
from anchorbim.core.result import Result, Run
from anchorbim.exports.scenes import radius_of, scene_of, toward_eye
from anchorbim.exports.snapshot import snapshot
from anchorbim.exports.text import legal, reasons
from anchorbim.geometry.shapes import axes_about
from anchorbim.ifc.colours import hex_colour
from anchorbim.ifc.model import Model
from anchorbim.report.drawings import Scene
from anchorbim.report.overview import worst_first

_NAMESPACE = uuid.UUID("7f1c3d52-9b0e-4a6d-8c35-2e6a41d9b7f0")
"""Every topic's id derives from this, so it never changes."""
_GLOBAL_ID = re.compile(r"[0-9A-Za-z_$]{22}")
_VIEWPOINT, _SNAPSHOT = "viewpoint.bcfv", "snapshot.png"
_FIELD_OF_VIEW = 60
_MM_PER_METRE = 1000


def write_bcf(run: Run, models: Sequence[Model], path: Path, progress: Progress = silent) -> None:
    ids = _topic_ids(run.results)
    raised = [result for result in worst_first(run.results) if result.verdict != "pass"]
    header, now = _header(models), datetime.now(UTC).isoformat(timespec="seconds")
    version = Element("Version", VersionId="2.1")
    _add(version, "DetailedVersion", "2.1")
    with ZipFile(path, "w", ZIP_DEFLATED) as archive:
        archive.writestr("bcf.version", _xml(version))
        for index, result in enumerate(raised):
            progress("stage_bcf", index, len(raised))
            topic, scene = ids[result], scene_of(result)
            viewpoint = _viewpoint(scene, topic)
            markup = Element("Markup")
            markup.extend([*header, _topic(run, result, topic, index, now), _reference(viewpoint)])
            archive.mkdir(str(topic))
            archive.writestr(f"{topic}/markup.bcf", _xml(markup))
            archive.writestr(f"{topic}/{_VIEWPOINT}", _xml(viewpoint))
            archive.writestr(f"{topic}/{_SNAPSHOT}", snapshot(scene, run.language), ZIP_STORED)
    progress("stage_bcf", len(raised), len(raised))


def _topic_ids(results: Sequence[Result]) -> dict[Result, uuid.UUID]:
    """From the plate's GlobalId, which outlives a new mark; with the mark too where connections share one."""
    plates = {result: plate.guid if (plate := result.connection.anchorage.plate.element) else "" for result in results}
    uses = Counter(plates.values())
    return {
        result: uuid.uuid5(_NAMESPACE, legal(guid if guid and uses[guid] == 1 else f"{guid} {result.mark}"))
        for result, guid in plates.items()
    }


def _header(models: Sequence[Model]) -> list[Element]:
    header = Element("Header")
    for model in models:
        file = SubElement(header, "File", isExternal="true")
        project = next((str(each[0]) for each in model.file.by_type("IfcProject")), "")
        if _GLOBAL_ID.fullmatch(project):
            file.set("IfcProject", project)
        _add(file, "Filename", model.name)
    return [header] if models else []


def _topic(run: Run, result: Result, id: uuid.UUID, index: int, now: str) -> Element:
    failing = result.verdict == "fail"
    topic = Element("Topic", Guid=str(id), TopicType="Error" if failing else "Warning", TopicStatus="Open")
    title = message("bcf_title", mark=result.mark, verdict=message(f"verdict_{result.verdict}"))
    _add(topic, "Title", title.text(run.language))
    _add(topic, "Priority", "High" if failing else "Normal")
    _add(topic, "Index", str(index + 1))
    _add(topic, "Labels", "anchorbim")
    _add(topic, "Labels", result.verdict)
    _add(topic, "CreationDate", now)
    _add(topic, "CreationAuthor", run.heading.author or "anchorbim")
    _add(topic, "Description", "\n".join(_description(run, result)))
    return topic


def _description(run: Run, result: Result) -> Iterator[str]:
    connection, language = result.connection, run.language
    yield from (f"• {reason.text(language)}" for reason in reasons(result, language))
    yield ""
    facts = (
        (message("report_product"), connection.product.name if connection.product else ""),
        (message("setting_concrete"), connection.concrete.name if connection.concrete else ""),
        (message("report_level"), connection.anchorage.level),
        (message("export_code"), CODES[run.code].title.text(language)),
    )
    yield from (f"{name.text(language)}: {value}" for name, value in facts if value)


def _reference(viewpoint: Element) -> Element:
    reference = Element("Viewpoints", Guid=viewpoint.attrib["Guid"])
    _add(reference, "Viewpoint", _VIEWPOINT)
    _add(reference, "Snapshot", _SNAPSHOT)
    return reference


def _viewpoint(scene: Scene, topic: uuid.UUID) -> Element:
    """Its id follows its contents, since trackers never replace a viewpoint whose id they know."""
    viewpoint = Element("VisualizationInfo")
    viewpoint.extend([_components(scene.result), _camera(scene)])
    viewpoint.set("Guid", str(uuid.uuid5(topic, tostring(viewpoint, "unicode"))))
    return viewpoint


def _components(result: Result) -> Element:
    components = Element("Components")
    SubElement(
        components, "ViewSetupHints", SpacesVisible="false", SpaceBoundariesVisible="false", OpeningsVisible="false"
    )
    guids = _guids(result.connection.anchorage)
    if guids:
        SubElement(components, "Selection").extend([Element("Component", IfcGuid=guid) for guid in guids])
    SubElement(components, "Visibility", DefaultVisibility="true")
    if guids:
        colour = SubElement(SubElement(components, "Coloring"), "Color", Color=hex_colour(result.verdict)[1:].upper())
        colour.extend([Element("Component", IfcGuid=guid) for guid in guids])
    return components


def _guids(anchorage: Anchorage) -> list[str]:
    """Of the plate and its anchors, where they are well formed."""
    elements: list[Ref | None] = [anchorage.plate.element, *(anchor.element for anchor in anchorage.anchors)]
    return list(dict.fromkeys(each.guid for each in elements if each and _GLOBAL_ID.fullmatch(each.guid)))


def _camera(scene: Scene) -> Element:
    back = toward_eye(scene.anchorage)
    distance = radius_of(scene) / math.sin(math.radians(_FIELD_OF_VIEW / 2))
    camera = Element("PerspectiveCamera")
    _add_vector(camera, "CameraViewPoint", (scene.anchorage.frame.origin + distance * back) / _MM_PER_METRE)
    _add_vector(camera, "CameraDirection", -back)
    _add_vector(camera, "CameraUpVector", axes_about(back, toward=np.array([0.0, 0.0, 1.0]))[0])
    _add(camera, "FieldOfView", str(_FIELD_OF_VIEW))
    return camera


def _add_vector(parent: Element, tag: str, vector: Floats) -> None:
    child = SubElement(parent, tag)
    for axis, value in zip("XYZ", vector.tolist(), strict=True):
        _add(child, axis, f"{value:z.6f}")


def _add(parent: Element, tag: str, text: str) -> None:
    SubElement(parent, tag).text = legal(text)


def _xml(root: Element) -> bytes:
    indent(root)
    return tostring(root, "utf-8", xml_declaration=True)
