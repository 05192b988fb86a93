"""Rows that each hold a vertex and all its neighbours."""

import re
from collections.abc import Collection, Iterator, Sequence
from string import ascii_letters

from gsviz.formats.cells import Grid, Row, clean, counts_up, has_no_gaps, is_mirrored, whole_ids
from gsviz.formats.column_names import ID_NAMES, NEIGHBOURS, VALUE_NAMES, key, named_ends
from gsviz.formats.draft import Attributes, Draft
from gsviz.formats.name_kinds import MISSING, is_short, kind, kinds, means_no_parent
from gsviz.formats.numerals import is_number
from gsviz.formats.tables.header import Table
from gsviz.formats.weighing import (
    CERTAIN,
    CLEAR,
    FATAL,
    GRAVE,
    PROVEN,
    SLIGHT,
    STRONG,
    Reading,
)
from gsviz.model.words import quoted

Neighbour = tuple[str, Attributes]
_MEANING = "a vertex, then its neighbours"
_SAMPLE = 2000
_SEARCHED_COLUMNS = 50
_JOINING_WORDS = {"and", "or", "of", "is", "are", "has", "the", "to", "with", "from"}
_VALUED = re.compile(r"([^\W\d][^(:=]*?|\d++(?= ?\()) ?[(:=] ?(\d[\d.]*+)\)?")
_NONE = {"", "0", ".", *MISSING}
_RELATIONS = {"pp", "pd", "to", "and"}


def adjacency_readings(table: Table, extension: str) -> Iterator[Reading]:
    if extension in ("sif", "adjlist"):
        # These formats have no titles, headers or footnotes.
        table = Table(table.grid, [], [], table.grid.rows, list(table.grid.notes))
    rows = table.rows
    if table.header or len(table.columns) == 2:
        yield from _under_header(table)
    if table.header:
        return
    if extension == "sif" or _has_relations(rows):
        # Cytoscape puts the kind of relation second.
        reading = _reading(
            table, [row._replace(cells=[row.cells[0], *row.cells[2:]]) for row in rows]
        )
        reading.name, reading.meaning = "sif", "a vertex, a relation, then its neighbours"
        if extension == "sif":
            reading.support = PROVEN
        elif not {row.cell(1) for row in rows} <= {*_RELATIONS, ""}:
            reading.doubt(SLIGHT, "The second word may be a vertex, and not a relation.")
        else:
            reading.support = CLEAR
        yield reading
    repeated = len({row.cells[0] for row in rows}) < len(rows)
    if extension == "adjlist":
        reading = _reading(table, rows)
        reading.support = GRAVE
        yield reading
    elif any(len(row.cells) > 2 for row in rows) and (not repeated or len(rows) < _SAMPLE):
        reading = _reading(table, rows)
        _weigh(reading, rows, table.grid)
        yield reading


def _reading(table: Table, rows: list[Row]) -> Reading:
    grid = table.grid
    draft = Draft(f"{grid.kind} adjacency list", unused=set(table.unused))
    draft.notes += ["Each row was read as a vertex followed by its neighbours.", *table.notes]
    heads = {row.cells[0] for row in rows}
    for row in rows:
        place = grid.place(row)
        draft.add_vertex(row.cells[0], place=place)
        for cell in row.cells[1:]:
            if cell and (cell not in MISSING or cell in heads):
                draft.add_edge(row.cells[0], cell, place=place)
    draft.declare_ends(expected=True)
    reading = Reading("adjacency", _MEANING, draft, doubts=list(table.doubts))
    if grid.separator == " " and (words := _JOINING_WORDS & (draft.vertices.keys() - heads)):
        reading.doubt(GRAVE, f"{quoted(min(words))} would be a vertex, but reads like prose.")
    return reading


def _has_relations(rows: list[Row]) -> bool:
    wide = [row.cells for row in rows[:_SAMPLE] if len(row.cells) > 1]
    relations = {cells[1] for cells in wide}
    heads, rest = {cells[0] for cells in wide}, {cell for cells in wide for cell in cells[2:]}
    return (
        bool(wide)
        and all(len(cells) > 2 for cells in wide)
        and (len(relations) <= min(len(wide) / 2, len(rest)) or relations <= _RELATIONS)
        and not any(map(is_number, relations))
        and not relations & (heads | rest)
        and len({*map(is_number, heads | rest)}) == 1
    )


