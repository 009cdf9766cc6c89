"""What a model calls a steel column and its section."""

import re
from collections.abc import Iterable, Iterator

from anchor_bim.ifc.descriptions import Label
from anchor_bim.ifc.shapes.placements import MALFORMED, Entity, optional

POST = re.compile(
    r"column|\bposts?\b|stanchion|kolom|st(?:ü|ue)tze|pfosten|poteau|\bpilar|colonna|pelare|søyle|s[łl](?:o)?up|колонн|柱"
)
_SIZES = r"\d[\d.,/-]*(?: ?[x×*] ?\.?\d[\d.,/-]*)"
_PROFILE = re.compile(
    r"(?<![a-z\d])(?:"
    r"(?:HE[ -]?[ABM]?|HD|IP[EN]|[IU]NP|UP[EN]|UK?[BC]|PFC|(?:[CH]F)?[CRS]HS|HSS|[QR]RO|MSH|VKR|KKR|PIPE)"
    rf"[ -]?{_SIZES}*(?: ?[ABM]|STD|X{{1,2}}S)?"
    rf"|(?:W|HP|MC|[CLH]|H[MNW]){_SIZES}+"
    rf"|{_SIZES}* ?(?:U[BC]|PFC|W[BC]|[CRS]HS)[\d.]*"
    r")(?![a-z])",
    re.IGNORECASE,
)
_PROFILE_PROPERTY = re.compile(r"profile?(?: ?name)?|profiel|section(?: ?name)?")
_INNER = ("MappingSource", "MappedRepresentation", "FirstOperand", "SweptArea")


def profile_in(texts: Iterable[str]) -> str:
    """The first designation of a steel section in some texts, such as HEA320, W12X26 or 310UC96.8; else empty."""
    return next((found.group() for text in texts if (found := _PROFILE.search(text))), "")


def profile_of(label: Label) -> str:
    """The name of an element's section: that of its swept profile or in a property, or a designation in its names."""
    try:
        stated = [*_swept_profiles(label.entity.Representation), *label.property_texts(_PROFILE_PROPERTY)]
    except (*MALFORMED, RecursionError):
        stated = []
    return profile_in([*stated, *label.names]) or next(filter(None, stated), "")


def _swept_profiles(entity: Entity) -> Iterator[str]:
    """The names of the profiles that a representation sweeps."""
    if entity.is_a("IfcProfileDef"):
        yield entity.ProfileName or ""
    listed = optional(entity, "Representations") or optional(entity, "Items") or ()
    for inner in (*listed, *filter(None, (optional(entity, name) for name in _INNER))):
        yield from _swept_profiles(inner)
