"""The least anchors and plate for one connection, with the exact embedment and diameter that its loads need."""

import math
from bisect import bisect_left
from collections.abc import Iterator
from dataclasses import replace

from anchor_bim.checks.data.connection import Connection, all_keys
from anchor_bim.checks.data.modes import modes_with
from anchor_bim.checks.data.results import Design, Result
from anchor_bim.checks.design.base import OF_A_BASE
from anchor_bim.checks.design.resize import Resized, Resizer, in_words, obstacle
from anchor_bim.checks.design.search import LoadedColumn, design_column
from anchor_bim.checks.design.shortfall import distance, shortfall
from anchor_bim.checks.design.sizes import (
    Sizes,
    depths_to_try,
    resized,
    round_step,
    stock_diameters,
    stock_thicknesses,
    tabulated_depths,
    with_thickness,
)
from anchor_bim.checks.design.stock import stock_for
from anchor_bim.checks.engine.method import method_named
from anchor_bim.checks.evaluate import evaluate
from anchor_bim.errors import InputError

_OF_THE_ROD = modes_with(material="anchor")
_OF_THE_PLATE = modes_with(depending_on="plate")
_MOST_LARGER_SIZES = 6
_MOST_CHECKS = 30


def size(connection: Connection) -> Result:
    """The check of the least anchors and plate that pass, or of the nearest miss, with the sizes in `design`.

    A given diameter stays, and so does a given thickness if it can pass. Anchor plates and reinforcement are added
    only where no rod does without them. Where no size can close a question, the sizes are those of its usual end.
    """
    if not connection.anchor.positions:
        return _whole_base(connection)
    required, stock = _steel_diameters(connection)
    misses: list[Resized] = []
    for resizer in _attempts(connection, required, stock, misses):
        found = resizer.best(_MOST_CHECKS)
        if found and _will_do(resizer, found.sizes):
            return _designed(resizer, found, required, stock)
        misses += [found] if found else []
    if not misses:
        return evaluate(connection)
    miss = min(misses, key=lambda miss: distance(miss.result))
    sizes = in_words(miss.result.connection, miss.changes, plate=bool(stock_thicknesses(connection)))
    message = f"Nothing fits. The nearest is {sizes}: {obstacle(miss.result)}"
    return replace(
        miss.result, design=Design(connection.anchor.diameter or stock, None, required, stock, None, message)
    )


def _whole_base(column: Connection) -> Result:
    """The check of the lightest base under a member for which no anchors are placed, from the default stock."""
    section, anchor = column.member.section, column.anchor
    if section is None:
        raise InputError("give `positions` under [anchor], or a [member] to design a whole base for.")
    given: dict[str, object] = {"product": anchor.product, "plate_steel": column.plate.steel}
    given |= {"rod_steels": anchor.steel and (anchor.steel,), "rod_diameters": anchor.diameter and (anchor.diameter,)}
    given |= {"grout": column.plate.grout_thickness, "weld_strength": column.weld.F_EXX or column.weld.f_u}
    stock = stock_for(column.method, column.units, **{name: value for name, value in given.items() if value})
    chosen = {"anchor.steel", "anchor.product", "anchor.type", "anchor.diameter", "plate.steel", "plate.friction"}
    chosen |= {"plate.grout_thickness", "plate.grout_pad", "weld.F_EXX", "weld.f_u"}
    for dotted in all_keys():
        if dotted.partition(".")[0] in OF_A_BASE and dotted not in chosen and column.states(dotted):
            raise InputError(f"`{dotted}` is chosen by the design of a whole base; remove it, or give `positions` too.")
    if column.states("plate.friction"):
        stock = replace(stock, friction=column.plate.friction)
    found = design_column(LoadedColumn(section, lambda base: base.under(column)), stock)
    base = found.base or found.nearest
    if base is None or found.result is None:
        raise InputError("no base for this member lies on the concrete; check its `outline` and `thickness`.")
    message = f"Use {base.in_words(column.units)}."
    if found.base is None:
        message = f"Nothing fits. The nearest is {base.in_words(column.units)}: {obstacle(found.result)}"
        return replace(found.result, design=Design(None, None, None, None, None, message))
    design = Design(base.diameter, base.h_ef, None, base.diameter, None, message, base.thickness)
    return replace(found.result, design=design)


