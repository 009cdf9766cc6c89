"""A word that bears on a unit, a sign or an axis is used, or keeps the run from passing."""

import io

import openpyxl
import pytest
from openpyxl.comments import Comment

from anchor_bim.errors import InputError
from anchor_bim.readers.load_table import TableSettings
from anchor_bim.readers.load_table.parse.asking import likely_settings
from tests.readers.load_table.site import actions, assigned, doubts, workbook

BARE = "mark,case,N,Vx\nC1,U,50,8\n"
LOCAL = "mark,case,N [kN],Vx [kN]\nC1,U,50,8\n"
REACTIONS = "Reactions\nmark,case,Fx [kN],Fy [kN],Fz [kN]\nC1,U,1,2,50\n"
NODES = {"1": "C1", "2": "C2"}


def edited(rows, change):
    book = openpyxl.load_workbook(io.BytesIO(workbook(Loads=rows)))
    change(book["Loads"])
    book.save(buffer := io.BytesIO())
    return buffer.getvalue()


@pytest.mark.parametrize(
    "table",
    [
        BARE + "\nAll forces in kN\n",
        BARE + "Note:,loads are in kilonewtons\n",
        BARE + "(kN)\n",
        BARE + '"Alle Kräfte in kN, Momente in kNm"\n',
        "mark,case,N,Vx,Unit\nC1,U,50,8,kN\n",
        "mark,case,N,Vx,Comment\nC1,U,50,8,values in kN\n",
        "mark  case   N  Vx\nC1    U     50   8\n\nForces in kN\n",
        "mark,case,Axial (N) (kN),Shear (Vx) (factored) (kN)\nC1,U,50,8\n",
        workbook(Loads=[["mark", "case", "N", "Vx"], ["C1", "U", 50, 8]], Notes=[["All loads are in kN."]]),
        edited(
            [["mark", "case", "N", "Vx"], ["C1", "U", 50, 8]],
            lambda sheet: setattr(sheet["C1"], "comment", Comment("Forces in kN", "")),
        ),
    ],
    ids=range(10),
)
def test_a_unit_anywhere_in_the_file_beats_the_projects_system(tmp_path, table):
    given = assigned(tmp_path, table, "si")
    assert (actions(given)["U"][:2], doubts(given)) == ((50e3, 8e3), set())


@pytest.mark.parametrize(
    ("shown", "newtons"),
    [('0.0 "kN"', 1234), ("0.00\\ \\k\\N", 1234), ('#,##0.0," kN";-0', 1.234), ('0" [kN]"', 1234), ('"N"0', 1.234)],
)
def test_a_unit_in_the_format_of_a_cell(tmp_path, shown, newtons):
    table = edited(
        [["mark", "case", "N"], ["C1", "U", 1.234]], lambda sheet: setattr(sheet["C2"], "number_format", shown)
    )
    assert actions(assigned(tmp_path, table, "si", decimal=","))["U"][0] == newtons


def test_merged_cells_stand_in_each_of_their_rows(tmp_path):
    def merge(sheet):
        for cells in ("A2:A3", "C2:C3", "D2:D3"):
            sheet.merge_cells(cells)
        sheet["A1048576"].number_format = "0.0"

    rows = [["mark", "case", "N [kN]", "type", "Vx [kN]"], ["C1", "X", 130, "W", 1], [None, "Y", None, None, 2]]
    loads = assigned(tmp_path, edited(rows, merge)).loads["id-C1"]
    assert [(load.N, load.type, load.Vx) for load in loads] == [(130e3, "W", 1e3), (130e3, "W", 2e3)]


def test_a_number_merged_over_two_loads_is_refused(tmp_path):
    table = edited([["mark", "Vx [kN]", "Vy [kN]"], ["C1", 9]], lambda sheet: sheet.merge_cells("B2:C2"))
    with pytest.raises(InputError, match=r"row 2.*Vy.*merged"):
        assigned(tmp_path, table)


@pytest.mark.parametrize(
    ("table", "code", "answer"),
    [
        (LOCAL + "All loads in kips", "other_unit", {"force_unit": "kN"}),
        ("mark,N [kN],Unit\nC1,5,kip\n", "other_unit", None),
        (LOCAL + "Values x 1000", "scaled", None),
        (LOCAL + "Loads are per anchor", "scaled", None),
        (LOCAL + "Shears are absolute values", "unsigned", {"envelopes": "rows"}),
        (LOCAL + "Shears are in global axes", "other_axes", {"parallel_axes": True}),
        ("Support reactions\n" + LOCAL, "reactions_or_actions", {"forces": "actions"}),
        (REACTIONS + "Forces in the local axes of each support", "other_axes", {"parallel_axes": True}),
        (REACTIONS.replace("Fz", "Fz'"), "other_axes", {"parallel_axes": True}),
        (REACTIONS + "Uplift is positive", "sign_wording", {"forces": "reactions", "up": "z"}),
        (REACTIONS + "Negative values indicate compression", "sign_wording", {"forces": "actions", "up": "z"}),
        (REACTIONS.replace("U,1,2,50", "1.2D+1.6L,1,2,-50"), "dead_uplift", {"dead_uplift": True}),
    ],
)
def test_a_word_that_the_reading_goes_against(tmp_path, table, code, answer):
    assert doubts(assigned(tmp_path, table)) == {f"loads.{code}"}
    if answer:
        assert doubts(assigned(tmp_path, table, **answer)) == set()


