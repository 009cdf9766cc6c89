"""The signs and axes of a table: stated by the file or the project, and never guessed."""

import re
from collections.abc import Sequence

import numpy as np

from anchor_bim.checks.data.notes import Note
from anchor_bim.checks.data.units import Units
from anchor_bim.geometry.arrays import Floats
from anchor_bim.readers.load_table.columns import (
    ACTIONS,
    COORDINATES,
    LOCAL_FORCES,
    MODEL_FORCES,
    MOMENTS,
    Column,
)
from anchor_bim.readers.load_table.parse.body import Body
from anchor_bim.readers.load_table.parse.remarks import (
    GLOBAL_AXES,
    LOCAL_AXES,
    ON_THE_CONCRETE,
    SCALED,
    UNSIGNED,
    Remarks,
)
from anchor_bim.readers.load_table.parse.table_units import TableUnits
from anchor_bim.readers.load_table.programs import program_of
from anchor_bim.readers.load_table.settings import TableSettings, turn_to_model
from anchor_bim.readers.load_table.sheet import Cells
from anchor_bim.readers.load_table.source import IN_THE_PROJECT, TableError

_SIGN_WORDS = {"reactions": r"(?<![a-z])reactions?(?![a-z])", "actions": r"(?<![a-z])actions?(?![a-z])"}
_PRIMED = re.compile(r"[xyz]['\u2019\u2032]", re.IGNORECASE)


