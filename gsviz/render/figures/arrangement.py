"""Shares a box out among panes, by cutting it across or down, and so on within the parts."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from gsviz.model.costs import Floats
from gsviz.render.figures.drawing import Box, Figure, Size

_COLUMNS, _ROWS = 36, 18
_GAP = 16
# A new arrangement must score this much more than the one before, so that slides hold still.
_RESTLESSNESS = 0.45
# What a pane loses by each size that it passes over, if any content goes, and by how much goes.
_SECOND_BEST, _ANY_LOSS, _LOSS = 0.2, 0.7, 9


@dataclass(frozen=True)
class Pane:
    name: str
    sizes: Sequence[Size]  # at any of which it reads well, best first
    draw: Callable[[Figure, Box], None]
    least: float = 0.8  # below this scale it loses content
    most: float = 1.3  # beyond this one it gains nothing
    weight: float = 1
    is_whole_in: Callable[[Box], bool] = lambda box: True
    modest: Sequence[Size] = ()  # to show a part, where the whole would crowd the others out

    @property
    def need(self) -> "_Need":
        return _Need(tuple(self.sizes), self.least, self.most, self.weight)

    def comfort(self, box: Box) -> float:
        """Below 1 it loses content."""
        scale = max(min(box.width / wide, box.height / high) for wide, high in self.sizes)
        return scale / self.least


class _Need(NamedTuple):
    """All that a pane's score depends on. Most recur from slide to slide."""

    sizes: tuple[Size, ...]
    least: float
    most: float
    weight: float

    def score(self, width: Floats | float, height: Floats | float) -> Floats:
        scores = []
        for rank, (wide, high) in enumerate(self.sizes):
            scale = np.log(np.maximum(np.minimum(width / wide, height / high), 1e-9))
            worth = self.weight * np.minimum(scale, np.log(self.most)) - _SECOND_BEST * rank
            short = np.maximum(np.log(self.least) - scale, 0)
            scores.append(worth - _ANY_LOSS * (short > 0) - _LOSS * short)
        # What no pane needs goes to the one that counts most.
        spare = 0.02 * self.weight * np.log(np.maximum(width * height, 1))
        return np.asarray(np.max(scores, axis=0) + spare)


def arrange(panes: Sequence[Pane], box: Box, before: dict[str, Box]) -> dict[str, Box]:
    """Each pane's box, by name. Earlier panes go above or to the left of later ones."""
    across, down = (box.width + _GAP) / _COLUMNS, (box.height + _GAP) / _ROWS

    needs = tuple(pane.need for pane in panes)

    def best_cut(first: int, end: int, wide: int, high: int) -> tuple[int, int, int]:
        """The first pane beyond it, its axis, and the cells before it."""
        cuts, totals = [], []
        for middle in range(first + 1, end):
            one, other = (
                _best(some, across, down) for some in (needs[first:middle], needs[middle:end])
            )
            cuts += [(middle, axis, at) for axis in (0, 1) for at in range(1, (wide, high)[axis])]
            totals += [
                one[1:wide, high] + other[wide - 1 : 0 : -1, high],
                one[wide, 1:high] + other[wide, high - 1 : 0 : -1],
            ]
        return cuts[int(np.concatenate(totals).round(9).argmax())]

    def boxes(first: int, end: int, start: list[int], size: list[int]) -> dict[str, Box]:
        if end - first == 1:
            left, top = box.left + start[0] * across, box.top + start[1] * down
            right, bottom = left + size[0] * across - _GAP, top + size[1] * down - _GAP
            return {panes[first].name: Box(left, top, right, bottom)}
        middle, axis, cut = best_cut(first, end, *size)
        near, far_start, far = list(size), list(start), list(size)
        near[axis], far_start[axis], far[axis] = cut, start[axis] + cut, size[axis] - cut
        return boxes(first, middle, start, near) | boxes(middle, end, far_start, far)

    found = boxes(0, len(panes), [0, 0], [_COLUMNS, _ROWS])
    if before.keys() != found.keys() or Box.holding([*before.values()]) != Box.holding(
        [*found.values()]
    ):
        return found
    old, new = (
        sum(pane.need.score(each[pane.name].width, each[pane.name].height) for pane in panes)
        for each in (before, found)
    )
    return found if new > old + _RESTLESSNESS else before


@lru_cache(maxsize=512)
def _best(needs: tuple[_Need, ...], across: float, down: float) -> Floats:
    """For each size in cells, the best score of these panes."""
    if len(needs) == 1:
        widths = np.maximum(np.arange(_COLUMNS + 1)[:, None] * across - _GAP, 0)
        return needs[0].score(widths, np.maximum(np.arange(_ROWS + 1) * down - _GAP, 0))
    scores = np.full((_COLUMNS + 1, _ROWS + 1), -np.inf)
    for middle in range(1, len(needs)):
        one, other = _best(needs[:middle], across, down), _best(needs[middle:], across, down)
        scores = np.maximum(scores, np.maximum(_beside(one, other), _beside(one.T, other.T).T))
    return scores


def _beside(one: Floats, other: Floats) -> Floats:
    """For each size, the best sum of the two when they share out the first axis."""
    cells = np.arange(len(one))
    rest = np.maximum(cells - cells[1:, None], 0)
    totals = one[1:, None] + other[rest]
    totals[rest == 0] = -np.inf
    return np.asarray(totals.max(axis=0))
