"""What a result says about the plate itself."""

from dataclasses import dataclass
from typing import Literal

from anchor_bim.geometry.arrays import Floats, Ints, Point

Rigidity = Literal["analysed", "declared", "unverified"]
NOT_VERIFIED = "rigid plate, not verified"


@dataclass(frozen=True)
class PlateSummary:
    """What was found about the plate, over all load cases."""

    rigidity: Rigidity
    tension: float | None = None
    """The highest anchor force under the flexible plate."""
    tension_rigid: float | None = None
    required_throat: float | None = None
    """The throat that a fillet weld round the member needs."""

    @property
    def ratio(self) -> float | None:
        """The highest anchor tension under the flexible plate over that under the rigid one, if both exist."""
        return self.tension / self.tension_rigid if self.tension is not None and self.tension_rigid else None

    @property
    def label(self) -> str:
        """A few words to stand beside the verdict."""
        if self.rigidity != "analysed":
            return NOT_VERIFIED if self.rigidity == "unverified" else "plate declared rigid"
        return "flexible plate" + ("" if self.ratio is None else f", {self.ratio:.2f} x rigid forces")


@dataclass(frozen=True, eq=False)
class PlateShape:
    """The flexible plate under one load case. The arrays have a row for each node."""

    nodes: Floats
    """x and y in connection axes."""
    triangles: Ints
    moments: Floats
    """The von Mises moment per unit width, averaged as for `plate_bending`."""
    deflections: Floats
    """The lift away from the concrete."""
    pressures: Floats
    """The pressure on the concrete."""
    compression: float
    """The resultant of the pressures."""
    centre: Point
    """The point where the resultant acts."""
    strength: float
    """The design moment per unit width."""
