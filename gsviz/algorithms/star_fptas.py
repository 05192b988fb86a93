"""Within 1 + ε of the optimal average on a star with vertex costs (§4.2 of the paper).

Guess the moment at which the centre is queried. Which leaves go before it is then scheduling
with rejection. The proof is in docs/algorithms.md.
"""

import math
from dataclasses import dataclass, replace
from itertools import accumulate, pairwise

import numpy as np

from gsviz.algorithms import needs
from gsviz.algorithms.base import Algorithm, Options, Outcome
from gsviz.algorithms.rejection import schedule_with_rejection
from gsviz.algorithms.run import Run
from gsviz.algorithms.sampling import spread
from gsviz.algorithms.schedules import (
    LEAF_STEPS,
    adds_text,
    epsilon_fix,
    grid_size,
    job_lengths,
    moment_grid,
    smith_order,
    smith_view,
)
from gsviz.algorithms.separators import ask, below_text, finish_trivial, ties
from gsviz.model.costs import Floats
from gsviz.model.instance import Instance
from gsviz.model.words import count, listing, num
from gsviz.trace.panels import Bar, Gantt, Plot, Point, Show
from gsviz.trace.steps import Mark, at_most

MAX_EPSILON = 3
# The states of all moments and leaves together, as `_states` estimates them.
MAX_STATES = 6e8
MAX_MOMENTS = 200_000
_STATES_PER_BATCH = 20_000
# Charts hold up to this many moments, and this many of them get a step of their own.
CHART_MOMENTS = 200
MOMENT_STEPS = 40

PSEUDOCODE = {
    "call": "StarFPTAS(T, ε), centre r:",
    "order": "  sort the leaves by c(v) / w(v)",
    "grid": "  M ← 0 and a grid of ratio 1 + ε/3",
    "moments": "  for each moment t in M, r starts at t:",
    "reject": "    A[t] ← least cost, accepting by t",
    "winner": "  keep the t with the least A[t]",
    "accept": "  query the accepted leaves in order",
    "centre": "  query r, with no idle time",
    "rejected": "  hang the rejected leaves below r",
}


@dataclass(frozen=True)
class Star:
    instance: Instance
    centre: int
    leaves: list[int]  # in Smith's order
    lengths: list[float]

    def rejected(self, accepted: list[int]) -> list[int]:
        taken = set(accepted)
        return [v for v in self.leaves if v not in taken]

    def ends(self, accepted: list[int]) -> list[float]:
        """0, and the moment each accepted query ends."""
        return [0.0, *accumulate(self.lengths[v] for v in accepted)]

    def chart(self, title: str, accepted: list[int], moment: float, ticks: list[float]) -> Gantt:
        """Bars in the order accepted, centre, rejected. Rejected leaves run side by side."""
        ends, release = self.ends(accepted), moment + self.lengths[self.centre]
        bars = [Bar(0, ends[at], ends[at + 1], v, "query") for at, v in enumerate(accepted)]
        bars.append(Bar(0, moment, release, self.centre, "focus"))
        rejected = self.rejected(accepted)
        shown = rejected[:LEAF_STEPS]
        bars += [
            Bar(at, release, release + self.lengths[v], v, "other") for at, v in enumerate(shown, 1)
        ]
        if len(shown) < len(rejected):
            title += f" ({len(shown)} of {len(rejected):,} rejected shown)"
        lanes = ["in turn", *(self.instance.names[v] for v in shown)]
        last = max(bar.end for bar in bars)
        return Gantt(title, lanes, bars, [tick for tick in ticks if tick <= last])

    def marks(self, accepted: list[int]) -> list[Mark]:
        marks = [
            Mark("query", accepted, "accepted"),
            Mark("focus", [self.centre], "centre"),
            Mark("other", self.rejected(accepted), "rejected"),
        ]
        return [mark for mark in marks if mark.vertices]


def _centre(instance: Instance) -> int:
    return max(range(instance.n), key=lambda v: len(instance.adjacency[v]))


def _front_size(leaves: int, epsilon: float) -> float:
    """About how many states a moment keeps: few leaves make few, whatever ε is."""
    return max(1.0, min(leaves**2, 2 * leaves / epsilon))


