"""How the rows of anchors at an edge share the shear, Fig. R17.7.2.1b."""

from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from anchor_bim.checks.common.edge_demands import NEGLIGIBLE, EdgeShear, RowShear
from anchor_bim.checks.common.holes import is_oversized
from anchor_bim.checks.engine.job import Job
from anchor_bim.geometry.arrays import TOLERANCE, Floats
from anchor_bim.geometry.plan.boundary import fade
from anchor_bim.geometry.plan.rows import Row, ranks, row_depth

_ROWS = 3
"""No more rows than this share the shear."""


class _Whole(NamedTuple):
    """The shear on all the anchors together, in each case."""

    toward: Floats
    along: Floats
    size: Floats
    noise: Floats

    @classmethod
    def of(cls, job: Job, at: EdgeShear) -> "_Whole":
        size = np.hypot(*job.forces.resultant[at.cases].T)
        return cls(at.toward.sum(axis=1), np.abs(at.along.sum(axis=1)), size, 1e-9 * at.size[:, 0])


def shared_between_rows(job: Job, at: EdgeShear) -> Iterator[RowShear]:
    """The shear on each of the first three rows: its own share and that of those in front; all in oversized holes."""
    depth = row_depth(job.layout, job.need("anchor.diameter"))
    whole = _Whole.of(job, at)
    for row, number, weight, own, part in _shares(at.rows(job), depth):
        carried, share = (np.ones_like(own), 1.0) if is_oversized(job) else (own, part)
        words = f"row {number} with {share:.0%} of the shear"
        yield from _loaded(whole, at, row, weight, carried, share, words, number).with_parts(job)


def on_the_back_row(job: Job, at: EdgeShear) -> tuple[list[RowShear], float]:
    """The back row of welded anchors with all the shear, and how much more each anchor that is left then carries."""
    back, count = [row for row in at.rows(job) if row.hindmost], len(job.everyone)
    increase = max((1 + row.hindmost * (count / float(count - row.ahead.sum()) - 1) for row in back), default=1.0)
    words = "back row with all the shear"
    whole = _Whole.of(job, at)
    parts = (_loaded(whole, at, row, row.weight * row.hindmost, np.ones(count), 1.0, words, 0) for row in back)
    return [part for row in parts for part in row.with_parts(job)], increase


@lru_cache(maxsize=4096)
def _shares(rows: tuple[Row, ...], depth: float) -> list[tuple[Row, int, float, Floats, float]]:
    """Each row that takes part: its number, its weight, the anchors that it carries and its share of the shear."""
    edge, found = rows[0].edge, []
    rank = ranks(edge, depth)
    sharing = fade(rank, _ROWS - 1 + 1e-9, _ROWS - 1e-9)
    for row in rows:
        # A back row that a void hides from the edge in part breaks out toward that void, which is another edge.
        seeing = float(row.members @ edge.weights / row.members.sum()) / row.weight
        hidden = (1 - row.foremost) * (1 - min(1.0, seeing))
        weight = row.weight * float(sharing[row.lead]) * (1 - hidden)
        if weight > 0:
            taking_part = np.maximum(sharing, row.members)
            carried = taking_part * np.minimum(1, row.members + row.ahead)
            share = float(carried.sum() / taking_part.sum())
            # The front row takes all where the next is closer to it than c_a1, however little it sees of the edge.
            setbacks = edge.depths - edge.depths[row.lead]
            close = (1 - row.members) * (setbacks > 0) * (setbacks < row.distance - TOLERANCE)
            share += row.foremost * float(close.max()) * (1 - share)
            found.append((row, round(float(rank[row.lead])) + 1, weight, carried, share))
    return found


def _loaded(
    whole: _Whole, at: EdgeShear, row: Row, weight: float, carried: Floats, share: float, words: str, number: int
) -> RowShear:
    # Torsion can put more on these anchors than their share of the total.
    toward = np.maximum(share * whole.toward, at.toward @ carried)
    along = np.maximum(share * whole.along, np.abs(at.along @ carried))
    size = np.maximum(share * whole.size, np.hypot(toward, along))
    noticeable = np.maximum(NEGLIGIBLE * size, whole.noise)
    return RowShear(at, row, weight, f"{at.name}, {words}", toward, along, noticeable, (number, round(share, 2)))
