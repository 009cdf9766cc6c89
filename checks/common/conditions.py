"""The conditions that every method's equations take for granted, and the notes on them."""

from anchor_bim.checks.data.notes import Note
from anchor_bim.checks.data.units import temperature_text
from anchor_bim.checks.engine.job import Job


def out_of_range(job: Job, dotted: str, what: str) -> None:
    """Record that the method's equations do not hold for the value of this key."""
    text = f"{job.method.title} does not cover {what}."
    job.note(Note("method.out_of_range", "blocks", text, "Check the value and its unit.", about=(dotted,)))


def note_cracking(job: Job) -> None:
    """Say that the concrete is taken as cracked, unless the user has decided."""
    if "concrete.cracked" not in job.connection.origins:
        remedy = "Set `cracked = false` under [concrete] if analysis shows that it is not."
        job.note(Note("concrete.cracked", "safe", "The concrete is cracked.", remedy, about=("concrete.cracked",)))


def require_temperature(job: Job, usual: float) -> None:
    """Check an adhesive's service temperature against the product's limit, or else the `usual` one in °C."""
    if job.anchor.type != "adhesive":
        return
    known = job.anchor.temperature_max
    limit = usual if known is None else known
    shown = temperature_text(limit, job.connection.units)
    if (actual := job.concrete.temperature) is None:
        text = f"The concrete is no warmer than {shown} in service."
        remedy = "Set `temperature` under [concrete] if it is."
        job.note(
            Note(
                "concrete.temperature",
                "convention",
                text,
                remedy,
                ("concrete.temperature",),
                about=("concrete.temperature",),
            )
        )
    elif actual > limit + 0.01:
        text = f"The bond stresses are not known to hold above {shown}."
        remedy = "Under [anchor] give those of the report's range for this temperature, and its `temperature_max`."
        job.note(Note("product.too_warm", "blocks", text, remedy, ("anchor.temperature_max", "anchor.product")))
    elif known is None:
        text = f"The bond stresses are taken to hold up to {shown}."
        job.note(
            Note(
                "product.usual_temperature",
                "convention",
                text,
                "Confirm the temperature range in the report.",
                about=("anchor.temperature_max",),
            )
        )


def note_unreduced_grout(job: Job) -> None:
    """Say that a method without a rule for a grout pad ignores it."""
    if job.plate.grout_pad and job.forces.shear_size.any():
        text = f"Shear is not reduced for the grout pad, for which {job.method.title} has no rule."
        job.note(Note("method.grout_unreduced", "assumed", text))
