from pathlib import Path

import pytest

import anchor_bim
from anchor_bim import InputError
from anchor_bim.run import evaluator
from benchmarks.models import write_loads
from benchmarks.plant import write_plant
from ifc_samples import parts, solids
from ifc_samples.builder import Model, at
from tests.helpers import says, worst

SAMPLES = Path(__file__).parents[2] / "ifc_samples"
PULL = {"units": "si", "loads": [{"N": 20_000}]}


def bases(tmp_path, *places, inputs=None, depths=(200,)):
    """Four M20 headed anchors at 200 mm under each plate, in one wide slab of C30/37."""
    model = Model()
    parts.footing(model, 20_000, 20_000, 600)
    for number, x in enumerate(places, 1):
        plate = parts.plate(model, f"BP{number}", 300, 300, 0, 20, at(x, 0))
        for index, depth in enumerate(depths):
            corners = solids.rectangle(200, 200)[index :: len(depths)]
            parts.anchors(model, parts.headed_anchor(model, 20, depth, 20), corners, at(x, 0))
        if inputs:
            model.properties(plate, "AnchorBIM_Input", inputs)
    return model.write(tmp_path / "bases.ifc")


def by_name(run):
    return {result.name: result for result in run.connections}


def test_a_rule_beats_a_property_which_beats_the_model_which_beats_a_default(tmp_path):
    def strength(inputs, **project):
        run = anchor_bim.check_model(
            bases(tmp_path, 0, inputs=inputs), project=PULL | {"concrete": {"strength": 20}} | project
        )
        connection = run.connections[0].connection
        return connection.concrete.strength, connection.origins["concrete.strength"].kind

    stated = {"Concrete Strength": ("IfcPressureMeasure", 40e6)}
    assert strength(None) == (30, "inferred")
    assert strength(stated) == (pytest.approx(40), "property")
    assert strength(stated, rule=[{"mark": "bp*", "concrete": {"strength": 50}}]) == (50, "user")


def test_a_grade_from_a_stronger_layer_voids_default_strengths(tmp_path):
    project = PULL | {"anchor": {"f_ya": 900, "f_uta": 1000}, "rule": [{"mark": "BP1", "anchor": {"steel": "4.6"}}]}
    anchor = anchor_bim.check_model(bases(tmp_path, 0), project=project).connections[0].connection.anchor
    assert (anchor.f_ya, anchor.f_uta) == (240, 400)


@pytest.mark.parametrize(("default", "used"), [(50, 30), (20, 20), (None, None)])
def test_a_grade_that_only_part_of_the_concrete_states_caps_the_default(tmp_path, default, used):
    model = Model()
    parts.footing(model, 2000, 2000, 600, at(-1000, 0))
    model.element("IfcFooting", "Footing", [solids.box(model, 2000, 2000, -600, 0)], at(1000, 0), "Concrete")
    parts.plate(model, "BP1", 300, 300, 0, 20)
    parts.anchors(model, parts.headed_anchor(model, 20, 200, 20), solids.rectangle(200, 200))
    run = anchor_bim.check_model(model.write(tmp_path / "two.ifc"), project=PULL | {"concrete": {"strength": default}})
    assert run.connections[0].connection.concrete.strength == used


def test_a_default_product_leaves_cast_in_anchors_alone(tmp_path):
    run = anchor_bim.check_model(bases(tmp_path, 0), project=PULL | {"anchor": {"product": "generic-adhesive"}})
    assert (run.status, run.connections[0].connection.anchor.type) == ("pass", "headed")


def test_a_misspelt_property_makes_its_connection_incomplete(tmp_path):
    run = anchor_bim.check_model(bases(tmp_path, 0, inputs={"craked": False}), project=PULL)
    assert run.status == "incomplete"
    assert says(run.connections[0], 'did you mean "cracked"')


