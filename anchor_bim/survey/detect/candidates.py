"""Choose, from boxes and labels alone, the rods and the holes that are worth a closer look."""

from collections import defaultdict
from collections.abc import Iterator
from functools import lru_cache

import numpy as np
import shapely

from anchor_bim.geometry.arrays import Floats
from anchor_bim.geometry.solids.meshes import basis
from anchor_bim.geometry.solids.rods import Rod, circle_of
from anchor_bim.geometry.solids.sections import MeshError, polygons
from anchor_bim.ifc.descriptions import searchable
from anchor_bim.ifc.shapes.shapes import Shape
from anchor_bim.survey.detect.thresholds import HAIR, LONGEST_PLATE, PARALLEL, STANDOFF, THICKEST_PLATE, TOUCH
from anchor_bim.survey.naming import vocabulary
from anchor_bim.survey.scene.index import Scene
from anchor_bim.survey.scene.materials import STEEL, Substances

_HOLES = (8.0, 100.0)
"""The least and the greatest bolt hole, in mm."""
_WIDEST_ANGLE = 400.0
_ASKEW = basis(np.array([0.48, 0.6, 0.64]))[:2].T
"""A plan in which points on a drawn line do not fall together."""


def rod_candidates(scene: Scene, substances: Substances) -> list[tuple[int, int]]:
    """Solids with the number of a rod, the most slender first, so that a shank claims its head and not the reverse."""
    found = []
    stubs: dict[int, list[int]] = defaultdict(list)
    for solid, expected in _solids_with_rods(scene, substances):
        for number, rod in enumerate(scene.shapes[solid].rods):
            slender = rod.length >= 2 * rod.diameter - HAIR
            if (expected and slender) if rod.hollow else (expected or slender):
                found.append((rod.hollow, -round(rod.length / rod.diameter, 3), solid, number))
            if not (slender or rod.hollow or number):
                stubs[scene.owners[solid]].append(solid)
    found += [(False, -2.0, solid, 0) for each in stubs.values() if len(each) > 2 for solid in _stacks(scene, each)]
    return [(solid, number) for _, _, solid, number in sorted(found)]


def _solids_with_rods(scene: Scene, substances: Substances) -> Iterator[tuple[int, bool]]:
    """Each solid whose rods are worth a look, and whether its name or class leads one to expect a fastener."""
    solids = [solid for solid, shape in enumerate(scene.shapes) if shape.rods and scene.located[solid]]
    named = set(scene.named_anchors)
    far = _far_from_concrete(scene, substances, [solid for solid in solids if scene.owners[solid] not in named])
    for solid in solids:
        element = scene.owners[solid]
        expected = element in named or scene.elements[element][1].is_a() == "IfcMechanicalFastener"
        if scene.role(solid) != "concrete" and (solid not in far or (expected and _is_upright_plug(scene, solid))):
            yield solid, expected


def _far_from_concrete(scene: Scene, substances: Substances, solids: list[int]) -> set[int]:
    """The short rods that are not near any concrete, and the bars of railings that do not enter any."""
    short = [solid for solid in solids if not any(map(_is_long, scene.shapes[solid].rods))]
    railings = [solid for solid in solids if scene.elements[scene.owners[solid]][1].is_a() == "IfcRailing"]
    far = set(short) - near_concrete(scene, substances, short)
    return far | (set(railings) - near_concrete(scene, substances, railings, -TOUCH))


