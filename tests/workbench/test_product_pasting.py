"""Rows as a PDF viewer and a spreadsheet copy them. The tables are made up, in the manner of an ESR and an ETA."""

import pytest

from anchor_bim import InputError
from anchor_bim.workbench.product_editor.cells import tidied
from anchor_bim.workbench.product_editor.draft import ProductDraft, Reading
from anchor_bim.workbench.product_editor.pasting import paste

ESR = """TABLE 4—DESIGN INFORMATION¹
Nominal anchor diameter in. 3/8 1/2
Effective min. embedment1 hef in. 11/2 2 2 1/2 2 3¼
(mm) (38) (51) (64) (51) (83)
Min. member thickness hmin in. (mm) 31/4 (83) 4 (102) 5 (127) 4 (102) 5 1/2 (140)
Steel strength in tension Nsa lb (kN) 6,490 (28.9) 11,240 (50.0)
Steel strength in shear, seismic Vsa,eq lb 3,225 3,385² 3,385 5,535 6,875
Strength reduction factor for tension3 φ - 0.75
Anchor category - 1
Effectiveness factor for cracked concrete kcr - 21 21 17 21 17
Pullout strength, uncracked concrete4 Np,uncr
lb
(kN)
NA
NA
4,180
(18.6)
N/A
—
Pullout strength, cracked concrete 4 N p,cr lb – – – – –
Pullout strength, seismic Np,eq5 lb NA
Installation torque Tinst ft-lb 30 50
"""
ETA = """Fastener size M8 M10 M12
Minimum embedment hef,min [mm] 60 60 70
Maximum embedment hef,max [mm] 160 200 240
Temperature range I: 40 °C / 24 °C τRk,cr [N/mm²] 7,5 9,4 1) 9,5
Temperature range II τRk,cr [N/mm²] 6,4 8,0 8,0
Characteristic resistance τRk,ucr [N/mm²] 18
Installation factor γinst [-] 1,0 1,2 1,2
Characteristic resistance NRk,s [N] 29000 46000 67000
"""


def esr(anchor_type="expansion"):
    return ProductDraft("us", ["aci318-19"], anchor_type, {"name": "Wedge", "report": "ESR-0000"})


def row(draft, name, table="size"):
    return [column.get(name, "") for column in draft.tables[table]]


@pytest.mark.parametrize(
    ("printed", "units", "cell"),
    [
        ("2,920", "us", "2920"),
        ("12,920³,⁴", "us", "12920"),
        ("2,920 (13.0)", "us", "2920"),
        ("1,045*", "us", "1045"),
        ("1,045", "si", "1.045"),
        ("7,5 2)", "si", "7.5"),
        ("2⅜", "us", "2 3/8"),
        ("2³/₈", "us", "2 3/8"),
        ("23/8", "us", "2 3/8"),
        ("19/16", "us", "1 9/16"),
        ("15/16", "us", "15/16"),
        ("113/16", "us", "113/16"),
        ("N/A⁵", "us", "–"),
        ("—", "us", "–"),
        ("20M", "si", "20M"),
        ("Ø16", "si", "16"),
        ("Ductile", "us", "yes"),
    ],
)
def test_a_cell_loses_its_marks_and_keeps_its_number(printed, units, cell):
    assert tidied(printed, units) == cell


