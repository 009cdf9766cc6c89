"""What all the modes of ACI 318 share: materials, strength reduction factors and the earthquake reduction.

Constants are those of the inch-pound edition, converted exactly.
"""

from collections.abc import Callable, Iterable, Iterator
from copy import copy
from dataclasses import dataclass
from functools import cached_property, lru_cache, wraps

import numpy as np

from anchor_bim.checks.aci.editions import Edition
from anchor_bim.checks.data.needs import CAST_IN
from anchor_bim.checks.data.notes import Note
from anchor_bim.checks.data.units import FORCE, NUMBER, PSI, STRESS, Dimension
from anchor_bim.checks.data.wording import label_of
from anchor_bim.checks.engine.batch import Batch
from anchor_bim.checks.engine.job import Job, not_given
from anchor_bim.checks.engine.reuse import whatever_the_loads
from anchor_bim.checks.engine.terms import Term, constant, given, least, product, sqrt, step
from anchor_bim.geometry.arrays import Bools, Ints

_WITH_BARS = ", with supplementary reinforcement"
_LAMBDA = {"none": 1.0, "sand": 0.85, "all": 0.75}
_PHI_TENSION = {None: (0.70, 0.75), 1: (0.65, 0.75), 2: (0.55, 0.65), 3: (0.45, 0.55)}
"""By category, or None for cast-in anchors: without and with supplementary reinforcement, Table 17.5.3(b)."""
_NOT_REDUNDANT = Note(
    "aci.not_redundant",
    "safe",
    "The anchorage is taken as not redundant.",
    "Set `redundant = true` under [anchor] if it is.",
    ("anchor.redundant",),
    about=("anchor.redundant",),
)


def psi_constant(value: float) -> Term:
    """A stress that the code gives in psi."""
    return constant(value * PSI, STRESS)


@lru_cache(maxsize=64)
def inch_pound(value: float, *, length: float) -> Term:
    """The constant of an equation for a force from sqrt(f'c) and lengths to a total power of `length`."""
    dimension = Dimension(0.5, 1 - length)
    return constant(value * dimension.size("us"), dimension)


