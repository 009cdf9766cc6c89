"""Map a function over a list in several processes."""

import multiprocessing
import os
import signal
import threading
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures.process import BrokenProcessPool, ProcessPoolExecutor
from contextlib import contextmanager
from typing import TypeVar

from anchor_bim.errors import AnchorBimError
from anchor_bim.garbage import collect_seldom

Item = TypeVar("Item")
Answer = TypeVar("Answer")

_NOT_STARTED = (
    "With jobs above 1, each further process imports your script, and they could not start. Call check_model under "
    '`if __name__ == "__main__":` in a script that is saved as a file, or use jobs=1.'
)
_ENDED = "A process that was checking connections ended early, perhaps for lack of memory. Run again with fewer jobs."


@contextmanager
def mapped(work: Callable[[Item], Answer], items: Sequence[Item], count: int) -> Iterator[Iterator[Answer]]:
    """The answers in the order of the items, from `count` processes. Leaving the block drops the work not begun.

    The processes are started afresh on every system, as they have to be on Windows.
    """
    try:
        pool = ProcessPoolExecutor(count, multiprocessing.get_context("spawn"), _start)
    except (OSError, NotImplementedError) as error:
        raise AnchorBimError(f"No further process can be started here ({error}). Run again with one job.") from None
    first = None
    try:
        with _interrupts_held():
            first = pool.submit(int)
        # On Windows a pool that breaks while large tasks wait in its pipe can hang, so first see that one can start.
        first.result()
        with _interrupts_held():
            answers = pool.map(work, items)
        yield answers
    except (BrokenProcessPool, OSError):
        raise AnchorBimError(_ENDED if first and not first.exception() else _NOT_STARTED) from None
    finally:
        pool.shutdown(cancel_futures=True)


def exit_if_starting() -> None:
    """End a new process that is running its parent's script over again. The parent then says why."""
    if getattr(multiprocessing.current_process(), "_inheriting", False):
        raise SystemExit(1)


@contextmanager
def _interrupts_held() -> Iterator[None]:
    """Hold Ctrl-C back until the block ends, so that a process that starts within it loads undisturbed."""
    if not hasattr(signal, "pthread_sigmask"):
        yield
        return
    before = signal.pthread_sigmask(signal.SIG_BLOCK, {signal.SIGINT})
    try:
        yield
    finally:
        signal.pthread_sigmask(signal.SIG_SETMASK, before)


def _start() -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    collect_seldom()
    threading.Thread(target=_end_with_parent, daemon=True).start()


def _end_with_parent() -> None:
    if parent := multiprocessing.parent_process():
        parent.join()
        os._exit(1)
