"""Selects, frames and colours Blender's objects. The IFC is not touched."""

from collections.abc import Iterable, Iterator
from contextlib import suppress
from typing import Any

import bpy
from mathutils import Color

from anchorbim.blender import bonsai_adapter as bonsai
from anchorbim.blender.listing import Row

_OWN_COLOUR = "anchorbim_own_colour"
_OWN_SHADING = "anchorbim_own_shading"
"""What colouring replaces is kept on the objects and screens, so that it follows them through undo and saving."""


def objects_of(row: Row) -> list[Any]:
    """Elements of a linked model have none."""
    file, objects = bonsai.open_file(), []
    for guid in row.elements:
        with suppress(RuntimeError):  # no such element
            objects.append(bonsai.object_of(file.by_guid(guid)))
    return [obj for obj in objects if obj]


def select_and_frame(context: Any, objects: Iterable[Any]) -> bool:
    """False where none of them can be selected."""
    shown = [obj for obj in objects if obj.name in context.view_layer.objects]
    for obj in context.selected_objects:
        obj.select_set(False)
    for obj in shown:
        obj.hide_set(False)
        obj.select_set(True)
    if not (selected := [obj for obj in shown if obj.select_get()]):
        return False
    context.view_layer.objects.active = selected[0]
    for window, area in _views(context):
        region = next(region for region in area.regions if region.type == "WINDOW")
        with context.temp_override(window=window, area=area, region=region):
            bpy.ops.view3d.view_selected()
    return True


def colour(context: Any, rows: Iterable[Row]) -> None:
    """An object of several connections takes the colour of the first."""
    from anchorbim.ifc.colours import COLOURS

    linear = {str(verdict): (*Color(rgb).from_srgb_to_scene_linear(), 1.0) for verdict, rgb in COLOURS.items()}
    remove_colours(context)
    for row in rows:
        for obj in objects_of(row):
            if _OWN_COLOUR not in obj:
                obj[_OWN_COLOUR] = tuple(obj.color)
                obj.color = linear[row.verdict]
    for window, area in _views(context):
        shading = area.spaces.active.shading
        if _OWN_SHADING not in window.screen:
            window.screen[_OWN_SHADING] = shading.color_type
        shading.color_type = "OBJECT"


def remove_colours(context: Any) -> None:
    for obj in bpy.data.objects:
        if _OWN_COLOUR in obj:
            obj.color = tuple(obj[_OWN_COLOUR])
            del obj[_OWN_COLOUR]
    for window, area in _views(context):
        if _OWN_SHADING in window.screen:
            area.spaces.active.shading.color_type = window.screen[_OWN_SHADING]
    for screen in bpy.data.screens:
        screen.pop(_OWN_SHADING, None)


def _views(context: Any) -> Iterator[tuple[Any, Any]]:
    for window in context.window_manager.windows:
        yield from ((window, area) for area in window.screen.areas if area.type == "VIEW_3D")
