"""Read input files and write output files, with errors that a user can act on."""

import errno
import hashlib
import os
import stat
from collections.abc import Iterable, Sequence
from pathlib import Path

from anchor_bim.errors import InputError

_REMEDIES = {errno.ENOSPC: "free some space", errno.EROFS: "make the disk writable", errno.EFBIG: "allow larger files"}


def read_bytes(path: Path, limit: int) -> bytes:
    """The content of an input file of at most `limit` bytes."""
    try:
        if path.is_dir():
            raise InputError(f"{path}: this is a folder; give a file in it.")
        if path.stat().st_size > limit:
            raise InputError(f"{path}: the file is larger than the limit of {limit // 2**20:,} MB; split it.")
        content = path.read_bytes()
    except FileNotFoundError:
        raise InputError(f"{path}: file not found (no such file); check the path.") from None
    except OSError as error:
        raise InputError(f"{path}: cannot read it ({error.strerror}); close any program that has it open.") from None
    if not content.strip():
        raise InputError(f"{path}: the file is empty; save or export it again.")
    return content


def sha256_of(path: Path) -> str:
    """The hash that reports print for an input file."""
    with path.open("rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest()


def checked_name(model: Path) -> Path:
    """The default path of the checked copy of a model."""
    return model.with_name(f"{model.stem}.checked.ifc")


def project_name(path: Path) -> Path:
    """The project file that is named after a model, or after a project in another format."""
    return path.with_name(f"{path.stem}.project.toml")


def same_file(first: Path, second: Path) -> bool:
    """Whether two paths name one file. Where both exist, links and letter case are seen through."""
    try:
        return first.samefile(second) if first.exists() and second.exists() else first.resolve() == second.resolve()
    except OSError:
        return False  # reading or writing reports what is wrong with the path


def require_not_input(path: Path, inputs: Iterable[Path]) -> None:
    """Refuse to write to one of the inputs of the run."""
    if any(same_file(path, given) for given in inputs):
        raise InputError(f"{path}: this is an input of the run, and inputs are never overwritten; choose another name.")


def require_suffix(path: Path, suffixes: Sequence[str]) -> str:
    """The ending that says which format to write, in lower case."""
    if path.suffix.lower() not in suffixes:
        raise InputError(f"{path}: cannot tell which format to write; end the name in {' or '.join(suffixes)}.")
    return path.suffix.lower()


def write_atomically(path: Path, content: bytes | Iterable[bytes]) -> None:
    """Write the whole file or leave the old one as it was, even when interrupted."""
    draft = path.parent / f".{os.urandom(8).hex()}.part"
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        if path.is_file() and not path.stat().st_mode & stat.S_IWUSR:
            raise InputError(f"{path}: cannot write it (it is read-only); make it writable, or choose another path.")
        if path.is_char_device() or path.is_fifo():
            with path.open("wb") as device:  # such as /dev/null, which must not be replaced
                device.writelines([content] if isinstance(content, bytes) else content)
            return
        try:
            with draft.open("xb") as file:
                file.writelines([content] if isinstance(content, bytes) else content)
                file.flush()
                os.fsync(file.fileno())
            draft.replace(path)
        finally:
            draft.unlink(missing_ok=True)
    except OSError as error:
        remedy = _REMEDIES.get(error.errno or 0, "close any program that has it open")
        raise InputError(f"{path}: cannot write it ({error.strerror}); {remedy}, or choose another path.") from None


def copy_missing(source: Path, folder: Path) -> list[Path]:
    """Copy the files of `source` that `folder` does not have yet. Returns the copies."""
    copies = [folder / each.name for each in sorted(source.iterdir()) if not (folder / each.name).exists()]
    for copy in copies:
        write_atomically(copy, (source / copy.name).read_bytes())
    return copies
