"""Find every anchor of a scene, and keep the reason for each rod that is none."""

from collections.abc import Iterable

from anchor_bim.ifc.survey.anchors import Anchor, Judge
from anchor_bim.ifc.survey.bolts import Assembler, Bolt
from anchor_bim.ifc.survey.candidates import hole_candidates, rod_candidates
from anchor_bim.ifc.survey.scene import Progress, Scene
from anchor_bim.ifc.survey.substances import Substances


class Search:
    """Runs when it is made."""

    def __init__(self, scene: Scene, substances: Substances, progress: Progress) -> None:
        self._scene, self._substances = scene, substances
        self._assembler, self._judge = Assembler(scene, substances), Judge(scene)
        self.anchors: list[Anchor] = []
        self.rejected: list[tuple[Bolt, str]] = []
        self._rods(progress)
        self._drop_other_legs()
        self._add_strays()
        self._drop_spare_holes()
        self._bare_holes()
        self.anchors.sort(key=lambda anchor: anchor.bolt.solid)

    def _add(self, bolt: Bolt) -> None:
        verdict = self._judge.judge(bolt)
        if isinstance(verdict, str):
            self.rejected.append((bolt, verdict))
        else:
            self.anchors.append(verdict)

    def _rods(self, progress: Progress) -> None:
        candidates = rod_candidates(self._scene, self._substances)
        for done, (solid, number) in enumerate(candidates):
            if done % 200 == 0:
                progress("Finding anchors", done, len(candidates))
            if (solid, number) not in self._assembler.taken:
                self._add(self._assembler.assemble(solid, self._scene.shapes[solid].rods[number]))
        progress("Finding anchors", len(candidates), len(candidates))

    def _drop_other_legs(self) -> None:
        """Each leg of a bent rod was tried as its shank. Both legs of a U-bolt are anchors; a hook is none."""
        best: dict[int, tuple[float, ...]] = {}
        kept = []
        for anchor in sorted(self.anchors, key=_rank, reverse=True):
            rank = _rank(anchor)
            if best.get(anchor.bolt.solid, rank) <= rank:
                kept.append(anchor)
                for solid in (anchor.bolt.solid, *anchor.bolt.pieces):
                    best.setdefault(solid, rank)
        self.anchors = kept

    def _add_strays(self) -> None:
        """A rod like the anchors of a plate is one of them, even where it misses the concrete."""
        models = {anchor.base.solid: anchor.bolt for anchor in self.anchors if anchor.base}
        found = {solid for anchor in self.anchors for solid in (anchor.bolt.solid, *anchor.bolt.pieces)}
        rejected, self.rejected = self.rejected, []
        for bolt, reason in rejected:
            alike = (models[layer.solid] for layer in bolt.layers if layer.solid in models)
            if bolt.solid not in found and any(_same_size(bolt, other) for other in alike) and _one_ply(bolt):
                self.anchors.append(self._judge.stray(bolt))
            else:
                self.rejected.append((bolt, reason))

    def _drop_spare_holes(self) -> None:
        """In a plate with real rods, an empty hole is for grout or for lifting."""
        with_rods = {anchor.base.solid for anchor in self.anchors if anchor.base and not anchor.placeholder}
        spare = [
            a for a in self.anchors if a.placeholder and a.base and a.base.solid in with_rods and not a.bolt.layers[1:]
        ]
        self.rejected += [
            (anchor.bolt, "it is an empty hole in a plate whose anchors are modelled") for anchor in spare
        ]
        dropped = set(map(id, spare))
        self.anchors = [anchor for anchor in self.anchors if id(anchor) not in dropped]

    def _bare_holes(self) -> None:
        used = {layer.solid for anchor in self.anchors for layer in anchor.bolt.layers}
        used.update(anchor.bolt.solid for anchor in self.anchors)
        seen: set[tuple[int, ...]] = set()
        for solid, hole in hole_candidates(self._scene, self._substances, used):
            bolt = self._assembler.assemble(solid, hole, bare_hole=True)
            plate = next(
                (
                    layer
                    for layer in bolt.layers
                    if layer.solid == solid and layer.low < hole.high and layer.high > hole.low
                ),
                None,
            )
            if plate is None or bolt.pieces:
                continue
            bolt.low, bolt.high = plate.span
            place = tuple(round(value + 0.123) for value in bolt.point((plate.low + plate.high) / 2).tolist())
            if place not in seen:
                seen.add(place)
                self._add(bolt)

    def solids(self) -> Iterable[int]:
        """All solids that are an anchor, or lie on the axis of one."""
        for anchor in self.anchors:
            yield from (anchor.bolt.solid, *anchor.bolt.pieces, *(layer.solid for layer in anchor.bolt.layers))


def _rank(anchor: Anchor) -> tuple[float, ...]:
    if anchor.base:
        return 1, 0, 0
    emerges = anchor.surface is not None and anchor.bolt.high > anchor.surface - 1
    return 0, emerges, round(anchor.bolt.length)


def _same_size(one: Bolt, other: Bolt) -> bool:
    return abs(one.diameter - other.diameter) < 0.5 and abs(one.length - other.length) < 1


def _one_ply(bolt: Bolt) -> bool:
    """A steel bolt through the same plate passes through a second ply as well."""
    return bolt.length > 4 * bolt.diameter or sum(layer.outline is None for layer in bolt.layers) == 1
