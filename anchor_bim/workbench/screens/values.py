"""Show and change any value, and the typed loads, of the chosen connections."""

from collections.abc import Sequence

from anchor_bim.errors import InputError
from anchor_bim.results import ConnectionRecord
from anchor_bim.run.kinds import criteria_for
from anchor_bim.spelling import counted
from anchor_bim.workbench.actions import Action, Sent
from anchor_bim.workbench.bench import Workbench
from anchor_bim.workbench.forms import grouped, keys_under, load_form, shared_field, typed_loads, typed_values
from anchor_bim.workbench.rules import Scope, displaced, dropped_text


def fields(bench: Workbench, sent: Sent) -> object:
    results = bench.connections(sent["ids"])
    scope = Scope(bench, results)
    keys = dict.fromkeys((*keys_under(each.connection.method for each in results), *sorted(scope.keys)))
    return grouped(shared_field(bench, key, results, scope) for key in keys if key != "loads")


def loads(bench: Workbench, sent: Sent) -> object:
    results = bench.connections(sent["ids"])
    return load_form(bench, Scope(bench, results), results)


def apply(bench: Workbench, sent: Sent) -> object:
    """Write a rule for the connections. `values` are the changed fields, and `loads` all rows if one changed."""
    with bench.working("Checking"):
        results, values = bench.connections(sent["ids"]), typed_values(sent.get("values", {}), bench.units)
        scope = Scope(bench, results)
        known = {key for each in results for key in each.connection.origins}
        dropped = displaced(values, scope.keys, known, bench.project.path.parent)
        if sent.get("loads") is not None:
            values["loads"] = typed_loads(sent["loads"], bench.units)
        bench.edit(f"Values for {_whose(results)}", list(scope.edits(values | dict.fromkeys(dropped))))
        return {"told": dropped_text(dropped)}


def by_others(bench: Workbench, sent: Sent) -> None:
    """Leave the connections out of the check, for a `reason`."""
    with bench.working("Checking"):
        results, reason = bench.connections(sent["ids"]), str(sent.get("reason", "")).strip()
        if not reason:
            raise InputError("say who designs it, or why it needs no check here.", places=("by_others",))
        rule = criteria_for(results, bench.require_result()) | {"by_others": reason}
        bench.edit(f"Leave {_whose(results)} to others", [(("rule", len(bench.project.project.rules)), rule)])


def _whose(results: Sequence[ConnectionRecord]) -> str:
    return results[0].name if len(results) == 1 else counted(len(results), "connection")


ACTIONS: dict[str, Action] = {"fields": fields, "loads": loads, "apply": apply, "by_others": by_others}
