"""The graph as a pane, with its legend's entries."""

import re
from collections import Counter
from functools import cached_property, partial
from math import inf

import numpy as np

from gsviz.model.instance import Instance
from gsviz.model.words import num
from gsviz.render.figures.arrangement import Pane
from gsviz.render.figures.drawing import USUAL, XY, Box, Figure, Size
from gsviz.render.figures.labelling import draw_labels
from gsviz.render.figures.lettering import name_text
from gsviz.render.figures.network import (
    AMOUNT_SIZE,
    LARGEST_RADIUS,
    Network,
    draw_network,
    inner_size,
    radius_for,
    radius_to_hold,
)
from gsviz.render.figures.state import State
from gsviz.render.layout import points_of
from gsviz.trace.steps import Values
from gsviz.trace.text import Formula, Name, pieces

# With more vertices, standing weights and costs would bury the step; only the marked show theirs.
_SMALL = 40
_LARGEST = 1800, 1400
# A graph alone is cropped afterwards, so its labels may go this far beyond its box.
_BEYOND = 300
# Of the gap between vertices, the most that a radius takes to hold weight and cost.
_ROOMY_SHARE = 0.35


class Vertices:
    """What the graph and the tree both need to know of them."""

    def __init__(self, instance: Instance, figure: Figure) -> None:
        self.instance, self.names = instance, instance.names
        sample = self.names[:200]
        radii = sorted(radius_to_hold(figure, name) for name in sample)
        self.named_radius = radii[int(0.8 * len(radii))]  # which holds most of the names
        self.names_inside = self.named_radius <= LARGEST_RADIUS
        widths = sorted(figure.width_of(name_text(name), USUAL, True) for name in sample)
        self.usual_width = min(widths[int(0.8 * len(widths))], 260)
        self.name_width = 0 if self.names_inside else self.usual_width  # of one beside its vertex
        self.all_inside = radii[-1] <= LARGEST_RADIUS

    def keys(self, prefix: str) -> list[str]:
        """Names for TikZ nodes: the vertex's own, as far as TikZ allows."""
        return [f"{prefix}-{stem}" for stem in self._stems]

    @cached_property
    def _stems(self) -> list[str]:
        stems = ["-".join(re.findall("[A-Za-z0-9]+", name[:24])) for name in self.names]
        uses = Counter(stems)
        return [
            stem if stem and uses[stem] == 1 else f"{stem}--{v}" for v, stem in enumerate(stems)
        ]


def spoken_of(text: str) -> set[int]:
    found: set[int] = set()
    for piece in pieces(text):
        if isinstance(piece, Name):
            found.add(piece.vertex)
        elif isinstance(piece, Formula):
            found.update(*map(spoken_of, piece.values))
    return found


