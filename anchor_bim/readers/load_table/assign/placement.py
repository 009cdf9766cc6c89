"""Find the origin and rotation that put the supports of an analysis model on the connections."""

import math
from collections.abc import Iterator, Sequence

import numpy as np
import shapely

from anchor_bim.geometry.arrays import Floats
from anchor_bim.readers.load_table.reading import Placement
from anchor_bim.readers.load_table.settings import turn_to_model

MOST_SHOWN = 8
_LEAST_SHARE = 0.6
"""The share of the supports or connections, whichever are fewer, that must fit for it not to be chance."""
_BASELINES = 12
_SAMPLE = 16
_MOST_TRIED = 2000
_MOST_REFINED = 40
_MOST_POINTS = 3000
_AS_GOOD = 50.0
"""Fits whose misfits differ by less than this, or by a factor of two, cannot be told apart."""

_Move = tuple[float, Floats]
"""Degrees of rotation in plan, and then a shift."""


def placements(nodes: Floats, bases: Floats, ups: Sequence[str], reach: float) -> list[Placement]:
    """The best fits of `nodes`, in the table's axes, to `bases`, for the first of `ups` that has any."""
    least = max(2, math.ceil(_LEAST_SHARE * min(len(nodes), len(bases))))
    if min(len(nodes), len(bases)) < 2 or max(len(nodes), len(bases)) > _MOST_POINTS:
        return []
    centre = bases.mean(axis=0)  # Site coordinates are too large to square.
    for up in ups:
        upright = nodes @ turn_to_model(up, 0).T
        moves = _likely_moves(upright, bases - centre, reach)
        fits = [_refined(move, upright, bases - centre, reach) for move in moves]
        found = [_placement(up, move, centre, *quality) for move, *quality in fits if quality[0] >= least]
        if found:
            return _best(found, reach)
    return []


def placement_of_pairs(nodes: Floats, bases: Floats, up: str) -> Placement:
    """The least-squares fit of each node to the base that it is paired with."""
    upright = nodes @ turn_to_model(up, 0).T
    move = _fit(upright, bases)
    misfit = np.linalg.norm(_moved(upright, move) - bases, axis=1).max()
    return _placement(up, move, np.zeros(3), len(nodes), misfit)


def count_fitting(fit: Placement, nodes: Floats, bases: Floats, reach: float) -> int:
    """How many of the bases have a node within `reach` under a placement."""
    moved = shapely.points((nodes @ turn_to_model(fit.up, fit.rotation).T + fit.origin)[:, :2])
    found, _ = shapely.STRtree(np.asarray(moved)).query(shapely.points(bases[:, :2]), "dwithin", reach)
    return len(set(found.tolist()))


def _placement(up: str, move: _Move, centre: Floats, matched: float, misfit: float) -> Placement:
    x, y, z = (move[1] + centre).round().tolist()
    return Placement(move[0] % 360, (x + 0.0, y + 0.0, z + 0.0), up, int(matched), float(misfit))


def _best(found: list[Placement], reach: float) -> list[Placement]:
    top = min(found, key=lambda each: (-each.matched, each.misfit))
    kept: list[Placement] = []
    for each in sorted(found, key=lambda each: (round(each.misfit), abs(_wrapped(each.rotation)), each.origin)):
        if each.matched == top.matched and each.misfit <= 2 * top.misfit + _AS_GOOD:
            same = (
                abs(_wrapped(k.rotation - each.rotation)) < 1 and math.dist(k.origin, each.origin) < reach for k in kept
            )
            kept += [] if any(same) else [each]
    return kept[:MOST_SHOWN]


def _wrapped(degrees: float) -> float:
    return (degrees + 180) % 360 - 180


def _moved(points: Floats, move: _Move) -> Floats:
    return np.asarray(points @ turn_to_model("z", move[0]).T + move[1])


def _distances(first: Floats, second: Floats) -> Floats:
    squares = (first**2).sum(axis=1)[:, None] + (second**2).sum(axis=1) - 2 * first @ second.T
    return np.asarray(np.sqrt(np.maximum(squares, 0)))


def _likely_moves(nodes: Floats, bases: Floats, reach: float) -> list[_Move]:
    """The moves worth refining. Each lays two points of the smaller set on two of the larger, as far apart."""
    swapped = len(nodes) > len(bases)
    few, many = (bases, nodes) if swapped else (nodes, bases)
    sample = few[np.unique(np.linspace(0, len(few) - 1, _SAMPLE).astype(int))]
    scored = []
    for ends, others in _like_pairs(few, many, reach):
        move = _fit(ends, others)
        gaps = _distances(_moved(sample, move), many).min(axis=1)
        scored.append((float(np.minimum(gaps, reach).sum()), _fit(others, ends) if swapped else move))
    moves: dict[tuple[int, ...], _Move] = {}
    for _, move in sorted(scored, key=lambda each: each[0]):
        if len(moves) < _MOST_REFINED:
            moves.setdefault((round(move[0]) % 360, *(move[1] / max(reach, 1)).round().astype(int).tolist()), move)
    return list(moves.values())


def _like_pairs(few: Floats, many: Floats, reach: float) -> Iterator[tuple[Floats, Floats]]:
    spans = _distances(many[:, :2] - many[0, :2], many[:, :2] - many[0, :2])
    starts = np.unique(np.linspace(0, len(few) - 1, _BASELINES).astype(int))
    for turn, start in enumerate(starts.tolist()):
        lengths = np.linalg.norm(few[:, :2] - few[start, :2], axis=1)
        # Long baselines fix the angle best, but their far ends are the likeliest to have no counterpart.
        end = int(np.argsort(-lengths)[turn % 3 * (len(few) - 1) // 4])
        first, second = np.nonzero((np.abs(spans - lengths[end]) <= reach) & (spans > reach))
        level = np.abs(many[second, 2] - many[first, 2] - (few[end, 2] - few[start, 2])) <= reach
        first, second = first[level], second[level]
        for at in np.argsort(np.abs(spans[first, second] - lengths[end]), kind="stable")[: _MOST_TRIED // len(starts)]:
            yield few[[start, end]], many[[first[at], second[at]]]


def _fit(points: Floats, onto: Floats) -> _Move:
    """The least-squares move. Its rotation is a whole degree where that shifts no point by a millimetre."""
    start, end = (each[:, 0] + 1j * each[:, 1] for each in (points, onto))
    start, end = start - start.mean(), end - end.mean()
    angle = float(np.angle((end * start.conj()).sum(), deg=True))
    is_whole = abs(math.radians(angle - round(angle))) * np.abs(start).max() < 1
    angle = float(round(angle)) if is_whole else round(angle, 5)
    return angle, np.asarray((onto - _moved(points, (angle, np.zeros(3)))).mean(axis=0))


def _refined(move: _Move, nodes: Floats, bases: Floats, reach: float) -> tuple[_Move, int, float]:
    """The move, how many bases then have a node, and how far the farthest is from it."""
    for last in (False, False, True):
        gaps = _distances(bases, _moved(nodes, move))
        nearest, gap = gaps.argmin(axis=1), gaps.min(axis=1)
        near = (gap <= reach) & (gaps.argmin(axis=0)[nearest] == np.arange(len(bases)))
        if near.sum() < 2:
            return move, 0, 0.0
        move = move if last else _fit(nodes[nearest[near]], bases[near])
    return move, int(near.sum()), float(gap[near].max())
