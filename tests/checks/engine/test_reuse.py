"""A connection's result does not depend on the like connections that were checked before it."""

import pytest

from anchor_bim.checks.engine import watch
from tests.helpers import box, codes, grid, run

LOADS = [{"N": 4000}, {"Vx": 2000}, {"N": -3000, "Vy": -1500, "Mz": 2000}, {"N": 2000, "Vx": 900, "Mx": 9000}]
RECTANGLE = {"outline": box(-9, -8, 9, 40)}
KINDS = {
    "capped strength": {"concrete": RECTANGLE | {"strength": 12_000}},
    "keys of one direction": {"concrete": RECTANGLE | {"edge_reinforcement": "bar", "supplementary_tension": True}},
    "rectangles on trial": {"concrete": {"outline": [(-9, -8), (12, -8), (7, 20), (-9, 9)], "lightweight": "sand"}},
    "friction": {"concrete": RECTANGLE | {"edge_reinforcement": "bar"}, "plate": {"friction": True}},
    "stand-off": {"concrete": RECTANGLE, "plate": {"standoff": 2}},
}


def all_of(kind, load):
    plate = {"outline": box(-5, -5, 5, 5)} | kind.get("plate", {})
    result = run(**kind | {"plate": plate}, anchor={"positions": grid((-3, 3), (-3, 3))}, loads=[load])
    return result.notes, result.unread, [check.steps for check in result.cases[0].checks]


@pytest.mark.parametrize("kind", KINDS.values(), ids=KINDS)
def test_notes_unread_keys_and_steps_are_those_of_a_first_check(kind):
    alone = []
    for load in LOADS:
        watch._store.cache_clear()
        alone.append(all_of(kind, load))
    assert [all_of(kind, load) for load in LOADS * 2] == alone * 2


def test_a_note_is_repeated_for_the_next_connection():
    for shear in (1000, 2000):
        assert "aci.strength_capped" in codes(run(**KINDS["capped strength"], loads=[{"Vx": shear}]))
