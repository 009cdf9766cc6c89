"""The layouts of analysis programs. In each, the structure pulls C1 up by 30 kN and pushes it along +x by 5 kN."""

import pytest

from anchor_bim.checks.data.wording import sentences
from anchor_bim.errors import InputError
from tests.helpers import codes
from tests.readers.load_table.site import actions, assigned, blocking, doubts, workbook

LOAD = (30e3, 5e3, 0, 0, 2e6, 0)
CSI = """TABLE:  Joint Reactions
Joint,OutputCase,CaseType,StepType,F1,F2,F3,M1,M2,M3
Text,Text,Text,Text,KN,KN,KN,KN-m,KN-m,KN-m
"""
STAAD = """   67. PRINT SUPPORT REACTION ALL

   SUPPORT REACTIONS -UNIT KN   METE    STRUCTURE TYPE = SPACE
   -----------------

 JOINT  LOAD   FORCE-X   FORCE-Y   FORCE-Z     MOM-X     MOM-Y     MOM Z

     12  101      0.00     40.00      0.00      0.00      0.00      0.00
\f      STAAD SPACE                                  -- PAGE NO.    5

   SUPPORT REACTIONS -UNIT KN   METE    STRUCTURE TYPE = SPACE
   -----------------
 JOINT  LOAD   FORCE-X   FORCE-Y   FORCE-Z     MOM-X     MOM-Y     MOM Z
         102     -5.00    -30.00      0.00      0.00      0.00      2.00

 ************** END OF LATEST ANALYSIS RESULT **************
 MEMBER  LOAD  JT    AXIAL   SHEAR-Y  SHEAR-Z   TORSION     MOM-Y      MOM-Z
      1  101     9.00      9.00      9.00      9.00      9.00      9.00
"""
RFEM = """Node;;Support Forces [kN];;;Support Moments [kNm];;
No.;;PX;PY;PZ;MX;MY;MZ
12;CO1;0,00;0,00;40,00;0,00;0,00;0,00
;CO2;5,00;0,00;-30,00;0,00;-2,00;0,00
Σ Supp.;CO2;5,00;0,00;-30,00;;;
"""


def test_sap2000_with_a_sheet_of_coordinates(tmp_path):
    reactions = [line.split(",") for line in CSI.splitlines()] + [
        [12, "ULS", "Combination", None, -5, 0, -30, 0, -2, 0]
    ]
    coordinates = [
        ["TABLE:  Joint Coordinates"],
        ["Joint", "CoordSys", "CoordType", "XorR", "Y", "Z", "SpecialJt", "GlobalX", "GlobalY", "GlobalZ"],
        ["Text", "Text", "Text", "m", "m", "m", "Yes/No", "m", "m", "m"],
        ["12", "GLOBAL", "Cartesian", 6, 0, 0, "No", 6, 0, 0],
    ]
    result = assigned(tmp_path, workbook(Joint_Coordinates=coordinates, Joint_Reactions=reactions))
    assert actions(result, "C2") == {"ULS": LOAD}
    assert not result.notes_by_connection


def test_etabs(tmp_path):
    table = """TABLE:  Joint Reactions
Story,Label,Unique Name,Output Case,Case Type,Step Type,FX,FY,FZ,MX,MY,MZ
,,,,,,tonf,tonf,tonf,tonf-m,tonf-m,tonf-m
Base,3,41,ULS,Combination,,0,0,-1,0,0,0"""
    assert actions(assigned(tmp_path, table, nodes={"41": "C1"})) == {"ULS": (9806.65, 0, 0, 0, 0, 0)}


def test_staad_output_file(tmp_path):
    result = assigned(tmp_path, STAAD, up="y", nodes={"12": "C1"})
    assert actions(result) == {"101": (-40e3, 0, 0, 0, 0, 0), "102": LOAD}
    with pytest.raises(InputError, match="line 14: the reactions have run together"):
        assigned(tmp_path, STAAD.replace("    -30.00", "**********"), up="y")


def test_a_grid_with_group_headers_and_continuation_rows(tmp_path):
    table = """\t\tHorizontal\tVertical\tHorizontal\tMoment
Node\tL/C\tFx kN\tFy kN\tFz kN\tMx kN-m\tMy kN-m\tMz kN-m
12\t101 DL+LL\t0.000\t40.000\t0.000\t0.000\t0.000\t0.000
\t102 DL+W\t-5.000\t-30.000\t0.000\t0.000\t0.000\t2.000"""
    assert actions(assigned(tmp_path, table, up="y", forces="reactions", nodes={"12": "C1"}))["102 DL+W"] == LOAD


