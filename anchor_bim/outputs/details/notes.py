"""The notes under the detail of a base: the schedule's entries, and what else the site has to know."""

from collections.abc import Iterator

from anchor_bim.checks.data.keys import keys_of
from anchor_bim.checks.data.reinforcement import Reinforcement
from anchor_bim.checks.data.units import LENGTH, Dimension, Units, quantity_text
from anchor_bim.checks.design.base import Base
from anchor_bim.outputs.base_schedule import type_facts
from anchor_bim.outputs.details.sketch import size_text


def base_notes(base: Base, units: Units) -> Iterator[tuple[str, str]]:
    """A label and a text for each."""
    yield from ((label, text) for label, text in type_facts(base, units) if text)
    if base.bars != Reinforcement():
        yield "Bars as checked", "; ".join(_bar_values(base.bars, units))
    if base.grout:
        yield "Grout strength", "at least that of the concrete"
    if base.lug.width:
        yield "Lug steel", base.lug.steel or base.steel
        yield "Pocket", "form one for the lug, and grout it with the plate"
    if base.product:
        yield "Installation", "to the maker's instructions"
    if units == "si":
        yield "Dimensions", "in mm"


def _bar_values(bars: Reinforcement, units: Units) -> Iterator[str]:
    for name, key in keys_of(Reinforcement).items():
        value = getattr(bars, name)
        if value == key.default:
            continue
        if key.kind == LENGTH:
            yield f"{key.label} {size_text(value, units)}"
        elif isinstance(key.kind, Dimension):
            yield f"{key.label} {quantity_text(value, key.kind, units)}"
        else:
            yield key.label
