"""The tests in the table of dismissals: how to tell an anchor from each thing that looks like one."""

import re
from functools import lru_cache

import numpy as np
import shapely

from anchor_bim.geometry.solids.member_sections import wall_of
from anchor_bim.geometry.solids.sections import MeshError, polygons
from anchor_bim.geometry.solids.spans import overlap, without
from anchor_bim.ifc.descriptions import Label, searchable
from anchor_bim.ifc.shapes.placements import optional
from anchor_bim.survey.detect.bolts import Bolt
from anchor_bim.survey.detect.ends import embedded_end
from anchor_bim.survey.detect.plies import are_several
from anchor_bim.survey.detect.thresholds import (
    FLUSH,
    GROUT_GAP,
    HAIR,
    LEAST_DEPTH,
    LEAST_MEMBER,
    LONGEST_ANCHOR,
    LONGEST_PLATE,
    LONGEST_PROJECTION,
    PARALLEL,
    POST_HEIGHT,
    ROUGHLY_PARALLEL,
    SEAT_GAP,
    SHORTEST_ANCHOR,
    SHORTEST_STRAY,
    SQUARE,
    STANDOFF,
    TOUCH,
)
from anchor_bim.survey.detect.views import Embedded, Entering, Free, Hole, Part, Post, Shank, Stem
from anchor_bim.survey.naming import fixings, vocabulary
from anchor_bim.survey.scene.index import Scene
from anchor_bim.survey.scene.materials import STEEL, Substances

_OTHER_CLASSES = {"IfcPile": "a pile", "IfcRailing": "part of a railing"}
_SCREW = 6.5
"""The thickest screw of cladding or sheeting, in mm."""
_THINNEST_TUBE = 3.0
"""A tube with a thinner wall than this, in mm, is a duct or a drain unless it is slim or carries something."""
_THICKEST_STUD = 2.0
_NARROWEST_DUCT = 35.0
_LONGEST_PLAIN = 60.0
"""In diameters, of an anchor without nut, head or hook."""
_SHORTEST_POST = 1000.0
_SHORTEST_CHORD = 2000.0
_FRAMING_GAP = 30.0
_SHALLOWEST_BEAM = 100.0


@lru_cache(maxsize=4096)
def other_word(text: str, pattern: re.Pattern[str] = vocabulary.NOT_ANCHOR) -> str | None:
    """What a text calls something other than an anchor. A pipe support is no pipe."""
    found = pattern.search(text)
    is_support = fixings.SUPPORT.search(text) and not vocabulary.REINFORCEMENT.search(text)
    return found.group() if found and not is_support else None


def is_weld(label: Label) -> bool:
    if label.ifc_class == "IfcFastener" and optional(label.entity, "PredefinedType") == "WELD":
        return not vocabulary.STUD.search(label.text)
    return _is_called_weld(label.names, in_part=label.ifc_class == "IfcFastener")


@lru_cache(maxsize=4096)
def _is_called_weld(names: tuple[str, ...], *, in_part: bool) -> bool:
    pattern = vocabulary.WELD.search if in_part else vocabulary.WELD.fullmatch
    return any(pattern(searchable(name)) for name in names) and not vocabulary.STUD.search(searchable(*names))


def is_in_truss(scene: Scene, solid: int) -> bool:
    """Whether it is one of many solids of a long beam. Joists are often drawn into the slab that they carry."""
    own = scene.solids_of(scene.owners[solid])
    if len(own) < 5 or not scene.label(solid).entity.is_a("IfcBeam"):
        return False
    return sum(scene.shapes[each].sizes[2] > _SHORTEST_CHORD for each in own) > 1


def is_floor_beam(scene: Scene, substances: Substances, solid: int) -> bool:
    """Whether a beam frames into other steel at an end. It then carries the slab, and does not hang from it."""
    if not scene.label(solid).entity.is_a("IfcBeam"):
        return False
    own = scene.solids_of(scene.owners[solid])
    box, axis = np.array(scene.shapes[solid].box).reshape(2, 3), int(scene.halves[solid].argmax())
    depth = scene.highs[own, 2].max() - scene.lows[own, 2].min()
    for end in box[:, axis].tolist():
        low, high = box.copy()
        low[axis], high[axis] = end - _FRAMING_GAP, end + _FRAMING_GAP
        for near in scene.around(scene.matrices[solid], low.tolist(), high.tolist()):
            is_member = scene.label(near.solid).ifc_class.startswith(("IfcBeam", "IfcColumn"))
            reach = scene.highs[own, 2].max() - scene.lows[near.solid, 2]
            large = scene.shapes[near.solid].sizes[2] > _SHORTEST_CHORD and reach >= depth - TOUCH
            if near.solid not in own and is_member and large and substances.of(near.solid).kind in STEEL:
                return bool(depth >= _SHALLOWEST_BEAM)
    return False


