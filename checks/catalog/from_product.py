"""Fill in what a product's report gives for the anchors' size, element and place."""

from collections.abc import Iterable, Sequence

from anchor_bim.checks.catalog.supplied import Supplied
from anchor_bim.checks.catalog.threads import same_size
from anchor_bim.checks.data.connection import Connection
from anchor_bim.checks.data.needs import has_earthquake
from anchor_bim.checks.data.notes import Note
from anchor_bim.checks.data.origin import Origin
from anchor_bim.checks.data.product import DeckRow, Product, Size, Values
from anchor_bim.checks.data.units import LENGTH, Units, quantity_text

_SAME_LENGTH = 0.5
OF_THE_ADHESIVE = frozenset(
    f"anchor.{name}"
    for name in (
        *("type", "strength_min", "strength_max", "temperature_max", "tau_sustained_factor", "inspection"),
        *("k_cr", "k_uncr", "k_cp", "c_ac_ratio", "c_ac_ratio_thin", "c_ac_from_bond", "h_min_extra", "h_min_ratio"),
    )
)
"""The keys for every size that a report gives alike for rods and bars. A bar takes no other value of a rod's."""


def sizes_of(product: Product, diameter: float) -> list[Size]:
    """The rows of a product's tables for one diameter, other than a bar's."""
    return [size for size in product.sizes if same_size(diameter, size.diameter)]


def size_at(product: Product, diameter: float, h_ef: float) -> Size | None:
    """The row for this diameter and depth, of a rod or else of a bar, if there is one."""
    return _row_at((*product.sizes, *product.bars), diameter, h_ef)


def _row_at(rows: Iterable[Size], diameter: float, h_ef: float) -> Size | None:
    for size in rows:
        if same_size(diameter, size.diameter) and (size.h_ef is None or abs(size.h_ef - h_ef) <= _SAME_LENGTH):
            return size
    return None


def from_product(supplied: Supplied, product: Product) -> None:
    """Fill in the product's values, and note what they rest on or why they do not apply."""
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
    rows, common = product.sizes, product.values
    if connection.anchor.bar and product_type == "adhesive" and (product.bars or not product.for_bars):
        rows = product.bars
        if not product.for_bars:
            common = {dotted: value for dotted, value in common.items() if dotted in OF_THE_ADHESIVE}
        if not rows:
            supplied.notes.append(_without_bar_data(connection, product))
    _from_size(supplied, product, rows, origin)
    supplied.fill(common, origin)
    for condition in product.notes:
        supplied.notes.append(Note("product.condition", "assumed", f"{product.name}: {condition}"))
    supplied.notes += [_standing(product), *product.remarks]


def _standing(product: Product) -> Note:
    if product.from_report:
        text = f"The data of {product.name} are those of {product.citation}, {product.standing}."
        return Note("product.confirmed", "info", text)
    return Note(
        "product.unconfirmed",
        "unconfirmed",
        f"The data of {product.name} are unconfirmed: they have not been compared with its report, {product.citation}.",
        remedy="Confirm them under Products in the workbench.",
    )


def _without_bar_data(connection: Connection, product: Product) -> Note:
    text = f"The anchors are reinforcing bars, and the data of {product.name} are for threaded rods."
    if connection.anchor.tau_uncr or connection.anchor.bond_stress:
        return Note("product.bar_values_given", "assumed", f"{text} The bond stresses are those given for the bars.")
    remedy = (
        "Enter the report's table for bars under Products in the workbench, or give its `tau_cr` and `tau_uncr`. "
        "For a threaded rod, correct `steel` or set `bar = false`."
    )
    asks = ("anchor.product", "anchor.tau_cr", "anchor.tau_uncr", "anchor.bar")
    return Note("product.no_bar_data", "blocks", text, remedy, asks)


def _from_size(supplied: Supplied, product: Product, rows: Sequence[Size], origin: Origin) -> None:
    connection, anchor = supplied.connection, supplied.connection.anchor
    only_bars = product.bars and not rows
    if not (rows or only_bars) or anchor.diameter is None or anchor.h_ef is None:
        return
    if only_bars:
        text = f"The data of {product.name} are for reinforcing bars, and the anchors are threaded rods."
        remedy = 'Name the bar, as in `diameter = "#5"`, or choose another product.'
        supplied.notes.append(Note("product.no_rod_data", "blocks", text, remedy, ("anchor.bar", "anchor.product")))
        return
    size = _row_at(rows, anchor.diameter, anchor.h_ef)
    if size is None:
        supplied.notes.append(_size_not_covered(product, rows, anchor.diameter, anchor.h_ef, connection.units))
        return
    if size.uncracked_only and (connection.concrete.cracked or has_earthquake(connection)):
        text = f"This size of {product.name} is qualified only for uncracked concrete without earthquake."
        remedy = "Choose another size, or set `cracked = false` under [concrete] if analysis shows that."
        supplied.notes.append(
            Note("product.uncracked_only", "blocks", text, remedy, ("anchor.diameter", "concrete.cracked"))
        )
    for condition in (connection.seismic.category, "cracked" if connection.concrete.cracked else "uncracked"):
        supplied.fill(size.conditional.get(condition or "", {}), origin)
    supplied.fill(size.values, origin)
    if size.decks and connection.deck.face:
        supplied.fill(_deck_values(size.decks, connection), origin)
    supplied.notes += [slip for slip in size.slips if slip.effect == "blocks" or not product.from_report]


def _deck_values(rows: Sequence[DeckRow], connection: Connection) -> Values:
    """The values for this face of the deck, from the row with the widest flute that the deck's is as wide as."""
    width = connection.deck.flute_width or 0.0
    fitting = [
        row for row in rows if row.face == connection.deck.face and (row.flute_width or 0) <= width + _SAME_LENGTH
    ]
    return max(fitting, key=lambda row: row.flute_width or 0).values if fitting else {}


def _size_not_covered(product: Product, rows: Sequence[Size], diameter: float, h_ef: float, units: Units) -> Note:
    def listed(lengths: Iterable[float]) -> str:
        return ", ".join(quantity_text(length, LENGTH, units) for length in sorted(set(lengths)))

    depths = [size.h_ef for size in rows if size.h_ef and same_size(diameter, size.diameter)]
    if depths:
        lacking = f"h_ef {listed([h_ef])} at this diameter, only {listed(depths)}"
    else:
        lacking = f"the diameter {listed([diameter])}, only {listed(size.diameter for size in rows)}"
    return Note(
        "product.size_not_covered",
        "blocks",
        f"Product {product.id} does not cover {lacking}.",
        remedy="Use one of those, or add the size under Products in the workbench.",
        asks=("anchor.product", "anchor.diameter", "anchor.h_ef"),
    )
