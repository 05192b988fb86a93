"""The inspector's frame, and its tables and heat maps."""

import math
from collections.abc import Sequence
from itertools import zip_longest

from gsviz.model.words import num
from gsviz.render.figures import glyphs
from gsviz.render.figures.charts import draw_gantt, draw_plot
from gsviz.render.figures.drawing import SMALLEST, Align, Box, Figure, Line, Rect, blend, highlight
from gsviz.trace.panels import Gantt, Grid, Plot, Show, Table

_COLUMN_GAP = 22
# A larger heat map is drawn in blocks, each showing its greatest value.
_MOST_CELLS_ACROSS = 40
_SHADES = 12


def draw_panel(figure: Figure, box: Box, show: Show, names: Sequence[str]) -> None:
    palette, panel, inner = figure.palette, show.panel, box.inset(18, 12)
    size = max(SMALLEST, min(24, inner.width / max(figure.width_of(panel.title, 1, True), 1)))
    title = figure.wrap(panel.title, size, inner.width / 1.15)
    for line in title[:1] + [" ".join(title[1:])] * (len(title) > 1):
        y = inner.top + 16
        figure.write(inner.left, y, line, size, palette["text"], bold=True, room=inner.width)
        inner = inner._replace(top=inner.top + 28)
    inner = inner._replace(top=inner.top + 8)
    match panel:
        case Table():
            box = box._replace(bottom=_draw_table(figure, inner, show, panel) + 12)
        case Grid():
            _draw_grid(figure, inner, show, panel, names)
        case Gantt():
            box = box._replace(bottom=draw_gantt(figure, inner, show, panel, names) + 12)
        case Plot():
            draw_plot(figure, inner, show, panel, names)
    figure.add(Rect(box, None, palette["border"], corner=14))


def _draw_table(figure: Figure, box: Box, show: Show, table: Table) -> float:
    """Gives the y at which it ends."""
    palette, rows = figure.palette, table.rows[: show.upto]
    # Sized by the whole table, so that it holds still as it fills.
    pitch = min(42, max(30, box.height / (len(table.rows) + 1)))
    window = _window(len(rows), int(box.height / pitch + 1e-6) - 1, show)
    sample = [table.columns, *(row.cells for row in (*table.rows[:200], *rows[window]))]
    left = box.left + (34 if any(row.role for row in table.rows) else 4)
    room = box.right - left - _COLUMN_GAP * (len(table.columns) - 1) - 4
    columns = list(zip_longest(*sample, fillvalue=""))[: len(table.columns)]
    ems = [max(figure.width_of(cell, 1) for cell in column) for column in columns]
    size = max(SMALLEST, min(0.76 * pitch, 27, room / max(sum(ems), 1)))
    widths = _shared_out([em * size for em in ems], room)
    aligns: list[Align] = [
        "right" if at and all(map(_is_numeric, column[1:])) else "left"
        for at, column in enumerate(columns)
    ]

    def write_row(cells: Sequence[str], y: float, colour: str) -> None:
        x = left
        for cell, width, align in zip(cells, widths, aligns, strict=False):
            anchor = x + (width if align == "right" else 0)
            figure.write(anchor, y, cell, size, colour, align, room=width)
            x += width + _COLUMN_GAP

    write_row(table.columns, box.top + pitch / 2, palette["muted"])
    y = box.top + pitch
    figure.add(Line([(box.left, y), (box.right, y)], palette["border"], 2))
    for at, row in enumerate(rows[window], window.start):
        if at in show.lit:
            band = Box(box.left - 6, y + 1, box.right + 6, y + pitch)
            figure.add(Rect(band, highlight(palette), corner=6))
        if row.role:
            glyphs.draw_symbol(figure, (box.left + 14, y + pitch / 2), row.role, 8)
        write_row(row.cells, y + pitch / 2, palette["text"])
        y += pitch
    if window.stop - window.start < len(rows):
        note = f"rows {window.start + 1:,}–{window.stop:,} of {len(rows):,}"
        figure.write(box.right, y + pitch / 2, note, SMALLEST, palette["muted"], "right")
        y += pitch
    return y


def _window(total: int, room: int, show: Show) -> slice:
    """The rows that fit, with a line left for the note: around the lit one, or the newest."""
    if total <= room:
        return slice(0, total)
    room -= 1
    lit = [at for at in show.lit if at < total]
    focus = min(lit, default=0 if show.upto is None else total - 1)
    start = 0 if max(lit, default=focus) < room else max(0, min(focus - 1, total - room))
    return slice(start, start + room)


def _is_numeric(cell: str) -> bool:
    return not any(character.isalpha() and character != "e" for character in cell)


