"""The plates along a bolt, and which of them carries the load."""

from functools import lru_cache

from anchor_bim.geometry.solids.sections import Bounds
from anchor_bim.geometry.solids.spans import merged, overlap
from anchor_bim.survey.detect.bolts import Bolt, Layer
from anchor_bim.survey.detect.thresholds import (
    LEAST_MEMBER,
    LONGEST_PLATE,
    NEARLY_PARALLEL,
    PARALLEL,
    POST_HEIGHT,
    THICKEST_PLY,
    THIN_COVER,
    TOUCH,
)
from anchor_bim.survey.naming import vocabulary
from anchor_bim.survey.scene.index import Nearby, Scene
from anchor_bim.survey.scene.materials import Substances, material_kind

_CHAIR = 110.0
"""A plate this far above another on the same rod is the top of an anchor chair."""
_SHIM_REACH = 6.0
"""A ply that reaches no more diameters from the axis than this serves one bolt, as a washer or a shim does."""
_POST_CLASSES = ("IfcMember", "IfcBeam", "IfcBuildingElementProxy")
_CAST_CLASSES = ("IfcSlab", "IfcFooting")


@lru_cache(maxsize=4096)
def _says_template(text: str) -> bool:
    return bool(vocabulary.TEMPLATE.search(text))


