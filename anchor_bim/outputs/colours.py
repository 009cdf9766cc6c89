"""The colour of a verdict, the same in every output."""

from anchor_bim.checks.data.results import Result

Colour = tuple[float, float, float]
"""Red, green and blue from 0 to 1, as a screen shows them (sRGB)."""

PASS: Colour = (0.13, 0.6, 0.35)
NEAR_LIMIT: Colour = (0.93, 0.72, 0.1)
FAIL: Colour = (0.82, 0.13, 0.13)
INCOMPLETE: Colour = (0.45, 0.38, 0.8)
UNRESOLVED: Colour = (0.7, 0.33, 0.0)
CONCRETE: Colour = (0.74, 0.74, 0.72)
NEAR = 0.85
"""The utilisation above which a passing connection is near its limit."""

LEGEND = {
    PASS: "pass",
    NEAR_LIMIT: f"pass, utilisation above {NEAR}",
    FAIL: "fail",
    INCOMPLETE: "incomplete",
}


def colour_of(result: Result) -> Colour:
    """The colour of a verdict: green for a pass, yellow near the limit, red for a failure, violet if incomplete."""
    if result.status == "pass":
        return NEAR_LIMIT if (result.utilisation or 0) > NEAR else PASS
    return FAIL if result.status == "fail" else INCOMPLETE


def hex_of(colour: Colour) -> str:
    """The colour in hexadecimal, such as `d12121`."""
    return "".join(f"{round(255 * part):02x}" for part in colour)
