"""Design the column bases, and change the design by hand. It is kept as rules, so every change is checked in full."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any, cast

from anchor_bim.checks.data.wording import sentences
from anchor_bim.designed import BaseDesign, BaseType
from anchor_bim.errors import InputError
from anchor_bim.outputs.base_schedule import type_facts, weight_lines
from anchor_bim.outputs.details.base_type import base_detail
from anchor_bim.outputs.details.svg import svg_of
from anchor_bim.outputs.html.meshes import meshes_of
from anchor_bim.outputs.solids.connection import axes_of, solids_of
from anchor_bim.readers.bases import rule_tables
from anchor_bim.run.design.building import Designer
from anchor_bim.run.design.edits import edited, moved
from anchor_bim.run.groundwork import Prepared
from anchor_bim.run.kinds import criteria_for
from anchor_bim.spelling import counted
from anchor_bim.workbench.actions import Action, Sent
from anchor_bim.workbench.bench import Workbench
from anchor_bim.workbench.design_forms import base_fields, edited_base, stock_edits, stock_fields
from anchor_bim.workbench.design_view import bare_column, type_view
from anchor_bim.workbench.rules import MATCHING
from anchor_bim.workbench.screens.connections import middle_of
from anchor_bim.workbench.toml_edits import Edit

_MOST_TYPES = 99


@dataclass
class _Search:
    """The last search, whose trials serve the next one for as long as the inputs stay the same."""

    inputs: object
    designer: Designer
    design: BaseDesign


def _inputs(bench: Workbench) -> object:
    """What a search depends on: the files and the project, less the design that is saved in it."""
    document = bench.project.document
    rules = [rule for rule in document.get("rule", ()) if "base" not in rule]
    products = {each.connection.anchor.product for each in bench.require_result().connections}
    stock_product = bench.project.project.stock.get("product")
    files = [each for each in bench.require_result().inputs if each.path in bench.files]
    return files, bench.readings, document | {"rule": rules}, products - {stock_product, None}, stock_product


def _last_search(bench: Workbench) -> _Search | None:
    search = cast(_Search | None, bench.extras.get("design"))
    return search if search and search.inputs == _inputs(bench) else None


def _tables(bench: Workbench, design: BaseDesign) -> list[Mapping[str, Any]]:
    return rule_tables(design, bench.units, bench.project.path.parent)


def _saved_tables(bench: Workbench) -> list[Mapping[str, Any]]:
    return [rule for rule in bench.project.document.get("rule", ()) if "base" in rule]


def page(bench: Workbench, sent: Sent) -> object:
    """The types with their columns, and the columns that have no base."""
    with bench.working("Drawing"):
        run, search, middle = bench.require_result(), _last_search(bench), middle_of(bench)
        design = run.bases or BaseDesign(())
        as_found = search is not None and _tables(bench, search.design) == _saved_tables(bench)
        undesigned = search.design.undesigned if search else ()
        reasons = {each.found.id: " ".join(sentences(each.notes, "page")) for each in undesigned}
        bare = {found.id: found for found in (*run.feet, *(each.found for each in undesigned))}
        results, marks = {each.id: each for each in run.connections}, run.base_marks
        return {
            "types": [type_view(each, number, results, middle, run.units) for number, each in enumerate(design.types)],
            "without": [bare_column(bare[own], reasons.get(own, ""), middle) for own in bare if own not in marks],
            "drawn": _drawn_bases(bench),
            "weights": weight_lines(search.design if search and as_found else design, run.units) if marks else [],
            "is_edited": bool(marks) and not as_found,
        }


def _drawn_bases(bench: Workbench) -> list[dict[str, object]]:
    """The bases under a column that the model draws, each with whether a rule hands it to the design."""
    handing = [rule for rule in bench.project.project.rules if rule.redesign]
    return [
        {"id": each.id, "name": each.name, "status": each.status, "handed": any(r.matches(each.found) for r in handing)}
        for each in bench.require_result().worst_first()
        if each.found and each.found.member and not each.found.foot
    ]


def hand_over(bench: Workbench, sent: Sent) -> None:
    """Have the next design replace the drawn bases with these `ids`."""
    with bench.working("Checking"):
        rule = criteria_for(bench.connections(sent["ids"]), bench.require_result()) | {"redesign": True}
        bench.edit("Hand drawn bases to the design", [(("rule", len(bench.project.project.rules)), rule)])


def meshes(bench: Workbench, sent: Sent) -> object:
    """The solids of each base; none for a column without one."""
    results = {each.id: each for each in bench.require_result().connections}
    return [meshes_of(solids_of(results[own]), *axes_of(results[own])) if own in results else [] for own in sent["ids"]]


def _design(bench: Workbench, sent: Sent) -> BaseDesign:
    design = bench.require_result().bases
    if design is None or sent.get("revision", bench.revision) != bench.revision:
        raise InputError("The design has changed meanwhile, so nothing was changed; choose again.")
    return design


def _type(design: BaseDesign, mark: str) -> BaseType:
    for each in design.types:
        if each.mark == mark:
            return each
    raise InputError(f"The design no longer has a type {mark}; choose again.")


def one_type(bench: Workbench, sent: Sent) -> object:
    """The drawing, the schedule's entries and the form of one type."""
    with bench.working("Drawing"):
        run, design = bench.require_result(), _design(bench, sent)
        chosen = _type(design, sent["mark"])
        feet = [each.found.foot for each in bench.connections(chosen.connections) if each.found and each.found.foot]
        largest = max((foot.section for foot in feet), key=lambda section: section.envelope.area, default=None)
        return {
            "svg": svg_of(base_detail(chosen.mark, chosen.base, largest, [], run.units)),
            "facts": [(label, text) for label, text in type_facts(chosen.base, run.units) if text],
            "fields": base_fields(bench, chosen.base),
        }


