import csv
import io
from dataclasses import replace

import pytest

from anchor_bim.checks.data.wording import sentences
from anchor_bim.errors import InputError
from anchor_bim.readers.load_table import TableSettings, table_settings, template
from tests.readers.load_table.site import SITE, actions, assigned, blocking, connection, doubts

POINTS = "Actions\nx [m],y [m],z [m],Fz [kN]\n"


@pytest.mark.parametrize("label", ["id-C2", "plate-C2", "member-C2", "rod-C2", "C2", "c2", "Base C2"])
def test_a_row_names_its_connection(tmp_path, label):
    result = assigned(tmp_path, f"connection,N [N]\n{label},5")
    assert (result.loads.keys(), result.notes_by_connection, blocking(result)) == ({"id-C2"}, {}, ())


def test_a_guid_in_its_long_form(tmp_path):
    one = replace(SITE[0], plate=replace(SITE[0].plate, guid="2XQ$n5SLP5MBLyL442paFx"))
    assert assigned(tmp_path, "guid,N [N]\na16bfc45-7156-4558-b57c-544102ce43fb,5", connections=[one]).loads


def test_a_star_is_every_connection(tmp_path):
    assert len(assigned(tmp_path, "connection,N [N]\n*,5").loads) == 3


def test_unmatched_rows_are_missing(tmp_path):
    missing = blocking(assigned(tmp_path, "mark,N [N]\nC1,1\nW-1,5\nW-1,6\n,7"))
    assert 'row 3 and 1 more: no connection has the id, GlobalId or mark "W-1" (did you mean "W1"?)' in missing[0]
    assert "row 5: the row names no connection" in missing[1]
    many = blocking(assigned(tmp_path, "mark,N [N]\n" + "".join(f"X{n},1\n" for n in range(50))))
    assert (len(many), "30 more rows" in many[-1]) == (21, True)


def test_a_shared_mark_loads_all_but_passes_none(tmp_path):
    result = assigned(tmp_path, "mark,N [N]\nBP1,5")
    assert result.loads.keys() == result.notes_by_connection.keys() == {"id-C1", "id-C2"}
    assert "loads.shared_mark" in doubts(result, "C1")
    meant = assigned(tmp_path, "mark,N [N]\nBP1,5", shared_marks="all")
    assert (meant.loads, meant.notes_by_connection) == (result.loads, {})


def test_coordinates_settle_a_shared_mark(tmp_path):
    result = assigned(tmp_path, "mark,x [m],y [m],N [N]\nBP1,6,0,5")
    assert (result.loads.keys(), result.notes_by_connection) == ({"id-C2"}, {})


def test_a_second_column_settles_a_shared_mark(tmp_path):
    result = assigned(tmp_path, "plate,column,N [N]\nBP1,C2,5")
    assert (result.loads.keys(), result.notes_by_connection) == ({"id-C2"}, {})


@pytest.mark.parametrize("table", ["mark,x [m],y [m],N [N]\nC1,6,0,5", "guid,mark,N [N]\nplate-C1,C2,5"])
def test_a_row_that_contradicts_itself(tmp_path, table):
    assert assigned(tmp_path, table).notes_by_connection.keys() == {"id-C1", "id-C2"}


def test_a_mark_stands_in_for_a_global_id_that_changed(tmp_path):
    result = assigned(tmp_path, "guid,mark,N [N]\ngone,C2,5")
    assert result.loads.keys() == {"id-C2"}
    assert any('"gone" is not in the model' in message for message in sentences(result.notes))


def test_a_node_number_is_not_a_mark(tmp_path):
    table = "joint,N [N]\n7,5"
    assert "node 7 is not tied to a connection" in blocking(assigned(tmp_path, table))[0]
    assert assigned(tmp_path, table, columns={"connection": "joint"}).loads.keys() == {"id-C1"}
    assert blocking(assigned(tmp_path, table, skip_nodes=[7])) == ()


def test_matching_by_coordinates(tmp_path):
    result = assigned(tmp_path, POINTS + "6,0,-0.3,1\n0,0,4,1")
    assert result.loads.keys() == {"id-C2"}
    assert any("up to 300 mm" in message for message in sentences(result.notes))
    assert "no connection is within 500 mm of (0, 0, 4000) mm" in blocking(result)[0]
    assert not assigned(tmp_path, POINTS + "6,0,-0.3,1", match_distance="0.2 m").loads


