"""A step's panels as panes, each with its title and frame."""

from collections.abc import Callable, Sequence
from functools import partial
from typing import NamedTuple

from gsviz.render.figures import charts, sketch
from gsviz.render.figures.arrangement import Pane
from gsviz.render.figures.drawing import USUAL, Box, Draw, Figure, Rect, Size
from gsviz.render.figures.heat_map import GridPicture
from gsviz.render.figures.lines import Listing
from gsviz.render.figures.omission import NO_ROOM
from gsviz.render.figures.tables import TablePicture
from gsviz.trace.panels import Gantt, Grid, Lines, Plot, Show, Sketch, Table

_PADDING = 18, 12
_TITLE_SIZE, _TITLE_GAP = 23, 8
# However narrow a panel is, its title gets this much, if it needs it.
_TITLE_WIDTH = 380
# A panel larger than the first may have to show a part, for which it asks for the second.
_LARGE, _PART = (1300, 900), (900, 600)


class _Content(NamedTuple):
    sizes: Sequence[Size]
    draw: Draw
    is_whole_in: Callable[[Box], bool] = lambda box: True
    pages: Callable[[Box], Sequence[Draw]] = lambda box: ()


class Inspected:
    """One panel. `figure` is only for measuring; `rest` says where to find what a slide omits."""

    def __init__(
        self, figure: Figure, show: Show, names: Sequence[str], rest: str = NO_ROOM
    ) -> None:
        self._figure, self._panel = figure, show.panel
        self._content = _content(figure, show, names, rest)

    def pane(self, name: str, *, titled: bool = True, framed: bool = True) -> Pane:
        content, title = self._content, self._panel.title * titled
        small = [size for size in content.sizes if size[0] <= _LARGE[0] and size[1] <= _LARGE[1]]
        width, height = min(content.sizes)
        modest = small or [(min(width, _PART[0]), min(height, _PART[1]))]
        return Pane(
            name,
            [self._outer(title, size) for size in content.sizes],
            partial(_draw_framed, content.draw, title, framed),
            *((0.7, 1.15) if isinstance(self._panel, Gantt | Plot | Sketch) else (0.8, 1.1)),
            is_whole_in=lambda box: content.is_whole_in(_inner(self._figure, title, box)),
            modest=[self._outer(title, size) for size in modest],
        )

    def pages(self, box: Box) -> list[Callable[[Figure, Box], None]]:
        """All of a table or a matrix, over as many such boxes as it needs."""
        title = self._panel.title
        draws = self._content.pages(_inner(self._figure, title, box))
        return [partial(_draw_framed, draw, title, True) for draw in draws]

    def _outer(self, title: str, size: Size) -> Size:
        figure = self._figure
        width = max(size[0], min(figure.width_of(title, _TITLE_SIZE, True) + 1, _TITLE_WIDTH))
        height = size[1] + sum(pitch for _, pitch in _title_lines(figure, title, width))
        return width + 2 * _PADDING[0] + 0.01, height + 2 * _PADDING[1] + _TITLE_GAP + 1


def panel_panes(panels: Sequence[Inspected], *, alone: bool = False) -> list[Pane]:
    """`alone`, a panel has no frame, and a lone one no title."""
    titled = not alone or len(panels) > 1
    return [
        panel.pane(f"panel {number}", titled=titled, framed=not alone)
        for number, panel in enumerate(panels, 1)
    ]


def _content(figure: Figure, show: Show, names: Sequence[str], rest: str) -> _Content:
    match panel := show.panel:
        case Table():
            table = TablePicture(figure, show, panel, names, rest)
            return _Content(table.sizes(), table.draw, table.is_whole_in, table.pages)
        case Grid():
            grid = GridPicture(figure, show, panel, names, rest)
            return _Content(grid.sizes(), grid.draw, grid.is_whole_in, grid.pages)
        case Lines():
            lines = Listing(figure, panel.lines, show.lit, show.upto)
            return _Content(lines.sizes(USUAL + 2, 1100), partial(lines.draw, largest=38))
        case Gantt():
            size = 760, min(90 + 56 * len(panel.lanes), 700)
            return _Content([size], partial(charts.draw_gantt, show=show, gantt=panel, names=names))
        case Plot():
            size = 680, 440 if panel.y_title else 240
            return _Content([size], partial(charts.draw_plot, show=show, plot=panel, names=names))
        case Sketch():
            return _Content([(780, 500)], partial(sketch.draw_sketch, show=show, sketch=panel))


def _title_lines(figure: Figure, title: str, room: float) -> list[tuple[str, float]]:
    lines = figure.wrap(title, _TITLE_SIZE, room, bold=True)
    lines[2:] = [" ".join(lines[2:])] if lines[2:] else []
    return [(line, figure.pitch_of(line, _TITLE_SIZE)) for line in lines]


def _inner(figure: Figure, title: str, box: Box) -> Box:
    """What the frame and the title leave."""
    box = box.inset(*_PADDING)
    pitches = sum(pitch for _, pitch in _title_lines(figure, title, box.width))
    return box._replace(top=box.top + pitches + _TITLE_GAP)


def _draw_framed(draw: Draw, title: str, has_frame: bool, figure: Figure, box: Box) -> None:
    inner, colour = box.inset(*_PADDING), figure.palette["text"]
    top = inner.top
    for line, pitch in _title_lines(figure, title, inner.width):
        y = top + pitch / 2
        figure.write(
            inner.left, y, line, _TITLE_SIZE, colour, bold=True, room=inner.width, style="title"
        )
        top += pitch
    bottom = draw(figure, _inner(figure, title, box)) + _PADDING[1]
    if has_frame:
        figure.add(Rect(box._replace(bottom=bottom), None, figure.palette["border"], corner=14))
