"""Every solid of every model, bounded and indexed in the coordinates of the first."""

from array import array
from collections.abc import Callable, Hashable, Sequence
from functools import lru_cache
from itertools import compress
from typing import NamedTuple

import numpy as np
import shapely
from numpy.typing import NDArray

from anchor_bim.geometry.arrays import Floats, Ints
from anchor_bim.geometry.solids.sections import CRACK, MeshError
from anchor_bim.ifc.descriptions import Label, Labels, searchable
from anchor_bim.ifc.georeference import to_first_model
from anchor_bim.ifc.shapes import shapes
from anchor_bim.ifc.shapes.bodies import Bodies
from anchor_bim.ifc.shapes.placements import FARTHEST, Entity, as_matrix
from anchor_bim.ifc.shapes.shapes import Placed, Shape
from anchor_bim.ifc.source import SourceModel
from anchor_bim.measured import Element, Role
from anchor_bim.survey.naming import vocabulary

RoleOf = Callable[[Element], Role | None]
Progress = Callable[[str, int, int], None]

_FIXTURES = {"base plates": vocabulary.BASE_PLATE, "cast-in parts": vocabulary.CAST_IN}
_NEVER = ("IfcFeatureElement", "IfcVirtualElement", "IfcElementAssembly")
_UNRELATED = (
    "IfcCovering",
    "IfcDistributionElement",
    "IfcDoor",
    "IfcEarthworksElement",
    "IfcFurnishingElement",
    "IfcGeographicElement",
    "IfcGeotechnicalElement",
    "IfcReinforcingElement",
    "IfcTransportElement",
    "IfcWindow",
)
"""Classes that are read only when a rule or their name asks for it, or where the census admits them."""


class Nearby(NamedTuple):
    """A solid as seen from some axes."""

    solid: int
    matrix: Floats
    """From its shape into those axes."""
    low: list[float]
    high: list[float]
    key: bytes
    """The `matrix_key` of its matrix."""


@lru_cache(maxsize=4096)
def named_anchor(*names: str | None) -> bool:
    return bool(vocabulary.ANCHOR.search(searchable(*names)))


def _is_called_anchor(labels: Labels, entity: Entity, ifc_class: str) -> bool:
    """Whether its name or object type calls an element an anchor. Of a fastener, every name is read."""
    if named_anchor(entity.get_argument(2), entity.get_argument(4)):
        return True
    return ifc_class == "IfcMechanicalFastener" and named_anchor(*Label(labels, entity).names)


def stands_for_void(entity: Entity) -> bool:
    """Whether an element is a void former, or a placeholder for an opening that is yet to be cut."""
    if entity.is_a() != "IfcBuildingElementProxy":
        return False
    return _names_void(entity.get_argument(2), entity.get_argument(4), entity.get_argument(8))


@lru_cache(maxsize=4096)
def _names_void(*names: str | None) -> bool:
    return bool(vocabulary.VOID.search(searchable(*names)))


@lru_cache(maxsize=4096)
def _names_channel(*names: str | None) -> bool:
    return bool(vocabulary.CHANNEL.search(searchable(*names)))


@lru_cache(maxsize=4096)
def _named_fixture(name: str | None) -> str | None:
    return next((kind for kind, pattern in _FIXTURES.items() if pattern.search(searchable(name))), None)


