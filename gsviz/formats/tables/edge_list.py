"""Tables with one edge a row."""

from gsviz.formats.column_names import (
    ID_NAMES,
    INDEX_NAMES,
    VALUE_NAMES,
    VERTEX_NAMES,
    Ends,
    end_attributes,
    find_column,
    key,
    named_ends,
)
from gsviz.formats.draft import Draft, names
from gsviz.formats.numerals import is_number, whole_number
from gsviz.formats.source import ColumnError, Columns, check_counts
from gsviz.formats.tables.adjacency_list import read_adjacency_list
from gsviz.formats.tables.cells import Grid, pieces, whole_ids
from gsviz.formats.tables.header import Table, check_widths, edge_header, find_table
from gsviz.model.errors import InputError
from gsviz.model.words import count, quoted

_NO_PARENT = {"na", "nan", "null", "none", "-", "-1", "0"}
_SAMPLE = 5000
_CHOOSE = "Choose the source column and the target column"


def read_edge_list(grid: Grid, wanted: Columns, extension: str) -> Draft:
    table = find_table(grid, edge_header(grid), (wanted.source, wanted.target), named_ends)
    if len(table.columns) < 2:
        raise InputError(
            f"{grid.opening(grid.rows[0])} holds only {quoted(grid.rows[0].cells[0])}. This is no "
            "graph format that gsviz knows, and an edge list needs two names a line, such as “a,b”."
        )
    if not table.header:
        if not wanted.source and (draft := read_adjacency_list(grid, table.rows, extension)):
            draft.notes += table.notes
            return draft
        _drop_counts(table)
    _shift_short_header(table)
    check_widths(table)
    try:
        ends = _ends(table, wanted)
    except ColumnError as error:
        raise ColumnError(str(error), edge_columns=table.columns) from None
    return _draft(table, ends)


def _draft(table: Table, ends: Ends) -> Draft:
    grid, columns = table.grid, table.columns
    draft = Draft(f"{grid.kind} edge list", notes=table.notes)
    source, target = columns[ends.source], columns[ends.target]
    draft.columns = Columns(source=source, target=target)
    draft.notes.append(f"Each edge joins the columns {quoted(source)} and {quoted(target)}.")
    twins = end_attributes(columns, ends)
    taken = {i for pair in twins.values() for i in pair}
    draft.edge_columns = {name: None for i, name in enumerate(columns) if i not in taken}
    others = [(i, name) for i, name in enumerate(columns) if i not in {*taken, *ends[:2]}]
    draft.marks = dict.fromkeys([*columns, *twins], grid.mark)
    sources, targets = table.column(ends.source), table.column(ends.target)
    if ends.by_parent:
        known = set(whole_ids(sources))
        targets = ["" if t.lower() in _NO_PARENT and t not in known else t for t in targets]
    if grid.two_sided:
        sources, targets = [f"a{name}" for name in sources], [f"b{name}" for name in targets]
        draft.notes.append("The graph is bipartite: its sides are called a1, a2… and b1, b2….")
    ids = whole_ids(sources + targets)
    check_counts(vertices=len(set(ids) - {""}))
    lone = []
    for row, u, v in zip(table.rows, ids, ids[len(sources) :], strict=False):
        place, values = grid.place(row), {name: row.cell(i) for i, name in others}
        if not u and not v:
            raise ColumnError(
                f"{grid.opening(row)} has nothing in the columns {names([source, target])}.",
                edge_columns=columns,
            )
        for side, end in enumerate((u, v)):
            if end and (twins or end not in draft.vertices):
                described = {name: row.cell(pair[side]) for name, pair in twins.items()}
                draft.add_vertex(end, described, place if twins else "")
        if ends.by_parent and u:
            draft.add_vertex(u, values, place)
        if u and v:
            draft.add_edge(u, v, values, place)
        elif not ends.by_parent:
            lone.append(place)
    if lone:
        draft.notes.append(
            f"Read {count(len(lone), 'row')} with one end as just a vertex (first: {lone[0]})."
        )
    if ends.by_parent:
        # The other columns describe the vertex; only a length can belong to the edge above it.
        for _, name in others:
            if key(name) in ("weight", "cost", "w", "c"):
                del draft.edge_columns[name]
    kind = next((i for i, name in others if key(name) in ("type", "direction")), None)
    draft.directed = kind is not None and "directed" in map(str.lower, table.column(kind))
    _sort_numbered(draft)
    return draft


def _sort_numbered(draft: Draft) -> None:
    """Numbered vertices go in order, which is what a cost matrix without names will follow."""
    if all(whole_number(name) is not None for name in draft.vertices):
        order = sorted(draft.vertices, key=lambda name: whole_number(name) or 0)
        draft.vertices = {name: draft.vertices[name] for name in order}


def _ends(table: Table, wanted: Columns) -> Ends:
    columns = table.columns
    named = named_ends(table.header)
    chosen = [
        columns.index(find_column(name, columns, "edge", part)) if name else None
        for name, part in ((wanted.source, "source"), (wanted.target, "target"))
    ]
    source, target = chosen
    if source is None or target is None:
        if named:
            spare = [i for i in named[:2] if i not in chosen]
        elif chosen == [None, None]:
            return _guess_ends(table)
        else:
            spare = [i for i in range(len(columns)) if i not in chosen]
        source = spare[0] if source is None else source
        target = spare[-1 if named else 0] if target is None else target
    if source == target:
        raise ColumnError(f"The source and the target are both {quoted(columns[source])}.")
    return named if named and named[:2] == (source, target) else Ends(source, target, True)


