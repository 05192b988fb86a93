"""Edges as people type them and as Python prints them, turned into the rows of a table."""

import json
import re

from gsviz.formats.source import check_cells
from gsviz.formats.tables.cells import Row, clean
from gsviz.model.errors import InputError

Line = tuple[int, str]
_ARROW = re.compile(r"<?-{1,2}>|--|[→↔–—]|(?<=\s)-(?=\s)")
_BRACKETED = re.compile(r"[(\[]([^()\[\]]++)[)\]]")
_VALUE = re.compile(r"""("(?:[^"\\]|\\.)*+")|'([^']*+)'|([^\s,]+)""")
_DICTIONARY = re.compile(r"([^{]++)\{(.*)\}\s*")
_ITEM = re.compile(r"""['"]([^'"]++)['"]: *(?:np\.\w+\()?('[^']*'|"[^"]*"|[^,()]*)""")


def is_bracketed(text: str) -> bool:
    """A list of pairs such as [(1, 2), (2, 3)], or a matrix such as [[0 1] [1 0]]."""
    if not re.match(r"\s*(?:(?:array\()?\[\s*[(\[]|\()", text):
        return False
    rest, rows = _BRACKETED.subn("", text)
    rest = re.sub(r"[\s,]+", "", rest)
    return rows > 0 and (rest in ("[]", "array([])") or (rows > 1 and not rest))


def bracketed_rows(text: str) -> list[Row]:
    check_cells(text.count(","))
    lines, line, at = [], 1, 0
    for match in _BRACKETED.finditer(text):
        line, at = line + text.count("\n", at, match.start()), match.start()
        lines.append((line, match[1]))
    return dictionary_rows(lines) or [Row(n, _values(content)) for n, content in lines]


def _values(content: str) -> list[str]:
    values = []
    for double, single, bare in _VALUE.findall(content):
        try:
            values.append(clean(json.loads(double) if double else single or bare))
        except ValueError:
            values.append(clean(double[1:-1]))
    return values


def dictionary_rows(lines: list[Line]) -> list[Row]:
    """networkx's own edge lists: a b {'weight': 3}."""
    edges = []
    for n, content in lines:
        if not (match := _DICTIONARY.fullmatch(content)):
            return []
        ends = re.findall(r"\([^()]*\)", match[1]) or _values(match[1])
        if len(ends) != 2:
            ends = re.split(r"[\t,;]", match[1].strip(" \t,;"))
        if len(ends) != 2:
            raise InputError(f"Line {n} does not start with two names. Quote any that hold spaces.")
        edges.append((n, ends, {k: v.strip("'\" ") for k, v in _ITEM.findall(match[2])}))
    columns = list(dict.fromkeys(column for _, _, values in edges for column in values))
    check_cells(len(columns) * len(edges))
    rows = [Row(n, [*map(clean, ends), *(v.get(c, "") for c in columns)]) for n, ends, v in edges]
    return [Row(0, ["source", "target", *columns]), *rows]


def arrow_rows(lines: list[Line]) -> list[Row]:
    """Edges such as a-b, a -- b or a -> b -> c."""
    rows, joined = [], 0
    for n, content in _one_edge_a_line(lines):
        if re.search(r"[,;\t|]", content := content.strip().rstrip(";,")):
            return []
        chain = [clean(piece).strip('"') for piece in _ARROW.split(content)]
        if len(chain) == 1 and re.fullmatch(r"[\w.-]+", content):
            chain = [clean(piece) for piece in content.split("-")]
        if not all(chain) or (len(chain) == 1 and " " in content):
            return []
        values: list[str] = []
        if len(chain) > 1 and " " not in chain[0] and re.fullmatch(r"\S+ +[\d.]+", chain[-1]):
            chain[-1], *values = chain[-1].split()
        joined += len(chain) > 1
        pairs = zip(chain, chain[1:] or [""], strict=False)
        rows += [Row(n, [source, target, *values]) for source, target in pairs]
    header = ["source", "target", "value"][: max(len(row.cells) for row in rows)]
    return [Row(0, header), *rows] if joined else []


def _one_edge_a_line(lines: list[Line]) -> list[Line]:
    """Split "a-b, b-c", unless it is one edge between two names with hyphens."""
    if len(lines) > 1:
        return lines
    n, content = lines[0]
    edges = re.findall(r"[^\s,;]+", re.sub(r" (<?-+>?|[→–]) ", r"\1", content))
    ends = [re.split(r"<?-+>?|[→–]", edge) for edge in edges]
    if len(edges) > 1 and all(len(pair) > 1 for pair in ends):
        hyphens = len(edges) == 2 and ends[0][-1] != ends[1][0] and not _ARROW.search(content)
        return lines if hyphens else [(n, edge) for edge in edges]
    return lines