class Scene:
    """The solids and elements of all the models.

    Both are known by their numbers, which follow the order of the files.
    """

    def __init__(self, models: Sequence[SourceModel], role_of: RoleOf | None, progress: Progress) -> None:
        self.models = models
        self.labels = [Labels(model, file) for file, model in enumerate(models)]
        self.bodies = [Bodies(model) for model in models]
        self.to_first = to_first_model(models)
        self.shapes: list[Shape] = []
        self.owners: list[int] = []
        """The element of each solid."""
        self.elements: list[tuple[int, Entity]] = []
        self.roles: dict[int, Role] = {}
        self.named_anchors: list[int] = []
        """Elements that a rule, their name or their type calls an anchor."""
        self.named_channels: list[int] = []
        """Elements that are called an anchor channel, whatever role a rule gives them."""
        self.named_fixtures: dict[str, list[int]] = {kind: [] for kind in _FIXTURES}
        """Elements that are named as something that usually has anchors."""
        self.passed_over: dict[tuple[int, int], str] = {}
        """For an element that was not read, by file and id: "rule" or "class"."""
        self.equipment: set[int] = set()
        """Elements of which only the solids at their fixings were read."""
        self._first_solids = [0]
        self._element_labels: dict[int, Label] = {}
        self._unread_bodies: dict[tuple[int, int], list[Placed]] = {}
        self._opened: dict[int, Shape] = {}
        self._cut_shapes: dict[Hashable, Shape] = {}
        self.matrices = np.concatenate([self._read(file, role_of, progress) for file in range(len(models))])
        self._index()

    def _read(self, file: int, role_of: RoleOf | None, progress: Progress) -> Floats:
        model, transforms = self.models[file], array("d")
        entities: list[Entity] = sorted(model.file.by_type("IfcElement"), key=lambda entity: entity.id())
        by_type = _typed_as_anchor(self.labels[file])
        classes: dict[str, tuple[bool, bool]] = {}
        for done, entity in enumerate(entities):
            if done % 1000 == 0:
                progress(f"Reading {model.path.name}", done, len(entities))
            kind = entity.is_a()
            if kind not in classes:
                classes[kind] = any(map(entity.is_a, _NEVER)), any(map(entity.is_a, _UNRELATED))
            never, unrelated = classes[kind]
            if never and (kind != "IfcElementAssembly" or entity.get_argument(6) is None):
                continue
            role = role_of(Label(self.labels[file], entity).element) if role_of else None
            named = role == "anchor" or entity.id() in by_type or _is_called_anchor(self.labels[file], entity, kind)
            unrelated = unrelated or (kind == "IfcBuildingElementProxy" and stands_for_void(entity))
            if role == "ignore" or (not role and unrelated and (not named or "Tendon" in kind)):
                self.passed_over[file, entity.id()] = "rule" if role else "class"
                continue
            number = self._enlist(file, entity, role, named)
            for shape, transform in self.bodies[file].of_element(entity):
                self.shapes.append(shape)
                self.owners.append(number)
                transforms.extend(transform)
            self._first_solids.append(len(self.shapes))
        progress(f"Reading {model.path.name}", len(entities), len(entities))
        matrices: Floats = self.to_first[file][:3, :3] @ np.array(transforms).reshape(-1, 3, 4)
        matrices[:, :, 3] += self.to_first[file][:3, 3]
        return matrices

    def _enlist(self, file: int, entity: Entity, role: Role | None, named: bool) -> int:
        """Give an element its number, and note what a rule or its name calls it."""
        number = len(self.elements)
        self.elements.append((file, entity))
        if role:
            self.roles[number] = role
        if _names_channel(entity.get_argument(2), entity.get_argument(4)):
            self.named_channels.append(number)
        if named and role in (None, "anchor"):
            self.named_anchors.append(number)
        elif not role and (fixture := _named_fixture(entity.get_argument(2))):
            self.named_fixtures[fixture].append(number)
        return number

    def admit(self, equipment: Sequence[tuple[Label, Sequence[Shape], Floats]]) -> None:
        """Add passed-over elements with some of their shapes, and the matrices that place those in the model."""
        if not equipment:
            return
        for label, own, _ in equipment:
            del self.passed_over[label.labels.file, label.entity.id()]
            self.equipment.add(len(self.elements))
            self.shapes += own
            self.owners += [len(self.elements)] * len(own)
            self.elements.append((label.labels.file, label.entity))
            self._first_solids.append(len(self.shapes))
        self.matrices, faults = np.concatenate([self.matrices, *(each[2] for each in equipment)]), self.faults
        self._index()
        self.faults |= faults

    def admit_whole(self, labels: Sequence[Label]) -> None:
        """Add passed-over elements with all their shapes."""
        admitted = []
        for label in labels:
            placed = self.bodies[label.labels.file].of_element(label.entity)
            matrices = [self.to_first[label.labels.file][:3] @ as_matrix(at) for _, at in placed]
            admitted.append((label, [shape for shape, _ in placed], np.array(matrices).reshape(-1, 3, 4)))
        self.admit(admitted)

    def _index(self) -> None:
        boxes = np.array([shape.box for shape in self.shapes], dtype=float).reshape(-1, 6)
        self._centres = np.column_stack([(boxes[:, :3] + boxes[:, 3:]) / 2, np.ones(len(boxes))])[:, :, None]
        self.halves = (boxes[:, 3:] - boxes[:, :3]) / 2
        self.lows, self.highs = self._bounds(self.matrices, slice(None))
        self.located = np.asarray(((self.lows > -FARTHEST) & (self.highs < FARTHEST)).all(axis=1))
        self.thick = np.asarray(self.halves.min(axis=1) >= 15)
        """Whether each solid is thick enough to be concrete."""
        self.faults: dict[int, str] = {solid: shape.fault for solid, shape in enumerate(self.shapes) if shape.fault}
        """Solids that cannot be measured, with the reason. More are added as they are met."""
        for solid in np.flatnonzero(~self.located).tolist():
            self.faults.setdefault(solid, "its coordinates are out of range")
        plan = plan_boxes(self.lows, self.highs)
        plan[~self.located] = None
        self._tree, self._beside = shapely.STRtree(plan), dict[int, Ints]()

    def _bounds(self, matrices: Floats, solids: Ints | slice) -> tuple[Floats, Floats]:
        centres = (matrices @ self._centres[solids])[:, :, 0]
        halves = (np.abs(matrices[:, :, :3]) @ self.halves[solids, :, None])[:, :, 0]
        return centres - halves, centres + halves

    def label(self, solid: int) -> Label:
        return self.element_label(self.owners[solid])

    def element_label(self, element: int) -> Label:
        if element not in self._element_labels:
            file, entity = self.elements[element]
            self._element_labels[element] = self.labels[file].of(entity)
        return self._element_labels[element]

    def unread_body(self, file: int, entity: Entity) -> list[Placed]:
        """The solids of a passed-over element, in the coordinates of its file. Several questions need them."""
        key = file, entity.id()
        if key not in self._unread_bodies:
            self._unread_bodies[key] = self.bodies[file].of_element(entity)
        return self._unread_bodies[key]

    def role(self, solid: int) -> Role | None:
        return self.roles.get(self.owners[solid])

    def solids_of(self, element: int) -> range:
        return range(self._first_solids[element], self._first_solids[element + 1])

    def touching(self, solids: Ints, margin: float) -> tuple[Ints, Ints]:
        """Pairs of one of `solids` and any solid whose box comes within `margin` of its box."""
        rows, others = self._meeting(self.lows[solids] - margin, self.highs[solids] + margin)
        return solids[rows], others

    def beside(self, solid: int) -> Ints:
        """The solids whose boxes touch its own, itself among them."""
        if solid not in self._beside:
            self._beside[solid] = self.touching(np.array([solid]), CRACK)[1]
        return self._beside[solid]

    def _meeting(self, lows: Floats, highs: Floats) -> tuple[Ints, Ints]:
        """Pairs of the number of a box and a solid whose box meets it."""
        rows, solids = self._tree.query(plan_boxes(lows, highs))
        level = (self.lows[solids, 2] <= highs[rows, 2]) & (self.highs[solids, 2] >= lows[rows, 2])
        return rows[level], solids[level]

    def around(self, frame: Floats, low: Sequence[float], high: Sequence[float]) -> list[Nearby]:
        """The solids whose boxes meet a box that is given in the axes of `frame`."""
        return self.around_each(frame[None], np.array([[low, high]], dtype=float))[0]

    def around_each(self, frames: Floats, boxes: Floats) -> list[list[Nearby]]:
        """The same for many frames, each with the two corners of its box. Together they take a fraction of the time."""
        back, origins = frames[:, :3, :3].transpose(0, 2, 1), frames[:, :3, 3]
        centres = origins + ((boxes[:, :1] + boxes[:, 1:]) @ back)[:, 0] / 2
        halves = ((boxes[:, 1:] - boxes[:, :1]) @ np.abs(back))[:, 0] / 2
        rows, solids = self._meeting(centres - halves, centres + halves)
        matrices = self.matrices[solids]
        matrices[:, :, 3] -= origins[rows]
        matrices = back[rows] @ matrices
        lows, highs = self._bounds(matrices, solids)
        meets = ((lows <= boxes[rows, 1]) & (highs >= boxes[rows, 0])).all(axis=1).tolist()
        seen = zip(solids.tolist(), matrices, lows.tolist(), highs.tolist(), _keys(matrices), strict=True)
        found: list[list[Nearby]] = [[] for _ in range(len(frames))]
        for row, near in sorted(compress(zip(rows.tolist(), seen, strict=True), meets), key=lambda each: each[1][0]):
            found[row].append(Nearby._make(near))
        return found

    def seen_from(self, frame: Floats, solid: int) -> Floats:
        """The matrix from the shape of a solid into the axes of `frame`."""
        matrix = self.matrices[solid].copy()
        matrix[:, 3] -= frame[:3, 3]
        seen: Floats = frame[:3, :3].T @ matrix
        return seen

    def openings(self, solid: int) -> list[tuple[Shape, Floats]]:
        """The openings of a solid's element and of the element that it is part of, placed in the model."""
        label = self.label(solid)
        file, voided = label.labels.file, [each for each in (label, *label.ancestors) if each.has_openings]
        relations = [relation for each in voided for relation in each.entity.HasOpenings]
        openings = [relation.get_argument(5) for relation in relations]
        if not all(opening is not None and opening.is_a("IfcElement") for opening in openings):
            raise MeshError("one of its openings is missing")
        tools = (placed for opening in openings for placed in self.bodies[file].of_element(opening))
        return [(tool, self.to_first[file] @ as_matrix(at)) for tool, at in tools]

    def opened(self, solid: int) -> Shape:
        """The shape of a solid less its openings."""
        if solid not in self._opened:
            tools = self.openings(solid)
            self._opened[solid] = self.less(solid, tools) if tools else self.shapes[solid]
        return self._opened[solid]

    def less(self, solid: int, tools: Sequence[tuple[Shape, Floats]]) -> Shape:
        """A solid with shapes, placed in the model, cut out of it. Congruent results are one shape."""
        shape, frame = self._opened.get(solid, self.shapes[solid]), self.matrices[solid]
        matrices = np.array([matrix[:3] for _, matrix in tools])
        matrices[:, :, 3] -= frame[:, 3]
        matrices = frame[:, :3].T @ matrices
        cuts = [(tool, matrix) for (tool, _), matrix in zip(tools, matrices, strict=True)]
        key = (shape, *((tool, matrix_key(matrix)) for tool, matrix in cuts))
        if key not in self._cut_shapes:
            self._cut_shapes[key] = shapes.cut(shape, cuts)
        return self._cut_shapes[key]


