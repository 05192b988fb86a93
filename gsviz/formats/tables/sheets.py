"""Tell which of several tables is the graph, which the vertex table and which the costs."""

import re
from dataclasses import replace

from gsviz.formats.column_names import named_ends
from gsviz.formats.draft import Draft, choose_graph, names
from gsviz.formats.source import Columns
from gsviz.formats.tables.cells import Grid
from gsviz.formats.tables.edge_list import faults, read_edge_list
from gsviz.formats.tables.header import edge_header
from gsviz.formats.tables.matrices import check_not_a_broken_matrix, find_matrix, read_adjacency
from gsviz.formats.tables.vertex_table import is_vertex_table, names_vertex_columns
from gsviz.model.words import quoted

SURE_GRAPH = 10
_EDGE_WORDS = re.compile("edge|line|link|branch|pipe|adj|arcs", re.IGNORECASE)
_VERTEX_WORDS = re.compile("node|vert|bus|load|weight|junction", re.IGNORECASE)
_COST_WORDS = re.compile("cost", re.IGNORECASE)


def split_tables(grid: Grid) -> list[Grid]:
    """One text can hold a vertex table and an edge list, with a blank line between them."""
    gaps = [r for r, row in enumerate(grid.rows) if row.after_gap and r > 1]
    for r in gaps[:20]:
        below = grid.rows[r : r + 2]
        edges_below = any((ends := named_ends(row.cells)) and ends.sure for row in below)
        if not edges_below and not any(names_vertex_columns(row.cells) for row in below):
            continue
        first, second = replace(grid, rows=grid.rows[:r]), replace(grid, rows=grid.rows[r:])
        vertices, edges = (first, second) if edges_below else (second, first)
        if is_vertex_table(vertices) and edge_header(edges) is not None:
            column = {row.cells[0] for row in vertices.rows[1:]}
            if any(column.intersection(row.cells) for row in edges.rows[1:]):
                return [edges, vertices]
    return [grid]


def graph_likeness(grid: Grid, file_name: str) -> float:
    """SURE_GRAPH for named source and target columns; less, the less the table is like a graph."""
    if edge_header(grid) is not None:
        return SURE_GRAPH
    name = grid.sheet if _hint(grid.sheet) else file_name
    if matrix := find_matrix(grid):
        # Off the diagonal, a matrix of costs has few zeros and an adjacency matrix many.
        cells = [c for r, row in enumerate(matrix.rows) for c in row.cells[:r] + row.cells[r + 1 :]]
        return _hint(name) + 2 * sum(c in ("", "0", "0.0") for c in cells) / max(len(cells), 1)
    if grid.width < 2:
        return -SURE_GRAPH
    if is_vertex_table(grid) or find_matrix(grid, expected=True):
        return _hint(name) - 2
    rows = grid.rows[:5000]
    sources, targets = ([row.cell(i) for row in rows] for i in (0, 1))
    # A vertex table names each vertex once, and its second column holds something else.
    repeats = len(set(sources)) < len(sources)
    return _hint(name) + 0.5 + repeats / 2 - min(1, faults(sources, targets) / len(rows))


def _hint(name: str) -> int:
    if _EDGE_WORDS.search(name):
        return 4
    return -4 if _VERTEX_WORDS.search(name) or _COST_WORDS.search(name) else 0


def read_tables(
    grids: list[Grid], wanted: Columns, number: int, extension: str
) -> tuple[Draft, Grid | None, Grid | None]:
    """The graph, and the vertex table and cost matrix that came in the same file."""
    graphs = grids
    if len(grids) > 1:
        scores = [graph_likeness(grid, "") for grid in grids]
        least = min(max(scores), 1) if max(scores) < SURE_GRAPH else SURE_GRAPH
        graphs = [grid for grid, score in zip(grids, scores, strict=True) if score >= least]
    grid = choose_graph(graphs, number)
    draft = _read_grid(grid, wanted, extension)
    draft.graph_count = len(graphs)
    others = [other for other in grids if not any(other is graph for graph in graphs)]
    costs = next((g for g in others if _COST_WORDS.search(g.sheet) and _is_matrix(g)), None)
    others = [other for other in others if other is not costs]
    tables = [g for g in others if is_vertex_table(g) or _VERTEX_WORDS.search(g.sheet)]
    vertices = next((g for g in tables if _names_vertices(g, draft)), None)
    if grid.sheet and len(grids) > 1:
        draft.notes.insert(0, f"The edges come from the sheet {quoted(grid.sheet)}.")
    if unused := [other.sheet for other in others if other is not vertices and other.sheet]:
        draft.notes.append(f"Sheets not used: {names(unused)}.")
    return draft, vertices, costs


def _is_matrix(grid: Grid) -> bool:
    return not is_vertex_table(grid) and grid.width > 1


def _names_vertices(grid: Grid, draft: Draft) -> bool:
    return any(cell in draft.vertices for row in grid.rows for cell in row.cells)


def _read_grid(grid: Grid, wanted: Columns, extension: str) -> Draft:
    if not (wanted.source or wanted.target):
        header = edge_header(grid)
        matrix = find_matrix(grid)
        # The vertices of a matrix may be called "u" and "v", or "from" and "to".
        if matrix and (
            header is None or (matrix.labels and {*matrix.labels} <= {*grid.rows[header].cells})
        ):
            return read_adjacency(matrix)
        # Under an empty corner, "e1" and "e2" may head two columns of a matrix.
        ends = named_ends(grid.rows[0].cells)
        if header is None or (ends and not ends.sure and not grid.rows[0].cells[0]):
            check_not_a_broken_matrix(grid)
    return read_edge_list(grid, wanted, extension)
