"""Read the keys of a connection into facts, and build a connection from facts.

Connection files, the Python API, project files, property sets and product files all come through here.
"""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import lru_cache
from pathlib import Path
from typing import Any

import numpy as np
from shapely import Polygon

from anchor_bim.checks.catalog.bars import bar_named
from anchor_bim.checks.catalog.plate_steels import plate_grade_name
from anchor_bim.checks.catalog.steels import grade_name
from anchor_bim.checks.data.anchor import Anchor
from anchor_bim.checks.data.connection import TABLES, Connection, all_keys
from anchor_bim.checks.data.job_details import JobDetails
from anchor_bim.checks.data.keys import Key, keys_of
from anchor_bim.checks.data.loads import Load
from anchor_bim.checks.data.origin import Fact, Origin
from anchor_bim.checks.data.units import Units
from anchor_bim.errors import InputError
from anchor_bim.geometry.arrays import Point
from anchor_bim.geometry.plan.face import Face, polygons_in, require_apart, require_inside
from anchor_bim.readers.documents import Table, table_of, units_of
from anchor_bim.readers.job_details import job_details
from anchor_bim.readers.values import at, items_of, read_value, unknown

Facts = dict[str, Fact]
"""By dotted key, such as `anchor.h_ef`; the keys of the top table and `loads` have no dot."""

ENDS_A_RULE = "A line such as [anchor] ends the rule above it; within a rule, write `anchor.f_ya = ...` instead"
_MOST_PER_SQUARED_DIAMETER = {"A_se": 1.1, "A_brg": 150} | dict.fromkeys(
    ("N_sa", "V_sa", "V_sa_eq", "N_p_cr", "N_p_uncr", "N_p_eq"), 2000
)
"""Limits that lie far above any real anchor, and below what a slip between the unit systems gives."""


@dataclass(frozen=True)
class Reader:
    """Reads values that come from one place."""

    units: Units | None
    origin: Origin
    folder: Path = Path()
    """Where the path of a product file starts from."""
    in_rule: bool = False
    """The keys are those of a [[rule]], which a line such as [anchor] would end."""

    def facts(self, table: Table, also_known: tuple[str, ...] = ()) -> Facts:
        """The facts in a top table. Keys that are `also_known` are the caller's to read."""
        facts: Facts = {}
        for name, raw in table.items():
            if raw is None or name in also_known:
                continue
            if name == "loads":
                facts[name] = Fact(self.loads(raw), self.origin)
            elif name in TABLES:
                with at(name):
                    inner = table_of(raw)
                    for key in inner.keys() - keys_of(TABLES[name]).keys():
                        raise _not_in_table(key, keys_of(TABLES[name]), self.in_rule)
                for key, value in inner.items():
                    facts |= {} if value is None else self.facts_of(f"{name}.{key}", value)
            elif name in keys_of(Connection):
                facts[name] = self.fact(name, raw)
            else:
                raise _misplaced(name, [*keys_of(Connection), *TABLES, "loads", *also_known], self.in_rule)
        return facts

    def facts_of(self, dotted: str, raw: object) -> Facts:
        """The facts in one value. A diameter such as `#5` also says that the anchors are reinforcing bars."""
        with at(dotted):
            bar = bar_named(raw) if dotted == "anchor.diameter" else None
        if bar:
            return {dotted: Fact(bar.diameter, self.origin), "anchor.bar": Fact(True, self.origin)}
        return {dotted: self.fact(dotted, raw)}

    def fact(self, dotted: str, raw: object) -> Fact:
        """One value."""
        with at(dotted):
            value = read_value(raw, all_keys()[dotted], self.units)
            if dotted == "anchor.steel":
                value = grade_name(str(value))
            elif dotted == "plate.steel":
                value = plate_grade_name(str(value))
            elif dotted == "anchor.product":
                from anchor_bim.readers.products import product_named

                value = product_named(str(value), self.folder)
        return Fact(value, self.origin)

    def loads(self, raw: object) -> tuple[Load, ...]:
        """A list of loads, or a single one."""
        with at("loads"):
            tables = [raw] if isinstance(raw, Mapping) else items_of(raw, "loads")
        loads = []
        for number, table in enumerate(tables, 1):
            with at(f"load {number}"):
                loads.append(self.load(table_of(table)))
        return tuple(loads)

    def load(self, table: Table) -> Load:
        """One load."""
        keys = keys_of(Load)
        values: dict[str, Any] = {}
        for name, raw in table.items():
            if name not in keys:
                raise unknown("key", name, keys)
            if raw is not None:
                with at(name):
                    values[name] = read_value(raw, keys[name], self.units)
        if not values.keys() & {"N", "Vx", "Vy", "Mx", "My", "Mz"}:
            raise InputError("it has no force or moment; give N, Vx, Vy, Mx, My or Mz")
        return Load(**values, stated=frozenset(values.keys() & {"N_sustained", "seismic"}))


