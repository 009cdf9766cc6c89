"""BCF 2.1: a topic for everything that keeps a run from passing, and for each proposal."""

import hashlib
import io
import uuid
import zipfile
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import UTC, datetime
from xml.etree.ElementTree import Element

from anchor_bim import __version__
from anchor_bim.checks.data.notes import remarks
from anchor_bim.checks.data.wording import sentences
from anchor_bim.geometry.arrays import Floats
from anchor_bim.outputs.bcf.camera import FIELD_OF_VIEW, Camera, camera_for
from anchor_bim.outputs.bcf.snapshot import Snapshots
from anchor_bim.outputs.colours import INCOMPLETE, Colour, colour_of, hex_of
from anchor_bim.outputs.content.input_tables import axes_text
from anchor_bim.outputs.content.proposal import change_lines, outcome_text
from anchor_bim.outputs.number_format import shown, utilisation_text
from anchor_bim.outputs.solids.connection import DisplaySolid, axes_of, solids_of
from anchor_bim.outputs.solids.markers import axes_at, marker_of
from anchor_bim.outputs.unresolved import located_line, ready_rules
from anchor_bim.outputs.xml_text import document, node
from anchor_bim.results import ConnectionRecord, ProposalRecord, RunRecord
from anchor_bim.unresolved import Unresolved

_AUTHOR = "anchor-bim"
_NAMESPACE = uuid.uuid5(uuid.NAMESPACE_OID, "anchor-bim topics")
_TYPE_AND_PRIORITY = {"fail": ("Error", "High"), "incomplete": ("Warning", "Normal"), "proposal": ("Request", "Normal")}
_WOULD = {"pass": "would pass", "fail": "would fail", "incomplete": "would be incomplete"}
_VIEWPOINT, _SNAPSHOT = "viewpoint.bcfv", "snapshot.png"


@dataclass(frozen=True)
class _View:
    solids: Sequence[DisplaySolid]
    axes: Floats
    colour: Colour
    selected: Sequence[str]
    """The GlobalIds of the elements to select."""


@dataclass(frozen=True)
class _Topic:
    guid: str
    status: str
    title: str
    lines: Sequence[str]
    view: _View | None = None


