"""Block tridiagonal matrices. At the size of a plate, dense blocks are faster than a sparse solver."""

from typing import NamedTuple

import numpy as np

from anchor_bim.geometry.arrays import Floats, Ints


class Band:
    """The layout of such matrices, with three rows for each node. A matrix is one flat array."""

    def __init__(self, node_count: int, *coupled: Ints) -> None:
        """Each row of each of `coupled` lists nodes that act on each other."""
        farthest = np.arange(node_count)
        for groups in coupled:
            np.maximum.at(farthest, groups.min(axis=1), groups.max(axis=1))
        farthest = np.maximum.accumulate(farthest)
        ends = [0, min(8, node_count)]
        while ends[-1] < node_count:
            ends.append(max(int(farthest[ends[-1] - 1]), ends[-1]) + 1)
        edges = 3 * np.array(ends)
        self._starts, self._ends = edges[:-1], edges[1:]
        self._lefts, self._rights = np.r_[0, edges[:-2]], np.r_[edges[2:], edges[-1]]
        sizes = np.diff(edges)
        widths = np.repeat(self._rights - self._lefts, sizes)
        self._rows = np.r_[0, widths.cumsum()]
        self._origins = self._rows[:-1] - np.repeat(self._lefts, sizes)

    def assemble(self, unknowns: Ints, matrices: Floats, onto: Floats | None = None) -> Floats:
        """The sum of small square matrices, each over one row of `unknowns`."""
        places = (self._origins[unknowns][:, :, None] + unknowns[:, None, :]).ravel()
        if onto is None:
            return np.asarray(np.bincount(places, matrices.ravel(), self._rows[-1]), dtype=float)
        np.add.at(onto, places, matrices.ravel())
        return onto

    def _strips(self, matrix: Floats) -> list[Floats]:
        limits = zip(self._starts, self._ends, strict=True)
        return [matrix[self._rows[start] : self._rows[end]].reshape(end - start, -1) for start, end in limits]

    def times(self, matrix: Floats, columns: Floats) -> Floats:
        """The product with dense columns."""
        strips = zip(self._strips(matrix), self._lefts, self._rights, strict=True)
        return np.concatenate([strip @ columns[left:right] for strip, left, right in strips])

    def factorised(self, matrix: Floats) -> "Eliminated":
        """The factors of a symmetric, positive definite matrix."""
        blocks: list[tuple[slice, Floats, Floats]] = []
        for strip, left, start, end in zip(self._strips(matrix), self._lefts, self._starts, self._ends, strict=True):
            below, pivot, above = strip[:, : start - left], strip[:, start - left : end - left], strip[:, end - left :]
            inverse = _inverse(pivot - below @ blocks[-1][2] if blocks else pivot)
            blocks.append((slice(start, end), inverse, inverse @ above))
        return Eliminated(blocks)


class Eliminated(NamedTuple):
    """A matrix after elimination."""

    blocks: list[tuple[slice, Floats, Floats]]
    """The rows of each block, the inverse of its pivot, and that times its link to the next block."""

    def solve(self, columns: Floats) -> Floats:
        """The solution for these columns, which it overwrites."""
        for rows, inverse, onward in self.blocks:
            columns[rows.stop : rows.stop + onward.shape[1]] -= onward.T @ columns[rows]
            columns[rows] = inverse @ columns[rows]
        for rows, _, onward in self.blocks[-2::-1]:
            columns[rows] -= onward @ columns[rows.stop : rows.stop + onward.shape[1]]
        return columns


def _inverse(matrix: Floats) -> Floats:
    """The inverse, found by halves, which turns most of the work into products."""
    if (half := len(matrix) // 2) < 20:
        return np.asarray(np.linalg.inv(matrix), dtype=float)
    first = _inverse(matrix[:half, :half])
    link = first @ matrix[:half, half:]
    inverse = np.empty(matrix.shape)
    inverse[half:, half:] = second = _inverse(matrix[half:, half:] - matrix[half:, :half] @ link)
    inverse[:half, half:] = corner = -link @ second
    inverse[half:, :half] = corner.T
    inverse[:half, :half] = first - corner @ link.T
    return inverse
