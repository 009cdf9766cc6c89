"""An anchor: a bolt that is turned to point out of the concrete, with its plate and the level where it enters."""

from dataclasses import dataclass, field

from anchor_bim.checks.data.notes import Note
from anchor_bim.geometry.arrays import Floats
from anchor_bim.geometry.solids.sections import CRACK
from anchor_bim.geometry.solids.spans import Span, merged, overlap
from anchor_bim.survey.detect.bolts import Bolt, ConcreteSpan, Layer
from anchor_bim.survey.detect.thresholds import GROUT_GAP, THIN_COVER, TOUCH


@dataclass
class DetectedAnchor:
    """A bolt that is taken as an anchor, for the `reason` given."""

    bolt: Bolt
    reason: str
    base: Layer | None = None
    surface: float | None = None
    """The level at which it enters the concrete."""
    placeholder: bool = False
    """It marks a position and says nothing of the embedment."""
    template: int | None = None
    """Where there is no base plate: a solid that ties it to other anchors."""
    notes: list[Note] = field(default_factory=list)
    by_rule: bool = False
    """A rule gives its position, and the model draws nothing there."""
    axes: Floats | None = None
    """The axes in which that rule gave its position, where it is on a plate."""
    runs: list[ConcreteSpan] = field(init=False)
    """The unbroken concrete from the surface down."""

    def __post_init__(self) -> None:
        self.runs = [] if self.surface is None else _chain(self.bolt, self.surface)

    @property
    def level(self) -> float:
        """The level at which its position is given: the concrete's surface, or else the plate's underside."""
        if self.surface is not None:
            return self.surface
        return self.base.low if self.base else self.bolt.high

    @property
    def is_embedded(self) -> bool:
        return self.surface is not None and not self.placeholder

    @property
    def is_empty_hole(self) -> bool:
        """Whether it is a hole or a hole plug, without head or nut."""
        return self.placeholder and not any(layer.outline and layer is not self.base for layer in self.bolt.layers)

    @property
    def shank_elements(self) -> list[int]:
        """The elements that draw some of the embedded shank, such as a bar under a threaded end."""
        return [element for element, (low, _) in self.bolt.copies if low < self.level - 2 * self.bolt.diameter]

    @property
    def welded(self) -> bool:
        """Whether it ends at the plate, with no nut or head beyond."""
        base, bolt = self.base, self.bolt
        if base is None or self.placeholder or bolt.high > base.high + TOUCH:
            return False
        if any(layer.outline and layer.low > base.high - TOUCH for layer in bolt.layers):
            return False
        return bolt.high < base.high - TOUCH or base.solid == bolt.solid


def _chain(bolt: Bolt, surface: float) -> list[ConcreteSpan]:
    below = [run for run in bolt.runs if run.low < surface - CRACK]
    whole = next((span for span in merged((run.span for run in below), CRACK) if span[1] > surface - CRACK), None)
    return [run for run in below if whole and overlap(run.span, whole) > 0]


def points_inward(bolt: Bolt, plies: list[Layer], run: Span) -> bool:
    """Whether the lower end of a bolt in the concrete `run` is the outer one."""
    return _outwardness(bolt, plies, run, -1) > _outwardness(bolt, plies, run, 1)


def _outwardness(bolt: Bolt, plies: list[Layer], run: Span, up: int) -> tuple[float, ...]:
    """The evidence that the upper end (`up` is 1) or the lower (-1) is the outer one, the strongest first."""
    middle = (bolt.low + bolt.high) / 2
    collars = [layer for layer in bolt.layers if layer.outline]
    heads = [layer for layer in collars if overlap(layer.span, run) > 0]
    face, end = (run[1], bolt.high) if up > 0 else (-run[0], -bolt.low)
    tops = [top for top in (ply.high if up > 0 else -ply.low for ply in plies) if top > up * middle]
    plate_at_face = any(top > face - THIN_COVER for top in tops)
    hook_end = bolt.hook.end if bolt.hook else 0
    emerges = end > face - TOUCH and hook_end != up
    mouths = (socket.high if up > 0 else -socket.low for socket in bolt.sockets)
    open_socket = len(heads) == len(collars) and end > face - GROUT_GAP and any(at > end - TOUCH for at in mouths)
    head_at_other_end = any(up * (head.low - middle) < 0 for head in heads)
    return plate_at_face, open_socket, emerges, hook_end == -up, bool(tops), head_at_other_end, end - face


def hangs_upward(bolt: Bolt, plies: list[Layer]) -> bool:
    """Whether the upper end of a bolt in no concrete is the one that is meant to be embedded."""
    if bolt.hook:
        return bolt.hook.end > 0
    if plies:
        below, above = min(ply.low for ply in plies) - bolt.low, bolt.high - max(ply.high for ply in plies)
        if max(below, above) > 4 * bolt.diameter:
            return above > below
    return bool(bolt.frame[2, 2] < 0)


def entry_level(bolt: Bolt, run: Span, base: Layer | None) -> float:
    """The level at which a bolt enters the concrete. What was poured over the plate does not hold it."""
    if base is None:
        return run[1]
    seats = [each.high for each in bolt.runs if base.low - GROUT_GAP - CRACK <= each.high <= base.low + CRACK]
    bolted_down = bool(seats) and bolt.high > base.high + TOUCH
    if run[1] <= base.high + THIN_COVER and not (bolted_down and run[1] > base.low + TOUCH):
        return min(run[1], base.high)
    return max(seats, default=base.low)
