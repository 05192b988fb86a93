"""What each query of a tree lost against the optimum."""

import warnings

from gsviz.engine.options import check_positive
from gsviz.model.decision_tree import DecisionTree, Objective
from gsviz.model.python_values import number_of
from gsviz.model.words import count, num
from gsviz.regret.average import Losses
from gsviz.regret.parts import Known
from gsviz.regret.value import Regret
from gsviz.regret.worst import WorstLosses

__all__ = ["Regret", "regrets"]


def regrets(
    tree: DecisionTree, objective: Objective, time_limit: float, optimal: bool
) -> dict[str, Regret]:
    """`Result.regret`."""
    check_positive("The time limit", time_limit := number_of(time_limit))
    known = Known(tree, tree.cost(objective)) if optimal else None
    losses = (Losses if objective == "average" else WorstLosses)(tree, time_limit, known=known)
    found = {tree.instance.ids[v]: each for v, each in losses.regrets.items()}
    if rough := sum(not each.exact for each in found.values()):
        warnings.warn(
            f"Some parts were too large to solve in {num(time_limit)} s, so "
            f"{count(rough, 'regret is', 'regrets are')} known only between .low and .high.",
            stacklevel=3,
        )
    return found
