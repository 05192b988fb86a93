"""Hunting, from Python."""

import math

from gsviz.algorithms.registry import from_python
from gsviz.algorithms.rule.code import Choose
from gsviz.api.keywords import with_plain_options
from gsviz.engine.options import Options
from gsviz.hunting.find import Bag, Find
from gsviz.hunting.quarry import DEFAULT_SECONDS, Goal, check_whole, choose_quarry
from gsviz.hunting.specimen import Shape
from gsviz.model.costs import CostKind
from gsviz.model.decision_tree import Objective


@with_plain_options
def hunt(
    algorithm: str | Choose,
    *,
    objective: Objective = "average",
    seek: Goal = "ratio",
    costs: CostKind | None = None,
    shape: Shape | None = None,
    size: int = 6,
    seed: int = 0,
    time_limit: float | None = None,
    tries: int | None = None,
    cores: int | None = None,
    epsilon: float = 0.5,
    oracle: str = "auto",
) -> Find:
    """Search instances of up to `size` vertices for one on which `algorithm` does badly.

    `algorithm`, `objective`, `epsilon` and `oracle` are as for `solve`. `seek` is "ratio" (cost ÷
    optimum), "claim" (a check that fails) or "gap" (of lp-rounding's LP). `costs` is "uniform",
    "vertex", "monotone" or "arbitrary", and `shape` is "path", "star", "tree" or "graph". By
    default they are where the algorithm makes its promise, or else trees with vertex costs.

    It stops after `time_limit` seconds or `tries` instances; with neither, after 10 s. The same
    `seed` and `tries` give the same find on any number of `cores` (by default, all).

    Raises InputError if the algorithm applies to no such instance. A rule that fails on some
    instance is a find, not an error.

    >>> gsviz.hunt("tree-separator", size=4, tries=200).ratio > 1.5
    True
    """
    from gsviz.jobs.hunt import hunt as run

    options = Options(objective, epsilon, oracle, time_limit)
    check_whole("tries", tries)
    check_whole("cores", cores)
    seconds = time_limit or (math.inf if tries else DEFAULT_SECONDS)
    quarry = choose_quarry(from_python(algorithm), options, seek, costs, shape, size)
    return run(lambda *_: None, Bag(quarry), seed, seconds, tries, cores)
