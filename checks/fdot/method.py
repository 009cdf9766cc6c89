"""The order of the checks, and the method's limits."""

from functools import partial

from anchor_bim.checks.aci.method import strength_combinations
from anchor_bim.checks.common import product_limits
from anchor_bim.checks.common.conditions import note_unreduced_grout, out_of_range
from anchor_bim.checks.common.group_demands import sustained_tension
from anchor_bim.checks.common.holes import note_holes
from anchor_bim.checks.common.interaction import SHEAR, TENSION, interaction_of
from anchor_bim.checks.data.notes import Note
from anchor_bim.checks.data.units import PSI
from anchor_bim.checks.engine.job import Job
from anchor_bim.checks.engine.method import Method
from anchor_bim.checks.fdot.shear import breakout_shear, steel_shear
from anchor_bim.checks.fdot.tension import CLAUSE, bond, ductility, steel_tension


def _limits(job: Job) -> None:
    """Record the limits. Those for shear are FDOT's; it has none for tension, so ACI's or the product's stand in."""
    anchor, d, h_e = job.anchor, job.need("anchor.diameter"), job.need("anchor.h_ef")
    edge = product_limits.edge_distance(job)
    if job.forces.shear_size.any():
        job.limit("min_embedment", h_e, 6 * d, f"{CLAUSE} [R]")
        job.limit("min_edge_distance", edge, 3 * d, f"{CLAUSE} [R]")
    job.limit("min_embedment", h_e, 4 * d, "ACI 318-19 17.3.3")
    if (job.concrete.strength or 17) < 17:
        out_of_range(job, "concrete.strength", "concrete weaker than 2,500 psi (17 MPa)")
    if h_e > 20 * d:
        text = "The embedment is over the 20 d that ACI 318 allows for uniform bond; FDOT's examples go to 27 d."
        job.note(Note("fdot.deep", "assumed", text))
    if anchor.s_min is None:
        product_limits.screen(job, "s_min", job.spacing, product_limits.usual_spacing(job))
    if anchor.c_min is None:
        product_limits.screen(job, "c_min", edge, product_limits.usual_edge_distance(job))
    if product_limits.product_thickness(job) is None:
        product_limits.screen(job, "h_min", job.concrete.thickness, product_limits.usual_thickness(job))


def _sustained(job: Job) -> None:
    """Refuse sustained tension above 30 % of what Type HV resists, also for a stronger adhesive."""
    held, tension = sustained_tension(job), job.forces.tension
    of_type_hv = job.highest(("bond",)) * max(1.0, (job.anchor.bond_stress or 0) / (1080 * PSI))
    if (of_type_hv * held.max(axis=1) > 0.3 * tension.max(axis=1)).any():
        text = "Sustained tension above 30 % of the bond strength is out of FDOT's scope [R]."
        job.note(Note("fdot.sustained", "blocks", text, "Use aci318-19."))


def _check(job: Job) -> None:
    text = (
        "This is FDOT's legacy method for adhesive anchors, not its current practice; it is not for overhead holes or "
        "where redundancy is lacking."
    )
    job.note(Note("fdot.legacy", "assumed", text))
    if job.concrete.overhead:
        text = "FDOT does not allow adhesive anchors in overhead or upward holes."
        job.note(Note("fdot.overhead", "blocks", text, "Use aci318-19, with a product that is qualified for them."))
    if any(load.type for load in job.connection.loads):
        text = "Loads given by type are combined by ACI 318, not by AASHTO."
        job.note(Note("fdot.combinations", "assumed", text, "Give factored loads for a bridge."))
    job.run(job, steel_tension, bond, ductility, steel_shear, breakout_shear)
    ratios = job.highest(TENSION), job.highest(SHEAR)
    job.batches += interaction_of(job, *ratios, exponent=1, limit=1.0, clause=f"{CLAUSE} [R]")
    job.run(job, product_limits.product_limits, note_unreduced_grout, _limits, _sustained, note_holes)


FDOT = Method(
    title="FDOT SDG 1.6 (legacy)",
    check=_check,
    combinations=partial(strength_combinations, wind_level="service"),
    anchor_types=("adhesive",),
    features=frozenset(("require_ductile",)),
    gross_area=True,
)
