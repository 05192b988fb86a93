"""Draws vertices and edges with their marks and labels: the graph, or the decision tree."""

import math
from collections import defaultdict
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field

import numpy as np

from gsviz.render.figures import glyphs
from gsviz.render.figures.drawing import SMALLEST, XY, Box, Circle, Figure, Line, Rect
from gsviz.render.figures.labels import Space, spots_around, unmistakable
from gsviz.render.style import SHAPES
from gsviz.trace.panels import Role
from gsviz.trace.steps import Mark

LARGEST_RADIUS = 32
# A name is cut to the first of these widths for which there is room.
_LABEL_WIDTHS = (230, 130, 90)
_TAG_WIDTH = 340
# Below this radius a label could belong to any of several dots, so only marked ones get one.
_LABELLED_RADIUS = 6
_MOST_LABELS = 200


@dataclass
class Network:
    bounds: Box
    points: Mapping[int, XY]
    radii: Mapping[int, float]
    edges: Sequence[tuple[int, int]]
    names: Sequence[str]
    fill: str
    active: Collection[int]  # the others are faded
    marks: Sequence[Mark] = ()
    captions: Mapping[int, str] = field(default_factory=dict)
    arrows: Sequence[tuple[int, int]] = ()
    lit_edges: Sequence[tuple[int, int]] = ()


def draw_network(figure: Figure, network: Network) -> int:
    """Gives the number of captions there was room for."""
    drawing = _Drawing(figure, network)
    drawing.halos()
    drawing.edges()
    drawing.vertices()
    drawing.arrows()
    return drawing.labels()


def inner_size(figure: Figure, name: str, radius: float) -> float | None:
    """The size at which a name fits inside a vertex, if any does."""
    size = min(1.3 * radius, 32, 1.78 * radius / max(figure.width_of(name, 1), 0.1))
    return min(size, max(radius, SMALLEST)) if size >= SMALLEST else None


