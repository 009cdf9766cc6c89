"""The `[design]` table of a project file, and the `base` of a rule, in which a design is saved."""

import os
from collections.abc import Mapping
from dataclasses import MISSING, fields
from pathlib import Path
from typing import Any, cast, get_args

from anchor_bim.checks.data.connection import TABLES
from anchor_bim.checks.data.keys import Key, keys_of
from anchor_bim.checks.data.origin import Fact, Origin
from anchor_bim.checks.data.product import Product
from anchor_bim.checks.data.units import LENGTH, NUMBER, STRESS, Dimension, Units
from anchor_bim.checks.design.base import Base, Holes
from anchor_bim.checks.design.stock import Stock
from anchor_bim.designed import BaseDesign
from anchor_bim.errors import InputError
from anchor_bim.readers.connection import Facts, Reader
from anchor_bim.readers.documents import Table, table_of, without
from anchor_bim.readers.products import Catalog
from anchor_bim.readers.values import at, items_of, read_value, read_word, unknown

_LAYOUTS = ("outside", "inside")
BASE_KEYS = {
    "width": Key(LENGTH, "size of the plate across the column's web", label="plate width"),
    "length": Key(LENGTH, "size of the plate along the web", label="plate length"),
    "thickness": Key(LENGTH, "thickness of the plate", label="plate thickness"),
    "steel": Key("text", "steel grade of the plate", label="plate steel grade"),
    "positions": Key("points", "[x, y] of each rod, with y along the web", label="rod positions"),
    "layout": Key(_LAYOUTS, "whether the rods stand outside the section or between its flanges", label="layout"),
    "diameter": Key(LENGTH, "diameter of the rods", label="rod diameter"),
    "h_ef": Key(LENGTH, "effective embedment", label="embedment"),
    "rod_steel": Key("text", "steel grade of the rods", label="rod steel grade"),
    "product": Key("product", "a post-installed product, in place of headed rods", label="product"),
    "hole": Key(LENGTH, "diameter of the holes", label="hole diameter"),
    "holes": Key(get_args(Holes), "what closes the clearance of the holes", label="holes"),
    "washer": Key(LENGTH, "side or diameter of each washer", "not_negative", label="washer size"),
    "washer_thickness": Key(LENGTH, "thickness of each washer", "not_negative", label="washer thickness"),
    "head": Key(LENGTH, "side of an anchor plate at the embedded end", "not_negative", label="anchor plate size"),
    "head_thickness": Key(LENGTH, "thickness of that plate", "not_negative", label="anchor plate thickness"),
    "grout": Key(LENGTH, "thickness of the grout", "not_negative", label="grout thickness"),
    "weld_leg": Key(LENGTH, "leg of the fillet all round; 0 for a butt weld", "not_negative", label="weld leg"),
    "weld_strength": Key(STRESS, "strength of the electrode or the weaker part", most=1000, label="weld strength"),
    "by_en": Key("flag", "the weld's strength is that of EN 1993", label="weld to the Eurocode"),
    "bears": Key("flag", "the column's end is finished to bear", label="column finished to bear"),
    "friction": Key("flag", "friction may carry shear", label="friction under the plate"),
    "splitting_bars": Key("flag", "reinforcement takes the splitting forces", label="splitting reinforcement"),
}
"""The keys of a base, but for its two inner tables."""
_PARTS = {"lug": "shear_lug", "bars": "reinforcement"}
"""The inner tables of a base, each with the table of a connection whose keys it has."""
_READ_AS = {
    "steel": "plate.steel",
    "plate_steel": "plate.steel",
    "rod_steel": "anchor.steel",
    "rod_steels": "anchor.steel",
    "product": "anchor.product",
}
"""The names that are looked up as the value of a connection's key is."""


def read_stock(table: Table, reader: Reader) -> dict[str, object]:
    """The keys of `Stock` that an office gives."""
    keys, given = keys_of(Stock), dict[str, object]()
    for name, raw in table.items():
        if name not in keys:
            raise unknown("key", name, keys)
        with at(name):
            if keys[name].default != ():
                given[name] = _value(name, raw, keys[name], reader)
                continue
            items = items_of(raw if isinstance(raw, list | tuple) else [raw], "values")
            if not items:
                raise InputError("the list is empty; give at least one value, or remove the key")
            given[name] = tuple(_value(name, item, keys[name], reader) for item in items)
    return given


