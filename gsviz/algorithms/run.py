"""One run of an algorithm: its tree, its steps, its choices and its clock."""

import hashlib
import math
import time
from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import cached_property
from typing import TypedDict, Unpack

from gsviz.algorithms.base import Algorithm, Options, OutOfTime
from gsviz.model.decision_tree import DecisionTree
from gsviz.model.instance import Instance
from gsviz.model.words import num, vertex_count
from gsviz.trace.panels import Show
from gsviz.trace.steps import Call, Check, Choice, Mark, Question, Step, Trace, Values

# Parts up to this size have detail steps and per-vertex tables.
DETAIL_SIZE = 100
# Up to this size every call is told; past it, calls on under 1% of the graph take one step.
STORY_SIZE = 300
# Past this many steps, detail stops and each further call takes one step.
STEP_BUDGET = 6_000

Part = list[int]
Progress = Callable[[float, str], None]
# Given a candidate set and the query above it, yields the same pair for each recursive call.
Procedure = Callable[[Part, int | None], Iterator[tuple[Part, int | None]]]


class Shown(TypedDict, total=False):
    """The fields of Step that an algorithm fills in."""

    detail: bool
    keep: bool
    marks: Sequence[Mark]
    values: Values | None
    arrows: Sequence[tuple[int, int]]
    show: Sequence[Show]
    checks: Sequence[Check]
    choice: Choice | None
    question: Question | None
    subject: int | None


class Run:
    """The tree that `hang` builds is both the answer and what the steps show."""

    def __init__(
        self,
        algorithm: Algorithm,
        instance: Instance,
        options: Options,
        *,
        record: bool = True,
        progress: Progress | None = None,
    ) -> None:
        self.algorithm, self.instance, self.options = algorithm, instance, options
        self.average = options.objective == "average"
        self.trace = Trace(algorithm.pseudocode, [Call(None, range(instance.n))])
        # False where steps are dropped: test it to skip preparing them.
        self.telling = record
        self.time_limit = options.time_limit or algorithm.default_time_limit
        self._deadline = time.monotonic() + self.time_limit
        self._progress = progress
        self._reported = 0.0
        self._call = 0
        self._above: dict[int, int | None] = {}
        self._unshown: dict[int, int | None] = {}
        self._untold_failures: list[Check] = []

    @cached_property
    def scale(self) -> Instance:
        """What parts are weighed by. The worst case counts every target alike."""
        return self.instance if self.average else self.instance.with_unit_weights()

    def hang(self, v: int, above: int | None) -> None:
        """Put the query v below `above`, or move it there. The next step shows it."""
        if v not in self._above or self._above[v] != above:
            self._above[v] = self._unshown[v] = above

    def hang_all(self, parents: Mapping[int, int | None], above: int | None = None) -> None:
        """Hang a whole tree, its root (whose parent is None) below `above`."""
        for v, parent in parents.items():
            self.hang(v, above if parent is None else parent)

    def tree(self) -> DecisionTree:
        return DecisionTree(self.instance, [self._above[v] for v in range(self.instance.n)])

    def step(self, line: str, text: str, **shown: Unpack[Shown]) -> None:
        if line not in self.trace.pseudocode:
            raise KeyError(f"{self.algorithm.id} has no pseudocode line {line!r}")
        if not self.telling:
            self._untold_failures += [c for c in shown.get("checks", ()) if not c.holds]
            return
        hung, self._unshown = list(self._unshown.items()), {}
        self.trace.steps.append(Step(line, text, self._call, hung=hung, **shown))

    def detailed(self, size: int) -> bool:
        """Whether work on `size` vertices gets detail steps. If not, the story should say so."""
        return self.telling and size <= DETAIL_SIZE and len(self.trace.steps) < STEP_BUDGET

    def choose(
        self, kind: str, part: Sequence[int], candidates: Sequence[int], default: int
    ) -> Choice:
        """An arbitrary choice within `part`: `default`, unless the user picked another."""
        if len(candidates) < 2:
            return Choice("", default, candidates, default)
        ids = "\0".join(sorted(self.instance.ids[v] for v in part)).encode(errors="replace")
        key = f"{kind}:{hashlib.blake2s(ids, digest_size=6).hexdigest()}"
        picked = self.instance.index.get(self.options.choices.get(key, ""), default)
        return Choice(key, picked if picked in candidates else default, candidates, default)

    def recurse(self, procedure: Procedure, line: str) -> None:
        """Run `procedure` on the whole graph, on a stack of our own so depth is no limit.

        `line` is the pseudocode line at which a summarised call is shown.
        """
        n = self.instance.n
        smallest_told = n // 100 if n > STORY_SIZE else 0
        # Each frame: the running procedure, its caller's number, its part if it is summarised.
        stack: list[tuple[Iterator[tuple[Part, int | None]], int, Part | None]]
        stack = [(procedure(list(range(n)), None), self._call, None)]
        while stack:
            self.check_time()
            self.progress(len(self._above) / n, "Building the decision tree")
            if (inner := next(stack[-1][0], None)) is None:
                _, caller, summarised = stack.pop()
                if summarised:
                    self._summarise(summarised, line)
                self._call = caller
                continue
            part, caller, summarised = inner[0], self._call, None
            if self.telling:
                self.trace.calls.append(Call(caller, part))
                self._call = len(self.trace.calls) - 1
                if 1 < len(part) <= smallest_told or len(self.trace.steps) >= STEP_BUDGET:
                    self.telling, summarised = False, part
            stack.append((procedure(*inner), caller, summarised))

    def _summarise(self, part: Part, line: str) -> None:
        self.telling = True
        failures, self._untold_failures = self._untold_failures, []
        self.step(
            line,
            f"The same steps solve this part of {vertex_count(len(part))}. "
            "In a run this long, they are summarised as one.",
            checks=failures[:3],
        )

    @property
    def seconds_left(self) -> float:
        return self._deadline - time.monotonic()

    def stop_clock(self) -> None:
        """For when the answer is known, and only its telling is left."""
        self._deadline = math.inf

    def check_time(self) -> None:
        if self.seconds_left < 0:
            raise OutOfTime(
                f"{self.algorithm.id} did not finish within {num(self.time_limit)} s. "
                "Allow more time, or use greedy."
            )

    def progress(self, fraction: float, text: str) -> None:
        """Cheap to call often: at most ten reports a second go out."""
        if self._progress and (now := time.monotonic()) - self._reported > 0.1:
            self._reported = now
            self._progress(min(max(fraction, 0.0), 1.0), text)
