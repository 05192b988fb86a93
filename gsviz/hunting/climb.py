"""One leg of a climb: simulated annealing for a fixed number of tries."""

import math
import time
from random import Random
from typing import NamedTuple

from gsviz.hunting.changes import onwards, random_specimen, renumbered, reshaped
from gsviz.hunting.forecast import Duel, forecast_of
from gsviz.hunting.quarry import NOTHING, Quarry, Score
from gsviz.hunting.specimen import Specimen

LEG_TRIES = 50
# A new climb starts from the best of this many random instances.
_SCOUTS = 25
# A typical step down that is accepted, as a share of ratio − 1. It falls as a climb ages.
_HEAT, _COOLING_LEGS = 0.08, 4
# An aimed change is the first of so many draws whose forecast gains enough, or else their best.
_DRAWS = 12
# What is enough is drawn from this range, as a share of ratio − 1.
_LEAST_GAIN, _MOST_GAIN = 0.001, 0.1


class Leg(NamedTuple):
    """Where a climb stands after `age` legs."""

    specimen: Specimen | None
    score: Score
    age: int
    duel: Duel | None = None


FRESH = Leg(None, NOTHING, 0)


def climb(quarry: Quarry, start: Leg, seed: str, seconds: float = math.inf) -> Leg | None:
    """The best place on the next leg, which depends only on the arguments. None if time ran out."""
    rng, deadline, size = Random(seed), time.monotonic() + seconds, quarry.family.size
    here, score, _, duel = best = start
    trail = [here] if here else []
    # Hot legs cross to another ridge, and cold ones get to the top of this one.
    heat = _HEAT / (1 + start.age / _COOLING_LEGS) * (0.1 if start.age % 3 == 2 else 1)
    for tried in range(LEG_TRIES):
        if time.monotonic() > deadline:
            return None
        bar = score.ratio
        if here is None or (not start.age and tried < _SCOUTS):
            n = rng.choice([size, rng.randint(min(4, size), size)])
            other = random_specimen(quarry.family, n, rng)
        else:
            other = _step(trail, duel, score.ratio, rng)
            bar -= max(bar - 1, 0) * rng.expovariate(1) * heat
        if other == here:
            continue
        bar *= 1 - 1e-9
        if (found := quarry.trial(other, bar)).score > Score(False, bar):
            trail = [*trail, other] if here and other.pairs == here.pairs else [other]
            here, (score, duel) = other, found
            if score >= best.score:
                best = Leg(here, score, 0, duel)
            if score.failed:
                break
    return best._replace(age=start.age + 1)


def _step(trail: list[Specimen], duel: Duel | None, ratio: float, rng: Random) -> Specimen:
    """What to try after the last of `trail`, which all have the same edges."""
    here = trail[-1]
    if not (here.family.weighted or here.prices) or rng.random() < 0.25:
        return reshaped(here, rng)
    if len(trail) > 1 and rng.random() < 0.15:
        return onwards(rng.choice(trail[:-1]), here, rng)
    # A forecast cannot see the algorithm change to a worse tree, so some changes go unaimed.
    if duel is None or ratio < 1 + 1e-9 or rng.random() < 0.3:
        return renumbered(here, rng)
    forecast, drawn = forecast_of(here, duel), []
    enough = ratio + (ratio - 1) * _LEAST_GAIN * (_MOST_GAIN / _LEAST_GAIN) ** rng.random()
    for _ in range(_DRAWS):
        other = renumbered(here, rng)
        if (hope := forecast(other)) > enough:
            return other
        drawn.append((hope, other))
    return max(drawn, key=lambda each: each[0])[1]
