"""Graphviz DOT.

pydot's parser is too slow for large files, doubles its time with each nested subgraph, and
prints its faults, so this is a parser of our own. The tests compare the two.
"""

import html
import re
from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

from gsviz.formats.draft import Draft, choose_graph, fault_at
from gsviz.formats.source import check_cells, check_counts, check_nesting
from gsviz.model.errors import InputError
from gsviz.model.words import quoted

_TOKEN = re.compile(
    r"\s+|//[^\n]*|\#[^\n]*|/\*.*?(?:\*/|\Z)"
    r'|"(?P<string>(?:[^"\\]|\\.)*+)"'
    r"|(?P<name>-?(?:\d++\.?\d*+|\.\d++)(?:e[+-]?\d++)?(?![\w.])|[\w\x80-\U0010ffff][\w.\x80-\U0010ffff]*)"
    r"|(?P<sign>--|->|.)",
    re.DOTALL,
)
_ANGLE = re.compile("[<>]")
_KEYWORDS = {"strict", "graph", "digraph", "subgraph", "node", "edge"}
Attributes = dict[str, str]


class _Token(NamedTuple):
    # "name", a keyword or a sign; "" at the end.
    kind: str
    text: str
    offset: int


def read_dot(text: str, number: int) -> Draft:
    parser = _Parser(text)
    drafts = [parser.graph()]
    while parser.token.kind:
        drafts.append(parser.graph())
    draft = choose_graph(drafts, number)
    draft.graph_count = len(drafts)
    return draft


def _tokens(text: str) -> Iterator[_Token]:
    at = 0
    while match := _TOKEN.match(text, at):
        start, at = match.span()
        if match["sign"] == "<":
            depth = 0
            for angle in _ANGLE.finditer(text, start):
                if not (depth := depth + (1 if angle[0] == "<" else -1)):
                    break
            if depth:
                raise fault_at(text, start, "this “<” is never closed")
            at = angle.end()
            words = re.sub("<[^<>]*>", " ", text[start + 1 : at - 1]).split()
            plain = re.sub(r"&#?\w{1,10};", lambda m: html.unescape(m[0]), " ".join(words))
            yield _Token("name", plain, start)
        elif match["string"] is not None:
            yield _Token("name", match["string"].replace("\\\n", "").replace('\\"', '"'), start)
        elif word := match["name"]:
            yield _Token(word.lower() if word.lower() in _KEYWORDS else "name", word, start)
        elif sign := match["sign"]:
            yield _Token(sign, sign, start)
    yield _Token("", "", len(text))


class _Parser:
    def __init__(self, text: str) -> None:
        self._text = text
        self._tokens = _tokens(text)
        self.token = next(self._tokens)
        self._draft = Draft("DOT")
        self._nodes: dict[str, Attributes] = {}

    def graph(self) -> Draft:
        self._draft, self._nodes = Draft("DOT", upward={"y"}), {}
        self._take("strict")
        self._draft.directed = self._take("digraph")
        if not self._draft.directed:
            self._need("graph")
        self._take("name")
        self._body({}, {}, 1)
        for name, attributes in self._nodes.items():
            self._draft.add_vertex(name, _described(name, attributes))
        self._take(";")
        return self._draft

    def _take(self, *kinds: str) -> bool:
        if found := self.token.kind in kinds:
            self.token = next(self._tokens)
        return found

    def _need(self, kind: str) -> str:
        token = self.token
        if not self._take(kind):
            wanted = "a name" if kind == "name" else quoted(kind)
            if not token.kind:
                raise InputError(f"The DOT stops where it needs {wanted}. It may be cut short.")
            message = f"DOT needs {wanted} here, not {quoted(token.text)}"
            raise fault_at(self._text, token.offset, message)
        return token.text

    def _name(self) -> str:
        name = self._need("name")
        while self._take("+"):
            name += self._need("name")
        return name

    def _attributes(self) -> Attributes:
        found = {}
        while self._take("["):
            while not self._take("]"):
                name = self._name()
                found[name] = self._name() if self._take("=") else "true"
                self._take(",", ";")
        return found

    def _body(self, for_nodes: Attributes, for_edges: Attributes, depth: int) -> list[str]:
        """Read from “{” to “}”, and give the vertices named there."""
        check_nesting(depth)
        self._need("{")
        defaults = {"node": dict(for_nodes), "edge": dict(for_edges), "graph": {}}
        members: dict[str, None] = {}
        while not self._take("}"):
            if not self.token.kind:
                self._need("}")
            elif (kind := self.token.kind) in defaults:
                self._take(kind)
                defaults[kind] |= self._attributes()
            elif not self._take(";"):
                members |= dict.fromkeys(self._statement(defaults["node"], defaults["edge"], depth))
        return list(members)

    def _statement(self, for_nodes: Attributes, for_edges: Attributes, depth: int) -> list[str]:
        chain = [self._operand(for_nodes, for_edges, depth)]
        while self._take("--", "->"):
            chain.append(self._operand(for_nodes, for_edges, depth))
        attributes = self._attributes()
        if len(chain) == 1:
            for name in chain[0]:
                self._nodes[name] |= attributes
        for tails, heads in pairwise(chain):
            check_counts(edges=len(tails) * len(heads))
            shared = for_edges | attributes
            for tail in tails:
                for head in heads:
                    self._draft.add_edge(tail, head, shared)
        return [name for group in chain for name in group]

    def _operand(self, for_nodes: Attributes, for_edges: Attributes, depth: int) -> list[str]:
        if self._take("subgraph") or self.token.kind == "{":
            self._take("name")
            return self._body(for_nodes, for_edges, depth + 1) if self.token.kind == "{" else []
        group: list[str] = []
        while not group or self._take(","):
            name = self._name()
            if self._take("="):
                self._name()
                self._take(",")
                break
            while self._take(":"):
                self._name()
            self._nodes.setdefault(name, dict(for_nodes))
            check_counts(vertices=len(self._nodes))
            check_cells(len(self._nodes) * len(for_nodes))
            group.append(name)
        return group


def _described(name: str, attributes: Attributes) -> Attributes:
    if label := attributes.get("label"):
        if attributes.get("shape", "").lower() in ("record", "mrecord"):
            fields = re.sub(r"<[^<>]*>|[{}]", "", label).split("|")
            label = " | ".join(field.strip() for field in fields if field.strip())
        escapes = {"N": name, "n": " ", "l": " ", "r": " "}
        attributes["label"] = re.sub(r"\\(.)", lambda m: escapes.get(m[1], m[1]), label)
    if len(pos := attributes.get("pos", "").strip("()[]! ").split(",")) >= 2:
        del attributes["pos"]
        attributes["x"], attributes["y"] = pos[:2]
    return attributes