def build(run: Run) -> Outcome:
    instance, epsilon = run.instance, run.options.epsilon
    if instance.n == 1:
        finish_trivial(run, [0], None, "centre")
        return Outcome(promise=1 + epsilon)
    centre = _centre(instance)
    star = Star(
        instance, centre, smith_order(instance, instance.adjacency[centre]), job_lengths(instance)
    )
    lengths, weights = (np.array(each)[star.leaves] for each in (star.lengths, instance.weights))
    delta = epsilon / 3
    moments = moment_grid(lengths.tolist(), delta)
    batch = math.ceil(_STATES_PER_BATCH / _front_size(len(lengths), epsilon))
    found = []
    for first in range(0, len(moments), batch):
        run.check_time()
        run.progress(first / len(moments), "Trying each moment for the centre")
        found.append(
            schedule_with_rejection(
                lengths,
                weights,
                moments[first : first + batch],
                (star.lengths[centre], instance.weights[centre]),
                # The grid loses 1 + δ; the rest of 1 + ε is for thinning out the states.
                max((1 + epsilon) / (1 + delta), 1 + 1e-12),
            )
        )
    costs, taken = (np.concatenate(each) for each in zip(*found, strict=True))
    winner = int(costs.argmin())
    shown = spread(len(moments), CHART_MOMENTS, winner) if run.telling else [winner]
    accepted = {at: np.array(star.leaves)[taken[at]].tolist() for at in shown}
    if run.telling:
        _tell_moments(run, star, moments, costs, accepted, winner)
    _hang(run, star, accepted[winner], float(moments[winner]), float(costs[winner]))
    return Outcome(promise=1 + epsilon, lower_bound=float(costs[winner]) / (1 + epsilon))


def _tell_moments(
    run: Run,
    star: Star,
    moments: Floats,
    costs: Floats,
    accepted: dict[int, list[int]],
    winner: int,
) -> None:
    instance, shown = run.instance, list(accepted)
    centre, ticks = instance.names[star.centre], moments[shown].tolist()
    run.step(
        "call",
        f"Read cost as time. An accepted leaf is queried before the centre {centre}, and delays "
        f"every later query. A rejected leaf waits for {centre}, and then delays nobody.",
        marks=[Mark("focus", [star.centre], "centre")],
    )
    text, values, table = smith_view(instance, star.leaves)
    run.step("order", text, values=values, show=[table])
    everyone = star.chart("The grid of moments", star.leaves, star.ends(star.leaves)[-1], ticks)
    # Ticks alone would hide behind the bars, so the gaps between them get a lane.
    gaps = [Bar(1, start, end) for start, end in pairwise(ticks)]
    everyone = replace(everyone, lanes=["all leaves", "moments"], bars=[*everyone.bars, *gaps])
    run.step(
        "grid",
        f"When should {centre} start? Try {len(moments):,} moments: 0, then {num(moments[1])} "
        f"up to {num(moments[-1])}, each {1 + run.options.epsilon / 3:.5g} times the last. "
        "Waiting for the next one loses at most that factor."
        if len(moments) > 1
        else f"Every leaf is free to query, so the only moment for {centre} is 0.",
        show=[Show(everyone)],
    )
    points = [Point(moments[at], costs[at], role="query" if at == winner else None) for at in shown]
    plot = Plot("The cost at each moment", "moment t", "A[t]", points, "line")
    sampled = f" Only {MOMENT_STEPS} of them have a step." if len(shown) > MOMENT_STEPS else ""
    run.step(
        "moments",
        f"For each moment t, a dynamic program picks the leaves to accept by then. A[t] is the "
        f"resulting cost: {num(costs[0])} at t = 0, and {num(costs[-1])} at "
        f"t = {num(moments[-1])}.{sampled}",
        show=[Show(plot)],
    )
    for place in spread(len(shown), MOMENT_STEPS, shown.index(winner)):
        at = shown[place]
        chart = star.chart(
            f"The schedule for t = {num(moments[at])}", accepted[at], moments[at], ticks
        )
        run.step(
            "reject",
            f"With {centre} at t = {num(moments[at])}, {_verdict(star, accepted[at])}. "
            f"That costs A[t] = {num(costs[at])}.",
            detail=True,
            marks=star.marks(accepted[at]),
            show=[Show(chart, rule=moments[at]), Show(plot, upto=place + 1, lit=[place])],
        )
    moment, chosen = moments[winner], accepted[winner]
    tied = ties({at: float(costs[at]) for at in shown})
    run.step(
        "winner",
        f"The winner is t = {num(moment)}, with A[t] = {num(costs[winner])}: "
        f"{_verdict(star, chosen)}.",
        marks=star.marks(chosen),
        show=[
            Show(star.chart("The winning schedule", chosen, moment, ticks), rule=moment),
            Show(plot, lit=[shown.index(winner)], rule=moment),
        ],
        checks=[
            at_most("time for accepted leaves", star.ends(chosen)[-1], moment, f"t = {num(moment)}")
        ],
        question=ask(
            f"Which leaf does the best schedule query before {centre}? Pick {centre} if none.",
            sorted({v for at in tied for v in accepted[at] or [star.centre]}),
            list(range(instance.n)),
            "comes ahead of every rejected leaf in a best schedule",
            "is not among the accepted leaves",
        ),
    )


