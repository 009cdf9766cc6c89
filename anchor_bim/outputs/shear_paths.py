"""What carries the shear of a load case, which follows from the modes that were checked in it."""

from collections.abc import Iterable

from anchor_bim.checks.data.modes import MODES

_PATHS = ("friction", "lug", "anchors")
"""Paths are never added. A case on friction keeps the anchors' check of a near edge, so the first that it has holds."""
PATH_WORDS = {"friction": "friction", "lug": "the shear lug", "anchors": "the anchors"}


def shear_path(modes: Iterable[str]) -> str | None:
    """The path of a case with checks in these modes; None if none of them is in shear."""
    paths = {MODES[mode].shear_path for mode in modes if MODES[mode].direction == "shear"}
    return next((path for path in _PATHS if path in paths), None)
