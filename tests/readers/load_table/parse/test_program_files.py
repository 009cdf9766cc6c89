"""Whole files in the layouts of analysis programs. In each, the structure pulls C1 up by 30 kN and along +x by 5 kN."""

import pytest

from anchor_bim.errors import InputError
from anchor_bim.readers.load_table import TableSettings
from anchor_bim.readers.load_table.parse.asking import likely_settings
from tests.readers.load_table.site import actions, assigned, blocking, doubts, workbook

LOAD = (30e3, 5e3, 0, 0, 0, 0)
ANL = """\x02                                        PAGE NO.    1
     1. STAAD SPACE \x81\xe9
     2. UNIT FEET KIP
     3. UNIT METER KN
     4. JOINT COORDINATES
     5. 1 0 0 0; 2 3 0 0
     6. REPEAT ALL 1 3 0 0
     7. MEMBER INCIDENCES
     8. 1 1 2
     9. LOAD 1 LOADTYPE DEAD  TITLE OWN
    10. LOAD 2 LOADTYPE SEISMIC  TITLE EQX
    11. LOAD COMB 3 UPLIFT
    12. 1 0.9 2 1.0
    13. PRINT SUPPORT REACTION
\x03SUPPORT  REACTION\x05
   SUPPORT REACTIONS -UNIT KN   METE    STRUCTURE TYPE = SPACE
 JOINT  LOAD   FORCE-X   FORCE-Y   FORCE-Z     MOM-X     MOM-Y     MOM Z
      1    1      0.00     10.00      0.00      0.00      0.00      0.00
           2     -5.00    -39.00      0.00      0.00      0.00      0.00
           3     -5.00    -30.00      0.00      0.00      0.00      0.00
      4    1      0.00     15.00      0.00      0.00      0.00      0.00
           3      0.00-123456.00      0.00      0.00      0.00      0.00
   ************** END OF LATEST ANALYSIS RESULT **************
"""
ETABS = [
    ["TABLE:  Joint Reactions"],
    ["Story", "Label", "Unique Name", "Output Case", "Case Type", "FX", "FY", "FZ"],
    [None, None, None, None, None, "kN", "kN", "kN"],
    ["Base", 2, 1, "U1", "Combination", -5, 0, -30],
    ["Base", 1, 2, "U1", "Combination", 0, 0, 80],
]
BASE_REACTIONS = [
    ["TABLE:  Base Reactions"],
    ["Output Case", "Case Type", "FX", "FY", "FZ", "X", "Y", "Z"],
    [None, None, "kN", "kN", "kN", "m", "m", "m"],
    ["U1", "Combination", -5, 0, 50, 0, 0, 0],
]
RFEM = [["Node", None, "Support Forces [kN]"], ["No.", None, "PX", "PY", "PZ", "Node Comment"]]


def left_out(assignment):
    return {each.reason: each.rows for each in assignment.readings[0].left_out}


@pytest.mark.parametrize("encoding", ["latin-1", "utf-8", "utf-16"])
def test_staad_gives_its_own_axis_joints_and_cases(tmp_path, encoding):
    given = assigned(tmp_path, ANL.encode(encoding))
    assert (actions(given)["3"], actions(given, "C2")["3"][0]) == (LOAD, 123_456e3)
    (reading,) = given.readings
    assert (reading.program, reading.up, reading.forces, reading.rows_used) == ("STAAD.Pro", "y", "reactions", 5)
    assert (reading.sums[0].downward, reading.sums[0].dead) == (25e3, True)
    assert [load.label for load in given.loads["id-C1"]][1] == "2 EQX"


def test_no_row_of_staad_is_passed_over(tmp_path):
    assert actions(assigned(tmp_path, ANL.replace("   -5.00", "\u00a0 -5.00")))["3"] == LOAD
    with pytest.raises(InputError, match="line 19: cannot read this row"):
        assigned(tmp_path, ANL.replace("-39.00", "-39.00 <"))


def test_staad_without_reactions_names_the_command(tmp_path):
    with pytest.raises(InputError, match="PRINT SUPPORT REACTION"):
        assigned(tmp_path, ANL[: ANL.index("    13.")])


