"""Rows that each hold a vertex and all its neighbours."""

from gsviz.formats.draft import Draft
from gsviz.formats.numerals import is_number
from gsviz.formats.tables.cells import Grid, Row


def read_adjacency_list(grid: Grid, rows: list[Row], extension: str) -> Draft | None:
    """None if the rows are better read as one edge each."""
    body = rows[1:]
    metis = [str(len(body)), str(sum(len(row.cells) for row in body) / 2).removesuffix(".0")]
    wide = any(len(row.cells) > 2 for row in rows)
    if rows[0].cells == metis and (wide or extension in ("graph", "metis")):
        # In METIS the vertex is the row's number.
        rows = [Row(row.line, [str(v), *row.cells]) for v, row in enumerate(body, 1)]
    elif extension == "sif":
        # Cytoscape puts the kind of relation second.
        rows = [Row(row.line, [row.cells[0], *row.cells[2:]]) for row in rows]
    elif all(row.cells[0].endswith(":") or ": " in row.cells[0] for row in rows):
        split = ((row, row.cells[0].partition(":")) for row in rows)
        rows = [Row(row.line, [u.strip(), v.strip(), *row.cells[1:]]) for row, (u, _, v) in split]
    elif extension != "adjlist" and not (wide and _lists_neighbours(rows, grid.separator)):
        return None
    draft = Draft(f"{grid.kind} adjacency list")
    draft.notes.append("Each row was read as a vertex followed by its neighbours.")
    for row in rows:
        draft.add_vertex(row.cells[0], place=grid.place(row))
        for cell in filter(None, row.cells[1:]):
            draft.add_edge(row.cells[0], cell)
    draft.declare_ends(expected=True)
    return draft


def _lists_neighbours(rows: list[Row], separator: str) -> bool:
    """Each vertex has one row, the rows differ in length, and their later cells are vertices."""
    heads, widths = {row.cells[0] for row in rows}, {len(row.cells) for row in rows}
    if len(heads) < len(rows) or len(widths) == 1:
        return False
    cells = {cell for row in rows for cell in row.cells[1:] if cell}
    if cells <= heads:
        return True
    if all(cell.isdigit() for cell in cells | heads):
        return len(widths - {1}) > 2
    # Split at spaces, the extra cells may be the second words of names.
    words = separator != " " and not any(map(is_number, cells))
    later = {cell for row in rows for cell in row.cells[2:]}
    return words and (len(widths) > 2 or max(widths) > min(widths) + 1 or bool(later & heads))
