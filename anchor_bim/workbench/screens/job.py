"""What every screen shows: the state of the job, progress, undo and Save."""

from collections import Counter

from anchor_bim.checks.data.wording import sentences
from anchor_bim.readers.products import keep_copies
from anchor_bim.workbench import sidecars
from anchor_bim.workbench.actions import Action, Sent
from anchor_bim.workbench.bench import Workbench
from anchor_bim.workbench.folder import LARGEST_UPLOAD, free_name
from anchor_bim.workbench.product_choices import products_of
from anchor_bim.workbench.rules import makes_connections
from anchor_bim.workbench.tasks import gaps_of, job_questions, tasks_of


def state(bench: Workbench, sent: Sent) -> object:
    run, project = bench.result, bench.project
    return {
        "revision": bench.revision,
        "readings": bench.readings,
        "folder": bench.folder,
        "largest_upload": LARGEST_UPLOAD,
        "files": [
            {"name": path.name, "path": path, "role": role, "gone": not path.exists()}
            for path, role in bench.files.items()
        ],
        "question": next(
            (
                {"id": each.id, "title": each.title, "text": each.text, "answers": list(each.answers)}
                for each in bench.questions
            ),
            None,
        ),
        "earlier": bench.earlier.name if bench.earlier else "",
        "changed_files": [path.name for path in bench.changed_files],
        "problem": bench.problem,
        "units": bench.units,
        "project": {
            "name": project.path.name,
            "path": project.path,
            "unsaved": project.unsaved,
            "has_edits": project.has_edits,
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
            "tasks": len(tasks_of(run)) + bool(gaps_of(run)) + bool(job_questions(run)),
            "unresolved": len(run.unresolved),
            "decided": len(run.dismissed) + sum(map(makes_connections, project.document.get("rule", []))),
            "load_tables": len(run.load_tables),
        },
    }


def redo(bench: Workbench, sent: Sent) -> None:
    with bench.working("Checking"):
        bench.project.redo()
        bench.recheck()


def save(bench: Workbench, sent: Sent) -> None:
    """Save the project. For a file that changed on disk, `conflict` is `overwrite`, `copy` or `reload`."""
    with bench.working("Saving"):
        bench.require_answers()
        project, listed = bench.project, bench.project.files
        match sent.get("conflict"):
            case "copy":
                project.save_as(free_name(project.path))
            case "reload":
                project.reload()
            case answer:
                project.save(overwrite=answer == "overwrite")
        if keep_copies(products_of(bench.result)) or project.files != listed:
            bench.recheck()
        bench.keep_draft()


def keep_typing(bench: Workbench, sent: Sent) -> None:
    """Keep what is typed in the page and not applied, in case this process is killed."""
    bench.extras["typing"] = bench.project.path
    sidecars.keep(bench.project.path, "typing", dict(sent))


def typing(bench: Workbench, sent: Sent) -> object:
    """What an earlier process kept so. Only the first page gets it, as a second one would apply it again."""
    is_first = bench.extras.get("typing") != bench.project.path
    bench.extras["typing"] = bench.project.path
    return sidecars.recall(bench.project.path, "typing") if is_first else {}


ACTIONS: dict[str, Action] = {
    "state": state,
    "progress": lambda bench, sent: bench.stage,
    "cancel": lambda bench, sent: bench.cancel(),
    "recheck": lambda bench, sent: bench.recheck(),
    "reread": lambda bench, sent: bench.reread(),
    "undo": lambda bench, sent: bench.undo(),
    "answer": lambda bench, sent: bench.answer(sent["id"], sent["words"]),
    "keep_typing": keep_typing,
    "typing": typing,
    "redo": redo,
    "save": save,
}
