"""Every call into Bonsai. It is imported late: Blender may enable the two extensions in either order."""

import logging
import sys
from pathlib import Path
from typing import Any

import bpy

from anchorbim.core.errors import InputError
from anchorbim.core.messages import message


def is_enabled() -> bool:
    return "bonsai.tool" in sys.modules and hasattr(bpy.types.Scene, "BIMProjectProperties")


def open_file() -> Any:
    """The `ifcopenshell.file`, or None."""
    return _ifc().get() if is_enabled() else None


def model_stem() -> str:
    return Path(_ifc().get_path() or "model").stem


def element_of(obj: Any) -> Any:
    return _ifc().get_entity(obj)


def object_of(element: Any) -> Any:
    return _ifc().get_object(element)


def linked_models(scene: Any) -> tuple[str, ...]:
    """The loaded links. One that was moved in Bonsai would be measured where its file has it, so it is refused."""
    paths = []
    for link in scene.BIMProjectProperties.links:
        if link.is_loaded:
            path = _ifc().resolve_uri(getattr(link, "filepath", "") or link.name)
            if getattr(link, "has_transformation", False):
                raise InputError(message("blender_link_moved"), path)
            paths.append(path)
    return tuple(dict.fromkeys(paths))


def transact(operator: Any, context: Any) -> None:
    """Runs `operator._execute` as one step of Bonsai's undo history, and refreshes Bonsai's panels."""
    _store().execute_ifc_operator(operator, context)


def last_edit() -> str:
    """Changes with every step of Bonsai's undo history."""
    return str(_store().last_transaction)


def sync_objects(context: Any) -> None:
    """Bonsai writes a moved object into the IFC only when it saves. This is that part of saving."""
    from bonsai.bim.export_ifc import IfcExporter, IfcExportSettings

    exporter = IfcExporter(IfcExportSettings.factory(context, "", logging.getLogger("ExportIFC")))
    exporter.file = open_file()
    exporter.sync_all_objects()
    if hasattr(exporter, "sync_edited_objects"):  # later versions write edited meshes at once
        exporter.sync_edited_objects()


def _ifc() -> Any:
    import bonsai.tool

    return bonsai.tool.Ifc


def _store() -> Any:
    from bonsai.bim.ifc import IfcStore

    return IfcStore