@pytest.mark.parametrize(
    "listing",
    [
        [
            ["Story", "Element Name", "Object Type", "Object Label", "Object Name", "Global X", "Global Y", "Global Z"],
            [None, None, None, None, None, "m", "m", "m"],
            ["Roof", "~1", "Shell", "F1", 1, 3, 3, 3],
            ["Base", 1, "Joint", 2, 1, 0, 0, 0],
            ["Base", 2, "Joint", 1, 2, 6, 0, 0],
        ],
        [
            ["Story", "Element Label", "Object Type", "Object Label", "Global X [m]", "Global Y [m]", "Global Z [m]"],
            ["Base", 1, "Joint", 2, 0, 0, 0],
            ["Base", 2, "Joint", 1, 6, 0, 0],
        ],
        [["UniqueName", "PointBay", "X [m]", "Y [m]", "Z [m]"], [1, 2, 0, 0, 0], [2, 1, 6, 0, 0]],
        [["Label", "X [m]", "Y [m]", "DZ Below"], [2, 0, 0, 0], [1, 6, 0, 0]],
    ],
    ids=["objects", "objects-2016", "connectivity", "labels-in-plan"],
)
def test_an_etabs_workbook_places_its_own_nodes(tmp_path, listing):
    given = assigned(tmp_path, workbook(Base_Reactions=BASE_REACTIONS, Joint_Reactions=ETABS, Points=listing))
    assert (actions(given), actions(given, "C2")["U1"][0]) == ({"U1": LOAD}, -80e3)
    assert (given.notes_by_connection, blocking(given), given.readings[0].other_sheets) == ({}, (), ("Base Reactions",))


def test_the_total_over_all_supports_is_not_taken_for_one(tmp_path):
    content = workbook(Base_Reactions=BASE_REACTIONS)
    assert "loads.not_reactions" in doubts(assigned(tmp_path, content), "C1")
    assert not assigned(tmp_path, content, sheet="*").notes_by_connection


def test_etabs_without_case_types(tmp_path):
    table = "Joint Reactions\nStory,Joint Label,Load Case/Combo,FZ kN\nBase,1,Dead,9\nBase,1,Modal 1,-900\n"
    given = assigned(tmp_path, table + 'Summation,"0, 0, Base",Dead,9\n', nodes={"1": "C1"})
    assert (list(actions(given)), left_out(given)) == (["Dead"], {"sums": 1, "mode shapes": 1})
    assert "loads.unfactored" in doubts(given, "C1")


def test_sap2000_text_in_columns_among_other_tables(tmp_path):
    text = """SAP2000 v16.1.1

Table:  Element Joint Forces - Frames

   Frame   Joint  OutputCase     CaseType       F1       F3
                                                KN       KN
      F1       1    0.9 D + W  Combination    1.000    1.000

Table:  Joint Reactions

   Joint   OutputCase     CaseType       F1       F3
                                         KN       KN

       1    0.9 D + W  Combination   -5.000  -30.000
"""
    assert actions(assigned(tmp_path, text, nodes={"1": "C1"})) == {"0.9 D + W": LOAD}


def test_sap2000_records_with_a_decimal_comma(tmp_path):
    text = """TABLE:  "PROGRAM CONTROL"
   ProgramName=SAP2000   CurrUnits="KN, m, C"
TABLE:  "JOINT COORDINATES"
   Joint=7   XorR=0,1   Y=0   Z=0   GlobalX=0,1   GlobalY=0   GlobalZ=0
TABLE:  "JOINT REACTIONS"
   Joint=7   OutputCase="U 1"   CaseType=Combination   F1=-0,5E+01 _
        F3=-30
END TABLE DATA
"""
    assert actions(assigned(tmp_path, text)) == {"U 1": LOAD}


