"""Write the sample models: `python -m ifc_samples.build [FOLDER]`."""

import sys
from pathlib import Path

from ifc_samples import parts, solids
from ifc_samples.builder import Entity, Model, at

INCH = 25.4
FOOT = 304.8


def simple() -> Model:
    """Three column bases that state all that a check needs."""
    model = Model("Simple")
    cases = (
        {"N": 40, "Vx": 10},
        {"N": -150, "Vx": 15, "Vy": 8, "Mx": 12},
        {"N": 25, "Vy": 12, "My": 6, "Mz": 0.5},
    )
    for index, case in enumerate(cases):
        where = at(5000 * index)
        parts.footing(model, 1800, 1800, 700, where)
        parts.loads(model, parts.headed_base(model, f"BP{index + 1}", where, diameter=24, h_ef=350), **case)
    return model


def tekla_style() -> Model:
    """Faceted J-bolts, nuts and a template as separate parts, a gap for grout, and nothing called a fastener."""
    model = Model("Tekla style", "IFC2X3")
    steel, concrete = "STEEL/S235JR", "CONCRETE/C30/37"
    rod = solids.mapping(model, [solids.brep(model, solids.hooked_bar(24, -400, 130, 102, 180))])
    nut = solids.mapping(model, [solids.nut(model, 36, 0, 19)])
    for index, (width, depth) in enumerate([(1600, 1400), (1600, 1400), (700, 600)]):
        where, mark = at(6000 * index, 0, -300), index + 1
        model.element("IfcBeam", "FOOTING", [solids.box(model, width, depth, -800, 0)], where, concrete, Tag=f"F{mark}")
        cage = [model.element("IfcBeam", "TEMPLATE", [solids.box(model, 400, 320, -8, 0)], where, steel, Tag="T1")]
        for x, y in solids.rectangle(320, 240):
            spot = where @ at(x, y, turn=-90 if y > 0 else 90)
            shape = [solids.mapped(model, rod)]
            cage.append(model.element("IfcDiscreteAccessory", "ANCHOR", shape, spot, steel, ObjectType="D24", Tag="A1"))
            for level in (-27, 0, 55):
                shape = [solids.mapped(model, nut)]
                cage.append(model.element("IfcDiscreteAccessory", "NUT", shape, spot @ at(z=level), steel, Tag="N1"))
        model.assembly("ANCHOR CAGE", cage, "AC1")
        shape = [solids.box(model, 440, 360, 30, 55)]
        plate = model.element(
            "IfcDiscreteAccessory", "PLATE", shape, where, steel, ObjectType="PL25*360", Tag=f"BP{mark}"
        )
        model.assembly("COLUMN", [plate, parts.column(model, 55, where, size=200)], f"C{mark}")
    return model


def _revit_family(model: Model, spacing: tuple[float, float], embedment: int) -> tuple[Entity, Entity]:
    """A plate with four rods and nuts as one mapped shape, and its list of materials. Sizes are in inches."""
    top = 0.75 * INCH
    items = [solids.box(model, (spacing[0] + 3) * INCH, (spacing[1] + 3) * INCH, 0, top)]
    for x, y in solids.rectangle(spacing[0] * INCH, spacing[1] * INCH):
        items.append(solids.cylinder(model, 0.75 * INCH, -embedment * INCH, top + 1.25 * INCH, x, y))
        items.append(solids.nut(model, 1.125 * INCH, top, top + 0.64 * INCH, x, y))
    names = ("Steel ASTM A36", f'3/4" DIAMETER x {embedment}" EMBEDMENT EPOXY ANCHORS, F1554 Gr 36')
    return solids.mapping(model, items), model.new("IfcMaterialList", [model.material(name) for name in names])


def revit_style() -> Model:
    """In feet. Each connection is one proxy: two stand on a slab and two hang on a wall."""
    model = Model("Revit style", "IFC2X3", FOOT)
    concrete = "Concrete, Cast-in-Place, 4000 psi"
    slab = [solids.box(model, 24 * FOOT, 16 * FOOT, -12 * INCH, 0, 12 * FOOT, 8 * FOOT)]
    model.element("IfcSlab", 'Floor:12" Concrete', slab, None, concrete)
    wall = [solids.box(model, 24 * FOOT, 10 * INCH, 0, 10 * FOOT, 12 * FOOT, 16 * FOOT - 5 * INCH)]
    model.element("IfcWall", 'Basic Wall:10" Concrete', wall, None, concrete)
    base, bracket, face = _revit_family(model, (9, 9), 8), _revit_family(model, (8, 6), 6), 16 * FOOT - 10 * INCH
    placed = (
        ("Base Plate:12x12", base, at(6 * FOOT, 6 * FOOT)),
        ("Base Plate:12x12", base, at(18 * FOOT, 9.5 * INCH)),
        ("Wall Plate:11x9", bracket, at(6 * FOOT, face, 6 * FOOT, tilt=90)),
        ("Wall Plate:11x9", bracket, at(18 * FOOT, face, 9.25 * FOOT, tilt=90)),
    )
    for index, (name, (shape, materials), where) in enumerate(placed):
        proxy = model.element("IfcBuildingElementProxy", name, [solids.mapped(model, shape)], where, materials)
        model.properties(proxy, "Identity Data", {"Mark": f"BP{index + 1}"})
    return model


def irregular() -> Model:
    """Headed anchors on a round pier, beside a skew edge, beside an opening and at a re-entrant corner."""
    model = Model("Irregular")
    model.element("IfcColumn", "Pier", [solids.cylinder(model, 800, -1500, 0)], at(-3000, 2000), parts.CONCRETE)
    parts.headed_base(model, "BP1", at(-3000, 2000), gap=30)
    outline = [(0, 0), (6000, 0), (9000, 4000), (4000, 4000), (4000, 7000), (0, 7000)]
    slab = model.element("IfcSlab", "Slab", [solids.prism(model, outline, -400, 0)], None, parts.CONCRETE)
    model.opening(slab, [solids.box(model, 1000, 800, -500, 100, 2000, 2000)])
    for mark, x, y in (("BP2", 7050, 2000), ("BP3", 2800, 2000), ("BP4", 3750, 3750)):
        parts.headed_base(model, mark, at(x, y), h_ef=200)
    return model


def metric_bonded() -> Model:
    """In metres. Straight M16 rods that only their name shows to be bonded: in the open, at an edge and at a corner."""
    model = Model("Metric bonded", "IFC4X3_ADD2", 1000.0)
    model.element("IfcSlab", "Slab", [solids.box(model, 8000, 5000, -300, 0, 4000, 2500)], None, "Concrete C25/30")
    rod = solids.mapping(model, [solids.cylinder(model, 16, -160, 50), solids.nut(model, 24, 20, 33)])
    for index, (x, y) in enumerate([(2000, 2500), (5000, 250), (7780, 4780)]):
        parts.plate(model, f"BP{index + 1}", 280, 280, 0, 20, at(x, y))
        parts.column(model, 20, at(x, y), size=120)
        parts.anchors(model, rod, solids.rectangle(200, 200), at(x, y), "Bonded anchor M16", "Steel 8.8")
    return model


def build(folder: Path) -> list[Path]:
    samples = (simple, tekla_style, revit_style, irregular, metric_bonded)
    return [sample().write(folder / f"{sample.__name__}.ifc") for sample in samples]


if __name__ == "__main__":
    for path in build(Path(sys.argv[1]) if len(sys.argv) > 1 else Path(__file__).parent):
        print(path)