def _weigh(reading: Reading, rows: list[Row], grid: Grid) -> None:
    heads, widths = {row.cells[0] for row in rows}, {len(row.cells) for row in rows}
    links = reading.draft.links
    cells = {link.target for link in links}
    numeric = [kinds(side) & {"whole", "fraction", "time"} for side in (heads, cells)]
    if len(heads) < len(rows):
        reading.doubt(FATAL, "A vertex starts more than one row.")
    elif numeric[1] - numeric[0]:
        reading.doubt(FATAL, "Some of the neighbours look like values.")
    elif is_mirrored(link[:2] for link in links) and len({link[:2] for link in links}) == len(
        links
    ):
        reading.support = GRAVE
    elif len(widths) > 1 and cells <= heads:
        reading.support = CLEAR
    elif not all(map(is_short, cells | heads)) and grid.separator == " ":
        weight = GRAVE if cells & heads else FATAL + SLIGHT
        reading.doubt(weight, "A space may be part of a name, or stand between two names.")
    elif len(widths) == 1 and not cells & heads:
        indexed = counts_up([row.cells[0].lstrip(ascii_letters) for row in rows]) and len(rows) > 2
        # Times come once each, and are larger than the ends that follow them.
        indexed |= bool(numeric[0]) and max(map(len, heads)) > max(map(len, cells), default=0)
        text = "No row is about a neighbour, so the later cells may be values."
        reading.doubt(FATAL if indexed else GRAVE, text)
    elif len(widths - {1}) > 2 or (max(widths) > min(widths - {1}) + 1):
        reading.support = SLIGHT
    elif not numeric[0]:
        named_later = any(cell in heads for row in rows for cell in row.cells[2:])
        # Remarks are in small letters, where the names are not.
        remarks = all(
            cell[0].islower() == (i > 1)
            for row in rows[:_SAMPLE]
            for i, cell in enumerate(row.cells)
            if cell
        )
        weight = 0 if named_later else SLIGHT + (len(widths) == 1) + CLEAR * remarks
        reading.doubt(weight, "What follows the first two names may describe an edge.")
    else:
        # Values would leave gaps in the numbering, and so would neighbours that were dropped.
        whole = has_no_gaps(reading.draft.vertices)
        needed = whole and not has_no_gaps({cell for row in rows for cell in row.cells[:2]})
        tree = len(links) == len(reading.draft.vertices) - 1 and len(rows) > 1
        weight = (
            SLIGHT
            if len(widths) > 1
            else GRAVE
            if not whole
            else STRONG - CLEAR * (needed and tree)
        )
        reading.doubt(weight + CLEAR * (not whole), "The later numbers of a row may be values.")


def _under_header(table: Table) -> Iterator[Reading]:
    """A column of vertices, with their neighbours in one cell or in several columns."""
    if not (layout := (named := _layout(table)) or _referring_columns(table)):
        return
    head, columns = layout
    rows, width = table.rows, len(table.header or table.columns)
    if any(len(row.cells) > width for row in rows):
        if width - 1 not in columns:
            return
        columns = [*columns, *range(width, len(table.columns))]
    heads = set(table.column(head))
    found = [[each for j in columns for each in _neighbours(row.cell(j), heads)] for row in rows]
    if columns[1:] and "0" not in heads and all(len(row.cells) <= width for row in rows):
        # Where each neighbour has a column, something has to fill the empty ones.
        found = [[near for near in each if near[0] != "0"] for each in found]
    near = {name for each in found for name, _ in each}
    if not near or "" in heads or (kinds(near) - kinds(heads)) & {"whole", "fraction"}:
        return
    if all((row.cell(head), {}) in each for row, each in zip(rows, found, strict=True)):
        # A path from the root ends with the vertex itself.
        return
    grid, names = table.grid, table.columns
    draft = Draft(f"{grid.kind} adjacency list", notes=list(table.notes), unused=set(table.unused))
    draft.notes.append(
        f"The neighbours of each {quoted(names[head])} start at {quoted(names[columns[0]])}."
    )
    described = [(i, name) for i, name in enumerate(names) if i != head and i not in columns]
    draft.marks = dict.fromkeys(names, grid.mark)
    ids = iter(
        whole_ids(
            [
                name
                for row, each in zip(rows, found, strict=True)
                for name, _ in ((row.cell(head), {}), *each)
            ]
        )
    )
    for row, each in zip(rows, found, strict=True):
        place, name = grid.place(row), next(ids)
        draft.add_vertex(name, {column: row.cell(i) for i, column in described}, place)
        for _, values in each:
            draft.add_edge(name, next(ids), values, place)
    draft.declare_ends(expected=True)
    several = len(columns) > 1 or any(len(each) > 1 for each in found)
    if not (columns[1:] or named_ends(table.header)):
        # 2,5 all down a column is as likely two and a half.
        several &= not all(map(is_number, table.column(columns[0], _SAMPLE)))
    support = 0 if not (several and named) else CERTAIN + CLEAR if table.header else CLEAR
    yield Reading("adjacency", _MEANING, draft, support, list(table.doubts))


