"""Every way to read rows of cells as a graph."""

import re
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from itertools import chain

from gsviz.formats.cells import Grid, Row, counts_up, trimmed
from gsviz.formats.column_names import INDEX_NAMES, PARENTS, VALUE_NAMES, Ends, key, named_ends
from gsviz.formats.name_kinds import kinds
from gsviz.formats.tables.adjacency_list import adjacency_readings, by_place_readings
from gsviz.formats.tables.column_pairs import are_names, pair_oddity
from gsviz.formats.tables.counted import counted_readings
from gsviz.formats.tables.edge_list import edge_readings, with_edge_column_split
from gsviz.formats.tables.header import edge_header, find_table
from gsviz.formats.tables.levels import (
    merged_level_readings,
    numbered_level_readings,
    repeated_level_readings,
)
from gsviz.formats.tables.margins import without_margins
from gsviz.formats.tables.matrices import (
    check_not_a_broken_matrix,
    find_matrix,
    matrix_readings,
    with_answers_as_bits,
)
from gsviz.formats.tables.two_mode import two_mode_readings
from gsviz.formats.text import Text
from gsviz.formats.typed.outlines import level_readings, stepped_readings
from gsviz.formats.typed.pairs import pairs_reading
from gsviz.formats.typed.trees import sequence_readings
from gsviz.formats.weighing import (
    CLEAR,
    GRAVE,
    PROVEN,
    SLIGHT,
    STRONG,
    Doubt,
    Outcome,
    Reading,
    Refusal,
    attempt,
)
from gsviz.model.errors import InputError

# A larger square of numbers is no list of anything.
_LARGEST_UNSURE_MATRIX = 12
_SMALL = 5000
_MOST_SIDEWAYS = 8
# Single letters are as often the names of vertices.
_OTHER_COLUMNS = {name for name in (*INDEX_NAMES, *VALUE_NAMES) if len(name) > 1}


def grid_readings(grid: Grid, text: Text) -> Iterator[Outcome]:
    header = edge_header(grid)
    if not (text.wanted.source or text.wanted.target or "source_weight" in grid.rows[0].cells):
        matrices = attempt(_matrices, with_answers_as_bits(grid), header)
        yield from matrices
        if any(
            isinstance(each, Reading)
            and each.name == "matrix"
            and len(each.draft.vertices) > _LARGEST_UNSURE_MATRIX
            for each in matrices
        ):
            return
        if header is None and grid.kind != "bracketed":
            yield from (counted := attempt(counted_readings, grid, text.number))
            # On a long list, counts that match leave no doubt worth reading it twice for.
            if (
                len(grid.rows) > _SMALL
                and not text.thorough
                and any(
                    isinstance(each, Reading) and each.support - each.unexplained >= GRAVE
                    for each in counted
                )
            ):
                return
            yield from attempt(stepped_readings, grid)
            yield from attempt(level_readings, grid)
            yield from attempt(_unnamed_rows, grid)
        if len(grid.rows) <= (_MOST_SIDEWAYS if header is None else 3):
            yield from attempt(_sideways, grid, text)
    yield from _lists(grid, header, text)


def _lists(grid: Grid, header: int | None, text: Text) -> Iterator[Outcome]:
    wanted = text.wanted
    sure = header is not None and (ends := named_ends(grid.rows[header].cells)) and ends.sure
    whole = find_table(grid, header, (wanted.source, wanted.target), named_ends)
    if not (wanted.source or wanted.target or whole.is_ours):
        # Each row of a staircase looks like a heading or a footnote.
        yield from attempt(numbered_level_readings, whole)
        if not sure:
            yield from attempt(merged_level_readings, whole)
    for table in without_margins(whole):
        table = with_edge_column_split(table)
        outcomes = attempt(edge_readings, table, wanted)
        if len(table.columns) < 2:
            # That one column is no edge list says little.
            outcomes = [
                o._replace(weight=GRAVE + SLIGHT) for o in outcomes if isinstance(o, Refusal)
            ]
        if not (wanted.source or wanted.target or table.is_ours):
            outcomes += attempt(adjacency_readings, table, text.extension)
            if len(table.rows) < _SMALL and len(table.columns) > 2 and not sure:
                outcomes += attempt(repeated_level_readings, table)
        for outcome in outcomes:
            if table.trimmed and isinstance(outcome, Reading):
                outcome.name += "-trimmed"
                outcome.meaning += ", without the odd rows"
            yield outcome


