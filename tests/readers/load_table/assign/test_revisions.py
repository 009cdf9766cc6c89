"""Tables that have been revised, cut short or left blank."""

import pytest

from anchor_bim.readers.load_table import TableSettings, assign_loads, read_load_tables
from anchor_bim.readers.load_table.assign.revisions import are_revisions
from tests.helpers import codes
from tests.readers.load_table.site import SITE, assigned, connection, doubts

OLD = "mark,case,N [kN]\nC1,U1,10\nC1,U2,20\nC2,U1,30\n"
ROW = [connection(name, (x, 0, 0)) for name, x in (("A", 0), ("B", 6000), ("C", 10500))]


@pytest.mark.parametrize(
    ("new", "is_revision"),
    [
        (OLD.replace("20", "25") + "W1,U1,5\n", True),
        ("Node,Case,Fz\nC1,u1,-1\nC2,u1,-1\n", True),
        (OLD.replace("U", "EQ"), False),
        ("mark,case,N [kN]\nW1,U1,10\n", False),
    ],
)
def test_a_revision_is_known_by_its_supports_and_cases(tmp_path, new, is_revision):
    paths = [tmp_path / "a.csv", tmp_path / "b.csv"]
    paths[0].write_text(OLD)
    paths[1].write_text(new)
    assert are_revisions(*paths, TableSettings()) == is_revision
    settings = TableSettings(forces="reactions", force_unit="kN")
    given = assign_loads(read_load_tables(paths, settings, None), SITE, settings)
    assert ("loads.two_revisions" in codes(given) & doubts(given)) == is_revision


@pytest.mark.parametrize(
    ("places", "doubted"),
    [
        ((0, 6, 10.5), {}),
        ((0, 10.5, 6), {"B": "pair_contradicted", "C": "pair_contradicted"}),
        ((100, 106, 110.5), {}),
        ((100, 110.5, 106), dict.fromkeys("ABC", "pairs_disagree")),
    ],
)
def test_pairs_are_held_against_coordinates(tmp_path, places, doubted):
    table = "Node,x [m],y [m],N [kN]\n" + "".join(f"{node},{x},0,9\n" for node, x in enumerate(places, 1))
    given = assigned(tmp_path, table, connections=ROW, nodes={"1": "A", "2": "B", "3": "C"})
    assert bool(given.notes_by_connection) == bool(doubted)
    assert all(f"loads.{code}" in doubts(given, name) for name, code in doubted.items())


def test_two_pairs_place_the_other_nodes_too(tmp_path):
    table = "Node,x [m],y [m],N [kN]\n1,100,0,9\n2,106,0,9\n3,110.5,0,9\n"
    (fit,) = assigned(tmp_path, table, connections=ROW, nodes={"1": "A", "2": "B"}).readings[0].placements
    assert fit.matched == 3


def test_a_node_lacks_a_combination_that_another_has(tmp_path):
    table, nodes = "Reactions\nNode,Case,Fz [kN]\n1,U1,9\n1,U2,-4\n2,U1,8\n", {"1": "C1", "2": "C2"}
    given = assigned(tmp_path, table, nodes=nodes)
    assert (doubts(given), doubts(given, "C2")) == (set(), {"loads.cases_lacking"})
    assert not assigned(tmp_path, table, nodes=nodes, partial_cases=True).notes_by_connection


@pytest.mark.parametrize(
    ("rows", "blank"),
    [
        ("C1,U,1\nC2,U,\n", {"C2"}),
        ("C1,U,1\nC1,V,\nC2,U,0\n", set()),
        ("C1,U,1\nC2,SLS,4\n", {"C2"}),
        ("C1,U,\n", {"C1", "C2", "W1"}),
        ("", {"C1", "C2", "W1"}),
    ],
)
def test_blank_rows_and_tables_take_no_default_load(tmp_path, rows, blank):
    given = assigned(tmp_path, "mark,case,N [kN]\n" + rows, cases={"SLS": "skip"})
    assert given.blank.keys() == {f"id-{name}" for name in blank}


def test_entries_that_match_nothing_are_named(tmp_path):
    given = assigned(tmp_path, OLD, nodes={"9": "W1"}, skip_nodes=["8"], cases={"X": "D"}, seismic_cases=["EQ"])
    named = {note.asks[0].removeprefix("load_table."): note.subjects for note in given.notes if note.subjects}
    assert named == {"nodes": ("9",), "skip_nodes": ("8",), "cases": ("X",), "seismic_cases": ("EQ",)}


@pytest.mark.parametrize(
    ("table", "settings", "stated"),
    [
        ("mark,case,N [N]\nC1,EQY,1", {}, set()),
        ("mark,case,N [N]\nC1,EQY,1", {"seismic_cases": ["EQX"]}, set()),
        ("mark,case,N [N]\nC1,EQY,1", {"seismic_cases": []}, {"seismic"}),
        ("mark,case,N [N]\nC1,EQY,1", {"nonseismic_cases": ["*"], "cases": {"*": "E"}}, {"type"}),
        ("mark,case,type,N [N]\nC1,EQY,E,1", {"nonseismic_cases": ["*"]}, set()),
        ("mark,N [N],N_sustained [N],seismic\nC1,1,0,no", {}, {"N_sustained", "seismic"}),
        ("mark,N [N],N_sustained [N],seismic\nC1,1,,", {}, set()),
        ("mark,N [N],Mx [N mm],N_sustained [N]\nC1,-1,900,0", {}, set()),
    ],
)
def test_a_load_knows_what_was_stated_for_it(tmp_path, table, settings, stated):
    assert assigned(tmp_path, table, **settings).loads["id-C1"][0].stated == stated
