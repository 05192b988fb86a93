"""Ditto marks, which repeat the cell above."""

import re
from itertools import pairwise

from gsviz.formats.cells import Grid

_MARK = "〃"
_WORD = "ditto"
# A line's only quote, as a cell of its own.
_LONE_QUOTE = re.compile(r'(?m)^([^"\n]*+)(?<![^\s,;|])"(?![^\s,;|])(?=[^"\n]*+$)')


def with_dittos_marked(text: str) -> str:
    """A lone " opens no quote, unless some other line's quotes have no partner without it."""
    if '"' not in text or (marked := _LONE_QUOTE.sub(rf"\1{_MARK}", text)) == text:
        return text
    return text if any(line.count('"') % 2 for line in marked.split("\n")) else marked


def fill_dittos(grid: Grid) -> None:
    marks, filled = {_MARK, _WORD} if _word_is_a_mark(grid) else {_MARK}, []
    for above, row in pairwise(grid.rows):
        if not marks.isdisjoint(row.cells):
            row.cells[:] = [above.cell(i) if c in marks else c for i, c in enumerate(row.cells)]
            filled.append(grid.place(row))
    if filled:
        grid.notes.append(f"A ditto mark was read as the cell above it (first: {filled[0]}).")


def _word_is_a_mark(grid: Grid) -> bool:
    """It recurs in one column, below a first row of data. Otherwise it may be a name."""
    found = [(r, row.cells.index(_WORD)) for r, row in enumerate(grid.rows) if _WORD in row.cells]
    return len(found) > 1 and found[0][0] > 1 and len({i for _, i in found}) == 1
