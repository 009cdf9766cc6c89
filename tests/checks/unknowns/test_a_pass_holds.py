"""No value that a passing connection left unsaid can turn it into a failure."""

import random

import pytest

import anchor_bim
from anchor_bim.checks.data.connection import all_keys
from anchor_bim.checks.data.loads import COMPONENTS
from anchor_bim.checks.evaluate import evaluate
from anchor_bim.checks.unknowns.registry import UNKNOWNS
from tests.checks.unknowns.drawn import draw_connection, draw_statements


def check(keys):
    return evaluate(anchor_bim.connection(**keys), advise=False)


def scaled(keys, factor):
    return keys | {"loads": [{name: factor * load.get(name, 0) for name in COMPONENTS} for load in keys["loads"]]}


def barely_passing(keys):
    """The connection under nearly the highest loads that it passes with; None if it passes under none."""
    result = check(keys)
    for _ in range(6):
        ends = [end.utilisation for note in result.notes for end in note.outcomes]
        highest = max([result.utilisation or 0, *ends])
        if not highest:
            return None
        keys = scaled(keys, 0.98 / highest if highest > 0.98 or not result.missing else 0.8)
        result = check(keys)
        if result.status == "pass":
            return keys
    return None


def turned_into_failures(seed, statements=3):
    """None if the drawn connection cannot pass."""
    draw = random.Random(seed)
    keys = barely_passing(draw_connection(draw))
    if keys is None:
        return None
    results = [(stated, check(stated)) for stated in (draw_statements(draw, keys) for _ in range(statements))]
    return [(result, stated) for stated, result in results if result.status == "fail"]


@pytest.mark.parametrize("first", range(0, 36, 12))
def test_no_statement_within_the_ends_turns_a_pass_into_a_fail(first):
    found = [turned_into_failures(seed) for seed in range(first, first + 12)]
    assert sum(each is not None for each in found) >= 8
    assert [each for each in found if each] == []


def test_every_open_key_is_calculated_at_both_ends():
    answered_with = {"plate.hole_diameter": "plate.holes", "plate.f_y": "plate.steel"}
    declared = {answered_with.get(dotted, dotted) for dotted, key in all_keys().items() if key.unstated == "open"}
    assert declared - {unknown.key for unknown in UNKNOWNS} == set()


def test_no_required_key_has_a_default_and_only_safe_keys_offer_relief():
    keys = all_keys().items()
    assert [dotted for dotted, key in keys if key.unstated == "required" and key.default not in (None, ())] == []
    assert [dotted for dotted, key in keys if key.relief and key.unstated != "safe"] == []
