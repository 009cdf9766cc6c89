import io
import re
import zipfile

import pytest

from anchor_bim.checks.data.loads import Load
from anchor_bim.checks.data.wording import sentences
from anchor_bim.errors import InputError
from anchor_bim.readers.load_table.parse import cells
from anchor_bim.readers.load_table.reading import LeftOut
from tests.helpers import codes
from tests.readers.load_table.site import actions, assigned, blocking, workbook

CLEAN = "connection,case,N [kN],Vx [kN],My [kN m]\nC1,Böe,1234.5,-2,0.25\n"
EXPECTED = {"Böe": (1234500, -2000, 0, 0, 250000, 0)}


@pytest.mark.parametrize(
    "content",
    [
        CLEAN,
        CLEAN.encode("utf-8-sig"),
        CLEAN.encode("cp1252"),
        CLEAN.replace(",", "\t").replace("\n", "\r\n").encode("utf-16"),
        CLEAN.replace(",", ";").replace(".", ","),
        "sep=|\n" + CLEAN.replace(",", "|"),
        "Project 12, rev. B\nPlate loads in zone A,,\n\n" + CLEAN.replace("\n", ",,\n,,,\n\n") + "Checked by AB\n",
        CLEAN.replace("C1,", "C1,blank,,,\nconnection,case,N [kN],Vx [kN],My [kN m]\nC1,") + "Total,,1234.5,-2,0.25",
        ' MARK , Load Case , n (KN) , VX_kN , "My, kNm" \n c1 , Böe , "1,234.5" , (2) , .25',
        "GlobalId;Name;N;Vx;My\n;;[kN];kN;kN·m\nplate-C1;Böe;1.234,5;−2;2,5E-1",
        "name;combination;N kN;Vx in kN;My/kNm\nC1;Böe;1\u00a0234,50;2-;0,250",
        "id,case,N,Vx,My\nid-C1,Böe,1234.5 kN,-2000 N,250 N m",
        "Forces in kN and moments in kNm\nid,case,N,Vx,My\nid-C1,Böe,1234.5,-2,0.25",
        "Units: kN, m\nid,case,N,Vx,My\nid-C1,Böe,1234.5,-2,0.25",
        ",plate,case,N [kN] (tension +),Vx [kN],Vy,My [kN m],Checked by\n0,C1,Böe,1234.5,-2,0,0.25,AB",
        workbook(Notes=[["Read me"]], Loads=[[], ["Title"], *(line.split(",") for line in CLEAN.splitlines())]),
        workbook(
            Loads=[["mark", "case", "N", "Vx", "My"], [None, None, "kN", "kN", "kNm"], [7, "Böe", 1234.5, -2, 0.25]]
        ),
    ],
    ids=range(17),
)
def test_a_table_as_people_save_it(tmp_path, content):
    result = assigned(tmp_path, content)
    assert actions(result) == EXPECTED
    assert not blocking(result)
    assert not result.notes_by_connection


def test_every_key_of_a_load(tmp_path):
    table = """connection,name,N,Vx,Vy,Mx,My,Mz,N_sustained,seismic,earthquake_share,type,level,reversible
C1,a,1,2,3,4,5,6,0.5,TRUE,30%,,Factored,yes
C1,b,1,,,,,,,,,lr,,0"""
    assert tuple(assigned(tmp_path, table, "si").loads["id-C1"]) == (
        Load(
            "a",
            1,
            2,
            3,
            4,
            5,
            6,
            0.5,
            seismic=True,
            earthquake_share=0.3,
            level="factored",
            reversible=True,
            stated=frozenset({"seismic", "N_sustained"}),
        ),
        Load("b", 1, type="Lr"),
    )


