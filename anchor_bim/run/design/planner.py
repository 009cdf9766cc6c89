"""Find few types of base for many columns, with few checks.

A search for the lightest base costs about twenty checks, so only some columns get one. Its results make a pool. Types
are chosen from the pool in the hope that each serves every column that it is not known to fail, and chosen again
whenever a check disappoints that hope. Then each type is designed anew for just its own columns.
"""

from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from itertools import combinations

import numpy as np

from anchor_bim.checks.design.base import Base
from anchor_bim.checks.design.search import Found, LoadedColumn, cost, design_column, design_together, trial
from anchor_bim.checks.design.stock import Stock
from anchor_bim.geometry.arrays import Floats
from anchor_bim.run.design.selection import UNSERVED, cheapest, total

_LEAST_SEARCHES = 16
_COLUMNS_A_SEARCH = 6
_REFINEMENTS = 2
_MERGERS_TRIED = 4
"""How many pairs of types are tried as one before it is said that fewer types will not do."""
_SAME_MASS = 1.005
"""A type has to save more steel than this to be worth having, whatever its price."""

Plan = dict[Base, list[int]]
"""Each type with the numbers of its columns, every one of which has passed on it."""


class Planner:
    """The pool of bases for some columns, and what has been learnt of each under each."""

    def __init__(
        self,
        columns: Sequence[LoadedColumn],
        severities: Sequence[float],
        stock: Stock,
        report: Callable[[int, int], None],
    ) -> None:
        """Find a first base for each column. `report` is told the columns done and all, and later (0, 0)."""
        self._columns, self._stock, self._report = columns, stock, report
        self._pool: dict[Base, float] = {}
        self._passes: dict[tuple[int, Base], bool] = {}
        self._floors: dict[int, float] = {}
        """For each column that has a base: the cost under which none is expected to serve it."""
        self._together: dict[frozenset[int], Base | None] = {}
        self.misses: dict[int, Found] = {}
        """The nearest miss of each column that nothing fits."""
        self._seed(severities)

    def plan(self, most: int | None = None) -> Plan:
        """The plan with the least cost and price of types; or the least cost with at `most` so many, if any serves."""
        if not self._floors:
            return {}
        plan = self._refined(most)
        while len(plan) > 1 and (most is None or len(plan) > most):
            if not self._merge(plan, forced=most is not None):
                break
            fewer = self._refined(most)
            if len(fewer) >= len(plan) and self._price(fewer) >= self._price(plan):
                break
            plan = fewer
        while len(plan) > 1:
            simpler = self.with_count(len(plan) - 1, plan)
            pays = simpler is not None and most is None and self._price(simpler) <= self._price(plan)
            if simpler is None or not (pays or mass_of(simpler) <= _SAME_MASS * mass_of(plan)):
                break
            plan = simpler
        return plan

    def with_count(self, count: int, near: Plan) -> Plan | None:
        """A plan with one type more or fewer than a `near` one; None if so few do not serve every column."""
        if len(self._verified(count)) > count:
            self._merge(near, forced=True)
        plan = self._verified(count)
        return plan if len(plan) <= count else None

    def _seed(self, severities: Sequence[float]) -> None:
        """Search some columns of each section, and give each other one the lightest base that serves it."""
        by_section: defaultdict[object, list[int]] = defaultdict(list)
        for number in sorted(range(len(self._columns)), key=severities.__getitem__):
            by_section[self._columns[number].section.wkb].append(number)
        rows = sorted(by_section.values(), key=lambda row: self._columns[row[0]].section.envelope.area)
        searched = _sample(rows, max(_LEAST_SEARCHES, len(self._columns) // _COLUMNS_A_SEARCH))
        start = None
        for number in (number for row in rows for number in row if number in searched):
            start = self._search(number, start) or start
        for row in rows:
            floor = 0.0
            for number in row:
                if number in searched:
                    floor = self._floors.get(number, floor)
                else:
                    self._take_lightest(number, floor)

    def _search(self, number: int, start: Base | None) -> Base | None:
        self._report(len(self._floors) + len(self.misses), len(self._columns))
        found = design_column(self._columns[number], self._stock, start)
        self._columns[number].forget()
        if found.base is None:
            self.misses[number] = found
        else:
            self._floors[number] = self._pool.setdefault(found.base, cost(found.base))
            self._passes[number, found.base] = True
        return found.base

    def _take_lightest(self, number: int, floor: float) -> None:
        self._report(len(self._floors) + len(self.misses), len(self._columns))
        bases = [base for base in sorted(self._pool, key=self._pool.__getitem__) if self._pool[base] >= floor]
        if any(self._serves(base, number) for base in bases):
            self._floors[number] = floor
        else:
            self._search(number, None)

    def _serves(self, base: Base, number: int) -> bool:
        if (number, base) not in self._passes:
            result = trial(self._columns[number], base, self._stock)
            self._passes[number, base] = result is not None and result.status == "pass"
            self._columns[number].forget()
        return self._passes[number, base]

    def _refined(self, most: int | None) -> Plan:
        """The best plan, after each of its types has been designed for its own columns."""
        plan = self._verified(most)
        for _ in range(_REFINEMENTS):
            known = len(self._pool)
            for base, numbers in plan.items():
                self._design_for(numbers, base)
            if len(self._pool) == known:
                break
            plan = self._verified(most)
        return plan

    def _design_for(self, numbers: Sequence[int], start: Base) -> Base | None:
        """The lightest base for all these columns, which joins the pool."""
        group = frozenset(numbers)
        if group not in self._together:
            self._report(0, 0)
            base = design_together([self._columns[number] for number in numbers], self._stock, start).base
            self._together[group] = base
            for number in numbers:
                self._columns[number].forget()
            if base is not None:
                self._pool.setdefault(base, cost(base))
                self._passes |= {(number, base): True for number in numbers}
        return self._together[group]

    def _merge(self, plan: Plan, *, forced: bool) -> bool:
        """Add one base for two of the types to the pool. Unless `forced`, only if it may pay for a type."""

        def least_loss(pair: tuple[Base, Base]) -> float:
            return (self._pool[pair[1]] - self._pool[pair[0]]) * len(plan[pair[0]])

        pairs = sorted(combinations(sorted(plan, key=self._pool.__getitem__), 2), key=least_loss)
        for light, heavy in pairs[:_MERGERS_TRIED]:
            is_worthwhile = forced or least_loss((light, heavy)) < self._stock.type_price
            if is_worthwhile and self._design_for([*plan[light], *plan[heavy]], heavy):
                return True
        return False

    def _verified(self, most: int | None) -> Plan:
        """The best plan from the pool. It has more than `most` types only if so few leave a column without."""
        bases, numbers = list(self._pool), sorted(self._floors)
        costs = np.array([[self._hoped_cost(base, number) for base in bases] for number in numbers])
        while True:
            self._report(0, 0)
            chosen = self._choose(costs, most)
            plan: Plan = defaultdict(list)
            for row, taken in enumerate(costs[:, chosen].argmin(axis=1).tolist()):
                if self._serves(bases[chosen[taken]], numbers[row]):
                    plan[bases[chosen[taken]]].append(numbers[row])
                else:
                    costs[row, chosen[taken]] = UNSERVED
            if sum(map(len, plan.values())) == len(numbers):
                return dict(plan)

    def _hoped_cost(self, base: Base, number: int) -> float:
        may_serve = self._passes.get((number, base), self._pool[base] >= self._floors[number])
        return self._pool[base] if may_serve else UNSERVED

    def _choose(self, costs: Floats, most: int | None) -> tuple[int, ...]:
        selections = _serving(costs, most or 1)
        best = next(selections)
        for other in selections if most is None else ():
            gain = total(costs, best) - total(costs, other)
            if gain <= self._stock.type_price * max(len(other) - len(best), 0) + 1e-6:
                break
            best = other
        return best

    def _price(self, plan: Plan) -> float:
        return sum(self._pool[base] * len(numbers) + self._stock.type_price for base, numbers in plan.items())


def mass_of(plan: Plan) -> float:
    """The steel of all the bases of a plan, in kg."""
    return sum(base.mass * len(numbers) for base, numbers in plan.items())


def _serving(costs: Floats, least: int) -> Iterator[tuple[int, ...]]:
    """The best selection of each size from `least` up that leaves no column without a base."""
    for count in range(min(least, costs.shape[1]), costs.shape[1] + 1):
        chosen = cheapest(costs, count)
        if total(costs, chosen) < UNSERVED:
            yield chosen


def _sample(rows: Sequence[Sequence[int]], count: int) -> set[int]:
    """About `count` of the columns: the last of each row, which is its most loaded, and others evenly spread."""

    def spread(numbers: Sequence[int], count: int) -> set[int]:
        places = np.linspace(0, len(numbers) - 1, max(min(count, len(numbers)), 0)).round().astype(int)
        return {numbers[place] for place in places.tolist()}

    heaviest = spread([row[-1] for row in rows], count)
    return heaviest | spread([number for row in rows for number in row[:-1]], count - len(heaviest))
