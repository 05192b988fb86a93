"""Which lines above or below a graph may be prose: a title, a greeting, a question."""

import re
from collections import Counter
from itertools import pairwise, product, takewhile
from typing import NamedTuple

from gsviz.formats.name_kinds import is_remark, is_short
from gsviz.formats.source import numbered_lines
from gsviz.formats.text import Line

WORD = re.compile(r"\w+")
# It starts with a word, and has none of the signs of a notation.
_PROSE = re.compile(
    r"""(?:\d\. |\(?\w\) |[¿¡])?(?=[^\W\d¹²³])"""
    r"(?:[^\t,;=<>{}\[\]|_*#@\\←-⇿─-╿⟵-⟿-]|[,;](?: |$)|-(?=[\w ]|$))++"
)
_LABEL = re.compile(
    r"(?i)(?:fig(?:ure|ura)?|tab(?:le|la|elle)?|exerci[sc]e|example|problem|question|lecture|input"
    r"|homework|graph|tree|network|aufgabe|abbildung|beispiel|ejercicio|esercizio|zadanie)"
    r"\b\.?(?: ?\d[\d.]*+[a-z]?)?(?:[:.]| [-–—]|$)|(?:source|note)s?:(?= \w)"
)
_CLOSED = re.compile(r"(?:[!?。？！]| \S++(?<=[.:：]))$")
_JOINING = re.compile(r" - |[–—]|:(?= |$)| to ")
_FIRST_WORD = re.compile(r"""[\s"'|*+•`\\─-╿-]*+(\w+)""")
_CHILD = re.compile(r"[\s*+•`\\─-╿]|-\D|\|-")
_BULLET = re.compile("[-*+•] ")
_MOST_LINES = 6


class Caption(NamedTuple):
    line: Line
    # Those after any "Figure 2:".
    words: list[str]
    # By its punctuation, its label or a blank line.
    set_off: bool
    # Otherwise it only could be prose, and counts if the text is unclear with it.
    sure: bool


class Margins(NamedTuple):
    """The lines at the top and at the foot that may be captions, from the outside in."""

    top: list[Line]
    foot: list[Line]
    lines: list[Line]
    # In how many lines each word stands.
    uses: Counter[str]


def find_margins(content: str) -> Margins:
    lines = [(n, line.rstrip()) for n, line in numbered_lines(content) if line.strip()]
    uses = Counter(word for _, line in lines for word in {*WORD.findall(line)})
    signs = Counter(sign for _, line in lines for sign in {*_JOINING.findall(line)})

    def is_foreign(line: Line) -> bool:
        if not _PROSE.fullmatch(text := line[1]) or re.search(r"\w  ", text):
            return False
        if line == lines[-1] and text[-1] == ",":
            return False
        words = WORD.findall(text)
        own = [word for word in words if uses[word] == 1 and not is_short(word)]
        if text[0].islower():
            return sum(map(str.islower, own)) > (1 if is_marked(text) else 2)
        labelled = bool(_LABEL.match(text)) and words[0] in own
        if any(signs[sign] * 2 > max(len(lines), 2) for sign in _JOINING.findall(text)):
            # It is written like the edges.
            unheard = all(word in own for word in words if not is_short(word))
            leads_in = text[-1] == ":" and words[-1].islower() and words[-1] in own
            return leads_in or (labelled and unheard and bool(own[1:] or text[-1] == ":"))
        if text.istitle() and not labelled and any(uses[w] > 1 for w in words if not is_short(w)):
            # "Ann Bob", where Bob has another edge.
            return False
        return labelled or len(own) > 2 or len(own) * 2 >= len(words)

    top = [*takewhile(is_foreign, lines[:-1][:_MOST_LINES])]
    foot = [*takewhile(is_foreign, lines[: len(top) : -1][:_MOST_LINES])]
    return Margins(top, foot, lines, uses)


def caption_guesses(margins: Margins, header: set[str], skipped: set[int]) -> list[list[Caption]]:
    """The sure captions; then those and, at either end, the next line or all the others.

    A line with a word of the `header` is none. One that a reading `skipped` is sure.
    """
    top, foot, lines, uses = margins
    top = [*takewhile(lambda line: header.isdisjoint(line[1].split()), top)]
    body = lines[len(top) : len(lines) - len(foot)]
    # A greeting's comma, with a name under it.
    known = skipped | {n for (_, name), (n, text) in pairwise(foot) if text[-1] == "," != name[-1]}
    sure, unsure = [], []
    for margin in (top, foot):
        end = [_caption(line, body, uses, line[0] in known) for line in margin]
        depth = max((i for i, each in enumerate(end, 1) if each.sure), default=0)
        sure += [each._replace(sure=True) for each in end[:depth]]
        stops = sorted({depth, min(depth + 1, len(end)), len(end)})
        unsure.append([end[depth:stop] for stop in stops])
    return [guess for above, below in product(*unsure) if (guess := sorted(sure + above + below))]


def is_marked(text: str) -> bool:
    return bool(_LABEL.match(text) or _CLOSED.search(text))


def _caption(line: Line, body: list[Line], uses: Counter[str], known: bool) -> Caption:
    n, text = line
    label = _LABEL.match(text)
    words = WORD.findall(text, label.end() if label else 0)
    heard = any(uses[word] > 1 for word in words if not is_short(word))
    firsts = (match[1] for _, other in body if (match := _FIRST_WORD.match(other)))
    starts = [word for word in firsts if not is_short(word)]
    marked = is_marked(text) and sum(is_marked(other) for _, other in body) * 3 < len(body)
    apart = n + 1 < body[0][0] or n - 1 > body[-1][0]
    may_be_root = n + 1 == body[0][0] and _CHILD.match(body[0][1])
    lower = any(word.islower() for _, other in body for word in other.split() if not is_short(word))
    wordy = sum(map(str.islower, words)) > lower and not any(map(str.islower, starts))
    unlike = not starts and not heard and (apart or sum(not is_short(word) for word in words) > 1)
    sure = marked or known or ((wordy or unlike) and not may_be_root)
    trunk = may_be_root and not _BULLET.match(body[0][1]) and not is_remark(text)
    return Caption(line, words, apart or (marked and not trunk), sure)
