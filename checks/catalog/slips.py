"""Slips in a product's tables: values that no anchor has, and values that few reports give.

The first kind blocks every check of that size. The second is named until someone has confirmed the product.
"""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple, cast

from anchor_bim.checks.data.connection import all_keys
from anchor_bim.checks.data.notes import Effect, Note
from anchor_bim.checks.data.product import Size, Values
from anchor_bim.checks.data.units import AREA, FORCE, LENGTH, MOMENT, STRESS, Dimension, Units, quantity_text

_STEEL, _PULLOUT = ("N_sa", "V_sa", "N_sa_eq", "V_sa_eq"), ("N_p_cr", "N_p_uncr", "N_p_eq")
_POSSIBLE = {
    **dict.fromkeys(_STEEL, (10.0, 2000.0)),
    **dict.fromkeys((*_PULLOUT, "N0_Rk_sp"), (2.0, 2000.0)),
    **dict.fromkeys(("h_ef", "h_ef_min", "h_ef_max", "h_nom", "hole_depth", "h_min", "c_ac"), (1.0, 80.0)),
    **dict.fromkeys(("c_min", "s_min", "c_at_s_min", "s_at_c_min"), (1.0, 60.0)),
    "h_min_extra": (0.5, 40.0),
    "drill_diameter": (0.6, 3.0),
    "A_se": (0.2, 1.1),
    "M0_Rk_s": (5.0, 300.0),
    "installation_torque": (0.5, 300.0),
}
"""The least and most of a value over the diameter to the power of `_POWERS`, in N and mm. Real anchors lie well inside,
and a slip of 1,000, or of 25.4 in a length, lies outside."""
_POWERS = {LENGTH: 1, AREA: 2, FORCE: 2, MOMENT: 3}
_POSSIBLE_STRESSES = {"tau_cr": 0.3, "tau_uncr": 0.3, "tau_eq": 0.1, "f_ya": 150.0, "f_uta": 250.0}
"""The least stresses, in MPa. The keys have their own upper limits."""
_DIAMETERS = (3.0, 110.0)
_NOT_ABOVE = (
    *(("N_p_cr", "N_p_uncr"), ("tau_cr", "tau_uncr"), ("k_cr", "k_uncr")),
    *(("N_p_eq", "N_p_cr"), ("tau_eq", "tau_cr"), ("V_sa_eq", "V_sa"), ("N_sa_eq", "N_sa")),
    *(("V_sa", "N_sa"), ("f_ya", "f_uta"), ("h_ef", "h_nom"), ("h_nom", "hole_depth")),
)
_USUAL_STEEL = (250.0, 1000.0)
"""The range of N_sa over the gross area of the nominal diameter, in MPa."""
_AREA_TOLERANCE = 1.03
_RISING = ("N_sa", "V_sa", "A_se", "M0_Rk_s", "h_ef_max", "drill_diameter")
"""Values that no larger size has less of. Bond stresses and seismic values often do fall."""
_PULLOUT_FALLS_TO = 0.5


class _Column(NamedTuple):
    """The numbers of one size under one condition, by the last part of their keys."""

    size: Size
    numbers: dict[str, float]
    own: Values
    """The values of the condition itself."""
    condition: str
    units: Units

    def text(self, name: str, value: float | None = None) -> str:
        """A value with its unit."""
        dimension = cast(Dimension, all_keys()[f"anchor.{name}"].kind)
        return quantity_text(self.numbers[name] if value is None else value, dimension, self.units)

    def slip(self, code: str, effect: Effect, name: str, finding: str) -> Note:
        """The note on one of its values."""
        dotted = f"deck.{name}" if f"deck.{name}" in self.own else f"anchor.{name}"
        where = quantity_text(self.size.diameter, LENGTH, self.units)
        if self.size.h_ef:
            where += f" x {quantity_text(self.size.h_ef, LENGTH, self.units)}"
        text = f"In the product's data for {where}, the {all_keys()[dotted].label} of {self.text(name)} {finding}."
        subjects = (self.condition if dotted in self.own else "",)
        remedy = "Compare it and its unit with the report."
        return Note(f"product.slip_{code}", effect, text, remedy, about=(dotted,), subjects=subjects)