def _value(name: str, raw: object, key: Key, reader: Reader) -> object:
    if name in _READ_AS:
        return reader.fact(_READ_AS[name], raw).value
    if name == "layouts":
        return read_word(raw, _LAYOUTS)
    value = read_value(raw, key, reader.units)
    if name == "rod_counts" and cast(float, value) % 2:
        raise InputError(f"a base has an even number of rods, not {raw!r}")
    return int(cast(float, value)) if name == "rod_counts" else value


def read_base(table: Table, reader: Reader) -> Base:
    """The base in a table with the keys of `BASE_KEYS`. Its `mark` is the caller's to read."""
    values: dict[str, Any] = {"rod_steel": None}
    for name, raw in without(table, "mark").items():
        if name not in BASE_KEYS and name not in _PARTS:
            raise unknown("key", name, ["mark", *BASE_KEYS, *_PARTS])
        with at(name):
            if name in _PARTS:
                facts = reader.facts({_PARTS[name]: table_of(raw)})
                own = {dotted.partition(".")[2]: fact.value for dotted, fact in facts.items()}
                values[name] = TABLES[_PARTS[name]](**own)
            elif raw is not None:
                values[name] = _value(name, raw, BASE_KEYS[name], reader)
    required = (each.name for each in fields(Base) if each.default is MISSING and each.default_factory is MISSING)
    if lacking := [name for name in required if name not in values]:
        raise InputError(f"it lacks {', '.join(f'`{name}`' for name in lacking)}; give them, or design it again")
    return Base(**values)


def base_facts(base: Base, origin: Origin) -> Facts:
    """A base as the facts of a rule."""
    return {dotted: Fact(value, origin) for dotted, value in base.values().items()}


def base_table(base: Base, units: Units, folder: Path = Path()) -> dict[str, Any]:
    """The table that `read_base` reads, with the unit on each quantity. `folder` is that of the project file."""
    table = {name: _written(getattr(base, name), key, units, folder) for name, key in BASE_KEYS.items()}
    for name, home in _PARTS.items():
        part = getattr(base, name)
        given = {own: key for own, key in keys_of(TABLES[home]).items() if getattr(part, own) != key.default}
        table[name] = {own: _written(getattr(part, own), key, units, folder) for own, key in given.items()} or None
    return {name: value for name, value in table.items() if value is not None}


def _written(value: Any, key: Key, units: Units, folder: Path) -> object:
    if isinstance(value, Product):
        is_listed = Catalog(folder).files.get(value.id) == value.path
        return value.id if is_listed else _relative(value.path, folder)
    if key.kind == "points":
        return [[_quantity(each, LENGTH, units) for each in point] for point in value]
    if key.kind == "point":
        return [_quantity(each, LENGTH, units) for each in value]
    return _quantity(value, key.kind, units) if isinstance(key.kind, Dimension) and key.kind != NUMBER else value


def _relative(path: Path, folder: Path) -> str:
    try:
        return Path(os.path.relpath(path, folder)).as_posix()
    except ValueError:  # on another drive
        return path.resolve().as_posix()


def _quantity(value: float, dimension: Dimension, units: Units) -> str:
    """A quantity in the job's units, or in the other system if only that has it as a round number."""
    systems: list[Units] = [units, "si", "us"]
    exact = [
        each for each in systems if abs(round(value / dimension.size(each), 4) * dimension.size(each) - value) < 1e-9
    ]
    system = (exact or systems)[0]
    return f"{value / dimension.size(system) + 0.0:.12g} {dimension.label(system)}"


def rule_tables(design: BaseDesign, units: Units, folder: Path = Path()) -> list[Mapping[str, Any]]:
    """The [[rule]] tables that save a design in a project file, one for each type."""
    return [
        {"guid": list(each.connections), "base": {"mark": each.mark, **base_table(each.base, units, folder)}}
        for each in design.types
        if each.connections
    ]
