"""Trees drawn with indentation, bullets, numbers or branches, and lists of paths."""

import re
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from gsviz.formats.cells import Grid, clean, is_mirrored
from gsviz.formats.column_names import key
from gsviz.formats.name_kinds import ELLIPSES, is_remark, is_short, syntax_fault, without_markup
from gsviz.formats.numerals import is_number
from gsviz.formats.source import check_cells, numbered_lines
from gsviz.formats.text import Line, Text, leave_out
from gsviz.formats.typed.trees import Node, tree_draft
from gsviz.formats.weighing import CERTAIN, CLEAR, FATAL, GRAVE, STRONG, Reading
from gsviz.model.words import quoted

_BRANCH = re.compile(r"[├└╰┣┗╠╚╙╟]|[|+`\\'][-_]+ ?(?=[^\s\-+|:=])|\+- |L-[->] ")
_TOP_OF_BOX = re.compile(r" *[┌╭╒╔┏][─-╿]+[┐╮╕╗┓] *")
_INDENT = re.compile(
    r"(?:[\s|│┃║¦]|[├└╰┣┗╠╚+`\\'°](?=[-─━═_ ])|[├└╙╟╎]|L(?=-[->] )"
    r"|-?[>→↳](?= )|\.\.(?![/\\]|\.$)|[-–─━═┬╼]|(?<=[|\\`+])_++)*+"
)
_BULLET = re.compile(
    r"(?:[•◦▪‣·]\s+|(?<=\s)o\s+(?=\w\w)|(\*++|\+++|>>++)\s+|\d+[.)]\s+|\(?(?:[a-zA-Z]|[ivxIVX]+)[.)]\s+)(?=\S)"
)
_HEADING = re.compile(r"(#++|=++) +(?=\S)")
_SECTION = re.compile(r"\s*(\d+(?:\.\d+)*+)\.?\s+(?=[^\W\d])")
_VALUED = re.compile(r"(.*?[^\s,:=-])( *+[(\[]| *+[,:=] *+| - | ++)(\d[\d.]*+)%?[)\]]?")
_DESCRIBED = re.compile(
    r"(.*?\S)[\s,:]++[(\[]?((?:(?:weight|cost|w|c) ?[=: ] ?[\d.]++[,; ]*+)++)[)\]]?"
)
# A check box, what `tree` prints of a file, a comment, a link's target, and a page number.
_ASIDES = re.compile(
    r"^\[(?:[ xX]\]|[^\]]++\] ) (?=\S)|(?<=\S)\s++(?:#|//|<--?|←) \D.*"
    r"| -> [/.]\S++$|(?<=[^\s.]) ?\.{4,}+ ?\d++$"
)
_TWO_NUMBERS = re.compile(r"\d++(?:[\s,:=]++|\s++-\s++)[\d.]++")
_CODE = re.compile(r"(?:def|class|for|while|with) .*:")
_LEVEL = re.compile(r"\d{1,4}(?:\.\d{1,4})*+")
_LEVEL_NAMES = {"level", "lvl", "depth", "wbs", "outlinelevel", "bomlevel"}
_PATH_SIGNS = ("/", "\\", " > ", "::", ".")
_BELOW_HEADINGS = 100


class _Item(NamedTuple):
    line: int
    depth: int
    name: str


