"""What every method needs, what lies outside a method, and what every result has to state."""

from dataclasses import replace

import numpy as np

from anchor_bim.checks.data.load_names import names_earthquake, names_vertical
from anchor_bim.checks.data.load_rows import blanks_of
from anchor_bim.checks.data.loads import SHEAR, Load
from anchor_bim.checks.data.needs import CAST_IN
from anchor_bim.checks.data.notes import Note
from anchor_bim.checks.data.reinforcement import Reinforcement
from anchor_bim.checks.data.shear_lug import ShearLug
from anchor_bim.checks.engine.job import Job, Missing, not_given
from anchor_bim.checks.engine.method import Feature
from anchor_bim.geometry.arrays import Ints
from anchor_bim.spelling import first_few

ONLY_SCANNED = Note("run.only_scanned", "blocks", "Not checked: a scan only finds and measures.")
_NO_LOADS = Note(
    "input.no_loads",
    "blocks",
    "There are no loads.",
    "Give `[[loads]]`, or for a model a table with --loads or an AnchorBIM_Loads set.",
    ("loads",),
)
UNBALANCED_TORSION = Note(
    "statics.torsion",
    "fails",
    "Nothing can balance the torsion on a single anchor.",
    "Add an anchor, or put the shear through it.",
    subjects=("equilibrium",),
)
_ESSENTIALS = ("concrete.strength", "concrete.thickness", "anchor.diameter", "anchor.h_ef")


def require_essentials(job: Job) -> None:
    """Name all the basic gaps at once, and not one in each run."""
    if job.concrete.outline is None:
        job.note(not_given("concrete.outline"))
    for dotted in _ESSENTIALS:
        try:
            if dotted != "concrete.thickness" or job.concrete.outline is not None:
                job.need(dotted)
        except Missing as reason:
            job.note(reason.note)
    anchor, allowable = job.inputs.anchor, job.inputs.allowable
    if all(value is None for value in (anchor.product, anchor.f_uta, anchor.f_ya, anchor.N_sa, allowable.tension)):
        job.note(not_given("anchor.f_uta"))
    if not len(job.cases) and not job.inputs.equipment.is_present:
        job.note(_NO_LOADS)


def require_product(job: Job) -> None:
    """Ask for the product of a post-installed anchor in a scan, which runs no mode that would name its values."""
    anchor = job.anchor
    data = (anchor.product, anchor.tau_uncr, anchor.bond_stress, anchor.N_sa, job.connection.allowable.tension)
    if job.anchor_type not in CAST_IN and all(value is None for value in data):
        remedy = "Set `product` under [anchor] (see `anchor-bim products`), or its values."
        job.note(Note("input.missing", "blocks", "The product is unknown.", remedy, ("anchor.product",)))


def require_scope(job: Job) -> None:
    """Note whatever the connection uses that the method does not cover. It makes the result incomplete."""
    connection, concrete = job.connection, job.concrete
    used: dict[Feature, tuple[bool, str]] = {
        "standoff": (job.plate.standoff > 0, "A plate on a stand-off"),
        "shear_lug": (connection.shear_lug != ShearLug(), "A shear lug"),
        "reinforcement": (connection.reinforcement != Reinforcement(), "Anchor reinforcement"),
        "require_ductile": (connection.require_ductile, "A ductile embedment"),
        "seismic": (bool(job.cases.seismic.any()), "Seismic design"),
        "lightweight": (
            concrete.lightweight != "none" or (concrete.lightweight_factor or 1) < 1,
            "Lightweight concrete",
        ),
        "masonry": (concrete.material == "masonry", "Masonry"),
        "deck": (connection.deck.is_used, "Concrete over metal deck"),
    }
    outside = [name for feature, (is_used, name) in used.items() if is_used and feature not in job.method.features]
    if connection.exposure != "static":
        text = f"This program does not check anchors for {connection.exposure}."
        job.note(Note("method.exposure", "blocks", text, "Check that by hand, or by the maker's method."))
    if job.anchor_type not in job.method.anchor_types:
        outside.append(f"An anchor of type {job.anchor_type}")
    for name in outside:
        text = f"{name} is out of the scope of {job.method.title}."
        job.note(Note("method.scope", "blocks", text, "Use a method that covers it, or check it by hand.", ("method",)))


def require_seismic_flags(job: Job) -> None:
    """Ask about each load that is named as an earthquake and does not say whether it is seismic."""
    if job.inputs.seismic.design_category in ("A", "B"):
        return
    loads = job.inputs.loads
    named = (
        load for at, load in enumerate(blanks_of(loads)) if names_earthquake(load.label) and any(loads[at].actions)
    )
    unsaid = (load for load in named if not (load.is_seismic or load.is_earthquake or "seismic" in load.stated))
    names = list({load.name: None for load in unsaid})
    if names and (job.forces.tension.any() or job.forces.shear_size.any() or job.cases.actions[:, SHEAR].any()):
        quoted = first_few([f'"{name}"' for name in names], 4)
        text = f"It is not stated whether these loads are seismic, and their names suggest an earthquake: {quoted}."
        remedy = (
            "Set `seismic` to true or false on each, or for a load table list them in `seismic_cases` or "
            "`nonseismic_cases` under [load_table]."
        )
        job.note(Note("loads.named_earthquake", "blocks", text, remedy, ("loads.seismic",), subjects=tuple(names)))


