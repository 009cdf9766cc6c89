"""The text of an IFC file (ISO 10303-21): its strings, comments and statements."""

import re
from collections.abc import Iterator
from functools import lru_cache

_DIRECTIVE = rb"\\(?:\\|S\\[ -~]|P[A-I]\\|X\\[0-9A-Fa-f]{2}|X[24]\\[0-9A-Fa-f]*\\X0\\)"
# A doubled quote reads as two strings in a row, which is the same for every purpose here.
_STRING = rb"'[^'\\]*(?:(?:" + _DIRECTIVE + rb"|\\)[^'\\]*)*(?:'|\Z)"
_COMMENT = rb"/\*.*?(?:\*/|\Z)"

TEXT = re.compile(_STRING + b"|" + _COMMENT, re.DOTALL)
"""A string or a comment: the parts of a file that are not syntax."""

_STATEMENT = re.compile(rb"%s|#(\d+)\s*=[^';/]*(?:(?:%s|/)[^';/]*)*(?:;|\Z)" % (TEXT.pattern, TEXT.pattern), re.DOTALL)
_DIRECTIVES = re.compile(_DIRECTIVE)
_BACKSLASH = re.compile(b"(" + _DIRECTIVE + rb")|\\")
_NOT_ASCII = re.compile(r"[^\x00-\x7f]+")
_NOT_PRINTABLE = re.compile(r"[^ -~]+")
_END = re.compile(rb"ENDSEC\s*;(?:\s|/\*[^*]*\*+(?:[^/*][^*]*\*+)*/)*END-ISO-10303-21\s*;")


@lru_cache(maxsize=1024)
def string_literal(text: str) -> str:
    """Any text as a string of the file."""
    quoted = text.replace("\\", "\\\\").replace("'", "''")
    return f"'{_NOT_PRINTABLE.sub(_escaped, quoted)}'"


def real_literal(value: float) -> str:
    """A finite number as a real of the file, to nine significant figures."""
    digits, mark, exponent = f"{value + 0.0:.9G}".partition("E")
    return f"{digits}{'' if '.' in digits else '.'}{mark}{exponent}"


def with_legal_strings(content: bytes) -> tuple[bytes, int]:
    """The file with raw non-ASCII text and lone backslashes escaped, and the number of entities that it defines.

    The parser drops the first without a word and stops at the second. Lines keep their numbers.
    """
    texts = b"".join(TEXT.findall(content))
    entities = content.count(b"=") - texts.count(b"=")
    if texts.isascii() and b"\\" not in _DIRECTIVES.sub(b"", texts):
        return content, entities
    return TEXT.sub(_legal, content), entities


def statements(content: bytes, start: int = 0) -> Iterator[tuple[int, int, int]]:
    """The id, start and end of each entity's definition, from an offset that is outside any statement."""
    return ((int(found[1]), *found.span()) for found in _STATEMENT.finditer(content, start) if found[1])


def end_of_data(content: bytes) -> int | None:
    """The offset of the `ENDSEC` that closes the entities; None if the file lacks its last lines."""
    offset = content.rfind(b"ENDSEC")
    return offset if offset >= 0 and _END.match(content, offset) else None


def unclosed_comment(content: bytes) -> int | None:
    """The offset of a comment that is never closed, and so hides the rest of the file."""
    if content.rfind(b"/*") <= content.rfind(b"*/"):
        return None
    ends = (found for found in TEXT.finditer(content) if found.end() == len(content))
    return next((found.start() for found in ends if found[0].startswith(b"/*")), None)


def line_at(content: bytes, offset: int) -> int:
    """The number of the line that holds an offset."""
    return content.count(b"\n", 0, offset) + 1


def _legal(found: re.Match[bytes]) -> bytes:
    raw = found[0]
    if raw.startswith(b"/"):
        return raw
    if b"\\" in raw:
        raw = _BACKSLASH.sub(lambda each: each[1] or b"\\\\", raw)
    return raw if raw.isascii() else _NOT_ASCII.sub(_escaped, _decoded(raw)).encode()


def _decoded(raw: bytes) -> str:
    for encoding in ("utf-8", "cp1252"):
        try:
            return raw.decode(encoding)
        except UnicodeDecodeError:
            continue
    return raw.decode("latin-1")


def _escaped(found: re.Match[str]) -> str:
    width, encoding = (4, "utf-32-be") if max(found[0]) > "\uffff" else (2, "utf-16-be")
    return f"\\X{width}\\{found[0].encode(encoding, 'replace').hex().upper()}\\X0\\"
