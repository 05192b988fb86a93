"""What the two FPTASes share: queries seen as jobs, with cost as time."""

import math
from collections.abc import Callable, Iterable, Sequence

import numpy as np

from gsviz.algorithms.run import DETAIL_SIZE
from gsviz.model.costs import Floats
from gsviz.model.instance import Instance
from gsviz.model.words import listing, num
from gsviz.trace.panels import Row, Show, Table
from gsviz.trace.steps import Values

# Sums of costs may pass a moment by this factor, through rounding alone.
ROUNDING = 1 + 1e-12
# Up to this many leaves, each is placed in a step of its own.
LEAF_STEPS = 24
_EPSILONS = (0.001, 0.002, 0.005, 0.01, 0.02, 0.05, 0.1, 0.2, 0.3, 0.5, 1.0, 2.0, 3.0)


def job_lengths(instance: Instance) -> list[float]:
    """c(v), for an instance with vertex costs."""
    lengths: list[float] = instance.costs.matrix[:, 0].tolist()
    return lengths


def smith_ratio(instance: Instance, v: int) -> float:
    cost, weight = instance.costs(v, v), instance.weights[v]
    return cost / weight if weight else math.inf if cost else 0.0


def smith_order(instance: Instance, leaves: Iterable[int]) -> list[int]:
    """Least cost per weight first: the best order for queries that follow one another."""
    return sorted(leaves, key=lambda v: smith_ratio(instance, v))


def smith_view(instance: Instance, order: Sequence[int]) -> tuple[str, Values, Show]:
    """A sentence, values and a table that show Smith's order."""
    ratios = {v: num(smith_ratio(instance, v)) for v in order[:DETAIL_SIZE]}
    rows = [
        Row([instance.names[v], num(instance.costs(v, v)), num(instance.weights[v]), ratio], v)
        for v, ratio in ratios.items()
    ]
    title = "Smith's order" + (f", first {DETAIL_SIZE}" if len(order) > DETAIL_SIZE else "")
    text = (
        "Leaves queried one after another are best taken in Smith's order, least cost per "
        f"weight first: {listing(instance.names[v] for v in order)}."
    )
    return text, Values("c / w", ratios), Show(Table(title, ["leaf", "c", "w", "c / w"], rows))


def adds_text(instance: Instance, v: int, end: float) -> str:
    """What the search for v adds to the cost, if its query ends at `end`."""
    weight = instance.weights[v]
    return (
        f"It ends at time {num(end)}, which adds weight × time = "
        f"{num(weight)} × {num(end)} to the cost."
    )


def grid_size(lengths: Sequence[float], delta: float) -> float:
    """How many values `moment_grid` has; it may be too many to build."""
    positive = [length for length in lengths if length > 0]
    if not positive:
        return 1
    span = math.log(math.fsum(positive)) - math.log(min(positive))
    return 2 + float(np.ceil(span / max(math.log1p(delta), 1e-300)))


def moment_grid(lengths: Sequence[float], delta: float) -> Floats:
    """0, then the least positive length times each power of 1 + δ, up to the sum of all."""
    least = min((length for length in lengths if length > 0), default=1.0)
    powers = np.arange(int(grid_size(lengths, delta)) - 1) * math.log1p(delta)
    # In two halves, since the whole power can overflow where the product does not.
    return np.concatenate([[0.0], least * np.exp(powers / 2) * np.exp(powers / 2)])


def epsilon_fix(fits: Callable[[float], bool], most: float) -> str:
    """How the fix for too large an instance starts: with a round ε that would do, if any."""
    workable = (epsilon for epsilon in _EPSILONS if epsilon <= most and fits(epsilon))
    return next((f"Raise ε to {num(epsilon)}, or use" for epsilon in workable), "Use")
