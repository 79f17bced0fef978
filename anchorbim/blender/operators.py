# mypy: disable-error-code="valid-type"
"""What the panel's buttons do."""

from typing import Any

import bpy
from bpy.props import StringProperty

from anchorbim.blender import bonsai_adapter as bonsai
from anchorbim.blender import viewport
from anchorbim.blender.background import Check
from anchorbim.blender.properties import AUTO, language, say
from anchorbim.blender.session import SESSION
from anchorbim.blender.worker import Order
from anchorbim.core.errors import InputError
from anchorbim.core.messages import message

_UNDOABLE = {"REGISTER", "UNDO"}


class Button(bpy.types.Operator):
    """`anchorbim.check` is worded by the messages `blender_do_check` and `blender_tip_check`."""

    def __init_subclass__(cls) -> None:
        if hasattr(cls, "bl_idname"):
            cls.action = cls.bl_idname.partition(".")[2]
            cls.bl_label = f"AnchorBIM: {message(f'blender_do_{cls.action}').text()}"

    @classmethod
    def description(cls, context: Any, properties: Any) -> str:
        return say(f"blender_tip_{cls.action}")

    @classmethod
    def poll(cls, context: Any) -> bool:
        return context.mode == "OBJECT" and bonsai.open_file() is not None and cls.is_possible(context)

    @classmethod
    def is_possible(cls, context: Any) -> bool:
        return bool(SESSION.rows)


class Edit(Button):
    """May change the IFC. It finishes even where it refuses, or the undo histories of Blender and Bonsai would part."""

    bl_options = _UNDOABLE

    def execute(self, context: Any) -> set[str]:
        bonsai.transact(self, context)
        return {"FINISHED"}

    def _execute(self, context: Any) -> None:
        try:
            self.edit(context)
        except InputError as error:
            self.report({"ERROR"}, error.text(language()))

    def edit(self, context: Any) -> None:
        raise NotImplementedError


class StartCheck(Edit):
    bl_idname = "anchorbim.check"

    @classmethod
    def is_possible(cls, context: Any) -> bool:
        return not SESSION.running

    def edit(self, context: Any) -> None:
        order = _order(context.scene)
        bonsai.sync_objects(context)
        SESSION.start(Check(bonsai.open_file(), order), bonsai.last_edit())
        viewport.remove_colours(context)


class Cancel(Button):
    bl_idname = "anchorbim.cancel"

    @classmethod
    def poll(cls, context: Any) -> bool:
        return SESSION.running

    def execute(self, context: Any) -> set[str]:
        SESSION.clear()
        return {"FINISHED"}


class Show(Button):
    bl_idname = "anchorbim.show"
    bl_options = _UNDOABLE

    def execute(self, context: Any) -> set[str]:
        row = SESSION.active_row
        if row and viewport.select_and_frame(context, viewport.objects_of(row)):
            return {"FINISHED"}
        self.report({"WARNING"}, say("blender_no_objects"))
        return {"CANCELLED"}


class Colour(Button):
    bl_idname = "anchorbim.colour"
    bl_options = _UNDOABLE

    def execute(self, context: Any) -> set[str]:
        viewport.colour(context, SESSION.rows)
        return {"FINISHED"}


class Uncolour(Button):
    bl_idname = "anchorbim.uncolour"
    bl_options = _UNDOABLE

    @classmethod
    def is_possible(cls, context: Any) -> bool:
        return True

    def execute(self, context: Any) -> set[str]:
        viewport.remove_colours(context)
        return {"FINISHED"}


class WriteResults(Edit):
    bl_idname = "anchorbim.write"

    def edit(self, context: Any) -> None:
        assert SESSION.check
        bonsai.sync_objects(context)
        count = SESSION.check.write_into(bonsai.open_file())
        SESSION.checked_edit = bonsai.last_edit()
        self.report({"INFO"}, say("blender_written", count=count))


class OpenReport(Button):
    bl_idname = "anchorbim.open_report"

    @classmethod
    def poll(cls, context: Any) -> bool:
        return bool(SESSION.check and SESSION.check.report)

    def execute(self, context: Any) -> set[str]:
        assert SESSION.check
        return set(bpy.ops.wm.path_open(filepath=str(SESSION.check.report)))


class EditInput(Edit):
    @classmethod
    def is_possible(cls, context: Any) -> bool:
        return any(map(element_with_input, context.selected_objects))

    def put(self, context: Any, key: str, value: Any) -> None:
        from anchorbim.ifc.edit import set_input

        elements = filter(None, map(element_with_input, context.selected_objects))
        set_input(bonsai.open_file(), elements, {key: value})


class SetInput(EditInput):
    bl_idname = "anchorbim.set_input"

    def edit(self, context: Any) -> None:
        from anchorbim.blender.inputs import typed_value

        state = context.window_manager.anchorbim
        self.put(context, state.key, typed_value(state.key, choice=state.choice, number=state.number, text=state.text))


class RemoveInput(EditInput):
    bl_idname = "anchorbim.remove_input"
    key: StringProperty(options={"HIDDEN"})

    def edit(self, context: Any) -> None:
        self.put(context, self.key, None)


def element_with_input(obj: Any) -> Any:
    """The object's IFC element, where that can carry AnchorBIM_Input."""
    element = bonsai.element_of(obj) if obj else None
    return element if element and element.is_a("IfcElement") else None


def _order(scene: Any) -> Order:
    options = scene.anchorbim
    return Order(
        name=bonsai.model_stem(),
        links=bonsai.linked_models(scene) if options.links else (),
        loads=bpy.path.abspath(options.loads),
        loads_are="" if options.loads_are == AUTO else options.loads_are,
        project=bpy.path.abspath(options.project),
        code="" if options.code == AUTO else options.code,
        language=language(),
        project_language_first=options.language == AUTO,
        report=options.report,
        keep_in=bpy.path.abspath(options.keep_in),
    )


CLASSES = (StartCheck, Cancel, Show, Colour, Uncolour, WriteResults, OpenReport, SetInput, RemoveInput)
