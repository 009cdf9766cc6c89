"""Turn the rows of one support into loads: apply what the project says of each case, and open up envelopes."""

from collections import Counter
from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import replace
from functools import lru_cache
from itertools import product
from typing import Any, NamedTuple

import numpy as np

from anchor_bim.checks.data.load_rows import LoadRows, without_filler
from anchor_bim.checks.data.loads import COMPONENTS, LOAD_TYPES, Load
from anchor_bim.checks.data.notes import Note
from anchor_bim.geometry.arrays import Floats
from anchor_bim.readers.load_table.columns import MODEL_FORCES, MOMENTS
from anchor_bim.readers.load_table.reading import LeftOut
from anchor_bim.readers.load_table.settings import TableSettings
from anchor_bim.readers.load_table.source import TableError, setting_note
from anchor_bim.readers.load_table.table import MOST_ROWS, Case, LoadTable
from anchor_bim.readers.load_table.text_matching import fits, listed

_REMEDY = f'give each a type ({", ".join(LOAD_TYPES)}), "combination" or "skip" under [load_table.cases]'


class Treatment(NamedTuple):
    """The name and options that the rows of one case get, or that they are skipped."""

    blank: Load
    skipped: bool
    unfactored: bool


class RowLoads(NamedTuple):
    """The loads of one target, not yet in its connection's axes."""

    blanks: list[Load]
    """Each load without its actions."""
    actions: Floats
    cases: list[str]
    """The name of the case that each load came from. The corners of an envelope share one."""
    unfactored: list[bool]
    """Whether each is a load case without a type."""

    def loads(self, turn: Floats | None) -> LoadRows:
        """The loads in connection axes. `turn` has the connection's z, x and y axes as rows, or is None for no turn."""
        actions = self.actions
        if turn is not None:
            actions = np.hstack([actions[:, :3] @ turn.T, actions[:, 3:] @ turn[[1, 2, 0]].T])
            # Rounding in the axes must not turn pure compression into a trace of shear.
            for part in (actions[:, :3], actions[:, 3:]):
                part[np.abs(part) <= 1e-9 * np.abs(part).max(axis=1, keepdims=True)] = 0.0
        return LoadRows(tuple(map(without_filler, self.blanks, actions[:, 0].tolist())), actions)


