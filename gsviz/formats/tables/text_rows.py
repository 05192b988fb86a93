"""Split text into rows and cells, working out the separator."""

import csv
import re
from collections import Counter
from collections.abc import Iterator

from gsviz.formats.cells import COMMENT_MARKS, Grid, Row, clean, counts_up, trimmed
from gsviz.formats.column_names import named_ends
from gsviz.formats.source import MAX_CELLS, check_cells, check_counts, numbered_lines
from gsviz.formats.tables.alignment import separated
from gsviz.formats.tables.dittos import fill_dittos, with_dittos_marked
from gsviz.formats.tables.printed import dictionary_rows
from gsviz.formats.text import Line, is_own_csv, skipped
from gsviz.model.errors import InputError
from gsviz.model.limits import MAX_VERTICES
from gsviz.model.words import count

_SEPARATORS = ("\t", ";", "|", ",", " ")
_HEADING_LINES = 1000
_KINDS = {"\t": "TSV", ";": "CSV", ",": "CSV"}
_WORD = re.compile(r'"([^"]*)"|((?:#|//)\s.*)|(\S+)')
_HEADING = re.compile(r"(?i) *(?:nodes|vertices|edges) ?[:=] *\d* *")
_RULED_HEADER = re.compile(r"(?m)^\|.*\|\n(?:\|[-:| ]++|\+[-=+]++)$")
_DASHES = re.compile(r":?--+:?")
# Markdown's rules need only one dash a column.
_RULE = re.compile(
    r"(?=.*?(?:---|===|\| ?:?-+:? ?\||-:? ?\| ?:?-))[-=+|:\s]++|[-=]++(?:[ \t]++[-=]++)++ *"
)


def text_grid(text: str) -> Grid:
    if text.count("\n") > MAX_VERTICES:
        check_counts(edges=sum(1 for _ in re.finditer(r"[^\n]+", text)) - _HEADING_LINES)
    ours = is_own_csv(text)
    lines = list(numbered_lines((text if ours else separated(with_dittos_marked(text))).rstrip()))
    headings = {n for n, line in lines[:_HEADING_LINES] if _HEADING.fullmatch(line)}
    prose = _round_the_box(lines) if _RULED_HEADER.search(text[:20_000]) else []
    headings |= {n for n, _ in prose}
    if headings:
        lines = [line for line in lines if line[0] not in headings] or lines
    declared = re.match(r'"?sep=(.)"?\s*$', lines[0][1], re.IGNORECASE)
    lines = lines[1:] if declared else lines
    # Hashtags are names, not comments, when they also stand second in a row.
    tagged = re.search(r"(?m)^#\w+[,;\t ]#[^\W\d]\w*(?:$|[,;\t])", text[:50_000])
    marks = (*COMMENT_MARKS[1:], "# ") if tagged else COMMENT_MARKS
    content = [line for line in lines if line[1].strip() and not _is_comment(line[1], marks)]
    if not content:
        raise InputError("The file holds nothing but comments.")
    if not declared and (rows := dictionary_rows(content)):
        return Grid(trimmed(rows), "text")
    separator = declared[1] if declared else _separator(content[:200])
    check_cells(text.count(separator) if separator != " " else len(text.split(None, MAX_CELLS)))
    if len(content) > MAX_VERTICES + _HEADING_LINES:
        _check_early(content[_HEADING_LINES:], separator)
    rows = trimmed(list(_rows(lines, separator, marks)))
    rows[:3] = [row for row in rows[:3] if not all(_DASHES.fullmatch(row.cell(i)) for i in (0, 1))]
    crossed = False
    if re.match(r"\n*+.*\n[^\W\d].*  \n", text):
        padded = text.lstrip("\n").startswith(" ")
        crossed = not padded and bool(named_ends([row.cells[0] for row in rows[:2]]))
        rows[:2] = _with_index_names(rows[:3], padded=padded)
    rows = _with_one_index(rows, padded=separator == " " and content[0][1].startswith(" "))
    grid = _checked(Grid(rows, _KINDS.get(separator, "text"), separator, crossed=crossed))
    if not ours:
        fill_dittos(grid)
    _add_comments(grid, [line for line in lines if _is_comment(line[1], marks)])
    grid.unused |= headings
    grid.underlined = _underlined(lines, rows)
    grid.notes += [skipped(prose)] if prose else []
    return grid


def _round_the_box(lines: list[Line]) -> list[Line]:
    outside = ((n, line) for n, line in lines if line.strip() and "|" not in line)
    return [(n, line) for n, line in outside if line[0] != "#" and not _RULE.fullmatch(line)]


def _underlined(lines: list[Line], rows: list[Row]) -> int:
    """The line of a row that has a rule under it, where the next row has none; or else 0."""
    under = {row.line + 1 for row in rows[:5]}
    rules = {n for n, line in lines[:_HEADING_LINES] if n in under and _RULE.fullmatch(line)}
    for row, below, _ in zip(rows[:4], rows[1:], rows[2:], strict=False):
        if row.line + 1 in rules and row.cells[1:]:
            return row.line * (below.line + 1 not in rules)
    return 0


def _with_one_index(rows: list[Row], *, padded: bool) -> list[Row]:
    """The row numbers of pandas and R, in one column under an empty corner."""
    if len(rows) < 3:
        return rows
    top, *body = rows
    if top.cells[:2] == ["", "Unnamed: 0"]:
        # pandas saved its index, read it as a column, and saved another.
        return trimmed([row._replace(cells=[row.cells[0], *row.cells[2:]]) for row in rows])
    short = all(len(row.cells) == len(top.cells) + 1 for row in body)
    worded = top.cells[0][:1].isalpha()
    if padded and short and worded and counts_up([row.cells[0] for row in body]):
        return [top._replace(cells=["", *top.cells]), *body]
    return rows


