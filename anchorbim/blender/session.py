"""The check that the panel shows, and the timer that watches it."""

from dataclasses import dataclass

import bpy

from anchorbim.blender.background import Check
from anchorbim.blender.listing import Row

_INTERVAL = 0.2


@dataclass
class Session:
    check: Check | None = None
    checked_edit: str = ""
    """Bonsai's last edit of which the check knows."""

    @property
    def running(self) -> bool:
        return bool(self.check and self.check.running)

    @property
    def rows(self) -> tuple[Row, ...]:
        return self.check.listing.rows if self.check and self.check.listing else ()

    @property
    def active_row(self) -> Row | None:
        index = bpy.context.window_manager.anchorbim.index
        return self.rows[index] if 0 <= index < len(self.rows) else None

    def start(self, check: Check, edit: str) -> None:
        self.clear()
        self.check, self.checked_edit = check, edit
        bpy.app.timers.register(watch, first_interval=_INTERVAL)

    def clear(self) -> None:
        if bpy.app.timers.is_registered(watch):
            bpy.app.timers.unregister(watch)
        if self.check:
            self.check.close()
        self.check = None
        bpy.context.window_manager.anchorbim.rows.clear()


SESSION = Session()


def watch() -> float | None:
    """Returns the seconds until its next call, as timers do."""
    if SESSION.check:
        SESSION.check.poll()
    manager = bpy.context.window_manager
    if not SESSION.running:
        manager.anchorbim.rows.clear()
        for row in SESSION.rows:
            manager.anchorbim.rows.add().name = row.mark
        manager.anchorbim.index = 0
    for window in manager.windows:
        for area in window.screen.areas:
            area.tag_redraw()
    return _INTERVAL if SESSION.running else None
