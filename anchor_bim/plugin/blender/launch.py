"""The script that every process of the extension starts with. It finds the libraries, then runs the real work.

The first line of its input says where they are. It stops with a line that begins `error:` if they cannot be used.
"""

import hashlib
import json
import os
import re
import runpy
import shutil
import sys
import tempfile
import threading
import time
import zipfile
from contextlib import suppress
from importlib import import_module
from pathlib import Path

LEAST_VERSIONS = {"ifcopenshell": (0, 9), "shapely": (2, 1)}
REMEDY = (
    "Build the extension again on this computer with `anchor-bim plugin blender`, "
    "or name a Python that has anchor-bim in the extension's preferences."
)
_HOUR = 3600


def unpacked(wheels: list[Path], home: Path) -> Path:
    """The folder that holds these wheels, made on first use. Its name is short, for the sake of paths on Windows."""
    folder = home / hashlib.sha256(" ".join(wheel.name for wheel in wheels).encode()).hexdigest()[:8]
    if folder.is_dir():
        return folder
    print(json.dumps({"stage": "Unpacking, once", "share": 0}), flush=True)
    home.mkdir(parents=True, exist_ok=True)
    _remove_earlier(home, folder)
    with tempfile.TemporaryDirectory(prefix="", dir=home, ignore_cleanup_errors=True) as scratch:
        draft = Path(scratch, "new")
        for wheel in wheels:
            with zipfile.ZipFile(wheel) as archive:
                archive.extractall(draft)
        for inner in (*draft.glob("*.data/purelib"), *draft.glob("*.data/platlib")):
            shutil.copytree(inner, draft, dirs_exist_ok=True)
        _rename(draft, folder)
    return folder


def _rename(draft: Path, folder: Path) -> None:
    """Put the draft in place, unless another process is first. It retries, as a virus scanner can hold new files."""
    for pause in (0.2, 0.5, 1, 2, 4, 8):
        with suppress(OSError):
            draft.rename(folder)
        if folder.is_dir():
            return
        time.sleep(pause)
    draft.rename(folder)


def _remove_earlier(home: Path, kept: Path) -> None:
    """Remove the folders of other builds, and abandoned drafts. A recent one is kept, as it may be in use."""
    for other in home.iterdir():
        with suppress(OSError):
            if other != kept and time.time() - other.stat().st_mtime > _HOUR:
                shutil.rmtree(other.rename(other.with_suffix(".old")))


def _require_versions() -> None:
    for name, least in LEAST_VERSIONS.items():
        module = import_module(name)
        version = str(getattr(module, "__version__", None) or module.version)
        if tuple(map(int, re.findall(r"\d+", version)[:2])) < least:
            needed = ".".join(map(str, least))
            sys.exit(f"error: {sys.executable} has {name} {version}, and anchor-bim needs {needed} or later. {REMEDY}")


def _end_with_blender() -> None:
    """Exit when Blender closes the input. A duplicate is read, as on Windows a read blocks other uses of it."""
    held = os.dup(0)
    os.dup2(os.open(os.devnull, os.O_RDONLY), 0)

    def wait() -> None:
        os.read(held, 1)
        os._exit(0)

    threading.Thread(target=wait, daemon=True).start()


def main() -> None:
    """Run `anchor-bim` with the arguments of the script; without any, the worker."""
    setup = json.loads(sys.stdin.readline())
    try:
        folder = str(unpacked([Path(wheel) for wheel in setup["wheels"]], Path(setup["home"])))
    except (OSError, zipfile.BadZipFile) as error:
        sys.exit(
            f"error: Cannot unpack the extension into {setup['home']} ({error}). Free some space, or install it again."
        )
    sys.path[:] = [folder, *(setup["path"] or sys.path)]
    try:
        _require_versions()
    except ModuleNotFoundError as error:
        sys.exit(f"error: {sys.executable} lacks the Python library {error.name}. {REMEDY}")
    if sys.argv[1:]:
        _end_with_blender()
        runpy.run_module("anchor_bim", run_name="__main__")
    else:
        runpy.run_path(str(Path(__file__).with_name("worker.py")), run_name="__main__")


if __name__ == "__main__":
    main()
