"""The command `products`."""

from collections.abc import Mapping
from pathlib import Path
from typing import cast

from anchor_bim.checks.data.connection import all_keys
from anchor_bim.checks.data.options.asd import Curve
from anchor_bim.checks.data.product import Product, Size
from anchor_bim.checks.data.units import LENGTH, Dimension, Units, quantity_text, temperature_text
from anchor_bim.checks.data.wording import sentences
from anchor_bim.cli.console import say, show_table
from anchor_bim.readers.products import Catalog, choose_library, product_named


def show_products(name: str | None, library: Path | None = None) -> None:
    """List the products, or show every value of one. `library` first becomes the office's library."""
    if library is not None:
        choose_library(library)
    if name is not None:
        _show(product_named(name))
        return
    catalog = Catalog(Path())
    rows = []
    for product_id, product in catalog.products.items():
        place = "this job" if product_id in catalog.in_job else "library" if product_id in catalog.in_library else ""
        data = ", ".join(filter(None, ("confirmed" if product.from_report else "unconfirmed", place)))
        product_type, methods = str(product.values["anchor.type"]), ", ".join(product.methods)
        rows.append((product_id, product.name, product_type, methods, product.citation, data))
    show_table(("Id", "Name", "Type", "Methods", "Report", "Data"), rows)
    for problem in catalog.problems():
        say(f"Not listed: {problem}")
    say(f"The office's library is {catalog.library}; `anchor-bim products --library FOLDER` chooses another.")
    say("`anchor-bim products ID` shows the values and where they came from.")


def _show(product: Product) -> None:
    say(f"{product.name} ({product.id})", "bold")
    say(f"Report: {product.citation}")
    say(f"Data: {product.standing}")
    say(f"Numbers from: {product.source}")
    say(f"Methods: {', '.join(product.methods)}")
    if product.model_names:
        say(f"Names in a model: {', '.join(product.model_names)}")
    for note in (*product.notes, *sentences(product.remarks)):
        say(f"Note: {note}")
    say(f"All sizes: {_listed(product.values, product.units)}")
    for size in product.sizes:
        _show_size(size, "", product.units)
    for size in product.bars:
        _show_size(size, "Bar of ", product.units)
    for slip in sentences(slip for size in (*product.sizes, *product.bars) for slip in size.slips):
        say(f"Possible slip: {slip}")


def _show_size(size: Size, opening: str, units: Units) -> None:
    depth = f" x {quantity_text(size.h_ef, LENGTH, units)}" if size.h_ef else ""
    say(f"{opening}{quantity_text(size.diameter, LENGTH, units)}{depth}", "bold")
    say(f"  {_listed(size.values, units)}")
    for condition, values in size.conditional.items():
        say(f"  {condition}: {_listed(values, units)}")
    for row in size.decks:
        flute = f", flute of at least {quantity_text(row.flute_width, LENGTH, units)}" if row.flute_width else ""
        say(f"  {row.face} of a deck{flute}: {_listed(row.values, units)}")


def _listed(values: Mapping[str, object], units: Units) -> str:
    return "; ".join(
        f"{key.removeprefix('anchor.').removeprefix('deck.')} {_text(key, value, units)}"
        for key, value in values.items()
    )


def _text(key: str, value: object, units: Units) -> str:
    kind = all_keys()[key].kind
    if isinstance(kind, Dimension):
        return quantity_text(cast(float, value), kind, units)
    if kind == "curve":
        return ", ".join(f"{factor:g} at {quantity_text(x, LENGTH, units)}" for x, factor in cast(Curve, value))
    if kind == "temperature":
        return temperature_text(cast(float, value), units)
    if kind == "temperature_curve":
        return ", ".join(f"{factor:g} at {temperature_text(t, units)}" for t, factor in cast(Curve, value))
    return str(value).lower()
