"""A generated plant: many column bases of a few kinds among many elements that have nothing to do with them."""

from math import ceil, sqrt
from pathlib import Path

from ifc_samples import parts, solids
from ifc_samples.builder import Model, at

BAY = 6000.0
_STOREY = 500.0


def write_plant(path: Path, connections: int = 2000, kinds: int = 200, others: int = 50_000) -> Path:
    """The plates are marked BP1, BP2 and so on. Materials name the grades, so only loads are missing."""
    model = Model("Plant")
    per_row = ceil(sqrt(connections))
    bays = [(BAY * (number % per_row), BAY * (number // per_row)) for number in range(connections)]
    shapes = {}
    for number, (x, y) in enumerate(bays):
        kind, where = number % kinds, at(x, y)
        diameter, h_ef, spacing = (20, 24, 30)[kind % 3], 250 + 25 * (kind % 8), 240 + 10 * (kind // 8 % 25)
        if kind not in shapes:
            shapes[kind] = parts.headed_anchor(model, diameter, h_ef, 55)
        parts.footing(model, 1200 + 100 * (kind % 7), 1200 + 100 * (kind // 200), 700, where)
        parts.plate(model, f"BP{number + 1}", spacing + 120, spacing + 120, 30, 55, where)
        parts.column(model, 55, where)
        parts.anchors(model, shapes[kind], solids.rectangle(spacing, spacing), where)
    _add_others(model, bays, others)
    return model.write(path)


def _add_others(model: Model, bays: list[tuple[float, float]], count: int) -> None:
    """Beams, plates, pipes and steel bolts above the bays. Beams and plates each have a body of their own."""
    section = solids.profile(model, "IfcIShapeProfileDef", 150, 300, 7, 11)
    ends = [solids.nut(model, 30, -13, 0), solids.nut(model, 30, 24, 40)]
    bolt = solids.mapping(model, [solids.cylinder(model, 20, 0, 50), *ends])
    pipe = solids.mapping(model, [solids.pipe(model, 90, 5, 0, 5000)])
    for number in range(count):
        level, bay = divmod(number, len(bays))
        x, y, z = *bays[bay], 3200 + _STOREY * level
        if level % 5 < 2:
            body = solids.extrusion(model, section, 0, 5000 + 10 * (number % 90))
            model.element("IfcBeam", "Beam", [body], at(x, y, z, turn=90 * (level % 2), tilt=90), parts.STEEL)
        elif level % 5 == 2:
            body = solids.box(model, 200 + number % 50, 300, 0, 24)
            model.element("IfcPlate", "Gusset", [body], at(x, y, z), parts.STEEL)
        elif level % 5 == 3:
            where = at(x, y, z - _STOREY)
            model.element("IfcMechanicalFastener", "Bolt M20", [solids.mapped(model, bolt)], where, "Steel 8.8")
        else:
            model.element("IfcPipeSegment", "Pipe", [solids.mapped(model, pipe)], at(x, y, z, tilt=90), parts.STEEL)
