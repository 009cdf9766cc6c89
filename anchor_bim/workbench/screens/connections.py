"""The list of connections, their places and solids in the 3D view, and the calculation of one."""

from base64 import b64encode
from typing import NamedTuple, cast

import numpy as np

from anchor_bim.geometry.arrays import Floats
from anchor_bim.outputs.colours import CONCRETE, FAIL, INCOMPLETE, LEGEND, colour_of, hex_of
from anchor_bim.outputs.content.connection import Extent, sheet_of
from anchor_bim.outputs.content.phrases import title_of
from anchor_bim.outputs.content.title_block import title_block
from anchor_bim.outputs.drawing import key_panel
from anchor_bim.outputs.html import MOST_CASES
from anchor_bim.outputs.html.meshes import meshes_of, place_at
from anchor_bim.outputs.number_format import utilisation_text
from anchor_bim.outputs.solids.connection import axes_of, solids_of
from anchor_bim.results import ConnectionRecord, severity
from anchor_bim.workbench.actions import Action, Converted, Sent, as_json
from anchor_bim.workbench.bench import Workbench
from anchor_bim.workbench.surroundings import building_lines
from anchor_bim.workbench.tasks import gaps_of, kind_name

_LEAST_REACH = 250.0
_STATUS_OF = {FAIL: "fail", INCOMPLETE: "incomplete"}


class _Listed(NamedTuple):
    """A row, kept because most results outlast an edit. Its result is held, so that no other can take that id."""

    result: ConnectionRecord
    severity: tuple[int, float]
    row: Converted


def middle_of(bench: Workbench) -> Floats:
    """The origin of the view, as survey coordinates are too large for a graphics card."""
    scene = bench.prepared.survey.scene if bench.prepared else None
    return np.median(scene.lows[scene.located], axis=0).round(-3) if scene and scene.located.any() else np.zeros(3)


def listing(bench: Workbench, sent: Sent) -> object:
    """The rows of the list, worst first, and the legend. Solids are sent only when they are near enough to be seen."""
    middle, known = middle_of(bench), cast(dict[int, _Listed], bench.extras.get("rows", {}))
    bench.extras["rows"] = rows = {
        id(each): known.get(id(each)) or _Listed(each, severity(each), Converted(as_json(_row(each, middle))))
        for each in bench.require_result().connections
    }
    return {
        "rows": [listed.row for listed in sorted(rows.values(), key=lambda listed: listed.severity)],
        "legend": [
            {"colour": f"#{hex_of(colour)}", "words": words, "status": _STATUS_OF.get(colour, "pass")}
            for colour, words in LEGEND.items()
        ],
    }


def _row(result: ConnectionRecord, middle: Floats) -> dict[str, object]:
    origin, axes = axes_of(result)
    found, anchor = result.found, result.connection.anchor
    terms = (*found.marks, (found.plate or found.anchors[0].element).storey) if found else ()
    return {
        "id": result.id,
        "name": result.name,
        "kind": kind_name(result),
        "status": result.status,
        "colour": f"#{hex_of(colour_of(result))}",
        "utilisation": utilisation_text(result.utilisation),
        "mode": title_of(result.governing_mode or ""),
        "lacks": bool(gaps_of(result)),
        "differs": any(note.effect == "differs" for note in result.notes),
        "terms": " ".join(terms),
        "reach": round(np.abs(anchor.positions).max() + max(1.8 * (anchor.h_ef or 0), _LEAST_REACH)),
        "place": place_at(origin - middle, axes),
    }


def meshes(bench: Workbench, sent: Sent) -> object:
    return [meshes_of(solids_of(result), *axes_of(result)) for result in bench.connections(sent["ids"])]


def building(bench: Workbench, sent: Sent) -> object:
    """The outline of the building: the ends of its lines, as 32-bit floats in base 64."""
    with bench.working("Drawing the building"):
        lines = building_lines(bench.prepared.survey.scene) if bench.prepared else np.zeros((0, 3))
        ends = (lines - middle_of(bench)).astype("<f4")
    return {"lines": b64encode(ends.tobytes()).decode(), "concrete": f"#{hex_of(CONCRETE)}"}


def sheet(bench: Workbench, sent: Sent) -> object:
    (result,) = bench.connections([sent["id"]])
    extent = Extent.ALL_CASES if len(result.cases) <= MOST_CASES // 4 else Extent.GOVERNING_CASES
    return {"sheet": sheet_of([result], extent, reader="page"), "key": key_panel().svg}


ACTIONS: dict[str, Action] = {
    "list": listing,
    "meshes": meshes,
    "building": building,
    "sheet": sheet,
    "notes": lambda bench, sent: title_block(bench.require_result(), reader="page"),
}
