"""Finds room for labels, so that none covers a vertex or another label."""

import math
from collections.abc import Iterable, Sequence

import numpy as np

from gsviz.model.costs import Floats
from gsviz.render.figures.drawing import HEIGHT, WIDTH, XY, Box

_CELL = 2
# Under the vertex if possible, then above, beside and at the corners.
_SIDES = ((0, 1), (0, -1), (1, 0), (-1, 0), (1, 1), (-1, 1), (1, -1), (-1, -1))


def spots_around(at: XY, reach: float, width: float, height: float) -> list[Box]:
    spots = []
    for across, down in _SIDES:
        gap = (reach + 5) * (0.72 if across and down else 1)
        x, y = at[0] + across * (gap + width / 2), at[1] + down * (gap + height / 2)
        spots.append(Box.around(x, y, width, height))
    return spots


def unmistakable(spots: Iterable[Box], at: XY, everything: Floats) -> list[Box]:
    """The spots plainly nearer to `at` than to any other point of `everything`."""

    def gaps(spot: Box, points: Floats) -> Floats:
        beyond = np.maximum(np.abs(points - spot.centre) - (spot.width / 2, spot.height / 2), 0)
        return np.asarray(np.hypot(*beyond.T))

    own = np.array(at)
    return [spot for spot in spots if (gaps(spot, everything) < gaps(spot, own) + 3).sum() == 1]


class Space:
    """A coarse map of what is taken within `bounds`, and of where lines run."""

    def __init__(self, bounds: Box, spacing: float = 4) -> None:
        self._bounds, self._spacing = bounds, spacing
        self._taken = np.zeros((HEIGHT // _CELL + 1, WIDTH // _CELL + 1), bool)
        self._lined = self._taken.copy()

    def take(self, box: Box) -> None:
        self._taken[self._cells(box)] = True

    def take_disc(self, at: XY, radius: float) -> None:
        for across, down in ((2, 0.9), (0.9, 2), (1.4, 1.4)):
            self.take(Box.around(*at, across * radius, down * radius))

    def note_line(self, start: XY, end: XY) -> None:
        cells = np.linspace(start, end, int(math.dist(start, end) / _CELL) + 2) // _CELL
        self._lined[cells[:, 1].astype(int), cells[:, 0].astype(int)] = True

    def is_lined(self, box: Box) -> bool:
        return bool(self._lined[self._cells(box)].any())

    def claim(self, spots: Iterable[Box], *, over_lines: bool = True) -> Box | None:
        """Take the first free spot, preferring one that no line crosses."""
        free = [spot for spot in spots if self._is_free(spot)]
        clear = next((spot for spot in free if not self.is_lined(spot)), None)
        if chosen := clear or (self._least_lined(free) if over_lines else None):
            self.take(chosen.inset(-self._spacing, 0))
        return chosen

    def _least_lined(self, spots: Sequence[Box]) -> Box | None:
        return min(spots, key=lambda spot: int(self._lined[self._cells(spot)].sum()), default=None)

    def _is_free(self, box: Box) -> bool:
        left, top, right, bottom = self._bounds
        inside = left <= box.left and box.right <= right and top <= box.top and box.bottom <= bottom
        return inside and not self._taken[self._cells(box)].any()

    @staticmethod
    def _cells(box: Box) -> tuple[slice, slice]:
        left, top, right, bottom = (max(0, int(side // _CELL)) for side in box)
        return slice(top, bottom + 1), slice(left, right + 1)
