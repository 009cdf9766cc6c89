"""The supports and the connections as the plan draws them, and the edits that pair and skip them."""

from collections import defaultdict
from collections.abc import Sequence

import numpy as np

from anchor_bim.checks.data.units import LENGTH, Units
from anchor_bim.errors import InputError
from anchor_bim.outputs.load_tables import OUTCOMES
from anchor_bim.outputs.number_format import shown
from anchor_bim.outputs.unresolved import position_text
from anchor_bim.readers.load_table import TableSettings
from anchor_bim.readers.load_table.assign.matching import EVERY_CONNECTION, THE_REST, skips
from anchor_bim.readers.load_table.assign.proposals import in_own_axes
from anchor_bim.readers.load_table.reading import Placement, Support, TableReading
from anchor_bim.readers.load_table.settings import turn_to_model
from anchor_bim.readers.load_table.source import TABLE
from anchor_bim.readers.load_table.text_matching import node_key
from anchor_bim.results import RunRecord
from anchor_bim.workbench.pairing.name_lists import with_name, without_name
from anchor_bim.workbench.pairing.settings_form import words_for
from anchor_bim.workbench.toml_edits import Edit


def plan_view(reading: TableReading, run: RunRecord, settings: TableSettings) -> dict[str, object]:
    """The supports and connections in plan, in mm. They refer to each other by their places in the lists."""
    found = [(each, each.found.frame.origin) for each in run.connections if each.found]
    places = {each.id: at for at, (each, _) in enumerate(found)}
    loaded = {name for own in run.load_tables for each in own.supports if each.rows for name in each.connections}
    supports: defaultdict[str, list[int]] = defaultdict(list)
    for at, each in enumerate(reading.supports):
        for name in each.connections:
            supports[name].append(at)
    paired, skipped = {node_key(node) for node in settings.nodes}, _named_skips(settings)
    return {
        "connections": [
            {
                "id": each.id,
                "name": each.name,
                "at": origin[:2],
                "where": position_text(origin, run.units),
                "loaded": each.id in loaded,
                "supports": supports[each.id],
            }
            for each, origin in found
        ],
        "supports": [
            {
                "name": each.name or _where(each, run.units) or "(no name)",
                "title": title_of(each),
                "at": each.position and each.position[:2],
                "where": _where(each, run.units),
                "rows": each.rows,
                "outcome": each.outcome,
                "open": is_open(each),
                "said": OUTCOMES[each.outcome],
                "to": [places[name] for name in each.connections if name in places],
                "distance": "" if each.distance is None else shown(round(each.distance), LENGTH, run.units),
                "editable": each.name not in ("", EVERY_CONNECTION),
                "paired": bool(_keys(each) & paired),
                "listed": each.outcome == "skipped" and any(skips(pattern, each.skip_name) for pattern in skipped),
            }
            for each in reading.supports
        ],
        "skips_the_rest": len(skipped) < len(settings.skip_nodes),
        "can_skip_the_rest": any(is_open(each) and (each.is_node or not each.name) for each in reading.supports),
        "axes": _axes(reading.up, reading.rotation) if reading.up else [],
    }


def is_open(support: Support) -> bool:
    """Whether a support's loads reach no connection, and nobody has said that they need not."""
    return support.outcome == "unmatched" and support.rows > 0


def title_of(support: Support) -> str:
    return f"node {support.name}" if support.is_node else f'"{support.name}"' if support.name else "this support"


def placement_views(reading: TableReading, settings: TableSettings, units: Units) -> list[dict[str, object]]:
    """Each proposal, with where it would put every support that has coordinates."""
    if not reading.placements:
        return []
    up = _up(reading, settings)
    own = in_own_axes([each for each in reading.supports if each.position], reading, up)
    views: list[dict[str, object]] = []
    for fit in reading.placements:
        moved = iter((own @ turn_to_model(fit.up, fit.rotation).T + fit.origin)[:, :2].round().tolist())
        tilt = "" if fit.up == up else f"; {words_for('up', fit.up)}"
        misfit = shown(round(fit.misfit), LENGTH, units)
        views.append(
            {
                "title": f"Turned {round(fit.rotation, 2):g}°, origin at {position_text(fit.origin, units)}{tilt}",
                "fit": f"Fits {fit.matched:,} of {len(own):,} supports; greatest misfit {misfit}",
                "at": [next(moved) if each.position else None for each in reading.supports],
                "axes": _axes(fit.up, fit.rotation),
            }
        )
    return views