def is_weld_part(part: Part) -> bool:
    return is_weld(part.label) and not (isinstance(part, Shank) and part.bolt.bare_hole)


def other_class(part: Part) -> str | None:
    """What its IFC class makes it, if that is no anchor."""
    return _OTHER_CLASSES.get(part.label.ifc_class)


def is_in_stair(stem: Stem) -> bool:
    """Whether it belongs to a stair flight. A round rod is not asked: precast flights hold their lifting anchors."""
    return bool(stem.label.entity.is_a("IfcStairFlight"))


def other_name(part: Part) -> str | None:
    """The word in its names that calls it something else. A stem may also be a pad, a spacer or the like."""
    word = other_word(part.names)
    return word or (other_word(part.label.text, fixings.NO_FIXING) if isinstance(part, Stem) else None)


def is_called_brace(rod: Shank) -> bool:
    if rod.bolt.length <= POST_HEIGHT + HAIR:
        return False
    return bool(vocabulary.BRACE.search(rod.label.text)) or optional(rod.label.entity, "PredefinedType") == "BRACE"


def is_too_long(rod: Shank) -> bool:
    return rod.bolt.length > LONGEST_ANCHOR + HAIR


def clamps_steel(hole: Hole) -> bool:
    """Whether it passes through several plies, or has more steel behind its plate."""
    if are_several(hole.steel):
        return True
    behind = (each for each in hole.outward.layers if not each.outline and each.high < hole.base.low + TOUCH)
    return any(each.kind == "metal" and not hole.stack.is_template(each) for each in behind)


def has_nothing_behind(hole: Hole) -> bool:
    return not (hole.is_on_concrete or hole.is_in_base_plate)


def is_under_member(hole: Hole) -> bool:
    """Whether a member stands over the hole, so that no nut could be put on."""
    scene, bolt, base = hole.scene, hole.outward, hole.base
    for near in scene.around(bolt.frame, (0, 0, base.high + 4), (0, 0, base.high + 5)):
        is_tall = near.high[2] > base.high + max(100, 4 * bolt.diameter) and near.low[2] > base.low - TOUCH
        if is_tall and near.solid != base.solid and hole.substances.of(near.solid).kind in STEEL:
            try:
                area = scene.shapes[near.solid].solid.seen(near.matrix).at(base.high + 5)
            except MeshError:
                continue
            if any(shapely.contains_xy(shapely.Polygon(part.exterior), 0, 0) for part in polygons(area)):
                return True
    return False


def is_in_floor_beam(hole: Hole) -> bool:
    in_soffit = not hole.is_in_base_plate and hole.outward.frame[2, 2] < -PARALLEL
    return bool(in_soffit) and is_floor_beam(hole.scene, hole.substances, hole.base.solid)


def holds_nothing(rod: Free) -> bool:
    """Whether it has no plate. A long fastener with only its nuts on it is an anchor whose plate is not drawn."""
    if rod.anchor.base:
        return False
    bolt = rod.bolt
    is_bolt = rod.label.ifc_class == "IfcMechanicalFastener" and all(layer.outline for layer in bolt.layers)
    return not (is_bolt and bolt.length >= max(8 * bolt.diameter, SHORTEST_STRAY) - HAIR)


def ends_in_timber(rod: Free) -> bool:
    """Whether it enters timber behind its plate, or lies in timber with no free end that could reach concrete."""
    bolt, base = rod.anchor.bolt, rod.anchor.base
    timber = [layer for layer in bolt.layers if layer.kind == "timber"]
    if not timber:
        return False
    free = without([bolt.span], (layer.span for layer in bolt.layers))
    return bool(base and any(each.low < base.low for each in timber)) or all(
        b - a < LEAST_DEPTH - HAIR for a, b in free
    )


def is_wood_screw(rod: Shank) -> bool:
    """Whether it is called one. A beam without a material passes for concrete, so that does not speak against it."""
    in_concrete = any(
        rod.substances.of(run.solid).standing == "stated"
        for run in rod.bolt.runs
        if overlap(run.span, rod.bolt.span) > 0
    )
    return not in_concrete and bool(vocabulary.WOOD_SCREW.search(rod.label.text))


def runs_from_member(rod: Free) -> bool:
    """Whether it passes through a beam or a column, and goes on like a member."""
    base = rod.anchor.base
    through_member = base is not None and any(
        rod.scene.shapes[ply.solid].sizes[2] > LONGEST_PLATE for ply in rod.clamped
    )
    return through_member and not rod.bolt.hook and _is_loose_member(rod.bolt)


