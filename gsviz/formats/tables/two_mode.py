"""Matrices whose rows and columns are different things: two sides, or vertices and edges."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import chain

from gsviz.formats.cells import Grid, Row
from gsviz.formats.column_names import ID_NAMES, VALUE_NAMES, key, named_ends
from gsviz.formats.draft import Draft, names
from gsviz.formats.numerals import is_number
from gsviz.formats.source import check_cells
from gsviz.formats.tables.matrices import TOTALS, Matrix, entry, is_entry, matrix_readings
from gsviz.formats.text import leave_out
from gsviz.formats.weighing import CERTAIN, CLEAR, GRAVE, SLIGHT, STRONG, Reading
from gsviz.model.words import count

_SAMPLE = 200
_WIDEST = 500


def two_mode_readings(grid: Grid) -> Iterator[Reading]:
    for reading in _readings(core := _core(grid)):
        kept = {row.line for row in core.rows}
        left = [(row.line, " ".join(row.cells)) for row in grid.rows if row.line not in kept]
        leave_out(reading.draft, left)
        top = next(row for row in grid.rows if row.line in kept)
        if spare := [name for name in top.cells if name and name not in core.rows[0].cells]:
            reading.draft.notes.append(f"Columns not used: {names(spare)}.")
        yield reading


def _core(grid: Grid) -> Grid:
    """The names and the entries, without titles, units, totals and remarks. Names come first."""
    rows = grid.rows
    sample = rows[len(rows) // 2 :][:_SAMPLE]
    width = max(len(row.cells) for row in rows[:_SAMPLE])
    if not 2 < width < _WIDEST or len(rows) < 3:
        return grid
    entries = [i for i in range(width) if all(is_entry(row.cell(i)) for row in sample)]
    entries = [i for i in entries if not _holds_remarks([row.cell(i) for row in rows[:_SAMPLE]])]
    worded = [i for i in range(width) if i not in entries and all(r.cell(i) for r in sample)]
    if len(entries) < 2 or not worded:
        return grid
    side = max(worded, key=lambda i: len({row.cell(i) for row in sample}))
    body = [row for row in rows if row.cell(side) and all(is_entry(row.cell(i)) for i in entries)]
    body = [row for row in body if any(map(row.cell, entries)) or row.line > rows[2].line]
    above = [row for row in rows[:10] if body and row.line < body[0].line]
    top = max(above, key=lambda row: len({*map(row.cell, entries)} - {""}), default=None)
    if top is None or len(rows) > len(body) + len(above):
        return grid
    titles = (row.cell(i) for row in above if row is not top for i in entries)
    spare = {*range(width)} - {side, *entries}
    if any(map(is_number, chain(titles, (row.cell(i) for row in body for i in spare)))):
        # It is a row or a column with a faulty entry, and no title or remark.
        return grid
    columns = [side, *(i for i in entries if key(top.cell(i)) not in TOTALS)]
    body = [row for row in body if key(row.cell(side)) not in TOTALS]
    if columns == list(range(width)) and len(body) + 1 == len(rows):
        return grid
    # A list of edges has two columns of names, and only a blank corner tells the two apart.
    if top.cell(side) and (side or len(worded) > 1):
        return grid
    return replace(grid, rows=[Row(row.line, [*map(row.cell, columns)]) for row in (top, *body)])


def _holds_remarks(column: list[str]) -> bool:
    filled = [*filter(None, column)]
    return len(filled) > 1 and not any(map(is_entry, filled))


def _readings(grid: Grid) -> Iterator[Reading]:
    top, *rows = grid.rows
    width = max(len(row.cells) for row in grid.rows[:_SAMPLE])
    if len(rows) < 2 - grid.crossed or width < 3:
        return
    if labelled := not all(map(is_entry, top.cells)) or not top.cells[0]:
        heads = top.cells[1:] if len(top.cells) == width else top.cells
        labels = [row.cells[0] for row in rows]
        body = [Row(row.line, row.cells[1:]) for row in rows]
        # Between spaces a cell cannot be blank, so a short row shows that a name was cut.
        least = len(heads) * (grid.separator == " ")
        fitting = all(least <= len(row.cells) <= len(heads) for row in body)
        bits = {"0", "1"}.issuperset(cell for row in body[:_SAMPLE] for cell in row.cells)
        sided = grid.crossed or _are_sides(top, heads, labels, bits=bits and len(body) > 2)
        if not (sided and fitting):
            return
    else:
        body = grid.rows
        labels, heads = (
            [f"{side}{i + 1}" for i in range(n)] for side, n in (("r", len(body)), ("c", width))
        )
        if width < 4 or any(len(row.cells) != width for row in body) or len(body) == width:
            return
    sample = [row.cell(i) for row in body[:_SAMPLE] for i in range(len(heads))]
    if not all(map(is_entry, sample)):
        return
    values = [entry(cell) for cell in sample]
    binary = set(values) <= {0, 1, -1}
    cornered = labelled and (len(top.cells) < width or not top.cells[0])
    dense = not binary and values.count(0) * 4 < len(values)
    # pandas' pivot names its corner, and leaves a blank where there is no edge.
    pivoted = labelled and "" in sample and not {*heads}.isdisjoint(labels)
    cornered |= pivoted
    unfit = not labelled or (dense and not cornered) or all(map(is_number, labels))
    if unfit and not (binary or pivoted):
        return
    check_cells(len(body) * len(heads))
    marked = [[r for r, row in enumerate(body) if entry(row.cell(i))] for i in range(len(heads))]
    if not any(marked):
        return
    square = labelled and len(heads) == len(body)
    joined = Draft(f"{grid.kind} two-mode matrix")
    joined.notes.append("Each row is joined to the columns where its entry is not 0.")
    for name in (*labels, *heads):
        joined.add_vertex(name)
    for i, column in enumerate(marked):
        for r in column:
            value = {} if binary else {"value": body[r].cell(i)}
            joined.add_edge(labels[r], heads[i], value, grid.place(body[r]))
    if grid.crossed:
        yield Reading("two-mode-crossed", "sources joined to targets", joined, CERTAIN)
        return
    if not {*heads}.isdisjoint(labels):
        # pandas' crosstab of sources and targets.
        meaning = "rows joined to columns, a name on both sides being one vertex"
        reading = Reading("two-mode-merged", meaning, joined)
        if numbered := any(map(is_number, labels)):
            reading.support = STRONG
            reading.doubt(GRAVE, "The table looks like a matrix, but it is not square.")
        if cornered or (binary and not numbered):
            yield reading
        return
    if square and all(
        (r in marked[c]) == (c in marked[r] and r != c)
        for r in range(len(body))
        for c in marked[r] + [r]
    ):
        filled = [Row(row.line, [row.cell(i) for i in range(len(heads))]) for row in body]
        for reading in matrix_readings(Matrix(grid, labels, filled, 0)):
            reading.support = STRONG
            yield reading
    if binary and all(len(column) == 2 for column in marked):
        draft = Draft(f"{grid.kind} incidence matrix")
        ids = labels if labelled else [str(v + 1) for v in range(len(body))]
        for name in ids:
            draft.add_vertex(name)
        for u, v in marked:
            draft.add_edge(ids[u], ids[v])
        yield Reading(
            "incidence",
            "a column for each edge",
            draft,
            CLEAR * (-1 in values) + CERTAIN * (not labelled),
        )
    reading = Reading("two-mode", "rows joined to columns", joined, sure_names=cornered)
    if not labelled:
        reading.support = CERTAIN
        size = f"{count(len(body), 'row')} of {width} values"
        reading.doubt(GRAVE, f"The table looks like an adjacency matrix, but it has {size}.")
    elif (
        (square and key(heads[1]) in ("1", "2", "v2", "x2"))
        or not (cornered or binary)
        or dense
        or all(map(is_number, labels))
    ):
        # Enough to make a question of any reading that leaves most of the columns over.
        reading.support = STRONG * (len(heads) > 2)
        reading.doubt(
            GRAVE, "The table looks like a matrix, but its rows and columns have different names."
        )
    elif not cornered:
        reading.doubt(SLIGHT, "The columns may describe the rows, and not be vertices.")
    yield reading


def _are_sides(top: Row, heads: list[str], labels: list[str], *, bits: bool) -> bool:
    ends = named_ends(top.cells)
    return (
        all(len({*side} - {""}) == len(side) for side in (heads, labels))
        and not (ends and (ends.sure or (len(heads) < 3 and not bits)))
        and not any(len(name) > 1 and name in {*VALUE_NAMES, *ID_NAMES} for name in map(key, heads))
        and {"x", "y"} != set(map(key, heads))
    )
