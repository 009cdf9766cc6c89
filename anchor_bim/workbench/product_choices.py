"""The products that a form offers, and the copies of the office's that a saved job keeps."""

from collections.abc import Iterable, Mapping
from pathlib import Path

from anchor_bim.checks.data.product import Product
from anchor_bim.readers.products import Catalog, read_product
from anchor_bim.results import RunRecord
from anchor_bim.workbench.fields import Field

PRODUCT = "anchor.product"


def products_for(folder: Path, files: Iterable[Path] = ()) -> dict[str, Product]:
    """The products that a file in this folder can name: these product files, if they are there, then the catalogue."""
    return {path.name: read_product(path) for path in files if path.parent == folder} | Catalog(folder).products


def offering(field: Field, products: Mapping[str, Product], methods: set[str], anchor_type: str | None = None) -> Field:
    """The product field with its choices, first those that suit the methods and the type."""
    unsuited = {name: not methods.intersection(each.methods) for name, each in products.items()}
    choices = []
    for name in sorted(products, key=lambda n: (unsuited[n], products[n].values.get("anchor.type") != anchor_type)):
        product = products[name]
        words = [product.name, str(product.values.get("anchor.type", "")), product.report]
        words.append("confirmed" if product.from_report else "")
        words.append("no data for this design method" if unsuited[name] else "")
        choices.append((name, "; ".join(filter(None, words))))
    meaning = "search by maker, name or type, or drop your own product file"
    return field._replace(choices=tuple(choices), searchable=True, meaning=meaning)


def products_of(run: RunRecord | None) -> list[Product]:
    """The products that a run's connections and proposals use."""
    results = (*run.connections, *(each.proposed for each in run.proposals)) if run else ()
    return [each.connection.anchor.product for each in results if each.connection.anchor.product]