def only_crosses(rod: Free) -> bool:
    """Whether it is longer than any plain anchor, and nothing ties it to the ply that it passes through."""
    bolt = rod.bolt
    is_bare = not (bolt.hook or rod.label.is_fastener or any(layer.outline for layer in bolt.layers))
    return is_bare and not rod.anchor.welded and bolt.length > max(POST_HEIGHT, _LONGEST_PLAIN * bolt.diameter) + HAIR


def has_short_overhang(rod: Free) -> bool:
    """Whether its free end is too short to have been meant for concrete."""
    if rod.anchor.base is None:
        return False
    several = are_several([ply for ply in rod.clamped if not rod.stack.is_template(ply)])
    diameters = 8 if several and not rod.has_shaped_end else 4
    return rod.overhang < max(diameters * rod.bolt.diameter, SHORTEST_ANCHOR) - HAIR


def stands_on_plate(rod: Free) -> bool:
    """Whether it is a tall, bare rod that rises from its plate."""
    bolt, base = rod.anchor.bolt, rod.anchor.base
    if base is None or bolt.hook or any(layer.outline and layer.solid != base.solid for layer in bolt.layers):
        return False
    return bool(bolt.frame[2, 2] < -PARALLEL) and bolt.length > _SHORTEST_POST


def is_welded_on(rod: Free) -> bool:
    """Whether it is welded to a beam, or to a plate and has neither head nor hook."""
    base = rod.anchor.base
    return base is not None and rod.anchor.welded and (not rod.has_shaped_end or rod.stack.is_beam(base))


def is_screw(rod: Shank) -> bool:
    return rod.bolt.diameter <= _SCREW and not rod.bolt.sleeves


def is_grazing_screw(rod: Embedded) -> bool:
    return is_screw(rod) and rod.anchor.level - rod.bolt.low < 2 * rod.bolt.diameter - HAIR


def is_shear_connector(rod: Embedded) -> bool:
    base = rod.anchor.base
    if base is None or not rod.anchor.welded:
        return False
    under_slab = base.low > rod.run[1] - TOUCH and rod.bolt.frame[2, 2] < -ROUGHLY_PARALLEL
    return bool(under_slab) and rod.stack.is_beam(base)


def spans_one_member(rod: Embedded) -> bool:
    """Whether its lower end is in the same rolled section as its upper."""
    bolt, base = rod.bolt, rod.anchor.base
    if base is None:
        return False
    others = (layer for layer in bolt.layers if layer.solid == base.solid != bolt.solid and layer.outline is None)
    return any(layer.high < base.low and -TOUCH <= layer.high - bolt.low < 2 * bolt.diameter for layer in others)


def is_bent_outside(rod: Embedded) -> bool:
    bolt, (low, high) = rod.bolt, rod.run
    return not rod.holds_plate and bool(bolt.hook) and bolt.low < low - 2 * bolt.diameter and bolt.high < high


def lies_inside(part: Entering) -> bool:
    """Whether it ends under the surface and holds no plate. A fastener may lie in a recess, or under a topping."""
    cover = -part.rise - HAIR
    is_inside = cover > GROUT_GAP if part.is_fitted else cover > FLUSH or part.is_covered
    return is_inside and not part.holds_plate


def is_truss_bar(part: Entering) -> bool:
    return part.rise > STANDOFF + HAIR and not part.is_fitted and is_in_truss(part.scene, part.solid)


def reaches_far(part: Entering) -> bool:
    """Whether it is a bare bar that stands tall or goes on, and neither hangs nor holds a plate."""
    return (part.rise > POST_HEIGHT + HAIR or part.goes_on) and not (part.is_fitted or part.hangs or part.holds_plate)


def _carries_top(rod: Shank) -> bool:
    return rod.anchor.welded and bool(rod.anchor.bolt.frame[2, 2] >= PARALLEL)


def stands_on_concrete(rod: Free) -> bool:
    bolt = rod.anchor.bolt
    return _carries_top(rod) and any(abs(run.high - bolt.extent[0]) <= TOUCH for run in bolt.runs)


def is_stilt(rod: Embedded) -> bool:
    """Whether it is the leg of furniture, which is drawn into the concrete where the model has no floor finish."""
    anchor = rod.anchor
    if anchor.base is None or not _carries_top(rod):
        return False
    is_tall = anchor.base.low - anchor.level > max(LONGEST_PROJECTION, 2 * (anchor.level - rod.bolt.low))
    return is_tall and not embedded_end(anchor).kind


def _is_loose_member(bolt: Bolt) -> bool:
    """Whether a rod runs free like a member, and is barely embedded. A plumb one may be a hanger of any length."""
    embedded = sum(max(0.0, overlap(run.span, bolt.span)) for run in bolt.runs)
    is_long = bolt.length - embedded >= max(POST_HEIGHT, 25 * bolt.diameter) + HAIR
    return is_long and embedded < 4 * bolt.diameter - HAIR and bool(abs(bolt.frame[2, 2]) <= PARALLEL)


