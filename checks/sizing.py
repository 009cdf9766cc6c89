"""Find the least diameter, embedment and plate thickness, under any method, by checking candidates."""

import math
from collections.abc import Callable
from dataclasses import replace
from typing import Any

import numpy as np

from anchor_bim.checks.catalog.fill_in import sizes_of
from anchor_bim.checks.catalog.threads import THREADS, thread_of
from anchor_bim.checks.data.anchor import Anchor
from anchor_bim.checks.data.connection import Connection
from anchor_bim.checks.data.keys import keys_of
from anchor_bim.checks.data.modes import modes_with
from anchor_bim.checks.data.notes import with_effect
from anchor_bim.checks.data.options.asd import Allowable
from anchor_bim.checks.data.origin import Origin
from anchor_bim.checks.data.results import Design, Result
from anchor_bim.checks.data.units import INCH, LENGTH, quantity_text
from anchor_bim.checks.engine.method import method_named
from anchor_bim.checks.evaluate import evaluate
from anchor_bim.checks.plate_sizing import (
    as_rigid,
    can_be_sized,
    least_thickness,
    plate_text,
    thicker_plates,
    with_thickness,
)

_OF_THE_ROD = modes_with(material="anchor")
_WHATEVER_THE_DEPTH = _OF_THE_ROD | (modes_with(material="plate") - modes_with(depending_on="face"))
OF_ONE_SIZE = tuple(name for name, key in keys_of(Anchor).items() if key.of_one_size)
OF_ONE_DEPTH = tuple(name for name, key in keys_of(Anchor).items() if key.of_one_depth)
_MOST_DEPTHS = 150
_MOST_LARGER_SIZES = 6

Trial = Callable[[float], Result]
"""The check at an embedment."""


def resized(connection: Connection, *, diameter: float | None = None, h_ef: float | None = None) -> Connection:
    """The connection with other anchors. Values of the old diameter go, and c_ac and h_min grow with the depth."""
    anchor, origins = connection.anchor, dict(connection.origins)
    if diameter is not None and diameter != anchor.diameter:
        stale: dict[str, Any] = dict.fromkeys(OF_ONE_SIZE) if anchor.diameter else {}
        anchor, origins["anchor.diameter"] = replace(anchor, diameter=diameter, **stale), Origin("inferred", "sizing")
        connection = replace(connection, allowable=Allowable()) if stale else connection
    if h_ef is not None and anchor.h_ef and h_ef > anchor.h_ef:
        c_ac, h_min = (
            anchor.c_ac and anchor.c_ac * h_ef / anchor.h_ef,
            anchor.h_min and anchor.h_min + h_ef - anchor.h_ef,
        )
        anchor = replace(anchor, c_ac=c_ac, h_min=h_min)
    if h_ef is not None:
        anchor, origins["anchor.h_ef"] = replace(anchor, h_ef=h_ef), Origin("inferred", "sizing")
    return replace(connection, anchor=anchor, origins=origins)


def stock_diameters(connection: Connection) -> list[float]:
    """The product's sizes; else the stock sizes of the series that the given diameter or the units belong to."""
    anchor = connection.anchor
    if anchor.product and anchor.product.sizes:
        return sorted({size.diameter for size in anchor.product.sizes})
    thread = thread_of(anchor.diameter) if anchor.diameter else None
    return [stock.diameter for stock in THREADS if stock.units == (thread.units if thread else connection.units)]


def _round_step(connection: Connection) -> float:
    return INCH / 4 if connection.units == "us" else 5.0


def _tabulated_depths(connection: Connection) -> list[float]:
    """The depths that test data are given for, which hold for no other depth."""
    anchor = connection.anchor
    if anchor.h_ef and (connection.allowable.tension or any(getattr(anchor, name) for name in OF_ONE_DEPTH)):
        return [anchor.h_ef]
    sizes = sizes_of(anchor.product, anchor.diameter) if anchor.product and anchor.diameter else []
    return sorted(size.h_ef for size in sizes if size.h_ef)


def depths_to_try(connection: Connection) -> list[float]:
    """The tabulated depths; else round figures from 4 d, the least that any of the models was tested at."""
    if tabulated := _tabulated_depths(connection):
        return tabulated
    d, step = connection.anchor.diameter or 0.0, _round_step(connection)
    low, high = min(4 * d, connection.anchor.h_ef_min or math.inf), connection.concrete.thickness or 40 * d
    step *= math.ceil(max(min(high, 60 * d) - low, step) / step / _MOST_DEPTHS)
    return [low, *(step * np.arange(math.floor(low / step + 1e-9) + 1, min(high, 60 * d) / step)).tolist()]


def deepest(connection: Connection) -> Connection:
    """The connection with its deepest anchors, whose concrete modes limit the steel and the bearing least."""
    return resized(connection, h_ef=depths_to_try(connection)[-1])


