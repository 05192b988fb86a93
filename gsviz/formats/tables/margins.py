"""Rows that stand with a table but are no part of it: headings, types, footnotes and totals."""

import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import replace
from itertools import pairwise

from gsviz.formats.cells import Row, listed_in
from gsviz.formats.name_kinds import ELLIPSES, MISSING, is_remark, is_short, kind, kinds, style
from gsviz.formats.numerals import is_number
from gsviz.formats.tables.header import Table
from gsviz.formats.weighing import CERTAIN, CLEAR, STRONG, Doubt
from gsviz.model.errors import InputError
from gsviz.model.words import count, quoted

_TYPE = re.compile(
    r"<\w+>|(?:u?int|float|str|char|varchar)\d*(?:\(\d+\))?|[ifu](?:32|64)|integer|string|text|double"
    r"|number|numeric|character|object|bool(?:ean)?|real|date|factor|category|id|",
    re.IGNORECASE,
)
_CLOSING = re.compile(r"END|EOF|[\[(]\d+ rows?\b.*[\])]|\d+ rows? .*|Name: .*|dtype: .*")
_FOOTNOTE_MARKS = {*"*†‡¹²³⁴"}
_MOST_ROWS = 12
_SAMPLE = 3000


def without_margins(table: Table) -> Iterator[Table]:
    """The table without the rows that are surely no data; and without the unsure ones too."""
    rows = table.rows
    for row in rows[:100]:
        if ELLIPSES.issuperset(row.cells):
            raise InputError(
                f"{table.grid.opening(row)} is only dots, so rows were left out when this was "
                "printed. Save the whole table to a file."
            )
    if len(rows) < 2 or table.grid.kind == "bracketed" or table.is_ours:
        yield table
        return
    strange = _strange_rows(table)
    sure = {r for r, weight in strange.items() if weight >= CERTAIN}
    if len(sure) == len(rows):
        sure = set()
    yield _without(table, sure)
    if strange.keys() - sure and len(strange) < len(rows):
        row = rows[min(strange.keys() - sure)]
        text = (
            f"{table.grid.opening(row)}, {quoted(' '.join(row.cells))}, may or may not be an edge."
        )
        trimmed = _without(table, set(strange))
        yield replace(trimmed, doubts=[*table.doubts, Doubt(STRONG, text)], trimmed=True)


def _without(table: Table, places: set[int]) -> Table:
    if not places:
        return table
    left = [table.rows[r] for r in sorted(places)]
    rows = [row for r, row in enumerate(table.rows) if r not in places]
    if marks := "".join(_FOOTNOTE_MARKS.intersection(row.cells[0][:1] for row in left)):
        rows = [row._replace(cells=[c.rstrip(marks) or c for c in row.cells]) for row in rows]
    first = f"{table.grid.place(left[0])}: {quoted(' '.join(left[0].cells).strip())}"
    note = (
        f"Skipped {first}."
        if len(left) == 1
        else f"Skipped {count(len(left), 'row')}, from {first}."
    )
    width = max(len(table.header), *(len(row.cells) for row in rows))
    return replace(
        table,
        columns=table.columns[:width],
        rows=rows,
        notes=[*table.notes, note],
        unused={*table.unused, *(row.line for row in left)},
    )


