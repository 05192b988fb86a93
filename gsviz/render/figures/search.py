"""The search for one target, as the frames of an animation."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial
from itertools import accumulate

from gsviz.model.errors import InputError
from gsviz.model.words import count, num, vertex_count
from gsviz.render.figures.arrangement import Pane
from gsviz.render.figures.drawing import Box, Figure, Rect
from gsviz.render.figures.inspector import Inspected, panel_panes
from gsviz.render.figures.lettering import Measure
from gsviz.render.figures.plain import crop
from gsviz.render.figures.stage import Stage
from gsviz.render.figures.state import State, Tree
from gsviz.render.style import Palette
from gsviz.solving import Result
from gsviz.trace.panels import Row, Show, Table
from gsviz.trace.steps import About, Mark
from gsviz.trace.text import named, named_set

# A longer search shows this many of its queries, evenly spread; the meter counts them all.
MOST_QUERIES = 20
# How long each kind of frame stays, in milliseconds.
_OPENING, _QUERY, _RESPONSE, _FADE, _CLOSING = 2000, 1600, 1600, 1000, 5000
_METER = 400, 280


def search_frames(
    result: Result, target: int, palette: Palette, measure: Measure, only: About | None = None
) -> list[tuple[Figure, int]]:
    n = result.tree.instance.n
    if not 0 <= target < n:
        raise InputError(f"There is no vertex number {target + 1:,}: the graph has {n:,}.")
    frames = list(_Search(Stage(result, palette, measure), target, only).frames())
    if only:
        crop(*(figure for figure, _ in frames))
    return frames


class _Search:
    def __init__(self, stage: Stage, target: int, only: About | None) -> None:
        self.stage, self.target, self.only = stage, target, only
        self.tree, self.instance = stage.result.tree, stage.instance
        self.route = self.tree.route(target)
        self.costs = [self.instance.costs(v, target) for v in self.route]
        self.totals = [0.0, *accumulate(self.costs)]
        rows = [
            Row([self.instance.names[v], f"+ {num(cost)}", num(total)], v)
            for v, cost, total in zip(self.route, self.costs, self.totals[1:], strict=True)
        ]
        self.ledger = Table("Queries", ["query v", "c(v, x)", "total"], rows)
        self.star = Mark("target", [target], "target")
        everything = range(self.instance.n)
        tree = Tree(dict(enumerate(self.tree.above)), everything)
        self.start = State("", everything, tree, [self.star], about="graph")

    def frames(self) -> Iterator[tuple[Figure, int]]:
        name, length = named(self.instance, self.target), len(self.route)
        text = f"The target x hides at {name}. To the searcher, every vertex is a candidate."
        yield self._frame(self.start, 0, text), _OPENING
        stride = max(1, (length - 1) / (MOST_QUERIES - 1))
        for at in sorted({min(math.ceil(k * stride), length - 1) for k in range(MOST_QUERIES)}):
            yield from self._query(at)
        text = (
            f"Found {name} with {count(length, 'query', 'queries')}, at a cost of "
            f"{num(self.totals[-1])}. The average search costs {num(self.tree.mean_cost)}, "
            f"and the worst {num(self.tree.cost('worst'))}."
        )
        found = replace(self.start, candidates={self.target})
        yield self._frame(found, length, text, closing=True), _CLOSING

    def _query(self, at: int) -> Iterator[tuple[Figure, int]]:
        v, made = self.route[at], at + 1
        name = named(self.instance, v)
        lit = Mark("query", [v], "query")
        state = replace(
            self.start,
            candidates=set(self.tree.candidates(v)),
            marks=[self.star] if v == self.target else [self.star, lit],
        )
        asking = replace(state, marks=[*state.marks, Mark("focus", [v], "asked now")])
        text = f"Query {name}, and pay c({name}, x) = {num(self.costs[at])}."
        yield self._frame(asking, made, text), _QUERY
        if v == self.target:
            return
        component = self.tree.candidates(self.route[made])
        inside = set(component)
        pointing = replace(
            state,
            marks=[*state.marks, Mark("region", component, "response")],
            arrows=[(v, u) for u in self.instance.adjacency[v] if u in inside],
        )
        where = named_set(self.instance, sorted(component))
        text = f"It is not {name}. The response points to the component {where}."
        yield self._frame(pointing, made, text), _RESPONSE
        text = f"The rest is ruled out, which leaves {vertex_count(len(component))}."
        yield self._frame(replace(state, candidates=inside), made, text), _FADE

    def _frame(self, state: State, made: int, text: str, closing: bool = False) -> Figure:
        state = replace(state, text=text, tree=replace(state.tree, route=self.route[:made]))
        meters = [("This search", self.totals[made])]
        if closing:
            meters += [("Average", self.tree.mean_cost), ("Worst case", self.tree.cost("worst"))]
        before = self.totals[max(made - 1, 0)]
        draw = partial(_draw_meters, meters=meters, full=self.tree.cost("worst"), before=before)
        ledger = Show(self.ledger, upto=made, lit=[made - 1] if made and not closing else [])
        blank, names = self.stage.blank(""), self.instance.names
        panels = [
            Pane("meter", [_METER], draw, 0.9, 1),
            *panel_panes([Inspected(blank, ledger, names)], alone=bool(self.only)),
        ]
        if self.only:
            return self.stage.part(self.only, state, panels)
        progress = f"Query {made:,} of {len(self.route):,}" if made else "Search"
        return self.stage.slide(state, progress, panels)


def _draw_meters(
    figure: Figure, box: Box, meters: Sequence[tuple[str, float]], full: float, before: float
) -> None:
    """A lone meter shows what the last query added to `before` in the query's colour."""
    box = box._replace(bottom=min(box.bottom, box.top + 1.2 * _METER[1]))
    palette, inner = figure.palette, box.inset(24, 14)
    figure.add(Rect(box, palette["panel"], corner=14))
    alone, pitch = len(meters) == 1, inner.height / len(meters)
    size, thickness = (40, 44) if alone else (30, 26)
    for row, (title, value) in enumerate(meters):
        y = inner.top + pitch * (row + 0.5)
        figure.write(inner.left, y - 0.7 * size, title, size, palette["text"])
        room = inner.width - figure.width_of(title, size) - 16
        fitted = min(size, room / figure.width_of(num(value), 1, bold=True))
        figure.write(
            inner.right, y - 0.7 * size, num(value), fitted, palette["text"], "right", bold=True
        )
        track = Box(inner.left, y + 4, inner.right, y + 4 + thickness)
        figure.add(Rect(track, palette["border"]))
        parts = [(value, palette["muted" if row else "accent"])]
        if alone:
            parts = [(value, palette["query"]), (before, palette["accent"])]
        for amount, colour in parts:
            if amount:
                end = track.left + track.width * min(amount / full, 1)
                figure.add(Rect(track._replace(right=end), colour))
