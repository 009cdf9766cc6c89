"""The workbench on the plant. `python -m benchmarks.workbench` also measures its page, with Chromium and playwright."""

import tempfile
import time
from pathlib import Path

from anchor_bim.workbench.bench import Workbench
from anchor_bim.workbench.launch import listening
from anchor_bim.workbench.opening import open_files
from benchmarks.plant import write_plant
from benchmarks.timing import report
from tests.workbench.driving import ask, chromium, watched_page

PROJECT = 'plate.rigid = true\n[[rule]]\nkind = "*"\nloads = [{N = "150 kN", Vx = "20 kN"}]\n'
FRAMES = 40
NEXT_FRAME = "new Promise(requestAnimationFrame)"
STEPS = {
    "scrolling": 'document.querySelector(".connections").scrollTop += 100',
    "orbiting": 'document.querySelector("canvas").dispatchEvent(new KeyboardEvent("keydown", {key: "ArrowLeft"}))',
}


def edit(folder: Path) -> Workbench:
    """An edit to one connection, by processor time."""
    (folder / "plant.project.toml").write_text(PROJECT, encoding="utf-8")
    bench = Workbench(folder)
    open_files(bench, [write_plant(folder / "plant.ifc", others=10_000)])
    start = time.process_time()
    ask(bench, "values/apply", ids=[bench.require_result().connections[0].id], values={"anchor.h_ef": "300"})
    report("an edit to one connection of the plant / the aim", time.process_time() - start, 0.3, "s", "at most 1")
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
