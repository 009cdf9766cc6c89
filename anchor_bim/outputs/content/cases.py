"""A load case with its checks, each worked as a hand calculation."""

from collections.abc import Collection, Iterable
from operator import attrgetter
from typing import NamedTuple

from anchor_bim.checks.data.results import CaseResult, Check, Result
from anchor_bim.checks.data.units import FORCE, LENGTH, STRESS, Units
from anchor_bim.outputs.content.formulas import Line, line_of
from anchor_bim.outputs.content.input_tables import loads_table
from anchor_bim.outputs.content.phrases import Table, anchors_text, headed, in_display_units, title_of, verdict_of
from anchor_bim.outputs.drawing import Drawings, drawn_check
from anchor_bim.outputs.number_format import shown, utilisation_text
from anchor_bim.outputs.plate_zones import PLATE_BENDING, bearing_of
from anchor_bim.outputs.shear_paths import PATH_WORDS, shear_path

_SLIGHT = 0.2
"""The utilisation below which a brief sheet draws no plate, and works no check out for an interaction's sake."""


class CheckSheet(NamedTuple):
    """One check. One that is only listed has no lines."""

    title: str
    where: str
    clause: str
    demand: str
    capacity: str
    utilisation: str
    status: str
    governs: bool
    """Whether this is the most used check of its mode, over all cases."""
    lines: tuple[Line, ...]
    plan: str = ""
    """The plan as SVG; empty for a check that has no region or is not drawn."""
    section: str = ""


class CaseSheet(NamedTuple):
    """One load case, with its checks by falling utilisation."""

    name: str
    utilisation: str
    load: Table
    forces: Table
    bearing: str
    """Sentences on how the plate bears, and on what carries the shear."""
    failure: str
    drawing: str
    """The anchor forces, as SVG."""
    checks: tuple[CheckSheet, ...]
    plate: tuple[str, ...]
    """The moments and the deflected shape of an analysed plate, as SVG."""


def where_text(check: Check) -> str:
    """The edge, row and anchors of a check."""
    return "; ".join(part for part in (check.detail, anchors_text(check.anchors)) if part)


def case_sheet(
    result: Result, index: int, drawings: Drawings, *, governs: Collection[str], work_all: bool
) -> CaseSheet:
    """The sheet of one case. Unless `work_all`, only the checks behind the modes that it `governs` are worked out."""
    case, units = result.cases[index], result.connection.units
    ranked = _worst_at_each_boundary(case.checks)
    highest = {check.mode: check for check in reversed(ranked)}
    # An interaction quotes the utilisations of other checks.
    quoted = {value for mode in governs for value in highest[mode].values.values()}
    drawn, checks = drawn_check(ranked), []
    for check in ranked:
        leads = check is highest[check.mode]
        worked = work_all or (
            leads and (check.mode in governs or (check.utilisation in quoted and check.utilisation >= _SLIGHT))
        )
        sheet = _check_sheet(result, check, governs=leads and check.mode in governs, worked=worked)
        if (check.region or check.rectangle) and (worked or check is drawn):
            plan, section = drawings.plan_and_section(check)
            sheet = sheet._replace(plan=plan.svg, section=section.svg)
        checks.append(sheet)
    bends = any(highest[mode].utilisation >= _SLIGHT for mode in PLATE_BENDING.intersection(governs))
    return CaseSheet(
        name=case.name,
        utilisation=utilisation_text(ranked[0].utilisation if ranked else None),
        load=loads_table([case.load], units),
        forces=_forces_table(case, units),
        bearing=f"{_bearing_text(case, units)} {_path_text(case)}".strip(),
        failure=case.failure[:1].upper() + case.failure[1:],
        drawing=drawings.forces(case).svg,
        checks=tuple(checks),
        plate=tuple(panel.svg for panel in drawings.plate(case)) if work_all or bends else (),
    )


def _worst_at_each_boundary(checks: Iterable[Check]) -> list[Check]:
    """The checks by falling utilisation. Of those of one mode toward one boundary, only the worst is kept."""
    kept: dict[object, Check] = {}
    for number, check in enumerate(sorted(checks, key=lambda check: -check.utilisation)):
        kept.setdefault((check.mode, check.boundary) if check.boundary else number, check)
    return list(kept.values())


def _check_sheet(result: Result, check: Check, *, governs: bool, worked: bool) -> CheckSheet:
    units = result.connection.units
    return CheckSheet(
        title=title_of(check.mode),
        where=where_text(check),
        clause=check.clause,
        demand=shown(check.demand, check.dimension, units),
        capacity=shown(check.capacity, check.dimension, units),
        utilisation=utilisation_text(check.utilisation),
        status=verdict_of(check.ok),
        governs=governs,
        lines=tuple(line_of(step, result.formula_units, units) for step in check.steps) if worked else (),
    )


def _forces_table(case: CaseResult, units: Units) -> Table:
    columns = {"N": "tension", "N rigid": "tension_rigid", "V": "shear", "Vx": "shear_x", "Vy": "shear_y"}
    if all(force.tension_rigid is None for force in case.anchor_forces):
        del columns["N rigid"]
    rows = (
        (str(number), *(in_display_units(value and round(value, 1), FORCE, units) for value in values))
        for number, values in enumerate(map(attrgetter(*columns.values()), case.anchor_forces), 1)
    )
    return Table(("Anchor", *(headed(name, FORCE, units) for name in columns)), "l" + "r" * len(columns), tuple(rows))


def _path_text(case: CaseResult) -> str:
    path = shear_path(check.mode for check in case.checks)
    return f"The shear is carried by {PATH_WORDS[path]}." if path else ""


def _bearing_text(case: CaseResult, units: Units) -> str:
    if (bearing := bearing_of(case)) is None:
        return ""
    x, y = (in_display_units(round(length, 1), LENGTH, units) for length in bearing.centre)
    force, stress = shown(bearing.force, FORCE, units), shown(bearing.peak_stress, STRESS, units)
    where = f"bears on the concrete with C = {force} at ({x}, {y}) {LENGTH.label(units)}"
    return (
        f"The flexible plate {where}, prying included." if case.plate else f"The plate {where}; peak stress {stress}."
    )
