"""The keys of a unit of equipment, whose earthquake loads are derived from its weight."""

from dataclasses import dataclass
from functools import partial
from typing import Any, NamedTuple

from anchor_bim.checks.data.keys import ACI, EN, key
from anchor_bim.checks.data.needs import Need
from anchor_bim.checks.data.units import FORCE, LENGTH, NUMBER
from anchor_bim.geometry.arrays import Point3


class Component(NamedTuple):
    """The tabulated coefficients of one kind of component; None where no source confirmed the row."""

    asce_7_16: tuple[float, float] | None
    """a_p and R_p."""
    asce_7_22: tuple[float, float, float] | None
    """C_AR at grade and above it, and R_po."""
    en: tuple[float, float] | None
    """A_a and q_a."""
    is_isolated: bool = False


COMPONENTS = {
    "air_side_hvac": Component((2.5, 6), None, (1.5, 2)),
    "wet_side_hvac": Component((1, 2.5), (1, 1, 1.5), (1.5, 2)),
    "boiler_or_vessel": Component((1, 2.5), (1, 1, 1.5), (3, 1)),
    "pump_or_compressor": Component((1, 2.5), None, (1.5, 2)),
    "generator_or_transformer": Component((1, 2.5), (1, 1, 1.5), (1.5, 2)),
    "switchgear": Component((2.5, 6), None, (1.5, 2)),
    "on_neoprene": Component((2.5, 2.5), (1.8, 2.2, 1.3), None, is_isolated=True),
    "on_springs": Component((2.5, 2), (1.8, 2.2, 1.3), None, is_isolated=True),
}

EQUIPMENT = Need(
    lambda connection: connection.equipment.is_present,
    "the connection holds no equipment",
    "Give `weight` under [equipment]",
)


def _may_go_unused(connection: Any) -> bool:
    """Whether an unused key hides no load, since the unit is checked without it."""
    return bool(connection.equipment.is_present)


_key = partial(key, need=EQUIPMENT, harmless=_may_go_unused)
_by_asce = partial(_key, methods=(*ACI, "fdot", "asd"))
_by_en = partial(_key, NUMBER, methods=EN, least=1, unstated="safe")


@dataclass(frozen=True)
class Equipment:
    """A unit that the anchors hold: on legs at the anchors, or on a base where there is a plate."""

    weight: float | None = key(FORCE, "operating weight, unfactored", label="weight of the unit")
    centre: Point3 | None = key(
        "position",
        "centre of mass as [x, y, z] in the connection's axes, z from the concrete",
        label="centre of mass",
        need=EQUIPMENT,
        harmless=_may_go_unused,
        unstated="open",
    )
    mounting: str = _key(
        ("floor", "wall", "ceiling"),
        "the surface that holds it; on a wall y points up",
        "floor",
        label="mounting",
        unstated="convention",
    )
    elevation: float | None = _key(
        LENGTH, "height of the anchors above the base of the building", label="elevation", sign="any"
    )
    base_level: float | None = _key(
        LENGTH,
        "in a model, the z of the base of the building, from which elevations are measured",
        label="level of the building's base",
        sign="any",
        unstated="safe",
    )
    I_p: float | None = _key(
        NUMBER, "importance factor of the component, gamma_a under EN", label="importance factor", least=1, most=3
    )
    component: str | None = _key(
        tuple(COMPONENTS), "kind of component, whose tabulated coefficients then apply", label="kind of component"
    )
    a_p: float | None = _by_asce(
        NUMBER, "amplification factor of ASCE 7-16", label="amplification factor a_p", least=1, most=5
    )
    R_p: float | None = _by_asce(NUMBER, "response factor of ASCE 7-16", label="response factor R_p", least=1, most=12)
    C_AR: float | None = _by_asce(
        NUMBER, "resonance ductility factor of ASCE 7-22", label="resonance factor C_AR", least=1, most=5
    )
    R_po: float | None = _by_asce(NUMBER, "strength factor of ASCE 7-22", label="strength factor R_po", least=1, most=5)
    loose_snubbers: bool | None = _by_asce(
        "flag",
        "it is isolated, with more than 1/4 in. to its snubbers, which doubles the force",
        label="loose snubbers",
        unstated="convention",
    )
    A_a: float | None = _by_en("amplification factor; 3 if not given", label="amplification factor A_a", most=5)
    q_a: float | None = _by_en("behaviour factor; 1 if not given", label="behaviour factor q_a", most=2)
    period: float | None = _key(
        NUMBER, "period of the unit, in seconds", label="period of the unit", methods=EN, unstated="safe"
    )
    box: tuple[Point3, Point3] | None = None
    """The least and the greatest corner of the box round its solid in a model."""
    up: Point3 | None = None
    """The model's vertical in the connection's axes. It stands in for a mounting that is not stated."""
    centre_anywhere: bool = False
    """Whether an unknown centre of mass is tried at the corners of the box as well as in its middle."""

    @property
    def is_present(self) -> bool:
        """Whether the connection holds equipment."""
        return self.weight is not None or self.box is not None
