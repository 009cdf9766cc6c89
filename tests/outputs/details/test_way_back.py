from dataclasses import replace

import pytest

from anchor_bim.errors import InputError
from anchor_bim.outputs.way_back import revit_bytes, tekla_bytes
from tests.outputs.details.frame import COLUMNS, framed


@pytest.fixture(scope="module")
def run(tmp_path_factory):
    names = {name: f"UC:Säule, 300:{number}" for number, name in enumerate(COLUMNS, 998)}
    return framed(tmp_path_factory.mktemp("frame"), names=names)


def test_tekla_gets_a_row_for_each_column_by_its_guid(run):
    first = run.connections[0]
    column = replace(first.found.member, guid="1YNp9g000xsp4sDJ0qCJ0v")
    one = replace(run, connections=(replace(first, found=replace(first.found, member=column)),))
    head, row, end = tekla_bytes(one).decode("ascii").split("\r\n")
    values = dict(zip(head.split("\t"), row.split("\t"), strict=True))
    # This pair of a GlobalId and a GUID is from a public Tekla export.
    assert (values["GUID"], end) == ("ID625f326a-0000-3bdb-3136-353034313039", "")
    assert [values[f"AB_{name}"] for name in ("STATUS", "BASE_TYPE", "PLATE", "RODS")] == [
        "pass", "BP1", "PL25x320x520", "4xD24",
    ]  # fmt: skip


def test_tekla_gets_no_empty_value_and_no_delimiter(run):
    (kind,) = run.bases.types
    marked = replace(run, bases=replace(run.bases, types=(replace(kind, mark="Fuß 1,\tä"),)))
    assert b"\tFu_1__a\t" in tekla_bytes(marked)
    assert b"\t-\tPL25" in tekla_bytes(replace(run, bases=None))


def test_revit_gets_the_ids_of_each_type(run):
    assert revit_bytes(run).decode("utf-8-sig").splitlines()[2:] == ["BP1: pass (4)", "998;999;1000;1001"]


def test_a_model_of_another_program_has_no_revit_ids(tmp_path):
    with pytest.raises(InputError, match="Revit element id"):
        revit_bytes(framed(tmp_path))
