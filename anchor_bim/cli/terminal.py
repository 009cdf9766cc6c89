"""The results as the commands print them."""

from collections import Counter
from collections.abc import Callable, Iterable, Mapping, Sequence

from anchor_bim.checks.data.connection import all_keys
from anchor_bim.checks.data.notes import Note, could_matter, with_effect
from anchor_bim.checks.data.results import Design
from anchor_bim.checks.data.units import LENGTH, Units
from anchor_bim.checks.data.wording import sentences
from anchor_bim.checks.scope import ONLY_SCANNED
from anchor_bim.cli.console import NOT_AS_DRAWN, STYLES, say, say_wrapped, show_list, show_table
from anchor_bim.outputs.content.basis import OWN_FIGURES, RELIEF
from anchor_bim.outputs.differences import differences_tally
from anchor_bim.outputs.number_format import shown, utilisation_text
from anchor_bim.outputs.questions import is_question, key_hint, questions_of
from anchor_bim.outputs.unresolved import UNRESOLVED, by_reason, first_of, position_text, ready_rules, tag_of, tally_of
from anchor_bim.results import ConnectionRecord, RunRecord, run_of
from anchor_bim.run.kinds import project_questions
from anchor_bim.spelling import counted, first_few

_MOST_PASSING = 40
_MOST_NAMES = 4
_MOST_SUMS = 20
_LONGEST_RULE = 300


def show_run(run: RunRecord, *, verbose: bool = False) -> None:
    """Print the connections, worst first; then what was assumed, what failed and what is missing."""
    results = run.worst_first()
    if results and run.checked:
        _show_verdicts(results, run.base_marks)
    elif results:
        _show_measures(results, run.units)
    _show_load_tables(run)
    _show_grouped("Notes", results, lambda result: (), run.messages)
    _show_basis(results, verbose)
    _show_assumed(results, verbose)
    marks = run.base_marks
    _show_grouped("The model has to change", results, lambda result: () if result.id in marks else _differences(result))
    _show_findings(results, run.missing)
    _show_grouped("Left out", results, lambda result: (), [each.line for each in run.dismissed])
    if verbose or not _only_undesigned(run):
        _show_unresolved(run, verbose)
    _show_questions(run)
    if run.bases:
        from anchor_bim.cli.design_summary import show_bases

        show_bases(run, run.bases)
    if run.comparison:
        from anchor_bim.outputs.comparison import CHANGE_HEAD, change_rows, comparison_line

        say(comparison_line(run.comparison), "bold")
        if run.comparison.changes:
            show_table(CHANGE_HEAD, change_rows(run.comparison))
    counts = Counter(result.status for result in results)
    anchors = sum(len(result.edge_distances) for result in results)
    found = f"{counted(len(results), 'connection')}, {counted(anchors, 'anchor')}"
    if run.checked:
        tally = ", ".join(f"{counts[status]} {status}" for status in ("fail", "incomplete", "pass"))
        say_wrapped(
            f"{run.status.upper()}: {found}: {tally}.{differences_tally(run)}{tally_of(run)}", STYLES[run.status]
        )
    else:
        say(f"Found {found}.{tally_of(run)} Nothing was checked.")


def _show_load_tables(run: RunRecord) -> None:
    for reading in run.load_tables:
        from anchor_bim.outputs.load_tables import SUM_HEAD, proposals, reading_facts, sum_rows

        say(f"Loads from {reading.name}", "bold")
        for label, text in reading_facts(reading, run.units):
            say_wrapped(f"  {label}: {text}")
        for heading, fit in proposals(reading, run.units):
            say(f"  {heading}, for [load_table]:")
            for line in fit.lines:
                say(f"      {line}")
        if reading.sums:
            show_table(SUM_HEAD, sum_rows(reading, run.units, _MOST_SUMS), numeric=(1,))
        else:
            say("")


def _show_basis(results: Sequence[ConnectionRecord], verbose: bool) -> None:
    """Print the conventions once: as a paragraph, or with `verbose` a line each with the key that overrules it."""
    if verbose:
        _show_grouped("Design basis", results, lambda result: sentences(with_effect(result.notes, "convention")))
        return
    conventions = sentences((note for r in results for note in with_effect(r.notes, "convention")), "calculation")
    if conventions:
        say("Design basis", "bold")
        say_wrapped(f"  {' '.join(conventions)}")
        say("")


