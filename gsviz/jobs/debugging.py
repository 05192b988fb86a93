"""What workers do for Compare: a user's rule, where a tree lost, and the hunt."""

from collections.abc import Sequence
from dataclasses import dataclass

from gsviz.algorithms.rule import RuleError
from gsviz.analysis.lost import where_it_lost
from gsviz.bounds.general import Bound, KnownBounds
from gsviz.engine.algorithm import Algorithm
from gsviz.engine.options import Options, OutOfTime
from gsviz.engine.run import Progress
from gsviz.hunting.find import Bag, Find, bring_home
from gsviz.hunting.quarry import Goal, choose_quarry
from gsviz.hunting.specimen import Shape
from gsviz.jobs.hunt import Report, hunt
from gsviz.model.costs import CostKind
from gsviz.model.decision_tree import DecisionTree, Objective
from gsviz.model.instance import Instance
from gsviz.regret.parts import Known
from gsviz.render.scene import run_scene
from gsviz.solving import Result, run_algorithm

_SECONDS_AFTER_CANCEL = 2


def run_rule(
    progress: Progress, instance: Instance, rule: Algorithm, options: Options
) -> Result | str:
    """Its result, or why there is none."""
    unwanted = KnownBounds(instance, options.objective, Bound(0, ""))
    try:
        return run_algorithm(
            instance, rule, options, record=False, progress=progress, bounds=unwanted
        )
    except (RuleError, OutOfTime) as error:
        return str(error)


def losses(
    progress: Progress,
    instance: Instance,
    above: Sequence[int | None],
    name: str,
    objective: Objective,
    best: Sequence[int | None],
    lower: float,
) -> str:
    """`best` is the comparison's cheapest tree, and `lower` its bound."""
    tree = DecisionTree(instance, above)
    known = Known(DecisionTree(instance, best), lower)
    trace = where_it_lost(tree, objective, progress, known=known)
    return run_scene(f"Where {name} lost", trace, tree)


@dataclass(frozen=True)
class HuntRequest:
    algorithm: str | Algorithm
    options: Options
    goal: Goal
    costs: CostKind | None
    shape: Shape | None
    size: int
    seed: int
    seconds: float


def go_hunting(progress: Report, asked: HuntRequest) -> tuple[Find, Bag]:
    quarry = choose_quarry(
        asked.algorithm, asked.options, asked.goal, asked.costs, asked.shape, asked.size
    )
    bag = Bag(quarry)
    return hunt(progress, bag, asked.seed, asked.seconds), bag


def stop_hunting(_: Progress, bag: Bag) -> tuple[Find, Bag]:
    """What a cancelled hunt had by then."""
    return bring_home(bag, _SECONDS_AFTER_CANCEL), bag
