"""Elements that the scene leaves out for their class, bounded only when a question needs them."""

from collections.abc import Callable, Iterator, Sequence
from functools import cached_property
from typing import NamedTuple

import numpy as np
import shapely

from anchor_bim.geometry.arrays import Floats
from anchor_bim.ifc.descriptions import Label
from anchor_bim.ifc.shapes.placements import Entity, as_matrix
from anchor_bim.ifc.shapes.shapes import Shape, box_of
from anchor_bim.survey.scene.index import Scene, plan_boxes


class Seen(NamedTuple):
    """A solid of any element, as seen from some axes."""

    label: Label
    shape: Shape
    matrix: Floats
    """From its shape into those axes."""
    low: list[float]
    high: list[float]


class Unread:
    """The solids of those passed-over elements that `wanted` picks."""

    def __init__(self, scene: Scene, wanted: Callable[[Entity], bool]) -> None:
        self._scene, self._wanted = scene, wanted

    @cached_property
    def _solids(self) -> list[tuple[tuple[int, Entity], Shape, Floats]]:
        scene, found = self._scene, []
        for (file, number), why in scene.passed_over.items():
            entity = scene.models[file].file.by_id(number)
            if why == "class" and self._wanted(entity):
                placed = scene.unread_body(file, entity)
                found += [((file, entity), shape, scene.to_first[file] @ as_matrix(at)) for shape, at in placed]
        return found

    @cached_property
    def _boxes(self) -> Floats:
        boxes = np.array([shape.box for _, shape, _ in self._solids], dtype=float)
        matrices = np.array([matrix[:3] for _, _, matrix in self._solids])
        centres = (matrices[:, :, :3] @ (boxes[:, :3, None] + boxes[:, 3:, None]) / 2)[:, :, 0] + matrices[:, :, 3]
        halves = (np.abs(matrices[:, :, :3]) @ (boxes[:, 3:, None] - boxes[:, :3, None]) / 2)[:, :, 0]
        return np.column_stack([centres - halves, centres + halves])

    @cached_property
    def _tree(self) -> shapely.STRtree:
        return shapely.STRtree(plan_boxes(self._boxes[:, :3], self._boxes[:, 3:]))

    def __bool__(self) -> bool:
        return bool(self._solids)

    def around(self, frame: Floats, low: Sequence[float], high: Sequence[float]) -> Iterator[Seen]:
        """The solids whose boxes meet a box that is given in the axes of `frame`."""
        if not self:
            return
        axes, origin = frame[:3, :3], frame[:3, 3]
        centre, half = origin + axes @ np.add(low, high) / 2, np.abs(axes) @ np.subtract(high, low) / 2
        (x0, y0, z0), (x1, y1, z1) = (centre - half).tolist(), (centre + half).tolist()
        rows = self._tree.query(shapely.box(x0, y0, x1, y1))
        for index in sorted(rows[(self._boxes[rows, 2] <= z1) & (self._boxes[rows, 5] >= z0)].tolist()):
            (file, entity), shape, placed = self._solids[index]
            matrix = axes.T @ np.column_stack([placed[:3, :3], placed[:3, 3] - origin])
            box = box_of(shape.corners(matrix))
            if all(box[axis] <= high[axis] and box[axis + 3] >= low[axis] for axis in range(3)):
                yield Seen(self._scene.labels[file].of(entity), shape, matrix, box[:3], box[3:])
