"""A connection: anchors, concrete, plate, settings and loads, in N, mm and MPa."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import cache
from operator import attrgetter

from anchor_bim.checks.data.anchor import Anchor
from anchor_bim.checks.data.concrete import Concrete
from anchor_bim.checks.data.deck import Deck
from anchor_bim.checks.data.equipment import Equipment
from anchor_bim.checks.data.job_details import JobDetails
from anchor_bim.checks.data.keys import ACI, ACI_AND_EN, METHOD_NAMES, Key, key, keys_of
from anchor_bim.checks.data.loads import Load
from anchor_bim.checks.data.member import Member, Weld
from anchor_bim.checks.data.needs import ADHESIVE, Need, all_typed
from anchor_bim.checks.data.options.aci import Seismic
from anchor_bim.checks.data.options.asd import Allowable
from anchor_bim.checks.data.options.en1992 import Factors
from anchor_bim.checks.data.origin import Origin
from anchor_bim.checks.data.plate import Plate
from anchor_bim.checks.data.reinforcement import Reinforcement
from anchor_bim.checks.data.shear_lug import ShearLug
from anchor_bim.checks.data.units import NUMBER, Units
from anchor_bim.errors import InputError
from anchor_bim.geometry.arrays import Point

_WIND = Need(lambda c: any(load.type == "W" for load in c.loads), "no load is of type W", "Give the wind that type")


@dataclass(frozen=True)
class Neighbour:
    """An anchor of another connection in the same concrete."""

    position: Point
    diameter: float | None
    h_ef: float | None


@dataclass(frozen=True)
class Doubt:
    """An input that speaks against a convention. The key is asked for unless `value` passes too."""

    key: str
    value: object
    usual: str
    """The convention, as the end of a sentence such as "0.91 if": "the concrete is normalweight"."""
    other: str
    """The same for `value`."""
    evidence: str
    """A sentence on what speaks against it."""
    instead: tuple[str, ...] = ()
    """Other keys that settle it too."""


@dataclass(frozen=True)
class Connection:
    """Everything that a check needs. Build one with `anchor_bim.connection`, which converts and validates."""

    name: str = key("text", "name of the connection", "connection", label="name", unstated="convention")
    units: Units = key(
        ("us", "si"),
        "in, lb and psi, or mm, N and MPa: for bare numbers and for display",
        "si",
        label="units",
        unstated="convention",
    )
    method: str = key(METHOD_NAMES, "design method", "aci318-19", label="design method", unstated="convention")
    require_ductile: bool = key(
        "flag",
        "the embedment must be enough for the steel to fail first",
        False,
        label="ductile embedment required",
        unstated="convention",
    )
    interaction: str = key(
        ("trilinear", "5/3"),
        "rule for tension with shear",
        "trilinear",
        label="interaction rule",
        unstated="convention",
        methods=tuple(name for name in ACI if name != "aci318-25"),
        harmless=True,
    )
    inclined_shear: str = key(
        ("resultant", "ellipse"),
        "rule for shear at an angle to an edge",
        "resultant",
        label="rule for inclined shear",
        unstated="safe",
        methods=ACI,
        harmless=True,
    )
    wind_level: str | None = key(
        ("service", "strength"),
        "level of loads of type W; the method's own if not given",
        label="level of wind loads",
        unstated="convention",
        methods=(*ACI, "fdot", "asd"),
        need=_WIND,
        harmless=lambda c: c.wind_level == "strength" or all_typed(c),
    )
    exposure: str = key(
        ("static", "fatigue", "fire"),
        "anchor-bim does not check fatigue or fire",
        "static",
        label="exposure",
        unstated="convention",
    )
    sustained_share: float | None = key(
        NUMBER,
        "sustained part, from 0 to 1, of each load without a type or `N_sustained`; outside EN of live loads too",
        label="sustained part of the loads",
        sign="not_negative",
        most=1,
        methods=(*ACI_AND_EN, "fdot"),
        need=ADHESIVE,
        harmless=True,
        unstated="open",
    )
    concrete: Concrete = field(default_factory=Concrete)
    anchor: Anchor = field(default_factory=Anchor)
    allowable: Allowable = field(default_factory=Allowable)
    plate: Plate = field(default_factory=Plate)
    reinforcement: Reinforcement = field(default_factory=Reinforcement)
    shear_lug: ShearLug = field(default_factory=ShearLug)
    seismic: Seismic = field(default_factory=Seismic)
    factors: Factors = field(default_factory=Factors)
    loads: Sequence[Load] = ()
    neighbours: tuple[Neighbour, ...] = ()
    origins: Mapping[str, Origin] = field(default_factory=dict, compare=False)
    """By dotted key, such as `anchor.h_ef`. A key that is absent has its default."""
    member: Member = field(default_factory=Member)
    weld: Weld = field(default_factory=Weld)
    job: JobDetails = field(default_factory=JobDetails, compare=False)
    equipment: Equipment = field(default_factory=Equipment)
    doubts: tuple[Doubt, ...] = ()
    deck: Deck = field(default_factory=Deck)

    def require_anchors(self) -> None:
        """Refuse a connection without anchors."""
        if not self.anchor.positions:
            raise InputError(
                "not given; list the [x, y] of each anchor, such as [[0, 0]]", places=("anchor.positions",)
            )

    def states(self, *dotted: str) -> bool:
        """Whether any of these keys has a value from some source, and is not left at its default."""
        return any(name in self.origins or attrgetter(name)(self) != all_keys()[name].default for name in dotted)


TABLES: Mapping[str, type] = {
    "concrete": Concrete,
    "deck": Deck,
    "anchor": Anchor,
    "allowable": Allowable,
    "plate": Plate,
    "member": Member,
    "weld": Weld,
    "reinforcement": Reinforcement,
    "shear_lug": ShearLug,
    "seismic": Seismic,
    "equipment": Equipment,
    "factors": Factors,
}


@cache
def all_keys() -> Mapping[str, Key]:
    """Every key of a connection but its loads."""
    dotted = {f"{name}.{key}": spec for name, table in TABLES.items() for key, spec in keys_of(table).items()}
    return keys_of(Connection) | dotted
