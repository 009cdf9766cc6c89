"""The topics of a run: what keeps it from passing, what the model has to change, and what is proposed."""

import uuid
from collections import Counter
from collections.abc import Hashable, Iterator, Sequence
from dataclasses import dataclass

from anchor_bim import __version__
from anchor_bim.checks.data.modes import LIMITS
from anchor_bim.checks.data.notes import Note, remarks, with_effect
from anchor_bim.checks.data.units import Units
from anchor_bim.checks.data.wording import label_of, sentences
from anchor_bim.geometry.arrays import Floats
from anchor_bim.outputs.colours import INCOMPLETE, Colour, colour_of
from anchor_bim.outputs.content.envelope import group_name, merged_lines
from anchor_bim.outputs.content.input_tables import axes_text
from anchor_bim.outputs.content.phrases import title_of
from anchor_bim.outputs.content.proposal import change_lines, outcome_text
from anchor_bim.outputs.differences import differences_of
from anchor_bim.outputs.number_format import shown, utilisation_text
from anchor_bim.outputs.solids.connection import DisplaySolid, axes_of, member_solids, solids_of
from anchor_bim.outputs.solids.markers import axes_at, marker_of
from anchor_bim.outputs.unresolved import located_line, position_text, ready_rules
from anchor_bim.results import ConnectionRecord, ProposalRecord, RunRecord
from anchor_bim.unresolved import Unresolved

_NAMESPACE = uuid.uuid5(uuid.NAMESPACE_OID, "anchor-bim topics")
_WOULD = {"pass": "would pass", "fail": "would fail", "incomplete": "would be incomplete"}


@dataclass(frozen=True)
class TopicView:
    """What a topic's viewpoint shows."""

    solids: Sequence[DisplaySolid]
    axes: Floats
    colour: Colour
    selected: Sequence[str]
    """The GlobalIds of the elements to select."""


@dataclass(frozen=True)
class Topic:
    """One topic. Its `status` is `fail`, `incomplete`, `differs` or `proposal`."""

    guid: str
    status: str
    title: str
    lines: Sequence[str]
    view: TopicView | None = None


def guid_of(*seeds: str) -> str:
    """A GUID that is the same for the same seeds."""
    return str(uuid.uuid5(_NAMESPACE, ascii(seeds)))


def topics_of(run: RunRecord) -> Iterator[Topic]:
    """The topics, the weightiest first."""
    if run.missing:
        title = f"{run.name}: anchors or loads may have been missed"
        yield Topic(guid_of("run", run.name), "incomplete", title, run.missing)
    results = run.worst_first()
    groups: dict[Hashable, list[ConnectionRecord]] = {}
    for result in results:
        if result.status != "pass":
            groups.setdefault(_trouble(result), []).append(result)
    for group in groups.values():
        lines = [*_reasons(group[0], run.units), *_findings(group), *_places(group, run.units)]
        yield Topic(
            guid_of("topic", min(each.id for each in group)), group[0].status, _title(group), lines, _view(group)
        )
    for note, group in differences_of(results).items():
        yield _difference(note, group, run.units)
    for kind in run.unresolved:
        what = "no base is drawn" if kind.kind == "foot" else "unresolved, may be a fixing"
        lines = [located_line(kind, run.units), *(text for rule in ready_rules(kind) for text in rule)]
        guid = guid_of("unresolved", run.name, kind.title, kind.reason)
        yield Topic(guid, "incomplete", f"{len(kind.items)} x {kind.title}: {what}", lines, _item_view(kind))
    seen = Counter[str]()
    for proposal in run.proposals:
        seen[proposal.drawn.id] += 1
        guid = guid_of("proposal", proposal.drawn.id, str(seen[proposal.drawn.id]))
        title = f"{proposal.drawn.name}: proposal, {_WOULD[proposal.proposed.status]}"
        yield Topic(guid, "proposal", title, list(_proposal_lines(proposal, run.units)), _view([proposal.proposed]))


def _trouble(result: ConnectionRecord) -> Hashable:
    """A key that is equal for connections of like steel that fail in the same mode, or lack the same things."""
    anchor, plate = result.connection.anchor, result.connection.plate
    sizes = (anchor.diameter, anchor.h_ef, plate.thickness, plate.outline.length if plate.outline else None)
    steel = (anchor.type, len(anchor.positions), *(round(size or 0) for size in sizes))
    if result.status == "fail":
        return steel, result.governing_mode
    return steel, frozenset((note.code, note.asks) for note in with_effect(result.notes, "blocks"))


