"""The garbage collector. A run keeps millions of objects and makes few cycles, so it would walk them all in vain."""

import gc
from collections.abc import Iterator
from contextlib import contextmanager

_NEW_OBJECTS_PER_COLLECTION = 200_000


def collect_seldom() -> None:
    """Let the collector run rarely from now on. This is for our own processes, never for a program that calls us."""
    gc.set_threshold(_NEW_OBJECTS_PER_COLLECTION)


@contextmanager
def without_collection(*, for_good: bool = False) -> Iterator[None]:
    """Pause the collector. With `for_good` it never walks what exists by then, which suits a command near its end."""
    enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if for_good:
            gc.freeze()
        if enabled:
            gc.enable()
