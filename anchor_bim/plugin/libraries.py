"""The libraries that anchor-bim needs, fetched as wheels for one of Blender's platforms and Pythons."""

import subprocess
import sys
import tempfile
import zipfile
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from email import message_from_bytes
from importlib import metadata, util
from pathlib import Path

from packaging.requirements import Requirement
from packaging.utils import NormalizedName, canonicalize_name

from anchor_bim.errors import AnchorBimError

PYTHONS = {"3.11": "4.2 to 5.0", "3.13": "5.1 and later"}
"""The versions of Blender that have each Python."""


@dataclass(frozen=True)
class Platform:
    """A kind of computer that Blender runs on."""

    tags: tuple[str, ...]
    """The tags of the wheels that it can load."""
    system: str
    machine: str
    dropped_in: str = ""
    """The first version of Blender that is not made for it."""
    pythons: tuple[str, ...] = tuple(PYTHONS)

    def markers(self, python: str) -> dict[str, str]:
        """The environment by which a requirement's condition is judged."""
        return {
            "os_name": "nt" if self.system == "Windows" else "posix",
            "sys_platform": "win32" if self.system == "Windows" else self.system.lower(),
            "platform_system": self.system,
            "platform_machine": self.machine,
            "python_version": python,
            "python_full_version": f"{python}.0",
        }


_LINUX = (*(f"manylinux_2_{glibc}_x86_64" for glibc in range(31, 16, -1)), "manylinux2014_x86_64")
PLATFORMS = {
    "windows-x64": Platform(("win_amd64",), "Windows", "AMD64"),
    "macos-arm64": Platform(("macosx_14_0_arm64",), "Darwin", "arm64"),
    "macos-x64": Platform(("macosx_14_0_x86_64",), "Darwin", "x86_64", dropped_in="5.0.0", pythons=("3.11",)),
    "linux-x64": Platform(_LINUX, "Linux", "x86_64"),
}


def requirements() -> list[str]:
    """The package's declared requirements."""
    return metadata.requires("anchor-bim") or []


def library_wheels(platform: str, python: str) -> dict[str, bytes]:
    """The wheels by file name. pip fetches them, so the user's index and proxy settings hold.

    pip judges a condition such as "on Windows" by the computer that it runs on, so the conditions are judged here.
    """
    markers = PLATFORMS[platform].markers(python)
    wanted = _that_apply(requirements(), markers, ())
    with tempfile.TemporaryDirectory() as scratch:
        while True:
            folder = Path(tempfile.mkdtemp(dir=scratch))
            _download(wanted, platform, python, folder)
            wheels = {canonicalize_name(path.name.partition("-")[0]): path for path in sorted(folder.glob("*.whl"))}
            needed = _with_their_needs(wanted, wheels, markers)
            if not (absent := {each for each in needed if canonicalize_name(each.name) not in wheels}):
                names = {canonicalize_name(each.name) for each in needed}
                return {path.name: path.read_bytes() for name, path in wheels.items() if name in names}
            wanted |= absent


def _that_apply(lines: Iterable[str], markers: Mapping[str, str], extras: Iterable[str]) -> set[Requirement]:
    found = []
    for each in map(Requirement, lines):
        if not each.marker or any(each.marker.evaluate({**markers, "extra": extra}) for extra in ("", *extras)):
            each.marker = None
            found.append(each)
    return set(found)


def _with_their_needs(
    wanted: set[Requirement], wheels: Mapping[NormalizedName, Path], markers: Mapping[str, str]
) -> set[Requirement]:
    needed, waiting = set(wanted), list(wanted)
    for each in waiting:
        if wheel := wheels.get(canonicalize_name(each.name)):
            with zipfile.ZipFile(wheel) as archive:
                about = next(path for path in zipfile.Path(archive).iterdir() if path.name.endswith(".dist-info"))
                lines = message_from_bytes((about / "METADATA").read_bytes()).get_all("Requires-Dist", [])
            waiting += _that_apply(lines, markers, each.extras) - needed
            needed.update(waiting)
    return needed


def _pip() -> list[str]:
    """The command that runs pip. Where uv or pipx installed none, it is the copy that Python carries."""
    if not util.find_spec("pip") and (spec := util.find_spec("ensurepip")) and spec.origin:
        for wheel in Path(spec.origin).parent.glob("_bundled/pip-*.whl"):
            return [sys.executable, str(wheel / "pip")]
    return [sys.executable, "-m", "pip"]


def _download(wanted: Iterable[Requirement], platform: str, python: str, folder: Path) -> None:
    command = [*_pip(), "download", "--disable-pip-version-check", "--no-input", "--dest", str(folder)]
    command += ["--only-binary=:all:", "--implementation=cp", f"--python-version={python}"]
    command += [*(f"--platform={tag}" for tag in PLATFORMS[platform].tags), *sorted(map(str, wanted))]
    done = subprocess.run(command, capture_output=True, text=True, errors="replace", check=False)
    if done.returncode:
        reason = next(reversed(done.stderr.strip().splitlines()), "no reason given").removeprefix("ERROR: ")
        raise AnchorBimError(
            f"pip could not fetch the libraries for {platform} and Python {python} ({reason}). Check that this "
            "computer is online, or build with --no-wheels to use the libraries that are installed here."
        )
