"""Tables with one edge a row, or with each vertex and its parent."""

import re
from collections.abc import Iterator
from dataclasses import replace
from itertools import chain, pairwise

from gsviz.formats.cells import counts_up, whole_ids
from gsviz.formats.column_names import (
    EDGE_NAMES,
    VALUE_NAMES,
    Ends,
    end_attributes,
    key,
    named_ends,
)
from gsviz.formats.draft import Draft, names
from gsviz.formats.name_kinds import MISSING, kinds, may_mean_no_parent, means_no_parent, style
from gsviz.formats.numerals import is_number
from gsviz.formats.source import ColumnError, Columns, check_counts
from gsviz.formats.tables.column_pairs import faults
from gsviz.formats.tables.ends import end_pairs
from gsviz.formats.tables.header import SAMPLE, Table, check_widths
from gsviz.formats.tables.leftovers import leftovers
from gsviz.formats.weighing import CLEAR, GRAVE, SLIGHT, STRONG, Reading, oddity
from gsviz.model.errors import InputError
from gsviz.model.words import count, quoted

# How Cytoscape names an edge: A (pp) B.
_INTERACTION = re.compile(r"([^()]+) \([^()]++\) ([^()]++)")
_DITTO = {"", "ditto", "do.", "〃", '"', "''"}
_BOTH_ENDS = re.compile(
    r"[({]?(\w[\w .']{0,80}?) ?(?:<?--?>?|[–—→↔,;]) ?(\w[\w .']*+)[)}]?|([^\W\d])([^\W\d])"
)


def edge_readings(table: Table, wanted: Columns) -> Iterator[Reading]:
    grid = table.grid
    if len(table.columns) < 2:
        raise InputError(
            f"{grid.opening(grid.rows[0])} holds only {quoted(grid.rows[0].cells[0])}. This is no "
            "graph format that gsviz knows, and an edge list needs two names a line, such as “a,b”."
        )
    table = _with_short_header_shifted(table)
    check_widths(table)
    try:
        pairs = end_pairs(table, wanted)
    except ColumnError as error:
        raise ColumnError(str(error), edge_columns=table.columns) from None
    for ends, support, doubt in pairs:
        doubts = [*table.doubts, *filter(None, [doubt])]
        if not table.header and not (wanted.source or wanted.target):
            doubts += leftovers(table, ends)
        for reading in _variants(table, ends):
            reading.support += support
            reading.doubts += doubts
            reading.sure_names = support > CLEAR or grid.kind == "xlsx"
            if len(pairs) > 1:
                reading.name += f"-{ends.source + 1}-{ends.target + 1}"
                places = f"columns {ends.source + 1} and {ends.target + 1}"
                called = names([table.columns[i] for i in ends[:2]])
                reading.meaning += f", between {called if table.header else places}"
            yield reading


def _variants(table: Table, ends: Ends) -> Iterator[Reading]:
    """One reading, or two where a blank or a 0 can mean two things."""
    sources, targets = table.column(ends.source), table.column(ends.target)
    if not table.is_ours:
        sources, targets = _without_markers(sources, targets, ends)
    # The column that may be merged is the left one, or the sources in a table written backwards.
    backwards = ends.child is None and ends.target < ends.source
    merged = ends.source if backwards else min(ends[:2])
    left, right = (sources, targets) if merged == ends.source else (targets, sources)
    blanks = [r for r, cell in enumerate(table.column(merged)) if cell.lower() in _DITTO]
    repeating = bool(blanks and blanks[0]) and _DITTO.isdisjoint(right)
    if ends.child is not None:
        # A blank parent marks a root, unless some root has no such row.
        repeating &= ends.child == max(ends[:2]) and not {*left} <= {*right, *_DITTO}
    # A vertex alone has no use for an edge's value.
    values = [*range(max(ends[:2]) + 1, len(table.columns))]
    values += [i for i in range(ends.target * backwards) if key(table.columns[i]) in VALUE_NAMES]
    no_lone_vertices = repeating and all(
        left[r] or any(map(table.rows[r].cell, values)) for r in blanks
    )
    repeating &= no_lone_vertices or not backwards
    for reading in _with_and_without_root(table, ends, sources, targets):
        if no_lone_vertices:
            reading.doubt(STRONG, f"{table.grid.opening(table.rows[blanks[0]])} has no source.")
        yield reading
    if ends.child is None:
        yield from _without_zeros(table, ends, sources, targets)
    if ends.child == min(ends[:2]) and not blanks:
        yield from _with_parents_repeated(table, ends, left, right)
    if repeating:
        # What is left of merged cells, or of the outer index of pandas.
        for r in blanks:
            left[r] = left[r - 1]
        reading = _filled(table, ends, sources, targets)
        # Just one blank parent may be the root's, beside another parent that is misspelled.
        rooted = ends.child is not None and not blanks[1:] and right[blanks[0]] in left
        reading.doubt(STRONG if rooted else SLIGHT, "A blank may mean that there is no edge.")
        yield reading


