"""Check a proposed change to a connection of a model. The verdict on the model as drawn is never touched."""

import math
from collections.abc import Sequence
from dataclasses import replace
from operator import attrgetter
from typing import cast

import numpy as np
import shapely

from anchor_bim.checks.data.anchor import Anchor
from anchor_bim.checks.data.connection import Connection, all_keys
from anchor_bim.checks.data.notes import Note
from anchor_bim.checks.data.origin import Fact
from anchor_bim.checks.data.product import Product
from anchor_bim.checks.data.wording import label_of
from anchor_bim.checks.design.sizes import resized
from anchor_bim.geometry.arrays import Point
from anchor_bim.geometry.plan.face import Face, edge_distances, face_of
from anchor_bim.measured import FoundConnection
from anchor_bim.readers.connection import Facts
from anchor_bim.readers.project import Project
from anchor_bim.readers.proposals import ProposedChange
from anchor_bim.results import Alteration, ConnectionRecord, ProposalRecord
from anchor_bim.run.check_one import verdict
from anchor_bim.run.concrete import with_concrete
from anchor_bim.run.evaluator import Evaluator
from anchor_bim.run.inputs import Inputs
from anchor_bim.run.neighbours import neighbours_of
from anchor_bim.run.other_faces import with_other_faces
from anchor_bim.run.project_accounts import excuse, settings_in_use, unused_keys

_NEAR = 15_000.0
"""Connections farther apart than this share no concrete."""
_OF_ANY_ANCHOR = ("anchor.positions", "anchor.diameter", "anchor.h_ef")
_VERDICTS = {"pass": ("pass", "passes"), "fail": ("fail", "fails"), "incomplete": ("be incomplete", "is incomplete")}
_NEIGHBOURS = Note(
    "proposal.neighbours",
    "assumed",
    "The anchors of other connections nearby are allowed for, but those connections were not checked again.",
)


def check_proposals(
    project: Project, gathered: Sequence[Inputs], results: Sequence[ConnectionRecord]
) -> tuple[tuple[ProposalRecord, ...], list[Note]]:
    """Each of the project's proposals by itself, and a note about each for the run."""
    numbers = {result.id: number for number, result in enumerate(results)}
    checked, notes = [], []
    for proposal in project.proposals:
        label = proposal.label
        if proposal.connection not in numbers:
            text = f'{label}: no connection has the id "{proposal.connection}", so it was not checked.'
            remedy = "Correct the id, or remove the proposal."
            notes.append(Note("proposal.no_connection", "info", text, remedy, source=label))
            continue
        outcome = check_proposal(proposal, numbers[proposal.connection], project, gathered, results)
        checked.append(outcome)
        text = (
            f"{label}: {outcome.drawn.name} would {_VERDICTS[outcome.proposed.status][0]} with it, and "
            f"{_VERDICTS[outcome.drawn.status][1]} as drawn. A proposal changes no verdict."
        )
        notes.append(Note("proposal.checked", "info", text, "The BCF has the details.", source=label))
    return tuple(checked), notes


def check_proposal(
    proposal: ProposedChange,
    number: int,
    project: Project,
    gathered: Sequence[Inputs],
    results: Sequence[ConnectionRecord],
) -> ProposalRecord:
    """The connection at place `number` with the change, among the others as they are drawn."""
    drawn, here = results[number], gathered[number].found.frame.origin
    inputs = proposed_inputs(gathered[number], proposal.facts, project)
    near = [n for n, other in enumerate(gathered) if n != number and math.dist(here, other.found.frame.origin) < _NEAR]
    together = [_moved(inputs), *(gathered[n] for n in near)]
    if neighbours := neighbours_of(together)[0]:
        inputs.notes.append(_NEIGHBOURS)
    result = verdict(inputs, neighbours, Evaluator(checks=True))
    if unused_keys(result):
        result = excuse(result, settings_in_use(results))
    result = with_other_faces([result, *(results[n] for n in near if n < len(results))], together)[0]
    changes = tuple(
        Alteration(dotted, attrgetter(dotted)(drawn.connection), proposal.facts[dotted].value)
        for dotted in all_keys()
        if dotted in proposal.facts
    )
    return ProposalRecord(proposal.note, changes, drawn, result)


def proposed_inputs(drawn: Inputs, changes: Facts, project: Project) -> Inputs:
    """The inputs with the changes, less the values that held only for the anchors as drawn."""
    inputs = Inputs(drawn.found, dict(drawn.facts), list(drawn.notes), drawn.rules)
    stale = stale_keys(drawn.facts, changes)
    inputs.discard(stale)
    inputs.overlay(_deepened(inputs, changes) | changes)
    inputs.facts = with_concrete(inputs, inputs.facts, project) | changes
    lost = tuple(dotted for dotted in stale if dotted != "anchor.type")
    if lost:
        text = f"These values belong to the anchors as drawn, and are not used here: {', '.join(map(label_of, lost))}."
        inputs.notes.append(Note("proposal.stale_values", "assumed", text, about=lost))
    if "concrete.outline" in changes:
        inputs.notes = [note for note in inputs.notes if "concrete.outline" not in note.asks]
    inputs.notes += _thinner(inputs, changes)
    return inputs


