"""The `anchor-bim check` command that gives the workbench's results."""

import os
import shlex
from collections.abc import Sequence

from anchor_bim.workbench.bench import Workbench


def check_arguments(bench: Workbench) -> list[str]:
    """The command's arguments, with whole paths so that it runs from any folder."""
    earlier = ["--compare", str(bench.earlier.path)] if bench.earlier and bench.earlier.path else []
    return ["check", str(bench.project.path), *earlier]


def command_line(arguments: Sequence[str], *, windows: bool = os.name == "nt") -> str:
    """The command, quoted for the shell. Double quotes suit Command Prompt and PowerShell, and no path holds one."""
    if not windows:
        return shlex.join(["anchor-bim", *arguments])
    return " ".join(["anchor-bim", *(each if each.replace("-", "").isalnum() else f'"{each}"' for each in arguments)])
