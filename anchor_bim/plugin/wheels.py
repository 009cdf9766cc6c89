"""anchor-bim as it is installed, packed as a wheel."""

import base64
import hashlib
import io
import zipfile
from collections.abc import Mapping
from pathlib import Path

import anchor_bim
from anchor_bim import checks, geometry


def files_in(folder: Path, prefix: str = "") -> dict[str, bytes]:
    """The content of each file below a folder, by its path in an archive."""
    paths = (path.relative_to(folder) for path in sorted(folder.rglob("*")) if path.is_file())
    kept = (path for path in paths if not any(part.startswith((".", "__pycache__")) for part in path.parts))
    return {prefix + path.as_posix(): (folder / path).read_bytes() for path in kept}


def zipped(files: Mapping[str, bytes]) -> bytes:
    """An archive that is the same for the same files."""
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w") as archive:
        for name, content in files.items():
            entry = zipfile.ZipInfo(name)
            entry.external_attr = 0o100644 << 16
            archive.writestr(entry, content, zipfile.ZIP_STORED if name.endswith(".whl") else zipfile.ZIP_DEFLATED)
    return buffer.getvalue()


def own_wheel() -> dict[str, bytes]:
    """The wheel by its file name. Its version ends in a hash of the content, so another build is unpacked afresh."""
    found: dict[str, bytes] = {}
    for package in (anchor_bim, checks, geometry):  # three folders in a checkout
        found |= files_in(Path(package.__path__[0]), package.__name__.replace(".", "/") + "/")
    files = dict(sorted(found.items()))
    version = f"{anchor_bim.__version__}+g{hashlib.sha256(_record(files).encode()).hexdigest()[:8]}"
    about = f"anchor_bim-{version}.dist-info"
    files[f"{about}/METADATA"] = f"Metadata-Version: 2.1\nName: anchor-bim\nVersion: {version}\n".encode()
    files[f"{about}/WHEEL"] = b"Wheel-Version: 1.0\nGenerator: anchor-bim\nRoot-Is-Purelib: true\nTag: py3-none-any\n"
    files[f"{about}/RECORD"] = f"{_record(files)}{about}/RECORD,,\n".encode()
    return {f"anchor_bim-{version}-py3-none-any.whl": zipped(files)}


def _record(files: Mapping[str, bytes]) -> str:
    def digest(content: bytes) -> str:
        return base64.urlsafe_b64encode(hashlib.sha256(content).digest()).decode().rstrip("=")

    return "".join(f"{name},sha256={digest(content)},{len(content)}\n" for name, content in files.items())
