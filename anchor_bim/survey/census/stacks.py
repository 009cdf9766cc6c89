"""Stacks of slices, each replaced by one block. A stem that is drawn in slices shows no sign in any one of them."""

from collections import defaultdict
from collections.abc import Hashable, Iterator, Sequence
from typing import NamedTuple

import numpy as np

from anchor_bim.geometry.arrays import Floats
from anchor_bim.geometry.solids.spans import merged
from anchor_bim.ifc.shapes import shapes
from anchor_bim.ifc.shapes.shapes import DIAMETERS, Shape
from anchor_bim.survey.census.contacts import Faces
from anchor_bim.survey.detect.thresholds import STANDOFF, TOUCH

_FEWEST = 4


class Parts(NamedTuple):
    """Solids, as `Faces.contacts` takes them."""

    numbers: list[int]
    shapes: list[Shape]
    matrices: Floats


def with_stacks(faces: Faces, given: Parts, owners: Sequence[Hashable]) -> tuple[Parts, dict[int, list[int]]]:
    """The parts with a block in place of each stack, under the number of its first slice; and the slices of each."""
    parts, matrices, slices, gone = list(given.shapes), given.matrices.copy(), {}, set[int]()
    for rows, block, frame in _stacks(faces, given.shapes, given.matrices, owners):
        parts[rows[0]], matrices[rows[0]] = block, frame
        slices[given.numbers[rows[0]]] = [given.numbers[row] for row in rows]
        gone.update(rows[1:])
    kept = [row for row, number in enumerate(given.numbers) if row not in gone or number in slices]
    return Parts([given.numbers[row] for row in kept], [parts[row] for row in kept], matrices[kept]), slices


def _stacks(
    faces: Faces, parts: Sequence[Shape], matrices: Floats, owners: Sequence[Hashable]
) -> Iterator[tuple[list[int], Shape, Floats]]:
    """Short solids of one element and of about one width, end to end near concrete, with the block around them."""
    short = np.array([row for row, part in enumerate(parts) if part.sizes[2] <= DIAMETERS[1]], dtype=np.intp)
    boxes = np.array([parts[row].box for row in short.tolist()], dtype=float).reshape(-1, 2, 3)
    centres = (matrices[short, :, :3] @ boxes.mean(axis=1)[:, :, None])[:, :, 0] + matrices[short, :, 3]
    near = {row for _, rows in faces.near(centres - STANDOFF, centres + STANDOFF) for row in short[rows].tolist()}
    by_owner: dict[Hashable, list[int]] = defaultdict(list)
    for row in sorted(near):
        by_owner[owners[row]].append(row)
    for rows in (rows for rows in by_owner.values() if len(rows) >= _FEWEST):
        frame = matrices[rows[0]]
        seen = frame[:, :3].T @ (matrices[rows] - frame * (0, 0, 0, 1))
        own = np.array([parts[row].box for row in rows], dtype=float).reshape(-1, 2, 3)
        middles = (seen[:, :, :3] @ own.mean(axis=1)[:, :, None])[:, :, 0] + seen[:, :, 3]
        halves = (np.abs(seen[:, :, :3]) @ (own[:, 1] - own[:, 0])[:, :, None])[:, :, 0] / 2
        for run in _runs(middles, halves):
            box = [*(middles - halves)[run].min(axis=0).tolist(), *(middles + halves)[run].max(axis=0).tolist()]
            yield [rows[index] for index in run], shapes.block(box), frame


def _runs(middles: Floats, halves: Floats) -> Iterator[list[int]]:
    """The boxes that follow each other along x, y or z for at least 2.5 times their width."""
    for axis in range(3):
        widths = 2 * np.delete(halves, axis, axis=1).max(axis=1)
        lines: dict[tuple[float, ...], list[int]] = defaultdict(list)
        for index, place in enumerate(np.rint(np.delete(middles, axis, axis=1) + 0.123).tolist()):
            lines[tuple(place)].append(index)
        for line in (line for line in lines.values() if len(line) >= _FEWEST):
            width = float(np.median(widths[line]))
            spans = {
                index: (middles[index, axis] - halves[index, axis], middles[index, axis] + halves[index, axis])
                for index in line
                if 0.7 * width <= widths[index] <= 1.3 * width
            }
            for low, high in merged(spans.values(), TOUCH):
                run = [index for index, span in spans.items() if low <= span[0] <= high]
                if len(run) >= _FEWEST and high - low >= 2.5 * width:
                    yield run
