"""The calculation package, set by Typst. The template is fixed and the run reaches it as JSON, never as markup."""

import io
import json
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from functools import cache
from importlib.resources import files
from itertools import islice
from typing import Literal, cast

import typst

from anchor_bim.checks.data.notes import Note
from anchor_bim.outputs.content.basis import general_notes
from anchor_bim.outputs.content.connection import Extent, sheet_of
from anchor_bim.outputs.content.first_page import first_page
from anchor_bim.outputs.content.identical import like_groups
from anchor_bim.outputs.content.key_plan import key_plan
from anchor_bim.outputs.content.phrases import numbers_text
from anchor_bim.outputs.content.schedule import schedule_table
from anchor_bim.outputs.content.title_block import title_block
from anchor_bim.outputs.drawing import Drawings, key_panel
from anchor_bim.outputs.number_format import natural_order
from anchor_bim.results import ConnectionRecord, RunRecord, severity

WORKINGS_WEIGHT = 2
"""The memory for a connection's workings, as a multiple of the 12 MB that Typst needs for a first page."""
MOST_AT_ONCE = 72
"""The longest package that is set at once, counted in first pages. A longer package is set in parts and joined."""
MOST_PER_PART = 6
"""The length of a part, counted in first pages. Typst keeps about the last ten parts in memory."""
_TEMPLATES = ("parts.typ", "first_page.typ", "workings.typ", "bases.typ", "package.typ")
_PICTURE = b'#set page(width: auto, height: auto, margin: 0pt)\n#image(bytes(sys.inputs.svg), format: "svg")'

Groups = Sequence[Sequence[ConnectionRecord]]
Fields = dict[str, object]


def pdf_bytes(run: RunRecord, *, summary: bool = False) -> bytes:
    """A title block, a key plan and a section for each set of like connections; a `summary` has no workings."""
    groups = like_groups(sorted(run.connections, key=lambda result: (severity(result), natural_order(result.name))))
    results = [result for group in groups for result in group]
    paper = "us-letter" if run.units == "us" else "a4"
    common: Fields = {"title": _as_json(title_block(run, numbered=results)), "paper": paper, "summary": summary}
    front = common | {
        "schedule": _as_json(schedule_table(results)),
        "section_of": [number for number, group in enumerate(groups) for _ in group],
        "key_plan": _as_json(key_plan(run, results)),
        "bases": _base_pages(run),
        "key": key_panel().svg,
    }
    sections = _sections(groups, general_notes(results), run.base_marks, summary)
    weight = 1 if summary else 1 + WORKINGS_WEIGHT
    if weight * len(groups) <= MOST_AT_ONCE:
        return _part(front, list(sections))
    return _joined(front, common, _batches(sections, max(1, MOST_PER_PART // weight)), len(groups))


def picture_bytes(svg: str, kind: Literal["pdf", "png"]) -> bytes:
    """A drawing on a page of its own size."""
    return _compile(_PICTURE, {"svg": svg}, kind)


def _base_pages(run: RunRecord) -> Fields | None:
    """The schedule and the drawings of the designed bases."""
    if run.bases is None:
        return None
    from anchor_bim.outputs.content.base_pages import base_tables
    from anchor_bim.outputs.details import detail_pages

    return {
        "tables": _as_json(base_tables(run, run.bases)),
        "details": [(page.title, page.svg) for page in detail_pages(run)] if run.bases.types else [],
    }


def _sections(groups: Groups, basis: Collection[Note], marks: Mapping[str, str], summary: bool) -> Iterator[Fields]:
    """The first page and the workings of each set of like connections."""
    last = 0
    for index, group in enumerate(groups):
        drawings, first, last = Drawings(group[0].connection), last + 1, last + len(group)
        yield {
            "index": index,
            "first": first,
            "numbers": numbers_text(range(first - 1, last)),
            "page": _as_json(first_page(group, drawings, basis, marks.get(group[0].id, ""))),
            "workings": None if summary else _as_json(sheet_of(group, Extent.GOVERNING_CHECKS, drawings)),
        }


def _joined(front: Fields, common: Fields, batches: Iterable[list[Fields]], count: int) -> bytes:
    """A long package, set in parts. The front is set twice: for its length, and then with the page numbers."""
    from pypdf import PdfReader, PdfWriter

    def read(fields: Fields, some: Sequence[Fields] = ()) -> PdfReader:
        return PdfReader(io.BytesIO(_part(fields, some)))

    front_pages = len(read(front | {"pages": [0] * count}).pages)
    package, starts = PdfWriter(), []
    for some in batches:
        page = front_pages + len(package.pages) + 1
        part = read(common | {"first_page": page}, some)
        firsts = (entry for entry in part.outline if not isinstance(entry, list))
        starts += [page + (part.get_destination_page_number(entry) or 0) for entry in firsts]
        package.append(part)
    opening = read(front | {"pages": starts})
    package.merge(0, opening)
    package.add_metadata(dict(opening.metadata or {}))
    package.write(output := io.BytesIO())
    return output.getvalue()


def _batches(sections: Iterator[Fields], size: int) -> Iterator[list[Fields]]:
    while batch := list(islice(sections, size)):
        yield batch


def _part(fields: Fields, sections: Sequence[Fields]) -> bytes:
    document = {"schedule": None, "pages": None, "first_page": 1, "sections": sections} | fields
    text = json.dumps(document, ensure_ascii=False).encode(errors="replace").decode()
    source = b"\n".join((files(__name__) / name).read_bytes() for name in _TEMPLATES)
    return _compile(source, {"document": text}, "pdf")


def _as_json(value: object) -> object:
    """The value with each named tuple as a dictionary, which JSON keeps as an object."""
    if not isinstance(value, tuple):
        return value
    items = [_as_json(item) for item in value]
    return dict(zip(value._fields, items, strict=True)) if hasattr(value, "_fields") else items


@cache
def _fonts() -> typst.Fonts:
    """Typst's own fonts, and the system's for the scripts that those lack."""
    return typst.Fonts()


def _compile(source: bytes, inputs: Mapping[str, str], kind: Literal["pdf", "png"]) -> bytes:
    compiler = typst.Compiler(source, font_paths=_fonts(), sys_inputs=dict(inputs))
    return cast(bytes, compiler.compile(format=kind, ppi=144, pdf_tags=False))
