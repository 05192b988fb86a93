"""Lower bounds on the optimum."""

from dataclasses import dataclass

from gsviz.model.decision_tree import Objective
from gsviz.model.instance import Instance


@dataclass(frozen=True)
class Bound:
    value: float
    source: str  # a word or two, such as "LP" or "levels"


def lower_bound(instance: Instance, objective: Objective) -> Bound:
    """Every search ends by querying its target."""
    last = instance.costs.matrix.diagonal()
    return Bound(
        float(last.max() if objective == "worst" else last @ instance.weights), "last query"
    )
