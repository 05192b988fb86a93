"""Input as programming contests give it: the counts, perhaps weights or parents, then the edges."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cached_property
from itertools import takewhile

from gsviz.formats.cells import Grid, Row, has_no_gaps, piece_numbers
from gsviz.formats.draft import Draft, choose_graph
from gsviz.formats.numerals import is_number, whole_number
from gsviz.formats.tables.adjacency_list import Neighbour, by_place_readings
from gsviz.formats.text import leave_out
from gsviz.formats.typed.trees import parent_array
from gsviz.formats.weighing import CERTAIN, CLEAR, GRAVE, SLIGHT, STRONG, Reading
from gsviz.model.limits import MAX_VERTICES
from gsviz.model.words import count, quoted, vertex_count

_MEANING = "the counts, then the edges"
# Among more vertices, a first edge seldom matches both counts.
_MOST_BY_CHANCE = 20


@dataclass
class _Case:
    """One way to lay the rows out."""

    header: list[Row]
    n: int
    # Rows with a name or a number for each vertex.
    vectors: list[Row] = field(default_factory=list)
    edges: list[Row] = field(default_factory=list)
    parents: Draft | None = None
    # Whether the header gave the number of edges.
    counted: bool = False

    @cached_property
    def ends(self) -> dict[str, None]:
        return dict.fromkeys(cell for row in self.edges for cell in row.cells[:2])

    @property
    def size(self) -> int:
        return len(self.header) + len(self.vectors) + len(self.edges) + bool(self.parents)


def counted_readings(grid: Grid, number: int) -> Iterator[Reading]:
    rows = grid.rows
    if len(rows) < 2 or not all(whole_number(cell) is not None for cell in rows[0].cells):
        yield from _under_names(grid)
        return
    rows = _with_column_as_row(rows)
    for case in _cases(rows, 0):
        rest = rows[case.size :]
        if (len(rest) <= case.size or _are_queries(case, rest)) and (
            reading := _reading(case, grid)
        ):
            _account_for_rest(reading, case, rest)
            if not case.counted and case.n <= grid.width + 1 and _is_more_than_edges(case, rows):
                reading.support = min(reading.support, 0)
                reading.doubt(CLEAR, "Every line has the shape of an edge.")
            yield reading
    if len(rows[0].cells) == 1:
        yield from _several(grid, number)
        yield from _neighbours_by_place(grid)
    yield from _edges_first(grid)
    yield from _miscounted(grid)
    yield from _under_names(grid)


def _is_more_than_edges(case: _Case, rows: list[Row]) -> bool:
    """Whether rows that are all alike would play several parts, as a few may do by chance."""
    return len(case.edges) < len(rows) - 1 and len({len(row.cells) for row in rows}) == 1


def _with_column_as_row(rows: list[Row]) -> list[Row]:
    """The weights, or the parents, may each have a line."""
    n = whole_number(rows[0].cells[0]) or 0
    run = list(takewhile(lambda row: len(row.cells) == 1, rows[1:]))
    if n < 3 or not (len(run) == n or len(run) == n - 1 == len(rows) - 1):
        return rows
    if (
        {row.cells[0] for row in run}
        >= {c for row in rows[len(run) + 1 :] for c in row.cells[:2]}
        > set()
    ):
        # They list the vertices.
        return rows
    return [rows[0], Row(run[0].line, [row.cells[0] for row in run]), *rows[len(run) + 1 :]]


def _cases(rows: list[Row], start: int) -> Iterator[_Case]:
    header = rows[start : start + 1]
    sizes = [whole_number(cell) for row in header for cell in row.cells]
    if not sizes or len(sizes) > 4 or None in sizes or not 1 < (n := sizes[0] or 0) <= MAX_VERTICES:
        return
    at = start + 1
    if len(sizes) == 1 and n > 2 and rows[at : at + 1] and len(rows[at].cells) == 1:
        header, at = rows[start : at + 1], at + 1
        sizes.append(whole_number(header[1].cells[0]))
    for leading in range(3):
        vectors, body = rows[at : at + leading], at + leading
        if len(vectors) < leading or any(len(row.cells) != n for row in vectors):
            return
        options = {n - 1: False} | ({sizes[1] or 0: True} if sizes[1:] else {})
        if len(sizes) == 1 and not start:
            options.setdefault(len(rows) - body, False)
        for m, counted in options.items():
            edges = rows[body : body + m]
            if len(edges) == m > 0 and {len(row.cells) for row in edges} in ({2}, {3}, {4}):
                after = _vectors(rows[body + m : body + m + 2], n if n > len(edges[0].cells) else 0)
                yield _Case(header, n, vectors + after, edges, counted=counted)
        for row in rows[body : body + 1]:
            for first in (1, 0) if n > 3 and len(row.cells) in (n - 1, n) else ():
                if tree := parent_array(row.cells, first, len(row.cells) < n):
                    yield _Case(
                        header, n, vectors + _vectors(rows[body + 1 : body + 3], n), parents=tree
                    )
                    break


def _vectors(rows: list[Row], n: int) -> list[Row]:
    return rows if all(len(row.cells) == n for row in rows) else _vectors(rows[:-1], n)


def _reading(case: _Case, grid: Grid) -> Reading | None:
    draft = case.parents or Draft(f"{grid.kind} edge list")
    ends = case.ends
    vectors = list(case.vectors)
    if (
        vectors
        and case.edges
        and ends.keys() <= {*vectors[0].cells}
        and not _in_range(ends, case.n)
    ):
        ids = vectors.pop(0).cells
    elif case.parents:
        ids = list(draft.vertices)
    elif _in_range(ends, case.n):
        first = "0" not in ends
        ids = [str(v + first) for v in range(case.n)]
    elif len(ends) == case.n and not any(map(is_number, ends)):
        ids = list(ends)
    else:
        return None
    if not all(is_number(cell) for row in vectors for cell in row.cells) or "" in ends or "" in ids:
        return None
    for v, name in enumerate(ids):
        columns = ["weight", *(grid.place(row) for row in vectors[1:])]
        draft.add_vertex(
            name, {column: row.cells[v] for column, row in zip(columns, vectors, strict=False)}
        )
    for row in case.edges:
        values = {f"column {i}": cell for i, cell in enumerate(row.cells[2:], 3)}
        draft.add_edge(row.cells[0], row.cells[1], values, grid.place(row))
    if case.header:
        what = "numbers of vertices and edges" if case.counted else "number of vertices"
        draft.notes.insert(0, f"{grid.opening(case.header[0])} was read as the {what}.")
    if vectors:
        draft.notes.append(f"{grid.opening(vectors[0])} was read as the vertices' weights.")
    if case.parents:
        return Reading("counted-parents", "a count, then each vertex's parent", draft, STRONG)
    reading = Reading("counted", _MEANING, draft)
    if case.header:
        _weigh_header(reading, case, grid)
    return reading


def _in_range(ends: dict[str, None], n: int) -> bool:
    numbers = [whole_number(end) for end in ends]
    plain = all(str(number) == end for number, end in zip(numbers, ends, strict=True))
    return plain and all((number or 0) <= n - ("0" in ends) for number in numbers)


def _weigh_header(reading: Reading, case: _Case, grid: Grid) -> None:
    top, edge, used = case.header[0].cells, case.edges[0].cells, len(case.ends)
    spaced = grid.separator in (" ", "\t")
    # Whether the rows above the edges could not just as well be more edges.
    apart = not is_number(edge[0]) or any(
        len(row.cells) != len(edge) for row in (*case.header, *case.vectors)
    )
    if case.counted and apart:
        reading.support = CERTAIN
    elif case.counted:
        usual = spaced and len(top) == 2
        reading.support = (
            (GRAVE if usual else SLIGHT) - (used < case.n) if case.edges[1:] else -CLEAR
        )
        if case.vectors:
            reading.doubt(
                GRAVE, f"{grid.opening(case.vectors[0])} may be an edge, or hold weights."
            )
        elif case.n <= _MOST_BY_CHANCE and any(piece_numbers(reading.draft.pairs).values()):
            # A graph in pieces does not vouch for its counts. Its score stays, but it is asked.
            reading.support += GRAVE
            reading.doubt(GRAVE, f"{grid.opening(case.header[0])} may be an edge, or hold counts.")
    elif any(_is_another_edge(row, case) for row in case.vectors):
        reading.doubt(CLEAR, f"{grid.opening(case.vectors[0])} may be an edge, or hold weights.")
    elif len(case.edges) == case.n - 1 == used - 1 and (apart or int(top[1][:18]) > case.n + 1):
        # Beside a few vertices, a number just above theirs is as likely one more.
        reading.support = STRONG * (apart or case.n > 4 or int(top[1][:18]) > 2 * case.n)
    elif (
        not (apart or case.vectors)
        and len(grid.rows) == case.n == used
        and (spaced or top[1] in case.ends)
        and _branches(case)
    ):
        # The second number may be the root. A ring that is typed from its last edge is no rival.
        reading.doubt(SLIGHT, f"{grid.opening(case.header[0])} may be an edge, or hold counts.")
    elif not apart:
        reading.doubt(
            CLEAR + GRAVE * bool(case.vectors),
            f"{grid.opening(case.header[0])} may be an edge, or hold counts.",
        )
    elif used < case.n:
        text = f"There would be {vertex_count(case.n)}, but the edges name {used:,}."
        reading.doubt(STRONG, text)


def _is_another_edge(row: Row, case: _Case) -> bool:
    ends = {*row.cells[:2]}
    alike = len(row.cells) == len(case.edges[0].cells) and len(ends & case.ends.keys()) == 2
    return alike and all(ends != {*edge.cells[:2]} for edge in case.edges)


def _branches(case: _Case) -> bool:
    ends = Counter(cell for row in (*case.header, *case.edges) for cell in row.cells[:2])
    return max(ends.values()) > 2


def _are_queries(case: _Case, rest: list[Row]) -> bool:
    """Rows after the edges, whose number the header or the first of them gives."""
    sizes = {cell for row in case.header for cell in row.cells[1 + case.counted :]}
    return bool(rest) and (rest[0].cells == [str(len(rest) - 1)] or str(len(rest)) in sizes)


def _account_for_rest(reading: Reading, case: _Case, rest: list[Row]) -> None:
    leave_out(reading.draft, [(row.line, " ".join(row.cells)) for row in rest])
    if not rest or (len(rest) == 1 and (not rest[0].cells[1:] or {*rest[0].cells} <= {"0", "-1"})):
        return
    queries, spanning = _are_queries(case, rest), bool(case.parents) or len(case.ends) == case.n
    reading.doubt(CLEAR if queries else GRAVE, f"Line {rest[0].line} comes after the last edge.")
    if queries and spanning and not case.counted and rest[1:]:
        reading.support += STRONG
    elif not queries and not (spanning and (case.counted or case.parents)):
        reading.support = -CLEAR


def _several(grid: Grid, number: int) -> Iterator[Reading]:
    """A first line may count the test cases."""
    rows, at, readings = grid.rows, 1, []
    for _ in range(min(whole_number(rows[0].cells[0]) or 0, len(rows))):
        options = (
            (case, _reading(case, grid))
            for case in sorted(_cases(rows, at), key=lambda c: not c.counted)
        )
        case, reading = next((option for option in options if option[1]), (None, None))
        if not case or not reading:
            return
        readings.append(reading)
        at += case.size
    if readings and at == len(rows):
        reading = choose_graph(readings, number)
        reading.draft.graph_count = len(readings)
        reading.name, reading.meaning = "counted-cases", "a number of cases, each with its counts"
        reading.support, reading.doubts = CERTAIN, []
        yield reading


def _neighbours_by_place(grid: Grid) -> Iterator[Reading]:
    top, *rows = grid.rows
    if top.cells == [str(len(rows))]:
        sized = all(row.cells[0] == str(len(row.cells) - 1) for row in rows)
        lists: list[list[Neighbour]] = [[(cell, {}) for cell in row.cells[sized:]] for row in rows]
        for reading in by_place_readings(lists, grid.kind):
            reading.support += CLEAR * sized
            yield reading


def _edges_first(grid: Grid) -> Iterator[Reading]:
    """The counts in the rarer order. Both have to match exactly, and it wins by less."""
    top, *rows = grid.rows
    if len(top.cells) != 2 or top.cells[0] == top.cells[1] or len(rows) < 3:
        return
    for case in _cases([top._replace(cells=top.cells[::-1]), *rows], 0):
        exact = case.counted and case.size == len(grid.rows) and len(case.ends) == case.n
        if exact and (reading := _reading(case, grid)):
            reading.name, reading.meaning = (
                "counted-reversed",
                "the counts (edges first), then the edges",
            )
            note = f"{grid.opening(top)} was read as the numbers of edges and of vertices."
            reading.draft.notes[0] = note
            if reading.support < CERTAIN:
                reading.support = min(reading.support, SLIGHT)
            yield reading


def _miscounted(grid: Grid) -> Iterator[Reading]:
    """The first row gives the number of vertices rightly, and is unlike an edge."""
    top, *rows = grid.rows
    if len(top.cells) not in (2, 3) or not _are_edges(rows) or top.cells[1] == str(len(rows)):
        return
    n, m = (whole_number(cell) or 0 for cell in top.cells[:2])
    ends = {cell for row in rows for cell in row.cells[:2]}
    if ends.isdisjoint(top.cells[:2]):
        counts = n == len(ends) or (n > len(ends) and m == n - 1)
    else:
        unlike = n == len(ends) and (len(top.cells) != len(rows[0].cells) or m > n + 1 or n == m)
        counts = unlike and has_no_gaps(ends)
    if counts:
        draft = _plain_edges(grid, [], rows)
        leave_out(draft, [(top.line, " ".join(top.cells))])
        reading = Reading("counted", _MEANING, draft, STRONG)
        header = f"{grid.opening(top)}, {quoted(' '.join(top.cells))},"
        reading.doubt(
            GRAVE, f"{header} seems to promise {count(m, 'edge')}, but {len(rows):,} follow."
        )
        yield reading


def _under_names(grid: Grid) -> Iterator[Reading]:
    """A first row that lists the vertices, above the edges."""
    top, *rows = grid.rows
    yield from _beside_vertices(grid)
    listed = {*top.cells} - {""}
    if (
        3 < len(top.cells) == len(listed)
        and _are_edges(rows)
        and all(listed.issuperset(row.cells[:2]) for row in rows)
    ):
        draft = _plain_edges(grid, top.cells, rows)
        draft.notes.append(f"{grid.opening(top)} was read as the list of vertices.")
        yield Reading("listed", "the vertices, then the edges", draft, STRONG)


def _beside_vertices(grid: Grid) -> Iterator[Reading]:
    """A row for each name with its weight, or each number with its label, and their edges."""
    numbered = is_number(grid.rows[0].cells[0])
    column = "label" if numbered else "weight"

    def is_vertex(row: Row) -> bool:
        return len(row.cells) == 2 and [*map(is_number, row.cells)] == [numbered, not numbered]

    if not is_vertex(grid.rows[0]) and not is_vertex(grid.rows[-1]):
        return
    listed = [row.cells[0] for row in grid.rows if is_vertex(row)]
    edges = [row for row in grid.rows if not is_vertex(row)]
    ends = {cell for row in edges for cell in row.cells[:2]}
    if len({*listed}) == len(listed) and _are_edges(edges) and ends <= {*listed}:
        draft = _plain_edges(grid, listed, edges)
        for row in filter(is_vertex, grid.rows):
            draft.add_vertex(row.cells[0], {column: row.cells[1]}, grid.place(row))
        yield Reading("listed", f"the vertices with their {column}s, and the edges", draft, STRONG)


def _are_edges(rows: list[Row]) -> bool:
    widths = {len(row.cells) for row in rows}
    return (
        len(rows) > 1
        and widths in ({2}, {3})
        and all(row.cells[0] and row.cells[1] for row in rows)
    )


def _plain_edges(grid: Grid, vertices: list[str], rows: list[Row]) -> Draft:
    draft = Draft(f"{grid.kind} edge list")
    for name in vertices:
        draft.add_vertex(name)
    for row in rows:
        values = {"column 3": row.cells[2]} if row.cells[2:] else {}
        draft.add_edge(row.cells[0], row.cells[1], values, grid.place(row))
    draft.declare_ends()
    draft.sort_numbered()
    return draft