@pytest.mark.parametrize(
    "table",
    [
        LOCAL + "Includes a 5 kip crane load",
        LOCAL + "Tension is positive. Plates 300 x 1000 in the N wing",
        LOCAL + "Tension (+) compression (-)",
        LOCAL + "- Tension is positive",
        "Wind - uplift\n" + LOCAL,
        REACTIONS + "Fz positive upwards",
        "Reactions (tension positive)\n" + LOCAL,
        REACTIONS + "Negative values indicate uplift. Forces in global axes, in kN",
        REACTIONS + "Checked by the local authority",
        REACTIONS.replace("U,1,2,50", "0.9D+W,1,2,-50"),
    ],
)
def test_ordinary_notes_raise_no_doubt(tmp_path, table):
    assert doubts(assigned(tmp_path, table)) == set()


@pytest.mark.parametrize(
    "words",
    [
        "Compression is positive",
        "+ve = compression",
        "Uplift negative",
        "Druck positiv",
        "(+) compression, (-) tension",
        "Minus sign denotes tension",
        "Axial: + compression / - tension",
    ],
)
def test_a_footnote_on_the_sign_of_n(tmp_path, words):
    with pytest.raises(InputError, match="N is positive in tension"):
        assigned(tmp_path, f'{LOCAL}"{words}"')
    assert actions(assigned(tmp_path, f'{LOCAL}"{words}"', columns={"N": "-N"}))["U"][0] == -50e3


@pytest.mark.parametrize("words", ["Y is vertical", "Y-axis up", "Vertical axis: Y"])
def test_a_footnote_on_the_upward_axis(tmp_path, words):
    assert actions(assigned(tmp_path, REACTIONS + words))["U"][0] == -2e3


def test_fem_design_is_asked_for_its_sign_and_axes(tmp_path):
    table = (
        "Point support group, Reactions\nID\tNode\tFz'\tFr\tMr\tComb.\n\t\t[kN]\t[kN]\t[kNm]\nS.1\t1\t400\t400\t0\tU\n"
    )
    with pytest.raises(InputError, match="FEM-Design lists the forces on the supports"):
        assigned(tmp_path, table, nodes=NODES)
    given = assigned(tmp_path, table, nodes=NODES, forces="actions", parallel_axes=True)
    assert (actions(given)["U"][0], doubts(given)) == (400e3, set())


def test_only_the_joint_with_local_axes_is_doubted(tmp_path):
    axes = [["TABLE: Joint Local Axes Assignments 1 - Typical"], ["Joint", "AngleA", "AngleB"], [1, 0, 0], [2, 0, 90]]
    forces = [
        ["TABLE: Joint Reactions"],
        ["Joint", "OutputCase", "F3"],
        ["Text", "Text", "KN"],
        [1, "U", 5],
        [2, "U", 5],
    ]
    given = assigned(tmp_path, workbook(Jt_Loc_Ax_1=axes, Joint_Reactions=forces), nodes=NODES)
    assert (doubts(given), doubts(given, "C2")) == (set(), {"loads.local_axes"})


def test_a_summary_of_extremes_passes_nothing(tmp_path):
    table = "Reactions\n,Node,Case,Fz [kN]\nMax Fz,1,U1,9\nMin Fz,2,U2,-4\n"
    assert doubts(assigned(tmp_path, table, nodes=NODES, partial_cases=True)) == {"loads.summary"}
    each_node = table + "Min Fz,1,U2,-3\nMax Fz,2,U1,8\n"
    assert doubts(assigned(tmp_path, each_node, nodes=NODES)) == set()


@pytest.mark.parametrize("name", ["11 (C) (CQC)", "EQ SRSS"])
def test_a_quadratic_combination_has_both_signs(tmp_path, name):
    given = assigned(tmp_path, f"Reactions\nmark,case,Fz [kN]\nC1,{name},400\n")
    assert sorted((load.N, load.enveloped) for load in given.loads["id-C1"]) == [(-400e3, True), (400e3, True)]


@pytest.mark.parametrize(("x", "unit"), [(10.5, "m"), (10500, "mm")])
def test_the_likely_unit_of_coordinates(tmp_path, x, unit):
    (path := tmp_path / "t.csv").write_text(f"x,y,N [kN]\n0,0,1\n{x},0,1\n")
    assert likely_settings([path], TableSettings()) == {"length_unit": unit}


@pytest.mark.parametrize(
    "table",
    [
        *(BARE + words for words in ("Krachten in kN", "单位: kN", "NB: kips", "Loads in k")),
        BARE.replace(",U,", ",U (kN),"),
        workbook(Loads_kN=[["mark", "N"], ["C1", 50]]),
    ],
    ids=range(6),
)
def test_a_unit_in_passing_is_asked_about(tmp_path, table):
    with pytest.raises(InputError, match="set force_unit"):
        assigned(tmp_path, table, "si")


def test_a_table_that_calls_its_loads_unfactored(tmp_path):
    assert doubts(assigned(tmp_path, LOCAL + "All loads are unfactored")) == {"loads.unfactored"}
    assert assigned(tmp_path, "Service loads\n" + LOCAL.replace("U", "D+L")).loads["id-C1"][0].level == "service"
    assert not doubts(assigned(tmp_path, "Service loads\n" + LOCAL, level="service"))