_GRID = np.array([1e10, 1e10, 1e10, 1e4])


def _on_grid(matrices: Floats) -> Floats:
    return np.asarray(np.rint(matrices * _GRID) + 0.0)


def matrix_key(matrix: Floats) -> bytes:
    """The same bytes for matrices that differ only by rounding."""
    return bytes(_on_grid(matrix).tobytes())


def _keys(matrices: Floats) -> list[bytes]:
    return list(_on_grid(matrices).reshape(-1, 12).view("V96")[:, 0].tolist())


def key_matrix(key: bytes) -> Floats:
    return np.asarray(np.frombuffer(key).reshape(3, 4) / _GRID)


def plan_boxes(lows: Floats, highs: Floats) -> NDArray[np.object_]:
    return np.asarray(shapely.box(lows[:, 0], lows[:, 1], highs[:, 0], highs[:, 1]), dtype=object)


def _typed_as_anchor(labels: Labels) -> set[int]:
    """Ids of the elements whose type is called an anchor."""
    relations = [each for each in labels.model.file.by_type("IfcRelDefinesByType") if each.get_argument(5) is not None]
    named = (each for each in relations if named_anchor(*labels.of(each.get_argument(5)).names))
    return {element.id() for relation in named for element in relation.get_argument(4) or ()}
