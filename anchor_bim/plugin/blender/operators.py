"""The buttons. Each that has work to do hands it to the worker."""

import os
from pathlib import Path

import bpy
from bpy.props import BoolProperty, CollectionProperty, EnumProperty, IntProperty, StringProperty

from . import bonsai, drawing
from .session import SESSION
from .worker import Message

_POLL_SECONDS = 0.1
_EXPORTS = {
    "pdf": ("Calculation (PDF)", "report", ".pdf"),
    "xlsx": ("Table (XLSX)", "table", ".xlsx"),
    "bcf": ("Topics (BCF)", "bcf", ".bcf"),
    "overlay": ("Overlay (IFC)", "overlay", ".overlay.ifc"),
}
"""The label, the output of the result, and the ending of the file."""


class _Job:
    """An operator that waits for the worker: in the background from a button, and to the end from a script."""

    wait: BoolProperty(description="Return only when the work is done", default=True, options={"HIDDEN", "SKIP_SAVE"})

    def run(self: bpy.types.Operator, context: bpy.types.Context, request: Message) -> set[str]:
        SESSION.ask(request)
        self._scene, self._token = context.scene.name, SESSION.token
        if self.wait:
            return set(self.conclude(SESSION.answer(wait=True)))
        self._timer = context.window_manager.event_timer_add(_POLL_SECONDS, window=context.window)
        context.window_manager.modal_handler_add(self)
        return {"RUNNING_MODAL"}

    def modal(self: bpy.types.Operator, context: bpy.types.Context, event: bpy.types.Event) -> set[str]:
        if event.type != "TIMER":
            return {"PASS_THROUGH"}
        for area in (area for window in context.window_manager.windows for area in window.screen.areas):
            if area.type == "VIEW_3D":
                area.tag_redraw()
        stopped = self._token != SESSION.token or self._scene not in bpy.data.scenes
        if stopped:
            self.cancel(context)
            return {"CANCELLED"}
        if (answer := SESSION.answer(wait=False)) is None:
            return {"PASS_THROUGH"}
        context.window_manager.event_timer_remove(self._timer)
        return set(self.conclude(answer))

    def cancel(self: bpy.types.Operator, context: bpy.types.Context) -> None:
        """Stop the work. Blender also calls this when it loads another file."""
        context.window_manager.event_timer_remove(self._timer)
        if self._token == SESSION.token:
            SESSION.close()

    def conclude(self: bpy.types.Operator, answer: Message) -> set[str]:
        if "error" in answer:
            self.report({"ERROR"}, answer["error"])
            return {"CANCELLED"}
        self.finish(bpy.data.scenes[self._scene], answer["done"])
        return {"FINISHED"}


class Check(_Job, bpy.types.Operator):
    """Check every anchor in the models"""

    bl_idname = "anchor_bim.check"
    bl_label = "Check"
    bl_options = {"UNDO"}  # noqa: RUF012

    @classmethod
    def poll(cls, context: bpy.types.Context) -> bool:
        return SESSION.progress is None

    def execute(self, context: bpy.types.Context) -> set[str]:
        settings = context.scene.anchor_bim
        if not (models := settings.model_paths()):
            self.report({"ERROR"}, "No model is chosen. Add an IFC file, or open and save one in Bonsai.")
            return {"CANCELLED"}
        # Earlier results go first: left after an error, they would read as the verdict on the new input.
        settings.forget()
        drawing.clear(context.scene)
        self._in_bonsai = bool(settings.bonsai_model())
        self._unsaved = self._in_bonsai and bonsai.has_unsaved_changes(context.scene)
        SESSION.restart()
        files = {name: bpy.path.abspath(getattr(settings, name)) for name in ("project", "loads")}
        return self.run(context, {"check": {"models": models, **files}})

    def finish(self, scene: bpy.types.Scene, run: Message) -> None:
        notes = ["The model has unsaved changes, which are not checked. Save it and check again."] * self._unsaved
        drawn = [*run["connections"], *run["unresolved"]]
        if self._in_bonsai:
            point, angle = bonsai.false_origin(scene)
            origin = [value * run["mm_per_unit"] for value in point]
        else:
            origin, angle = drawing.nearby_origin(drawn), 0.0
            if any(origin):
                place = ", ".join(f"{value / 1000:.0f}" for value in origin)
                notes.append(f"The model lies far from its origin, so the scene's origin is its point ({place}) m.")
        settings = scene.anchor_bim
        settings.forget()
        drawing.clear(scene)
        drawing.draw(scene, drawn, origin, angle, concrete=not self._in_bonsai)
        settings.remember(run, notes, SESSION.token)
        level = "INFO" if run["status"] == "pass" and not self._unsaved else "WARNING"
        self.report({level}, " ".join([f"Anchors: {run['status']} ({settings.summary}).", *notes]))