def _matrices(grid: Grid, header: int | None) -> Iterator[Outcome]:
    if grid.crossed and (crosstab := list(two_mode_readings(grid))):
        yield from crosstab
        return
    top = grid.rows[header or 0].cells
    ends = named_ends(top)
    # Under an empty corner, "V1" and "V2" may head two columns of a matrix.
    cornered = ends is not None and not ends.sure and (not top[0] or len(top) > 2)
    matrix = find_matrix(grid)
    if matrix and ends and matrix.labels == top and _OTHER_COLUMNS & {*map(key, top)}:
        # A few rows under "id, from, to" may have the pattern of a matrix by chance.
        return
    if matrix and ends and not matrix.labels and counts_up([r.cells[0] for r in matrix.rows]):
        # So may those that pandas numbered.
        return
    # The vertices of a matrix may be called "u" and "v", or "from" and "to".
    if matrix and (
        header is None or cornered or {*(matrix.labels or "?")} <= {*grid.rows[header].cells}
    ):
        # What was skipped as a title may name the columns, and otherwise than the rows.
        titled = matrix.labels and matrix.rows[0].line == grid.rows[matrix.skipped].line
        rivals = list(two_mode_readings(grid)) if titled and matrix.skipped else []
        try:
            for reading in chain(matrix_readings(matrix), rivals):
                reading.support *= not rivals
                yield reading
        except InputError as error:
            yield Refusal(error, -GRAVE, "matrix")
        return
    if header is not None and not (ends and cornered and not _joins_up(grid, header, ends)):
        return
    others = list(two_mode_readings(grid))
    for reading in others:
        reading.support += STRONG * (header is not None)
    if any(reading.name != "two-mode-merged" for reading in others):
        yield from others
        return
    if not others and grid.width > 3 and (matrix := find_matrix(_unindexed(grid), expected=True)):
        with suppress(InputError):
            for reading in matrix_readings(matrix):
                reading.support = 0
                reading.doubt(STRONG, "The table is square, but has no pattern of a matrix.")
                yield reading
    try:
        if header is None or not grid.rows[0].cells[0]:
            check_not_a_broken_matrix(grid)
    except InputError as error:
        if not others:
            yield Refusal(error, -CLEAR - SLIGHT, "matrix")
        # A crosstab of sources and targets is just such a matrix.
        for reading in others:
            reading.support, reading.doubts = PROVEN, [Doubt(GRAVE, str(error))]
    yield from others


def _joins_up(grid: Grid, header: int, ends: Ends) -> bool:
    """Whether two columns make a connected simple graph, as a matrix's seldom would."""
    rows = grid.rows[header + 1 :][:_SMALL]
    sources, targets = ([row.cell(i) for row in rows] for i in ends[:2])
    return len(rows) > 3 and are_names(sources, targets) and not pair_oddity(sources, targets)


def _unindexed(grid: Grid) -> Grid:
    """Without the row numbers that R and pandas put under an empty corner."""
    top, *rows = grid.rows
    if top.cells[0] or not counts_up([row.cells[0] for row in rows]):
        return grid
    return replace(grid, rows=[row._replace(cells=row.cells[1:] or [""]) for row in grid.rows])


def _unnamed_rows(grid: Grid) -> Iterator[Reading]:
    """Rows that are about a vertex without naming it."""
    rows = grid.rows
    if len(rows) == 1 or all(len(row.cells) == 1 for row in rows):
        cells = [cell for row in rows for cell in row.cells]
        yield from sequence_readings(cells[bool(re.fullmatch("(?i)parents?:?", cells[0])) :])
        if (
            len(rows) == 1
            and len(cells) > 3
            and len(cells) % 2 == 0
            and len(kinds(cells)) == 1
            and len({*cells}) < len(cells)
            and all(cells)
        ):
            reading = pairs_reading(
                [(rows[0].line, cells[i : i + 2]) for i in range(0, len(cells), 2)]
            )
            reading.doubt(STRONG, "The line does not say which of its names belong together.")
            yield reading
    elif len(rows) < _SMALL and len({len(row.cells) for row in rows}) > 1:
        for reading in by_place_readings([[(c, {}) for c in row.cells] for row in rows], grid.kind):
            if not reading.doubts:
                yield reading


def _sideways(grid: Grid, text: Text) -> Iterator[Outcome]:
    """A row of sources above a row of targets."""
    rows = grid.rows
    if len(rows) < 2 or len({len(row.cells) for row in rows}) > 1 or len(rows[0].cells) < 3:
        return
    if len(rows) == 2 and key(rows[1].cells[0]) in ("p", "par", "π", *PARENTS):
        names = zip(rows, ("id", "parent"), strict=True)
        rows = [row._replace(cells=[name, *row.cells[1:]]) for row, name in names]
    named = named_ends([row.cells[0] for row in rows])
    named = named if named and named.sure else None
    # Two rows of three are also two edges with their values.
    triples = len(rows[0].cells) == 3
    alike = len(rows) == 2 and len(kinds(rows[0].cells + rows[1].cells)) < 2
    if not named and (not alike or (triples and grid.kind != "bracketed")):
        return
    columns = zip(*(row.cells for row in rows), strict=True)
    turned = trimmed([Row(rows[0].line, list(cells)) for cells in columns])
    for outcome in attempt(_lists, replace(grid, rows=turned), 0 if named else None, text):
        if isinstance(outcome, Reading) and re.fullmatch("edges|parents(-none)?", outcome.name):
            outcome.name = "sideways" + "-none" * outcome.name.endswith("-none")
            outcome.meaning = "one edge a column" + "".join(outcome.meaning.partition(",")[1:])
            weight = 0 if named else CLEAR if triples else SLIGHT
            outcome.doubt(weight, "Edges are usually rows, not columns.")
            yield outcome
