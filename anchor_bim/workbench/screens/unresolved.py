"""Look at what may be a fixing, and accept or dismiss it."""

from collections.abc import Sequence

import numpy as np

from anchor_bim.checks.data.connection import all_keys
from anchor_bim.errors import InputError
from anchor_bim.geometry.arrays import Floats
from anchor_bim.geometry.solids.meshes import basis
from anchor_bim.outputs.colours import INCOMPLETE, hex_of
from anchor_bim.outputs.html.meshes import meshes_of, place_at
from anchor_bim.outputs.unresolved import position_text
from anchor_bim.unresolved import Item, Unresolved, family_name
from anchor_bim.workbench.actions import Action, Sent
from anchor_bim.workbench.bench import Workbench
from anchor_bim.workbench.fields import field_of
from anchor_bim.workbench.forms import typed_values
from anchor_bim.workbench.rules import nested
from anchor_bim.workbench.screens.connections import middle_of
from anchor_bim.workbench.surroundings import reach_of, solids_around

_AROUND = 0.1
_POSITIONS = "[x, y] of each anchor from the middle of the plate, such as [-75, 0], [75, 0]"


def listing(bench: Workbench, sent: Sent) -> object:
    run, middle = bench.require_result(), middle_of(bench)
    labels = [rule.label for rule in bench.project.project.rules]

    def described(item: Item) -> dict[str, object]:
        where = position_text(item.position, run.units) if item.position else ""
        return {
            "guid": item.elements[0].guid,
            "where": ", ".join(filter(None, (item.elements[0].storey, where))),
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
                "needs": None if kind.accept is None else [_field(bench, key) for key in kind.needs],
            }
            for kind in run.unresolved
        ],
        "dismissed": [{"line": each.line, "rule": labels.index(each.rule)} for each in run.dismissed],
    }


def _field(bench: Workbench, dotted: str) -> object:
    field = field_of(dotted, all_keys()[dotted], bench.units)._replace(current="", origin="")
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


def _add_rules(bench: Workbench, label: str, rules: Sequence[object]) -> None:
    bench.edit(label, [(("rule", number), rule) for number, rule in enumerate(rules, len(bench.project.project.rules))])


def dismiss(bench: Workbench, sent: Sent) -> None:
    with bench.working("Checking"):
        if not (reason := str(sent["reason"]).strip()):
            raise InputError("say why no check is needed here.", places=("dismiss",))
        _add_rules(bench, "Dismiss", [{**each.dismiss, "dismiss": reason} for each in _subjects(bench, sent)])


def accept(bench: Workbench, sent: Sent) -> None:
    with bench.working("Checking"):
        (subject, *others), values = _subjects(bench, sent), typed_values(sent["values"], bench.units)
        if sent["item"] == "all" and others:
            raise InputError("Kinds differ, so accept them one at a time.")
        if subject.accept is None:
            raise InputError("This cannot be accepted; it needs a better export of the model.")
        if lacking := [key for key in _kind(bench, sent).needs if values.get(key) is None]:
            raise InputError("the model does not show this, so it has to be given.", places=(lacking[0],))
        _add_rules(bench, "Accept", [{**subject.accept, **nested(values)}])


ACTIONS: dict[str, Action] = {"list": listing, "meshes": meshes, "dismiss": dismiss, "accept": accept}
