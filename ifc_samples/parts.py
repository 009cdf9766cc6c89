"""Footings, plates, columns and anchors. Each is drawn with the concrete surface at z = 0 and placed by `where`."""

from collections.abc import Sequence

from ifc_samples import solids
from ifc_samples.builder import Entity, Matrix, Model, at
from ifc_samples.solids import Points

CONCRETE = "Concrete C30/37"
STEEL = "Steel S355"
ANCHOR_STEEL = "ASTM F1554 Gr 36"
ORIGIN = at()


def footing(model: Model, width: float, depth: float, thickness: float, where: Matrix = ORIGIN) -> Entity:
    return model.element("IfcFooting", "Footing", [solids.box(model, width, depth, -thickness, 0)], where, CONCRETE)


def plate(
    model: Model, mark: str, width: float, depth: float, low: float, high: float, where: Matrix = ORIGIN
) -> Entity:
    return model.element("IfcPlate", "Base plate", [solids.box(model, width, depth, low, high)], where, STEEL, Tag=mark)


def column(model: Model, low: float, where: Matrix = ORIGIN, size: float = 160, mark: str | None = None) -> Entity:
    section = solids.profile(model, "IfcIShapeProfileDef", size, size, 8, 13)
    return model.element("IfcColumn", "Column", [solids.extrusion(model, section, low, 3000)], where, STEEL, Tag=mark)


def headed_anchor(model: Model, diameter: float, h_ef: float, plate_top: float) -> Entity:
    """A rod with a hexagonal head below and a nut on the plate, to be repeated by `anchors`."""
    flats, height = 1.5 * diameter, 0.8 * diameter
    rod = solids.cylinder(model, diameter, -h_ef, plate_top + 2 * diameter)
    head, nut = (solids.nut(model, flats, low, low + height) for low in (-h_ef - height, plate_top))
    return solids.mapping(model, [rod, head, nut])


def anchors(
    model: Model,
    shape: Entity,
    positions: Points,
    where: Matrix = ORIGIN,
    name: str = "Anchor rod",
    steel: str = ANCHOR_STEEL,
) -> list[Entity]:
    return [
        model.element("IfcMechanicalFastener", name, [solids.mapped(model, shape)], where @ at(x, y), steel)
        for x, y in positions
    ]


def headed_base(
    model: Model,
    mark: str,
    where: Matrix = ORIGIN,
    spacing: Sequence[float] = (250, 250),
    diameter: float = 20,
    h_ef: float = 300,
    gap: float = 0,
) -> Entity:
    """A column on a plate of 25 mm with four headed anchors, 50 mm in from its edges. Gives the plate."""
    base = plate(model, mark, spacing[0] + 100, spacing[1] + 100, gap, gap + 25, where)
    column(model, gap + 25, where)
    anchors(model, headed_anchor(model, diameter, h_ef, gap + 25), solids.rectangle(*spacing), where)
    return base


def loads(model: Model, element: Entity, name: str = "AnchorBIM_Loads", **values: float) -> None:
    """Give an element a set of loads, with forces in kN and moments in kN m. What is not given is zero."""
    typed = {
        key: ("IfcTorqueMeasure" if key.startswith("M") else "IfcForceMeasure", 1000.0 * values.get(key, 0))
        for key in ("N", "Vx", "Vy", "Mx", "My", "Mz")
    }
    model.properties(element, name, typed)
