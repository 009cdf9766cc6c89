"""Other versions and languages of the programs' tables. The structure pulls C1 up by 30 kN and along +x by 5 kN."""

import pytest

from anchor_bim.errors import InputError
from anchor_bim.readers.load_table import TableSettings
from anchor_bim.readers.load_table.parse.asking import likely_settings
from tests.readers.load_table.site import actions, assigned, blocking, doubts, workbook

LOAD = (30e3, 5e3, 0, 0, 0, 0)
RFEM = {"forces": "actions", "up": "-z"}


@pytest.mark.parametrize(("row", "key"), [("1.0", "1"), ("1", "1.0"), ("1.00", "1.0")])
def test_a_whole_node_number_may_have_a_decimal(tmp_path, row, key):
    table = f"Reactions\nNode,Case,Fx [kN],Fz [kN]\n{row},U,-5,-30\n2.0,U,0,1\n1.000,U,0,1\n1.10,U,0,1\n"
    given = assigned(tmp_path, table, nodes={key: "C1"}, skip_nodes=["2"])
    assert [each.outcome for each in given.readings[0].supports] == ["paired", "skipped", "unmatched", "unmatched"]
    assert (actions(given), given.notes_by_connection) == ({"U": LOAD}, {})


def test_such_a_node_finds_its_coordinates(tmp_path):
    reactions = [["Node", "Case", "Fx [kN]", "Fz [kN]"], ["1.0", "U", -5, -30]]
    nodes = [["Node", "X [m]", "Y [m]", "Z [m]"], [1, 0, 0, 0]]
    assert actions(assigned(tmp_path, workbook(Reactions=reactions, Nodes=nodes))) == {"U": LOAD}


def titled(name, header, units, *rows):
    header = header.split(",")
    return {name[:31]: [[f"TABLE:  {name}"], header, [None] * (len(header) - len(units)) + units, *rows]}


def test_etabs_with_all_its_results(tmp_path):
    case = "Output Case,Case Type,Step Type,Step Number"
    joint, at, metres = f"Story,Label,Unique Name,{case}", ["Base", 1, 41], ["m"] * 3
    combination, kn = ["U", "Combination", None, None], ["kN", "kN"]
    reactions = ([*at, "Modal", "LinModEigen", "Mode", 1, 9, 9], [*at, *combination, -5, -30])
    sheets = {
        **titled("Integrated Wall Reactions", f"Story,WallBay,UniqueName,{case},FX,FZ", kn, [*at, *combination, 9, 9]),
        **titled("Joint Design Reactions", f"{joint},FX,FZ", kn, reactions[1]),
        **titled("Joint Displacements", f"{joint},Uz,Rx", ["mm", "rad"], [*at, *combination, 1, 0.1]),
        **titled("Joint Reactions", f"{joint},FX,FZ", kn, *reactions),
        **titled("Modal Direction Factors", "Case,Mode,UX,RZ", [], ["Modal", 1, 1, 0]),
        **titled("Story Drifts", f"Story,{case},Label,X,Y,Z", metres, ["Roof", *combination, 1, 0, 0, 9]),
        **titled("Story Forces", f"Story,{case},P,VX,MX", [*kn, "kN-m"], ["Roof", *combination, 1, 1, 1]),
    }
    points = "Story,Element Name,Object Type,Object Label,Object Name,Global X,Global Y,Global Z"
    listing = titled("Objects and Elements - Joints", points, metres, ["Base", 41, "Joint", 1, 41, 0, 0, 0])
    given = assigned(tmp_path, workbook(**sheets, **listing))
    assert (actions(given), given.notes_by_connection, blocking(given)) == ({"U": LOAD}, {}, ())
    assert assigned(tmp_path, workbook(**sheets)).readings[0].supports[0].position is None


def test_etabs_9_as_printed(tmp_path):
    text = """ ETABS v9.7.4  File:HALL  Units:KN-m  March 3, 2011 9:15  PAGE 1

 S U P P O R T   R E A C T I O N S

 STORY     POINT  LOAD            FX        FY        FZ        MX        MY        MZ

 BASE      1      COMB1        -5.00      0.00    -30.00     0.000     0.000     0.000
 Summation 0, 0, Base  COMB1   -5.00      0.00    -30.00     0.000     0.000     0.000
"""
    given = assigned(tmp_path, text, nodes={"1": "C1"})
    assert (actions(given), blocking(given)) == ({"COMB1": LOAD}, ())


def test_rfem_5_in_german_with_a_result_combination_and_its_nodes(tmp_path):
    nodes = [
        ["Knoten", None, "Bezugs-", "Koordinaten-", "Knotenkoordinaten"],
        ["Nr.", "Knotentyp", "Knoten", "System", "X [m]", "Y [m]", "Z [m]", "Kommentar"],
        [7, "Standard", 0, "Kartesisch", 0, 0, 0, "Gelagert"],
        [8, "Standard", 0, "Kartesisch", 0, 0, -4],
    ]
    forces = [
        ["Knoten", None, None, "Lagerkräfte [kN]", None, None, "Zugehörige"],
        ["Nr.", "EK", None, "PX'", "PY'", "PZ'", "Lastfälle"],
        [7, "EK1", "Max PZ'", 0, 0, 40, "LK 1"],
        [None, None, "Min PZ'", 5, 0, -30, "LK 2"],
    ]
    given = assigned(tmp_path, workbook(**{"1.1 Knoten": nodes, "EK1 - 4.1 Knoten - Lagerkräfte": forces}), **RFEM)
    assert (sorted(actions(given).values()), given.notes_by_connection) == ([(-40e3, 0, 0, 0, 0, 0), LOAD], {})