def _show_assumed(results: Sequence[ConnectionRecord], verbose: bool) -> None:
    """Print the assumptions that could matter, and the number of the others."""

    def assumed(result: ConnectionRecord) -> list[Note]:
        notes = with_effect(result.notes, "assumed", "unconfirmed", "safe", "info")
        return [note for note in notes if note.code != RELIEF]

    def listed(result: ConnectionRecord) -> list[Note]:
        also = OWN_FIGURES if len(results) == 1 else ()
        return [note for note in assumed(result) if verbose or could_matter(note, result.status) or note.code in also]

    rest = {note for r in results for note in assumed(r)} - {note for r in results for note in listed(r)}
    more = f"... and {len(rest)} more, on the safe side or for information; --verbose and the reports list them."
    _show_grouped("Assumed", results, lambda result: sentences(listed(result)), last=more if rest else "")


def _show_findings(results: Sequence[ConnectionRecord], run_missing: Sequence[str] = ()) -> None:
    """Print what failed and would cure it, and what is missing."""
    _show_grouped("Failed", results, lambda result: result.failures)
    _show_grouped("Suggested", results, _cures)
    _show_grouped("Missing", results, _missing, run_missing)


def _differences(result: ConnectionRecord) -> tuple[str, ...]:
    return sentences(with_effect(result.notes, "differs"))


def _cures(result: ConnectionRecord) -> tuple[str, ...]:
    reliefs = sentences(note for note in result.notes if note.code == RELIEF)
    return (*reliefs, result.suggestion) if result.suggestion else reliefs


def _missing(result: ConnectionRecord) -> tuple[str, ...]:
    notes = with_effect(result.notes, "blocks")
    return sentences(note for note in notes if note.code != ONLY_SCANNED.code and not is_question(note))


def _show_questions(run: RunRecord) -> None:
    """Print each open value that decides once, and then those that may yet, so that one round answers them all."""
    results, in_project = run.worst_first(), bool(run.models)
    questions = questions_of(results)
    later = [each.keys[0] for each in project_questions(run) if not each.certain]
    if not (questions or later):
        return
    once = ": an answer at the top of the project file holds for every connection" if in_project else ""
    say(f"Questions{once}", "bold")
    for number, question in enumerate(questions, 1):
        first, *others = (result.name for result in question.results)
        say_wrapped(f"  {number}. {f'{first}: ' if len(results) > 1 else ''}{question.note.text}")
        if others:
            say_wrapped(f"     It also decides for {first_few(others, _MOST_NAMES)}.")
        say_wrapped(f"     {question.note.remedy}")
    if later:
        say("  Once what is missing is given, these may decide too. State those that you know now:")
        for key in later:
            say_wrapped(f"     {key}: {key_hint(all_keys()[key], run.units)}")
    say("")


def _only_undesigned(run: RunRecord) -> bool:
    """Whether nothing is unresolved but the columns that the design has given a reason for."""
    explained = {each.found.id for each in run.bases.undesigned} if run.bases else set()
    return all(item.elements[0].guid in explained for kind in run.unresolved for item in kind.items)


def _show_unresolved(run: RunRecord, verbose: bool) -> None:
    """Print a line for like items under their reason, then rules to paste into the project file."""
    if not run.unresolved:
        return
    say(UNRESOLVED, "bold")
    for reason, kinds in by_reason(run).items():
        say_wrapped(f"  {reason}")
        for tag, kind in kinds:
            first = "the first is" if len(kind.items) > 1 else "it is"
            say_wrapped(f"    {tag:<4}{len(kind.items):>4} x {kind.title}; {first} {first_of(kind, run.units)}")
    rules = [(tag_of(index), *rule) for index, kind in enumerate(run.unresolved) for rule in ready_rules(kind)]
    whole = verbose or (len(run.unresolved) == 1 and all(len(rule) < _LONGEST_RULE for _, _, rule in rules))
    say("")
    for tag, purpose, rule in rules if whole else rules[:1]:
        for line in (f"# {tag}. {purpose}", *rule.splitlines()):
            say(f"    {line}", "dim")
    if not whole:
        say("  --verbose prints the rules that dismiss or accept each kind, for the project file.")
    say("")


