"""Turn the user's loads into load cases: combine those given by type, and reverse those marked reversible."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import combinations, product

import numpy as np

from anchor_bim.checks.data.loads import SHEAR, Cases, Load
from anchor_bim.errors import InputError

Combination = tuple[Mapping[str, float], ...]
"""Terms to add up. Each is a choice between load types with their factors, as 0.5 (Lr or S or R) is."""

MOST_LIVE_LOADS = 6
MOST_COMBINATIONS = 20_000

_Factors = dict[int, float]


def roof(factor: float) -> dict[str, float]:
    """The term (Lr or S or R)."""
    return dict.fromkeys(("Lr", "S", "R"), factor)


def load_cases(
    loads: Sequence[Load], rules: Sequence[Combination], sustained: Mapping[str, float] | None = None
) -> Cases:
    """Loads without a type as they stand, then the combinations of the typed ones.

    Dead load is sustained. So is a load of a type in `sustained`, up to that factor, unless it has `N_sustained`.
    """
    untyped = [load for load in loads if load.type is None]
    special = ((n, load) for n, load in enumerate(untyped, 1) if load.reversible or load.N_sustained)
    untyped += [extra for number, load in special for extra in _implied(load, load.name or f"LC{number}")]
    typed = [load for load in loads if load.type is not None]
    for load in typed:
        if load.N_sustained > max(load.N, 0):
            raise InputError(
                f'load "{load.name or load.type}": N_sustained is a part of N, and is more than N; correct it.'
            )
    return Cases.of(untyped).followed_by(_combined(typed, rules, sustained or {})) if typed else Cases.of(untyped)


def _turns(load: Load) -> bool:
    return load.reversible and bool(load.Vx or load.Vy or load.Mz)


def _implied(load: Load, name: str) -> Iterator[Load]:
    """The further cases that a load implies: its shear reversed, and its sustained tension by itself."""
    if _turns(load):
        yield replace(load, name=f"{name} (shear reversed)", Vx=-load.Vx, Vy=-load.Vy, Mz=-load.Mz)
    if load.N_sustained > max(load.N, 0):
        yield Load(f"{name} (sustained part alone)", N=load.N_sustained, N_sustained=load.N_sustained)


def _selections(loads: Sequence[Load], kind: str, factor: float) -> list[_Factors]:
    """The sets of loads of one type that can act together.

    Dead loads all act. Those of type L or Ev act in any selection. Of the others one acts at a time.
    """
    members, any_selection = [index for index, load in enumerate(loads) if load.type == kind], kind in ("L", "Ev")
    if any_selection and len(members) > MOST_LIVE_LOADS:
        raise InputError(f"more than {MOST_LIVE_LOADS} loads have type {kind}; add up those that always act together.")
    sizes = [len(members)] if kind == "D" else range(len(members) if any_selection else 1, 0, -1)
    return [dict.fromkeys(chosen, factor) for size in sizes for chosen in combinations(members, size)]


def _choices(loads: Sequence[Load], term: Mapping[str, float]) -> Iterator[_Factors]:
    """The ways in which one term of a combination can act.

    Any load but dead load may be absent. Vertical earthquake goes with E, at its factor, up or down.
    """
    for kind, factor in term.items():
        choices = _selections(loads, kind, factor)
        if kind == "E" and (vertical := _selections(loads, "Ev", factor) + _selections(loads, "Ev", -factor)):
            choices = [horizontal | part for horizontal in (*choices, {}) for part in vertical]
        yield from choices
    if "D" not in term:
        yield {}


def _factor_sets(loads: Sequence[Load], rules: Sequence[Combination]) -> list[_Factors]:
    """The factors of every combination, without those that are a smaller multiple of another."""
    largest: dict[tuple[tuple[int, float], ...], _Factors] = {}
    for rule in rules:
        for parts in product(*(list(_choices(loads, term)) for term in rule)):
            if factors := {index: factor for part in parts for index, factor in part.items()}:
                top = max(map(abs, factors.values()))
                shape = tuple(sorted((index, round(factor / top, 9)) for index, factor in factors.items()))
                if shape not in largest or top > max(map(abs, largest[shape].values())):
                    largest[shape] = factors
            if len(largest) > MOST_COMBINATIONS:
                raise InputError(f"the typed loads give more than {MOST_COMBINATIONS:,} combinations; give fewer.")
    return list(largest.values())


def _combined(loads: Sequence[Load], rules: Sequence[Combination], sustained: Mapping[str, float]) -> Cases:
    labels = [load.name or str(load.type) for load in loads]
    names, weights = [], []
    for factors in _factor_sets(loads, rules):
        terms = (f"{'-' if factor < 0 else '+'} {round(abs(factor), 3)} {labels[i]}" for i, factor in factors.items())
        name = " ".join(terms).removeprefix("+ ")
        turning = [index for index in factors if _turns(loads[index])]
        for turned in (chosen for size in range(len(turning) + 1) for chosen in combinations(turning, size)):
            weight = np.zeros((len(loads), 6))
            weight[list(factors)] = np.array(list(factors.values()))[:, None]
            weight[np.array(turned, dtype=int)[:, None], SHEAR] *= -1
            weights.append(weight)
            names.append(name + (f" (shear of {', '.join(labels[i] for i in turned)} reversed)" if turned else ""))
    stacked = np.array(weights).reshape(-1, len(loads), 6)
    parts = stacked * (actions := np.array([load.actions for load in loads]))
    lasting = np.array([[0.0 if load.N_sustained else sustained.get(str(load.type), 0.0)] for load in loads])
    dead = np.array([load.type == "D" for load in loads])
    quake = np.array([load.is_seismic for load in loads])
    return Cases(
        names=tuple(names),
        actions=parts.sum(axis=1),
        permanent=parts[:, dead].sum(axis=1) + (np.clip(stacked, -lasting, lasting) * actions).sum(axis=1),
        N_sustained=np.abs(stacked[:, :, 0]) @ np.where(dead, 0.0, [load.N_sustained for load in loads]),
        seismic=np.asarray((stacked[:, quake, 0] != 0).any(axis=1)),
        earthquake=parts[:, quake].sum(axis=1),
        vertical=parts[:, quake & [load.type == "Ev" for load in loads]].sum(axis=1),
    )
