"""The working state of one connection's check: what a method reads, and where it leaves its findings."""

import math
from collections.abc import Callable, Collection, Hashable, Iterable, Sequence
from dataclasses import replace
from functools import cache, cached_property
from operator import attrgetter
from typing import TypeVar

import numpy as np

from anchor_bim.checks.data.connection import all_keys
from anchor_bim.checks.data.loads import Cases
from anchor_bim.checks.data.notes import Note, status_of
from anchor_bim.checks.data.plate_results import PlateShape, PlateSummary
from anchor_bim.checks.data.results import ROUNDING, Limit, Step
from anchor_bim.checks.data.units import LENGTH, NUMBER, Dimension, quantity_text
from anchor_bim.checks.engine.batch import Batch
from anchor_bim.checks.engine.method import Method
from anchor_bim.checks.engine.terms import Term, given
from anchor_bim.checks.engine.watch import Watch
from anchor_bim.checks.mechanics.anchor_forces import Forces, anchor_forces
from anchor_bim.checks.mechanics.rigid_plate import Equilibrium
from anchor_bim.geometry.arrays import Floats, Point
from anchor_bim.geometry.plan.boundary import cross
from anchor_bim.geometry.plan.edges import horizon_of
from anchor_bim.geometry.plan.face import spacings
from anchor_bim.geometry.plan.layout import Layout, layout_of

Context = TypeVar("Context")


class Missing(Exception):
    """A mode cannot be computed. The note says why, and asks for the keys that would close the gap."""

    def __init__(self, note: Note) -> None:
        super().__init__(note.text)
        self.note = note


@cache
def not_given(dotted: str) -> Note:
    """The note on an input that is needed and unknown."""
    if dotted in ("anchor.f_ya", "anchor.f_uta"):
        remedy = "Set `steel` under [anchor], or `f_ya` and `f_uta`."
        asks = ("anchor.steel", "anchor.f_ya", "anchor.f_uta")
        return Note("input.missing", "blocks", "The steel grade is unknown.", remedy, asks)
    if dotted == "concrete.outline":
        text = "There is no host concrete, so no concrete mode was checked."
        return Note("input.no_concrete", "blocks", text, asks=(dotted,))
    key, (table, name) = all_keys()[dotted], dotted.split(".")
    remedy = f"Set `{name}` under [{table}]: {key.meaning}."
    return Note("input.missing", "blocks", f"The {key.label} is unknown.", remedy, (dotted,), about=(dotted,))


