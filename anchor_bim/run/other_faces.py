"""Connections that enter one member from different faces, and whose breakout cones overlap.

No code has a rule for them. Each is checked alone, and may pass while their shares of the concrete's strength add up
to no more than 1, as if they loaded the very same cone at the same time.
"""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from anchor_bim.checks.data.modes import modes_with
from anchor_bim.checks.data.notes import Note
from anchor_bim.geometry.arrays import Floats
from anchor_bim.measured import FoundConnection
from anchor_bim.results import ConnectionRecord
from anchor_bim.run.inputs import Inputs
from anchor_bim.run.memory import Memory
from anchor_bim.run.neighbours import are_parallel, within_range
from anchor_bim.spelling import first_few

_CONCRETE_MODES = modes_with(material="concrete", depending_on="face")
_SPREAD = 1.5
_LEAST_SHARE = 0.01
"""The least share of a cone's volume that counts as an overlap."""
_GRID = (np.mgrid[-8:8, -8:8, -8:0].reshape(3, -1).T + 0.5) / 8
_CONE = _GRID[np.abs(_GRID[:, :2]).max(axis=1) < 1 + _GRID[:, 2]] * (_SPREAD, _SPREAD, 1)
"""Points spread evenly through the pyramid of an anchor with h_ef = 1."""


def with_other_faces(
    results: Sequence[ConnectionRecord], gathered: Sequence[Inputs], memory: Memory | None = None
) -> list[ConnectionRecord]:
    """The results, each with a note on the connections that share its concrete from another face.

    The inputs past the last result are of connections that are left to others.
    """
    partners: dict[int, list[int]] = defaultdict(list)
    memory = memory or Memory()
    for own, other in within_range(gathered, memory):
        pair = gathered[own], gathered[other]
        if own < other and memory.recall(("cross", *pair), _cross, *pair):
            partners[own].append(other)
            partners[other].append(own)
    noted = list(results)
    for own in partners.keys() & range(len(results)):
        shares = [_concrete_share(results[n]) if n < len(results) else None for n in (own, *partners[own])]
        noted[own] = results[own].noting(_note([gathered[n].found for n in partners[own]], shares))
    return noted


def _cross(one: Inputs, other: Inputs) -> bool:
    hosts = [set(each.found.host.elements if each.found.host else ()) for each in (one, other)]
    if are_parallel(one, other) or hosts[0].isdisjoint(hosts[1]):
        return False
    return _reaches(one, other) or _reaches(other, one)


def _axes(inputs: Inputs) -> Floats:
    frame = inputs.found.frame
    return np.array([frame.x, frame.y, frame.z])


def _reaches(own: Inputs, other: Inputs) -> bool:
    """Whether a share of one of its cones lies in those of the other."""
    h_own, h_other = own.number("anchor.h_ef"), other.number("anchor.h_ef")
    if not (h_own and h_other):
        return False
    cone, entries = h_own * _CONE @ _axes(own), np.array([anchor.position for anchor in other.found.anchors])
    for anchor in own.found.anchors:
        offsets = anchor.position - entries
        near = offsets[np.linalg.norm(offsets, axis=1) < 1.5 * _SPREAD * (h_own + h_other)]
        x, y, z = ((near[:, None] + cone) @ _axes(other).T).transpose(2, 0, 1)
        inside = (z < 0) & (np.maximum(abs(x), abs(y)) < _SPREAD * (h_other + z))
        if inside.any(axis=0).mean() > _LEAST_SHARE:
            return True
    return False


def _concrete_share(result: ConnectionRecord) -> float | None:
    """The highest utilisation of a mode that breaks the concrete out; None if nothing was checked."""
    if result.utilisation is None:
        return None
    return max((each.check.utilisation for each in result.worst if each.check.mode in _CONCRETE_MODES), default=0.0)


def _note(partners: Sequence[FoundConnection], shares: Sequence[float | None]) -> Note:
    """The note on a shared cone, which blocks unless the shares of the concrete's strength add up to 1 at most."""
    names = first_few([each.printed_name for each in partners], 4)
    text = f"Anchors of {names} enter the same concrete from another face, and the breakout cones overlap."
    note = Note("run.other_face", "assumed", text, subjects=tuple(each.id for each in partners))
    total = sum(share or 0.0 for share in shares)
    if shares[0] is None:
        return note
    if None not in shares and total <= 1:
        covered = f"Their utilisations of the concrete add up to {total:.2f}, which is taken as safe."
        return replace(note, text=f"{text} {covered}")
    why = "Not all of them could be checked" if None in shares else f"Their concrete utilisations add up to {total:.2f}"
    remedy = "Move them apart, lower the sum to 1, tie them back with anchor reinforcement, or check them by hand."
    return replace(note, effect="blocks", text=f"{text} {why}, and no code covers this.", remedy=remedy)
