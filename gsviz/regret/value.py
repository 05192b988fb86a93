"""One query's regret, as the user gets it."""

from typing import Any


class Regret(float):
    """What one query lost: a float, with the id of a `better` query (or None) beside it.

    It is `exact` if its part and its responses were solved. If not, the value is measured against
    the best trees found, and the true regret lies between `low` and `high`.

    >>> lost = gsviz.solve(gsviz.load("dear-centre"), "centroid").regret()
    >>> worst = max(lost.values())
    >>> worst.exact, worst.low == worst == worst.high, worst.better is None
    (True, True, False)
    """

    low: float
    high: float
    better: str | None

    def __new__(cls, value: float, low: float, high: float, better: str | None) -> "Regret":
        made = super().__new__(cls, value)
        made.low, made.high, made.better = low, high, better
        return made

    def __getnewargs__(self) -> tuple[Any, ...]:
        return float(self), self.low, self.high, self.better

    @property
    def exact(self) -> bool:
        return self.low == self.high

    def __repr__(self) -> str:
        return repr(float(self)) if self.exact else f"<between {self.low:g} and {self.high:g}>"
