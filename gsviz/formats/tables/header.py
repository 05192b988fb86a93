"""Find a table's header among titles, units and totals."""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from itertools import combinations
from unicodedata import east_asian_width

from gsviz.formats.cells import Grid, Row, counts_up, listed_in, piece_numbers, pieces, whole_ids
from gsviz.formats.column_names import (
    INDEX_NAMES,
    NEIGHBOURS,
    NOUNS,
    PARENTS,
    VALUE_NAMES,
    Ends,
    key,
    named_ends,
)
from gsviz.formats.name_kinds import MISSING, kinds, means_no_parent
from gsviz.formats.numerals import is_number
from gsviz.formats.source import check_cells
from gsviz.formats.weighing import GRAVE, Doubt
from gsviz.model.errors import InputError
from gsviz.model.words import count, quoted

SEARCHED_ROWS = 40
# So many rows are enough to judge a column by.
SAMPLE = 5000
_SEARCHED_FOR_TOTALS = 2000
_COLUMN_WORDS = {*VALUE_NAMES, *PARENTS, "node", "vertex", "id", "name", "child", "endpoints"}
_SECOND_WORDS = {*NOUNS, "id", "no", "no.", "name", "number"}
_LEADS_LIST = re.compile(r"(?:->|[→:])$")
_LIST = re.compile(r"\[.*\]|\{.*\}")
_TOTAL = re.compile(
    r"(?:grand |sub)?(?:totals?(?-i: [a-z]+)?|count|average|mean|sum|summe|suma|razem|gesamt):?",
    re.IGNORECASE,
)
_UNIT = re.compile(
    r"[(\[].*[)\]]|-*|units?|[kcm]?m|mi|ft|[kM](?:W|VAr)|ohms?|p\.?u\.?|kg|%|EUR|USD|[$€£]", re.I
)


@dataclass
class Table:
    grid: Grid
    columns: list[str]
    # The header as the file has it; empty if there is none.
    header: list[str]
    rows: list[Row]
    notes: list[str]
    # The lines that were left out, and what that leaves in doubt.
    unused: set[int] = field(default_factory=set)
    doubts: list[Doubt] = field(default_factory=list)
    # Rows that may be data were left out too.
    trimmed: bool = False

    @property
    def is_ours(self) -> bool:
        """gsviz writes nothing but data."""
        return "source_weight" in self.header

    def column(self, i: int, most: int | None = None) -> list[str]:
        return [row.cell(i) for row in self.rows[:most]]

    def pair(self, ends: Ends) -> tuple[list[str], list[str]]:
        """The two columns, in those of the first rows that have both."""
        columns = (whole_ids(self.column(i, SAMPLE)) for i in ends[:2])
        pairs = [p for p in zip(*columns, strict=True) if all(p) and MISSING.isdisjoint(p)]
        return [u for u, _ in pairs], [v for _, v in pairs]


def edge_header(grid: Grid) -> int | None:
    """The row that names a source and a target column, if there is one."""
    rows = grid.rows
    for r, row in enumerate(rows[:SEARCHED_ROWS]):
        if all(cell.isdigit() for cell in row.cells[:3]) or not (ends := named_ends(row.cells)):
            continue
        if not ends.sure and len(row.cells) > 3 and any(map(_LEADS_LIST.search, row.cells[:2])):
            # In "A -> I, J" they are neighbours.
            continue
        first = row.after_gap or all(sum(map(bool, a.cells)) < len(row.cells) for a in rows[:r])
        # Words that the next row repeats, as in "from a to b", frame a sentence.
        below = rows[min(r + 1, len(rows) - 1)]
        framed = below.cell(ends.source) == row.cells[ends.source]
        framed &= row.cells[ends.target] in below.cells
        if below.cells != row.cells and framed:
            continue
        if first and (ends.sure or _heads_numbers(row, rows[r + 1 : r + 50])):
            return r
        # "u,v" and "v1,v2" are an edge if the other rows use such names too.
        named = {row.cells[ends.source], row.cells[ends.target]}
        others = {c for other in rows[:2000] if other.cells != row.cells for c in other.cells[:5]}
        stem = row.cells[ends.source].rstrip("0123456789")
        if not named & others and (
            ends.sure
            or (first and others and not any(c.rstrip("0123456789") == stem for c in others))
        ):
            return r
    return None


def _heads_numbers(row: Row, below: list[Row]) -> bool:
    """Whether a word of the row stands above a column of numbers."""
    return bool(below) and any(
        cell.isalpha() and all(is_number(other.cell(i)) for other in below)
        for i, cell in enumerate(row.cells)
    )


