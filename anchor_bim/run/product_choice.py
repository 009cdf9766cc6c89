"""Size a connection with each product that the job can name, and choose among those that work."""

from collections.abc import Iterable
from dataclasses import replace
from operator import attrgetter
from pathlib import Path
from typing import cast

from anchor_bim.checks.catalog.bars import is_bar
from anchor_bim.checks.data.connection import Connection, all_keys
from anchor_bim.checks.data.needs import CAST_IN
from anchor_bim.checks.data.notes import with_effect
from anchor_bim.checks.data.origin import Origin
from anchor_bim.checks.data.product import Product
from anchor_bim.checks.data.results import Design, ProductOption, Result
from anchor_bim.checks.design.least import size
from anchor_bim.errors import InputError
from anchor_bim.readers.products import Catalog

_OF_A_ROD = ("steel", "f_ya", "f_uta", "ductile", "bar")
_OF_ANY_PRODUCT = (*_OF_A_ROD, "positions", "diameter", "h_ef", "type", "product", "threaded", "stiffness", "redundant")
"""The anchor keys that do not come from one product's report."""


def design_with(connection: Connection, folder: Path, *, among_products: bool = False) -> Result:
    """The least design. Products are chosen among when asked for, or for post-installed anchors without any data."""
    anchor, own = connection.anchor, _own_values(connection)
    if among_products and own:
        raise InputError(f"`{own[0]}` holds for one product only; remove it to choose among products.")
    if among_products and anchor.type in CAST_IN:
        raise InputError(f"products are chosen for post-installed anchors, not {anchor.type} ones; change `type`.")
    lacks_product = anchor.type not in (None, *CAST_IN) and anchor.product is None and not own
    if not (among_products or lacks_product):
        return size(connection)
    offered = [product for product in Catalog(folder).products.values() if _suits(product, connection)]
    if anchor.product and anchor.product not in offered:
        offered.insert(0, anchor.product)
    return _best_of(connection, offered) if offered else size(connection)


def _own_values(connection: Connection) -> list[str]:
    """The keys that the user has given in place of a product's values."""
    given = []
    for dotted, key in all_keys().items():
        table, _, name = dotted.rpartition(".")
        of_a_report = name not in _OF_ANY_PRODUCT if table == "anchor" else table == "allowable" or key.of_one_size
        if of_a_report and table in ("anchor", "allowable", "deck") and attrgetter(dotted)(connection) != key.default:
            given.append(dotted)
    return given


def _suits(product: Product, connection: Connection) -> bool:
    product_type = product.values["anchor.type"]
    if product_type in CAST_IN or (connection.anchor.bar and product_type != "adhesive"):
        return False
    return product.offered and connection.method in product.methods and connection.anchor.type in (None, product_type)


def _with_product(connection: Connection, product: Product) -> Connection:
    """The connection with this product. A mechanical anchor brings its own steel, so the rod's grade goes."""
    anchor, origins = replace(connection.anchor, product=product), dict(connection.origins)
    if product.values["anchor.type"] != "adhesive":
        anchor = replace(anchor, steel=None, f_ya=None, f_uta=None, ductile=None, bar=None)
        origins = {key: origin for key, origin in origins.items() if key.removeprefix("anchor.") not in _OF_A_ROD}
    return replace(connection, anchor=anchor, origins={**origins, "anchor.product": Origin("inferred", "sizing")})


def _best_of(connection: Connection, products: Iterable[Product]) -> Result:
    """The design with the best product: a confirmed one before others, and then the smallest anchor."""
    candidates = [_with_product(connection, product) for product in products]
    results = [size(each) for each in [*filter(_has_its_element, candidates)] or candidates[:1]]
    passing = sorted((result for result in results if result.status == "pass"), key=_rank)
    best = passing[0] if passing else min(results, key=_distance_from_passing)
    design, name = cast(Design, best.design), _product_of(best).name
    opening = name if passing else f"No product works. With {name}"
    message = " ".join([f"{opening}: {design.message}", *_undecided(results, best)])
    return replace(best, design=replace(design, message=message, products=tuple(map(_option, passing))))


def _has_its_element(connection: Connection) -> bool:
    """Whether the product has data for bars, if the anchors are bars."""
    product = cast(Product, connection.anchor.product)
    return not is_bar(connection.anchor) or bool(product.bars) or product.for_bars


def _product_of(result: Result) -> Product:
    return cast(Product, result.connection.anchor.product)


def _option(result: Result) -> ProductOption:
    product, anchor = _product_of(result), result.connection.anchor
    sizes = cast(float, anchor.diameter), cast(float, anchor.h_ef), result.utilisation or 0.0
    return ProductOption(product.id, product.name, *sizes, product.from_report)


def _rank(result: Result) -> tuple[bool, float, float, float]:
    option = _option(result)
    return not option.confirmed, round(option.diameter, 1), round(option.h_ef, 1), option.utilisation


def _lacks_the_size(result: Result) -> bool:
    return any(note.code == "product.size_not_covered" for note in result.notes)


def _distance_from_passing(result: Result) -> tuple[bool, bool, float]:
    """An order in which a question that may still end in a pass comes before the least overload."""
    return _lacks_the_size(result), result.status == "fail", result.utilisation or 0.0


def _undecided(results: Iterable[Result], best: Result) -> list[str]:
    """A sentence for each reason why other products could be neither taken nor ruled out."""
    names: dict[str, list[str]] = {}
    for result in results:
        if result is not best and result.status == "incomplete" and not _lacks_the_size(result):
            names.setdefault(with_effect(result.notes, "blocks")[0].text, []).append(_product_of(result).id)
    return [f"Not decided for {', '.join(ids)}: {reason}" for reason, ids in names.items()]
