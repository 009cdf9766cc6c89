"""Concrete over metal deck, and the values that a product's report gives for it."""

from dataclasses import dataclass
from functools import partial
from typing import Any

from anchor_bim.checks.data.keys import ACI, key
from anchor_bim.checks.data.needs import Need, without_earthquake
from anchor_bim.checks.data.units import FORCE, LENGTH, NUMBER

_ON_DECK = Need(lambda c: c.deck.face in ("soffit", "top"), "the slab is not on deck", "Set `face` under [deck]")
_SOFFIT = Need(lambda c: c.deck.face == "soffit", "it is for the soffit of a deck", "Correct `face` under [deck]")
_TOP = Need(lambda c: c.deck.face == "top", "it is for the top of a slab on deck", "Correct `face` under [deck]")


def _face_is_given(connection: Any) -> bool:
    """A value for a deck may go unused once the face says that it does not apply, and not before."""
    return connection.deck.face is not None


def _without_earthquake_on_deck(connection: Any) -> bool:
    return _face_is_given(connection) and without_earthquake(connection)


_of_size = partial(key, methods=ACI, of_one_size=True, of_one_depth=True)
_in_soffit = partial(_of_size, need=_SOFFIT)
_on_top = partial(_of_size, LENGTH, need=_TOP)
_exponent = partial(_in_soffit, NUMBER, sign="not_negative", most=1, harmless=_face_is_given, unstated="safe")


@dataclass(frozen=True)
class Deck:
    """A slab on metal deck. `concrete.thickness` is then the concrete over the deck."""

    face: str | None = key(
        ("soffit", "top", "none"),
        "the face of a slab on metal deck that the anchors enter; none for a solid slab",
        label="face of the slab on deck",
        unstated="convention",
    )
    flute_width: float | None = key(
        LENGTH, "width of the lower flute", label="flute width", methods=ACI, need=_ON_DECK, harmless=_face_is_given
    )
    flute_angle: float | None = key(
        NUMBER,
        "degrees from x to the flutes; without it any two anchors may share a flute",
        label="direction of the flutes in degrees",
        sign="any",
        methods=ACI,
        need=_SOFFIT,
        harmless=_face_is_given,
        unstated="safe",
    )
    offset: float | None = key(
        LENGTH,
        "greatest distance of an anchor from the centre of the lower flute",
        label="offset in the flute",
        sign="not_negative",
        methods=ACI,
        need=_SOFFIT,
        unstated="convention",
    )
    offset_max: float | None = _in_soffit(
        LENGTH,
        "offset that the report allows; 1 in. if not given",
        label="greatest offset in the flute",
        harmless=_face_is_given,
        unstated="convention",
    )
    N_p_cr: float | None = _in_soffit(
        FORCE, "pullout strength in the soffit, cracked, at 3,000 psi", label="deck pullout strength (cracked)"
    )
    N_p_uncr: float | None = _in_soffit(
        FORCE, "that in uncracked concrete", label="deck pullout strength (uncracked)", unstated="safe"
    )
    N_p_eq: float | None = _in_soffit(
        FORCE, "that under earthquake", label="seismic deck pullout strength", harmless=_without_earthquake_on_deck
    )
    pullout_exponent: float | None = _exponent("power of f'c / 3,000 psi on pullout", label="deck pullout exponent")
    pullout_exponent_uncr: float | None = _exponent(
        "that power for N_p_uncr", label="deck pullout exponent (uncracked)"
    )
    V_sa: float | None = _in_soffit(FORCE, "strength in shear in the soffit", label="deck shear strength")
    V_sa_eq: float | None = _in_soffit(
        FORCE, "that under earthquake", label="seismic deck shear strength", harmless=_without_earthquake_on_deck
    )
    h_min: float | None = _of_size(
        LENGTH, "least concrete over the deck", label="least concrete over the deck", need=_ON_DECK
    )
    c_min: float | None = _on_top("least edge distance in the topping", label="least edge distance in a topping")
    s_min: float | None = _on_top("least spacing in the topping", label="least spacing in a topping")
    c_ac: float | None = _on_top("critical edge distance in the topping", label="critical edge distance in a topping")

    @property
    def is_used(self) -> bool:
        """Whether the slab is on deck."""
        return self.face in ("soffit", "top")