def outline_readings(text: Text) -> Iterator[Reading]:
    head = text.content[:20_000].split("\n")[:200]
    depths = {item.depth for item in _items(list(enumerate(head, 1)))}
    if len(depths) < 2 or any(map(_TOP_OF_BOX.fullmatch, head)):
        return
    items = _items(lines := list(numbered_lines(text.content)))
    drawn = any(_BRANCH.search(line[: _indent(line) + 1]) for line in head)
    left = [item[::2] for item in items if item.name in ELLIPSES]
    items = [item for item in items if item.name not in ELLIPSES] or items
    top = min(item.depth for item in items)
    # Titles and totals stand at the margin with nothing under them.
    for end, beside in ((0, 1), (-1, -1)):
        while len(items) > 2 and items[end].depth == items[beside].depth == top:
            plain = drawn and not _BRANCH.search(lines[items[end].line - 1][1])
            if not plain and not is_remark(items[end].name):
                break
            left.append(items.pop(end)[::2])
    if drawn and len(items) > 1 and sum(item.depth == top for item in items) > 1 and top > 0:
        # Branches with no trunk above them.
        items.insert(0, _Item(items[0].line, top := -1, "."))
    if items[0].depth > top or len({item.depth for item in items}) < 2:
        return
    readings = list(_readings(items, "line", CERTAIN if drawn else CLEAR))
    if not drawn:
        readings += [*_under_a_key(items), *_under_a_heading(items)]
    for reading in readings:
        leave_out(reading.draft, sorted(left))
        if left and not drawn:
            n, line = min(left)
            reading.doubt(len(left) ** 2, f"Line {n}, {quoted(line)}, is no part of the outline.")
        yield reading


def _under_a_key(items: list[_Item]) -> Iterator[Reading]:
    """YAML's lists of neighbours, all under one key such as "graph:"."""
    title, *rest = items
    if title.name.endswith(":") and all(item.depth > title.depth for item in rest):
        for reading in _readings(rest, "line", CLEAR):
            if reading.name == "outline-merged":
                reading.support += STRONG * is_mirrored(reading.draft.pairs)
                reading.draft.idle.add(title.line)
                yield reading


def _under_a_heading(items: list[_Item]) -> Iterator[Reading]:
    """Markdown's only heading, above a list that has a root of its own, may be just its title."""
    title, root, *rest = items
    if title.depth < 0 <= root.depth and rest and all(item.depth > root.depth for item in rest):
        for reading in _readings([root, *rest], "line", CLEAR):
            leave_out(reading.draft, [title[::2]])
            reading.name += "-trimmed"
            reading.meaning += ", without its heading"
            yield reading


def stepped_readings(grid: Grid) -> Iterator[Reading]:
    """A spreadsheet's outline: one name a row, in the column of its depth."""
    rows = grid.rows
    steps = len(rows) > 2 and len(rows[0].cells) == 1 < len(rows[1].cells)
    if steps and not any(any(row.cells[:-1]) for row in rows):
        items = [_Item(row.line, len(row.cells), _unmarked(row.cells[-1])) for row in rows]
        yield from _readings(items, "row", CERTAIN)


def level_readings(grid: Grid) -> Iterator[Reading]:
    """A parts list: each name beside its level, or beside a number such as 1.2.1."""
    top, *rows = grid.rows
    keys = [key(cell) for cell in top.cells[:2]]
    at = next((i for i, name in enumerate(keys) if name in _LEVEL_NAMES), None)
    if at is None or len(keys) < 2 or not all(_LEVEL.fullmatch(row.cell(at)) for row in rows):
        return
    dotted = any("." in row.cell(at) for row in rows)
    depths = [row.cell(at).count(".") if dotted else int(row.cell(at)) for row in rows]
    # A second root would be no tree, and a level cannot be passed over.
    if rows[1:] and depths[0] < min(depths[1:]) and all(b <= a + 1 for a, b in pairwise(depths)):
        items = [_Item(r.line, d, r.cell(1 - at)) for r, d in zip(rows, depths, strict=True)]
        for reading in _readings(items, "row", CERTAIN):
            for name, row in zip(list(reading.draft.vertices), rows, strict=True):
                reading.draft.add_vertex(
                    name, dict(zip(top.cells[2:], row.cells[2:], strict=False))
                )
            reading.meaning = "an outline, by its column of levels"
            reading.draft.notes[0] = "Each row hangs from the nearest one above of a lower level."
            yield reading


def _unmarked(cell: str) -> str:
    bullet = _BULLET.match(cell)
    return cell[bullet.end() if bullet else _indent(cell) :] or cell