def _keep(bench: Workbench, label: str, design: BaseDesign) -> None:
    """Put a design into the project in place of the one there, as one step to undo. Other values of a rule stay."""
    edits: list[Edit] = []
    rules = bench.project.document.get("rule", [])
    count = len(rules)
    for number in reversed(range(count)):
        if "base" in rules[number]:
            has_more = bool(rules[number].keys() - {"base", *MATCHING})
            edits.append((("rule", number, "base") if has_more else ("rule", number), None))
            count -= not has_more
    edits += [(("rule", number), table) for number, table in enumerate(_tables(bench, design), count)]
    bench.edit(label, edits)


def run_design(bench: Workbench, sent: Sent) -> object:
    """Design every base anew, with the number of `types` or, if that is empty, with the cheapest number."""
    typed = str(sent.get("types") or "").strip()
    if typed and not (typed.isdecimal() and 1 <= int(typed) <= _MOST_TYPES):
        raise InputError(f"The number of types has to be a whole number from 1 to {_MOST_TYPES}, or empty.")
    with bench.working("Designing"):
        bench.require_result()
        if bench.problem or bench.changed_files:
            raise InputError("Nothing was designed, since a file is unread or has changed; settle that first.")
        last, inputs = _last_search(bench), _inputs(bench)
        bench.extras.pop("design", None)  # a cancelled search is not taken up again
        ground = cast(Prepared, bench.prepared)
        designer = last.designer if last else Designer(ground, bench.project.project, bench.progress)
        design = designer.design(int(typed) if typed else None, afresh=True)
        bench.extras["design"] = _Search(inputs, designer, design)
        _keep(bench, "Design the bases", design)
    if design.undesigned:
        return {"told": f"{counted(len(design.undesigned), 'column')} got no base; see why under Without a base."}
    return None if design.types else {"told": "Nothing was designed: no column is bare or handed to the design."}


def move(bench: Workbench, sent: Sent) -> None:
    """Put one column on another type."""
    with bench.working("Checking"):
        run, design = bench.require_result(), _design(bench, sent)
        if sent["id"] not in {*(each.id for each in run.connections), *(each.id for each in run.feet)}:
            raise InputError("That column is no longer in the model; choose it again.")
        _keep(bench, f"Move a column to {sent['mark']}", moved(design, sent["id"], sent["mark"]))


def edit(bench: Workbench, sent: Sent) -> None:
    """Change the `values` of one type, and check all its columns."""
    with bench.working("Checking"):
        design = _design(bench, sent)
        base = edited_base(bench, _type(design, sent["mark"]).base, sent["values"])
        _keep(bench, f"Edit type {sent['mark']}", edited(design, sent["mark"], base))


ACTIONS: dict[str, Action] = {
    "page": page,
    "meshes": meshes,
    "type": one_type,
    "run": run_design,
    "hand_over": hand_over,
    "move": move,
    "edit": edit,
    "stock": lambda bench, sent: stock_fields(bench),
    "set_stock": lambda bench, sent: bench.edit("Stock and prices", stock_edits(bench, sent["values"])),
}