def spans_between_steel(rod: Shank) -> bool:
    bolt = rod.anchor.bolt
    if not _is_loose_member(bolt):
        return False
    outside = [ply for ply in rod.stack.of(bolt) if all(overlap(ply.span, run.span) <= 0 for run in bolt.runs)]
    ends = (bolt.low, bolt.low + bolt.length / 5), (bolt.high - bolt.length / 5, bolt.high)
    return all(any(overlap(ply.span, end) > -TOUCH for ply in outside) for end in ends)


def is_inclined(rod: Shank) -> bool:
    """Whether it is a long, sloping rod without a head or a hook in the concrete."""
    anchor = rod.anchor
    if abs(anchor.bolt.frame[2, 2]) < SQUARE or not _is_loose_member(anchor.bolt):
        return False
    return not (anchor.is_embedded and embedded_end(anchor).kind)


def _stands_out(rod: Embedded) -> bool:
    """Whether a rod without nut or head stands out of the concrete by a lap length."""
    is_lap = rod.rise > max(LONGEST_PROJECTION, 25 * rod.bolt.diameter) + HAIR
    return is_lap and not (rod.is_fitted or rod.hangs)


def is_starter_bar(rod: Embedded) -> bool:
    return rod.anchor.base is None and _stands_out(rod)


def is_baluster(rod: Embedded) -> bool:
    bolt, base = rod.bolt, rod.anchor.base
    if base is None or not _stands_out(rod):
        return False
    return rod.anchor.level - bolt.low < 6 * bolt.diameter - HAIR and bolt.high - base.high > POST_HEIGHT


def is_drain(post: Post) -> bool:
    """Whether it is called a drain, or is a thin round tube that leads into the concrete and carries no member."""
    scene, solid = post.scene, post.solid
    if vocabulary.DRAIN.search(post.label.text):
        return True
    is_thin = any(
        rod.hollow and rod.diameter - rod.bore < 2 * _THINNEST_TUBE - HAIR for rod in scene.shapes[solid].rods
    )
    if not is_thin or post.sunk < LEAST_DEPTH:
        return False
    others = scene.touching(np.array([solid]), LEAST_MEMBER)[1].tolist()
    members = (other for other in others if scene.label(other).ifc_class.startswith(("IfcBeam", "IfcMember")))
    return all(scene.owners[member] == scene.owners[solid] for member in members)


def secondary_name(post: Post) -> str | None:
    """The word that makes an upright part of a facade, a partition or a guard. A column is a column all the same."""
    label = post.label
    if label.entity.is_a("IfcColumn"):
        return None
    wholes = (text for whole in label.ancestors for text in (whole.ifc_class, whole.name))
    names = searchable(label.text, optional(label.entity, "PredefinedType"), *label.material_names, *wholes)
    found = fixings.SECONDARY.search(names) or fixings.LOOSE.search(names)
    return found.group() if found else None


def is_wall_stud(post: Post) -> bool:
    """Whether it is a light-gauge section that is not classed as a column, or is called a stud."""
    if post.section is None or wall_of(post.section) > _THICKEST_STUD:
        return False
    return not post.label.entity.is_a("IfcColumn") or bool(fixings.WALL_STUD.search(post.label.text))


def is_corner_angle(post: Post) -> bool:
    """Whether it is an angle that stops short of the floor, and has concrete beside it for most of its height."""
    if post.section is None or post.sunk > -SEAT_GAP:
        return False
    x0, y0, x1, y1 = post.section.bounds
    if abs(x0 + x1) < 0.2 * (x1 - x0) or abs(y0 + y1) < 0.2 * (y1 - y0):
        return False
    scene, solid = post.scene, post.solid
    middle = (scene.lows[solid, 2] + scene.highs[solid, 2]) / 2
    others = scene.touching(np.array([solid]), TOUCH)[1].tolist()
    beside = (other for other in others if scene.lows[other, 2] < middle < scene.highs[other, 2])
    return any(post.substances.of(other).kind == "concrete" for other in beside)


def is_sleeve(stem: Stem) -> bool:
    return bool(stem.section.interiors) and stem.is_through


def is_duct(stem: Stem) -> bool:
    """Whether it is a tube that ends at the face, too wide for a socket and with too thin a wall for a thread."""
    width = 2 * float(shapely.minimum_bounding_radius(stem.section))
    is_thin = wall_of(stem.section) < max(_THINNEST_TUBE, width / 20) and width >= _NARROWEST_DUCT
    return bool(stem.section.interiors) and is_thin and stem.rise <= STANDOFF


def passes_through(rod: Embedded) -> bool:
    return min(rod.run[0] - rod.bolt.low, rod.bolt.high - rod.run[1]) > LONGEST_PROJECTION + HAIR
