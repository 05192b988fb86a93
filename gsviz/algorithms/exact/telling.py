"""Builds the tree from the top, setting each first query against all the others."""

import math
from collections.abc import Iterator
from contextlib import suppress

from gsviz.algorithms.exact.proof import Proof
from gsviz.algorithms.exact.search import Budget, Plan, Spent, State
from gsviz.algorithms.run import Part, Run
from gsviz.algorithms.separators import ask, below_text, call_text, cost_map, finish_trivial, split
from gsviz.model import graphs
from gsviz.model.words import count, num
from gsviz.trace.panels import Row, Show, Table
from gsviz.trace.steps import Check, Mark, Values, equal

# The work spent on costing first queries that lose: for one part, and in all.
PART_WORK = 60_000
TOTAL_WORK = 150_000
# A larger part shows only the bound that all its first queries share.
SURVEY_SIZE = 60
_TIE = 1e-9


class Survey:
    """What is known of each first query in one part: its best cost, or a bound on that."""

    def __init__(self, part: Part, floor: float, root: int, value: float) -> None:
        self.costs = dict.fromkeys(part, floor) | {root: value}
        self.attained = {root}  # where some tree has that cost
        self.plans: dict[int, Plan] = {}
        self.complete = False  # whether every tie is known

    @property
    def best(self) -> list[int]:
        least = min(self.costs[v] for v in self.attained)
        return [v for v in sorted(self.attained) if self.costs[v] <= least * (1 + _TIE)]