def _layout(table: Table) -> tuple[int, list[int]] | None:
    """The column of the vertices, and those of their neighbours."""
    keys = [key(name) for name in table.header[:_SEARCHED_COLUMNS]] or ["", ""]
    cells = [table.column(i, _SAMPLE) for i in range(len(keys))]
    listing = [i for i, name in enumerate(keys) if NEIGHBOURS.fullmatch(name)]
    ends = named_ends(table.header)
    if ends and not ends.sure and 0 < min(ends[:2]) <= max(ends[:2]) < len(cells):
        # Name, Choice 1, Choice 2: both columns use the names of the first.
        own, chosen = {*cells[0]}, {*cells[ends.source], *cells[ends.target]}
        # The numbers of the rows may include the ends, but then no end would be missing.
        open_ended = keys[ends.source][-1].isdigit() and keys[ends.source][:-1] not in ID_NAMES
        named = "whole" not in kinds(own) or (open_ended and (chosen - own - {"0"}) & _NONE)
        if len(own) == len(cells[0]) and own >= chosen - _NONE and named:
            stem = keys[ends.source][:-1]
            return 0, [i for i, name in enumerate(keys) if i and name[:-1] == stem]
    if {"father", "mother"} <= {*keys}:
        listing, ends = [keys.index("father"), keys.index("mother")], None
    if {keys[i] for i in listing} == {"left", "right"}:
        # In a binary tree no vertex is a child twice. Otherwise these are the ends of an edge.
        below = [name for i in listing for name in cells[i] if name not in ("", "0", *MISSING)]
        if len({*below}) < len(below):
            return None
    if ends and (ends.sure or ends.source not in listing):
        return (
            (ends.source, [ends.target])
            if _lists(cells[ends.target :][:1], table.column(ends.source, _SAMPLE), named=True)
            else None
        )
    longer = {cell for row in table.rows[:_SAMPLE] for cell in row.cells[2:]}
    if len(table.header) == 2 and not ends and len(longer & {*cells[0]}) * 2 > len(longer):
        # The list has no quotes, and runs on past the header.
        listing = [1]
    heads = [
        i for i in range(len(keys)) if i not in listing and (keys[i] or (len(keys) == 2 and not i))
    ]
    options = (
        [(i, listing) for i in heads]
        if listing
        else [
            (i, [j])
            for i in heads
            for j in range(len(keys))
            if j != i and keys[j] not in VALUE_NAMES and _lists([cells[j]], cells[i], named=False)
        ]
    )

    def matches(option: tuple[int, list[int]]) -> int:
        own = {*cells[option[0]]}
        return len(own & {name for j in option[1] for c in cells[j] for name in _split(c, own)})

    best = max(options, key=matches, default=None)
    if not best or matches(best) or len(listing) == 1 == len(heads):
        return best
    # Each student with her courses: the lists never name a row, but share their items.
    lists = [_split(cell, ()) for cell in cells[best[1][0]]]
    shared = len({name for each in lists for name in each}) < sum(map(len, lists))
    once = len({*cells[best[0]]}) == len(lists)
    return best if shared and once and len(keys) == 2 and len({*map(len, lists)}) > 1 else None


