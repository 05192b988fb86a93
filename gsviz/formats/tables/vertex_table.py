"""A table with a row for each vertex, beside the file that has the edges."""

from dataclasses import replace
from itertools import zip_longest

from gsviz.formats.cells import Grid, Row, whole_ids
from gsviz.formats.column_names import (
    ID_NAMES,
    PARTS,
    VALUE_NAMES,
    find_column,
    first_named,
    key,
    named_ends,
)
from gsviz.formats.draft import Draft, names
from gsviz.formats.numerals import is_number
from gsviz.formats.source import ColumnError, Columns
from gsviz.formats.tables.header import SEARCHED_ROWS, Table, check_widths, find_table
from gsviz.formats.tables.margins import without_margins
from gsviz.formats.tables.matching import means_labels, own_labels
from gsviz.formats.weighing import STRONG, Outcome, Reading, UnclearError
from gsviz.model.errors import InputError
from gsviz.model.words import count, quoted, vertex_count

_DESCRIBING = {*VALUE_NAMES, *PARTS["label"]}
_AMOUNTS = {*PARTS["weight"], *PARTS["cost"]}


def names_vertex_columns(cells: list[str]) -> bool:
    keys = {key(cell) for cell in cells[:200]}
    if any(map(is_number, cells[:200])) or named_ends(cells):
        return False
    # Single letters are as often the names of vertices.
    known = keys & {*ID_NAMES, *_DESCRIBING}
    return len(cells) > 1 and (any(len(name) > 1 for name in known) or {"w", "c"} <= known)


def heads_amounts(cells: list[str], below: list[str]) -> bool:
    """Such as "id, weight" above a number, which no edge is likely to be."""
    if not cells[1:] or key(cells[0]) not in ID_NAMES or named_ends(cells):
        return False
    columns = zip(map(key, cells[1:6]), below[1:], strict=False)
    return any(len(name) > 1 and name in _AMOUNTS and is_number(cell) for name, cell in columns)


def header_row(grid: Grid) -> int | None:
    rows = grid.rows[:SEARCHED_ROWS]
    found = [r for r, row in enumerate(rows) if names_vertex_columns(row.cells)]
    # pandas and R print no name above the index.
    width = grid.width - (grid.separator == " " and rows[-1].cells[0].isdigit())
    return next((r for r in found if len(rows[r].cells) >= width), None)


def is_vertex_table(grid: Grid) -> bool:
    return header_row(grid) is not None


def favour_listed(outcomes: list[Outcome], grid: Grid | None) -> None:
    """A reading explains more if its vertices are just those that its vertex table lists."""
    for reading in outcomes:
        if isinstance(reading, Reading) and (table := grid or reading.vertex_table):
            top = header_row(table)
            listed = {row.cells[0] for row in table.rows[0 if top is None else top + 1 :]}
            reading.support += STRONG * (reading.draft.vertices.keys() == listed)


