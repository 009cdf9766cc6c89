"""Product files: those in the package, and the user's own in the same format."""

import math
import re
from collections.abc import Mapping
from functools import cache, lru_cache
from pathlib import Path
from typing import cast

from anchor_bim.checks import catalog
from anchor_bim.checks.data.anchor import Product, Size
from anchor_bim.checks.data.keys import METHOD_NAMES, Key
from anchor_bim.checks.data.needs import CAST_IN
from anchor_bim.checks.data.origin import Origin
from anchor_bim.errors import InputError
from anchor_bim.readers.connection import Reader
from anchor_bim.readers.documents import Table, read_document, table_of, units_of, without
from anchor_bim.readers.values import at, items_of, read_value, unknown
from anchor_bim.spelling import did_you_mean

_FOLDER = Path(catalog.__file__).parent / "products"
_TEXTS = ("id", "name", "report", "source")
_OTHER_TABLES = ("allowable", "factors")
_NAMES = ("model_names", "other_variants")
_CONDITIONS = ("cracked", "uncracked", "C1", "C2")
_TOP = ("format", "units", *_TEXTS, "from_report", "methods", "notes", *_NAMES, "anchor", *_OTHER_TABLES, "size")
_OF_A_CONNECTION = ("positions", "product", "steel", "diameter", "h_ef")


def product_files() -> Mapping[str, Path]:
    """The products in the package, by id."""
    return {path.stem: path for path in sorted(_FOLDER.glob("*.toml"))}


def product_named(name: str, folder: Path = Path()) -> Product:
    """A product of the package by its id, or the user's by the path of its file."""
    if name.lower().endswith((".toml", ".json")):
        return read_product(folder / name)
    return _packaged(name.strip().lower())


@cache
def _packaged(name: str) -> Product:
    if name not in product_files():
        raise InputError(
            f'unknown product "{name}"{did_you_mean(name, product_files(), 0.5)}; give an id that '
            "`anchor-bim products` lists, or the path of your own product file"
        )
    return read_product(product_files()[name])


def is_packaged(product: Product) -> bool:
    """Whether the product comes with the package, and not from the user's own file."""
    return product.path.parent == _FOLDER


def _words(text: str) -> str:
    """The runs of letters and of digits, between spaces, so that `HPM24L` and `hpm 24-L` read alike."""
    return f" {' '.join(re.findall(r'[a-z]+|[0-9]+', text.lower()))} "


@lru_cache(maxsize=4096)
def products_in(text: str, method: str) -> tuple[Product, ...]:
    """The packaged products for this method that a model's text names, the usual one first."""
    words = _words(text)
    return tuple(
        product
        for product in map(_packaged, sorted(product_files(), key=len))
        if method in product.methods
        and any(_words(name) in words for name in product.model_names)
        and not any(_words(variant) in words for variant in product.other_variants)
    )


def read_product(path: Path) -> Product:
    """Read and validate a product file."""
    document = read_document(path)
    with at(path, "."):
        for name in document.keys() - set(_TOP):
            raise unknown("key", name, _TOP)
        for name in (*_TEXTS, "methods", "anchor"):
            if not document.get(name):
                raise InputError(f"`{name}` is not given; a product needs {', '.join(_TEXTS)}, methods and [anchor]")
        reader = Reader(units_of(document), Origin("product"))
        common = _values(reader, table_of(document["anchor"]), document)
        if "anchor.type" not in common:
            raise InputError("anchor.type is not given; say what kind of anchor the product is")
        with at("methods"):
            methods = [
                read_value(name, Key(METHOD_NAMES, ""), None) for name in items_of(document["methods"], "methods")
            ]
        with at("from_report"):
            from_report = bool(read_value(document.get("from_report", False), Key("flag", ""), None))
        model_names, other_variants = (tuple(map(str, items_of(document.get(name, ()), name))) for name in _NAMES)
        return Product(
            id=str(document["id"]),
            name=str(document["name"]),
            report=str(document["report"]),
            source=str(document["source"]),
            from_report=from_report,
            methods=tuple(map(str, methods)),
            notes=tuple(map(str, items_of(document.get("notes", ()), "notes"))),
            values=common,
            sizes=_sizes(reader, document.get("size", ()), common["anchor.type"]),
            path=path,
            units=reader.units or "si",
            model_names=model_names,
            other_variants=other_variants,
        )


def _values(reader: Reader, table: Table, parent: Table) -> dict[str, object]:
    """The anchor keys in `table`, and the other tables in `parent`."""
    for name in table.keys() & set(_OF_A_CONNECTION):
        home = "a [[size]]" if name in ("diameter", "h_ef") else "a connection"
        raise InputError(f"`{name}` belongs to {home}; move it there")
    facts = reader.facts({"anchor": table} | {name: parent.get(name) for name in _OTHER_TABLES})
    if any(dotted.startswith("factors.") and dotted[-4:] not in ("Ms_N", "Ms_V") for dotted in facts):
        raise InputError("factors: a product gives only gamma_Ms_N and gamma_Ms_V; the others belong to the project")
    return {dotted: fact.value for dotted, fact in facts.items()}


def _sizes(reader: Reader, raw: object, anchor_type: object) -> tuple[Size, ...]:
    sizes: list[Size] = []
    for number, item in enumerate(items_of(raw, "[[size]] tables"), 1):
        with at(f"size {number}"):
            size = _size(reader, table_of(item), anchor_type)
            if any(_overlap(size, earlier) for earlier in sizes):
                raise InputError("an earlier size covers the same diameter and depth; remove one")
            sizes.append(size)
    return tuple(sizes)


def _size(reader: Reader, row: Table, anchor_type: object) -> Size:
    values = _values(reader, without(row, *_OTHER_TABLES, *_CONDITIONS, "diameter", "h_ef"), row)
    if values.get("anchor.type", anchor_type) != anchor_type:
        raise InputError("`type` differs from that under [anchor]; give each type a product file of its own")
    depths = {"h_ef_min"} if anchor_type in CAST_IN else {"h_ef_min", "h_ef_max"}
    if "diameter" not in row or ("h_ef" in row) == (depths <= row.keys()):
        raise InputError("give `diameter`, and either `h_ef` or both `h_ef_min` and `h_ef_max`")
    diameter = cast(float, reader.fact("anchor.diameter", row["diameter"]).value)
    h_ef = cast(float, reader.fact("anchor.h_ef", row["h_ef"]).value) if "h_ef" in row else None
    if cast(float, values.get("anchor.h_ef_min", 0)) > cast(float, values.get("anchor.h_ef_max", math.inf)):
        raise InputError("h_ef_min is greater than h_ef_max; swap them")
    conditional = {name: _conditional(reader, name, row[name]) for name in _CONDITIONS if name in row}
    return Size(values, diameter, h_ef, conditional)


def _overlap(first: Size, second: Size) -> bool:
    """Whether two rows could both apply to one anchor."""
    return first.diameter == second.diameter and (None in (first.h_ef, second.h_ef) or first.h_ef == second.h_ef)


def _conditional(reader: Reader, name: str, raw: object) -> dict[str, object]:
    with at(name):
        return _values(reader, table_of(raw), {})
