"""Wildcards and `~` in arguments, which the shells of Windows leave to the program.

The parser's own expansion also reads `[1]` as a pattern and `$` as a variable, and so changes file names and GlobalIds.
"""

from collections.abc import Iterable
from glob import glob
from pathlib import Path


def expanded(arguments: Iterable[str]) -> list[str]:
    """The arguments, with each pattern replaced by the names that it matches."""
    return [name for argument in arguments for name in _names(argument)]


def _names(argument: str) -> list[str]:
    """The names that one argument stands for. Only `*` and `?` are wildcards: no name on Windows can hold them."""
    if Path(argument).parts[:1] == ("~",) and not Path("~").exists():
        argument = str(Path(argument).expanduser())
    if "*" not in argument and "?" not in argument:
        return [argument]
    pattern = argument.replace("[", "[[]")
    return sorted(glob(pattern, recursive=True)) or [argument]  # noqa: PTH207 (Path.glob takes no absolute pattern)
