"""The title block, and every output. They are written into the working folder."""

from dataclasses import replace
from pathlib import Path
from typing import NamedTuple, cast

from starlette.responses import FileResponse

from anchor_bim.checks.data.connection import all_keys
from anchor_bim.checks.data.job_details import JobDetails
from anchor_bim.checks.data.keys import keys_of
from anchor_bim.checks.data.wording import sentences
from anchor_bim.errors import AnchorBimError, InputError
from anchor_bim.files import same_file, write_atomically
from anchor_bim.outputs import writers
from anchor_bim.outputs.comparison import compare
from anchor_bim.outputs.ids import ids_bytes
from anchor_bim.outputs.ifc.checked_copy import holders_of, write_checked
from anchor_bim.outputs.last_export import changed_since_export, record_export
from anchor_bim.readers.load_table import template
from anchor_bim.results import RunRecord
from anchor_bim.workbench import sidecars
from anchor_bim.workbench.actions import Action, Sent
from anchor_bim.workbench.bench import Workbench
from anchor_bim.workbench.command import check_arguments, command_line
from anchor_bim.workbench.fields import field_of
from anchor_bim.workbench.folder import free_name
from anchor_bim.workbench.rules import flat


class AlreadyThere(AnchorBimError):
    """An output would replace a file."""


class _Format(NamedTuple):
    title: str
    use: str
    ending: str
    needs_design: bool = False


_FORMATS = {
    "pdf": _Format("Calculation (PDF)", "every step, to check and sign", ".calculation.pdf"),
    "summary": _Format("Summary (PDF)", "results without the workings", ".summary.pdf"),
    "html": _Format("Report (HTML)", "one page with the 3D view, to send on", ".report.html"),
    "xlsx": _Format("Excel table", "the schedule and every check", ".results.xlsx"),
    "csv": _Format("CSV table", "the checks as plain text", ".results.csv"),
    "ifc": _Format("Checked model (IFC)", "a copy with the results as properties", ".checked.ifc"),
    "overlay": _Format("Overlay (IFC)", "coloured, to load beside the model", ".overlay.ifc"),
    "bcf": _Format("Topics (BCF)", "what does not pass, and proposals", ".bcf"),
    "schedule": _Format("Base plate schedule (Excel)", "types, columns and quantities", ".bases.xlsx", True),
    "details": _Format("Details (DXF)", "each type and the setting-out plan", ".bases.dxf", True),
    "bases": _Format("New bases (IFC)", "the new parts alone, to link or convert", ".bases.ifc", True),
    "tekla": _Format("Attributes for Tekla", "for its attribute import", ".tekla.txt"),
    "revit": _Format("Element ids for Revit", "to select by verdict or type", ".revit.txt"),
    "json": _Format("Results (JSON)", "for programs, and to compare with later", ".results.json"),
    "ids": _Format("Input properties (IDS)", "for modellers", ".ids"),
    "blank": _Format("Blank load table (CSV)", "a row for each connection, to fill in", ".loads.csv"),
}
_WRITERS = {
    "overlay": writers.write_overlay,
    "bcf": writers.write_bcf,
    "schedule": writers.write_schedule,
    "details": writers.write_details,
    "bases": writers.write_bases,
    "tekla": writers.write_tekla,
    "revit": writers.write_revit,
}


def _targets(bench: Workbench, name: str) -> dict[Path, int]:
    """The files that a format writes, each with the number of the model that it is named after."""
    run, targets = bench.require_result(), dict[Path, int]()
    for file in holders_of(run) if name == "ifc" else [0]:
        path = bench.folder / f"{run.models[file].path.stem}{_FORMATS[name].ending}"
        targets[path.with_name(f"{file + 1}-{path.name}") if path in targets else path] = file
    return targets


def _write(run: RunRecord, name: str, path: Path, file: int, *, governing: bool) -> None:
    match name:
        case "pdf" | "summary" | "html":
            writers.write_report(run, path, summary=name == "summary")
        case "xlsx" | "csv":
            writers.write_table(run, path, governing=governing)
        case "json":
            writers.write_json(run, path, governing=governing)
        case "ifc":
            write_checked(run, file, path)
        case "ids":
            write_atomically(path, ids_bytes())
        case "blank":
            write_atomically(
                path, template([*(each.found for each in run.connections if each.found), *run.feet], run.units)
            )
        case _:
            _WRITERS[name](run, path)


