"""What a survey of the models finds: connections as measured, before any design data or load is added.

Lengths are mm. Model coordinates are those of the first file; the other files are brought into them.
"""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from typing import Literal

from shapely import MultiPolygon, Polygon

from anchor_bim.checks.data.connection import Doubt
from anchor_bim.checks.data.notes import Note, distinct
from anchor_bim.checks.data.origin import Fact
from anchor_bim.geometry.arrays import Point, Point3

Role = Literal["anchor", "plate", "concrete", "ignore"]
"""What a project rule can declare an element to be."""


@dataclass(frozen=True)
class Element:
    """An IFC product, with the texts that rules and load tables match on. Absent text is empty."""

    file: int
    """Index of its model among those given."""
    step_id: int
    guid: str
    ifc_class: str
    name: str = ""
    type_name: str = ""
    material: str = ""
    marks: tuple[str, ...] = ()
    storey: str = ""


@dataclass(frozen=True)
class Frame:
    """Connection axes in model coordinates: right-handed, z out of the concrete, origin on the concrete surface."""

    origin: Point3
    x: Point3
    y: Point3
    z: Point3


@dataclass(frozen=True)
class FoundAnchor:
    """One anchor. What the model does not show is None."""

    element: Element
    position: Point3
    """Where it enters the concrete (without a host: the underside of the plate), in model coordinates."""
    xy: Point
    """The same point in connection axes."""
    diameter: float | None = None
    embedded_length: float | None = None
    h_ef: float | None = None
    edge_distance: float | None = None
    thickness: float | None = None
    pieces: tuple[Element, ...] = ()
    """Other elements that are this same anchor: more of the rod, a hole plug, a coincident duplicate."""
    projection: float | None = None
    """Where the model holds no concrete: the length from the plate's underside to the bearing face or the tip."""


@dataclass(frozen=True)
class Host:
    """The concrete around a connection down to some depth, in connection axes."""

    face: Polygon | MultiPolygon
    thickness: float
    elements: tuple[Element, ...]
    """The parts that were united."""
    soundings: tuple[Point3, ...] = ()
    """The x, y and thickness of the places toward its edges where it is thinner than at the anchors."""


@dataclass(frozen=True)
class Unit:
    """A unit of equipment, all of whose anchors in one face are one connection."""

    element: Element
    weight: float | None
    """In N, if the model states it beyond doubt."""
    weight_source: str
    """The property that states it."""
    box: tuple[Point3, Point3]
    """The least and the greatest corner of the box round its solid, in connection axes."""
    lowest_storey: float
    """The level of the lowest storey of the models; 0 if they have none."""


@dataclass(frozen=True)
class Foot:
    """What is particular to a column or a unit that stands on concrete with no base drawn."""

    profile: str
    """The name of its section, such as `HEA320`; empty if the model gives none."""
    section: Polygon | MultiPolygon
    """Its section in its own axes: the centroid at the origin, and y along the web or the longer side."""
    turns: int
    """The quarter turns, anticlockwise, that bring what is given in those axes into connection axes."""
    gap: float
    """How far above the concrete the column ends; negative where it is drawn into the concrete."""
    measure: "Callable[[tuple[Point, ...]], FoundConnection]" = field(compare=False, repr=False)
    """The survey of the concrete for anchors at some positions. `FoundConnection.with_anchors` calls it."""
    replaces_drawn: bool = False
    """Whether the model does draw a base, which a rule hands to the design."""


@dataclass(frozen=True)
class FoundConnection:
    """Anchors that act together, with their plate and their concrete; or a bare foot, which has no anchors."""

    id: str
    """Unique in a run and the same in the next: the GlobalId of the plate or first anchor, with a suffix if shared."""
    name: str
    frame: Frame
    anchors: tuple[FoundAnchor, ...]
    plate: Element | None = None
    member: Element | None = None
    """The column or beam that the plate carries."""
    marks: tuple[str, ...] = ()
    """Marks of the plate, the member and their assemblies, the most specific first."""
    host: Host | None = None
    """The concrete along the modelled embedment; just under the surface where that is unknown."""
    host_to_depth: Callable[[float], Host | None] | None = field(default=None, compare=False, repr=False)
    """The concrete along another embedment, for one that the user gives or that sizing tries."""
    facts: Mapping[str, Fact] = field(default_factory=dict)
    """What was measured or inferred, by connection-file key: `anchor.h_ef`, `plate.outline`, `concrete.strength`."""
    input_properties: Mapping[str, object] = field(default_factory=dict)
    """The `AnchorBIM_Input` properties by their own names; typed measures come as text with a unit, `30 MPa`."""
    load_properties: tuple[Mapping[str, object], ...] = ()
    """One mapping for each property set whose name starts with `AnchorBIM_Loads`, in the same form."""
    assemblies: tuple[Element, ...] = ()
    """The assemblies that the plate, the member or the anchors belong to."""
    partial_facts: Mapping[str, Fact] = field(default_factory=dict)
    """Grades that only some of the parts state. They do not stand for the rest, but a default may not exceed them."""
    notes: tuple[Note, ...] = ()
    """What the survey assumed, and what keeps the connection from passing as modelled."""
    doubts: tuple[Doubt, ...] = ()
    """What in the model speaks against a convention."""
    foot: Foot | None = None
    """Set where the model draws only the column, whether or not a rule has given it anchors."""
    unit: Unit | None = None
    """Set where the project checks what the anchors hold as equipment. The unit is then the `member` too."""
    profile: str = ""
    """The name of its member's section, such as `HEA320`; empty if the model gives none."""
    grid: str = ""
    """The grid lines that cross at it, such as `B-2`; empty if none do."""
    place: str = ""
    """What tells it from others of the same name, such as `at B-2` or `(5)`; empty where the name is unique."""
    numbered_name: str = ""
    """Its name with its number among those of the same name, by which rules and load tables may also call it."""

    @property
    def printed_name(self) -> str:
        """The name that the results print, which no other connection has."""
        return f"{self.name} {self.place}".rstrip()

    @property
    def holder(self) -> Element:
        """The element that stands for it: its plate, else its first anchor, else its column."""
        holder = self.plate or (self.anchors[0].element if self.anchors else self.member)
        assert holder is not None
        return holder

    def with_anchors(self, positions: tuple[Point, ...]) -> "FoundConnection":
        """A foot with anchors at these positions in connection axes, and the concrete around them."""
        assert self.foot is not None
        named = {
            name: getattr(self, name) for name in ("id", "name", "marks", "foot", "grid", "place", "numbered_name")
        }
        placed = self.foot.measure(positions)
        notes = distinct(placed.notes, (note for note in self.notes if "loads" in note.rests_on))
        return replace(placed, **named, load_properties=self.load_properties, notes=notes)

    @property
    def steel_parts(self) -> tuple[Element, ...]:
        """Its plate, member, assemblies and anchors."""
        rods = (element for anchor in self.anchors for element in (anchor.element, *anchor.pieces))
        return (*filter(None, (self.plate, self.member)), *self.assemblies, *rods)
