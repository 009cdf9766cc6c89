"""What the model says of a host that speaks against normalweight concrete or a solid slab."""

import re
from collections.abc import Iterator
from functools import lru_cache

from anchor_bim.checks.data.connection import Doubt
from anchor_bim.checks.data.notes import Note
from anchor_bim.ifc.descriptions import Label, Material, searchable
from anchor_bim.ifc.measures import property_value
from anchor_bim.survey.scene.materials import material_kind

_DECK = re.compile(
    r"(?:metal|steel|composite|floor|form|roof|\bw[23]?|\bb|\bn)[ -]?deck|(?:on|over|w/|with) (?:\S+ ){0,3}deck"
    r"|\bsomd\b|comflor|holorib|cofra(?:plus|stra)|multideck|ribdeck|bondek|kingflor|vulcraft|verco|formlok"
    r"|\b[23] ?vli\b|staalplaat.?beton|verbunddecke|trapezblech|bac.acier|collaborant|colaborante|lamiera.grecata"
    r"|профнастил|压型钢板"
)
_LIGHT = re.compile(
    r"\b(?:s|a)?lw\b|\blt\.? ?wt|\blwa|light.?(?:conc|aggreg)|expanded.(?:clay|shale|slate)|lytag|\bleca\b|liapor"
    r"|keramzi|керамзит|alleggerit|轻骨料|軽量"
)
"""Words that suggest lightweight concrete, without saying so as those of `vocabulary.LIGHTWEIGHT` do."""
_DENSITY = re.compile(r"(?:mass ?)?density|unit ?weight|(?:roh)?dichte")
_LEAST_NORMALWEIGHT = 2160.0
"""In kg/m3: the 135 lb/ft3 of ACI 318 19.2.4. EN 206 draws the line lower, at 2000."""
_LEAST_STRUCTURAL = 1200.0
_DENSITY_UNITS = (1.0, 1e3, 1e9, 1e12, 1000 / 9.81, 35.315, 16.018, 27_680.0)
"""In kg/m3: kg/m3, t/m3, kg/mm3, t/mm3, kN/m3, kg/ft3, lb/ft3 and lb/in3. Exporters seldom say which they mean."""
_HEAVIEST = 2700.0
_search = lru_cache(maxsize=1024)(re.search)


def deck_note(part: Label) -> Note | None:
    """The question about a slab that is named as on metal deck. No bound settles it, as its topping is not known."""
    named, key = _search(_DECK, part.all_text), ("deck.face",)
    if not named:
        return None
    remedy = (
        'Set `deck.face` to "top" or "soffit", with `concrete.thickness` as that over the deck, or to "none" if the '
        "slab is solid at the anchors."
    )
    text = f'{part} is called "{named.group()}", so it may be a slab on metal deck.'
    return Note("survey.on_deck", "blocks", text, remedy, asks=key, rests_on=key)


def lightweight_doubt(part: Label) -> Doubt | None:
    """The doubt about a part whose name or density suggests lightweight concrete."""
    named, densities = _search(_LIGHT, concrete_text(part)), list(_densities(part))
    deck = _search(_DECK, part.all_text)
    if named:
        evidence = f'{part} is called "{named.group()}".'
    elif densities and min(densities) < _LEAST_NORMALWEIGHT:
        evidence = f"{part} has a density of {min(densities):.0f} kg/m3."
    elif deck and not densities and not re.search(r"\bnwc?\b|normal.?weight", part.all_text):
        evidence = f'{part} is called "{deck.group()}", and the concrete on a deck is often lightweight.'
    else:
        return None
    usual, other = "the concrete is normalweight", "it is all-lightweight"
    return Doubt("concrete.lightweight", "all", usual, other, evidence, ("concrete.lightweight_factor",))


def _concrete_materials(part: Label) -> list[Material]:
    """A part's materials, less the other layers of a floor or a wall."""
    concrete = [each for each in part.materials if material_kind(each.name) == "concrete"]
    return concrete or list(part.materials)


def concrete_text(part: Label) -> str:
    """The names of a part and of its concrete."""
    return searchable(part.text, *(each.name for each in _concrete_materials(part)))


def _densities(part: Label) -> Iterator[float]:
    """Each density of the part or its materials in kg/m3, read in the one unit in which it could be a concrete's."""
    values = [property_value(part.labels.model, prop) for _, prop in part.properties(_DENSITY)]
    for material in _concrete_materials(part):
        stated = material.values
        values += [value for name, value in stated.items() if _DENSITY.fullmatch(searchable(name))]
    for value in values:
        number = re.match(r"\d+(?:\.\d*)?(?:e-?\d+)?", str(value).replace(",", ""), re.IGNORECASE)
        readings = (float(number.group()) * size for size in _DENSITY_UNITS) if number else ()
        yield from [density for density in readings if _LEAST_STRUCTURAL <= density <= _HEAVIEST][:1]
