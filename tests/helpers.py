"""Short ways to build connections and to read their results in inch-pound units."""

from dataclasses import replace

import anchor_bim
from anchor_bim.checks.data.loads import COMPONENTS
from anchor_bim.checks.data.units import INCH, POUND

FAR = 1000


def box(left, bottom, right, top):
    return [(left, bottom), (right, bottom), (right, top), (left, top)]


def grid(xs, ys):
    return [(x, y) for y in ys for x in xs]


def build(*, units="us", concrete=(), anchor=(), **keys):
    """One 3/4 in. headed F1554-36 anchor, 8 in. deep in a wide 24 in. slab of 4,000 psi, unless told otherwise."""
    if units == "us":
        concrete = {"strength": 4000, "thickness": 24, "outline": box(-FAR, -FAR, FAR, FAR), **dict(concrete)}
        anchor = {"type": "headed", "steel": "F1554-36", "diameter": 0.75, "h_ef": 8, **dict(anchor)}
    return anchor_bim.connection(units=units, concrete=concrete, anchor={"positions": [(0, 0)], **anchor}, **keys)


def run(**keys):
    return anchor_bim.check(build(**keys))


def times(factor, connection):
    loads = (replace(load, **{part: factor * getattr(load, part) for part in COMPONENTS}) for load in connection.loads)
    return replace(connection, loads=tuple(loads))


def checks(result, mode, case=0):
    return [check for check in result.cases[case].checks if check.mode == mode]


def worst(result, mode):
    return next(item.check for item in result.worst if item.check.mode == mode)


def lb(result, mode):
    """The capacity of the worst check of a mode."""
    return worst(result, mode).capacity / POUND


def us_values(check):
    return {step.symbol: step.value / step.dimension.size("us") for step in check.steps}


def inches(value):
    return value / INCH


def says(result, words):
    return any(words in message for message in result.messages)


def codes(result):
    return {note.code for note in result.notes}