def test_a_rule_that_matches_nothing_keeps_the_run_from_passing(tmp_path):
    run = anchor_bim.check_model(bases(tmp_path, 0), project=PULL | {"rule": [{"mark": "BP9", "method": "asd"}]})
    assert (run.connections[0].status, run.status) == ("pass", "incomplete")
    assert "rule 1 matches nothing" in run.missing[0]


def test_a_rule_chooses_the_method_of_its_connections(tmp_path):
    run = anchor_bim.check_model(
        bases(tmp_path, 0, 5000), project=PULL | {"rule": [{"mark": "BP2", "method": "en1992-4"}]}
    )
    assert [by_name(run)[name].method_title for name in ("BP1", "BP2")] == ["ACI 318-19", "EN 1992-4:2018"]


def test_a_gap_that_a_rule_leaves_without_grout_is_a_standoff():
    project = PULL | {"rule": [{"mark": "BP1", "plate": {"grout_pad": False}}]}
    plate = by_name(anchor_bim.check_model(SAMPLES / "irregular.ifc", project=project))["BP1"].connection.plate
    assert (plate.grout_pad, plate.standoff) == (False, pytest.approx(30))


def test_a_rule_needs_something_to_match():
    with pytest.raises(InputError, match="rule 1: it matches nothing"):
        anchor_bim.check_model(SAMPLES / "simple.ifc", project={"rule": [{"method": "asd"}]})


def test_neighbouring_connections_share_their_concrete(tmp_path):
    results = by_name(anchor_bim.check_model(bases(tmp_path, 0, 500, 6000), project=PULL))
    areas = {name: worst(result, "breakout_tension").values["A_Nc"] for name, result in results.items()}
    assert areas == pytest.approx({"BP1": (300 + 200 + 150) * 800, "BP2": (300 + 200 + 150) * 800, "BP3": 800 * 800})
    assert [says(results[name], "neighbouring connection") for name in ("BP1", "BP3")] == [True, False]


def test_neighbours_beside_one_edge_share_their_breakout_toward_another(tmp_path):
    model = Model()
    parts.footing(model, 20_000, 1800, 600)
    for name, place in (("BP1", at(0, -600)), ("BP2", at(1500, -600))):
        parts.plate(model, name, 300, 300, 0, 20, place)
        parts.anchors(model, parts.headed_anchor(model, 20, 200, 20), solids.rectangle(200, 200), place)
    project = {"units": "si", "loads": [{"Vy": 20_000}]}
    (case,) = by_name(anchor_bim.check_model(model.write(tmp_path / "strip.ifc"), project=project))["BP1"].cases
    areas = {round(c.values["c_a1"]): c.values["A_Vc"] for c in case.checks if c.mode == "breakout_shear"}
    # 1.5 c_a1 on the free side, the spacing, and half of the 1,300 mm to the next group; the full thickness.
    assert areas[1600] == pytest.approx((2400 + 200 + 650) * 600)


def test_mixed_embedments_are_checked_on_the_safe_side(tmp_path):
    (result,) = anchor_bim.check_model(bases(tmp_path, 0, depths=(150, 300)), project=PULL).connections
    assert worst(result, "breakout_tension").values["h_ef"] == pytest.approx(150)
    assert says(result, "differ in diameter or embedment")


def test_table_loads_replace_the_default_ones(tmp_path):
    (table := tmp_path / "loads.csv").write_text("mark,case,N [kN]\nBP2,big,900\n")
    results = by_name(anchor_bim.check_model(bases(tmp_path, 0, 5000), project=PULL, loads=table))
    assert [(results[name].status, results[name].governing_case) for name in ("BP1", "BP2")] == [
        ("pass", "LC1"),
        ("fail", "big"),
    ]


def test_a_connection_that_cannot_be_computed_is_reported_and_the_rest_is_checked(tmp_path, monkeypatch):
    real = evaluator.evaluate

    def breaks(connection, *, checks):
        return 1 / 0 if checks and connection.name == "BP1" else real(connection, checks=checks)

    monkeypatch.setattr(evaluator, "evaluate", breaks)
    results = by_name(anchor_bim.check_model(bases(tmp_path, 0, 5000), project=PULL))
    assert (results["BP1"].status, results["BP2"].status) == ("incomplete", "pass")
    assert says(results["BP1"], "could not be computed")