class _Drawing:
    def __init__(self, figure: Figure, network: Network) -> None:
        self.figure, self.palette, self.network = figure, figure.palette, network
        self.points = network.points
        self.space = Space(network.bounds, spacing=18)
        self.roles: dict[int, set[Role]] = defaultdict(set)
        for mark in network.marks:
            if mark.role not in glyphs.HALO_ROLES:
                for v in mark.vertices:
                    self.roles[v].add(mark.role)
        self.radii = dict(network.radii)
        self.typical = sorted(self.radii.values())[len(self.radii) // 2]
        self.centres = np.array(list(self.points.values()))
        # A few marked vertices, and a search's route, must stand out among any number of dots.
        few = [mark.vertices for mark in network.marks if mark.role not in glyphs.HALO_ROLES]
        few.append([v for edge in network.lit_edges for v in edge])
        self.notable = {v for each in few if len(each) <= 24 for v in each if v in self.points}
        self.radii |= {v: max(self.radii[v], 7) for v in self.notable}
        self.regions = [mark for mark in network.marks if mark.role in glyphs.HALO_ROLES]
        self.haloed = {v for mark in self.regions for v in mark.vertices}

    def halos(self) -> None:
        neighbours = defaultdict(list)
        for u, v in self.network.edges:
            neighbours[u].append(v)
        # Small regions go on top, each with a rim, so that overlapping ones stay distinct.
        for mark in sorted(self.regions, key=lambda mark: -len(mark.vertices)):
            inside = set(mark.vertices)
            links = [(u, v) for u in inside for v in neighbours[u] if v in inside]
            rim = self.palette["muted" if SHAPES[mark.role] == "edged-halo" else "page"]
            for colour, extra in ((rim, min(2, self.typical / 4)), (self.palette[mark.role], 0)):
                for u, v in links:
                    width = 2 * (0.72 * min(self._halo(u), self._halo(v)) + extra)
                    self.figure.add(Line([self.points[u], self.points[v]], colour, width))
                for v in inside:
                    self.figure.add(Circle(*self.points[v], self._halo(v) + extra, colour))

    def edges(self) -> None:
        active = self.network.active
        width = min(3, max(0.7, self.typical / 6))
        for u, v in self.network.edges:
            colour = self.palette["edge" if u in active and v in active else "faded"]
            self.figure.add(Line([self.points[u], self.points[v]], colour, width))
            if self.typical >= _LABELLED_RADIUS:
                self.space.note_line(self.points[u], self.points[v])
        for u, v in self.network.lit_edges:
            ends = [self.points[u], self.points[v]]
            self.figure.add(Line(ends, self.palette["accent"], max(5, 2.6 * width)))

    def vertices(self) -> None:
        for v in sorted(self.points, key=lambda v: (bool(self.roles[v]), v in self.network.active)):
            if v in self.network.active:
                fill, stroke = self.network.fill, self.palette["edge"]
            else:
                fill, stroke = self.palette["page"], self.palette["faded"]
            at, radius = self.points[v], self.radii[v]
            glyphs.draw_vertex(self.figure, at, radius, self.roles[v], fill, stroke)
            if radius >= _LABELLED_RADIUS or self.typical >= _LABELLED_RADIUS / 2:
                self.space.take_disc(at, self._reach(v))

    def arrows(self) -> None:
        width = min(6, max(2.5, self.typical / 4))
        for u, v in self.network.arrows:
            (x, y), (to_x, to_y) = self.points[u], self.points[v]
            if not (length := math.dist((x, y), (to_x, to_y))):
                continue
            shares = min(self._reach(u) / length, 0.4), max(1 - self._reach(v) / length, 0.6)
            start, end = ((x + (to_x - x) * share, y + (to_y - y) * share) for share in shares)
            glyphs.draw_arrow(self.figure, start, end, self.palette["accent"], width)
            self.space.note_line(start, end)
            self.space.take_disc(end, 2 * width)

    def labels(self) -> int:
        """Marked vertices get theirs first, then regions, candidates and the rest."""
        rest = [v for v in self.points if v not in self.notable]
        rest = [v for v in rest if self.radii[v] >= _LABELLED_RADIUS]
        rest.sort(key=lambda v: (not self.roles[v], v not in self.network.active))
        shown = sum(map(self._label, sorted(self.notable)[:_MOST_LABELS]))
        for mark in self.regions[:_MOST_LABELS]:
            if mark.tag:
                self._tag(mark)
        for at, v in enumerate(rest):
            shown += self._label(v, outside=at < _MOST_LABELS)
        return shown

    def _halo(self, v: int) -> float:
        return self.radii[v] + min(13, max(2, 0.5 * self.radii[v]))

    def _reach(self, v: int) -> float:
        return glyphs.reach(self.radii[v], self.roles[v])

    def _label(self, v: int, outside: bool = True) -> bool:
        """Whether the vertex's caption was written."""
        figure, palette, name = self.figure, self.palette, self.network.names[v]
        role = glyphs.shaping_role(self.roles[v])
        lively = v in self.network.active or role
        size = min(26, max(SMALLEST, 0.85 * self.typical))
        lines = []
        if inner := inner_size(figure, name, self.radii[v]):
            colour = glyphs.ink_on(palette, role) if lively else palette["muted"]
            figure.write(*self.points[v], name, inner, colour, "centre")
        else:
            lines.append((name, palette["text" if lively else "muted"]))
        if not outside:
            return False
        caption, colour = self.network.captions.get(v, ""), palette["accent" if lively else "muted"]
        # A caption in two parts may go on two lines. Failing that, the name goes alone.
        forms = dict.fromkeys([(caption,), tuple(caption.split("  "))] if caption else [])
        blocks = [[*lines, *((part, colour) for part in form)] for form in forms]
        captioned = self._place(v, blocks, size)
        if lines and not captioned:
            self._place(v, [lines], size)
        return captioned

    def _place(self, v: int, blocks: Sequence[Sequence[tuple[str, str]]], size: float) -> bool:
        """Writes the first of `blocks` that fits, smaller, over an edge or cut if need be."""
        # Hiding part of an edge is worth it on a small graph, or for a marked vertex.
        may_cover = v in self.notable or len(self.points) <= 40
        tries = [(size, _LABEL_WIDTHS[0], False), (SMALLEST, _LABEL_WIDTHS[0], False)]
        tries += [(SMALLEST, room, may_cover) for room in _LABEL_WIDTHS]
        return any(self._block(v, block, *how) for how in dict.fromkeys(tries) for block in blocks)

    def _block(
        self, v: int, lines: Sequence[tuple[str, str]], size: float, room: float, may_cover: bool
    ) -> bool:
        """Writes (text, colour) lines beside v, if there is a place for them."""
        figure = self.figure
        texts = [figure.cut(text, SMALLEST, room) for text, _ in lines]
        width, pitch = max(figure.width_of(text, size) for text in texts), 1.12 * size
        reach = max(self._reach(v), self._halo(v) - 2 if v in self.haloed else 0)
        spots = spots_around(self.points[v], reach, width, pitch * len(texts))
        if not (may_cover and v in self.notable):
            spots = unmistakable(spots, self.points[v], self.centres)
        if not (spot := self.space.claim(spots, over_lines=may_cover)):
            return False
        if self.space.is_lined(spot) or self.typical < _LABELLED_RADIUS:
            figure.add(Rect(spot, self.palette["page"], corner=6))
        for row, (text, (_, colour)) in enumerate(zip(texts, lines, strict=True)):
            y = spot.top + pitch * (row + 0.5)
            figure.write(spot.centre[0], y, text, size, colour, "centre")
        return True

    def _tag(self, mark: Mark) -> None:
        figure, size = self.figure, 24 if self.typical >= 20 else SMALLEST
        text = figure.cut(mark.tag, size, _TAG_WIDTH)
        width, height = figure.width_of(text, size) + 18, size + 10
        # Above the region, since captions go under vertices.
        highest = sorted(mark.vertices, key=lambda v: self.points[v][1])[:12]
        around = [spots_around(self.points[v], self._halo(v) - 3, width, height) for v in highest]
        spots = [spot for each in around for spot in sorted(each, key=lambda spot: spot.top)]
        if spot := self.space.claim(spots):
            figure.add(Rect(spot, self.palette[mark.role], self.palette["muted"], 1.5, 10))
            figure.write(*spot.centre, text, size, self.palette["text"], "centre")
