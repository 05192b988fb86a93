"""What a hunt seeks, where it looks, and how a specimen is scored."""

import math
from dataclasses import dataclass, replace
from random import Random
from typing import Literal, NamedTuple

from gsviz.algorithms.registry import find_algorithm
from gsviz.algorithms.rule import Rule, RuleError
from gsviz.bounds.general import Bound, KnownBounds
from gsviz.engine.algorithm import Algorithm
from gsviz.engine.options import NotApplicable, Options, OutOfTime
from gsviz.hunting.changes import random_specimen
from gsviz.hunting.forecast import Duel
from gsviz.hunting.specimen import COST_KINDS, SHAPES, Family, Shape, Specimen
from gsviz.model.costs import CostKind
from gsviz.model.errors import InputError
from gsviz.model.instance import Instance, Vertex
from gsviz.model.words import quoted
from gsviz.solvers.budget import Budget
from gsviz.solvers.exact.optimum import optimum_of
from gsviz.solvers.rotations import Parents

Goal = Literal["ratio", "claim", "gap"]
GOALS: tuple[Goal, ...] = ("ratio", "claim", "gap")
MIN_SIZE, MAX_SIZE = 3, 14
DEFAULT_SECONDS = 10.0
# For one run of a rule, which on so few vertices is then taken to be endless.
_RULE_SECONDS = 5.0
_PROBES = 4


class Score(NamedTuple):
    """Compared as a tuple, so that a failure outranks any ratio."""

    failed: bool  # a claim failed, or the rule did
    ratio: float


NOTHING = Score(False, 0.0)


class Trial(NamedTuple):
    score: Score
    duel: Duel | None = None  # the trees whose costs gave the ratio


@dataclass(frozen=True)
class Quarry:
    algorithm: str | Algorithm  # a built-in travels to other processes as its id
    options: Options
    goal: Goal
    family: Family
    promise: float | None = None  # if set, instances on which nothing is promised do not count

    def score(self, specimen: Specimen, above: float = 0) -> Score:
        return self.trial(specimen, above).score

    def trial(self, specimen: Specimen, above: float = 0) -> Trial:
        """A ratio that does not pass `above` may come back as NOTHING, which is quicker."""
        instance = specimen.instance()
        try:
            tried = attempt(find_algorithm(self.algorithm), instance, self.options, self.goal)
        except RuleError:
            return Trial(Score(True, 1.0))
        if tried is None or (self.promise and not tried.promise):
            return Trial(NOTHING)
        above = 0 if tried.failed else above
        if self.goal == "gap":
            lp = tried.lp_value or 0
            if lp < 1e-3 * tried.cost or tried.cost <= above * lp:
                return Trial(NOTHING)
            return Trial(Score(False, _optimum(instance, self.options, math.inf)[0] / lp))
        limit = tried.cost / above if above > 0 else math.inf
        optimum, best = _optimum(instance, self.options, limit)
        if not (best and optimum):
            return Trial(Score(tried.failed, 0.0))
        duel = Duel(tuple(tried.above), tuple(best[v] for v in range(instance.n)))
        return Trial(Score(tried.failed, tried.cost / optimum), duel)


class Attempt(NamedTuple):
    above: list[int | None]
    cost: float
    promise: float | None
    lp_value: float | None
    failed: bool


def attempt(
    algorithm: Algorithm, instance: Instance, options: Options, goal: Goal = "ratio"
) -> Attempt | None:
    """A run with no lower bound, and no steps unless claims are sought. None if it cannot run."""
    if algorithm.why_not(instance, options):
        return None
    unwanted = KnownBounds(instance, options.objective, Bound(0, ""))
    run = algorithm.start(instance, options, record=goal == "claim", bounds=unwanted)
    try:
        outcome = algorithm.build(run)
    except OutOfTime:
        return None
    promise = None if algorithm.warning(instance) else outcome.promise
    tree, failed = run.tree(), bool(run.trace.failed_checks)
    return Attempt(tree.above, tree.cost(options.objective), promise, outcome.lp_value, failed)