def require_balance(job: Job) -> None:
    """Fail a load that nothing can balance, and ask for the plate where the forces hang on its size."""
    plate = job.forces.plate
    for balanced, note in ((plate.balanced, unbalanced_moment(job)), (job.forces.torsion_balanced, UNBALANCED_TORSION)):
        cases = np.flatnonzero(~balanced)
        if len(cases) and _only_for_the_origin(job, cases):
            job.note(_off_the_origin(job))
        elif len(cases):
            more = f" and {len(cases) - 1} more" if len(cases) > 1 else ""
            job.note(replace(note, text=f"Load case {job.cases.names[cases[0]]}{more}: {note.text}"))
    if job.plate.outline is not None or job.plate.standoff:
        return
    if ((plate.bearing[:, 0] > 0) & job.forces.tension.any(axis=1)).any():
        text = (
            "The load presses the plate on the concrete, and the plate is unknown; the forces are for one that ends at "
            "the anchors."
        )
        job.note(Note("statics.no_plate", "blocks", text, asks=("plate.outline",)))
    elif (job.cases.actions[:, 0] < 0).any():
        text = "Compression goes into the concrete; with no plate given, bearing is not checked."
        job.note(Note("statics.no_bearing", "assumed", text))


def _only_for_the_origin(job: Job, cases: Ints) -> bool:
    """Whether these cases hold no moment, so that only the anchors' distance from the origin unbalances them."""
    has_plate = job.plate.outline is not None or job.plate.standoff
    return not has_plate and not job.cases.actions[cases, 3:].any()


def _off_the_origin(job: Job) -> Note:
    """The note on anchors away from the origin. The load is not moved to them, since the offset may be meant."""
    distance = job.text(float(np.hypot(*job.positions.mean(axis=0))))
    text = f"The loads act at the origin, {distance} from the anchors, and no plate is given to carry them there."
    remedy = (
        "If they act at the anchors, move the anchors and the outline so that the anchors' centre is at (0, 0). "
        "If not, give the plate's `outline`."
    )
    return Note("statics.off_origin", "blocks", text, remedy, ("anchor.positions", "plate.outline"))


def unbalanced_moment(job: Job) -> Note:
    """The note on a moment that has no equilibrium."""
    if job.plate.standoff:
        text = "Nothing can balance the moment about a single line of anchors on a stand-off."
        remedy = "Add anchors or grout."
    else:
        text = "Nothing can balance the moment or eccentric force."
        remedy = "Give the plate's `outline`, so that it can bear."
    return Note("statics.moment", "fails", text, remedy, subjects=("equilibrium",))


def state_basis(job: Job) -> None:
    """Note the assumptions that every method makes."""
    typed = [load for load in blanks_of(job.connection.loads) if load.type]
    if any(load.type in ("W", "E") and not (load.reversible or load.derived) for load in typed):
        text = "Wind and earthquake act only in the sense given, unless they are reversible."
        job.note(
            Note("loads.one_sense", "convention", text, "Set `reversible`, or give each other direction as a load.")
        )
    _state_earthquake(job, typed)
    if not job.layout.is_grid:
        text = "The anchors are not a rectangular grid, so the result extends the standard by the geometry rules."
        job.note(Note("geometry.no_grid", "assumed", text))


def _state_earthquake(job: Job, loads: list[Load]) -> None:
    """Note how earthquakes are combined. Those of type E are alternatives, so a vertical part needs its own type."""
    if any(load.low_seismicity for load in loads):
        text = "An earthquake load that is marked as not seismic takes no seismic rule, as in Design Category A or B."
        job.note(Note("loads.low_seismicity", "assumed", text))
    names = [load.name for load in loads if load.type == "E"]
    vertical = [name for name in names if names_vertical(name)]
    if any(load.type == "Ev" for load in loads):
        text = "Vertical earthquake (type Ev) acts up or down, with each load of type E and by itself."
        job.note(Note("loads.vertical_earthquake", "info", text))
    elif names:
        text = "Loads of type E act one at a time, and no vertical earthquake is added."
        job.note(Note("loads.no_vertical_earthquake", "convention", text, "Give that as type Ev."))
    if 0 < len(vertical) < len(names):
        text = (
            f'Load "{vertical[0]}" is named as a vertical earthquake, and as type E it is not added to the horizontal '
            "one."
        )
        remedy = "Give it type Ev, or another name if it is a whole earthquake case."
        job.note(Note("loads.named_vertical", "blocks", text, remedy, ("loads",)))
