"""Decide whether a bolt is an anchor, which of its ends is in the concrete, and which plate it holds."""

from dataclasses import dataclass, field
from functools import lru_cache

from anchor_bim.geometry.sections import CRACK
from anchor_bim.geometry.spans import Span, common, merged, overlap, without
from anchor_bim.ifc.survey import words
from anchor_bim.ifc.survey.bolts import STANDOFF, TOUCH, Bolt, Layer, Run
from anchor_bim.ifc.survey.scene import Scene, named_anchor

_THICKEST_PLY = 160.0
_LONGEST_UNNAMED = 3000.0
_FLUSH = 25.0
"""A plate with no more concrete over it than this is set in the surface. Deeper, it is buried."""
GROUT_GAP = 50.0


@dataclass
class Anchor:
    """A bolt whose z axis points out of the concrete."""

    bolt: Bolt
    reason: str
    base: Layer | None = None
    surface: float | None = None
    """The level at which it enters the concrete."""
    runs: list[Run] = field(default_factory=list)
    """The unbroken concrete from there down."""
    placeholder: bool = False
    """It marks a position and says nothing of the embedment."""
    problems: list[str] = field(default_factory=list)

    @property
    def level(self) -> float:
        """Where its position is given."""
        if self.surface is not None:
            return self.surface
        return self.base.low if self.base else self.bolt.high

    @property
    def embedded_length(self) -> float | None:
        return None if self.surface is None or self.placeholder else self.surface - self.bolt.low

    @property
    def welded(self) -> bool:
        """It ends at the plate, with no nut or head beyond."""
        base, bolt = self.base, self.bolt
        if base is None or self.placeholder or bolt.high > base.high + TOUCH:
            return False
        return bolt.high < base.high - TOUCH or base.solid == bolt.solid


@lru_cache(maxsize=4096)
def _other_word(text: str) -> str | None:
    found = words.NOT_ANCHOR.search(text)
    return found and found.group()


