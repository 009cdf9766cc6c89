"""Products and structural steels that a model only names."""

from pathlib import Path

import pytest

import anchor_bim
from anchor_bim.readers.products import Catalog, product_files
from ifc_samples import parts, solids
from ifc_samples.builder import Model
from tests.helpers import says

CATALOG = Catalog(Path(__file__).parent)
EN = {"units": "si", "method": "en1992-4", "loads": [{"N": 10_000}]}
BONDED = "Hilti HIT-HY 200-A V3 + HAS-U 8.8 M16"
FROM_AN_ETA = {"anchor": {"type": "expansion", "N_sa": 60e3, "N_p_cr": 25e3}, "factors": {"gamma_Ms_N": 1.5}}


def checked(tmp_path, name, material="Steel", **project):
    """Four plain rods of 16, 120 deep in a wide slab."""
    model = Model()
    parts.footing(model, 4000, 4000, 400)
    parts.plate(model, "BP1", 300, 300, 0, 20)
    for x, y in solids.rectangle(200, 200):
        model.element("IfcMechanicalFastener", name, [solids.cylinder(model, 16, -120, 50, x, y)], None, material)
    (result,) = anchor_bim.check_model(model.write(tmp_path / "rods.ifc"), project=EN | project).connections
    return result


@pytest.mark.parametrize(
    ("text", "product"),
    [
        (BONDED, "hilti-hit-hy-200-v3"),
        ("HIT-HY200-R V3", "hilti-hit-hy-200-v3"),
        ("HIT-HY 200-A", None),
        ("HIT-HY 200-A V3 + HIT-Z M12", None),
        ("HST3 M12x115 40/20", "hilti-hst3"),
        ("Hilti_HST3-R_M10", "hilti-hst3-r"),
        ("HST3-HCR M10", None),
        ("HST2 M10", None),
        ("W-FAZ/S M12", "wuerth-w-faz"),
        ("W-FAZ PRO/S M12", None),
        ("W-BS/A4 10x90", None),
        ("HPM24L", "peikko-hpm-l"),
        ("HPM 24 P", None),
        ("PPM 30 L", None),
        ("WELDA 200x200-162", "peikko-welda"),
        ("WELDA Strong 200x200-220", None),
    ],
)
def test_names_of_products(text, product):
    assert next((found.id for found in CATALOG.named_in(text, "en1992-4")), None) == product
    assert not CATALOG.named_in(text, "aci318-19")


@pytest.mark.parametrize(
    ("text", "product"),
    [
        ('Hilti KB-TZ2 1/2" x 5 1/2"', "hilti-kb-tz2"),
        ("KB-TZ 1/2", None),
        ("Kwik Bolt TZ2 SS316", None),
        ("Simpson_Strong-Bolt2", "simpson-strong-bolt-2"),
        ("STB2-505124SS", None),
        ("Power-Stud+ SD2", "dewalt-power-stud-sd2"),
        ("Power-Stud+ SD1", None),
        ("Screw-Bolt+ 1/2", "dewalt-screw-bolt"),
        ("Titen HD 5/8", "simpson-titen-hd"),
        ("Titen HD Rod Hanger", None),
    ],
)
def test_names_of_us_products(text, product):
    assert next((found.id for found in CATALOG.named_in(text, "aci318-19")), None) == product
    assert not CATALOG.named_in(text, "en1992-4")


@pytest.mark.parametrize(("typed", "status"), [({}, "incomplete"), (FROM_AN_ETA, "pass")])
def test_a_size_that_the_named_product_lacks_can_be_typed(tmp_path, typed, status):
    result = checked(tmp_path, "W-FAZ/S M16", **typed)
    assert (result.status, says(result, "does not cover h_ef")) == (status, not typed)


def test_a_named_product_gives_a_verdict(tmp_path):
    result = checked(tmp_path, BONDED)
    assert (result.status, result.connection.anchor.tau_cr, result.connection.anchor.steel) == ("pass", 9.5, "8.8")
    assert says(result, "are taken as Hilti HIT-HY 200-A V3")


@pytest.mark.parametrize(
    ("project", "product"),
    [
        ({"anchor": {"product": "wuerth-wit-vm-250"}}, "hilti-hit-hy-200-v3"),
        ({"anchor": {"product": "hilti-hit-hy-200-v3-range-2"}}, "hilti-hit-hy-200-v3-range-2"),
        ({"rule": [{"mark": "BP1", "anchor": {"product": "wuerth-wit-vm-250"}}]}, "wuerth-wit-vm-250"),
        ({"rule": [{"mark": "BP1", "anchor": {"type": "headed"}}]}, None),
    ],
)
def test_a_name_beats_a_default_for_another_product_and_never_a_rule(tmp_path, project, product):
    assert getattr(checked(tmp_path, BONDED, **project).connection.anchor.product, "id", None) == product


def test_the_users_own_product_stays_the_default(tmp_path):
    text = product_files()["wuerth-wit-vm-250"].read_text(encoding="utf-8").replace("wuerth-wit-vm-250", "own")
    (path := tmp_path / "own.toml").write_text(text, encoding="utf-8")
    assert checked(tmp_path, BONDED, anchor={"product": str(path)}).connection.anchor.product.id == "own"


@pytest.mark.parametrize(
    ("name", "project", "f_uta"),
    [
        ("Anchor rod", {}, 490),
        ("Anchor rod", {"anchor": {"steel": "8.8"}}, 490),
        ("Anchor rod", {"anchor": {"f_ya": 640, "f_uta": 800}}, 490),
        ("Anchor rod", {"anchor": {"steel": "4.6"}}, 400),
        ("Anchor rod", {"rule": [{"mark": "BP1", "anchor": {"steel": "8.8"}}]}, 800),
        ("Anchor rod 8.8", {}, 800),
        ("Wedge anchor", {}, None),
    ],
)
def test_a_structural_steel_never_beats_a_weaker_default_or_an_anchor_grade(tmp_path, name, project, f_uta):
    assert checked(tmp_path, name, "STEEL/S355J2", **project).connection.anchor.f_uta == f_uta