def bcf_bytes(run: RunRecord) -> bytes:
    """The archive. A connection has the same topic id in every run, so that a second import updates the first."""
    buffer, snapshots, now = io.BytesIO(), Snapshots(), datetime.now(UTC).isoformat(timespec="seconds")
    with zipfile.ZipFile(buffer, "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("bcf.version", document(node("Version", node("DetailedVersion", "2.1"), VersionId="2.1")))
        for index, topic in enumerate(_topics(run)):
            archive.mkdir(topic.guid)
            markup = _markup(run, topic, index, now)
            if view := topic.view:
                camera = camera_for(view.solids, view.axes)
                viewpoint, picture = _viewpoint(view, camera), snapshots.png(view.solids, view.colour, camera)
                # Viewers never update a viewpoint that they know, so its id follows from all that it shows.
                guid = _guid("view", topic.guid, hashlib.sha256(document(viewpoint) + picture).hexdigest())
                viewpoint.set("Guid", guid)
                names = node("Viewpoint", _VIEWPOINT), node("Snapshot", _SNAPSHOT)
                markup.append(node("Viewpoints", *names, Guid=guid))
                archive.writestr(f"{topic.guid}/{_VIEWPOINT}", document(viewpoint))
                archive.writestr(f"{topic.guid}/{_SNAPSHOT}", picture)
            archive.writestr(f"{topic.guid}/markup.bcf", document(markup))
    return buffer.getvalue()


def _guid(*seeds: str) -> str:
    return str(uuid.uuid5(_NAMESPACE, ascii(seeds)))


def _topics(run: RunRecord) -> Iterator[_Topic]:
    if run.missing:
        title = f"{run.name}: anchors or loads may have been missed"
        yield _Topic(_guid("run", run.name), "incomplete", title, run.missing)
    for result in run.worst_first():
        if result.status != "pass":
            lines = list(_reasons(run, result))
            yield _Topic(_guid("topic", result.id), result.status, _title(result), lines, _connection_view(result))
    for kind in run.unresolved:
        seeds = run.name, kind.title, kind.reason
        title = f"{len(kind.items)} x {kind.title}: unresolved, may be a fixing"
        lines = [located_line(kind, run.units), *(text for rule in ready_rules(kind) for text in rule)]
        yield _Topic(_guid("unresolved", *seeds), "incomplete", title, lines, _item_view(kind))
    seen = Counter[str]()
    for proposal in run.proposals:
        seen[proposal.drawn.id] += 1
        guid = _guid("proposal", proposal.drawn.id, str(seen[proposal.drawn.id]))
        title = f"{proposal.drawn.name}: proposal, {_WOULD[proposal.proposed.status]}"
        yield _Topic(guid, "proposal", title, list(_proposal_lines(run, proposal)), _connection_view(proposal.proposed))


def _proposal_lines(run: RunRecord, proposal: ProposalRecord) -> Iterator[str]:
    yield "This is a proposal. The model does not show it, and the verdict on the model as drawn stands."
    if proposal.note:
        yield proposal.note
    yield from change_lines(proposal)
    yield f"As drawn: {outcome_text(proposal.drawn)}."
    yield f"As proposed: {outcome_text(proposal.proposed)}."
    if proposal.drawn.found:
        yield f"Coordinates are in these axes: {axes_text(proposal.drawn.found, proposal.drawn.connection.units)}."
    yield from sentences(note for note in remarks(proposal.proposed.notes) if note not in proposal.drawn.notes)
    yield from _reasons(run, proposal.proposed)


def _connection_view(result: ConnectionRecord) -> _View:
    found = result.found
    parts = [found.plate, *(each for one in found.anchors for each in (one.element, *one.pieces))] if found else []
    selected = [part.guid for part in parts if part]
    return _View(solids_of(result), axes_of(result)[1], colour_of(result), selected)


def _item_view(kind: Unresolved) -> _View | None:
    """A view that selects all the items and looks at the first."""
    marker = marker_of(kind.items[0])
    selected = [element.guid for item in kind.items for element in item.elements]
    return _View([marker], axes_at(kind.items[0]), INCOMPLETE, selected) if marker else None


def _title(result: ConnectionRecord) -> str:
    if result.status == "incomplete":
        return f"{result.name}: anchor check incomplete"
    used = f", utilisation {utilisation_text(result.utilisation)}" if result.overloaded else ""
    return f"{result.name}: anchors fail on {result.governing_mode}{used}"


def _reasons(run: RunRecord, result: ConnectionRecord) -> Iterator[str]:
    for worst in result.worst:
        if not (check := worst.check).ok:
            demand, capacity = (shown(value, check.dimension, run.units) for value in (check.demand, check.capacity))
            where = ", ".join(filter(None, (check.detail, check.clause)))
            yield (
                f"{check.mode}: {demand} against {capacity}, utilisation {utilisation_text(check.utilisation)}, "
                f"in load case {worst.case_name} ({where})."
            )
    yield from result.failures
    yield from result.missing
    if result.suggestion:
        yield f"Suggestion: {result.suggestion}"
    yield f"Connection {result.id}; {result.method_title}; anchor-bim {__version__}."


def _markup(run: RunRecord, topic: _Topic, index: int, now: str) -> Element:
    kind, priority = _TYPE_AND_PRIORITY[topic.status]
    files = [
        node("File", node("Filename", model.path.name), IfcProject=str(model.file.by_type("IfcProject")[0].GlobalId))
        for model in run.models
    ]
    details = node(
        "Topic",
        node("Title", topic.title),
        node("Priority", priority),
        node("Index", index),
        node("Labels", "Anchors"),
        node("CreationDate", now),
        node("CreationAuthor", _AUTHOR),
        node("ModifiedDate", now),
        node("ModifiedAuthor", _AUTHOR),
        node("Description", "\n".join(topic.lines)),
        Guid=topic.guid,
        TopicType=kind,
        TopicStatus="Open",
    )
    return node("Markup", node("Header", *files), details)


def _viewpoint(view: _View, camera: Camera) -> Element:
    """The viewpoint as XML. BCF counts in metres, whatever the model's unit."""
    selected = [node("Component", IfcGuid=guid) for guid in dict.fromkeys(view.selected)]
    components = node(
        "Components",
        node("ViewSetupHints", SpacesVisible="false", SpaceBoundariesVisible="false", OpeningsVisible="false"),
        node("Selection", *selected),
        node("Visibility", DefaultVisibility="true"),
        node("Coloring", node("Color", *selected, Color=hex_of(view.colour).upper())),
    )
    eye = node(
        "PerspectiveCamera",
        _vector("CameraViewPoint", camera.eye / 1000),
        _vector("CameraDirection", -camera.axes[2]),
        _vector("CameraUpVector", camera.axes[1]),
        node("FieldOfView", FIELD_OF_VIEW),
    )
    return node("VisualizationInfo", components, eye)


def _vector(tag: str, values: Floats) -> Element:
    return node(tag, *(node(axis, f"{value:.6f}") for axis, value in zip("XYZ", values, strict=True)))