class Teller:
    def __init__(self, run: Run, proof: Proof) -> None:
        self.run, self.instance, self.proof = run, run.instance, proof
        self.strategy, self.search = proof.strategy, proof.search
        self._budget = Budget(run.seconds_left / 3, TOTAL_WORK)

    def tell(self) -> None:
        self.run.stop_clock()
        self.run.recurse(self._solve_part, "recurse")

    def _solve_part(self, part: Part, above: int | None) -> Iterator[tuple[Part, int | None]]:
        run, strategy = self.run, self.strategy
        if (self.run.average or len(part) == 1) and finish_trivial(run, part, above, "trivial"):
            return
        root = next(v for v in part if strategy.above[v] == above)
        paid = dict(zip(part, strategy.paid_before(root, part).tolist(), strict=True))
        survey = self._survey(part, root, self.search.state(part, paid))
        best = survey.best
        choice = run.choose("exact", part, best, root if root in best else best[0])
        if (v := choice.chosen) != root:
            strategy.replace(root, self.search.parents(survey.plans[v]))
        if run.telling:
            run.step("call", call_text(run, part, above), show=cost_map(run, part))
        run.hang(v, above)
        if run.telling:
            # With vertex costs the search leaves out the queries above, which all pay alike.
            if not self.run.average and self.instance.costs.by_vertex is not None:
                survey.costs = {u: cost + paid[u] for u, cost in survey.costs.items()}
            texts = {
                u: f"{'' if u in survey.attained else '≥ '}{num(cost)}"
                for u, cost in survey.costs.items()
            }
            ranked = sorted(part, key=lambda u: (u != v, u not in best, survey.costs[u]))
            rows = [Row([self.instance.names[u], texts[u]], u) for u in ranked]
            table = Table("Best cost after each first query", ["query", "cost(v)"], rows)
            prompt = "Which first query leads to the least cost here?"
            run.step(
                "pick",
                f"{self._verdict(survey, v, ranked[1])} "
                f"{self.instance.names[v]} goes {below_text(self.instance, above)}.",
                marks=[Mark("query", [v], "first query")],
                values=Values("best cost if queried first", texts),
                show=[Show(table, lit=[0])],
                checks=[self._recurrence(part, v, survey)] if run.average else [],
                choice=choice if choice.key else None,
                question=ask(prompt, best, part, "starts a best tree", "starts only dearer trees")
                if survey.complete
                else None,
            )
            if len(part) <= SURVEY_SIZE and run.detailed(len(part)):
                for at, u in enumerate(ranked):
                    self._explain(part, u, survey, Show(table, lit=[at]))
        pieces = graphs.components(self.instance.adjacency, part, [v])
        yield from split(run, [v], [(piece, v) for piece in pieces], "split")

    def _survey(self, part: Part, root: int, state: State) -> Survey:
        run, search, proof = self.run, self.search, self.proof
        value = search.value(state, self.strategy.subtree(root))
        whole = len(part) == self.instance.n
        # Every subtree of a best tree for the average is itself a best tree.
        optimal = proof.proven and (whole or self.run.average)
        floor = value if optimal else max(search.known(state)[0], proof.lower if whole else 0)
        survey = Survey(part, floor, root, value)
        unseen = not run.telling and not run.options.choices
        if (
            len(part) > SURVEY_SIZE
            or self._budget.work <= 0
            or (unseen and self.run.average and optimal)
        ):
            return survey
        allowed = min(PART_WORK, self._budget.work)
        search.budget = self._budget.share(1, allowed)
        with suppress(Spent):
            # First only as far as it takes to tell the ties, and then to the end.
            for limit in (math.nextafter(value * (1 + _TIE), math.inf), math.inf):
                for v in (root, *part):
                    if v in survey.plans or (v == root and optimal):
                        continue
                    cost, plan = search.open_with(state, search.bit_of[v], limit)
                    survey.costs[v] = cost if plan else max(cost, floor)
                    if plan:
                        survey.plans[v] = plan
                        survey.attained.add(v)
                    if v == root and plan and cost < value * (1 - _TIE):
                        self.strategy.replace(root, search.parents(plan))
                        value = cost
                survey.complete = True
        self._budget.work -= allowed - search.budget.work
        return survey

    def _verdict(self, survey: Survey, v: int, rival: int) -> str:
        names, best = self.instance.names, survey.best
        name, cost = names[v], num(survey.costs[v])
        what = (
            f"this part costs {cost}"
            if self.run.average
            else f"the dearest search here costs {cost}"
        )
        if survey.costs[v] > min(survey.costs.values()) * (1 + _TIE):
            return f"With {name} first, {what}: the best found, though a “≥” may hide better."
        if len(best) > 1:
            return f"With {name} first, {what}, the least possible; {len(best)} queries tie."
        if rival in survey.attained:
            return (
                f"With {name} first, {what}; the next best is {names[rival]}, "
                f"at {num(survey.costs[rival])}."
            )
        return f"With {name} first, {what}, and no other first query does better."

    def _share(self, part: Part, v: int) -> float:
        """What a first query to v adds to the average cost."""
        return math.fsum(self.instance.weights[x] * self.instance.costs(v, x) for x in part)

    def _recurrence(self, part: Part, v: int, survey: Survey) -> Check:
        """Sets the search's figure against the subtrees that really hang below v."""
        subtrees = map(self.strategy.subtree, self.strategy.children[v])
        rest = math.fsum(
            self.search.value(self.search.state(list(tree), {}), tree) for tree in subtrees
        )
        share, name = self._share(part, v), self.instance.names[v]
        parts = f"{num(share)} for {name} + {num(rest)} for the rest ="
        return equal("cost", survey.costs[v], parts, share + rest)

    def _explain(self, part: Part, v: int, survey: Survey, show: Show) -> None:
        instance, cost = self.instance, survey.costs[v]
        pieces = graphs.components(instance.adjacency, part, [v])
        name, left = instance.names[v], count(len(pieces), "component")
        least = "" if v in survey.attained else "at least "
        if self.run.average:
            share = self._share(part, v)
            text = (
                f"If {name} comes first, every candidate pays for that query: {num(share)}, by "
                f"weight. What is left, {left}, adds {least}{num(max(cost - share, 0))}. "
                f"That makes {least}{num(max(cost, share))}."
            )
        else:
            text = (
                f"If {name} comes first, it leaves {left}, and the dearest search costs "
                f"{least}{num(cost)}, earlier queries included."
            )
        marks = [Mark("focus", [v], "tried first")]
        marks += [Mark("region", piece, "component") for piece in pieces]
        self.run.step("try", text, detail=True, marks=marks, show=[show], subject=v)
