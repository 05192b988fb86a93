"""Square tables: adjacency matrices and cost matrices."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace

from gsviz.formats.cells import Grid, Row, has_no_gaps, whole_ids
from gsviz.formats.column_names import key
from gsviz.formats.draft import Draft, names
from gsviz.formats.numerals import NumberReader, is_number, number_fault
from gsviz.formats.source import ColumnError, check_cells
from gsviz.formats.tables.matching import means_labels, own_labels
from gsviz.formats.weighing import CLEAR, PROVEN, Reading
from gsviz.model.errors import InputError
from gsviz.model.instance import amount_fault
from gsviz.model.limits import MAX_MATRIX_VERTICES
from gsviz.model.words import count, quoted, vertex_count

_WORDS = dict.fromkeys(("", "0", "-", ".", "na", "nan", "inf", "∞", "false", "no"), 0)
_WORDS |= dict.fromkeys((*"–—✗✘❌", "infinity", "none", "null", "n/a", "\\infty"), 0)
_WORDS |= dict.fromkeys(("x", "true", "yes", *"✓✔✅●•"), 1)
_SIGN = re.compile(r"[-=]*[>→:–—]|--?")
TOTALS = {"total", "totals", "sum", "all", "grandtotal", "degree", "deg", "rowsum"}
_ANSWERS = {"": ""} | dict.fromkeys(("Y", "T", "y", "+", "ja", "oui", "sí", "si", "tak"), "1")
_ANSWERS |= dict.fromkeys(("N", "F", "n", "-", "nein", "non", "no", "nie"), "0")


@dataclass
class Matrix:
    grid: Grid
    # None where the file gives no names.
    labels: list[str] | None
    # Entries only, with the columns in the order of the rows.
    rows: list[Row]
    skipped: int
    trimmed: bool = False

    def reader(self) -> NumberReader:
        return NumberReader({cell for row in self.rows for cell in row.cells}, self.grid.mark)

    def notes(self, read: NumberReader) -> list[str]:
        notes = [f"Skipped {count(self.skipped, 'row')} above the matrix."] * bool(self.skipped)
        notes += ["Only rows and columns named after a vertex were read."] * self.trimmed
        return [*self.grid.notes, *notes, *([f"In the matrix, {read.doubt}"] * bool(read.doubt))]


def find_matrix(grid: Grid, *, expected: bool = False) -> Matrix | None:
    """The matrix in the grid. Unless one is `expected`, it must not pass for an edge list."""
    bits = (
        [row for row in grid.rows if re.fullmatch("[01]{3,}", "".join(row.cells))]
        if grid.width == 1
        else []
    )
    if bits and len(grid.rows) - len(bits) < 2 and all(len(r.cells[0]) == len(bits) for r in bits):
        check_cells(len(bits) ** 2)
        rows = [Row(row.line, list(row.cells[0])) for row in bits]
        return Matrix(grid, None, rows, len(grid.rows) - len(bits))
    grid = _without_caption(grid)
    steps = enumerate(grid.rows, 1)
    if not expected and grid.rows[2:] and all(row.cells[r - 1 :] == ["0"] for r, row in steps):
        # The lower triangle.
        return Matrix(grid, None, grid.rows, 0)
    if len(grid.rows) > max(len(row.cells) for row in grid.rows[:20]) + 10:
        return None
    # A program's list of rows has no titles.
    for start, first in enumerate(grid.rows[: 1 if grid.kind == "bracketed" else 10]):
        top, rows = _numbered_alike(first, grid.rows[start + 1 :])
        totalled = key(top.cells[-1]) in TOTALS
        if not totalled and (found := _labelled(top, rows, expected) or _bare(top, rows, expected)):
            return Matrix(grid, *found, start)
        if found := _labelled(*_without_margins(top, rows), expected):
            return Matrix(grid, *found, start, trimmed=True)
        full = len(top.cells) == grid.width > 1 and all(top.cells)
        if full and not any(row.after_gap for row in rows[:5]):
            break
        if start and len(top.cells) > 2 and top.cells[0] and all(map(is_number, top.cells[1:])):
            # A row of entries is no title.
            break
    return None


def _without_caption(grid: Grid) -> Grid:
    """A spreadsheet may have "From" merged down the left side, beside the names."""
    rows = grid.rows
    if grid.kind != "xlsx" or rows[0].cells[0] or len({row.cells[0] for row in rows}) != 2:
        return grid
    return replace(grid, rows=[row._replace(cells=row.cells[1:]) for row in rows if row.cells[1:]])


def _numbered_alike(top: Row, rows: list[Row]) -> tuple[Row, list[Row]]:
    """R writes V1, V2… or X1, X2… above columns whose rows it calls 1, 2…."""
    numbers = [re.sub(r"^[VX](?=\d+$)", "", cell) for cell in top.cells]
    if len({*numbers} - {*top.cells}) < 3:
        return top, rows
    kept = [row for row in rows if {*row.cells} != {"-"}]
    if {*numbers} == {row.cell(len(numbers)) for row in kept} != {row.cells[0] for row in kept}:
        # The column with no name is the last.
        kept = [row._replace(cells=[row.cells[-1], *row.cells[:-1]]) for row in kept]
    firsts = whole_ids([row.cells[0] for row in kept])
    if len({*firsts} & {*numbers}) < 3:
        return top, rows
    named = [row._replace(cells=[v, *row.cells[1:]]) for row, v in zip(kept, firsts, strict=True)]
    return top._replace(cells=numbers), named


def _without_margins(top: Row, rows: list[Row]) -> tuple[Row, list[Row]]:
    """Put the names first, and leave out totals, remarks and a row of units."""
    for side in (0, max((len(row.cells) for row in rows), default=1) - 1):
        named = [row for row in rows if row.cell(side) and key(row.cell(side)) not in TOTALS]
        named = [row for row in named if row.cells[1:] or row.cells[0] in top.cells]
        labels = {row.cell(side) for row in named}
        # A spare column of entries is no remark: its row is missing.
        kept = [
            i
            for i, name in enumerate(top.cells)
            if i != side
            and key(name) not in TOTALS
            and (name in labels or all(is_entry(row.cell(i)) for row in named[:30]))
        ]
        bits = {i for i in kept if all(row.cell(i) in ("0", "1", "", "-") for row in named[:30])}
        if {*map(top.cell, bits)} == labels:
            # Beside zeros and ones, other numbers describe the row.
            kept = sorted(bits)
        if all(is_number(cell) or _SIGN.fullmatch(cell) for cell in top.cells):
            break
        if top.cells[0] and all(len(row.cells) < len(labels) for row in named):
            # Lists of neighbours, whose first vertex is joined to all the others.
            break
        if len(labels) > 2 and len(rows) - len(named) < 3 and labels == {*map(top.cell, kept)}:
            check_cells(len(named) * len(kept))
            square = [Row(row.line, [row.cell(i) for i in (side, *kept)]) for row in named]
            return Row(top.line, ["", *map(top.cell, kept)]), square
    return top, []


def with_answers_as_bits(grid: Grid) -> Grid:
    """Y and N are entries where they fill every row beside its name, and head no column."""
    top, *rows = grid.rows
    if not _ANSWERS.keys().isdisjoint(top.cells[1:]) or not all(
        cell in _ANSWERS for row in rows for cell in row.cells[1:]
    ):
        return grid
    labels = {row.cells[0] for row in rows}
    ragged = any(len(row.cells) < len(top.cells) - 1 for row in rows)
    if ragged and all(labels.issuperset(row.cells) for row in rows):
        # In lists of neighbours, F is the vertex of that name.
        return grid
    bits = [r._replace(cells=[r.cells[0], *(_ANSWERS[c] for c in r.cells[1:])]) for r in rows]
    return replace(grid, rows=[top, *bits])


def is_entry(cell: str) -> bool:
    return cell.lower() in _WORDS or is_number(cell)


def entry(cell: str) -> object:
    """0 for no edge."""
    return _WORDS[cell.lower()] if cell.lower() in _WORDS else NumberReader((), ".")(cell)


def _labelled(top: Row, rows: list[Row], expected: bool) -> tuple[list[str], list[Row]] | None:
    """Names above the columns and beside the rows, in any order."""
    n, labels = len(rows), [row.cells[0] for row in rows]
    corner, heads = top.cells[: len(top.cells) - n], top.cells[len(top.cells) - n :]
    if not n or len(top.cells) not in (n, n + 1) or len(set(labels) - {""}) < n:
        return None
    if corner != [""] and (n < 2 or (n < 4 and all(map(is_entry, top.cells)) and corner)):
        return None
    if corner and is_number(corner[0]) and all(map(is_entry, heads)) and not has_no_gaps(heads):
        # In any symmetric matrix, the first row repeats the first column.
        return None
    widest = max(len(row.cells) for row in rows)
    if widest > n + 1 or (not corner and widest <= n):
        return None
    entries = [cell for row in rows[:30] for cell in row.cells[1:]]
    given = [cell for cell in entries if cell]
    if sum(map(is_entry, entries)) < len(entries) * 0.7 or not any(map(is_entry, given)):
        return None
    # A list of neighbours whose first vertex is joined to all the others has this shape too.
    listed = any(corner) and not expected
    if listed and (widest < n or any(c in labels and not is_entry(c) for c in entries)):
        return None
    # R turns the name "1" into "X1" or "V1", and "a b" into "a.b", above the columns only.
    for spell in (str, key, lambda name: key(name).lstrip("xv")):
        column = {spell(head): i for i, head in enumerate(heads, 1)}
        if set(column) == set(map(spell, labels)) and len(column) == n:
            order = [column[spell(label)] for label in labels]
            check_cells(n * n)
            square = [Row(row.line, [row.cell(i) for i in order]) for row in rows]
            # Two or three edges under a header, with their row numbers, have this shape too.
            plain = not (listed and is_number(corner[0].rstrip(":")))
            # Padded with blanks, numbered lists of neighbours may have the pattern by chance.
            full = plain or all(len(row.cells) > n for row in rows)
            sure = (
                expected
                or (plain and (n > 3 or not is_number(labels[0])))
                or (full and _has_adjacency_pattern(square))
            )
            return (labels, square) if sure else None
    return None


def _bare(top: Row, rows: list[Row], expected: bool) -> tuple[list[str] | None, list[Row]] | None:
    """Names above the columns only, beside the rows only, or nowhere."""
    labels = None
    every = [top, *rows]
    if len(top.cells) == len(rows) and _names_columns(top, rows):
        labels, every = top.cells, rows
    elif len(top.cells) == len(every) + 1 and not any(is_number(r.cells[0]) for r in every):
        labels = [row.cells[0] for row in every]
        every = [Row(row.line, row.cells[1:]) for row in every]
    n = len(every)
    if labels is None and not top.cells[0] and any(row.cell(r) for r, row in enumerate(every)):
        # The blank is the corner above an index.
        return None
    if any(len(row.cells) != n for row in every) or (labels and len(set(labels) - {""}) < n):
        return None
    entries = [cell for row in every[:30] for cell in row.cells]
    if sum(map(is_entry, entries)) < len(entries) * (0.7 if expected or n > 3 else 1):
        return None
    if not expected and any(not any(is_entry(r.cells[i]) for r in every) for i in range(n)):
        return None
    sure = expected or n > 12 or (n > 1 and _has_adjacency_pattern(every))
    return (labels, every) if sure else None


def _names_columns(top: Row, rows: list[Row]) -> bool:
    """Words do. Numbers do if they count the columns, or the rest is plainly a graph's matrix."""
    counting = any(top.cells == [str(v + first) for v in range(len(rows))] for first in (0, 1))
    if counting or not all(map(is_entry, top.cells)):
        return True
    corner = range(min(len(rows), 30))
    return (
        len({*filter(str.isdecimal, top.cells)}) == len(rows) > 2
        and all(entry(rows[u].cell(u)) == 0 for u in corner)
        and all(rows[u].cell(v) == rows[v].cell(u) for u in corner for v in range(u))
    )


