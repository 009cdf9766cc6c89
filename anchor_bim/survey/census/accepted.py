"""Anchors where a rule says that a suspect is one. They mark places; the project file gives type and sizes."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from anchor_bim.geometry.arrays import Floats, Point
from anchor_bim.geometry.solids.rods import Rod
from anchor_bim.survey.census import clues
from anchor_bim.survey.census.clues import Suspect
from anchor_bim.survey.census.signs import Sign
from anchor_bim.survey.detect.anchors import DetectedAnchor
from anchor_bim.survey.detect.assembler import Assembler
from anchor_bim.survey.detect.bolts import Layer
from anchor_bim.survey.detect.plies import Plies
from anchor_bim.survey.detect.thresholds import PROBE, STANDOFF, THIN_COVER
from anchor_bim.survey.measure.plates import fixture_of
from anchor_bim.survey.rulings import Rulings
from anchor_bim.survey.scene.index import Scene
from anchor_bim.survey.scene.materials import Substances


class Acceptor:
    """The maker of anchors for the fixings that rules accept."""

    def __init__(self, scene: Scene, substances: Substances, rulings: Rulings) -> None:
        self._scene, self._substances, self._positions_of = scene, substances, rulings.positions_of
        self._assembler, self._plies = Assembler(scene, substances), Plies(scene)

    def anchors(self, lead: Suspect) -> list[DetectedAnchor]:
        """The anchors of a fixing; empty unless the rules account for each of its stems and nuts."""
        scene = self._scene
        seat = lead.sign if lead.sign and lead.sign.form == "seat" else None
        if seat and self._positions_of and (positions := self._positions_of(scene.label(seat.part).element)):
            return self._under(seat, positions)
        signs = [each.sign for each in lead.all if each.sign and each.clue in (clues.STEM, clues.NUT)]
        places: list[Sign] = []
        for sign in sorted(signs, key=lambda sign: (scene.role(sign.part) != "anchor", sign.form != "stem")):
            if all(np.linalg.norm(sign.frame[:, 3] - other.frame[:, 3]) > other.cut.width / 2 for other in places):
                places.append(sign)
        if any(scene.role(sign.part) != "anchor" for sign in places):
            return []
        return [self._at(sign, sign.frame, sign.cut.width / (1 if sign.form == "stem" else 2)) for sign in places]

    def _under(self, seat: Sign, positions: Sequence[Point]) -> list[DetectedAnchor]:
        """The anchors at positions under a seat, which are given in the axes that the connection will have."""
        middle = self._at(seat, seat.frame, PROBE)
        axes = fixture_of(self._scene, self._substances, [middle], seat.frame[None, :, 3]).frame
        frames = (np.column_stack([axes[:, :3], axes @ (x, y, 0, 1)]) for x, y in positions)
        return [replace(self._at(seat, frame, PROBE), by_rule=True, axes=axes) for frame in frames]

    def _at(self, sign: Sign, frame: Floats, diameter: float) -> DetectedAnchor:
        contact, own = sign.contact, np.eye(4)
        own[:3] = np.linalg.inv(np.vstack([contact.matrix, (0, 0, 0, 1)]))[:3] @ np.vstack([frame, (0, 0, 0, 1)])
        low, high = min(-1.0, -contact.sunk), min(max(contact.rise, 1.0), STANDOFF)
        bolt = self._assembler.assemble(sign.part, Rod(own, low, high, diameter), bare_hole=True)
        if sign.form == "seat":
            base: Layer | None = Layer(sign.part, -contact.sunk, sign.cut.thickness - contact.sunk, None, "metal")
        else:
            base = self._plies.base(bolt, [ply for ply in self._plies.of(bolt) if ply.high > -THIN_COVER], 0.0)
        return DetectedAnchor(replace(bolt, pieces=[]), "a rule says so", base, 0.0, placeholder=True)
