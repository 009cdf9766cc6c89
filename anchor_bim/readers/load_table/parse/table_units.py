"""The units of a table's bare numbers: stated by the file or the project, and never guessed."""

import math

from anchor_bim.checks.data.notes import Effect, Note
from anchor_bim.checks.data.units import FORCE, LENGTH, MOMENT, NUMBER, Dimension, Units
from anchor_bim.readers.load_table.columns import (
    ACTIONS,
    DIMENSIONS,
    Column,
)
from anchor_bim.readers.load_table.parse.remarks import (
    Remarks,
)
from anchor_bim.readers.load_table.settings import TableSettings
from anchor_bim.readers.load_table.sheet import Cells, Header
from anchor_bim.readers.load_table.source import IN_THE_PROJECT, TableError
from anchor_bim.readers.load_table.unit_names import size_of, title_units

_UNIT_KEYS = {FORCE: ("force_unit", "kN"), MOMENT: ("moment_unit", "kN m"), LENGTH: ("length_unit", "m")}
_WIDEST_IN_METRES = 1000
"""Coordinates that spread wider than this are likely in mm."""


class TableUnits:
    """The unit of each column of one table. What it was told goes into `notes`."""

    def __init__(
        self,
        sheet: Cells,
        header: Header,
        remarks: Remarks,
        settings: TableSettings,
        units: Units | None,
        notes: list[Note],
    ) -> None:
        self.used: dict[str, dict[str, None]] = {}
        """The units that were used for `force`, `moment` and `length`."""
        self._sheet, self._header, self._remarks = sheet, header, remarks
        self._settings, self._units, self._notes = settings, units, notes
        self._named_units = self._remarks.units()
        self._mentioned = self._remarks.mentioned_forces()
        in_title = title_units(list(header.title))
        self._title_units = {each: in_title[each] | named for each, named in self._named_units.items()}

    def size(self, column: Column, spread: float) -> float:
        """The unit of a column's bare numbers in N and mm. Their `spread` only suggests one to ask about."""
        dimension = DIMENSIONS[column.role or ""]
        if dimension == NUMBER:
            return 0.01 if column.unit == "%" else 1.0
        name, example = _UNIT_KEYS[dimension]
        if dimension == LENGTH and spread > _WIDEST_IN_METRES:
            example = "mm"
        where = self._sheet.source.at(f'column "{column.header}"')
        if unit := column.unit or self._stated_unit(dimension):
            if (size := size_of(unit, dimension)) is None:
                raise TableError(where, f'cannot read "{unit}" as a {name.replace("_", " ")}, such as {example}.')
            given = getattr(self._settings, name)
            self._doubt_unit(unit, size, dimension)
            if given and dimension != LENGTH and not math.isclose(size_of(given, dimension) or 0, size):
                self._note(
                    "loads.unit_overruled",
                    "assumed",
                    f'columns headed {unit} are read in that unit, although the project says "{given}".',
                )
            self.used.setdefault(name.removesuffix("_unit"), {})[unit] = None
            return size
        # Beside forces in kN, moments in the project's N mm would be a millionth of what was meant.
        if dimension == FORCE and self._mentioned:
            example = min(self._mentioned)
        if self._units is None or (dimension != LENGTH and self._states_a_load_unit()):
            raise TableError(
                where,
                "the numbers have no unit.",
                f'Put it in the header, as in "{column.header} [{example}]", or set {name} = "{example}" '
                f"{IN_THE_PROJECT}.",
                name,
                example,
            )
        self._note(
            "loads.project_unit",
            "assumed",
            f"numbers without a unit are in {dimension.label(self._units)}, the project's unit.",
        )
        self.used.setdefault(name.removesuffix("_unit"), {})[dimension.label(self._units)] = None
        return dimension.size(self._units)

    def _doubt_unit(self, unit: str, size: float, dimension: Dimension) -> None:
        """Note a unit in the text that no column is read in, unless the project confirms the one that is used."""
        name = _UNIT_KEYS[dimension][0]
        used = [size_of(each.unit or unit, dimension) for each in self._header.with_role(*ACTIONS)]
        sizes = {each: size_of(each, dimension) for each in sorted(self._named_units[dimension] | self._mentioned)}
        others = [each for each, own in sizes.items() if own and not any(math.isclose(own, one or 0) for one in used)]
        by_row = self._remarks.row_units.intersection(others)
        given = size_of(getattr(self._settings, name) or "", dimension)
        # `Units: kN, mm` also reads as a unit of moment, so only a force can contradict a header.
        if by_row or (others and dimension == FORCE and not math.isclose(given or 0, size)):
            text = f'the table also names the unit "{min(by_row or others)}", but its numbers were read in {unit}.'
            remedy = "Write the unit in each cell, or use one throughout."
            if by_row:
                self._note("loads.other_unit", "blocks", text, remedy)
            else:
                self._note(
                    "loads.other_unit",
                    "blocks",
                    text,
                    f'Correct one, or confirm it with {name} = "{unit}" {IN_THE_PROJECT}.',
                    name,
                )

    def _stated_unit(self, dimension: Dimension) -> str | None:
        """The unit in the title if it names just one, else in the settings. They must not disagree."""
        settings, name = self._settings, _UNIT_KEYS[dimension][0]
        unit: str | None = getattr(settings, name)
        in_title = sorted(self._title_units[dimension])
        if len({size_of(each, dimension) for each in in_title}) == 1:
            if unit and not math.isclose(size_of(unit, dimension) or 0, size_of(in_title[0], dimension) or 0):
                raise TableError(
                    self._sheet.source,
                    f'the table says "{in_title[0]}" and the project says "{unit}".',
                    f"Correct load_table.{name}, or put the unit in the headers of the columns.",
                    name,
                )
            self._note(
                "loads.title_unit", "assumed", f"numbers without a unit are in {in_title[0]}, as the table says."
            )
            return in_title[0]
        if dimension == MOMENT and not settings.moment_unit and settings.force_unit and settings.length_unit:
            self._note(
                "loads.moment_unit",
                "assumed",
                f"moments without a unit are in {settings.force_unit} {settings.length_unit}.",
            )
            return f"{settings.force_unit} {settings.length_unit}"
        return unit

    def _states_a_load_unit(self) -> bool:
        in_header = any(each.unit for each in self._header.with_role(*ACTIONS))
        in_title = self._title_units[FORCE] or self._title_units[MOMENT] or self._mentioned
        return bool(in_header or in_title or self._settings.force_unit or self._settings.moment_unit)

    def _note(self, code: str, effect: Effect, text: str, remedy: str = "", *settings: str) -> None:
        self._notes.append(self._sheet.source.note(code, effect, text, remedy, *settings))
