"""Mermaid flowcharts, with or without their first line."""

import html
import re
from collections.abc import Iterator
from itertools import product

from gsviz.formats.draft import Draft, fault_at
from gsviz.formats.text import Text
from gsviz.formats.typed.outlines import outline_readings
from gsviz.formats.weighing import CERTAIN, PROVEN, Outcome, Reading, Refusal
from gsviz.model.errors import InputError
from gsviz.model.words import quoted

_PREAMBLE = r"\s*+(?:---\n(?s:.*?)\n---\s*+)?(?:%%\{(?s:.*?)\}%%\s*+|%%[^\n]*+\s*+)*+"
_HEADER = re.compile(
    _PREAMBLE + r"(?:(?:graph|flowchart(?:-elk)?)[ \t]+(?:TD|TB|LR|RL|BT)\b(?![ \t]*[{\[])"
    r"|(?:flowchart|graph(?=\s*\n.*[-=]{2}))(?=[ \t]*[;\n]))"
)
_OTHER = re.compile(
    _PREAMBLE + r"((?:sequence|class|state|er|requirement)Diagram|gitGraph|gantt)(?:-v2)?\s*\n"
)
_MINDMAP = re.compile(_PREAMBLE + r"mindmap[ \t]*\n")
_STYLE = (
    r"(?:(?:classDef|class|style|linkStyle|click|direction)[ \t]++(?![-=&])|acc\w++[ \t]*:)[^\n]*+"
)
_BETWEEN = re.compile(
    rf"(?:[\s;]++|%%[^\n]*+|accDescr\s*\{{[^}}]*+\}}|{_STYLE}"
    r"|end(?=[ \t]*(?:[;\n]|\Z)))*+"
)
_SUBGRAPH = re.compile(r"subgraph\b[ \t]*+([\w-]*+)[^\n;]*+")
_ID = re.compile(r"[ \t]*+(\w++(?:[.-]\w++)*+)")
_SHAPES = ["((( )))", "(( ))", "([ ])", "[[ ]]", "[( )]", "{{ }}", "[/ /]", "[/ \\]", "[\\ \\]"]
_SHAPES += ["[\\ /]", "[ ]", "( )", "{ }", "> ]"]
_SHAPE = re.compile(
    "[ \t]*+(?:"
    + "|".join(
        rf'{re.escape(opening)}(\s*+"[^"]*+"\s*+|[^\n\[\]{{}}"]*?){re.escape(closing)}'
        for opening, closing in map(str.split, _SHAPES)
    )
    + r'|@\{((?:"[^"]*+"|[^}])*+)\})'
)
_CLASS = re.compile(r":::[\w-]*\w")
_LINK = re.compile(
    r"\s*+(?:\w++@)?[<ox]?(?:(?:-{2,}+[>ox]|-{3,}+|={2,}+[>ox]|={3,}+|-?\.++-[>ox]?|(?P<unseen>~{3,}+))"
    r'|(?:--|==|-\.)(?P<inside>"[^"]*+"|[^\n]{1,300}?)(?:-{2,}+[>ox]|-{3,}+|={2,}+[>ox]|={3,}+|\.++-[>ox]?))'
    r'(?:[ \t]*+\|(?P<after>"[^"]*+"|[^|\n]*+)\|)?\s*+'
)
_AND = re.compile(r"[ \t]*+&")
_END = re.compile(r"[ \t]*+(?:[;\n]|%%|\Z)")
_BODY = re.compile(r"-->|==>|\.->|\w ?---|\] ?--")


