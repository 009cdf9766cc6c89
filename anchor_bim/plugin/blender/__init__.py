"""The Blender extension. This folder is the root of its zip, so its modules import each other by relative name.

Inside Blender it only draws, with Blender's own modules. anchor-bim runs in other processes, so that a crash in a
geometry library cannot end Blender. Its libraries are unpacked into the extension's own folder by `launch.py`, since
Blender would install them in one folder for all extensions, over Bonsai's.
"""

import bpy

from . import operators, panels, state, workbench
from .session import SESSION

_register_classes, _unregister_classes = bpy.utils.register_classes_factory(
    (*state.CLASSES, *operators.CLASSES, workbench.OpenWorkbench, *panels.CLASSES)
)


def register() -> None:
    """Called by Blender when the extension is enabled."""
    _register_classes()
    bpy.types.Scene.anchor_bim = bpy.props.PointerProperty(type=state.Settings)


def unregister() -> None:
    """Called by Blender when the extension is disabled."""
    SESSION.close()
    workbench.close_all()
    del bpy.types.Scene.anchor_bim
    _unregister_classes()
