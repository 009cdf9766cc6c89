"""Fill in what the user left to the product, the steel grade and the thread tables."""

import math
from dataclasses import replace
from typing import Any

from anchor_bim.checks.catalog.bars import bar_of, is_bar
from anchor_bim.checks.catalog.from_product import from_product
from anchor_bim.checks.catalog.steels import BAR_GRADES, grade_of
from anchor_bim.checks.catalog.supplied import Supplied
from anchor_bim.checks.catalog.threads import THREADS, stud_head, thread_of
from anchor_bim.checks.data.connection import Connection, Doubt
from anchor_bim.checks.data.keys import EN
from anchor_bim.checks.data.needs import MECHANICAL
from anchor_bim.checks.data.notes import Note
from anchor_bim.checks.data.origin import Origin
from anchor_bim.checks.data.units import LENGTH, Units, quantity_text
from anchor_bim.checks.engine.method import Method

_GIVEN = Origin("user")
_OF_THE_WHOLE_BAR = ("A_se", "N_sa", "V_sa", "N_sa_eq", "V_sa_eq", "M0_Rk_s")
_MAY_BE_THREADED = Doubt(
    "anchor.threaded",
    True,
    "the bars are not threaded",
    "their ends are threaded",
    "The bars hold a plate, and are not said to be welded to it.",
)


def supply(connection: Connection, method: Method) -> Supplied:
    """The connection with its unknowns filled in. A given value beats the product's, which beats the tables'."""
    supplied = Supplied(connection)
    _from_grout(supplied)
    if is_bar(connection.anchor):
        supplied.fill({"anchor.bar": True}, Origin("inferred", f"steel {connection.anchor.steel}"))
    if connection.anchor.product:
        from_product(supplied, connection.anchor.product)
    if connection.anchor.bar and supplied.connection.anchor.type in MECHANICAL:
        text = f"The anchors are given as reinforcing bars, and as {supplied.connection.anchor.type} anchors."
        remedy = "Only an adhesive holds a bar; correct `diameter`, `bar`, `type` or `product`."
        asks = ("anchor.diameter", "anchor.bar", "anchor.product")
        supplied.notes.append(Note("product.bar_not_bonded", "blocks", text, remedy, asks))
    diameter = connection.anchor.diameter
    if diameter is not None:
        _from_grade(supplied, diameter, method)
        if supplied.connection.anchor.type == "stud":
            _from_stud_size(supplied, diameter)
        elif is_bar(connection.anchor):
            _from_bar_size(supplied, diameter)
        else:
            _from_thread(supplied, diameter)
    return supplied


def _from_grout(supplied: Supplied) -> None:
    """Take a thickness of grout to mean a pad, unless the user says that there is none."""
    connection, plate = supplied.connection, supplied.connection.plate
    if plate.grout_thickness and not (plate.grout_pad or plate.standoff or "plate.grout_pad" in connection.origins):
        origins = {**connection.origins, "plate.grout_pad": Origin("inferred", "grout's thickness")}
        supplied.connection = replace(connection, plate=replace(plate, grout_pad=True), origins=origins)
        text = "A grout thickness is given, so the plate is taken to sit on a grout pad."
        supplied.notes.append(Note("plate.grout_pad_implied", "assumed", text, about=("plate.grout_thickness",)))


def _from_grade(supplied: Supplied, diameter: float, method: Method) -> None:
    name = supplied.connection.anchor.steel
    if name is None:
        return
    grade = grade_of(name, diameter)
    if grade is None:
        text = f"Steel {name} is not specified at this diameter."
        remedy, asks = "Give `f_ya` and `f_uta` instead.", ("anchor.f_ya", "anchor.f_uta")
        supplied.notes.append(Note("product.steel_not_specified", "blocks", text, remedy, asks))
        return
    origin = Origin("product", f"steel {name}")
    if supplied.fill({"anchor.f_ya": grade.f_ya, "anchor.f_uta": grade.f_uta}, origin) and grade.recalled:
        text = f"The strengths of steel {name} are recalled [R]."
        supplied.notes.append(Note("product.steel_recalled", "unconfirmed", text, "Confirm them."))
    supplied.fill({"anchor.ductile": grade.elongation >= method.ductile_elongation}, origin)