def _attempts(
    connection: Connection, required: float | None, stock: float | None, misses: list[Resized]
) -> Iterator[Resizer]:
    """A resizer for each diameter in turn: plain, then with questions left open, then with further parts."""
    sizes = stock_diameters(connection)
    larger = [d for d in sizes if d >= (stock or (sizes[-1] if required else 0))][:_MOST_LARGER_SIZES]
    # FDOT puts much sustained load out of its scope, and more depth is no way to settle that.
    rounds = [(False, False)] * (connection.method != "fdot") + [(False, True), (True, False), (True, True)]
    for extras, questions in rounds:
        is_asked = connection.method == "fdot" or any(note.outcomes for miss in misses for note in miss.result.notes)
        if (questions and not is_asked) or (extras and not any(_lacks_concrete(miss.result) for miss in misses)):
            continue
        for diameter in [connection.anchor.diameter] if connection.anchor.diameter else larger:
            shallowest = depths_to_try(resized(connection, diameter=diameter))[0]
            thickness = connection.plate.thickness or next(iter(stock_thicknesses(connection)), None)
            start = Sizes(diameter, shallowest, thickness)
            yield Resizer(connection, start, diameters=False, extras=extras, questions=questions)


def _lacks_concrete(result: Result) -> bool:
    return result.connection.anchor.type == "headed" and any(
        shortfall(result)[part] for part in ("head", "cone", "edge")
    )


def _will_do(resizer: Resizer, sizes: Sizes) -> bool:
    result = resizer.check(sizes)
    return result is not None and result.status == "pass"


def _designed(resizer: Resizer, found: Resized, required: float | None, stock: float | None) -> Result:
    """The check at the least round embedment, with the design."""
    exact, h_ef = _least_embedment(resizer, found.sizes)
    connection = resizer.connection(replace(found.sizes, h_ef=h_ef))
    result, has_plate = evaluate(connection), bool(stock_thicknesses(connection))
    changes = found.changes | {"anchor.diameter": found.sizes.diameter, "anchor.h_ef": h_ef}
    message = f"Use {in_words(result.connection, changes, plate=has_plate)}."
    if result.status != "pass":
        message += f" That holds for the first answer only. {obstacle(result)}"
    design = Design(found.sizes.diameter, h_ef, required, stock, exact, message)
    if has_plate:
        design = replace(
            design, plate_thickness=found.sizes.thickness, required_plate_thickness=_least_plate(connection)
        )
    return replace(result, design=design)


def _least_embedment(resizer: Resizer, sizes: Sizes) -> tuple[float, float]:
    """The exact least depth that passes with these other sizes, and the least round one.

    Strength does not rise steadily with depth near edges, so every shallower candidate is tried first, with the limits
    that the checks report as further candidates. Only the last gap is bisected.
    """

    def passes(h_ef: float) -> bool:
        return _will_do(resizer, replace(sizes, h_ef=h_ef))

    given, result = resized(resizer.given, diameter=sizes.diameter), resizer.check(sizes)
    depths = {depth for depth in depths_to_try(given) if depth < sizes.h_ef} | {sizes.h_ef}
    if tabulated_depths(given):
        return (next(filter(passes, sorted(depths))),) * 2
    limits = [limit.required for limit in result.limits if limit.mode == "min_embedment"] if result else []
    rising = sorted(depths | {depth for depth in limits if min(depths) < depth < sizes.h_ef})
    first = next(number for number, depth in enumerate(rising) if passes(depth))
    low, high, step = rising[max(first - 1, 0)], rising[first], round_step(given)
    while high - low > 0.01:
        middle = (low + high) / 2
        low, high = (low, middle) if passes(middle) else (middle, high)
    rounded = step * math.ceil(high / step - 1e-3)
    return high, rounded if passes(rounded) else rising[first]


def _steel_diameters(connection: Connection) -> tuple[float | None, float | None]:
    """The diameter that the steel just needs, and the next stock size. The plate is rigid if its thickness is open."""
    if stock_thicknesses(connection) and not connection.plate.thickness:
        connection = replace(connection, plate=replace(connection.plate, rigid=True))
    required = None
    for diameter in stock_diameters(connection):
        candidate = resized(connection, diameter=diameter)
        result = evaluate(resized(candidate, h_ef=depths_to_try(candidate)[-1]), advise=False)
        used = max((worst.check.utilisation for worst in result.worst if worst.check.mode in _OF_THE_ROD), default=None)
        if used is None:
            continue
        area = None if method_named(connection.method).gross_area else result.connection.anchor.A_se
        stressed = math.sqrt(4 * area / math.pi) if area else diameter
        required = diameter - stressed * (1 - math.sqrt(used))
        if used <= 1:
            return required, diameter
    return required, None


def _least_plate(connection: Connection) -> float | None:
    """The least stock thickness that is strong enough in bending and bearing, without its stiffeners."""

    def holds(thickness: float) -> bool:
        result = evaluate(with_thickness(connection, thickness), advise=False)
        is_asked = {"plate.steel", "member.stiffened"} & set(result.missing_keys)
        return not is_asked and all(worst.check.ok for worst in result.worst if worst.check.mode in _OF_THE_PLATE)

    thinner = [t for t in stock_thicknesses(connection) if t < (connection.plate.thickness or 0.0)]
    place = bisect_left(thinner, True, key=holds)
    return thinner[place] if place < len(thinner) else connection.plate.thickness
