"""Draws vertices and edges with their marks: the graph, or the decision tree."""

import math
from collections import defaultdict
from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import pairwise
from typing import Literal

from gsviz.render.figures import glyphs
from gsviz.render.figures.drawing import SMALLEST, XY, Box, Figure, Line, Node, Text
from gsviz.render.figures.lettering import name_text
from gsviz.render.figures.plain import heading, polar
from gsviz.render.style import GLYPHS, USES, Palette
from gsviz.trace.panels import Role
from gsviz.trace.steps import Link, Mark

Tone = Literal["candidate", "ruled out", "placed", "pending", "current"]
LARGEST_RADIUS = 32
# The radius that holds two digits at the smallest size of text.
_LEAST_NAMED = 16
# Of the radius, the width that a name may take.
_CHORD = 1.78
AMOUNT_SIZE = 18
# Marked vertices stand out among any number of dots, unless a mark has more than this.
FEW = 24
_BEND = 28
_HUE_STEP, _HUE_WIDTH = 7, 3.5


@dataclass
class Network:
    bounds: Box
    points: Mapping[int, XY]
    radii: Mapping[int, float]
    edges: Sequence[tuple[int, int]]
    names: Sequence[str]
    keys: Sequence[str]  # of the nodes, for TikZ
    tone: Callable[[int], Tone]
    names_inside: bool
    marks: Sequence[Mark] = ()
    arrows: Sequence[tuple[int, int]] = ()
    links: Sequence[Link] = ()
    route: Sequence[int] = ()
    heat: Mapping[int, float] = field(default_factory=dict)
    amounts: Mapping[int, str] = field(default_factory=dict)  # inside vertices, under the names


@dataclass
class Drawn:
    """What labels must know of a network's picture."""

    radii: Mapping[int, float]
    reaches: dict[int, float]  # with rings, halos and outlines
    lines: list[tuple[XY, XY]]
    named: set[int]  # inside the vertex
    marked: set[int]  # as one of a few
    link_labels: list[tuple[XY, str]]


def tone_colours(palette: Palette, tone: Tone) -> tuple[str, str]:
    """A plain vertex's fill and outline."""
    return {
        "candidate": (palette["candidate"], palette["edge"]),
        "ruled out": (palette["page"], palette["faded"]),
        "placed": (palette["placed"], palette["edge"]),
        "pending": (palette["page"], palette["muted"]),
        "current": (palette["candidate"], palette["edge"]),
    }[tone]


def edge_line(palette: Palette, tones: Collection[Tone], width: float) -> Line:
    """The look of an edge whose ends have these tones."""
    if "ruled out" in tones:
        return Line((), palette["faded"], width, style="faded edge")
    if "pending" in tones or "current" in tones:
        return Line((), palette["muted"], width, dashed=True, style="pending edge")
    return Line((), palette["edge"], width, style="edge")


def route_line(palette: Palette, edge_width: float) -> Line:
    return Line((), palette[USES["route"]], max(5, 2.6 * edge_width), style="route")


def inner_size(figure: Figure, name: str, radius: float) -> float | None:
    """The size at which a name fits inside a vertex, if any does."""
    size = min(1.3 * radius, 32, _CHORD * radius / max(figure.width_of(name_text(name), 1), 0.1))
    return min(size, max(radius, SMALLEST)) if size >= SMALLEST else None


def radius_to_hold(figure: Figure, name: str) -> float:
    return max(_LEAST_NAMED, figure.width_of(name_text(name), SMALLEST) / _CHORD + 0.01)


def radius_for(gap: float, share: float, named_radius: float) -> float:
    """Of vertices so far apart, which hold their names if they can reach `named_radius`.

    Where names go beside them, small vertices leave more room.
    """
    if named_radius <= min(0.44 * gap, LARGEST_RADIUS):
        return min(max(share * gap, named_radius), LARGEST_RADIUS)
    return max(1.2, min(share * gap, 13))


def draw_network(figure: Figure, network: Network) -> Drawn:
    drawing = _Drawing(figure, network)
    drawing.hues()
    drawing.halos()
    drawing.edges()
    drawing.vertices()
    drawing.arrows()
    return drawing.drawn