def _from_stud_size(supplied: Supplied, diameter: float) -> None:
    supplied.fill({"anchor.A_se": math.pi / 4 * diameter**2}, Origin("default", "shank area"))
    head = stud_head(diameter, metric=supplied.connection.method in EN)
    if head is None:
        return
    A_brg = math.pi / 4 * (head**2 - diameter**2)
    if supplied.fill({"anchor.A_brg": A_brg}, Origin("default", "standard stud head")):
        across = quantity_text(head, LENGTH, supplied.connection.units)
        text = f"The studs are taken to have standard heads of {across}, as recalled [R]."
        supplied.notes.append(Note("product.stud_head", "unconfirmed", text, "Give `A_brg` otherwise."))


def _from_bar_size(supplied: Supplied, diameter: float) -> None:
    connection, anchor = supplied.connection, supplied.connection.anchor
    if anchor.steel and anchor.steel not in BAR_GRADES:
        text = f"The anchors are reinforcing bars, but {anchor.steel} is not a grade of reinforcement."
        remedy = "Correct `steel` or `diameter`, or give `f_ya` and `f_uta` in place of the grade."
        supplied.notes.append(Note("product.no_bar_grade", "blocks", text, remedy, ("anchor.steel", "anchor.bar")))
    if connection.method == "aci318-25" and len(anchor.positions) > 1:
        text = "ACI 318-25 has a check of its own for groups of reinforcing bars (25.4.11), which is not made here."
        remedy = "Check them by hand, or use threaded rods or another edition."
        supplied.notes.append(Note("product.bar_group", "blocks", text, remedy, ("method", "anchor.bar")))
    bar = bar_of(diameter, anchor.steel)
    if bar is None:
        return
    if anchor.threaded:
        _from_thread_on(supplied, diameter, "us" if bar.series == "us" else "si")
    elif supplied.fill({"anchor.A_se": bar.area}, Origin("default", f"bar {bar.name}")):
        text = "A reinforcing bar has its nominal area."
        supplied.notes.append(Note("product.bar_area", "convention", text, about=("anchor.threaded",)))
    has_plate = connection.plate.outline is not None or connection.plate.thickness is not None
    if has_plate and not connection.plate.welded and _MAY_BE_THREADED not in connection.doubts:
        supplied.connection = replace(supplied.connection, doubts=(*connection.doubts, _MAY_BE_THREADED))


def _from_thread_on(supplied: Supplied, diameter: float, units: Units) -> None:
    """Take the area of the largest thread that can be cut on a bar, in place of a product's for the whole bar."""
    fitting = [thread for thread in THREADS if thread.units == units and thread.diameter <= 1.004 * diameter]
    thread = max(fitting, key=lambda each: each.diameter)
    connection = supplied.connection
    tabled = [name for name in _OF_THE_WHOLE_BAR if connection.origins.get(f"anchor.{name}", _GIVEN).kind == "product"]
    unknown: dict[str, Any] = dict.fromkeys(tabled)
    origins = {key: origin for key, origin in connection.origins.items() if key.removeprefix("anchor.") not in tabled}
    supplied.connection = replace(connection, anchor=replace(connection.anchor, **unknown), origins=origins)
    supplied.fill({"anchor.A_se": thread.A_se}, Origin("default", f"thread {thread.name}"))


def _from_thread(supplied: Supplied, diameter: float) -> None:
    anchor_type, thread = supplied.connection.anchor.type, thread_of(diameter)
    # A mechanical anchor may be necked below its thread, so its area has to come from its report.
    if thread is None or anchor_type in MECHANICAL:
        return
    supplied.fill({"anchor.A_se": thread.A_se}, Origin("default", f"thread {thread.name}"))
    if anchor_type == "headed" and supplied.fill({"anchor.A_brg": thread.A_brg}, Origin("default", "regular hex head")):
        text = "The head is taken as a regular hex head or nut, of recalled [R] width."
        supplied.notes.append(Note("product.hex_head", "unconfirmed", text, "Give `A_brg` for another."))
