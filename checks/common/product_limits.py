"""Limits on spacing, edge distance, thickness and embedment that come with the product, under any method."""

import numpy as np

from anchor_bim.checks.data.needs import CAST_IN
from anchor_bim.checks.data.notes import Note
from anchor_bim.checks.data.units import INCH, STRESS
from anchor_bim.checks.engine.job import Job

REPORT = "product data"
DEFAULT_COVER = 1.5 * INCH
_EDGE_IN_DIAMETERS = {"adhesive": 6, "undercut": 6, "expansion": 8, "screw": 6}
PULLOUT_UNKNOWN = Note(
    "product.pullout_unknown",
    "blocks",
    "The pullout strength is unknown.",
    "Under [anchor] set `product`, or `N_p_cr` from the report or ETA, or `pullout_governs = false` if it says so.",
    ("anchor.product", "anchor.N_p_cr", "anchor.pullout_governs"),
)
PULLOUT_WAIVED = Note("product.pullout_waived", "info", "Pullout does not govern, by the product's data.")


def usual_spacing(job: Job) -> float:
    """The least spacing of an untested anchor, ACI 318-19 Table 17.9.2."""
    d, kind = job.need("anchor.diameter"), job.anchor_type
    if kind == "screw":
        return max(6 * d, 0.6 * job.need("anchor.h_ef"))
    return (6 if kind in _EDGE_IN_DIAMETERS or job.anchor.torqued else 4) * d


def usual_edge_distance(job: Job, default_cover: float = DEFAULT_COVER) -> float:
    """The least edge distance of an untested anchor, by that table. Cover is measured to the side of the shank."""
    d, kind = job.need("anchor.diameter"), job.anchor_type
    diameters = 10 if job.anchor.displacement_controlled else _EDGE_IN_DIAMETERS.get(kind, 6 * job.anchor.torqued)
    return max(diameters * d, (job.concrete.cover or default_cover) + d / 2)


def usual_thickness(job: Job) -> float:
    """The embedment and the concrete under a drilled hole that adhesive reports commonly ask for."""
    return job.need("anchor.h_ef") + max(1.25 * INCH, 2 * (job.need("anchor.diameter") + INCH / 8))


def product_edge_distance(job: Job) -> float | None:
    """The product's least edge distance: c_min, rising to c_at_s_min as the spacing falls from s_at_c_min to s_min."""
    anchor = job.anchor
    if anchor.c_min and anchor.s_min and anchor.c_at_s_min and anchor.s_at_c_min and job.spacing:
        return float(np.interp(job.spacing, [anchor.s_min, anchor.s_at_c_min], [anchor.c_at_s_min, anchor.c_min]))
    return anchor.c_min


def product_thickness(job: Job) -> float | None:
    """The least member thickness, where the product gives one."""
    extra = job.anchor.h_min_extra and job.need("anchor.h_ef") + job.anchor.h_min_extra
    multiple = job.anchor.h_min_ratio and job.anchor.h_min_ratio * job.need("anchor.h_ef")
    return max((value for value in (job.anchor.h_min, extra, multiple) if value), default=None)


def edge_distance(job: Job) -> float | None:
    """The least edge distance of any anchor, where there is a host."""
    return None if job.concrete.outline is None else float(job.layout.edge_distances.min())


def product_limits(job: Job) -> None:
    """Record every limit that the product or the user gave, and that the anchor ends inside the member."""
    anchor, concrete = job.anchor, job.concrete
    if job.inputs.deck.is_used and "deck" not in job.method.features:
        return  # The result is out of scope, and a solid slab's limits must not fail it.
    job.limit("min_spacing", job.spacing, anchor.s_min, REPORT)
    job.limit("min_edge_distance", edge_distance(job), product_edge_distance(job), REPORT)
    job.limit("min_thickness", concrete.thickness, product_thickness(job), REPORT)
    product_range(job)
    require_end_inside(job)


def product_range(job: Job) -> None:
    """Record the embedments and concrete strengths that the product's data cover."""
    anchor, concrete = job.anchor, job.concrete
    job.limit("min_embedment", anchor.h_ef, anchor.h_ef_min, REPORT)
    job.limit("max_embedment", anchor.h_ef, anchor.h_ef_max, REPORT)
    strength = concrete.strength
    if strength and not (anchor.strength_min or 0) * 0.9999 <= strength <= (anchor.strength_max or np.inf) * 1.0001:
        text = f"The product's data do not cover a concrete strength of {job.text(strength, STRESS)}."
        job.note(Note("product.strength_range", "blocks", text, "See its report."))


def require_end_inside(job: Job) -> None:
    """Fail an anchor that reaches through the member."""
    anchor, concrete = job.anchor, job.concrete
    if anchor.h_ef and concrete.thickness and concrete.thickness <= anchor.h_ef:
        text = (
            f"The embedment of {job.text(anchor.h_ef)} is not less than the member thickness of "
            f"{job.text(concrete.thickness)}: the anchor has to end inside the concrete."
        )
        job.note(Note("limit.through_member", "fails", text, subjects=("min_thickness",)))


def screen(job: Job, name: str, actual: float | None, usual: float) -> None:
    """Stand in for a limit that only the product can give: clear of the usual value passes, closer is unknown."""
    if actual is None:
        return
    what, dotted = {"s_min": "spacing", "c_min": "edge distance", "h_min": "member thickness"}[name], f"anchor.{name}"
    if actual < usual * 0.9999:
        text = f"The {what} is below the usual {job.text(usual)}."
        remedy = f"Give `{name}` under [anchor] from the product's report."
        job.note(Note("product.limit_unknown", "blocks", text, remedy, (dotted, "anchor.product")))
    elif job.anchor.type in CAST_IN and job.anchor.product is None:
        job.note(Note("limit.usual", "info", f"The {what} meets the usual value for cast-in anchors."))
    else:
        text = f"The product's least {what} is not given; the {what} meets the usual value for such anchors."
        job.note(
            Note("product.usual_limit", "convention", text, "Confirm it in the report.", (dotted,), about=(dotted,))
        )
