"""The load cases of a table with their sums, and the edits that give them a type."""

from collections import defaultdict
from collections.abc import Mapping, Sequence

from anchor_bim.checks.data.load_names import names_earthquake
from anchor_bim.checks.data.units import FORCE, Units
from anchor_bim.outputs.load_tables import case_name, case_remark
from anchor_bim.outputs.number_format import shown
from anchor_bim.readers.load_table import TableSettings
from anchor_bim.readers.load_table.reading import CaseSum, TableReading
from anchor_bim.readers.load_table.settings import CASE_KINDS
from anchor_bim.readers.load_table.source import TABLE
from anchor_bim.readers.load_table.text_matching import fits
from anchor_bim.workbench.labels import LOAD_TYPE_WORDS
from anchor_bim.workbench.pairing.name_lists import literal, with_name, without_name
from anchor_bim.workbench.toml_edits import Edit

KINDS = tuple((kind, f"{kind}, {LOAD_TYPE_WORDS[kind]}" if kind in LOAD_TYPE_WORDS else kind) for kind in CASE_KINDS)


def case_rows(reading: TableReading, settings: TableSettings, units: Units) -> list[dict[str, object]]:
    """A row for each case. Its steps, or the sides of its envelope, share the row as they share a type."""
    by_name: defaultdict[str, list[CaseSum]] = defaultdict(list)
    for each in reading.sums:
        by_name[each.name].append(each)
    rows: list[dict[str, object]] = []
    for name, sums in by_name.items():
        least, most = (pick(sums, key=lambda each: each.downward) for pick in (min, max))
        ends = dict.fromkeys(shown(round(each.downward), FORCE, units) for each in (least, most))
        rows.append(
            {
                "name": name,
                "title": case_name(least) if len(sums) == 1 else f"{name} {least.title}".strip(),
                "sum": " to ".join(ends),
                "remark": case_remark(least),
                "kind": next((kind for pattern, kind in settings.cases.items() if fits(name, pattern)), ""),
                "open": least.unfactored and least.used,
                "seismic": _is_seismic(name, settings),
                "named_earthquake": names_earthquake(f"{name} {least.title}"),
            }
        )
    return rows


def _is_seismic(name: str, settings: TableSettings) -> bool | None:
    """Whether the project lists a case as seismic or as not; None if it does neither."""
    if any(fits(name, pattern) for pattern in settings.seismic_cases):
        return True
    return False if any(fits(name, pattern) for pattern in settings.nonseismic_cases) else None


def case_edits(
    kinds: Mapping[str, str], seismic: Mapping[str, bool], settings: TableSettings, known: Sequence[str]
) -> list[Edit]:
    """The edits that type and mark cases. An empty kind takes the type away; `known` are all the cases' names."""
    cases = dict(settings.cases)
    for name, kind in kinds.items():
        first = next((pattern for pattern in cases if fits(name, pattern)), None)
        if kind and (first is None or first.casefold() == literal(name).casefold()):
            cases[first or literal(name)] = kind
        else:
            # The first that fits applies, so a wildcard has to make room.
            spelled = [(each, own) for pattern, own in cases.items() for each in without_name([pattern], name, known)]
            cases = {}
            for pattern, own in [*spelled, *([(literal(name), kind)] if kind else [])]:
                cases.setdefault(pattern, own)
    return [*_in_order(settings.cases, cases), *_seismic_edits(seismic, settings, known)]


def _seismic_edits(seismic: Mapping[str, bool], settings: TableSettings, known: Sequence[str]) -> list[Edit]:
    """The edits that put each case into one of the two lists, and take it out of the other."""
    lists = {True: list(settings.seismic_cases), False: list(settings.nonseismic_cases)}
    for name, is_seismic in seismic.items():
        lists[is_seismic] = with_name(lists[is_seismic], name)
        lists[not is_seismic] = without_name(lists[not is_seismic], name, known)
    keys = {True: "seismic_cases", False: "nonseismic_cases"}
    return [((TABLE, keys[which]), patterns or None) for which, patterns in lists.items()] if seismic else []


def _in_order(before: Mapping[str, str], after: Mapping[str, str]) -> list[Edit]:
    """The edits that leave the keys in this order. A new key goes last, so all from the first change are rewritten."""
    kept = [pattern for pattern in before if pattern in after]
    same = next((at for at, pair in enumerate(zip(kept, after, strict=False)) if pair[0] != pair[1]), len(kept))
    gone: list[Edit] = [((TABLE, "cases", pattern), None) for pattern in before if pattern not in kept[:same]]
    changed = (pattern for pattern, kind in after.items() if pattern not in kept[:same] or before[pattern] != kind)
    return [*gone, *(((TABLE, "cases", pattern), after[pattern]) for pattern in changed)]