def test_safe_point_loads_are_positive_downward(tmp_path):
    text = """TABLE:  "PROGRAM CONTROL"
   ProgramName="SAFE 2016"   CurrUnits="KN, m, C"
TABLE:  "OBJECT GEOMETRY - POINT COORDINATES"
   Point=9   GlobalX=0   GlobalY=0   GlobalZ=0   SpecialPt=Yes
TABLE:  "LOAD ASSIGNMENTS - POINT LOADS"
   Point=9   LoadPat=W   Fx=5   Fy=0   Fgrav=-30   XDim=0.5   YDim=0.5
   Point=9   LoadPat=Modal_MODE1   Fx=5   Fy=0   Fgrav=700   XDim=0.5   YDim=0.5
"""
    given = assigned(tmp_path, text)
    assert (actions(given), left_out(given), given.readings[0].program) == ({"W": LOAD}, {"mode shapes": 1}, "SAFE")
    assert "loads.unfactored" in doubts(given, "C1")


def test_safe_places_a_reaction_by_its_point_and_not_its_mesh_node(tmp_path):
    reactions = [["Node", "Point", "OutputCase", "Fx [kN]", "Fz [kN]"], [1, 2, "U1", -5, -30]]
    points = [["Point", "GlobalX [m]", "GlobalY [m]", "GlobalZ [m]"], [1, 6, 0, 0], [2, 0, 0, 0]]
    assert actions(assigned(tmp_path, workbook(Nodal_Reactions=reactions, Points=points))) == {"U1": LOAD}


def test_a_column_can_take_a_sign(tmp_path):
    table = "connection,case,Vx [kN],Axial [kN]\nC1,U1,5,-30\n"
    assert actions(assigned(tmp_path, table, columns={"N": "-Axial"})) == {"U1": LOAD}


@pytest.mark.parametrize(
    ("node", "case", "heading", "sides"),
    [("Node", "Load", "SUMMATION OF REACTION FORCES PRINTOUT", "max min"), ("节点", "荷载", "反力合力", "最大 最小")],
)
def test_midas_envelopes_spectra_and_sums(tmp_path, node, case, heading, sides):
    most, least = sides.split()
    table = (
        f"{node},{case},FX(kN),FZ(kN)\n1,ENV({most}),0,90\n1,ENV({least}),-5,-30\n1,QX(RS),0,30\n"
        f"{heading},,,\n,{case},FX(kN),FZ(kN)\n,QX(RS),0,999\n"
    )
    loads = actions(assigned(tmp_path, table, nodes={"1": "C1"}, forces="reactions"))
    assert (loads["ENV (min Fx, min Fz)"], loads["ENV (min Fx, max Fz)"][:2]) == (LOAD, (-90e3, 5e3))
    assert sorted(load[0] for name, load in loads.items() if "QX" in name) == [-30e3, 30e3]


@pytest.mark.parametrize(
    ("gravity", "reaction", "up"), [("0.0, -1.0, 0.0", "-30.0, 0.0", "y"), ("0.0, 0.0, -1.0", "0.0, -30.0", "z")]
)
def test_a_space_gass_text_file(tmp_path, gravity, reaction, up):
    text = f"""SPACE GASS Text File - Version 1420
UNITS LENGTH:m, SECTION:mm, FORCE:kN, MOMENT:kNm
NODES
   4,0.0  ,0.0  ,0.0
SELFWEIGHT
   1, {gravity}, 0
COMBINATIONS
   10, 1, 0.9
REACTIONS
   10, 4, -0.5E+01, {reaction}, 0.0, 0.0, 0.0
   10, 0, 5.0, 30.0, 0.0, 0.0, 0.0, 0.0
END
"""
    given = assigned(tmp_path, text)
    assert (actions(given), left_out(given), blocking(given)) == ({"10": LOAD}, {"sums": 1}, ())
    assert given.readings[0].up == up


def test_a_space_gass_report(tmp_path):
    text = """NODE REACTIONS (kN,kNm)
Load case 10 (Linear): Uplift
          X-Axis    Y-Axis    Z-Axis    X-Axis    Y-Axis    Z-Axis
  Node     Force     Force     Force    Moment    Moment    Moment
     4    -5.000   -30.000     0.000     0.000     0.000     0.000
  Load     5.000    30.000     0.000     0.000     0.000     0.000
"""
    assert actions(assigned(tmp_path, text, up="y", nodes={"4": "C1"})) == {"10": LOAD}
    with pytest.raises(InputError, match="line 5: expected a node"):
        assigned(tmp_path, text.replace("     4 ", "    4? "), up="y")


