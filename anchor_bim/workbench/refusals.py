"""Errors as the page shows them."""

from anchor_bim.checks.data.connection import all_keys
from anchor_bim.errors import AnchorBimError, InputError
from anchor_bim.workbench.labels import label_of


def message_of(error: Exception) -> str:
    """The message that the page shows for an error."""
    if isinstance(error, AnchorBimError):
        return str(error)
    return f"anchor-bim stopped on something unexpected ({type(error).__name__}: {error}). Your edits are kept."


def refusal_of(error: Exception) -> dict[str, object]:
    """An error as the page takes it: with its places and its bare cause, so that a form can point at the field."""
    refusal: dict[str, object] = {"error": message_of(error), "kind": type(error).__name__}
    if isinstance(error, InputError):
        labels = [label_of(place, all_keys()[place]) if place in all_keys() else place for place in error.places]
        refusal |= {"error": ": ".join([*labels, error.cause]), "places": error.places, "cause": error.cause}
    return refusal
