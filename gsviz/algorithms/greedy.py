"""Always make the query that costs least per weight it surely rules out. No promise.

One round is O(m), or O(n²) with costs that depend on the target. Large parts may take several
queries in a round, which keeps the number of rounds low and gets across cycles.
"""

import math
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from gsviz.algorithms.base import Algorithm, Options, Outcome
from gsviz.algorithms.run import Part, Run
from gsviz.algorithms.separators import (
    amount_text,
    ask,
    below_text,
    call_text,
    cost_map,
    finish_trivial,
    heaviest_left,
    split,
    ties,
)
from gsviz.model import graphs
from gsviz.model.decision_tree import OBJECTIVES
from gsviz.model.instance import Instance
from gsviz.model.words import num
from gsviz.trace.panels import Row, Show, Table
from gsviz.trace.steps import Mark, Values

MAX_EDGES = 100_000
# In a larger part with cycles, whole rings of vertices compete with single queries.
RING_SIZE = 20
# In a larger part, queries that each rule out little are made together, up to this share of it.
BATCH_SIZE = 200
BATCH_SHARE = 0.1

PSEUDOCODE = {
    "call": "Greedy(G):",
    "trivial": "  if one vertex or no weight: finish",
    "rate": "  price(v) ← cost ÷ amount ruled out",
    "pick": "  query the v with the least price",
    "several": "    (large G: a cheaper ring, or a batch)",
    "split": "  for each component H that is left:",
    "recurse": "    hang Greedy(H) below its query",
}


@dataclass(frozen=True)
class _Prices:
    """What each query in one part costs, and what it rules out whatever the response."""

    total: float
    cost: dict[int, float]
    ruled_out: dict[int, float]
    price: dict[int, float]

    def rank(self, v: int) -> tuple[float, float]:
        return self.price[v], -self.ruled_out[v]


def _price(cost: float, ruled_out: float) -> float:
    return cost / ruled_out if ruled_out > 0 else math.inf if cost else 0.0


def _prices(instance: Instance, scale: Instance, part: Part, average: bool) -> _Prices:
    total, heaviest = scale.weight_of(part), heaviest_left(scale, part)
    if (own := instance.costs.by_vertex) is not None:
        cost = {v: own[v] for v in part}
    else:
        block = instance.costs.matrix[np.ix_(part, part)]
        shares = np.array([scale.weights[x] for x in part]) / total
        cost = dict(zip(part, (block @ shares if average else block.max(1)).tolist(), strict=True))
    ruled_out = {v: max(total - heaviest[v], scale.weights[v]) for v in part}
    return _Prices(total, cost, ruled_out, {v: _price(cost[v], ruled_out[v]) for v in part})


