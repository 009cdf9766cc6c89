from pathlib import Path

import pytest

from anchor_bim.errors import InputError
from anchor_bim.readers.decoding import decode, read_text
from anchor_bim.readers.documents import read_document, units_of

TEXT = 'name = "Stütze – 20 °C"\nunits = "si"\n'


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16-le", "utf-16-be", "utf-32-le", "utf-32-be"])
@pytest.mark.parametrize("mark", ["", "\ufeff"])
@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
def test_unicode_with_or_without_a_mark(tmp_path, encoding, mark, line_end):
    path = tmp_path / "project.toml"
    path.write_bytes((mark + TEXT.replace("\n", line_end)).encode(encoding))
    assert read_text(path) == TEXT


def test_ansi(tmp_path):
    path = tmp_path / "project.toml"
    path.write_bytes(TEXT.encode("cp1252"))
    assert read_text(path) == TEXT


@pytest.mark.parametrize(
    ("text", "encoding", "stated"),
    [
        ("mark;Mx [kN·m];N\nBP1;\u22121,5;±2\n", "utf-8", None),
        ('name = "Ø20 ½ 3² é"\n', "cp1252", None),
        ("절점,하중,FX\n1,고정,2\n", "cp949", "cp949"),
        ("Węzeł;FX\n1;2,5\n", "utf-8", "cp1250"),
    ],
)
def test_short_tables_of_symbols(text, encoding, stated):
    decoded = decode(text.encode(encoding), Path("loads.csv"), stated)
    assert (decoded.text, len(decoded.notes)) == (text, encoding == "cp1252")


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"PK\x03\x04\x14\x00\x00\x00\x08\x00", "not a text file"),
        (b"\x89PNG\r\n\x1a\n\x00\x00\x00\rIHDR", "not a text file"),
        (b"a = 1\x81\x8d", "encoding is unknown"),
        ("a = 1".encode("utf-16")[:-1], "encoding is unknown"),
        (b"\xef\xbb\xbf\r\n", "empty"),
        (b"", "empty"),
    ],
)
def test_what_is_not_text_is_refused(tmp_path, content, cause):
    path = tmp_path / "project.toml"
    path.write_bytes(content)
    with pytest.raises(InputError, match=rf"project\.toml.*{cause}"):
        read_text(path)


@pytest.mark.parametrize("key", ["a" + ".a" * 30_000, "[a" + '. "b.c"' * 40 + "]\nx"])
def test_a_key_of_too_many_parts_is_refused_by_name(key):
    with pytest.raises(InputError, match=r"line 2.*limit of 32 dotted parts"):
        read_document(Path("job.toml"), f"units = 'si'\n{key} = 1")


def test_the_format_may_be_written_as_text():
    assert [units_of({"format": each, "units": "us"}) for each in (1, "1", 1.0)] == ["us"] * 3
    with pytest.raises(InputError, match="write format = 1"):
        units_of({"format": "one"})
    with pytest.raises(InputError, match="upgrade"):
        units_of({"format": "2"})
