import pytest

from anchor_bim.checks.data.load_names import named_type
from tests.helpers import run


@pytest.mark.parametrize(
    ("kind", "names"),
    [
        ("D", ["Dead", "LC1 - Self weight", "SDL", "G1", "Eigengewicht", "2 DEAD LOAD"]),
        ("L", ["Live (mezzanine)", "Q", "Nutzlast", "LL2"]),
        ("Lr", ["Roof live"]),
        ("W", ["Wind +X", "WLx", "W1", "Wind_uplift"]),
        ("S", ["Snow drift"]),
        (None, ["1.4D", "D + W", "Dead+Live", "ULS wind", "Wind (factored)", "COMB3", "U1", "LC1", "Sign", ""]),
    ],
)
def test_the_type_that_a_name_suggests(kind, names):
    assert [named_type(name) for name in names] == [kind] * len(names)


def questions(result):
    return [note for note in result.notes if note.code == "unknown.decides" and "loads.type" in note.asks]


def test_cases_that_pass_singly_and_fail_combined_are_asked_about():
    each = 600 / run(loads={"N": 1000}).utilisation
    loads = [{"name": name, "N": each} for name in ("Dead", "Live")]
    result = run(loads=loads)
    (question,) = questions(result)
    assert result.status == "incomplete"
    assert [outcome[1] for outcome in question.outcomes] == pytest.approx([0.6, (1.2 + 1.6) * 0.6])
    assert run(loads=[load | {"level": "factored"} for load in loads]).status == "pass"
    assert run(loads=[load | {"N": each / 2} for load in loads]).status == "pass"
    assert run(loads=[*loads, {"name": "1.2D+1.6L", "N": each}]).status == "pass"


def test_a_case_of_unknown_nature_beside_dead_load_is_combined_too():
    each = 500 / run(loads={"N": 1000}).utilisation
    assert questions(run(loads=[{"name": name, "N": each} for name in ("Dead", "Hoist")]))


def test_a_name_never_turns_a_failure_into_a_question():
    uplift = 1100 / run(loads={"N": 1000}).utilisation
    assert run(loads=[{"name": "Dead", "N": -uplift}, {"name": "Wind", "N": uplift}]).status == "fail"
