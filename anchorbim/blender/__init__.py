"""The Blender extension for Bonsai.

This file is also the entry point in the extension's zip, where the rest comes as a wheel. It imports `bpy` late,
because the worker process and the tests import this package without Blender.
"""


def register() -> None:
    from anchorbim.blender import addon

    addon.register()


def unregister() -> None:
    from anchorbim.blender import addon

    addon.unregister()
