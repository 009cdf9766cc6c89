"""Take the pictures of the workbench and the reports: `python -m docs.screenshots`. It needs Chromium and pdftoppm."""

import io
import shutil
import subprocess
import tempfile
from pathlib import Path

from PIL import Image

import anchor_bim
from anchor_bim.workbench.bench import Workbench
from anchor_bim.workbench.launch import listening
from anchor_bim.workbench.opening import open_files
from ifc_samples import parts, solids
from ifc_samples.builder import Model, at
from ifc_samples.tutorial import PACKAGED
from tests.workbench import tutorial_steps
from tests.workbench.driving import SAMPLES, chromium, press, watched_page

IMAGES = Path(__file__).parent / "images"


def save(picture: Image.Image, name: str) -> None:
    """Write a picture with a palette, which makes the file a third of the size."""
    picture.convert("RGB").quantize(256, Image.Quantize.MAXCOVERAGE, kmeans=1).save(
        IMAGES / f"{name}.png", optimize=True
    )


def take(page, name: str) -> None:
    page.mouse.move(0, 0)
    page.wait_for_timeout(2500)
    save(Image.open(io.BytesIO(page.screenshot())), name)


def overview(page) -> None:
    press(page, "Try the sample")
    press(page, "Close", page.locator("#notices"))
    take(page, "workbench")


def unresolved(page) -> None:
    press(page, "Unresolved", page.locator("#tabs"))
    take(page, "workbench-unresolved")


def tutorial(page) -> None:
    for name in tutorial_steps.steps(page):
        take(page, name)


def first_pages(pdf: Path) -> None:
    subprocess.run(["pdftoppm", "-png", "-r", "62", "-l", "3", pdf, pdf.with_name("page")], check=True)
    pages = [Image.open(path) for path in sorted(pdf.parent.glob("page-*.png"))]
    width, height = pages[0].width + 8, pages[0].height + 16
    sheet = Image.new("RGB", (len(pages) * width + 8, height), "lightgrey")
    for place, page in enumerate(pages):
        sheet.paste(page, (place * width + 8, 8))
    save(sheet, "tutorial-pdf")


def report(browser, scratch: Path) -> None:
    path = scratch / "report.html"
    model, project, loads = (SAMPLES / f"irregular.{ending}" for ending in ("ifc", "project.toml", "loads.csv"))
    anchor_bim.check_model(model, project=project, loads=loads, suggest=True).write_report(path)
    page = browser.new_page(viewport={"width": 1440, "height": 945})
    page.goto(path.as_uri())
    page.click("#fit-selected")
    take(page, "report")


def canopy(folder: Path) -> Path:
    """Posts on base plates whose anchors were not exported."""
    model = Model("Canopy")
    for number in range(3):
        where = at(3000 * number)
        parts.footing(model, 700, 700, 500, where)
        parts.plate(model, "Base plate", 360, 360, 0, 20, where)
        parts.column(model, 20, where, size=160)
    model.element("IfcSlab", "Slab", [solids.box(model, 9000, 3000, -700, -500, 3000, 0)], None, parts.CONCRETE)
    return model.write(folder / "canopy.ifc")


def main(scratch: Path) -> None:
    job = shutil.copytree(PACKAGED, scratch / "canopy")
    with chromium() as browser:
        for steps, files in (
            (overview, []),
            (unresolved, [canopy(scratch)]),
            (tutorial, [job / "canopy.ifc", job / "reactions.csv"]),
        ):
            bench = Workbench(files[0].parent if files else scratch)
            open_files(bench, files)
            with listening(bench) as address, watched_page(browser, address, webgl=True) as page:
                steps(page)
        report(browser, scratch)
    first_pages(job / "canopy-B.calculation.pdf")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        main(Path(folder))
