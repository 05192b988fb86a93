"""A text to be read, without what a console or a typesetter put round it."""

import re
from dataclasses import dataclass, field
from functools import cached_property
from itertools import zip_longest

from gsviz.formats.cells import COMMENT_MARKS
from gsviz.formats.draft import Draft
from gsviz.formats.source import Columns, numbered_lines
from gsviz.model.errors import InputError
from gsviz.model.words import count, quoted

Line = tuple[int, str]

_FENCE = re.compile(r"(?m)^[ \t]*```.*$")
_COMMENT = re.compile(r"(?m)^[ \t]*+(?:#(?![,;])|%(?!%?MatrixMarket)|//).*\w")
_OUTPUT_MARK = re.compile(r"(?m)^(?:##|#>)(?: |$)")
_PROMPTED = re.compile(
    r"(?m)^(?:(?:>{1,3}|In ?\[\d+\]:=?|sage:|julia>|(?:[\w.-]++@[\w.-]++[: ]\S*? ?)?\$)(?: .*)?"
    r"|(?:PS )?[A-Z]:\\[^>\n]*+>.*)$"
)
_BULLET = re.compile(r"(?m)^[ \t]*(?:[-*+•]|\d+[.)]) +(?![\d.]+\.(?:\s|$))")
_ANGLED = re.compile(r"(?<![\w<])<(\w++, ?\w++(?:, ?[\d.]++)?)>")
_TEX_ARROW = re.compile(r"(?<=[\w} ])\\(?:to|(?:long)?(?:left)?rightarrow|sim)(?= )")
_TEX_MATHS = re.compile(r"\$|(?m:^[ \t]*\\\[|\\\] *$)")
_CAPTIONED_SETS = re.compile(
    r"(?im)^(?:vertices|nodes):? ((?:\w,? ?)++)(\n++)edges:? ((?:\w\w(?:,? |$))++)$"
)
_SERIES_FOOT = re.compile(r"\n(?:Name: (\w+), )?dtype: \w+\s*$")
# A program may hold the whole graph in a string.
_ASSIGNED_TEXT = re.compile(
    r"(\s*+\w++ ?(?:=|<-) ?)(?:(\"{3}|'{3})((?s:.+?))\2|([\"'])([^\"'\n]++)\4);?\s*+"
)
_R_LIST = re.compile(r"(?m)^(?:\$`?([^`\n]+)`?|\[\[(\d+)\]\])\n(?: *\[1\](.*)|\w+\(0\)|NULL)")
# A sign that a program printed the text, and what that program adds.
_PRINTED = [
    (r"^Out ?\[\d+\]", r"^Out ?\[\d+\][:=] *"),
    (r"^IGRAPH ", r"^(?:IGRAPH|\+|\|) .*$"),
    (r"^\+ \d+/\d+ edges", r"^\+ .*$"),
    (r"^ *\[1,?\] (?!->|→)", r"^ *\[\d+,?\]|^(?: +\[,\d+\])+ *$"),
    (r"^(?:Name: .*, )?dtype: \w+$", r"^(?:Name: .*, )?dtype: \w+$"),
    (r"^ +Coords\tValues$", r"^(?:<.*|\twith .*>| +Coords\tValues)$"),
    (r"\A\s*@start\w+", r"^@(?:start|end)\w+.*$"),
    (r"^shape: \(\d+, \d+\)", r"^shape: .*$"),
    (r"^\w+ *=\s*\n\s*\n +\d", r"^\w+ *= *$"),
    (
        r"\\begin\{(?:tabular|array|\w?matrix)\}",
        r"^.*\\(?:begin|end)\{.*$|\\(?:\w+rule|hline)|\\\\",
    ),
]


@dataclass
class Text:
    content: str
    extension: str = ""
    wanted: Columns = field(default_factory=Columns)
    # Which graph, if the text holds several.
    number: int = 1
    # Try every reading, even after one that leaves no room for another.
    thorough: bool = False

    @cached_property
    def lines(self) -> list[Line]:
        """Those that are neither blank nor comments."""
        return _with_content(list(numbered_lines(self.content)))

    @cached_property
    def opening(self) -> list[Line]:
        """The first of `lines`, which is enough to rule most notations out."""
        return _with_content(list(enumerate(self.content[:20_000].split("\n"), 1)))[:50]


def _with_content(lines: list[Line]) -> list[Line]:
    return [
        (n, line)
        for n, line in lines
        if line.strip() and not line.lstrip().startswith(COMMENT_MARKS)
    ]


def is_own_csv(text: str) -> bool:
    """gsviz wrote it, so it is one edge a row, whatever its names look like."""
    return bool(
        re.match(
            r"source,target,length,(?:source_label,)?source_weight,", text[:100].replace('"', "")
        )
    )