def test_a_point_between_two_connections_is_ambiguous(tmp_path):
    pair = (connection("A"), connection("B", (400, 0, 0)))
    assert assigned(tmp_path, POINTS + "0.18,0,0,1", connections=pair).notes_by_connection.keys() == {"id-A", "id-B"}
    assert assigned(tmp_path, POINTS + "0.02,0,0,1", connections=pair).loads.keys() == {"id-A"}


def test_two_nodes_on_one_plate_are_not_checked_apart(tmp_path):
    assert "loads.several_nodes" in doubts(assigned(tmp_path, POINTS + "0,0,0,1\n0.1,0,0,1"), "C1")


@pytest.mark.parametrize(("forces", "sign"), [("actions", 1), ("reactions", -1)])
def test_model_axes_turn_into_connection_axes(tmp_path, forces, sign):
    """On the wall, z is the model's -y and y is its z."""
    result = assigned(tmp_path, "mark,case,Fx,Fy,Fz,Mx,My,Mz\nW1,a,1,2,3,4,5,6", "si", forces=forces)
    assert actions(result, "W1") == {"a": tuple(sign * value for value in (-2, 1, 3, 4, 6, -5))}


def test_the_tables_own_axes(tmp_path):
    """Its y is up and its x is the model's y, so its z is the model's x."""
    table = "case,x,z,Fx,Fy,Fz\na,-2,5,1,2,3"
    settings = {"up": "y", "rotation": 90, "origin": [1, 2, 0], "length_unit": "m", "forces": "actions"}
    assert actions(assigned(tmp_path, table, "si", **settings), "C2") == {"a": (2, 3, 1, 0, 0, 0)}


def test_forces_does_not_change_connection_axes(tmp_path):
    assert actions(assigned(tmp_path, "mark,N [N]\nC1,5", forces="reactions"))["row 2"][0] == 5


@pytest.mark.parametrize(("units", "newtons"), [("si", 2000), ("us", 8896.443)])
def test_the_template_reads_back(tmp_path, units, newtons):
    odd = replace(connection("柱", marks=('=HYPERLINK("x")',)), id="-id", name="a;=1+1,\n@b")
    content = template([*SITE, odd], units)
    blank = assigned(tmp_path, content, connections=[*SITE, odd])
    assert (blank.loads, blocking(blank)) == ({}, ())
    rows = list(csv.reader(io.StringIO(content.decode("utf-8-sig"))))
    assert not any(part.startswith(tuple("=+-@")) for row in rows for cell in row for part in cell.split(";"))
    filled = io.StringIO()
    csv.writer(filled).writerows([rows[0], *([*row[:4], "2", *row[5:]] for row in rows[1:])])
    result = assigned(tmp_path, filled.getvalue(), connections=[*SITE, odd])
    assert ([round(load.N, 3) for (load,) in result.loads.values()], result.notes_by_connection) == ([newtons] * 4, {})


def test_settings():
    raw = {"forces": "Reactions", "match_distance": 2, "origin": ["1 m", 0, -1], "cases": {"DEAD": "d"}}
    expected = TableSettings(forces="reactions", match_distance=50.8, origin=(1000, 0, -25.4), cases={"DEAD": "D"})
    assert table_settings(raw, "us") == expected


@pytest.mark.parametrize(
    ("name", "value", "cause"),
    [
        ("force_units", "kN", 'did you mean "force_unit"'),
        ("forces", "reaction", 'did you mean "reactions"'),
        ("force_unit", "kN m", "not such a unit"),
        ("match_distance", 5, "has no unit"),
        ("match_distance", "-5 mm", "not be negative"),
        ("origin", [0, 0], "three coordinates"),
        ("columns", {"Fq": "a"}, 'unknown value "Fq"'),
        ("cases", ["D"], "must be a table"),
        ("encoding", "rot13", "not an encoding"),
        ("model_reactions", "never", "true or false"),
        ("sheet", 1.5, "must be text"),
    ],
)
def test_a_bad_setting_is_named(name, value, cause):
    with pytest.raises(InputError, match=rf"load_table\.{name}: .*{cause}"):
        table_settings({name: value})
