"""A decision tree's cost as the area of a staircase (§2.3 of the paper)."""

from bisect import bisect_right
from collections.abc import Iterable
from itertools import accumulate, pairwise

from gsviz.model.decision_tree import DecisionTree
from gsviz.model.words import num
from gsviz.proofs.script import Act, say
from gsviz.solvers.sampling import spread
from gsviz.trace.interaction import clicked, dragged
from gsviz.trace.panels import Box, Curve, Note, Show, Sketch
from gsviz.trace.steps import Mark, Scene, Slider, Step, at_most, equal
from gsviz.trace.text import formula, stressed

# A larger tree's staircase is drawn as one shape, from a sample of its corners.
MOST_BARS = 40
_MOST_CORNERS = 300


def tidy(amount: float) -> float:
    """Sums of decimals that differ only by rounding become equal."""
    return float(f"{amount:.12g}")


class Profile:
    """The height of a pile of boxes, each given as (left, right, height)."""

    def __init__(self, boxes: Iterable[tuple[float, float, float]]) -> None:
        changes = {0.0: 0.0}
        for left, right, height in boxes:
            changes[right] = changes.get(right, 0) + height
            changes[left] = changes.get(left, 0) - height
        self.edges = sorted(changes)
        # From the right, where the pile is low, so that small heights are not lost in large.
        falling = accumulate((changes[k] for k in reversed(self.edges[1:])), initial=0.0)
        self.heights = [max(height, 0.0) for height in falling][::-1]

    def at(self, k: float) -> float:
        return self.heights[bisect_right(self.edges, k) - 1]

    @property
    def area(self) -> float:
        return sum((b - a) * self.at(a) for a, b in pairwise(self.edges))

    def outline(self, stretch: float, right: float, top: float) -> list[tuple[float, float]]:
        edges = [self.edges[at] for at in spread(len(self.edges), _MOST_CORNERS)]
        corners = [(k * stretch, self.at(a)) for a, b in pairwise(edges) for k in (a, b)]
        return [(min(k, right), min(y, top)) for k, y in [*corners, (edges[-1] * stretch, 0)]]