def _not_in_table(name: object, known: Mapping[str, Key], in_rule: bool) -> InputError:
    """The error for a key of another table. It also offers keys of this table that the word describes."""
    error = _misplaced(name, known, in_rule)
    meant = [f"`{own}` ({key.meaning})" for own, key in known.items() if name in key.meaning.split()]
    return InputError(f"{error}. Or did you mean {' or '.join(meant)}?") if 0 < len(meant) <= 3 else error


def _misplaced(name: object, known: Mapping[str, object] | list[str], in_rule: bool) -> InputError:
    homes = [dotted.rpartition(".")[0] for dotted in all_keys() if dotted.rpartition(".")[2] == name]
    if homes and in_rule:
        lines = " or ".join(f"`{home}.{name} = ...`".replace("`.", "`") for home in homes)
        return InputError(f'unknown key "{name}" here; within a rule, write {lines}')
    if name in ("guid", "mark", "storey"):
        return InputError(f'"{name}" belongs in a [[rule]]. {ENDS_A_RULE}')
    if name in keys_of(JobDetails):
        return InputError(f'unknown key "{name}" here; it belongs under [job]')
    if homes:
        place = " or ".join(f"under [{home}]" if home else "at the top, before any table" for home in homes)
        return InputError(f'unknown key "{name}" here; it belongs {place}')
    return unknown("key", name, known)


def connection_in(document: Table, file: Path | None = None) -> Connection:
    """The connection in the top table of a connection file, or in the same keys with no file."""
    origin, folder = (Origin("user", file.name), file.parent) if file else (Origin("user"), Path())
    named = {"name": file.stem, **document} if file else document
    facts = Reader(units_of(document), origin, folder).facts(named, ("format", "job"))
    return replace(connection_from(facts), job=job_details(document))


def connection_from(facts: Facts) -> Connection:
    """The connection, after the checks that involve more than one value."""
    tables: dict[str, dict[str, Any]] = {name: {} for name in ("", *TABLES)}
    for dotted, fact in facts.items():
        table, _, name = dotted.rpartition(".")
        tables[table][name] = fact.value
    parts = {name: kind(**tables[name]) for name, kind in TABLES.items()}
    connection = Connection(**tables[""], **parts, origins={dotted: fact.origin for dotted, fact in facts.items()})
    _require_consistent(connection)
    return connection


def _require_consistent(connection: Connection) -> None:
    anchor, concrete, plate = connection.anchor, connection.concrete, connection.plate
    _require_plausible(anchor)
    is_bare_column = not anchor.positions and (connection.member.shape or connection.member.outline is not None)
    if not is_bare_column:  # which `design` gives its base
        connection.require_anchors()
        _require_placed(anchor.positions, concrete.face, plate.outline)
    for number, opening in enumerate(concrete.openings, 1):
        if concrete.outline is not None and not concrete.outline.intersects(opening):
            raise InputError(
                f"opening {number} is outside the outline; check its coordinates", places=("concrete.openings",)
            )
    with at("member"):
        connection.member.require_consistent(plate.outline)
    with at("weld"):
        connection.weld.require_consistent()
    if plate.standoff and plate.grout_pad:
        raise InputError(
            "a gap is either filled (`grout_pad`) or open (`standoff`); give one of them", places=("plate",)
        )


@lru_cache(maxsize=1024)
def _require_placed(anchors: tuple[Point, ...], face: Face | None, plate: Polygon | None) -> None:
    with at("anchor.positions"):
        positions = np.array(anchors)
        require_apart(positions)
        if face is not None:
            require_inside(face, positions)
        if plate is not None:
            require_inside(polygons_in(plate.convex_hull), positions, "plate")


def _require_plausible(anchor: Anchor) -> None:
    for lesser, greater in (("f_ya", "f_uta"), ("s_min", "s_at_c_min"), ("c_min", "c_at_s_min")):
        if (getattr(anchor, lesser) or 0) > (getattr(anchor, greater) or np.inf):
            raise InputError(f"it is greater than {greater}; check both and their units", places=(f"anchor.{lesser}",))
    for name, most in _MOST_PER_SQUARED_DIAMETER.items():
        if anchor.diameter and (getattr(anchor, name) or 0) > most * anchor.diameter**2:
            raise InputError(
                "it is far too large for one anchor of this diameter; check it and its unit", places=(f"anchor.{name}",)
            )
