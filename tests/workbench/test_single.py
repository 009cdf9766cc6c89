"""One connection with no model, by the requests that the page makes."""

import json
import tomllib

import pytest
from pypdf import PdfReader

import anchor_bim
from anchor_bim import InputError
from anchor_bim.checks.data.keys import METHOD_NAMES
from anchor_bim.workbench.opening import open_files
from anchor_bim.workbench.project_file import ChangedOnDisk
from anchor_bim.workbench.trial.shapes import STARTERS
from tests.workbench.driving import SAMPLES, ask

COMMENTED = """\
# Post 4
units = "us"

[concrete]
strength = "4 ksi"  # by the drawings
thickness = 16
outline = [["-1 ft", -14], [120, -14], [120, 96], ["-1 ft", 96]]

[anchor]
type = "headed"
steel = "F1554-55"
diameter = "3/4 in"  # in stock
h_ef = 9
positions = [[-4, -4], [4, -4], [4, 4], [-4, 4]]

[[loads]]
N = 1000

[[loads]]
name = "Wind"  # from the north
N = 9000  # uplift
"""


def opened(bench_with, tmp_path, text, name="post.toml"):
    (path := tmp_path / name).write_text(text, newline="")
    bench = bench_with()
    open_files(bench, [path])
    return bench, ask(bench, "single/open", path=str(path))


def send(bench, action, base, changes, **more):
    return ask(bench, f"single/{action}", version=base["version"], changes=changes, **more)


def as_calc_finds(path):
    return {w.check.mode: w.check.utilisation for w in anchor_bim.check(anchor_bim.read_connection(path)).worst}


def shares(answer):
    return {mode["mode"]: mode["share"] for mode in answer["view"]["modes"]}


@pytest.mark.parametrize("units", ["si", "us"])
@pytest.mark.parametrize("shape", STARTERS)
def test_a_shape_invents_no_strength_or_load_and_passes_once_they_are_given(bench_with, shape, units):
    bench = bench_with()
    base = ask(bench, "single/new", shape=shape, units=units, method="aci318-19")
    asked = {gap["keys"][0] for gap in send(bench, "check", base, {})["view"]["missing"]}
    assert asked == {"concrete.strength", "anchor.steel", "loads"}
    loads = [{"place": None, "cells": {"N": "10 kN", "Vx": "2 kN"}}]
    changes = {"concrete.strength": "C30/37", "anchor.steel": "F1554-36", "loads": loads}
    assert send(bench, "check", base, changes)["view"]["status"] == "pass"


@pytest.mark.parametrize("method", METHOD_NAMES)
def test_the_fields_are_those_of_the_method(bench_with, method):
    bench = bench_with()
    base = ask(bench, "single/new", shape="edge", units="si", method=method)
    groups = send(bench, "check", base, {}, fields=True)["fields"]
    keys = {field["key"] for group in groups for field in group["usual"] + group["more"]}
    assert {"concrete.strength", "member.shape", "job.number"} <= keys
    (products,) = (field["choices"] for group in groups for field in group["usual"] if field["key"] == "anchor.product")
    assert ("wuerth-w-faz" in dict(products)) == (method == "en1992-4")
    assert ("factors.gamma_Mc" in keys) == (method == "en1992-4")


@pytest.mark.parametrize("line_end", ["\n", "\r\n"])
def test_saving_keeps_comments_and_calc_finds_what_the_page_showed(bench_with, tmp_path, line_end):
    bench, base = opened(bench_with, tmp_path, COMMENTED.replace("\n", line_end))
    assert (base["sketch"]["concrete.outline"][0], base["loads"][1]["N"]) == ([-12, -14], "9")
    changes = {
        "anchor.diameter": "7/8",
        "concrete.strength": "5000",
        "require_ductile": "true",
        "plate.outline": [[-6, -6], [6, -6], [6, 6], [-6, 6]],
        "job.number": "24.10",
        "loads": [{"place": 1, "cells": {"N": "12"}}, {"place": None, "cells": {"Vx": "-3", "My": "1.5"}}],
    }
    shown = shares(send(bench, "check", base, changes))
    assert ask(bench, "single/current")["changes"] == changes
    send(bench, "save", base, changes)
    text = (tmp_path / "post.toml").read_bytes().decode()
    assert all(f"# {words}" in text for words in ("Post 4", "by the drawings", "in stock", "from the north", "uplift"))
    assert text.count("\n") == text.count(line_end)
    assert tomllib.loads(text)["loads"] == [{"name": "Wind", "N": "12 kip"}, {"Vx": "-3 kip", "My": "1.5 kip ft"}]
    assert as_calc_finds(tmp_path / "post.toml") == shown


