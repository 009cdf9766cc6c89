"""Get the text of a model out of its file, zipped or not, and pack it again."""

import io
import lzma
import re
import zipfile
import zlib
from collections.abc import Iterable
from pathlib import Path

from anchor_bim.errors import InputError
from anchor_bim.files import read_bytes

LARGEST_MODEL = 2 * 2**30
"""Bytes, of a file and of the model in a zip."""

_HEAD = 2**16
_START = re.compile(rb"ISO-10303-21\s*;")
_XML = "is XML; ifcXML is not supported. Export the model as IFC (.ifc) or zipped IFC (.ifczip)."


def read_model(path: Path) -> tuple[bytes, bool]:
    """The model's text from its first keyword on, and whether that is the file as it stands."""
    stored = read_bytes(path, LARGEST_MODEL)
    content = _unzipped(stored, path) if stored.startswith(b"PK") else stored
    start = _start(content[:_HEAD], path)
    if encoding := _wide_encoding(content):
        content = content.decode(encoding, "replace").encode()
        start = _start(content[:_HEAD], path)
    content = content[start:]
    return content, content is stored


def packed(content: Iterable[bytes], path: Path) -> Iterable[bytes]:
    """The model's text as the file at `path` holds it: zipped if its suffix says so."""
    if path.suffix.lower() not in (".ifczip", ".zip"):
        return content
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w") as archive:
        member = zipfile.ZipInfo(path.stem.removesuffix(".ifc") + ".ifc")
        member.external_attr = 0o644 << 16
        archive.writestr(member, b"".join(content), zipfile.ZIP_DEFLATED, 3)
    return [buffer.getvalue()]


def _wide_encoding(content: bytes) -> str | None:
    """The form of UTF-16 or UTF-32 in which the file starts as IFC or XML does; None for any other file."""
    for encoding in ("utf-32-le", "utf-32-be", "utf-16-le", "utf-16-be"):
        if content[:1024].decode(encoding, "ignore").lstrip("\ufeff \t\r\n").startswith(("ISO", "/*", "<")):
            return encoding
    return None


def _start(head: bytes, path: Path) -> int:
    """The offset at which the model begins, after any byte-order mark. What is not a model is refused."""
    if encoding := _wide_encoding(head):
        head = head.decode(encoding, "replace").encode()
    if head.lstrip(b"\xef\xbb\xbf \t\r\n").startswith(b"<"):
        raise InputError(f"{path}: this {_XML}")
    if not (found := _START.search(head)):
        raise InputError(f"{path}: this is not an IFC file (it does not start with ISO-10303-21); export it as IFC.")
    return found.start()


def _unzipped(stored: bytes, path: Path) -> bytes:
    try:
        with zipfile.ZipFile(io.BytesIO(stored)) as archive:
            member = _model_member(archive, path)
            with archive.open(member) as file:
                _start(file.read(_HEAD), path)
                file.seek(0)
                return file.read(member.file_size)
    except InputError:
        raise
    except (zipfile.BadZipFile, zlib.error, lzma.LZMAError, EOFError, OSError, ValueError):
        raise InputError(f"{path}: the zip is damaged or truncated; copy or export it again.") from None
    except RuntimeError:
        raise InputError(f"{path}: the zip has a password or an unusual compression; unzip it first.") from None


def _model_member(archive: zipfile.ZipFile, path: Path) -> zipfile.ZipInfo:
    members = [item for item in archive.infolist() if not item.filename.startswith("__MACOSX/")]
    models = [item for item in members if item.filename.lower().endswith(".ifc")]
    if not models and any(item.filename.lower().endswith(".ifcxml") for item in members):
        raise InputError(f"{path}: the model in this zip {_XML}")
    if not models:
        raise InputError(f"{path}: this zip holds no .ifc file; export the model as IFC.")
    if len(models) > 1:
        names = ", ".join(item.filename for item in models[:3])
        raise InputError(f"{path}: this zip holds {len(models)} models ({names}); unzip it and give each of them.")
    if not models[0].file_size:
        raise InputError(f"{path}: the model in this zip is empty; export it again.")
    if models[0].file_size > LARGEST_MODEL:
        raise InputError(
            f"{path}: unzipped, the model is larger than the limit of {LARGEST_MODEL // 2**20:,} MB; split it."
        )
    return models[0]
