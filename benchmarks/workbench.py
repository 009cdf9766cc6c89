"""The workbench on the plant. `python -m benchmarks.workbench` also measures its page, with Chromium and playwright."""

import tempfile
from functools import partial
from pathlib import Path
from statistics import median

from anchor_bim.garbage import collect_seldom
from anchor_bim.results import ConnectionRecord
from anchor_bim.workbench.bench import Workbench
from anchor_bim.workbench.launch import listening
from anchor_bim.workbench.opening import open_files
from benchmarks.models import plant_files
from benchmarks.timing import call, report
from tests.workbench.driving import ask, chromium, watched_page

EDITS = 20
FRAMES = 40
NEXT_FRAME = "new Promise(requestAnimationFrame)"
STEPS = {
    "scrolling": 'document.querySelector(".connections").scrollTop += 100',
    "orbiting": 'document.querySelector("canvas").dispatchEvent(new KeyboardEvent("keydown", {key: "ArrowLeft"}))',
}


def edit(folder: Path) -> Workbench:
    """Edits to one connection of the plant after another, each until the page has its new list."""
    collect_seldom()
    bench, model, loads = Workbench(folder), *plant_files(folder)
    open_files(bench, [model, loads])
    ask(bench, "connections/list")

    def one(result: ConnectionRecord) -> None:
        ask(bench, "values/apply", ids=[result.id], values={"anchor.h_ef": "300"})
        ask(bench, "connections/list")

    seconds = [call(partial(one, result)) for result in bench.require_result().connections[:EDITS]]
    report(f"the median of {EDITS} edits to the plant / the aim", median(seconds), 0.3, "s", "at most 1")
    report("  the slowest / the same", max(seconds), 0.3, "s", "")
    return bench


def frames(bench: Workbench) -> None:
    """The processor time of the page's thread, which the lack of a graphics card changes least."""
    with chromium() as browser, listening(bench) as address, watched_page(browser, address, webgl=True) as page:
        tools = page.context.new_cdp_session(page)
        tools.send("Performance.enable", {"timeDomain": "threadTicks"})

        def busy() -> float:
            metrics = tools.send("Performance.getMetrics")["metrics"]
            return float(next(each["value"] for each in metrics if each["name"] == "TaskDuration"))

        page.wait_for_timeout(2000)
        for name, step in STEPS.items():
            start = busy()
            page.evaluate(f"async () => {{ for (let i = {FRAMES}; i--; ) {{ {step}; await {NEXT_FRAME} }} }}")
            print(f"{name}: {1000 * (busy() - start) / FRAMES:.0f} ms of the page's thread for each frame")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        frames(edit(Path(scratch)))
