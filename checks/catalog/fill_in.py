"""Fill in what the user left to the product, the steel grade and the thread tables."""

import math
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from typing import Any, TypeVar

from anchor_bim.checks.catalog.steels import grade_of
from anchor_bim.checks.catalog.threads import same_size, stud_head, thread_of
from anchor_bim.checks.data.anchor import Product, Size
from anchor_bim.checks.data.connection import Connection
from anchor_bim.checks.data.keys import EN
from anchor_bim.checks.data.needs import MECHANICAL
from anchor_bim.checks.data.notes import Note
from anchor_bim.checks.data.origin import Origin
from anchor_bim.checks.data.units import LENGTH, Units, quantity_text
from anchor_bim.checks.engine.method import Method

_SAME_DEPTH = 0.5
Table = TypeVar("Table")


@dataclass
class Supplied:
    """The completed connection, with what to tell the engineer about it."""

    connection: Connection
    notes: list[Note] = field(default_factory=list)

    def fill(self, values: Mapping[str, object], origin: Origin) -> bool:
        """Set those of the dotted keys that are still unknown. True if any was."""
        tables: dict[str, dict[str, Any]] = {}
        origins = dict(self.connection.origins)
        for dotted, value in values.items():
            table, name = dotted.split(".")
            if getattr(getattr(self.connection, table), name) is None:
                tables.setdefault(table, {})[name] = value
                origins[dotted] = origin
        if not tables:
            return False
        changed: dict[str, Any] = {name: _with(getattr(self.connection, name), new) for name, new in tables.items()}
        self.connection = _with(self.connection, {"origins": origins, **changed})
        return True


def _with(table: Table, values: Mapping[str, object]) -> Table:
    """A copy of a dataclass with some fields changed. `replace` takes ten times as long on so many fields."""
    changed = object.__new__(type(table))
    vars(changed).update(vars(table), **values)
    return changed


def supply(connection: Connection, method: Method) -> Supplied:
    """The connection with its unknowns filled in. A given value beats the product's, which beats the tables'."""
    supplied = Supplied(connection)
    _from_grout(supplied)
    if connection.anchor.product:
        _from_product(supplied, connection.anchor.product)
    diameter = connection.anchor.diameter
    if diameter is not None:
        _from_grade(supplied, diameter, method)
        if supplied.connection.anchor.type == "stud":
            _from_stud_size(supplied, diameter)
        else:
            _from_thread(supplied, diameter)
    return supplied


def sizes_of(product: Product, diameter: float) -> list[Size]:
    """The rows of a product's tables for one diameter."""
    return [size for size in product.sizes if same_size(diameter, size.diameter)]


def size_at(product: Product, diameter: float, h_ef: float) -> Size | None:
    """The row for this diameter and depth, if there is one."""
    fitting = (
        size for size in sizes_of(product, diameter) if size.h_ef is None or abs(size.h_ef - h_ef) <= _SAME_DEPTH
    )
    return next(fitting, None)


def _from_grout(supplied: Supplied) -> None:
    """Take a thickness of grout to mean a pad, unless the user says that there is none."""
    connection, plate = supplied.connection, supplied.connection.plate
    if plate.grout_thickness and not (plate.grout_pad or plate.standoff or "plate.grout_pad" in connection.origins):
        origins = {**connection.origins, "plate.grout_pad": Origin("inferred", "grout_thickness")}
        supplied.connection = replace(connection, plate=replace(plate, grout_pad=True), origins=origins)
        text = "A grout thickness is given, so the plate is taken to sit on a grout pad."
        supplied.notes.append(Note("plate.grout_pad_implied", "assumed", text, about=("plate.grout_thickness",)))


def _from_product(supplied: Supplied, product: Product) -> None:
    connection, product_type = supplied.connection, product.values["anchor.type"]
    if connection.anchor.type not in (None, product_type):
        text = f"Product {product.id} is of type {product_type}, but the anchors are {connection.anchor.type}."
        remedy, asks = "Correct `type` or `product`.", ("anchor.product", "anchor.type")
        supplied.notes.append(Note("product.other_type", "blocks", text, remedy, asks))
        return
    origin = Origin("product", product.id)
    if connection.method not in product.methods:
        supplied.fill({"anchor.type": product_type}, origin)
        text = f"Product {product.id} has data for {', '.join(product.methods)}, not for {connection.method}."
        remedy, asks = "Choose another product or method.", ("anchor.product", "method")
        supplied.notes.append(Note("product.other_method", "blocks", text, remedy, asks))
        return
    _from_product_size(supplied, product, origin)
    supplied.fill(product.values, origin)
    for condition in product.notes:
        supplied.notes.append(Note("product.condition", "assumed", f"{product.name}: {condition}"))
    if not product.from_report:
        supplied.notes.append(
            Note(
                "product.unconfirmed",
                "unconfirmed",
                f"The data of {product.name} were not taken from its report ({product.report}) "
                f"but from {product.source}.",
                remedy="Confirm them against the current report.",
            )
        )


def _from_product_size(supplied: Supplied, product: Product, origin: Origin) -> None:
    connection, anchor = supplied.connection, supplied.connection.anchor
    if not product.sizes or anchor.diameter is None or anchor.h_ef is None:
        return
    size = size_at(product, anchor.diameter, anchor.h_ef)
    if size is None:
        supplied.notes.append(_size_not_covered(product, anchor.diameter, anchor.h_ef, connection.units))
        return
    for condition in (connection.seismic.category, "cracked" if connection.concrete.cracked else "uncracked"):
        supplied.fill(size.conditional.get(condition or "", {}), origin)
    supplied.fill(size.values, origin)


def _size_not_covered(product: Product, diameter: float, h_ef: float, units: Units) -> Note:
    def listed(lengths: Iterable[float]) -> str:
        return ", ".join(quantity_text(length, LENGTH, units) for length in sorted(set(lengths)))

    depths = [size.h_ef for size in sizes_of(product, diameter) if size.h_ef]
    if depths:
        lacking = f"h_ef {listed([h_ef])} at this diameter, only {listed(depths)}"
    else:
        lacking = f"the diameter {listed([diameter])}, only {listed(size.diameter for size in product.sizes)}"
    return Note(
        "product.size_not_covered",
        "blocks",
        f"Product {product.id} does not cover {lacking}.",
        remedy="Use one of those, or your own product file.",
        asks=("anchor.product", "anchor.diameter", "anchor.h_ef"),
    )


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


def _from_thread(supplied: Supplied, diameter: float) -> None:
    anchor_type, thread = supplied.connection.anchor.type, thread_of(diameter)
    # A mechanical anchor may be necked below its thread, so its area has to come from its report.
    if thread is None or anchor_type in MECHANICAL:
        return
    supplied.fill({"anchor.A_se": thread.A_se}, Origin("default", f"thread {thread.name}"))
    if anchor_type == "headed" and supplied.fill({"anchor.A_brg": thread.A_brg}, Origin("default", "regular hex head")):
        text = "The head is taken as a regular hex head or nut, of recalled [R] width."
        supplied.notes.append(Note("product.hex_head", "unconfirmed", text, "Give `A_brg` for another."))
