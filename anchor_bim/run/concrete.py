"""The concrete that a connection is checked in: measured along its embedment, or stated by a rule."""

from typing import cast

import numpy as np

from anchor_bim.checks.data.needs import CAST_IN
from anchor_bim.checks.data.notes import Note
from anchor_bim.checks.data.origin import Fact, Origin
from anchor_bim.checks.data.units import LENGTH, Units, quantity_text
from anchor_bim.errors import InputError
from anchor_bim.geometry.arrays import TOLERANCE
from anchor_bim.geometry.plan.face import require_inside
from anchor_bim.measured import Host
from anchor_bim.readers.connection import Facts
from anchor_bim.readers.project import Project
from anchor_bim.run.inputs import SOUNDINGS, Inputs


def with_concrete(inputs: Inputs, facts: Facts, project: Project) -> Facts:
    """The facts with the face and thickness along their embedment, unless a rule or a property gave those.

    The thinner edges are kept, unless a thicker member is specified than the model draws.
    """
    facts = {dotted: fact for dotted, fact in facts.items() if dotted != SOUNDINGS}
    if is_concrete_stated(inputs, facts, project):
        return facts
    if (host := _host(inputs, facts)) is None:
        facts.pop("concrete.outline", None)
        return facts
    origin = Origin("measured", ", ".join(element.name or element.guid for element in host.elements))
    for dotted, value in (("concrete.outline", host.face), ("concrete.thickness", host.thickness)):
        own = facts.get(dotted)
        if own is None or own is project.defaults.get(dotted) or own.origin.kind == "measured":
            facts[dotted] = Fact(value, origin)
    if _is_on_deck(facts) and not facts["concrete.thickness"].origin.is_given:
        del facts["concrete.thickness"]  # what counts is the topping, which a solid drawn to the full depth hides
        return facts
    thickness = cast(float, facts["concrete.thickness"].value)
    thinner = tuple(each for each in host.soundings if each[2] < thickness <= host.thickness + TOLERANCE)
    return facts | ({SOUNDINGS: Fact(thinner, origin)} if thinner else {})


def _is_on_deck(facts: Facts) -> bool:
    return "deck.face" in facts and facts["deck.face"].value != "none"


def _host(inputs: Inputs, facts: Facts) -> Host | None:
    """The concrete down to the embedment that is checked, if it holds every anchor."""
    found, host = inputs.found, inputs.found.host
    modelled = min((anchor.h_ef or 0 for anchor in found.anchors), default=0)
    depth = cast(float, facts["anchor.h_ef"].value) if "anchor.h_ef" in facts else 0
    if host and found.host_to_depth and modelled + TOLERANCE < depth < host.thickness:
        host = found.host_to_depth(depth)
    try:
        if host and found.anchors:
            require_inside(host.face, np.array([anchor.xy for anchor in found.anchors]))
    except InputError:
        return None
    return host


def is_concrete_stated(inputs: Inputs, facts: Facts, project: Project) -> bool:
    """Whether a rule gives the concrete of a connection for which the models hold none."""
    outline = facts.get("concrete.outline")
    if outline is None or outline is project.defaults.get("concrete.outline") or inputs.found.host:
        return False
    return any(note.code == "survey.no_host" and note.rests_on for note in inputs.found.notes)


def embed_in_stated_concrete(inputs: Inputs, project: Project, units: Units) -> None:
    """Note that the concrete is stated, and take the embedment from the rods where the gap under the plate is known."""
    facts, source = inputs.facts, inputs.facts["concrete.outline"].origin.detail
    text = f"No model holds the concrete. Its outline and thickness are stated by {source}, and are not measured."
    inputs.notes.append(Note("project.stated_concrete", "assumed", text, about=("concrete.outline",), source=source))
    projection = min((anchor.projection or 0.0 for anchor in inputs.found.anchors), default=0.0)
    gap = inputs.number("plate.standoff") or inputs.number("plate.grout_thickness") or 0.0
    h_ef = facts.get("anchor.h_ef")
    if not projection or (h_ef and h_ef.origin.is_given and h_ef is not project.defaults.get("anchor.h_ef")):
        return
    if h_ef and cast(float, h_ef.value) <= projection - gap + TOLERANCE:
        return
    inputs.discard(["anchor.h_ef"])
    has_no_gap = "plate.standoff" in facts or ("plate.grout_pad" in facts and not facts["plate.grout_pad"].value)
    is_cast_in = "anchor.type" in facts and facts["anchor.type"].value in CAST_IN
    if (gap or has_no_gap) and is_cast_in and projection > gap:
        facts["anchor.h_ef"] = Fact(projection - gap, Origin("inferred", "rods' length under the plate, less the gap"))
    else:
        length = quantity_text(projection, LENGTH, units)
        text = f"The anchors reach {length} under the plate, but the model does not show where the concrete begins."
        inputs.notes.append(Note("survey.no_surface", "blocks", text, asks=("anchor.h_ef",), rests_on=("anchor.h_ef",)))
