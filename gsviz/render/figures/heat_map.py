"""The inspector's heat maps."""

import math
from collections.abc import Mapping, Sequence

from gsviz.model.words import num
from gsviz.render.figures.drawing import SMALLEST, Box, Figure, Rect, blend
from gsviz.trace.panels import Grid, Show

# A larger heat map is drawn in blocks, each showing its greatest value.
_MOST_CELLS_ACROSS = 72
_MOST_LIT = 300
_SHADES = 12


def draw_grid(figure: Figure, box: Box, show: Show, grid: Grid, names: Sequence[str]) -> None:
    palette, muted = figure.palette, figure.palette["muted"]
    if not (grid.rows and grid.columns):
        return
    axes = f"↓ {grid.row_title}   → {grid.column_title}"
    largest = max((value for _, _, value in grid.cells), default=0)
    key_width = _draw_key(figure, box, largest)
    figure.write(box.left, box.bottom - 12, axes, SMALLEST, muted, room=box.width - key_width - 12)
    margin = min(110, max(figure.width_of(names[v], SMALLEST) for v in grid.rows)) + 10
    width = min(110, max(figure.width_of(names[v], SMALLEST) for v in grid.columns))
    # A column's name may reach past its column, but not past the frame.
    overhang = max(0, width / 2 - 14)
    left, right = box.left + max(margin, overhang), box.right - overhang
    area = Box(left, box.top + 26, right, box.bottom - 32)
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
    shares = {corner: max(value, 0) / (largest or 1) for corner, value in blocks.items()}
    shades = {corner: _shade(figure, share) for corner, share in shares.items()}
    if across < 12:
        for row, column, length in _stretches(shades, wide):
            figure.add(Rect(cells(row, column, tall, length), shades[row, column]))
    else:
        figure.add(*(Rect(cells(*at, tall).inset(0.5, 0.5), shade) for at, shade in shades.items()))
    for corner, value in blocks.items() if numbered else ():
        colour = palette["page" if shares[corner] > 0.62 else "text"]
        figure.write(*cells(*corner).centre, num(value), SMALLEST, colour, "centre")
    lit = [grid.cells[at][:2] for at in show.lit if at < len(grid.cells)]
    for row, column in lit[:_MOST_LIT]:
        figure.add(Rect(cells(row, column), None, palette["focus"], 3))
    ruled = None if show.rule is None else min(max(int(show.rule), 0), len(grid.columns) - 1)
    if ruled is not None:
        figure.add(Rect(cells(0, ruled, len(grid.rows)), None, palette["focus"], 3))

    # Names thin out evenly, counted from the one pointed at so that it keeps its own.
    stride = math.ceil((SMALLEST + 1) / down)
    for row in range((lit[0][0] if lit else 0) % stride, len(grid.rows), stride):
        name, y = names[grid.rows[row]], cells(row, 0).centre[1]
        figure.write(area.left - 8, y, name, SMALLEST, muted, "right", room=margin - 10)
    stride = math.ceil((width + 6) / across)
    first = ruled if ruled is not None else lit[0][1] if lit else 0
    for column in range(first % stride, len(grid.columns), stride):
        name, x = names[grid.columns[column]], cells(0, column).centre[0]
        figure.write(x, area.top - 15, name, SMALLEST, muted, "centre", room=width)


def _stretches(shades: Mapping[tuple[int, int], str], wide: int) -> list[list[int]]:
    """Row, first column and length of each run of one shade: far fewer shapes for TeX to hold."""
    runs: list[list[int]] = []
    for (row, column), shade in sorted(shades.items()):
        if shades.get((row, column - wide)) == shade:
            runs[-1][2] += wide
        else:
            runs.append([row, column, wide])
    return runs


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