def least_embedment(connection: Connection, trial: Trial) -> tuple[float | None, Result]:
    """The exact least depth that passes, and the check at the least round one; else None and the nearest miss.

    Strength does not rise steadily with depth near edges, so every candidate is tried from the shallowest up, with the
    limits that the checks report as further candidates. Only the last gap is bisected.
    """
    depths, tabulated = depths_to_try(connection), bool(_tabulated_depths(connection))
    misses: list[Result] = []
    if not tabulated:
        limits = trial(depths[0]).limits
        ends = [
            limit.required
            for limit in limits
            if limit.mode in ("min_embedment", "max_embedment") and limit.required > depths[0]
        ]
        depths = sorted({*depths, *ends})
    for number, depth in enumerate(depths):
        if (result := trial(depth)).status == "pass":
            low, high = depths[max(number - 1, 0)], depth
            while not tabulated and high - low > 0.01:
                middle = (low + high) / 2
                low, high = (low, middle) if trial(middle).status == "pass" else (middle, high)
            return high, result if tabulated else _rounded(connection, trial, high) or result
        misses.append(result)
    return None, min(
        misses, key=lambda miss: (len(miss.failures), miss.overloaded, len(miss.missing), miss.utilisation or 0)
    )


def _rounded(connection: Connection, trial: Trial, exact: float) -> Result | None:
    step = _round_step(connection)
    result = trial(step * math.ceil(exact / step - 1e-3))
    return result if result.status == "pass" else None


def obstacle(result: Result) -> str:
    """What keeps a result from passing, in a sentence."""
    failures = [note.text for note in with_effect(result.notes, "fails")]
    if result.overloaded:
        check = result.worst[0].check
        return f"{check.mode} prevents it, with a utilisation of {check.utilisation:.2f}. " + " ".join(failures)
    return (
        f"{result.governing_mode} prevents it. {failures[0]}"
        if failures
        else with_effect(result.notes, "blocks")[0].text
    )


def _steel_diameters(connection: Connection) -> tuple[float | None, float | None]:
    """The diameter that the steel just needs, and the next stock size."""
    required = None
    for diameter in stock_diameters(connection):
        candidate = resized(connection, diameter=diameter)
        result = evaluate(deepest(candidate))
        used = max((worst.check.utilisation for worst in result.worst if worst.check.mode in _OF_THE_ROD), default=None)
        if used is None:
            continue
        area = None if method_named(connection.method).gross_area else result.connection.anchor.A_se
        stressed = math.sqrt(4 * area / math.pi) if area else diameter
        required = diameter - stressed * (1 - math.sqrt(used))
        if used <= 1:
            return required, diameter
    return required, None


def size(connection: Connection) -> Result:
    """The check of the least plate and anchors that pass, or of the nearest miss, with the sizes in `design`.

    A given thickness stays if it can pass. No plate helps anchors that fail under a rigid one.
    """
    if not can_be_sized(connection):
        return _size_anchors(connection)
    rigid = _size_anchors(as_rigid(connection))
    start = resized(connection, diameter=rigid.connection.anchor.diameter, h_ef=rigid.connection.anchor.h_ef)
    if (least := least_thickness(deepest(start))) is None:
        return _size_anchors(connection)
    results: list[Result] = []
    for probe in thicker_plates(start, least):
        if results and connection.anchor.diameter and fails_at_any_depth(probe):
            continue
        results.append(_size_anchors(with_thickness(connection, probe.connection.plate.thickness), with_plate=True))
        if results[-1].status == "pass" or rigid.status != "pass":
            break
    result = results[-1] if results[-1].status == "pass" else results[0]
    assert result.design is not None
    if result.connection.anchor.diameter != start.anchor.diameter:
        least = least_thickness(deepest(resized(connection, diameter=result.connection.anchor.diameter)))
    thickness = result.connection.plate.thickness if result.status == "pass" else None
    return replace(result, design=replace(result.design, plate_thickness=thickness, required_plate_thickness=least))


def fails_at_any_depth(result: Result) -> bool:
    """Whether steel fails, which no embedment helps."""
    return any(worst.check.mode in _WHATEVER_THE_DEPTH and not worst.check.ok for worst in result.worst)


def _size_anchors(connection: Connection, *, with_plate: bool = False) -> Result:
    plate = f", and {plate_text(connection)}" if with_plate else ""
    required, stock = _steel_diameters(connection)
    stock_sizes = stock_diameters(connection)
    if connection.anchor.diameter is not None:
        diameters = [connection.anchor.diameter]
    else:
        diameters = [d for d in stock_sizes if d >= (stock or (stock_sizes[-1] if required else 0))][
            :_MOST_LARGER_SIZES
        ]
    misses = []
    for diameter in diameters:
        candidate = resized(connection, diameter=diameter)
        exact, result = least_embedment(candidate, trial_of(candidate))
        if exact is not None:
            h_ef = result.connection.anchor.h_ef
            message = f"Use {describe(result.connection)}{plate}."
            return replace(result, design=Design(diameter, h_ef, required, stock, exact, message))
        misses.append(result)
    miss = min(misses, key=lambda miss: (len(miss.failures), miss.overloaded and (miss.utilisation or 0)))
    message = f"Nothing fits. The nearest is {describe(miss.connection)}{plate}: {obstacle(miss)}".strip()
    design = Design(connection.anchor.diameter or stock, None, required, stock, None, message)
    return replace(miss, design=design)


def trial_of(connection: Connection) -> Trial:
    """A function that checks this connection at any embedment."""
    return lambda h_ef: evaluate(resized(connection, h_ef=h_ef))


def describe(connection: Connection) -> str:
    """The anchors in words, such as `a diameter of 0.75 in with h_ef = 8 in`."""
    d, h_ef = (
        quantity_text(v or 0, LENGTH, connection.units) for v in (connection.anchor.diameter, connection.anchor.h_ef)
    )
    return f"a diameter of {d} with h_ef = {h_ef}"