@pytest.mark.parametrize(
    ("units", "settings", "expected"),
    [
        ("si", {}, (2, 3)),
        ("us", {}, (8.896, 338.954)),
        ("us", {"force_unit": "kN", "moment_unit": "kN cm"}, (2000, 30000)),
        (None, {"force_unit": "kN", "length_unit": "m"}, (2000, 3e6)),
    ],
)
def test_bare_numbers_take_the_projects_units(tmp_path, units, settings, expected):
    (load,) = actions(assigned(tmp_path, "mark,N,Mx\nC1,2,3", units, **settings)).values()
    assert (load[0], load[3]) == expected


@pytest.mark.parametrize("title", ["All loads in kN", "Loads (kN)", "kN throughout", "N is tension; units: kN"])
def test_a_unit_in_the_title_beats_the_projects(tmp_path, title):
    assert actions(assigned(tmp_path, f"{title}\nmark,N\nC1,2", "si"))["row 3"][0] == 2000


def test_blank_loads_are_no_load_but_zero_is_one(tmp_path):
    result = assigned(tmp_path, "mark,case,N [kN],seismic\nC1,a,,true\nC2,a,0,\nW1,a, - ,")
    assert {name: list(loads) for name, loads in result.loads.items()} == {"id-C2": [Load("a")]}
    assert result.readings[0].left_out == (LeftOut("no load is filled in", 2, ("row 2", "row 4")),)
    assert any('"Base C1", "Base W1"' in message for message in sentences(result.notes))


@pytest.mark.parametrize(("decimal", "newtons"), [(",", 12.5), (".", 12500)])
def test_the_project_settles_the_decimal_mark(tmp_path, decimal, newtons):
    assert actions(assigned(tmp_path, "mark;N [N]\nC1;12,500", decimal=decimal))["row 2"][0] == newtons