def _guess_ends(table: Table) -> Ends:
    keys = [key(name) for name in table.header]
    cells = [table.column(i, _SAMPLE) for i in range(min(3, len(table.columns)))]
    first, second = 0, 1
    if len(cells) == 3:
        indexed = keys[0] in INDEX_NAMES if keys else False
        # The first column may name the edges: p1, p2…
        own_names = len(set(cells[0])) == len(cells[0]) and not _shares(*cells[:2])
        if indexed or (
            (_counts_up(cells[0]) or (own_names and _shares(*cells[1:])))
            and faults(*cells[1:]) < faults(*cells[:2])
        ):
            first, second = 1, 2
        elif _shares(cells[0], cells[2]) and not _shares(*cells[:2]) and not is_number(cells[2][0]):
            # "a likes b": the relation stands between the two ends.
            second = 2
    sources, targets = cells[first], cells[second]
    fractions = [
        any(is_number(cell) and not whole_ids([cell])[0].lstrip("-").isdigit() for cell in column)
        for column in (sources, targets)
    ]
    shared = _shares(sources, targets)
    doubtful = (any(fractions) and not shared) or not any(targets) or not any(sources)
    # networkx's multiline adjacency lists have attributes where a second end would be.
    doubtful |= any(name.startswith("{") for name in targets)
    if keys:
        used = set(keys[first : second + 1])
        doubtful |= bool(used & (VALUE_NAMES - {"x", "y", "c", "w"}))
        doubtful |= not shared and (
            len(keys) > 2 or bool(used & {*VALUE_NAMES, *ID_NAMES, "label"})
        )
        doubtful |= keys[0] in VERTEX_NAMES and len(set(targets) - set(sources)) > len(sources) / 9
        doubtful |= keys[0] in VERTEX_NAMES and len(keys) > 3
        doubtful |= keys[0] in ID_NAMES and used <= VALUE_NAMES
    if doubtful:
        raise ColumnError(
            f"It is not clear which of the columns {names(table.columns, 12)} hold the two ends of "
            f"an edge. {_CHOOSE}; or, if this is a vertex table, open it together with its edges."
        )
    if not keys:
        _check_headerless(table, sources, targets)
    return Ends(first, second, False)


def _check_headerless(table: Table, sources: list[str], targets: list[str]) -> None:
    grid, rows = table.grid, [row for row in table.rows if len(row.cells) > 1]
    widths = {len(row.cells) for row in rows}
    wordy = not all(is_number(cell) for row in rows[:_SAMPLE] for cell in row.cells[2:] if cell)
    longest = max(cell.count(" ") for cell in (*sources, *targets))
    prose = (longest > 3 or (wordy and max(widths) > 3)) and not _shares(sources, targets)
    if prose or (grid.separator == " " and len(widths) > (1 if wordy else 2)):
        odd = next((row for row in rows if len(row.cells) != grid.width), rows[0])
        raise ColumnError(
            f"{grid.opening(odd)}, {quoted(' '.join(odd.cells))}, is not clearly an edge. Put "
            f"quotes round names that hold spaces, or separate them with commas. {_CHOOSE} "
            "to read the file as it is."
        )
    if len(widths) > 1:
        table.notes.append("Rows differ in length, and each was read as one edge.")
    top = {sources[0], targets[0]}
    if len(rows) > 2 and not top & {*sources[1:], *targets[1:]} and not any(map(is_number, top)):
        table.notes.append(
            f"{grid.opening(rows[0])} was read as an edge. If it holds the column names, "
            "change them to “source” and “target”."
        )


def faults(sources: list[str], targets: list[str]) -> int:
    """How unlike a connected simple graph two columns are: their loops and extra pieces."""
    loops = sum(u == v for u, v in zip(sources, targets, strict=True))
    return pieces(sources, targets) - 1 + loops + (not _shares(sources, targets))


def _shares(one: list[str], other: list[str]) -> bool:
    return bool(set(one) & set(other) - {""})


def _counts_up(cells: list[str]) -> bool:
    return len(cells) > 1 and any(
        all(cell == str(n) for n, cell in enumerate(cells, start)) for start in (0, 1)
    )


def _shift_short_header(table: Table) -> None:
    """R writes no name above its column of row numbers."""
    header = table.header
    if header and table.rows and all(len(row.cells) == len(header) + 1 for row in table.rows):
        cells = [table.column(i, _SAMPLE) for i in range(3)]
        if _counts_up(cells[0]) and faults(*cells[1:]) <= faults(*cells[:2]):
            table.header = ["", *header]
            table.columns = ["row number", *table.columns[:-1]]


def _drop_counts(table: Table) -> None:
    """Programming contests put "n m" above the m edges."""
    first, *rows = table.rows
    sizes = [whole_number(cell) for cell in first.cells]
    ids = {cell for row in rows for cell in row.cells[:2]}
    if (
        len(sizes) == 2
        and sizes[1] == len(rows) > 1
        and table.grid.separator in (" ", "\t")
        and (sizes[0] == len(ids) or all(len(row.cells) > 2 for row in rows))
        and all(name.isdecimal() and (whole_number(name) or 0) <= (sizes[0] or 0) for name in ids)
        and (len(rows[0].cells) > 2 or pieces(table.column(0)[1:], table.column(1)[1:]) == 1)
    ):
        table.rows = rows
        table.notes.append(
            f"{table.grid.opening(first)} was read as the numbers of vertices and edges. "
            "If it is an edge, put “source” and “target” in a line above it."
        )