def _strange_rows(table: Table) -> dict[int, float]:
    """How unlike data each odd row is, by its place."""
    rows = table.rows
    near = rows if len(rows) <= 2 * _SAMPLE else rows[:_SAMPLE] + rows[-_SAMPLE:]
    uses = Counter(cell for row in near for cell in _mentioned(row.cells[:12]))
    strange: dict[int, float] = {}

    def is_island(row: Row) -> bool:
        cells = [cell for cell in row.cells if cell]
        words = [cell for cell in cells[: 3 if row.cell(1) else 1] if not is_number(cell)]
        return not is_number(cells[0]) and all(uses[cell] <= 1 for cell in _mentioned(words))

    for r in range(min(2, len(rows) - 1)):
        if not (
            weight := is_island(rows[r]) and _as_heading(table, rows[r], rows[r + 1 : _SAMPLE])
        ):
            break
        strange[r] = weight
    start = len(strange)
    for r in range(len(rows) - 1, max(start, len(rows) - _MOST_ROWS), -1):
        gap = any(row.after_gap for row in rows[max(r - 3, 1) : r + 1])
        above = [row for row in rows[start : min(r, _SAMPLE)] if len(row.cells) == table.grid.width]
        if not (
            weight := (above and _as_footnote(table, rows[r], above, gap, is_island(rows[r]))) or 0
        ):
            break
        strange[r] = weight
    usual = (cell for row in near[:200] if row.cells[1:] for cell in row.cells[:2])
    alone = [r for r, row in enumerate(near[:_SAMPLE]) if not row.cells[1:] and is_island(row)]
    if table.grid.separator != " " and not any(map(is_remark, usual)):
        strange |= {r: CERTAIN for r in alone if is_remark(rows[r].cells[0])}
    if table.header and table.grid.width > 2:
        full = [row for row in near[:200] if row.cells[2:]]
        strange |= {
            r: CERTAIN for r in alone if " " in rows[r].cells[0] and _breaks_columns(rows[r], full)
        }
    if table.header and alone[1:] and _head_sections(alone, rows):
        strange = dict.fromkeys(alone, STRONG) | strange
    return strange


def _head_sections(places: list[int], rows: list[Row]) -> bool:
    """Whether each has other rows under it, from the top, and they are unlike lone vertices."""
    if places[0] or not all(b > a + 1 for a, b in pairwise([*places, len(rows)])):
        return False
    edges = [row for row in rows[:200] if row.cells[1:]]
    words = [{*rows[r].cells[0].split()} for r in places]
    return bool(set.intersection(*words)) or all(_stands_out(rows[r], edges) for r in places)


def _mentioned(cells: list[str]) -> set[str]:
    return {*cells, *(item for cell in cells[1:2] for item in listed_in(cell))}


def _as_heading(table: Table, row: Row, below: list[Row]) -> float:
    cells, rows = row.cells, len(below)
    if table.header and all(map(_TYPE.fullmatch, cells[:3])) and sum(map(bool, cells[:3])) > 1:
        return CERTAIN
    if len(cells) < 2 or any(map(is_number, cells)):
        return STRONG * bool(table.header and rows > 1 and row.cell(1) and _stands_out(row, below))
    columns = [kinds(other.cell(i) for other in below) for i in range(min(len(cells), 12))]
    over_numbers = [
        bool(found) and found <= {"whole", "fraction"} and cell not in MISSING and bool(cell)
        for cell, found in zip(cells, columns, strict=False)
    ]
    if table.header:
        if rows > 1 and sum(over_numbers) > 1:
            return CERTAIN
        described = _stands_out(row, below)
        return STRONG if rows > 1 and (any(over_numbers) or described or len({*cells}) < 2) else 0
    if not all(cells[:2]) or (names := kinds(cells[:2])) == {"time"}:
        return 0
    listed = any(re.search("[,;|\n]", other.cell(1)) for other in below)
    if names.isdisjoint(columns[0] if listed else columns[0] | columns[1]):
        worded = names == {"word"} and max(map(len, cells[:2])) > 3
        return CERTAIN if rows > 1 and worded else STRONG
    for i in range(min(len(cells), 4) - 1):
        sources, targets = ([other.cell(j) for other in below] for j in (i, i + 1))
        pair, used = cells[i : i + 2], {*sources, *targets}
        worded = kinds(pair) == {"word"} and all(len(cell) > 2 for cell in pair)
        unlike = {*map(style, pair)}.isdisjoint(map(style, used))
        unlike |= all(map(str.isupper, used - {""})) and not any(map(str.isupper, pair))
        linked = not i or not {*sources}.isdisjoint(targets)
        if worded and unlike and linked and rows > 3:
            return CERTAIN
        if (
            (worded or unlike)
            and linked
            and rows > 1
            and (listed or _has_no_island(sources, targets))
        ):
            return STRONG
    return 0


