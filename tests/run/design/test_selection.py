"""The choice of a few types from many, against trying every selection."""

from itertools import combinations

import numpy as np
import pytest

from anchor_bim.run.design.selection import UNSERVED, cheapest, total


@pytest.mark.parametrize("seed", range(4))
def test_exchanges_come_within_a_hundredth_of_the_best_selection(seed):
    """Each column needs a base that is strong enough in two ways. The last base serves them all."""
    draw = np.random.default_rng(seed)
    needs, strengths = draw.random((40, 2)), np.vstack([draw.random((19, 2)) ** 0.5, (1, 1)])
    costs = np.where((strengths >= needs[:, None]).all(axis=2), 20 + 50 * strengths.sum(axis=1), UNSERVED)
    best = min(total(costs, chosen) for chosen in combinations(range(20), 4))
    assert best <= total(costs, cheapest(costs, 4)) <= 1.01 * best


def test_a_base_that_no_column_takes_is_left_out():
    assert cheapest(np.array([[10.0, 20.0, 30.0], [UNSERVED, 20.0, 30.0]]), 3) == (0, 1)