class Conventions:
    """The units, signs and axes of one table, with the `notes` that say where each came from."""

    def __init__(self, sheet: Cells, body: Body, settings: TableSettings, units: Units | None) -> None:
        header = body.header
        self.notes: list[Note] = []
        self._sheet, self._header, self._settings = sheet, header, settings
        self._remarks = Remarks(sheet, body)
        self.units = TableUnits(sheet, header, self._remarks, settings, units, self.notes)
        self._said_up = sheet.up or self._remarks.upward_axis()
        self._program = program_of(sheet, header)

    @property
    def is_unfactored(self) -> bool:
        """Whether the table calls its loads unfactored, and neither a column nor the project gives their level."""
        return not (self._settings.level or self._header.with_role("level")) and self._remarks.says_unfactored()

    @property
    def up_is_stated(self) -> bool:
        """Whether the project or the file names the upward axis."""
        return bool(self._settings.up or self._said_up)

    def model_axes(self) -> bool:
        """Whether the loads are along the model's axes, and not the connection's."""
        local, model = self._header.with_role(*LOCAL_FORCES), self._header.with_role(*MODEL_FORCES)
        if local and model:
            raise TableError(
                self._sheet.source,
                f'"{local[0].header}" is in connection axes and "{model[0].header}" in model '
                "axes; use N, Vx and Vy, or Fx, Fy and Fz.",
            )
        if not local and not model and self._header.with_role(*COORDINATES):
            raise TableError(
                self._sheet.source,
                "the table has moments and X, Y, Z but no force. If those are forces, head "
                "them Fx, Fy and Fz; if they are coordinates, add a column N or Fz.",
            )
        said = self._settings.forces or self._sign_in_file()
        if not local:
            return bool(model or said)
        self._check_sign_of_n()
        if self._settings.rotation or self._settings.up not in (None, "z"):
            self._say(
                "loads.own_axes",
                "N, Vx and Vy are in each connection's own axes; the upward axis and rotation do not turn them.",
            )
        return False

    def _check_sign_of_n(self) -> None:
        """Refuse or doubt a column N that the table's words give another sign than tension positive."""
        if "N" in self._settings.columns and any(map(self._is_turned, self._header.with_role("N"))):
            return
        if self._header.with_role("N") and self._remarks.compression_positive():
            raise TableError(
                self._sheet.source,
                f'the table says "{self._remarks.compression_positive()}", but N is positive in tension.',
                'Change the signs and that text, or turn the sign with N = "-N" under [load_table.columns].',
                "columns",
            )
        is_settled = self._settings.forces == "actions" or self._remarks.tension_positive()
        if self._sign_in_file() == "reactions" and not is_settled:
            text = (
                "the table speaks of reactions, but N, Vx and Vy were taken as actions on the plate, tension positive."
            )
            remedy = (
                f'If they are, set forces = "actions" {IN_THE_PROJECT}. If not, turn their signs under '
                f"[load_table.columns]."
            )
            self._doubt("loads.reactions_or_actions", text, remedy, "forces", "columns")
        elif self._settings.forces == "reactions":
            text = "N, Vx and Vy are taken as actions on the plate, tension positive; only Fx, Fy, Fz are reactions."
            self._say("loads.not_turned", text)

    def doubt_wording(self, to_plate: Floats, model_axes: bool, has_both_signs: bool) -> None:
        """Note each word on a sign, a scale or an axis that the reading goes against, or has no use for."""
        remarks, settings = self._remarks, self._settings
        if words := remarks.saying(SCALED):
            text = f'the table says "{words}", and its numbers were read as they stand.'
            self._doubt(
                "loads.scaled", text, "Give the whole load of each connection in a plain unit, without that text."
            )
        words = remarks.saying(UNSIGNED)
        if words and not has_both_signs and settings.envelopes == "corners":
            text = f'the table says "{words}", and each load was checked with the sign that it has.'
            remedy = (
                f'Give a row for each sign or a column `reversible`; if it has them, set envelopes = "rows" '
                f"{IN_THE_PROJECT}."
            )
            self._doubt("loads.unsigned", text, remedy, "envelopes")
        self._doubt_axes(model_axes)
        presses = to_plate[:3, 2].sum() < 0
        words = remarks.tension_positive(by_direction=False) if presses else remarks.compression_positive()
        if model_axes and words and not (settings.forces and settings.up):
            text = (
                f'the table says "{words}", but a positive vertical force was read as '
                f"{'pressing' if presses else 'lifting'}."
            )
            self._doubt("loads.sign_wording", text, f"Set both `forces` and `up` {IN_THE_PROJECT}.", "forces", "up")

    def _doubt_axes(self, model_axes: bool) -> None:
        headers = (each.header for each in self._header.with_role(*ACTIONS))
        # RFEM primes its headers for all supports, and marks those that are turned.
        primed = next(filter(_PRIMED.search, headers), "") if not self._program.marks_turned_supports else ""
        words = (primed or self._remarks.saying(LOCAL_AXES)) if model_axes else self._remarks.saying(GLOBAL_AXES)
        if words and not self._settings.parallel_axes:
            axes, cure = (
                ("the model's", "Export them in global axes")
                if model_axes
                else ("each connection's", "Head them Fx, Fy and Fz")
            )
            text = f'the table says "{words}", but its forces were read in {axes} axes.'
            remedy = (
                f"{cure}, or if the two sets of axes are parallel at every support set parallel_axes = true "
                f"{IN_THE_PROJECT}."
            )
            self._doubt("loads.other_axes", text, remedy, "parallel_axes")

    def forces(self, foot: Sequence[str]) -> str:
        """Whether loads in model axes are reactions or actions. `foot` are the labels of the table's sums."""
        given, said = self._settings.forces, self._sign_in_file(foot)
        if given is None and said is None:
            program = self._program
            hint = (
                f' {program.name} lists the forces on the supports, which are "actions".'
                if program.lists_actions
                else ""
            )
            raise TableError(
                self._sheet.source,
                "nothing says whether these forces are reactions (of the supports on the structure) or actions (of "
                f"the structure on the concrete).{hint}",
                f'Set forces = "reactions" or "actions" {IN_THE_PROJECT}, or write that word in a title line above '
                f"the header.",
                "forces",
                "actions" if program.lists_actions else "reactions",
            )
        if given and said and given != said:
            self._say(
                "loads.forces_overruled",
                f"the forces are {given}, as the project says, although the table says {said}.",
            )
        return given or said or ""

    def up(self) -> str:
        """The table's upward axis."""
        given, said = self._settings.up, self._said_up
        if not given and said == "-y":
            raise TableError(
                self._sheet.source,
                "the table says that y points down, which cannot be read.",
                f"Export it with y or z up, or set `up` {IN_THE_PROJECT}.",
                "up",
            )
        usual = self._program.usual_up
        if usual and not self.up_is_stated:
            raise TableError(
                self._sheet.source,
                f'nothing says which axis of this table points up. In {self._program.name} it is usually "{usual}".',
                f'Set up = "z", "y" or "-z" {IN_THE_PROJECT}.',
                "up",
                usual,
            )
        if given and said and given != said:
            self._say(
                "loads.up_overruled",
                f'the upward axis is "{given}", as the project says, although the file says "{said}".',
            )
        return given or said or "z"

    def to_plate(self, forces: str | None) -> Floats:
        """The matrix that turns a row into actions on the plate. `forces` is None for loads in connection axes."""
        roles = (*(MODEL_FORCES if forces else LOCAL_FORCES), *MOMENTS)
        turned = [any(map(self._is_turned, self._header.with_role(role))) for role in roles]
        for role in (role for role, is_turned in zip(roles, turned, strict=True) if is_turned):
            self._say(
                "loads.sign_turned",
                f'{role} is the column "{self._header.with_role(role)[0].header}" with its sign turned.',
            )
        signs = np.diag(np.where(turned, -1.0, 1.0))
        if forces is None:
            return signs
        turn = np.kron(np.eye(2), turn_to_model(self.up(), self._settings.rotation).T)
        return np.asarray(signs @ turn * (-1 if forces == "reactions" else 1), dtype=float)

    def _is_turned(self, column: Column) -> bool:
        mapped = self._settings.columns.get(column.role or "", "")
        return column.is_gravity or (mapped.startswith("-") and not column.header.startswith("-"))

    def _sign_in_file(self, foot: Sequence[str] = ()) -> str | None:
        if self._sheet.forces:
            return self._sheet.forces
        if any(each.is_gravity for each in self._header.columns):
            return "actions"
        if self._program.lists_actions:
            return None
        headers = (each.header for each in self._header.with_role(*ACTIONS))
        text = " ".join((self._sheet.name, *self._header.title, *headers, *set(foot), *self._remarks.prose)).lower()
        said = [word for word, pattern in _SIGN_WORDS.items() if re.search(pattern, text)]
        if said == ["reactions"] and ON_THE_CONCRETE.search(text):
            return None if self._header.with_role(*MODEL_FORCES) else "reactions"
        return said[0] if len(said) == 1 else None

    def _say(self, code: str, text: str) -> None:
        self.notes.append(self._sheet.source.note(code, "assumed", text))

    def _doubt(self, code: str, text: str, remedy: str, *settings: str) -> None:
        self.notes.append(self._sheet.source.note(code, "blocks", text, remedy, *settings))
