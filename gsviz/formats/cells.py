"""Rows of cells, before anything is known about what they mean."""

import re
import unicodedata
from collections import Counter
from collections.abc import Collection, Iterable, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from itertools import chain
from typing import NamedTuple

from gsviz.formats.numerals import Hint, marks_shown, whole_number, without_numpy
from gsviz.formats.source import MAX_COLUMNS
from gsviz.model.errors import InputError
from gsviz.model.graphs import components
from gsviz.model.words import quoted

COMMENT_MARKS = ("#", "%", "//")
_FORMULA = re.compile(r"'*\s*[=+\-@]")
_INVISIBLE = re.compile("\x1b\\[[0-9;]*m|[\x00\u200b\ufeff]")
_WHOLE = re.compile(r"\d{1,15}(?:\.0+)?|[0-9](?:\.[0-9]+)?[eE]\+[01][0-9]")


class Row(NamedTuple):
    line: int
    # Without the empty cells at its end.
    cells: list[str]
    # A blank line comes just before it.
    after_gap: bool = False

    def cell(self, column: int) -> str:
        return self.cells[column] if column < len(self.cells) else ""


@dataclass
class Grid:
    rows: list[Row]
    # "CSV", "TSV", "text", "xlsx" or "bracketed".
    kind: str
    separator: str = ""
    sheet: str = ""
    # Set for a file that comes beside the graph's own.
    file: str = ""
    # The last comments above the rows: one of them may hold the column names.
    comments: list[list[str]] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    # Each of the two columns numbers its own vertices, as in KONECT's bipartite networks.
    two_sided: bool = False
    # The first row is known to hold the names of the columns.
    headed: bool = False
    # Its rows and columns are called sources and targets, as in pandas' crosstab.
    crossed: bool = False
    # The line of a row that is ruled off from those below, as a header is.
    underlined: int = 0
    # It was cut from a larger table because it lists the vertices of the other part.
    lists_vertices: bool = False
    # Comments among the rows, by line.
    unused: set[int] = field(default_factory=set)

    def place(self, row: Row) -> str:
        where = f"{'item' if self.kind == 'bracketed' else 'line'} {row.line}"
        if self.sheet:
            where = f"row {row.line} of sheet {quoted(self.sheet)}"
        return f"{where} of {quoted(self.file)}" if self.file else where

    def opening(self, row: Row) -> str:
        """The row's place, as the start of a sentence."""
        place = self.place(row)
        return place[0].upper() + place[1:]

    @cached_property
    def width(self) -> int:
        """How many cells most rows have, those with just one aside."""
        widths = Counter(len(row.cells) for row in self.rows[:1000] if len(row.cells) > 1)
        return max(widths, key=lambda width: (widths[width], width), default=1)

    @cached_property
    def mark(self) -> Hint:
        """The decimal mark that the table's values show, or else what its separator suggests."""
        shown = marks_shown({cell for row in self.rows[:200] for cell in row.cells[:50]})
        if len(shown) == 1:
            return shown.pop()
        suggested: dict[str, Hint] = {",": ".", ";": "either"}
        return suggested.get(self.separator)


def guarded(text: str) -> str:
    """Text that a spreadsheet will not run as a formula. `clean` undoes it."""
    return f"'{text}" if _FORMULA.match(text) else text


def clean(cell: str) -> str:
    if cell.isascii() and cell.replace(".", "").isalnum():
        return cell
    cell = unicodedata.normalize("NFC", _INVISIBLE.sub("", without_numpy(cell))).strip()
    return cell[1:].strip() if cell.startswith("'") and _FORMULA.match(cell) else cell


def listed_in(cell: str) -> list[str]:
    """The cell's items, were it a list."""
    return re.split(r" ?[,;|] ?", cell)


def whole_ids(ids: list[str]) -> list[str]:
    """pandas and NumPy write the id 12 as 12.0 or 1.2e+01, often in one column only."""
    if "".join(ids).isdigit():
        return ids
    distinct = set(ids) - {""}
    if not all(_WHOLE.fullmatch(name) and float(name).is_integer() for name in distinct):
        return ids
    plain = {name: str(int(float(name))) for name in distinct if whole_number(name) is None}
    return [plain.get(name, name) for name in ids] if plain else ids


def counts_up(cells: list[str]) -> bool:
    return len(cells) > 1 and any(
        all(cell == str(n) for n, cell in enumerate(cells, start)) for start in (0, 1)
    )


def has_no_gaps(ids: Collection[str]) -> bool:
    """Whether they are the numbers from 0 or from 1 up to some last one."""
    numbers = {whole_number(name) for name in ids}
    return any(numbers == set(range(first, first + len(ids))) for first in (0, 1))


def piece_numbers(pairs: Sequence[tuple[str, str]], vertices: Iterable[str] = ()) -> dict[str, int]:
    """The component of each vertex, from 0."""
    names = list(dict.fromkeys(chain(vertices, chain.from_iterable(pairs))))
    index = {name: v for v, name in enumerate(names)}
    neighbours: list[list[int]] = [[] for _ in index]
    for u, v in pairs:
        neighbours[index[u]].append(index[v])
        neighbours[index[v]].append(index[u])
    found = components(neighbours, range(len(index)))
    return {names[v]: number for number, piece in enumerate(found) for v in piece}


def is_mirrored(pairs: Iterable[tuple[str, str]]) -> bool:
    """Whether every edge is given from both its ends."""
    given = set(pairs)
    return any(u != v for u, v in given) and all((v, u) in given for u, v in given)


def pieces(sources: list[str], targets: list[str]) -> int:
    """How many components the graph has whose edges join the two columns."""
    return len({*piece_numbers(list(zip(sources, targets, strict=True))).values()})


def trimmed(rows: list[Row]) -> list[Row]:
    """Without the empty columns on either side, and without empty rows."""
    kept, gap = [], False
    for row in rows:
        while row.cells and not row.cells[-1]:
            row.cells.pop()
        if len(row.cells) > MAX_COLUMNS:
            raise InputError(f"Row {row.line} has more columns than the limit of {MAX_COLUMNS:,}.")
        if row.cells:
            kept.append(Row(row.line, row.cells, True) if gap else row)
        gap = not row.cells
    margin = 0
    while kept and not any(row.cells[margin] for row in kept):
        margin += 1
    return [row._replace(cells=row.cells[margin:]) for row in kept] if margin else kept
