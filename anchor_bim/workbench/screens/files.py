"""Open and close files."""

from importlib.resources import files
from pathlib import Path

from anchor_bim.errors import InputError
from anchor_bim.files import write_atomically
from anchor_bim.workbench.actions import Action, Sent
from anchor_bim.workbench.bench import Workbench
from anchor_bim.workbench.folder import MODEL_SUFFIXES, in_folder

SAMPLE_FOLDER = "anchor-bim sample"
_OFFERED = (*MODEL_SUFFIXES[:2], ".toml", ".csv", ".tsv", ".xlsx", ".anl", ".std")
_OUTPUTS = (".checked.ifc", ".overlay.ifc", ".results.xlsx", ".results.csv", "pyproject.toml")
_MOST_OFFERED = 40


def open_named(bench: Workbench, sent: Sent) -> None:
    """Open files of the working folder, which is where dropped ones have been put."""
    bench.open([in_folder(bench.folder, name) for name in sent["names"]], list(map(Path, sent.get("instead_of", ()))))


def close(bench: Workbench, sent: Sent) -> None:
    bench.close(Path(sent["path"]))


def nearby(bench: Workbench, sent: Sent) -> list[str]:
    """The names of the other files in the working folder that may be inputs."""
    opened = {*bench.files, bench.project.path}
    names = (path.name for path in bench.folder.glob("*") if path not in opened and path.is_file())
    usable = (name for name in names if name.lower().endswith(_OFFERED) and not name.lower().endswith(_OUTPUTS))
    return sorted((name for name in usable if not name.startswith((".", "~"))), key=str.casefold)[:_MOST_OFFERED]


def sample(bench: Workbench, sent: Sent) -> None:
    """Copy the sample into a folder of its own, and work there. What an earlier visit left is kept."""
    with bench.working("Opening"):
        if bench.files or bench.project.unsaved:
            raise InputError("Other files are open; close them before you try the sample.")
        folder = bench.folder if bench.folder.name == SAMPLE_FOLDER else bench.folder / SAMPLE_FOLDER
        sources = sorted((files("anchor_bim.workbench") / "sample").iterdir(), key=lambda source: source.name)
        for source in sources:
            if not (folder / source.name).exists():
                write_atomically(folder / source.name, source.read_bytes())
        bench.folder = folder
        bench.open([folder / source.name for source in sources])


ACTIONS: dict[str, Action] = {"open": open_named, "close": close, "nearby": nearby, "sample": sample}