class GraphPane:
    def __init__(self, vertices: Vertices, figure: Figure) -> None:
        from scipy.spatial import KDTree

        self._vertices, self._instance = vertices, vertices.instance
        instance, points = self._instance, points_of(self._instance)
        self._layout = points - points.min(axis=0)
        self._extent = self._layout.max(axis=0)
        gaps = KDTree(points).query(points, k=2)[0][:, 1]
        # A lone vertex has no neighbour, and two may share a place.
        self._gaps = np.clip(gaps, 1e-9 * self._extent.max() + 1e-300, self._extent.max() or 1)
        self._gap = float(np.quantile(self._gaps, 0.25))
        self._margin = (
            (max(76, 0.6 * vertices.name_width), 76) if instance.n <= _SMALL else (60, 40)
        )
        # A vertex matters by its share of the weight and of the edges.
        weight, ends = sum(instance.weights) or 1, 2 * len(instance.edges) or 1
        shares = [
            w / weight + len(near) / ends
            for w, near in zip(instance.weights, instance.adjacency, strict=True)
        ]
        self._ranking = sorted(range(instance.n), key=lambda v: -shares[v])
        self._amounts = _weights_and_costs(instance)
        widest = figure.widest(list(self._amounts.by_vertex.values())[:_SMALL], AMOUNT_SIZE)
        names_fit = instance.n <= _SMALL and all(
            inner_size(figure, x, LARGEST_RADIUS) for x in instance.names
        )
        # The radius at which weight and cost go inside, under the name.
        self._roomy = max(LARGEST_RADIUS, 0.68 * widest) if names_fit and 0 < widest < 75 else inf
        self.note = ""  # what the numbers last drawn are

    def pane(self, state: State, *, alone: bool) -> Pane:
        # A small graph must keep its labels; a large one cannot hope to, but must stay in sight.
        width, height = self._size
        least = min(0.75, 620 / max(width, height))
        return Pane("graph", [self._size], partial(self._draw, state=state, alone=alone), least)

    @cached_property
    def _size(self) -> Size:
        gap = max(120, 0.9 * self._vertices.name_width + 30)
        gap = gap if self._roomy == inf else max(gap, self._roomy / _ROOMY_SHARE + 2)
        width, height = self._extent * min(gap / self._gap, self._fitting(*_LARGEST))
        return max(width + 2 * self._margin[0], 300), max(height + 2 * self._margin[1], 200)

    def _fitting(self, width: float, height: float) -> float:
        sides = zip((width, height), self._extent.tolist(), strict=True)
        return min((max(side, 1) / span for side, span in sides if span), default=200)

    def _draw(self, figure: Figure, box: Box, state: State, alone: bool) -> None:
        instance, vertices = self._instance, self._vertices
        points, radii = self._fit(box, roomy=not state.values)
        amounts = {v: text for v, text in self._amounts.by_vertex.items() if v in state.candidates}
        inside = not state.values and min(radii.values()) >= self._roomy
        network = Network(
            box.inset(-_BEYOND, -_BEYOND) if alone else box,
            points,
            radii,
            instance.pairs,
            instance.names,
            vertices.keys("v"),
            lambda v: "candidate" if v in state.candidates else "ruled out",
            vertices.names_inside,
            state.marks,
            state.arrows,
            state.links,
            amounts=amounts if inside else {},
        )
        drawn, spoken = draw_network(figure, network), spoken_of(state.text)
        if state.values:
            texts = {v: text for v, text in state.values.by_vertex.items() if text}
            wanted, note = texts, f"beside each: {state.values.legend}"
        else:
            texts = (
                {}
                if inside
                else {
                    v: re.sub("([wc])", r"\1=", text).replace(" ", "  ")
                    for v, text in amounts.items()
                }
            )
            wanted = {v: x for v, x in texts.items() if instance.n <= _SMALL or v in drawn.marked}
            note = self._amounts.legend
        shown = draw_labels(
            figure,
            network,
            drawn,
            wanted,
            spoken,
            self._ranking,
            instance.unnamed,
            quiet=not state.values,
            thorough=alone,
        )
        note += " (where there is room)" * (len(shown) < len(texts))
        self.note = note if shown or inside else ""

    def _fit(self, box: Box, roomy: bool) -> tuple[dict[int, XY], dict[int, float]]:
        room = box.inset(*self._margin)
        # A graph of a few vertices is not stretched to the corners.
        scale = min(self._fitting(room.width, room.height), 260 / float(self._gaps.min()))
        points = (self._layout - self._extent / 2) * scale + room.centre
        radius = radius_for(self._gap * scale, 0.28, self._vertices.named_radius)
        most = scale * min(_ROOMY_SHARE * self._gap, 0.46 * self._gaps.min())
        radius = self._roomy if roomy and self._roomy <= most else radius
        # Dots may touch, as long as they are few enough to be told apart.
        radius = max(radius, min(5.5, 70 / self._instance.n**0.5))
        radii = np.clip(0.46 * self._gaps * scale, min(radius, 4), radius)
        return dict(enumerate(map(tuple, points.tolist()))), dict(enumerate(radii.tolist()))


def _weights_and_costs(instance: Instance) -> Values:
    """As in the player, a number that is 1 everywhere is left out."""
    kinds = [("w", "weight", instance.weights), ("c", "query cost", instance.costs.by_vertex or [])]
    kinds = [kind for kind in kinds if any(x != 1 for x in kind[2])]
    texts = {
        v: " ".join(f"{letter}{num(amounts[v])}" for letter, _, amounts in kinds)
        for v in range(instance.n if kinds else 0)
    }
    return Values(", ".join(f"{letter}: {meaning}" for letter, meaning, _ in kinds), texts)