@pytest.mark.parametrize("header", ["X-Axis Force (kN),Y-Axis Force (kN)", "X [kN],Y [kN]"])
def test_other_headers_of_forces(tmp_path, header):
    table = f"Reactions\nNode,Load Case,{header}\n4,U1,-5,-30\n"
    assert actions(assigned(tmp_path, table, up="y", nodes={"4": "C1"})) == {"U1": LOAD}


def rfem_workbook(weight):
    own = [[None, "LC1 - Self-weight"], [1, None, 0, 0, weight], [], ["Sum of loads"], ["Σ", None, 0, 0, weight]]
    design = [[None, "DS1 - ULS"], [1, "PZ", 0, 0, 9 * weight, "CO1"], [None, None, 5, 0, -3 * weight, "CO2"]]
    extremes = [["Extremes", None, 5, 0, 90], [1, None, 0, 0, -30]]
    return workbook(LC1=[*RFEM, *own], DS1=[*RFEM, *design, *extremes])


def test_rfem_6_with_a_sheet_for_each_case(tmp_path):
    settings = {"forces": "actions", "nodes": {"1": "C1"}}
    given = assigned(tmp_path, rfem_workbook(10), up="-z", **settings)
    assert (len(actions(given)), actions(given)["DS1, PZ in CO2"], given.notes_by_connection) == (3, LOAD, {})
    assert "loads.dead_uplift" in doubts(assigned(tmp_path, rfem_workbook(10), up="z", **settings), "C1")


@pytest.mark.parametrize(("weight", "up"), [(10, "-z"), (-10, "z")])
def test_the_likely_settings_make_the_structure_press_down(tmp_path, weight, up):
    (path := tmp_path / "forces.xlsx").write_bytes(rfem_workbook(weight))
    assert likely_settings([path], TableSettings()) == {"forces": "actions", "up": up}


def saf(**more):
    nodes = [["Name", *(f"Coordinate {axis} [m]" for axis in "XYZ")], ["N1", 0, 0, 0], ["N2", 0, 0, 3]]
    return workbook(
        Model=[["Global coordinate system", "Z vertical"]],
        StructuralPointConnection=nodes,
        StructuralPointSupport=[["Name", "Node"], ["Sn1", "N1"]],
        **more,
    )


@pytest.mark.parametrize(("nodes", "section"), [("N1; N2", 0), ("N2; N1", 3)])
@pytest.mark.parametrize("member", ["Member", "1D member"])
def test_saf_takes_the_end_forces_of_the_members_at_a_support(tmp_path, nodes, section, member):
    axes = ["LCS", *(f"Coordinate {axis} [m]" for axis in "XYZ")]
    forces = ["N [kN]", "Vy [kN]", "Vz [kN]", "Mx [kNm]", "My [kNm]", "Mz [kNm]"]
    members = [["Name", "Nodes", *axes], ["B1", nodes, "y by vector", 0, 1, 0]]
    results = [
        [member, "Result for", "Load combination", "Section at [m]", *forces],
        ["B1", "Load combination", "CO1", section, 30, 0, 5, 0, 0, 0],
        ["B1", "Load combination", "CO1", 3 - section, 99, 0, 5, 0, 15, 0],
    ]
    given = assigned(tmp_path, saf(StructuralCurveMember=members, ResultInternalForce1D=results))
    assert sorted(actions(given).values()) == [(30e3, -5e3, 0, 0, 0, 0), LOAD]
    with pytest.raises(InputError, match="holds no forces at supports"):
        assigned(tmp_path, saf(StructuralCurveMember=members))


def test_saf_without_members_gives_its_point_loads(tmp_path):
    loads = [["Reference node", "Load case", "Direction", "Value [kN]"], ["N1", "W", "Z", 30], ["N1", "W", "X", 5]]
    assert actions(assigned(tmp_path, saf(StructuralPointAction=loads))) == {"W": LOAD}
