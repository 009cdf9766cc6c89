"""Open a model file, or refuse it with the reason."""

from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

import ifcopenshell
import ifcopenshell.util.unit

from anchor_bim.ifc.unit_sizes import assigned_units


@dataclass(frozen=True)
class SourceModel:
    """An opened model."""

    path: Path
    file: ifcopenshell.file
    mm_per_unit: float

    @cached_property
    def units(self) -> dict[str, ifcopenshell.entity_instance]:
        """The assigned units by their type, such as `FORCEUNIT`."""
        return {unit.UnitType: unit for unit in reversed(assigned_units(self.file))}


def open_model(path: Path) -> SourceModel:
    """Open the model at `path`."""
    file = ifcopenshell.open(path)
    return SourceModel(path, file, 1000 * ifcopenshell.util.unit.calculate_unit_scale(file))
