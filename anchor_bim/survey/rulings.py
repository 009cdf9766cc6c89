"""What the project's rules say about elements, beyond their role."""

from collections.abc import Callable
from dataclasses import dataclass

from anchor_bim.geometry.arrays import Point
from anchor_bim.measured import Element


@dataclass(frozen=True)
class Rulings:
    """The questions that the survey asks of the rules, each answered with None where no rule matches.

    A question is itself None where no rule has its key, which spares describing the elements.
    """

    dismissal_of: Callable[[Element], tuple[str, str] | None] | None = None
    """The rule that dismisses an unresolved item, and its reason."""
    group_of: Callable[[Element], str | None] | None = None
    """The connection that an anchor belongs to; empty for one of its own."""
    positions_of: Callable[[Element], tuple[Point, ...] | None] | None = None
    """Where the anchors of a plate are, if the model does not draw them."""
    is_equipment: Callable[[Element], bool | None] | None = None
    """Whether a rule checks the element as a unit of equipment."""
