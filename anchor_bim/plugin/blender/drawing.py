"""The results as objects of the scene, in metres."""

from collections.abc import Sequence
from math import cos, sin

import bpy
import numpy as np
from mathutils import Color
from numpy.typing import NDArray

from .worker import Message

COLLECTION = "Anchor results"
_LAYERS = {
    "anchor": "Anchors",
    "plate": "Plates",
    "bending": "Plate bending",
    "contact": "Contact zones",
    "area": "Projected areas",
    "breakout": "Breakout bodies",
    "unresolved": "Unresolved",
    "concrete": "Concrete",
}
_MARK = "anchor_bim"
"""A custom property on everything that the extension makes, and may therefore remove."""
_FAR = 1e6
"""The distance from the origin, in mm, beyond which Blender's single-precision numbers begin to lose the millimetre."""


def nearby_origin(connections: Sequence[Message]) -> list[float]:
    """The model's origin; or for a model that lies far from it, a point beside the connections, in whole metres."""
    corners = [connection["solids"][0]["vertices"][0] for connection in connections if connection["solids"]]
    middle = np.median(corners, axis=0) if corners else np.zeros(3)
    return [float(value) for value in np.round(middle, -3)] if np.abs(middle).max() > _FAR else [0.0, 0.0, 0.0]


def clear(scene: bpy.types.Scene) -> None:
    """Remove an earlier run. What the user has moved into its collections stays in the scene."""
    collections = [each for each in scene.collection.children_recursive if _MARK in each]
    for collection in collections:
        for kind in ("objects", "children"):
            home = getattr(scene.collection, kind)
            for member in getattr(collection, kind):
                if _MARK not in member and member.name not in home:
                    home.link(member)
    objects = [each for each in scene.objects if _MARK in each]
    bpy.data.batch_remove(collections)  # first, as objects that are in no collection go many times faster
    bpy.data.batch_remove(objects)
    for blocks in (bpy.data.meshes, bpy.data.materials):
        bpy.data.batch_remove([each for each in blocks if _MARK in each and not each.users])


def draw(
    scene: bpy.types.Scene, connections: Sequence[Message], origin: Sequence[float], angle: float, *, concrete: bool
) -> None:
    """Add an object for each kind of solid of each entry. `origin`, in mm, and `angle` are the scene's axes."""
    root = _collection(COLLECTION)
    layers = {kind: _collection(name) for kind, name in _LAYERS.items() if concrete or kind != "concrete"}
    turn = np.array([[cos(angle), -sin(angle), 0], [sin(angle), cos(angle), 0], [0, 0, 1]])
    meshes, placed = _Meshes(), []
    for connection in connections:
        for kind in layers:
            if solids := [solid for solid in connection["solids"] if solid["kind"] == kind]:
                points = (np.concatenate([solid["vertices"] for solid in solids]) - origin) @ turn / 1000
                centre = (points.min(axis=0) + points.max(axis=0)) / 2
                placed.append((connection, kind, meshes.of(connection, solids, points - centre), centre))
    # The objects come last: Blender visits every one of them whenever a mesh is given a material.
    for connection, kind, mesh, centre in placed:
        item = bpy.data.objects.new(f"{connection['name']} {kind}", mesh)
        item.location, item.color = centre, mesh.materials[0].diffuse_color
        item[_MARK], item["connection_id"], item["status"] = kind, connection["id"], connection["status"]
        layers[kind].objects.link(item)
    for layer in layers.values():
        root.children.link(layer)
    scene.collection.children.link(root)


def frame(context: bpy.types.Context, connection_id: str) -> None:
    """Select a connection's plate and anchors, or an unresolved item, and point the 3D views at them."""
    context.view_layer.update()  # or it still lists, as None, objects that a script has just removed
    objects = context.view_layer.objects
    own = (each for each in objects if each.get("connection_id") == connection_id)
    if not (steel := [each for each in own if each.get(_MARK) in ("plate", "anchor", "unresolved")]):
        return
    for each in list(objects.selected):
        each.select_set(False)
    for each in steel:
        each.select_set(True)
    corners = np.concatenate([np.array(each.bound_box) + each.location for each in steel])
    low, high = corners.min(axis=0), corners.max(axis=0)
    for area in context.screen.areas if context.screen else ():
        if area.type == "VIEW_3D":
            view = area.spaces.active.region_3d
            view.view_location, view.view_distance = (low + high) / 2, max(1.0, 4 * np.linalg.norm(high - low))
            if view.view_perspective == "CAMERA":
                view.view_perspective = "PERSP"


def _collection(name: str) -> bpy.types.Collection:
    collection = bpy.data.collections.new(name)
    collection[_MARK] = True
    return collection


class _Meshes:
    """The meshes and materials. Each is made once, since a model repeats its connections."""

    def __init__(self) -> None:
        self._meshes: dict[tuple[object, ...], bpy.types.Mesh] = {}
        self._materials: dict[tuple[float, ...], bpy.types.Material] = {}

    def of(self, connection: Message, solids: Sequence[Message], points: NDArray[np.float64]) -> bpy.types.Mesh:
        kind = solids[0]["kind"]
        looks = list(dict.fromkeys(tuple(solid["look"]) for solid in solids))
        for look in looks:
            if look not in self._materials:
                name = connection["status"] if kind in ("anchor", "plate", "area", "breakout") else kind
                self._materials[look] = _material(f"Anchor {name}", look)
        slots = np.concatenate([[looks.index(tuple(solid["look"]))] * len(solid["faces"]) for solid in solids])
        starts = np.cumsum([0, *(len(solid["vertices"]) for solid in solids[:-1])])
        faces = np.concatenate([np.array(solid["faces"]) + start for solid, start in zip(solids, starts, strict=True)])
        if (key := (*looks, slots.tobytes(), faces.tobytes(), (points.round(6) + 0.0).tobytes())) not in self._meshes:
            mesh = self._meshes[key] = bpy.data.meshes.new(f"{connection['name']} {kind}")
            mesh.from_pydata(points.tolist(), [], faces.tolist())
            for look in looks:
                mesh.materials.append(self._materials[look])
            mesh.polygons.foreach_set("material_index", slots.tolist())
            mesh[_MARK] = True
        return self._meshes[key]


def _material(name: str, look: tuple[float, ...]) -> bpy.types.Material:
    """The same in the solid view and in a render."""
    material = bpy.data.materials.new(name)
    material[_MARK] = True
    material.diffuse_color = (*Color(look[:3]).from_srgb_to_scene_linear(), look[3])
    if bpy.app.version < (5, 0):
        material.use_nodes = True
    material.surface_render_method = "BLENDED" if look[3] < 1 else "DITHERED"
    shader = next(node for node in material.node_tree.nodes if node.type == "BSDF_PRINCIPLED")
    shader.inputs["Base Color"].default_value = material.diffuse_color
    shader.inputs["Alpha"].default_value = look[3]
    return material