def _has_adjacency_pattern(rows: list[Row]) -> bool:
    """Zeros and ones, zeros down the diagonal, or symmetry: no short edge list is like that."""
    square = [[entry(cell) for cell in row.cells] for row in rows]
    symmetric = square == [list(column) for column in zip(*square, strict=True)]
    binary = all(value in (0, 1) for row in square for value in row)
    hollow = all(row[i] == 0 for i, row in enumerate(square))
    return (binary or hollow or symmetric) if len(rows) > 2 else hollow and (binary or symmetric)


def check_not_a_broken_matrix(grid: Grid) -> None:
    """A matrix with a row missing or a name mistyped must not be read as a list of edges."""
    top, *rows = grid.rows
    body = [cell for row in rows[:30] for cell in row.cells[1:]]
    if len(top.cells) < 3 or not body or sum(map(is_entry, body)) < len(body) * 0.9:
        return
    heads, labels = set(top.cells[1:]), {row.cells[0] for row in rows}
    worded = not any(map(is_number, labels))
    mostly = len(heads) > 2 and len(heads & labels) > len(heads) / 2
    if (worded and not top.cells[0]) or (mostly and (worded or not top.cells[0])):
        for row in rows[:30]:
            if faulty := [cell for cell in row.cells[1:] if not is_entry(cell)]:
                shown = quoted(faulty[0])
                raise InputError(f"{grid.opening(row)}: the matrix entry {shown} is not a number.")
        odd = sorted(heads ^ labels)
        why = f"{names(odd)} must name both a row and a column" if odd else "it is not square"
        raise InputError(f"The table looks like an adjacency matrix, but {why}.")
    n, widths = len(grid.rows), sorted({len(row.cells) for row in grid.rows})
    ends = [cell for row in grid.rows for cell in row.cells[:2]]
    zeros = sum(cell in ("0", "0.0") for cell in body) > len(body) / 3 and len(set(ends)) <= n
    if grid.width > 3 and n > 2 and ({*ends} <= {"0", "1"} or (zeros and abs(n - grid.width) < 2)):
        lengths = " to ".join(map(str, dict.fromkeys((widths[0], widths[-1]))))
        raise ColumnError(
            f"The table looks like an adjacency matrix, but it has {count(n, 'row')} of {lengths} "
            "values. If it is an edge list, choose the source column and the target column.",
            edge_columns=[f"column {i + 1}" for i in range(widths[-1])],
        )