def _stands_out(row: Row, others: list[Row]) -> bool:
    """Whether the row starts with words, and none looks like a name in the other rows."""

    def look(name: str) -> tuple[str, bool, bool]:
        return kind(name), name[0].isupper(), " " in name or "." in name

    own = [cell for cell in row.cells if cell][:2]
    usual = {look(cell) for other in others[:200] for cell in other.cells[:2] if cell}
    return kinds(own) == {"word"} and usual.isdisjoint(map(look, own))


def _has_no_island(sources: list[str], targets: list[str]) -> bool:
    """Where no other row stands alone, one that does is unlike them."""
    uses = Counter(sources + targets)
    return all(uses[u] + uses[v] > 2 for u, v in zip(sources, targets, strict=True))


def _as_footnote(table: Table, row: Row, above: list[Row], gap: bool, island: bool) -> float:
    cells, spaced = [cell for cell in row.cells if cell], table.grid.separator == " "
    usual = [cell for other in above[:200] for cell in other.cells[:2]]
    odd_width = len(cells) != table.grid.width
    # Cut at spaces, a sentence makes a row of any length.
    sentence = odd_width or (gap and is_remark(" ".join(cells[:2])) and not is_number(cells[-1]))
    text = " ".join(cells) if spaced and sentence else cells[0]
    if _CLOSING.fullmatch(" ".join(cells)):
        return CERTAIN * (island or len(cells) > 1)
    if (
        not row.cells[0]
        and row.cell(1)
        and not gap
        and any(not o.cells[0] and o.cell(1) for o in above)
    ):
        # One more child of a merged cell.
        return 0
    if table.header and _breaks_columns(row, above):
        return CERTAIN
    if len(cells) > 1 and {*cells} in ({"0"}, {"-1"}):
        return STRONG * (not any(cells[0] in other.cells[:2] for other in above))
    if not island and not (spaced and odd_width and is_remark(" ".join(cells[:2]))):
        return 0
    remark = (is_remark(text) or (gap and text.lower() in ("source", "note", "notes"))) and not any(
        map(is_remark, usual)
    )
    unlike = _stands_out(row, above)
    if table.header and not row.cell(1) and is_number(row.cell(2)) and above[0].cell(1):
        # A vertex with no edge has no use for an edge's value.
        return STRONG
    # Lone vertices among the edges show what a name may look like too.
    usual += [other.cells[0] for other in table.rows[:200] if other.line < above[-1].line]
    phrase = " " in text and not any(" " in cell for cell in usual) and not is_short(cells[0])
    if len(cells) == 1 and not (gap or phrase or remark):
        return 0
    apart = (gap and odd_width) * (1 + bool(table.header and cells[1:]))
    if not spaced:
        # An edge is short too, if a last cell is blank or its source is that of the row above.
        alike = [kinds([row.cell(i)]) & kinds(o.cell(i) for o in above[:200]) for i in range(3)]
        apart = min(apart, 3 - sum(map(bool, alike)) - (not row.cells[0]))
    # Among capitalised names, "Port Erin" stands out only by its space.
    unlike &= not (phrase and text.istitle() and all(name[:1].isupper() for name in usual))
    weight = STRONG * (2 * remark + unlike + phrase + apart) + CLEAR * (gap and unlike)
    # A footnote starts in the first column.
    return weight if row.cells[0] or gap or not row.cell(1) else min(weight, STRONG)


def _breaks_columns(row: Row, above: list[Row]) -> bool:
    """A short row with nothing, or with words, under two first columns of numbers or of names."""
    full = [other for other in above if len(other.cells) > 1]
    if len(full) < 3 or not all(other.cells[0] and other.cells[1] for other in full):
        return False
    numbered = all(is_number(cell) for other in full for cell in other.cells[:2])
    worded = kind(row.cells[0]) == "word" and not is_number(row.cell(1))
    return not any(row.cells[:2]) or (numbered and worded and len(row.cells) < len(full[0].cells))
