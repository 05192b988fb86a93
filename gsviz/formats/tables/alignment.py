"""Tables whose cells are set off by boxes, padding or punctuation, given a plain separator."""

import re
from itertools import pairwise

from gsviz.formats.cells import counts_up
from gsviz.formats.name_kinds import without_markup
from gsviz.formats.source import check_cells

_LONGEST_ALIGNED = 200_000
_RULER = re.compile(r"[^\t\n]++\n(--++(?:  ++--++)++) *\n")
_FRAME_SIZE = re.compile(r"\n\n\[\d+ rows x \d+ columns\]\s*\Z")
_UPRIGHT = re.compile("[│┃║┆]")
_JULIA_TOP = re.compile(r"(?m)^ *Row │[^│\n]++$")
# A name, and then a list that is set off by brackets or by a gap.
_NAME_AND_LIST = re.compile(
    r"(?m)^(\w[\w.']*+(?: [\w.']++)*+)(?: ++(?=[(\[{])|  ++)"
    r"([(\[{]?(?:[\w.'()]++(?:,? |,)?)*+[\]}]?) *$"
)
_PRINTED_TIME = re.compile(r"(?<=\d{4}-\d\d-\d\d) (?=\d\d:\d\d)")


def separated(text: str) -> str:
    # Captions and prompts leave blank lines, which have to stay for the sake of line numbers.
    table = text.lstrip("\n")
    above, size = "\n" * (len(text) - len(table)), _FRAME_SIZE.search(table[-100:])
    foot = size[0] if size else ""
    return above + _separated(table.removesuffix(foot)) + foot


def _separated(text: str) -> str:
    if _PRINTED_TIME.search(text[:5000]) and not re.search("[,;|\t]", text[:5000]):
        text = _PRINTED_TIME.sub("T", text)
    if "\n[^" in text:
        # The marks of Markdown's footnotes.
        text = re.sub(r"(?<=.)\[\^\w++\]", "", text)
    head = text[:5000]
    sample = [line.strip() for line in head.split("\n")[:40] if line.strip()]
    if _JULIA_TOP.search(head):
        # Julia draws a line after the row numbers only.
        text = re.sub(r"(?<=[^\s│])  +(?=[^\s│])", "│", text)
    if _UPRIGHT.search(head):
        # The box that DuckDB, polars and others draw round a table.
        return _UPRIGHT.sub("|", re.sub("(?m)^[ ─-╿]+$", "---", text))
    if re.search(r"\A\|\||\| *[*`$\[]|(?:\*\*|`) *\|", head):
        # Markdown's marks, and the double bars round the header of a wiki's table.
        text = re.sub(r"\A\|\|.*", lambda header: header[0].replace("||", "|"), text)
        text = re.sub(r"`([^`|\n]++)`(?=, )|(?<=, )`([^`|\n]++)`", r"\1\2", text)
        return re.sub(r"[^|\n]+", lambda cell: without_markup(cell[0].strip()), text)
    if (ruler := _RULER.match(head)) and (cut := _cut_by_ruler(text, ruler[1])):
        return cut
    if all(re.fullmatch(r"[^;]+[ ,\t][^;]+;", line) for line in sample) and "," not in head:
        return text.replace(";", "")
    if sample[1:] and all(re.fullmatch(r"\w+ [a-z]+ \w+\.", line) for line in sample):
        # Ann knows Bob.
        return re.sub(r"(?m)\. *$", "", text)
    if all(re.fullmatch(r"(?:\w+, ?\w+|\w\d* \w\d*) ?[:=] ?[\d.]+", line) for line in sample):
        return re.sub(r"[,:=]", " ", text)
    if cut := _cut_where_names_end(text) or _cut_before_lists(text, sample):
        return cut
    columns = [re.split(r"  +", line) for line in sample]
    body = [row for row in columns if len(row) == len(columns[-1])]
    spaced = [cell for row in body for cell in row if " " in cell]
    # The name of pandas' index has one of the first two lines to itself.
    columns = [row for r, row in enumerate(columns) if row[1:] or r > 1 or len(columns) < 3]
    aligned = len({len(row) for row in columns[1:]}) == 1 and all(row[1:] for row in columns)
    if aligned and spaced and all(re.fullmatch(r"[^\W\d]{2,}[\w.' -]+", cell) for cell in spaced):
        # Columns that are lined up with spaces, and hold names with spaces.
        return re.sub(r"  +", "\t", re.sub(r"(?m)^ +", "", text))
    if "\t" in head:
        return text
    if re.search("(?m)^ ", head) and (padded := _cut_at_gutters(text)) != text:
        return padded
    return _cut_under_names(text)


