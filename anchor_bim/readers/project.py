"""The project file: defaults, and rules for the connections and elements that they match."""

import math
import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from fractions import Fraction
from functools import cache, cached_property
from itertools import pairwise
from pathlib import Path
from typing import cast, get_args

from anchor_bim.checks.data.connection import TABLES
from anchor_bim.checks.data.job_details import JobDetails
from anchor_bim.checks.data.keys import Key
from anchor_bim.checks.data.notes import Note
from anchor_bim.checks.data.origin import Origin
from anchor_bim.checks.data.units import INCH, Units
from anchor_bim.checks.design.base import Base
from anchor_bim.errors import InputError
from anchor_bim.geometry.arrays import Point, Point3
from anchor_bim.measured import Element, FoundConnection, Role
from anchor_bim.readers.bases import base_facts, read_base, read_stock
from anchor_bim.readers.connection import ENDS_A_RULE, Facts, Reader
from anchor_bim.readers.decoding import read_text
from anchor_bim.readers.documents import Table, encoding_notes, read_document, table_of, units_of, without
from anchor_bim.readers.job_details import job_details
from anchor_bim.readers.load_table import TableSettings, table_settings
from anchor_bim.readers.load_table.settings import read_position
from anchor_bim.readers.products import Catalog
from anchor_bim.readers.proposals import ProposedChange, read_proposals
from anchor_bim.readers.values import at, items_of, read_value, unknown

CRITERIA = ("guid", "name", "type", "material", "mark", "storey", "ifc_class", "kind")
_FILE_LISTS = ("models", "loads")
SAME_PLACE = 100.0
"""A connection within this many millimetres of a position is the one that was meant."""
_HEADING = re.compile(r"^[ \t]*\[\[?[ \t]*([A-Za-z_]\w*)[\w. \t]*]", re.MULTILINE)


@dataclass(frozen=True)
class Rule:
    """Values for the connections that match, or a role for the elements that do."""

    label: str
    criteria: Mapping[str, re.Pattern[str]]
    facts: Facts
    role: Role | None
    dismiss: str = ""
    """Why the unresolved items that match need no check."""
    group: str | None = None
    """The connection that the matching anchors form; empty for one each."""
    positions: tuple[Point, ...] = ()
    """The positions of the anchors of a plate that has none in the model."""
    places: tuple[Point3, ...] = ()
    """The model coordinates that a matching connection has to be at, if any are given."""
    lists: tuple[tuple[str, tuple[str, ...]], ...] = ()
    """Each criterion that has several texts, with those texts."""
    by_others: str = ""
    """Why the connections that match are left out of the check."""
    of_equipment: bool = False
    """Whether it checks the elements that it matches as units of equipment."""
    redesign: bool = False
    """Whether it hands the drawn bases that it matches to the design."""
    base: Base | None = None
    """A designed base, which its facts then spell out."""
    base_mark: str = ""

    @property
    def gives_base(self) -> bool:
        """Whether it describes the base of a bare foot. A base that is drawn is checked as drawn."""
        return "anchor.positions" in self.facts

    @property
    def directs_survey(self) -> bool:
        """Whether it steers the survey. Such a rule is used only if the survey followed it, whatever it matches."""
        return bool(self.dismiss or self.positions) or self.group is not None

    def matches_element(self, element: Element) -> bool:
        """Whether every criterion holds for this element."""
        return all(any(map(pattern.fullmatch, _texts(element, name))) for name, pattern in self.criteria.items())

    def matches(self, found: FoundConnection) -> bool:
        """Whether every criterion holds for the connection or its anchors, plate, member, assemblies or hosts."""
        if self.places and not any(_is_at(found, place) for place in self.places):
            return False
        return all(
            any(map(pattern.fullmatch, _connection_texts(found, name))) for name, pattern in self.criteria.items()
        )

    def idle_entries(self, matched: Sequence[FoundConnection]) -> Iterator[tuple[str, str]]:
        """The texts in its lists, by criterion, that fit none of these connections."""
        for name, entries in self.lists:
            texts = {text for found in matched for text in _connection_texts(found, name)}
            for entry in entries:
                if entry not in texts and not any(map(_pattern(name, entry).fullmatch, texts)):
                    yield name, entry

    def idle_places(self, matched: Sequence[FoundConnection]) -> Iterator[int]:
        """The numbers, from 1, of its places at which none of these connections is."""
        for number, place in enumerate(self.places, 1):
            if not any(_is_at(found, place) for found in matched):
                yield number


