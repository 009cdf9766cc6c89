"""The length over which an anchor stretches, and the concrete yields, under a flexible plate."""

from anchor_bim.checks.engine.job import Job


def stretch_length(job: Job) -> float:
    """Eight diameters, the gap under the plate, and the plate unless the anchor is a stud: EN 1993-1-8 Table 6.11."""
    grout = (job.plate.grout_thickness or 0.0) if job.plate.grout_pad else 0.0
    grip = 0.0 if job.inputs.anchor.type == "stud" else job.need("plate.thickness")
    return 8 * job.need("anchor.diameter") + job.plate.standoff + grout + grip
