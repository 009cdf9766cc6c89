"""The calculation package, set by Typst. The template is fixed and the run reaches it as JSON, never as markup."""

import io
import json
from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import cache
from importlib.resources import files
from typing import Literal, cast

import typst

from anchor_bim.outputs.content.connection import Extent, assumptions_table, schedule_table, sheet_of
from anchor_bim.outputs.content.first_page import first_page
from anchor_bim.outputs.content.identical import identical_groups
from anchor_bim.outputs.content.key_plan import key_plan
from anchor_bim.outputs.content.title_block import title_block
from anchor_bim.outputs.drawing import Drawings, key_panel
from anchor_bim.results import ConnectionRecord, RunRecord

WORKINGS_WEIGHT = 2
"""The memory for a connection's workings, as a multiple of the 12 MB that Typst needs for a first page."""
MOST_AT_ONCE = 72
"""The longest package that is set at once, counted in first pages. A longer package is set in parts and joined."""
MOST_PER_PART = 6
"""The length of a part, counted in first pages. Typst keeps about the last ten parts in memory."""
_TEMPLATES = ("parts.typ", "first_page.typ", "workings.typ", "package.typ")
_PICTURE = b'#set page(width: auto, height: auto, margin: 0pt)\n#image(bytes(sys.inputs.svg), format: "svg")'

Groups = Sequence[Sequence[ConnectionRecord]]
Fields = dict[str, object]


def pdf_bytes(run: RunRecord, *, summary: bool = False) -> bytes:
    """A title block, a key plan and a page for each connection; unless a `summary`, with its workings behind it."""
    groups = identical_groups(run.worst_first())
    results = [result for group in groups for result in group]
    paper = "us-letter" if run.units == "us" else "a4"
    common: Fields = {"title": _as_json(title_block(run)), "paper": paper, "summary": summary}
    front = common | {
        "schedule": _as_json(schedule_table(results)),
        "key_plan": _as_json(key_plan(run, results)),
        "assumptions": _as_json(assumptions_table(results)) if summary else None,
        "key": key_panel().svg,
    }
    sections = _sections(groups, summary)
    if len(results) + WORKINGS_WEIGHT * len(groups) * (not summary) <= MOST_AT_ONCE:
        return _part(front, list(sections))
    return _joined(front, common, sections, len(results))


def picture_bytes(svg: str, kind: Literal["pdf", "png"]) -> bytes:
    """A drawing on a page of its own size."""
    return _compile(_PICTURE, {"svg": svg}, kind)


def _sections(groups: Groups, summary: bool) -> Iterator[Fields]:
    """The sections of the package. Identical connections each have a first page, and then share their workings."""
    last = 0
    for group in groups:
        drawings, first, last = Drawings(group[0].connection), last + 1, last + len(group)
        for number, result in enumerate(group, first):
            yield {"number": number, "page": _as_json(first_page(result, drawings))}
        if not summary:
            yield {
                "number": first,
                "last": last,
                "workings": _as_json(sheet_of(group, Extent.GOVERNING_CHECKS, drawings)),
            }


def _joined(front: Fields, common: Fields, sections: Iterable[Fields], count: int) -> bytes:
    """A long package, set in parts. The front is set twice: for its length, and then with the page numbers."""
    from pypdf import PdfReader, PdfWriter

    def read(fields: Fields, some: Sequence[Fields] = ()) -> PdfReader:
        return PdfReader(io.BytesIO(_part(fields, some)))

    front_pages = len(read(front | {"pages": [0] * count}).pages)
    package, starts = PdfWriter(), []
    for some in _batches(sections):
        page = front_pages + len(package.pages) + 1
        part = read(common | {"first_page": page}, some)
        entries = (entry for entry in part.outline if not isinstance(entry, list))
        firsts = (entry for entry, section in zip(entries, some, strict=True) if "page" in section)
        starts += [page + (part.get_destination_page_number(entry) or 0) for entry in firsts]
        package.append(part)
    opening = read(front | {"pages": starts})
    package.merge(0, opening)
    package.add_metadata(dict(opening.metadata or {}))
    package.write(output := io.BytesIO())
    return output.getvalue()


def _batches(sections: Iterable[Fields]) -> Iterator[list[Fields]]:
    batch, weight = [], 0
    for section in sections:
        batch.append(section)
        weight += 1 if "page" in section else WORKINGS_WEIGHT
        if weight >= MOST_PER_PART:
            yield batch
            batch, weight = [], 0
    if batch:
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
