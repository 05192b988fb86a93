"""Turns a find into one with few vertices and small whole numbers, and nearly the same ratio."""

import math
import time
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from itertools import pairwise, product
from typing import Any

from gsviz.hunting.quarry import Quarry, Score
from gsviz.hunting.specimen import Specimen
from gsviz.solvers.budget import Spent

# The share of ratio − 1 that may be given up.
SLACK = 0.005
# What the largest number of a kind may become, in the order tried.
_TOPS = (*range(1, 13), *(round(12 * 1.13**power) for power in range(1, 40)))
# Close together, since an algorithm that rounds to a fixed grid does badly only at some scales.
_LARGE_TOPS = (*(round(_TOPS[-1] * 1.04**power) for power in range(1, 170)), 10**9)
# Whole numbers are worth overrunning the time by this much; smaller ones are not.
_GRACE_SECONDS = 5
_KINDS = ("weights", "prices")


def bar_for(score: Score) -> Score:
    """What a shrunk find must still reach. For a failure, any ratio will do."""
    return Score(True, 0) if score.failed else Score(False, score.ratio - SLACK * (score.ratio - 1))


class _Shrinker:
    def __init__(self, quarry: Quarry, specimen: Specimen, bar: Score, seconds: float) -> None:
        self.quarry, self.specimen, self.bar = quarry, specimen, bar
        self.deadline = time.monotonic() + seconds
        self._kinds = _KINDS if quarry.family.weighted else _KINDS[1:]
        self._refused: set[Specimen] = set()

    def take(self, others: Iterator[Specimen], bar: Score | None = None) -> bool:
        """Move to the first of `others` that still reaches the bar."""
        failed, least = bar or self.bar
        least *= 1 - 1e-9
        for other in others:
            if time.monotonic() > self.deadline:
                raise Spent
            if other == self.specimen or other in self._refused or not other.is_in_family:
                continue
            if self.quarry.score(other, least) >= (failed, least):
                self.specimen = other
                return True
            if not bar:
                self._refused.add(other)
        return False

    def drop_parts(self) -> None:
        while self.take(_smaller(self.specimen)):
            pass

    def drop_numbers(self) -> None:
        """Those that make no difference become 0, at no cost in slack."""
        bar = self.bar if self.bar.failed else self.quarry.score(self.specimen)
        for kind in self._kinds:
            for at in range(len(getattr(self.specimen, kind))):
                self.take(_lowered(self.specimen, kind, at, [0]), bar)

    def make_whole(self) -> None:
        """The weights get half of the slack, so that some is left for the costs."""
        now = self.quarry.score(self.specimen).ratio
        midway = None if self.bar.failed else Score(False, (now + self.bar.ratio) / 2)
        for kind, bar in zip(_KINDS, (midway, None), strict=True):
            if not _is_whole(getattr(self.specimen, kind)):
                self.take(_rescaled(self.specimen, kind, math.inf), bar)

    def lower_numbers(self) -> None:
        before = None
        while before != self.specimen:
            before = self.specimen
            for kind in self._kinds:
                numbers = getattr(self.specimen, kind)
                top = max(numbers, default=0) if _is_whole(numbers) else math.inf
                self.take(_rescaled(self.specimen, kind, top))
                for at in sorted(range(len(numbers)), key=lambda at: -numbers[at]):
                    while self.take(_lowered_whole(self.specimen, kind, at)):
                        pass
            self.drop_parts()


def shrunk(quarry: Quarry, specimen: Specimen, bar: Score, seconds: float) -> Specimen:
    shrinker = _Shrinker(quarry, specimen, bar, seconds + _GRACE_SECONDS)
    with suppress(Spent):
        shrinker.drop_parts()
        shrinker.drop_numbers()
        shrinker.make_whole()
        shrinker.deadline -= _GRACE_SECONDS
        shrinker.lower_numbers()
    return shrinker.specimen


def _smaller(specimen: Specimen) -> Iterator[Specimen]:
    for u, v in specimen.pairs:
        yield from (specimen.contracted(u, v), specimen.contracted(v, u))
    for pair in specimen.pairs:
        yield specimen.with_pairs([other for other in specimen.pairs if other != pair])


def _is_whole(numbers: tuple[float, ...]) -> bool:
    return all(number == int(number) for number in numbers)


def _with(specimen: Specimen, kind: str, numbers: list[float]) -> Specimen:
    change: dict[str, Any] = {kind: tuple(numbers)}
    return replace(specimen, **change)


def _rescaled(specimen: Specimen, kind: str, below: float) -> Iterator[Specimen]:
    numbers = getattr(specimen, kind)
    for top in (*_TOPS, *_LARGE_TOPS):
        if top >= below or not any(numbers):
            return
        scaled = {number: round(number * top / max(numbers)) for number in sorted({0, *numbers})}
        yield _with(specimen, kind, [scaled[number] for number in numbers])
        # A find often rests on one number being just below another, or just above 0.
        for lower, higher in pairwise(scaled):
            scaled[higher] = max(scaled[higher], scaled[lower] + 1)
        if max(scaled.values()) >= below:
            continue
        yield _with(specimen, kind, apart := [scaled[number] for number in numbers])
        # Or on two sums being level, which rounding upsets by a unit or two.
        if len(numbers) == specimen.n and below < math.inf and top in _TOPS[12::3]:
            for at, less in product(range(specimen.n), (1, 2)):
                if apart[at] > top / 4:
                    yield _with(specimen, kind, [*apart[:at], apart[at] - less, *apart[at + 1 :]])


def _lowered(specimen: Specimen, kind: str, at: int, values: list[int]) -> Iterator[Specimen]:
    numbers = list(getattr(specimen, kind))
    for value in dict.fromkeys(values):
        changed = [*numbers[:at], value, *numbers[at + 1 :]]
        if 0 <= value < numbers[at] and any(changed):
            yield _with(specimen, kind, changed)


def _lowered_whole(specimen: Specimen, kind: str, at: int) -> Iterator[Specimen]:
    now = int(getattr(specimen, kind)[at])
    return _lowered(specimen, kind, at, [0, 1, now // 2, now * 9 // 10, now - 1 if now < 30 else 0])
