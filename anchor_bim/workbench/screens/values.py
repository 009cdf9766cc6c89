"""Show and change any value, and the typed loads, of the chosen connections."""

from anchor_bim.outputs.content.phrases import counted
from anchor_bim.workbench.actions import Action, Sent
from anchor_bim.workbench.bench import Workbench
from anchor_bim.workbench.forms import grouped, keys_under, load_form, shared_field, typed_loads, typed_values
from anchor_bim.workbench.rules import Scope


def fields(bench: Workbench, sent: Sent) -> object:
    results = bench.connections(sent["ids"])
    entered = Scope(bench, results).entered
    keys = dict.fromkeys((*keys_under(each.connection.method for each in results), *entered))
    return grouped(shared_field(bench, key, results, entered.get(key)) for key in keys if key != "loads")


def loads(bench: Workbench, sent: Sent) -> object:
    results = bench.connections(sent["ids"])
    return load_form(bench, Scope(bench, results), results)


def apply(bench: Workbench, sent: Sent) -> None:
    """Write a rule for the connections. `values` are the changed fields, and `loads` all rows if one changed."""
    with bench.working("Checking"):
        results, values = bench.connections(sent["ids"]), typed_values(sent.get("values", {}), bench.units)
        if sent.get("loads") is not None:
            values["loads"] = typed_loads(sent["loads"], bench.units)
        whose = results[0].name if len(results) == 1 else counted(len(results), "connection")
        bench.edit(f"Values for {whose}", list(Scope(bench, results).edits(values)))


ACTIONS: dict[str, Action] = {"fields": fields, "loads": loads, "apply": apply}
