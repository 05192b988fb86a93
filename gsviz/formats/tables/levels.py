"""Tables with a column for each level of a tree."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace

from gsviz.formats.column_names import key
from gsviz.formats.draft import names
from gsviz.formats.name_kinds import kinds
from gsviz.formats.tables.header import Table
from gsviz.formats.typed.outlines import paths_reading
from gsviz.formats.weighing import CERTAIN, CLEAR, SLIGHT, Reading

_LEVEL = re.compile(r"(?:l|lvl|level|tier|ebene|nivel|niveau)\d")
_MOST_ROWS = 5000


def numbered_level_readings(table: Table) -> Iterator[Reading]:
    """Level 1, Level 2, Level 3: a blank before a name repeats the row above."""
    named = sorted((key(name), i) for i, name in enumerate(table.header))
    columns = [i for name, i in named if _LEVEL.fullmatch(name)]
    if len(columns) < 3 or "whole" in kinds(table.column(columns[0])):
        return
    reading = _by_levels(table, _filled_paths(table, columns))
    reading.support = CERTAIN
    yield reading


def merged_level_readings(table: Table) -> Iterator[Reading]:
    """The same under any names, or none, where some row repeats two levels or more."""
    rows = table.rows
    if len(rows) > _MOST_ROWS or all(any(row.cells[:2]) for row in rows) or not rows[0].cells[0]:
        return
    if not table.header and rows[1].cells[0] not in ("", rows[0].cells[0]):
        # A first row that no other continues holds the names of the levels.
        note = f"{table.grid.opening(rows[0])} was read as the names of the columns."
        table = replace(table, header=rows[0].cells, rows=rows[1:], notes=[*table.notes, note])
    depth = 1 + max([*map(bool, row.cells)].index(True) for row in table.rows)
    steps = ([bool(row.cell(i)) for i in range(depth)] for row in table.rows)
    if any(row != sorted(row) for row in steps):
        return
    named = [
        kinds(table.column(i)) <= {"word", "letter", "code"} for i in range(len(table.columns))
    ]
    if not all(named[:depth]):
        return
    reading = _by_levels(table, _filled_paths(table, range(depth)))
    reading.support = CLEAR
    if spare := (table.header or table.columns)[depth:]:
        reading.draft.notes.append(f"Columns not used: {names(spare)}.")
    yield reading
    if any(named[depth : depth + 1]):
        # A column in which no row starts may be one more level, or a remark.
        deeper = _by_levels(table, _filled_paths(table, range([*named, False].index(False))))
        deeper.name, deeper.support = "paths-all", CLEAR
        deeper.meaning += ", the last ones too"
        yield deeper


def _filled_paths(table: Table, columns: Sequence[int]) -> list[tuple[str, list[str]]]:
    paths: list[tuple[str, list[str]]] = []
    for row in table.rows:
        cells = [row.cell(i) for i in columns]
        blanks = next((i for i, cell in enumerate(cells) if cell), 0)
        above = paths[-1][1][:blanks] if paths else cells[:blanks]
        paths.append((table.grid.place(row), above + cells[blanks:]))
    return paths


def _by_levels(table: Table, paths: list[tuple[str, list[str]]]) -> Reading:
    reading = paths_reading(paths)
    reading.meaning = "a column for each level of a tree"
    reading.draft.notes += table.notes
    reading.draft.unused |= table.unused
    return reading


def repeated_level_readings(table: Table) -> Iterator[Reading]:
    """A column for each level of a hierarchy: kingdom, family, species."""
    rows = table.rows
    if any(kinds(row.cells) - {"word", "letter", "code"} for row in rows) or len(rows) < 2:
        return
    if len({row.cells[0] for row in rows}) < len({row.cells[-1] for row in rows}) and all(
        row.cells[0] for row in rows
    ):
        reading = _by_levels(table, [(table.grid.place(row), row.cells) for row in rows])
        distinct = {cell for row in rows for cell in row.cells if cell}
        repeating = len({row.cell(1) for row in rows}) < len(rows)
        if repeating and len(distinct) == len(reading.draft.vertices):
            reading.doubt(SLIGHT, "The later columns may describe an edge.")
            yield reading