def test_a_mapping_an_ignored_column_and_a_code_page(tmp_path):
    table = "Опора;Сочетание;Отрыв (кН);Масса\nC1;РСУ;5;120".encode("cp1251")
    columns = {"connection": "Опора", "case": "сочетание", "N": "Отрыв"}
    result = assigned(tmp_path, table, columns=columns, ignore_columns=["Масса"], encoding="cp1251")
    assert actions(result) == {"РСУ": (5000, 0, 0, 0, 0, 0)}


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ("", "empty"),
        ("a,b\n1,2", "no header row names a load"),
        ("case,N [kN]\na,2", "no column says which connection"),
        ("mark,N [kN],Mx\nC1,2,3", 'column "Mx": the numbers have no unit'),
        ("mark,N [mm]\nC1,2", 'cannot read "mm" as a force unit'),
        ("mark,N [ton]\nC1,2", 'cannot read "ton"'),
        ("mark,N [kN]\n,kip\nC1,2", 'cannot read "kN or kip"'),
        ("mark,N (compression +)\nC1,2", "N is positive in tension"),
        ("Compression is positive\nmark,N\nC1,2", "N is positive in tension"),
        ("mark,N,Vz\nC1,2,3", 'column "Vz" is not known'),
        ("mark,N,Shear\nC1,2,3 kips", 'column "Shear" is not known'),
        ("mark,N,siesmic\nC1,2,yes", 'did you mean "seismic"'),
        ("mark,N,typ\nC1,2,W", 'did you mean "type"'),
        ("mark,,N\nC1,4,2", "column 2, which has no header"),
        ("mark,N\nC1,2,5", 'row 2: "5" is in a column that has no header'),
        ("mark,Load,Vx\nC1,20,3", 'column "Load" is not known'),
        ("mark,case,Anchor [kN],Vx\nC1,a,20,3", "is not known"),
        ("mark,X,Y,Z,Mx\nC1,1,2,3,4", "no force"),
        ("mark,N,N\nC1,2,3", "both give N"),
        ("mark,N,Fx\nC1,2,3", "connection axes .* model axes"),
        ("mark,Fz\nC1,2", "reactions .* or actions"),
        ("Reactions and actions\nmark,Fz\nC1,2", "reactions .* or actions"),
        ("mark;N\nC1;12.500", 'row 2, column "N": "12.500" may have a decimal mark or a thousands'),
        ('mark,N\nC1,"12,500"', "may have a decimal mark"),
        ("mark;N\nC1;1,5\nC2;2.5", "row 3.*does not fit the table's decimal mark"),
        *[
            (f"mark,N\n\nC1,{cell}", 'row 3, column "N"')
            for cell in ("nan", "1e999", "#REF!", "tbc", "1_0", "5 mm", "1-2")
        ],
        ("mark,N,N_sustained\nC1,2,-1", "must not be negative"),
        ("mark,N,seismic\nC1,2,maybe", '"maybe" is not one of true, false'),
        ('mark,case,N\nC1,"a,2\nC2,b,3', "quotation mark"),
        (b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1", "save it as .xlsx"),
        (workbook(Loads=[["mark", "N"], ["C1", 2]])[:-200], "damaged"),
        (workbook(Loads=[["mark", "N", "Vx"], ["C1", "=2*3", 1]]), "formula was not saved"),
        (workbook(A=[["mark", "N"]], B=[["mark", "N"]]), 'sheets "A", "B" all hold loads'),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_refused_with_the_cause(tmp_path, content, cause):
    with pytest.raises(InputError, match=rf"loads\.csv.*{cause}"):
        assigned(tmp_path, content, "si")


def test_title_and_project_must_agree_on_a_unit(tmp_path):
    with pytest.raises(InputError, match='table says "LB"'):
        assigned(tmp_path, "Checked by LB\nmark,N\nC1,2", force_unit="kip")


def test_names_are_one_printable_line_and_a_code_page_is_named(tmp_path):
    result = assigned(tmp_path, 'mark,case,N [N]\nC1,"\x1bBöe\u00a0a\nb",2'.encode("cp1252"))
    assert actions(result).keys() == {"Böe a b"}
    assert "input.code_page" in codes(result)


def test_no_unit_is_guessed(tmp_path):
    with pytest.raises(InputError, match="have no unit"):
        assigned(tmp_path, "mark,N\nC1,2")


def test_a_mapped_column_must_exist(tmp_path):
    with pytest.raises(InputError, match=r'no column "Upift" .did you mean "Uplift"'):
        assigned(tmp_path, "mark,Uplift,Vx\nC1,2,1", "si", columns={"N": "Upift"})


def test_the_project_chooses_the_sheet(tmp_path):
    book = workbook(Old=[["mark", "N"], ["C1", 1]], New=[["mark", "N"], ["C1", 2]])
    assert actions(assigned(tmp_path, book, "si", sheet="new"))["row 2"][0] == 2
    with pytest.raises(InputError, match='no sheet "Nev"'):
        assigned(tmp_path, book, "si", sheet="Nev")


def test_formulas_give_their_saved_values(tmp_path):
    """As Excel saves them: a number, and an empty text."""
    blank, saved = io.BytesIO(workbook(Loads=[["mark", "N", "Vx"], ["C1", "=2*3", '=""']])), io.BytesIO()
    with zipfile.ZipFile(blank) as source, zipfile.ZipFile(saved, "w") as copy:
        for name in source.namelist():
            text = re.sub(rb"(2\*3</f>)<v ?(/>|></v>)", rb"\1<v>6</v>", source.read(name))
            copy.writestr(name, text.replace(b'<c r="C2"', b'<c r="C2" t="str"'))
    assert actions(assigned(tmp_path, saved.getvalue(), "si")) == {"row 2": (6, 0, 0, 0, 0, 0)}


def test_row_limit(tmp_path, monkeypatch):
    monkeypatch.setattr(cells, "MOST_ROWS", 100)
    with pytest.raises(InputError, match=r"limit of .* rows"):
        assigned(tmp_path, "mark,N\n" + "C1,1\n" * 400, "si")
