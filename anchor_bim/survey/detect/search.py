"""Find every anchor of a scene, and keep the reason for each rod that is none."""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterator
from math import inf

import numpy as np

from anchor_bim.checks.data.notes import Note
from anchor_bim.geometry.solids.spans import merged, overlap
from anchor_bim.survey.detect.anchors import DetectedAnchor
from anchor_bim.survey.detect.assembler import Assembler
from anchor_bim.survey.detect.bolts import Bolt
from anchor_bim.survey.detect.candidates import hole_candidates, plug_candidates, rod_candidates
from anchor_bim.survey.detect.dismissals import CHANNEL_BOLT, ODD_HOLE, SPARE_HOLE, UNLIKE_ITS_ELEMENT, Reason
from anchor_bim.survey.detect.is_anchor import judge, view_of
from anchor_bim.survey.detect.plies import Plies
from anchor_bim.survey.detect.thresholds import ROUGHLY_PARALLEL, THIN_COVER, TOUCH
from anchor_bim.survey.detect.views import Embedded, Free, stray
from anchor_bim.survey.scene.index import Progress, Scene
from anchor_bim.survey.scene.materials import STEEL, Substances

_TOGETHER = 50
_MIXED_HOLES = Note(
    "survey.mixed_holes",
    "blocks",
    "The plate has holes of several sizes, and the model does not show which are for anchors.",
    "Model the anchors, or check the connection with `anchor-bim calc`.",
)


