"""What a design method has to provide."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from importlib import import_module
from typing import TYPE_CHECKING, Literal

from anchor_bim.checks.data.connection import Connection
from anchor_bim.checks.data.units import Units
from anchor_bim.checks.mechanics.combinations import Combination

if TYPE_CHECKING:
    from anchor_bim.checks.engine.job import Job

Feature = Literal[
    "standoff", "shear_lug", "reinforcement", "require_ductile", "seismic", "lightweight", "masonry", "deck"
]


@dataclass(frozen=True)
class Method:
    """A design method. Readers, writers and reports see only the results that `check` leaves in the job."""

    title: str
    check: "Callable[[Job], None]"
    combinations: Callable[[Connection], list[Combination]]
    """For loads that are given by type."""
    anchor_types: tuple[str, ...]
    features: frozenset[Feature]
    """A connection that uses any other is out of scope."""
    level: Literal["factored", "service"] = "factored"
    steel_modulus: float = 200_000.0
    ductile_elongation: float = 14.0
    """Per cent at rupture that makes a steel grade ductile."""
    gross_area: bool = False
    """Steel strength is proportional to the gross area of the rod, not to the area at the thread."""
    formula_units: Units | None = None
    clauses: Mapping[str, str] = field(default_factory=dict)
    """This edition's numbers for the clauses that shared equations cite. The longest matching prefix decides."""
    sustained_factors: Callable[[Connection], Mapping[str, float]] = lambda _: {}
    """By type of variable load, the factor up to which it counts as sustained."""
    steel_code: Literal["lrfd", "asd", "en"] = "lrfd"
    """The rules for the plate, its bearing and its weld: AISC 360 by LRFD or ASD, or EN 1993."""

    def clause(self, cited: str) -> str:
        """A cited clause in this edition's numbering."""
        prefix = cited
        while prefix and prefix not in self.clauses:
            prefix = prefix.rpartition(".")[0]
        return self.clauses.get(prefix, cited)


_HOMES = {
    "aci318-19": ("aci.method", "ACI_318_19"),
    "aci318-25": ("aci.method", "ACI_318_25"),
    "aci318-14": ("aci.method", "ACI_318_14"),
    "aci318-05": ("aci.method", "ACI_318_05"),
    "fdot": ("fdot.method", "FDOT"),
    "asd": ("asd.method", "ASD"),
    "en1992-4": ("en1992.method", "EN_1992_4"),
}


def method_named(name: str) -> Method:
    """Only the method that is used is imported."""
    module, attribute = _HOMES[name]
    method: Method = getattr(import_module(f"anchor_bim.checks.{module}"), attribute)
    return method
