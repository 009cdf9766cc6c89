"""The fastening that the tests of EN 1992-4 start from."""

from tests.helpers import box, run, worst

FAR = 20_000
BONDED = {"type": "adhesive", "category": 1, "tau_cr": 6, "tau_uncr": 9}
"""s_cr,Np = 7.3 x 16 x sqrt(9) = 350.4."""
WEDGE = {"type": "expansion", "category": 1, "N_sa": 70_000, "V_sa": 45_000, "N_p_cr": 25_000}
PLATE = {"outline": box(-150, -150, 150, 150), "thickness": 20}


def en(*loads, concrete=(), anchor=(), **keys):
    """One headed M16 of class 5.8 with 157 mm², 120 mm deep in a wide 400 mm slab of C20/25, unless told otherwise."""
    return run(
        units="si",
        method="en1992-4",
        concrete={"strength": "C20/25", "thickness": 400, "outline": box(-FAR, -FAR, FAR, FAR), **dict(concrete)},
        anchor={"type": "headed", "steel": "5.8", "diameter": 16, "h_ef": 120, "A_se": 157, **dict(anchor)},
        loads=list(loads),
        **keys,
    )


def edge_at(c, top=FAR):
    return {"outline": box(-FAR, -FAR, c, top)}


def resistance(result, mode):
    return worst(result, mode).capacity
