"""Choose a few types from many, so that the cheapest one that serves each column adds up to the least."""

from itertools import combinations
from math import comb

import numpy as np

from anchor_bim.geometry.arrays import Floats

UNSERVED = 1e9
"""The cost of a base under a column that it does not serve. It outweighs any saving."""
_MOST_ENUMERATED = 2000
"""Up to this many selections are all tried. Past it, types are added and exchanged for as long as that gains."""


def total(costs: Floats, chosen: tuple[int, ...]) -> float:
    """The cost of all columns, which are the rows, with the chosen bases."""
    return float(costs[:, chosen].min(axis=1).sum())


def cheapest(costs: Floats, count: int) -> tuple[int, ...]:
    """The best `count` bases, less any that no column takes."""
    bases = costs.shape[1]
    count = min(count, bases)
    if comb(bases, count) <= _MOST_ENUMERATED:
        chosen = min(combinations(range(bases), count), key=lambda chosen: total(costs, chosen))
    else:
        chosen = _by_exchange(costs, count)
    return tuple(sorted({chosen[taken] for taken in costs[:, chosen].argmin(axis=1).tolist()}))


def _by_exchange(costs: Floats, count: int) -> tuple[int, ...]:
    chosen: tuple[int, ...] = ()
    for _ in range(count):
        chosen = _with_best(costs, chosen)
    while True:
        exchanged = (_with_best(costs, (*chosen[:out], *chosen[out + 1 :])) for out in range(count))
        best = min(exchanged, key=lambda other: total(costs, other))
        if total(costs, best) >= total(costs, chosen) - 1e-6:
            return chosen
        chosen = best


def _with_best(costs: Floats, chosen: tuple[int, ...]) -> tuple[int, ...]:
    """The chosen bases and the one more that saves most."""
    present = costs[:, chosen].min(axis=1, initial=UNSERVED)
    return (*chosen, int(np.minimum(costs, present[:, None]).sum(axis=0).argmin()))