def _is_at(found: FoundConnection, place: Point3) -> bool:
    return math.dist(place, found.frame.origin) <= SAME_PLACE


def _connection_texts(found: FoundConnection, criterion: str) -> Iterator[str]:
    match criterion:
        case "guid":
            yield found.id
        case "name":
            yield from (found.name, found.printed_name, found.numbered_name)
        case "mark":
            yield from found.marks
        case "kind":
            yield from (kind_of(found, "si"), kind_of(found, "us"))
    hosts = found.host.elements if found.host else ()
    for part in (found.plate, found.member, *found.assemblies, *(anchor.element for anchor in found.anchors), *hosts):
        yield from _texts(part, criterion) if part else ()


def kind_of(found: FoundConnection, units: Units) -> str:
    """The number, size and type of its anchors as drawn, such as `4 x 24 mm hooked`; or `HEA200 foot`."""
    if found.foot:
        return f"{found.foot.profile} foot".lstrip()
    diameter, anchor_type = (found.facts.get(f"anchor.{name}") for name in ("diameter", "type"))
    size = f"{_size(cast(float, diameter.value), units)} " if diameter else ""
    return f"{len(found.anchors)} x {size}{anchor_type.value if anchor_type else 'untyped'}"


@cache
def _size(diameter: float, units: Units) -> str:
    """A diameter as text, to the millimetre or to a sixteenth of an inch."""
    if units == "si":
        return f"{diameter:.0f} mm"
    whole, part = divmod(Fraction(round(16 * diameter / INCH), 16), 1)
    return f"{'-'.join(str(each) for each in (whole, part) if each)} in"


def _texts(element: Element, criterion: str) -> Iterable[str]:
    if criterion == "kind":
        return ()
    return (
        element.marks if criterion == "mark" else (getattr(element, "type_name" if criterion == "type" else criterion),)
    )


@dataclass(frozen=True)
class Project:
    """The contents of a project file."""

    name: str = ""
    units: Units | None = None
    folder: Path = Path()
    defaults: Facts = field(default_factory=dict)
    rules: tuple[Rule, ...] = ()
    """A later rule beats an earlier one."""
    unite: bool = True
    load_table: TableSettings = field(default_factory=TableSettings)
    notes: tuple[Note, ...] = ()
    """The notes on how its file was read."""
    job: JobDetails = field(default_factory=JobDetails)
    proposals: tuple[ProposedChange, ...] = ()
    models: tuple[Path, ...] = ()
    """The models that it lists under [files], whether or not they exist."""
    load_tables: tuple[Path, ...] = ()
    stock: Mapping[str, object] = field(default_factory=dict)
    """The keys of [design] that it gives."""
    job_folder: Path | None = None
    """Where the job keeps its copies of products, if it has no project file."""

    @cached_property
    def catalog(self) -> Catalog:
        """The products that the names in the job's models can stand for."""
        return Catalog(self.job_folder or self.folder)