def test_no_file_is_overwritten_unasked(bench_with, tmp_path):
    bench, base = opened(bench_with, tmp_path, COMMENTED)
    changes, theirs = {"anchor.h_ef": "10"}, COMMENTED + "# theirs\n"
    for name in ("post.toml", "other.toml"):
        (tmp_path / name).write_text(theirs)
        with pytest.raises(ChangedOnDisk):
            send(bench, "save", base, changes, name=name)
        assert (tmp_path / name).read_text() == theirs
    for name, words in (("../out", "plain name"), ("project.toml", "an input"), ("", "plain name")):
        with pytest.raises(InputError, match=words):
            send(bench, "save", base, changes, name=name, overwrite=True)
    with pytest.raises(InputError, match="outside the concrete"):
        send(bench, "save", base, {"anchor.positions": [[-50, 0]]}, overwrite=True)
    assert send(bench, "save", base, changes, name="other", overwrite=True)["name"] == "other.toml"
    assert anchor_bim.read_connection(tmp_path / "other.toml").anchor.h_ef == 254
    with pytest.raises(InputError, match="Another window"):
        send(bench, "save", base, changes)


def test_a_file_in_json_with_one_load_and_no_units_goes_on_as_toml(bench_with, tmp_path):
    document = tomllib.loads(COMMENTED) | {"loads": {"N": "20 kN"}}
    del document["units"]
    square = [[f"{x} m", f"{y} m"] for x, y in ((-1, -1), (1, -1), (1, 1), (-1, 1))]
    document["concrete"] |= {"thickness": "400 mm", "outline": square}
    document["anchor"] |= {"h_ef": "200 mm", "positions": [[0, 0]]}
    bench, base = opened(bench_with, tmp_path, text := json.dumps(document), "post.json")
    changes = {"anchor.positions": [[0, 0], [150, 0]], "loads": [{"place": 0, "cells": {"Vy": "5"}}]}
    shown = shares(send(bench, "check", base, changes))
    assert send(bench, "save", base, changes)["name"] == "post.toml"
    assert (as_calc_finds(tmp_path / "post.toml"), (tmp_path / "post.json").read_text()) == (shown, text)


def test_a_file_whose_outline_crosses_itself_opens_and_can_be_mended(bench_with, tmp_path):
    bench, base = opened(bench_with, tmp_path, COMMENTED.replace("[120, -14], [120, 96]", "[120, 96], [120, -14]"))
    assert "crosses itself" in send(bench, "check", base, {}, fields=True)["error"]
    a, b, c, d = base["sketch"]["concrete.outline"]
    assert send(bench, "check", base, {"concrete.outline": [a, c, b, d]})["view"]["status"] == "pass"


def test_the_report_names_the_file_only_while_that_holds_what_is_reported(bench_with, tmp_path):
    bench, base = opened(bench_with, tmp_path, (SAMPLES / "slab_corner.toml").read_text())
    digest = anchor_bim.files.sha256_of(tmp_path / "post.toml")[:16]
    names = [send(bench, "report", base, changes, format="pdf")["name"] for changes in ({}, {"name": "Other post"})]
    assert names == ["post.pdf", "post (2).pdf"]
    stored, changed = ("".join(page.extract_text() for page in PdfReader(tmp_path / name).pages) for name in names)
    assert (digest in stored, digest in changed, "Other post" in changed) == (True, False, True)
