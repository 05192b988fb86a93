"""The cells that an edge list with no header leaves over, and what they count against it."""

import re
from itertools import pairwise

from gsviz.formats.cells import Row, counts_up
from gsviz.formats.column_names import Ends
from gsviz.formats.name_kinds import MISSING, is_short, kind, kinds, style
from gsviz.formats.numerals import is_number
from gsviz.formats.tables.column_pairs import shares
from gsviz.formats.tables.header import SAMPLE, Table
from gsviz.formats.weighing import CERTAIN, CLEAR, FATAL, GRAVE, SLIGHT, Doubt
from gsviz.model.words import quoted

_SPACES = "If names hold spaces, put commas between them."
_SIGN = re.compile(r"<?-+>|--|[→↔]")
_HYPHENATED = re.compile(r"\w++-\w++")


def leftovers(table: Table, ends: Ends) -> list[Doubt]:
    grid = table.grid
    rows = [row for row in table.rows[:SAMPLE] if len(row.cells) > 1]
    doubts = _lone_counts(table)
    if rows and (found := _worst(table, rows, ends)):
        odd = next((row for row in rows if len(row.cells) != grid.width), rows[0])
        text = f"{grid.opening(odd)}, {quoted(' '.join(odd.cells))}, is not clearly an edge"
        doubts.append(Doubt(found.weight, f"{text}: {found.text}"))
    return doubts


def _worst(table: Table, rows: list[Row], ends: Ends) -> Doubt | None:
    sources, targets = ([row.cell(i) for row in rows] for i in ends[:2])
    vertices, widths = {*sources, *targets}, {len(row.cells) for row in rows}
    used = {*ends[:2], *[0] * counts_up([row.cells[0] for row in rows])}
    extra = [c for row in rows for i, c in enumerate(row.cells) if i not in used and c]
    words = [c for c in extra if not _is_value(c)]
    spaced, apart = table.grid.separator == " ", not shares(sources, targets)
    wide, leading = max(widths) > 3, ends[:2] == (0, 1)
    like_vertices = kinds(extra) == kinds(vertices)
    unrepeated = len(vertices) == 2 * len(rows)
    long = max(name.count(" ") for name in vertices) > 3
    if apart and (long or (words and wide and spaced)) and unrepeated:
        return Doubt(FATAL, "it reads like a sentence.")
    if sign := _sign_elsewhere(rows, ends):
        return Doubt(CERTAIN, f"{quoted(sign)} joins two other columns.")
    if spaced and len(widths) > (1 if words else 2):
        return Doubt(GRAVE, f"the rows differ in length. {_SPACES * bool(words)}".strip())
    if words and spaced and _are_parts_of_names(words, vertices, ends, apart):
        return Doubt(GRAVE, f"{quoted(words[0])} is left over. {_SPACES}")
    if (
        spaced
        and wide
        and not leading
        and (names := [w for w in words if w.isalpha() and w.istitle() and w[2:]])
        and len({*names}) > 1
    ):
        return Doubt(GRAVE, f"{quoted(names[0])} is left over. {_SPACES}")
    if len(rows) == 1 and all(name.count("-") > 1 and kind(name) == "word" for name in vertices):
        return Doubt(GRAVE, "its names look like paths.")
    if len(rows) == 1 and extra and all(map(_HYPHENATED.fullmatch, [*vertices, *extra])):
        return Doubt(CERTAIN, "each of its items looks like one.")
    if len(rows) == 1 and (wide or (words and leading)):
        return Doubt(GRAVE, f"it has {max(widths)} items.")
    whole = kinds(vertices | {*extra} - {row.cells[0] for row in rows}) == {"whole"}
    if len(rows) == 2 and (
        (wide and like_vertices and table.grid.kind == "bracketed") or (whole and min(widths) > 4)
    ):
        return Doubt(GRAVE, f"it has {max(widths)} items.")
    loops = [u for u, v in zip(sources, targets, strict=True) if u == v]
    if len(loops) > len({*loops}) and len(loops) * 3 > len(rows):
        return Doubt(GRAVE, f"so many rows repeat {quoted(loops[0])} that it may mean none.")
    if words and leading and (vertices.intersection(words) or _are_like(words, vertices)):
        return Doubt(CLEAR + (len(widths) > 1), f"{quoted(words[0])} may be a vertex too.")
    if len(widths) > 1:
        return Doubt(SLIGHT * (len(widths) - 1), "the rows differ in length.")
    if wide and like_vertices and len(vertices.intersection(extra)) * 2 > len({*extra}):
        return Doubt(CLEAR, "its other numbers may be vertices too.")
    return None


def _sign_elsewhere(rows: list[Row], ends: Ends) -> str | None:
    """A column of arrows joins the columns beside it, and no others."""
    signed = [i for i, cell in enumerate(rows[0].cells[1:-1], 1) if _SIGN.fullmatch(cell)]
    signed = [i for i in signed if all(row.cell(i) == rows[0].cells[i] for row in rows)]
    if signed and all({*ends[:2]} != {i - 1, i + 1} for i in signed):
        return rows[0].cells[signed[0]]
    return None


def _is_value(cell: str) -> bool:
    bare = cell[1:-1] if cell[0] + cell[-1] in ("()", "[]") else cell
    return is_number(bare) or cell in MISSING or kind(cell) == "time"


def _lone_counts(table: Table) -> list[Doubt]:
    """A vertex that has edges needs no row of its own, so such a number is something else."""
    rows = table.rows[:SAMPLE]
    joined = {cell for row in rows if row.cells[1:] for cell in row.cells[:2]}
    if len({row.cells[0] for row in rows}) == len(rows):
        return []
    for above, row in pairwise(rows):
        if (
            above.cells[1:]
            and not row.cells[1:]
            and row.cells[0] in joined
            and is_number(row.cells[0])
        ):
            return [
                Doubt(GRAVE, f"{table.grid.opening(row)} holds one number, which may be a count.")
            ]
    return []


def _are_parts_of_names(words: list[str], vertices: set[str], ends: Ends, apart: bool) -> bool:
    if ends[:2] == (0, 2):
        return len({*words}) == len(words) and all(w.istitle() and len(w) > 2 for w in words)
    return apart and not all(map(is_short, vertices))


def _are_like(words: list[str], vertices: set[str]) -> bool:
    """Labels repeat, or are spelled otherwise than the vertices are."""
    return len({*words}) == len(words) and {*map(style, words)} <= {*map(style, vertices)}