class Staircase:
    """The level L(k) is the queries made while the candidates weigh more than k."""

    def __init__(self, act: Act, tree: DecisionTree, title: str) -> None:
        self.act, self.tree, self.title = act, tree, title
        self.widths = [tidy(weight) for weight in tree.candidate_weights]
        self.profile = Profile((0, self.widths[v], act.cost_of([v])) for v in act.everyone)
        self.whole, self.top = self.widths[tree.root], self.profile.at(0)
        self.order = sorted(
            (v for v in tree.order if self.widths[v]), key=lambda v: -self.widths[v]
        )

    def level(self, k: float, within: Iterable[int] | None = None) -> list[int]:
        k = tidy(k)
        return [v for v in (self.act.everyone if within is None else within) if self.widths[v] > k]

    def bars(self, stretch: float = 1, lit: Iterable[int] = ()) -> list[Box | Curve]:
        """One for each query, widest at the bottom."""
        if len(self.order) > MOST_BARS:
            corners = self.profile.outline(stretch, stretch * self.whole, self.top)
            return [Curve(corners, shaded=True, key="staircase")]
        floors, chosen = [0, *accumulate(self.act.cost_of([v]) for v in self.order)], set(lit)
        return [
            Box(
                0,
                stretch * self.widths[v],
                low,
                high,
                self.act.names[v],
                "member" if v in chosen else None,
                vertex=v,
                key=f"bar {v}",
            )
            for v, (low, high) in zip(self.order, pairwise(floors), strict=True)
        ]

    def sketch(
        self, title: str, shapes: Iterable[Box | Curve | Note], wide: float = 1, top: float = 0
    ) -> Sketch:
        ranges = (0, wide * self.whole or 1), (0, top or self.top or 1)
        return Sketch(title, *ranges, list(shapes), "weight", "cost")

    def steps(self) -> list[Step]:
        first = self.tree.root
        bars = {v: self._one_bar(v) for v in self.act.some(self.order or [first], first)}
        edges = self.profile.edges
        stops = [(a + b) / 2 for a, b in pairwise(edges)] or [0.0]
        if self.whole.is_integer() and 0 < self.whole <= MOST_BARS:
            stops = [k + 0.5 for k in range(int(self.whole))]
        stops = [stops[at] for at in self.act.some(range(len(stops)))]
        start = min(range(len(stops)), key=lambda at: abs(stops[at] - self.whole / 2))
        slider = Slider(f"Drag {formula('k')}", [num(k) for k in stops], start)
        return [
            clicked(bars[first], bars),
            self._stacked(),
            self._level_named(stops[start]),
            dragged([slider], lambda at: self._level_at(stops[at])),
        ]

    def _one_bar(self, v: int) -> Step:
        act, width, cost = self.act, self.widths[v], self.act.cost_of([v])
        candidates = self.tree.candidates(v)
        bar = Box(
            0, width, 0, cost, f"{num(width)} × {num(cost)}", "query", vertex=v, key=f"bar {v}"
        )
        return say(
            f"In {self.title}, {act.names[v]} is queried while the candidates weigh {num(width)}, "
            f"and all of them pay its cost, {num(cost)}. So this query adds a {stressed('bar')} "
            f"of area {num(width)} × {num(cost)} to the total. Click any other query.",
            self.sketch("A query is a bar: weight × cost", [bar]),
            scene=Scene.of(self.tree.above, title=self.title),
            marks=[Mark("region", candidates, "its candidates"), Mark("query", [v], "query")],
        )

    def _stacked(self) -> Step:
        return say(
            "Stack the bars of all its queries, widest at the bottom. They form a "
            f"{stressed('staircase')}, whose area is the total cost of {self.title}."
            + (" So many bars show only as an outline." if len(self.order) > MOST_BARS else ""),
            self.sketch(f"The staircase of {self.title}", self.bars()),
            scene=Scene.of(self.tree.above, title=self.title),
            checks=[
                equal(
                    "area",
                    self.profile.area,
                    "total cost",
                    self.tree.cost(),
                    "both add up what each target pays for each query",
                )
            ],
        )

    def marks(self, level: list[int], legend: str) -> list[Mark]:
        return [*self.act.split(level, "")[:-1], Mark("member", level, legend)]

    def _level_named(self, k: float) -> Step:
        act, level = self.act, self.level(k)
        bars = "bars that cross" if len(self.order) <= MOST_BARS else "thin bars piled up at"
        return say(
            f"Pick a weight {formula('k = #', k)}. The {bars} the dashed line are the "
            f"queries made while the candidates weigh more than {formula('k')}. This set is the "
            f"{stressed('level')} {formula('L(k)')} = {act.set_text(level)}. The staircase's "
            f"height there is its cost, {num(act.cost_of(level))}.",
            Show(self.sketch("A level", self.bars(lit=level)), rule=k),
            marks=[Mark("member", level, "level L(k)")],
            scene=Scene.of(self.tree.above, title=self.title),
        )

    def _level_at(self, k: float) -> Step:
        act, level = self.act, self.level(k)
        return say(
            f"The strategy keeps querying until the candidates weigh at most {formula('k')}. So "
            f"removing the level {formula('L(k)')} {stressed('leaves no piece heavier than k')}. "
            f"Here it is {act.set_text(level)}; drag {formula('k')} down, and more queries join.",
            Show(
                self.sketch("A level cuts the graph into light pieces", self.bars(lit=level)),
                rule=k,
            ),
            marks=self.marks(level, "level L(k)"),
            checks=[
                at_most(
                    "heaviest piece left",
                    act.heaviest(level),
                    k,
                    formula("k"),
                    because="the first query inside a heavier piece would be in the level too",
                )
            ],
            known={"level L": f"L({num(k)}) = {act.set_text(level)}"},
        )