def _cheapest_ring(scale: Instance, part: Part, prices: _Prices) -> tuple[float, Part]:
    """The best separator whose vertices are equally far from an outlying vertex, and its price."""
    adjacency, inside = scale.adjacency, set(part)
    best: tuple[float, Part] = (math.inf, [])
    if sum(u in inside for v in part for u in adjacency[v]) < 2 * len(part):
        return best
    start = next(reversed(graphs.rooted(adjacency, part[0], inside)))
    for sweep in range(3):
        hops: dict[int, int] = {}
        for v, above in graphs.rooted(adjacency, start, inside).items():
            hops[v] = 0 if above is None else hops[above] + 1
        layers: list[Part] = [[] for _ in range(max(hops.values()) + 1)]
        for v, far in hops.items():
            layers[far].append(v)
        within = 0.0
        for far, layer in enumerate(layers[:-1]):
            ring = [v for v in layer if any(hops.get(u, 0) > far for u in adjacency[v])]
            within += scale.weight_of(layer)
            heavier = max(within - scale.weight_of(ring), prices.total - within)
            price = _price(sum(prices.cost[v] for v in ring), prices.total - heavier)
            if len(ring) > 1 and price < best[0]:
                best = (price, ring)
        # From the other end next, and then from the side.
        start = layers[-1][0] if sweep == 0 else layers[len(layers) // 2][0]
    return best


def _batch(part: Part, prices: _Prices) -> Part:
    """The cheapest queries, for as long as together they rule out little."""
    batch, ruled_out = [], 0.0
    for v in sorted(part, key=prices.rank)[: int(BATCH_SHARE * len(part))]:
        ruled_out += prices.ruled_out[v]
        if ruled_out > BATCH_SHARE * prices.total:
            break
        batch.append(v)
    return batch


class _Greedy:
    def __init__(self, run: Run) -> None:
        self.run, self.instance = run, run.instance
        self.average, self.scale = run.average, run.scale
        self.unit = "weight" if self.average else "vertex"

    def solve_part(self, part: Part, above: int | None) -> Iterator[tuple[Part, int | None]]:
        run = self.run
        if (self.average or len(part) == 1) and finish_trivial(run, part, above, "trivial"):
            return
        if run.telling:
            run.step("call", call_text(run, part, above), show=cost_map(run, part))
        prices = _prices(self.instance, self.scale, part, self.average)
        least = min(prices.price.values())
        if len(part) > RING_SIZE:
            price, ring = _cheapest_ring(self.scale, part, prices)
            if price < least:
                why = (
                    f"Together the ring {self.instance.set_text(ring, 4)} has price {num(price)} "
                    f"per {self.unit} ruled out; the best single query has {num(least)}."
                )
                yield from self._query_all(sorted(ring, key=prices.rank), part, above, why)
                return
        if len(part) > BATCH_SIZE and len(batch := _batch(part, prices)) > 1:
            why = (
                f"The {len(batch):,} cheapest queries, priced from {num(least)}, rule out little. "
                "In a part this large they are made in one round."
            )
            yield from self._query_all(batch, part, above, why)
            return
        v = self._query_one(part, above, prices)
        pieces = graphs.components(self.instance.adjacency, part, [v])
        yield from split(run, [v], [(piece, v) for piece in pieces], "split")

    def _query_all(
        self, queries: Part, part: Part, above: int | None, why: str
    ) -> Iterator[tuple[Part, int | None]]:
        adjacency, chosen = self.instance.adjacency, set(queries)
        parents = graphs.elimination_parents(
            adjacency, queries + [v for v in part if v not in chosen]
        )
        self.run.hang_all({v: parents[v] for v in queries}, above)
        text = f"{why} They go in order of price."
        self.run.step("several", text, marks=[Mark("query", queries, "queries")])
        pieces = [
            (piece, next(parents[v] for v in piece if parents[v] in chosen))
            for piece in graphs.components(adjacency, part, queries)
        ]
        yield from split(self.run, queries, pieces, "split")

    def _query_one(self, part: Part, above: int | None, prices: _Prices) -> int:
        run, names = self.run, self.instance.names
        best = ties(prices.price)
        choice = run.choose("greedy", part, best, max(best, key=prices.ruled_out.__getitem__))
        v = choice.chosen
        run.hang(v, above)
        if not run.telling:
            return v
        ranked = sorted(part, key=prices.rank) if run.detailed(len(part)) else [v]
        columns = (prices.cost, prices.ruled_out, prices.price)
        rows = [Row([names[u], *(num(column[u]) for column in columns)], u) for u in ranked]
        title = f"Cost per {self.unit} ruled out" + ("" if len(rows) > 1 else " (best only)")
        how = "on average " if self.average else "at most "
        run.step(
            "pick",
            f"Querying {names[v]} costs {'' if self.instance.costs.by_vertex else how}"
            f"{num(prices.cost[v])} and surely rules out "
            f"{amount_text(run, prices.ruled_out[v])}. That price, {num(prices.price[v])} per "
            f"{self.unit}, is the lowest, so {names[v]} goes "
            f"{below_text(self.instance, above)}.",
            marks=[Mark("query", [v], "lowest price")],
            values=Values("price", {u: num(prices.price[u]) for u in ranked}),
            show=[
                Show(
                    Table(title, ["query", "cost", "rules out", "price"], rows),
                    lit=[ranked.index(v)],
                )
            ],
            choice=choice if choice.key else None,
            question=ask(
                f"Which query costs least per {self.unit} that it surely rules out?",
                best,
                part,
                "has the lowest price",
                "pays more for what it rules out",
            ),
        )
        return v


def build(run: Run) -> Outcome:
    run.recurse(_Greedy(run).solve_part, "recurse")
    return Outcome()


def obstacle(instance: Instance, _: Options) -> str | None:
    if (edges := len(instance.edges)) <= MAX_EDGES:
        return None
    return f"takes up to {MAX_EDGES:,} edges, and this graph has {edges:,}. Use best."


ALGORITHM = Algorithm(
    id="greedy",
    title="Greedy (cost-aware)",
    summary="Always make the query that costs least per weight it rules out.",
    pseudocode=PSEUDOCODE,
    build=build,
    obstacle=obstacle,
    objectives=OBJECTIVES,
)
