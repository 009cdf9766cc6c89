"""ACI 318-19, 318-25, 318-14 and 318-05: the order of the checks and the load combinations."""

from functools import partial

from anchor_bim.checks.aci import deck, limits, seismic, shear_lug
from anchor_bim.checks.aci.basis import Aci
from anchor_bim.checks.aci.blowout import side_face_blowout
from anchor_bim.checks.aci.bond import bond, sustained_bond
from anchor_bim.checks.aci.breakout_shear import breakout_shear
from anchor_bim.checks.aci.breakout_tension import breakout_tension
from anchor_bim.checks.aci.editions import EDITION_05, EDITION_14, EDITION_19, EDITION_25, Edition
from anchor_bim.checks.aci.interaction import interaction, split_interaction
from anchor_bim.checks.aci.pryout import pryout
from anchor_bim.checks.aci.pullout import pullout
from anchor_bim.checks.aci.reinforcement import reinforcement_shear, reinforcement_tension
from anchor_bim.checks.aci.standoff import push_out, rod_bending, rod_compression
from anchor_bim.checks.aci.steel import steel_shear, steel_tension
from anchor_bim.checks.aci.washers import state_washer_weld, washer_bearing, washer_bending
from anchor_bim.checks.common import product_limits
from anchor_bim.checks.data.connection import Connection
from anchor_bim.checks.data.shear_lug import ShearLug
from anchor_bim.checks.engine.job import Job
from anchor_bim.checks.engine.method import Method
from anchor_bim.checks.mechanics.combinations import Combination, roof


def strength_combinations(connection: Connection, *, wind_level: str) -> list[Combination]:
    """The combinations of Table 5.3.1. Wind at service level, as before ASCE 7-10, takes 1.6 (5.3.5)."""
    wind = 1.6 if (connection.wind_level or wind_level) == "service" else 1.0
    return [
        ({"D": 1.4},),
        ({"D": 1.2}, {"L": 1.6}, roof(0.5)),
        ({"D": 1.2}, roof(1.6), {"L": 1.0, "W": wind / 2}),
        ({"D": 1.2}, {"W": wind}, {"L": 1.0}, roof(0.5)),
        ({"D": 1.2}, {"E": 1.0}, {"L": 1.0}, {"S": 0.2}),
        ({"D": 0.9}, {"W": wind}),
        ({"D": 0.9}, {"E": 1.0}),
    ]


def _check(job: Job, *, edition: Edition) -> None:
    seismic.apply_design_category(job)
    aci = Aci(job, edition, *seismic.governed_by_earthquake(job, twenty_percent_rule=edition.twenty_percent_rule))
    job.run(aci, seismic.apply_overstrength)
    if job.connection.shear_lug != ShearLug() and "shear_lug" in job.method.features:
        job.run(aci, _check_lug)
    bars, allowed = job.connection.reinforcement, "reinforcement" in job.method.features
    cone = reinforcement_tension if allowed and bars.takes_tension else breakout_tension
    edge = reinforcement_shear if allowed and bars.shear_area else breakout_shear
    if job.connection.deck.face == "soffit":
        job.run(aci, steel_tension, deck.soffit_pullout, seismic.ductility, steel_shear, rod_bending, edge)
    else:
        job.run(aci, steel_tension, cone, pullout, side_face_blowout, bond, sustained_bond, seismic.ductility)
        job.run(aci, steel_shear, rod_bending, edge, pryout)
    job.run(aci, split_interaction if edition.splits_interaction else interaction)
    job.run(aci, washer_bending, washer_bearing, rod_compression, push_out, seismic.require_options)
    job.run(job, state_washer_weld)
    job.run(aci, _check_limits, limits.range_of_equations)
    job.run(aci, limits.temperature, limits.conditions)


def _check_lug(aci: Aci) -> None:
    aci.job.in_member = aci.job.cases
    aci.job.run(shear_lug.take_shear(aci), shear_lug.lug_bearing, shear_lug.lug_breakout, shear_lug.lug_limits)


def _check_limits(aci: Aci) -> None:
    job = aci.job
    if not deck.has_own_limits(aci):
        job.run(job, product_limits.product_limits)
        job.run(aci, limits.spacing, limits.edge_distance, limits.embedment_range, limits.thickness)
    elif job.connection.deck.face == "soffit":
        job.run(job, product_limits.product_range)
        job.run(aci, deck.soffit_scope, deck.soffit_limits, deck.topping_thickness)
    else:
        job.run(job, product_limits.product_range, product_limits.require_end_inside)
        job.run(aci, deck.topping_thickness, deck.topping_edge_distance, deck.topping_spacing, limits.embedment_range)


def _method(edition: Edition) -> Method:
    return Method(
        title=edition.title,
        check=partial(_check, edition=edition),
        combinations=partial(strength_combinations, wind_level=edition.wind_level),
        anchor_types=edition.anchor_types,
        features=edition.features,
        clauses=edition.clauses,
    )


ACI_318_19, ACI_318_25, ACI_318_14, ACI_318_05 = map(_method, (EDITION_19, EDITION_25, EDITION_14, EDITION_05))
