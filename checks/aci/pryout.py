"""Concrete pryout, 17.7.3."""

from collections.abc import Iterator

from anchor_bim.checks.aci.basis import Aci, on_either_plate
from anchor_bim.checks.aci.bond import N_ag, c_Na
from anchor_bim.checks.aci.breakout_tension import N_cbg
from anchor_bim.checks.common.bracket import bracketed
from anchor_bim.checks.common.group_demands import pryout_groups
from anchor_bim.checks.common.holes import k_holes
from anchor_bim.checks.data.units import FORCE, INCH
from anchor_bim.checks.engine.batch import Batch
from anchor_bim.checks.engine.terms import Term, given, least, step
from anchor_bim.geometry.arrays import TOLERANCE


def k_cp(aci: Aci) -> Term:
    """The pryout factor of 17.7.3.1, unless the report gives its own."""
    if aci.job.anchor.k_cp is not None:
        return aci.job.input("anchor.k_cp")
    shallow = float(aci.h_ef) < 2.5 * INCH - TOLERANCE
    return given("k_cp", 1.0 if shallow else 2.0, note="by embedment", clause="17.7.3.1")


@on_either_plate
@bracketed
def pryout(aci: Aci) -> Iterator[Batch]:
    """The check of all the anchors of each group, on the lesser of its breakout and bond strengths."""
    job = aci.job
    if not job.forces.shear_size.any():
        return
    reaches = {"breakout": 1.5 * float(aci.h_ef)}
    if job.anchor_type == "adhesive":
        reaches["bond"] = float(c_Na(aci))
    kinds = list(aci.static_and_seismic())
    for whole, failures in pryout_groups(job, reaches, k_holes(job)):
        for chosen, seismic in kinds:
            if not len((group := whole.where(chosen[whole.cases]) if len(kinds) > 1 else whole).cases):
                continue
            options = [
                N_ag(aci, group, seismic=seismic, pryout=True) if failure == "bond" else N_cbg(aci, group, pryout=True)
                for failure in failures
            ]
            N_cp = least(*(strength for strength, _ in options))
            nominal = step("V_cpg" if len(group.covered) > 1 else "V_cp", k_cp(aci) * N_cp, FORCE, "17.7.3.1")
            capacity = aci.design(nominal, aci.phi_shear(reinforced=False), group.cases, tension=False)
            demand = given("V_ua_g", group.force, FORCE, "shear on these anchors")
            region = min(options, key=lambda option: option[0].at(0))[1]
            yield Batch(
                "pryout", group.cases, demand, capacity, "17.7.3", group.covered, group.detail, region, alike=group.key
            )