def without_fence(text: str, notes: list[str]) -> str:
    """Text copied from a README comes with its code fence. Line numbers stay as they were."""
    parts = _FENCE.split(text) if "```" in text else [text]
    above, *blocks = parts
    if len(parts) == 3 or (len(parts) == 2 and not above.strip()):
        if above.strip() or "".join(blocks[1:]).strip():
            notes.append("Only the code block was read, not the text round it.")
        text = "\n" * above.count("\n") + blocks[0]
    elif not above.strip() and not parts[-1].strip():
        text = "".join(parts)
    if not text.strip():
        raise InputError("The code block is empty.")
    return text


def unwrapped(text: str) -> str:
    """Without prompts, bullets, R's row numbers and LaTeX's rules. No line is lost."""
    if is_own_csv(text):
        return text
    head = text[:5000]
    if re.match(r"\s*(?:#>|## )", head) and not re.search(r"(?m)^(?!##(?: |$)|#>).", head):
        text = _OUTPUT_MARK.sub("", text)
    if _PROMPTED.match(head.lstrip()):
        output = _PROMPTED.sub("", text)
        text = output if output.strip() else re.sub(r"(?m)^\S+ ", "", text)
    if _ANGLED.search(head) and "</" not in head:
        text = _ANGLED.sub(r"(\1)", text)
    if _TEX_ARROW.search(head) or head.lstrip().startswith("\\["):
        text = _TEX_ARROW.sub("→", _TEX_MATHS.sub("", text))
    if _R_LIST.match(text.lstrip()):
        # The space keeps the second line from passing for one that was dropped.
        text = _R_LIST.sub(r"\1\2:\3\n ", text)
    text = _CAPTIONED_SETS.sub(r"V = {\1}\2E = {\3}", _with_series_named(text), count=1)
    if quoted_text := _ASSIGNED_TEXT.fullmatch(text):
        text = "\n" * quoted_text[1].count("\n") + (quoted_text[3] or quoted_text[5])
    head = text[:5000]
    if _is_bulleted(head.strip("\n").split("\n")[:40]):
        text = _BULLET.sub("", text)
    for sign, added in _PRINTED:
        if re.search(sign, head, re.MULTILINE):
            text = re.sub(added, "", text, flags=re.MULTILINE)
    return text.replace("&", "\t") if "\\begin{" in head else text


def _with_series_named(text: str) -> str:
    """pandas heads the levels of a Series' index, and names its values at the foot."""
    if not (foot := _SERIES_FOOT.search(text[-200:])):
        return text
    above = "\n" * (len(text) - len(series := text.lstrip("\n")))
    top, *rows, last = series.rstrip().split("\n") if text.strip().count("\n") > 1 else ("", "")
    if len({*map(len, rows)}) != 1 or len(top) >= len(rows[0]) - 1:
        return text
    if len(top.split()) != 2:
        return above + "\n".join(["", *rows, last])
    top = top.ljust(len(rows[0]) - 1) + (foot[1] or "value")
    return above + "\n".join([top, *(row.ljust(len(top)) for row in rows), last])


def _is_bulleted(lines: list[str]) -> bool:
    """A flat list: the same bullet at the same depth on every line, or the numbers from 1."""
    marks = [match[0] if (match := _BULLET.match(line)) else "" for line in lines if line.strip()]
    numbered = all(re.match(rf" *{n}[.)]", mark) for n, mark in enumerate(marks, 1))
    return len(marks) > 1 and all(marks) and (numbered or len({*marks}) == 1)


def passed_over(whole: str, content: str, draft: Draft) -> set[int]:
    """The lines of `whole` that `content` has lost, and the comments that gave `draft` nothing."""
    lines = set()
    if content != whole:
        pairs = zip_longest(whole.split("\n"), content.split("\n"), fillvalue="")
        lines = {n for n, (was, now) in enumerate(pairs, 1) if was.strip() and not now}
    if _COMMENT.search(content):
        places = {*draft.places.values(), *(link.place for link in draft.links)}
        header = {draft.columns.source, draft.columns.target}
        lines |= {
            n
            for n, line in numbered_lines(content)
            if _COMMENT.match(line)
            and f"line {n}" not in places
            and not header <= {*re.split(r"[\s,;|#%]+", line)}
        }
    return lines


def leave_out(draft: Draft, lines: list[Line]) -> None:
    """Record and report the lines that play no part."""
    if lines:
        draft.unused.update(n for n, _ in lines)
        draft.notes.append(skipped(lines))


def skipped(lines: list[Line]) -> str:
    n, content = lines[0]
    which = f"line {n}" if len(lines) == 1 else f"{count(len(lines), 'line')}, from line {n}"
    return f"Skipped {which}: {quoted(content.strip())}."