class Plies:
    """Questions about the layers of a bolt."""

    def __init__(self, scene: Scene) -> None:
        self._scene = scene

    def of(self, bolt: Bolt) -> list[Layer]:
        """The plates that the bolt passes through or ends at. A single anchor may have one as small as a washer."""
        touched = [
            layer
            for layer in bolt.layers
            if overlap(layer.span, bolt.span) >= -TOUCH and layer.kind not in ("grout", "other")
        ]
        plies = [
            layer
            for layer in touched
            if layer.outline is None and layer.high - layer.low <= THICKEST_PLY and not self._is_cast(layer, bolt)
        ]
        if any(not _is_buried(ply, bolt) for ply in plies):
            return plies
        return plies + [layer for layer in touched if self._is_small_plate(layer, bolt) and not _is_buried(layer, bolt)]

    def _is_cast(self, layer: Layer, bolt: Bolt) -> bool:
        """Whether a layer is a pad or an upstand of concrete, too thin to be a host.

        What a nut holds down is a plate all the same.
        """
        if layer.kind != "unknown" or self._scene.role(layer.solid):
            return False
        nutted = any(each.outline and abs(each.low - layer.high) < TOUCH for each in bolt.layers)
        if nutted and not _is_buried(layer, bolt):
            return False
        label = self._scene.label(layer.solid)
        if set(map(material_kind, label.material_names)) != {"concrete"}:
            return False
        same_unit = label.parent and any(self._scene.label(run.solid).parent is label.parent for run in bolt.runs)
        return bool(same_unit) or label.ifc_class in _CAST_CLASSES

    def _is_small_plate(self, layer: Layer, bolt: Bolt) -> bool:
        if layer.outline is None:
            return False
        if self._scene.role(layer.solid) == "plate" or self._scene.label(layer.solid).entity.is_a("IfcPlate"):
            return layer.outline.reach > 1.5 * bolt.diameter
        return layer.outline.reach > 2.5 * bolt.diameter and len(layer.outline.polygon.exterior.coords) == 5

    def is_template(self, layer: Layer) -> bool:
        """Whether a layer is called a setting template, a levelling plate or a shim."""
        return not self._scene.role(layer.solid) and _says_template(self._scene.label(layer.solid).text)

    def is_flat(self, layer: Layer) -> bool:
        return self._scene.shapes[layer.solid].sizes[0] < layer.high - layer.low + TOUCH

    def is_beam(self, layer: Layer) -> bool:
        least, _, most = self._scene.shapes[layer.solid].sizes
        return least > 3 * (layer.high - layer.low) and most > LONGEST_PLATE and not self._scene.role(layer.solid)

    def is_anchor_plate(self, bolt: Bolt, ply: Layer, base: Layer) -> bool:
        """Whether a ply is a flat plate well below the base plate, which ties the ends of a group together."""
        small = self.is_flat(ply) and self._scene.shapes[ply.solid].sizes[2] < LONGEST_PLATE
        return small and bool(bolt.frame[2, 2] > PARALLEL) and base.low - ply.high > 8 * bolt.diameter

    def cannot_anchor(self, layer: Layer) -> bool:
        """Whether a layer is no head: a template, or a sheet or a member that a rod merely ends at."""
        large = self._scene.shapes[layer.solid].sizes[2] > LONGEST_PLATE and not self._scene.role(layer.solid)
        return layer.outline is None and (large or self.is_template(layer))

    def _is_washer_on(self, ply: Layer, other: Layer) -> bool:
        """Whether a ply lies on a larger plate that is too thick to be a levelling plate."""
        shapes = self._scene.shapes
        thick = other.high - other.low >= 0.6 * (ply.high - ply.low) and not self.is_template(other)
        return (
            thick
            and abs(ply.low - other.high) < TOUCH
            and shapes[other.solid].sizes[1] > 1.5 * shapes[ply.solid].sizes[1]
        )

    def _is_bed_of(self, ply: Layer, other: Layer) -> bool:
        """Whether a ply is a grout pad without a name: nothing says that it is steel, and a plate lies on it."""
        if ply.kind != "unknown" or self._scene.label(ply.solid).entity.is_a("IfcPlate"):
            return False
        return abs(other.low - ply.high) < TOUCH and not self._is_washer_on(other, ply) and not self.is_template(other)

    def _plan(self, bolt: Bolt, ply: Layer) -> Bounds:
        corners = self._scene.shapes[ply.solid].corners(self._scene.seen_from(bolt.frame, ply.solid))
        (x0, y0, _), (x1, y1, _) = corners.min(axis=0).tolist(), corners.max(axis=0).tolist()
        return x0, y0, x1, y1

    def _carries(self, bolt: Bolt, ply: Layer, plies: list[Layer]) -> bool:
        """Whether a member or a leg of its own rises from a ply. None does from a packer or the top of a chair."""
        x0, y0, x1, y1 = plan = self._plan(bolt, ply)
        if max(map(abs, plan)) <= _SHIM_REACH * bolt.diameter:
            return False
        tops = {other.solid: other.high for other in reversed(plies) if other.high >= ply.high}
        above = {other.solid: self._plan(bolt, other) for other in plies if other.low > ply.high - TOUCH}
        for near in self._scene.around(bolt.frame, (x0, y0, ply.high), (x1, y1, ply.high + TOUCH)):
            x, y = (near.low[0] + near.high[0]) / 2, (near.low[1] + near.high[1]) / 2
            rises = near.high[2] > tops.get(near.solid, ply.high) + LEAST_MEMBER and near.solid not in bolt.parts
            through = any(a < x < c and b < y < d for solid, (a, b, c, d) in above.items() if solid != near.solid)
            if rises and (near.solid == ply.solid or (near.low[2] > ply.high - TOUCH and not through)):
                return True
        return False

    def base(self, bolt: Bolt, plies: list[Layer], surface: float | None = None) -> Layer | None:
        """The plate that takes the load: no template, outside the concrete, steel, under the member, the thickest."""
        outside = [p.low for p in plies if (surface is None or p.low > surface - TOUCH) and not self.is_template(p)]
        lowest = min(outside, default=0.0)

        def rank(ply: Layer) -> tuple[float, ...]:
            return (
                self._scene.role(ply.solid) == "plate",
                not self.is_template(ply),
                surface is None or ply.low > surface - TOUCH,
                ply.low - lowest < _CHAIR,
                not any(self._is_washer_on(ply, other) for other in plies),
                not any(self._is_bed_of(ply, other) for other in plies),
                ply.kind != "timber",
                self._scene.label(ply.solid).ifc_class not in _CAST_CLASSES,
                len(plies) > 1 and self._carries(bolt, ply, plies),
                round(ply.high - ply.low, 1),
                -round(ply.low, 1),
                -ply.solid,
            )

        best = max(plies, key=rank, default=None)
        return None if best and surface is not None and self.is_template(best) else best


def is_post(scene: Scene, substances: Substances, near: Nearby) -> bool:
    """Whether a solid is a column, or another member that runs along the z axis of its view, and not of concrete."""
    entity, substance = scene.label(near.solid).entity, substances.of(near.solid)
    if substance.kind == "concrete" and substance.standing == "stated":
        return False
    is_upright = near.high[2] - near.low[2] > max(POST_HEIGHT, NEARLY_PARALLEL * scene.shapes[near.solid].sizes[2])
    return entity.is_a("IfcColumn") or (is_upright and entity.is_a().startswith(_POST_CLASSES))


def are_several(plies: list[Layer]) -> bool:
    """Whether plies lie one behind another. Coincident duplicates are one ply."""
    return len(merged((ply.low + 0.5, ply.high - 0.5) for ply in plies)) > 1


def _is_buried(layer: Layer, bolt: Bolt) -> bool:
    return any(run.high - layer.high >= THIN_COVER and layer.low - run.low >= THIN_COVER for run in bolt.runs)
