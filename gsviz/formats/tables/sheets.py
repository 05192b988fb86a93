"""Tell which of several tables is the graph, which the vertex table and which the costs."""

import re
from collections.abc import Iterator
from dataclasses import replace

from gsviz.formats.cells import Grid, trimmed
from gsviz.formats.column_names import named_ends
from gsviz.formats.draft import Draft, choose_graph, names
from gsviz.formats.tables.column_pairs import faults
from gsviz.formats.tables.header import edge_header
from gsviz.formats.tables.matrices import find_matrix
from gsviz.formats.tables.readings import grid_readings
from gsviz.formats.tables.vertex_table import is_vertex_table, names_vertex_columns
from gsviz.formats.text import Text
from gsviz.formats.weighing import Outcome, Reading, attempt
from gsviz.model.words import quoted

SURE_GRAPH = 10
_EDGE_WORDS = re.compile("edge|line|link|branch|pipe|adj|arcs", re.IGNORECASE)
_VERTEX_WORDS = re.compile("node|vert|bus|load|weight|junction", re.IGNORECASE)
_COST_WORDS = re.compile("cost", re.IGNORECASE)


def split_tables(grid: Grid) -> list[Grid]:
    """One text can hold a vertex table and an edge list, below or beside each other."""
    if beside := _side_by_side(grid := _unfolded(grid)):
        return beside
    gaps = [r for r, row in enumerate(grid.rows) if row.after_gap and r > 1][:20]
    if not gaps and (header := edge_header(grid) or 0) > 2:
        gaps = [header]
    for r in gaps:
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


def _unfolded(grid: Grid) -> Grid:
    """To save paper, a table's second half may stand beside its first, under the same names."""
    if (at := edge_header(grid)) is None:
        return grid
    top = grid.rows[at].cells
    if not top[0] or top[0] not in top[2:]:
        return grid
    step = top.index(top[0], 2)
    if any(name != top[i % step] for i, name in enumerate(top)) or len(top) < step + 2:
        return grid
    parts = [
        row._replace(cells=row.cells[start : start + step])
        for start in range(0, len(top), step)
        for row in grid.rows[at + bool(start) :]
    ]
    return replace(grid, rows=[*grid.rows[:at], *trimmed(parts)])


def _side_by_side(grid: Grid) -> list[Grid]:
    """An empty column stands between the two."""
    top = max(grid.rows[:3], key=lambda row: len(row.cells)).cells
    for i in range(2, min(len(top) - 2, 50)):
        if not any(row.cell(i) for row in grid.rows):
            parts = [
                replace(
                    grid, rows=trimmed([row._replace(cells=row.cells[cut]) for row in grid.rows])
                )
                for cut in (slice(i), slice(i + 1, None))
            ]
            for edges, vertices in (parts, parts[::-1]):
                if is_vertex_table(vertices) and edge_header(edges) is not None:
                    named = {row.cells[0] for row in vertices.rows[1:]}
                    if sum(not named.isdisjoint(row.cells) for row in edges.rows) > 1:
                        return [edges, vertices]
    return []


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


def table_readings(grids: list[Grid], text: Text) -> Iterator[Outcome]:
    """Readings of the graph, each with the vertex table and cost matrix of the same file."""
    graphs = grids
    if len(grids) > 1:
        scores = [graph_likeness(grid, "") for grid in grids]
        least = min(max(scores), 1) if max(scores) < SURE_GRAPH else SURE_GRAPH
        graphs = [grid for grid, score in zip(grids, scores, strict=True) if score >= least]
    grid = choose_graph(graphs, text.number) if len(graphs) > 1 else graphs[0]
    others = [other for other in grids if not any(other is graph for graph in graphs)]
    for outcome in attempt(grid_readings, grid, text):
        if isinstance(outcome, Reading) and len(grids) > 1:
            outcome.draft.graph_count = len(graphs)
            _add_other_sheets(outcome, grid, others)
        yield outcome


def _add_other_sheets(reading: Reading, grid: Grid, others: list[Grid]) -> None:
    draft = reading.draft
    costs = next((g for g in others if _COST_WORDS.search(g.sheet) and _is_matrix(g)), None)
    others = [other for other in others if other is not costs]
    tables = [g for g in others if is_vertex_table(g) or _VERTEX_WORDS.search(g.sheet)]
    vertices = next((g for g in tables if _names_vertices(g, draft)), None)
    if grid.sheet:
        draft.notes.insert(0, f"The edges come from the sheet {quoted(grid.sheet)}.")
    if unused := [other.sheet for other in others if other is not vertices and other.sheet]:
        draft.notes.append(f"Sheets not used: {names(unused)}.")
    reading.vertex_table, reading.cost_matrix = vertices, costs


def _is_matrix(grid: Grid) -> bool:
    return not is_vertex_table(grid) and grid.width > 1


def _names_vertices(grid: Grid, draft: Draft) -> bool:
    return any(cell in draft.vertices for row in grid.rows for cell in row.cells)