def read_project(source: Path | Table, text: str | None = None) -> Project:
    """The project in a file or a dictionary. `text` is what the file will hold once it is saved."""
    document = read_document(source, text) if isinstance(source, Path) else source
    label, folder = (source.name, source.parent) if isinstance(source, Path) else ("project", Path())
    with at(source if isinstance(source, Path) else label, "."):
        units = units_of(document)
        reader = Reader(units, Origin("user", label), folder)
        with at("unite"):
            unite = bool(read_value(document.get("unite", True), Key("flag", ""), units))
        rules = []
        for number, table in enumerate(items_of(document.get("rule", ()), "[[rule]] tables"), 1):
            with at(f"rule {number}"):
                origin = Origin("user", f"{label}, rule {number}")
                rules.append(_rule(table_of(table), Reader(units, origin, folder, in_rule=True)))
        with at("files"):
            models, load_tables = _listed_files(table_of(document.get("files", {})), folder)
        with at("design"):
            stock = read_stock(table_of(document.get("design", {})), reader)
        return Project(
            name=str(document.get("name", "")),
            units=units,
            folder=folder,
            defaults=_facts(
                reader,
                document,
                ("format", "units", "name", "rule", "unite", "job", "load_table", "proposal", "files", "design"),
            ),
            rules=tuple(rules),
            unite=unite,
            load_table=table_settings(table_of(document.get("load_table", {})), units),
            job=job_details(document),
            notes=_notes(source, text) if isinstance(source, Path) else (),
            proposals=read_proposals(document.get("proposal", ()), reader),
            models=models,
            stock=stock,
            load_tables=load_tables,
        )


def _listed_files(table: Table, folder: Path) -> list[tuple[Path, ...]]:
    """The models and the load tables. Either slash separates folders, so that a job can be sent to any computer."""
    for name in table.keys() - set(_FILE_LISTS):
        raise unknown("key", name, _FILE_LISTS)
    lists = []
    for name in _FILE_LISTS:
        raw = table.get(name, [])
        paths = raw if isinstance(raw, list | tuple) else [raw]
        if not all(isinstance(path, str | Path) and str(path).strip() and "\0" not in str(path) for path in paths):
            raise InputError(f'{name}: expected a list of file names in quotes, such as ["frame.ifc"], not {raw!r}')
        lists.append(tuple(folder / str(path).replace("\\", "/") for path in paths))
    return lists


def _notes(path: Path, text: str | None) -> tuple[Note, ...]:
    """The notes on a project file's encoding, and on each table that may have been meant for the rule above it."""
    headings = _HEADING.findall(read_text(path) if text is None else text)
    notes = list(encoding_notes(path)) if text is None else []
    for table in dict.fromkeys(table for above, table in pairwise(headings) if above == "rule"):
        if table in (*TABLES, "loads"):
            what = "loads" if table == "loads" else f"{table.replace('_', ' ')} values"
            fact = f"{path.name}: the {what} after a rule are defaults for every connection, and no part of the rule."
            remedy = "For that rule, write [[rule.loads]]." if table == "loads" else f"{ENDS_A_RULE}."
            notes.append(Note("project.table_after_rule", "info", fact, remedy, subjects=(table,), source=path.name))
    return tuple(notes)


def states_equipment(facts: Facts) -> bool:
    """Whether some facts ask for the earthquake loads of equipment."""
    return any(dotted.startswith("equipment.") or dotted in ("seismic.S_DS", "seismic.a_g") for dotted in facts)


def _facts(reader: Reader, table: Table, also_known: tuple[str, ...]) -> Facts:
    facts = reader.facts(table, also_known)
    if "units" in facts:
        raise InputError("`units` is set once, at the top; remove it here")
    is_base = (
        reader.in_rule
        and ("plate.outline" in facts or states_equipment(facts))
        and table.keys().isdisjoint(("role", "group"))
    )
    if "anchor.positions" in facts and table.get("role") != "plate" and not is_base:
        raise InputError(
            "`positions` come from the model. A rule may give them with `plate.outline` for the base of a bare column, "
            'with the [equipment] of a unit, or with role = "plate" for a plate without anchors; otherwise remove them'
        )
    return facts


def _rule(table: Table, reader: Reader) -> Rule:
    criteria = {name: _pattern(name, table[name]) for name in CRITERIA if name in table}
    facts = _facts(
        reader,
        without(table, *CRITERIA),
        ("role", "dismiss", "by_others", "redesign", "base", "group", "at", *CRITERIA),
    )
    with at("at"):
        places = _places(table["at"], reader.units) if "at" in table else ()
    _require_criteria(table, has_places=bool(places))
    with at("role"):
        role = read_value(table["role"], Key(get_args(Role), ""), None) if "role" in table else None
    under_plate = facts.pop("anchor.positions", None) if role else None
    positions = cast(tuple[Point, ...], under_plate.value) if under_plate else ()
    dismiss, by_others, group = _reason(table, "dismiss"), _reason(table, "by_others"), _group_name(table.get("group"))
    listed = ((criterion, table[criterion]) for criterion in criteria)
    lists = tuple((key, tuple(map(str, raw))) for key, raw in listed if isinstance(raw, list | tuple) and len(raw) > 1)
    label, of_equipment = reader.origin.detail, states_equipment(facts) and not places
    rule = Rule(
        label,
        criteria,
        facts,
        cast(Role | None, role),
        dismiss,
        group,
        positions,
        places,
        lists,
        by_others,
        of_equipment,
    )
    return _with_design(rule, table, reader)