class Job:
    """One connection under one method."""

    def __init__(self, watch: Watch, method: Method, cases: Cases) -> None:
        connection = watch.connection
        self.connection, self.method, self.cases = connection, method, cases
        self.inputs = watch.original
        """The same connection. Reading a key here does not count as using it."""
        self.unread = watch.unread
        """The watched keys that no check has read so far."""
        self.known = watch.known
        self.anchor, self.concrete, self.plate = connection.anchor, connection.concrete, connection.plate
        self.positions: Floats = np.array(self.anchor.positions, dtype=float)
        self.everyone = tuple(range(len(self.positions)))
        self.batches: list[Batch] = []
        self.limits: dict[Limit, None] = {}
        self.notes: dict[Note, None] = {}
        """In the order found, each once."""
        self.without_bound: set[str] = set()
        """The unknown keys for which a method has given up its bound on the safe side."""
        self.rigid: dict[bytes, Forces] = {}
        """The forces of the rigid plate, by the actions. The run with a flexible plate shares them."""
        self.in_shear: dict[Hashable, list[Batch]] = {}
        """Checks that the axial forces have no part in. That run shares them too."""
        self.bend: Callable[[Floats, Equilibrium], Equilibrium] | None = None
        """In the run with a flexible plate: its forces under these actions, given those of the rigid one."""
        self.flexible: tuple[Forces, Callable[[int], PlateShape]] | None = None
        """The forces of that run, and the plate's shape in a case."""
        self.load_steps: tuple[Step, ...] = ()
        self.plate_summary: PlateSummary | None = None
        self.in_member: Cases | None = None
        """The cases as the member delivers them, where a shear lug has added its couple to `cases`."""

    def need(self, dotted: str) -> float:
        """A number that the mode cannot do without."""
        if (value := attrgetter(dotted)(self.connection)) is None:
            raise Missing(not_given(dotted))
        return float(value)

    def input(self, dotted: str, symbol: str = "") -> Term:
        """That number as a step, with its meaning."""
        key = all_keys()[dotted]
        dimension = key.kind if isinstance(key.kind, Dimension) else NUMBER
        return given(
            symbol or dotted.partition(".")[2],
            self.need(dotted),
            dimension,
            key.meaning.partition(",")[0],
        )

    @property
    def anchor_type(self) -> str:
        """The kind of anchor."""
        if self.anchor.type is None:
            asks = ("anchor.type", "anchor.product")
            raise Missing(Note("input.missing", "blocks", "The anchor type is unknown.", asks=asks))
        return self.anchor.type

    @cached_property
    def layout(self) -> Layout:
        """The anchors on the face, with those of neighbouring connections."""
        if (face := self.concrete.face) is None:
            raise Missing(not_given("concrete.outline"))
        d, h_ef = self.anchor.diameter or 1.0, self.anchor.h_ef or 1.0
        rivals = tuple(
            (*other.position, max(1.0, (other.diameter or d) / d, (other.h_ef or h_ef) / h_ef))
            for other in self.connection.neighbours
        )
        return layout_of(face, self.anchor.positions, rivals)

    @cached_property
    def spacing(self) -> float | None:
        """The least distance between two anchors, those of neighbouring connections included."""
        others = np.array([other.position for other in self.connection.neighbours]).reshape(-1, 2)
        least = float(spacings(np.concatenate([self.positions, others]))[: len(self.positions)].min())
        return least if math.isfinite(least) else None

    @property
    def horizon(self) -> float:
        """The distance beyond which an edge hardly matters in shear."""
        return horizon_of(self.need("anchor.h_ef"), self.need("anchor.diameter"))

    @property
    def stiffness(self) -> float:
        """E A of one anchor. Where its area is unknown the gross area serves, as stiffer anchors take more tension."""
        gross = math.pi / 4 * (self.anchor.diameter or 100.0) ** 2
        return self.method.steel_modulus * (self.anchor.A_se or gross)

    @cached_property
    def forces(self) -> Forces:
        """The anchor forces in every case."""
        return self.forces_under(self.cases.actions)

    def forces_under(self, actions: Floats) -> Forces:
        """The anchor forces under other actions, on the same plate."""
        if (forces := self.rigid.get(key := actions.tobytes())) is None:
            forces = self.rigid[key] = anchor_forces(self.connection, actions, self.stiffness)
        return replace(forces, plate=self.bend(actions, forces.plate)) if self.bend else forces

    def take_flexible(self, other: "Job", shape: Callable[[int], PlateShape]) -> None:
        """Add what the same method found with the flexible plate."""
        self.flexible = other.forces, shape
        for batch in other.batches:
            batch.flexible, batch.detail = True, "; ".join(filter(None, (batch.detail, "flexible plate")))
        self.batches += other.batches
        self.limits |= other.limits
        self.notes |= other.notes

    def relieve(self, shear: Floats, point: Point) -> None:
        """Take this Vx and Vy of each case off the anchors, because something else carries it at this point."""
        actions = self.cases.actions.copy()
        actions[:, 1:3] -= shear
        actions[:, 5] -= cross(np.array(point), shear)
        self.forces = self.forces_under(actions)

    def change_cases(self, cases: Cases) -> None:
        """Check these cases instead. For a method to call before its modes."""
        self.cases = cases
        vars(self).pop("forces", None)

    def run(self, context: Context, *modes: Callable[[Context], Iterable[Batch] | None]) -> None:
        """Run each mode. One that lacks data is recorded as missing and does not stop the others."""
        for mode in modes:
            try:
                for batch in mode(context) or ():
                    self.batches.append(batch)
            except Missing as reason:
                self.note(reason.note)

    def highest(self, modes: Collection[str]) -> Floats:
        """The highest utilisation of these modes in each case."""
        return self.highest_of([batch for batch in self.batches if batch.mode in modes])

    def highest_of(self, batches: Sequence[Batch]) -> Floats:
        """The highest utilisation of these checks in each case."""
        highest = np.zeros(len(self.cases))
        if batches:
            cases = np.concatenate([batch.cases for batch in batches])
            np.maximum.at(highest, cases, np.concatenate([batch.utilisation for batch in batches]))
        return highest

    def limit(self, mode: str, actual: float | None, required: float | None, clause: str) -> None:
        """Record a limit on a length, if both sides of it exist."""
        if actual is not None and required is not None:
            self.limits[Limit(mode, float(actual), float(required), LENGTH, self.method.clause(clause))] = None

    def note(self, *notes: Note) -> None:
        """Record findings. Their effects decide the verdict."""
        self.notes |= dict.fromkeys(notes)

    @property
    def utilisation(self) -> float:
        """The highest utilisation so far."""
        return max((batch.highest for batch in self.batches), default=0.0)

    @property
    def fails(self) -> bool:
        """Whether a check is overloaded or not a number, or a limit or a requirement is broken."""
        holds = all(batch.highest <= 1 + ROUNDING for batch in self.batches) and all(limit.ok for limit in self.limits)
        return status_of(self.notes, overloaded=not holds) == "fail"

    @property
    def is_blocked(self) -> bool:
        """Whether something found so far keeps the result from passing."""
        return any(note.effect == "blocks" for note in self.notes)

    def mark_unconfirmed(self, what: str) -> None:
        """Note that the result rests on an equation that no source confirmed."""
        text = f"Recalled [R], not checked against the standard's text: {what}."
        self.note(Note("method.recalled", "unconfirmed", text))

    def text(self, value: float, dimension: Dimension = LENGTH) -> str:
        """A value in the user's units."""
        return quantity_text(value, dimension, self.connection.units)
