"""A failure that one decision of the engineer's would cure names its key. By hand, in lb, in. and psi."""

from math import sqrt

import pytest

from anchor_bim.checks.data.wording import sentence
from tests.helpers import run

SHALLOW = {"h_ef": 4, "steel": "F1554-105", "A_brg": 3}
CONE = 0.70 * 24 * sqrt(4000) * 4**1.5


def named(result):
    return {note.asks[0] for note in result.notes if note.code == "unknown.relief"}


@pytest.mark.parametrize(
    ("overload", "keys"),
    [
        (0.99, set()),
        (1.05, {"concrete.cracked", "concrete.supplementary_tension"}),  # they give 1.25 and 0.75 / 0.70
        (1.2, {"concrete.cracked"}),
        (1.3, set()),  # it takes both
    ],
)
def test_each_single_decision_that_cures_is_named(overload, keys):
    result = run(anchor=SHALLOW, loads=[{"N": overload * CONE}])
    assert named(result) == keys
    assert result.status == ("pass" if overload < 1 else "fail")


def test_a_decision_that_was_taken_is_not_offered_again():
    assert named(run(anchor=SHALLOW, concrete={"cracked": True}, loads=[{"N": 1.2 * CONE}])) == set()


def test_the_note_gives_the_figure_and_only_the_terminal_the_key():
    (note,) = (note for note in run(anchor=SHALLOW, loads=[{"N": 1.2 * CONE}]).notes if note.code == "unknown.relief")
    assert "0.96" in note.text and "`concrete.cracked`" in sentence(note)
    assert "`" not in sentence(note, "calculation") + sentence(note, "page")
