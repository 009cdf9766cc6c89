"""A trial on a connection of the model. It is a [[proposal]] that is not in the project file yet."""

from dataclasses import dataclass, replace
from functools import cached_property, lru_cache
from typing import Any

from anchor_bim.checks.data.connection import all_keys
from anchor_bim.checks.data.origin import Origin
from anchor_bim.checks.design.resize import Resized
from anchor_bim.errors import InputError
from anchor_bim.readers.connection import Reader, connection_from
from anchor_bim.readers.project import Project
from anchor_bim.readers.proposals import read_proposal
from anchor_bim.results import ConnectionRecord, ProposalRecord, RunRecord
from anchor_bim.run.inputs import Inputs
from anchor_bim.run.proposals import check_proposal, proposed_inputs, through_face
from anchor_bim.run.suggest import suggested_sizes
from anchor_bim.workbench.fields import field_of
from anchor_bim.workbench.trial.form import Changes, file_values
from anchor_bim.workbench.trial.sketch import DRAWN_KEYS, OPENINGS, OUTLINE, holes_in, sketch_of

_ORIGIN = Origin("user", "this trial")


@dataclass(frozen=True)
class AsDrawn:
    """One connection of a run, with all that the run was checked from."""

    run: RunRecord
    project: Project
    gathered: list[Inputs]
    number: int

    @classmethod
    def of(cls, run: RunRecord, project: Project, gathered: list[Inputs], connection: str) -> "AsDrawn":
        """The connection with this id. Its concrete is cut now and remembered, as that would slow the first drag."""
        number = [each.id for each in run.connections].index(connection)
        inputs, found = gathered[number], gathered[number].found
        if found.host and found.host_to_depth:
            inputs = replace(inputs, found=replace(found, host_to_depth=lru_cache(32)(found.host_to_depth)))
            through_face(inputs.found)
        return cls(run, project, [*gathered[:number], inputs, *gathered[number + 1 :]], number)

    @property
    def result(self) -> ConnectionRecord:
        return self.run.connections[self.number]

    @cached_property
    def sketch(self) -> dict[str, Any]:
        return sketch_of(self.gathered[self.number].facts, self.run.units)

    def table_for(self, changes: Changes, note: str = "") -> dict[str, Any] | None:
        """The [[proposal]] that says the same; None if nothing is changed."""
        values = file_values({k: v for k, v in changes.items() if k != OPENINGS}, self.run.units, self.project.folder)
        values = {k: v for k, v in values.items() if v is not None and v != self.sketch.get(k)}
        holes, openings = self._holes, changes.get(OPENINGS, self.sketch[OPENINGS])
        if OUTLINE in values or any(hole not in openings for hole in holes):
            # The model's own openings are part of its outline, so the two are replaced together.
            values.setdefault(OUTLINE, self.sketch[OUTLINE])
            values |= {OPENINGS: openings} if openings or self.sketch[OPENINGS] else {}
        elif openings != self.sketch[OPENINGS]:
            values[OPENINGS] = [opening for opening in openings if opening not in holes]
        table: dict[str, Any] = {"connection": self.result.id, **({"note": note} if note else {})}
        table |= {"units": self.run.units} if values.keys() & DRAWN_KEYS else {}
        for dotted, value in values.items():
            home, _, name = dotted.rpartition(".")
            (table.setdefault(home, {}) if home else table)[name] = value
        return table if values else None

    def tried(self, changes: Changes) -> ProposalRecord | None:
        """The result that `check` will give once the proposal is kept. Impossible geometry is refused."""
        if (table := self.table_for(changes)) is None:
            return None
        proposal = read_proposal(table, Reader(None, _ORIGIN, self.project.folder))
        connection_from(proposed_inputs(self.gathered[self.number], proposal.facts, self.project).facts)
        return check_proposal(proposal, self.number, self.project, self.gathered, self.run.connections)

    def resized(self, changes: Changes) -> Resized | None:
        """The least change of sizes with which the trial passes."""
        table, inputs = self.table_for(changes), self.gathered[self.number]
        proposal = self.tried(changes)
        if table is not None:
            facts = read_proposal(table, Reader(None, _ORIGIN, self.project.folder)).facts
            inputs = proposed_inputs(inputs, facts, self.project)
        neighbours = (proposal.proposed if proposal else self.result).connection.neighbours
        return suggested_sizes(inputs, neighbours, self.project)

    def changes_in(self, place: int, table: Changes) -> Changes:
        """The changes of a proposal that the project file holds at this place, as this table."""
        facts, units = self.project.proposals[place].facts, self.run.units
        if self.project.proposals[place].connection != self.result.id:
            raise InputError("That proposal is for another connection; choose it again.")
        changes = {dotted: points for dotted, points in sketch_of(facts, units).items() if dotted in facts}
        if OUTLINE in facts:
            changes.setdefault(OPENINGS, self.sketch[OPENINGS][len(self._holes) :])
        elif OPENINGS in facts:
            changes[OPENINGS] = [*self._holes, *changes[OPENINGS]]
        for dotted in facts.keys() - set(DRAWN_KEYS):
            home, _, name = dotted.rpartition(".")
            raw, key = (table[home] if home else table)[name], all_keys()[dotted]
            field = field_of(dotted, key, own := table.get("units", units).lower(), raw)
            is_bare = field.unit and field.value[-1:].isdigit() and own != units
            changes[dotted] = f"{field.value} {field.unit}" if is_bare else field.value
        return changes

    @property
    def _holes(self) -> list[Any]:
        return holes_in(self.gathered[self.number].facts, self.run.units)
