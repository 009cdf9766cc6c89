"""The forms of the Design tab: one type of base, and the office's stock."""

from collections.abc import Mapping
from dataclasses import replace
from pathlib import Path
from typing import Any, cast

from anchor_bim.checks.data.keys import Key, keys_of
from anchor_bim.checks.data.origin import Origin
from anchor_bim.checks.data.reinforcement import Reinforcement
from anchor_bim.checks.data.shear_lug import ShearLug
from anchor_bim.checks.data.units import LENGTH, Dimension, Units
from anchor_bim.checks.design.base import Base
from anchor_bim.checks.design.stock import Stock, stock_for
from anchor_bim.outputs.number_format import display_unit
from anchor_bim.readers.bases import BASE_KEYS, base_table, read_base
from anchor_bim.readers.connection import Reader
from anchor_bim.readers.values import unknown
from anchor_bim.workbench.bench import Workbench
from anchor_bim.workbench.fields import Field, field_of, typed_value
from anchor_bim.workbench.forms import with_products
from anchor_bim.workbench.toml_edits import Edit

_PARTS = {"lug": ShearLug, "bars": Reinforcement}
_USUAL_IN_PARTS = ("lug.width", "lug.thickness", "lug.depth", "lug.weld_leg")
_FOLLOWS_THE_METHOD = "by_en"


def _folder(bench: Workbench) -> Path:
    return bench.project.path.parent


def _base_keys() -> dict[str, Key]:
    inner = {f"{part}.{name}": key for part, table in _PARTS.items() for name, key in keys_of(table).items()}
    return BASE_KEYS | inner


def _with_products(bench: Workbench, field: Field) -> Field:
    if field.key != "product":
        return field
    return with_products(bench, field._replace(key="anchor.product", searchable=True), {_method(bench)})._replace(
        key=field.key
    )


def _method(bench: Workbench) -> str:
    method = bench.project.project.defaults.get("method")
    return str(method.value) if method else "aci318-19"


def base_fields(bench: Workbench, base: Base) -> list[Field]:
    """The fields of a base, filled in with its values."""
    table = base_table(base, bench.units, _folder(bench))
    table |= {f"{part}.{name}": value for part in _PARTS for name, value in table.get(part, {}).items()}
    unit = LENGTH.size(bench.units)
    table["positions"] = ", ".join(f"[{x / unit:.10g}, {y / unit:.10g}]" for x, y in base.positions)
    fields = []
    for name, key in _base_keys().items():
        is_usual = name in BASE_KEYS or name in _USUAL_IN_PARTS or name in table
        if is_usual and name != _FOLLOWS_THE_METHOD:
            field = field_of(name, key, bench.units, table.get(name))
            fields.append(
                _with_products(bench, field._replace(origin="as designed or edited" if name in table else ""))
            )
    return fields


def edited_base(bench: Workbench, base: Base, typed: Mapping[str, object]) -> Base:
    """The base with the typed values. Holes and washers that were not typed follow a new diameter."""
    keys, table = _base_keys(), base_table(base, bench.units, _folder(bench))
    for dotted, text in typed.items():
        if dotted not in keys:
            raise unknown("key", dotted, keys)
        part, _, name = dotted.rpartition(".")
        (table.setdefault(part, {}) if part else table)[name] = typed_value(text, keys[dotted], bench.units)
    changed = read_base(table, Reader(None, Origin("user"), _folder(bench)))
    growth = changed.diameter - base.diameter
    following = {"hole": changed.hole + growth, "washer": changed.washer + 2 * growth}
    return replace(changed, **cast(Any, {name: size for name, size in following.items() if name not in typed}))


def stock_fields(bench: Workbench) -> list[Field]:
    """The fields of `[design]`, each with its default for the job's method and units."""
    document, units = bench.project.document, bench.units
    usual, fields = stock_for(_method(bench), units), []
    for name, key in keys_of(Stock).items():
        entered, default = document.get("design", {}).get(name), getattr(usual, name)
        field = field_of(name, key, units, entered)
        if key.default == ():
            items = entered if isinstance(entered, list) else [] if entered is None else [entered]
            field = field._replace(value=", ".join(field_of(name, key, units, str(each)).value for each in items))
        current = ", ".join(_shown(each, key, units) for each in (default if key.default == () else [default]))
        if key.default == ():
            field = field._replace(meaning=f"{key.meaning}, with commas; by default {current}")
        fields.append(
            _with_products(bench, field._replace(current=current, origin="entered" if field.value else "default"))
        )
    return fields


def _shown(value: object, key: Key, units: Units) -> str:
    if isinstance(key.kind, Dimension):
        return f"{cast(float, value) / display_unit(key.kind, units)[0]:.6g}"
    return {None: "none", True: "yes", False: "no"}.get(cast(Any, value), str(value))


def stock_edits(bench: Workbench, typed: Mapping[str, object]) -> list[Edit]:
    """The edits of `[design]` for the typed values. A list is typed with commas."""
    keys, edits = keys_of(Stock), list[Edit]()
    for name, text in typed.items():
        if name not in keys:
            raise unknown("key", name, keys)
        if keys[name].default == () and keys[name].kind != "names":
            items = (typed_value(item, keys[name], bench.units) for item in str(text).split(","))
            edits.append((("design", name), [item for item in items if item is not None] or None))
        else:
            edits.append((("design", name), typed_value(text, keys[name], bench.units)))
    return edits