def _show_verdicts(results: Sequence[ConnectionRecord], marks: Mapping[str, str]) -> None:
    listed = sum(result.status != "pass" for result in results) + _MOST_PASSING
    rows = (
        (
            r.name,
            *([marks.get(r.id, "-")] if marks else []),
            r.status + NOT_AS_DRAWN if with_effect(r.notes, "differs") and r.id not in marks else r.status,
            utilisation_text(r.utilisation),
            r.governing_mode or "-",
            r.governing_case or "-",
            r.plate.label if r.plate else "-",
            r.id,
        )
        for r in results[:listed]
    )
    head = (
        "Connection",
        *(["Type"] if marks else []),
        "Status",
        "Utilisation",
        "Governing mode",
        "Case",
        "Plate",
        "Id",
    )
    show_table(head, rows, numeric=(head.index("Utilisation"),))
    if len(results) > listed:
        say(f"... and {len(results) - listed} more that pass; --table lists them all.\n")


def _show_measures(results: Sequence[ConnectionRecord], units: Units) -> None:
    def row(result: ConnectionRecord) -> Sequence[str]:
        anchor, concrete = result.connection.anchor, result.connection.concrete
        edge = min((c for c in result.edge_distances if c is not None), default=None)
        lengths = (shown(value, LENGTH, units) for value in (anchor.diameter, anchor.h_ef, edge, concrete.thickness))
        return (
            result.name,
            f"{len(anchor.positions)} {anchor.type or '?'}",
            *lengths,
            position_text(result.found.frame.origin, units) if result.found else "-",
            result.id,
        )

    show_table(
        ("Connection", "Anchors", "Diameter", "h_ef", "Edge", "Thickness", "Position", "Id"),
        map(row, results),
        (2, 3, 4, 5, 6),
    )


def _show_grouped(
    title: str,
    results: Sequence[ConnectionRecord],
    lines_of: Callable[[ConnectionRecord], Iterable[str]],
    general: Sequence[str] = (),
    last: str = "",
) -> None:
    """Print each line once, with the connections that it is about."""
    names: dict[str, list[str]] = {}
    for result in results:
        for line in lines_of(result):
            names.setdefault(line, []).append(result.name)
    lines = list(general)
    for line, about in names.items():
        who = "all" if len(about) == len(results) else first_few(about, _MOST_NAMES)
        lines.append(f"{line} [{who}]" if len(results) > 1 else line)
    show_list(title, lines, last)


def show_connection(result: ConnectionRecord, *, verbose: bool = False) -> None:
    """Print the worst check of each mode, and everything that the verdict rests on."""
    units = result.connection.units
    say(f"{result.name}, to {result.method_title}", "bold")
    rows = [
        (
            worst.check.mode,
            shown(worst.check.demand, worst.check.dimension, units),
            shown(worst.check.capacity, worst.check.dimension, units),
            utilisation_text(worst.check.utilisation),
            worst.case_name,
            worst.check.clause,
            worst.check.detail,
        )
        for worst in result.worst
    ]
    if rows:
        show_table(("Mode", "Demand", "Capacity", "Utilisation", "Case", "Clause", "Where"), rows, numeric=(1, 2, 3))
    _show_basis([result], verbose)
    _show_assumed([result], verbose)
    _show_findings([result])
    _show_questions(run_of(result))
    if result.design:
        _show_design(result.design, units)
    used = "" if result.utilisation is None else f": utilisation {utilisation_text(result.utilisation)}"
    governs = f", governed by {result.governing_mode}" if result.governing_mode else ""
    plate = f" ({result.plate.label})" if result.plate else ""
    say_wrapped(f"{result.status.upper()}{used}{governs}{plate}.", STYLES[result.status])


def _show_design(design: Design, units: Units) -> None:
    say("Sizing", "bold")
    for label, value in (
        ("Required diameter (steel)", design.required_diameter),
        ("Next stock size", design.stock_diameter),
        ("Least embedment", design.required_h_ef),
    ):
        say(f"  {label}: {shown(value, LENGTH, units)}")
    if design.required_plate_thickness:
        say(f"  Least plate thickness: {shown(design.required_plate_thickness, LENGTH, units)}")
    say_wrapped(f"  {design.message}")
    if design.products:
        rows = (
            (
                each.id,
                *(shown(size, LENGTH, units) for size in (each.diameter, each.h_ef)),
                utilisation_text(each.utilisation),
                "confirmed" if each.confirmed else "unconfirmed",
            )
            for each in design.products
        )
        show_table(("Product that works", "Diameter", "h_ef", "Utilisation", "Data"), rows, numeric=(1, 2, 3))
    say("")