def stale_keys(facts: Facts, changes: Facts) -> list[str]:
    """The keys whose values, such as a head or a tested strength, hold only for the type, size or depth as drawn."""
    changed = {dotted for dotted, fact in changes.items() if dotted in facts and facts[dotted].value != fact.value}
    stale = []
    if changed & {"anchor.product", "anchor.type"} or "anchor.product" in changes.keys() - facts.keys():
        kept = _of_another_anchor_too(changes)
        stale += [dotted for dotted in facts if dotted.startswith(("anchor.", "allowable.")) and dotted not in kept]
    if "anchor.diameter" in changed:
        stale += [dotted for dotted, key in all_keys().items() if key.of_one_size]
    if "anchor.h_ef" in changed:
        stale += [dotted for dotted, key in all_keys().items() if key.of_one_depth]
    return [dotted for dotted in dict.fromkeys(stale) if dotted in facts and dotted not in changes]


def _of_another_anchor_too(changes: Facts) -> tuple[str, ...]:
    """The keys that outlast a change of type or product. The rod's steel does, unless the product brings its own."""
    of_the_rod = ("anchor.steel", *all_keys()["anchor.steel"].replaces)
    product = cast(Product, changes["anchor.product"].value) if "anchor.product" in changes else None
    tabled = [product.values, *(size.values for size in product.sizes)] if product else []
    has_own_rod = any(dotted in values for values in tabled for dotted in (*of_the_rod, "anchor.N_sa"))
    return _OF_ANY_ANCHOR if has_own_rod else (*_OF_ANY_ANCHOR, *of_the_rod)


def _deepened(inputs: Inputs, changes: Facts) -> Facts:
    """The given limits that grow with the embedment."""
    if "anchor.h_ef" not in changes:
        return {}
    drawn = Anchor(
        h_ef=inputs.number("anchor.h_ef"), c_ac=inputs.number("anchor.c_ac"), h_min=inputs.number("anchor.h_min")
    )
    deeper = resized(Connection(anchor=drawn), h_ef=cast(float, changes["anchor.h_ef"].value)).anchor
    grown = {"anchor.c_ac": deeper.c_ac, "anchor.h_min": deeper.h_min}
    return {dotted: Fact(value, inputs.facts[dotted].origin) for dotted, value in grown.items() if value}


def _thinner(inputs: Inputs, changes: Facts) -> list[Note]:
    """A note if an anchor is moved to where the concrete is thinner than it was measured."""
    found, thickness = inputs.found, inputs.facts.get("concrete.thickness")
    if "anchor.positions" not in changes or found.host is None:
        return []
    if thickness is None or thickness.origin.kind != "measured":
        return []
    x, y = np.array(changes["anchor.positions"].value).T
    thinner = shapely.contains_xy(found.host.face, x, y) & ~shapely.contains_xy(through_face(found), x, y)
    if not thinner.any():
        return []
    text = f"The model's concrete is thinner at anchor {int(np.argmax(thinner)) + 1} than at the anchors as drawn."
    return [Note("proposal.thinner", "blocks", text, "Give its thickness there.", asks=("concrete.thickness",))]


def through_face(found: FoundConnection) -> Face:
    """The part of the face under which the concrete has the whole of its measured thickness."""
    host = found.host and found.host_to_depth and found.host_to_depth(found.host.thickness - 1)
    return host.face if host else shapely.Polygon()


def _moved(inputs: Inputs) -> Inputs:
    """The inputs with the anchors at their proposed positions in the model, as other connections see them."""
    found, frame = inputs.found, inputs.found.frame
    positions = cast(tuple[Point, ...], inputs.facts["anchor.positions"].value)
    if "concrete.outline" not in inputs.facts:
        return inputs
    openings = inputs.facts["concrete.openings"].value if "concrete.openings" in inputs.facts else ()
    face = face_of(cast(Face, inputs.facts["concrete.outline"].value), cast(tuple[Face, ...], openings))
    edges = edge_distances(face, np.array(positions)).tolist() if face.area else [0.0] * len(positions)
    places = (frame.origin + np.array(positions) @ np.array([frame.x, frame.y])).tolist()
    anchors = tuple(
        replace(found.anchors[0], xy=xy, position=tuple(place), edge_distance=edge)
        for xy, place, edge in zip(positions, places, edges, strict=True)
    )
    return replace(inputs, found=replace(found, anchors=anchors))