def _title(group: Sequence[ConnectionRecord]) -> str:
    first, mode = group[0], group[0].governing_mode or ""
    if first.status == "incomplete":
        asked = [note.asks[0] for note in with_effect(first.notes, "blocks") if note.asks]
        trouble = f"the check needs the {label_of(asked[0])}" if asked else "the check is not complete"
    elif first.overloaded:
        most = "up to " if len(group) > 1 else ""
        trouble = f"overloaded in {title_of(mode).lower()}, utilisation {most}{utilisation_text(first.utilisation)}"
    elif mode in LIMITS:
        trouble = f"the {LIMITS[mode].quantity} is too {'large' if LIMITS[mode].is_maximum else 'small'}"
    else:
        trouble = "a requirement is not met"
    return f"{group_name(group)}: {trouble}"


def _difference(note: Note, group: Sequence[ConnectionRecord], units: Units) -> Topic:
    what = f"change the {label_of(note.about[0])} in the model" if note.about else "the model has to change"
    lines = [note.text, "The verdict is on what is specified.", *_places(group, units)]
    guid = guid_of("differs", note.code, *note.about, min(each.id for each in group))
    return Topic(guid, "differs", f"{group_name(group)}: {what}", lines, _view(group))


def _reasons(result: ConnectionRecord, units: Units) -> Iterator[str]:
    """A sentence for each mode in which the connection is overloaded."""
    for worst in result.worst:
        check = worst.check
        if not check.ok:
            demand, capacity = (shown(value, check.dimension, units) for value in (check.demand, check.capacity))
            where = ", ".join(filter(None, (check.detail, check.clause)))
            yield (
                f"{title_of(check.mode)} of {result.name}: {demand} against {capacity}, utilisation "
                f"{utilisation_text(check.utilisation)}, in load case {worst.case_name} ({where})."
            )


def _findings(group: Sequence[ConnectionRecord]) -> tuple[str, ...]:
    def lines_of(result: ConnectionRecord) -> tuple[str, ...]:
        suggested = [f"Suggestion: {result.suggestion}"] if result.suggestion else []
        return (*result.failures, *result.missing, *suggested)

    return merged_lines(group, lines_of)


def _places(group: Sequence[ConnectionRecord], units: Units) -> Iterator[str]:
    for result in group:
        place = f" at {position_text(result.found.frame.origin, units)}" if result.found else ""
        yield f"{result.name}{place}: {outcome_text(result)}. Id {result.id}."
    yield f"{group[0].method_title}; anchor-bim {__version__}."


def _proposal_lines(proposal: ProposalRecord, units: Units) -> Iterator[str]:
    drawn, proposed = proposal.drawn, proposal.proposed
    yield "This is a proposal. The model does not show it, and the verdict on the model as drawn stands."
    if proposal.note:
        yield proposal.note
    yield from change_lines(proposal)
    yield f"As drawn: {outcome_text(drawn)}."
    yield f"As proposed: {outcome_text(proposed)}."
    if drawn.found:
        yield f"Coordinates are in these axes: {axes_text(drawn.found, drawn.connection.units)}."
    yield from sentences(note for note in remarks(proposed.notes) if note not in drawn.notes)
    yield from _reasons(proposed, units)
    yield from _findings([proposed])
    yield f"Connection {drawn.id}; {proposed.method_title}; anchor-bim {__version__}."


def _view(group: Sequence[ConnectionRecord]) -> TopicView:
    """A view that selects the parts of all the connections and looks at the first."""
    selected = []
    for found in filter(None, (result.found for result in group)):
        parts = (found.plate, *(each for anchor in found.anchors for each in (anchor.element, *anchor.pieces)))
        selected += [part.guid for part in parts if part]
    first = group[0]
    return TopicView((*solids_of(first), *member_solids(first)), axes_of(first)[1], colour_of(first), selected)


def _item_view(kind: Unresolved) -> TopicView | None:
    """A view that selects all the items and looks at the first."""
    marker = marker_of(kind.items[0])
    selected = [element.guid for item in kind.items for element in item.elements]
    return TopicView([marker], axes_at(kind.items[0]), INCOMPLETE, selected) if marker else None
