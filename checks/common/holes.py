"""The holes in the plate, and which anchors take the shear through them."""

from collections.abc import Iterator
from dataclasses import replace

from anchor_bim.checks.common.group_demands import Peak, peaks
from anchor_bim.checks.data.connection import Connection
from anchor_bim.checks.data.keys import EN
from anchor_bim.checks.data.needs import CAST_IN
from anchor_bim.checks.data.notes import Note
from anchor_bim.checks.data.units import INCH, LENGTH
from anchor_bim.checks.engine.job import Job
from anchor_bim.checks.engine.terms import Term, given, step
from anchor_bim.geometry.arrays import Bools

_DRAWN = 0.5
"""A drawn hole may be this much over the normal size, as a rounded inch size is."""
_BEARING = 2
"""The number of rods that bear before the plate has slipped through oversized holes, by AISC Design Guide 1."""
_USUAL = Note(
    "holes.normal",
    "convention",
    "Post-installed anchors are set through holes of normal clearance, so that each takes its share of the shear.",
    about=("plate.holes",),
)
_OVERSIZED = Note(
    "holes.oversized",
    "info",
    "The holes are oversized, so the two anchors that are worst placed take all the shear, "
    "as AISC Design Guide 1 advises.",
)
_BEYOND_EN = Note(
    "holes.beyond_en",
    "assumed",
    "EN 1992-4 gives no shear to a fastener in a hole above its Table 6.1, so the result extends the standard. The "
    "plate slips by the clearance before it bears.",
)


def is_drawn_oversized(connection: Connection) -> bool:
    """Whether the holes' diameter is above the normal: Table 6.1 of EN 1992-4, or else 1/8 in. of clearance."""
    d, hole = connection.anchor.diameter, connection.plate.hole_diameter
    if d is None or hole is None:
        return False
    clearance = INCH / 8
    if connection.method in EN:
        clearance = 1 if d <= 8 else 2 if d <= 24 else 3
    return hole > d + clearance + _DRAWN


def can_slip(connection: Connection) -> bool:
    """Whether the anchors stand loose in holes: they are not studs, not welded, and their gaps are not filled."""
    closed = connection.plate.welded or connection.seismic.gap_filled or connection.plate.holes == "filled"
    return not closed and connection.anchor.type != "stud"


def are_in_doubt(connection: Connection) -> bool:
    """Whether the holes may be oversized and open. Calling them normal does not beat their size."""
    plate = connection.plate
    if plate.holes == "oversized" or len(connection.anchor.positions) < 2 or not can_slip(connection):
        return False
    if plate.hole_diameter is not None:
        return is_drawn_oversized(connection)
    has_plate = plate.outline is not None or plate.thickness or plate.grout_pad or plate.standoff
    return plate.holes is None and bool(has_plate) and connection.anchor.type in CAST_IN


def is_oversized(job: Job) -> bool:
    """Whether the anchors stand in oversized holes that are left open."""
    return job.plate.holes == "oversized" and can_slip(job.inputs)


def k_holes(job: Job) -> Term | None:
    """The factor on an anchor's share of the shear where only two of them bear."""
    if not is_oversized(job) or len(job.everyone) <= _BEARING:
        return None
    return given(
        "k_holes", len(job.everyone) / _BEARING, note="oversized holes: all the anchors over the two that bear"
    )


def shear_peaks(job: Job, chosen: Bools | None = None) -> Iterator[Peak]:
    """The anchor whose steel takes the most shear in each of the chosen cases."""
    for peak in peaks(job.forces.shear_size, chosen):
        yield replace(peak, factor=k_holes(job))


def has_welded_washers(job: Job) -> bool:
    """Whether welded rods pass through the plate to washers on it, as those of a grouted base have to."""
    plate = job.plate
    if not plate.welded or job.anchor.type == "stud" or plate.holes == "filled":
        return False
    if plate.washer_thickness or plate.holes == "oversized" or is_drawn_oversized(job.connection):
        return True
    return plate.holes is None and plate.grout_pad and plate.thickness is not None and job.anchor.type in CAST_IN


def t_washer(job: Job, *, thinnest: bool = False) -> Term:
    """The thickness of a welded washer. Unless given, it is the most or the least of the AISC Manual's Table 14-2."""
    if job.plate.washer_thickness:
        return job.input("plate.washer_thickness", "t_w")
    text = "Welded rods of a grouted base are welded through plate washers 0.33 to 0.4 of their diameter thick."
    job.note(Note("holes.usual_washer", "convention", text, about=("plate.washer_thickness",)))
    return step("t_w", (0.33 if thinnest else 0.4) * job.input("anchor.diameter", "d"), LENGTH, note="usual washer")


def note_holes(job: Job) -> None:
    """Say how the holes share the shear. For cast-in anchors that nobody has stated, that is an open value."""
    if len(job.everyone) < 2 or not job.forces.shear_size.any():
        return
    holes, drawn = job.plate.holes, is_drawn_oversized(job.connection)
    if job.plate.hole_diameter:
        text = f"The holes of {job.text(job.plate.hole_diameter)} are {'oversized' if drawn else 'of normal size'}."
        job.note(Note("holes.size", "info", text))
    if not can_slip(job.connection):
        return
    if holes == "oversized":
        job.note(_OVERSIZED, *([_BEYOND_EN] if job.inputs.method in EN else []))
    elif holes is None and not drawn and job.anchor.type not in CAST_IN:
        job.note(_USUAL)