def _optimum(instance: Instance, options: Options, limit: float) -> tuple[float, Parents | None]:
    """There is a tree only if the optimum is below `limit`."""
    return optimum_of(instance, options.objective, range(instance.n), Budget(math.inf), limit)


def choose_quarry(
    algorithm: str | Algorithm,
    options: Options,
    goal: Goal = "ratio",
    costs: CostKind | None = None,
    shape: Shape | None = None,
    size: int = 6,
) -> Quarry:
    """What is not given is the widest on which the algorithm makes a promise."""
    _check(goal, costs, shape, size)
    found = find_algorithm(algorithm)
    options = replace(options, time_limit=_RULE_SECONDS if isinstance(found.build, Rule) else None)
    # A rule is not called on one vertex, so this raises only if its file cannot be run at all.
    attempt(found, Instance((Vertex("a"),)), options)
    if goal == "gap" and found.id != "lp-rounding":
        raise InputError("The integrality gap is that of the LP, so it goes with lp-rounding.")
    families = [
        Family(each, kind, size, options.objective == "average")
        for each in ([shape] if shape else ("graph", "tree", "star", "path"))
        for kind in ([costs] if costs else ("arbitrary", "vertex", "monotone", "uniform"))
        if (each, kind) != ("graph", "monotone")
    ]
    usable, obstacle = [], None
    for family in families:
        probes = [each.instance() for each in _probes(family)]
        if reason := next(filter(None, (found.why_not(each, options) for each in probes)), None):
            obstacle = obstacle if obstacle and family.shape != "tree" else reason
            continue
        usable.append(family)
        if not isinstance(found.build, Rule) and (promise := _promise(found, probes, options)):
            return Quarry(algorithm, options, goal, family, promise)
    if not usable:
        assert obstacle
        raise NotApplicable(f"There is nothing to hunt in: {found.id} {obstacle.text}")
    plainest = max(usable, key=lambda family: (family.shape == "tree", family.costs == "vertex"))
    return Quarry(algorithm, options, goal, plainest)


def _probes(family: Family) -> list[Specimen]:
    """Members that belong to no narrower family."""
    rng, wide = Random(0), family._replace(size=5)
    tree = [(0, 1), (1, 2), (1, 3), (3, 4)]
    pairs = {"tree": tree, "graph": [*tree, (0, 2)]}.get(family.shape)
    drawn = [random_specimen(wide, 5, rng) for _ in range(_PROBES)]
    positive = [replace(each, prices=tuple(p + 0.01 for p in each.prices)) for each in drawn]
    return [each.with_pairs(pairs) if pairs else each for each in positive]


def _promise(algorithm: Algorithm, probes: list[Instance], options: Options) -> float | None:
    runs = [attempt(algorithm, instance, options) for instance in probes]
    promises = [run.promise for run in runs if run and run.promise]
    return max(promises) if len(promises) == len(runs) else None


def check_whole(what: str, value: object) -> None:
    if value is not None and (not isinstance(value, int) or value < 1):
        raise InputError(f"The number of {what} is a whole number above 0, not {quoted(value)}.")


def _check(goal: object, costs: object, shape: object, size: object) -> None:
    for what, value, allowed in (
        ("A hunt seeks", goal, GOALS),
        ("The costs are", costs or "vertex", COST_KINDS),
        ("The shape is", shape or "tree", SHAPES),
    ):
        if value not in allowed:
            raise InputError(f"{what} one of {', '.join(allowed)}, not {quoted(value)}.")
    if not isinstance(size, int) or not MIN_SIZE <= size <= MAX_SIZE:
        raise InputError(
            f"The size is a whole number from {MIN_SIZE} to {MAX_SIZE}, not {quoted(size)}: "
            "every instance tried must be solved exactly."
        )
    if (shape, costs) == ("graph", "monotone"):
        raise InputError(
            "Monotone costs are defined on trees. Choose another shape, or other costs."
        )
