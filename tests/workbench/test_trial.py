"""Trying a change, by the requests that the page makes."""

import shutil
import tomllib
from pathlib import Path

import pytest

import anchor_bim
from anchor_bim import InputError
from anchor_bim.workbench.bench import Workbench
from anchor_bim.workbench.opening import open_files
from tests.workbench.driving import SAMPLES, ask

IRREGULAR = ("irregular.ifc", "irregular.project.toml", "irregular.loads.csv")
POSITIONS, OUTLINE, OPENINGS = "anchor.positions", "concrete.outline", "concrete.openings"


def opened(folder, more=""):
    bench, paths = Workbench(folder), [Path(shutil.copy(SAMPLES / name, folder)) for name in IRREGULAR]
    paths[1].write_text(more + paths[1].read_text())
    open_files(bench, paths)
    return bench


@pytest.fixture(scope="module")
def bench(tmp_path_factory):
    """For the tests that keep nothing."""
    return opened(tmp_path_factory.mktemp("trial"))


def beside_an_opening(bench):
    """The id of BP3, and how its trial starts."""
    own = next(each.id for each in bench.result.connections if each.name == "BP3")
    return own, ask(bench, "trial/start", id=own)


def shares(view):
    return {mode["mode"]: mode["share"] for mode in view["modes"]}


def shifted(points, dx):
    return [[x + dx, y] for x, y in points]


def test_an_outline_that_is_given_back_with_one_more_corner_gives_the_drawn_result(bench):
    for result in bench.result.connections[1:]:
        start = ask(bench, "trial/start", id=result.id)
        first, second, *rest = start["sketch"][OUTLINE]
        outline = [first, [(a + b) / 2 for a, b in zip(first, second, strict=True)], second, *rest]
        answer = ask(bench, "trial/check", id=result.id, changes={OUTLINE: outline})
        assert shares(answer["view"]) == pytest.approx(shares(start["drawn"]), rel=1e-4)
        assert len(answer["lines"]) == 1


def test_what_is_kept_comes_back_and_check_finds_the_same(tmp_path):
    bench = opened(tmp_path, "plate.rigid = true\n")
    own, start = beside_an_opening(bench)
    (hole,) = start["sketch"][OPENINGS]
    trials = [
        {OPENINGS: [hole, [[400, -100], [600, -100], [600, 100]]]},
        {OPENINGS: [shifted(hole, -200)], OUTLINE: start["sketch"][OUTLINE]},
        {OPENINGS: [], OUTLINE: start["sketch"][OUTLINE]},
        {
            POSITIONS: shifted(start["sketch"][POSITIONS], 20),
            "anchor.product": "hilti-hit-hy-200",
            "plate.thickness": "30",
        },
    ]
    seen = [shares(ask(bench, "trial/check", id=own, changes=changes)["view"]) for changes in trials]
    tension = [each["breakout_tension"] for each in (seen[0], shares(start["drawn"]), seen[1])]
    assert tension == sorted(set(tension), reverse=True)
    before = bench.project.path.read_text()
    for changes in (*trials, trials[0]):
        ask(bench, "trial/keep", id=own, changes=changes)
    assert bench.project.path.read_text() == before
    assert [each["changes"] for each in ask(bench, "trial/start", id=own)["kept"]] == trials
    ask(bench, "job/save")
    assert bench.project.path.read_text().startswith(before)
    model, project, loads = (tmp_path / name for name in IRREGULAR)
    run = anchor_bim.check_model(model, project=project, loads=loads)
    assert [{w.check.mode: w.check.utilisation for w in each.proposed.worst} for each in run.proposals] == seen
    assert {w.check.mode: w.check.utilisation for w in run.proposals[0].drawn.worst} == shares(start["drawn"])
    ask(bench, "trial/remove", id=own, place=0)
    assert len(tomllib.loads(bench.project.text)["proposal"]) == len(bench.result.proposals) == 3


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({POSITIONS: [[0, 0], [-400, 0]]}, "anchor 2 is outside the concrete, on its edge or in an opening"),
        ({OUTLINE: [[-900, -900], [900, 900], [900, -900], [-900, 900]]}, "the outline crosses itself"),
        ({"anchor.h_ef": "deep"}, "'deep' is not a finite number"),
        ({"anchor.product": "../own.toml"}, "give a plain name without a folder"),
    ],
)
def test_what_cannot_be_has_the_usual_message_and_cannot_be_kept(bench, changes, words):
    own, _ = beside_an_opening(bench)
    answer = ask(bench, "trial/check", id=own, changes=changes)
    assert (words in answer["error"], answer["view"]) == (True, None)
    with pytest.raises(InputError, match=words):
        ask(bench, "trial/keep", id=own, changes=changes)
    assert not bench.project.has_edits
