"""The inspector's tables. A long one flows into several blocks, side by side."""

import math
from collections.abc import Sequence
from functools import partial
from itertools import zip_longest

from gsviz.render.figures import glyphs
from gsviz.render.figures.drawing import SMALLEST, USUAL, Align, Box, Draw, Figure, Line, Rect, Size
from gsviz.render.figures.lettering import name_text
from gsviz.render.figures.omission import MOST_PAGES, Omission
from gsviz.render.style import USES
from gsviz.trace.panels import Row, Show, Table
from gsviz.trace.text import stressed, unmarked

# In ems.
_COLUMN_GAP, _BLOCK_GAP, _SIGN, _WIDEST_CELL, _ROW_GAP = 0.9, 1.6, 1.3, 17, 0.14
_MOST_BLOCKS, _MOST_LINES = 8, 12
# Sizes of text: the largest, the least on a slide of its own, and the least to stay whole.
_LARGEST, _ROOMY, _LEAST = 34, 22, 18
# Of a longer table, so many rows around the lit one are all that is ever laid out.
_MOST_ROWS = 400

_Cells = list[list[str]]  # each as its lines


class TablePicture:
    def __init__(
        self, figure: Figure, show: Show, table: Table, names: Sequence[str], rest: str
    ) -> None:
        """`rest` says where the rows are that find no room."""
        self._show, self._table, self._rest = show, table, rest
        self._filled = len(table.rows[: show.upto])
        # Sized by the whole table, so that it holds still as it fills.
        self._range = self._around_lit(range(len(table.rows)), _MOST_ROWS)
        count = len(table.columns)
        texts = [table.columns, *(_cells(table.rows[at], names)[:count] for at in self._range)]
        self._head, *rows = [[_lines(figure, cell) for cell in row] for row in texts]
        self._cells = dict(zip(self._range, rows, strict=True))
        columns = list(zip_longest(self._head, *rows, fillvalue=[""]))
        self._widths = [figure.widest([x for cell in each for x in cell], 1) for each in columns]
        self._aligns: list[Align] = [
            "right" if at and all(_is_numeric(x) for cell in each[1:] for x in cell) else "left"
            for at, each in enumerate(columns)
        ]
        self._margin = _SIGN if any(row.role for row in table.rows) else 0.2
        self._width = self._margin + sum(self._widths) + _COLUMN_GAP * (count - 1) + 0.2
        self._head_pitch = _pitch(figure, self._head)
        self._pitches = {at: _pitch(figure, cells) for at, cells in self._cells.items()}

    def sizes(self) -> list[Size]:
        ways = sorted(_ways(self._range), key=lambda blocks: abs(len(self._range) / blocks - 36))
        spans = [self._span(self._range, blocks) for blocks in ways]
        note = Omission.MOST_HEIGHT * (len(self._range) < len(self._table.rows))
        return [(width * USUAL, height * USUAL + note) for width, height in spans]

    def is_whole_in(self, box: Box) -> bool:
        rows = self._window(box)[0]
        return not rows.start and rows.stop >= self._filled

    def pages(self, box: Box) -> list[Draw]:
        """The whole of it, in as few such boxes as are easy to read; none if that is too many."""
        if self._range.start or self._range.stop < self._filled:
            return []
        least = min(_ROOMY, box.width / self._width)
        for count in range(1, MOST_PAGES + 1):
            parts = _blocks(range(self._filled), count)
            flows = [self._flow(rows, box) for rows in parts]
            if (size := min(size for _, size in flows)) >= least:
                return [
                    partial(self._draw_rows, rows=rows, blocks=blocks, size=size)
                    for rows, (blocks, _) in zip(parts, flows, strict=True)
                ]
        return []

    def draw(self, figure: Figure, box: Box) -> float:
        rows, blocks, size = self._window(box)
        bottom = self._draw_rows(figure, box, rows, blocks, size)
        if self.is_whole_in(box):
            return bottom
        shown = f"rows {rows.start + 1:,}–{rows.stop:,} of {self._filled:,}"
        return Omission(shown, self._rest).draw(figure, box._replace(top=bottom))

    def _flow(self, rows: range, box: Box) -> tuple[int, float]:
        """The number of blocks that suits the box, and the size of text."""
        spans = {blocks: self._span(rows, blocks) for blocks in _ways(rows)}
        sizes = {k: min(box.width / w, box.height / h, _LARGEST) for k, (w, h) in spans.items()}
        blocks = max(sizes, key=lambda k: (min(sizes[k], _ROOMY), sizes[k] - 2 * k))
        return blocks, sizes[blocks]

    def _window(self, box: Box) -> tuple[range, int, float]:
        """The rows that the box holds, in how many blocks, and at what size."""
        lower = box._replace(bottom=box.bottom - Omission.MOST_HEIGHT)
        rows = self._range
        blocks, size = self._flow(rows, box if len(rows) == len(self._table.rows) else lower)
        if size >= min(_LEAST, box.width / self._width):
            return rows, blocks, size
        size = min(SMALLEST, box.width / self._width)
        blocks = int((box.width / size + _BLOCK_GAP) / (self._width + _BLOCK_GAP) + 1e-6)
        tall = (lower.height / size - self._head_pitch) / max(self._pitches.values(), default=1)
        filled = rows[: max(self._filled - rows.start, 0)]
        return self._around_lit(filled, blocks * max(1, int(tall))), blocks, size

    def _span(self, rows: range, blocks: int) -> Size:
        tallest = max(sum(self._pitches[at] for at in block) for block in _blocks(rows, blocks))
        return blocks * (self._width + _BLOCK_GAP) - _BLOCK_GAP, self._head_pitch + tallest

    def _draw_rows(self, figure: Figure, box: Box, rows: range, blocks: int, size: float) -> float:
        gap = _BLOCK_GAP * size
        width = min((box.width + gap) / blocks - gap, 1.7 * self._width * size)
        bottom = box.top
        for at, block in enumerate(_blocks(rows, blocks)):
            left = box.left + at * (width + gap)
            if at:
                rule = [(left - gap / 2, box.top), (left - gap / 2, bottom)]
                figure.add(Line(rule, figure.palette["border"], 2, style="rule"))
            place = box._replace(left=left, right=left + width)
            bottom = max(bottom, self._draw_block(figure, place, block, size))
        return bottom

    def _around_lit(self, rows: range, room: int) -> range:
        """So many of the rows: the first, or else from the lit one, or up to the newest."""
        lit = [at for at in self._show.lit if at in rows]
        focus = min(lit, default=0 if self._show.upto is None else self._filled - 1)
        if max(lit, default=focus) < rows.start + room:
            return rows[:room]
        start = focus - 1 if lit else focus + 1 - room
        return rows[max(0, min(start, rows.stop - room) - rows.start) :][:room]

    def _draw_block(self, figure: Figure, box: Box, rows: range, size: float) -> float:
        palette = figure.palette
        gap = _COLUMN_GAP * size + (box.width - self._width * size) / max(len(self._widths) - 1, 1)

        def write_row(cells: _Cells, top: float, pitch: float, colour: str, style: str) -> None:
            x = box.left + self._margin * size
            for lines, width, align in zip(cells, self._widths, self._aligns, strict=False):
                anchor = x + (width * size if align == "right" else 0)
                y = top + (pitch - sum(figure.pitch_of(line, size) for line in lines)) / 2
                for line in lines:
                    figure.write(
                        anchor,
                        y + figure.pitch_of(line, size) / 2,
                        line,
                        size,
                        colour,
                        align,
                        style=f"{align} {style}",
                    )
                    y += figure.pitch_of(line, size)
                x += width * size + gap

        y = box.top + self._head_pitch * size
        write_row(self._head, box.top, y - box.top, palette["muted"], "head")
        figure.add(Line([(box.left, y), (box.right, y)], palette["border"], 2, style="rule"))
        for at in rows:
            pitch, role = self._pitches[at] * size, self._table.rows[at].role
            if at < self._filled:
                if at in self._show.lit:
                    band = Box(box.left - 4, y + 1, box.right + 4, y + pitch)
                    figure.add(Rect(band, palette[USES["litRow"]], corner=6, style="lit row"))
                if role:
                    glyphs.draw_symbol(
                        figure, (box.left + 0.55 * size, y + pitch / 2), role, 0.3 * size
                    )
                write_row(self._cells[at], y, pitch, palette["text"], "cell")
            y += pitch
        return y


