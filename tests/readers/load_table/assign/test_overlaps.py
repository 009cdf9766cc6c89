"""Two things that are said of the same case or the same connection."""

import pytest

from anchor_bim.checks.data.wording import sentences
from anchor_bim.readers.load_table import assign_loads, read_load_tables, table_settings
from tests.helpers import codes
from tests.readers.load_table.site import SITE, assigned, doubts

WINDS = "mark,case,N [kN]\nC1,W1,5\nC1,W2,900\n"


@pytest.mark.parametrize(
    ("cases", "stops"),
    [
        ({"W*": "skip", "W2": "W"}, True),
        ({"W2": "W", "W*": "skip"}, False),
        ({"W*": "W", "W2": "W"}, False),
        ({"W1": "W", "W2": "W", "*": "skip"}, False),
    ],
)
def test_a_case_under_a_wider_one_is_not_dropped_in_silence(cases, stops, tmp_path):
    assert ("loads.shadowed_case" in codes(assigned(tmp_path, WINDS, cases=cases))) == stops


@pytest.mark.parametrize(
    ("table", "settings", "said"),
    [
        (WINDS + "C1,W1,7\n", {}, "have the same case"),
        ("mark,case,type,N [kN]\nC1,A,D,-5\n", {"cases": {"A": "L"}}, "another type"),
        (WINDS, {"rotation": 90}, "do not turn them"),
    ],
)
def test_what_has_no_effect_on_the_rows_is_named(table, settings, said, tmp_path):
    assert any(said in line for line in sentences(assigned(tmp_path, table, **settings).notes))
    assert not any(said in line for line in sentences(assigned(tmp_path, WINDS).notes))


@pytest.mark.parametrize(("row", "stops"), [("2,A", True), ("1,A", False), ("2,B", False)])
def test_two_nodes_of_one_connection_may_be_in_two_tables(row, stops, tmp_path):
    paths = [tmp_path / "frame.csv", tmp_path / "brace.csv"]
    for path, own in zip(paths, ("1,A", row), strict=True):
        path.write_text(f"node,case,N [kN]\n{own},40\n")
    settings = table_settings({"nodes": {"1": "C1", "2": "C1"}})
    given = assign_loads(read_load_tables(paths, settings, None), SITE, settings)
    assert ("loads.several_nodes" in doubts(given)) == stops


def test_names_with_brackets_are_not_taken_for_one_envelope(tmp_path):
    table = "mark,case,type,N [kN]\nC1,Live (main floor),L,-10\nC1,Live (mezzanine),L,-5\n"
    assert doubts(assigned(tmp_path, table)) == set()
    assert doubts(assigned(tmp_path, table + "C1,Live (mezzanine),L,3")) == {"loads.repeated_type"}


def test_the_two_sides_of_a_live_envelope_are_never_added_up(tmp_path):
    table = "mark,case,step type,N [kN]\nC1,LL,Max,30\nC1,LL,Min,-30\n"
    assert doubts(assigned(tmp_path, table, cases={"LL": "L"}, envelopes="rows")) == {"loads.repeated_type"}


def test_notes_name_a_table_without_its_folders(tmp_path):
    given = assigned(tmp_path, "mark,N [kN]\nX9,1\n")
    assert given.readings[0].name == "loads.csv"
    assert given.notes[0].text.startswith("loads.csv, row 2: ")
    assert given.notes[0].source == given.readings[0].source == str(tmp_path / "loads.csv")