@dataclass
class Aci:
    """A job under one edition."""

    job: Job
    edition: Edition
    quake_tension: Bools
    """The cases whose tension has to be designed for earthquake."""
    quake_shear: Bools

    def rely_on(self, clause: str) -> None:
        """Record what the edition has to say about a result that relies on this clause of ACI 318-19."""
        if clause in self.edition.recalled:
            self.job.mark_unconfirmed(self.edition.recalled[clause])
        if clause in self.edition.caveats:
            self.job.note(self.edition.caveats[clause])

    @property
    def cast_in(self) -> bool:
        """Whether the anchors are headed bolts, studs or hooked bolts."""
        return self.job.anchor_type in CAST_IN

    @cached_property
    def d_a(self) -> Term:
        """The anchor diameter."""
        return self.job.input("anchor.diameter", "d_a")

    @cached_property
    def h_ef(self) -> Term:
        """The effective embedment."""
        return self.job.input("anchor.h_ef")

    @cached_property
    def h_a(self) -> Term:
        """The member thickness."""
        return self.job.input("concrete.thickness", "h_a")

    @property
    @whatever_the_loads
    def f_c(self) -> Term:
        """The concrete strength to calculate with, 17.3.1."""
        specified, cap = self.job.need("concrete.strength"), (10_000 if self.cast_in else 8_000) * PSI
        if specified > cap:
            text = f"f'c is limited to {self.job.text(cap, STRESS)} ({self.job.method.clause('17.3.1')})."
            self.job.note(Note("aci.strength_capped", "info", text))
        return given("f_c", min(specified, cap), STRESS, "concrete strength f'c", "17.3.1")

    @cached_property
    def f_uta(self) -> Term:
        """The steel strength to calculate with, 17.6.1.2."""
        caps = [psi_constant(125_000)]
        specified = self.job.input("anchor.f_uta", "f_u")
        if self.job.anchor.f_ya is None:
            self.job.note(not_given("anchor.f_ya"))
        else:
            caps.append(1.9 * self.job.input("anchor.f_ya"))
        return step("f_uta", least(specified, *caps), STRESS, "17.6.1.2")

    @property
    def lightweight(self) -> float:
        """The lightweight factor lambda, 19.2.4."""
        return self.job.concrete.lightweight_factor or _LAMBDA[self.job.concrete.lightweight]

    def lambda_a(self, *, bond: bool = False) -> Term | None:
        """The lightweight factor of Table 17.2.4.1. Appendix D has only lambda, and its reports their own factor."""
        of_reports = self.edition.lambda_post_installed
        if of_reports and self.lightweight == 1:
            return None
        full = self.lightweight == 1 or self.cast_in or self.job.anchor_type == "undercut"
        factor = self.lightweight * (1.0 if full else 0.6 if bond else 0.8)
        if self.cast_in:
            self.rely_on("17.2.4.1")
        elif of_reports:
            factor = min(factor, of_reports)
            text = (
                "Appendix D leaves post-installed anchors in lightweight concrete to their reports. The factor is "
                f"their usual {of_reports:.2f}, recalled [R], or the later editions' where that is less."
            )
            self.job.note(Note("aci.lightweight_factor", "unconfirmed", text, "Confirm it in the report."))
        symbol = "lambda_a_bond" if bond and not full else "lambda_a"
        return given(symbol, factor, note="lightweight factor", clause="17.2.4.1")

    def times_root_f_c(self, factor: Term) -> Term:
        """The product of `factor`, lambda_a and sqrt(f'c), with which every breakout equation starts."""
        return product(factor, self.lambda_a(), sqrt(self.f_c))

    def phi_steel(self, *, tension: bool) -> Term:
        """phi for the steel, Table 17.5.3(a)."""
        if self.job.anchor.ductile is None:
            text = "The steel is taken as brittle."
            remedy = "Set `ductile` or `steel` under [anchor] if it is not."
            self.job.note(Note("aci.brittle", "safe", text, remedy, ("anchor.steel", "anchor.ductile")))
        ductile = bool(self.job.anchor.ductile)
        value = (0.75 if ductile else 0.65) if tension else (0.65 if ductile else 0.60)
        return phi(value, "ductile steel" if ductile else "brittle steel")

    def phi_tension(self, *, reinforced: bool, bond: bool = False) -> Term:
        """phi for concrete in tension, Tables 17.5.3(b) and (c)."""
        if self.edition.phi_by_redundancy:
            redundant = self.job.anchor.redundant
            if not redundant:
                self.job.note(_NOT_REDUNDANT)
            why = "concrete in tension, redundant" if redundant else "concrete in tension, not redundant"
            return phi(self.edition.phi_by_redundancy[redundant], why)
        category = self._category(bond=bond)
        return phi(_PHI_TENSION[category][reinforced], _described(category, reinforced))

    def phi_shear(self, *, reinforced: bool) -> Term:
        """phi for concrete in shear, by the same tables."""
        without, value = self.edition.phi_shear[0], self.edition.phi_shear[reinforced]
        return phi(value, "concrete in shear" + (_WITH_BARS if value > without else ""))

    def psi_a(self, *, reinforced: bool, tension: bool = True, bond: bool = False) -> Term | None:
        """The anchor factor on every concrete strength, ACI 318-25 Table 17.5.4.1."""
        if self.edition.psi_a is None:
            return None
        category = self._category(bond=bond) if tension else None
        if category:
            self.rely_on("17.5.4.1")
        note = _described(category, reinforced, otherwise="cast-in" if tension else "shear")
        symbol = "psi_a_bond" if bond else "psi_a"
        return given(symbol, self.edition.psi_a[category][reinforced], note=note, clause="17.5.4.1")

    def _category(self, *, bond: bool) -> int | None:
        """The category of a post-installed anchor, and None for a cast-in one."""
        if self.cast_in:
            return None
        category = (self.job.anchor.bond_category if bond else None) or self.job.anchor.category
        if category is None:
            text = "The anchors are taken as Category 3, the lowest."
            self.job.note(Note("aci.category_3", "safe", text, asks=("anchor.category",)))
        return category or 3

    def design(self, nominal: Term, factor: Term, cases: Ints, *, tension: bool, concrete: bool = True) -> Term:
        """The design strength. The 0.75 for earthquake is on concrete in tension (17.10.5.4); in 318-05 on all."""
        applies, seismic = self.edition.seismic_factor_on_all or (tension and concrete), None
        if applies and (quake := (self.quake_tension if tension else self.quake_shear)[cases]).any():
            seismic = given("phi_seismic", np.where(quake, 0.75, 1.0), NUMBER, "earthquake reduction", "17.10.5.4")
            self.rely_on("17.10.5.4")
        return step(f"phi_{nominal.symbol}", product(factor, seismic, nominal), FORCE, "17.5.2")

    def static_and_seismic(self) -> Iterator[tuple[Bools, bool]]:
        """The cases without and those with earthquake, for which a product's report gives different values."""
        seismic = self.job.cases.seismic
        yield from ((chosen, flag) for chosen, flag in ((~seismic, False), (seismic, True)) if chosen.any())

    def lack_seismic_data(self, name: str) -> None:
        """Record that a seismic value of the product is unknown. The static one stands in, and cannot pass."""
        dotted = f"anchor.{name}"
        text = f"A seismic case needs the {label_of(dotted)}, which is unknown."
        remedy = f"Set `{name}` under [anchor] from the product's report."
        self.job.note(Note("aci.seismic_data", "blocks", text, remedy, (dotted,), about=(dotted,)))


def on_either_plate(mode: Callable[[Aci], Iterable[Batch]]) -> Callable[[Aci], Iterator[Batch]]:
    """A decorator that reuses the checks of a shear mode from the rigid plate for the flexible one.

    They are made again where the bond stress, and with it pryout, depends on the sustained tension.
    """

    @wraps(mode)
    def run(aci: Aci) -> Iterator[Batch]:
        job, found = aci.job, []
        key = mode, job.forces.shear.tobytes(), job.cases.seismic.tobytes(), aci.quake_shear.tobytes()
        if job.bend and key in job.in_shear and job.inputs.anchor.tau_sustained_factor is None:
            yield from map(copy, job.in_shear[key])
            return
        for batch in mode(aci):
            found.append(batch)
            yield batch
        job.in_shear[key] = found

    return run


def phi(value: float, why: str, clause: str = "17.5.3") -> Term:
    """A strength reduction factor."""
    return given("phi", value, NUMBER, why, clause)


def _described(category: int | None, reinforced: bool, otherwise: str = "cast-in") -> str:
    return (f"Category {category}" if category else otherwise) + (_WITH_BARS if reinforced else "")
