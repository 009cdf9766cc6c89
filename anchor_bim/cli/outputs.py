"""The files that a command was asked to write, and its exit code."""

import os
import sys
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from functools import partial
from pathlib import Path

from anchor_bim.checks.data.notes import Note
from anchor_bim.errors import AnchorBimError, InputError
from anchor_bim.files import checked_name, require_not_input, require_suffix, same_file
from anchor_bim.outputs import writers
from anchor_bim.readers.products import keep_copies
from anchor_bim.results import RunRecord

EXIT_CODES = {"pass": 0, "fail": 1, "incomplete": 3}
_Writer = Callable[[RunRecord, Path], None]


@dataclass
class Written:
    """The files that were written, and why the others were not."""

    paths: list[Path] = field(default_factory=list)
    errors: list[str] = field(default_factory=list)
    empty: list[Path] = field(default_factory=list)
    """The files that would show designed bases, where there are none. The verdict says why."""

    def attempt(self, name: object, write: Callable[[], Sequence[Path] | None]) -> None:
        """Write one output and record any error, so that the others are still written.

        `write` returns its files, or None for just `name`.
        """
        try:
            paths = write()
        except AnchorBimError as error:
            self.errors.append(str(error))
        except Exception as error:
            if os.environ.get("ANCHOR_BIM_DEBUG"):
                raise
            self.errors.append(f"{name}: not written, for an unexpected reason ({type(error).__name__}: {error}).")
        else:
            self.paths += [Path(str(name))] if paths is None else paths

    def require_all(self) -> None:
        """Raise an error if any output was not written. Call it once the verdict has been shown."""
        for path in self.empty:
            print(f"{path} is not written, since no column has a designed base.", file=sys.stderr)
        if self.errors:
            sys.stdout.flush()
            raise InputError("\nerror: ".join(self.errors))


@dataclass(frozen=True)
class Outputs:
    """The output options."""

    json: Path | None = None
    reports: Sequence[Path] = ()
    tables: Sequence[Path] = ()
    overlay: Path | None = None
    bcf: Path | None = None
    checked: Path | None = None
    summary: Path | None = None
    governing: bool = False
    """The JSON and the table list only the load cases that govern."""
    tekla: Path | None = None
    revit: Path | None = None
    bases: Path | None = None
    schedule: Path | None = None
    details: Path | None = None

    @property
    def json_only(self) -> bool:
        """Whether standard output is kept for the JSON."""
        return str(self.json) == "-"

    def validate(self, inputs: Sequence[Path], copied: Sequence[Path] = ()) -> None:
        """Refuse at the start what could not be written at the end. `copied` models get a checked copy."""
        for path, _, suffixes in self._asked():
            if suffixes:
                require_suffix(path, suffixes)
        json = None if self.json_only else self.json
        paths = [*filter(None, (json, self.checked)), *(path for path, _, _ in self._asked())]
        copies = [] if self.checked else [checked_name(model) for model in copied if model.name]
        for number, path in enumerate(paths):
            require_not_input(path, inputs)
            if any(same_file(path, other) for other in (*copies, *paths[:number])):
                raise InputError(f"{path}: two outputs would go to this file; give each its own name.")

    def write(self, run: RunRecord, *, copies: bool = False, asides: Sequence[Note] = ()) -> Written:
        """Write every output that can be written. `copies` are the checked models. Only the JSON gets `asides`."""
        written = Written()
        if copies:
            written.attempt(self.checked or "the checked copy", partial(writers.write_ifc, run, self.checked))
        noted = run.noting(*asides)
        if self.json and not self.json_only:
            written.attempt(self.json, partial(writers.write_json, noted, self.json, governing=self.governing))
        for path, write, _ in self._asked():
            if path in (self.bases, self.details) and not run.base_marks:
                written.empty.append(path)
            else:
                written.attempt(path, partial(write, run, path))
        if run.checked:
            results = (*run.connections, *(proposal.proposed for proposal in run.proposals))
            products = [result.connection.anchor.product for result in results]
            written.attempt("the copies of the products", partial(keep_copies, products))
        if self.json_only:
            from anchor_bim.outputs.json_output import json_chunks

            sys.stdout.writelines(json_chunks(noted, governing=self.governing))
        return written

    def _asked(self) -> list[tuple[Path, _Writer, Sequence[str]]]:
        """Each file but the JSON and the checked copy, with its writer and the endings that it may have, if limited."""
        write_table = partial(writers.write_table, governing=self.governing)
        options: list[tuple[Path | None, _Writer, Sequence[str]]] = [
            (self.bases, writers.write_bases, (".ifc",)),
            *((report, writers.write_report, writers.REPORT_SUFFIXES) for report in self.reports),
            (self.summary, partial(writers.write_report, summary=True), (".pdf",)),
            *((table, write_table, writers.TABLE_SUFFIXES) for table in self.tables),
            (self.schedule, writers.write_schedule, writers.TABLE_SUFFIXES),
            (self.details, writers.write_details, (".dxf",)),
            (self.overlay, writers.write_overlay, ()),
            (self.bcf, writers.write_bcf, ()),
            (self.tekla, writers.write_tekla, ()),
            (self.revit, writers.write_revit, ()),
        ]
        return [(path, write, suffixes) for path, write, suffixes in options if path]