class Search:
    """The anchors of a scene, and the rods that were rejected with the reason for each."""

    def __init__(self, scene: Scene, substances: Substances, progress: Progress) -> None:
        self._scene, self._substances = scene, substances
        self._assembler, self._plies = Assembler(scene, substances), Plies(scene)
        self.anchors: list[DetectedAnchor] = []
        self.rejected: list[tuple[Bolt, Reason]] = []
        self.channels: dict[int, list[int]] = {}
        """The solids of each anchor channel and of its anchors, by the solid of its back."""
        self._add_rods(progress)
        self._add_plugs()
        self._drop_other_legs()
        self._drop_other_rods()
        self._add_strays()
        self._add_bare_holes()
        self._drop_spare_holes()
        self._drop_odd_holes()
        self._drop_channel_bolts()
        self.anchors.sort(key=lambda anchor: anchor.bolt.solid)

    def solids(self) -> Iterator[int]:
        """All solids that are an anchor, or lie on the axis of one."""
        for anchor in self.anchors:
            yield from anchor.bolt.parts
            yield from [] if anchor.bolt.former is None else [anchor.bolt.former]
            yield from (each.solid for each in anchor.bolt.layers)
            yield from (each.solid for each in anchor.bolt.sleeves)

    def _add(self, bolt: Bolt) -> None:
        view = view_of(self._scene, self._substances, bolt)
        verdict = judge(view)
        if isinstance(view, Embedded | Free) and view.channel:
            self.channels.setdefault(view.channel[0], list(view.channel)).extend(bolt.parts)
        if isinstance(verdict, Reason):
            self.rejected.append((bolt, verdict))
        else:
            self.anchors.append(verdict)

    def _reject(self, which: Callable[[DetectedAnchor], bool], reason: Reason) -> None:
        self.rejected += [(anchor.bolt, reason) for anchor in self.anchors if which(anchor)]
        self.anchors = [anchor for anchor in self.anchors if not which(anchor)]

    def _add_rods(self, progress: Progress) -> None:
        candidates = rod_candidates(self._scene, self._substances)
        for done in range(0, len(candidates), _TOGETHER):
            progress("Finding anchors", done, len(candidates))
            for bolt in list(self._assembler.assemble_each(candidates[done : done + _TOGETHER])):
                self._add(bolt)
        progress("Finding anchors", len(candidates), len(candidates))

    def _add_plugs(self) -> None:
        """Judge each cylinder that fills the thickness of a plate as a bolt, whatever its class."""
        for solid in plug_candidates(self._scene, self._substances):
            if (solid, 0) not in self._assembler.taken:
                bolt = self._assembler.assemble(solid, self._scene.shapes[solid].rods[0])
                plies = merged((each.span for each in bolt.layers if not each.outline and each.kind in STEEL), TOUCH)
                if any(abs(low - bolt.low) < TOUCH and abs(high - bolt.high) < TOUCH for low, high in plies):
                    self._add(bolt)

    def _drop_other_legs(self) -> None:
        """Keep the best leg of each bent rod, since each was tried as its shank.

        Both legs of a U-bolt are anchors; a hook is none.
        """
        best: dict[int, tuple[float, ...]] = {}
        kept = []
        for anchor in sorted(self.anchors, key=_rank, reverse=True):
            rank = _rank(anchor)
            if best.get(anchor.bolt.solid, rank) <= rank:
                kept.append(anchor)
                for solid in (anchor.bolt.solid, *anchor.bolt.pieces):
                    best.setdefault(solid, rank)
        self.anchors = kept

    def _drop_other_rods(self) -> None:
        """Reject the other round parts, such as a post, of an element that is named after its anchors."""
        owners, sizes = self._scene.owners, defaultdict(set)
        for anchor in (anchor for anchor in self.anchors if anchor.is_embedded):
            sizes[owners[anchor.bolt.solid]].add(round(anchor.bolt.diameter))

        def is_other(anchor: DetectedAnchor) -> bool:
            embedded = sizes.get(owners[anchor.bolt.solid])
            hangs_from_plate = anchor.base is not None and not anchor.welded
            return bool(
                embedded
                and round(anchor.bolt.diameter) not in embedded
                and anchor.surface is None
                and not hangs_from_plate
            )

        self._reject(is_other, UNLIKE_ITS_ELEMENT)

    def _drop_channel_bolts(self) -> None:
        """Reject the bolts that end in an anchor channel, and the holes in one. They belong to the channel."""
        scene = self._scene
        for solids in self.channels.values():
            around = set(scene.touching(np.array(solids[:1]), THIN_COVER)[1].tolist())
            for anchor in [anchor for anchor in self.anchors if anchor.bolt.solid in around]:
                bolt = anchor.bolt
                under = scene.around(bolt.frame, (0, 0, bolt.low - THIN_COVER), (0, 0, bolt.low + TOUCH))
                if any(near.solid == solids[0] for near in under):
                    solids += [*bolt.parts, *([anchor.base.solid] if anchor.base else [])]
                    self.rejected.append((bolt, CHANNEL_BOLT))
                    self.anchors = [other for other in self.anchors if other is not anchor]

    def _add_strays(self) -> None:
        """Take a rod that is like the anchors of its plate as one of them, even where it misses the concrete."""
        models = {anchor.base.solid: anchor.bolt for anchor in self.anchors if anchor.base}
        found = {solid for anchor in self.anchors for solid in (anchor.bolt.solid, *anchor.bolt.pieces)}
        rejected, self.rejected = self.rejected, []
        for bolt, reason in rejected:
            others = (models[layer.solid] for layer in bolt.layers if layer.solid in models)
            if bolt.solid not in found and any(_are_alike(bolt, other) for other in others):
                self.anchors.append(stray(self._plies, bolt, "it is like the anchors of its plate"))
            else:
                self.rejected.append((bolt, reason))

    def _add_bare_holes(self) -> None:
        seen: set[tuple[int, ...]] = set()
        angles = {anchor.base.solid for anchor in self.anchors if anchor.base and not self._plies.is_flat(anchor.base)}
        for solid, hole in hole_candidates(self._scene, self._substances, set(self.solids()) - angles):
            bolt = self._assembler.assemble(solid, hole, bare_hole=True)
            spans = [layer.span for layer in bolt.layers if layer.solid == solid and overlap(layer.span, bolt.span) > 0]
            if spans and not bolt.pieces:
                bolt.low, bolt.high = spans[0]
                # The offset keeps round coordinates away from where rounding turns.
                place = tuple(round(value + 0.123) for value in bolt.point(sum(spans[0]) / 2).tolist())
                if place not in seen:
                    seen.add(place)
                    self._add(bolt)

    def _drop_spare_holes(self) -> None:
        """Reject each empty hole beside real rods, which is for grout or for lifting."""
        rods: dict[int, list[Bolt]] = defaultdict(list)
        for anchor in self.anchors:
            if anchor.base and not anchor.is_empty_hole:
                rods[anchor.base.solid].append(anchor.bolt)

        def is_spare(hole: DetectedAnchor) -> bool:
            """The other leg of an angle may lie against concrete of its own."""
            beside = rods.get(hole.base.solid, []) if hole.base and hole.is_empty_hole else []
            return any(
                hole.surface is None or abs(rod.frame[:, 2] @ hole.bolt.frame[:, 2]) > ROUGHLY_PARALLEL
                for rod in beside
            )

        self._reject(is_spare, SPARE_HOLE)

    def _drop_odd_holes(self) -> None:
        """Reject each empty hole that is unlike most in its plate, and block a plate where no size prevails."""
        by_plate: dict[tuple[int, ...], list[DetectedAnchor]] = defaultdict(list)
        for anchor in self.anchors:
            if anchor.is_empty_hole and anchor.base:
                by_plate[anchor.base.solid, *map(round, anchor.bolt.frame[:, 2].tolist())].append(anchor)
        odd: set[int] = set()
        for holes in by_plate.values():
            size, count = Counter(round(hole.bolt.diameter) for hole in holes).most_common(1)[0]
            if 2 * count > len(holes):
                odd.update(id(hole) for hole in holes if abs(hole.bolt.diameter - size) > 1)
            else:
                holes[0].notes.append(_MIXED_HOLES)
        self._reject(lambda anchor: id(anchor) in odd, ODD_HOLE)


def _rank(anchor: DetectedAnchor) -> tuple[float, ...]:
    """How well a leg of a bent rod fits as its shank; the greater the better.

    A plate deep in the concrete counts for little: it may be a lattice girder or a bar that a hook happens to cross.
    """
    top = max((run.high for run in anchor.runs), default=-inf)
    if anchor.base and anchor.base.high > top - THIN_COVER:
        return 2, 0, 0
    emerges = anchor.surface is not None and anchor.bolt.high > top - 1
    return emerges, bool(anchor.base), 0 if anchor.base else round(anchor.bolt.length)


def _are_alike(bolt: Bolt, anchor: Bolt) -> bool:
    """Whether a bolt has the size of an anchor. A short steel bolt is told by the second ply that it crosses."""
    if abs(bolt.diameter - anchor.diameter) > 0.5 or abs(bolt.length - anchor.length) > 1:
        return False
    return bolt.length > 4 * bolt.diameter or sum(layer.outline is None for layer in bolt.layers) == 1