class Judge:
    """Gives an Anchor, or the reason why a bolt is none."""

    def __init__(self, scene: Scene) -> None:
        self._scene = scene

    def judge(self, bolt: Bolt) -> Anchor | str:
        label, forced = self._scene.label(bolt.solid), self._scene.role(bolt.solid) == "anchor"
        named = not bolt.bare_hole and (forced or named_anchor(label.all_text))
        if not named and not bolt.bare_hole:
            if label.entity.is_a() == "IfcPile":
                return "it is a pile"
            if word := _other_word(label.all_text):
                return f'its name or material says "{word}"'
            if bolt.length > _LONGEST_UNNAMED:
                return "it is over 3 m long and not called an anchor"
        plies = self._plies(bolt)
        run = max(merged((each.span for each in bolt.runs), CRACK), key=lambda s: overlap(s, bolt.span), default=None)
        inside = without(common([run], [bolt.span]), (ply.span for ply in plies)) if run else []
        free = max((high - low for low, high in inside), default=0.0)
        if plies and (bolt.bare_hole or _only_clamps(bolt, plies, free)):
            return self._placeholder(bolt, plies, named)
        if bolt.bare_hole or bolt.length < 2 * bolt.diameter:
            return "it is too short for its diameter"
        if run and free > TOUCH and (named or free >= max(25.0, bolt.diameter)):
            return self._embedded(bolt, plies, run, named)
        return self._without_host(bolt, named)

    def _plies(self, bolt: Bolt) -> list[Layer]:
        """The plates that the bolt passes through or ends at. A single anchor may have one as small as a washer."""
        touched = [layer for layer in bolt.layers if overlap(layer.span, bolt.span) >= -TOUCH and layer.kind != "grout"]
        plies = [layer for layer in touched if layer.outline is None and layer.high - layer.low <= _THICKEST_PLY]
        plies = [layer for layer in plies if layer.kind != "other" and not self._is_grout(layer)]
        outside = [
            layer
            for layer in touched
            if all(run.high - layer.high < _FLUSH or layer.low - run.low < _FLUSH for run in bolt.runs)
        ]
        if any(layer in outside for layer in plies):
            return plies
        return plies + [layer for layer in outside if layer.outline and self._is_small_plate(layer, bolt)]

    def _is_grout(self, layer: Layer) -> bool:
        """A pad too thin to be taken as concrete, under a plate, often has concrete as its material."""
        label = self._scene.label(layer.solid)
        pad = label.entity.is_a() in ("IfcSlab", "IfcFooting") and not self._scene.role(layer.solid)
        return pad and layer.kind == "unknown"

    def _is_small_plate(self, layer: Layer, bolt: Bolt) -> bool:
        assert layer.outline is not None
        label = self._scene.label(layer.solid)
        called_plate = self._scene.role(layer.solid) == "plate" or label.entity.is_a("IfcPlate")
        square = len(layer.outline.polygon.exterior.coords) == 5
        return layer.outline.reach > (1.5 if called_plate else 2.5 if square else 4) * bolt.diameter

    def _is_template(self, layer: Layer) -> bool:
        return not self._scene.role(layer.solid) and _says_template(self._scene.label(layer.solid).text)

    def _placeholder(self, bolt: Bolt, plies: list[Layer], named: bool) -> Anchor | str:
        """A hole, a hole plug or a plain bolt: an anchor if one plate is all that it passes, and concrete comes next."""
        steel = [ply for ply in plies if not self._is_template(ply)] or plies
        low, high = min(ply.low for ply in steel), max(ply.high for ply in steel)
        if not named and high - low > max(ply.high - ply.low for ply in steel) + TOUCH:
            return "it joins steel to steel"
        gaps = [(low - run.high, False) for run in bolt.runs if run.low < low - _FLUSH and run.high < high + TOUCH]
        gaps += [(run.low - high, True) for run in bolt.runs if run.high > high + _FLUSH and run.low > low - TOUCH]
        gap, flip = min(gaps, default=(STANDOFF + 1, bolt.frame[2, 2] < 0))
        bolt = bolt.flipped() if flip else bolt
        base = self._base(bolt, self._plies(bolt))
        assert base is not None
        between = [
            each
            for each in bolt.layers
            if each.outline is None and each.kind == "metal" and each.high < base.low + TOUCH
        ]
        if not named and any(not self._is_template(each) for each in between):
            return "it joins steel to steel"
        if gap <= (STANDOFF if named or self._is_column_base(bolt, base) else GROUT_GAP + TOUCH):
            surface = max(run.high for run in bolt.runs if run.low < base.low - _FLUSH and run.high < base.high + TOUCH)
            reason = "it is a bolt hole in a plate that stands on concrete"
            return Anchor(bolt, reason, base, surface, _chain(bolt, surface), placeholder=True)
        if named or self._is_column_base(bolt, base):
            return Anchor(bolt, "it is a bolt hole in a base plate", base, placeholder=True)
        return "it passes through steel only, with no concrete behind it"

    def _is_column_base(self, bolt: Bolt, base: Layer) -> bool:
        scene = self._scene
        if scene.role(base.solid) == "plate" or words.BASE_PLATE.search(scene.label(base.solid).text):
            return True
        if bolt.frame[2, 2] < 0.99 or scene.shapes[base.solid].sizes[0] > base.high - base.low + TOUCH:
            return False
        nearby = scene.around(bolt.frame, (-300, -300, base.low - TOUCH), (300, 300, base.high + TOUCH))
        columns = [
            near for near in nearby if scene.label(near.solid).entity.is_a("IfcColumn") and near.solid != base.solid
        ]
        return bool(columns) and all(abs(near.low[2] - base.high) < TOUCH for near in columns)

    def _embedded(self, bolt: Bolt, plies: list[Layer], run: Span, named: bool) -> Anchor | str:
        if _points_down(bolt, plies, run):
            bolt, run = bolt.flipped(), (-run[1], -run[0])
            plies = self._plies(bolt)
        upper = [ply for ply in plies if ply.low > (bolt.low + min(bolt.high, run[1])) / 2]
        base = self._base(bolt, upper, run[1])
        surface = _surface(bolt, run, base)
        anchor = Anchor(bolt, "it is a rod that enters concrete", base, surface, _chain(bolt, surface))
        if not named and (reason := self._not_an_anchor(anchor, upper, run)):
            return reason
        if bolt.low < run[0] - TOUCH:
            anchor.problems.append(
                "An anchor passes right through the concrete. Through-bolts are outside the anchor provisions: check it "
                "by hand, or correct its length in the model."
            )
        if base is None and run[1] - bolt.high > GROUT_GAP:
            anchor.problems.append(
                "An anchor is buried in the concrete and has no plate, so its embedment is uncertain. Model its plate, "
                "or leave it out with a rule."
            )
        return anchor

    def _not_an_anchor(self, anchor: Anchor, upper: list[Layer], run: Span) -> str | None:
        """Why an embedded rod that nothing calls an anchor is something else."""
        bolt, base = anchor.bolt, anchor.base
        fitted = (
            any(layer.outline for layer in bolt.layers) or "Fastener" in self._scene.label(bolt.solid).entity.is_a()
        )
        if bolt.hollow and base is None:
            return "it is a tube"
        if base and anchor.welded and base.low > run[1] - TOUCH and self._is_beam(base):
            return "it is a shear connector, welded to a beam"
        if upper:
            return None
        if run[1] - bolt.high > (GROUT_GAP if fitted else 5.0):
            return "it lies wholly in the concrete and holds no plate, like reinforcement"
        if not fitted and (bolt.high - run[1] > 600 or bolt.low < run[0] - TOUCH):
            return "it holds no plate and reaches far out of the concrete or right through it, like a bar or a post"
        return None

    def _is_beam(self, layer: Layer) -> bool:
        least, _, most = self._scene.shapes[layer.solid].sizes
        rolled = least > 3 * (layer.high - layer.low) and most > 1500
        return rolled and not self._scene.role(layer.solid)

    def stray(self, bolt: Bolt, reason: str = "it is like the anchors of its plate") -> Anchor:
        """A bolt in no concrete, as an anchor."""
        if _hangs_up(bolt, self._plies(bolt)):
            bolt = bolt.flipped()
        upper = [ply for ply in self._plies(bolt) if ply.high > bolt.low + min(bolt.length / 3, 4 * bolt.diameter)]
        return Anchor(bolt, reason, self._base(bolt, upper))

    def _without_host(self, bolt: Bolt, named: bool) -> Anchor | str:
        """A rod in no concrete is an anchor if it is called one, or hangs from a plate as only anchors do."""
        anchor = self.stray(bolt, "it is called an anchor" if named else "it is a rod with a long free end")
        bolt, base, plies = anchor.bolt, anchor.base, self._plies(anchor.bolt)
        if named:
            return anchor
        if bolt.hollow:
            return "it is a tube"
        shaped = bool(bolt.hook and bolt.hook.square) or any(layer.outline for layer in bolt.layers)
        if base is None:
            is_fastener = self._scene.label(bolt.solid).entity.is_a() == "IfcMechanicalFastener"
            alone = is_fastener and not plies and not any(layer.outline is None for layer in bolt.layers)
            return anchor if alone and bolt.length >= 8 * bolt.diameter else "it enters no concrete and holds no plate"
        if any(layer.kind == "timber" and layer.low < base.low for layer in bolt.layers):
            return "it ends in timber"
        lowest = min(ply.low for ply in plies if not _is_anchor_plate(self._scene, bolt, ply, base))
        if lowest - bolt.low < max(4 * bolt.diameter, 75.0):
            return "it joins steel to steel"
        if anchor.welded and (not shaped or self._is_beam(base)):
            return "it is welded to steel and enters no concrete"
        return anchor

    def _base(self, bolt: Bolt, plies: list[Layer], surface: float | None = None) -> Layer | None:
        """The plate that carries the load: not a template, outside the concrete, the thickest, the lowest."""

        def rank(ply: Layer) -> tuple[object, ...]:
            outside = surface is None or ply.low > surface - TOUCH
            is_steel = ply.kind in ("metal", "unknown")
            given = self._scene.role(ply.solid) == "plate"
            return (
                given,
                not self._is_template(ply),
                outside,
                is_steel,
                round(ply.high - ply.low, 1),
                -round(ply.low, 1),
                -ply.solid,
            )

        best = max(plies, key=rank, default=None)
        if best and surface is not None and self._is_template(best):
            return None
        return best