def _indent(line: str) -> int:
    match = _INDENT.match(line)
    assert match
    # The sign of a negative number is no branch.
    signed = re.search(r"(?:^|\s)-$", match[0][-2:]) and line[match.end() :][:1].isdigit()
    return match.end() - bool(signed)


def _is_rising(numbers: list[str]) -> bool:
    """Each section is the next after the one before, or the first of its level."""
    parts = [[int(part[:9]) for part in number.split(".")] for number in numbers]
    return all(a < b and (b[-1] < 2 or b[-1] - 1 in a) for a, b in pairwise(parts))


def _items(lines: list[Line]) -> list[_Item]:
    lines = [(n, line.expandtabs(8).rstrip()) for n, line in lines if line.strip()]
    marks = {match[1] for _, line in lines[:200] if (match := _HEADING.match(line))}
    headed = len(marks) > 1 and len({mark[0] for mark in marks}) == 1
    headed |= (
        bool(marks)
        and lines[0][1][0] == "#"
        and all(line.lstrip()[0] in "#-*" for _, line in lines[:200])
    )
    sections = [_SECTION.match(line) for _, line in lines[:200]]
    numbers = [match[1] for match in sections if match]
    above = {number.rpartition(".")[0] for number in numbers} - {""}
    numbered = all(sections[1:]) and bool(above) and (above <= {*numbers} or _is_rising(numbers))
    items = []
    for n, line in lines:
        if (
            headed
            and (match := _HEADING.match(line))
            and (line[0] == "#" or "#" not in "".join(marks))
        ):
            depth, name = len(match[1]) - _BELOW_HEADINGS, line[match.end() :]
        elif numbered and (match := _SECTION.match(line)):
            depth, name = match[1].count(".") + 1, line[match.end() :]
        elif line.lstrip().startswith(("#", "//")):
            continue
        else:
            depth = _indent(line)
            bullet = _BULLET.match(line, depth)
            name = line[bullet.end() if bullet else depth :]
            depth += 1 + len(bullet[1] or "•") if bullet else 0
        if name := clean(without_markup(_ASIDES.sub("", name))):
            items.append(_Item(n, depth, name))
    return items


def _described(items: list[_Item]) -> Iterator[tuple[str, dict[str, str]]]:
    """Each name without its amounts. A number after most of the names is their weight."""
    valued = [_VALUED.fullmatch(item.name[:500]) for item in items]
    # Two numbers a line are an edge, unless the lines form a staircase.
    stepped = len({item.depth for item in items}) > 2
    stems = {match[1] for match in valued if match and (stepped or not is_number(match[1]))}
    # After a mere space, as in "Chapter 2", it has to follow every name, and no name twice.
    set_off = sum(bool(match and match[2].strip()) for match in valued)
    weighted = set_off * 2 > len(items) or len(stems) == len(items) > 2
    for item, match in zip(items, valued, strict=True):
        if described := _DESCRIBED.fullmatch(item.name[:500]):
            yield described[1], dict(re.findall(r"([a-z]+)\W+([\d.]+)", described[2]))
        elif weighted and match:
            yield match[1], {"weight": match[3]}
        else:
            yield re.sub("[:,;]$", "", item.name).rstrip("/") or item.name, {}


