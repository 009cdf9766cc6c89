"""Limits on the geometry and the temperature. The standard leaves all but the embedment to the product."""

from anchor_bim.checks.common import product_limits
from anchor_bim.checks.common.conditions import require_temperature
from anchor_bim.checks.data.needs import CAST_IN
from anchor_bim.checks.engine.job import Job

_COVER = 30.0
_RANGE_I = 40.0
"""The short-term temperature of the coolest range that ETAs have."""


def usual_thickness(job: Job) -> float:
    """The greatest least thickness that the ETAs of such fasteners commonly give."""
    d, h_ef = job.need("anchor.diameter"), job.need("anchor.h_ef")
    if job.anchor_type in CAST_IN:
        return h_ef + (job.concrete.cover or _COVER)
    if job.anchor_type != "adhesive":
        return max(2 * h_ef, product_limits.usual_thickness(job))
    hole = d + (2 if d <= 16 else 4 if d <= 24 else 5)
    return h_ef + max(30, 2 * hole)


def limits(job: Job) -> None:
    """Record the limits. One that is not given is compared with a usual value: 5 d for bonded fasteners."""
    anchor, is_bonded = job.anchor, job.anchor_type == "adhesive"
    d, h_ef = job.need("anchor.diameter"), job.need("anchor.h_ef")
    job.limit("min_embedment", h_ef, None if anchor.h_ef_min else 40.0, "1.3")
    job.limit("max_embedment", h_ef, 20 * d if is_bonded else None, "1.3")
    require_temperature(job, _RANGE_I)
    if anchor.s_min is None:
        usual = 5 * d if is_bonded else product_limits.usual_spacing(job)
        product_limits.screen(job, "s_min", job.spacing, usual)
    if anchor.c_min is None:
        usual = max(5 * d, 40.0) if is_bonded else product_limits.usual_edge_distance(job)
        product_limits.screen(job, "c_min", product_limits.edge_distance(job), usual)
    if product_limits.product_thickness(job) is None:
        product_limits.screen(job, "h_min", job.concrete.thickness, usual_thickness(job))