def _referring_columns(table: Table) -> tuple[int, list[int]] | None:
    """Whatever they are called, columns that hold nothing but the names of rows: sire and dam."""
    cells = [{*table.column(i)} for i in range(len(table.header[:_SEARCHED_COLUMNS]))]
    for head, own in enumerate(cells if len(cells) > 2 else ()):
        # Small numbers turn up in any column.
        if len(own) < len(table.rows) or any(name.isdigit() and len(name) < 3 for name in own):
            continue
        columns = [i for i, each in enumerate(cells) if i != head and set() < each - _NONE <= own]
        if columns[1:]:
            return head, columns
    return None


def _lists(columns: list[list[str]], heads: list[str], *, named: bool) -> bool:
    """Whether some cells are no vertices, but lists that name them."""
    known = set(heads)
    cells = {cell for column in columns for cell in column} - known
    split = {cell: parts for cell in cells if len(parts := _split(cell, known)) > 1}
    names = [name for parts in split.values() for name in parts]
    if not names or any(re.search("[,;|]", name) for name in known):
        return False
    if not named and all(map(is_number, split)):
        # 2,5 is as likely two and a half.
        return known.issuperset(names) and len(heads) == len(known)
    alike = all(map(is_short, names)) and kinds(known) == kinds(names)
    # What stands alone in one cell and beside others in the next is an item of a list.
    ragged = len({*map(len, split.values())}) > 1 and len({*names}) < len(names)
    items = all(re.search("[,;|\n]", cell) for cell in split)
    items &= ragged or not (cells | known).isdisjoint(names)
    return alike or items or sum(name in known for name in names) * 3 >= len(names)


def _split(cell: str, known: Collection[str]) -> list[str]:
    return [name for name, _ in _neighbours(cell, known)]


def _neighbours(cell: str, known: Collection[str]) -> list[Neighbour]:
    if cell in known or kind(cell) == "time":
        return [(cell, {})] if cell else []
    bare = cell[1:-1] if cell[:1] + cell[-1:] in ("[]", "{}", "()") else cell
    parts = [clean(part).strip("'\"") for part in re.split(r"[,;|\n]|<br ?/?>", bare)]
    if len(joined := re.split(r" and | [&+] |(?<!\d) ?/ ?| / ", parts[-1])) > 1 and any(
        n in known for n in joined
    ):
        parts[-1:] = joined
    if len(parts) == 1 and all(word in known or is_short(word) for word in bare.split()):
        parts = bare.split()
    valued = [part not in known and _VALUED.fullmatch(part) for part in parts if part]
    if all(valued):
        return [(match[1], {"value": match[2]}) for match in valued if match]
    return [(part, {}) for part in parts if part in known or not means_no_parent(part)]


def by_place_readings(lists: Sequence[Sequence[Neighbour]], kind: str) -> Iterator[Reading]:
    """The first list holds the neighbours of the first vertex, and so on."""
    named = {name for near in lists for name, _ in near}
    n = len(lists)
    for first in (0, 1):
        if not named or not named <= {str(v) for v in range(first, first + n)}:
            continue
        pairs = [(str(u), v) for u, near in enumerate(lists, first) for v, _ in near]
        mirrored, ragged = is_mirrored(pairs), len({*map(len, lists)}) > 1
        if (
            any(u == v for u, v in pairs)
            or len(set(pairs)) < len(pairs)
            or not (mirrored or ragged)
        ):
            continue
        draft = Draft(f"{kind} adjacency list")
        draft.notes.append(f"The lists were read as the neighbours of {first}, {first + 1}….")
        # A list that is indexed from 1 has an empty one in front.
        unused = first == 0 and not lists[0] and "0" not in named
        draft.add_numbered(n - unused, first + unused)
        for u, near in enumerate(lists, first):
            for v, values in near:
                draft.add_edge(str(u), v, values)
        reading = Reading(
            f"adjacency-from-{first}", f"the neighbours of {first}, {first + 1}…", draft
        )
        if mirrored:
            reading.support = GRAVE if ragged else STRONG
        else:
            reading.doubt(SLIGHT + first * CLEAR, "No list says whose neighbours it holds.")
        yield reading
