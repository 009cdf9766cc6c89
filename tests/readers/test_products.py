from pathlib import Path

import pytest

from anchor_bim import InputError
from anchor_bim.readers.products import product_files, product_named
from tests.helpers import codes, run, says, us_values, worst

OWN = """
units = "us"
id = "own"
name = "Our adhesive"
report = "ESR-0"
source = "that report"
from_report = true
methods = ["aci318-19"]
anchor = {type = "adhesive", category = 2}
[[size]]
diameter = 0.75
h_ef_min = 4
h_ef_max = 10
tau_cr = 900
tau_uncr = 1500
"""


def with_product(product, **anchor):
    return run(anchor={"type": None, "product": str(product)} | anchor, loads={"N": 1000})


def test_every_packaged_product_loads_under_its_file_name():
    assert {"simpson-set", "simpson-titen-hd-cmu", "generic-adhesive"} <= product_files().keys()
    assert [product_named(name).id for name in product_files()] == list(product_files())


def test_the_users_own_product_is_used_and_a_given_value_beats_it(tmp_path):
    (path := tmp_path / "own.toml").write_text(OWN)
    result = with_product(path, tau_uncr=1100)
    values = us_values(worst(result, "bond"))
    assert (values["tau_cr"], values["c_Na"], values["phi"]) == pytest.approx((900, 7.5, 0.55))
    assert "product.unconfirmed" not in codes(result)


def test_data_from_an_extract_are_flagged():
    assert "product.unconfirmed" in codes(with_product("hilti-hit-hy-200"))


@pytest.mark.parametrize(
    ("product", "anchor", "code"),
    [
        ("hilti-kb-tz2", {"h_ef": 4}, "product.size_not_covered"),
        ("hilti-hit-hy-200", {"diameter": 1.125}, "product.size_not_covered"),
        ("hilti-hit-hy-200", {"h_ef": 3.25}, "limit.broken"),
        ("hilti-hit-hy-200", {"type": "headed"}, "product.other_type"),
        ("simpson-set", {"h_ef": 6.75}, "product.other_method"),
    ],
)
def test_what_a_product_does_not_cover_is_never_guessed(product, anchor, code):
    result = with_product(product, **anchor)
    assert result.status != "pass"
    assert code in codes(result)


@pytest.mark.parametrize(
    ("anchor", "words"),
    [({"h_ef": 4}, "h_ef 4 in at this diameter, only"), ({"diameter": 1.125}, "diameter 1.125 in, only")],
)
def test_a_size_that_is_not_covered_is_named_beside_those_that_are(anchor, words):
    assert says(with_product("hilti-kb-tz2", **anchor), words)


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ('report = "ESR-0"', "", "`report` is not given"),
        ("tau_cr", "tau_crr", 'size 1: anchor: unknown key "tau_crr"'),
        ("900", "-900", "must be positive"),
        ("h_ef_max = 10", "", "either `h_ef` or both"),
        ('type = "adhesive", ', "", "anchor.type"),
        ("aci318-19", "aci", "methods"),
    ],
)
def test_a_product_file_is_validated(tmp_path, old, new, words):
    (path := tmp_path / "own.toml").write_text(OWN.replace(old, new))
    with pytest.raises(InputError, match=f"own.toml: .*{words}"):
        product_named(str(path))


def test_a_size_of_another_type_is_refused(tmp_path):
    example = Path(__file__).parents[2] / "ifc_samples/example_adhesive.toml"
    (path := tmp_path / "mixed.toml").write_text(f'{example.read_text()}type = "expansion"\n')
    with pytest.raises(InputError, match="size 1: `type` differs"):
        product_named(str(path))
