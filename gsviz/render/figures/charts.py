"""The inspector's Gantt charts and plots."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from gsviz.model.words import num
from gsviz.render.figures import glyphs
from gsviz.render.figures.drawing import SMALLEST, XY, Box, Circle, Figure, Line, Polygon, Rect
from gsviz.render.figures.labels import Space, spots_around, unmistakable
from gsviz.trace.panels import Gantt, Plot, Show

# Past this many bars, points or ticks, an even sample is drawn, and whatever is lit.
_MOST_ITEMS = 600


@dataclass(frozen=True)
class _Scale:
    low: float
    high: float
    start: float
    end: float

    def __call__(self, value: float) -> float:
        share = (value - self.low) / (self.high - self.low) if self.high > self.low else 0.5
        return self.start + share * (self.end - self.start)


def draw_gantt(figure: Figure, box: Box, show: Show, gantt: Gantt, names: Sequence[str]) -> float:
    """Gives the y at which it ends."""
    palette, lanes = figure.palette, gantt.lanes
    margin = min(150, max((figure.width_of(lane, SMALLEST) for lane in lanes), default=0)) + 10
    pitch = min(76, (box.height - 40) / max(len(lanes), 1))
    area = Box(box.left + margin, box.top + 6, box.right - 8, box.top + 6 + pitch * len(lanes))
    times = [0, show.rule or 0, *gantt.moments, *(bar.end for bar in gantt.bars)]
    x_of = _Scale(min(times), max(times), area.left, area.right)
    for at in _sampled(len(gantt.moments), ()):
        x = x_of(gantt.moments[at])
        figure.add(Line([(x, area.top), (x, area.bottom + 6)], palette["border"], 1.5))
    _draw_x_axis(figure, box, area.bottom, x_of, show.rule)
    for lane in range(0, len(lanes), math.ceil((SMALLEST + 2) / pitch)):
        y = area.top + pitch * (lane + 0.5)
        figure.write(box.left, y, lanes[lane], SMALLEST, palette["muted"], room=margin - 10)
    bars, space = gantt.bars[: show.upto], Space(area)
    labels = []
    # Empty frames lie under the bars, and lit bars on top.
    order = _sampled(len(bars), show.lit)
    for at in sorted(order, key=lambda at: (bars[at].vertex is not None, at in show.lit)):
        bar = bars[at]
        top, left = area.top + pitch * bar.lane, x_of(bar.start)
        place = Box(left, top, max(x_of(bar.end), left + 2), top + pitch)
        place = place.inset(0, pitch * (0.08 if bar.vertex is None else 0.18))
        fill: str | None = palette[bar.role or "candidate"]
        outline = (palette["focus"], 4) if at in show.lit else (palette["edge"], 1.5)
        if bar.role and bar.role in glyphs.RING_ROLES:
            fill, outline = palette["candidate"], (palette[bar.role], 4)
        figure.add(Rect(place, None if bar.vertex is None else fill, *outline))
        if bar.vertex is not None:
            labels.append((place, names[bar.vertex], glyphs.ink_on(palette, bar.role)))
    _draw_rule(figure, area, x_of, show.rule)
    for place, name, colour in reversed(labels):
        text = figure.cut(name, SMALLEST, place.width - 3)
        spot = Box.around(*place.centre, max(figure.width_of(text, SMALLEST) - 8, 1), SMALLEST)
        legible = "…" not in text or len(text) > 4
        if legible and place.height >= SMALLEST and space.claim([spot]):
            figure.write(*place.centre, text, SMALLEST, colour, "centre")
    return area.bottom + 34


def draw_plot(figure: Figure, box: Box, show: Show, plot: Plot, names: Sequence[str]) -> None:
    palette, muted = figure.palette, figure.palette["muted"]
    if not plot.points:
        return
    xs = [point.x + side * point.reach for point in plot.points for side in (-1, 1)]
    xs += [] if show.rule is None else [show.rule]
    ys = [point.y for point in plot.points] + [0] * (plot.style == "area")
    ticks = _round_ticks(min(ys), max(ys)) if plot.y_title else []
    margin = max((figure.width_of(num(tick), SMALLEST) for tick in ticks), default=-10) + 10
    area = Box(box.left + margin, box.top + 30 * bool(plot.y_title), box.right, box.bottom - 58)
    x_of = _Scale(min(xs), max(xs), area.left + 18, area.right - 18)
    y_of = _Scale(min(ys), max(ys), area.bottom - 18 * (plot.style != "area"), area.top + 18)
    figure.write(box.left, box.top + 12, plot.y_title, SMALLEST, muted, room=box.width)
    middle = box.centre[0], box.bottom - 12
    figure.write(*middle, plot.x_title, SMALLEST, muted, "centre", room=box.width)
    for tick in ticks:
        y = y_of(tick)
        figure.add(Line([(area.left, y), (area.right, y)], palette["border"], 1.5))
        figure.write(area.left - 8, y, num(tick), SMALLEST, muted, "right")

    points = plot.points[: show.upto]
    places = {
        at: (x_of(points[at].x), y_of(points[at].y)) for at in _sampled(len(points), show.lit)
    }
    space = Space(area)
    curve = list(places.values())
    if plot.style == "area" and curve:
        curve = _stairs(curve)
        outline = [(curve[0][0], y_of(0)), *curve, (curve[-1][0], y_of(0))]
        figure.add(Polygon(outline, palette["region"]))
    if plot.style != "dots" and len(curve) > 1:
        figure.add(Line(curve, palette["accent"], 3))
        for start, end in pairwise(curve):
            space.note_line(start, end)
    _draw_x_axis(figure, box, area.bottom, x_of, show.rule)
    _draw_rule(figure, area, x_of, show.rule)
    if show.rule is not None:
        space.note_line((x_of(show.rule), area.top), (x_of(show.rule), area.bottom))

    radius = 8 if len(plot.points) <= 40 else 4
    for at, (x, y) in sorted(places.items(), key=lambda each: each[0] in show.lit):
        point = points[at]
        if point.reach:
            ends = [(x_of(point.x + side * point.reach), y) for side in (-1, 1)]
            figure.add(Line(ends, palette["edge"], 2))
            space.note_line(*ends)
        if point.role:
            glyphs.draw_symbol(figure, (x, y), point.role, radius)
        else:
            figure.add(Circle(x, y, 0.8 * radius, palette["candidate"], palette["edge"], 1.5))
        if at in show.lit:
            figure.add(Circle(x, y, radius + 7, None, palette["focus"], 3))
        space.take_disc((x, y), radius + (7 if at in show.lit else 1))
    centres = np.array(list(places.values()))
    for at in sorted(places, key=lambda at: at not in show.lit)[:60]:
        if (v := points[at].vertex) is not None:
            name = figure.cut(names[v], SMALLEST, 120)
            reach = radius + (8 if at in show.lit else 2)
            spots = spots_around(places[at], reach, figure.width_of(name, SMALLEST), SMALLEST)
            if spot := space.claim(unmistakable(spots, places[at], centres)):
                figure.add(Rect(spot.inset(-3, 0), palette["page"], corner=4))
                figure.write(*spot.centre, name, SMALLEST, palette["text"], "centre")


def _sampled(total: int, lit: Sequence[int]) -> list[int]:
    even = range(0, total, math.ceil(total / _MOST_ITEMS) or 1)
    return sorted(at for at in {*even, *lit[:_MOST_ITEMS], total - 1} if 0 <= at < total)


def _stairs(points: Sequence[XY]) -> list[XY]:
    corners = [points[0]]
    for (_, level), (x, y) in pairwise(points):
        corners += [(x, level), (x, y)]
    return corners


def _round_ticks(low: float, high: float) -> list[float]:
    """At most six round numbers between the two, which all read differently."""
    rough = (high - low) / 5
    if rough <= 1e-300:
        return [low]
    power = 10.0 ** math.floor(math.log10(rough))
    step = next(factor * power for factor in (1, 2, 5, 10) if factor * power >= rough * 0.999)
    ticks = [k * step for k in range(math.ceil(low / step), math.floor(high / step) + 1)]
    return list({num(tick): tick for tick in ticks}.values())


def _draw_x_axis(figure: Figure, box: Box, y: float, x_of: _Scale, rule: float | None) -> None:
    palette, space = figure.palette, Space(box.inset(-14, -14))
    figure.add(Line([(x_of.start, y), (x_of.end, y)], palette["muted"], 2))
    ticks = [(tick, palette["muted"]) for tick in _round_ticks(x_of.low, x_of.high)]
    for tick, colour in [*([] if rule is None else [(rule, palette["text"])]), *ticks]:
        x, width = x_of(tick), figure.width_of(num(tick), SMALLEST) + 8
        centre = min(max(x, box.left + width / 2 - 12), box.right - width / 2 + 12)
        if spot := space.claim([Box.around(centre, y + 21, width, SMALLEST)]):
            figure.add(Line([(x, y), (x, y + 7)], colour, 2))
            figure.write(*spot.centre, num(tick), SMALLEST, colour, "centre")


def _draw_rule(figure: Figure, area: Box, x_of: _Scale, rule: float | None) -> None:
    if rule is not None:
        x = x_of(rule)
        figure.add(Line([(x, area.top), (x, area.bottom)], figure.palette["focus"], 3))
