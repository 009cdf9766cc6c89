"""Try a change on a connection of the model, and keep it as a proposal."""

from typing import cast

from anchor_bim.checks.data.units import LENGTH
from anchor_bim.errors import InputError
from anchor_bim.outputs.content.proposal import change_lines, outcome_text
from anchor_bim.run.gathering import gather_run
from anchor_bim.run.groundwork import Prepared
from anchor_bim.workbench.actions import Action, Sent
from anchor_bim.workbench.bench import UNREAD_TABLE, Workbench
from anchor_bim.workbench.load_levels import service_methods
from anchor_bim.workbench.refusals import refusal_of
from anchor_bim.workbench.rules import displaced, dropped_text
from anchor_bim.workbench.trial.form import field_groups, file_values, typed_length
from anchor_bim.workbench.trial.on_model import AsDrawn
from anchor_bim.workbench.trial.resizing import resized_view
from anchor_bim.workbench.trial.view import calculation_of, view_of


def _drawn(bench: Workbench, sent: Sent) -> AsDrawn:
    """The chosen connection as drawn. The inputs of a run are gathered once, for all trials on it."""
    with bench.working("Checking"):
        last = cast(AsDrawn | None, bench.extras.get("trial"))
        run, (result,) = bench.require_result(), bench.connections([sent["id"]])
        if last is not None and last.run is run and last.result is result:
            return last
        if last is not None and last.run is run:
            project, gathered = last.project, last.gathered
        else:
            project = bench.project.project
            gathered = gather_run(cast(Prepared, bench.prepared), project).with_anchors
            if bench.problem:
                for inputs in gathered:
                    inputs.notes.append(UNREAD_TABLE)
        bench.extras["trial"] = drawn = AsDrawn.of(run, project, gathered, result.id)
    return drawn


def connections(bench: Workbench, sent: Sent) -> object:
    """The connections to choose from, worst first."""
    return [{"id": each.id, "name": each.name, "status": each.status} for each in bench.require_result().worst_first()]


def start(bench: Workbench, sent: Sent) -> object:
    """The connection as drawn, and the proposals that are kept for it."""
    drawn = _drawn(bench, sent)
    places = (place for place, each in enumerate(drawn.project.proposals) if each.connection == drawn.result.id)
    checked = (each for each in drawn.run.proposals if each.drawn.id == drawn.result.id)
    tables = bench.project.document.get("proposal", [])
    kept = [
        {
            "place": place,
            "note": each.note,
            "status": each.proposed.status,
            "outcome": outcome_text(each.proposed),
            "lines": change_lines(each),
            "changes": drawn.changes_in(place, tables[place]),
        }
        for place, each in zip(places, checked, strict=True)
    ]
    units = drawn.run.units
    return {
        "revision": bench.revision,
        "service_methods": service_methods(),
        "units": units,
        "unit": LENGTH.label(units),
        "sketch": drawn.sketch,
        "drawn": view_of(drawn.result),
        "kept": kept,
    }


def check(bench: Workbench, sent: Sent) -> object:
    """The result with the page's changes, and the fields unless a drag is under way."""
    drawn = _drawn(bench, sent)
    refusal: dict[str, object] = {"error": ""}
    try:
        proposal = drawn.tried(sent["changes"])
    except InputError as error:
        proposal, refusal = None, refusal_of(error)
    result = proposal.proposed if proposal else drawn.result
    fields = sent.get("fields") and field_groups(
        result.connection, dict.fromkeys(sent["changes"]), drawn.project.folder, drawn.result.connection
    )
    lines = change_lines(proposal) if proposal else []
    return {"view": None if refusal["error"] else view_of(result), "fields": fields, "lines": lines, **refusal}


def calculation(bench: Workbench, sent: Sent) -> object:
    drawn = _drawn(bench, sent)
    proposal = drawn.tried(sent["changes"])
    return calculation_of(proposal.proposed if proposal else drawn.result)


def keep(bench: Workbench, sent: Sent) -> None:
    """Keep the trial as a new proposal, or in the `place` of one that is kept."""
    with bench.working("Checking"):
        drawn = _drawn(bench, sent)
        if drawn.tried(sent["changes"]) is None:
            raise InputError("Nothing is changed yet; drag an anchor or type a value first.")
        table = drawn.table_for(sent["changes"], str(sent.get("note", "")).strip())
        if table not in bench.project.document.get("proposal", []):
            place = len(drawn.project.proposals) if sent.get("place") is None else _place(bench, drawn, sent)
            bench.edit(f"Keep a proposal for {drawn.result.name}", [(("proposal", place), table)])


def remove(bench: Workbench, sent: Sent) -> None:
    with bench.working("Checking"):
        drawn = _drawn(bench, sent)
        bench.edit(f"Remove a proposal for {drawn.result.name}", [(("proposal", _place(bench, drawn, sent)), None)])


def _place(bench: Workbench, drawn: AsDrawn, sent: Sent) -> int:
    """The place of the proposal that the page means, if the list is still as the page saw it."""
    place = int(sent["place"])
    owners = [each.connection for each in drawn.project.proposals[place : place + 1]]
    if owners != [drawn.result.id] or sent.get("revision", bench.revision) != bench.revision:
        raise InputError("That proposal is no longer in the project.")
    return place


def consequences(bench: Workbench, sent: Sent) -> object:
    """The keys of `held` that the `values` typed beside the plan displace, and a sentence on them."""
    try:
        values = file_values(sent["values"], "us" if sent["units"] == "us" else "si", bench.folder)
    except InputError:
        values = {}
    keys = displaced(values, sent["held"], sent["known"], bench.folder)
    return {"keys": keys, "told": dropped_text([key for key in keys if key != "anchor.type"])}


ACTIONS: dict[str, Action] = {
    "connections": connections,
    "start": start,
    "check": check,
    "calculation": calculation,
    "consequences": consequences,
    "resize": lambda bench, sent: resized_view(_drawn(bench, sent).resized(sent["changes"]), bench.units),
    "keep": keep,
    "remove": remove,
    "length": lambda bench, sent: typed_length(sent["text"], "us" if sent["units"] == "us" else "si"),
}
