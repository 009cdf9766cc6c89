"""Work on one connection that has no model."""

from pathlib import Path
from typing import cast

from anchor_bim.checks.data.connection import all_keys
from anchor_bim.checks.data.units import LENGTH
from anchor_bim.checks.design.resize import resize
from anchor_bim.errors import InputError
from anchor_bim.files import require_not_input
from anchor_bim.outputs.writers import write_report
from anchor_bim.readers.products import keep_copies
from anchor_bim.readers.values import read_word
from anchor_bim.results import run_of
from anchor_bim.workbench import sidecars
from anchor_bim.workbench.actions import Action, Sent
from anchor_bim.workbench.bench import Workbench
from anchor_bim.workbench.fields import field_of
from anchor_bim.workbench.folder import free_name, in_folder
from anchor_bim.workbench.load_levels import service_methods
from anchor_bim.workbench.project_file import ProjectFile
from anchor_bim.workbench.refusals import refusal_of
from anchor_bim.workbench.trial.connection_file import ConnectionFile
from anchor_bim.workbench.trial.resizing import resized_view
from anchor_bim.workbench.trial.shapes import STARTERS, starter_text
from anchor_bim.workbench.trial.view import calculation_of, view_of

SINGLE = "connection"
"""The name under which the unsaved connection is kept in the working folder."""


def _own(bench: Workbench, sent: Sent) -> ConnectionFile:
    """The connection that the request's changes refer to. A second tab may have opened or saved another."""
    own = cast(ConnectionFile | None, bench.extras.get("single"))
    if own is None or sent.get("version") != own.version:
        raise InputError("Another window has opened or saved a connection meanwhile; load this page again.")
    return own


def _take(bench: Workbench, own: ConnectionFile) -> object:
    bench.extras["single"] = own
    _keep_draft(bench, own)
    return current(bench, {})


def _keep_draft(bench: Workbench, own: ConnectionFile) -> None:
    draft = {"path": str(own.file.path), "text": own.text, "changes": own.changes}
    sidecars.keep(bench.folder / SINGLE, "unsaved", draft if own.is_unsaved else {})


def left_over(bench: Workbench, sent: Sent) -> str:
    """The name of a connection that an earlier process left unsaved; empty if there is none."""
    draft = {} if "single" in bench.extras else sidecars.recall(bench.folder / SINGLE, "unsaved")
    return Path(str(draft.get("path", ""))).name


def restore(bench: Workbench, sent: Sent) -> object:
    """Go on with that connection, or with `discard` forget it."""
    draft = sidecars.recall(bench.folder / SINGLE, "unsaved")
    if sent.get("discard") or not draft:
        sidecars.keep(bench.folder / SINGLE, "unsaved", {})
        return None
    known = [path for path in bench.paths("connection") if str(path) == draft["path"]]
    path = known[0] if known else in_folder(bench.folder, Path(draft["path"]).name)
    file = ConnectionFile.read(path) if path.is_file() else ConnectionFile(ProjectFile(path))
    own = file.with_text(draft["text"])
    own.changes = draft["changes"]
    return _take(bench, own)


def switch_units(bench: Workbench, sent: Sent) -> object:
    return _take(bench, _own(bench, sent).in_units(sent["changes"], "us" if sent["units"] == "us" else "si"))


def current(bench: Workbench, sent: Sent) -> object:
    """The connection in hand as its file has it, and the changes that are not saved."""
    if (own := cast(ConnectionFile | None, bench.extras.get("single"))) is None:
        return None
    return {
        "version": own.version,
        "name": own.file.path.name,
        "path": own.file.path,
        "on_disk": own.file.on_disk,
        "units": own.units,
        "unit": LENGTH.label(own.units),
        "sketch": own.sketch,
        "load_columns": own.load_columns,
        "loads": own.load_rows,
        "changes": own.changes,
        "saved_changes": own.saved_changes,
        "service_methods": service_methods(),
    }


def starters(bench: Workbench, sent: Sent) -> object:
    methods = field_of("method", all_keys()["method"], "si").choices
    return {"shapes": STARTERS, "methods": methods}


def new(bench: Workbench, sent: Sent) -> object:
    shape = read_word(sent["shape"], tuple(STARTERS))
    method = read_word(sent["method"], cast(tuple[str, ...], all_keys()["method"].kind))
    text = starter_text(shape, "us" if sent["units"] == "us" else "si", method)
    return _take(bench, ConnectionFile(ProjectFile(free_name(bench.folder / "connection.toml"), text)))


def open_file(bench: Workbench, sent: Sent) -> object:
    if (path := Path(sent["path"])) not in bench.paths("connection"):
        raise InputError(f"{path}: this file is not open; open it under Files.")
    return _take(bench, ConnectionFile.read(path))


def check(bench: Workbench, sent: Sent) -> object:
    """The result with the page's changes, and the fields unless a drag is under way."""
    own = _own(bench, sent)
    own.changes = sent["changes"]
    if sent.get("fields"):
        _keep_draft(bench, own)
    refusal: dict[str, object] = {"error": ""}
    try:
        result = own.checked(sent["changes"])
    except InputError as error:
        result, refusal = None, refusal_of(error)
    fields = sent.get("fields") and own.fields(sent["changes"], result)
    return {"view": result and view_of(result), "fields": fields, **refusal}


def find_sizes(bench: Workbench, sent: Sent) -> object:
    own = _own(bench, sent)
    return resized_view(resize(own.checked(sent["changes"]).connection), own.units)


def save(bench: Workbench, sent: Sent) -> object:
    """Save the connection under its own name, or under `name` in the same folder."""
    with bench.working("Saving"):
        own = _own(bench, sent)
        name = str(sent.get("name", own.file.path.name)).strip()
        if name and not name.lower().endswith(".toml"):
            name += ".toml"
        path = own.file.path if name == own.file.path.name else in_folder(own.file.path.parent, name)
        others = (other for other, role in bench.files.items() if role != "connection")
        require_not_input(path, (bench.project.path, *others))
        own.save(sent["changes"], path, overwrite=sent.get("overwrite") is True)
        bench.others[path] = "connection"
        return _take(bench, own)


def report(bench: Workbench, sent: Sent) -> object:
    """Write a report beside the file, under a free name. It lists the file only if that holds what is reported."""
    with bench.working("Writing the report"):
        own = _own(bench, sent)
        path = free_name(own.file.path.with_suffix(".pdf" if sent["format"] == "pdf" else ".html"))
        is_stored = (
            own.file.on_disk
            and own.file.path.exists()
            and sent["changes"] == own.saved_changes
            and not own.file.changed_on_disk
        )
        keep_copies([own.checked(sent["changes"]).connection.anchor.product])
        listed = [own.file.path] if is_stored else []
        write_report(run_of(own.checked(sent["changes"]), *listed), path)
        cast(dict[str, Path], bench.extras.setdefault("reports", {}))[path.name] = path
        return {"path": path, "name": path.name}


ACTIONS: dict[str, Action] = {
    "current": current,
    "starters": starters,
    "left_over": left_over,
    "restore": restore,
    "units": switch_units,
    "new": new,
    "open": open_file,
    "check": check,
    "calculation": lambda bench, sent: calculation_of(_own(bench, sent).checked(sent["changes"])),
    "resize": find_sizes,
    "save": save,
    "report": report,
}
