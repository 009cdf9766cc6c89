"""What the scene stores: the chosen files, and the list of results."""

from collections import Counter
from collections.abc import Iterable

import bpy
from bpy.props import BoolProperty, CollectionProperty, IntProperty, StringProperty

from . import bonsai, drawing
from .worker import Message

_PATH = {"subtype": "FILE_PATH", "options": {"PATH_SUPPORTS_BLEND_RELATIVE"} if bpy.app.version >= (4, 5) else set()}


class Preferences(bpy.types.AddonPreferences):
    """The settings that hold for every scene."""

    bl_idname = __package__

    python: StringProperty(
        name="Python",
        description="The python program of an installed anchor-bim, to use its libraries. Usually left empty",
        subtype="FILE_PATH",
    )

    def draw(self, context: bpy.types.Context) -> None:
        self.layout.prop(self, "python")


class ModelFile(bpy.types.PropertyGroup):
    """One of the models."""

    path: StringProperty(name="Model", description="An IFC file", **_PATH)


class CheckRow(bpy.types.PropertyGroup):
    """The worst check of the mode in `name`."""

    ok: BoolProperty()
    utilisation: StringProperty()
    detail: StringProperty()


class ConnectionRow(bpy.types.PropertyGroup):
    """One connection, or one unresolved item."""

    connection_id: StringProperty()
    status: StringProperty()
    utilisation: StringProperty()
    method: StringProperty()
    plate: StringProperty()
    reasons: StringProperty()
    assumptions: StringProperty()
    checks: CollectionProperty(type=CheckRow)


def _frame_active(settings: "Settings", context: bpy.types.Context) -> None:
    if row := settings.active_row():
        drawing.frame(context, row.connection_id)


def _frame_unresolved(settings: "Settings", context: bpy.types.Context) -> None:
    if row := settings.unresolved_row():
        drawing.frame(context, row.connection_id)


def _list(rows: bpy.types.bpy_prop_collection, entries: Iterable[Message]) -> None:
    for entry in entries:
        row = rows.add()
        row.connection_id = entry["id"]
        for name in ("name", "status", "utilisation", "method", "plate", "reasons", "assumptions"):
            setattr(row, name, entry.get(name, ""))
        for check in entry["checks"]:
            line = row.checks.add()
            for name, value in check.items():
                setattr(line, name, value)


class Settings(bpy.types.PropertyGroup):
    """The files and results of one scene, kept as `scene.anchor_bim`."""

    use_bonsai: BoolProperty(name="Bonsai's model", description="Check the model that is open, as saved", default=True)
    models: CollectionProperty(type=ModelFile)
    project: StringProperty(name="Project", description="A project file with what the model lacks", **_PATH)
    loads: StringProperty(name="Loads", description="A load table, CSV or XLSX", **_PATH)

    status: StringProperty()
    summary: StringProperty()
    notes: StringProperty()
    connections: CollectionProperty(type=ConnectionRow)
    active: IntProperty(name="Connection", update=_frame_active)
    unresolved: CollectionProperty(type=ConnectionRow)
    active_unresolved: IntProperty(name="Possible fixing", update=_frame_unresolved)
    token: StringProperty()

    def bonsai_model(self) -> str:
        """The open model, if it is to be checked."""
        return bonsai.open_model(self.id_data) if self.use_bonsai else ""

    def model_paths(self) -> list[str]:
        """The models to check. Bonsai's comes first, so that the results are in its coordinates."""
        paths = [self.bonsai_model(), *(bpy.path.abspath(model.path) for model in self.models)]
        return list(dict.fromkeys(filter(None, paths)))

    def active_row(self) -> ConnectionRow | None:
        """The connection that was clicked."""
        return self.connections[self.active] if 0 <= self.active < len(self.connections) else None

    def unresolved_row(self) -> ConnectionRow | None:
        """The unresolved item that was clicked."""
        return self.unresolved[self.active_unresolved] if 0 <= self.active_unresolved < len(self.unresolved) else None

    def forget(self) -> None:
        """Drop the results."""
        self.connections.clear()
        self.unresolved.clear()
        self.status = self.summary = self.notes = self.token = ""
        self.active = self.active_unresolved = 0

    def remember(self, run: Message, notes: Iterable[str], token: str) -> None:
        """List the results of a run."""
        _list(self.connections, run["connections"])
        _list(self.unresolved, run["unresolved"])
        counts = Counter(row.status for row in self.connections)
        self.summary = ", ".join(f"{counts[status]} {status}" for status in ("fail", "incomplete", "pass"))
        if self.unresolved:
            self.summary += f", {len(self.unresolved)} unresolved"
        self.status, self.notes, self.token = run["status"], "\n".join([*run["notes"], *notes]), token


CLASSES = (Preferences, ModelFile, CheckRow, ConnectionRow, Settings)
