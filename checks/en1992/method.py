"""The order of the checks, the scope, and the combinations of EN 1990."""

from collections.abc import Iterable
from functools import partial

from anchor_bim.checks.aci.washers import state_washer_weld
from anchor_bim.checks.common import product_limits
from anchor_bim.checks.common.conditions import note_cracking, out_of_range
from anchor_bim.checks.common.holes import note_holes
from anchor_bim.checks.data.connection import Connection
from anchor_bim.checks.data.load_rows import blanks_of
from anchor_bim.checks.data.needs import ANCHOR_TYPES
from anchor_bim.checks.data.notes import Note
from anchor_bim.checks.en1992 import seismic, steel
from anchor_bim.checks.en1992.basis import in_earthquake
from anchor_bim.checks.en1992.blowout import blowout
from anchor_bim.checks.en1992.bond import bond
from anchor_bim.checks.en1992.bounds import with_bounds
from anchor_bim.checks.en1992.cone import cone
from anchor_bim.checks.en1992.edge import edge_failure
from anchor_bim.checks.en1992.hooks import bond_covers_splitting, hook_rules
from anchor_bim.checks.en1992.interaction import concrete_interaction, steel_interaction
from anchor_bim.checks.en1992.limits import limits
from anchor_bim.checks.en1992.pryout import pryout
from anchor_bim.checks.en1992.pullout import pullout
from anchor_bim.checks.en1992.push_out import push_out
from anchor_bim.checks.en1992.reinforcement import reinforcement_shear, reinforcement_tension
from anchor_bim.checks.en1992.splitting import splitting
from anchor_bim.checks.engine.batch import Batch
from anchor_bim.checks.engine.job import Job
from anchor_bim.checks.engine.method import Method
from anchor_bim.checks.mechanics.combinations import Combination


def combinations(connection: Connection) -> list[Combination]:
    """The combinations of EN 1990: (6.10) with each variable load leading in turn, and (6.12) for earthquake."""
    factors = connection.factors
    psi_0 = {"L": factors.psi_0_L, "Lr": 0.0, "S": factors.psi_0_S, "R": factors.psi_0_S, "W": factors.psi_0_W}
    persistent = [
        (
            {"D": gamma_G},
            {leading: factors.gamma_Q},
            *({kind: factors.gamma_Q * psi} for kind, psi in psi_0.items() if psi and kind != leading),
        )
        for gamma_G in (factors.gamma_G, factors.gamma_G_inf)
        for leading in psi_0
    ]
    if not any(load.is_earthquake for load in blanks_of(connection.loads)):
        return [*persistent]
    lasting = ({kind: psi} for kind, psi in (("L", factors.psi_2_L), ("S", factors.psi_2_S)) if psi)
    return [*persistent, ({"D": 1.0}, {"E": 1.0}, *lasting)]


def sustained_factors(connection: Connection) -> dict[str, float]:
    """The design value of the quasi-permanent part of each variable load, which bond counts as sustained."""
    if connection.anchor.type != "adhesive":
        return {}
    factors = connection.factors
    return {"L": factors.gamma_Q * factors.psi_2_L, "S": factors.gamma_Q * factors.psi_2_S}


def _scope(job: Job) -> None:
    if not 12 <= (job.concrete.strength or 12) <= 90:
        out_of_range(job, "concrete.strength", "concrete outside C12/15 to C90/105")
    if (job.anchor.diameter or 6) < 6:
        out_of_range(job, "anchor.diameter", "a diameter below 6 mm")
    if (job.anchor.f_uta or 0) > 1000.01:
        out_of_range(job, "anchor.f_uta", "steel stronger than 1,000 MPa")
    note_cracking(job)
    note_holes(job)
    if job.layout.is_grid and max(map(len, job.layout.line_spacings(job.everyone))) >= 3:
        text = "The standard covers groups up to 3 x 3; this result extends the standard by the geometry rules."
        job.note(Note("en.large_group", "assumed", text))


def _splitting(job: Job) -> Iterable[Batch]:
    return () if bond_covers_splitting(job) else splitting(job)


def _fastener_modes(job: Job) -> None:
    bars = job.connection.reinforcement
    job.run(job, steel.steel_tension, reinforcement_tension if bars.takes_tension else cone)
    job.run(job, pullout, bond, _splitting, blowout, steel.steel_shear, steel.steel_shear_with_lever_arm, pryout)
    job.run(job, reinforcement_shear if bars.shear_area else edge_failure)
    if in_earthquake(job):
        job.run(job, seismic.scope, seismic.reduce_resistances, seismic.ductility, seismic.limit_displacements)
    job.run(job, steel_interaction, concrete_interaction, push_out)


def _check(job: Job) -> None:
    with_bounds(job, partial(seismic.by_situation, check=_fastener_modes))
    job.run(job, steel.steel_compression, product_limits.product_limits, limits, hook_rules, state_washer_weld, _scope)


EN_1992_4 = Method(
    title="EN 1992-4:2018",
    check=_check,
    combinations=combinations,
    sustained_factors=sustained_factors,
    anchor_types=ANCHOR_TYPES,
    features=frozenset(("standoff", "shear_lug", "reinforcement", "seismic")),
    steel_modulus=210_000.0,
    ductile_elongation=8.5,
    formula_units="si",
    steel_code="en",
)
