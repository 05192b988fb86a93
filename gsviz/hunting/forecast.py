"""What a change of numbers would do to the ratio, if neither tree changed.

That takes microseconds and a trial takes milliseconds, so a climb mostly tries hopeful changes.
"""

from collections.abc import Callable
from operator import mul
from typing import NamedTuple

from gsviz.hunting.specimen import Specimen

Above = tuple[int | None, ...]


class Duel(NamedTuple):
    """The algorithm's decision tree, and an optimal one."""

    own: Above
    best: Above


def forecast_of(specimen: Specimen, duel: Duel) -> Callable[[Specimen], float]:
    """Gives the ratio of the two trees' costs, for any specimen with the same edges."""
    terms, units = specimen.terms(), (1.0,) * specimen.n
    # For each target, the places of the prices that its search pays.
    own, best = (
        [[at for v in _route(tree, x) for at in terms[v][x]] for x in range(specimen.n)]
        for tree in duel
    )

    def cost(bills: list[list[int]], other: Specimen) -> float:
        price = (other.prices or units).__getitem__
        paid = [sum(map(price, bill)) for bill in bills]
        return sum(map(mul, other.weights, paid)) if other.family.weighted else max(paid)

    def ratio(other: Specimen) -> float:
        least = cost(best, other)
        return cost(own, other) / least if least else 0.0

    return ratio


def _route(tree: Above, target: int) -> list[int]:
    route = [target]
    while (above := tree[route[-1]]) is not None:
        route.append(above)
    return route
