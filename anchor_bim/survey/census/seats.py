"""Which of the plates, angles and channels at a concrete face need anchors that the model does not show."""

from dataclasses import dataclass
from functools import lru_cache

import numpy as np
import shapely

from anchor_bim.geometry.solids.sections import MeshError, polygons
from anchor_bim.survey.census import clues
from anchor_bim.survey.census.clues import Clue
from anchor_bim.survey.census.contacts import Faces, view
from anchor_bim.survey.census.signs import LONGEST_SEAT, WIDEST_EDGING, Sign, bolt_holes
from anchor_bim.survey.detect.other_parts import is_floor_beam
from anchor_bim.survey.detect.thresholds import (
    FLUSH,
    LEAST_DEPTH,
    LEAST_MEMBER,
    NEARLY_PARALLEL,
    PARALLEL,
    SEAT_GAP,
    SQUARE,
    STANDOFF,
    THIN_COVER,
    TOUCH,
)
from anchor_bim.survey.naming import fixings, vocabulary
from anchor_bim.survey.scene.index import Nearby, Scene
from anchor_bim.survey.scene.materials import STEEL, Substances, material_kind
from anchor_bim.survey.scene.skipped_classes import Unread

_THINNEST = 3.0
_THICKEST_STRIP = 25.0
_THINNEST_EMBED = 6.0
_STEELWORK = ("IfcDiscreteAccessory", "IfcMember", "IfcBeam", "IfcFastener", "IfcMechanicalFastener")
_BUILDING_PARTS = ("IfcStair", "IfcRamp", "IfcSlab", "IfcWall", "IfcRoof", "IfcBuildingElementPart")
_LARGEST_BRACKET = 500.0


@lru_cache(maxsize=4096)
def _is_base_plate(text: str) -> bool:
    return bool(vocabulary.BASE_PLATE.search(text))


@lru_cache(maxsize=4096)
def is_no_fixing(text: str) -> bool:
    return bool(fixings.NO_FIXING.search(text))


def _is_edging(sign: Sign, seats: list[Sign]) -> bool:
    """Whether it is a small section that is flush with two open faces, as an angle round a corner is."""
    flush = [each for each in seats if abs(each.contact.rise) <= FLUSH and not each.covered]
    is_small = sign.contact.shape.sizes[1] <= WIDEST_EDGING
    return is_small and sign in flush and any(abs(sign.frame[:, 2] @ each.frame[:, 2]) < SQUARE for each in flush)


@dataclass(frozen=True)
class _Seat:
    """A seat, with what the steps of `Seats.clue` ask about it."""

    sign: Sign
    around: list[Nearby]
    bolted: bool
    is_steel: bool
    """Its material, its name or its class says so."""

    @property
    def is_unbolted_steel(self) -> bool:
        return self.is_steel and not self.bolted

    @property
    def gap(self) -> float:
        return -self.sign.contact.sunk

    @property
    def faces_up(self) -> bool:
        return bool(self.sign.frame[2, 2] > PARALLEL)

    @property
    def is_flat(self) -> bool:
        """Whether it is a plate, with no leg or web that rises from it."""
        return self.sign.contact.rise - self.gap < 2 * self.sign.cut.thickness

    @property
    def is_sunk(self) -> bool:
        """Whether most of its thickness is in the concrete."""
        return self.sign.contact.sunk > self.sign.cut.thickness / 2

    @property
    def is_flush(self) -> bool:
        """Whether it is sunk with its face about level with the concrete, and no bolt explains it."""
        contact = self.sign.contact
        is_level = contact.sunk <= self.sign.cut.thickness + THIN_COVER and contact.rise <= THIN_COVER
        return self.is_sunk and is_level and not self.bolted


def _is_cast_in_strip(seat: _Seat) -> bool:
    """Whether a long part is a flat of steel that lies open in the face of the concrete."""
    thickness, width, _ = seat.sign.contact.shape.sizes
    is_strip = seat.is_steel and width <= _LARGEST_BRACKET and thickness <= _THICKEST_STRIP
    return is_strip and seat.is_flush and not seat.sign.covered


def _is_over_middle(near: Nearby) -> bool:
    return near.low[0] < 0 < near.high[0] and near.low[1] < 0 < near.high[1]