def with_slips(sizes: Sequence[Size], common: Values, units: Units) -> tuple[Size, ...]:
    """The sizes of one table, each with a slip for any value that has one. `common` holds the values for every size."""
    plain = [_column(size, common, {}, "", units) for size in sizes]
    checked = []
    for size, column in zip(sizes, plain, strict=True):
        columns = [column]
        columns += [_column(size, common, own, name, units) for name, own in size.conditional.items()]
        columns += [_deck_column(size, number, units) for number in range(len(size.decks))]
        slips = [slip for each in columns for slip in (*_impossible(each), *_out_of_order(each))]
        slips += [*_steel(column), *_falling(column, plain)]
        first: dict[object, Note] = {}
        for slip in sorted(slips, key=lambda slip: slip.effect != "blocks"):
            first.setdefault((slip.about, slip.subjects), slip)
        checked.append(replace(size, slips=tuple(first.values())))
    return tuple(checked)


def _numbers(values: Values, table: str) -> dict[str, float]:
    prefix = f"{table}."
    return {k.removeprefix(prefix): v for k, v in values.items() if k.startswith(prefix) and isinstance(v, float)}


def _column(size: Size, common: Values, own: Values, condition: str, units: Units) -> _Column:
    values = {**common, **size.values, **own, "anchor.diameter": size.diameter, "anchor.h_ef": size.h_ef}
    return _Column(size, _numbers(values, "anchor"), own, condition, units)


def _deck_column(size: Size, number: int, units: Units) -> _Column:
    values = size.decks[number].values
    numbers = {name: value for name, value in _numbers(values, "deck").items() if f"anchor.{name}" in all_keys()}
    return _Column(size, numbers, values, str(number), units)


def _impossible(column: _Column) -> Iterator[Note]:
    diameter = column.size.diameter
    if not _DIAMETERS[0] <= diameter <= _DIAMETERS[1]:
        if "diameter" in column.numbers:
            yield column.slip("unit", "blocks", "diameter", "is not that of any anchor")
        return
    for name, value in column.numbers.items():
        least, most = _POSSIBLE_STRESSES.get(name, 0.0), math.inf
        if name in _POSSIBLE:
            scale = diameter ** _POWERS[cast(Dimension, all_keys()[f"anchor.{name}"].kind)]
            least, most = _POSSIBLE[name][0] * scale, _POSSIBLE[name][1] * scale
        if not least <= value <= most:
            yield column.slip("unit", "blocks", name, f"is far too {'small' if value < least else 'large'}")


def _out_of_order(column: _Column) -> Iterator[Note]:
    for lesser, greater in _NOT_ABOVE:
        if column.numbers.get(lesser, 0.0) > 1.001 * column.numbers.get(greater, math.inf):
            finding = f"is more than the {all_keys()[f'anchor.{greater}'].label} of {column.text(greater)}"
            yield column.slip("order", "assumed", lesser, finding)


def _steel(column: _Column) -> Iterator[Note]:
    numbers = column.numbers
    if "N_sa" not in numbers:
        return
    if "A_se" in numbers and "f_uta" in numbers:
        whole = numbers["A_se"] * numbers["f_uta"]
        if not 0.7 * whole <= numbers["N_sa"] <= _AREA_TOLERANCE * whole:
            finding = (
                f"does not fit the stressed area and the tensile strength, which give {column.text('N_sa', whole)}"
            )
            yield column.slip("steel", "assumed", "N_sa", finding)
        return
    stress = numbers["N_sa"] / (math.pi / 4 * column.size.diameter**2)
    if not _USUAL_STEEL[0] <= stress <= _USUAL_STEEL[1]:
        finding = f"does not fit the diameter: it is {quantity_text(stress, STRESS, column.units)} on the gross area"
        yield column.slip("steel", "assumed", "N_sa", finding)


def _falling(column: _Column, table: Sequence[_Column]) -> Iterator[Note]:
    """The values that are lower than those of the next smaller diameter, or of a shallower size."""
    size = column.size
    below = max((other.size.diameter for other in table if other.size.diameter < size.diameter), default=None)
    smaller = [other for other in table if other.size.diameter == below]
    shallower = [o for o in table if o.size.diameter == size.diameter and (o.size.h_ef or 0) < (size.h_ef or 0)]
    comparisons = [(name, smaller, 1.0, "next smaller size") for name in _RISING]
    comparisons += [(name, shallower, 1.0, "shallower size") for name in ("N_sa", "V_sa")]
    comparisons += [(name, shallower, _PULLOUT_FALLS_TO, "shallower size") for name in _PULLOUT]
    for name, others, share, whose in comparisons:
        least = min((other.numbers[name] for other in others if name in other.numbers), default=0.0)
        if column.numbers.get(name, math.inf) < 0.999 * share * least:
            yield column.slip("falls", "assumed", name, f"is less than the {column.text(name, least)} of the {whose}")
