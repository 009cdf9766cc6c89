"""Open and close files."""

import re
from importlib.resources import files
from pathlib import Path

from anchor_bim.errors import InputError
from anchor_bim.files import write_atomically
from anchor_bim.workbench import sidecars
from anchor_bim.workbench.actions import Action, Sent
from anchor_bim.workbench.bench import Workbench
from anchor_bim.workbench.folder import MODEL_SUFFIXES, in_folder
from anchor_bim.workbench.job_files import jobs_in
from anchor_bim.workbench.opening import close_file, close_job, open_files

SAMPLE_FOLDER = "anchor-bim sample"
_OFFERED = (*MODEL_SUFFIXES[:2], ".toml", ".csv", ".tsv", ".xlsx", ".anl", ".std")
_OUTPUTS = re.compile(r"\.(checked|overlay|results|bases)( \(\d+\))?\.\w+$|^pyproject\.toml$|^[.~]", re.IGNORECASE)
_MOST_OFFERED = 40


def open_named(bench: Workbench, sent: Sent) -> None:
    """Open files of the working folder, which is where dropped ones have been put."""
    open_files(bench, [in_folder(bench.folder, name) for name in sent["names"]])


def nearby(bench: Workbench, sent: Sent) -> object:
    """The other jobs of the working folder, and the names of its other files that may be inputs."""
    jobs = [job for job in jobs_in(bench.folder) if job.path != bench.project.path]
    listed = {*bench.files, bench.project.path, *(job.path for job in jobs)}
    names = (path.name for path in bench.folder.glob("*") if path not in listed and path.is_file())
    usable = (name for name in names if name.lower().endswith(_OFFERED) and not _OUTPUTS.search(name))
    return {
        "jobs": [
            {
                "name": job.path.name,
                "title": job.title,
                "files": [path.name for path in job.files],
                "unsaved": job.has_unsaved_edits,
            }
            for job in jobs
        ],
        "names": sorted(usable, key=str.casefold)[:_MOST_OFFERED],
    }


def leave(bench: Workbench, sent: Sent) -> None:
    """Close the job. With `discard` its unsaved edits are not offered again."""
    if sent.get("discard"):
        sidecars.keep(bench.project.path, "unsaved", {})
    close_job(bench)


def sample(bench: Workbench, sent: Sent) -> None:
    """Copy the sample into a folder of its own, and work there. What an earlier visit left is kept."""
    with bench.working("Opening"):
        if bench.files or bench.project.has_edits:
            raise InputError("Other files are open; close them before you try the sample.")
        folder = bench.folder if bench.folder.name == SAMPLE_FOLDER else bench.folder / SAMPLE_FOLDER
        sources = sorted((files("anchor_bim.workbench") / "sample").iterdir(), key=lambda source: source.name)
        for source in sources:
            if not (folder / source.name).exists():
                write_atomically(folder / source.name, source.read_bytes())
        bench.folder = folder
        open_files(bench, [folder / source.name for source in sources])


ACTIONS: dict[str, Action] = {
    "open": open_named,
    "close": lambda bench, sent: close_file(bench, Path(sent["path"])),
    "leave": leave,
    "nearby": nearby,
    "sample": sample,
}
