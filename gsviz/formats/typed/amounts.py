"""The vertices' weights and costs, typed beside the edges: "weights: a=3, b=1"."""

import re
from collections.abc import Iterator

from gsviz.formats.cells import Grid, Row, clean
from gsviz.formats.name_kinds import is_short
from gsviz.formats.numerals import is_number
from gsviz.formats.source import numbered_lines

_HEADING = re.compile(
    r"(?im)^[ \t#]*+(?:(?:vertex |node )?(weight|cost)s?|vertices|nodes)(?: \([\w ,]++\))?"
    r"(?: ?:(.*)|[ \t]*$)"
)
_ENTRY = re.compile(r"(\w[\w .']{0,80}?)(?: ?[=:] ?| ?\(|\s++)([\d.]*\d)\)?")
_APPLIED = re.compile(r"\b([wc])\((\w++)\) ?= ?([\d.]*\d)[,;.]?")
_EDGES = re.compile(r"(?i)[\s#]*edges\b")
_NUMBERS = re.compile(r"[\d\s.,;]+")
_LONGEST = 200_000
_PARTS = {"w": "weight", "c": "cost"}

Entry = tuple[str, str]


def split_amounts(text: str) -> tuple[str, Grid | None]:
    """The text with those lines blank, and their values as a vertex table."""
    if len(text) > _LONGEST or not (_HEADING.search(text) or _APPLIED.search(text)):
        return text, None
    lines = dict(numbered_lines(text))
    values: dict[str, dict[str, str]] = {}
    places: dict[str, int] = {}
    for n, heading, part, (name, value) in list(_amounts(lines)):
        values.setdefault(name, {})[part] = value
        places.setdefault(name, n)
        lines[n] = lines[heading] = ""
    rest = "\n".join(lines.values())
    if len(values) < 2 or not any(name in rest for name in values):
        return text, None
    columns = list(dict.fromkeys(part for given in values.values() for part in given))
    rows = [
        Row(places[v], [v, *(given.get(c, "") for c in columns)]) for v, given in values.items()
    ]
    return rest, Grid([Row(0, ["vertex", *columns]), *rows], "text", headed=True)


def amounts_grid(text: str) -> Grid | None:
    """A vertex table that is nothing but "a: 3" or "a = 3"."""
    if len(text) > _LONGEST or not re.match(r"\s*+\w[\w .']*+[:=]", text):
        return None
    lines = [(n, _entries(line)) for n, line in numbered_lines(text) if line.strip()]
    rows = [Row(n, list(entry)) for n, found in lines for entry in found]
    return Grid(rows, "text") if all(found for _, found in lines) else None


def _amounts(lines: dict[int, str]) -> Iterator[tuple[int, int, str, Entry]]:
    """Each amount, with its line, the line of its heading, and its part."""
    part, start, unsure = "", 0, False
    # Without a heading above the edges, "1 2" under "Vertices" could be the first of them.
    closed = max((n for n, line in lines.items() if _EDGES.match(line)), default=0)
    for n, line in lines.items():
        if not _APPLIED.sub("", line).strip():
            part = ""
            for letter, name, value in _APPLIED.findall(line):
                yield n, n, _PARTS[letter], (name, value)
            continue
        if heading := _HEADING.match(line):
            part, start, line = (heading[1] or "weight").lower(), n, heading[2] or ""
            unsure = not heading[1] and not closed
        found = _entries(line) if part and not (unsure and _NUMBERS.fullmatch(line)) else []
        yield from ((n, start, part, entry) for entry in found)
        if not found and line.strip():
            part = ""


def _entries(line: str) -> list[Entry]:
    """Each name with its number, if the line holds nothing else."""
    pieces = re.split(r"[,;] *+(?!\d+$)|(?<=\d) ++(?=\w++[=:])", line.strip().rstrip(",;."))
    matches = [_ENTRY.fullmatch(piece.strip()) for piece in pieces]
    found = [(clean(match[1]), match[2]) for match in matches if match and is_number(match[2])]
    # "1 2 3" is three names, and "a b 3" an edge.
    listed = any(" " in name and all(map(is_short, name.split())) for name, _ in found)
    return found if len(found) == len(pieces) and not listed else []
