"""Pack the Blender extension."""

import json
import platform as this_machine
import sys
from pathlib import Path

import tomlkit

from anchor_bim import __version__
from anchor_bim.files import require_suffix, write_atomically
from anchor_bim.plugin.libraries import PLATFORMS, PYTHONS, library_wheels
from anchor_bim.plugin.wheels import files_in, own_wheel, zipped
from anchor_bim.readers.values import at, unknown


def write_extension(path: Path, platform: str | None = None, *, libraries: bool = True) -> str:
    """Write the zip for one of Blender's platforms, by default this one, and say which Blender it is for.

    The manifest names no wheel: Blender would install them in the one folder that all extensions share.
    """
    require_suffix(path, (".zip",))
    target = platform or _this_platform()
    if (libraries or platform) and target not in PLATFORMS:
        with at("--platform", "."):
            raise unknown("platform", target, PLATFORMS)
    own = own_wheel()
    packed = {python: library_wheels(target, python) for python in PLATFORMS[target].pythons} if libraries else {}
    contents = {
        "anchor_bim": next(iter(own)),
        "libraries": {python: list(wheels) for python, wheels in packed.items()},
        "python": "" if libraries else sys.executable,
    }
    files = {
        "blender_manifest.toml": _manifest(target if libraries else None).encode(),
        "contents.json": json.dumps(contents, indent=2).encode(),
        **files_in(Path(__file__).with_name("blender")),
        **{f"libraries/{name}": content for wheels in (own, *packed.values()) for name, content in wheels.items()},
    }
    write_atomically(path, zipped(files))
    if not libraries:
        return f"It is for Blender 4.2 and later on this computer, and uses the libraries of {sys.executable}."
    if dropped := PLATFORMS[target].dropped_in:
        return f"It is for Blender 4.2 and later, before {dropped}, on {target}."
    versions = " and ".join(f"{PYTHONS[python]} (Python {python})" for python in packed)
    return f"It is for Blender {versions} on {target}."


def _this_platform() -> str:
    system, machine = this_machine.system().lower(), this_machine.machine().lower()
    processors = {"x86_64": "x64", "amd64": "x64", "aarch64": "arm64"}
    return f"{'macos' if system == 'darwin' else system}-{processors.get(machine, machine)}"


def _manifest(platform: str | None) -> str:
    fields = {
        "schema_version": "1.0.0",
        "id": "anchor_bim",
        "version": __version__,
        "name": "Anchor BIM",
        "tagline": "Check every concrete anchor in an IFC model",
        "maintainer": "anchor-bim",
        "type": "add-on",
        "blender_version_min": "4.2.0",
        **({"blender_version_max": dropped} if platform and (dropped := PLATFORMS[platform].dropped_in) else {}),
        "license": ["SPDX:NOASSERTION"],
        "tags": ["3D View", "Import-Export"],
        **({"platforms": [platform]} if platform else {}),
    }
    return tomlkit.dumps(fields | {"permissions": {"files": "Read models and loads, and write results"}})
