"""Changes by hand to a design. `check_design` then says whether its columns still pass."""

from dataclasses import replace

from anchor_bim.checks.design.base import Base
from anchor_bim.designed import BaseDesign
from anchor_bim.errors import InputError


def moved(design: BaseDesign, connection: str, mark: str) -> BaseDesign:
    """The design with one column on another type. A type that is left without a column goes."""
    _require_type(design, mark)
    types = []
    for each in design.types:
        others = tuple(own for own in each.connections if own != connection)
        types.append(replace(each, connections=(*others, connection) if each.mark == mark else others))
    undesigned = tuple(each for each in design.undesigned if each.found.id != connection)
    kept = tuple(each for each in types if each.connections)
    return replace(design, types=kept, undesigned=undesigned, alternatives=())


def edited(design: BaseDesign, mark: str, base: Base) -> BaseDesign:
    """The design with another base for one type."""
    _require_type(design, mark)
    types = tuple(replace(each, base=base) if each.mark == mark else each for each in design.types)
    return replace(design, types=types, alternatives=())


def _require_type(design: BaseDesign, mark: str) -> None:
    if all(each.mark != mark for each in design.types):
        raise InputError(f'the design has no type "{mark}"; choose one of its types.')
