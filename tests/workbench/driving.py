"""Drive the workbench as its page does, or as a user does."""

import json
import os
import shutil
from contextlib import contextmanager
from pathlib import Path

import pytest

from anchor_bim.workbench.actions import as_json
from anchor_bim.workbench.screens import ACTIONS

SAMPLES = Path(__file__).parents[2] / "ifc_samples"
FLAGS = ["--disable-background-networking", "--disable-component-update", "--disable-sync", "--disable-quic"]
OFFLINE = {
    "network.dns.disabled": True,
    "network.captive-portal-service.enabled": False,
    "network.connectivity-service.enabled": False,
}
NO_WEBGL = """const original = HTMLCanvasElement.prototype.getContext;
HTMLCanvasElement.prototype.getContext = function (kind) { return kind === "2d" ? original.call(this, kind) : null; };
"""
DROP = """([name, text]) => {
  const dataTransfer = new DataTransfer();
  dataTransfer.items.add(new File([text], name));
  document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true }));
}"""


def ask(bench, action, /, **sent):
    """One request, without a server."""
    return json.loads(json.dumps(as_json(ACTIONS[action](bench, sent)), allow_nan=False))


@contextmanager
def chromium():
    """The browser of the tests. With ANCHOR_BIM_FIREFOX, the path of a Firefox, it is that one instead."""
    api = pytest.importorskip("playwright.sync_api", reason="the page is tested with playwright")
    if "ANCHOR_BIM_FIREFOX" in os.environ:
        with api.sync_playwright() as playwright:
            path = os.environ["ANCHOR_BIM_FIREFOX"]
            yield playwright.firefox.launch(channel="moz-firefox", executable_path=path, firefox_user_prefs=OFFLINE)
        return
    path = next(filter(None, map(shutil.which, ("chromium", "chromium-browser", "google-chrome"))), None)
    if path is None:
        pytest.skip("Chromium is not on PATH")
    with api.sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=path, args=[*FLAGS, "--enable-unsafe-swiftshader"])


@contextmanager
def watched_page(browser, address, webgl=False):
    """At the size of a laptop. Without a graphics card WebGL is slow, so it is off unless asked for."""
    page, faults, own = browser.new_page(viewport={"width": 1280, "height": 720}), [], address.partition("?")[0]
    page.on(
        "console", lambda said: said.type == "error" and "status of 4" not in said.text and faults.append(said.text)
    )
    page.on("pageerror", lambda error: faults.append(error))
    page.on("dialog", lambda dialog: (faults.append(dialog.message), dialog.dismiss()))
    page.on("request", lambda request: request.url.startswith((own, "blob:")) or faults.append(request.url))
    if not webgl:
        page.add_init_script(NO_WEBGL)
    page.set_default_timeout(int(os.environ.get("ANCHOR_BIM_PAGE_TIMEOUT", "120")) * 1000)
    page.goto(address)
    settled(page)
    try:
        yield page
    finally:
        page.close()
    assert faults == [], faults


def settled(page):
    """Wait until the page has followed the last change."""
    page.locator("body:not([aria-busy]) #tabs [aria-current=page]").wait_for()


def press(page, name, within=None):
    """Click the visible button that has this name."""
    (within or page).get_by_role("button", name=name).first.click()
    settled(page)


def drop(page, name, text):
    """Drop a file on the page."""
    page.evaluate(DROP, [name, text])