class CaseRules:
    """How the cases of one table are treated."""

    def __init__(self, table: LoadTable, settings: TableSettings) -> None:
        self._table, self._settings = table, settings
        self._treatments = {case: self._treatment(case) for case in dict.fromkeys(table.cases)}
        self._skips = any(treatment.skipped for treatment in self._treatments.values())
        self._opened: dict[str, None] = {}
        self._overruled: dict[str, None] = {}
        self._corners = 0

    def used(self, rows: list[int]) -> list[int]:
        """The rows whose cases are not skipped."""
        if not self._skips:
            return rows
        return [row for row in rows if not self._treatments[self._table.cases[row]].skipped]

    def treatment(self, case: Case) -> Treatment:
        """The treatment of one of the table's cases."""
        return self._treatments[case]

    def left_out(self) -> Iterator[LeftOut]:
        """The rows of the cases that are not used."""
        counts = Counter(self._table.cases) if self._skips else Counter()
        for is_mode, reason in ((True, "mode shapes"), (False, "cases that the project skips")):
            if cases := [c for c in counts if self._treatments[c].skipped and (c.nature == "mode") == is_mode]:
                names = tuple(dict.fromkeys(case.name for case in cases))
                yield LeftOut(reason, sum(counts[case] for case in cases), names[:4])

    def loads_in(self, rows: list[int]) -> RowLoads:
        """The loads in the rows of one target, as they act on the plate. Envelopes open in the table's own axes."""
        table = self._table
        cases = [table.cases[row] for row in rows]
        treatments = [self._treatments[case] for case in cases]
        blanks = [
            self._of_row(row, each.blank) if table.options or not each.blank.name else each.blank
            for each, row in zip(treatments, rows, strict=True)
        ]
        unfactored = [each.unfactored and not own.type for each, own in zip(treatments, blanks, strict=True)]
        stems = [case.name or blank.name for case, blank in zip(cases, blanks, strict=True)]
        support = RowLoads(blanks, table.actions[rows], stems, unfactored)
        if self._settings.envelopes == "corners" and any(case.bound for case in cases):
            support = self._with_corners(support, cases)
        return support._replace(actions=support.actions @ table.to_plate + 0.0)

    def notes(self) -> Iterator[Note]:
        """The notes on the table's cases, once every support has been read."""
        note = self._table.source.note
        if lone := self._half_envelopes():
            yield self._half_envelope_note(lone)
        if names := self._unfactored_names():
            text = f"checked as they stand, without load factors: {listed(names)}."
            yield note("loads.no_factors", "assumed", text, f"To change that, {_REMEDY}.", "cases")
        if self._opened:
            text = (
                f"the values of an envelope do not act together, so each mix was checked for {listed([*self._opened])}."
            )
            yield note("loads.envelope_opened", "assumed", text)
        for name in self._overruled:
            text = f"where a row gives another {name} than the project does, the row's is used."
            yield note("loads.row_overrules", "assumed", text)

    def _unfactored_names(self) -> list[str]:
        """The names of the cases that are known to be unfactored and have no type."""
        if any(self._table.options.get("type", ())):
            return []
        return list(
            {case.name: None for case, each in self._treatments.items() if each.unfactored and not each.skipped}
        )

    def _half_envelope_note(self, names: list[str]) -> Note:
        """The note on envelopes with one side. A program prints both, so there it is a spectrum or a filtered table."""
        note, text = self._table.source.note, f"only one side, Max or Min, is given of {listed(names)}."
        if not self._table.reading.program or self._settings.envelopes != "corners":
            return note("loads.half_envelope", "assumed", text, "If that is an envelope, add the other.")
        remedy = (
            "Export both sides; skip a response spectrum case under [load_table.cases] if combinations hold it; or "
            'set envelopes = "rows".'
        )
        return note("loads.half_envelope", "blocks", text, remedy, "envelopes", "cases")

    def _half_envelopes(self) -> list[str]:
        sides = {(case.name, case.bound) for case, each in self._treatments.items() if not each.skipped}
        return [name for name, bound in sorted(sides) if bound and ((name, "max") in sides) != ((name, "min") in sides)]

    def _kind(self, case: Case) -> str | None:
        return next((kind for pattern, kind in self._settings.cases.items() if fits(case.name, pattern)), None)

    def _treatment(self, case: Case) -> Treatment:
        kind = self._kind(case)
        options: dict[str, Any] = {"type": kind} if kind in LOAD_TYPES else {}
        if self._settings.level and not options:
            options["level"] = self._settings.level
        stated = {"type"} if kind else set()
        if any(fits(case.name, pattern) for pattern in self._settings.seismic_cases):
            options["seismic"] = True
        elif kind not in ("E", "Ev") and any(fits(case.name, each) for each in self._settings.nonseismic_cases):
            stated.add("seismic")
        options |= {"stated": frozenset(stated), "title": case.title, "enveloped": bool(case.bound)}
        suffix = case.bound.title() if case.bound in ("max", "min") else case.step and f"step {case.step}"
        name = f"{case.name} {suffix}".strip()
        skipped = kind == "skip" or case.nature == "mode"
        return Treatment(Load(name, **options), skipped, case.nature == "load_case" and not kind)

    def _of_row(self, row: int, given: Load) -> Load:
        """The row's own options, and the project's where it has none. A case is seismic if either says so."""
        own: dict[str, Any] = {
            name: values[row] for name, values in self._table.options.items() if values[row] is not None
        }
        if self._table.in_model and self._kind(self._table.cases[row]):
            own = {}
        for name in ("type", "level"):
            if name in own and getattr(given, name) not in (None, own[name]):
                self._overruled[name] = None
        stated = given.stated - {"seismic"} if own.get("type", given.type) in ("E", "Ev") else given.stated
        own["stated"] = stated | (own.keys() & {"seismic", "N_sustained"})
        if "type" in own:
            own.setdefault("level", None)
        own["seismic"] = given.seismic or own.get("seismic", False)
        return _changed(given, name=given.name or self._table.place(row).place, **own)

    def _with_corners(self, support: RowLoads, cases: list[Case]) -> RowLoads:
        """The loads with each envelope replaced by the corners of the box between its least and greatest values."""
        envelopes: dict[str | int, list[int]] = {}
        for at, case in enumerate(cases):
            envelopes.setdefault(case.name if case.bound else at, []).append(at)
        opened = RowLoads([], support.actions, [], [])
        actions: list[Sequence[float]] = []
        for members in envelopes.values():
            first = members[0]
            values = support.actions[members]
            if cases[first].bound == "either_sign":
                values = np.vstack([values, -values])
            blank = support.blanks[first]
            corners = self._box(cases[first].name, values) if len(values) > 1 else {blank.name: values[0]}
            opened.blanks.extend(_changed(blank, name=name) for name in corners)
            actions.extend(corners.values())
            opened.cases.extend([support.cases[first]] * len(corners))
            opened.unfactored.extend([support.unfactored[first]] * len(corners))
        return opened._replace(actions=np.array(actions))

    def _box(self, name: str, values: Floats) -> dict[str, Any]:
        low, high = values.min(axis=0).tolist(), values.max(axis=0).tolist()
        symbols = (*MODEL_FORCES, *MOMENTS) if self._table.model_axes else COMPONENTS
        sides = [
            [("", most)] if least == most else [(f"max {symbol}", most), (f"min {symbol}", least)]
            for symbol, least, most in zip(symbols, low, high, strict=True)
        ]
        corners = {}
        for corner in product(*sides):
            which = ", ".join(side for side, _ in corner if side)
            corners[f"{name} ({which})" if which else name] = [value for _, value in corner]
        self._opened[name] = None
        self._corners += len(corners)
        if self._corners > MOST_ROWS:
            raise TableError(
                self._table.source,
                f"the envelopes open into more than the limit of {MOST_ROWS:,} loads; export the "
                "combinations that they are made of.",
            )
        return corners


