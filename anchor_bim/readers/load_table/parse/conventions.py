"""The units, signs and axes of a table: stated by the file or the project, and never guessed."""

import math
import re
from collections.abc import Sequence

import numpy as np

from anchor_bim.checks.data.notes import Note
from anchor_bim.checks.data.units import FORCE, LENGTH, MOMENT, NUMBER, Dimension, Units
from anchor_bim.geometry.arrays import Floats
from anchor_bim.readers.load_table.columns import (
    ACTIONS,
    COORDINATES,
    DIMENSIONS,
    LOCAL_FORCES,
    MODEL_FORCES,
    MOMENTS,
    Column,
)
from anchor_bim.readers.load_table.programs import program_of
from anchor_bim.readers.load_table.settings import TableSettings, turn_to_model
from anchor_bim.readers.load_table.sheet import Cells, Header
from anchor_bim.readers.load_table.source import TableError
from anchor_bim.readers.load_table.unit_names import size_of, title_units

_UNIT_KEYS = {FORCE: ("force_unit", "kN"), MOMENT: ("moment_unit", "kN m"), LENGTH: ("length_unit", "m")}
_SIGN_WORDS = {"reactions": r"(?<![a-z])reactions?(?![a-z])", "actions": r"(?<![a-z])actions?(?![a-z])"}
_COMPRESSION_POSITIVE = re.compile(
    r"compression\W*(?:is\W*)?positive|compression[\s(:=]*\+|positive\W*(?:in|is|for)?\s+compression|"
    r"tension\W*(?:is\W*)?negative",
    re.IGNORECASE,
)
_SET = "under [load_table] in the project file"


class Conventions:
    """The units, signs and axes of one table, with the `notes` that say where each came from."""

    def __init__(self, sheet: Cells, header: Header, settings: TableSettings, units: Units | None) -> None:
        self.notes: list[Note] = []
        self.units: dict[str, dict[str, None]] = {}
        """The units that were used for `force`, `moment` and `length`."""
        self._sheet, self._header, self._settings, self._units = sheet, header, settings, units
        self._title_units = title_units(list(header.title))
        self._program = program_of(sheet, header)

    @property
    def up_is_stated(self) -> bool:
        """Whether the project or the file names the upward axis."""
        return bool(self._settings.up or self._sheet.up)

    def size(self, column: Column) -> float:
        """The unit of a column's bare numbers in N and mm."""
        dimension = DIMENSIONS[column.role or ""]
        if dimension == NUMBER:
            return 0.01 if column.unit == "%" else 1.0
        name, example = _UNIT_KEYS[dimension]
        where = self._sheet.source.at(f'column "{column.header}"')
        if unit := column.unit or self._stated_unit(dimension):
            if (size := size_of(unit, dimension)) is None:
                raise TableError(where, f'cannot read "{unit}" as a {name.replace("_", " ")}, such as {example}.')
            given = getattr(self._settings, name)
            if given and dimension != LENGTH and not math.isclose(size_of(given, dimension) or 0, size):
                self._say(
                    "loads.unit_overruled",
                    f'columns headed {unit} are read in that unit, although the project says "{given}".',
                )
            self.units.setdefault(name.removesuffix("_unit"), {})[unit] = None
            return size
        # Beside forces in kN, moments in the project's N mm would be a millionth of what was meant.
        if self._units is None or (dimension != LENGTH and self._states_a_load_unit()):
            raise TableError(
                where,
                "the numbers have no unit.",
                f'Put it in the header, as in "{column.header} [{example}]", or set {name} = "{example}" {_SET}.',
                name,
                example,
            )
        self._say(
            "loads.project_unit", f"numbers without a unit are in {dimension.label(self._units)}, the project's unit."
        )
        self.units.setdefault(name.removesuffix("_unit"), {})[dimension.label(self._units)] = None
        return dimension.size(self._units)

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
        turned = any(self._is_turned(each) for each in self._header.with_role("N"))
        if _COMPRESSION_POSITIVE.search(" ".join(self._header.title)) and not turned:
            raise TableError(
                self._sheet.source,
                "the title says that compression is positive, but N is positive in tension.",
                'Change the signs and the title, or turn the sign with N = "-N" under [load_table.columns].',
                "columns",
            )
        if said == "reactions":
            self._say(
                "loads.not_turned",
                "N, Vx and Vy are taken as actions on the plate, tension positive; only Fx, Fy, Fz are reactions.",
            )
        if self._settings.rotation or self._settings.up not in (None, "z"):
            self._say(
                "loads.own_axes",
                "N, Vx and Vy are in each connection's own axes; the upward axis and rotation do not turn them.",
            )
        return False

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
                f'Set forces = "reactions" or "actions" {_SET}, or write that word in a title line above the header.',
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
        given, said = self._settings.up, self._sheet.up
        usual = self._program.usual_up
        if usual and not self.up_is_stated:
            raise TableError(
                self._sheet.source,
                f'nothing says which axis of this table points up. In {self._program.name} it is usually "{usual}".',
                f'Set up = "z", "y" or "-z" {_SET}.',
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

    def _stated_unit(self, dimension: Dimension) -> str | None:
        """The unit in the title if it names just one, else in the settings. They must not disagree."""
        settings, name = self._settings, _UNIT_KEYS[dimension][0]
        unit: str | None = getattr(settings, name)
        in_title = sorted(self._title_units[dimension])
        if len({size_of(each, dimension) for each in in_title}) == 1:
            if unit and not math.isclose(size_of(unit, dimension) or 0, size_of(in_title[0], dimension) or 0):
                raise TableError(
                    self._sheet.source,
                    f'the title says "{in_title[0]}" and the project says "{unit}".',
                    f"Correct load_table.{name}, or put the unit in the headers of the columns.",
                    name,
                )
            self._say("loads.title_unit", f"numbers without a unit are in {in_title[0]}, as the title says.")
            return in_title[0]
        if dimension == MOMENT and not settings.moment_unit and settings.force_unit and settings.length_unit:
            self._say(
                "loads.moment_unit", f"moments without a unit are in {settings.force_unit} {settings.length_unit}."
            )
            return f"{settings.force_unit} {settings.length_unit}"
        return unit

    def _states_a_load_unit(self) -> bool:
        in_header = any(each.unit for each in self._header.with_role(*ACTIONS))
        in_title = self._title_units[FORCE] or self._title_units[MOMENT]
        return bool(in_header or in_title or self._settings.force_unit or self._settings.moment_unit)

    def _sign_in_file(self, foot: Sequence[str] = ()) -> str | None:
        if self._sheet.forces:
            return self._sheet.forces
        if any(each.is_gravity for each in self._header.columns):
            return "actions"
        if self._program.lists_actions:
            return None
        headers = (each.header for each in self._header.with_role(*ACTIONS))
        text = " ".join((self._sheet.name, *self._header.title, *headers, *set(foot))).lower()
        said = [word for word, pattern in _SIGN_WORDS.items() if re.search(pattern, text)]
        return said[0] if len(said) == 1 else None

    def _say(self, code: str, text: str) -> None:
        self.notes.append(self._sheet.source.note(code, "assumed", text))
