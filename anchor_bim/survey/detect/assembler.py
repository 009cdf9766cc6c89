"""Put each rod together from its pieces, and list all that lies along its axis."""

from collections.abc import Iterator, Sequence
from functools import lru_cache

import numpy as np

from anchor_bim.geometry.solids.meshes import joined
from anchor_bim.geometry.solids.rods import Rod, find_hook
from anchor_bim.geometry.solids.sections import CRACK, MeshError
from anchor_bim.geometry.solids.spans import Span, merged, overlap
from anchor_bim.ifc.descriptions import searchable
from anchor_bim.survey.detect.bolts import Bolt, ConcreteSpan, Layer, Sleeve
from anchor_bim.survey.detect.other_parts import is_weld
from anchor_bim.survey.detect.sleeves import least_diameter, part_of, screw_in
from anchor_bim.survey.detect.thresholds import STANDOFF, THICKEST_PLY, TOUCH
from anchor_bim.survey.naming import vocabulary
from anchor_bim.survey.scene.index import Nearby, Scene
from anchor_bim.survey.scene.materials import STEEL, Substances
from anchor_bim.survey.scene.probes import Sight, concrete_runs, drilled_radius, sight

_DEPTH = 4000.0
"""How far past a rod the parts of the concrete are followed."""


@lru_cache(maxsize=4096)
def _names_filler(*names: str) -> bool:
    return bool(vocabulary.FILLER.search(searchable(*names)))