def _shared_out(wanted: Sequence[float], room: float) -> list[float]:
    """Spare room is shared equally; when it is short, only the widest columns give way."""
    if (spare := room - sum(wanted)) >= 0:
        return [width + spare / len(wanted) for width in wanted]
    widths = list(wanted)
    for done, column in enumerate(sorted(range(len(wanted)), key=wanted.__getitem__)):
        widths[column] = min(wanted[column], room / (len(wanted) - done))
        room -= widths[column]
    return widths


def _draw_grid(figure: Figure, box: Box, show: Show, grid: Grid, names: Sequence[str]) -> None:
    palette, muted = figure.palette, figure.palette["muted"]
    if not (grid.rows and grid.columns):
        return
    axes = f"↓ {grid.row_title}   → {grid.column_title}"
    largest = max((value for _, _, value in grid.cells), default=0)
    key_width = _draw_key(figure, box, largest)
    figure.write(box.left, box.bottom - 12, axes, SMALLEST, muted, room=box.width - key_width - 12)
    margin = min(110, max(figure.width_of(names[v], SMALLEST) for v in grid.rows)) + 10
    area = Box(box.left + margin, box.top + 26, box.right, box.bottom - 32)
    across, down = min(90, area.width / len(grid.columns)), min(48, area.height / len(grid.rows))

    def cells(row: int, column: int, tall: int = 1, wide: int = 1) -> Box:
        last_row, last_column = (
            min(row + tall, len(grid.rows)),
            min(column + wide, len(grid.columns)),
        )
        return Box(
            area.left + column * across,
            area.top + row * down,
            area.left + last_column * across,
            area.top + last_row * down,
        )

    whole = cells(0, 0, len(grid.rows), len(grid.columns))
    figure.add(Rect(whole, None, palette["border"]))
    tall, wide = (math.ceil(len(axis) / _MOST_CELLS_ACROSS) for axis in (grid.rows, grid.columns))
    blocks: dict[tuple[int, int], float] = {}
    for row, column, value in grid.cells[: show.upto]:
        corner = row - row % tall, column - column % wide
        blocks[corner] = max(value, blocks.get(corner, value))
    numbered = down >= SMALLEST + 2 and all(
        figure.width_of(num(value), SMALLEST) <= across - 3 for _, _, value in grid.cells
    )
    for corner, value in blocks.items():
        share, cell = max(value, 0) / largest if largest > 0 else 0, cells(*corner, tall, wide)
        figure.add(Rect(cell.inset(0.5, 0.5), _shade(figure, share)))
        if numbered:
            colour = palette["page" if share > 0.62 else "text"]
            figure.write(*cell.centre, num(value), SMALLEST, colour, "centre")
    lit = [grid.cells[at][:2] for at in show.lit if at < len(grid.cells)]
    for row, column in lit[: _MOST_CELLS_ACROSS**2]:
        figure.add(Rect(cells(row, column), None, palette["focus"], 3))
    ruled = None if show.rule is None else min(max(int(show.rule), 0), len(grid.columns) - 1)
    if ruled is not None:
        figure.add(Rect(cells(0, ruled, len(grid.rows)), None, palette["focus"], 3))

    # Names thin out evenly, counted from the one pointed at so that it keeps its own.
    stride = math.ceil((SMALLEST + 1) / down)
    for row in range((lit[0][0] if lit else 0) % stride, len(grid.rows), stride):
        name, y = names[grid.rows[row]], cells(row, 0).centre[1]
        figure.write(area.left - 8, y, name, SMALLEST, muted, "right", room=margin - 10)
    width = min(110, max(figure.width_of(names[v], SMALLEST) for v in grid.columns))
    stride = math.ceil((width + 6) / across)
    first = ruled if ruled is not None else lit[0][1] if lit else 0
    for column in range(first % stride, len(grid.columns), stride):
        name, x = names[grid.columns[column]], cells(0, column).centre[0]
        room = min(width, 2 * (box.right + 14 - x), 2 * (x - box.left + 14))
        figure.write(x, area.top - 15, name, SMALLEST, muted, "centre", room=room)


def _shade(figure: Figure, share: float) -> str:
    level = math.ceil(share * _SHADES - 1e-9) / _SHADES
    return blend(figure.palette["panel"], figure.palette["accent"], level)


def _draw_key(figure: Figure, box: Box, largest: float) -> float:
    """The colour scale, in the bottom right corner. Gives its width."""
    y, muted = box.bottom - 12, figure.palette["muted"]
    figure.write(box.right, y, num(largest), SMALLEST, muted, "right")
    left = box.right - figure.width_of(num(largest), SMALLEST) - 6 - 5 * 12
    for step in range(5):
        swatch = Box.around(left + 12 * step + 6, y, 12, 16)
        figure.add(Rect(swatch, _shade(figure, step / 4)))
    figure.write(left - 6, y, "0", SMALLEST, muted, "right")
    return box.right - left + 20