def placement_edits(fit: Placement, reading: TableReading, settings: TableSettings) -> list[Edit]:
    """The edits that apply a placement. An unchanged upward axis is not written, as that would confirm it."""
    rotation = int(fit.rotation) if fit.rotation == int(fit.rotation) else round(fit.rotation, 6)
    values: dict[str, object] = {"rotation": rotation, "origin": [f"{round(value)} mm" for value in fit.origin]}
    values |= {} if fit.up == _up(reading, settings) else {"up": fit.up}
    return [((TABLE, name), value) for name, value in values.items()]


def support_edits(
    support: Support, reading: TableReading, settings: TableSettings, *, to: object = None, skip: bool = False
) -> list[Edit]:
    """The edits that pair a support with `to`, or skip it, or else leave it to its name and its coordinates."""
    if support.name in ("", EVERY_CONNECTION):
        raise InputError("These rows name no node, so they cannot be paired or skipped singly; add a column `node`.")
    edits = _by_first_names(reading, settings, support)
    if to is not None:
        edits.append(((TABLE, "nodes", support.node or support.name), to))
    named = _named_skips(settings)
    if skip:
        listed = with_name(named, support.skip_name)
    else:
        names = (each.skip_name for each in reading.supports)
        others = [pattern for pattern in named if node_key(pattern) != node_key(support.skip_name)]
        listed = without_name(others, support.skip_name, names)
    rest = [pattern for pattern in settings.skip_nodes if pattern not in named]
    return edits if listed == named else [*edits, ((TABLE, "skip_nodes"), [*listed, *rest] or None)]


def rest_edits(settings: TableSettings, skip: bool) -> list[Edit]:
    """The edits that skip all the supports that match no connection, or stop doing so."""
    return [((TABLE, "skip_nodes"), [*_named_skips(settings), *THE_REST[:skip]] or None)]


def _by_first_names(reading: TableReading, settings: TableSettings, freed: Support) -> list[Edit]:
    """Take out the pair of `freed`. Pairs by ETABS's labels are rewritten by unique names, since with one pair more or
    fewer the others might be read in the other numbering."""
    first = {node_key(each.name): each.node for each in reading.supports if each.node not in ("", each.name)}
    gone: list[Edit] = []
    renamed: list[Edit] = []
    for node, to in settings.nodes.items():
        if node_key(node) in _keys(freed) or node_key(node) in first:
            gone.append(((TABLE, "nodes", node), None))
        if node_key(node) in first.keys() - _keys(freed):
            value = to if isinstance(to, str) else [f"{each:.12g} mm" for each in to]
            renamed.append(((TABLE, "nodes", first[node_key(node)]), value))
    return [*gone, *renamed]


def _keys(support: Support) -> set[str]:
    """The keys of `nodes` that would be for a support."""
    marks = () if support.skip_name == support.node else (support.skip_name,)
    return {node_key(name) for name in (support.name, *marks)}


def _named_skips(settings: TableSettings) -> list[str]:
    return [pattern for pattern in settings.skip_nodes if pattern.casefold() not in THE_REST]


def _up(reading: TableReading, settings: TableSettings) -> str:
    return reading.up or settings.up or "z"


def _where(support: Support, units: Units) -> str:
    if support.position is None:
        return ""
    x, y, z = support.position
    text = position_text((x, y, z or 0.0), units)
    return text.replace(", 0.00 ", " ") if z is None else text


def _axes(up: str, rotation: float) -> Sequence[tuple[str, list[float]]]:
    """The table's two level axes, with their directions in plan."""
    directions = zip("xyz", np.transpose(turn_to_model(up, rotation)).tolist(), strict=True)
    return [(name, direction[:2]) for name, direction in directions if not direction[2]]