def mermaid_readings(text: Text) -> Iterator[Outcome]:
    head = text.content[:20_000]
    if other := _OTHER.match(head):
        message = f"This is a Mermaid {other[1]}. gsviz reads its flowcharts and mindmaps."
        yield Refusal(InputError(message), -CERTAIN)
    if mindmap := _MINDMAP.match(head):
        yield from _mindmap(text.content, mindmap.end())
        return
    header = _HEADER.match(head)
    # Without shapes or labels, a long list of arrows is read faster as just that.
    plain = len(text.opening) > 40 and not re.search(r"[\[({|]|-- \w.* --", head)
    # Brackets after a space are an aside, unless the first line says otherwise.
    if not header and (
        plain or not _BODY.search(head) or re.search(r"(?m)^[^\[({|\n]*\w +(?:\(|\[[\d.]+\])", head)
    ):
        return
    chart = _Chart(text.content, header.end() if header else 0)
    try:
        chart.read()
    except InputError as error:
        if header:
            yield Refusal(error, -CERTAIN)
        return
    chart.draft.idle = {n for n, line in text.lines if re.match(_STYLE, line.lstrip())}
    support = PROVEN if header else CERTAIN if chart.is_styled else 0
    yield Reading("mermaid", "a Mermaid flowchart", chart.draft, support, sure_names=True)


def _mindmap(text: str, start: int) -> Iterator[Reading]:
    """An outline, once its nodes are out of their shapes."""
    body = re.sub(r"(?m)^[ \t]*+(?:::|%%).*$", "", text[start:])
    body = re.sub(r'(?m)^([ \t]*+)\w*+[()\[{]++"?([^\n]*?)"?[()\]}]++$', r"\1\2", body)
    for reading in outline_readings(Text("\n" * text.count("\n", 0, start) + body)):
        reading.support = PROVEN
        yield reading


class _Chart:
    def __init__(self, text: str, at: int) -> None:
        self.text, self.at = text, at
        self.draft = Draft("Mermaid", directed=True)
        # It uses something that plain arrows do not have.
        self.is_styled = False
        self._not_vertices: set[str] = set()

    def _take(self, pattern: re.Pattern[str]) -> re.Match[str] | None:
        if match := pattern.match(self.text, self.at):
            self.at = match.end()
        return match

    def read(self) -> None:
        while self._take(_BETWEEN) and self.at < len(self.text):
            if subgraph := self._take(_SUBGRAPH):
                self._not_vertices.add(subgraph[1])
                self.is_styled = True
            else:
                self._statement()
        joined = {end for link in self.draft.links for end in link[:2]}
        for name in self._not_vertices - joined:
            self.draft.vertices.pop(name, None)

    def _statement(self) -> None:
        before = self._nodes()
        while link := self._take(_LINK):
            after = self._nodes()
            if named := re.match(r"\s*(\w+)@", link[0]):
                self._not_vertices.add(named[1])
            label = _plain(link["inside"] or link["after"] or "")
            self.is_styled |= bool(label)
            # An invisible link only moves the boxes.
            for u, v in () if link["unseen"] else product(before, after):
                self.draft.add_edge(u, v, {"label": label} if label else {})
            before = after
        if not self._take(_END):
            raise self._fault("a link or the end of the line")

    def _nodes(self) -> list[str]:
        found: list[str] = []
        while not found or self._take(_AND):
            if not (name := self._take(_ID)):
                raise self._fault("the id of a node")
            found.append(name[1])
            self.draft.add_vertex(name[1])
            if shape := self._take(_SHAPE):
                self.is_styled = True
                label = shape[shape.lastindex or 0]
                if shape[0].lstrip().startswith("@"):
                    given = re.search(r'label\s*:\s*("[^"]*"|[^,]*)', label)
                    label = given[1] if given else ""
                if label := _plain(label):
                    # The last text given to a node is the one that Mermaid shows.
                    self.draft.vertex_columns["label"] = None
                    self.draft.vertices[name[1]]["label"] = label
            self._take(_CLASS)
        return found

    def _fault(self, wanted: str) -> InputError:
        found = self.text[self.at : self.at + 40].partition("\n")[0].strip()
        instead = f", not {quoted(found)}" if found else ""
        return fault_at(
            self.text,
            min(self.at, len(self.text.rstrip())),
            f"Mermaid needs {wanted} here{instead}",
        )


def _plain(label: str) -> str:
    label = re.sub(r"<br\s*/?>|fa:fa-[\w-]+", " ", label.strip().strip('"').strip("`"))
    return " ".join(
        html.unescape(
            re.sub(r"#(\d+;)|#(\w+;)", lambda m: f"&#{m[1]}" if m[1] else f"&{m[2]}", label)
        ).split()
    )
