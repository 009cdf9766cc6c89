"""What is missing, and a form for each item of that list."""

from collections.abc import Sequence

from anchor_bim.checks.data.connection import all_keys
from anchor_bim.checks.data.needs import CAST_IN
from anchor_bim.checks.data.notes import Note, distinct
from anchor_bim.checks.data.wording import label_of, sentence, sentences
from anchor_bim.checks.unknowns.registry import open_keys
from anchor_bim.outputs.questions import RunQuestion
from anchor_bim.results import ConnectionRecord
from anchor_bim.run.kinds import criteria_for, missing_values_of, tightest
from anchor_bim.workbench.actions import Action, Sent
from anchor_bim.workbench.bench import Workbench
from anchor_bim.workbench.fields import Field, field_of
from anchor_bim.workbench.forms import keys_under, load_form, shared_field, typed_values
from anchor_bim.workbench.rectangles import size_fields
from anchor_bim.workbench.rules import Scope, nested
from anchor_bim.workbench.tasks import fillable, gaps_of, is_asked_of_the_job, job_questions, other_gaps, tasks_of
from anchor_bim.workbench.toml_edits import Edit
from anchor_bim.workbench.trial.sketch import DRAWN_KEYS, OUTLINE

_MOST_NAMES = 12
_MOST_GAPS = 20
_MEMBER = tuple(f"member.{name}" for name in ("width", "depth", "wall", "web", "flange"))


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
        "questions": [_question(bench, each) for each in job_questions(run)],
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


def _question(bench: Workbench, question: RunQuestion) -> dict[str, object]:
    """One question, with the figures of the connection that it matters most to, and the fields that answer it."""
    note, results, tables = question.note, question.results, bench.require_result().load_tables
    keys = [note.asks[0], *(_MEMBER if note.asks[0] == "member.shape" else ()), *note.asks[1:]]
    fields = [field_of(key, all_keys()[key], bench.units) for key in dict.fromkeys(keys) if key in all_keys()]
    from_tables = {name for table in tables for support in table.supports for name in support.connections}
    label = label_of(question.key)
    return {
        "title": label[0].upper() + label[1:],
        "text": f"{results[0].name}: {note.text}",
        "ids": [result.id for result in results],
        "names": [result.name for result in results[:_MOST_NAMES]],
        "fields": [field._replace(current="", origin="not stated") for field in fields],
        "is_local": question.key.startswith("member.") or question.key in DRAWN_KEYS,
        "has_table": results[0].id in from_tables,
    }


def answer(bench: Workbench, sent: Sent) -> None:
    """Answer questions in one step. Each of `answers` has `values`, and `ids` unless it holds for the whole job."""
    with bench.working("Checking"):
        edits: list[Edit] = []
        rules = len(bench.project.project.rules)
        for each in sent["answers"]:
            values = {k: v for k, v in typed_values(each["values"], bench.units).items() if v is not None}
            if values and each.get("ids"):
                criteria = criteria_for(bench.connections(each["ids"]), bench.require_result())
                edits.append((("rule", rules), criteria | nested(values)))
                rules += 1
            else:
                edits += [(key.split("."), value) for key, value in values.items()]
        bench.edit("Answer the questions", edits)


def form(bench: Workbench, sent: Sent) -> object:
    results = bench.connections(sent["ids"])
    scope, asked = Scope(bench, results), set[str]()

    def section(title: str, notes: dict[str, str], *, folded: bool = False) -> dict[str, object]:
        new = {key: note for key, note in notes.items() if key not in asked and key != "loads"}
        asked.update(new)
        fields: list[Field] = [
            shared_field(bench, key, results, scope)._replace(note=note) for key, note in new.items()
        ]
        return {"title": title, "fields": fields, "folded": folded}

    gaps = [gap for gap in distinct(*map(gaps_of, results)) if fillable(gap) and not is_asked_of_the_job(gap)]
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
        section(
            "These may decide the verdict; you are asked if they do", dict.fromkeys(_open(results), ""), folded=True
        ),
        section("Values that can stand in for those above", dict.fromkeys(instead, ""), folded=True),
    ]
    if any(OUTLINE in gap.asks for result in results for gap in gaps_of(result)):
        sections.append(_concrete(bench, results, scope, has_thickness="concrete.thickness" in asked))
    return {
        "sections": [each for each in sections if each["fields"]],
        "loads": load_form(bench, scope, results) if "loads" in needed else None,
        "other": other_gaps(results)[:_MOST_GAPS],
    }


def _open(results: Sequence[ConnectionRecord]) -> list[str]:
    """The open values of connections that are not checked in full yet, so that one round can answer everything."""
    return [key for key in open_keys(tightest(results).connection) if key in all_keys()]


def _concrete(
    bench: Workbench, results: Sequence[ConnectionRecord], scope: Scope, *, has_thickness: bool
) -> dict[str, object]:
    """The section in which the concrete is stated as a rectangle, for a model that holds none."""
    thickness = [] if has_thickness else [shared_field(bench, "concrete.thickness", results, scope)]
    title = "No model holds the concrete: state it, and the reports will say so"
    return {"title": title, "fields": [*size_fields(OUTLINE, bench.units), *thickness], "folded": False}


def _reason(gap: Note) -> str:
    """The line under a field. That a value is unknown adds nothing to an empty field."""
    return "" if gap.code == "input.missing" else sentence(gap, "page")


def _may_take_a_product(results: Sequence[ConnectionRecord]) -> bool:
    return all(each.connection.anchor.type not in CAST_IN and not each.connection.anchor.product for each in results)


def _inferred(results: Sequence[ConnectionRecord]) -> list[str]:
    found = {key for each in results for key, origin in each.connection.origins.items() if origin.kind == "inferred"}
    return [key for key in keys_under(each.connection.method for each in results) if key in found]


ACTIONS: dict[str, Action] = {"list": listing, "form": form, "answer": answer}