def test_robot(tmp_path):
    table = """Node/Case;FX (kN);FY (kN);FZ (kN);MX (kNm);MY (kNm);MZ (kNm)
 12/    3 (C);-5,00;0,0;-30,00;0,0;-2,00;0,0

Case 3 (C);COMB1
Sum of val.;-5,00;0,0;-30,00;0,0;-2,00;0,0
Check val.;0,01;0,0;0,0;0,0;0,0;0,0
Precision;1e-15;1e-30""".encode("utf-16")
    result = assigned(tmp_path, table, forces="reactions", nodes={"12": "C1"})
    assert (actions(result), blocking(result), result.notes_by_connection) == ({"3 (C)": LOAD}, (), {})


def test_rfem(tmp_path):
    result = assigned(tmp_path, RFEM, forces="actions", up="-z", nodes={"12": "C1"})
    assert (actions(result), blocking(result)) == ({"CO1": (-40e3, 0, 0, 0, 0, 0), "CO2": LOAD}, ())


@pytest.mark.parametrize(
    ("table", "settings", "cause"),
    [
        (STAAD, {}, "points up"),
        (RFEM, {"forces": "actions"}, "points up"),
        ("Support Reactions\n" + RFEM, {}, "RFEM or RSTAB lists"),
    ],
    ids=range(3),
)
def test_a_programs_own_convention_is_asked_for(tmp_path, table, settings, cause):
    with pytest.raises(InputError, match=cause):
        assigned(tmp_path, table, **settings)


def test_load_cases_alone_are_not_combinations(tmp_path):
    table = (
        CSI + "C1,DEAD,LinStatic,,0,0,10,0,0,0\nC1,WIND,LinStatic,,0,0,-30,0,0,0\nC1,MODAL,LinModal,Mode,9,9,9,9,9,9"
    )
    result = assigned(tmp_path, table)
    assert actions(result).keys() == {"DEAD", "WIND"}
    assert "loads.unfactored" in doubts(result, "C1")
    assert (
        '"WIND" are unfactored' in assigned(tmp_path, table, cases={"dead": "D"}).notes_by_connection["id-C1"][0].text
    )
    typed = assigned(tmp_path, table, cases={"dead": "D", "W*": "W"})
    assert ([load.type for load in typed.loads["id-C1"]], typed.notes_by_connection) == (["D", "W"], {})


def test_load_cases_beside_combinations_are_checked_and_named(tmp_path):
    table = CSI + "C1,WIND,LinStatic,,0,0,-30,0,0,0\nC1,0.9D+E,Combination,,0,0,-21,0,0,0"
    result = assigned(tmp_path, table)
    assert (len(actions(result)), result.notes_by_connection) == (2, {})
    assert any('without load factors: "WIND"' in message for message in sentences(result.notes))
    (load,) = assigned(tmp_path, table, cases={"WIND": "skip"}, seismic_cases=["*+E"], level="factored").loads["id-C1"]
    assert (load.name, load.seismic, load.level) == ("0.9D+E", True, "factored")
    assert '"EQ*"' in blocking(assigned(tmp_path, table, seismic_cases=["EQ*"]))[0]


def test_an_envelope_is_checked_at_its_corners(tmp_path):
    table = CSI + "C1,ENV,Combination,Max,8,0,50,0,0,0\nC1,ENV,Combination,Min,-1,0,-30,0,0,0"
    assert {load[:2] for load in actions(assigned(tmp_path, table)).values()} == {
        (N, Vx) for N in (-50e3, 30e3) for Vx in (-8e3, 1e3)
    }
    assert actions(assigned(tmp_path, table, envelopes="rows")).keys() == {"ENV Max", "ENV Min"}
    assert "loads.repeated_type" in doubts(assigned(tmp_path, table, cases={"ENV": "L"}), "C1")


def test_half_an_envelope_is_named(tmp_path):
    table = CSI + "C1,ENV,Combination,Max,8,0,50,0,0,0"
    assert "loads.half_envelope" in doubts(assigned(tmp_path, table), "C1")
    accepted = assigned(tmp_path, table, envelopes="rows")
    assert (accepted.notes_by_connection, ("loads.half_envelope" in codes(accepted))) == ({}, True)


def test_a_response_spectrum_acts_both_ways(tmp_path):
    result = assigned(tmp_path, CSI + "C1,EQ,LinRespSpec,Max,0,0,30,0,0,0", cases={"EQ": "E"})
    assert {load.N for load in result.loads["id-C1"]} == {30e3, -30e3}
