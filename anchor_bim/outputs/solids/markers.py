"""An unresolved item as meshes: a box around each of its solids."""

from itertools import product

import numpy as np

from anchor_bim.geometry.arrays import Floats
from anchor_bim.geometry.solids.meshes import basis
from anchor_bim.outputs.solids.connection import DisplaySolid
from anchor_bim.unresolved import Item

_CLEARANCE = 5.0
"""The margin round the model's own solid, so that a part that is flush with the concrete still shows."""
_CORNERS = np.array(list(product((-0.5, 0.5), repeat=3)))
_SIDES = np.array([(0, 1, 3, 2), (4, 6, 7, 5), (0, 4, 5, 1), (2, 3, 7, 6), (0, 2, 6, 4), (1, 5, 7, 3)])
_TRIANGLES = np.concatenate([_SIDES[:, :3], _SIDES[:, [0, 2, 3]]])


def marker_of(item: Item) -> DisplaySolid | None:
    """The boxes round an unresolved item, in model coordinates; None for an item without geometry."""
    if not item.boxes:
        return None
    corners = [box.centre + _CORNERS * (np.array(box.size) + 2 * _CLEARANCE) @ box.axes for box in item.boxes]
    triangles = [_TRIANGLES + len(_CORNERS) * number for number in range(len(corners))]
    first = item.elements[0]
    return DisplaySolid("unresolved", first.name, np.concatenate(corners), np.concatenate(triangles), first.guid)


def axes_at(item: Item) -> Floats:
    """The item's axes as rows, with z out of the concrete where that is known, and else up."""
    return basis(np.array(item.normal or (0.0, 0.0, 1.0)))
