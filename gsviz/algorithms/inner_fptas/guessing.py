"""Works through the guesses of the slots' lengths by halving ranges of them."""

import heapq
import math
from dataclasses import dataclass, field

import numpy as np
from numpy.typing import NDArray

from gsviz.algorithms.inner_fptas.placing import Guess, Prices
from gsviz.algorithms.inner_fptas.slots import REJECTED, InnerTree, Placement
from gsviz.algorithms.schedules import ROUNDING
from gsviz.model.costs import Floats

# States kept while a range is still wide. A single guess keeps all that could matter.
BEAM = 48
TUNING_ROUNDS = 6


def grid_delta(epsilon: float) -> float:
    """The grid of lengths and the merging of states each lose 1 + δ."""
    return math.expm1(math.log1p(epsilon) / 2)


@dataclass(order=True, frozen=True)
class _Range:
    """For each slot, the first and last place on the grid that its length may round up to."""

    bound: float
    number: int
    first: NDArray[np.intp] = field(compare=False)
    last: NDArray[np.intp] = field(compare=False)
    prices: Prices = field(compare=False)


class Search:
    """The guesses for one inner tree."""

    def __init__(self, tree: InnerTree, grid: Floats, epsilon: float) -> None:
        self.tree, self._grid, self._epsilon = tree, grid, epsilon
        jobs = tree.jobs
        # A length that rounds up to grid[j] is at least floor[j].
        self._floor = np.concatenate([grid[:2], grid[1:-1]])
        self._band = max(math.log1p(grid_delta(epsilon)) / max(len(jobs.leaves), 1), 1e-15)
        self.placement: Placement = np.full(len(jobs.leaves), REJECTED, dtype=np.intp)
        self.cost = tree.cost(self.placement)
        self.tried = 0
        self._closed = math.inf  # the least bound of any range that is done with
        last = self._places(tree.open_to @ jobs.lengths)
        prices = Prices(np.zeros(tree.open_to.shape), np.zeros(len(last)))
        self._open = [_Range(0.0, 0, np.zeros_like(last), last, prices)]

    @property
    def open_bound(self) -> float:
        return self._open[0].bound if self._open else math.inf

    @property
    def bound(self) -> float:
        """No strategy with this inner tree costs less."""
        return min(self._closed, self.open_bound, self.cost)

    @property
    def slots(self) -> Floats:
        """The guess that the best placement belongs to."""
        return self._grid[self._places(self.tree.filled(self.placement).sum(axis=1))]

    def _places(self, lengths: Floats) -> NDArray[np.intp]:
        return np.minimum(self._grid.searchsorted(lengths / ROUNDING), len(self._grid) - 1)

    def advance(self, to_beat: float) -> None:
        """Take the most hopeful range: place the leaves, then close it or halve it."""
        taken = heapq.heappop(self._open)
        self.tried += 1
        shortest, longest = self._floor[taken.first], self._grid[taken.last]
        guess = Guess(self.tree, shortest, longest)
        bound, prices = guess.tune(taken.prices, TUNING_ROUNDS)
        bound, single = max(bound, taken.bound), bool((taken.first == taken.last).all())
        if bound < to_beat:
            bound = max(bound, self._place(guess, prices, to_beat, BEAM))
        enough = min(to_beat, self.cost) / (1 + self._epsilon)
        if single and bound < enough:
            bound = max(bound, self._place(guess, prices, enough, None))
        if single or bound >= min(to_beat, self.cost):
            self._closed = min(self._closed, bound)
            return
        # Halve the slot whose doubt matters most: its spread, times the weight that waits for it.
        jobs, tree = self.tree.jobs, self.tree
        waiting = jobs.inner_weights @ tree.passes + tree.open_to @ jobs.weights
        s = int(np.where(taken.first < taken.last, (longest - shortest) * waiting, -1).argmax())
        # The slot matters little below the moment its query would end anyway.
        base = tree.moments(shortest)[1][s] - shortest[s] + self._grid[1]
        middle = math.sqrt(base + shortest[s]) * math.sqrt(base + longest[s]) - base
        cut = int(np.clip(self._grid.searchsorted(middle) - 1, taken.first[s], taken.last[s] - 1))
        low_last, high_first = taken.last.copy(), taken.first.copy()
        low_last[s], high_first[s] = cut, cut + 1
        heapq.heappush(self._open, _Range(bound, 2 * self.tried, taken.first, low_last, prices))
        heapq.heappush(
            self._open, _Range(bound, 2 * self.tried + 1, high_first, taken.last, prices)
        )

    def _place(self, guess: Guess, prices: Prices, limit: float, width: int | None) -> float:
        bound, placements = guess.place(prices, self._band, limit, width)
        for placement in placements:
            if (cost := self.tree.cost(placement)) < self.cost:
                self.cost, self.placement = cost, placement
        return bound
