"""Two defaults that are not on the safe side for every post-installed anchor."""

from collections.abc import Iterator

from anchor_bim.checks.data.connection import Connection
from anchor_bim.checks.data.keys import ACI, EN
from anchor_bim.checks.data.modes import MODES
from anchor_bim.checks.data.needs import MECHANICAL
from anchor_bim.checks.engine.job import Job
from anchor_bim.checks.unknowns.ends import End, Unknown
from anchor_bim.checks.unknowns.screen import could_fail

_HIGHEST_C_AC = 4.0
"""In embedments, Table 17.9.5 of ACI 318-19."""


def _can_split(connection: Connection) -> bool:
    """Whether ACI 318 could find uncracked concrete the weaker, because it splits near an edge."""
    drilled = connection.anchor.type in (*MECHANICAL, "adhesive") and connection.deck.face != "soffit"
    stated = connection.concrete.splitting_reinforcement or connection.states("concrete.cracked")
    return connection.method in ACI and drilled and not stated


def _uncracked(job: Job) -> Iterator[End]:
    anchor, deck = job.inputs.anchor, job.inputs.deck
    if job.fails or job.inputs.concrete.outline is None or anchor.h_ef is None:
        return
    c_ac = max(deck.c_ac or anchor.c_ac or 0, (anchor.c_ac_ratio or _HIGHEST_C_AC) * anchor.h_ef)
    growth = c_ac / float(job.layout.edge_distances.min())
    if growth <= 1:
        return
    ductility = any(batch.mode == "ductility" for batch in job.batches)
    if ductility or could_fail(job, lambda batch: growth if MODES[batch.mode].material == "concrete" else 1.0):
        other = "it is uncracked, and so can split toward the edge"
        instead = ("concrete.splitting_reinforcement",)
        yield End("concrete.cracked", "the concrete is cracked", other, {"concrete.cracked": False}, "either", instead)


def _lacks_k_8(connection: Connection) -> bool:
    anchor = connection.anchor
    return connection.method in EN and anchor.type in MECHANICAL and anchor.k_cp is None and (anchor.h_ef or 60) >= 60


def _least_k_8(job: Job) -> Iterator[End]:
    if job.forces.shear_size.any() and could_fail(job, lambda batch: 2.0 if batch.mode == "pryout" else 1.0):
        yield End("anchor.k_cp", "k8 is the usual 2", "the ETA gives a k8 of 1", {"anchor.k_cp": 1.0})


SPLITTING = Unknown("concrete.cracked", _can_split, _uncracked)
PRYOUT_FACTOR = Unknown("anchor.k_cp", _lacks_k_8, _least_k_8)