def _stacks(scene: Scene, stubs: list[int]) -> Iterator[int]:
    """Short pieces that meet a like one at each end, and no wider one: a shank that is drawn in slices."""
    rods = [scene.shapes[solid].rods[0] for solid in stubs]
    sizes = np.array([rod.diameter for rod in rods])
    own = np.array([rod.frame @ [[0, 0], [0, 0], [rod.low, rod.high], [1, 1]] for rod in rods])
    ends = (scene.matrices[stubs] @ own).transpose(0, 2, 1).reshape(-1, 3)
    points = np.asarray(shapely.points(ends @ _ASKEW), dtype=object)
    one, other = shapely.STRtree(points).query(points, "dwithin", 0.5)
    meet = (one // 2 != other // 2) & (np.linalg.norm(ends[one] - ends[other], axis=1) < 0.5)
    alike = np.abs(np.log(sizes[one // 2] / sizes[other // 2])) < 0.25
    joined = np.isin(np.arange(len(ends)), one[meet & alike]).reshape(-1, 2)
    inner = np.flatnonzero(joined.all(axis=1))
    yield from (
        stubs[row] for row in inner if sizes[row] > sizes[other[meet & alike & (one // 2 == row)] // 2].max() - 0.1
    )


def plug_candidates(scene: Scene, substances: Substances) -> list[int]:
    """The solids of elements near concrete that are nothing but like, short cylinders, as a group of hole plugs is."""
    found: list[int] = []
    for own in map(scene.solids_of, range(len(scene.elements))):
        if len(own) > 1 and _are_like_plugs(*scene.shapes[own.start : own.stop]) and scene.located[own].all():
            found += own
    return sorted(near_concrete(scene, substances, found))


@lru_cache(maxsize=256)
def _are_like_plugs(*shapes: Shape) -> bool:
    stubs = all(shape.rods and not shape.rods[0].hollow and _is_plug(shape) for shape in shapes)
    return stubs and bool(np.ptp([shape.rods[0].diameter for shape in shapes]) < 0.5)


def _is_long(rod: Rod) -> bool:
    """Whether a rod is long enough to be an anchor whose concrete is missing."""
    return not rod.hollow and rod.length >= max(4.5 * rod.diameter, 80) - HAIR


def _is_plug(shape: Shape) -> bool:
    """Whether a shape is a short cylinder without a head."""
    rod = shape.rods[0]
    return rod.length < 4 * rod.diameter and shape.sizes[1] < 1.1 * rod.diameter


def _is_upright_plug(scene: Scene, solid: int) -> bool:
    """Whether a solid may stand for a hole in a base plate whose concrete is missing."""
    rod = scene.shapes[solid].rods[0]
    siblings = scene.solids_of(scene.owners[solid])[:4]
    return (
        _is_plug(scene.shapes[solid])
        and all(scene.shapes[each].sizes == scene.shapes[solid].sizes for each in siblings)
        and bool(abs(scene.matrices[solid, 2, :3] @ rod.frame[:3, 2]) > PARALLEL)
    )


def near_concrete(scene: Scene, substances: Substances, solids: list[int], margin: float = STANDOFF) -> set[int]:
    """The solids whose boxes come within `margin` of the box of what may be concrete."""
    found: set[int] = set()
    for start in range(0, len(solids), 5000):
        one, other = scene.touching(np.array(solids[start : start + 5000], dtype=np.intp), margin)
        large = scene.thick[other] & (one != other)
        concrete = [solid for solid in np.unique(other[large]).tolist() if substances.may_be_concrete(solid)]
        found.update(one[large & np.isin(other, concrete)].tolist())
    return found


def hole_candidates(scene: Scene, substances: Substances, used: set[int]) -> list[tuple[int, Rod]]:
    """The round holes of steel parts near concrete and of base plates, other than the solids `used`."""
    sizes = np.sort(scene.halves, axis=1) * 2
    fitting = scene.located & (sizes[:, 1] >= 40 - HAIR) & (sizes[:, 0] <= _WIDEST_ANGLE)
    pierced = []
    for solid in np.flatnonzero(fitting).tolist():
        file, entity = scene.elements[scene.owners[solid]]
        shape = scene.shapes[solid]
        if (shape.pierced or entity.id() in scene.labels[file].voided) and not (
            shape.rods or shape.fault or solid in used
        ):
            pierced.append(solid)
    near = near_concrete(scene, substances, pierced)
    found = []
    for solid in pierced:
        file, entity = scene.elements[scene.owners[solid]]
        if solid in near or scene.role(solid) == "plate" or vocabulary.BASE_PLATE.search(searchable(entity.Name)):
            try:
                if _is_fixture(scene, substances, solid):
                    found += [(solid, hole) for hole in _holes(scene.opened(solid))]
            except MeshError as error:
                scene.faults[solid] = str(error)
    return found


def _is_fixture(scene: Scene, substances: Substances, solid: int) -> bool:
    """Whether a solid is a steel plate, or a short piece of a rolled section."""
    least, _, most = scene.shapes[solid].sizes
    if most > (4000 if least <= THICKEST_PLATE else LONGEST_PLATE):
        return False
    claim = substances.claim(solid)
    if claim.kind == "concrete" and claim.standing == "stated":
        return False
    return substances.of(solid).kind in STEEL


@lru_cache(maxsize=4096)
def _holes(shape: Shape) -> list[Rod]:
    """Round holes through the largest flat faces."""
    found: list[Rod] = []
    for normal in _face_directions(shape):
        frame = np.eye(4)
        frame[:3, :3] = basis(normal).T
        slices = shape.solid.seen(frame.T[:3])
        own = shape.solid.mesh.vertices @ normal
        for level in (own.min() + 1.0, own.max() - 1.0):
            for ring in (ring for part in polygons(slices.at(level)) for ring in part.interiors):
                circle = circle_of(shapely.get_coordinates(ring)[:-1])
                if circle and _HOLES[0] - HAIR <= circle.diameter <= _HOLES[1] + HAIR:
                    centred = frame.copy()
                    centred[:3, 3] = frame[:3, :2] @ circle.centre
                    found.append(Rod(centred, level - 0.5, level + 0.5, circle.diameter))
    return found


def _face_directions(shape: Shape) -> list[Floats]:
    """The normal of the largest face, and of the largest square to it: the two legs of an angle."""
    vectors = shape.solid.mesh.area_vectors
    areas = np.linalg.norm(vectors, axis=1)
    if not areas.max():
        return []
    first = vectors[areas.argmax()] / areas.max()
    square = areas * (np.abs(vectors @ first) < 0.1 * areas)
    return [first, vectors[square.argmax()] / square.max()] if square.max() > 0.25 * areas.max() else [first]