class Seats:
    """The judge of the seats of one scene."""

    def __init__(self, scene: Scene, substances: Substances, faces: Faces, bases: set[int]) -> None:
        self._scene, self._substances, self._faces, self._bases = scene, substances, faces, bases
        self._bars = Unread(scene, lambda entity: entity.is_a("IfcReinforcingBar"))

    def clue(self, sign: Sign, bolted: bool, siblings: list[Sign]) -> Clue | None:
        """Why a seat needs anchors; None if it needs none.

        `bolted` says that a bolt through it has been dismissed, which explains its holes. `siblings` are all the seats
        of its solid.
        """
        scene, label = self._scene, self._scene.label(sign.part)
        if scene.role(sign.part) == "plate" or _is_base_plate(label.text):
            return None if self._is_on_connection(self._around(sign)) else clues.BASE
        if not self._is_steelwork(sign) or sign.contact.rise < -THIN_COVER:
            return None
        is_steel = self._substances.of(sign.part).kind == "metal" or label.entity.is_a("IfcPlate")
        seat = _Seat(sign, self._around(sign), bolted, is_steel)
        if self._is_on_connection(seat.around) or self._is_shim(sign):
            return None
        if seat.gap <= SEAT_GAP and not (bolted or seat.is_sunk) and self._has_holes(sign):
            return None if self._carries_slab(sign) else clues.HOLES
        if self._is_loose(sign, is_steel) or any(self._passes_through(sign, near) for near in seat.around):
            return None
        return self._clue_without_holes(seat, siblings)

    def _clue_without_holes(self, seat: _Seat, siblings: list[Sign]) -> Clue | None:
        sign = seat.sign
        if seat.is_unbolted_steel and _is_edging(sign, siblings):
            return clues.EMBED
        if sign.contact.shape.sizes[2] > LONGEST_SEAT:
            return clues.EMBED if _is_cast_in_strip(seat) else None
        members = [near for near in seat.around if self._is_member(sign, near)]
        if not seat.is_steel:
            members = [near for near in members if not self._is_own_board(sign, near)]
        if self._is_embed(seat, members):
            return clues.EMBED
        if seat.gap > TOUCH and any(self._is_between(sign, near) for near in seat.around):
            return None
        if self._holds_beam_on_wall(seat) or self._carries(seat, members):
            return clues.MEMBER
        return self._clue_from_below(seat)

    def _is_embed(self, seat: _Seat, members: list[Nearby]) -> bool:
        """Whether it is set flush like an embed plate, or fills a recess that was cut for it."""
        if seat.is_flush:
            is_open_plate = (seat.is_steel or self._is_bare_plate(seat.sign)) and not seat.sign.covered
            if members or is_open_plate or (seat.is_steel and seat.faces_up):
                return True
        return seat.is_unbolted_steel and abs(seat.gap) <= TOUCH and self._is_let_in(seat.sign)

    def _holds_beam_on_wall(self, seat: _Seat) -> bool:
        on_wall = seat.is_unbolted_steel and abs(seat.sign.frame[2, 2]) < SQUARE and not seat.is_sunk
        return bool(on_wall and seat.gap <= (THIN_COVER if seat.is_flat else FLUSH) and self._holds_beam(seat.sign))

    def _carries(self, seat: _Seat, members: list[Nearby]) -> bool:
        """Whether members lead away from it while it bears on the concrete. Under a column any gap will do."""
        if not members or (seat.is_sunk and seat.bolted):
            return False
        column = seat.faces_up and any(self._scene.label(near.solid).entity.is_a("IfcColumn") for near in members)
        grouted = any(self._substances.claim(near.solid).kind == "grout" for near in seat.around)
        return column or grouted or seat.gap <= (SEAT_GAP if seat.faces_up else FLUSH)

    def _clue_from_below(self, seat: _Seat) -> Clue | None:
        """The clue that bars under a steel plate give, or the foundation that it lies on."""
        if seat.gap > SEAT_GAP or seat.is_sunk or not seat.is_steel:
            return None
        if self._has_bars(seat.sign):
            return clues.BARS
        host = self._scene.label(seat.sign.contact.host)
        footing = host.entity.is_a("IfcFooting") or vocabulary.FOUNDATION.search(host.text)
        return clues.FOOTING if footing and seat.faces_up and seat.is_flat else None

    def _carries_slab(self, sign: Sign) -> bool:
        """Whether it is the top flange of a floor beam."""
        return bool(sign.frame[2, 2] < -PARALLEL) and is_floor_beam(self._scene, self._substances, sign.part)

    def _is_steelwork(self, sign: Sign) -> bool:
        """Whether it may be structural steel, and is no sheet, finish, bearing pad or nib of the concrete."""
        label = self._scene.label(sign.part)
        if sign.cut.thickness < _THINNEST or self._substances.of(sign.part).kind not in STEEL:
            return False
        if is_no_fixing(label.all_text) or vocabulary.TEMPLATE.search(label.text):
            return False
        host = self._scene.label(sign.contact.host)
        if set(map(material_kind, label.material_names)) == {"concrete"} and label.materials == host.materials:
            return False
        return host is not label or not self._substances.is_vague(sign.contact.host)

    def _is_loose(self, sign: Sign, is_steel: bool) -> bool:
        """Whether it is a cover, a trim, furniture or part of a curtain wall. The bracket of one is a fixing."""
        label = self._scene.label(sign.part)
        if fixings.SUPPORT.search(label.text) or vocabulary.CAST_IN.search(label.text):
            return False
        if fixings.LOOSE.search(label.text) or (not is_steel and label.ifc_class.startswith(_BUILDING_PARTS)):
            return True
        glazed = label.parent is not None and label.parent.entity.is_a("IfcCurtainWall")
        return glazed and (label.entity.is_a("IfcMember") or sign.contact.shape.sizes[2] > _LARGEST_BRACKET)

    def _passes_through(self, sign: Sign, near: Nearby) -> bool:
        """Whether a member goes on through the plate into the concrete, which makes that its stiffener or collar."""
        contact, (least, _, most) = sign.contact, self._scene.shapes[near.solid].sizes
        over = _is_over_middle(near)
        across = near.low[2] < -contact.sunk - 2 * THIN_COVER and near.high[2] > contact.rise + TOUCH
        upright = near.high[2] - near.low[2] > NEARLY_PARALLEL * most
        is_member = least >= LEAST_MEMBER and most > _LARGEST_BRACKET
        return over and across and upright and is_member and self._substances.of(near.solid).kind == "metal"

    def _is_bare_plate(self, sign: Sign) -> bool:
        """Whether a part that nothing calls steel has the size of an embed plate, and stands alone."""
        scene, (least, _, most) = self._scene, sign.contact.shape.sizes
        entity, alone = scene.label(sign.part).entity, len(scene.solids_of(scene.owners[sign.part])) == 1
        fits = entity.is_a() in _STEELWORK or (alone and entity.is_a("IfcBuildingElementProxy"))
        sized = _THINNEST_EMBED <= least <= LEAST_MEMBER and most <= 2 * _LARGEST_BRACKET
        return fits and sized and not self._substances.is_vague(sign.contact.host)

    def _is_let_in(self, sign: Sign) -> bool:
        """Whether it fills a recess that was cut for it: the concrete is level with its top on three sides."""
        if sign.contact.rise > sign.cut.thickness + TOUCH:
            return False
        corners = shapely.get_coordinates(shapely.oriented_envelope(sign.cut.outline))
        sides = (corners[:-1] + corners[1:]) / 2 - sign.cut.points[0]
        sides *= 1 + 3 * FLUSH / np.maximum(np.linalg.norm(sides, axis=1, keepdims=True), 1)
        frames = np.repeat(sign.frame[None], len(sides), axis=0)
        frames[:, :, 3] += np.column_stack([sides, np.full(len(sides), sign.contact.rise)]) @ sign.frame[:, :3].T
        return sum(there for there, _ in self._faces.verify([sign.contact.host] * len(sides), frames)) > 2

    def _is_own_board(self, sign: Sign, near: Nearby) -> bool:
        """Whether a neighbour is a side or a shelf of the same cabinet."""
        least, width, _ = self._scene.shapes[near.solid].sizes
        own = self._scene.owners[near.solid] == self._scene.owners[sign.part]
        return own and least < LEAST_MEMBER and width > _LARGEST_BRACKET / 2

    def _has_holes(self, sign: Sign) -> bool:
        """Whether it has bolt holes or slots, drawn in its solid or as openings."""
        contact = sign.contact
        if not self._scene.label(sign.part).has_openings:
            return bool(bolt_holes(sign.cut.outline))
        try:
            area = self._scene.opened(sign.part).solid.seen(view(contact.normal)).at(contact.level - contact.sunk + 1)
        except MeshError:
            return False
        return any(map(bolt_holes, polygons(area)))

    def _bounds(self, sign: Sign) -> tuple[list[float], list[float]]:
        """The box over its flat, from the face of the concrete to its top."""
        x0, y0, x1, y1 = np.subtract(sign.cut.outline.bounds, sign.cut.points[0] * 2).tolist()
        contact = sign.contact
        return [x0 + 1, y0 + 1, min(0.0, -contact.sunk)], [x1 - 1, y1 - 1, contact.rise + TOUCH]

    def _around(self, sign: Sign) -> list[Nearby]:
        return [near for near in self._scene.around(sign.frame, *self._bounds(sign)) if near.solid != sign.part]

    def _is_on_connection(self, around: list[Nearby]) -> bool:
        """Whether it is a washer, a shim, a stiffener or a duplicate of a plate that has anchors."""
        return any(near.solid in self._bases and _is_over_middle(near) for near in around)

    def _is_shim(self, sign: Sign) -> bool:
        """Whether it lies in the gap under a plate that has anchors, as the lower shims of a stack do."""
        contact = sign.contact
        if contact.sunk > TOUCH or contact.rise > STANDOFF:
            return False
        over = self._scene.around(sign.frame, (0, 0, contact.rise), (0, 0, STANDOFF))
        return any(
            near.solid in self._bases
            and near.low[2] > contact.rise - TOUCH
            and self._scene.shapes[near.solid].sizes[2] >= contact.shape.sizes[2]
            for near in over
        )

    def _is_member(self, sign: Sign, near: Nearby) -> bool:
        """Whether a neighbour leads away from the seat, and is no rod through it."""
        contact = sign.contact
        if near.high[2] < contact.rise + LEAST_MEMBER or near.low[2] < -contact.sunk - TOUCH:
            return False
        label = self._scene.label(near.solid)
        if label.ifc_class.startswith(("IfcWall", "IfcSlab", "IfcRoof")) or is_no_fixing(label.all_text):
            return False
        return self._substances.of(near.solid).kind in (*STEEL, "timber")

    def _holds_beam(self, sign: Sign) -> bool:
        """Whether a beam ends at it and leads away from the wall, as from an end plate or a seat angle."""
        scene, contact = self._scene, sign.contact
        (x0, y0, _), (x1, y1, top) = self._bounds(sign)
        reach = 1 + TOUCH
        return contact.shape.sizes[2] <= 2 * _LARGEST_BRACKET and any(
            scene.label(near.solid).entity.is_a("IfcBeam")
            and near.low[2] > -contact.sunk + TOUCH
            and near.high[2] - near.low[2] > max(_LARGEST_BRACKET, 0.9 * scene.shapes[near.solid].sizes[2])
            and self._substances.of(near.solid).kind in (*STEEL, "timber")
            for near in scene.around(sign.frame, (x0 - reach, y0 - reach, 0), (x1 + reach, y1 + reach, top))
        )

    def _is_between(self, sign: Sign, near: Nearby) -> bool:
        """Whether other steel lies between it and the concrete, so that it is that steel which is fixed."""
        under = _is_over_middle(near)
        label = self._scene.label(near.solid)
        broad = self._scene.shapes[near.solid].sizes[1] > sign.cut.width / 2
        steel = self._substances.of(near.solid).kind == "metal" and not vocabulary.TEMPLATE.search(label.text)
        return under and broad and steel and near.low[2] < -sign.contact.sunk - TOUCH

    def _has_bars(self, sign: Sign) -> bool:
        low, high = self._bounds(sign)
        low[2] = -sign.contact.sunk - TOUCH
        return any(bar.low[2] < -2 * LEAST_DEPTH for bar in self._bars.around(sign.frame, low, high))
