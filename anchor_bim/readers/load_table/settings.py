"""The `[load_table]` table of a project file."""

import codecs
import math
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Any, cast

import numpy as np

from anchor_bim.checks.data.keys import Key, key, keys_of
from anchor_bim.checks.data.loads import LOAD_TYPES
from anchor_bim.checks.data.units import FORCE, LENGTH, MOMENT, NUMBER, Dimension, Units
from anchor_bim.errors import InputError
from anchor_bim.geometry.arrays import Floats, Point3
from anchor_bim.readers.load_table.columns import ROLES
from anchor_bim.readers.load_table.unit_names import size_of
from anchor_bim.readers.values import at, read_value, read_word
from anchor_bim.spelling import did_you_mean

CASE_KINDS = (*LOAD_TYPES, "combination", "skip")
_UNIT_KEYS = {"force_unit": FORCE, "moment_unit": MOMENT, "length_unit": LENGTH}
_COORDINATE = Key(LENGTH, "a coordinate", "any")
_UPRIGHT = {
    "z": [[1, 0, 0], [0, 1, 0], [0, 0, 1]],
    "y": [[1, 0, 0], [0, 0, -1], [0, 1, 0]],
    "-z": [[1, 0, 0], [0, -1, 0], [0, 0, -1]],
}


def _pairs(meaning: str) -> Any:
    return field(default_factory=dict, metadata={"key": Key("pairs", meaning)})


@dataclass(frozen=True)
class TableSettings:
    """The project's settings for reading load tables."""

    forces: str | None = key(
        ("reactions", "actions"), "Fx, Fy and Fz act on the structure, or on the concrete", label="reactions or actions"
    )
    force_unit: str | None = key("text", "unit of forces that have none in the table", label="unit of forces")
    moment_unit: str | None = key("text", "unit of moments that have none", label="unit of moments")
    length_unit: str | None = key("text", "unit of coordinates that have none", label="unit of coordinates")
    decimal: str | None = key((".", ","), "decimal mark, where the numbers leave it open", label="decimal mark")
    encoding: str | None = key(
        "text", "code page of a CSV file that is not Unicode; Windows-1252 if not given", label="code page"
    )
    sheet: str | None = key("text", "the worksheet to read; with `*` or `?`, all that fit")
    up: str | None = key(tuple(_UPRIGHT), "the table's axis that points up", label="upward axis")
    rotation: float = key(NUMBER, "degrees anticlockwise in plan from the model's x to the table's", 0.0, sign="any")
    match_distance: float = key(
        LENGTH,
        "how far from a connection a row's coordinates may lie",
        500.0,
        sign="not_negative",
        label="reach of a connection",
    )
    shared_marks: str = key(("report", "all"), "`all`: a row is meant for every connection with its mark", "report")
    envelopes: str = key(("corners", "rows"), "`rows`: the values in a Max or Min row act together", "corners")
    level: str | None = key(("factored", "service"), "level of the loads that have no type", label="load level")
    model_reactions: bool = key(
        "flag", "use the reactions of an IFC structural analysis model", True, label="reactions in the model"
    )
    origin: Point3 = key("position", "model coordinates of the table's origin", (0.0, 0.0, 0.0))
    columns: Mapping[str, str] = _pairs("the header for a role; a minus before it turns the column's sign")
    ignore_columns: tuple[str, ...] = key("names", "headers to pass over", ())
    nodes: Mapping[str, str | Point3] = _pairs("for a node, the mark, name, id or [x, y, z] of its connection")
    skip_nodes: tuple[str, ...] = key("names", "supports that have no anchors; `*` is all that match no connection", ())
    cases: Mapping[str, str] = _pairs("for a case, its type of load, `combination` or `skip`; the first that fits")
    seismic_cases: tuple[str, ...] = key("names", "cases that include earthquake effects", ())
    nonseismic_cases: tuple[str, ...] = key("names", "cases that are named like earthquakes and are none", ())
    dead_uplift: bool = key(
        "flag", "dead load does pull these supports up or sideways, taken together", False, label="dead load lifts"
    )
    parallel_axes: bool = key(
        "flag",
        "the local axes that the table mentions are parallel to those that it is read in",
        False,
        label="local axes are parallel",
    )
    partial_cases: bool = key(
        "flag", "a combination that is not listed for a node cannot govern there", False, label="only governing cases"
    )


