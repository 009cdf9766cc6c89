"""The result tree: connection, load case, check, step. Every output is a view of it. Values are in N, mm and MPa."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Literal, NamedTuple, Self

from anchor_bim.checks.data.connection import Connection
from anchor_bim.checks.data.loads import Load
from anchor_bim.checks.data.modes import LIMITS
from anchor_bim.checks.data.notes import Note, distinct, remarks, status_of, with_effect
from anchor_bim.checks.data.notes import Status as Status
from anchor_bim.checks.data.plate_results import PlateShape, PlateSummary
from anchor_bim.checks.data.units import Dimension, Units, number_text
from anchor_bim.checks.data.wording import sentences
from anchor_bim.geometry.arrays import Point
from anchor_bim.geometry.plan.face import Face

ROUNDING = 1e-9
"""A ratio this close to its limit is at the limit, so that a verdict does not depend on the unit system."""


class Operand(NamedTuple):
    """A value in a formula. A constant with a dimension, such as 1100 psi, has no symbol."""

    symbol: str
    value: float
    dimension: Dimension


@dataclass(frozen=True)
class Step:
    """One line of a hand calculation. An input or a measured length has no formula, and `note` says what it is."""

    symbol: str
    value: float
    dimension: Dimension
    clause: str = ""
    note: str = ""
    template: str = ""
    """A Python expression with `{0}`, `{1}`... for the operands. It may call sqrt, min, max and abs, and use pi."""
    operands: tuple[Operand, ...] = ()

    @property
    def unit(self) -> str:
        """The unit of `value`."""
        return self.dimension.label("si")

    @property
    def formula(self) -> str:
        """The formula in symbols, for N, mm and MPa."""
        return self.in_symbols("si")

    def in_symbols(self, units: Units) -> str:
        """The formula in symbols, with its constants in the base units of the system."""
        return self.template.format(*(item.symbol or _number(item, units) for item in self.operands))

    def in_numbers(self, units: Units) -> str:
        """The formula with the numbers put in. It evaluates to the value in the base units of the system."""
        return self.template.format(*(_number(item, units) for item in self.operands))


def _number(operand: Operand, units: Units) -> str:
    text = number_text(operand.value / operand.dimension.size(units))
    return f"({text})" if operand.value < 0 else text


@dataclass(frozen=True)
class Region:
    """The concrete that a check counts on, in connection axes, for drawing."""

    kind: Literal["cone", "edge"]
    """A body that tapers from `plan` at the surface to the anchors' ends, or one that breaks out of a side face."""
    plan: Face
    """The projected area of a cone; the wedges of an edge failure seen from above."""
    depth: float
    """The depth of the cone's tips, or of the projected area on the side face."""
    reach: float
    """Half the side of each anchor's square, or the edge distance that the wedges run over."""
    direction: Point
    """One axis of the squares, or the direction from the anchors to the edge."""


@dataclass(frozen=True)
class Check:
    """One failure mode, for one anchor, group, edge or row, in one load case."""

    mode: str
    demand: float
    capacity: float
    """The design or allowable strength, with every factor applied."""
    utilisation: float
    dimension: Dimension
    """The dimension of demand and capacity."""
    clause: str
    detail: str
    """Which edge, row or rule this is, in words."""
    anchors: tuple[int, ...]
    """Indices of the anchors that it covers."""
    region: Region | None
    values: Mapping[str, float]
    """The value of each step, by symbol."""
    explain: Callable[[], tuple[Step, ...]] = field(repr=False, compare=False)
    boundary: str = ""
    """Shared by the checks toward one boundary of the concrete; empty for a check that has no direction."""
    rectangle: Face | None = None
    """The rectangular member that it was calculated on in place of the real one, if any."""

    @cached_property
    def steps(self) -> tuple[Step, ...]:
        """The calculation in reading order: the capacity, then the demand."""
        return self.explain()

    @property
    def ok(self) -> bool:
        """Whether the demand is within the capacity."""
        return self.utilisation <= 1 + ROUNDING


@dataclass(frozen=True)
class AnchorForce:
    """Forces on one anchor. Tension is negative on a stand-off in compression, and None when nothing balances."""

    tension: float | None
    shear: float | None
    shear_x: float | None
    shear_y: float | None
    tension_rigid: float | None = None
    """The tension under a rigid plate, where `tension` is that under the flexible one."""


@dataclass(frozen=True)
class Bearing:
    """Where the rigid plate presses on the concrete."""

    force: float
    centre: Point
    peak_stress: float
    zone: Face


@dataclass(frozen=True)
class CaseResult:
    """One load case, as it was checked: after combination and any overstrength factor."""

    name: str
    load: Load
    anchor_forces: tuple[AnchorForce, ...]
    checks: tuple[Check, ...]
    bearing: Bearing | None
    failure: str
    """Why nothing can balance this load; empty when it is balanced."""
    analyse: Callable[[], PlateShape] | None = field(default=None, repr=False, compare=False)

    @cached_property
    def plate(self) -> PlateShape | None:
        """The moments, deflections and pressures of a plate that was analysed."""
        return self.analyse() if self.analyse else None

    @property
    def governing(self) -> Check | None:
        """The check with the highest utilisation."""
        return max(self.checks, key=lambda check: check.utilisation, default=None)


