"""Read the value of one key, by the key's description."""

import re
from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import contextmanager

import numpy as np
from shapely import MultiPolygon, Point, Polygon
from shapely.affinity import scale

from anchor_bim.checks.data.keys import Key
from anchor_bim.checks.data.units import LENGTH, NUMBER, STRESS, Dimension, Units, quantity_text
from anchor_bim.errors import InputError
from anchor_bim.geometry import arrays
from anchor_bim.geometry.plan.face import Face, require_simple
from anchor_bim.readers.quantities import quantity, temperature
from anchor_bim.spelling import did_you_mean

_SMALLEST = 1e-6
_FLAGS = {"true": True, "yes": True, "false": False, "no": False}
_CONCRETE_CLASS = re.compile(r"C\s*(\d+)\s*/\s*(\d+)", re.IGNORECASE)


@contextmanager
def at(place: object, end: str = "") -> Iterator[None]:
    """Put the place in front of any input error raised inside."""
    try:
        yield
    except InputError as error:
        raise InputError(error.cause.removesuffix(end) + end, places=(str(place), *error.places)) from None


def unknown(what: str, word: object, known: Iterable[str]) -> InputError:
    """The error for a word that is none of those known, with the nearest one."""
    names = list(dict.fromkeys(known))
    remedy = f"use one of {', '.join(names)}" if len(names) <= 16 else "see docs/keys.md"
    return InputError(f'unknown {what} "{word}"{did_you_mean(str(word), names, 0.5)}; {remedy}')


def items_of(raw: object, what: str) -> list[object]:
    """The members of a list, tuple or array."""
    if isinstance(raw, str | bytes | Mapping) or not isinstance(raw, Iterable):
        raise InputError(f"expected a list of {what}, not {raw!r}")
    return list(raw)


def read_value(raw: object, key: Key, units: Units | None) -> object:
    """The value in N, mm and MPa."""
    if isinstance(key.kind, Dimension):
        return _number(raw, key, key.kind, units)
    if isinstance(key.kind, tuple):
        return read_word(raw, key.kind)
    if key.kind in _SHAPES:
        return _SHAPES[key.kind](raw, units)
    match key.kind:
        case "flag":
            return _flag(raw)
        case "category":
            return int(read_word(int(raw) if isinstance(raw, float) and raw.is_integer() else raw, ("1", "2", "3")))
        case "temperature":
            return temperature(raw, units)
        case "curve" | "temperature_curve":
            return _curve(raw, key, units)
    if not isinstance(raw, str | int | float) or isinstance(raw, bool):
        raise InputError(f"expected text, not {raw!r}")
    return str(raw)


def _number(raw: object, key: Key, dimension: Dimension, units: Units | None) -> float:
    named = _CONCRETE_CLASS.fullmatch(raw.strip()) if dimension == STRESS and isinstance(raw, str) else None
    if named and not 1.05 * int(named[1]) <= int(named[2]) <= 1.4 * int(named[1]):
        raise InputError(f"{raw!r} is no concrete class; give the cylinder and the cube strength, as in C30/37")
    value = float(named[1]) if named else quantity(raw, dimension, units)
    if key.sign == "positive" and value < _SMALLEST:
        raise InputError(f"must be positive, not {'negative' if value < 0 else 'zero'}: {raw!r}")
    if key.sign == "not_negative" and value < 0:
        raise InputError(f"must not be negative: {raw!r}")
    if key.least is not None and value < key.least:
        raise InputError(f"must be at least {key.least:g}, not {raw!r}")
    if key.most is not None and value > key.most:
        most = quantity_text(key.most, dimension, units or "si")
        raise InputError(f"{raw!r} is more than the plausible {most}; check the value and its unit")
    return value


def read_word(raw: object, choices: tuple[str, ...]) -> str:
    """The choice that was written, in any letter case."""
    for choice in choices:
        if str(raw).strip().casefold() == choice.casefold():
            return choice
    raise unknown("value", raw, choices)


def _flag(raw: object) -> bool:
    if (flag := _FLAGS.get(str(raw).strip().lower())) is None:
        raise InputError(f"must be true or false, not {raw!r}")
    return flag


def _pair(raw: object) -> tuple[object, object]:
    pair = items_of(raw.coords[0][:2] if isinstance(raw, Point) else raw, "two numbers")
    if len(pair) != 2:
        raise InputError(f"expected a pair of numbers such as [x, y], not {raw!r}")
    return pair[0], pair[1]


def _point(raw: object, units: Units | None) -> arrays.Point:
    x, y = _pair(raw)
    return quantity(x, LENGTH, units), quantity(y, LENGTH, units)


def _position(raw: object, units: Units | None) -> arrays.Point3:
    parts = items_of(raw, "three numbers")
    if len(parts) != 3:
        raise InputError(f"expected three numbers such as [x, y, z], not {raw!r}")
    x, y, z = (quantity(part, LENGTH, units) for part in parts)
    return x, y, z


def _positions(raw: object, units: Units | None) -> tuple[arrays.Point, ...]:
    if not (items := items_of(getattr(raw, "geoms", raw), "[x, y] pairs")):
        raise InputError("the list is empty; give the [x, y] of each anchor")
    return tuple(_point(item, units) for item in items)


def _polygon(raw: object, units: Units | None) -> Face:
    """An outline. It is validated in the user's own numbers, so that an error points at a place they know."""
    if isinstance(raw, Polygon | MultiPolygon):
        require_simple(raw)
        size = quantity(1, LENGTH, units)
        return scale(raw, size, size, origin=(0, 0))
    corners = np.array([_point(item, units) for item in items_of(raw, "[x, y] corners")])
    if len(corners) < 3:
        raise InputError("an outline needs at least three corners")
    require_simple(Polygon(corners / LENGTH.size(units or "si")))
    return Polygon(corners)


def _polygons(raw: object, units: Units | None) -> tuple[Face, ...]:
    return tuple(_polygon(item, units) for item in items_of(raw, "outlines"))


_SHAPES: Mapping[str, Callable[[object, Units | None], object]] = {
    "point": _point,
    "position": _position,
    "points": _positions,
    "polygon": _polygon,
    "polygons": _polygons,
}


def _curve(raw: object, key: Key, units: Units | None) -> tuple[arrays.Point, ...]:
    points = tuple(
        (quantity(x, LENGTH, units) if key.kind == "curve" else temperature(x, units), quantity(factor, NUMBER, units))
        for x, factor in map(_pair, items_of(raw, "[value, factor] points"))
    )
    if not points or (np.diff([x for x, _ in points]) <= 0).any() or not all(0 < f <= 1 for _, f in points):
        raise InputError("give points in rising order, with factors above 0 and at most 1")
    return points