def _with_index_names(rows: list[Row], *, padded: bool) -> list[Row]:
    """pandas prints the names of an index on a line of their own, below those of the columns."""
    if len(rows) == 3:
        top, index, first = rows
        columns = [cell for cell in top.cells[not padded :] if cell]
        if columns and len(index.cells) + len(columns) == len(first.cells):
            # A name above the index belongs to the columns, and makes the table a matrix.
            return [Row(index.line, [*(index.cells if padded else [""]), *columns])]
    return rows[:2]


def _check_early(lines: list[Line], separator: str) -> None:
    """Refuse a long edge list with too many vertices before the slow work on each cell."""
    cut = None if separator == " " else separator
    if not 2 <= (width := len(lines[0][1].split(cut))) <= 5:
        return
    columns: list[set[str]] = [set() for _ in range(width)]
    for start in range(0, len(lines), 50_000):
        rows = [content.split(cut) for _, content in lines[start : start + 50_000]]
        for i, column in enumerate(columns):
            column.update(row[i].strip(' "') for row in rows if len(row) == width)
        # Whichever two columns are the ends, one has at least this many names.
        check_counts(vertices=sorted(map(len, columns))[1])


def _checked(grid: Grid) -> Grid:
    if not grid.rows:
        raise InputError("The file holds no values.")
    return grid


def _is_comment(line: str, marks: tuple[str, ...]) -> bool:
    # A first column may be headed "#".
    return line.lstrip().startswith(marks) and not re.match(r"#[,;]\w", line)


def _add_comments(grid: Grid, comments: list[Line]) -> None:
    above = [content for n, content in comments if n < grid.rows[0].line][-5:]
    grid.two_sided = any(content.startswith("% bip") for content in above)
    for content in above:
        bare = content.strip().lstrip("#%/")
        cells = re.split(r"[,;|]" if grid.separator in ",;|" else r"\s+", bare.strip())
        grid.comments.append([clean(cell) for cell in cells])
    rowlike = [
        n
        for n, content in comments
        if re.match(r"[#%]\w", content)
        and n > grid.rows[0].line
        and len(content.split(grid.separator)) == grid.width
    ]
    grid.unused = set(rowlike)
    if rowlike:
        grid.notes.append(
            f"Skipped {count(len(rowlike), 'comment')} among the rows (first: line {rowlike[0]}). "
            "Put a name that starts with # or % in quotes."
        )


def _rows(lines: list[Line], separator: str, marks: tuple[str, ...] = ()) -> Iterator[Row]:
    # The line on which the record being read began; a quoted cell may run over several.
    start: list[int] = []

    def feed() -> Iterator[str]:
        for n, content in lines:
            if not start:
                if _is_comment(content, marks) or (
                    not content[:1].isalnum() and _RULE.fullmatch(content)
                ):
                    continue
                start.append(n)
                if " # " in content and '"' not in content:
                    # A remark after the values, but not the "# 2" in "Gate # 2".
                    content = re.sub(r" # [^\W\d][^,;\t|#]*+$", "", content)
            yield content + "\n"
        if start:
            raise InputError(f"Line {start[0]} opens a quote that is never closed.")

    records: Iterator[list[str]]
    if separator == " ":
        records = map(_words, feed())
    elif separator == '"':
        raise InputError("A quote cannot be the separator.")
    else:
        records = csv.reader(feed(), delimiter=separator, skipinitialspace=True)
    try:
        for cells in records:
            yield Row(start.pop(), [clean(cell) for cell in cells])
    except csv.Error:
        raise InputError(
            f"Line {start[0]} has a cell too long to read, or an open quote."
        ) from None


def _words(line: str) -> list[str]:
    if '"' not in line and "#" not in line and "//" not in line:
        return line.split()
    return [quoted or bare for quoted, remark, bare in _WORD.findall(line) if not remark]


def _separator(sample: list[Line]) -> str:
    """The separator that cuts the most lines into the same number of cells."""
    sample = [(n, content[:20_000]) for n, content in sample]
    scores: dict[str, float] = {}
    for separator in _SEPARATORS:
        rows: list[list[str]] = []
        try:
            rows.extend(row.cells for row in _rows(sample, separator))
        except InputError:
            # The sample may end inside a quoted cell; a real fault is met again later.
            rows.append([])
        # A vertex may have a row to itself.
        named = {cell for cells in rows if len(cells) > 1 for cell in cells}
        rows = [cells for cells in rows if len(cells) != 1 or cells[0] not in named]
        widths = Counter(len(cells) for cells in rows if len(cells) > 1)
        scores[separator] = (widths.total() + max(widths.values(), default=0)) / (
            2 * len(rows) or 1
        )
        # In "a, b" the space is padding, and in "a ; b" too.
        if (
            sum(
                cell.endswith((",", ";", "|")) or ',"' in cell
                for cells in rows
                for cell in cells[:2]
            )
            > len(rows) / 2
        ):
            scores[separator] /= 4
    if all(re.fullmatch(r"[^,\s]+\s+[^,\s]+\s[^,]*\d(?:,\d[^,]*+)+", line) for _, line in sample):
        # Every comma is a decimal comma.
        scores[","] = 0
    # Names and titles hold spaces and commas, so the others win unless they are far worse.
    scores[" "] *= 0.55
    scores[","] *= 0.9
    best = max(scores, key=scores.__getitem__)
    if best == "\t" and any("\t" not in line and len(line.split()) > 1 for _, line in sample[1:]):
        # Tabs on some lines and spaces on others.
        widths = Counter(len(line.split()) for _, line in sample)
        return " " if len(widths) == 1 else best
    return best
