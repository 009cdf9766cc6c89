"""Write a run to a file in each format. A format's libraries are loaded only when it is asked for."""

from functools import partial
from pathlib import Path

from anchor_bim.errors import InputError
from anchor_bim.files import require_not_input, require_suffix, write_atomically
from anchor_bim.results import FilePath, RunRecord

REPORT_SUFFIXES = (".html", ".htm", ".pdf")
TABLE_SUFFIXES = (".xlsx", ".csv")


def write_ifc(run: RunRecord, path: FilePath | None = None) -> list[Path]:
    """Write a checked copy of each model that holds anchors, and return the files."""
    from anchor_bim.outputs.ifc.checked_copy import write_copies

    return write_copies(run, path)


def write_json(run: RunRecord, path: FilePath, *, governing: bool = False) -> None:
    """Write the result tree; with `governing`, only the load cases that govern."""
    from anchor_bim.outputs.json_output import json_chunks

    write_atomically(_target(run, path), (chunk.encode() for chunk in json_chunks(run, governing=governing)))


def write_report(run: RunRecord, path: FilePath, *, summary: bool = False) -> None:
    """Write a .html report or a .pdf calculation package. A `summary` is the PDF without the workings."""
    if require_suffix(Path(path), (".pdf",) if summary else REPORT_SUFFIXES) == ".pdf":
        from anchor_bim.outputs.pdf import pdf_bytes

        write_atomically(_target(run, path), pdf_bytes(run, summary=summary))
    else:
        from anchor_bim.outputs.html import html_bytes

        write_atomically(_target(run, path), html_bytes(run))


def write_table(run: RunRecord, path: FilePath, *, governing: bool = False) -> None:
    """Write the schedule of connections and all checks, or those of the `governing` cases, as .xlsx or .csv."""
    from anchor_bim.outputs.table import table_bytes
    from anchor_bim.outputs.table.rows import tables_of

    suffix = require_suffix(Path(path), TABLE_SUFFIXES)
    write_atomically(_target(run, path), table_bytes(partial(tables_of, run, governing=governing), suffix))


def write_overlay(run: RunRecord, path: FilePath) -> None:
    """Write a small IFC model, coloured by verdict."""
    from anchor_bim.outputs.ifc.overlay import overlay_bytes

    write_atomically(_target(run, path), overlay_bytes(run))


def write_bcf(run: RunRecord, path: FilePath) -> None:
    """Write the BCF topics."""
    from anchor_bim.outputs.bcf import bcf_bytes

    write_atomically(_target(run, path), bcf_bytes(run))


def write_schedule(run: RunRecord, path: FilePath) -> None:
    """Write the types of base, the type of each column and the quantities, as .xlsx or .csv."""
    from anchor_bim.outputs.table import table_bytes
    from anchor_bim.outputs.table.rows import schedule_tables

    suffix = require_suffix(Path(path), TABLE_SUFFIXES)
    if run.bases is None:
        raise InputError(f"{path}: not written, since this run designed no bases.")
    write_atomically(_target(run, path), table_bytes(partial(schedule_tables, run), suffix))


def write_bases(run: RunRecord, path: FilePath) -> None:
    """Write the designed plates and rods as an IFC model of their own."""
    from anchor_bim.outputs.bases_ifc import bases_bytes

    write_atomically(_design_target(run, path, ".ifc"), bases_bytes(run))


def write_details(run: RunRecord, path: FilePath) -> None:
    """Write the plan and section of each type of base, and the setting-out plan, as DXF."""
    from anchor_bim.outputs.details.dxf import dxf_bytes

    write_atomically(_design_target(run, path, ".dxf"), dxf_bytes(run))


def write_tekla(run: RunRecord, path: FilePath) -> None:
    """Write the verdicts and the types of base for the attribute import of Tekla Structures."""
    from anchor_bim.outputs.way_back import tekla_bytes

    write_atomically(_target(run, path), tekla_bytes(run))


def write_revit(run: RunRecord, path: FilePath) -> None:
    """Write Revit's element ids, by type of base and by verdict."""
    from anchor_bim.outputs.way_back import revit_bytes

    write_atomically(_target(run, path), revit_bytes(run))


def _design_target(run: RunRecord, path: FilePath, suffix: str) -> Path:
    require_suffix(Path(path), (suffix,))
    if not (run.bases and run.bases.types):
        raise InputError(f"{path}: not written, since no column has a designed base.")
    return _target(run, path)


def _target(run: RunRecord, path: FilePath) -> Path:
    require_not_input(Path(path), (file.path for file in run.inputs))
    return Path(path)