class _Drawing:
    def __init__(self, figure: Figure, network: Network) -> None:
        self.figure, self.palette, self.network = figure, figure.palette, network
        self.points, self.keys = network.points, network.keys
        self.regions = [mark for mark in network.marks if glyphs.is_halo(mark.role)]
        pointed = [mark for mark in network.marks if not glyphs.is_halo(mark.role)]
        self.roles: dict[int, list[tuple[Role, int | None]]] = defaultdict(list)
        for mark in pointed:
            for v in mark.vertices:
                self.roles[v].append((mark.role, mark.hue))
        groups = [*(mark.vertices for mark in pointed), network.route]
        marked = {v for group in groups if len(group) <= FEW for v in group if v in self.points}
        self.radii = {**network.radii, **{v: max(network.radii[v], 8) for v in marked}}
        self.typical = sorted(self.radii.values())[len(self.radii) // 2]
        self.drawn = Drawn(self.radii, dict(self.radii), [], set(), marked, [])

    def hues(self) -> None:
        """Sets that overlap get outlines one within another, the largest outermost."""
        hued = [(mark, mark.hue) for mark in self.regions if mark.hue is not None]
        hued.sort(key=lambda each: len(each[0].vertices))
        step = min(_HUE_STEP, max(3, self.typical / 2), 42 / max(len(hued), 1))
        for rank, (mark, hue) in reversed(list(enumerate(hued, 1))):
            outer, inner = step * rank, step * rank - min(_HUE_WIDTH, 0.6 * step)
            self._blob(mark, glyphs.hue_colour(hue), outer, f"set {hue}")
            self._blob(mark, self.palette["page"], inner, f"within set {hue}")

    def halos(self) -> None:
        halos = [mark for mark in self.regions if mark.hue is None]
        members = [v for mark in halos for v in mark.vertices]
        overlap = len(members) > len(set(members))
        # Small regions go on top, each with a rim, so that overlapping ones stay distinct.
        for mark in sorted(halos, key=lambda mark: -len(mark.vertices)):
            if overlap:
                self._blob(mark, self.palette["page"], min(2, self.typical / 4), "rim")
            self._blob(mark, self.palette[mark.role], 0, mark.role)

    def _blob(self, mark: Mark, colour: str, extra: float, style: str) -> None:
        halo = {v: glyphs.reach(self.radii[v], "region") for v in mark.vertices}
        for u, v in self.network.edges:
            if u in halo and v in halo:
                width = 2 * (0.7 * min(halo[u], halo[v]) + extra)
                self.figure.add(self._join(u, v, Line((), colour, width, style=f"{style} edge")))
                # An outline would strike through a label as an edge does.
                for side in (-1, 1) if mark.hue is not None else ():
                    aside = heading(self.points[u], self.points[v]) + side * math.pi / 2
                    start, end = (polar(self.points[w], width / 2, aside) for w in (u, v))
                    self.drawn.lines.append((start, end))
        for v, reach in halo.items():
            node = Node(*self.points[v], reach + extra, None, colour, style=style)
            if not extra and GLYPHS[mark.role]["dashed"] and self.typical > 4:
                node = glyphs.role_node(self.palette, self.points[v], self.radii[v], mark.role)
            self._surround(v, node)

    def edges(self) -> None:
        width, tone = (
            min(3, max(self.typical / 6, min(1.6, self.typical / 2), 0.7)),
            self.network.tone,
        )
        for u, v in self.network.edges:
            self.figure.add(self._join(u, v, edge_line(self.palette, (tone(u), tone(v)), width)))
            self.drawn.lines.append((self.points[u], self.points[v]))
        for u, v in pairwise(self.network.route):
            self.figure.add(self._join(u, v, route_line(self.palette, width)))

    def vertices(self) -> None:
        tone = self.network.tone
        # Of two shapes the later wins, and the earlier peeps out behind it.
        for v, at in self.points.items():
            for layer, look in reversed(list(enumerate(self._looks(v, glyphs.is_body)[1:3], 1))):
                radius = (1 + 0.18 * layer) * self.radii[v]
                self._surround(v, glyphs.role_node(self.palette, at, radius, *look))
        for v in sorted(self.points, key=lambda v: (bool(self.roles[v]), tone(v) != "ruled out")):
            self._vertex(v)
        for v in self.points:
            for layer, look in enumerate(self._looks(v, glyphs.is_ring)):
                ring = glyphs.role_node(self.palette, self.points[v], self.radii[v], *look)
                self._surround(v, ring._replace(reach=ring.reach + 1.5 * ring.width * layer))

    def _looks(self, v: int, wanted: Callable[[Role], bool]) -> list[tuple[Role, int | None]]:
        """Its roles of one kind with their hues, the latest first."""
        return [look for look in dict.fromkeys(reversed(self.roles[v])) if wanted(look[0])]

    def _vertex(self, v: int) -> None:
        network, palette, at, radius = self.network, self.palette, self.points[v], self.radii[v]
        tone, looks = network.tone(v), self._looks(v, glyphs.is_body)
        waits = tone in ("pending", "current")
        if looks:
            node = glyphs.role_node(palette, at, radius, *looks[0])
        else:
            fill, stroke = tone_colours(palette, tone)
            if v in network.heat:
                fill = glyphs.heat_colour(palette, network.heat[v])
            node = Node(*at, radius, None, fill, stroke, glyphs.outline_width(radius), waits, tone)
        name = "?" if waits else network.names[v]
        size = inner_size(self.figure, name, radius) if network.names_inside else None
        if size := size or (waits and radius >= 12 and SMALLEST):
            hollow = not looks and tone in ("ruled out", "pending")
            colour = palette["muted" if hollow else "ink"]
            text = Text(*at, name_text(name), size, colour, "centre")
            if v in network.amounts:  # which go under the name, in lighter type
                fitting = 1.4 * radius / max(self.figure.width_of(name, 1, bold=True), 0.1)
                size = max(SMALLEST, min(size, 26, fitting))
                text = text._replace(y=at[1] - 0.42 * radius, size=size, bold=True)
            node = node._replace(text=text)
        if size or waits:
            self.drawn.named.add(v)
        self.figure.add(node._replace(key=self.keys[v]))
        if v in network.amounts and node.text:
            below = Text(
                at[0],
                at[1] + 0.35 * radius,
                network.amounts[v],
                AMOUNT_SIZE,
                node.text.colour,
                "centre",
            )
            self.figure.add(below._replace(style="amounts", pin=self.keys[v]))
        self.drawn.reaches[v] = max(self.drawn.reaches[v], node.reach)

    def _surround(self, v: int, node: Node) -> None:
        self.figure.add(node._replace(pin=self.keys[v]))
        reach = node.reach + (node.width / 2 if node.stroke else 0)
        self.drawn.reaches[v] = max(self.drawn.reaches[v], reach)

    def arrows(self) -> None:
        width, colour = min(5, max(2.5, self.typical / 5)), self.palette[USES["arrow"]]
        for u, v in self.network.arrows:
            self._arrow(u, v, 0, Line((), colour, width, arrow=True, style="arrow"))
        for link in self.network.links:
            line = Line(
                (), self.palette[USES["link"]], 0.8 * width, arrow=True, style="link", bend=_BEND
            )
            if (points := self._arrow(link.start, link.end, _BEND, line)) and link.label:
                self.drawn.link_labels.append((points[len(points) // 2], link.label))

    def _arrow(self, u: int, v: int, bend: float, line: Line) -> list[XY]:
        """From rim to rim, along the curve that TikZ makes of `bend left`."""
        if not (length := math.dist(self.points[u], self.points[v])):
            return []
        way, turn = heading(self.points[u], self.points[v]), math.radians(bend)
        out, back = way - turn, way + math.pi + turn
        start, end = (
            polar(self.points[w], min(self._rim(w), 0.4 * length), angle)
            for w, angle in ((u, out), (v, back))
        )
        points = [start, end]
        if bend:
            pull = 0.3915 * math.dist(start, end)
            guides = start, polar(start, pull, out), polar(end, pull, back), end
            points = [_along(guides, k / 16) for k in range(17)]
        self.figure.add(line._replace(points=points, pins=(self.keys[u], self.keys[v])))
        self.drawn.lines += pairwise(points)
        head = polar(end, 4 * line.width, back)
        self.drawn.lines.append(
            (polar(head, 2 * line.width, back - 1.57), polar(head, 2 * line.width, back + 1.57))
        )
        return points

    def _rim(self, v: int) -> float:
        return self.radii[v] * (1.2 if self.roles[v] else 1) + 1

    def _join(self, u: int, v: int, look: Line) -> Line:
        points, pins = [self.points[u], self.points[v]], (self.keys[u], self.keys[v])
        return look._replace(points=points, pins=pins)


def _along(guides: Sequence[XY], t: float) -> XY:
    shares = (1 - t) ** 3, 3 * t * (1 - t) ** 2, 3 * t**2 * (1 - t), t**3
    x, y = (sum(s * p[k] for s, p in zip(shares, guides, strict=True)) for k in (0, 1))
    return x, y
