"""The keys of `[load_table]` as fields, and what is typed in them as edits."""

from collections.abc import Iterable, Mapping, Sequence
from typing import Any

from anchor_bim.checks.data.keys import Key, keys_of
from anchor_bim.checks.data.units import LENGTH, Units
from anchor_bim.errors import InputError
from anchor_bim.readers.load_table import TableSettings
from anchor_bim.readers.load_table.reading import TableReading
from anchor_bim.readers.load_table.source import TABLE
from anchor_bim.workbench.fields import Field, field_of, typed_value
from anchor_bim.workbench.toml_edits import Edit

PLACING = ("origin", "rotation", "match_distance")
_OWN_FORMS = (
    *PLACING,
    "columns",
    "ignore_columns",
    "nodes",
    "skip_nodes",
    "cases",
    "seismic_cases",
    "nonseismic_cases",
)
_USUAL = ("forces", "up", "force_unit", "moment_unit", "length_unit", "sheet")
_ORIGIN = {
    f"origin_{axis}": Key(LENGTH, f"the model's {axis} at the table's origin", "any", default=0.0) for axis in "xyz"
}
_WORDS = {
    "forces": {"reactions": "reactions, on the structure", "actions": "actions, on the concrete"},
    "up": {"z": "z points up", "y": "y points up", "-z": "z points down"},
    "decimal": {".": "point, as in 12.5", ",": "comma, as in 12,5"},
    "shared_marks": {"report": "report them", "all": "load all that share one"},
    "envelopes": {"corners": "check every mix", "rows": "check the rows as they stand"},
}
_OFFERED = {
    "force_unit": ("kN", "N", "kip", "lb", "daN", "tf", "kgf"),
    "moment_unit": ("kN m", "N mm", "N m", "kN mm", "kN cm", "kip ft", "kip in", "lb ft", "lb in", "tf m"),
    "length_unit": ("m", "mm", "cm", "ft", "in"),
    "encoding": ("cp1250", "cp1251", "cp1252", "cp932", "cp949", "gbk", "big5"),
}


class SettingsForm:
    """The fields of `[load_table]`. `entered` is that table as the file has it; `reading` is None if none was read."""

    def __init__(
        self,
        settings: TableSettings,
        entered: Mapping[str, Any],
        units: Units,
        reading: TableReading | None = None,
        sheets: Sequence[str] = (),
    ) -> None:
        self._settings, self._entered, self._units, self._reading = settings, entered, units, reading
        self._offered = _OFFERED | {"sheet": tuple(sheets)}

    def usual(self) -> list[str]:
        """The settings that this table has a use for."""
        return [name for name in _USUAL if name in self._entered or self._as_read(name)]

    def fields(self, names: Iterable[str]) -> list[Field]:
        """The fields of these settings, but for those that have a form of their own."""
        return [self._field(name) for name in dict.fromkeys(names) if name not in _OWN_FORMS]

    def others(self, shown: Sequence[str]) -> list[Field]:
        return self.fields(name for name in keys_of(TableSettings) if name not in shown)

    def placing(self) -> list[Field]:
        """The fields of the placement. Lengths are shown as read, since a bare one may be in another unit."""
        settings, units = self._settings, self._units

        def length(name: str, key: Key, value: float, is_entered: bool) -> Field:
            field = field_of(f"{TABLE}.{name}", key, units, _length(value, units) if is_entered else None)
            return field._replace(origin="entered") if is_entered else field

        origin = zip(_ORIGIN.items(), settings.origin, strict=True)
        reach = keys_of(TableSettings)["match_distance"]
        return [
            *(length(name, key, value, "origin" in self._entered) for (name, key), value in origin),
            self._field("rotation")._replace(unit="°"),
            length("match_distance", reach, settings.match_distance, "match_distance" in self._entered),
        ]

    def edits(self, values: Mapping[str, object]) -> list[Edit]:
        """The edits for the changed fields, whose `values` are given by dotted key."""
        keys = {**keys_of(TableSettings), **_ORIGIN}
        typed = {}
        for dotted, text in values.items():
            if (name := dotted.removeprefix(f"{TABLE}.")) not in keys:
                raise InputError(f"{dotted}: there is no such setting.")
            typed[name] = typed_value(text, keys[name], self._units)
        if typed.keys() & _ORIGIN.keys():
            now = (_length(value, self._units) for value in self._settings.origin)
            origin = [typed.pop(name, own) or _length(0, self._units) for name, own in zip(_ORIGIN, now, strict=True)]
            typed["origin"] = origin
        return [((TABLE, name), value) for name, value in typed.items()]

    def _field(self, name: str) -> Field:
        field = field_of(f"{TABLE}.{name}", keys_of(TableSettings)[name], self._units, self._entered.get(name))
        if offered := self._offered.get(name):
            field = field._replace(choices=tuple((each, "") for each in offered), searchable=True)
        elif name in _WORDS:
            field = field._replace(choices=tuple((each, words_for(name, each)) for each, _ in field.choices))
        if name in self._entered:
            return field._replace(origin="entered")
        if read := self._as_read(name):
            assumed = name == "up" and read == "z"
            return field._replace(current=words_for(name, read), origin="as read" if assumed else "from the table")
        return field._replace(current=words_for(name, field.current))

    def _as_read(self, name: str) -> str:
        if (reading := self._reading) is None:
            return ""
        own = {"forces": reading.forces if reading.up else "", "up": reading.up or "", "sheet": reading.sheet}
        return own.get(name) or reading.units.get(name.removesuffix("_unit"), "")


def words_for(name: str, value: str) -> str:
    """The page's words for a value of a setting."""
    return _WORDS.get(name, {}).get(value, value)


def _length(value: float, units: Units) -> str:
    return f"{round(value / LENGTH.size(units), 3) + 0.0:.12g} {LENGTH.label(units)}"