def find_table(
    grid: Grid,
    header_row: int | None,
    chosen: Sequence[str | None],
    names_columns: Callable[[list[str]], object],
) -> Table:
    """`header_row` is the header if already known; `chosen` are column names the user gave."""
    rows, notes = grid.rows, list(grid.notes)
    if grid.headed:
        header_row = 0
    typed = {key(name) for name in chosen if name and not is_number(name)}
    if header_row is None and typed:
        found = (r for r, row in enumerate(rows[:SEARCHED_ROWS]) if typed <= {*map(key, row.cells)})
        header_row = next(found, None)
    start = _first_full_row(grid) if header_row is None else header_row
    if header_row is None and len(rows) > start + 2:
        # A row of group names may stand above the names of the columns.
        above, named, *below = rows[start : start + 50]
        fresh = not {*above.cells} & {cell for row in below for cell in row.cells}
        # Under "node,neighbours", a root with a name is no header.
        known = [any(map(_is_column_word, row.cells)) for row in (above, named)]
        fresh &= known != [True, False] or len(above.cells) != grid.width or not all(above.cells)
        if fresh and not any(map(is_number, above.cells)) and _differs_in_kind(named, below):
            start += all(named.cells[:2]) and len(below) > 1
    header: list[str] = []
    if (
        header_row is not None
        or _differs_in_kind(rows[start], rows[start + 1 : start + 50])
        or _is_ruled_off(grid, start)
    ):
        header = rows[start].cells
    elif (
        names_columns is named_ends
        and grid.kind != "bracketed"
        and _stands_apart(rows[start], rows[start + 1 :])
    ):
        header = rows[start].cells
        notes.append(f"{grid.opening(rows[start])} was read as the names of the columns.")
    body = rows[start + bool(header) :]
    if start:
        title = quoted(" ".join(rows[0].cells).strip())
        notes.append(f"Skipped {count(start, 'row')} above the table, from {title}.")
    if header:
        body = _without_units(grid, _without_repeats(grid, body, header), notes)
    else:
        comments = (c for c in reversed(grid.comments) if len(c) == grid.width and names_columns(c))
        header = next(comments, [])
    for row in _totals(body, ours="source_weight" in header):
        notes.append(f"Skipped the totals in {grid.place(row)}.")
        body = [other for other in body if other is not row]
    if grid.separator == " ":
        header = _rejoined(header, grid.width)
    width = max(len(header), *(len(row.cells) for row in body), 0)
    table = Table(grid, _column_names(header, width), header, body, notes, set(grid.unused))
    if len(body) + bool(header) < len(rows):
        kept = {row.line for row in body} | {rows[start].line}
        table.unused |= {row.line for row in rows} - kept
    if not header:
        table.doubts = _doubts_about_titles(grid, rows[:start], body)
    return table


def _rejoined(header: list[str], width: int) -> list[str]:
    """Cut at spaces, "From Bus" and "Length (m)" make a header wider than its table."""
    joined: list[str] = []
    for word in header:
        if joined and (word.lower() in _SECOND_WORDS or word.startswith(("(", "["))):
            joined[-1] += f" {word}"
        else:
            joined.append(word)
    return joined if len(header) > len(joined) == width else header


def _without_repeats(grid: Grid, body: list[Row], header: list[str]) -> list[Row]:
    """A header comes again on each page, and in part where its cells are merged downwards."""
    width = 2 if grid.kind == "xlsx" else None
    others = [row for row in body if row.cells[:width] != header[:width]]
    if grid.headed or len(others) == len(body):
        return body
    # "a,b" under "a,b" is an edge, if other rows have such a vertex.
    used = {cell for row in others[:SAMPLE] for cell in row.cells[:2]}
    return body if all(header[:2]) and not used.isdisjoint(header[:2]) else others


def _doubts_about_titles(grid: Grid, titles: list[Row], body: list[Row]) -> list[Doubt]:
    if not titles:
        return []
    named = {cell for row in body[:5000] for cell in row.cells}
    for row in titles:
        numbers = all(map(is_number, row.cells))
        counts = row.cells in ([str(len(body))], [str(len({c for o in body for c in o.cells[:2]}))])
        if (numbers and not counts and not named.issuperset(row.cells)) or len(titles) > len(
            body
        ) + 2:
            text = quoted(" ".join(row.cells))
            return [Doubt(GRAVE, f"{grid.opening(row)}, {text}, is neither a title nor an edge.")]
    return []


