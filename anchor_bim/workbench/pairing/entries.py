"""The entries of the lists under `[load_table]`, so that one which no longer matches can be seen and removed."""

from collections.abc import Iterable, Mapping
from typing import Any

from anchor_bim.checks.data.notes import Note
from anchor_bim.errors import InputError
from anchor_bim.readers.load_table.source import TABLE
from anchor_bim.workbench.pairing.doubts import part_for
from anchor_bim.workbench.toml_edits import Edit

_WORDS = {
    "columns": "Column {value} holds {name}",
    "ignore_columns": "Column {name} is not used",
    "nodes": "Node {name} is paired with {value}",
    "skip_nodes": "Support {name} is skipped",
    "cases": "Case {name} is taken as {value}",
    "seismic_cases": "Case {name} is seismic",
    "nonseismic_cases": "Case {name} is not seismic",
}
_IDLE = ("loads.unknown_case", "loads.unused_pair", "loads.unused_skip", "loads.pair_contradicted")


def entries_of(entered: Mapping[str, Any], notes: Iterable[Note]) -> list[dict[str, object]]:
    """Every entry in words, with the part of the screen that it was made in and whether a note says it is idle."""
    idle = {
        (key, subject) for note in notes if note.code in _IDLE for key in note.asks[:1] for subject in note.subjects
    }
    entries: list[dict[str, object]] = []
    for setting, words in _WORDS.items():
        for name, value in _pairs(entered.get(setting, [])).items():
            shown = ", ".join(map(str, value)) if isinstance(value, list) else str(value)
            is_idle = not idle.isdisjoint((f"{TABLE}.{setting}", text) for text in (name, shown))
            text = words.format(name=f'"{name}"', value=f'"{shown}"')
            entries.append(
                {"setting": setting, "name": name, "text": text, "part": part_for([setting]), "idle": is_idle}
            )
    return entries


def removal_edits(entered: Mapping[str, Any], setting: str, name: str) -> list[Edit]:
    """The edits that remove one entry."""
    raw = entered.get(setting, [])
    if setting not in _WORDS or name not in _pairs(raw):
        raise InputError("That entry is no longer in the project.")
    if isinstance(raw, Mapping):
        return [((TABLE, setting, name), None)]
    return [((TABLE, setting), [each for each in _pairs(raw) if each != name] or None)]


def _pairs(raw: object) -> dict[str, object]:
    if isinstance(raw, Mapping):
        return dict(raw)
    return dict.fromkeys(map(str, raw if isinstance(raw, list) else [raw]))
