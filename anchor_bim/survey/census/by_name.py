"""Suspects that need no concrete near them: what is called a fixing, and long bolts that hold nothing."""

from collections.abc import Iterable, Iterator, Mapping

import numpy as np

from anchor_bim.ifc.descriptions import searchable
from anchor_bim.survey.census import clues
from anchor_bim.survey.census.clues import Clue, Suspect
from anchor_bim.survey.detect.bolts import Bolt
from anchor_bim.survey.detect.search import Search
from anchor_bim.survey.detect.thresholds import LONGEST_ANCHOR, SHORTEST_STRAY, TOUCH
from anchor_bim.survey.naming import vocabulary
from anchor_bim.survey.scene.index import Scene
from anchor_bim.survey.scene.materials import STEEL, Substances

_LONGEST_STRAY = 1500.0


def named_suspects(scene: Scene, substances: Substances, search: Search) -> Iterator[Suspect]:
    """Anchors, base plates and cast-in parts, by their name or by a rule, of which no connection has a part."""
    used = set(search.solids())
    by_rods, by_any = boxes_near(scene, {anchor.bolt.solid for anchor in search.anchors}), boxes_near(scene, used)
    plates = [*scene.named_fixtures["base plates"], *(e for e, role in scene.roles.items() if role == "plate")]
    for clue, elements, beside in (
        (clues.NAMED, scene.named_anchors, by_rods),
        (clues.LONE_BASE, plates, by_any),
        (clues.CAST_IN, scene.named_fixtures["cast-in parts"], by_any),
    ):
        for element in elements:
            own, forced = scene.solids_of(element), element in scene.roles
            if not used.isdisjoint(own):
                continue
            label, solids = scene.element_label(element), [solid for solid in own if scene.located[solid]]
            fitting = clue is clues.NAMED and vocabulary.ANCHOR_FITTING.search(searchable(label.name or label.text))
            if not forced and (fitting or label.entity.IsDecomposedBy):
                continue
            if not own and clue is clues.NAMED:
                yield Suspect(clues.BODILESS, element, [])
            elif solids and (forced or _is_loose(scene, substances, solids, clue, beside)):
                yield Suspect(clue, element, solids)


def channel_suspects(scene: Scene, search: Search) -> Iterator[Suspect]:
    """The anchor channels: those that the search met, and those that only their name shows."""
    for back, solids in search.channels.items():
        yield Suspect(
            clues.CHANNEL, scene.owners[back], list(dict.fromkeys([*solids, *scene.solids_of(scene.owners[back])]))
        )
    met = {scene.owners[solid] for solids in search.channels.values() for solid in solids}
    met.update(scene.owners[solid] for solid in search.solids())
    for element in scene.named_channels:
        solids = [solid for solid in scene.solids_of(element) if scene.located[solid]]
        if solids and element not in met:
            yield Suspect(clues.CHANNEL, element, solids)


def _is_loose(
    scene: Scene, substances: Substances, solids: list[int], clue: Clue, beside: Mapping[int, set[int]]
) -> bool:
    """Whether it can be what it is called, and touches none of the solids that are `beside` it."""
    kinds = {substances.of(solid).kind for solid in solids}
    if clue is clues.NAMED:
        size = scene.highs[solids].max(axis=0) - scene.lows[solids].min(axis=0)
        if size.max() > LONGEST_ANCHOR or kinds == {"concrete"}:
            return False
    elif kinds.isdisjoint(STEEL):
        return False
    return all(beside[solid].isdisjoint(touched_by(scene, solid)) for solid in solids if solid in beside)


def boxes_near(scene: Scene, solids: Iterable[int]) -> dict[int, set[int]]:
    """For any solid, those of `solids` that it may touch. It spares most calls of `touched_by`."""
    near: dict[int, set[int]] = {}
    one, other = scene.touching(np.fromiter(solids, dtype=np.intp), TOUCH)
    for given, solid in zip(one.tolist(), other.tolist(), strict=True):
        near.setdefault(solid, set()).add(given)
    return near


def touched_by(scene: Scene, solid: int) -> list[int]:
    """The solids that reach its own box."""
    box = np.array(scene.shapes[solid].box)
    return [near.solid for near in scene.around(scene.matrices[solid], box[:3] - TOUCH, box[3:] + TOUCH)]


def stray_suspects(scene: Scene, search: Search) -> Iterator[Suspect]:
    """The long bolts that enter no concrete and hold nothing. An exporter may put rods far from their plate."""
    used = set(search.solids())
    for bolt, reason in search.rejected:
        long = max(SHORTEST_STRAY, 8 * bolt.diameter) <= bolt.length <= _LONGEST_STRAY
        if long and not reason.certain and not (bolt.hollow or bolt.bare_hole or bolt.solid in used):
            free = bolt.layers and all(layer.outline for layer in bolt.layers)
            text = scene.label(bolt.solid).text
            if free and (bolt.hook or vocabulary.THREADED.search(text) or _has_hexagon(bolt)):
                solids = list(dict.fromkeys([bolt.solid, *bolt.pieces, *(layer.solid for layer in bolt.layers)]))
                yield Suspect(clues.STRAY, scene.owners[bolt.solid], solids)


def _has_hexagon(bolt: Bolt) -> bool:
    return any(layer.outline and len(layer.outline.polygon.exterior.coords) == 7 for layer in bolt.layers)