def written(bench: Workbench) -> dict[str, Path]:
    """The files that the page may download, by name: those of this run, and the job's outputs of earlier ones."""
    names = (name for name in sidecars.recall(bench.project.path, "outputs") if Path(name).name == name)
    return {name: bench.folder / name for name in names} | cast(dict[str, Path], bench.extras.get("reports", {}))


def _digest(bench: Workbench) -> list[str]:
    """The hashes of all the inputs. An output is current while they are those that it was made from."""
    return [] if bench.problem or bench.changed_files else sorted(each.sha256 for each in bench.require_result().inputs)


def _outputs(bench: Workbench, format_name: str) -> list[dict[str, object]]:
    """The files that were written in a format and are still there."""
    records = sidecars.recall(bench.project.path, "outputs").items()
    return [
        {"name": name, "current": record.get("inputs") == _digest(bench)}
        for name, record in records
        if isinstance(record, dict) and record.get("format") == format_name and (bench.folder / name).is_file()
    ]


def page(bench: Workbench, sent: Sent) -> object:
    entered, run = flat(bench.project.document), bench.require_result()
    name = field_of("name", all_keys()["name"], run.units, entered.get("name"))
    fields = [
        name._replace(label="Job title", meaning="heads every report", current=run.name),
        *(field_of(f"job.{n}", key, run.units, entered.get(f"job.{n}")) for n, key in keys_of(JobDetails).items()),
    ]
    return {
        "fields": fields,
        "formats": [
            {"name": name, "title": each.title, "use": each.use, "written": _outputs(bench, name)}
            for name, each in _FORMATS.items()
            if run.bases or not each.needs_design
        ],
        "since_export": sentences(changed_since_export(bench.project.path, run.inputs), "calculation"),
        "command": command_line(check_arguments(bench)),
    }


def title_block(bench: Workbench, sent: Sent) -> None:
    keys = ("name", *(f"job.{name}" for name in keys_of(JobDetails)))
    typed = sent["values"]
    bench.edit("Title block", [(key.split("."), str(typed[key]).strip() or None) for key in keys if key in typed])


def write(bench: Workbench, sent: Sent) -> list[str]:
    """Write one format and return the files' names. For those that exist, `conflict` is `replace` or `both`."""
    with bench.working("Writing"):
        _require_reproducible(bench)
        targets = _targets(bench, sent["format"])
        inputs = (*bench.files, bench.project.path)
        if sent.get("conflict") == "both" or any(same_file(path, given) for path in targets for given in inputs):
            targets = {free_name(path): file for path, file in targets.items()}
        there = [path.name for path in targets if path.exists()]
        if there and sent.get("conflict") != "replace":
            raise AlreadyThere(f"{' and '.join(there)} is already in {bench.folder}.")
        run = bench.with_suggestions() if sent.get("suggest") else bench.require_result()
        if bench.earlier and bench.earlier.path:
            run = replace(run, comparison=compare(run, bench.earlier.connections, bench.earlier.name))
        project, record = bench.project.path, {"format": sent["format"], "inputs": _digest(bench)}
        for path, file in targets.items():
            bench.progress(f"Writing {path.name}", 0, 0)
            _write(run, sent["format"], path, file, governing=bool(sent.get("governing")))
            sidecars.keep(project, "outputs", sidecars.recall(project, "outputs") | {path.name: record})
        record_export(project, run.inputs)
        return [path.name for path in targets]


def _require_reproducible(bench: Workbench) -> None:
    """Refuse to export unless the input files, which a report names, hold what was checked."""
    bench.require_answers()
    if bench.problem:
        raise InputError("Nothing was exported, since the check could not use all its files; settle that first.")
    changed, project = bench.changed_files, bench.project
    if changed:
        raise InputError(f"{changed[0]}: it has changed since it was read; read it again before you export.")
    if project.unsaved or project.changed_on_disk or not project.path.exists():
        raise InputError(f"{project.path}: it does not hold the project as it is here; save before you export.")


def download(bench: Workbench, sent: Sent) -> FileResponse:
    """A file that was exported here; no other is served."""
    if (path := written(bench).get(sent["name"])) is None or not path.is_file():
        raise InputError(f"{sent['name']}: it has been moved or was not exported here; export it again.")
    return FileResponse(path, media_type="application/octet-stream")


ACTIONS: dict[str, Action] = {"page": page, "title_block": title_block, "write": write, "download": download}
