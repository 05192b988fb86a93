"""A vertex table as the first or last paragraph, beside a graph that is no list of rows."""

import re
from itertools import groupby

from gsviz.formats.cells import Grid
from gsviz.formats.readings import text_readings
from gsviz.formats.source import numbered_lines
from gsviz.formats.tables.header import edge_header
from gsviz.formats.tables.matching import own_labels
from gsviz.formats.tables.sheets import split_tables
from gsviz.formats.tables.text_rows import text_grid
from gsviz.formats.tables.vertex_table import heads_amounts
from gsviz.formats.text import Text
from gsviz.formats.weighing import Reading
from gsviz.model.errors import InputError

_SEPARATOR = re.compile(r"[,;\t]")
_SIGN = re.compile(r"[:>→\t]| -")
_LONGEST = 200_000


def split_vertex_table(text: str) -> tuple[str, Grid] | None:
    """The text with the table's lines blank, and the table."""
    if len(text) > _LONGEST:
        return None
    lines = list(numbered_lines(text))
    runs = groupby(lines, lambda line: bool(line[1].strip()))
    paragraphs = [list(run) for filled, run in runs if filled]
    if len(paragraphs) < 2:
        return None
    for table, beside in ((paragraphs[0], paragraphs[1]), (paragraphs[-1], paragraphs[-2])):
        if not _is_whole_table([line for _, line in table], beside[0][1]):
            continue
        own = {n for n, _ in table}
        rest = "\n".join("" if n in own else line for n, line in lines)
        grid = text_grid("\n".join(line if n in own else "" for n, line in lines))
        if not _are_headed_tables(text) and _joins(rest, {row.cells[0] for row in grid.rows[1:]}):
            return rest, grid
    return None


def _are_headed_tables(text: str) -> bool:
    """Under headers, each of the two may have titles and gaps, which `split_tables` allows for."""
    try:
        edges, *others = split_tables(text_grid(text))
    except InputError:
        return False
    return bool(others) and edge_header(edges) is not None


def _joins(text: str, listed: set[str]) -> bool:
    """Whether the text can be read as a graph on much the same vertices, as a title cannot."""
    drafts = [each.draft for each in text_readings(Text(text, "")) if isinstance(each, Reading)]
    return any(
        len(listed & {*names}) * 3 >= len(listed | {*names}) * 2
        for draft in drafts
        if draft.links
        for names in (draft.vertices, own_labels(draft))
    )


def _is_whole_table(lines: list[str], beside: str) -> bool:
    """A blank line may also stand among the rows of one table."""
    if len(lines) < 3 or not (separator := _SEPARATOR.search(lines[0])):
        return False
    top, first, further = (
        [cell.strip() for cell in line.split(separator[0])] for line in (*lines[:2], beside)
    )
    continued = (
        len(further) == len(top) and heads_amounts(top, further) and not _SIGN.search(further[0])
    )
    return heads_amounts(top, first) and not continued
