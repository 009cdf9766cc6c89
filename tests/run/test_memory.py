"""A run that remembers the one before gives what a fresh run gives, and leaves untouched connections as they are."""

import random

from anchor_bim.readers.project import read_project
from anchor_bim.run.check_all import check_prepared
from anchor_bim.run.evaluator import Evaluator
from anchor_bim.run.groundwork import Groundwork
from anchor_bim.run.memory import Memory
from anchor_bim.survey.pipeline import silent
from ifc_samples import parts
from ifc_samples.builder import Model, at

EDITS = [{"anchor": {"h_ef": 120}}, {"anchor": {"h_ef": 400}}, {"loads": [{"N": 90e3}]}, {"by_others": "the supplier"}]


def test_edits_give_the_results_of_fresh_runs(tmp_path):
    model = Model()
    parts.footing(model, 3000, 3000, 600)
    parts.footing(model, 1000, 1000, 600, at(-3000))
    for mark, x in (("A", -3000), ("B", 0), ("C", 600)):
        parts.headed_base(model, mark, at(x), spacing=(200, 200), h_ef=200)
    paths, groundwork = [model.write(tmp_path / "model.ifc")], Groundwork()
    evaluator, memory, draw = Evaluator(checks=True), Memory(), random.Random(3)

    def both(rules, pull=20e3):
        project = read_project({"units": "si", "plate": {"rigid": True}, "loads": [{"N": pull}], "rule": rules})
        ground = groundwork.prepare(paths, project, [], silent)
        run = check_prepared(ground, project, (), evaluator, silent, memory=memory)
        fresh = check_prepared(ground, project, (), Evaluator(checks=True), silent)
        assert [(c.id, c.utilisation, c.notes, c.connection.origins) for c in run.connections] == [
            (c.id, c.utilisation, c.notes, c.connection.origins) for c in fresh.connections
        ]
        assert (run.notes, run.dismissed) == (fresh.notes, fresh.dismissed)
        return run.connections

    before, after = both([]), both([{"mark": "B", **EDITS[1]}])
    assert [one is other for one, other in zip(before, after, strict=True)] == [True, False, False]
    rules = []
    for step in range(14):
        rules.insert(draw.randrange(len(rules) + 1), {"mark": draw.choice("ABC"), **draw.choice(EDITS)})
        if len(rules) > 2:
            del rules[draw.randrange(3)]
        both(rules, 20e3 + 1e3 * (step // 5))
