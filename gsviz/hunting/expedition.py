"""An expedition starts many climbs, and spends its tries on those that get highest.

A hunt is a numbered series of them. Each depends only on the seed and its number, so they can run
on any core in any order.
"""

import io
import time
from collections import defaultdict
from collections.abc import Iterator
from contextlib import redirect_stdout
from itertools import count

from gsviz.hunting.climb import FRESH, LEG_TRIES, Leg, climb
from gsviz.hunting.quarry import Quarry

# The legs of the first expeditions. Later ones are longer, to climb the last of a ridge.
_LEGS = 240
# At the ages 1, 2, 4, 8, …, one climb in this many goes on.
_THINNING = 2
# A climb this near a better one, as a share of ratio − 1, is taken to be on the same hill.
_SAME_HILL = 0.02


def lengths(tries: int | None) -> Iterator[int]:
    """The legs of each expedition, for that many tries in all, or without end."""
    left = None if tries is None else -(-tries // LEG_TRIES)
    for number in count():
        legs = _LEGS * 2 ** min(number // 8, 3)
        if left is not None:
            legs, left = min(legs, left), left - legs
        if legs <= 0:
            return
        yield legs


def expedition(quarry: Quarry, seed: int, number: int, legs: int, seconds: float) -> Iterator[Leg]:
    """Each leg as it ends. This is successive halving without a barrier, so it can stop at any."""
    deadline = time.monotonic() + seconds
    reached: dict[int, list[Leg]] = defaultdict(list)
    continued: set[int] = set()

    def next_start() -> Leg:
        for age in sorted(reached, reverse=True):
            is_rung = age & (age - 1) == 0
            for leg in _survivors(reached[age]) if is_rung else reached[age]:
                if id(leg) not in continued:
                    continued.add(id(leg))
                    return leg
        return FRESH

    for at in range(legs):
        # What a rule prints, thousands of times over, would bury everything else.
        with redirect_stdout(io.StringIO()):
            leg = climb(quarry, next_start(), f"{seed} {number} {at}", deadline - time.monotonic())
        if leg is None:
            return
        reached[leg.age].append(leg)
        yield leg


def _survivors(rivals: list[Leg]) -> list[Leg]:
    """The best, but one from each hill: an easy hill would otherwise take every place."""
    kept: list[Leg] = []
    for leg in sorted(rivals, key=lambda leg: leg.score, reverse=True):
        if not kept or leg.score.ratio - 1 < (kept[-1].score.ratio - 1) * (1 - _SAME_HILL):
            kept.append(leg)
    return kept[: len(rivals) // _THINNING]
