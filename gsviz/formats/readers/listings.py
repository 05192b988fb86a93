"""Small formats that list vertices line by line: TGF, and networkx's multiline adjacency list."""

import re
from collections.abc import Iterator

from gsviz.formats.audit import unlike_name
from gsviz.formats.draft import Draft
from gsviz.formats.numerals import whole_number
from gsviz.formats.source import numbered_lines
from gsviz.formats.tables.printed import dictionary_items
from gsviz.formats.text import Text
from gsviz.formats.weighing import CERTAIN, CLEAR, FATAL, GRAVE, STRONG, Reading
from gsviz.model.words import quoted

_DIVIDER = re.compile(r"(?m)^[ \t]*#[ \t]*$")
_COUNTED = re.compile(r"\s*(\S.*?)[\s,;]++(\d+)\s*")


def tgf_readings(text: Text) -> Iterator[Reading]:
    if len(_DIVIDER.findall(text.content)) != 1 or text.content.lstrip().startswith("#"):
        return
    draft = Draft("TGF")
    reading = Reading("tgf", "TGF: vertices, a #, then edges", draft, CERTAIN, sure_names=True)
    in_edges = False
    for n, line in numbered_lines(text.content):
        words = line.split(None, 1 + in_edges)
        if words == ["#"]:
            in_edges = True
        elif words and not in_edges:
            draft.declare(words[0], {"label": words[1].strip()} if words[1:] else {})
        elif len(words) > 1:
            label = {"label": words[2].strip()} if words[2:] else {}
            draft.add_edge(words[0], words[1], label, f"line {n}")
        elif words:
            reading.doubt(FATAL, f"Line {n} comes after the #, but does not name two vertices.")
    ends = [end for link in draft.links for end in link[:2]]
    unknown = [end for end in ends if end not in draft.vertices]
    labels = {about.get("label") for about in draft.vertices.values()}
    # An edge list may have a bare # among its rows.
    if text.extension != "tgf" and (draft.repeated or unknown or not ends):
        reading.support = 0
        wordy = not labels & {*draft.vertices, *ends} and len(unknown) * 2 < len(ends)
        what = f"{quoted(unknown[0])} is not" if unknown else "Not every vertex is"
        reading.support = STRONG * wordy
        reading.doubt(GRAVE if wordy else FATAL, f"{what} listed once above the #.")
    elif (
        text.extension != "tgf"
        and len(labels & draft.vertices.keys()) * 2 > len(labels)
        and any(about.get("label") != name for name, about in draft.vertices.items())
    ):
        reading.support = 0
    if (odd := unlike_name(draft.vertices)) and odd not in ends and not draft.vertices[odd]:
        reading.doubt(GRAVE, f"{quoted(odd)} is unlike the other ids, and has no edge.")
    draft.declare_ends()
    yield reading


def multiline_readings(text: Text) -> Iterator[Reading]:
    """A vertex and its number of neighbours, then a line for each neighbour."""
    shape = [bool(_COUNTED.fullmatch(line[:500])) for _, line in text.opening]
    if not shape or not shape[0] or all(shape):
        return
    draft = Draft("multiline adjacency list")
    head, waiting, described = "", 0, False
    for n, line in text.lines:
        if waiting:
            name, brace, rest = line.partition("{")
            name = name.strip(" \t,;")
            if not name or (not brace and len(name.split()) > 1):
                return
            draft.add_edge(
                head, name, dictionary_items(rest.rstrip().removesuffix("}")), f"line {n}"
            )
            waiting, described = waiting - 1, described or bool(brace)
        elif (match := _COUNTED.fullmatch(line[:500])) and match[1] not in draft.vertices:
            head, waiting = match[1], whole_number(match[2]) or 0
            draft.add_vertex(head)
        else:
            return
    if not waiting and draft.links:
        closed = all(link.target in draft.vertices for link in draft.links)
        draft.declare_ends(expected=True)
        if described or closed:
            meaning = "a vertex and a count, then that many neighbours"
            yield Reading("multiline", meaning, draft, CERTAIN if described else CLEAR)
