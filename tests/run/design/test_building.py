"""The bases of a whole building: few types, each column checked on its own, and a reason for each that gets none."""

from dataclasses import replace
from itertools import combinations, product

import pytest

from anchor_bim.checks.design.catalogue import Catalogue
from anchor_bim.checks.design.search import cost, trial
from anchor_bim.checks.design.stock import stock_for
from anchor_bim.readers.bases import rule_tables
from anchor_bim.readers.project import read_project
from anchor_bim.run.check_all import run_models
from anchor_bim.run.design.building import design_models
from anchor_bim.run.design.columns import Surroundings
from anchor_bim.run.gathering import gather_run
from anchor_bim.run.groundwork import Groundwork
from anchor_bim.survey.pipeline import silent
from ifc_samples import parts
from ifc_samples.builder import Model, at
from tests.helpers import codes
from tests.run.test_feet import column

STOCK = {
    "plate_thicknesses": [15, 25, 40],
    "plate_step": 100,
    "rod_diameters": [16, 24],
    "depths": [200, 450],
    "rod_counts": [4],
    "layouts": ["outside"],
    "weld_legs": [8],
    "lugs": False,
    "reinforcement": False,
}
UPLIFTS = (20e3, 30e3, 250e3)


def hall(tmp_path, uplifts=UPLIFTS, pads=(), spacing=5000, **design):
    """A column for each uplift, every other one turned, on pads of 2000 square unless others are given."""
    model, rules = Model(), []
    for number, uplift in enumerate(uplifts):
        width = pads[number] if pads else 2000
        parts.footing(model, width, width, 700, at(spacing * number))
        column(model, f"C{number + 1}", at(spacing * number, turn=90 * (number % 2)))
        rules += [{"mark": f"C{number + 1}", "loads": [{"N": uplift}]}] if uplift else []
    return [model.write(tmp_path / "hall.ifc")], {"units": "si", "rule": rules, "design": STOCK | design}


def test_the_design_is_within_3_percent_of_an_exhaustive_search(tmp_path):
    paths, table = hall(tmp_path, type_price=15)
    project = read_project(table)
    ground, stock = Groundwork().prepare(paths, project, [], silent), stock_for("aci318-19", "si", **project.stock)
    feet = gather_run(ground, project).bare_feet
    columns = [Surroundings(ground, project, [], []).column(foot) for foot in feet]
    catalogue = Catalogue(columns[0].section, replace(stock, friction=False), by_en=False)
    sizes = product(catalogue.rough(), stock.plate_thicknesses, stock.rod_diameters, stock.depths)
    roughs = (replace(rough, thickness=t, diameter=d, h_ef=h_ef) for rough, t, d, h_ef in sizes)
    bases = {base for rough in roughs for base in catalogue.least(rough, 4)}
    results = {base: [trial(each, base, stock) for each in columns] for base in bases}
    costs = [[cost(base) if r and r.status == "pass" else 1e9 for r in row] for base, row in results.items()]
    selections = (chosen for count in (1, 2, 3) for chosen in combinations(costs, count))
    least = min(sum(map(min, zip(*chosen, strict=True))) + 15 * len(chosen) for chosen in selections)

    run = design_models(paths, table, [])
    assert (run.status, len(run.connections)) == ("pass", 3)
    assert len(bases) >= 12 and len(run.bases.types) > 1
    assert sum(cost(each.base) * len(each.connections) + 15 for each in run.bases.types) <= 1.03 * least < 1e9


def test_fewer_types_weigh_more_and_a_saved_design_checks_the_same(tmp_path):
    paths, table = hall(tmp_path)
    one, two = (design_models(paths, table, [], types=types) for types in (1, 2))
    assert [len(run.bases.types) for run in (one, two)] == [1, 2]
    assert two.bases.mass < one.bases.mass
    assert two.bases.alternatives[0].mass == pytest.approx(one.bases.mass, rel=0.03)
    saved = table | {"rule": table["rule"] + rule_tables(two.bases, "si")}
    again = run_models(paths, saved, [])
    assert [each.utilisation for each in again.connections] == [each.utilisation for each in two.connections]
    assert (again.status, again.bases.types) == ("pass", two.bases.types)

    heavier = {"mark": "C1", "loads": [{"N": UPLIFTS[-1]}]}
    revised = design_models(paths, saved | {"rule": [*saved["rule"], heavier]}, [])
    assert revised.status == "pass"
    assert all(revised.bases.type_of(each.id).base == two.bases.type_of(each.id).base for each in two.connections[1:])


def test_a_column_that_nothing_fits_is_told_why_and_the_others_are_designed(tmp_path):
    paths, table = hall(tmp_path, (20e3, 200e3, 20e3, 0), pads=(2000, 650, 320, 2000))
    run = design_models(paths, table, [])
    reasons = {each.found.name: each.notes[0] for each in run.bases.undesigned}
    assert (run.status, [(each.name, each.status) for each in run.connections]) == ("incomplete", [("C1", "pass")])
    assert {name: note.code for name, note in reasons.items()} == {
        "C2": "design.no_base",
        "C3": "design.no_room",
        "C4": "design.no_loads",
    }
    assert "wider" in reasons["C2"].text and "wider" in reasons["C3"].text


def test_twin_columns_share_their_concrete(tmp_path):
    paths, table = hall(tmp_path, (120e3, 120e3), spacing=650)
    run = design_models(paths, table, [])
    assert [(each.status, len(each.connection.neighbours)) for each in run.connections] == [("pass", 4)] * 2


def test_a_drawn_base_is_designed_only_where_a_rule_hands_it_over(tmp_path):
    model = Model()
    for number in range(2):
        parts.footing(model, 2000, 2000, 700, at(5000 * number))
        parts.headed_base(model, f"BP{number + 1}", at(5000 * number), spacing=(200, 200), h_ef=100)
    paths = [model.write(tmp_path / "drawn.ifc")]
    table = {"units": "si", "design": STOCK, "loads": [{"N": 200e3}], "rule": [{"mark": "BP1", "redesign": True}]}
    handed, other = sorted(design_models(paths, table, []).connections, key=lambda each: each.name)
    assert (handed.name, handed.status, other.status) == ("BP1", "pass", "fail")
    assert "project.base_by_rule" in codes(handed)
    assert [each.status for each in run_models(paths, table, []).connections] == ["fail"] * 2


def test_what_a_check_lacks_is_given_as_the_reason(tmp_path):
    paths, table = hall(tmp_path, (60e3,), product="hilti-hit-hy-200-v3")
    (foot,) = design_models(paths, table, []).bases.undesigned
    assert "product.other_method" in codes(foot)
