"""Notes as sentences, for each place where they are read."""

from collections.abc import Iterable
from typing import Literal

from anchor_bim.checks.data.connection import all_keys
from anchor_bim.checks.data.keys import keys_of
from anchor_bim.checks.data.loads import Load
from anchor_bim.checks.data.notes import Note

Reader = Literal["terminal", "page", "calculation"]
"""The terminal, the JSON and the API name keys as they are typed, the workbench's page by their labels. A calculation
states the fact alone."""
_ON_THE_PAGE = {
    "input.no_loads": "Type them, or drop a load table on this page.",
    "input.unused": "Clear it, or give what it needs.",
    "unknown.relief": "If that is so, say it under the connection's values.",
    "method.scope": "Choose a method that covers it, or check it by hand.",
}
"""Advice by a note's code, where giving the keys that it asks for is not what the page's user has to do."""


def sentence(note: Note, reader: Reader = "terminal") -> str:
    """The note's fact, followed by what this reader can do about it."""
    if reader == "calculation":
        return note.text
    if reader == "page":
        return f"{note.text} {_advice_on_the_page(note)}".rstrip()
    fact = note.text
    if note.about:
        fact = f"{fact.removesuffix('.')} ({', '.join(f'`{dotted}`' for dotted in note.about)})."
    advice = note.remedy or (f"Set {_either(map(as_typed, note.asks))}." if note.asks else "")
    return f"{fact} {advice}".rstrip()


def sentences(notes: Iterable[Note], reader: Reader = "terminal") -> tuple[str, ...]:
    """The sentence of each note. Notes that read alike give one."""
    return tuple({sentence(note, reader): None for note in notes})


def label_of(dotted: str) -> str:
    """What an engineer calls a key, as within a sentence. The keys of a load are named as in `loads.N`."""
    table, _, name = dotted.rpartition(".")
    key = keys_of(Load).get(name) if table == "loads" else all_keys().get(dotted)
    return key.label if key else name.replace("_", " ")


def _advice_on_the_page(note: Note) -> str:
    if note.code in _ON_THE_PAGE:
        return _ON_THE_PAGE[note.code]
    if note.asks and note.asks[0].startswith("load_table."):
        return "Settle it under Load tables."
    labelled = [dotted for dotted in note.asks if dotted != "loads"]
    return f"Give {_either(map(_as_labelled, labelled))}." if labelled else note.remedy


def as_typed(dotted: str) -> str:
    """A key with its place in a file."""
    table, _, name = dotted.rpartition(".")
    if table == "loads":
        return f"`{name}` on the loads"
    return f"`{name}` under [{table}]" if table else f"`{name}`"


def _as_labelled(dotted: str) -> str:
    key = all_keys().get(dotted)
    return f"“{key.label}”" if key and key.kind == "flag" else f"the {label_of(dotted)}"


def _either(choices: Iterable[str]) -> str:
    *first, last = choices
    return f"{', '.join(first)} or {last}" if first else last
