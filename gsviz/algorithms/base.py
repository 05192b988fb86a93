"""What an algorithm is, what it is given and what it gives back."""

from __future__ import annotations

import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Literal

from gsviz.model.decision_tree import OBJECTIVES, Objective
from gsviz.model.errors import GsvizError, InputError
from gsviz.model.instance import Instance
from gsviz.model.words import quoted

if TYPE_CHECKING:
    from gsviz.algorithms.bounds import Bound
    from gsviz.algorithms.run import Run

ORACLES = ("auto", "exact", "sdp", "spectral")


class NotApplicable(InputError):
    """The algorithm cannot take this instance or these options."""


class OutOfTime(GsvizError):
    """The time limit passed before there was any tree to return."""


@dataclass(frozen=True)
class Options:
    objective: Objective = "average"
    epsilon: float = 0.5
    oracle: str = "auto"
    time_limit: float | None = None  # seconds; None takes the algorithm's own
    exact: bool = True  # whether `best` may try `exact` on the whole instance
    choices: Mapping[str, str] = field(default_factory=dict)  # Choice.key → vertex id

    def __post_init__(self) -> None:
        if self.objective not in OBJECTIVES:
            raise InputError(
                f"The objective is “average” or “worst”, not {quoted(self.objective)}."
            )
        if self.oracle not in ORACLES:
            raise InputError(
                f"No oracle is called {quoted(self.oracle)}: use {', '.join(ORACLES)}."
            )
        _check_positive("ε", self.epsilon)
        if self.time_limit is not None:
            _check_positive("The time limit", self.time_limit)


def _check_positive(what: str, value: object) -> None:
    if isinstance(value, bool) or not isinstance(value, int | float) or not 0 < value < math.inf:
        raise InputError(f"{what} must be a number above 0, not {quoted(value)}.")


@dataclass(frozen=True)
class Rounding:
    """What `lp-rounding` knew of each target v, for the analysis."""

    sets: Sequence[Sequence[int]]  # S(v), before any cutting down
    mass: Sequence[float]  # the sum over u of c(u, v) · x[u, v]


@dataclass(frozen=True)
class Outcome:
    """What a run proved, besides the tree it built."""

    promise: float | None = None  # cost ≤ promise × optimum; 1 means optimal
    lower_bound: float | None = None
    lp_value: float | None = None
    rounding: Rounding | None = None
    notes: Sequence[str] = ()  # sentences shown with the result
    general_bound: Bound | None = None  # what `bounds.lower_bound` gave, if the run called it


@dataclass(frozen=True)
class Algorithm:
    id: str
    title: str
    summary: str  # one sentence for a student
    pseudocode: Mapping[str, str]  # at most 10 lines of about 42 characters
    build: Callable[[Run], Outcome]
    # Why it cannot run, with the fix, as in "needs a tree: b–c–f is a cycle. …". Must be quick.
    obstacle: Callable[[Instance, Options], str | None]
    objectives: tuple[Objective, ...] = ("average",)
    settings: tuple[Literal["epsilon", "oracle", "time_limit", "exact"], ...] = ()
    # Why it will run without its promise.
    warning: Callable[[Instance], str | None] = field(default=lambda _: None)
    default_time_limit: float = math.inf

    def why_not(self, instance: Instance, options: Options) -> str | None:
        """The reason it does not apply to a connected instance, or None."""
        if options.objective not in self.objectives:
            return "minimises only the average cost. Switch the objective to average."
        return self.obstacle(instance, options)
