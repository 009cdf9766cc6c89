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
from anchor_bim.survey.census.signs import Form, Sign, is_fillet, is_hexagon, signs_of
from anchor_bim.survey.census.stacks import Parts, with_stacks
from anchor_bim.survey.detect.bolts import Bolt
from anchor_bim.survey.detect.dismissals import Reason, dismissal_of
from anchor_bim.survey.detect.other_parts import is_weld
from anchor_bim.survey.detect.search import Search
from anchor_bim.survey.detect.thresholds import (
    FLUSH,
    LONGEST_PLATE,
    LONGEST_PROJECTION,
    NEARLY_PARALLEL,
    RECESS,
    ROUGHLY_PARALLEL,
    STANDOFF,
    THICKEST_PLY,
    TOUCH,
    WIDEST_STEM,
)
from anchor_bim.survey.detect.views import Stem
from anchor_bim.survey.naming import fixings
from anchor_bim.survey.scene.index import Scene
from anchor_bim.survey.scene.materials import STEEL, Substances

_SMALLEST = 9.0
"""A solid smaller than this, in mm, is a marker or a weld."""
_RING = np.array([(1.0, 0.0), (-1.0, 0.0), (0.0, 1.0), (0.0, -1.0)])


class ByShape:
    """The suspects and the dismissals that a scene's signs give.

    The solids `listed` are passed over, since they are unresolved whatever their shape.
    """

    def __init__(self, scene: Scene, substances: Substances, faces: Faces, search: Search, listed: set[int]) -> None:
        self._scene, self._substances = scene, substances
        self._used = set(search.solids())
        self._bases = {anchor.base.solid for anchor in search.anchors if anchor.base}
        self._seats = Seats(scene, substances, faces, self._bases)
        self._bolts: dict[int, list[Bolt]] = defaultdict(list)
        """The anchors and the dismissed rods that each solid is a part of, or lies on the axis of."""
        self._rods = self._used - self._bases
        """The solids of the rods that the search has settled, with their heads and nuts."""
        self._note_settled(search)
        self.suspects: list[Suspect] = []
        self.dismissed: dict[int, Reason] = {}
        """Why a solid that reaches into the concrete is no fixing."""
        signs, slices = self._find_signs(faces, listed)
        self._signs: dict[tuple[int, Form], list[Sign]] = defaultdict(list)
        for sign in signs:
            self._signs[sign.part, sign.form].append(sign)
        for sign in signs:
            if clue := self._clue(sign):
                self.suspects.append(Suspect(clue, scene.owners[sign.part], slices.get(sign.part, [sign.part]), sign))

    def _note_settled(self, search: Search) -> None:
        doubted = {bolt.solid for bolt, reason in search.rejected if not reason.certain}
        settled = [bolt for bolt, _ in search.rejected if not (bolt.bare_hole or bolt.solid in doubted)]
        for bolt in (*settled, *(anchor.bolt for anchor in search.anchors)):
            for solid in {*bolt.parts, *(each.solid for each in bolt.sleeves), *(layer.solid for layer in bolt.layers)}:
                self._bolts[solid].append(bolt)
        for bolt in settled:
            self._rods.update(bolt.parts, (layer.solid for layer in bolt.layers if layer.outline))

    def _find_signs(self, faces: Faces, listed: set[int]) -> tuple[list[Sign], dict[int, list[int]]]:
        """The signs of the solids that are not settled yet, and the slices of each that is a stack."""
        scene = self._scene
        located = np.flatnonzero(scene.located).tolist()
        solids = [solid for solid in located if solid not in listed and self._is_open(solid)]
        parts = Parts(solids, [scene.shapes[solid] for solid in solids], scene.matrices[solids])
        parts, slices = with_stacks(faces, parts, [scene.owners[solid] for solid in solids])
        contacts = faces.contacts(*parts, cache(lambda solid: not self._is_pad(solid) and self._may_fix(solid)))
        return signs_of(faces, (each for each in contacts if each.part != each.host)), slices

    def _clue(self, sign: Sign) -> Clue | None:
        """Why a sign is suspect; None if it is accounted for."""
        if sign.form == "seat":
            if sign.part in self._used:
                return None
            return self._seats.clue(sign, sign.part in self._bolts, self._signs[sign.part, "seat"])
        if self._is_judged(sign):
            return None
        if sign.form == "stem":
            return clues.STEM if self._is_suspect_stem(sign) else None
        return clues.NUT if self._is_suspect_nut(sign) else None

    def _is_open(self, solid: int) -> bool:
        """Whether a solid is still to be accounted for.

        One that was judged as a rod is, if it is broad enough both ways to hold more rods than were found in it.
        """
        least, _, most = self._scene.shapes[solid].sizes
        judged = solid in self._rods and not any(least > 3 * bolt.diameter for bolt in self._bolts.get(solid, ()))
        return most >= _SMALLEST and not judged

    def _is_pad(self, solid: int) -> bool:
        """Whether it is a sheet that is called rubber, insulation or the like. A precast model has hundreds."""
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
        if sign.part in self._rods and len(self._signs[sign.part, "stem"]) < 2:
            return True
        near = self._scene.around(sign.frame, (-TOUCH, -TOUCH, -STANDOFF), (TOUCH, TOUCH, STANDOFF))
        bolts = (bolt for solid in {sign.part, *(each.solid for each in near)} for bolt in self._bolts.get(solid, ()))
        return any(
            np.hypot(*(sign.frame[:, 3] - bolt.frame[:, 3]) @ bolt.frame[:, :2]) < bolt.diameter
            and abs(sign.frame[:, 2] @ bolt.frame[:, 2]) > ROUGHLY_PARALLEL
            for bolt in bolts
        )

    def _is_suspect_stem(self, sign: Sign) -> bool:
        """Whether a stem may be an anchor. If the table of dismissals says what else it is, that is recorded."""
        scene, contact = self._scene, sign.contact
        if scene.role(sign.part) == "anchor":
            return True
        is_fastener = scene.label(sign.part).ifc_class == "IfcFastener"
        is_seam = is_fastener and is_fillet(sign.cut) and not any(self._plates(sign))
        is_vague = self._substances.is_vague(contact.host)
        if is_seam or (is_vague and scene.owners[contact.host] == scene.owners[sign.part]):
            return False
        stem = Stem(
            scene,
            sign.part,
            contact.rise,
            is_covered=sign.covered,
            hangs=sign.hangs and not is_vague,
            section=sign.cut.outline,
            is_through=self._is_through(sign),
            enters_vague_concrete=is_vague,
            find_plate=lambda: self._ends_at_plate(sign) and any(self._plates(sign)),
        )
        if reason := dismissal_of(stem):
            self.dismissed[sign.part] = reason
        return reason is None

    def _ends_at_plate(self, sign: Sign) -> bool:
        """Whether a stem ends near the face, unlike a post or a pipe through a plate.

        A broad body that is drawn as one with its rods counts too, however tall it is.
        """
        return sign.contact.rise <= LONGEST_PROJECTION or sign.contact.shape.sizes[0] > 3 * sign.cut.width

    def _is_through(self, sign: Sign) -> bool:
        return any(sign.frame[:, 2] @ other.frame[:, 2] < -NEARLY_PARALLEL for other in self._signs[sign.part, "stem"])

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

    def _is_suspect_nut(self, sign: Sign) -> bool:
        """Whether it lies outside the concrete, and its six sides, its name or the plate under it make it a nut."""
        contact, label = sign.contact, self._scene.label(sign.part)
        if contact.sunk > TOUCH or (sign.covered and contact.sunk > -TOUCH) or is_weld(label):
            return False
        if self._scene.role(sign.part) == "anchor":
            return True
        is_nut = is_hexagon(sign.cut) or label.is_fastener or bool(fixings.NUT.search(label.text))
        if not (is_nut or sign.cut.hollow or self._is_head(sign)):
            return False
        if plies := list(self._plates(sign)):
            return not self._clamps_member(sign, plies)
        return is_nut and not self._substances.is_vague(contact.host) and -contact.sunk < RECESS

    def _is_head(self, sign: Sign) -> bool:
        """Whether a plain disc is the head of a bolt and no knob: it lies on the steel of another element."""
        owners = self._scene.owners
        others = (ply for ply in self._plates(sign) if owners[ply] != owners[sign.part])
        return sign.cut.width <= WIDEST_STEM and any(self._substances.of(ply).kind == "metal" for ply in others)

    def _clamps_member(self, sign: Sign, plies: list[int]) -> bool:
        """Whether a nut clamps steel to a member, and not to the concrete."""
        scene = self._scene
        if len(plies) < 2 or self._bases.intersection(plies):
            return False
        are_others = all(scene.owners[ply] != scene.owners[sign.part] for ply in plies)
        return are_others and any(scene.shapes[ply].sizes[2] > LONGEST_PLATE for ply in plies)