def turn_to_model(up: str, rotation: float) -> Floats:
    """The rotation from a table's axes to the model's."""
    cos, sin = math.cos(math.radians(rotation)), math.sin(math.radians(rotation))
    return np.asarray(np.array([[cos, -sin, 0], [sin, cos, 0], [0, 0, 1]]) @ _UPRIGHT[up], dtype=float)


def table_settings(raw: Mapping[str, object], units: Units | None = None) -> TableSettings:
    """The settings in a `[load_table]` table. A bare length is in its `length_unit`, else in the project's `units`."""
    if not isinstance(raw, Mapping):
        raise InputError("load_table: this must be a table of keys, written [load_table].")
    known = list(keys_of(TableSettings))
    values: dict[str, Any] = {}
    for name, value in sorted(raw.items(), key=lambda item: item[0] != "length_unit"):
        if name not in known:
            raise InputError(f"load_table.{name}: unknown key{did_you_mean(name, known)}; use {', '.join(known)}.")
        with at(f"load_table.{name}", "."):
            values[name] = _setting(name, value, values.get("length_unit"), units)
    if values.get("seismic_cases") == ():
        values.setdefault("nonseismic_cases", ("*",))
    return TableSettings(**values)


def _setting(name: str, value: object, length_unit: str | None, units: Units | None) -> object:
    if name in _UNIT_KEYS:
        return _unit(_name(value), _UNIT_KEYS[name])
    if name == "encoding":
        return _encoding(_name(value))
    described = keys_of(TableSettings)[name]
    if described.kind == "position":
        return read_position(value, length_unit, units)
    if described.kind == "names":
        return tuple(map(_name, value if isinstance(value, list | tuple) else [value]))
    if described.kind != "pairs":
        return _name(value) if described.kind == "text" else _value(value, described, length_unit, units)
    if not isinstance(value, Mapping):
        raise InputError(f"this must be a table, written [load_table.{name}]")
    if name == "columns":
        return {read_word(role, ROLES): _name(header) for role, header in value.items()}
    if name == "cases":
        return {str(each): read_word(to, CASE_KINDS) for each, to in value.items()}
    return {
        str(node): read_position(to, length_unit, units) if isinstance(to, list | tuple) else _name(to)
        for node, to in value.items()
    }


def read_position(value: object, length_unit: str | None, units: Units | None) -> Point3:
    """Model coordinates. Bare numbers are in `length_unit`, else in `units`."""
    if not isinstance(value, list | tuple) or len(value) != 3:
        raise InputError('give three coordinates, such as ["12 m", "30 m", "0 m"]')
    return cast(Point3, tuple(_value(each, _COORDINATE, length_unit, units) for each in value))


def _value(raw: object, described: Key, length_unit: str | None, units: Units | None) -> object:
    if described.kind == LENGTH and length_unit and isinstance(raw, int | float):
        return cast(float, read_value(raw, replace(described, kind=NUMBER), None)) * (size_of(length_unit, LENGTH) or 0)
    return read_value(raw, described, units)


def _name(value: object) -> str:
    """A name to look for. A bare decimal is refused, as 1.10 would be read as 1.1."""
    if isinstance(value, bool) or not isinstance(value, str | int) or not str(value).strip():
        raise InputError(f"{value!r} must be text in quotes")
    return str(value).strip()


def _unit(name: str, dimension: Dimension) -> str:
    if size_of(name, dimension) is None:
        example = {FORCE: "kN or kip", MOMENT: "kN m or kip ft", LENGTH: "m, mm, ft or in"}[dimension]
        raise InputError(f'"{name}" is not such a unit; write, for example, {example}')
    return name


def _encoding(name: str) -> str:
    try:
        b"a".decode(codecs.lookup(name).name, "ignore")
    except (LookupError, ValueError):
        raise InputError(f'"{name}" is not an encoding; write, for example, cp1250 or cp932') from None
    return name
