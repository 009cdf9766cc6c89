"""Runs in Blender's Python: installs the extension, works it as a user would, and writes what it saw as JSON."""

import json
import sys
import time
from pathlib import Path
from types import SimpleNamespace

import bpy
from bpy.props import BoolProperty, PointerProperty, StringProperty

FOLDER = Path.cwd()
PACKAGE = "bl_ext.user_default.anchor_bim"


def error_of(operator, **arguments):
    try:
        operator(**arguments)
    except RuntimeError as error:
        return str(error)
    return ""


def scene_now():
    settings = bpy.context.scene.anchor_bim
    root = bpy.data.collections.get("Anchor results")
    objects = [
        {
            "layer": layer.name,
            "connection": item["connection_id"],
            "colour": list(item.active_material.diffuse_color),
            "location": list(item.location),
            "size": list(item.dimensions),
        }
        for layer in (root.children if root else ())
        for item in layer.objects
    ]
    rows = [{"id": row.connection_id, "name": row.name, "status": row.status} for row in settings.connections]
    counts = [len(blocks) for blocks in (bpy.data.objects, bpy.data.meshes, bpy.data.materials, bpy.data.collections)]
    return {"status": settings.status, "notes": settings.notes, "rows": rows, "objects": objects, "counts": counts}


class Layout:
    """Blender without a window draws no panel. This takes a layout's place, and checks each call against the API."""

    def __init__(self, texts):
        self.texts = texts

    def __getattr__(self, name):
        parameters = bpy.types.UILayout.bl_rna.functions[name].parameters

        def call(*values, **named):
            assert named.keys() <= set(parameters.keys()), (name, named)
            if "icon" in named:
                assert named["icon"] in parameters["icon"].enum_items
            if name == "prop":
                assert values[1] in values[0].bl_rna.properties
            self.texts.append(values[0] if name.startswith("operator") else named.get("text", ""))
            return Layout(self.texts)

        return call


def panel_texts():
    texts, panels = [], sys.modules[f"{PACKAGE}.panels"]
    scene, region = bpy.context.scene, SimpleNamespace(width=2000)
    context = SimpleNamespace(scene=scene, region=region, preferences=bpy.context.preferences)
    drawn = SimpleNamespace(layout=Layout(texts))
    for kind in panels.CLASSES:
        if issubclass(kind, bpy.types.UIList):
            for row in scene.anchor_bim.connections:
                kind.draw_item(None, context, drawn.layout, None, row, 0, None, "")
        elif not hasattr(kind, "poll") or kind.poll(context):
            kind.draw(drawn, context)
    return list(filter(None, texts))


def click(index):
    bpy.context.scene.anchor_bim.active = index
    view = next(area for area in bpy.context.screen.areas if area.type == "VIEW_3D").spaces.active.region_3d
    selected = [item["connection_id"] for item in bpy.context.selected_objects]
    return {"selected": selected, "looks_at": list(view.view_location), "texts": panel_texts()}


def check_from_the_button():
    """Without a window there are no events either, so this hands the running operator its timer's."""
    started = bpy.ops.anchor_bim.check(wait=False)
    seen = {"started": list(started), "texts": panel_texts(), "can_start_again": bpy.ops.anchor_bim.check.poll()}
    operator = bpy.context.window.modal_operators[0]
    while (outcome := operator.modal(bpy.context, SimpleNamespace(type="TIMER"))) == {"PASS_THROUGH"}:
        time.sleep(0.02)
    return seen | {"ended": list(outcome), "scene": scene_now()}


def add_bonsai(**georeference):
    """The two property groups that Bonsai puts on a scene, as far as the extension reads them."""
    groups = {
        "BIMProperties": {"ifc_file": StringProperty(), "is_dirty": BoolProperty()},
        "BIMGeoreferenceProperties": {
            "has_blender_offset": BoolProperty(default=True),
            **{f"blender_{name}": StringProperty(default=str(value)) for name, value in georeference.items()},
        },
    }
    for name, properties in groups.items():
        group = type(name, (bpy.types.PropertyGroup,), {"__annotations__": properties})
        bpy.utils.register_class(group)
        setattr(bpy.types.Scene, name, PointerProperty(type=group))


def with_library(name, source):
    """The error of a check while a module of that source stands in for a library."""
    folder = FOLDER / f"other_{name}"
    folder.mkdir()
    (folder / f"{name}.py").write_text(source)
    sys.path.insert(0, str(folder))
    error = error_of(bpy.ops.anchor_bim.check)
    sys.path.pop(0)
    return error


def main(bonsai_origin):
    import addon_utils

    seen, operators = {}, bpy.ops.anchor_bim
    bpy.ops.extensions.package_install_files(
        filepath=str(FOLDER / "extension.zip"), repo="user_default", enable_on_install=True
    )
    settings = bpy.context.scene.anchor_bim
    seen["no_model"], seen["can_save_first"] = error_of(operators.check), operators.save_ifc.poll()

    operators.add_models(filepath=str(FOLDER / "model.ifc"))
    operators.check()
    seen["first"], seen["click"] = scene_now(), click(0)
    operators.save_ifc(filepath=str(FOLDER / "saved.ifc"))
    operators.open_report(filepath=str(FOLDER / "report.html"))
    operators.export(kind="bcf")
    seen["overwrite"] = error_of(operators.save_ifc, filepath=str(FOLDER / "model.ifc"))

    cube = bpy.data.objects["Cube"]
    cube.users_collection[0].objects.unlink(cube)
    bpy.data.collections["Plates"].objects.link(cube)
    operators.check()
    seen["second"], seen["cube_kept"] = scene_now(), "Cube" in bpy.context.scene.objects

    settings.loads = str(FOLDER / "absent.csv")
    seen["bad_input"], seen["after_error"] = error_of(operators.check), scene_now()
    settings.loads = ""
    seen["no_library"] = with_library("shapely", "raise ModuleNotFoundError(name='shapely')")
    seen["old_library"] = with_library("ifcopenshell", "version = '0.8.3'")
    seen["crash"] = with_library("numpy", "import os; os._exit(1)")

    settings.models[0].path, settings.project = str(FOLDER / "far.ifc"), str(FOLDER / "project.toml")
    seen["button"] = check_from_the_button()

    operators.remove_model(index=0)
    x, y, z = bonsai_origin
    add_bonsai(offset_x=x, offset_y=y, offset_z=z, x_axis_abscissa=0, x_axis_ordinate=1)
    bpy.context.scene.BIMProperties.ifc_file, bpy.context.scene.BIMProperties.is_dirty = str(FOLDER / "far.ifc"), True
    operators.check()
    seen["bonsai"] = scene_now()

    operators.stop()
    seen["can_save_after_stop"] = operators.save_ifc.poll()
    seen["warnings"] = addon_utils._extensions_warnings_get()
    addon_utils.disable(PACKAGE)
    seen["left_behind"] = hasattr(bpy.types.Scene, "anchor_bim")
    (FOLDER / "seen.json").write_text(json.dumps(seen))


if __name__ == "__main__":
    main(json.loads(sys.argv[1]))
