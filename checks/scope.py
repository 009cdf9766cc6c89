"""What every method needs, what lies outside a method, and what every result has to state."""

import re

import numpy as np

from anchor_bim.checks.data.assumptions import Routine
from anchor_bim.checks.data.connection import Reinforcement, ShearLug
from anchor_bim.checks.data.needs import CAST_IN
from anchor_bim.checks.engine.job import Job, Missing, not_given
from anchor_bim.checks.engine.method import Feature

ONLY_SCANNED = "Not checked: a scan only finds and measures."
UNBALANCED_TORSION = "nothing can balance the torsion on a single anchor; add an anchor, or put the shear through it."
_ESSENTIALS = ("concrete.strength", "concrete.thickness", "anchor.diameter", "anchor.h_ef")
_VERTICAL = re.compile(r"\bEQ?[ _-]?v\b|(?<![a-z])vert", re.IGNORECASE)


def require_essentials(job: Job) -> None:
    """Name all the basic gaps at once, and not one in each run."""
    if job.concrete.outline is None:
        job.mark_incomplete(not_given("concrete.outline"))
    for dotted in _ESSENTIALS:
        try:
            if dotted != "concrete.thickness" or job.concrete.outline is not None:
                job.need(dotted)
        except Missing as reason:
            job.note(reason.note)
    anchor, allowable = job.inputs.anchor, job.inputs.allowable
    if all(value is None for value in (anchor.product, anchor.f_uta, anchor.f_ya, anchor.N_sa, allowable.tension)):
        job.mark_incomplete(not_given("anchor.f_uta"))
    if not len(job.cases):
        job.mark_incomplete(
            "There are no loads: give `[[loads]]`, or for a model a table with --loads or an AnchorBIM_Loads set.",
            "loads",
        )


def require_product(job: Job) -> None:
    """For a scan, which runs no mode that would name the values that it needs."""
    anchor = job.anchor
    data = (anchor.product, anchor.tau_uncr, anchor.bond_stress, anchor.N_sa, job.connection.allowable.tension)
    if job.anchor_type not in CAST_IN and all(value is None for value in data):
        job.mark_incomplete(
            "The product is unknown: set `product` under [anchor] (see `anchor-bim products`), or its values.",
            "anchor.product",
        )


def require_scope(job: Job) -> None:
    """Whatever the connection uses that the method does not cover makes it incomplete."""
    connection, concrete = job.connection, job.concrete
    used: dict[Feature, tuple[bool, str]] = {
        "standoff": (job.plate.standoff > 0, "A plate on a stand-off"),
        "shear_lug": (connection.shear_lug != ShearLug(), "A shear lug"),
        "reinforcement": (connection.reinforcement != Reinforcement(), "Anchor reinforcement"),
        "require_ductile": (connection.require_ductile, "`require_ductile`"),
        "seismic": (bool(job.cases.seismic.any()), "Seismic design"),
        "lightweight": (
            concrete.lightweight != "none" or (concrete.lightweight_factor or 1) < 1,
            "Lightweight concrete",
        ),
        "masonry": (concrete.material == "masonry", "Masonry"),
    }
    outside = [name for feature, (is_used, name) in used.items() if is_used and feature not in job.method.features]
    if connection.exposure != "static":
        outside.append(f"Design for {connection.exposure}")
    if job.anchor_type not in job.method.anchor_types:
        outside.append(f"An anchor of type {job.anchor_type}")
    for name in outside:
        job.mark_incomplete(
            f"{name} is out of the scope of {job.method.title}; use a method that covers it, or check it by hand.",
            "method",
        )


def require_balance(job: Job) -> None:
    """A load that nothing can balance fails. Forces that hang on an unknown plate are not final."""
    plate = job.forces.plate
    for balanced, reason in (
        (plate.balanced, unbalanced_moment(job)),
        (job.forces.torsion_balanced, UNBALANCED_TORSION),
    ):
        if len(cases := np.flatnonzero(~balanced)):
            more = f" and {len(cases) - 1} more" if len(cases) > 1 else ""
            job.fail(f"Load case {job.cases.names[cases[0]]}{more}: {reason}", "equilibrium")
    if job.plate.outline is None and not job.plate.standoff:
        if ((plate.bearing[:, 0] > 0) & job.forces.tension.any(axis=1)).any():
            job.mark_incomplete(
                "The load presses the plate on the concrete, and the plate is unknown; the forces are for one that "
                "ends at the anchors. Give `outline` under [plate].",
                "plate.outline",
            )
        elif (job.cases.actions[:, 0] < 0).any():
            job.assume("Compression goes into the concrete; with no plate given, bearing is not checked.")


def unbalanced_moment(job: Job) -> str:
    """Why a moment has no equilibrium."""
    if job.plate.standoff:
        return "nothing can balance the moment about a single line of anchors on a stand-off; add anchors or grout."
    return "nothing can balance the moment or eccentric force; give the plate's `outline`, so that it can bear."


def state_basis(job: Job) -> None:
    """The standing assumptions."""
    if any(load.type in ("W", "E") for load in job.connection.loads):
        job.assume(
            "Wind and earthquake act only in the sense given, and `reversible` turns only their shear and torsion; "
            "give each other direction as a load of its own."
        )
    _state_earthquake(job)
    if not job.layout.is_grid:
        job.assume("The anchors are not a rectangular grid, so the result extends the standard by the geometry rules.")


def _state_earthquake(job: Job) -> None:
    """Loads of type E are alternatives, so a vertical part among them would never be added to the horizontal one."""
    loads = job.connection.loads
    if any(load.low_seismicity for load in loads):
        job.assume(
            "An earthquake load with `seismic = false` takes no seismic rule, as in Seismic Design Category A or B."
        )
    names = [load.name for load in loads if load.type == "E"]
    vertical = [name for name in names if _VERTICAL.search(name)]
    if any(load.type == "Ev" for load in loads):
        job.assume(Routine("Vertical earthquake (type Ev) acts up or down, with each load of type E and by itself."))
    elif names:
        job.assume("Loads of type E act one at a time, and no vertical earthquake is added; give that as type Ev.")
    if 0 < len(vertical) < len(names):
        job.mark_incomplete(
            f'Load "{vertical[0]}" is named as a vertical earthquake, and as type E it is not added to the horizontal '
            "one: give it type Ev, or another name if it is a whole earthquake case.",
            "loads",
        )
