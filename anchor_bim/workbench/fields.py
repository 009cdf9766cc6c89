"""Make the field of a form from the definition of a key, and a value for a file from what was typed in it."""

import json
import re
from collections.abc import Mapping
from operator import attrgetter
from typing import NamedTuple

from anchor_bim.checks.catalog.plate_steels import PLATE_GRADES
from anchor_bim.checks.catalog.steels import GRADES
from anchor_bim.checks.data.connection import Connection, all_keys
from anchor_bim.checks.data.keys import Key
from anchor_bim.checks.data.origin import Origin
from anchor_bim.checks.data.units import LENGTH, NUMBER, Dimension, Units
from anchor_bim.errors import InputError
from anchor_bim.outputs.content.input_tables import value_text
from anchor_bim.outputs.number_format import display_unit
from anchor_bim.workbench.labels import choice_label, label_of

_BARE = re.compile(r"[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?|(\d+[ -]+)?\d+/\d+", re.IGNORECASE)
_LISTS = ("point", "points", "polygon", "polygons", "position", "curve", "temperature_curve")
_ORIGINS = {
    "measured": "measured in the model",
    "property": "a property in the model",
    "inferred": "inferred from the model",
    "user": "entered",
    "product": "from the product",
    "default": "default",
}
_UNSTATED = {
    "required": "default",
    "safe": "not stated: the safe side",
    "open": "not stated: checked at both ends",
    "convention": "not stated: the usual case",
}


class Field(NamedTuple):
    """One row of a form; page/form.js draws it."""

    key: str
    label: str
    meaning: str
    unit: str
    """The unit of a number that is typed without one."""
    choices: tuple[tuple[str, str], ...]
    """The values to choose from, each with its label."""
    searchable: bool
    """Whether the choices are a list to search, beside which other text may be typed."""
    value: str = ""
    """The text that the user has entered."""
    current: str = ""
    """The value in force, wherever it came from."""
    origin: str = ""
    note: str = ""
    """The reason why it is asked for."""


def field_of(dotted: str, key: Key, units: Units, entered: object = None) -> Field:
    """The field for a key. `entered` is the value as the file has it."""
    unit = unit_of(key, units)
    value = ", ".join(map(str, entered)) if key.kind == "names" and isinstance(entered, list) else _text(entered)
    if isinstance(key.kind, Dimension) and unit and _BARE.fullmatch(value):
        value = f"{value} {_written(key.kind.label(units))}"
    listed = _listed(dotted)
    return Field(
        key=dotted,
        label=label_of(dotted, key),
        meaning=key.meaning,
        unit=unit,
        choices=listed or _choices(dotted, key),
        searchable=bool(listed),
        value=value.removesuffix(f" {_written(unit)}") if unit else value,
        current="" if key.default in (None, (), "") else _words(dotted, key.default, key, units),
        origin="" if key.default in (None, (), "") else _UNSTATED[key.unstated],
    )


def connection_field(dotted: str, connection: Connection, entered: object = None) -> Field:
    """The field for a key, with the connection's present value and its origin."""
    key, value = all_keys()[dotted], attrgetter(dotted)(connection)
    field = field_of(dotted, key, connection.units, entered)
    if value is None or value == () or value == "":
        return field
    origin = origin_text(connection.origins[dotted]) if dotted in connection.origins else _UNSTATED[key.unstated]
    return field._replace(current=_words(dotted, value, key, connection.units), origin=origin)


def origin_text(origin: Origin) -> str:
    return f"{_ORIGINS[origin.kind]}: {origin.detail}" if origin.detail else _ORIGINS[origin.kind]


def unit_of(key: Key, units: Units) -> str:
    if isinstance(key.kind, Dimension):
        return display_unit(key.kind, units)[1]
    if key.kind == "temperature":
        return "°F" if units == "us" else "°C"
    return LENGTH.label(units) if key.kind in _LISTS and key.kind != "temperature_curve" else ""


def typed_value(text: object, key: Key, units: Units) -> object:
    """The value for a file, with its unit; None for an empty field. The readers judge whether it is valid."""
    if not (text := str(text if text is not None else "").strip()):
        return None
    if key.kind in ("flag", "category") or key.kind == NUMBER:
        try:
            return json.loads(text)
        except ValueError:
            return text
    if key.kind == "names":
        return [name.strip() for name in text.split(",") if name.strip()]
    if key.kind in _LISTS:
        return _typed_list(text, key, units)
    unit = unit_of(key, units)
    return f"{text} {_written(unit)}" if unit and _BARE.fullmatch(text) else text


def _typed_list(text: str, key: Key, units: Units) -> object:
    def with_units(value: object, place: int = 0) -> object:
        if isinstance(value, list):
            return [with_units(each, number) for number, each in enumerate(value)]
        if isinstance(value, str) or (place and str(key.kind).endswith("curve")):
            return value
        return f"{value} {unit_of(key, units) or ('F' if units == 'us' else 'C')}"

    is_flat = key.kind in ("point", "position")
    try:
        value = json.loads(text if text.startswith("[" if is_flat else "[[") else f"[{text}]")
    except (ValueError, RecursionError):
        example = "[0, 0], [100, 0]" if not is_flat else "0, 0" + ", 0" * (key.kind == "position")
        raise InputError(f'cannot read "{text}"; write it like {example}.') from None
    return with_units(value)


def _written(unit: str) -> str:
    """The unit in characters that any keyboard has."""
    return unit.replace("·", " ").replace("²", "2").replace("°", "")


def _text(entered: object) -> str:
    if entered is None or isinstance(entered, str):
        return entered or ""
    return "" if isinstance(entered, Mapping) else json.dumps(entered, ensure_ascii=False, default=str)


def _words(dotted: str, value: object, key: Key, units: Units) -> str:
    return choice_label(dotted, str(value)) if isinstance(key.kind, tuple) else value_text(value, key, units)


def _choices(dotted: str, key: Key) -> tuple[tuple[str, str], ...]:
    if key.kind == "flag":
        return ("true", "yes"), ("false", "no")
    words = ("1", "2", "3") if key.kind == "category" else key.kind if isinstance(key.kind, tuple) else ()
    return tuple((word, choice_label(dotted, word)) for word in words)


def _listed(dotted: str) -> tuple[tuple[str, str], ...]:
    grades = GRADES if dotted == "anchor.steel" else PLATE_GRADES if dotted == "plate.steel" else ()
    return tuple((name, "") for name in grades)
