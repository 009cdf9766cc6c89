"""The labels of tables, keys and choices in forms."""

from anchor_bim.checks.data.keys import METHOD_NAMES, Key
from anchor_bim.checks.engine.method import method_named

GROUPS = {
    "": "Design basis",
    "concrete": "Concrete",
    "deck": "Metal deck",
    "anchor": "Anchors",
    "allowable": "Allowable loads",
    "plate": "Base plate",
    "member": "Member on the plate",
    "weld": "Weld",
    "reinforcement": "Anchor reinforcement",
    "shear_lug": "Shear lug",
    "seismic": "Earthquake",
    "equipment": "Equipment",
    "factors": "Partial factors",
}
LOAD_TYPE_WORDS = {
    "D": "dead",
    "L": "live",
    "Lr": "roof live",
    "S": "snow",
    "R": "rain",
    "W": "wind",
    "E": "earthquake",
    "Ev": "vertical earthquake",
}
_CHOICES = {
    "units": {"us": "US (in, kip, psi)", "si": "SI (mm, kN, MPa)"},
    "anchor.type": {"headed": "headed bolt", "stud": "welded stud", "hooked": "hooked bolt (J or L)"},
    "member.shape": {"i": "I section", "box": "rectangular tube", "pipe": "round tube"},
}


def label_of(dotted: str, key: Key) -> str:
    """A key's label with a capital. A symbol at the start, such as `k_cr` or `f'c`, keeps its letter case."""
    label = key.label or dotted.rpartition(".")[2].replace("_", " ")
    first = label.partition(" ")[0]
    return label[0].upper() + label[1:] if first.replace("-", "").rstrip(",").isalpha() and len(first) > 1 else label


def choice_label(dotted: str, choice: str) -> str:
    if dotted == "method" and choice in METHOD_NAMES:
        return method_named(choice).title
    return _CHOICES.get(dotted, {}).get(choice) or choice.replace("_", " ")