def _filled(table: Table, ends: Ends, sources: list[str], targets: list[str]) -> Reading:
    draft = _draft(table, ends, sources, targets)
    draft.notes.append("A blank cell was read as the one above it.")
    return Reading("edges-filled", "one edge a row, a blank repeating the row above", draft)


def _with_parents_repeated(
    table: Table, ends: Ends, children: list[str], parents: list[str]
) -> Iterator[Reading]:
    """Merged cells right of the children leave what look like more roots, some with no child."""
    cells, used = table.column(max(ends[:2])), {*parents}
    lone = sum(not cell and child not in used for child, cell in zip(children, cells, strict=True))
    # Where every root has its row, one with no child is nothing odd.
    if lone <= (used <= {*children, ""}):
        return
    if any(cell and cell == above for above, cell in pairwise(cells)):
        return
    filled = parents[:1]
    for cell, parent in zip(cells[1:], parents[1:], strict=True):
        filled.append(parent if cell else filled[-1])
    columns = (children, filled) if ends.child == ends.source else (filled, children)
    reading = _filled(table, ends, *columns)
    if not oddity(reading.draft.pairs, reading.draft.vertices):
        reading.doubt(GRAVE, "A blank may mark a root, or repeat the parent above it.")
        yield reading


def _with_and_without_root(
    table: Table, ends: Ends, sources: list[str], targets: list[str]
) -> Iterator[Reading]:
    """The one parent that has no row is the root, or else a way to write that there is none."""
    name, meaning = "edges", "one edge a row"
    if ends.child is not None:
        name, meaning = "parents", "each vertex with its parent"
    kept = Reading(name, meaning, _draft(table, ends, sources, targets))
    turned = ends.child == ends.target
    children, parents = (targets, sources) if turned else (sources, targets)
    if not (root := _outsider(children, parents)):
        yield kept
        return
    # In parent,child a row is an edge. Beside each id, a database writes something for the root.
    by_id = ends.child is not None and "child" not in key(table.columns[ends.child])
    about_child = by_id or ends.child == min(ends[:2])
    if root in ("0", "0.0") and (by_id or kinds(children) == {"whole"}):
        unsure = about_child or (not ends.sure and min(map(len, children)) > 1)
        kept.support = -CLEAR * by_id
        if by_id and table.columns[2:]:
            kept.support = 0
            kept.doubt(GRAVE, f"The parent {quoted(root)} has no row, and may mean none.")
        if unsure and not about_child and named_ends(table.header):
            # The header says that both columns hold vertices, so the other reading is only offered.
            kept.support = CLEAR
            kept.draft.notes.append(f"{quoted(root)} was taken for a vertex, and not for none.")
    else:
        styles = {style(child)[:2] for child in children[:SAMPLE]}
        unlike = len(styles) == 1 and style(root)[:2] not in styles
        # Under "child" and "parent" each row is an edge, so the root needs no row.
        unlike &= by_id or ends.child is None or styles == {style("1")[:2]}
        unlike = parents.count(root) == 1 and (unlike or may_mean_no_parent(root))
        unsure = unlike and about_child and len(children) > 1
        if about_child or (unlike and table.header and not ends.sure):
            kept.draft.notes.append(f"{quoted(root)} has no row, and was taken for a vertex too.")
    kept.meaning += f", {quoted(root)} being a vertex" * unsure
    yield kept
    if unsure:
        parents = ["" if cell == root else cell for cell in parents]
        draft = _draft(table, ends, *((parents, children) if turned else (children, parents)))
        draft.notes.append(f"{quoted(root)} was read as no parent.")
        yield Reading(f"{name}-none", f"{meaning}, {quoted(root)} meaning none", draft)


