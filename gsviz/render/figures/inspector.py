"""The inspector's frame, and its tables and heat maps."""

from collections.abc import Sequence
from itertools import zip_longest

from gsviz.render.figures import glyphs
from gsviz.render.figures.charts import draw_gantt, draw_plot
from gsviz.render.figures.drawing import SMALLEST, Align, Box, Figure, Line, Rect, highlight
from gsviz.render.figures.heat_map import draw_grid
from gsviz.trace.panels import Gantt, Grid, Plot, Show, Table

_COLUMN_GAP = 22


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
            draw_grid(figure, inner, show, panel, names)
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