def matrix_readings(matrix: Matrix) -> Iterator[Reading]:
    grid, read = matrix.grid, matrix.reader()
    ids = matrix.labels or [str(v + 1) for v in range(len(matrix.rows))]
    values: dict[tuple[int, int], object] = {}
    for u, row in enumerate(matrix.rows):
        for v, cell in enumerate(row.cells):
            value = _WORDS[cell.lower()] if cell.lower() in _WORDS else read(cell)
            if isinstance(value, str) and not is_number(value):
                raise InputError(
                    f"{grid.opening(row)}, column {quoted(ids[v])}: the matrix entry "
                    f"{quoted(cell)} is not a number."
                )
            if value:
                values[u, v] = value
    reading = Reading("matrix", "an adjacency matrix", _draft(matrix, ids, values), PROVEN)
    reading.sure_names = True
    reading.draft.notes = matrix.notes(read)
    diagonal = [values.get((v, v), 0) for v in range(len(ids))]
    if (
        len(ids) == 3
        and all(map(is_number, ids))
        and len(values) > 7
        and {*diagonal} - {0, 1}
        and all(isinstance(value, float) and value > 0 for value in values.values())
    ):
        # Three edges with their values can be symmetric by chance.
        reading.support = 0
    if matrix.skipped and grid.rows[0].cells == [str(len(ids) + 1)]:
        # So can the edges of a tree, under its number of vertices.
        reading.support = 0
    yield reading
    if (marker := _no_edge_marker(values, len(ids))) is not None:
        rest = {pair: value for pair, value in values.items() if value != marker}
        draft = _draft(matrix, ids, rest)
        draft.notes = [*matrix.notes(read), f"An entry of {marker:g} was read as no edge."]
        meaning = f"an adjacency matrix in which {marker:g} means no edge"
        signed = marker == -1 and set(rest.values()) == {1}
        support = reading.support + (0 if signed else 2 * CLEAR + (marker == -1) * CLEAR)
        yield Reading("matrix-sparse", meaning, draft, support, sure_names=True)


