"""Lists of neighbours in which each is followed by its edge's value: "1  2,10  3,25"."""

import re
from collections.abc import Iterator

from gsviz.formats.draft import Draft
from gsviz.formats.name_kinds import is_short, kinds
from gsviz.formats.numerals import is_number
from gsviz.formats.text import Line, Text
from gsviz.formats.weighing import CERTAIN, CLEAR, GRAVE, STRONG, Reading

_BETWEEN = re.compile(r"([\s,;:]+)")


def valued_list_readings(text: Text) -> Iterator[Reading]:
    if not _rows(text.opening[1:]):
        return
    counted = text.lines[0][1].strip() == str(len(text.lines) - 1)
    lines = text.lines[counted:]
    if not (rows := _rows(lines)) or max(map(len, rows)) < 5:
        return
    draft = Draft("text adjacency list")
    for (n, _), (head, *rest) in zip(lines, rows, strict=True):
        draft.add_vertex(head, place=f"line {n}")
        for name, value in zip(rest[::2], rest[1::2], strict=True):
            draft.add_edge(head, name, {"value": value}, f"line {n}")
    arcs = {(u, v, about["value"]) for u, v, about, _ in draft.links if u != v}
    far = {v for _, v, _ in arcs}
    mirrored = all((v, u, value) in arcs for u, v, value in arcs)
    if len(arcs) < len(draft.links) or kinds(far) != kinds(draft.vertices):
        return
    if not mirrored and not all(map(is_short, far | {*draft.vertices})):
        # Words may be anything, unless each edge comes back with its value.
        return
    closed = far <= (heads := {*draft.vertices})
    draft.declare_ends(expected=True)
    draft.notes.append("Each line was read as a vertex, then each neighbour and its edge's value.")
    reading = Reading("adjacency-valued", "a vertex, then each neighbour with a value", draft)
    if mirrored:
        reading.support = CERTAIN
    elif "whole" not in kinds(far) or all(_is_grouped(line) for _, line in lines):
        reading.support = STRONG
    elif closed and len({*map(len, rows)}) > 1 and not heads >= {value for *_, value in arcs}:
        reading.support = CLEAR
    elif closed:
        reading.doubt(GRAVE, "Nothing says that every second number is a value.")
    else:
        return
    yield reading


def _rows(lines: list[Line]) -> list[list[str]]:
    """The words of each line, if all have this shape and each is about another vertex."""
    rows = []
    for _, line in lines:
        head, *rest = _cut(line)[::2]
        if len(rest) % 2 or not all(map(is_number, rest[1::2])):
            return []
        rows.append([head, *rest])
    return rows if len({row[0] for row in rows}) == len(rows) else []


def _cut(line: str) -> list[str]:
    """The words, with what stands between them."""
    return _BETWEEN.split(line.strip().rstrip(",;:"))


def _is_grouped(line: str) -> bool:
    """Whether a neighbour is set off from its value in one way, and from the next in another."""
    marks = _cut(line)[3::2]
    return len({*marks[::2]}) < 2 and {*marks[::2]}.isdisjoint(marks[1::2])
