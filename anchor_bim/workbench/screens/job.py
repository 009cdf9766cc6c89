"""What every screen shows: the state of the job, progress, undo and Save."""

from collections import Counter

from anchor_bim.checks.data.wording import sentences
from anchor_bim.workbench.actions import Action, Sent
from anchor_bim.workbench.bench import Workbench
from anchor_bim.workbench.folder import LARGEST_UPLOAD, free_name
from anchor_bim.workbench.tasks import gaps_of, tasks_of


def state(bench: Workbench, sent: Sent) -> object:
    run, project = bench.result, bench.project
    return {
        "revision": bench.revision,
        "readings": bench.readings,
        "folder": bench.folder,
        "largest_upload": LARGEST_UPLOAD,
        "files": [{"name": path.name, "path": path, "role": role} for path, role in list(bench.files.items())],
        "changed_files": [path.name for path in bench.changed_files],
        "problem": bench.problem,
        "units": bench.units,
        "project": {
            "name": project.path.name,
            "path": project.path,
            "unsaved": project.unsaved,
            "blank": project.is_blank,
            "on_disk": project.on_disk,
            "changed_on_disk": project.on_disk and project.changed_on_disk,
            "undo": project.done[-1][0] if project.done else "",
            "redo": project.undone[-1][0] if project.undone else "",
        },
        "run": run
        and {
            "name": run.name,
            "status": run.status,
            "connections": len(run.connections),
            "counts": Counter(each.status for each in run.connections),
            "missing": sentences(gaps_of(run), "page"),
            "tasks": len(tasks_of(run)) + bool(gaps_of(run)),
            "unresolved": len(run.unresolved),
            "dismissed": len(run.dismissed),
            "load_tables": len(run.load_tables),
        },
    }


def undo(bench: Workbench, sent: Sent) -> None:
    with bench.working("Checking"):
        bench.project.undo()
        bench.recheck()


def redo(bench: Workbench, sent: Sent) -> None:
    with bench.working("Checking"):
        bench.project.redo()
        bench.recheck()


def save(bench: Workbench, sent: Sent) -> None:
    """Save the project. For a file that changed on disk, `conflict` is `overwrite`, `copy` or `reload`."""
    with bench.working("Saving"):
        project, listed = bench.project, bench.project.files
        match sent.get("conflict"):
            case "copy":
                project.save_as(free_name(project.path))
            case "reload":
                project.reload()
            case answer:
                project.save(overwrite=answer == "overwrite")
        if project.files != listed:
            bench.recheck()


ACTIONS: dict[str, Action] = {
    "state": state,
    "progress": lambda bench, sent: bench.stage,
    "cancel": lambda bench, sent: bench.cancel(),
    "recheck": lambda bench, sent: bench.recheck(),
    "reread": lambda bench, sent: bench.reread(),
    "undo": undo,
    "redo": redo,
    "save": save,
}