def add_vertex_table(draft: Draft, grid: Grid, wanted: Columns, matching: str | None) -> None:
    if grid.width == 1 and key(grid.rows[0].cells[0]) in VALUE_NAMES - {*"xycw"}:
        raise InputError("The vertex table has values only. Add a column that names the vertices.")
    grid = _upright(grid, draft)
    table = find_table(grid, header_row(grid), [wanted.id], names_vertex_columns)
    if not table.rows:
        raise InputError("The vertex table has a header, but no rows.")
    tidy = next(without_margins(table))
    left_out = (row for row in table.rows if row.line in tidy.unused)
    if not any(cell in draft.vertices for row in left_out for cell in row.cells):
        table = tidy
    longer = all(len(row.cells) == len(table.header) + 1 for row in table.rows)
    if table.header and longer and grid.separator in (" ", "\t"):
        # R writes no name above its row names.
        table.header, table.columns = ["", *table.header], ["row name", *table.columns[:-1]]
    check_widths(table)
    try:
        at, ids = _id_column(draft, table, wanted, matching)
    except UnclearError:
        raise
    except ColumnError as error:
        raise ColumnError(str(error), table.columns) from None
    # Where both files have a column, the table's values win.
    replaced = {key(name) for i, name in enumerate(table.columns) if i != at}
    kept = [column for column in draft.vertex_columns if key(column) not in replaced]
    old = {v: {c: a[c] for c in kept if c in a} for v, a in draft.vertices.items()}
    listed = dict.fromkeys(ids)
    draft.vertices = dict(old)
    draft.vertex_columns = dict.fromkeys([*table.columns, *kept])
    draft.upward -= set(table.columns)
    for row, name in zip(table.rows, ids, strict=True):
        if not name:
            raise InputError(f"{grid.opening(row)} has no id in {quoted(table.columns[at])}.")
        values = {column: row.cell(i) for i, column in enumerate(table.columns)}
        if table.columns[at] in old.get(name, ()):
            del values[table.columns[at]]
        draft.add_vertex(name, values, grid.place(row))
    # A cost matrix in the graph's own file follows that file's order.
    if not draft.cost_matrix:
        draft.vertices = {v: draft.vertices[v] for v in (*listed, *old)}
    draft.marks |= dict.fromkeys(table.columns, grid.mark)
    own: dict[str, str | None] = {"id": table.columns[at]}
    if draft.verbatim:
        own |= dict.fromkeys(("weight", "cost", "label", "x", "y"))
        draft.verbatim = False
    for part in ("weight", "cost"):
        if column := first_named(PARTS[part], table.columns):
            own[part] = column
    if not table.header and len(table.columns) == 2 and all(map(is_number, table.column(1 - at))):
        own["weight"] = table.columns[1 - at]
    if key(table.columns[at]) in PARTS["label"]:
        own["label"] = first_named(PARTS["label"], kept) or draft.columns.label
    draft.columns = replace(draft.columns, **own)
    draft.notes += table.notes
    title = f"the sheet {quoted(grid.sheet)}" if grid.sheet else "the vertex table"
    draft.notes.append(
        f"Matched {count(len(listed.keys() & old.keys()), 'row')} of {title} "
        f"by the column {quoted(table.columns[at])}."
    )
    if extra := [name for name in listed if name not in old]:
        draft.notes.append(f"Added {vertex_count(len(extra))} with no edge: {names(extra)}.")
    if absent := [name for name in old if name not in listed]:
        draft.notes.append(
            f"The table has no row for {vertex_count(len(absent))}: {names(absent)}."
        )


def _upright(grid: Grid, draft: Draft) -> Grid:
    """A table with a column for each vertex, turned so that it has a row for each."""
    rows = grid.rows
    across = len(rows[0].cells) > 2 and draft.vertices.keys() >= {*rows[0].cells[1:]}
    if not across or not rows[1:] or any(key(row.cells[0]) not in _DESCRIBING for row in rows[1:]):
        return grid
    turned = zip_longest(*(row.cells for row in rows), fillvalue="")
    return replace(grid, rows=[Row(rows[0].line, list(cells)) for cells in turned], headed=True)


def _id_column(
    draft: Draft, table: Table, wanted: Columns, matching: str | None
) -> tuple[int, list[str]]:
    """The column that names the most vertices, and the vertex that each row means."""
    columns = table.columns
    if wanted.id:
        candidates = [columns.index(find_column(wanted.id, columns, "vertex", "id"))]
    else:
        candidates = [i for i, name in enumerate(columns[:50]) if key(name) not in VALUE_NAMES]
    ids = list(draft.vertices)
    spellings = [dict(zip(whole_ids(ids), ids, strict=True)) | {name: name for name in ids}]
    spellings += filter(None, [own_labels(draft)])
    options = []
    for i in candidates:
        cells = whole_ids(table.column(i))
        for spelling in spellings:
            matched = len(spelling.keys() & set(cells))
            # A leading index can match numbered vertices better than the real ids do.
            named = key(columns[i]) in ID_NAMES and matched > len(set(cells)) / 2
            options.append(((named, matched), i, [spelling.get(cell, cell) for cell in cells]))
    best = max(options, key=lambda option: option[0], default=None)
    if best is None or (ids and not best[0][1]):
        where = f"The column {quoted(wanted.id)}" if wanted.id else "The vertex table"
        raise ColumnError(
            f"{where} names none of the graph's vertices, which are {names(ids)}. "
            f"Choose the id column from {names(columns, 12)}."
        )
    alike = [cells for score, i, cells in options if (score, i) == best[:2]]
    if alike[0] == alike[-1]:
        return best[1:]
    # Only a column that is called "id", or nothing, may mean the numbers inside the file.
    named = key(columns[best[1]]) in {*ID_NAMES, *PARTS["label"]} and "id" not in key(
        columns[best[1]]
    )
    by_label = means_labels(
        draft,
        matching or ("by-label" if named and not draft.verbatim else None),
        "The vertex table",
    )
    draft.notes.append(f"The vertex table was matched to the {'labels' if by_label else 'ids'}.")
    return best[1], alike[-1 if by_label else 0]
