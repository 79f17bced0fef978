"""Registers the extension. Nothing that Bonsai brings is imported yet, so that the panel can say when it is absent."""

from typing import Any

import bpy

from anchorbim.blender import operators, panel, properties
from anchorbim.blender.session import SESSION

_CLASSES = (*properties.CLASSES, *operators.CLASSES, *panel.CLASSES)


@bpy.app.handlers.persistent
def _forget_check(*_: Any) -> None:
    SESSION.clear()


def register() -> None:
    for each in _CLASSES:
        bpy.utils.register_class(each)
    bpy.types.Scene.anchorbim = bpy.props.PointerProperty(type=properties.AnchorBIMOptions)
    bpy.types.WindowManager.anchorbim = bpy.props.PointerProperty(type=properties.AnchorBIMState)
    bpy.app.handlers.load_pre.append(_forget_check)


def unregister() -> None:
    SESSION.clear()
    bpy.app.handlers.load_pre.remove(_forget_check)
    del bpy.types.WindowManager.anchorbim
    del bpy.types.Scene.anchorbim
    for each in reversed(_CLASSES):
        bpy.utils.unregister_class(each)