def _with_design(rule: Rule, table: Table, reader: Reader) -> Rule:
    """The rule with its `redesign` and its `base`."""
    with at("redesign"):
        rule = replace(rule, redesign=bool(read_value(table.get("redesign", False), Key("flag", ""), None)))
    if "base" not in table:
        return rule
    if without(table, "base", "redesign", "at", *CRITERIA):
        raise InputError("`base` describes the whole base, so give the other keys a rule of their own")
    with at("base"):
        mark, base = str(table_of(table["base"]).get("mark", "")).strip(), read_base(table_of(table["base"]), reader)
        if not mark:
            raise InputError('it lacks its `mark`, such as mark = "BP1"')
    return replace(rule, facts=base_facts(base, reader.origin), base=base, base_mark=mark)


def base_rule(mark: str, base: Base, connections: Sequence[str], origin: Origin) -> Rule:
    """The rule that gives a designed base to the connections with these ids."""
    criteria = {"guid": _pattern("guid", list(connections))}
    return Rule(origin.detail, criteria, base_facts(base, origin), None, base=base, base_mark=mark)


def _require_criteria(table: Table, *, has_places: bool) -> None:
    """Refuse a rule that matches nothing, or that asks about an element by what only a connection has."""
    if table.keys().isdisjoint(CRITERIA) and not has_places:
        hint = "" if table else f". {ENDS_A_RULE}"
        raise InputError(f"it matches nothing; give at least one of {', '.join(CRITERIA)}, at{hint}")
    if (has_places or "kind" in table) and table.keys() & {"role", "dismiss", "group"}:
        raise InputError("`kind` and `at` match whole connections; match an element by its guid, name, type or mark")


def _reason(table: Table, name: str) -> str:
    """The user's reason for leaving out what a rule matches; empty if this key is not given."""
    raw = table.get(name)
    if raw is None:
        return ""
    if not (isinstance(raw, str) and raw.strip()):
        raise InputError(f'`{name}` takes your reason, for the report, such as {name} = "checked by the supplier"')
    if any(value is not None for value in without(table, name, "at", *CRITERIA).values()):
        raise InputError(f"what is dismissed or left to others is not checked, so give `{name}` a rule of its own")
    return raw


def _group_name(raw: object) -> str | None:
    """The value of `group`: empty for single anchors, and None if it is not given."""
    if raw is None or raw is False:
        return None if raw is None else ""
    if type(raw) not in (str, int) or not str(raw).strip():
        raise InputError('`group` takes a name for the connection, such as group = "P1", or false for single anchors')
    return str(raw).strip()


def _places(raw: object, units: Units | None) -> tuple[Point3, ...]:
    """The positions in `at`: one [x, y, z], or a list of them."""
    items = items_of(raw, "[x, y, z] positions")
    is_list = bool(items) and isinstance(items[0], list | tuple)
    return tuple(read_position(item, None, units) for item in (items if is_list else [items]))


def _pattern(criterion: str, raw: object) -> re.Pattern[str]:
    """A pattern for any of the texts, with * and ? as wildcards. Only a GlobalId is sensitive to case."""
    texts = [re.escape(str(text)) for text in (raw if isinstance(raw, list | tuple) else [raw])]
    pattern = "|".join(re.sub(r"(\\\*)+", ".*", text).replace(r"\?", ".") for text in texts)
    return re.compile(pattern or "(?!)", re.DOTALL | (re.NOFLAG if criterion == "guid" else re.IGNORECASE))
