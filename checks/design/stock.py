"""What an office builds bases from: the keys of `[design]`, with American and European defaults."""

from dataclasses import dataclass, field, replace
from typing import Any

from anchor_bim.checks.data.keys import EN, key
from anchor_bim.checks.data.product import Product
from anchor_bim.checks.data.units import INCH, LENGTH, NUMBER, PSI, STRESS, Units


@dataclass(frozen=True)
class Stock:
    """The sizes, grades and details that a design may use. A key whose default is `()` takes a list."""

    plate_thicknesses: tuple[float, ...] = key(LENGTH, "a list of plate thicknesses", (), label="stock plates")
    plate_step: float = key(LENGTH, "the step in a plate's width and length", 0.0, label="step of plate sizes")
    plate_steel: str = key("text", "steel grade of plates and lugs", "", label="stock plate steel")
    rod_diameters: tuple[float, ...] = key(LENGTH, "a list of rod diameters", (), label="stock rods")
    rod_steels: tuple[str, ...] = key(
        "names",
        "a list of rod grades; a later one is used only where no earlier one works",
        (),
        label="stock rod grades",
    )
    depths: tuple[float, ...] = key(LENGTH, "a list of embedments h_ef", (), label="stock embedments")
    product: Product | None = field(
        default=None,
        hash=False,
        metadata=key("product", "a post-installed product, in place of headed rods", label="stock product").metadata,
    )
    rod_counts: tuple[float, ...] = key(
        NUMBER, "a list of the numbers of rods in a base", (), label="numbers of rods", least=4
    )
    layouts: tuple[str, ...] = key(
        "names", "`outside` the section, `inside` its flanges, or both", (), label="layouts of rods"
    )
    weld_legs: tuple[float, ...] = key(LENGTH, "a list of legs of fillet welds", (), label="stock welds")
    weld_strength: float = key(
        STRESS, "strength of the electrode, or under EN of the weaker part", 0.0, label="stock weld strength", most=1000
    )
    grout: float = key(LENGTH, "thickness of the grout", 0.0, label="stock grout", sign="not_negative")
    cover: float = key(LENGTH, "least cover under the end of a rod", 0.0, label="cover under the rods")
    bar_diameters: tuple[float, ...] = key(
        LENGTH, "a list of diameters of anchor reinforcement", (), label="stock bars"
    )
    bar_yield: float = key(STRESS, "yield strength of those bars", 0.0, label="stock bar strength", most=1000)
    friction: bool = key("flag", "friction may carry shear", True, label="friction allowed")
    lugs: bool = key("flag", "shear lugs may be used", True, label="shear lugs allowed")
    reinforcement: bool = key("flag", "anchor reinforcement may be used", True, label="anchor reinforcement allowed")
    type_price: float = key(
        NUMBER, "what one more type of base costs, in kg of steel", 100.0, label="price of a type", sign="not_negative"
    )
    metric: bool = True
    """Whether holes and washers are the European ones."""


def _inches(*sizes: float) -> tuple[float, ...]:
    return tuple(size * INCH for size in sizes)


EUROPEAN = Stock(
    plate_thicknesses=(15.0, 20.0, 25.0, 30.0, 35.0, 40.0, 45.0, 50.0, 60.0, 70.0, 80.0),
    plate_step=20.0,
    plate_steel="S275",
    rod_diameters=(16.0, 20.0, 24.0, 30.0, 36.0),
    rod_steels=("8.8",),
    depths=(100.0, 125.0, 150.0, 200.0, 250.0, 300.0, 375.0, 450.0, 600.0, 750.0, 900.0),
    rod_counts=(4, 6, 8, 12),
    layouts=("outside", "inside"),
    weld_legs=(6.0, 8.0, 10.0, 12.0),
    weld_strength=360.0,
    grout=30.0,
    cover=40.0,
    bar_diameters=(10.0, 12.0, 16.0),
    bar_yield=500.0,
)
AMERICAN = Stock(
    plate_thicknesses=_inches(0.5, 0.625, 0.75, 0.875, 1, 1.125, 1.25, 1.5, 1.75, 2, 2.25, 2.5, 2.75, 3, 3.5, 4),
    plate_step=INCH,
    plate_steel="A572-50",
    rod_diameters=_inches(0.75, 0.875, 1, 1.25, 1.5, 1.75, 2),
    rod_steels=("F1554-36", "F1554-55", "F1554-105"),
    depths=_inches(4, 6, 9, 12, 15, 18, 24, 30, 36),
    rod_counts=(4, 6, 8, 12),
    layouts=("outside", "inside"),
    weld_legs=_inches(3 / 16, 1 / 4, 5 / 16, 3 / 8, 1 / 2),
    weld_strength=70_000 * PSI,
    grout=1.5 * INCH,
    cover=3 * INCH,
    bar_diameters=_inches(0.5, 0.625, 0.75, 0.875, 1),
    bar_yield=60_000 * PSI,
    metric=False,
)


def stock_for(method: str, units: Units, **given: Any) -> Stock:
    """The default stock, with the office's own keys in place. Sizes follow the units, and welds follow the method."""
    usual = EUROPEAN if units == "si" or method in EN else AMERICAN
    usual = replace(usual, weld_strength=(EUROPEAN if method in EN else AMERICAN).weld_strength)
    lists: dict[str, Any] = {name: tuple(sorted(set(value))) for name, value in given.items() if name in _SIZES}
    return replace(usual, **given | lists)


_SIZES = ("plate_thicknesses", "rod_diameters", "depths", "rod_counts", "weld_legs", "bar_diameters")
