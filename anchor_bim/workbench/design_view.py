"""The types of a design and their columns, as the page lists them and colours them in 3D."""

from collections.abc import Mapping

import numpy as np

from anchor_bim.checks.data.notes import with_effect
from anchor_bim.checks.data.units import Units
from anchor_bim.checks.data.wording import sentences
from anchor_bim.designed import BaseType
from anchor_bim.geometry.arrays import Floats
from anchor_bim.measured import FoundConnection
from anchor_bim.outputs.base_schedule import type_facts
from anchor_bim.outputs.content.phrases import title_of
from anchor_bim.outputs.html.meshes import place_at
from anchor_bim.outputs.number_format import utilisation_text
from anchor_bim.results import ConnectionRecord, severity

_COLOURS = ("#0072b2", "#e69f00", "#009e8e", "#cc79a7", "#56b4e9", "#8c564b", "#9a9a1e", "#16283c", "#d55e00")
"""The colours of the types in turn. None is that of a verdict; the sign on a marker gives that."""
_NO_BASE = "#8994a1"
_REACH = 500


def type_view(
    base_type: BaseType, number: int, results: Mapping[str, ConnectionRecord], middle: Floats, units: Units
) -> dict[str, object]:
    """One type with its columns, the worst first."""
    colour, facts = _COLOURS[number % len(_COLOURS)], dict(type_facts(base_type.base, units))
    own = sorted((results[each] for each in base_type.connections), key=severity)
    columns = []
    for result in own:
        assert result.found is not None
        why = sentences(with_effect(result.notes, "fails", "blocks"), "page")
        reason = " ".join(why) if why and not result.overloaded else title_of(result.governing_mode or "")
        shown = {"mark": base_type.mark, "colour": colour, "status": result.status}
        columns.append(
            bare_column(result.found, reason, middle) | shown | {"utilisation": utilisation_text(result.utilisation)}
        )
    return {
        "mark": base_type.mark,
        "colour": colour,
        "status": own[0].status,
        "summary": f"{facts['Plate']}; {facts['Rods']}, {facts['Embedment']} deep; {facts['Steel of one']}",
        "columns": columns,
    }


def bare_column(found: FoundConnection, reason: str, middle: Floats) -> dict[str, object]:
    """The row of a column, as it is while it has no base."""
    frame = found.frame
    return {
        "id": found.id,
        "name": found.printed_name,
        "profile": found.foot.profile if found.foot else "",
        "mark": "",
        "colour": _NO_BASE,
        "status": "incomplete",
        "utilisation": "",
        "reason": reason,
        "reach": _REACH,
        "place": place_at(np.array(frame.origin) - middle, np.array([frame.x, frame.y, frame.z])),
    }