@lru_cache(maxsize=4096)
def _says_template(text: str) -> bool:
    return bool(words.TEMPLATE.search(text))


def _is_anchor_plate(scene: Scene, bolt: Bolt, ply: Layer, base: Layer) -> bool:
    """A flat plate well below the base plate, with nothing between, ties the lower ends of a group together."""
    flat = scene.shapes[ply.solid].sizes[0] < ply.high - ply.low + TOUCH and scene.shapes[ply.solid].sizes[2] < 1500
    return flat and ply.solid != base.solid and bolt.frame[2, 2] > 0.99 and base.low - ply.high > 8 * bolt.diameter


def _only_clamps(bolt: Bolt, plies: list[Layer], free: float) -> bool:
    """Whether the bolt ends at the plies, or at a nut or head on each side of them."""
    low, high = min(ply.low for ply in plies), max(ply.high for ply in plies)
    below, above = low - bolt.low, bolt.high - high
    if free > 2.5 * bolt.diameter or max(below, above) > 3 * bolt.diameter + 10 or high - low > 2 * _THICKEST_PLY:
        return False
    collars = [layer for layer in bolt.layers if layer.outline]
    closed_below = below < TOUCH or any(abs(collar.high - low) < TOUCH + 3 for collar in collars)
    closed_above = above < TOUCH or any(abs(collar.low - high) < TOUCH + 3 for collar in collars)
    several = len(merged((ply.low + 0.5, ply.high - 0.5) for ply in plies)) > 1
    return several or (closed_below and closed_above) or free <= TOUCH


