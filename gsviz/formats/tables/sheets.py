"""Tell which of several tables is the graph, which the vertex table and which the costs."""

import re
from collections.abc import Iterator
from dataclasses import replace
from itertools import chain, pairwise

from gsviz.formats.cells import Grid, trimmed
from gsviz.formats.column_names import ID_NAMES, NEIGHBOURS, PARENTS, key, named_ends
from gsviz.formats.draft import Draft, choose_graph, names
from gsviz.formats.tables.column_pairs import faults
from gsviz.formats.tables.header import edge_header
from gsviz.formats.tables.matrices import find_matrix
from gsviz.formats.tables.readings import grid_readings
from gsviz.formats.tables.vertex_table import (
    header_row,
    heads_amounts,
    is_vertex_table,
    names_vertex_columns,
)
from gsviz.formats.text import Text
from gsviz.formats.weighing import Outcome, Reading, attempt
from gsviz.model.words import quoted

SURE_GRAPH = 10
_SEARCHED_ROWS = 2000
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
    elif not gaps:
        rows = enumerate(pairwise(grid.rows[2:_SEARCHED_ROWS]), 2)
        gaps = [r for r, (row, below) in rows if heads_amounts(row.cells, below.cells)][:1]
    for r in gaps:
        r += _ends_a_table(grid, r)
        above, below = replace(grid, rows=grid.rows[:r]), replace(grid, rows=grid.rows[r:])
        top = [row.cells for row in below.rows[:2]]
        edges_below = any(map(_names_ends, top))
        vertices_below = not edges_below and any(map(names_vertex_columns, top))
        if vertices_below and _belong_together(above, below, headed=True):
            return [above, replace(below, lists_vertices=True)]
        if _belong_together(below, above, headed=edges_below):
            return [below, replace(above, lists_vertices=True)]
    return [grid]


def _ends_a_table(grid: Grid, r: int) -> bool:
    """Whether the row after a gap is data above the next header, and not that table's title."""
    row, *below = grid.rows[r : r + 2]
    headers = [
        _names_ends(each.cells) or names_vertex_columns(each.cells) for each in (row, *below)
    ]
    if not row.cells[1:] or headers != [False, True]:
        return False
    others = {cell for other in grid.rows if other is not row for cell in other.cells[:3]} - {""}
    return row.cells[0] in others or others.issuperset(row.cells[1:3])


def _names_ends(cells: list[str]) -> bool:
    return bool((ends := named_ends(cells)) and ends.sure)


def _belong_together(edges: Grid, vertices: Grid, *, headed: bool) -> bool:
    """Whether the one joins what the other lists. A header in its place needs less proof."""
    if (top := header_row(vertices)) is None:
        return False
    header, *body = vertices.rows[top:]
    used = {cell for row in edges.rows[:_SEARCHED_ROWS] for cell in row.cells[:3]}
    at = max(
        (i for i, name in enumerate(header.cells[:50]) if not i or key(name) in ID_NAMES),
        key=lambda i: len(used.intersection(row.cell(i) for row in body)),
    )
    listed = [row.cell(at) for row in body]
    named = {*listed}
    if headed and edge_header(edges) is not None:
        return any(named.intersection(row.cells) for row in edges.rows[1:])
    rows = [row.cells[:3] for row in edges.rows if row.cells[1:]]
    joining = [ends for cells in rows if len(ends := named.intersection(cells)) > 1]
    numbered = rows and [cell in named for cell in rows[0]] == [False, True, True]
    linked = sum(row.cell(at + 1) in named for row in body) * 2 > len(body)
    if numbered or (linked and not heads_amounts(header.cells, body[0].cells)):
        # Both are parts of one edge list.
        return False
    # The spare rows are a header, units or totals.
    most = len(joining) >= max(2, len(rows) - 3)
    return most and len(named) == len(listed) < 2 * len({*chain(*joining)})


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
                if _belong_together(edges, vertices, headed=True):
                    return [edges, replace(vertices, lists_vertices=True)]
    return []


def graph_likeness(grid: Grid, file_name: str) -> float:
    """SURE_GRAPH for named source and target columns; less, the less the table is like a graph."""
    if grid.lists_vertices:
        return -SURE_GRAPH
    if edge_header(grid) is not None:
        return SURE_GRAPH
    name = grid.sheet if _hint(grid.sheet) else file_name
    if matrix := find_matrix(grid):
        # Off the diagonal, a matrix of costs has few zeros and an adjacency matrix many.
        cells = [c for r, row in enumerate(matrix.rows) for c in row.cells[:r] + row.cells[r + 1 :]]
        return _hint(name) + 2 * sum(c in ("", "0", "0.0") for c in cells) / max(len(cells), 1)
    if grid.width < 2:
        return -SURE_GRAPH
    if (top := header_row(grid)) is not None:
        keys = [key(name) for name in grid.rows[top].cells[:50]]
        joined = any(k in PARENTS or NEIGHBOURS.fullmatch(k) for k in keys)
        return _hint(name) - (1 if joined else 2 + (keys[0] in ID_NAMES))
    if find_matrix(grid, expected=True):
        # Three edges with their values are square too.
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
