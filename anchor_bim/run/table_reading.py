"""Read the load tables: a large one in another process, while the models are surveyed."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import closing, contextmanager
from functools import partial
from pathlib import Path

from anchor_bim.readers.load_table import LoadTable, read_load_tables
from anchor_bim.readers.project import Project
from anchor_bim.survey.scene.index import Progress

_WORTH_A_PROCESS = 3_000_000
"""In bytes of text. A workbook is packed, and takes ten times as long for its size."""


@contextmanager
def reading_tables(
    paths: Sequence[Path], project: Project, progress: Progress, *, aside: bool
) -> Iterator[tuple[Callable[[], list[LoadTable]], Progress]]:
    """What gives the tables, and the progress for the work meanwhile. A fault in a table ends that work at once."""
    read = partial(read_load_tables, paths, project.load_table, project.units)
    if not aside or sum(map(_effort, paths)) < _WORTH_A_PROCESS:
        yield read().copy, progress
        return
    from anchor_bim.run.processes import Errand

    with closing(Errand(read)) as errand:

        def watching(stage: str, done: int, total: int) -> None:
            errand.collect_if_done()
            progress(stage, done, total)

        yield errand.answer, watching


def _effort(path: Path) -> int:
    try:
        return path.stat().st_size * (10 if path.suffix.lower().startswith(".xls") else 1)
    except OSError:
        return 0