def test_several_processes_give_identical_output(tmp_path):
    model = write_plant(tmp_path / "plant.ifc", connections=22, kinds=2, others=0)
    loads = write_loads(tmp_path / "loads.csv", connections=22, combinations=2)
    for jobs in (1, 2):
        anchor_bim.check_model(model, loads=loads, jobs=jobs).write_json(tmp_path / f"{jobs}.json")
    assert (tmp_path / "1.json").read_bytes() == (tmp_path / "2.json").read_bytes()


def test_connections_that_are_alike_keep_their_own_names_and_origins(tmp_path):
    model = write_plant(tmp_path / "plant.ifc", connections=2, kinds=1, others=0)
    rules = [{"mark": mark, "concrete": {"strength": 25}} for mark in ("BP1", "BP2")]
    first, second = anchor_bim.check_model(model, project=PULL | {"rule": rules}).connections
    assert first.worst is second.worst
    assert [(one.name, one.connection.origins["concrete.strength"].detail) for one in (first, second)] == [
        ("BP1", "project, rule 1"),
        ("BP2", "project, rule 2"),
    ]


def test_the_suggestion_is_the_nearest_depth_that_passes(tmp_path):
    project = {"units": "si", "loads": [{"N": 219_000}]}
    (result,) = anchor_bim.check_model(bases(tmp_path, 0), project=project, suggest=True).connections

    def strength(h):
        return 0.7 * (3 * h + 200) ** 2 / (9 * h**2) * 10.042 * 30**0.5 * h**1.5

    depth = next(h for h in range(200, 275, 5) if strength(h) >= 219_000)
    assert f"a diameter of 20 mm with h_ef = {depth} mm" in result.suggestion


@pytest.mark.parametrize(
    ("method", "anchor"),
    [
        ("aci318-19", {"product": "hilti-hit-hy-200"}),
        ("aci318-14", {"product": "generic-adhesive-indoor"}),
        ("aci318-05", {"tau_cr": 1000, "tau_uncr": 2000, "category": 1}),
        ("fdot", {"product": "fdot-adhesive"}),
        ("asd", {"product": "simpson-set", "h_ef": 6.75}),
        ("en1992-4", {"tau_cr": 1000, "tau_uncr": 2000, "category": 1}),
    ],
)
def test_a_sample_model_runs_under_each_method(method, anchor):
    loads = [{"type": "W", "N": 1500, "Vx": 500}]
    project = {"units": "us", "method": method, "loads": loads, "rule": [{"mark": "*", "anchor": anchor}]}
    result = by_name(anchor_bim.check_model(SAMPLES / "revit_style.ifc", project=project))["BP1"]
    assert result.status == "pass"
    assert {"steel_tension", "bond", "steel_shear", "interaction"} <= {item.check.mode for item in result.worst}


@pytest.mark.parametrize(
    ("diameter", "sizes"), [(19.05, ("19 mm", "3/4 in")), (31.75, ("32 mm", "1-1/4 in")), (25.4, ("25 mm", "1 in"))]
)
def test_a_kind_is_matched_in_either_unit(diameter, sizes, tmp_path):
    model = Model()
    parts.footing(model, 1800, 1800, 600)
    parts.plate(model, "BP1", 300, 300, 0, 20)
    parts.anchors(model, parts.headed_anchor(model, diameter, 300, 20), solids.rectangle(200, 200))
    rules = [{"kind": f"4 x {size} headed", "loads": [{"N": "1 kN"}]} for size in sizes]
    run = anchor_bim.check_model(model.write(tmp_path / "model.ifc"), project={"rule": rules})
    assert (run.missing, run.connections[0].cases[0].load.N) == ((), 1000)
