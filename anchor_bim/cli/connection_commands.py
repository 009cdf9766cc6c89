"""The commands `calc` and `design`."""

from collections.abc import Sequence
from pathlib import Path

from anchor_bim import api
from anchor_bim.cli.outputs import EXIT_CODES, Outputs
from anchor_bim.readers.documents import encoding_notes, read_document
from anchor_bim.readers.values import at
from anchor_bim.results import ConnectionRecord, run_of

_MODEL_SUFFIXES = (".ifc", ".ifczip", ".zip", ".ifcxml")


def is_connection_file(given: Sequence[Path]) -> bool:
    """Whether the arguments of `design` name one connection, and not models or a project that lists them."""
    first = given[0]
    return len(given) == 1 and first.suffix.lower() not in _MODEL_SUFFIXES and "files" not in read_document(first)


def calculate(file: Path, outputs: Outputs, *, sizing: bool, products: bool = False, verbose: bool = False) -> int:
    """Check or size the connection in a file. Returns the exit code."""
    outputs.validate([file])
    connection = api.read_connection(file)
    with at(file):
        if sizing:
            from anchor_bim.run.product_choice import design_with

            result = ConnectionRecord(**vars(design_with(connection, file.parent, among_products=products)))
        else:
            result = api.check(connection)
    result = result.noting(*encoding_notes(file))
    written = outputs.write(run_of(result, file))
    if not outputs.json_only:
        from anchor_bim.cli import console, terminal

        terminal.show_connection(result, verbose=verbose)
        console.show_written(written.paths)
    written.require_all()
    return EXIT_CODES[result.status]
