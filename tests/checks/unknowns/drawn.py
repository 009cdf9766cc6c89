"""Random connections that leave much unsaid, and random statements of what they left out. In N, mm and MPa."""

from math import pi

from anchor_bim.checks.data.connection import all_keys
from tests.helpers import box, grid

METHODS = ("aci318-19", "aci318-19", "aci318-25", "aci318-14", "aci318-05", "en1992-4", "en1992-4", "en1992-4")
SOFTEST = {"headed": 2, "stud": 2, "adhesive": 5, "expansion": 20}
"""The anchors' stiffness lies between that of their steel and this fraction of it."""


def draw_connection(draw):
    kind, method = draw.choice(("headed", "headed", "stud", "adhesive", "expansion")), draw.choice(METHODS)
    d = draw.choice((12, 16, 20))
    x, y = (draw.uniform(5, 9) * d for _ in "xy")
    positions = draw.choice([grid((-x, x), (-y, y))] * 2 + [grid((-x, x), (-y, 0, y)), grid((-x, x), (0,))])
    h_ef = draw.uniform(5, 14) * d
    left, bottom, right, top = (draw.choice((8 * d + 20, 14 * d, 3000, 3000)) for _ in range(4))
    outline = box(-x - left, -y - bottom, x + right, y + top)
    anchor = {"type": kind, "diameter": d, "h_ef": h_ef, "positions": positions, "f_ya": 400, "f_uta": 550}
    if kind == "adhesive":
        anchor |= {"tau_cr": draw.uniform(4, 9), "tau_uncr": draw.uniform(10, 16)}
    if kind == "expansion":
        anchor |= {"A_se": 0.55 * d * d, "N_p_cr": 100 * d * d, "N_p_uncr": 150 * d * d}
    if kind in ("adhesive", "expansion"):
        anchor |= {"c_min": 4 * d, "s_min": 4 * d, "h_min": h_ef + 30}
    plate = {"outline": box(-x - 2.5 * d, -y - 2.5 * d, x + 2.5 * d, y + 2.5 * d)}
    keys = {"units": "si", "method": method, "anchor": anchor, "plate": plate}
    keys["concrete"] = {"strength": draw.choice((25, 40)), "thickness": h_ef * draw.uniform(1.6, 3), "outline": outline}
    if draw.random() < 0.4:
        plate["thickness"] = draw.uniform(0.6, 1.6) * d
        if draw.random() < 0.6:
            keys["member"] = _tube(draw, keys)
            keys["weld"] = draw.choice(({}, {"throat": 5}))
    if kind == "headed" and draw.random() < 0.4:
        plate["grout_thickness"] = 25
    sizes = {"N": 3e4, "Vx": 1.5e4, "Vy": 1.5e4, "Mx": 4e6, "My": 4e6, "Mz": 1e6}
    keys["loads"] = [
        {"N": 0} | {name: size * draw.uniform(-1, 1) for name, size in sizes.items() if draw.random() < 0.5}
        for _ in range(2)
    ]
    return keys


def _tube(draw, keys):
    """From the least that an unknown member is taken to be, to nearly as wide as the anchors."""
    half_x, half_y = keys["plate"]["outline"][2]
    least, room = min(half_x, half_y) / 2 + 5, 2 * min(half_x, half_y) - 8 * keys["anchor"]["diameter"]
    size = draw.uniform(least, max(least, room))
    return {"shape": "box", "width": size, "depth": size, "wall": 0.08 * size}


def _stiffness(draw, keys):
    anchor, plate = keys["anchor"], keys["plate"]
    length = 8 * anchor["diameter"] + plate.get("thickness", 0) + plate.get("grout_thickness", 0)
    return 200_000 * 0.7 * pi / 4 * anchor["diameter"] ** 2 / length / draw.uniform(1, 0.85 * SOFTEST[anchor["type"]])


def _lacks_k_8(keys):
    """Any other anchor has the k8 or k_cp that the code gives it."""
    return (keys["method"], keys["anchor"]["type"]) == ("en1992-4", "expansion")


NUMBERS = {
    "sustained_share": lambda draw, keys: draw.random(),
    "anchor.category": lambda draw, keys: draw.choice((1, 2, 3)),
    "anchor.k_cp": lambda draw, keys: draw.uniform(1, 2) if _lacks_k_8(keys) else None,
    "anchor.stiffness": _stiffness,
    "anchor.psi_c": lambda draw, keys: draw.uniform(1, 1.1),
    "anchor.pullout_exponent": lambda draw, keys: draw.uniform(0, 0.5),
    "plate.hole_diameter": lambda draw, keys: keys["anchor"]["diameter"] + draw.choice((1, 12)),
    "plate.steel": lambda draw, keys: draw.choice(
        ("S235", "S355") if keys["method"] == "en1992-4" else ("A36", "A588")
    ),
    "member.f_y": lambda draw, keys: draw.uniform(250, 350),
    "weld.F_EXX": lambda draw, keys: draw.uniform(480, 550),
    "weld.f_u": lambda draw, keys: draw.uniform(360, 490),
}
_ONLY_CAST_IN = ("plate.holes", "plate.hole_diameter")
"""Under a post-installed anchor, tight holes are a convention."""


def stateable():
    """The safe and open keys that these connections can state."""
    unsaid = {dotted: key for dotted, key in all_keys().items() if key.unstated in ("safe", "open")}
    simple = {dotted for dotted, key in unsaid.items() if key.kind == "flag" or isinstance(key.kind, tuple)}
    return {dotted: key for dotted, key in unsaid.items() if dotted in (simple | NUMBERS.keys()) - {"member.shape"}}


def draw_statements(draw, keys):
    """The same connection with about a third of its safe and open values stated, each within its ends."""
    stated = {name: dict(value) if isinstance(value, dict) else value for name, value in keys.items()}
    cast_in = keys["anchor"]["type"] in ("headed", "stud")
    for dotted, key in stateable().items():
        if keys["method"] not in key.methods or draw.random() > 0.35 or (dotted in _ONLY_CAST_IN and not cast_in):
            continue
        choices = (True, False) if key.kind == "flag" else key.kind
        value = NUMBERS[dotted](draw, keys) if dotted in NUMBERS else draw.choice(choices)
        table, _, name = dotted.rpartition(".")
        (stated.setdefault(table, {}) if table else stated)[name] = value
    if "thickness" in keys["plate"] and "member" not in keys and draw.random() < 0.7:
        stated["member"] = stated.get("member", {}) | _tube(draw, keys)
    if stated.get("weld", {}).get("full_strength"):
        stated["weld"].pop("throat", None)
    if stated["concrete"].get("splitting_reinforcement"):
        stated["concrete"].pop("cracked", None)  # EN 1992-4 gives that waiver to cracked concrete alone
    return stated
