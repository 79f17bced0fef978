"""The AnchorBIM tab in the sidebar of the 3D view."""

import textwrap
from collections.abc import Iterable
from typing import Any

import bpy

from anchorbim.blender import bonsai_adapter as bonsai
from anchorbim.blender.background import Check
from anchorbim.blender.listing import Listing
from anchorbim.blender.operators import element_with_input
from anchorbim.blender.properties import language, say
from anchorbim.blender.session import SESSION
from anchorbim.core.messages import Message, message

_ICONS = {"fail": "CANCEL", "unverified": "ERROR", "pass": "CHECKMARK"}
_LETTER_WIDTH = 7.5
_MARGINS = 60
_REMARKS = 10


class ANCHORBIM_UL_connections(bpy.types.UIList):
    def draw_item(
        self, context: Any, layout: Any, data: Any, item: Any, icon: int, active: Any, name: str, index: int
    ) -> None:
        if index < len(SESSION.rows):
            row = SESSION.rows[index]
            columns = layout.split(factor=0.75)
            columns.alert = row.verdict == "fail"
            columns.label(text=row.mark, icon=_ICONS[row.verdict], translate=False)
            columns.label(text=row.utilisation_text(language()), translate=False)


class ANCHORBIM_PT_panel(bpy.types.Panel):
    bl_label = "AnchorBIM"
    bl_category = "AnchorBIM"
    bl_space_type = "VIEW_3D"
    bl_region_type = "UI"

    def draw(self, context: Any) -> None:
        draw_panel(self.layout, context)


def draw_panel(layout: Any, context: Any) -> None:
    _field(layout, context.scene.anchorbim, "language")
    if bonsai.open_file() is None:
        _paragraphs(layout, [message("blender_no_model" if bonsai.is_enabled() else "blender_no_bonsai")])
        return
    if body := _section(layout, "options"):
        for name in ("loads", "loads_are", "project", "code", "links", "report", "keep_in"):
            _field(body, context.scene.anchorbim, name)
    _draw_check(layout, SESSION.check)
    if SESSION.check and SESSION.check.listing:
        _draw_results(layout, context, SESSION.check.listing)
    if body := _section(layout, "input"):
        _draw_input(body, context)


def _draw_check(layout: Any, check: Check | None) -> None:
    if check and check.running:
        layout.progress(factor=check.fraction, text=check.stage.text(language()), translate=False)
        _button(layout, "cancel", "X")
        return
    _button(layout, "check", "PLAY")
    if check and check.error:
        _paragraphs(layout.box(), [check.error], alert=True)


def _draw_results(layout: Any, context: Any, listing: Listing) -> None:
    state = context.window_manager.anchorbim
    if SESSION.checked_edit != bonsai.last_edit():
        _paragraphs(layout.box(), [message("blender_edited")], alert=True)
    _paragraphs(layout, [listing.summary])
    layout.template_list(ANCHORBIM_UL_connections.__name__, "", state, "rows", state, "index", rows=8)
    if row := SESSION.active_row:
        verdict = say(f"verdict_{row.verdict}")
        _paragraphs(layout.box(), [f"{row.mark}: {verdict}", *row.details])
    _button(layout, "show", "ZOOM_SELECTED")
    colours = layout.row(align=True)
    _button(colours, "colour", "COLOR")
    _button(colours, "uncolour", "LOOP_BACK")
    _button(layout, "write", "IMPORT")
    _button(layout, "open_report", "FILE_TEXT")
    if listing.remarks and (body := _section(layout, "remarks")):
        _paragraphs(body, listing.remarks[:_REMARKS])
        if len(listing.remarks) > _REMARKS:
            _paragraphs(body, [message("summary_more", count=len(listing.remarks) - _REMARKS)])


def _draw_input(layout: Any, context: Any) -> None:
    from anchorbim.blender.inputs import DEFINITIONS, field_of, title, value_text
    from anchorbim.ifc.edit import element_input

    element = element_with_input(context.active_object)
    if element is None or not context.active_object.select_get():
        _paragraphs(layout, [message("blender_select_element")])
        return
    for key, value in element_input(bonsai.open_file(), element).items():
        row = layout.row()
        row.label(text=f"{title(key, language())}: {value_text(key, value, language())}", translate=False)
        row.operator("anchorbim.remove_input", text="", icon="X", emboss=False).key = key
    state, fields = context.window_manager.anchorbim, layout.column(align=True)
    fields.prop(state, "key", text="")
    fields.prop(state, field_of(DEFINITIONS[state.key]), text="")
    _button(fields, "set_input", "GREASEPENCIL")


def _section(layout: Any, name: str) -> Any:
    """Its body, or None while it is folded."""
    header, body = layout.panel(f"anchorbim_{name}")
    header.label(text=say(f"blender_section_{name}"), translate=False)
    return body


def _field(layout: Any, data: Any, name: str) -> None:
    layout.prop(data, name, text=say(f"blender_field_{name}"), translate=False)


def _button(layout: Any, action: str, icon: str) -> None:
    layout.operator(f"anchorbim.{action}", text=say(f"blender_do_{action}"), icon=icon, translate=False)


def _paragraphs(layout: Any, texts: Iterable[Message | str], alert: bool = False) -> None:
    """Blender's labels do not wrap."""
    context = bpy.context
    room = context.region.width / (context.preferences.system.ui_scale or 1) - _MARGINS
    for text in texts:
        column = layout.column(align=True)
        column.alert, column.scale_y = alert, 0.8
        worded = text.text(language()) if isinstance(text, Message) else text
        for line in textwrap.wrap(worded, max(int(room / _LETTER_WIDTH), 20)):
            column.label(text=line, translate=False)


CLASSES = (ANCHORBIM_UL_connections, ANCHORBIM_PT_panel)
