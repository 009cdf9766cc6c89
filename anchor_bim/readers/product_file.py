"""Read a product file. Those of the package and the user's own have the same format."""

import math
from functools import lru_cache
from pathlib import Path
from typing import Any, cast

from anchor_bim.checks import catalog
from anchor_bim.checks.catalog.bars import bar_named
from anchor_bim.checks.catalog.slips import with_slips
from anchor_bim.checks.data.keys import METHOD_NAMES, Key
from anchor_bim.checks.data.needs import CAST_IN
from anchor_bim.checks.data.origin import Origin
from anchor_bim.checks.data.product import DeckRow, Product, Size
from anchor_bim.errors import InputError
from anchor_bim.readers.connection import Reader
from anchor_bim.readers.decoding import read_text
from anchor_bim.readers.documents import Table, read_document, table_of, units_of, without
from anchor_bim.readers.values import at, items_of, read_value, unknown

PACKAGE_FOLDER = Path(catalog.__file__).parent / "products"
CONDITIONS = ("cracked", "uncracked", "C1", "C2")
CONFIRMATION = ("report_date", "compared_by", "compared_on")
_TEXTS = ("id", "name", "report", "source")
_FLAGS = {"from_report": False, "for_bars": False, "offered": True}
_LISTS = ("notes", "model_names", "other_variants")
_OTHER_TABLES = ("allowable", "factors")
_TOP = ("format", "units", *_TEXTS, *_FLAGS, *CONFIRMATION, "methods", *_LISTS, "anchor", *_OTHER_TABLES, "size", "bar")
_OF_A_SIZE = ("diameter", "h_ef", "deck", "uncracked_only")
_OF_A_CONNECTION = ("positions", "product", "steel", "diameter", "h_ef", "bar", "threaded")


def read_product(path: Path) -> Product:
    """Read and validate a product file."""
    return _packaged(path) if path.parent == PACKAGE_FOLDER else _in_text(read_text(path), path)


@lru_cache
def _packaged(path: Path) -> Product:
    return product_in(read_document(path), path)


@lru_cache(maxsize=256)
def _in_text(text: str, path: Path) -> Product:
    return product_in(read_document(path, text), path)


def product_in(document: Table, path: Path) -> Product:
    """The product in the top table of a file. Slips are sought in all but the package's, which its tests hold."""
    with at(path, "."):
        facts = _top_facts(document)
        reader = Reader(units_of(document), Origin("product"))
        common = _values(reader, table_of(document["anchor"]), document)
        if "anchor.type" not in common:
            raise InputError("anchor.type is not given; say what kind of anchor the product is")
        if document.get("bar") and common["anchor.type"] != "adhesive":
            raise InputError("only an adhesive has [[bar]] tables; correct `type`, or make them [[size]] tables")
        sizes, bars = (_sizes(reader, document, table, common["anchor.type"]) for table in ("size", "bar"))
        units = reader.units or "si"
        if path.parent != PACKAGE_FOLDER:
            sizes, bars = with_slips(sizes, common, units), with_slips(bars, {}, units)
        return Product(**facts, values=common, sizes=sizes, bars=bars, path=path, units=units)


def _top_facts(document: Table) -> dict[str, Any]:
    """The texts, flags and lists at the top of the file, by the fields of a product."""
    for name in document.keys() - set(_TOP):
        raise unknown("key", name, _TOP)
    for name in (*_TEXTS, "methods", "anchor"):
        if not document.get(name):
            raise InputError(f"`{name}` is not given; a product needs {', '.join(_TEXTS)}, methods and [anchor]")
    facts: dict[str, Any] = {name: str(document.get(name, "")) for name in (*_TEXTS, *CONFIRMATION)}
    for name, default in _FLAGS.items():
        with at(name):
            facts[name] = read_value(document.get(name, default), Key("flag", ""), None)
    for name in _LISTS:
        facts[name] = tuple(map(str, items_of(document.get(name, ()), name)))
    with at("methods"):
        methods = items_of(document["methods"], "methods")
        facts["methods"] = tuple(read_value(name, Key(METHOD_NAMES, ""), None) for name in methods)
    return facts


