"""A workbench on a free port of this computer, and its page in Chromium."""

import shutil
from contextlib import ExitStack

import pytest

from anchor_bim.workbench.bench import Workbench
from anchor_bim.workbench.launch import listening
from anchor_bim.workbench.opening import open_files
from tests.workbench.driving import SAMPLES, chromium, watched_page


@pytest.fixture(scope="module")
def browser():
    with chromium() as started:
        yield started


@pytest.fixture
def bench_with(tmp_path):
    """Opens copies of samples, given by name, or of other files, given by path."""

    def opened(*files):
        bench = Workbench(tmp_path)
        open_files(bench, [tmp_path / shutil.copy(SAMPLES / file, tmp_path) for file in files])
        return bench

    return opened


@pytest.fixture
def page_of(browser):
    """Shows a workbench. Afterwards there must have been no script error, no dialog and no request elsewhere."""
    with ExitStack() as stack:
        yield lambda bench, **options: stack.enter_context(
            watched_page(browser, stack.enter_context(listening(bench)), **options)
        )