class Assembler:
    """The builder of bolts from rods. A rod that has become part of one does not start another."""

    def __init__(self, scene: Scene, substances: Substances) -> None:
        self._scene, self._substances = scene, substances
        self.taken: set[tuple[int, int]] = set()
        """Solids with the number of their rod."""

    def assemble_each(self, rods: Sequence[tuple[int, int]]) -> Iterator[Bolt]:
        """The bolts of these solids, each with the number of a rod, but for the rods that are taken by their turn."""
        fresh = [(solid, number) for solid, number in rods if (solid, number) not in self.taken]
        placed = [(solid, self._scene.shapes[solid].rods[number]) for solid, number in fresh]
        for key, (solid, rod), nearby in zip(fresh, placed, self._near_axes(placed), strict=True):
            if key not in self.taken:
                yield self._assembled(solid, rod, nearby)

    def assemble(self, solid: int, rod: Rod, bare_hole: bool = False) -> Bolt:
        """The bolt that a rod of a solid is part of."""
        return self._assembled(solid, rod, self._near_axes([(solid, rod)])[0], bare_hole)

    def _assembled(self, solid: int, rod: Rod, nearby: list[Nearby], bare_hole: bool = False) -> Bolt:
        frame = self._scene.matrices[solid] @ rod.frame
        bolt = Bolt(solid, frame, rod.low, rod.high, rod.diameter, rod.hollow, rod.hook, bare_hole)
        if not (bare_hole or rod.hollow or rod.hook) and self._scene.label(solid).has_openings:
            self._trim(bolt)
        bolt.copies.append((self._scene.owners[solid], bolt.span))
        bolt.stems.append((rod.diameter, bolt.span))
        waiting, diameter, loose = list(nearby), round(rod.diameter, 3), []
        wider: list[tuple[int, Rod]] = []
        while (reached := _take_reached(waiting, bolt.extent)) or wider or screw_in(bolt):
            # What a wider part is shows only against the whole shank.
            if wider and not reached:
                self._join(bolt, *wider.pop(0), diameter)
            # The nearest first, so that pieces which are reached across a coupler or a nut find the shank grown.
            for near in sorted(reached, key=lambda near: -overlap(bolt.span, (near.low[2], near.high[2]))):
                if self._substances.of(near.solid).kind != "concrete" and not self._take(bolt, near, diameter, wider):
                    loose.append(near)
        if core := self._core(bolt, rod, nearby):
            return self.assemble(*core)
        bolt.diameter = least_diameter(bolt)
        if loose and bolt.hook is None and not bare_hole:
            self._add_hook(bolt, loose)
        self._drop_plugs(bolt)
        self._add_concrete(bolt, nearby)
        return bolt

    def probe(self, solid: int, rod: Rod) -> Bolt:
        """A place for an anchor that is not drawn, with only the concrete on its axis."""
        bolt = Bolt(solid, self._scene.matrices[solid] @ rod.frame, rod.low, rod.high, rod.diameter, bare_hole=True)
        self._add_concrete(bolt, self._near_axes([(solid, rod)])[0])
        return bolt

    def _near_axes(self, rods: Sequence[tuple[int, Rod]]) -> list[list[Nearby]]:
        if not rods:
            return []
        frames = self._scene.matrices[[solid for solid, _ in rods]] @ np.array([rod.frame for _, rod in rods])
        sizes = ((drilled_radius(rod.diameter) + 1, rod.low - _DEPTH, rod.high + _DEPTH) for _, rod in rods)
        return self._scene.around_each(frames, np.array([((-r, -r, low), (r, r, high)) for r, low, high in sizes]))

    def _core(self, bolt: Bolt, rod: Rod, nearby: list[Nearby]) -> tuple[int, Rod] | None:
        """The real shank, where the bolt was begun from a socket or from mortar that is drawn solid."""
        if bolt.bare_hole or rod.hollow or not (bolt.pieces and rod.is_slender):
            return None
        shapes, own = self._scene.shapes, (rod.low, rod.high)
        inners = [
            (near.solid, number, inner)
            for near in nearby
            if near.solid in bolt.pieces
            for number, inner in sight(shapes[near.solid], near.key, round(rod.diameter, 3)).coaxial
            if not inner.hollow and inner.diameter < rod.diameter - 0.1
        ]
        shanks = merged(((inner.low, inner.high) for _, _, inner in inners), TOUCH)
        for solid, number, inner in sorted(inners, key=lambda each: -each[2].length):
            low, high = span = next(each for each in shanks if each[0] <= inner.low <= each[1])
            is_bolt = high - low > 2 * inner.diameter and (low < rod.low - TOUCH or high > rod.high + TOUCH)
            part = part_of(span, inner.diameter, rod, self._is_filler(bolt.solid, solid))
            if is_bolt and part == "sleeve" and overlap(span, own) > TOUCH:
                return solid, shapes[solid].rods[number]
        return None

    def _is_filler(self, solid: int, shank: int) -> bool:
        """Whether a solid round a shank is labelled as mortar, a plug or the like.

        Only an element of its own can be: one "Epoxy anchor" may be the rod, its nut and its mortar.
        """
        label = self._scene.label(solid)
        if label is self._scene.label(shank):
            return False
        is_soft = self._substances.of(solid).kind in ("grout", "other")
        return is_soft or _names_filler(*label.names, *label.material_names)

    def _trim(self, bolt: Bolt) -> None:
        """Shorten a rod by the openings that cut its ends off."""
        try:
            solid = self._scene.opened(bolt.solid).solid
            (spans,) = solid.spans(self._scene.seen_from(bolt.frame, bolt.solid), np.zeros((1, 2)))
        except MeshError as error:
            self._scene.faults[bolt.solid] = str(error)
            return
        if spans:
            bolt.low, bolt.high = spans[0][0], spans[-1][1]

    def _take(self, bolt: Bolt, near: Nearby, diameter: float, wider: list[tuple[int, Rod]]) -> bool:
        """Add what a solid has on or around the axis, and tell whether it is a piece of the shank or a collar."""
        try:
            seen = sight(self._scene.shapes[near.solid], near.key, diameter)
        except MeshError as error:
            self._scene.faults[near.solid] = str(error)
            return True
        if (seen.coaxial or seen.layers) and near.solid != bolt.solid and is_weld(self._scene.label(near.solid)):
            return True
        bolt.stems += seen.wedges
        self._add_rods(bolt, near.solid, seen, diameter, wider)
        self._add_layers(bolt, near.solid, seen, diameter)
        centred = all(abs(near.low[axis] + near.high[axis]) < diameter for axis in (0, 1))
        return bool(seen.coaxial) or (centred and any(outline for _, _, outline in seen.layers))

    def _add_rods(self, bolt: Bolt, solid: int, seen: Sight, diameter: float, wider: list[tuple[int, Rod]]) -> None:
        """Join a solid's rods on the axis to the bolt. Slender ones that are wider than it wait in `wider`."""
        for number, rod in seen.coaxial:
            if bolt.bare_hole:
                bolt.pieces.append(solid)
            else:
                self.taken.add((solid, number))
                if solid != bolt.solid and rod.is_slender and rod.diameter > 1.04 * diameter:
                    wider.append((solid, rod))
                elif solid != bolt.solid:
                    self._join(bolt, solid, rod, diameter)

    def _add_layers(self, bolt: Bolt, solid: int, seen: Sight, diameter: float) -> None:
        """Add what a solid has around the axis, as plies, collars or sleeves."""
        kind = self._substances.of(solid).kind
        for low, high, outline in seen.layers:
            if kind == "grout" and outline and outline.reach > drilled_radius(diameter):
                bolt.layers.append(Layer(solid, low, high, None, kind))
                continue
            is_sleeve = outline is not None and (high - low > 3 * diameter or outline.reach < 0.58 * diameter)
            if is_sleeve and outline:
                bolt.stems.append((2 * outline.reach, (low, high)))
            elif solid not in bolt.pieces or outline is None or outline.reach > 0.65 * diameter:
                bolt.layers.append(Layer(solid, low, high, outline, kind))

    def _join(self, bolt: Bolt, solid: int, rod: Rod, diameter: float) -> None:
        """Add a rod on the same axis to the shank, or as a sleeve. A head or a nut is neither."""
        span = rod.low, rod.high
        is_filler = rod.diameter > 1.04 * diameter and rod.is_slender and self._is_filler(solid, bolt.solid)
        if bolt.hollow:
            part = "shank" if rod.diameter <= (1.15 if rod.hollow else 1.0) * diameter else "collar"
        else:
            part = part_of(bolt.span, diameter, rod, is_filler)
        if rod.is_slender:
            bolt.stems.append((rod.diameter, span))
        if part == "sleeve":
            bolt.sleeves.append(Sleeve(solid, self._scene.label(solid), *span, rod.diameter, rod.bore, is_filler))
        elif part == "shank" and overlap(bolt.span, span) >= -2 * diameter:
            bolt.low, bolt.high = min(bolt.low, rod.low), max(bolt.high, rod.high)
            bolt.hook = bolt.hook or rod.hook
            bolt.pieces.append(solid)
            bolt.copies.append((self._scene.owners[solid], span))

    def _drop_plugs(self, bolt: Bolt) -> None:
        """Count a collar that lies inside a plate as the plug that stands for its hole."""
        steel = (layer for layer in bolt.layers if layer.outline is None and layer.kind in STEEL)
        plies = [layer.span for layer in steel if layer.high - layer.low <= THICKEST_PLY]
        for layer in [layer for layer in bolt.layers if layer.outline and layer.solid != bolt.solid]:
            inside = sum(max(0.0, overlap(layer.span, ply)) for ply in plies) > layer.high - layer.low - 0.5
            if inside and self._scene.label(layer.solid).is_fastener:
                bolt.layers.remove(layer)
                bolt.pieces.append(layer.solid)

    def _add_hook(self, bolt: Bolt, loose: list[Nearby]) -> None:
        """Add a hook that is drawn as further solids: a leg, or an elbow and a leg."""
        scene, size = self._scene, bolt.diameter
        first = [near for near in loose if self._may_be_hook(bolt, near)]
        if not first:
            return
        chain = self._with_touching_bars(bolt, first)
        try:
            mesh = joined([scene.shapes[solid].solid.mesh.moved(near.matrix) for solid, near in chain.items()])
        except MeshError:
            return
        if hook := find_hook(mesh, size, bolt.low, bolt.high):
            bolt.hook, bolt.low, bolt.high = hook, min(bolt.low, hook.tip), max(bolt.high, hook.tip)
            bolt.pieces += chain
            self.taken.update((solid, number) for solid in chain for number in range(len(scene.shapes[solid].rods)))
            bolt.layers = [layer for layer in bolt.layers if layer.solid not in chain]

    def _with_touching_bars(self, bolt: Bolt, first: list[Nearby]) -> dict[int, Nearby]:
        """The first pieces of a hook, and the bars of their elements that follow within two links."""
        scene, size = self._scene, bolt.diameter
        chain = {near.solid: near for near in first}
        reach = 25 * size
        others = scene.around(bolt.frame, (-reach, -reach, bolt.low - reach), (reach, reach, bolt.high + reach))
        owners = {scene.owners[solid] for solid in chain}
        siblings = (near for near in others if scene.owners[near.solid] in owners and _is_bar(near, size))
        bars = [near for near in siblings if near.solid not in (bolt.solid, *bolt.pieces)]
        for _ in range(2):
            chain |= {n.solid: n for n in bars if any(_boxes_touch(n, link) for link in chain.values())}
        return chain

    def _may_be_hook(self, bolt: Bolt, near: Nearby) -> bool:
        scene, size = self._scene, bolt.diameter
        at_an_end = any(near.low[2] - TOUCH <= level <= near.high[2] + TOUCH for level in bolt.span)
        on_axis = all(near.low[axis] < size / 2 + TOUCH and near.high[axis] > -size / 2 - TOUCH for axis in (0, 1))
        if not (at_an_end and on_axis and _is_bar(near, size)):
            return False
        same_size = any(abs(rod.diameter - size) < 0.1 * size for rod in scene.shapes[near.solid].rods)
        if scene.owners[near.solid] != scene.owners[bolt.solid]:
            return same_size and not vocabulary.NOT_ANCHOR.search(scene.label(near.solid).all_text)
        return same_size or (near.solid not in scene.faults and scene.shapes[near.solid].solid.mesh.bulk < 0.55 * size)

    def _add_concrete(self, bolt: Bolt, nearby: list[Nearby]) -> None:
        """Add the concrete at the bolt, and then whatever concrete continues it."""
        reach, radius = (bolt.low - STANDOFF, bolt.high + STANDOFF), round(drilled_radius(bolt.diameter), 1)
        for near in sorted(nearby, key=lambda near: -overlap(bolt.span, (near.low[2], near.high[2]))):
            if (
                overlap(reach, (near.low[2], near.high[2])) < -CRACK
                or self._substances.of(near.solid).kind != "concrete"
            ):
                continue
            try:
                runs = concrete_runs(self._substances.concrete(near.solid), near.key, radius)
            except MeshError as error:
                self._scene.faults[near.solid] = str(error)
                continue
            for (low, high), low_slope, high_slope in runs:
                bolt.runs.append(ConcreteSpan(near.solid, low, high, low_slope, high_slope))
                if overlap(reach, (low, high)) >= -CRACK:
                    reach = min(reach[0], low), max(reach[1], high)
        if len(bolt.runs) > 1:
            certain = [run for run in bolt.runs if not self._substances.is_vague(run.solid)]
            if any(overlap(run.span, bolt.span) > 0 for run in certain):
                bolt.runs = certain


def _take_reached(waiting: list[Nearby], span: Span) -> list[Nearby]:
    """Remove from `waiting` the solids that touch a stretch of the axis, and give them."""
    low, high = span[0] - TOUCH, span[1] + TOUCH
    reached = [near for near in waiting if near.low[2] <= high and near.high[2] >= low]
    waiting[:] = [near for near in waiting if near.low[2] > high or near.high[2] < low]
    return reached


def _is_bar(near: Nearby, size: float) -> bool:
    sides = [high - low for low, high in zip(near.low, near.high, strict=True)]
    return sides[2] > 0.8 * size and max(sides) < 25 * size and max(np.abs([*near.low[:2], *near.high[:2]])) < 25 * size


def _boxes_touch(one: Nearby, other: Nearby) -> bool:
    return all(one.low[i] <= other.high[i] + TOUCH and other.low[i] <= one.high[i] + TOUCH for i in range(3))
