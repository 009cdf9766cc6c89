"""A script that runs anchor-bim in a process of its own, so that Blender never waits for it or crashes with it.

It reads requests and writes answers, as a line of JSON each. It keeps the last result, to write files from.
"""

import json
import os
import sys
from collections.abc import Callable
from pathlib import Path
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from anchor_bim import ConnectionResult, ModelResult
    from anchor_bim.outputs.colours import Colour
    from anchor_bim.outputs.solids.connection import DisplaySolid
    from anchor_bim.unresolved import Item, Unresolved

Message = dict[str, Any]

_COVER = 2.0
"""The mm by which plates and anchors are enlarged, to cover those of a model that is open."""
_MOST_BENT = 100
"""The most plates to show bent, since each takes a thousand triangles."""


class Worker:
    """The state of the worker: the last run, from which it answers requests to write."""

    def __init__(self, send: Callable[[Message], None]) -> None:
        self._send = send
        self._run: ModelResult

    def answer(self, request: Message) -> Message:
        """The answer to a request: its result under `done`, a message under `error`, or an `absent` library."""
        try:
            import anchor_bim

            try:
                return {"done": self._check(**request["check"]) if "check" in request else self._write(**request)}
            except anchor_bim.AnchorBimError as error:
                return {"error": str(error)}
        except ModuleNotFoundError as error:
            return {"absent": error.name}
        except Exception as error:
            return {"error": f"anchor-bim stopped on something unexpected ({type(error).__name__}: {error})."}

    def _check(self, models: list[str], project: str, loads: str) -> Message:
        import anchor_bim
        from anchor_bim.outputs.solids.bent_plate import most_bent
        from anchor_bim.outputs.unresolved import run_remarks

        run = self._run = anchor_bim.check_model(
            models, project=project or None, loads=loads or None, progress=self._progress
        )
        connections: list[Message] = []
        bent = most_bent(run.connections, _MOST_BENT)
        for result in run.worst_first():
            self._progress("Drawing", len(connections), len(run.connections))
            connections.append(_connection(result, bent.get(result.id)))
        return {
            "status": run.status,
            "notes": [*run.missing, *run_remarks(run)],
            "mm_per_unit": run.models[0].mm_per_unit,
            "connections": connections,
            "unresolved": [
                _unresolved(kind, item, f"unresolved/{group}/{number}", run)
                for group, kind in enumerate(run.unresolved)
                for number, item in enumerate(kind.items)
            ],
        }

    def _write(self, output: str, path: str) -> Message:
        self._progress("Writing", 0, 1)
        written = getattr(self._run, f"write_{output}")(path or None) or [Path(path)]
        return {"written": [str(each) for each in written]}

    def _progress(self, stage: str, done: int, total: int) -> None:
        self._send({"stage": stage, "share": done / max(total, 1)})


def _connection(result: "ConnectionResult", bent_in: int | None) -> Message:
    from anchor_bim.checks.data.notes import with_effect
    from anchor_bim.checks.data.wording import sentences
    from anchor_bim.outputs.colours import CONCRETE
    from anchor_bim.outputs.number_format import display_unit
    from anchor_bim.outputs.solids.bent_plate import bent_plate

    checks = []
    for worst in result.worst:
        check = worst.check
        size, label = display_unit(check.dimension, result.connection.units)
        values = f"{check.demand / size:,.2f} / {check.capacity / size:,.2f} {label}".rstrip()
        detail = ", ".join(filter(None, (values, worst.case_name, check.clause)))
        checks.append({"name": check.mode, "ok": check.ok, "utilisation": f"{check.utilisation:.3f}", "detail": detail})
    solids = [(solid, CONCRETE if solid.kind == "concrete" else result.colour) for solid in result.solids(_COVER)]
    if bent_in is not None:
        solids += bent_plate(result, bent_in, _COVER)
    return {
        "id": result.id,
        "name": result.name,
        "status": result.status,
        "utilisation": "" if result.utilisation is None else f"{result.utilisation:.3f}",
        "method": result.method_title,
        "reasons": "\n".join(sentences(with_effect(result.notes, "fails", "blocks", "differs"))),
        "assumptions": "\n".join(result.assumptions),
        "plate": result.plate.label if result.plate else "",
        "checks": checks,
        "solids": [_solid(*each) for each in solids],
    }


def _unresolved(kind: "Unresolved", item: "Item", name: str, run: "ModelResult") -> Message:
    """An unresolved item in the form of a connection, so that it is listed and drawn like one."""
    from anchor_bim.outputs.colours import INCOMPLETE
    from anchor_bim.outputs.solids.markers import marker_of
    from anchor_bim.outputs.unresolved import position_text

    place = f", at {position_text(item.position, run.units)}" if item.position else ""
    return {
        "id": name,
        "name": kind.title,
        "status": "unresolved",
        "reasons": f"It may be a fixing: {kind.reason}.\n{kind.remedy}\nIt is {item.elements[0].guid}{place}.",
        "checks": [],
        "solids": [_solid(marker, INCOMPLETE)] if (marker := marker_of(item)) else [],
    }


def _solid(solid: "DisplaySolid", colour: "Colour") -> Message:
    return {
        "kind": solid.kind,
        "look": [*colour, solid.opacity],
        "vertices": solid.vertices.round(2).tolist(),
        "faces": solid.triangles.tolist(),
    }


def main() -> None:
    """The script ends when Blender closes the input."""
    with os.fdopen(os.dup(1), "w") as answers:
        os.dup2(2, 1)  # what a library prints must not get among the answers

        def send(message: Message) -> None:
            print(json.dumps(message), file=answers, flush=True)

        worker = Worker(send)
        for line in sys.stdin:
            send(worker.answer(json.loads(line)))


if __name__ == "__main__":
    main()
