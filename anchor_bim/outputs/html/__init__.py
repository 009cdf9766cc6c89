"""The report as one page that needs no network. The list is in the markup; a script lays out the chosen connection."""

import json
from collections.abc import Iterable, Iterator, Sequence
from functools import cache
from importlib.resources import files
from string import Template, punctuation
from urllib.parse import quote

from anchor_bim.checks.data.notes import with_effect
from anchor_bim.outputs.colours import CONCRETE, LEGEND, UNRESOLVED, colour_of, hex_of
from anchor_bim.outputs.content.connection import Extent, Sheet, sheet_of
from anchor_bim.outputs.content.identical import identical_groups
from anchor_bim.outputs.content.phrases import title_of
from anchor_bim.outputs.content.title_block import title_block
from anchor_bim.outputs.drawing import Drawings, key_panel
from anchor_bim.outputs.drawing.canvas import xml_text
from anchor_bim.outputs.html.meshes import placed_meshes
from anchor_bim.outputs.html.pool import Pool
from anchor_bim.outputs.number_format import utilisation_text
from anchor_bim.outputs.unresolved import open_points
from anchor_bim.results import ConnectionRecord, RunRecord

MOST_CASES = 50
"""The most load cases that one connection may have for the page to hold them all."""
MOST_WORKED_CASES = 600
"""The most load cases that the page holds with every check worked out."""
_MODULES = ("vendor/three.min.js", "elements.js", "sheet.js", "viewer.js", "page.js")
_KEPT_IN_ADDRESS = " " + "".join(sign for sign in punctuation if sign not in "%#<")


def html_bytes(run: RunRecord) -> bytes:
    """The whole page."""
    results, title, pool = run.worst_first(), title_block(run), Pool()
    unresolved = [(kind, item) for kind in run.unresolved for item in kind.items if item.position]
    legend = LEGEND | ({UNRESOLVED: "unresolved"} if unresolved else {})
    contents = {
        "title": pool.add(title),
        "key": pool.add(key_panel().svg),
        "sheets": [pool.add(sheet) for sheet in _sheets(results)],
        "places": [pool.add(place) for place in placed_meshes(results, [item for _, item in unresolved])],
        "unresolved": [
            pool.add(" ".join(("unresolved", kind.title, *(element.guid for element in item.elements))).lower())
            for kind, item in unresolved
        ],
        "unresolvedColour": f"#{hex_of(UNRESOLVED)}",
        "concrete": f"#{hex_of(CONCRETE)}",
    }
    page = Template(_asset("page.html")).substitute(
        name=xml_text(run.name),
        status=run.status,
        tally=title.tally,
        program=title.program,
        legend="".join(f'<span><i style="background:#{hex_of(c)}"></i>{text}</span>' for c, text in legend.items()),
        missing=_bullets([*open_points(run, "calculation"), *title.dismissed]),
        rows="\n".join(_row(index, result) for index, result in enumerate(results)),
        style=_asset("sheet.css") + _asset("page.css"),
        data=pool.text(contents),
        licence=_asset("vendor/three.LICENSE"),
        modules=_import_map(),
    )
    return page.encode()


def _asset(name: str) -> str:
    return files(__name__).joinpath(name).read_text(encoding="utf-8")


@cache
def _import_map() -> str:
    """The page's modules as data addresses, by name. Such a module has no folder, so it imports the others by name."""
    addresses = {}
    for name in _MODULES:
        source = _asset(name).replace('from "./', 'from "report/')
        addresses[f"report/{name}"] = f"data:text/javascript;charset=utf-8,{quote(source, _KEPT_IN_ADDRESS)}"
    return json.dumps({"imports": addresses})


def _sheets(results: Sequence[ConnectionRecord]) -> Iterator[Sheet]:
    """The sheet of each connection. Identical ones share their plans and sections."""
    shared: dict[int, Drawings] = {}
    for group in identical_groups(results):
        shared |= dict.fromkeys(map(id, group), Drawings(group[0].connection))
    for result, extent in zip(results, _extents(results), strict=True):
        yield sheet_of([result], extent, shared[id(result)])


def _extents(results: Sequence[ConnectionRecord]) -> list[Extent]:
    """The extent of each connection's sheet: as much as keeps the page small."""
    governing = [len({worst.case for worst in result.worst}) for result in results]
    few = [len(result.cases) <= MOST_CASES for result in results]
    held = (len(r.cases) if whole else least for r, whole, least in zip(results, few, governing, strict=True))
    if sum(held) <= MOST_WORKED_CASES:
        return [Extent.ALL_CASES if whole else Extent.GOVERNING_CASES for whole in few]
    return [Extent.GOVERNING_CASES if sum(governing) <= MOST_WORKED_CASES else Extent.GOVERNING_CHECKS] * len(results)


def _bullets(lines: Iterable[str]) -> str:
    return "".join(f"<li>{xml_text(line)}</li>" for line in lines)


def _row(index: int, result: ConnectionRecord) -> str:
    found = result.found
    elements = [*([found.plate] if found.plate else []), *(anchor.element for anchor in found.anchors)] if found else []
    terms = {result.id, *(found.marks if found else ()), *(text for e in elements for text in (e.guid, e.storey))}
    differs = " not as drawn" if with_effect(result.notes, "differs") else ""
    return (
        f'<tr data-index="{index}" data-status="{result.status}" data-used="{result.utilisation or 0:.4f}" '
        f'data-colour="#{hex_of(colour_of(result))}" data-terms="{xml_text(" ".join(sorted(terms)))}">'
        f'<td><button type="button">{xml_text(result.name)}</button></td>'
        f'<td><b class="verdict {result.status}">{result.status}</b>{differs}</td>'
        f'<td class="r">{utilisation_text(result.utilisation)}</td>'
        f"<td>{xml_text(title_of(result.governing_mode or '-'))}</td></tr>"
    )