def _outsider(children: list[str], parents: list[str]) -> str:
    """The only parent that is no child, if no child comes twice and no parent is blank."""
    if len({*children}) < len(children) or not all(children) or not all(parents):
        return ""
    ids = whole_ids(children + parents)
    known = {*ids[: len(children)]}
    outside = {
        cell for cell, name in zip(parents, ids[len(children) :], strict=True) if name not in known
    }
    return outside.pop() if len(outside) == 1 else ""


def _without_zeros(
    table: Table, ends: Ends, sources: list[str], targets: list[str]
) -> Iterator[Reading]:
    """A matrix in long form has a row for every pair, and a 0 where there is no edge."""
    n, others = len({*sources, *targets}), {*range(len(table.columns))} - {*ends[:2]}
    grid_size = len({*sources}) * len({*targets})
    if not (others and all(sources) and all(targets)):
        return
    if len(sources) < 4 or len(sources) not in (grid_size, n * n - n, n * (n - 1) / 2):
        return
    zeros = [cell.lower() in ("0", "0.0", "false") for cell in table.column(max(others))]
    absent = sum(zero and u != v for u, v, zero in zip(sources, targets, zeros, strict=True))
    # A few zeros among many values are as likely short edges.
    marking = len(sources) == n * n or len({*table.column(max(others))}) == 2
    if len({*sources}) > 1 and absent > 1 and (marking or absent * 2 > len(sources)):
        draft = _draft(table, ends, sources, targets)
        draft.links = [link for link, zero in zip(draft.links, zeros, strict=False) if not zero]
        draft.notes.append(f"A 0 in {quoted(table.columns[max(others)])} was read as no edge.")
        # Every pair of a vertex with itself is there too, so this is no chance.
        support = CLEAR * (len(sources) == n * n)
        yield Reading("edges-nonzero", "one edge a row, unless its value is 0", draft, support)


def _without_markers(
    sources: list[str], targets: list[str], ends: Ends
) -> tuple[list[str], list[str]]:
    """NA or -1 in just one of the columns means that there is no vertex."""
    one, other = set(sources), set(targets)
    markers = MISSING & (one ^ other)
    if ends.child is not None:
        children, parents = (one, other) if ends.child == ends.source else (other, one)
        markers = (markers | {*filter(means_no_parent, parents - children)}) - children
        if ends.child < max(ends[:2]) and all(len(child) > 3 for child in children):
            # Among long codes, 0 is none of them.
            markers |= {"0"}
    elif markers:
        rest = (one | other) - MISSING
        if any(name.startswith("-") for name in rest):
            markers -= {*filter(is_number, markers)}
        if rest and all(len(name) == 2 and name.isupper() and name.isalpha() for name in rest):
            markers -= {"NA"}
    if not markers:
        return sources, targets
    return ["" if c in markers else c for c in sources], [
        "" if c in markers else c for c in targets
    ]


def _draft(table: Table, ends: Ends, sources: list[str], targets: list[str]) -> Draft:
    grid, columns = table.grid, table.columns
    draft = Draft(f"{grid.kind} edge list", notes=list(table.notes), unused=set(table.unused))
    source, target = columns[ends.source], columns[ends.target]
    draft.columns = Columns(source=source, target=target)
    draft.notes.append(f"Each edge joins the columns {quoted(source)} and {quoted(target)}.")
    twins = end_attributes(columns, ends)
    taken = {i for pair in twins.values() for i in pair}
    draft.edge_columns = {name: None for i, name in enumerate(columns) if i not in taken}
    others = [(i, name) for i, name in enumerate(columns) if i not in {*taken, *ends[:2]}]
    draft.marks = dict.fromkeys([*columns, *twins], grid.mark)
    if grid.two_sided:
        sources, targets = [f"a{name}" for name in sources], [f"b{name}" for name in targets]
        draft.notes.append("The graph is bipartite: its sides are called a1, a2… and b1, b2….")
    ids = whole_ids(sources + targets)
    check_counts(vertices=len(set(ids) - {""}))
    evident = _evident_parts(table, ends, others)
    describes = bool(evident) or _describes_child(ends, sources, targets)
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
                draft.add_vertex(end, described, place if twins or not (u and v) else "")
        if describes and (child := u if ends.child == ends.source else v):
            draft.add_vertex(child, values, place)
        if u and v:
            draft.add_edge(u, v, values, place)
        elif ends.child is None:
            lone.append(place)
    if lone:
        draft.notes.append(
            f"Read {count(len(lone), 'row')} with one end as just a vertex (first: {lone[0]})."
        )
    if describes:
        # The other columns describe the vertex; only a length can belong to the edge above it.
        for _, name in others:
            if key(name) in ("weight", "cost", "w", "c"):
                del draft.edge_columns[name]
        draft.columns = replace(draft.columns, **evident)
    kind = next((i for i, name in others if key(name) in ("type", "direction")), None)
    draft.directed = kind is not None and "directed" in map(str.lower, table.column(kind))
    draft.sort_numbered()
    return draft


