"""Turn the user's loads into load cases: combine those given by type, and reverse those marked reversible."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import combinations, islice, product
from typing import NamedTuple

import numpy as np

from anchor_bim.checks.data.load_rows import actions_of, blanks_of
from anchor_bim.checks.data.loads import Cases, Load
from anchor_bim.errors import InputError
from anchor_bim.geometry.arrays import Floats

Combination = tuple[Mapping[str, float], ...]
"""Terms to add up. Each is a choice between load types with their factors, as 0.5 (Lr or S or R) is."""

MOST_LIVE_LOADS = 6
MOST_COMBINATIONS = 20_000

_Factors = dict[int, float]


class _Reversal(NamedTuple):
    """One way to turn a load round."""

    words: str
    signs: tuple[int, ...]
    """The sign that each component takes."""


_SHEAR = _Reversal("shear", (1, -1, -1, 1, 1, -1))
_SHEAR_AND_MOMENTS = _Reversal("shear and moments", (1, -1, -1, -1, -1, -1))
_WHOLE = _Reversal("all", (-1,) * 6)
_AS_GIVEN = _Reversal("", (1,) * 6)


def roof(factor: float) -> dict[str, float]:
    """The term (Lr or S or R)."""
    return dict.fromkeys(("Lr", "S", "R"), factor)


def load_cases(
    loads: Sequence[Load],
    rules: Sequence[Combination],
    sustained: Mapping[str, float] | None = None,
    share: float = 0.0,
) -> Cases:
    """Loads without a type as they stand, then the combinations of the typed ones.

    Dead load is sustained. So is a load of a type in `sustained`, up to that factor, unless it has `N_sustained`.
    Of a load that has neither a type nor that key, `share` of all but its earthquake part is sustained.
    """
    if not (share or any(load.type or load.reversible or load.N_sustained for load in blanks_of(loads))):
        return Cases.of(blanks_of(loads), actions_of(loads))
    untyped = [load for load in loads if load.type is None]
    special = ((n, load) for n, load in enumerate(untyped, 1) if load.reversible or load.N_sustained)
    untyped += [extra for number, load in special for extra in _implied(load, load.name or f"LC{number}")]
    typed = [load for load in loads if load.type is not None]
    for load in typed:
        if load.N_sustained > max(load.N, 0):
            raise InputError(
                f'load "{load.name or load.type}": N_sustained is a part of N, and is more than N; correct it.'
            )
    cases = Cases.of(untyped, actions_of(untyped))
    if share:
        shares = np.array([0.0 if _has_own_part(load) else share for load in untyped])
        cases = replace(cases, permanent=shares[:, None] * (cases.actions - np.nan_to_num(cases.earthquake)))
    return cases.followed_by(_combined(typed, rules, sustained or {})) if typed else cases


def _has_own_part(load: Load) -> bool:
    """Whether a load's own sustained part beats a general one. Zero, of no tension, says nothing of its moments."""
    return load.states_sustained and bool(load.N_sustained or load.N > 0)


def _reversals(load: Load) -> tuple[_Reversal | None, _Reversal | None]:
    """The partial and the full reversal of a load; None for one that changes nothing.

    Wind and earthquake turn whole. Any other load keeps its axial force, which holds weight. The shear is also turned
    by itself, as those who give the greatest uplift and the greatest shear in one load mean it.
    """
    if not load.reversible:
        return None, None
    partial = _SHEAR if load.Vx or load.Vy or load.Mz else None
    if load.type in ("W", "E") and load.N:
        return partial, _WHOLE
    return partial, _SHEAR_AND_MOMENTS if load.Mx or load.My else partial


def _implied(load: Load, name: str) -> Iterator[Load]:
    """The further cases that a load implies: its reversals, and its sustained tension by itself."""
    for reversal in dict.fromkeys(filter(None, _reversals(load))):
        actions = (sign * value + 0.0 for sign, value in zip(reversal.signs, load.actions, strict=True))
        yield replace(load, name=f"{name} ({reversal.words} reversed)").with_actions(actions)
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
                raise _too_many()
    return list(largest.values())


def _too_many() -> InputError:
    return InputError(
        f"the typed loads, with their reversals, give more than the limit of {MOST_COMBINATIONS:,} combinations; give "
        "fewer loads, or combine them in the analysis."
    )


def _senses(loads: Sequence[Load], acting: _Factors) -> Iterator[dict[int, _Reversal]]:
    """The ways to reverse some of the loads that act: none first, then every selection partly, then fully."""
    yield {}
    reversals = {index: _reversals(loads[index]) for index in acting if loads[index].reversible}
    partly = {index: partial for index, (partial, _) in reversals.items() if partial}
    fully = {index: full for index, (_, full) in reversals.items() if full}
    for ways in (partly, fully):
        for size in range(1, len(ways) + 1):
            for chosen in combinations(ways, size):
                if ways is partly or any(partly.get(index) != fully[index] for index in chosen):
                    yield {index: ways[index] for index in chosen}


def _name(loads: Sequence[Load], factors: _Factors, turned: Mapping[int, _Reversal]) -> str:
    labels = {index: loads[index].name or loads[index].type for index in factors}
    terms = (f"{'-' if factor < 0 else '+'} {round(abs(factor), 3)} {labels[i]}" for i, factor in factors.items())
    name = " ".join(terms).removeprefix("+ ")
    parts = [f"{reversal.words} of {labels[index]}" for index, reversal in turned.items()]
    return f"{name} ({', '.join(parts)} reversed)" if parts else name


def _combined(loads: Sequence[Load], rules: Sequence[Combination], sustained: Mapping[str, float]) -> Cases:
    every = ((factors, turned) for factors in _factor_sets(loads, rules) for turned in _senses(loads, factors))
    cases = list(islice(every, MOST_COMBINATIONS + 1))
    if len(cases) > MOST_COMBINATIONS:
        raise _too_many()
    # One term for each load that acts in each case.
    case_of = np.array([case for case, (factors, _) in enumerate(cases) for _ in factors], dtype=int)
    load_of = np.array([index for factors, _ in cases for index in factors], dtype=int)
    signs = [turned.get(index, _AS_GIVEN).signs for factors, turned in cases for index in factors]
    factor_of = np.array([factor for factors, _ in cases for factor in factors.values()])
    weights = factor_of[:, None] * np.array(signs).reshape(-1, 6)
    actions = actions_of(loads)[load_of]

    def total(terms: Floats) -> Floats:
        sums = np.zeros((len(cases), *terms.shape[1:]))
        np.add.at(sums, case_of, terms)
        return sums

    def of_terms(values: Sequence[float]) -> Floats:
        return np.array(values, dtype=float)[load_of, None]

    dead, quake = of_terms([load.type == "D" for load in loads]), of_terms([load.is_seismic for load in loads])
    lasting = of_terms([0.0 if _has_own_part(load) else sustained.get(str(load.type), 0.0) for load in loads])
    return Cases(
        names=tuple(_name(loads, *case) for case in cases),
        actions=total(weights * actions),
        permanent=total((dead * weights + np.clip(weights, -lasting, lasting)) * actions),
        N_sustained=total(np.abs(weights[:, :1]) * (1 - dead) * of_terms([load.N_sustained for load in loads]))[:, 0],
        seismic=total(quake * np.abs(weights[:, :1]))[:, 0] > 0,
        earthquake=total(quake * weights * actions),
        vertical=total(quake * of_terms([load.type == "Ev" for load in loads]) * weights * actions),
    )
