"""The command `products`."""

from collections.abc import Mapping
from typing import cast

from anchor_bim.checks.data.anchor import Product
from anchor_bim.checks.data.connection import all_keys
from anchor_bim.checks.data.options.asd import Curve
from anchor_bim.checks.data.units import LENGTH, Dimension, Units, quantity_text, temperature_text
from anchor_bim.cli.terminal import say, show_table
from anchor_bim.readers.products import is_packaged, product_files, product_named


def show_products(name: str | None) -> None:
    """List the products in the package, or show every value of one."""
    if name is not None:
        _show(product_named(name))
        return
    products = map(product_named, product_files())
    rows = ((p.id, p.name, str(p.values["anchor.type"]), ", ".join(p.methods), p.report) for p in products)
    show_table(("Id", "Name", "Type", "Methods", "Report"), rows)
    say("`anchor-bim products ID` shows the values and where they came from.")


def _show(product: Product) -> None:
    say(f"{product.name} ({product.id})", "bold")
    say(f"Report: {product.report}")
    say(f"Numbers from: {product.source}" + ("" if product.from_report else " (not the report itself; confirm them)"))
    say(f"Methods: {', '.join(product.methods)}")
    if product.model_names and is_packaged(product):
        say(f"Recognised in a model as: {', '.join(product.model_names)}")
    for note in product.notes:
        say(f"Note: {note}")
    say(f"All sizes: {_listed(product.values, product.units)}")
    for size in product.sizes:
        depth = f" x {quantity_text(size.h_ef, LENGTH, product.units)}" if size.h_ef else ""
        say(f"{quantity_text(size.diameter, LENGTH, product.units)}{depth}", "bold")
        say(f"  {_listed(size.values, product.units)}")
        for condition, values in size.conditional.items():
            say(f"  {condition}: {_listed(values, product.units)}")


def _listed(values: Mapping[str, object], units: Units) -> str:
    return "; ".join(f"{key.removeprefix('anchor.')} {_text(key, value, units)}" for key, value in values.items())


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
