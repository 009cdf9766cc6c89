"""Stock sizes: stressed areas of coarse threads and bearing areas of standard heads."""

import math
from dataclasses import dataclass

from anchor_bim.checks.data.units import INCH, Units


@dataclass(frozen=True)
class Thread:
    """A stock size, with a regular hex head or nut."""

    name: str
    units: Units
    diameter: float
    A_se: float
    across_flats: float

    @property
    def A_brg(self) -> float:
        """Net bearing area of the hexagon."""
        return math.sqrt(3) / 2 * self.across_flats**2 - math.pi / 4 * self.diameter**2

    @property
    def cores(self) -> tuple[float, ...]:
        """The diameters at which a model may draw the thread: stressed, root, basic minor and pitch diameter."""
        stressed = math.sqrt(4 * self.A_se / math.pi)
        pitch = (self.diameter - stressed) / (0.9743 if self.units == "us" else 0.9382)
        return stressed, *(self.diameter - factor * pitch for factor in (1.2269, 1.0825, 0.6495))


_THREADS_PER_INCH = {
    0.25: 20, 0.375: 16, 0.5: 13, 0.625: 11, 0.75: 10, 0.875: 9, 1: 8, 1.125: 7, 1.25: 7, 1.375: 6,
    1.5: 6, 1.75: 5, 2: 4.5, 2.25: 4.5, 2.5: 4, 2.75: 4, 3: 4, 3.5: 4, 4: 4,
}  # fmt: skip
_PITCH_AND_FLATS = {
    6: (1, 10), 8: (1.25, 13), 10: (1.5, 16), 12: (1.75, 18), 16: (2, 24), 20: (2.5, 30), 22: (2.5, 34), 24: (3, 36),
    27: (3, 41), 30: (3.5, 46), 33: (3.5, 50), 36: (4, 55), 39: (4, 60), 42: (4.5, 65), 48: (5, 75),
}  # fmt: skip
_STUD_HEADS = {0.25: 0.5, 0.375: 0.75, 0.5: 1, 0.625: 1.25, 0.75: 1.25, 0.875: 1.375, 1: 1.625}
_ISO_13918_HEADS = {10: 19.0, 13: 25.0, 16: 32.0, 19: 32.0, 22: 35.0, 25: 41.0}

THREADS = (
    *(
        Thread(
            f"{d:g} in UNC", "us", d * INCH, math.pi / 4 * ((d - 0.9743 / n) * INCH) ** 2, max(1.5 * d, 7 / 16) * INCH
        )
        for d, n in _THREADS_PER_INCH.items()
    ),
    *(
        Thread(f"M{d}", "si", d, math.pi / 4 * (d - 0.9382 * pitch) ** 2, flats)
        for d, (pitch, flats) in _PITCH_AND_FLATS.items()
    ),
)


def same_size(diameter: float, nominal: float) -> bool:
    """Whether a diameter is this nominal size: 19 mm is 3/4 in., but 16 mm is not 5/8 in."""
    return abs(diameter - nominal) <= 0.004 * nominal


def thread_of(diameter: float) -> Thread | None:
    """The stock size with this diameter."""
    return next((thread for thread in THREADS if same_size(diameter, thread.diameter)), None)


def stud_head(diameter: float, *, metric: bool = False) -> float | None:
    """Head diameter of a welded stud of a stock size. `metric` settles a size that both series have."""
    aws = [(shank * INCH, head * INCH) for shank, head in _STUD_HEADS.items()]
    sizes = [*_ISO_13918_HEADS.items(), *aws] if metric else [*aws, *_ISO_13918_HEADS.items()]
    return next((head for shank, head in sizes if same_size(diameter, shank)), None)
