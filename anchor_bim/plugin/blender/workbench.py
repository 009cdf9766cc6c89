"""The button that starts `anchor-bim open`. A workbench runs until Blender or the extension is closed."""

import re
import webbrowser
from dataclasses import dataclass

import bpy
from bpy.props import BoolProperty

from .process import Process


@dataclass
class Started:
    """One workbench."""

    process: Process
    address: str = ""


STARTED: dict[tuple[str, ...], Started] = {}
"""Each running workbench by its files. Other files get another, so that nothing typed into the first is lost."""


def close_all() -> None:
    """End every workbench."""
    while STARTED:
        STARTED.popitem()[1].process.close()


def is_starting() -> bool:
    """Whether some workbench has not given its address yet."""
    return any(each.process.running and not each.address for each in STARTED.values())


class OpenWorkbench(bpy.types.Operator):
    """Open these files in the workbench, in the web browser, to fill in what is missing and to try changes"""

    bl_idname = "anchor_bim.open_workbench"
    bl_label = "Open Workbench"

    wait: BoolProperty(description="Return only when it is open", default=True, options={"HIDDEN", "SKIP_SAVE"})

    @classmethod
    def poll(cls, context: bpy.types.Context) -> bool:
        cls.poll_message_set("The workbench is starting")
        return not is_starting()

    def execute(self, context: bpy.types.Context) -> set[str]:
        settings = context.scene.anchor_bim
        chosen = (*settings.model_paths(), bpy.path.abspath(settings.project), bpy.path.abspath(settings.loads))
        files = tuple(filter(None, chosen))
        if files not in STARTED or not STARTED[files].process.running:
            STARTED[files] = Started(Process("open", "--no-browser", "--", *files))
        self._started = STARTED[files]
        if outcome := self._outcome(wait=self.wait):
            return outcome
        self._timer = context.window_manager.event_timer_add(0.1, window=context.window)
        context.window_manager.modal_handler_add(self)
        return {"RUNNING_MODAL"}

    def modal(self, context: bpy.types.Context, event: bpy.types.Event) -> set[str]:
        if event.type != "TIMER" or not (outcome := self._outcome(wait=False)):
            return {"PASS_THROUGH"}
        context.window_manager.event_timer_remove(self._timer)
        for area in context.screen.areas:
            area.tag_redraw()
        return outcome

    def cancel(self, context: bpy.types.Context) -> None:
        """Stop waiting. Blender calls this when it loads another file."""
        context.window_manager.event_timer_remove(self._timer)
        self._started.process.close()

    def _outcome(self, *, wait: bool) -> set[str]:
        """The operator's outcome, which is empty while the workbench starts."""
        started = self._started
        while not started.address:
            if (message := started.process.message(wait=wait)) is None:
                return set()
            if "error" in message:
                started.process.close()
                self.report({"ERROR"}, message["error"])
                return {"CANCELLED"}
            if address := re.search(r"http://\S+", message.get("line", "")):
                started.address = address[0]
        self.report({"INFO"}, f"The workbench is at {started.address}")
        if not bpy.app.background:
            webbrowser.open(started.address)
        return {"FINISHED"}