def _no_edge_marker(values: dict[tuple[int, int], object], n: int) -> float | None:
    """Where no pair has a 0, programs write -1 or 999 for "no edge"."""
    apart = [value for (u, v), value in values.items() if u != v]
    numbers = sorted({value for value in apart if isinstance(value, int | float)})
    if len(apart) < n * (n - 1) or len(numbers) < 2:
        return None
    if numbers[0] == -1 and numbers[1] > 0:
        return -1
    huge = re.fullmatch(r"9{2,}|10{3,}|2147483647|1061109567", f"{numbers[-1]:.0f}")
    return numbers[-1] if huge and numbers[-1] > 3 * numbers[-2] else None


def _draft(matrix: Matrix, ids: list[str], values: dict[tuple[int, int], object]) -> Draft:
    grid = matrix.grid
    draft = Draft(f"{grid.kind} adjacency matrix")
    used = (grid.rows[matrix.skipped], *matrix.rows)
    draft.unused = {row.line for row in grid.rows} - {row.line for row in used}
    for name in ids:
        draft.add_vertex(name)
    weighted = any(value != 1 for value in values.values())
    symmetric = all(values.get((v, u)) == value for (u, v), value in values.items())
    draft.directed = not symmetric and len({u < v for u, v in values if u != v}) > 1
    for (u, v), value in values.items():
        if u <= v or not symmetric:
            place = grid.place(matrix.rows[u])
            draft.add_edge(ids[u], ids[v], {"value": value} if weighted else {}, place)
    return draft


