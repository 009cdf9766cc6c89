"""What the extension reads from Bonsai, the IFC editor. It imports nothing of Bonsai and changes nothing in it."""

from math import atan2
from pathlib import Path

import bpy


def open_model(scene: bpy.types.Scene) -> str:
    """The file of the model that is open; empty without Bonsai, or before the model is first saved."""
    path = getattr(getattr(scene, "BIMProperties", None), "ifc_file", "")
    return str(Path(bpy.path.abspath("//"), bpy.path.abspath(path))) if path else ""


def has_unsaved_changes(scene: bpy.types.Scene) -> bool:
    """The open model differs from its file."""
    return bool(getattr(getattr(scene, "BIMProperties", None), "is_dirty", False))


def false_origin(scene: bpy.types.Scene) -> tuple[list[float], float]:
    """The point of the model, in its own unit, that Bonsai shows at the origin, and the angle of the scene's x axis."""
    settings = getattr(scene, "BIMGeoreferenceProperties", None)
    if settings is None or not settings.has_blender_offset:
        return [0.0, 0.0, 0.0], 0.0
    angle = atan2(float(settings.blender_x_axis_ordinate), float(settings.blender_x_axis_abscissa))
    return [float(getattr(settings, f"blender_offset_{axis}")) for axis in "xyz"], angle
