import json

import pytest

import anchor_bim
from anchor_bim import InputError
from tests.helpers import box, build, run

CONNECTION = 'name = "Stütze"\nunits = "si"\n[concrete]\nstrength = "C30/37"\n[anchor]\npositions = [[0, 0]]\n'


@pytest.mark.parametrize(
    ("keys", "words"),
    [
        (
            {"concrete": {"outline": [(-9, -9), (9, 9), (9, -9), (-9, 9)]}},
            r"concrete.outline: .*crosses itself near \(0, 0\)",
        ),
        ({"concrete": {"outline": [(0, 0), (1, 1), (2, 2)]}}, "has no area"),
        ({"concrete": {"outline": box(1, 1, 9, 9)}}, "anchor 1 is outside the concrete"),
        ({"concrete": {"openings": [box(-1, -1, 1, 1)]}}, "in an opening"),
        ({"concrete": {"openings": [box(2000, 0, 2001, 1)]}}, "opening 1 is outside"),
        ({"plate": {"outline": box(1, 1, 9, 9)}}, "outside the plate"),
        ({"anchor": {"positions": [(0, 0), (5, 0), (5, 0)]}}, "anchors 2 and 3 are coincident"),
        ({"anchor": {"positions": []}}, "the list is empty"),
        ({"anchor": {"positions": [(x / 2, 0) for x in range(1001)]}}, "over the limit of 1,000"),
        ({"anchor": {"positions": [(0, 0, 0)]}}, "pair of numbers"),
        ({"anchor": {"h_ef": -8}}, "anchor.h_ef: must be positive, not negative"),
        ({"anchor": {"diameter": float("inf")}}, "anchor.diameter: inf is not a finite"),
        ({"anchor": {"hef": 8}}, 'unknown key "hef" \\(did you mean "h_ef"'),
        ({"anchor": {"strength": 8}}, r"belongs under \[concrete\]"),
        ({"anchor": {"steel": "F1554-35"}}, "did you mean"),
        ({"anchor": {"product": "hilti-hy-200"}}, "did you mean"),
        ({"anchor": {"f_uta": "58000 MPa"}}, "check the value and its unit"),
        ({"concrete": {"cracked": "maybe"}}, "true or false"),
        ({"method": "aci318"}, "did you mean"),
        ({"loads": [{"N": 1}, {"vx": 1}]}, 'load 2: unknown key "vx" \\(did you mean "Vx"'),
        ({"loads": [{"name": "empty"}]}, "no force or moment"),
        ({"factors": {"gamma_Mc": 0.15}}, "at least 1"),
        ({"anchor": {"A_brg": 400}}, "A_brg: it is far too large"),
        ({"format": 2}, "upgrade"),
    ],
)
def test_bad_input_names_the_place_and_the_cause(keys, words):
    with pytest.raises(InputError, match=words):
        build(**keys)


@pytest.mark.parametrize(
    "gap",
    [{"concrete": {key: None}} for key in ("strength", "thickness", "outline")]
    + [{"anchor": {key: None}} for key in ("steel", "h_ef", "diameter", "type")]
    + [
        {"loads": []},
        {"anchor": {"diameter": 0.8}},
        {"anchor": {"type": "adhesive"}},
        {"anchor": {"type": "expansion"}},
    ],
    ids=str,
)
def test_unknown_is_never_a_pass(gap):
    assert run(loads={"N": 100, "Vx": 100}).status == "pass"
    result = run(**{"loads": {"N": 100, "Vx": 100}} | gap)
    assert result.status == "incomplete"
    assert result.missing


def test_a_failure_beats_what_is_missing():
    assert run(concrete={"strength": None}, loads={"N": 1e6}).status == "fail"


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
def test_files_saved_by_notepad_are_read(tmp_path, encoding):
    path = tmp_path / "base.toml"
    path.write_text(CONNECTION, encoding=encoding, newline="\r\n")
    connection = anchor_bim.read_connection(path)
    assert (connection.name, connection.concrete.strength) == ("Stütze", 30)
    assert str(connection.origins["concrete.strength"]) == "user (base.toml)"


@pytest.mark.parametrize(
    ("name", "text", "words"),
    [
        ("a.toml", "N = 18 kip", "a.toml: not valid TOML.*line 1"),
        ("a.toml", 'units = "si"\nname =\u00a0"A"', "line 2.*a special space"),
        ("a.json", '{"name": \u201cA\u201d}', "curly quotes"),
        ("a.json", '{"units": "si", "units": "us"}', '"units" is given twice'),
        ("a.json", "[]", "one table"),
        ("a.json", json.dumps({"anchor": {"positions": [[1, 2]]}}), "a.json: anchor.positions: 1 has no unit"),
    ],
)
def test_a_broken_file_is_refused_by_name(tmp_path, name, text, words):
    (tmp_path / name).write_text(text)
    with pytest.raises(InputError, match=words):
        anchor_bim.read_connection(tmp_path / name)


@pytest.mark.parametrize("name", ["C99/1", "C37/30", "C30/370"])
def test_a_concrete_class_whose_two_strengths_do_not_fit_is_refused(name):
    with pytest.raises(anchor_bim.InputError, match="no concrete class"):
        build(concrete={"strength": name})


def test_a_bare_column_is_read_for_design_and_refused_by_a_check():
    column = anchor_bim.connection(units="us", member={"shape": "pipe", "width": 6, "wall": 0.25}, loads=[{"N": -1}])
    with pytest.raises(anchor_bim.InputError, match=r"anchor\.positions: not given"):
        anchor_bim.check(column)