def check_widths(table: Table) -> None:
    """A row that outgrows the header was cut in the wrong place, as at a decimal comma."""
    check_cells(len(table.rows) * len(table.columns))
    if table.header and table.grid.kind != "xlsx":
        for row in table.rows:
            if len(row.cells) > len(table.header):
                raise InputError(
                    f"{table.grid.opening(row)} has {len(row.cells)} values, but the header has "
                    f"{count(len(table.header), 'column')}. Either a column has no name, or a "
                    "value holds the separator and needs quotes."
                )


def _first_full_row(grid: Grid) -> int:
    """The first row that is not a title: one that has the table's shape, or shares its names."""
    rows = grid.rows[: 1 if grid.kind == "bracketed" else SEARCHED_ROWS]
    for r, row in enumerate(rows[:-1]):
        later = {cell for other in grid.rows[r + 1 : 2000] for cell in other.cells[:2]}
        if sum(map(bool, row.cells)) == 1:
            word = row.cells[-1].rstrip(":")
            alike = any(len(name) >= len(word) and not is_number(name) for name in later)
            vertex = word in later or (alike and " " not in word and not rows[r + 1].after_gap)
            counts = is_number(word) and not (
                len(rows) > 3 and counts_up([o.cells[0] for o in rows])
            )
            vertex |= is_number(word)
            title = counts or not vertex or _differs_in_kind(rows[r + 1], rows[r + 2 :])
            title |= _is_column_word(word) and word not in later and grid.width > 1
        else:
            # In a list split at spaces, a title has any number of cells.
            apart = grid.separator == " " or any(o.after_gap for o in rows[r + 1 : r + 6])
            odd = len(row.cells) != grid.width and not is_number(row.cells[0].rstrip(":"))
            alone = len(rows) > r + 2 and [o for o in rows[r + 1 :] if o.after_gap] == [rows[r + 1]]
            odd |= alone and not _differs_in_kind(row, rows[r + 1 :])
            title = apart and odd and not later & {*row.cells} and not row.cells[0].endswith(":")
        if not title:
            return r
    return len(rows) - 1


def _differs_in_kind(first: Row, rest: list[Row]) -> bool:
    """Whether the row holds names of columns: words above values, or a blank above an index."""
    if not (rest := [row for row in rest if row.cells != first.cells]):
        return sum(map(_is_column_word, first.cells)) > 1
    if not any(re.search(r"\w", cell) for cell in first.cells):
        return False
    later = {cell for row in rest for cell in row.cells}
    if not first.cells[0] and all(row.cells[0] for row in rest):
        return True
    if first.cells == [str(i) for i in range(len(first.cells))]:
        # What pandas calls columns that have no names.
        indexed = all(
            row.cells[0] == str(r) and len(row.cells) == len(first.cells) + 1
            for r, row in enumerate(rest)
        )
        return indexed or not any(is_number(cell) for row in rest for cell in row.cells[:2])
    if any(map(is_number, first.cells[:2])):
        return False
    indexed = kinds(row.cells[0] for row in rest) in ({"whole"}, {"code"})
    if indexed and first.cells[2:] and key(first.cells[0]) in INDEX_NAMES - {""}:
        return True
    if any(cell in later for cell in first.cells[:2]):
        # "O,D,km" may head a graph that has a vertex called D.
        fresh = not later.issuperset(first.cells[:2]) and len(rest) > 2
        fresh |= any(key(cell) in VALUE_NAMES for cell in first.cells[2:])
        return fresh and _heads_numbers(
            first._replace(cells=_given(["", "", *first.cells[2:]])), rest
        )
    if any(_is_column_word(cell) and cell not in later for cell in first.cells):
        return True
    for i, cell in enumerate(first.cells):
        below = [row.cell(i) for row in rest if row.cell(i) and row.cells[0]]
        dated = kinds([cell]) == {"word"} and kinds(below) == {"time"}
        listed = not _LIST.fullmatch(cell) and all(map(_LIST.fullmatch, below))
        if (
            cell
            and not is_number(cell)
            and below
            and (dated or listed or all(map(is_number, below)))
        ):
            return True
    fresh = len(first.cells) > 2 and kinds(first.cells) == {"word"} and not later & {*first.cells}
    columns = (
        [[row.cell(i) for row in rest] for i in range(min(len(first.cells), 6))] if fresh else []
    )
    # Words above codes or dates, or above two later columns that use the same names.
    return len(rest) > 1 and (
        any(kinds(column) in ({"code"}, {"letter"}, {"time"}) for column in columns)
        or any(
            j > 1
            and len(rest) > 2
            and {*columns[i]} & {*columns[j]} - {""}
            and not {*columns[0]} & {*columns[1]}
            for i, j in combinations(range(len(columns)), 2)
        )
    )