@dataclass(frozen=True)
class Limit:
    """A least or greatest spacing, edge distance, thickness or embedment."""

    mode: str
    """Such as `min_spacing` or `max_embedment`."""
    actual: float
    required: float
    dimension: Dimension
    clause: str

    @property
    def is_maximum(self) -> bool:
        """Whether `required` is the most that is allowed, and not the least."""
        return LIMITS[self.mode].is_maximum

    @property
    def quantity(self) -> str:
        """What is limited, such as "edge distance"."""
        return LIMITS[self.mode].quantity

    @property
    def ok(self) -> bool:
        """Whether the limit holds."""
        low, high = (self.actual, self.required) if self.is_maximum else (self.required, self.actual)
        return low <= high * (1 + 1e-4)


@dataclass(frozen=True)
class Worst:
    """The highest utilisation of one mode."""

    case: int
    """Index into `Result.cases`."""
    case_name: str
    check: Check


class ProductOption(NamedTuple):
    """A product that passes, at its least size."""

    id: str
    name: str
    diameter: float
    h_ef: float
    utilisation: float
    confirmed: bool


@dataclass(frozen=True)
class Design:
    """What sizing found. What it could not find is None, and `message` says what prevents it."""

    diameter: float | None
    """The diameter that the embedment was found for: the given one, else the least stock size that works."""
    h_ef: float | None
    """The least embedment in round figures that passes."""
    required_diameter: float | None
    """The diameter at which the steel is fully used."""
    stock_diameter: float | None
    """The next stock size."""
    required_h_ef: float | None
    """The least embedment that passes every mode and limit."""
    message: str
    plate_thickness: float | None = None
    """The given one if it can pass, else the least stock thickness that does."""
    required_plate_thickness: float | None = None
    """The least stock thickness that is strong enough in bending and bearing."""
    products: tuple[ProductOption, ...] = ()
    """Each product that works, the chosen one first, where sizing chose among products."""


@dataclass(frozen=True)
class Result:
    """The verdict on one connection and everything that it rests on."""

    connection: Connection
    """The input, with what the product and the steel grade supplied."""
    method_title: str
    formula_units: Units
    """The system to print formulas in: the connection's, unless the method's equations are written for SI alone."""
    cases: Sequence[CaseResult]
    """The load cases. Each is built when it is read."""
    worst: tuple[Worst, ...]
    """For each mode, the highest utilisation first."""
    limits: tuple[Limit, ...]
    edge_distances: tuple[float | None, ...]
    """The distance of each anchor from its nearest edge."""
    spacing: float | None
    """The least distance between two anchors."""
    notes: tuple[Note, ...]
    """Everything that was found beside the checks. With them it decides the verdict."""
    design: Design | None = None
    plate: PlateSummary | None = field(default=None, kw_only=True)
    """Whether the plate was analysed, and what that found; None where nothing was checked."""
    unread: frozenset[str] = field(default=frozenset(), kw_only=True)
    """The keys that the user or the product gave, and that no check read."""
    load_steps: tuple[Step, ...] = field(default=(), kw_only=True)
    """The derivation of the earthquake forces on equipment."""

    @property
    def name(self) -> str:
        """The connection's name."""
        return self.connection.name

    @property
    def overloaded(self) -> bool:
        """Whether some demand exceeds its capacity."""
        return bool(self.worst) and not self.worst[0].check.ok

    @property
    def status(self) -> Status:
        """The verdict: `fail` beats `incomplete`, which beats `pass`."""
        return status_of(self.notes, overloaded=self.overloaded)

    @property
    def failures(self) -> tuple[str, ...]:
        """Broken limits and loads that nothing balances, as sentences."""
        return sentences(with_effect(self.notes, "fails"))

    @property
    def missing(self) -> tuple[str, ...]:
        """What is missing or out of scope, as sentences with their remedies."""
        return sentences(with_effect(self.notes, "blocks"))

    @property
    def assumptions(self) -> tuple[str, ...]:
        """The notes that leave the verdict as it is, as sentences."""
        return sentences(remarks(self.notes))

    def noting(self, *notes: Note) -> Self:
        """The same result with these notes added."""
        return replace(self, notes=distinct(self.notes, notes))

    @property
    def utilisation(self) -> float | None:
        """The highest utilisation of any check; 0 if every load is nil, None if nothing could be checked."""
        if self.worst:
            return self.worst[0].check.utilisation
        return 0.0 if self.status == "pass" else None

    @property
    def governing_mode(self) -> str | None:
        """The mode of that check. Where something else fails: a limit's mode, `equilibrium` or `requirement`."""
        if not self.overloaded and (failures := with_effect(self.notes, "fails")):
            return next(iter(failures[0].subjects), "requirement")
        return self.worst[0].check.mode if self.worst else None

    @property
    def missing_keys(self) -> tuple[str, ...]:
        """The dotted keys that `missing` is about, such as `concrete.strength`."""
        return tuple({key: None for note in with_effect(self.notes, "blocks") for key in note.asks})

    @property
    def governing_case(self) -> str | None:
        """The name of the load case with the highest utilisation."""
        return self.worst[0].case_name if self.worst else None

    @property
    def messages(self) -> tuple[str, ...]:
        """What sizing found, failures, what is missing, then assumptions."""
        return ((self.design.message,) if self.design else ()) + self.failures + self.missing + self.assumptions

    def __repr__(self) -> str:
        used = "" if self.utilisation is None else f", utilisation {self.utilisation:.3f} in {self.governing_mode}"
        return f"<Result {self.name!r}: {self.status}{used}>"
