"""The page of a connection that stands alone: drawing, inputs, loads, the highest utilisation of each mode, verdict."""

from collections.abc import Sequence
from typing import NamedTuple

from anchor_bim.checks.data.loads import Load
from anchor_bim.checks.data.notes import Effect, could_matter, remarks, with_effect
from anchor_bim.checks.data.wording import sentences
from anchor_bim.outputs.content import input_tables
from anchor_bim.outputs.content.connection import sizing_facts, summary_table, unbalanced_case
from anchor_bim.outputs.content.input_tables import Pairs
from anchor_bim.outputs.content.phrases import Table, counted, headline, shortened, title_of
from anchor_bim.outputs.drawing import Drawings, drawn_check
from anchor_bim.outputs.number_format import shown
from anchor_bim.outputs.unresolved import position_text
from anchor_bim.results import ConnectionRecord

_ADJUSTED = " The figures are as checked, which is not as they were given."
_WEIGHTIEST_FIRST: tuple[Effect, ...] = ("differs", "unconfirmed", "assumed", "safe")
_FINDINGS: dict[str, Effect] = {"Failed": "fails", "Missing": "blocks"}
_MOST_LOADS = 8
_MOST_FINDINGS = 6
_LONGEST_FINDING = 420
_LONGEST_NAME = 56


class FirstPage(NamedTuple):
    """The contents of the page. Each part is limited in length, so that one page holds them all."""

    name: str
    status: str
    headline: str
    findings: Pairs
    """What failed, what is missing and what would cure it, each under its kind."""
    facts: Pairs
    caption: str
    drawings: tuple[str, ...]
    """Plan, anchor forces and section, as SVG."""
    inputs: Pairs
    loads: Table
    loads_note: str
    modes: Table
    limits: tuple[tuple[str, bool], ...]
    assumptions: tuple[str, ...]
    """The assumptions that could matter. The page prints as many as it has room for."""
    assumption_count: int


def first_page(result: ConnectionRecord, drawings: Drawings) -> FirstPage:
    """The first page, drawn for the most used check that has a projected area and for that check's case."""
    check = drawn_check(worst.check for worst in result.worst)
    worst = next((worst for worst in result.worst if worst.check is check), next(iter(result.worst), None))
    plan, section = drawings.plan_and_section(check)
    case = result.cases[worst.case] if worst else None
    drawn = f"{title_of(check.mode).lower()}, " if check else ""
    loads, note = _loads(result)
    return FirstPage(
        name=shortened(result.name, 2 * _LONGEST_NAME),
        status=result.status,
        headline=shortened(headline(result), 300),
        findings=_findings(result),
        facts=tuple((name, shortened(text, 90)) for name, text in _facts(result) if text),
        caption=f"Drawn for {drawn}case {shortened(case.name, _LONGEST_NAME)}." if case else "",
        drawings=(plan.svg, drawings.forces(case).svg, section.svg),
        inputs=tuple((name, shortened(text, _LONGEST_NAME)) for name, text in input_tables.main_inputs(result)),
        loads=_short(input_tables.loads_table(loads, result.connection.units)),
        loads_note=note,
        modes=_short(summary_table([result])),
        limits=_limits(result),
        assumptions=_assumptions(result),
        assumption_count=len(sentences(remarks(result.notes), "calculation")),
    )


def _assumptions(result: ConnectionRecord) -> tuple[str, ...]:
    """The assumptions that could matter, the weightiest first, since a crowded page drops the last."""
    notes = [note for effect in _WEIGHTIEST_FIRST for note in with_effect(result.notes, effect)]
    return sentences((note for note in notes if could_matter(note, result.status)), "calculation")


def _short(table: Table) -> Table:
    most = [4 * _LONGEST_NAME if head in ("Where", "Remarks") else _LONGEST_NAME for head in table.head]
    rows = tuple(tuple(map(shortened, row, most)) for row in table.rows)
    return table._replace(rows=rows).without_empty_columns()


def _findings(result: ConnectionRecord) -> Pairs:
    findings = []
    for kind, effect in _FINDINGS.items():
        lines = sentences(with_effect(result.notes, effect), "calculation")
        findings += [(kind, shortened(line, _LONGEST_FINDING)) for line in lines[:_MOST_FINDINGS]]
        if len(lines) > _MOST_FINDINGS:
            findings.append((kind, f"And {len(lines) - _MOST_FINDINGS} more, which the full calculation lists."))
    if result.suggestion:
        findings.append(("Suggested", shortened(result.suggestion, _LONGEST_FINDING)))
    if result.design:
        sizes = sizing_facts(result.design, result.connection.units)
        findings.append(("Sizing", " ".join(f"{name}: {text.removesuffix('.')}." for name, text in sizes)))
    return tuple(findings)


def _facts(result: ConnectionRecord) -> Pairs:
    found, product = result.found, result.connection.anchor.product
    facts = (("Method", result.method_title), ("Product report", product.report if product else ""))
    if found is None:
        return facts
    return (
        *facts,
        ("Marks", ", ".join(found.marks)),
        ("Storey", input_tables.storey_of(found)),
        ("Position in the model", position_text(found.frame.origin, result.connection.units)),
        ("Id", found.id),
    )


def _loads(result: ConnectionRecord) -> tuple[Sequence[Load], str]:
    """The cases that govern, as they were checked; then the loads as given, if there is room for them all."""
    given = result.connection.loads
    indices = list(dict.fromkeys((*unbalanced_case(result), *(worst.case for worst in result.worst))))
    if not indices:
        more = f"The first {_MOST_LOADS} of {len(given):,} loads, as given." if len(given) > _MOST_LOADS else ""
        return given[:_MOST_LOADS], more
    if len(result.cases) <= _MOST_LOADS and not any(load.type for load in given):
        checked = [case.load for case in result.cases]
        same = {load.actions for load in checked} <= {load.actions for load in given}
        return checked, f"{counted(len(checked), 'case')} checked.{'' if same else _ADJUSTED}"
    governing = [result.cases[index].load for index in indices]
    typed = [load for load in given if load.type]
    fits = 0 < len(typed) <= _MOST_LOADS - 2
    note = f"{counted(len(result.cases), 'case')} checked. Those that govern a mode are listed as checked"
    return [*governing, *(typed if fits else ())], note + (", then the unfactored loads." if fits else ".")


def _limits(result: ConnectionRecord) -> tuple[tuple[str, bool], ...]:
    lines = {}
    for limit in result.limits:
        holds, breaks = ("≤", ">") if limit.is_maximum else ("≥", "<")
        sign = holds if limit.ok else breaks
        actual, required = (shown(v, limit.dimension, result.connection.units) for v in (limit.actual, limit.required))
        lines[f"{title_of(limit.quantity)} {actual} {sign} {required}"] = limit.ok
    return tuple(lines.items())
