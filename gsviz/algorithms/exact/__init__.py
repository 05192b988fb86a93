"""The optimum, for both objectives and every kind of cost. Exponential time at worst."""

from contextlib import suppress

from gsviz.algorithms import greedy, needs
from gsviz.algorithms.base import Algorithm, Options, Outcome
from gsviz.algorithms.exact.proof import Proof
from gsviz.algorithms.exact.search import Budget, Spent
from gsviz.algorithms.exact.telling import Teller
from gsviz.algorithms.rotations import Strategy
from gsviz.algorithms.run import Run
from gsviz.model.decision_tree import OBJECTIVES
from gsviz.model.instance import Instance
from gsviz.model.words import num
from gsviz.trace.steps import at_most

# The search recurses three calls deep for each query, which this keeps within Python's limit.
MAX_VERTICES = 200

PSEUDOCODE = {
    "start": "bound ← the cost of a quick tree",
    "search": "run Best(G); skip what costs more",
    "call": "Best(G), remembered for each G:",
    "trivial": "  if one vertex or no weight: finish",
    "try": "  cost(v) ← v, then Best on each part",
    "pick": "  query the v with the least cost(v)",
    "split": "  for each component H of G − v:",
    "recurse": "    hang Best(H) below v",
}


def working_time(run: Run, text: str) -> Budget:
    """The time left, less a little to finish in; spending it reports progress."""
    seconds = run.seconds_left - min(0.16 * run.time_limit, 1.0)
    return Budget(seconds, report=lambda: run.progress(1 - run.seconds_left / run.time_limit, text))


def build(run: Run) -> Outcome:
    instance, objective = run.instance, run.options.objective
    quick = Run(greedy.ALGORITHM, instance, Options(objective), record=False)
    greedy.build(quick)
    strategy = Strategy(instance, objective, quick.tree().above)
    budget = working_time(run, "Searching for the optimum")
    with suppress(Spent):
        for _ in strategy.descend(range(instance.n), budget.share(0.2).spend):
            pass
    start = strategy.cost
    run.step(
        "start",
        f"A greedy tree, improved by swapping queries, costs {num(start)}. The search for the "
        "optimum can skip whatever is sure to cost more.",
    )
    proof = Proof(strategy, budget)
    proof.attempt()
    cost, lower, proven = strategy.cost, proof.lower, proof.proven
    checks = []
    if proven:
        first = (
            "the same as the greedy tree" if num(cost) == num(start) else f"down from {num(start)}"
        )
        text = (
            f"{proof.method} proves that the optimum is {num(cost)}, {first}. "
            "A best tree is now built from the top."
        )
    else:
        text = (
            f"The search stopped short of a proof: the optimum lies between {num(lower)} and "
            f"{num(cost)}. The best tree found is now built from the top."
        )
        checks = [at_most("lower bound", lower, cost, f"{num(cost)}, the best tree's cost")]
    run.step("search", text, checks=checks)
    Teller(run, proof).tell()
    if proven:
        return Outcome(promise=1)
    limit = f"{num(run.time_limit)} s" if budget.seconds_left <= 0 else "the memory allowed"
    note = f"The search did not finish within {limit}, so this is the best tree it found."
    return Outcome(lower_bound=lower, general_bound=proof.general_bound, notes=[note])


def obstacle(instance: Instance, _: Options) -> str | None:
    return needs.size(instance, MAX_VERTICES, "best")


ALGORITHM = Algorithm(
    id="exact",
    title="Exact optimum",
    summary="Try every first query, remember each part's best cost, and skip what cannot win.",
    pseudocode=PSEUDOCODE,
    build=build,
    obstacle=obstacle,
    objectives=OBJECTIVES,
    settings=("time_limit",),
    default_time_limit=20,
)
