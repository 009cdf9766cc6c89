"""Share a list of work between this process and others."""

import multiprocessing.connection
import os
import signal
import threading
from collections import deque
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import FIRST_COMPLETED, Future, wait
from concurrent.futures.process import BrokenProcessPool, ProcessPoolExecutor
from contextlib import contextmanager, suppress
from multiprocessing.connection import Connection
from typing import Generic, TypeVar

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
def shared(
    work: Callable[[Item], Answer], items: Sequence[Item], others: int
) -> Iterator[Iterator[tuple[int, Answer]]]:
    """The number of each item with its answer, in any order. Leaving the block drops the work not begun.

    The other processes are started afresh on every system, as they have to be on Windows.
    """
    try:
        pool = ProcessPoolExecutor(others, multiprocessing.get_context("spawn"), _start)
    except (OSError, NotImplementedError) as error:
        raise AnchorBimError(f"No further process can be started here ({error}). Run again with one job.") from None
    first = None
    try:
        with _interrupts_held():
            first = pool.submit(int)
        yield _answers(pool, first, others, work, items)
    except (BrokenProcessPool, OSError):
        raise AnchorBimError(_ENDED if first and not first.exception() else _NOT_STARTED) from None
    finally:
        pool.shutdown(cancel_futures=True)


def _answers(
    pool: ProcessPoolExecutor, first: Future[int], others: int, work: Callable[[Item], Answer], items: Sequence[Item]
) -> Iterator[tuple[int, Answer]]:
    """The others work from the front of the list, each with an item in hand, and this process from its end."""
    left, sent = deque(range(len(items))), dict[Future[Answer], int]()
    # On Windows a pool that breaks while large tasks wait in its pipe can hang, so first see that one can start.
    while len(left) > 2 * others and not first.done():
        number = left.pop()
        yield number, work(items[number])
    first.result()
    while left or sent:
        while left and len(sent) < min(2 * others, max(others, len(left))):
            number = left.popleft()
            with _interrupts_held():
                sent[pool.submit(work, items[number])] = number
        if left:
            number = left.pop()
            yield number, work(items[number])
        for future in wait(sent, 0 if left else 0.2, FIRST_COMPLETED).done:
            yield sent.pop(future), future.result()


class Errand(Generic[Answer]):
    """Work that another process does meanwhile. If that fails, it is done here, errors and all."""

    def __init__(self, work: Callable[[], Answer]) -> None:
        self._work, self._answers, self._process = work, list[Answer](), None
        self._pipe, sender = multiprocessing.Pipe(duplex=False)
        with sender, suppress(OSError), _interrupts_held():
            process = multiprocessing.get_context("spawn").Process(target=_send, args=(work, sender), daemon=True)
            process.start()
            self._process = process

    def _ready(self, seconds: float | None) -> Sequence[object]:
        """On Windows the pipe stays open if the process ends before it has taken its end, so both are watched."""
        return multiprocessing.connection.wait([self._pipe, self._process.sentinel], seconds) if self._process else ()

    def collect_if_done(self) -> None:
        """Take the answer or raise the error, unless the other process is still at work."""
        if not self._answers and (self._process is None or self._ready(0)):
            self.answer()

    def answer(self) -> Answer:
        """The answer, once it is there."""
        if not self._answers and self._pipe in self._ready(None):
            with suppress(EOFError, OSError):
                self._answers = self._pipe.recv()
        self._answers = self._answers or [self._work()]
        return self._answers[0]

    def close(self) -> None:
        """End the other process."""
        self._pipe.close()
        if self._process:
            self._process.kill()
            self._process.join()


def _send(work: Callable[[], object], pipe: Connection) -> None:
    _start()
    with suppress(Exception):  # The first process meets it again.
        pipe.send([work()])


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