def test_a_table_from_the_pdf_of_an_esr():
    draft = esr()
    pasted = paste(draft, ESR, "size", "")
    assert row(draft, "diameter") == ["3/8", "3/8", "3/8", "1/2", "1/2"]
    assert row(draft, "h_ef") == ["1 1/2", "2", "2 1/2", "2", "3 1/4"]
    assert row(draft, "h_min") == ["3 1/4", "4", "5", "4", "5 1/2"]
    assert row(draft, "N_sa") == ["6490", "6490", "6490", "11240", "11240"]
    assert row(draft, "V_sa_eq") == ["3225", "3385", "3385", "5535", "6875"]
    assert (row(draft, "category"), row(draft, "k_cr")) == (["1"] * 5, ["21", "21", "17", "21", "17"])
    assert row(draft, "N_p_uncr") == ["–", "–", "4180", "–", "–"]
    assert [line.partition(":")[0] for line in pasted.left] == ["Strength reduction factor for tension3 φ"]
    reading = Reading(draft)
    assert reading.findings == []
    values = reading.product.sizes[2].values
    assert (values["anchor.pullout_governs"], "anchor.N_p_cr" in values) == (False, False)
    assert values["anchor.installation_torque"] == pytest.approx(40_675, abs=1)  # 30 ft lb in N mm


def test_a_pdf_that_gives_each_subscript_and_footnote_a_line():
    text = (
        "TABLE 2—DESIGN INFORMATION|Design parameter Symbol Units|Nominal anchor diameter|M8 M10 M12|"
        "Effective min. embedment depth|1|h|ef,min|mm 60 70 80|in. (2.36) (2.76) (3.15)|"
        "Anchor category|2|1,2 or 3|- 3 2 1|Strength reduction factor for tension, steel|failure modes|3|-|0.75|"
        "Minimum concrete thickness h|min|in. 4|3|/|4|5 6|1|/|4|(mm) (120) (127) (160)|"
        "Ultimate strength f|uta|lb/in|2|(N/mm|2|)|110,000|(758)|Stress area A|se,N|in|2|0.057 0.090 0.131|"
        "(mm|2|) (36.6) (58.0) (84.3)|Factor for cracked concrete|4|k|cr|-|(SI)|17|(7.1)|21|(8.8)|24|(10)|"
        "Pullout strength cracked concrete|6|N|p,cr|lb|(kN)|2,000|(8.9)|NA NA|Steel in shear, other version|lb|"
        "6,000 8,000 9,000|Coefficient for pryout strength k|cp|- 1.0 2.0"
    )
    draft = esr()
    pasted = paste(draft, text.replace("|", "\n"), "size", "")
    assert draft.tables["size"][0] == {
        **{"diameter": "M8", "h_ef": "60 mm", "category": "3", "h_min": "4 3/4", "f_uta": "110000", "A_se": "0.057"},
        **{"k_cr": "17", "N_p_cr": "2000"},
    }
    assert (row(draft, "h_min"), row(draft, "N_p_cr")) == (["4 3/4", "5", "6 1/4"], ["2000", "–", "–"])
    assert [line.split()[0] for line in pasted.left] == ["Strength", "Steel", "Coefficient"]


def test_a_table_from_the_pdf_of_an_eta():
    draft = ProductDraft("si", ["en1992-4"], "adhesive", {"name": "Mortar", "report": "ETA-00/0000"})
    pasted = paste(draft, ETA, "size", "")
    assert pasted.left[0].startswith("Temperature range II τRk,cr")
    sizes = Reading(draft).product.sizes
    assert [(size.diameter, size.values["anchor.tau_cr"], size.values["anchor.category"]) for size in sizes] == [
        (8, 7.5, 1),
        (10, 9.4, 2),
        (12, 9.5, 2),
    ]


def test_merged_and_empty_cells_of_a_spreadsheet_and_another_unit():
    draft = esr()
    text = "Diameter\td_a\tin.\t3/8\t\t1/2\t\nDepth\th_ef\tin.\t2\t2.5\t2.75\t3.25\nSteel\tN_sa\tkip\t6.49\t\t11.24\t\n"
    paste(draft, text + "Pullout\tN_p,cr\tlb\t2,000\t\t3,000\t\n", "size", "")
    assert row(draft, "diameter") == ["3/8", "3/8", "1/2", "1/2"]
    assert row(draft, "N_sa") == ["6.49 kip", "6.49 kip", "11.24 kip", "11.24 kip"]
    assert row(draft, "N_p_cr") == ["2000", "", "3000", ""]