def _points_down(bolt: Bolt, plies: list[Layer], run: Span) -> bool:
    """Whether the lower end is the outer one. The first sign that tells the two ends apart decides."""
    middle = (bolt.low + bolt.high) / 2
    collars = [layer for layer in bolt.layers if layer.outline and overlap(layer.span, run) > 0]

    def signs(up: int) -> tuple[float, ...]:
        face, end = (run[1], bolt.high) if up > 0 else (-run[0], -bolt.low)
        tops = [ply.high if up > 0 else -ply.low for ply in plies]
        has_plate = any(top > face - _FLUSH and top > up * middle for top in tops)
        hook_away = bool(bolt.hook and bolt.hook.end == -up)
        buried_plate = any(top > up * middle for top in tops)
        head_away = any(up * (collar.low - middle) < 0 for collar in collars)
        return (
            has_plate,
            end > face - TOUCH and not (bolt.hook and not hook_away),
            hook_away,
            buried_plate,
            head_away,
            end - face,
        )

    return signs(-1) > signs(1)


def _hangs_up(bolt: Bolt, plies: list[Layer]) -> bool:
    """Without concrete: whether the upper end is the one meant to be embedded."""
    if bolt.hook:
        return bolt.hook.end > 0
    if plies:
        below, above = min(ply.low for ply in plies) - bolt.low, bolt.high - max(ply.high for ply in plies)
        if max(below, above) > 4 * bolt.diameter:
            return above > below
    return bool(bolt.frame[2, 2] < 0)


def _surface(bolt: Bolt, run: Span, base: Layer | None) -> float:
    """Concrete that was poured over the plate does not hold the anchor."""
    if base is None or run[1] <= base.high + _FLUSH:
        return run[1] if base is None else min(run[1], base.high)
    tops = [each.high for each in bolt.runs if base.low - GROUT_GAP <= each.high <= base.low]
    return max(tops, default=base.low)


def _chain(bolt: Bolt, surface: float) -> list[Run]:
    below = [run for run in bolt.runs if run.low < surface - CRACK]
    whole = next((span for span in merged((run.span for run in below), CRACK) if span[1] > surface - CRACK), None)
    return [run for run in below if whole and overlap(run.span, whole) > 0]