def _readings(items: list[_Item], unit: str, support: float) -> Iterator[Reading]:
    nodes: list[Node] = []
    above: list[int] = []
    uneven = None
    for i, (item, (name, values)) in enumerate(zip(items, _described(items), strict=True)):
        closed = None
        while above and items[above[-1]].depth >= item.depth:
            closed = items[above.pop()].depth
        if closed not in (None, item.depth) and item.depth >= 0:
            uneven = uneven or item
        nodes.append(Node(name, above[-1] if above else None, f"{unit} {item.line}", values))
        above.append(i)
    roots = {node.name for node in nodes if node.parent is None}
    # In YAML's lists of neighbours, a name that comes again is the same vertex.
    lists = len(roots) > 1 and any(n.name in roots for n in nodes if n.parent is not None)
    for merged in (True, False) if lists else (False,):
        draft = tree_draft("outline", nodes, merged=merged)
        draft.notes.insert(
            0, f"Each {unit} hangs from the nearest one above that is less indented."
        )
        reading = Reading("outline", "an outline, by its indentation", draft, support)
        drawn = any(re.search("[─-╿]", node.name) for node in nodes)
        reading.sure_names, reading.loose_names = support == CERTAIN and not drawn, True
        if merged:
            reading.name, reading.meaning = (
                "outline-merged",
                "an outline in which namesakes are one",
            )
        if code := next((item for item in items if _CODE.fullmatch(item.name)), None):
            reading.doubt(FATAL, f"Line {code.line} is a program's, and gsviz runs no programs.")
        if support < CERTAIN and all(_TWO_NUMBERS.fullmatch(item.name) for item in items):
            reading.doubt(CLEAR, "Each line may be an edge, however it is indented.")
        if uneven:
            reading.doubt(
                GRAVE, f"The indentation of {unit} {uneven.line} matches no {unit} above."
            )
        if support < CERTAIN and _are_rows(
            [node.name for node in nodes if node.parent is not None]
        ):
            reading.doubt(FATAL, "The indented lines look like the rows of a table.")
        yield reading


def _are_rows(names: Sequence[str]) -> bool:
    rows = [re.split(r"[\s,;|]+", name) for name in names[:500]]
    wide = [row for row in rows if len(row) > 1]
    if any(all(is_short(cell) or is_number(cell) for cell in row) for row in wide):
        return True
    shared = {row[0] for row in wide} & {cell for row in wide for cell in row[1:]}
    cut = all(re.search(r"[,;|]|  ", name) for name in names[:500])
    return len(wide) == len(rows) and (cut or (bool(shared) and len({*map(len, wide)}) == 1))


def path_readings(text: Text) -> Iterator[Reading]:
    """Lines such as a/b/c, as `find` prints them."""
    for sign in _PATH_SIGNS:
        opening = [line for _, line in text.opening]
        if sum(sign in line for line in opening) * 2 <= len(opening) or len(opening) < 2:
            continue
        if any(
            re.search(r"[,;\t|]|://| \S*[/\\].* |[/\\].* \S*[/\\]\S*[/\\]", line)
            for line in opening
        ):
            continue
        if sign == "." and not _are_dotted_names(opening):
            continue
        check_cells(text.content.count(sign))
        paths = [(f"line {n}", line.strip().split(sign)) for n, line in text.lines]
        reading = paths_reading([(place, [path[0] or sign, *path[1:]]) for place, path in paths])
        if sum(" " in line for line in opening) == len(opening) and sign != " > ":
            reading.doubt(GRAVE, "Each line may hold two names with slashes in them.")
        if not any(map(syntax_fault, reading.draft.vertices.keys() - {".", sign})):
            reading.sure_names = True
        yield reading


def _are_dotted_names(lines: list[str]) -> bool:
    """Modules of one package, and no numbers or domains."""
    matches = [re.fullmatch(r"\s*([^\W\d]\w*+)(?:\.\w++)*+\s*", line) for line in lines]
    return all(matches) and len({match[1] for match in matches if match}) == 1


def paths_reading(paths: Sequence[tuple[str, Sequence[str]]]) -> Reading:
    nodes: list[Node] = []
    known: dict[tuple[int | None, str], int] = {}
    for place, path in paths:
        above = None
        for name in filter(None, map(clean, path)):
            if (above, name) not in known:
                known[above, name] = len(nodes)
                nodes.append(Node(name, above, place))
            above = known[above, name]
    reading = Reading("paths", "paths from the root of a tree", tree_draft("paths", nodes))
    roots = {node.name for node in nodes if node.parent is None}
    if again := [node.name for node in nodes if node.parent is not None and node.name in roots]:
        reading.doubt(STRONG * 2, f"{quoted(again[0])} starts one path and lies inside another.")
    return reading
