"""Solve an LP, round it to one set per target, and rebuild a tree from the sets (§5).

Within 2 × the optimum, for either objective, on a tree with monotone costs.
"""

from collections.abc import Iterator

from gsviz.algorithms import needs
from gsviz.algorithms.base import Algorithm, Options, Outcome, Rounding
from gsviz.algorithms.bounds import offer_lp_bound
from gsviz.algorithms.exactness import cost_unit, rounded_up
from gsviz.algorithms.lp import story
from gsviz.algorithms.lp.paths import entry_count
from gsviz.algorithms.lp.program import GAP, make_program
from gsviz.algorithms.lp.relaxation import Relaxation, Round, solve_relaxation
from gsviz.algorithms.lp.sets import Assignment, common_vertices
from gsviz.algorithms.run import Part, Run
from gsviz.algorithms.separators import cheapest_per_weight, finish_trivial, split
from gsviz.model import graphs
from gsviz.model.costs import Floats, witness_text
from gsviz.model.decision_tree import OBJECTIVES
from gsviz.model.instance import Instance

MAX_VERTICES = 400
# Summed over the paths between all pairs. A path of 200 vertices is just within it.
MAX_PATH_VERTICES = 1_400_000

PSEUDOCODE = {
    "lp": "x ← an optimal solution of the LP",
    "target": "for each target v, with T rooted at v:",
    "sum": "  sum x[u, v] from the leaves up",
    "join": "  at ½: put u in S(v), start again at 0",
    "sets": "return Rebuild(T, S)",
    "span": "Rebuild(T, S): S(v) spans a subtree",
    "root": "  query any r that all subtrees share",
    "split": "  for each component H of T − r:",
    "cut": "    cut each S(v) down to S(v) ∩ H",
    "recurse": "    hang Rebuild(H, S) below r",
}


def build(run: Run) -> Outcome:
    instance, objective = run.instance, run.options.objective
    if instance.n == 1:
        finish_trivial(run, [0], None, "root")
        cost = run.tree().cost(objective)
        return Outcome(2, cost, cost, Rounding([[0]], [instance.costs(0, 0)]))
    relaxed, x = _solve(run)
    assignment = Assignment(instance.adjacency, x)
    masses = (instance.costs.matrix * x).sum(axis=0).tolist()
    if run.telling:
        story.tell_sets(run, assignment, masses, story.tell_lp(run, relaxed, x))
    _rebuild(run, assignment)
    if run.telling:
        story.tell_total(run, assignment, relaxed.value)
    bound = rounded_up(relaxed.bound, cost_unit(instance, objective))
    promise, notes = 2.0, []
    if (cost := run.tree().cost(objective)) > bound * (1 + GAP):
        offer_lp_bound(instance, objective, relaxed.bound)
    if not relaxed.exact:
        notes.append(
            f"The LP was solved nearly, not exactly: its value lies between {relaxed.bound:.6g} "
            f"and {relaxed.value:.6g}."
        )
        if cost > 2 * bound > 0:
            promise *= relaxed.value / bound
    return Outcome(
        promise=None if instance.costs.witness else promise,
        lower_bound=bound,
        # Twelve digits, so that 49 does not read 48.99999999999999.
        lp_value=float(f"{relaxed.value if relaxed.exact else relaxed.bound:.12g}"),
        rounding=Rounding(assignment.sets, masses),
        notes=notes,
    )


def _solve(run: Run) -> tuple[Relaxation, Floats]:
    pairs = run.instance.n * (run.instance.n - 1) // 2

    def report(done: Round) -> None:
        run.progress(1 - done.violated / pairs, "Solving the LP")

    run.progress(0, "Solving the LP")
    program = make_program(run.instance, run.options.objective)
    while (relaxed := solve_relaxation(program, run.seconds_left, report)).x is None:
        run.check_time()
    return relaxed, relaxed.x


def _rebuild(run: Run, assignment: Assignment) -> None:
    instance = run.instance

    def solve_part(part: Part, above: int | None) -> Iterator[tuple[Part, int | None]]:
        if len(part) == 1 and finish_trivial(run, part, above, "root"):
            return
        sets = assignment.within(part)
        spans = assignment.spans(sets)
        roots = common_vertices(spans)
        choice = run.choose("helly", part, roots, cheapest_per_weight(run.scale, part, roots))
        root = choice.chosen
        show = story.tell_spans(run, part, above, sets, spans) if run.telling else ()
        run.hang(root, above)
        pieces = graphs.components(instance.adjacency, part, [root])
        if run.telling:
            story.tell_root(run, part, above, choice, spans, show)
        calls = list(split(run, [root], [(piece, root) for piece in pieces], "split"))
        if run.telling:
            cut = {v: kept for piece in pieces for v, kept in assignment.within(piece).items()}
            story.tell_cut(run, root, sets, cut)
        yield from calls

    run.recurse(solve_part, "recurse")


def obstacle(instance: Instance, _: Options) -> str | None:
    if reason := needs.tree(instance, "greedy") or needs.size(instance, MAX_VERTICES, "greedy"):
        return reason
    if (entries := entry_count(instance.adjacency)) <= MAX_PATH_VERTICES:
        return None
    return (
        f"takes trees whose paths between all pairs hold up to {MAX_PATH_VERTICES:,} vertices in "
        f"all, and this tree's hold {entries:,}. Use greedy, or path-dp on a path."
    )


def warning(instance: Instance) -> str | None:
    if (witness := instance.costs.witness) is None:
        return None
    return (
        f"The costs are not monotone: {witness_text(instance, witness)}. "
        "lp-rounding promises nothing here, and its claims may fail."
    )


ALGORITHM = Algorithm(
    id="lp-rounding",
    title="LP rounding (2)",
    summary="Solve a linear program, round it to a set of queries per target, and merge the sets.",
    pseudocode=PSEUDOCODE,
    build=build,
    obstacle=obstacle,
    objectives=OBJECTIVES,
    warning=warning,
)