class Stop(bpy.types.Operator):
    """Stop the work that is running"""

    bl_idname = "anchor_bim.stop"
    bl_label = "Stop"

    def execute(self, context: bpy.types.Context) -> set[str]:
        SESSION.close()
        return {"FINISHED"}


class _Writer(_Job):
    """An operator that writes a file from the result that the worker holds."""

    filepath: StringProperty(subtype="FILE_PATH", options={"SKIP_SAVE"})
    check_existing: BoolProperty(default=True, options={"HIDDEN"})

    @classmethod
    def poll(cls: type[bpy.types.Operator], context: bpy.types.Context) -> bool:
        cls.poll_message_set("Check the model first")
        return SESSION.progress is None and bool(SESSION.token) and context.scene.anchor_bim.token == SESSION.token

    def browse(self: bpy.types.Operator, context: bpy.types.Context, path: str) -> set[str]:
        self.filepath, self.wait = self.filepath or path, False
        context.window_manager.fileselect_add(self)
        return {"RUNNING_MODAL"}

    def write(self: bpy.types.Operator, context: bpy.types.Context, output: str, path: str) -> set[str]:
        return set(self.run(context, {"output": output, "path": bpy.path.abspath(path)}))

    def finish(self: bpy.types.Operator, scene: bpy.types.Scene, done: Message) -> None:
        self.report({"INFO"}, f"Wrote {', '.join(done['written'])}")


def _beside_model(context: bpy.types.Context, ending: str) -> str:
    model = Path(next(iter(context.scene.anchor_bim.model_paths()), "model"))
    return str(model.with_name(model.stem + ending))


class SaveIfc(_Writer, bpy.types.Operator):
    """Save a copy of the model with the results in its property sets; choose a folder for several models"""

    bl_idname = "anchor_bim.save_ifc"
    bl_label = "Save Checked IFC"

    def invoke(self, context: bpy.types.Context, event: bpy.types.Event) -> set[str]:
        path, several = _beside_model(context, ".checked.ifc"), len(context.scene.anchor_bim.model_paths()) > 1
        return self.browse(context, f"{Path(path).parent}{os.sep}" if several else path)

    def execute(self, context: bpy.types.Context) -> set[str]:
        return self.write(context, "ifc", self.filepath)


class Export(_Writer, bpy.types.Operator):
    """Write the results in another form"""

    bl_idname = "anchor_bim.export"
    bl_label = "Export"

    kind: EnumProperty(name="Kind", items=[(key, each[0], "") for key, each in _EXPORTS.items()], options={"HIDDEN"})

    def invoke(self, context: bpy.types.Context, event: bpy.types.Event) -> set[str]:
        return self.browse(context, _beside_model(context, _EXPORTS[self.kind][2]))

    def execute(self, context: bpy.types.Context) -> set[str]:
        _, output, ending = _EXPORTS[self.kind]
        return self.write(context, output, self.filepath or _beside_model(context, ending))


class OpenReport(_Writer, bpy.types.Operator):
    """Show the report, with every calculation, in the web browser"""

    bl_idname = "anchor_bim.open_report"
    bl_label = "Open Report"

    def execute(self, context: bpy.types.Context) -> set[str]:
        return self.write(context, "report", self.filepath or str(Path(bpy.app.tempdir, "anchor-report.html")))

    def finish(self, scene: bpy.types.Scene, done: Message) -> None:
        super().finish(scene, done)
        if not bpy.app.background:
            bpy.ops.wm.path_open(filepath=done["written"][0])


class AddModels(bpy.types.Operator):
    """Add IFC files to check; steel and concrete may be in different ones"""

    bl_idname = "anchor_bim.add_models"
    bl_label = "Add Models"

    filepath: StringProperty(subtype="FILE_PATH", options={"SKIP_SAVE"})
    files: CollectionProperty(type=bpy.types.OperatorFileListElement, options={"HIDDEN", "SKIP_SAVE"})
    filter_glob: StringProperty(default="*.ifc;*.ifczip", options={"HIDDEN"})

    def invoke(self, context: bpy.types.Context, event: bpy.types.Event) -> set[str]:
        context.window_manager.fileselect_add(self)
        return {"RUNNING_MODAL"}

    def execute(self, context: bpy.types.Context) -> set[str]:
        chosen = Path(bpy.path.abspath(self.filepath))
        for path in [chosen.parent / file.name for file in self.files if file.name] or [chosen]:
            context.scene.anchor_bim.models.add().path = str(path)
        return {"FINISHED"}


class RemoveModel(bpy.types.Operator):
    """Take this file off the list"""

    bl_idname = "anchor_bim.remove_model"
    bl_label = "Remove Model"

    index: IntProperty()

    def execute(self, context: bpy.types.Context) -> set[str]:
        context.scene.anchor_bim.models.remove(self.index)
        return {"FINISHED"}


CLASSES = (Check, Stop, SaveIfc, Export, OpenReport, AddModels, RemoveModel)
