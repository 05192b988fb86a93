"""Several edges on a line with no sign between the ends: "1 2, 2 3", "a,b b,c" or "AB BC"."""

import re
from collections.abc import Iterator, Sequence

from gsviz.formats.draft import Draft
from gsviz.formats.name_kinds import is_short, kinds
from gsviz.formats.numerals import is_number
from gsviz.formats.text import Line, Text
from gsviz.formats.weighing import GRAVE, SLIGHT, STRONG, Reading

Pair = tuple[int, Sequence[str]]
# What stands between two edges, and what between an edge's ends.
_SEPARATORS = ((";", r"\s*,\s*|\s+"), (",", r"\s+"), (r"\s+", ","))
_LETTERS = re.compile(
    r"([^\W\d_])([^\W\d_])(?:(?:\s*+[=:]|\t*+ )\s*+(\d+(?:\.\d+)?))?(?:[\s,;]+|$)"
)


def pair_readings(text: Text) -> Iterator[Reading]:
    for between, within in _SEPARATORS:
        if _grouped(text.opening, between, within) and (
            pairs := _grouped(text.lines, between, within)
        ):
            reading = pairs_reading(pairs)
            if not all(map(is_short, reading.draft.vertices)):
                reading.doubt(STRONG, "Two words may be one name, and not an edge.")
            yield reading
    # Two codes a line, such as "NY CA", are an edge.
    if (
        _lettered(text.opening)
        and any(len(re.findall(r"[^\W\d]+", line)) != 2 for _, line in text.opening)
        and len(pairs := _lettered(text.lines)) > 1
    ):
        yield letters_reading(pairs)


def _grouped(lines: list[Line], between: str, within: str) -> list[Pair]:
    pairs: list[Pair] = []
    for n, line in lines:
        for group in re.split(between, line.strip().rstrip(",;")):
            cells = re.split(within, group.strip())
            if not all(re.fullmatch(r"[\w.]+", cell) for cell in cells):
                return []
            if len(cells) != 2 and not (len(cells) == 3 and is_number(cells[2])):
                return []
            pairs.append((n, cells))
    if len(pairs) <= len(lines) or len({len(cells) for _, cells in pairs}) > 1:
        return []
    numeric = {kinds(cells[side] for _, cells in pairs) == {"whole"} for side in (0, 1)}
    return pairs if len(numeric) == 1 else []


def _lettered(lines: list[Line]) -> list[Pair]:
    if any(_LETTERS.sub("", line.strip()) for _, line in lines):
        return []
    found = ((n, match) for n, line in lines for match in _LETTERS.findall(line.strip()))
    return [(n, list(filter(None, match))) for n, match in found]


def letters_reading(pairs: list[Pair]) -> Reading:
    reading = pairs_reading(pairs)
    reading.name, reading.meaning = "letters", "edges such as AB, from A to B"
    if len(reading.draft.vertices) > len(pairs) + 1:
        reading.doubt(GRAVE, "Two letters may be one name, and not an edge.")
    return reading


def pairs_reading(pairs: list[Pair]) -> Reading:
    draft = Draft("text edge list")
    for n, (u, v, *value) in pairs:
        draft.add_edge(u, v, {"value": value[0]} if value else {}, f"line {n}" if n else "")
    draft.declare_ends()
    draft.sort_numbered()
    reading = Reading("pairs", "several edges on a line", draft)
    reading.doubt(SLIGHT, "Nothing but their order says which names make a pair.")
    return reading
