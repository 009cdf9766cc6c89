"""The sum of the vertical forces, the rows that are left out, and the placement of a table."""

import math
import tomllib

import pytest

from tests.helpers import codes
from tests.readers.load_table.site import actions, assigned, blocking, connection

NODES = {"1": "C1", "2": "C2"}
HEADER = "Node,Case,Fx [kN],Fy [kN],Fz [kN]\n"
PLAN = [(0, 0), (6000, 0), (13000, 0), (0, 5000), (6000, 9000)]
GRID = [(0, 0), (6000, 0), (0, 4000), (6000, 4000)]


def keys(assignment, name="C1"):
    return {key for note in assignment.notes_by_connection.get(f"id-{name}", ()) for key in note.asks}


def test_dead_load_that_lifts_the_building_names_the_setting(tmp_path):
    table = HEADER + "1,Dead,0,0,-20\n2,Dead,0,0,120\n1,U1,0,0,5\n2,U1,0,0,5\n"
    right = assigned(tmp_path, table, nodes=NODES, forces="reactions")
    assert [(each.case, each.downward) for each in right.readings[0].sums] == [("Dead", 100e3), ("U1", 10e3)]
    assert not right.notes_by_connection
    assert "load_table.forces" in keys(assigned(tmp_path, table, nodes=NODES, forces="actions"))
    assert not assigned(tmp_path, table, nodes=NODES, forces="actions", dead_uplift=True).notes_by_connection


def test_uplift_combinations_alone_get_only_a_note(tmp_path):
    given = assigned(tmp_path, HEADER + "1,0.9D+W,0,0,-20\n", nodes={"1": "C1"}, forces="reactions")
    assert (given.notes_by_connection, ("loads.all_uplift" in codes(given))) == ({}, True)


def test_an_empty_vertical_column_asks_for_the_upward_axis(tmp_path):
    table, settings = HEADER + "1,U1,2,-50,0\n", {"nodes": {"1": "C1"}, "forces": "reactions"}
    assert keys(assigned(tmp_path, table, **settings)) == {"load_table.up"}
    given = assigned(tmp_path, table, up="y", **settings)
    assert (given.notes_by_connection, actions(given)["U1"][0]) == ({}, 50e3)


def test_every_row_is_used_or_counted_with_its_reason(tmp_path):
    table = HEADER + "1,U1,0,0,5\n1,S1,0,0,5\n1,U2,,,\n8,U1,0,0,5\n9,U1,0,0,5\nTotal,U1,0,0,15\n"
    settings = {"nodes": {"1": "C1"}, "forces": "reactions", "cases": {"S*": "skip"}, "skip_nodes": ["8"]}
    given = assigned(tmp_path, table, **settings)
    (reading,) = given.readings
    assert (reading.rows_used, [each.rows for each in reading.left_out]) == (1, [1] * 5)
    assert [each.outcome for each in reading.supports] == ["paired", "skipped", "unmatched"]
    assert len(blocking(given)) == 1


def test_skipping_the_other_nodes_passes_no_connection_that_has_none(tmp_path):
    table = HEADER + "1,U1,0,0,5\n2,U1,0,0,5\n3,U1,0,0,5\n"
    given = assigned(tmp_path, table, nodes=NODES, forces="reactions", skip_nodes="*")
    assert (blocking(given), list(given.notes_by_connection)) == ((), ["id-W1"])


def placed(folder, plan, degrees, shift, **settings):
    """The table has `plan`; the model has it turned and then moved. The reaction of node n is n kN."""
    cos, sin = math.cos(math.radians(degrees)), math.sin(math.radians(degrees))
    points = [(shift[0] + x * cos - y * sin, shift[1] + x * sin + y * cos, shift[2]) for x, y in plan]
    site = [connection(f"C{number}", point) for number, point in enumerate(points, 1)]
    rows = "".join(f"{number},U1,{x},{y},0,{number}\n" for number, (x, y) in enumerate(plan, 1))
    table = f"Reactions\nNode,Case,X [mm],Y [mm],Z [mm],Fz [kN]\n{rows}"
    return assigned(folder, table, connections=site, **settings)


@pytest.mark.parametrize(("degrees", "origin"), [(0, (50_000, 0, 0)), (33, (2_600_000_000, 1_200_000_000, 412_000))])
def test_a_placement_is_proposed_and_not_applied(tmp_path, degrees, origin):
    given = placed(tmp_path, PLAN, degrees, origin)
    (fit,) = given.readings[0].placements
    assert (given.loads, fit.matched, fit.rotation, fit.origin) == ({}, 5, degrees, origin)
    assert fit.misfit < 1
    assert f"rotation = {degrees}" in blocking(given)[0]
    applied = placed(tmp_path, PLAN, degrees, origin, **tomllib.loads("\n".join(fit.lines)))
    assert [actions(applied, f"C{number}")["U1"][0] for number in range(1, 6)] == [-1e3, -2e3, -3e3, -4e3, -5e3]
    assert (blocking(applied), applied.notes_by_connection) == ((), {})


def test_a_symmetric_grid_allows_several_placements(tmp_path):
    given = placed(tmp_path, GRID, 90, (50_000, 0, 0))
    assert sorted(fit.rotation for fit in given.readings[0].placements) == [90, 270]
    assert "symmetric" in blocking(given)[0]


def test_nodes_that_match_by_chance_pass_nothing(tmp_path):
    given = placed(tmp_path, GRID, 0, (6000, 0, 0), skip_nodes="*")
    assert set(given.notes_by_connection) == {"id-C1", "id-C2", "id-C3", "id-C4"}


def test_paired_nodes_show_that_the_forces_point_the_wrong_way(tmp_path):
    given = placed(tmp_path, PLAN, 90, (50_000, 0, 0), nodes={str(number): f"C{number}" for number in range(1, 6)})
    assert "load_table.rotation" in keys(given)


def test_a_sum_has_the_name_that_the_project_knows_its_case_by(tmp_path):
    table = "Reactions\nNode,Case,Case Type,Step Number,Fz [kN]\n1,W,LinStatic,2,5\n"
    (total,) = assigned(tmp_path, table, nodes=NODES).readings[0].sums
    assert (total.case, total.name, total.unfactored) == ("W step 2", "W", True)


@pytest.mark.parametrize(("x", "mark", "doubted"), [(26, "E", False), (6, "E", True), (26, "A", True)])
def test_one_node_may_be_paired_from_afar_unless_that_contradicts_the_others(tmp_path, x, mark, doubted):
    row = [connection(name, (6000 * at, 0, 0)) for at, name in enumerate("ABCDE")]
    table = "Reactions\nNode,X [m],Y [m],Z [m],Case,Fz [kN]\n"
    table += "".join(f"{node},{at},0,0,U,9\n" for node, at in enumerate((0, 6, 12, 18, x), 1))
    given = assigned(tmp_path, table, connections=row, nodes={"5": mark})
    assert ("id-C" in given.notes_by_connection) == doubted
