"""What is missing, and a form for each item of that list."""

from collections.abc import Sequence

from anchor_bim.checks.data.connection import all_keys
from anchor_bim.checks.data.needs import CAST_IN
from anchor_bim.checks.data.notes import Note, distinct
from anchor_bim.checks.data.wording import sentence, sentences
from anchor_bim.results import ConnectionRecord
from anchor_bim.run.kinds import missing_values_of, tightest
from anchor_bim.workbench.actions import Action, Sent
from anchor_bim.workbench.bench import Workbench
from anchor_bim.workbench.fields import Field, field_of
from anchor_bim.workbench.forms import keys_under, load_form, shared_field
from anchor_bim.workbench.rules import Scope
from anchor_bim.workbench.tasks import fillable, gaps_of, other_gaps, tasks_of

_MOST_NAMES = 12
_MOST_GAPS = 20


def listing(bench: Workbench, sent: Sent) -> object:
    """The list of tasks. `job` asks for the method until it is stated, and for a strength that several lack."""
    run, defaults = bench.require_result(), bench.project.project.defaults
    tasks = tasks_of(run)
    keys = []
    if any("method" not in each.connection.origins for each in run.connections):
        keys.append("method")
    if sum("concrete.strength" in task.keys for task in tasks) > 1:
        keys.append("concrete.strength")
    return {
        "job": [field_of(key, all_keys()[key], run.units) for key in keys if key not in defaults],
        "open": sentences(gaps_of(run), "page"),
        "tasks": [
            {
                "kind": task.kind,
                "ids": [each.id for each in task.results],
                "names": [each.name for each in task.results[:_MOST_NAMES]],
                "lacks": [key if key == "loads" else all_keys()[key].label or key for key in task.keys],
            }
            for task in tasks
        ],
    }


def form(bench: Workbench, sent: Sent) -> object:
    results = bench.connections(sent["ids"])
    scope, asked = Scope(bench, results), set[str]()
    entered = scope.entered

    def section(title: str, notes: dict[str, str], *, folded: bool = False) -> dict[str, object]:
        new = {key: note for key, note in notes.items() if key not in asked and key != "loads"}
        asked.update(new)
        fields: list[Field] = [
            shared_field(bench, key, results, entered.get(key))._replace(note=note) for key, note in new.items()
        ]
        return {"title": title, "fields": fields, "folded": folded}

    gaps = [gap for gap in distinct(*map(gaps_of, results)) if fillable(gap)]
    needed = {fillable(gap)[0]: _reason(gap) for gap in gaps}
    questions = list(missing_values_of(tightest(results), methods=())) if needed else []
    later = {each.keys[0]: _reason(each.note) for each in questions}
    instead = [key for keys in (*map(fillable, gaps), *(each.keys for each in questions)) for key in keys[1:]]
    if _may_take_a_product(results) and {*needed, *later} - {"loads", "concrete.strength"}:
        needed = {"anchor.product": "A product brings its own type, strengths and limits.", **needed}
    sections = [
        section("", needed),
        section("Inferred from the model: correct what is wrong", dict.fromkeys(_inferred(results), "")),
        section("Some loads will need these too", later, folded="anchor.product" in needed),
        section("Values that can stand in for those above", dict.fromkeys(instead, ""), folded=True),
    ]
    return {
        "sections": [each for each in sections if each["fields"]],
        "loads": load_form(bench, scope, results) if "loads" in needed else None,
        "other": other_gaps(results)[:_MOST_GAPS],
    }


def _reason(gap: Note) -> str:
    """The line under a field. That a value is unknown adds nothing to an empty field."""
    return "" if gap.code == "input.missing" else sentence(gap, "page")


def _may_take_a_product(results: Sequence[ConnectionRecord]) -> bool:
    return all(each.connection.anchor.type not in CAST_IN and not each.connection.anchor.product for each in results)


def _inferred(results: Sequence[ConnectionRecord]) -> list[str]:
    found = {key for each in results for key, origin in each.connection.origins.items() if origin.kind == "inferred"}
    return [key for key in keys_under(each.connection.method for each in results) if key in found]


ACTIONS: dict[str, Action] = {"list": listing, "form": form}