@pytest.mark.parametrize(("header", "is_local"), [("PX';PY';PZ'", True), ("Px;Py;Pz", True), ("PX;PY;PZ", False)])
def test_rfem_forces_in_the_axes_of_a_rotated_support_pass_nothing(tmp_path, header, is_local):
    table = f"Node;;Support Forces [kN];;;\nNo.;;{header};\n7*;CO1;5,00;0,00;-30,00;ΦZ = 30,00 °\n"
    given = assigned(tmp_path, table, nodes={"7": "C1"}, **RFEM)
    assert (actions(given), "loads.local_axes" in doubts(given)) == ({"CO1": LOAD}, is_local)


def test_rfem_whose_moments_stand_beside_a_case_named_only_by_the_sheet(tmp_path):
    rows = [["Node", "Support Forces [kN]"], ["No.", "PX", "PY", "PZ"], [7, 5, 0, -30], ["Σ Forces", 5, 0, -30]]
    given = assigned(tmp_path, workbook(**{"CO3 - 4.1 Nodes - Support Force": rows}), nodes={"7": "C1"}, **RFEM)
    assert (actions(given), blocking(given)) == ({"CO3": LOAD}, ())


@pytest.mark.parametrize("first", ["Noeud/Cas", "Węzeł/Przypadek", "Nó/Caso", "Nodo/Cond.", "Knoten/Lastfall"])
def test_robot_in_other_languages_and_in_tonnes(tmp_path, first):
    table = f"{first};FX [T];FZ [T];MY [Tm]\n7/ELU+;0,0;2,0;0,0\n7/ELU-;0,0;-1,0;0,0\n"
    loads = actions(assigned(tmp_path, table, forces="reactions", nodes={"7": "C1"}))
    assert sorted(load[0] for load in loads.values()) == [-19613.3, 9806.65]


def test_robot_with_the_names_of_its_cases_and_all_its_sums(tmp_path):
    table = "Node/Case\tFX (kN)\tFZ (kN)\tCase name\n7/ 3 (C)\t-5.00\t-30.00\t0.9G+1.5W\n\nCase 3 (C)\t0.9G+1.5W\n"
    table += "".join(f"{name}\t-5.00\t-30.00\n" for name in ("Sum of val.", "Sum of reac.", "Sum of forc."))
    table += "\nCase 4 (C)\tG/2\nSum of val.\t0.00\t1.00\n"
    given = assigned(tmp_path, table, forces="reactions", nodes={"7": "C1"})
    assert (actions(given), blocking(given)) == ({"3 (C)": LOAD}, ())


@pytest.mark.parametrize(
    ("table", "forces"),
    [
        ("Node/Case,FZ (kN)\n1/ 3 (C),-30\n1/ 4 (C),-20\n", "reactions"),
        ("Node,Case,Fz [kN]\n1,U1,-30\n", "reactions"),
        ("Node,Case,Fz [kN]\n1,U1,-30\n1,U2,-20\n", "actions"),
    ],
)
def test_uplift_alone_is_not_offered_as_weight(tmp_path, table, forces):
    (path := tmp_path / "table.csv").write_text(table)
    assert likely_settings([path], TableSettings()) == {"forces": forces}


def saf(nodes="N1; N2", support=(), **more):
    axes = [f"Coordinate {axis} [ft]" for axis in "XYZ"]
    forces = ["N [kip]", "Vy [kip]", "Vz [kip]", "Mx [kipft]", "My [kipft]", "Mz [kipft]"]
    ends = [["B1", "Load combination", "CO1", at, 2, 0, 0, 0, 0, 0] for at in (0, 10)]
    return workbook(
        Model=[["Global coordinate system", "Z vertical"]],
        StructuralPointConnection=[["Name", *axes], ["N1", 0, 0, 0], ["N2", 0, 0, 10], ["M", 0, 0, 4], ["K", 1, 0, 4]],
        StructuralPointSupport=[["Name", "Node", "Member"], ["Sn1", "N1"], support],
        StructuralCurveMember=[["Name", "Nodes", "LCS", *axes], ["B1", nodes, "y by vector", 0, 1, 0]],
        ResultInternalForce1D=[["Member", "Result for", "Load combination", "Section at [ft]", *forces], *ends],
        **more,
    )


@pytest.mark.parametrize("nodes", ["N1; M; N2", "N2; M; N1"])
def test_saf_in_us_units_with_a_straight_member_of_several_segments(tmp_path, nodes):
    assert [load[0] for load in actions(assigned(tmp_path, saf(nodes))).values()] == [8896.443]
    with pytest.raises(InputError, match="not one straight member"):
        assigned(tmp_path, saf(nodes.replace("M", "K")))


@pytest.mark.parametrize(
    ("more", "cause"),
    [
        ({"support": ["Sb1", None, "B1"]}, '"Sb1" are not in a node'),
        ({"RelConnectsRigidLink": [["Name", "Nodes"], ["RL1", "N1; K"]]}, "rigid links"),
        ({"StructuralPointAction": [["Name", "Reference node"], ["F1", "N1"]]}, 'point loads also act on "N1"'),
    ],
)
def test_saf_forces_that_do_not_come_through_a_members_end_are_named(tmp_path, more, cause):
    assert cause in assigned(tmp_path, saf(**more)).notes_by_connection["id-C1"][0].text