def _values(reader: Reader, table: Table, parent: Table) -> dict[str, object]:
    """The anchor keys in `table`, and the other tables in `parent`."""
    for name in table.keys() & set(_OF_A_CONNECTION):
        home = "a [[size]]" if name in ("diameter", "h_ef") else "a connection"
        raise InputError(f"`{name}` belongs to {home}; move it there")
    facts = reader.facts({"anchor": table} | {name: parent.get(name) for name in _OTHER_TABLES})
    if any(dotted.startswith("factors.") and dotted[-4:] not in ("Ms_N", "Ms_V") for dotted in facts):
        raise InputError("factors: a product gives only gamma_Ms_N and gamma_Ms_V; the others belong to the project")
    return {dotted: fact.value for dotted, fact in facts.items()}


def _sizes(reader: Reader, document: Table, table: str, anchor_type: object) -> tuple[Size, ...]:
    sizes: list[Size] = []
    for number, item in enumerate(items_of(document.get(table, ()), f"[[{table}]] tables"), 1):
        with at(f"{table} {number}"):
            size = _size(reader, table_of(item), anchor_type)
            if table == "size" and bar_named(table_of(item)["diameter"]):
                raise InputError("its diameter names a reinforcing bar; make it a [[bar]] table")
            if any(_overlap(size, earlier) for earlier in sizes):
                raise InputError("an earlier size covers the same diameter and depth; remove one")
            sizes.append(size)
    return tuple(sizes)


def _size(reader: Reader, row: Table, anchor_type: object) -> Size:
    values = _values(reader, without(row, *_OTHER_TABLES, *CONDITIONS, *_OF_A_SIZE), row)
    if values.get("anchor.type", anchor_type) != anchor_type:
        raise InputError("`type` differs from that under [anchor]; give each type a product file of its own")
    depths = {"h_ef_min"} if anchor_type in CAST_IN else {"h_ef_min", "h_ef_max"}
    if "diameter" not in row or ("h_ef" in row) == (depths <= row.keys()):
        raise InputError("give `diameter`, and either `h_ef` or both `h_ef_min` and `h_ef_max`")
    bar = bar_named(row["diameter"])
    diameter = bar.diameter if bar else cast(float, reader.fact("anchor.diameter", row["diameter"]).value)
    h_ef = cast(float, reader.fact("anchor.h_ef", row["h_ef"]).value) if "h_ef" in row else None
    if cast(float, values.get("anchor.h_ef_min", 0)) > cast(float, values.get("anchor.h_ef_max", math.inf)):
        raise InputError("h_ef_min is greater than h_ef_max; swap them")
    conditional = {name: _conditional(reader, name, row[name]) for name in CONDITIONS if name in row}
    with at("uncracked_only"):
        uncracked_only = bool(read_value(row.get("uncracked_only", False), Key("flag", ""), None))
    return Size(values, diameter, h_ef, conditional, _decks(reader, row.get("deck", ())), uncracked_only)


def _decks(reader: Reader, raw: object) -> tuple[DeckRow, ...]:
    rows: list[DeckRow] = []
    for number, item in enumerate(items_of(raw, "[[size.deck]] tables"), 1):
        with at(f"deck {number}"):
            values = {dotted: fact.value for dotted, fact in reader.facts({"deck": item}).items()}
            face, width = values.pop("deck.face", None), cast(float | None, values.pop("deck.flute_width", None))
            if face is None or (face == "soffit" and width is None):
                raise InputError("give `face`, and for the soffit the least `flute_width` that the values hold for")
            if any((row.face, row.flute_width) == (face, width) for row in rows):
                raise InputError("an earlier deck table has the same face and flute; remove one")
            rows.append(DeckRow(str(face), width, values))
    return tuple(rows)


def _overlap(first: Size, second: Size) -> bool:
    """Whether two rows could both apply to one anchor."""
    return first.diameter == second.diameter and (None in (first.h_ef, second.h_ef) or first.h_ef == second.h_ef)


def _conditional(reader: Reader, name: str, raw: object) -> dict[str, object]:
    with at(name):
        return _values(reader, table_of(raw), {})
