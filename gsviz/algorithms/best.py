"""Run what applies, improve the winner by local changes, and prove it optimal if time allows."""

from dataclasses import dataclass, replace

from gsviz.algorithms import exact
from gsviz.algorithms.base import Algorithm, Outcome, OutOfTime
from gsviz.algorithms.bounds import Bound
from gsviz.algorithms.exact.polish import Lift, Move, Polisher
from gsviz.algorithms.exact.proof import Proof
from gsviz.algorithms.rotations import NOISE, Rotation, Strategy
from gsviz.algorithms.run import Run
from gsviz.algorithms.separators import balanced_order, set_cell
from gsviz.model import graphs
from gsviz.model.decision_tree import OBJECTIVES, DecisionTree
from gsviz.model.errors import GsvizError
from gsviz.model.words import count, listing, num
from gsviz.trace.panels import Row, Show, Table
from gsviz.trace.steps import Mark, at_most

# The share of the time limit for the other algorithms.
CONTEST_SHARE = 0.7
# A small instance gets a prompt answer: an algorithm has this long, plus so much per vertex.
PATIENCE = 0.4
PATIENCE_PER_VERTEX = 0.02
# These run first, so that there is a good tree early; the rest follow in the registry's order.
FIRST = ("greedy", "path-dp", "tree-separator", "centroid")
# Past this size a tree of halvings is built beforehand, in case no algorithm finishes.
FALLBACK_SIZE = 1_000
# Later improvements are summarised as one step.
TOLD_MOVES = 150

PSEUDOCODE = {
    "run": "run each algorithm that applies",
    "winner": "D ← the cheapest of their trees",
    "repeat": "while D improves and time is left:",
    "rotate": "  rotate: swap a query and its parent",
    "resolve": "  re-solve a small subtree exactly",
    "lift": "  lift queries, then rotate below them",
    "exact": "try exact, starting from D",
}


@dataclass(frozen=True)
class _Entry:
    name: str
    tree: DecisionTree
    cost: float
    outcome: Outcome