def _cut_before_lists(text: str, sample: list[str]) -> str | None:
    """Such as "a   b, c" and "a {b, c}", where the lists speak of the names."""
    rows = [match for line in sample if (match := _NAME_AND_LIST.fullmatch(line))]
    if len(rows) < max(len(sample) - 1, 2) or not any(
        re.search(r",|^[\[{]", row[2]) for row in rows
    ):
        return None
    items = {item.strip(" '()[]{}") for row in rows for item in row[2].split(",")}
    indented = re.search(r"(?m)^ ", text[:5000])
    if indented or items.isdisjoint(row[1] for row in rows):
        return None
    return _NAME_AND_LIST.sub(r"\1\t\2", text)


def _cut_by_ruler(text: str, ruler: str) -> str | None:
    """sqlite3 and other shells underline each column. No cut may fall inside a word."""
    starts = [match.start() for match in re.finditer("-+", ruler)]
    check_cells(len(starts) * text.count("\n"))
    lines = text.split("\n")
    if any(line[at - 1 : at].strip() for line in lines for at in starts[1:]):
        return None
    spans = list(pairwise([*starts, None]))
    rows = ["\t".join(line[start:end] for start, end in spans) for line in lines]
    return "\n".join([rows[0], "---", *rows[2:]])


def _cut_where_names_end(text: str) -> str | None:
    """R and pandas align cells to the right, under their names, perhaps just one space apart."""
    if len(text) > _LONGEST_ALIGNED or "\t" in text or "  " not in text:
        return None
    top, *rest = lines = text.rstrip("\n").split("\n")
    body = [line for line in rest if line.strip()]
    if {*map(len, body)} != {len(top)} or re.search("[,;|]", top):
        return None
    ends = [match.end() for match in re.finditer(r"\S+", top)]
    if not ends[1:] or any(
        line[e - 1] == " " or line[e : e + 1].strip() for line in body for e in ends
    ):
        return None
    numbers = [line.split()[0] for line in body]
    if top[0] == " " and counts_up(numbers) and all(line[: ends[0]].split()[1:] for line in body):
        ends.insert(0, len(numbers[-1]))
    elif _has_row_names(body, ends[0]):
        return None
    rows = [[line[start:end].strip() for start, end in pairwise([0, *ends])] for line in lines]
    if any("  " in cell for row in rows for cell in row):
        return None
    return "\n".join(map("\t".join, rows))


def _has_row_names(body: list[str], end: int) -> bool:
    """Whether a gutter runs down the first column, and not just "New York" over "San Jose"."""
    gutter = any(all(line[at] == " " and line[:at].strip() for line in body) for at in range(end))
    distinct = len({line.split()[0] for line in body}) == len(body)
    recurring = any(line[:end] in other[end:] for line in body[:20] for other in body)
    return gutter and distinct and not recurring


def _cut_under_names(text: str) -> str:
    """Where each word starts under one of the header's, a gap is an empty cell."""
    if len(text) > _LONGEST_ALIGNED or "  " not in text or re.search("[,;|]", text):
        return text
    rows = [{m.start(): m[0] for m in re.finditer(r"\S+", line)} for line in text.split("\n")]
    starts = list(rows[0])
    if len(starts) * len(rows) > _LONGEST_ALIGNED:
        return text
    if any(row.keys() - starts for row in rows) or all(
        [*row] == starts[: len(row)] for row in rows
    ):
        return text
    return "\n".join("\t".join(row.get(at, "") for at in starts) for row in rows)


def _cut_at_gutters(text: str) -> str:
    """pandas and R pad every line to one length, and may leave just one space between columns."""
    lines = text.rstrip("\n").split("\n")
    if len({*map(len, lines)}) > 1 or len({len(line.split()) for line in lines[1:]}) < 2:
        return text
    inked = "".join(" x"[any(c != " " for c in column)] for column in zip(*lines, strict=True))
    # A column ends where its name does, so a gap before that lies inside a name.
    ends = [
        match.end()
        for match in re.finditer("x+", inked)
        if any(line[slice(*match.span())].strip() for line in lines[:2])
        or (not match.start() and all(line[: match.end()].strip() for line in lines[2:]))
    ]
    if lines[1].endswith("  "):
        # The levels of an index have a line for their names, and start where those do.
        ends = [m.start() for m in re.finditer("x+", inked) if m.end() in ends][1:] + ends[-1:]
    spans = list(pairwise([0, *ends[:-1], len(inked)]))
    rows = [[line[start:end].strip() for start, end in spans] for line in lines]
    spaced = any(re.search(r"\D \D", cell) for row in rows for cell in row)
    # pandas leaves out an outer index that repeats.
    sparse = len(spans) > 2 and any(not row[0] and all(row[1:]) for row in rows[1:])
    if len(spans) < 2 or not (spaced or sparse) or re.search("[,;|]", lines[0]):
        return text
    return "\n".join(map("\t".join, rows))
