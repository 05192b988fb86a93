"""What an algorithm is asked to do, and the two ways in which it can decline."""

import sys
from collections.abc import Mapping
from dataclasses import dataclass, field

from gsviz.model.decision_tree import OBJECTIVES, Objective
from gsviz.model.errors import GsvizError, InputError
from gsviz.model.words import quoted

ORACLES = ("auto", "exact", "sdp", "spectral")
_LARGEST = sys.float_info.max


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
        check_positive("ε", self.epsilon)
        if self.time_limit is not None:
            check_positive("The time limit", self.time_limit)


def check_positive(what: str, value: object) -> None:
    if isinstance(value, bool) or not isinstance(value, int | float) or not 0 < value <= _LARGEST:
        raise InputError(f"{what} must be a number above 0, not {quoted(value)}.")
