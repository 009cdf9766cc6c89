"""Read the `AnchorBIM_Input` and `AnchorBIM_Loads` property sets, whose properties are named after the file keys."""

import re
from collections import defaultdict
from collections.abc import Mapping, Sequence
from contextlib import suppress
from functools import cache, lru_cache

from anchor_bim.checks.data.connection import all_keys
from anchor_bim.checks.data.keys import Key, keys_of
from anchor_bim.checks.data.load_rows import without_filler
from anchor_bim.checks.data.loads import Load
from anchor_bim.checks.data.notes import Note
from anchor_bim.checks.data.origin import Fact, Origin
from anchor_bim.checks.data.units import NUMBER, Dimension, Units
from anchor_bim.errors import InputError
from anchor_bim.measured import FoundConnection
from anchor_bim.readers.connection import Facts, Reader
from anchor_bim.readers.project import Project
from anchor_bim.readers.values import at, unknown

INPUT_SET = "AnchorBIM_Input"
LOADS_SET = "AnchorBIM_Loads"
_SHAPES = ("points", "point", "polygon", "polygons", "curve", "temperature_curve")
_ALWAYS_BARE = (
    "anchor.steel",
    "anchor.category",
    "anchor.washer_thickness",
    "member.web",
    "member.flange",
    "reinforcement.f_y",
    "shear_lug.width",
    "shear_lug.depth",
)
"""Stored models name these by the key alone, although another table has such a key too."""
_GIVE_WAY = ("deck.", "equipment.")
"""These tables take no name from another, so that stored models keep their meaning."""


@cache
def input_names() -> Mapping[str, str]:
    """The dotted key for each property name: the key alone where only one table has it, else `table.key`."""
    keys = [dotted for dotted, key in all_keys().items() if key.kind not in _SHAPES and dotted not in ("name", "units")]
    owners: defaultdict[str, list[str]] = defaultdict(list)
    for dotted in keys:
        owners[dotted.rpartition(".")[2]].append(dotted)
    bare: dict[str, str] = {}
    for name, alike in owners.items():
        first = [dotted for dotted in alike if dotted in _ALWAYS_BARE]
        first = first or [dotted for dotted in alike if not dotted.startswith(_GIVE_WAY)] or alike
        bare |= {first[0]: name} if len(first) == 1 else {}
    return {bare.get(dotted, dotted): dotted for dotted in keys}


def _folded(name: str) -> str:
    return re.sub(r"[\s._-]", "", name).lower()


@cache
def _input_spellings() -> Mapping[str, str]:
    return {_folded(spelling): dotted for name, dotted in input_names().items() for spelling in (name, dotted)}


@cache
def _load_spellings() -> Mapping[str, str]:
    return {_folded(name): name for name in keys_of(Load)} | {"case": "name", "loadcase": "name"}


@lru_cache(maxsize=1024)
def key_named(set_name: str, name: str) -> str:
    """The key that a property of one of our two sets stands for; its own name if there is none."""
    return (_load_spellings() if set_name == LOADS_SET else _input_spellings()).get(_folded(name), name)


def input_facts(properties: Mapping[str, object], project: Project, notes: list[Note]) -> Facts:
    """The facts in an input set. Case, spaces and underscores in the names do not matter."""
    reader, facts = Reader(project.units, Origin("property", INPUT_SET), project.folder), Facts()
    with at(INPUT_SET):
        for name, raw in _filled(properties).items():
            if (dotted := _input_spellings().get(_folded(name))) is None:
                raise unknown("property", name, input_names())
            facts |= reader.facts_of(dotted, raw)
            notes += _bare_number_notes(f"{INPUT_SET}.{name}", raw, all_keys()[dotted], dotted, project.units)
    return facts


def load_fact(sets: Sequence[Mapping[str, object]], project: Project, notes: list[Note]) -> Fact | None:
    """The loads in the load sets, one for each that is filled in."""
    keys = keys_of(Load)
    reader, loads = Reader(project.units, Origin("property", LOADS_SET)), []
    with at(LOADS_SET):
        for properties in filter(None, map(_filled, sets)):
            table = {key_named(LOADS_SET, name): raw for name, raw in properties.items()}
            load = reader.load(table)
            loads.append(without_filler(load, load.N))
            for name, raw in table.items():
                notes += _bare_number_notes(f"{LOADS_SET}.{name}", raw, keys[name], "loads", project.units)
    return Fact(tuple(loads), reader.origin) if loads else None


def has_bare_numbers(found: FoundConnection, project: Project) -> bool:
    """Whether a connection's sets hold numbers whose meaning depends on the project's units."""
    notes: list[Note] = []
    with suppress(InputError):
        input_facts(found.input_properties, project, notes)
        load_fact(found.load_properties, project, notes)
    return bool(notes)


def names_product(found: FoundConnection) -> bool:
    """Whether a connection's input properties choose a product."""
    return any(key_named(INPUT_SET, name) == "anchor.product" for name in found.input_properties)


def _filled(properties: Mapping[str, object]) -> Mapping[str, object]:
    return {name: raw for name, raw in properties.items() if raw not in (None, "")}


def _bare_number_notes(name: str, raw: object, key: Key, rests_on: str, units: Units | None) -> list[Note]:
    """A note if a quantity is given without its unit."""
    if units and raw and isinstance(raw, int | float) and isinstance(key.kind, Dimension) and key.kind != NUMBER:
        text = f"The property {name} is a bare number; it is read in the project's unit, {key.kind.label(units)}."
        return [Note("sets.bare_number", "assumed", text, rests_on=(rests_on,))]
    return []
