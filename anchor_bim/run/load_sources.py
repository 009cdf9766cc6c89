"""Bring the load tables and the models' reactions to the connections."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from anchor_bim.checks.data.notes import Note, distinct
from anchor_bim.checks.data.origin import Fact, Origin
from anchor_bim.checks.data.units import Units
from anchor_bim.ifc.georeference import to_first_model
from anchor_bim.ifc.reactions import has_reactions, model_reactions
from anchor_bim.ifc.source import SourceModel
from anchor_bim.measured import FoundConnection
from anchor_bim.readers.load_table import Assignment, LoadTable, TableSettings, assign_loads
from anchor_bim.readers.load_table.reading import TableReading

_NO_TABLE = Note(
    "loads.no_table",
    "blocks",
    "The project says how to read a load table, but none was given, so its loads are not checked.",
    "Give the table, or remove the settings under [load_table].",
)


@dataclass(frozen=True)
class LoadSources:
    """The loads that the tables and the models give, by the name of the source, the strongest first."""

    assignments: dict[str, Assignment]
    notes: tuple[Note, ...]
    """The notes on the loads of the whole run."""

    @property
    def readings(self) -> tuple[TableReading, ...]:
        """How each table was read."""
        return tuple(reading for given in self.assignments.values() for reading in given.readings)

    def facts(self, found: FoundConnection) -> list[Fact | None]:
        """The loads of the tables, and those of the reactions."""
        return [
            Fact(given.loads[found.id], Origin("user", source)) if given.loads.get(found.id) else None
            for source, given in self.assignments.items()
        ]

    def notes_on(self, found: FoundConnection, *, on_default: bool) -> list[Note]:
        """The notes on the loads of one connection. A blank row counts only if it is checked `on_default` loads."""
        sources = self.assignments.values()
        blanks = [given.blank[found.id] for given in sources if on_default and found.id in given.blank]
        return [*(note for given in sources for note in given.notes_by_connection.get(found.id, ())), *blanks]


def load_sources(
    tables: Sequence[LoadTable],
    paths: Sequence[Path],
    models: Sequence[SourceModel],
    connections: Sequence[FoundConnection],
    settings: TableSettings,
    units: Units,
) -> LoadSources:
    """The loads of the tables at `paths` and of the models, given to the connections and the feet."""
    names = [found.printed_name for found in connections]
    reactions, notes = None, []
    if settings.model_reactions:
        reactions = model_reactions(models, to_first_model(models), settings, movable=not tables)
    else:
        for name in (model.path.name for model in models if has_reactions(model)):
            text = f"{name}: its reactions are not used, as the project says."
            notes.append(Note("loads.reactions_off", "info", text, about=("load_table.model_reactions",), source=name))
    assignments = {
        ", ".join(path.name for path in paths): assign_loads(tables, connections, settings, names, units),
        "the analysis model": assign_loads([reactions] if reactions else [], connections, settings, names, units),
    }
    if not (tables or reactions) and replace(settings, model_reactions=True) != TableSettings():
        notes.append(_NO_TABLE)
    return LoadSources(assignments, distinct(*(given.notes for given in assignments.values()), notes))
