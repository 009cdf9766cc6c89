"""Find how thick a plate has to be, by checking stock thicknesses."""

from bisect import bisect_left
from collections.abc import Iterator
from dataclasses import replace

from anchor_bim.checks.catalog.plate_steels import plate_grade
from anchor_bim.checks.data.connection import Connection
from anchor_bim.checks.data.modes import modes_with
from anchor_bim.checks.data.origin import Origin
from anchor_bim.checks.data.results import Result
from anchor_bim.checks.data.units import INCH, LENGTH, quantity_text
from anchor_bim.checks.evaluate import evaluate

_STOCK = {
    "si": (5, 6, 8, 10, 12, 15, 20, 25, 30, 35, 40, 45, 50, 60, 70, 80, 90, 100),
    "us": tuple(eighths * INCH / 8 for eighths in (2, 3, 4, 5, 6, 7, 8, 10, 12, 14, 16, 18, 20, 24, 28, 32)),
}
PLATE_MODES = modes_with(depending_on="plate")
_RIGID_ENOUGH = 1.02


def can_be_sized(connection: Connection) -> bool:
    """Whether the plate's outline and its member are known, which is all that sizing needs."""
    plate = connection.plate
    return plate.outline is not None and not plate.rigid and connection.member.section is not None


def with_thickness(connection: Connection, thickness: float | None) -> Connection:
    """The connection with a plate of another thickness; None keeps the present one."""
    if thickness is None or thickness == connection.plate.thickness:
        return connection
    origins = {**connection.origins, "plate.thickness": Origin("inferred", "sizing")}
    return replace(connection, plate=replace(connection.plate, thickness=thickness), origins=origins)


def as_rigid(connection: Connection) -> Connection:
    """The connection with a rigid plate, which is the best that any thickness can do for the anchors."""
    sized = with_thickness(connection, connection.plate.thickness or _stock(connection)[0])
    return replace(sized, plate=replace(sized.plate, rigid=True))


def least_thickness(connection: Connection) -> float | None:
    """The least stock thickness that is strong enough in bending, and in bearing if any is."""
    stock = _stock(connection)
    thickest = evaluate(with_thickness(connection, stock[-1]))
    if thickest.plate is None or thickest.plate.rigidity != "analysed":
        return None
    modes = PLATE_MODES if _holds(thickest, PLATE_MODES) else PLATE_MODES - modes_with(depending_on="face")
    place = bisect_left(stock, True, key=lambda t: _holds(evaluate(with_thickness(connection, t)), modes))
    return stock[place] if place < len(stock) else None


def thicker_plates(connection: Connection, least: float) -> Iterator[Result]:
    """The checks from the given thickness, if that is strong enough, up to one that pries no more."""
    given = connection.plate.thickness
    first = given if given and _holds(evaluate(connection), PLATE_MODES) else max(given or 0.0, least)
    for number, thickness in enumerate([first, *(t for t in _stock(connection) if t > first + 0.1)]):
        yield (result := evaluate(with_thickness(connection, thickness)))
        if number and (result.plate is None or (result.plate.ratio or 0) <= _RIGID_ENOUGH):
            return


def plate_text(connection: Connection) -> str:
    """The plate in words, such as `a plate 20 mm thick`."""
    return f"a plate {quantity_text(connection.plate.thickness or 0, LENGTH, connection.units)} thick"


def _stock(connection: Connection) -> list[float]:
    """The stock thicknesses in which the plate's grade is made."""
    grade = None if connection.plate.f_y else connection.plate.steel
    return [float(t) for t in _STOCK[connection.units] if grade is None or plate_grade(grade, t)]


def _holds(result: Result, modes: frozenset[str]) -> bool:
    """Whether these modes pass, in the weakest usual steel if the grade is unknown, and without stiffeners."""
    asks = {"plate.steel", "member.stiffened"} & set(result.missing_keys)
    return not asks and all(worst.check.ok for worst in result.worst if worst.check.mode in modes)
