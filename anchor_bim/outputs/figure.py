"""The drawing that `result.plot()` returns."""

import os
from collections.abc import Iterable
from dataclasses import dataclass, field
from pathlib import Path

from anchor_bim.checks.data.results import CaseResult, Check, Result
from anchor_bim.errors import InputError
from anchor_bim.files import require_suffix, write_atomically
from anchor_bim.outputs.content.cases import where_text
from anchor_bim.outputs.content.phrases import title_of
from anchor_bim.outputs.drawing import Drawings, drawn_check
from anchor_bim.outputs.number_format import utilisation_text
from anchor_bim.spelling import first_few

_MOST_CHOICES = 20


@dataclass(frozen=True)
class Figure:
    """A plan, the anchor forces, any analysed plate and a section. Jupyter shows it as it is."""

    svg: str = field(repr=False)
    caption: str

    def save(self, path: str | os.PathLike[str]) -> None:
        """Write a .svg, .png or .pdf file."""
        suffix = require_suffix(Path(path), (".svg", ".png", ".pdf"))
        if suffix == ".svg":
            content = self.svg.encode()
        else:
            from anchor_bim.outputs.pdf import picture_bytes

            content = picture_bytes(self.svg, "png" if suffix == ".png" else "pdf")
        write_atomically(Path(path), content)

    def _repr_svg_(self) -> str:
        return self.svg


def figure_of(result: Result, mode: str | None = None, case: str | None = None) -> Figure:
    """A figure of the most used check of a mode in a case; by default, of the most used with a projected area."""
    modes = [worst.check.mode for worst in result.worst]
    if mode is not None and mode not in modes:
        raise InputError(f'no mode "{mode}" was checked; {_choices(modes)}.')
    shown, check = _governing(result, mode) if case is None else _in_case(result, mode, case)
    subject = "No check"
    if check:
        used = f"{title_of(check.mode)}, utilisation {utilisation_text(check.utilisation)}"
        subject = "; ".join(filter(None, (used, where_text(check))))
    captions = (result.name + (f", load case {shown.name}" if shown else ""), subject)
    panel = Drawings(result.connection).sheet(shown, check, captions)
    return Figure(panel.svg, panel.title)


def _governing(result: Result, mode: str | None) -> tuple[CaseResult | None, Check | None]:
    candidates = [worst for worst in result.worst if mode in (None, worst.check.mode)]
    if not candidates:
        return result.cases[0] if result.cases else None, None
    chosen = next((worst for worst in candidates if worst.check.region), candidates[0])
    return result.cases[chosen.case], chosen.check


def _in_case(result: Result, mode: str | None, name: str) -> tuple[CaseResult, Check | None]:
    case = next((case for case in result.cases if case.name == name), None)
    if case is None:
        raise InputError(f'there is no load case "{name}"; {_choices(case.name for case in result.cases)}.')
    checks = [check for check in case.checks if mode in (None, check.mode)]
    if mode is not None and not checks:
        raise InputError(
            f'mode "{mode}" does not apply in load case "{name}"; {_choices(c.mode for c in case.checks)}.'
        )
    return case, drawn_check(checks) or max(checks, key=lambda check: check.utilisation, default=None)


def _choices(names: Iterable[str]) -> str:
    listed = list(dict.fromkeys(names))
    return f"choose from {first_few(listed, _MOST_CHOICES)}" if listed else "this result has none"
