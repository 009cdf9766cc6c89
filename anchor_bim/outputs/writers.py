"""Write a run to a file in each format. A format's libraries are loaded only when it is asked for."""

from pathlib import Path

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
    from anchor_bim.outputs.table import csv_bytes, xlsx_bytes

    table_bytes = csv_bytes if require_suffix(Path(path), TABLE_SUFFIXES) == ".csv" else xlsx_bytes
    write_atomically(_target(run, path), table_bytes(run, governing=governing))


def write_overlay(run: RunRecord, path: FilePath) -> None:
    """Write a small IFC model, coloured by verdict."""
    from anchor_bim.outputs.ifc.overlay import overlay_bytes

    write_atomically(_target(run, path), overlay_bytes(run))


def write_bcf(run: RunRecord, path: FilePath) -> None:
    """Write the BCF topics."""
    from anchor_bim.outputs.bcf import bcf_bytes

    write_atomically(_target(run, path), bcf_bytes(run))


def _target(run: RunRecord, path: FilePath) -> Path:
    require_not_input(Path(path), (file.path for file in run.inputs))
    return Path(path)
