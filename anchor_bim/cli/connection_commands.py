"""The commands `calc` and `design`."""

from pathlib import Path

from anchor_bim import api
from anchor_bim.cli.outputs import EXIT_CODES, Outputs
from anchor_bim.readers.documents import encoding_notes
from anchor_bim.readers.values import at
from anchor_bim.results import run_of


def calculate(file: Path, outputs: Outputs, *, sizing: bool, verbose: bool = False) -> int:
    """Check or size the connection in a file. Returns the exit code."""
    outputs.validate([file])
    connection = api.read_connection(file)
    with at(file):
        result = api.design(connection) if sizing else api.check(connection)
    result = result.noting(*encoding_notes(file))
    written = outputs.write(run_of(result, file))
    if not outputs.json_only:
        from anchor_bim.cli import terminal

        terminal.show_connection(result, verbose=verbose)
        terminal.show_written(written.paths)
    written.require_all()
    return EXIT_CODES[result.status]