def _cells(row: Row, names: Sequence[str]) -> list[str]:
    """The row's vertex is named in bold, as in the graph: its name may look like a number."""
    cells = list(row.cells)
    if row.vertex is not None and cells[:1] == [names[row.vertex]]:
        cells[0] = stressed(name_text(cells[0]))
    return cells


def _ways(rows: range) -> range:
    """The numbers of blocks that they could flow into."""
    return range(1, max(1, min(_MOST_BLOCKS, len(rows) // 5)) + 1)


def _blocks(rows: range, count: int) -> list[range]:
    length = math.ceil(len(rows) / count) or 1
    return [rows[start : start + length] for start in range(0, len(rows) or 1, length)]


def _lines(figure: Figure, cell: str) -> list[str]:
    lines = figure.wrap(cell, 1, _WIDEST_CELL)
    return lines if len(lines) <= _MOST_LINES else [lines[0], "…", lines[-1]]


def _pitch(figure: Figure, cells: _Cells) -> float:
    heights = [sum(figure.pitch_of(line, 1) for line in lines or [""]) for lines in cells]
    return max(heights, default=1) + _ROW_GAP


def _is_numeric(cell: str) -> bool:
    text = unmarked(cell)
    return text == cell and not any(letter.isalpha() and letter != "e" for letter in text)