def _is_ruled_off(grid: Grid, r: int) -> bool:
    """Markdown demands a header, so a first edge may stand in for it, and is spelled like one."""
    if (row := grid.rows[r]).line != grid.underlined:
        return False
    later = {cell for other in grid.rows[r + 1 : SAMPLE] for cell in other.cells}
    return later.isdisjoint(row.cells[:2]) and kinds(row.cells[:2]) == {"word"}


def _given(cells: list[str]) -> list[str]:
    return ["" if means_no_parent(cell) or cell.lower() == "inf" else cell for cell in cells]


def _is_column_word(cell: str) -> bool:
    # The letters of a list, such as "a, d, j", may spell one.
    name = key(cell) if len([*filter(None, listed_in(cell))]) < 2 else ""
    return (len(name) > 1 and name in _COLUMN_WORDS) or bool(NEIGHBOURS.fullmatch(name))


def _stands_apart(first: Row, rest: list[Row]) -> bool:
    """Two words that no other row uses, above one connected graph, are a header and no edge."""
    if len(rest) < 4 or not all(map(_is_word, map(first.cell, (0, 1)))):
        return False
    sources, targets = ([row.cell(i) for row in rest] for i in (0, 1))
    stems = {name.rstrip("0123456789") for name in (*sources, *targets)}
    if any(cell.rstrip("0123456789") in stems for cell in first.cells[:2]):
        return False
    if pieces(sources, targets) == 1:
        return True
    filled = [(u, cell) for u, cell in zip(sources, targets, strict=True) if cell]
    listed = [(u, v) for u, cell in filled for v in listed_in(cell)]
    return len(listed) > len(filled) and not any(piece_numbers(listed).values())


def _is_word(cell: str) -> bool:
    """Chinese and Japanese need just two characters."""
    return cell[:1].isalpha() and len(cell) > (1 if east_asian_width(cell[0]) == "W" else 2)


def _without_units(grid: Grid, body: list[Row], notes: list[str]) -> list[Row]:
    if len(body) < 2:
        return body
    later = {cell for row in body[1:2000] for cell in row.cells if cell}
    units = body[0].cells
    # "m,km" could as well be an edge, and "(0, 1)" a vertex.
    if (
        all(_UNIT.fullmatch(cell) and cell not in later for cell in units)
        and not all(cell.isalpha() for cell in units[:2])
        and not any(cell.startswith(("(", "[")) for cell in later)
    ):
        notes.append(f"Skipped the units in {grid.place(body[0])}.")
        return body[1:]
    return body


def _totals(body: list[Row], *, ours: bool) -> list[Row]:
    """Rows of numbers beside a word such as "Total" that no other kind of row uses."""
    near = body if len(body) <= _SEARCHED_FOR_TOTALS else body[-SEARCHED_ROWS:]
    found: list[Row] = []
    for r, row in reversed(list(enumerate(near))):
        words = [cell for cell in row.cells if cell and not is_number(cell)]
        # Other words may say what was added up, if the total is last and has its number.
        alone = len(words) == 1 or (len(words) == 2 < len(row.cells) and row is body[-1])
        if not alone or len(body) - len(found) < 2 or not _is_total(words[0], near):
            continue
        if row.cells[-1] == words[0] and row.cells[0].isdigit():
            # A row's number, and a vertex.
            continue
        # With a value and no other end, it is a total anywhere, and in gsviz's own files too.
        bare = not row.cell(1) and row.cell(2)
        last = (
            not ours and r + len(found) == len(near) - 1 and (row.cells[1:] or " " not in words[0])
        )
        others = (other.cells for other in body if other is not row and all(other.cells[:2]))
        if (bare or last) and all({*words}.isdisjoint(cells) for cells in others):
            found.append(row)
    return found


def _is_total(word: str, rows: list[Row]) -> bool:
    """A spreadsheet's subtotal is named after its group, as "Leeds Total" is."""
    group, _, last = word.rpartition(" ")
    if group and _TOTAL.fullmatch(last) and any(group in row.cells for row in rows):
        return True
    return bool(_TOTAL.fullmatch(word))


def _column_names(header: list[str], width: int) -> list[str]:
    columns: dict[str, None] = {}
    for i in range(width):
        name = " ".join(header[i].split()) if i < len(header) else ""
        name = name or f"column {i + 1}"
        while name in columns:
            name += f" ({i + 1})"
        columns[name] = None
    return list(columns)
