"""Look at what may be a fixing, and accept or dismiss it."""

from collections.abc import Mapping, Sequence

import numpy as np

from anchor_bim.checks.data.connection import all_keys
from anchor_bim.errors import InputError
from anchor_bim.geometry.arrays import Floats
from anchor_bim.geometry.solids.meshes import basis
from anchor_bim.outputs.colours import INCOMPLETE, hex_of
from anchor_bim.outputs.html.meshes import meshes_of, place_at
from anchor_bim.outputs.unresolved import position_text
from anchor_bim.readers.project import CRITERIA, read_project
from anchor_bim.results import RunRecord
from anchor_bim.spelling import counted
from anchor_bim.unresolved import Item, Unresolved, family_name
from anchor_bim.workbench.actions import Action, Sent
from anchor_bim.workbench.bench import Workbench
from anchor_bim.workbench.fields import field_of
from anchor_bim.workbench.forms import typed_values, with_products
from anchor_bim.workbench.rectangles import size_fields
from anchor_bim.workbench.rules import makes_connections, nested
from anchor_bim.workbench.screens.connections import middle_of
from anchor_bim.workbench.screens.project import matches_text
from anchor_bim.workbench.surroundings import reach_of, solids_around
from anchor_bim.workbench.toml_edits import Edit
from anchor_bim.workbench.trial.sketch import DRAWN_KEYS, PLATE, POSITIONS

_AROUND = 0.1
_BASE_NEEDS = (PLATE, "plate.thickness", POSITIONS, "anchor.type", "anchor.diameter", "anchor.h_ef")
_BASE_MAY_HAVE = ("anchor.steel", "anchor.product", "plate.steel", "plate.grout_thickness")
_POSITIONS = "[x, y] of each anchor from the middle of the plate, such as [-75, 0], [75, 0]"


def listing(bench: Workbench, sent: Sent) -> object:
    run, middle = bench.require_result(), middle_of(bench)
    labels = [rule.label for rule in bench.project.project.rules]

    def described(item: Item) -> dict[str, object]:
        where = position_text(item.position, run.units) if item.position else ""
        return {
            "guid": item.elements[0].guid,
            "where": ", ".join(filter(None, (item.place, item.elements[0].storey, where))),
            "place": item.position and place_at(item.position - middle, _axes(item)),
            "reach": reach_of(item),
        }

    return {
        "colour": f"#{hex_of(INCOMPLETE)}",
        "kinds": [
            {
                "title": family_name(first := kind.items[0].elements[0]) or kind.title,
                "ifc_class": first.ifc_class,
                "reason": kind.reason,
                "remedy": kind.remedy,
                "items": list(map(described, kind.items)),
                "needs": _fields(bench, kind),
                "is_foot": kind.kind == "foot",
            }
            for kind in run.unresolved
        ],
        "accepted": [
            {"line": f"Rule {number + 1}, for {matches_text(table)}", "rule": number}
            for number, table in enumerate(bench.project.document.get("rule", []))
            if makes_connections(table)
        ],
        "dismissed": [{"line": each.line, "rule": labels.index(each.rule)} for each in run.dismissed],
    }


def _fields(bench: Workbench, kind: Unresolved) -> list[object] | None:
    """The form that makes connections of a kind; None if nothing can."""
    if kind.accept is None:
        return None
    if kind.kind != "foot":
        return [_field(bench, key) for key in kind.needs]
    keys = dict.fromkeys((*_BASE_NEEDS, *_BASE_MAY_HAVE))
    return [
        each for key in keys for each in (size_fields(key, bench.units) if key in DRAWN_KEYS else [_field(bench, key)])
    ]


def _field(bench: Workbench, dotted: str) -> object:
    field = field_of(dotted, all_keys()[dotted], bench.units)._replace(current="", origin="")
    field = with_products(bench, field, {str(bench.project.document.get("method", all_keys()["method"].default))})
    return field._replace(meaning=_POSITIONS) if dotted == "anchor.positions" else field


def _axes(item: Item) -> Floats:
    return basis(np.array(item.normal)) if item.normal else np.eye(3)


