"""Compare the present check with an earlier one: that before a revision, or a results file."""

from anchor_bim.outputs.comparison import CHANGE_HEAD, change_rows, compare, comparison_line, read_earlier
from anchor_bim.workbench.actions import Action, Sent
from anchor_bim.workbench.bench import Earlier, Workbench
from anchor_bim.workbench.folder import in_folder


def view(bench: Workbench, sent: Sent) -> object:
    """The table of what differs, if there is a check to compare with, and the results files of the folder."""
    files = sorted((path.name for path in bench.folder.glob("*.json") if path.name[0] != "."), key=str.casefold)
    shown: dict[str, object] = {"files": [name for name in files if not name.endswith(".exported.json")]}
    if bench.earlier:
        comparison = compare(bench.require_result(), bench.earlier.connections, bench.earlier.name)
        shown |= {
            "line": comparison_line(comparison),
            "table": {"head": CHANGE_HEAD, "align": "lllll", "rows": change_rows(comparison)},
            "ids": [None if each.kind == "gone" else each.id for each in comparison.changes],
            "in_outputs": bench.earlier.path is not None,
        }
    return shown


def choose(bench: Workbench, sent: Sent) -> None:
    """Compare with the results file that has this `name`; without one, stop comparing."""
    with bench.working("Reading"):
        path = in_folder(bench.folder, sent["name"]) if sent.get("name") else None
        bench.earlier = Earlier(path.name, read_earlier(path), path) if path else None
        bench.revision += 1


ACTIONS: dict[str, Action] = {"view": view, "choose": choose}
