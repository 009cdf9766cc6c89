"""The calculation package, set by Typst. The template is fixed and the run reaches it as JSON, never as markup."""

import json
from collections.abc import Mapping
from functools import cache
from importlib.resources import files
from typing import Literal, cast

import typst

from anchor_bim.outcome import ModelResult
from anchor_bim.reports.drawing import key_panel
from anchor_bim.reports.sheets.connection import Extent, schedule_table, sheet_of
from anchor_bim.reports.sheets.identical import identical_groups
from anchor_bim.reports.sheets.run import title_block

_PICTURE = b'#set page(width: auto, height: auto, margin: 0pt)\n#image(bytes(sys.inputs.svg), format: "svg")'


def pdf_bytes(run: ModelResult) -> bytes:
    """A title block, a schedule, and the governing cases of each set of identical connections."""
    results = run.worst_first()
    groups = identical_groups(results)
    section_of = {id(member): number for number, group in enumerate(groups) for member in group}
    document = {
        "title": _plain(title_block(run)),
        "schedule": _plain(schedule_table(results)),
        "sections": [section_of[id(result)] for result in results],
        "paper": "us-letter" if run.units == "us" else "a4",
        "key": key_panel().svg,
        "sheets": [_plain(sheet_of(group, Extent.GOVERNING_CHECKS)) for group in groups],
    }
    text = json.dumps(document, ensure_ascii=False).encode(errors="replace").decode()
    return _compile((files(__name__) / "package.typ").read_bytes(), {"document": text}, "pdf")


def picture_bytes(svg: str, kind: Literal["pdf", "png"]) -> bytes:
    """A drawing on a page of its own size."""
    return _compile(_PICTURE, {"svg": svg}, kind)


def _plain(value: object) -> object:
    """Named tuples as objects."""
    if not isinstance(value, tuple):
        return value
    items = [_plain(item) for item in value]
    return dict(zip(value._fields, items, strict=True)) if hasattr(value, "_fields") else items


@cache
def _fonts() -> typst.Fonts:
    """Typst's own and the system's, which serve scripts that the first lack."""
    return typst.Fonts()


def _compile(source: bytes, inputs: Mapping[str, str], kind: Literal["pdf", "png"]) -> bytes:
    compiler = typst.Compiler(source, font_paths=_fonts(), sys_inputs=dict(inputs))
    return cast(bytes, compiler.compile(format=kind, ppi=144, pdf_tags=False))
