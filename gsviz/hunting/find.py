"""What a hunt brings home: its best specimen, shrunk, and checked against the proven optimum."""

import io
from collections.abc import Sequence
from contextlib import redirect_stdout
from dataclasses import dataclass, field, replace

from gsviz.algorithms.registry import find_algorithm
from gsviz.algorithms.rule import RuleError
from gsviz.engine.options import Options, OutOfTime
from gsviz.hunting.climb import LEG_TRIES, Leg
from gsviz.hunting.quarry import NOTHING, Goal, Quarry, Score
from gsviz.hunting.shrink import bar_for, shrunk
from gsviz.hunting.specimen import Specimen
from gsviz.model.decision_tree import Objective
from gsviz.model.errors import GsvizError
from gsviz.model.instance import Instance
from gsviz.model.words import count, num, vertex_count
from gsviz.solving import run_algorithm
from gsviz.trace.text import unmarked

_HASTY_SECONDS = 0.1


@dataclass(frozen=True)
class Find:
    """What `hunt` found: an `instance`, and the `cost` of the `algorithm` and the `optimum` on it.

    `ratio` is cost ÷ optimum, or for a gap optimum ÷ `lp_value`. `promise` is the ratio that the
    algorithm promises there, or None. `failure` is the claim that failed or the rule's error, or
    None; after an error `cost` and `ratio` are None. `tries` counts the instances tried.

    >>> found = gsviz.hunt("centroid", size=4, tries=100)
    >>> found.cost == gsviz.solve(found.instance, "centroid").cost
    True
    """

    algorithm: str
    objective: Objective
    instance: Instance
    ratio: float | None
    cost: float | None
    optimum: float
    promise: float | None
    lp_value: float | None
    failure: str | None
    tries: int
    seek: Goal = field(repr=False)

    @property
    def summary(self) -> str:
        on = f"On {vertex_count(self.instance.n)}"
        if self.cost is None or self.ratio is None:
            return f"{on} the rule fails. {self.failure}"
        if self.seek == "gap":
            return (
                f"{on} the optimum is {num(self.optimum)} and the LP's value "
                f"{num(self.lp_value or 0)}: a gap of {self.ratio:.3f}."
            )
        costs = (
            f"{self.algorithm} costs {num(self.cost)} and the optimum {num(self.optimum)}: "
            f"a ratio of {self.ratio:.3f}"
        )
        costs += f", where it promises {num(self.promise)}." if self.promise else "."
        if self.failure:
            return f"{on} a claim fails: “{self.failure}”. There {costs}"
        return f"{'No claim failed. ' * (self.seek == 'claim')}{on}, {costs}"


@dataclass
class Bag:
    """What a hunt has so far."""

    quarry: Quarry
    tries: int = 0
    best: dict[int, Leg] = field(default_factory=dict)  # for each number of vertices
    records: list[tuple[int, float]] = field(default_factory=list)  # (tries, ratio), rising

    @property
    def score(self) -> Score:
        return max((leg.score for leg in self.best.values()), default=NOTHING)

    def add(self, leg: Leg) -> None:
        self.tries += LEG_TRIES
        if leg.specimen is None:
            return
        if leg.score.ratio > (self.records[-1][1] if self.records else 0):
            self.records.append((self.tries, leg.score.ratio))
        # Ties go by the numbers, since legs from several cores arrive in any order.
        rivals = [leg, self.best.get(leg.specimen.n, leg)]
        self.best[leg.specimen.n] = max(rivals, key=lambda each: (each.score, repr(each.specimen)))


def bring_home(bag: Bag, seconds: float) -> Find:
    quarry = bag.quarry
    specimens = [leg.specimen for _, leg in sorted(bag.best.items()) if leg.specimen]
    if not specimens:
        raise OutOfTime("The hunt ended before any instance was scored. Allow more time.")
    with redirect_stdout(io.StringIO()):
        if bag.score.failed and quarry.options.time_limit:
            # A rule that never ends would use up the time on one try. What an impatient limit
            # leads to stands only if it fails under the real one.
            hasty = replace(quarry, options=replace(quarry.options, time_limit=_HASTY_SECONDS))
            found = checked(quarry, _smallest(hasty, specimens, seconds).instance(), bag.tries)
            if found.failure:
                return found
        return checked(quarry, _smallest(quarry, specimens, seconds).instance(), bag.tries)


def _smallest(quarry: Quarry, specimens: Sequence[Specimen], seconds: float) -> Specimen:
    # Scored again here: a rule may choose at random, or differently in another process.
    scores = [quarry.score(each) for each in specimens]
    bar = bar_for(max(scores))
    specimen = next(
        each
        for each, score in zip(specimens, scores, strict=True)
        if score >= min(bar, max(scores))
    )
    return shrunk(quarry, specimen, bar, seconds)


def checked(quarry: Quarry, instance: Instance, tries: int) -> Find:
    """Every number comes from an ordinary run, as `solve` makes it."""
    options, name = quarry.options, find_algorithm(quarry.algorithm).id
    exact = run_algorithm(instance, "exact", Options(options.objective), record=False)
    if not exact.optimal:
        raise GsvizError("The optimum of the find could not be proven. Hunt at a smaller size.")
    optimum = exact.cost
    found = Find(
        name, options.objective, instance, None, None, optimum, None, None, None, tries, quarry.goal
    )
    try:
        result = run_algorithm(instance, quarry.algorithm, options, record=quarry.goal == "claim")
    except RuleError as error:
        found = replace(found, failure=str(error))
    else:
        over, under = (optimum, result.lp_value) if quarry.goal == "gap" else (result.cost, optimum)
        found = replace(
            found,
            ratio=over / under if under else 1.0,
            cost=result.cost,
            promise=result.promise,
            lp_value=result.lp_value,
            failure=next((unmarked(check.text) for check in result.trace.failed_checks), None),
        )
    about = f"Found by a hunt, in {count(tries, 'try', 'tries')}. {found.summary}"
    return replace(found, instance=replace(instance, name=f"{name} hunted", description=about))