class _Best:
    def __init__(self, run: Run) -> None:
        self.run, self.instance, self.objective = run, run.instance, run.options.objective
        self.budget = exact.working_time(run, "Improving the tree")
        self.entries: list[_Entry] = []
        self.unfinished: dict[str, str] = {}  # algorithm → what became of it
        self.lower = 0.0
        self.general_bound: Bound | None = None

    def proven(self, cost: float) -> bool:
        return self.lower >= cost * (1 - 2 * NOISE)

    def _enter(self, name: str, tree: DecisionTree, outcome: Outcome) -> None:
        cost = tree.cost(self.objective)
        self.entries.append(_Entry(name, tree, cost, outcome))
        self.lower = max(self.lower, cost if outcome.promise == 1 else outcome.lower_bound or 0)

    def _enter_halving(self) -> None:
        order = balanced_order(self.instance, list(range(self.instance.n)))
        parents = graphs.elimination_parents(self.instance.adjacency, order)
        tree = DecisionTree(self.instance, [parents[v] for v in range(self.instance.n)])
        self._enter("halving", tree, Outcome())

    def contest(self) -> _Entry:
        from gsviz.algorithms.registry import ALGORITHMS

        run, instance = self.run, self.instance
        if instance.n > FALLBACK_SIZE:
            before = run.seconds_left
            self._enter_halving()
            # Checking, costing and bounding the final tree will take about as long as that did.
            self.budget.shorten(before - run.seconds_left)
        time = self.budget.share(CONTEST_SHARE)
        patience = PATIENCE + PATIENCE_PER_VERTEX * instance.n
        waiting = [
            algorithm
            for name in dict.fromkeys([*FIRST, *ALGORITHMS])
            if name not in ("exact", "best")
            and (algorithm := ALGORITHMS.get(name))
            and not algorithm.why_not(instance, run.options)
            and not algorithm.warning(instance)
        ]
        for at, algorithm in enumerate(waiting):
            if self.entries and self.proven(min(entry.cost for entry in self.entries)):
                break
            run.progress(1 - run.seconds_left / run.time_limit, f"Running {algorithm.id}")
            seconds = time.seconds_left * (1 if at == len(waiting) - 1 else 0.7)
            if at == 0:  # the quickest good tree matters more than anything after it
                seconds = self.budget.seconds_left
            try:
                if (seconds := min(patience, seconds)) <= 0:
                    raise OutOfTime
                options = replace(run.options, time_limit=seconds, choices={})
                trial = Run(algorithm, instance, options, record=False)
                outcome = algorithm.build(trial)
            except GsvizError as error:
                late = isinstance(error, OutOfTime)
                self.unfinished[algorithm.id] = "out of time" if late else "failed"
            else:
                self._enter(algorithm.id, trial.tree(), outcome)
        if not self.entries:
            self._enter_halving()
        winner = min(self.entries, key=lambda entry: entry.cost)
        self._tell_contest(winner)
        return winner

    def _tell_contest(self, winner: _Entry) -> None:
        run, rows = self.run, []
        for entry in self.entries:
            promise = entry.outcome.promise
            promised = "optimal" if promise == 1 else f"{num(promise)} ×" if promise else "none"
            rows.append(Row([entry.name, num(entry.cost), promised]))
        rows += [Row([name, fate, ""]) for name, fate in self.unfinished.items()]
        table = Table("The algorithms' trees", ["algorithm", "cost", "promise"], rows)
        costs = [entry.cost for entry in self.entries]
        spread = (
            num(min(costs))
            if min(costs) == max(costs)
            else f"from {num(min(costs))} to {num(max(costs))}"
        )
        run.step(
            "run",
            f"The algorithms that apply here give {count(len(costs), 'tree')}, costing {spread}.",
            show=[Show(table)],
        )
        run.hang_all(dict(enumerate(winner.tree.above)))
        run.step(
            "winner",
            f"The tree from {winner.name} is the cheapest, at {num(winner.cost)}. "
            f"It starts with a query to {self.instance.names[winner.tree.root]}."
            + (" It is proven optimal, so the work ends here." if self.proven(winner.cost) else ""),
            marks=[Mark("query", [winner.tree.root], "first query")],
            show=[Show(table, lit=[self.entries.index(winner)])],
        )

    def improve(self, strategy: Strategy, *, last_word: bool) -> None:
        """Briefly, unless nothing comes after it."""
        run, budget = self.run, self.budget.share(1 if last_word else 0.3)
        polisher = Polisher(strategy, budget, thorough=last_word)
        cost, made = strategy.cost, 0
        for made, move in enumerate(polisher.moves(), 1):
            if run.telling and made <= TOLD_MOVES:
                self._tell_move(strategy, move, cost)
                cost = strategy.cost
            if self.lower and self.proven(strategy.cost):
                break
        run.hang_all(dict(enumerate(strategy.above)))
        if self.proven(strategy.cost):
            text = (
                f"The cost has met the lower bound, {num(self.lower)}, so nothing can improve it."
            )
        elif polisher.finished:
            text = (
                f"The cost stays at {num(strategy.cost)}: no gain is found by swapping two "
                "queries, solving a small subtree again, or lifting queries higher."
            )
        else:
            text = f"The time for improvements is up, at a cost of {num(strategy.cost)}."
        if made > TOLD_MOVES:
            text = f"{count(made - TOLD_MOVES, 'more improvement')}, shown as one. {text}"
        run.step("repeat", text)

    def _tell_move(self, strategy: Strategy, move: Move, old: float) -> None:
        run, names, new = self.run, self.instance.names, strategy.cost
        show = []
        if isinstance(move, Rotation):
            line, top = "rotate", move.lower
            text = self._rotation_text(move)
            marks = [Mark("query", [top], "earlier"), Mark("focus", [move.upper], "later")]
            if run.detailed(len(move.spared) + len(move.charged)):
                marks.append(Mark("region", move.spared, "pay less"))
                marks.append(Mark("other", move.charged, "pay more"))
                show = [self._rotation_table(move)]
        elif isinstance(move, Lift):
            line, top = "lift", move.queries[0]
            lifted = listing(names[v] for v in move.queries)
            text = f"Lifting {lifted} to where {names[move.top]} began"
            then = count(move.rotations, "rotation")
            text += f" opens the way for {then} further down." if move.rotations else " pays off."
            marks = [Mark("query", move.queries, "lifted"), Mark("focus", [move.top], "was first")]
        else:
            line, top = "resolve", move.root
            text = (
                f"Solved exactly, {self.instance.set_text(move.part, 4)} gets a better subtree, "
                f"starting with {names[top]}."
            )
            marks = [
                Mark("region", move.part, "re-solved"),
                Mark("query", [top], "its first query"),
            ]
        for v in strategy.below(top):
            run.hang(v, strategy.above[v])
        fell = num(new) != num(old)
        text += f" The cost falls to {num(new)}." if fell else f" The cost is still {num(new)}."
        run.step(
            line,
            text,
            marks=marks,
            show=show,
            checks=[at_most("new cost", new, old, f"{num(old)}, the old cost")],
        )

    def _rotation_table(self, move: Rotation) -> Show:
        instance, names = self.instance, self.instance.names
        rows = [
            Row([set_cell(instance, move.spared, 20), f"skip {names[move.upper]}"], role="region"),
            Row([set_cell(instance, move.charged, 20), f"add {names[move.lower]}"], role="other"),
        ]
        return Show(Table("The searches that change", ["targets", "query"], rows))

    def _rotation_text(self, move: Rotation) -> str:
        lower, upper = (self.instance.names[v] for v in (move.lower, move.upper))
        before, after = num(move.before), num(move.after)
        if self.objective == "average":
            effect = f"saves {before} on queries to {upper}, and adds {after} on queries to {lower}"
        elif before == after:
            effect = f"leaves fewer targets that cost {before} to find"
        else:
            effect = f"cuts the dearest search it touches from {before} to {after}"
        return f"A rotation: querying {lower} before {upper} {effect}."

    def prove(self, strategy: Strategy) -> None:
        old, proof = strategy.cost, Proof(strategy, self.budget, self.lower)
        proof.attempt()
        self.lower, self.general_bound, cost = proof.lower, proof.general_bound, strategy.cost
        self.run.hang_all(dict(enumerate(strategy.above)))
        found = f"finds a tree of cost {num(cost)}." if cost < old else "finds no cheaper tree."
        checks = []
        if proof.proven:
            ending = f"{proof.method} proves that {num(cost)} is the optimum."
        else:
            ending = f"It stops short of a proof: the optimum is at least {num(self.lower)}."
            checks = [at_most("lower bound", self.lower, cost, f"{num(cost)}, the tree's cost")]
        self.run.step("exact", f"The exact solver {found} {ending}", checks=checks)


def build(run: Run) -> Outcome:
    best, instance = _Best(run), run.instance
    winner = best.contest()
    cost = winner.cost
    if not best.proven(cost) and best.budget.seconds_left > 0:
        strategy = Strategy(instance, best.objective, winner.tree.above)
        whole = run.options.exact and not exact.obstacle(instance, run.options)
        best.improve(strategy, last_word=not whole)
        if whole and not best.proven(strategy.cost):
            best.prove(strategy)
        cost = strategy.cost
    promises = [entry.outcome.promise for entry in best.entries if entry.outcome.promise]
    promise = 1 if best.proven(cost) else min(promises, default=None)
    return Outcome(promise=promise, lower_bound=best.lower, general_bound=best.general_bound)


ALGORITHM = Algorithm(
    id="best",
    title="Best of all",
    summary="Run every algorithm that applies, then improve the cheapest tree.",
    pseudocode=PSEUDOCODE,
    build=build,
    obstacle=lambda _instance, _options: None,
    objectives=OBJECTIVES,
    settings=("time_limit", "exact"),
    default_time_limit=5,
)
