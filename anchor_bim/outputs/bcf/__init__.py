"""The topics of a run as a BCF 2.1 archive."""

import hashlib
import io
import zipfile
from datetime import UTC, datetime
from xml.etree.ElementTree import Element

from anchor_bim.geometry.arrays import Floats
from anchor_bim.outputs.bcf.camera import FIELD_OF_VIEW, Camera, camera_for
from anchor_bim.outputs.bcf.snapshot import Snapshots
from anchor_bim.outputs.bcf.topics import Topic, TopicView, guid_of, topics_of
from anchor_bim.outputs.colours import hex_of
from anchor_bim.outputs.xml_text import document, node
from anchor_bim.results import RunRecord

_AUTHOR = "anchor-bim"
_TYPE_AND_PRIORITY = {
    "fail": ("Error", "High"),
    "incomplete": ("Warning", "Normal"),
    "differs": ("Request", "High"),
    "proposal": ("Request", "Normal"),
}
_VIEWPOINT, _SNAPSHOT = "viewpoint.bcfv", "snapshot.png"


def bcf_bytes(run: RunRecord) -> bytes:
    """The archive. A topic has the same id in every run, so that a second import updates the first."""
    buffer, snapshots, now = io.BytesIO(), Snapshots(), datetime.now(UTC).isoformat(timespec="seconds")
    with zipfile.ZipFile(buffer, "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("bcf.version", document(node("Version", node("DetailedVersion", "2.1"), VersionId="2.1")))
        for index, topic in enumerate(topics_of(run)):
            archive.mkdir(topic.guid)
            markup = _markup(run, topic, index, now)
            if view := topic.view:
                camera = camera_for(view.solids, view.axes)
                viewpoint, picture = _viewpoint(view, camera), snapshots.png(view.solids, view.colour, camera)
                # Viewers never update a viewpoint that they know, so its id follows from all that it shows.
                guid = guid_of("view", topic.guid, hashlib.sha256(document(viewpoint) + picture).hexdigest())
                viewpoint.set("Guid", guid)
                names = node("Viewpoint", _VIEWPOINT), node("Snapshot", _SNAPSHOT)
                markup.append(node("Viewpoints", *names, Guid=guid))
                archive.writestr(f"{topic.guid}/{_VIEWPOINT}", document(viewpoint))
                archive.writestr(f"{topic.guid}/{_SNAPSHOT}", picture)
            archive.writestr(f"{topic.guid}/markup.bcf", document(markup))
    return buffer.getvalue()


def _markup(run: RunRecord, topic: Topic, index: int, now: str) -> Element:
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


def _viewpoint(view: TopicView, camera: Camera) -> Element:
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
