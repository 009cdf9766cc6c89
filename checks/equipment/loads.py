"""The loads that a unit puts on its anchors: its weight, and the earthquake from every direction."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import product

import numpy as np

from anchor_bim.checks.data.connection import Connection
from anchor_bim.checks.data.equipment import Equipment
from anchor_bim.checks.data.keys import ACI, EN
from anchor_bim.checks.data.loads import Load
from anchor_bim.checks.data.notes import Note
from anchor_bim.checks.data.units import LENGTH, MOMENT
from anchor_bim.checks.engine.job import Job, not_given
from anchor_bim.checks.engine.terms import Term, given, named_terms, step, to_step
from anchor_bim.checks.equipment.force import missing_keys, quake_on
from anchor_bim.geometry.arrays import Floats, Point3

DEGREES = 5
"""The step between the directions that are tried. A force that falls between two is missed by at most 0.1 %."""
_UP: dict[str, Point3] = {"floor": (0, 0, 1), "wall": (0, 1, 0), "ceiling": (0, 0, -1)}


def with_equipment_loads(connection: Connection) -> Connection:
    """The connection with the loads of its unit, at the usual centre of mass, after the user's own."""
    if not connection.equipment.is_present:
        return connection
    centres = _centres(connection.equipment)
    return replace(connection, loads=_loads(connection, centres[0])) if centres else connection


def without_equipment_loads(connection: Connection) -> Connection:
    """The connection with only the user's loads."""
    if not connection.equipment.is_present:
        return connection
    return replace(connection, loads=tuple(load for load in connection.loads if not load.derived))


def loads_at_other_centres(connection: Connection) -> list[Sequence[Load]]:
    """All the connection's loads, once for each further place where the centre of mass may be."""
    others = _centres(connection.equipment)[1:]
    return [_loads(connection, centre, f" at corner {number}") for number, centre in enumerate(others, 1)]


def state_equipment(job: Job) -> None:
    """Ask for what the unit's loads lack, or record how they were derived."""
    if not job.inputs.equipment.is_present:
        return
    connection, centres = job.connection, _centres(job.connection.equipment)
    missing = missing_keys(connection) + ([] if centres else ["equipment.centre"])
    if missing:
        job.note(*map(_asking, [*missing, *_missing_options(connection)]))
        return
    quake = quake_on(connection)
    moment = _overturning(connection, quake.horizontal, centres[0])
    job.load_steps = tuple(to_step(term, 0) for term in named_terms(quake.horizontal, quake.vertical, moment))
    job.note(*quake.notes, *_notes(job))


def _missing_options(connection: Connection) -> list[str]:
    """The keys that the method will ask for once there is an earthquake load, so that all come in one round."""
    site = connection.seismic
    if connection.method in EN:
        return [f"seismic.{name}" for name in ("category", "option") if getattr(site, name) is None]
    if connection.method not in ACI or site.design_category in ("A", "B"):
        return []
    names = [name for name in ("tension", "shear") if getattr(site, name) is None]
    if site.omega_0 is None and "overstrength" in (site.tension, site.shear):
        names.append("omega_0")
    return [f"seismic.{name}" for name in names]


def _asking(dotted: str) -> Note:
    note = not_given(dotted)
    if dotted in ("equipment.a_p", "equipment.R_p", "equipment.C_AR", "equipment.R_po"):
        return replace(note, remedy=f"{note.remedy} Or set `component`, for a kind that is tabulated.")
    return note


def _notes(job: Job) -> Iterator[Note]:
    text = (
        f"The earthquake acts at the unit's centre of mass from every direction, in steps of {DEGREES} degrees, with "
        "the vertical force up or down. Friction is not counted."
    )
    yield Note("equipment.directions", "info", text)
    if job.inputs.plate.outline is None:
        text = (
            "The unit is rigid and stands on legs at the anchors, which share its weight and overturning linearly. "
            "Its legs and brackets, and any prying in them, are not checked."
        )
        yield Note("equipment.on_legs", "convention", text, about=("plate.outline",))
    base = job.connection.equipment.base_level
    if base is not None:
        yield Note("equipment.base_level", "info", f"The base of the building is at the level {job.text(base)}.")
    loads = [load for load in job.inputs.loads if not load.derived]
    if any(load.type is None for load in loads):
        text = "Loads without a type are checked by themselves, and are not combined with the unit's."
        yield Note("equipment.untyped_loads", "assumed", text)
    if any(load.type == "D" for load in loads):
        text = "The loads of type D are added to the weight of the unit, which would count twice if they are that too."
        remedy = "Remove them, and include whatever moves with the unit in `weight` under [equipment]."
        yield Note("equipment.dead_twice", "blocks", text, remedy, ("loads",))


def _overturning(connection: Connection, force: Term, centre: Point3) -> Term:
    is_stated = connection.equipment.centre is not None
    note = "distance of the centre of mass from the concrete" if is_stated else "the middle of the unit's solid"
    arm = given("z_c", centre[2], LENGTH, note)
    return step("M_E", force * arm, MOMENT, note="overturning moment of a force along the concrete")


def _centres(unit: Equipment) -> list[Point3]:
    """The places of the centre of mass, the usual one first. The loads are linear in it, so corners bound a box."""
    if unit.centre is not None or unit.box is None:
        return [] if unit.centre is None else [unit.centre]
    low, high = unit.box
    middle = ((low[0] + high[0]) / 2, (low[1] + high[1]) / 2, (low[2] + high[2]) / 2)
    if not unit.centre_anywhere:
        return [middle]
    is_level = unit.up is not None and abs(unit.up[2]) > 0.999
    heights = (high[2],) if is_level else (low[2], high[2])
    return [middle, *product((low[0], high[0]), (low[1], high[1]), heights)]


def _loads(connection: Connection, centre: Point3, suffix: str = "") -> Sequence[Load]:
    unit, own = connection.equipment, without_equipment_loads(connection).loads
    if unit.weight is None:
        return own
    is_measured = unit.up is not None and not connection.states("equipment.mounting")
    up = np.array(unit.up if is_measured else _UP[unit.mounting], dtype=float)
    loads = [_at_centre(f"weight{suffix}", "D", -unit.weight * up, centre)]
    if not missing_keys(connection):
        quake = quake_on(connection)
        symbol, first = quake.horizontal.symbol, _level_axis(up)
        second = np.cross(up, first)
        for degrees in range(0, 360, DEGREES):
            toward = math.cos(math.radians(degrees)) * first + math.sin(math.radians(degrees)) * second
            loads.append(_at_centre(f"{symbol} at {degrees}°", "E", float(quake.horizontal) * toward, centre))
        loads.append(_at_centre(quake.vertical.symbol, "Ev", float(quake.vertical) * up, centre))
    return (*own, *loads)


def _level_axis(up: Floats) -> Floats:
    """The level direction from which angles are counted: that of x, or of z where x is vertical."""
    axis = np.eye(3)[0 if abs(up[0]) < 0.9 else 2]
    level = axis - (axis @ up) * up
    return np.asarray(level / np.linalg.norm(level))


def _at_centre(name: str, kind: str, force: Floats, centre: Point3) -> Load:
    """A force at the centre of mass, as a load at (0, 0). Rounding must leave no trace of a shear or a tension."""
    Fx, Fy, Fz = (np.where(np.abs(force) < 1e-9 * np.abs(force).max(), 0.0, force) + 0.0).tolist()
    x, y, z = centre
    return Load(name, Fz, Fx, Fy, y * Fz - z * Fy, z * Fx - x * Fz, x * Fy - y * Fx, type=kind, derived=True)
