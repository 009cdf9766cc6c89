"""A rod with all that lies along its axis."""

from dataclasses import dataclass, field, replace

from anchor_bim.geometry.arrays import Floats, Point
from anchor_bim.geometry.solids.rods import Hook
from anchor_bim.geometry.solids.spans import Span
from anchor_bim.ifc.descriptions import Label
from anchor_bim.survey.scene.materials import MaterialKind
from anchor_bim.survey.scene.probes import Outline


@dataclass(frozen=True)
class Layer:
    """What surrounds the axis, other than concrete: a collar (head, nut or washer) has an outline, a ply has none."""

    solid: int
    low: float
    high: float
    outline: Outline | None
    kind: MaterialKind

    @property
    def span(self) -> Span:
        return self.low, self.high


@dataclass(frozen=True)
class ConcreteSpan:
    """Concrete along the axis, with the slope of its surface at each end."""

    solid: int
    low: float
    high: float
    low_slope: Point
    high_slope: Point

    @property
    def span(self) -> Span:
        return self.low, self.high


@dataclass(frozen=True)
class Sleeve:
    """A slender part around the shank or beyond it: a socket, a coupler, a clip, a duct, a plug or mortar."""

    solid: int
    label: Label
    low: float
    high: float
    diameter: float
    bore: float
    is_filler: bool
    """It is not steel, and carries no thread."""

    @property
    def span(self) -> Span:
        return self.low, self.high

    def flipped(self) -> "Sleeve":
        return replace(self, low=-self.high, high=-self.low)


@dataclass
class Bolt:
    """Any rod, before it is known to be an anchor. Levels run along the z axis of `frame`."""

    solid: int
    frame: Floats
    low: float
    high: float
    diameter: float
    hollow: bool = False
    hook: Hook | None = None
    bare_hole: bool = False
    """There is no rod, only a hole in the plate `solid`."""
    pieces: list[int] = field(default_factory=list)
    layers: list[Layer] = field(default_factory=list)
    runs: list[ConcreteSpan] = field(default_factory=list)
    copies: list[tuple[int, Span]] = field(default_factory=list)
    """Each stretch of shank as it was drawn, with the number of its element."""
    sleeves: list[Sleeve] = field(default_factory=list)
    sockets: list[Sleeve] = field(default_factory=list)
    """Those sleeves that it is screwed into. They are part of its length."""
    stems: list[tuple[float, Span]] = field(default_factory=list)
    """The widths of the slender parts and cones on its axis. They have no face to bear on, and may hide one."""
    former: int | None = None
    """The solid that forms the recess in which it stands."""

    @property
    def span(self) -> Span:
        return self.low, self.high

    @property
    def length(self) -> float:
        return self.high - self.low

    @property
    def extent(self) -> Span:
        """Its span with its heads, nuts and couplers."""
        collars = [layer for layer in self.layers if layer.outline]
        return min([self.low, *(each.low for each in collars)]), max([self.high, *(each.high for each in collars)])

    @property
    def parts(self) -> list[int]:
        """The solids that carry its load."""
        return [self.solid, *self.pieces, *(socket.solid for socket in self.sockets)]

    def point(self, level: float) -> Floats:
        return self.frame[:3, 3] + level * self.frame[:3, 2]

    def flipped(self) -> "Bolt":
        """The same bolt with its z axis reversed."""
        return replace(
            self,
            frame=self.frame * [1, 1, -1, 1],
            low=-self.high,
            high=-self.low,
            hook=self.hook and replace(self.hook, end=-self.hook.end, tip=-self.hook.tip),
            copies=[(element, (-high, -low)) for element, (low, high) in self.copies],
            sleeves=[each.flipped() for each in self.sleeves],
            sockets=[each.flipped() for each in self.sockets],
            stems=[(width, (-high, -low)) for width, (low, high) in self.stems],
            layers=[Layer(each.solid, -each.high, -each.low, each.outline, each.kind) for each in self.layers],
            runs=[
                ConcreteSpan(r.solid, -r.high, -r.low, _negated(r.high_slope), _negated(r.low_slope)) for r in self.runs
            ],
        )


def _negated(slope: Point) -> Point:
    return -slope[0], -slope[1]
