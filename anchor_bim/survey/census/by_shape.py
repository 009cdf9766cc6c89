"""Account for each sign: it is part of a connection, it is something else for a positive reason, or it is suspect."""

from collections import defaultdict
from collections.abc import Iterator
from functools import cache

import numpy as np

from anchor_bim.geometry.solids.sections import MeshError
from anchor_bim.ifc.descriptions import searchable
from anchor_bim.survey.census import clues
from anchor_bim.survey.census.clues import Clue, Suspect
from anchor_bim.survey.census.contacts import Faces, solid_or_box
from anchor_bim.survey.census.seats import Seats, is_no_fixing
from anchor_bim.survey.census.signs import Sign, is_fillet, is_hexagon, signs_of
from anchor_bim.survey.census.stacks import Parts, with_stacks
from anchor_bim.survey.detect.bolts import Bolt
from anchor_bim.survey.detect.other_parts import TRUSS, is_in_truss, is_weld, other_word
from anchor_bim.survey.detect.reasons import Unsure
from anchor_bim.survey.detect.search import Search
from anchor_bim.survey.detect.thresholds import (
    FLUSH,
    LONGEST_ANCHOR,
    LONGEST_PLATE,
    LONGEST_PROJECTION,
    NEARLY_PARALLEL,
    POST_HEIGHT,
    RECESS,
    ROUGHLY_PARALLEL,
    STANDOFF,
    THICKEST_PLY,
    TOUCH,
    WIDEST_STEM,
)
from anchor_bim.survey.naming import fixings, vocabulary
from anchor_bim.survey.scene.index import Scene
from anchor_bim.survey.scene.materials import STEEL, Substances

_SMALLEST = 9.0
"""A solid smaller than this, in mm, is a marker or a weld."""
_OTHER_CLASSES = {"IfcPile": "a pile", "IfcRailing": "part of a railing", "IfcStairFlight": "part of a stair"}
_RING = np.array([(1.0, 0.0), (-1.0, 0.0), (0.0, 1.0), (0.0, -1.0)])


