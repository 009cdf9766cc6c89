"""Which properties a result has, in N, mm and MPa, whatever file they are written to."""

import math
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from anchor_bim.checks.data.modes import MODES
from anchor_bim.checks.data.notes import remarks, with_effect
from anchor_bim.checks.data.units import AREA, LENGTH, NUMBER, Dimension
from anchor_bim.checks.data.wording import sentences
from anchor_bim.results import ConnectionRecord

RESULT_SET = "AnchorBIM_Result"
GEOMETRY_SET = "AnchorBIM_Geometry"

_LONGEST_TEXT = 2000
_STEEL_AREAS = ("A_se", "A_brg", "A_s", "A_h", "A_washer")


class Property(NamedTuple):
    """A text, a count, or a number with its dimension."""

    name: str
    value: str | int | float
    dimension: Dimension | None = None


_Candidate = tuple[str, str | int | float | None, Dimension | None]


def result_properties(result: ConnectionRecord, run_missing: Sequence[str] = ()) -> tuple[Property, ...]:
    """The verdict with its reason, and the worst case of each mode. `run_missing` is what the whole run lacks."""
    verdict: list[_Candidate] = [
        ("Status", result.status, None),
        ("Utilisation", result.utilisation, NUMBER),
        ("GoverningMode", result.governing_mode, None),
        ("GoverningLoadCase", result.governing_case, None),
        ("Method", result.connection.method, None),
        ("MethodTitle", result.method_title, None),
        ("Connection", result.name, None),
        ("ConnectionId", result.id, None),
        ("Reason", _paragraph([*_overloads(result), *result.failures, *result.missing]), None),
        ("Suggestion", result.suggestion, None),
        ("ModelDifferences", _paragraph(sentences(with_effect(result.notes, "differs"), "calculation")), None),
        (
            "Assumptions",
            _paragraph(sentences(note for note in remarks(result.notes) if note.effect != "differs")),
            None,
        ),
        ("ModelWarnings", _paragraph(run_missing), None),
    ]
    return _known([*verdict, *_modes(result)])


def area_properties(result: ConnectionRecord) -> tuple[Property, ...]:
    """The projected areas that the check used."""
    return _known(_projected_areas(result))


def length_properties(result: ConnectionRecord, anchors: Sequence[int] | None = None) -> tuple[Property, ...]:
    """The lengths that the check used. The edge distance is the least of those `anchors`, or of all."""
    found = result.found.anchors if result.found else ()
    own = found if anchors is None else [found[index] for index in anchors]
    edges: Sequence[float | None] = result.edge_distances
    if anchors is not None:
        edges = [edges[index] for index in anchors] if len(edges) == len(found) else ()
    anchor, concrete = result.connection.anchor, result.connection.concrete
    lengths = {
        "Diameter": anchor.diameter or _least(each.diameter for each in own),
        "Embedment": anchor.h_ef or _least(each.h_ef for each in own),
        "EmbeddedLength": _least(each.embedded_length for each in own),
        "EdgeDistance": _least(edges) or _least(each.edge_distance for each in own),
        "Spacing": result.spacing,
        "Thickness": concrete.thickness or _least(each.thickness for each in own),
    }
    return _known((name, value, LENGTH) for name, value in lengths.items())


def _overloads(result: ConnectionRecord) -> Iterator[str]:
    for worst in result.worst:
        check = worst.check
        if not check.ok:
            used = f"utilisation {check.utilisation:.3f}" if math.isfinite(check.utilisation) else "no capacity"
            where = ", ".join(part for part in (check.detail, check.clause) if part)
            yield f"{check.mode}: {used} in load case {worst.case_name}" + (f" ({where})" if where else "")


def _modes(result: ConnectionRecord) -> Iterator[_Candidate]:
    for worst in result.worst:
        check, mode = worst.check, _title(worst.check.mode)
        yield f"{mode}Demand", check.demand, check.dimension
        yield f"{mode}Capacity", check.capacity, check.dimension
        yield f"{mode}Utilisation", check.utilisation, NUMBER
        yield f"{mode}LoadCase", worst.case_name, None


def _projected_areas(result: ConnectionRecord) -> Iterator[_Candidate]:
    """Each area by its symbol, with the mode's name in front where the symbol belongs to another mode."""
    taken = set()
    for check in sorted((worst.check for worst in result.worst if worst.check.region), key=lambda check: check.mode):
        # A mode in shear that rests on a cone borrows the area of a mode in tension.
        borrows = MODES[check.mode].direction == "shear" and check.region is not None and check.region.kind == "cone"
        for symbol, value in check.values.items():
            if symbol.startswith("A_") and symbol.isidentifier() and not _is_steel_area(symbol):
                name = f"{_title(check.mode)}_{symbol}" if borrows or symbol in taken else symbol
                taken.add(name)
                yield name, value, AREA


def _is_steel_area(symbol: str) -> bool:
    return "_".join(symbol.split("_")[:2]) in _STEEL_AREAS


def _known(candidates: Iterable[_Candidate]) -> tuple[Property, ...]:
    """The candidates that have a value; the first of each name."""
    known: dict[str, Property] = {}
    for name, value, dimension in candidates:
        if value is not None and (value != "" if isinstance(value, str) else math.isfinite(value)):
            known.setdefault(name, Property(name, value, dimension))
    return tuple(known.values())


def _least(values: Iterable[float | None]) -> float | None:
    return min((value for value in values if value is not None), default=None)


def _title(mode: str) -> str:
    return mode.title().replace("_", "")


def _paragraph(lines: Iterable[str]) -> str:
    text = " ".join(line.rstrip(".") + "." for line in lines)
    return text if len(text) <= _LONGEST_TEXT else text[:_LONGEST_TEXT] + "... (see the report for the rest)"