def _evident_parts(table: Table, ends: Ends, others: list[tuple[int, str]]) -> dict[str, str]:
    """The columns that are about the child: "Child weight", ENAME beside EMPNO, or lone numbers."""
    if ends.child is None:
        return {}
    if not table.header:
        lone = len(others) == 1 and all(map(is_number, table.column(others[0][0])))
        return {"weight": others[0][1]} if lone else {}
    child = key(table.columns[ends.child])
    return {
        part: name
        for _, name in others
        for word, part in (("weight", "weight"), ("cost", "cost"), ("name", "label"))
        if (owner := key(name).removesuffix(word)) not in ("", key(name))
        and child.startswith(owner)
    }


def _describes_child(ends: Ends, sources: list[str], targets: list[str]) -> bool:
    """In parent,child,weight with no row for the root, the weight is as likely the edge's."""
    if ends.child is None:
        return False
    if ends.child == ends.source:
        return True
    return len(set(targets)) == len(targets) and (ends.target < ends.source or not all(sources))


def _with_short_header_shifted(table: Table) -> Table:
    """R and pandas print no name above the row numbers."""
    header = table.header
    if not header or not table.rows or any(len(r.cells) != len(header) + 1 for r in table.rows):
        return table
    cells = [table.column(i, SAMPLE) for i in range(3)]
    numbers = [cell.rstrip(":") for cell in cells[0]]
    printed = table.grid.separator == " " and all(map(str.isdigit, numbers))
    if counts_up(numbers):
        numbered = faults(*cells[1:]) <= faults(*cells[:2]) or (printed and len(header) > 2)
    else:
        # What is left of the row numbers once rows have been filtered out.
        once = len({*numbers}) == len(numbers) and all(map(str.isdigit, numbers))
        sounder = table.grid.separator in " \t" and faults(*cells[1:]) < faults(*cells[:2])
        numbered = once and (sounder or (printed and not is_number(cells[1][0])))
    if not numbered:
        return table
    return replace(table, header=["", *header], columns=["row number", *table.columns[:-1]])


def with_edge_column_split(table: Table) -> Table:
    """A column called "Edge" may hold both ends in each cell: A–B, (A, B) or AB."""
    if named_ends(table.header):
        return table
    if {"interaction", "name"} <= {*table.header}:
        return _split(table, table.header.index("name"), _INTERACTION) or table
    named = (i for i, name in enumerate(table.header[:3]) if key(name) in EDGE_NAMES)
    return next(filter(None, (_split(table, at, _BOTH_ENDS) for at in named)), table)


def _split(table: Table, at: int, both: re.Pattern[str]) -> Table | None:
    matches = [both.fullmatch(cell) for cell in table.column(at)]
    pairs = [[end for end in match.groups() if end] for match in matches if match]
    if len(pairs) < max(len(matches), 2) or len({*chain(*pairs)}) > len(pairs) + 1:
        return None

    def split(cells: list[str], ends: list[str]) -> list[str]:
        return [*cells[:at], *ends, *cells[at + 1 :]]

    return replace(
        table,
        columns=split(table.columns, ["from", "to"]),
        header=split(table.header, ["from", "to"]),
        rows=[r._replace(cells=split(r.cells, p)) for r, p in zip(table.rows, pairs, strict=True)],
    )