def _verdict(star: Star, accepted: list[int]) -> str:
    if not accepted:
        return "every leaf is rejected"
    if len(accepted) == len(star.leaves):
        return "every leaf is accepted"
    rejected = count(len(star.leaves) - len(accepted), "leaf is", "leaves are")
    names = listing(star.instance.names[v] for v in accepted)
    return f"{names} {'is' if len(accepted) == 1 else 'are'} accepted, and {rejected} rejected"


def _hang(run: Run, star: Star, accepted: list[int], moment: float, scheduled: float) -> None:
    instance, ends = run.instance, star.ends(accepted)
    chart = star.chart("The strategy", accepted, ends[-1], [])
    above = None
    for at, v in enumerate(accepted):
        run.hang(v, above)
        text = (
            f"The query to {instance.names[v]} goes {below_text(instance, above)}. "
            f"{adds_text(instance, v, ends[at + 1])}"
        )
        above = v
        if len(accepted) > LEAF_STEPS:
            text = f"The {len(accepted):,} accepted leaves go in Smith's order, in one step."
            if at + 1 < len(accepted):
                continue
        marks = [Mark("query", accepted[: at + 1], "accepted")]
        run.step("accept", text, marks=marks, show=[Show(chart, upto=at + 1, lit=[at])])
    rejected = star.rejected(accepted)
    centre, release = instance.names[star.centre], ends[-1] + star.lengths[star.centre]
    run.hang(star.centre, above)
    early = f" rather than idle until {num(moment)}" if num(moment) != num(ends[-1]) else ""
    run.step(
        "centre",
        f"The centre {centre} goes {below_text(instance, above)}. It starts at "
        f"{num(ends[-1])}{early}, and ends at {num(release)}.",
        marks=star.marks(accepted),
        show=[Show(chart, upto=len(accepted) + 1, lit=[len(accepted)])],
    )
    run.hang_all(dict.fromkeys(rejected, star.centre))
    run.step(
        "rejected",
        f"If the target is in {instance.set_text(rejected)}, the query to {centre} points straight "
        f"at it. So none of these waits for another: each starts at {num(release)}."
        if rejected
        else f"No leaf was rejected, so nothing hangs below {centre}.",
        marks=star.marks(accepted),
        show=[Show(chart)],
        checks=[at_most("cost", run.tree().cost(), scheduled, f"A[t] = {num(scheduled)}")],
    )


def obstacle(instance: Instance, options: Options) -> str | None:
    inner = [v for v, near in enumerate(instance.adjacency) if len(near) > 1]
    if len(inner) > 1:
        first, second = (instance.names[v] for v in inner[:2])
        return (
            f"needs a star: {first} and {second} both have more than one neighbour. "
            "Use inner-fptas or best."
        )
    if reason := needs.vertex_costs(instance, "exact or best"):
        return reason
    if options.epsilon > MAX_EPSILON:
        return f"needs ε ≤ {MAX_EPSILON}, and ε is {options.epsilon:g}. Lower it."
    lengths = job_lengths(instance)
    del lengths[_centre(instance)]

    def fits(epsilon: float) -> bool:
        moments = grid_size(lengths, epsilon / 3)
        states = moments * len(lengths) * _front_size(len(lengths), epsilon)
        return moments <= MAX_MOMENTS and states <= MAX_STATES

    if fits(options.epsilon):
        return None
    return (
        f"takes up to {MAX_MOMENTS:,} moments and {MAX_STATES:,.0f} states, and "
        f"{count(len(lengths), 'leaf', 'leaves')} at ε = {options.epsilon:g} need more. "
        f"{epsilon_fix(fits, MAX_EPSILON)} tree-separator."
    )


ALGORITHM = Algorithm(
    id="star-fptas",
    title="Star FPTAS (1 + ε)",
    summary="Guess when the centre is queried, then choose which leaves are worth going first.",
    pseudocode=PSEUDOCODE,
    build=build,
    obstacle=obstacle,
    settings=("epsilon",),
)
