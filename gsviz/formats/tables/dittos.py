"""Ditto marks, which repeat the cell above."""

import re
from itertools import pairwise

from gsviz.formats.cells import Grid

_MARK = "〃"
# Each with the number of times that it has to come.
_MAYBE_MARKS = (('"', 1), ("ditto", 2))
# A line's only quote, as a cell of its own.
_LONE_QUOTE = re.compile(r'(?m)^([^"\n]*+)(?<![^\s,;|])"(?![^\s,;|])(?=[^"\n]*+$)')


def with_dittos_marked(text: str) -> str:
    """A lone " opens no quote, unless some other line's quotes have no partner without it."""
    if '"' not in text or (marked := _LONE_QUOTE.sub(rf"\1{_MARK}", text)) == text:
        return text
    return text if any(line.count('"') % 2 for line in marked.split("\n")) else marked


def fill_dittos(grid: Grid) -> None:
    marks = {_MARK, *(text for text, least in _MAYBE_MARKS if _is_a_mark(grid, text, least))}
    filled = []
    for above, row in pairwise(grid.rows):
        if marks.isdisjoint(row.cells):
            continue
        for i, cell in enumerate(row.cells):
            if cell in marks and above.cell(i):
                row.cells[i] = above.cell(i)
                filled.append(grid.place(row))
    if filled:
        grid.notes.append(f"A ditto mark was read as the cell above it (first: {filled[0]}).")


def _is_a_mark(grid: Grid, text: str, least: int) -> bool:
    """It keeps to one column, below a first row of data. Otherwise it may be a name."""
    found = [(r, row.cells.index(text)) for r, row in enumerate(grid.rows) if text in row.cells]
    return len(found) >= least and found[0][0] > 1 and len({i for _, i in found}) == 1
