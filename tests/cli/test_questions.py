"""The terminal puts all questions in one round."""

from anchor_bim.cli import terminal
from tests.helpers import run
from tests.outputs.examples import run_of_all

ADHESIVE = {"type": "adhesive", "tau_cr": 1000, "tau_uncr": 2000, "category": 1}


def bonded(name, *loads, **keys):
    return run(name=name, anchor=ADHESIVE, loads=[{"N": load} for load in loads], **keys)


def test_a_value_that_decides_for_several_is_asked_once_with_the_figures_of_the_worst(capsys):
    # Sustained bond: 0.55 x 0.65 x 1,000 psi x pi x 0.75 in. x 8 in. = 6,739 lb.
    terminal.show_run(run_of_all([bonded("A", 7000), bonded("B", 8000), bonded("Idle", 100)]))
    questions = capsys.readouterr().out.partition("Questions")[2]
    assert questions.count("`sustained_share`") == 1
    assert "1. B: " in questions and "1.19 if all is sustained" in questions
    assert "It also decides for A." in questions and "Idle" not in questions


def test_what_may_decide_once_the_loads_are_given_is_asked_with_them(capsys):
    terminal.show_connection(bonded("A"))
    assert "sustained_share" in capsys.readouterr().out.partition("Questions")[2]


def test_a_design_with_reserve_is_asked_nothing(capsys):
    terminal.show_connection(bonded("A", 100))
    assert "Questions" not in capsys.readouterr().out
