"""Writes AnchorBIM_Check on plates and anchors, in place of whatever an earlier check left.

`index` is the model's place among the run's models, and `digests` has one item for each anchorage of the run's survey.
"""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from contextlib import suppress
from pathlib import Path
from typing import Any

from ifcopenshell import entity_instance as Entity

from anchorbim.core.collector import paused_collection
from anchorbim.core.messages import message
from anchorbim.core.result import Result, Run, round_up
from anchorbim.ifc.colours import Painter, remove_colours
from anchorbim.ifc.definitions import CHECK_PROPERTIES, LENGTH, MODES, POSITION, RATIO
from anchorbim.ifc.digest import carriers, joined
from anchorbim.ifc.model import Model
from anchorbim.ifc.patch import Patch
from anchorbim.ifc.properties import CHECK_SET, sets_named
from anchorbim.ifc.step import Id, Typed

_LONGEST_LABEL = 255
_LONGEST_REASON = 2000


def needs_copy(model: Model, index: int, run: Run) -> bool:
    """It holds a plate or anchors of the run, or earlier results that are to go."""
    return any(held == index for held, _ in carriers(run.survey.anchorages)) or bool(sets_named(model.file, CHECK_SET))


@paused_collection()
def write_checked(model: Model, index: int, run: Run, digests: Sequence[str], path: Path, colour: bool = False) -> None:
    """Writes an annotated copy. The open file stays as it is."""
    pieces = _patch(model, index, run, digests, colour).applied_to_text(model.text)
    with path.open("w", encoding="utf-8", newline="") as stream:
        stream.writelines(pieces)


def annotate(model: Model, index: int, run: Run, digests: Sequence[str], colour: bool = False) -> None:
    """Changes the open file itself."""
    _patch(model, index, run, digests, colour).apply_to_file()


def _patch(model: Model, index: int, run: Run, digests: Sequence[str], colour: bool) -> Patch:
    patch = Patch(model.file, model.losses.numbers)
    patch.remove(sets_named(model.file, CHECK_SET), parts=("IfcProperty",))
    remove_colours(patch)
    painter = Painter(patch)
    anchorages = run.survey.anchorages
    by_mark = {result.mark: result for result in run.results}
    for connections, elements in _elements_by_connections(model, index, run).items():
        results = [by_mark[anchorages[number].mark] for number in connections]
        worst = min(results, key=lambda result: result.severity)
        values = _values(worst, run) | {"Digest": joined([digests[number] for number in connections])}
        patch.attach_set(CHECK_SET, _properties(patch, values, model.mm), elements, f"{CHECK_SET} {elements[0][0]}")
        if colour:
            plates = {plate.guid for result in results if (plate := result.connection.anchorage.plate.element)}
            for element in elements:
                if element[0] in plates:
                    painter.paint(element, worst.verdict)
    return patch


def _elements_by_connections(model: Model, index: int, run: Run) -> dict[tuple[int, ...], list[Entity]]:
    """Elements that belong to the same connections share one set."""
    groups = defaultdict(list)
    for (held, guid), connections in carriers(run.survey.anchorages).items():
        if held == index:
            with suppress(RuntimeError):  # an element without a GlobalId cannot be addressed
                element = model.file.by_guid(guid)
                groups[connections].append(element)
    return groups


def _values(result: Result, run: Run) -> dict[str, Any]:
    connection, governing = result.connection, result.governing
    anchorage, product = connection.anchorage, connection.product
    return {
        "Mark": result.mark,
        "Verdict": result.verdict,
        "Utilisation": governing and governing.utilisation,
        "GoverningCheck": governing and governing.id,
        "GoverningCombination": governing and governing.combination,
        "Reason": _reason(result, run.language),
        "Code": connection.code,
        "Product": product and product.name,
        "Concrete": connection.concrete and connection.concrete.name,
        "Cracked": connection.settings.cracked,
        "AnchorCount": len(anchorage.anchors),
        "EdgeDistance": anchorage.edge_distance,
        "Thickness": anchorage.thickness,
        "Spacing": anchorage.spacing,
        "StandOff": anchorage.stand_off,
        "Diameter": anchorage.rod.diameter,
        "Embedment": anchorage.rod.embedment,
        "EffectiveDepth": product and product.h_ef,
        **{MODES[check.id]: check.utilisation for check in result.checks if check.id in MODES},
        **dict(zip(POSITION, anchorage.frame.origin.tolist(), strict=True)),
        "Plate": anchorage.plate.element and anchorage.plate.element.guid,
    }


def _reason(result: Result, language: str) -> str | None:
    """Why the verdict is not `pass`."""
    verdict = result.verdict
    if verdict == "pass":
        return None
    kind = "failure" if verdict == "fail" else "unverified"
    causes = [note.message for note in result.notes if note.kind == kind]
    for check in result.checks:
        if check.status == verdict:
            causes.append(check.reason if verdict == "unverified" and check.reason else message(f"check_{check.id}"))
    return "; ".join(cause.text(language).rstrip(".") for cause in dict.fromkeys(causes))[:_LONGEST_REASON] or None


def _properties(patch: Patch, values: dict[str, Any], mm: float) -> Iterator[Id]:
    for definition in CHECK_PROPERTIES:
        value = values.get(definition.name)
        if value is None:
            continue
        if definition.type == LENGTH:
            value = round(round(float(value), 2) / mm, 9)
        elif definition.type == RATIO:
            value = round_up(value, 4)
        elif definition.type == "IfcLabel":
            value = value[:_LONGEST_LABEL]
        yield patch.new.shared(
            "IfcPropertySingleValue", Name=definition.name, NominalValue=Typed(definition.type, value)
        )
