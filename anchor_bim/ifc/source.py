"""Open a model file, or refuse it with the reason."""

from dataclasses import dataclass
from pathlib import Path

import ifcopenshell
import ifcopenshell.util.unit


@dataclass(frozen=True)
class SourceModel:
    """An opened model."""

    path: Path
    file: ifcopenshell.file
    mm_per_unit: float


def open_model(path: Path) -> SourceModel:
    """Open the model at `path`."""
    file = ifcopenshell.open(path)
    return SourceModel(path, file, 1000 * ifcopenshell.util.unit.calculate_unit_scale(file))