def _kind(bench: Workbench, sent: Sent) -> Unresolved:
    if sent["revision"] != bench.revision:
        raise InputError("The list has changed meanwhile; choose the item again.")
    kind: Unresolved = bench.require_result().unresolved[sent["kind"]]
    return kind


def meshes(bench: Workbench, sent: Sent) -> object:
    """The meshes of one item and of what is around it."""
    with bench.working("Drawing"):
        item = _kind(bench, sent).items[sent["item"]]
        solids = list(solids_around(bench.prepared.survey.scene, item)) if bench.prepared else []
    found = meshes_of(solids, np.array(item.position or (0, 0, 0)), _axes(item))
    return [mesh._replace(opacity=1.0 if mesh.kind == "unresolved" else _AROUND) for mesh in found]


def _subjects(bench: Workbench, sent: Sent) -> Sequence[Unresolved | Item]:
    """The things decided on. `item` is the number of one, `"kind"` for all of its kind, or `"all"`."""
    kind, item = _kind(bench, sent), sent["item"]
    return bench.require_result().unresolved if item == "all" else [kind if item == "kind" else kind.items[item]]


def _add_rules(bench: Workbench, label: str, rules: Sequence[Mapping[str, object]]) -> None:
    """Append rules. An earlier dismissal that they would take in too is moved after them, and so keeps its reason."""
    added = read_project({"rule": [{k: v for k, v in rule.items() if k in CRITERIA} for rule in rules]}).rules
    labels, tables = [rule.label for rule in bench.project.project.rules], bench.project.document.get("rule", [])
    covered = [
        labels.index(each.rule)
        for each in bench.require_result().dismissed
        if any(rule.matches_element(item.elements[0]) for rule in added for item in each.items)
    ]
    edits: list[Edit] = [(("rule", number), None) for number in sorted(covered, reverse=True)]
    appended = enumerate([*rules, *(tables[number] for number in sorted(covered))], len(tables) - len(covered))
    bench.edit(label, [*edits, *((("rule", number), rule) for number, rule in appended)])


def dismiss(bench: Workbench, sent: Sent) -> None:
    with bench.working("Checking"):
        reason = str(sent["reason"]).strip()
        if not reason:
            raise InputError("say why no check is needed here.", places=("dismiss",))
        _add_rules(bench, "Dismiss", [{**each.dismiss, "dismiss": reason} for each in _subjects(bench, sent)])


def accept(bench: Workbench, sent: Sent) -> object:
    """Make connections of the items, and say how many they gave. A rule that gives none is not kept."""
    with bench.working("Checking"):
        (subject, *others), values = _subjects(bench, sent), typed_values(sent["values"], bench.units)
        kind, before = _kind(bench, sent), bench.require_result()
        if others:
            raise InputError("Kinds differ, so accept them one at a time.")
        if subject.accept is None:
            raise InputError("This cannot be accepted; it needs a better export of the model.")
        for key in _BASE_NEEDS if kind.kind == "foot" else kind.needs:
            if values.get(key) is None:
                place = size_fields(key, bench.units)[0].key if kind.kind == "foot" and key in DRAWN_KEYS else key
                raise InputError("the model does not show this, so it has to be given.", places=(place,))
        _add_rules(bench, "Give a base" if kind.kind == "foot" else "Accept", [{**subject.accept, **nested(values)}])
        return {"told": _outcome(bench, before, len(kind.items) if isinstance(subject, Unresolved) else 1)}


def _outcome(bench: Workbench, before: RunRecord, count: int) -> str:
    """A sentence on what came of accepting so many items. If nothing did, the rule is taken back."""
    after = bench.require_result()
    made = {each.id for each in after.connections} - {each.id for each in before.connections}
    settled = sum(len(kind.items) for kind in before.unresolved) - sum(len(kind.items) for kind in after.unresolved)
    if not made and settled <= 0:
        bench.undo()
        bench.project.undone.clear()
        raise InputError(
            "No connection could be made of this, so nothing was changed. Export its anchors, or check it by hand and "
            "dismiss it."
        )
    left = f" {count - settled} of them are still unresolved." if count > settled else ""
    return f"{counted(count, 'item')} gave {counted(len(made), 'connection')}.{left}"


ACTIONS: dict[str, Action] = {"list": listing, "meshes": meshes, "dismiss": dismiss, "accept": accept}