class ByShape:
    """Runs when it is made. The solids `listed` are unresolved whatever their shape."""

    def __init__(self, scene: Scene, substances: Substances, faces: Faces, search: Search, listed: set[int]) -> None:
        self._scene, self._substances = scene, substances
        self._used = set(search.solids())
        self._bases = {anchor.base.solid for anchor in search.anchors if anchor.base}
        doubted = {bolt.solid for bolt, reason in search.rejected if isinstance(reason, Unsure)}
        settled = [bolt for bolt, _ in search.rejected if not (bolt.bare_hole or bolt.solid in doubted)]
        self._bolts: dict[int, list[Bolt]] = defaultdict(list)
        """The anchors and the dismissed rods that each solid is a part of, or lies on the axis of."""
        for bolt in (*settled, *(anchor.bolt for anchor in search.anchors)):
            for solid in {*bolt.parts, *(each.solid for each in bolt.sleeves), *(layer.solid for layer in bolt.layers)}:
                self._bolts[solid].append(bolt)
        self._rods = self._used - self._bases
        self._rods |= {s for b in settled for s in (*b.parts, *(c.solid for c in b.layers if c.outline))}
        self.suspects: list[Suspect] = []
        self.dismissed: dict[int, str] = {}
        """Why a solid that reaches into the concrete is no fixing."""
        solids = [
            solid for solid in np.flatnonzero(scene.located).tolist() if solid not in listed and self._is_open(solid)
        ]
        parts = Parts(solids, [scene.shapes[solid] for solid in solids], scene.matrices[solids])
        parts, slices = with_stacks(faces, parts, [scene.owners[solid] for solid in solids])
        contacts = faces.contacts(*parts, cache(lambda solid: not self._is_pad(solid) and self._may_fix(solid)))
        signs = signs_of(faces, (each for each in contacts if each.part != each.host))
        self._stems: dict[int, list[Sign]] = defaultdict(list)
        flats: dict[int, list[Sign]] = defaultdict(list)
        for sign in (sign for sign in signs if sign.form != "nut"):
            (self._stems if sign.form == "stem" else flats)[sign.part].append(sign)
        seats = Seats(scene, substances, faces, self._bases)
        for sign in signs:
            if sign.form == "seat":
                clue = None if sign.part in self._used else seats.clue(sign, sign.part in self._bolts, flats[sign.part])
            else:
                clue = None if self._is_judged(sign) else self._stem(sign) if sign.form == "stem" else self._nut(sign)
            if clue:
                self.suspects.append(Suspect(clue, scene.owners[sign.part], slices.get(sign.part, [sign.part]), sign))

    def _is_open(self, solid: int) -> bool:
        """A judged solid that is broad both ways may hold more rods than were found in it."""
        least, _, most = self._scene.shapes[solid].sizes
        judged = solid in self._rods and not any(least > 3 * bolt.diameter for bolt in self._bolts.get(solid, ()))
        return most >= _SMALLEST and not judged

    def _is_pad(self, solid: int) -> bool:
        """A sheet that is called rubber, insulation or the like. A precast model has hundreds."""
        least, width, _ = self._scene.shapes[solid].sizes
        is_sheet = width >= max(3 * least, WIDEST_STEM) and not self._scene.role(solid)
        return is_sheet and is_no_fixing(searchable(self._scene.label(solid).name))

    def _may_fix(self, solid: int) -> bool:
        kind = self._substances.of(solid).kind
        if kind == "concrete":
            return self._substances.is_vague(solid)
        return kind in STEEL or self._scene.label(solid).is_fastener

    def _is_judged(self, sign: Sign) -> bool:
        """Whether it is on the axis of a rod that the search has settled."""
        if sign.part in self._rods and len(self._stems[sign.part]) < 2:
            return True
        near = self._scene.around(sign.frame, (-TOUCH, -TOUCH, -STANDOFF), (TOUCH, TOUCH, STANDOFF))
        bolts = (bolt for solid in {sign.part, *(each.solid for each in near)} for bolt in self._bolts.get(solid, ()))
        return any(
            np.hypot(*(sign.frame[:, 3] - bolt.frame[:, 3]) @ bolt.frame[:, :2]) < bolt.diameter
            and abs(sign.frame[:, 2] @ bolt.frame[:, 2]) > ROUGHLY_PARALLEL
            for bolt in bolts
        )

    def _stem(self, sign: Sign) -> Clue | None:
        scene, contact = self._scene, sign.contact
        if scene.role(sign.part) == "anchor":
            return clues.STEM
        label = scene.label(sign.part)
        is_seam = label.entity.is_a() == "IfcFastener" and is_fillet(sign.cut) and not any(self._plates(sign))
        if is_weld(label) or is_seam:
            return None
        is_fastener = label.is_fastener or vocabulary.THREADED.search(label.text)
        if self._substances.is_vague(contact.host) and scene.owners[contact.host] == scene.owners[sign.part]:
            return None
        reason = self._other_thing(sign, bool(is_fastener))
        if reason and not (self._ends_at_plate(sign) and any(self._plates(sign))):
            self.dismissed[sign.part] = reason
            return None
        return clues.STEM

    def _ends_at_plate(self, sign: Sign) -> bool:
        """A post or a pipe that passes through a plate goes on. So does a body that is drawn as one with its rods."""
        return sign.contact.rise <= LONGEST_PROJECTION or sign.contact.shape.sizes[0] > 3 * sign.cut.width

    def _other_thing(self, sign: Sign, is_fastener: bool) -> str | None:
        """What a stem is if it holds no plate."""
        contact, label = sign.contact, self._scene.label(sign.part)
        if contact.rise < -FLUSH or (sign.covered and not is_fastener):
            return "it lies wholly in the concrete and holds no plate, like reinforcement"
        if is_fastener:
            return None
        if kind := _OTHER_CLASSES.get(label.entity.is_a()):
            return f"it is {kind}"
        texts = searchable(label.text, *(whole.name for whole in label.ancestors))
        if word := other_word(texts) or other_word(label.text, fixings.NO_FIXING):
            return f'its name or its assembly says "{word}"'
        if contact.rise > STANDOFF and is_in_truss(self._scene, sign.part):
            return TRUSS
        if sign.cut.hollow and self._is_through(sign):
            return "it is a tube right through the concrete that holds no plate, like a sleeve"
        if sign.hangs and not self._substances.is_vague(contact.host):
            return None
        if contact.rise > POST_HEIGHT or contact.shape.sizes[2] > LONGEST_ANCHOR:
            return "it holds no plate and is as long as a bar, a post or a pipe"
        if self._substances.is_vague(contact.host):
            return "it holds no plate, and nothing calls what it enters concrete"
        return None

    def _is_through(self, sign: Sign) -> bool:
        return any(sign.frame[:, 2] @ other.frame[:, 2] < -NEARLY_PARALLEL for other in self._stems[sign.part])

    def _plates(self, sign: Sign) -> Iterator[int]:
        """The flat steel around a stem at the face, which may be of its own solid."""
        width, top = sign.cut.width, min(sign.contact.rise + TOUCH, STANDOFF)
        radius = width / 2 + max(6.0, width / 2)
        for near in self._scene.around(sign.frame, (0, 0, -RECESS), (0, 0, top)):
            shape = self._scene.shapes[near.solid]
            if shape.sizes[1] < 2 * radius or not self._may_fix(near.solid):
                continue
            try:
                rays = solid_or_box(shape).spans(near.matrix, radius * _RING)
            except MeshError:
                yield near.solid
                continue
            flat = THICKEST_PLY if near.solid != sign.part else np.inf
            if sum(any(a <= top and b > -FLUSH and a > -RECESS and b - a < flat for a, b in ray) for ray in rays) > 2:
                yield near.solid

    def _nut(self, sign: Sign) -> Clue | None:
        """Outside the concrete, and known by its six sides, its name, or the plate that it lies on."""
        contact, label = sign.contact, self._scene.label(sign.part)
        if contact.sunk > TOUCH or (sign.covered and contact.sunk > -TOUCH) or is_weld(label):
            return None
        if self._scene.role(sign.part) == "anchor":
            return clues.NUT
        certain = is_hexagon(sign.cut) or label.is_fastener or fixings.NUT.search(label.text)
        if not (certain or sign.cut.hollow or sign.cut.width <= WIDEST_STEM):
            return None
        plies = list(self._plates(sign))
        if not (certain or sign.cut.hollow) and not any(self._is_other_steel(sign, ply) for ply in plies):
            return None
        if len(plies) > 1 and not self._bases.intersection(plies) and self._are_stacked(sign, plies):
            return None
        if plies:
            return clues.NUT
        return clues.NUT if certain and not self._substances.is_vague(contact.host) and -contact.sunk < RECESS else None

    def _is_other_steel(self, sign: Sign, ply: int) -> bool:
        """On such a ply a plain disc is the head of a bolt, and no knob."""
        scene = self._scene
        return scene.owners[ply] != scene.owners[sign.part] and self._substances.of(ply).kind == "metal"

    def _are_stacked(self, sign: Sign, plies: list[int]) -> bool:
        """Whether it clamps steel to a member, and not to the concrete."""
        return any(self._scene.shapes[ply].sizes[2] > LONGEST_PLATE for ply in plies) and all(
            self._scene.owners[ply] != self._scene.owners[sign.part] for ply in plies
        )
