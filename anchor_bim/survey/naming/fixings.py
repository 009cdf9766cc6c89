"""Words that tell a fixing from what merely touches the concrete. Patterns match the result of `searchable`."""

import re

NUT = re.compile(r"\bnuts?\b|washer|\bmoer|mutter|scheibe|[ée]crou|rondelle|tuerca|arandela|\bdado\b|гайк|шайб|螺母")
NO_FIXING = re.compile(
    r"neopre[en]|rubber|elastom|\bepdm\b|bearing.?(?:pad|strip)|insulat|isomo|\bisol|polystyr|waterstop|water.?bar"
    r"|formwork|bekisting|schalung|coffrage|\bspacer|abstandhalter|afstandh|lattice.?girder|tralieligger|gittertr"
    r"|entourage|\brpc\b|\bperson\b|\bpeople\b|\bhuman\b|mannequin|\bfigur(?:e|ine)?\b(?! ?\d)"
)
LOOSE = re.compile(
    r"manhole|\bgrat(?:e|ing)\b|rooster|gitterrost|caillebotis|rejilla|deksel|schachtdeckel|\bhatch|nosing|threshold"
    r"|dorpel|schwelle|skirting|kick.?plate|mullion|transom|(?:system|curtain).?panel|spandrel|flashing|gutter"
    r"|\btables?\b|\bdesk|\bsofa|\bstool|wardrobe|cupboard|\btafel|\bstoel|tisch\b|stuhl\b|\bchaise|\bmesa\b|\bsilla"
)
"""Covers, trims, glazing and furniture. They lie on or in the concrete, and need no anchor unless one is drawn."""
SECONDARY = re.compile(
    r"curtain.?wall|mullion|vliesgevel|fassade|railing|handrail|guardrail|balust|gel(?:ä|ae)nder|leuning|garde.corps"
    r"|fence|ladder|bollard|alumin|\bjamb|kozijn|zarge|\b(?:door|window)\b|ifc(?:door|window|wall)|casing|cladding"
)
"""Uprights that are part of a facade, a partition, a frame or a guard, and that come with their own fixings."""
WALL_STUD = re.compile(r"\bstuds?\b|light.?gauge|st(?:ä|ae)nder|montant")
NAMELESS = re.compile(
    r"\W*(?:0*|un-?(?:named|defined|known|titled)|no.?name|none|null|n/a|default|name|ifc[a-z]+|unbenannt|naamloos"
    r"|sans nom|sin nombre|senza nome|без имени|未命名)\W*"
)
"""A whole name that says nothing."""
SUPPORT = re.compile(r"support|bracket|hanger|\bclamp|beugel|halter|konsole|abh(?:ä|ae)ng|suspente|soporte")
"""What holds a pipe, a duct or a railing, and is not that thing itself."""