def test_a_second_table_finds_its_sizes_and_its_deck():
    draft = esr()
    paste(draft, ESR, "size", "")
    paste(draft, "Diameter 1/2 1/2\nhef 3 1/4 2\nNp,deck,cr lb 3,340 2,135\nVsa,deck lb 4,235 2,260", "size", "soffit0")
    assert row(draft, "soffit0.N_p_cr") == ["", "", "", "2135", "3340"]
    assert "flute_width" in Reading(draft).findings[0].text
    draft.common["soffit0.flute_width"] = "3 7/8"
    decks = [size.decks for size in Reading(draft).product.sizes]
    assert [[each.flute_width for each in rows] for rows in decks] == [[]] * 3 + [[pytest.approx(98.425)]] * 2


def test_bars_have_a_table_of_their_own():
    draft = esr("adhesive")
    paste(draft, "Bar size #4 #5\nhef,min in. 23/4 31/8\nhef,max in. 10 121/2\nτk,uncr psi 1,560", "bar", "")
    product = Reading(draft).product
    assert (product.sizes, [size.diameter for size in product.bars]) == ((), [12.7, 15.875])
    assert row(draft, "h_ef_max", "bar") == ["10", "12 1/2"]


def test_bare_values_go_where_the_keyboard_is():
    draft = esr()
    paste(draft, "3/8\t1/2\n2\t3 1/4\n", "size", "", ("diameter", 0))
    assert draft.tables["size"] == [{"diameter": "3/8", "h_ef": "2"}, {"diameter": "1/2", "h_ef": "3 1/4"}]


@pytest.mark.parametrize(
    "line", ["Vsa lb 3,225 3,385 5,535", "kcp 1 2 2 2", "Nsa lb see Table 3\nφ 0.75", "Vsa\t3225\t\t\t\t\t\t9\t9"]
)
def test_a_row_that_does_not_fit_is_named_and_not_guessed(line):
    draft = esr()
    paste(draft, "Diameter 3/8 1/2\nhef 1.5 2 2.5 2 3.25", "size", "")
    pasted = paste(draft, line, "size", "")
    assert (pasted.taken, bool(pasted.left)) == ([], True)
    assert {name for column in draft.tables["size"] for name in column} == {"diameter", "h_ef"}


@pytest.mark.parametrize("text", ["Diameter 3/8 1/2\nhef 2 2.5 3 4", "Nsa lb 6,490"])
def test_sizes_that_cannot_be_told_apart_are_refused(text):
    with pytest.raises(InputError, match="Nothing was pasted"):
        paste(esr(), text, "size", "")


@pytest.mark.parametrize(
    ("cells", "weight", "name"),
    [
        ({"N_sa": "11.24"}, "impossible", "N_sa"),
        ({"c_min": "0.07"}, "impossible", "c_min"),
        ({"N_sa": "11,2402"}, "error", "N_sa"),
        ({"h_min": "113/16"}, "error", "h_min"),
        ({"N_p_cr": "5000", "N_p_uncr": "4000"}, "unusual", "N_p_cr"),
        ({"N_sa": "11240", "A_se": "0.09", "f_uta": "100000"}, "unusual", "N_sa"),
        ({"N_sa": "31240"}, "unusual", "N_sa"),
        ({"V_sa": "3000"}, "unusual", "V_sa"),
        ({"N_p_cr": "-", "N_p_uncr": "-"}, "error", "N_p_eq"),
        ({"soffit0.flute_width": "4", "soffit0.N_p_cr": "2.1"}, "impossible", "soffit0.N_p_cr"),
    ],
)
def test_a_slip_is_marked_in_its_cell(cells, weight, name):
    draft = esr()
    draft.tables["size"] = [{"diameter": "3/8", "h_ef": "2", "V_sa": "3385"}, {"diameter": "1/2", "h_ef": "2", **cells}]
    assert [(each.weight, each.column, each.row) for each in Reading(draft).findings] == [(weight, 1, name)]
