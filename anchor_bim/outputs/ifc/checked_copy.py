"""Write the checked copy of a model: its own text, untouched, followed by our property sets."""

import os
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

from anchor_bim.files import checked_name, require_not_input, write_atomically
from anchor_bim.ifc.container import packed
from anchor_bim.ifc.step_syntax import end_of_data
from anchor_bim.measured import Element, FoundConnection
from anchor_bim.outputs.ifc.earlier_results import without_results
from anchor_bim.outputs.ifc.entity_lines import Additions
from anchor_bim.outputs.ifc.result_sets import (
    GEOMETRY_SET,
    RESULT_SET,
    Property,
    area_properties,
    length_properties,
    result_properties,
)
from anchor_bim.outputs.unresolved import open_points
from anchor_bim.results import ConnectionRecord, FilePath, RunRecord


@dataclass
class _Carrier:
    """An element, and its part in the worst connection that it belongs to."""

    element: Element
    anchors: tuple[int, ...] | None
    """Indices of the anchors that it models; None for the plate."""
    connections: int = 1


def write_checked(run: RunRecord, file: int, path: Path) -> None:
    """Write `run.models[file]` to `path` with the results on its plates and anchors, in place of any earlier ones."""
    path = Path(path)
    require_not_input(path, [*(model.path for model in run.models), *(given.path for given in run.inputs)])
    model = run.models[file]
    content, removed = without_results(model)
    additions = Additions(model, removed)
    for result, carriers in _carriers(run, file):
        for name, properties, elements in _sets(result, carriers, run):
            seed = f"{result.id}/{elements[0].guid}"
            additions.add_set(name, properties, [element.step_id for element in elements], seed)
    write_atomically(path, packed(_appended(content, additions.lines), path))


def _carriers(run: RunRecord, file: int) -> Iterator[tuple[ConnectionRecord, list[_Carrier]]]:
    """Each connection with the elements of that file that show its result."""
    by_id: dict[int, _Carrier] = {}
    shown = []
    for result in run.worst_first():
        own = []
        for carrier in _parts(result.found, file) if result.found else ():
            if (first := by_id.setdefault(carrier.element.step_id, carrier)) is carrier:
                own.append(carrier)
            else:
                first.connections += 1
        shown.append((result, own))
    return ((result, own) for result, own in shown if own)


def _parts(found: FoundConnection, file: int) -> list[_Carrier]:
    parts = {found.plate.step_id: _Carrier(found.plate, None)} if found.plate and found.plate.file == file else {}
    for index, anchor in enumerate(found.anchors):
        for element in (anchor.element, *anchor.pieces):
            if element.file == file:
                part = parts.setdefault(element.step_id, _Carrier(element, ()))
                if part.anchors is not None:
                    part.anchors += (index,)
    return list(parts.values())


def _sets(
    result: ConnectionRecord, carriers: list[_Carrier], run: RunRecord
) -> Iterator[tuple[str, tuple[Property, ...], list[Element]]]:
    """The distinct property sets of one connection, each with the elements that share it."""
    verdict = result_properties(result, open_points(run))
    areas = area_properties(result)
    sets: defaultdict[tuple[str, tuple[Property, ...]], list[Element]] = defaultdict(list)
    for carrier in carriers:
        count = (Property("WorstOfConnections", carrier.connections),) if carrier.connections > 1 else ()
        sets[RESULT_SET, count].append(carrier.element)
        sets[GEOMETRY_SET, length_properties(result, carrier.anchors)].append(carrier.element)
    for (name, own), elements in sets.items():
        if properties := verdict + own if name == RESULT_SET else own + areas:
            yield name, properties, elements


def _appended(content: bytes, lines: list[str]) -> Iterator[bytes]:
    """The file with the lines added, in pieces so that a large model is not held twice."""
    end = end_of_data(content) or len(content)
    line_end = "\r\n" if content.find(b"\r\n", 0, 4096) >= 0 else "\n"
    yield from (content[start : min(start + 2**20, end)] for start in range(0, end, 2**20))
    yield from ((line + line_end).encode("ascii") for line in lines)
    yield content[end:]


def holders_of(run: RunRecord) -> list[int]:
    """The numbers of the models that hold an anchor or a plate; that of the first if none does."""
    found = [result.found for result in run.connections if result.found]
    parts = [part for one in found for part in (one.plate, *(anchor.element for anchor in one.anchors)) if part]
    return sorted({part.file for part in parts}) or [0]


def write_copies(run: RunRecord, output: FilePath | None) -> list[Path]:
    """Copy each model that holds a part of a connection."""
    holders = holders_of(run)
    is_folder = output is not None and (
        len(holders) > 1 or Path(output).is_dir() or os.fspath(output).endswith(("/", "\\"))
    )
    paths: list[Path] = []
    for file in holders:
        source = run.models[file].path
        path = checked_name(source)
        if output is not None:
            path = Path(output, path.name) if is_folder else Path(output)
        if any(str(path).lower() == str(other).lower() for other in paths):
            path = path.with_name(f"{source.stem}-{file + 1}.checked.ifc")
        require_not_input(path, (given.path for given in run.inputs))
        paths.append(path)
    for file, path in zip(holders, paths, strict=True):
        write_checked(run, file, path)
    return paths