def add_cost_matrix(draft: Draft, grid: Grid, matching: str | None) -> None:
    """Rows are queried vertices and columns are targets."""
    n = len(draft.vertices)
    if n > MAX_MATRIX_VERTICES:
        raise InputError(f"A cost matrix can cover at most {MAX_MATRIX_VERTICES:,} vertices.")
    matrix = find_matrix(grid, expected=True)
    if matrix is None:
        raise InputError(
            f"The cost matrix must have a row and a column of numbers for each of the "
            f"{vertex_count(n)}, with the same names, if any, on both. It has "
            f"{count(len(grid.rows), 'row')} and {count(grid.width, 'column')}."
        )
    if len(matrix.rows) != n:
        rows = count(len(matrix.rows), "row")
        raise InputError(f"The cost matrix has {rows}, but the graph has {vertex_count(n)}.")
    ids, order, read = list(draft.vertices), _order(draft, matrix, matching), matrix.reader()
    known: dict[str, float] = {}
    for v, r in enumerate(order):
        for x, c in enumerate(order):
            if (cell := matrix.rows[r].cells[c]) in known:
                continue
            value = read(cell)
            if not isinstance(value, float) or amount_fault(value):
                fault = (number_fault(value) or amount_fault(value)) if cell else "is missing"
                raise InputError(
                    f"The cost of querying {quoted(ids[v])} with the target at {quoted(ids[x])} "
                    f"({grid.place(matrix.rows[r])}) {fault}."
                )
            known[cell] = value
    draft.cost_matrix = tuple(tuple(known[matrix.rows[r].cells[c]] for c in order) for r in order)
    draft.cost_formula = None
    draft.notes += matrix.notes(read)
    draft.notes.append("Costs come from the matrix: rows are queries, and columns are targets.")
    if matrix.labels is None:
        draft.notes.append(f"The matrix has no names, so its rows were taken as {names(ids, 6)}.")


def _order(draft: Draft, matrix: Matrix, matching: str | None) -> list[int]:
    """The matrix row of each vertex, found by id or else by label."""
    if matrix.labels is None:
        return list(range(len(matrix.rows)))
    row = {label: r for r, label in enumerate(matrix.labels)}
    columns = ([str(a.get(c)) for a in draft.vertices.values()] for c in draft.vertex_columns)
    ids = list(draft.vertices)
    fitting = [keys for keys in (ids, *columns) if set(keys) == row.keys()]
    if fitting:
        labels = [*own_labels(draft)]
        by_label = (
            fitting[0] is ids
            and labels in fitting
            and labels != ids
            and means_labels(draft, matching, "The cost matrix")
        )
        return [row[name] for name in (labels if by_label else fitting[0])]
    missing = [name for name in draft.vertices if name not in row]
    extra = [label for label in row if label not in draft.vertices]
    raise InputError(f"The cost matrix has no row for {names(missing)}, but has {names(extra)}.")