@lru_cache(maxsize=4096)
def _changed(blank: Load, **changes: Any) -> Load:
    """One object for equal rows, since a table may have a million."""
    return replace(blank, **changes)


def shadowed_patterns(kinds: Mapping[str, str], names: Collection[str]) -> Iterator[Note]:
    """A note for each entry of `load_table.cases` that a wider one above it cancels."""
    patterns = list(kinds)
    for number, pattern in enumerate(patterns):
        wider = [each for each in patterns[:number] if fits(pattern, each)]
        own = [name for name in names if fits(name, pattern)] if wider else []
        deciding = {next(each for each in patterns if fits(name, each)) for name in own}
        first = next((each for each in wider if each in deciding), None)
        if first and pattern not in deciding and kinds[first] != kinds[pattern]:
            text = f'The project\'s entry for the cases "{pattern}" never applies, as "{first}" fits first.'
            yield setting_note(
                "loads.shadowed_case", "blocks", text, "Move it above that in [load_table.cases].", "cases"
            )


def case_doubts(given: Sequence[RowLoads]) -> Iterator[Note]:
    """The reasons why the cases that one connection was given cannot be combined or checked."""
    unfactored: dict[str, None] = {}
    added: Counter[tuple[str, str]] = Counter()
    has_combination = False
    for each in given:
        for case, blank, is_unfactored in zip(each.cases, each.blanks, each.unfactored, strict=True):
            if is_unfactored:
                unfactored[case] = None
            elif not blank.type:
                has_combination = True
            elif blank.type in ("D", "L"):
                added[case, blank.type] += 1
    if unfactored and not has_combination:
        text = f"The loads {listed(list(unfactored))} are unfactored load cases."
        yield setting_note("loads.unfactored", "blocks", text, f"Export combinations, or {_REMEDY}.", "cases")
    # Dead and live loads are added up, so a repeat or an envelope could cancel an uplift.
    if repeated := [name for (name, _), count in added.items() if count > 1]:
        text = f"The load case {listed(repeated)} has a type but several sets of values."
        yield Note("loads.repeated_type", "blocks", text, "Give it once for a connection.")
