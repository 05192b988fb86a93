"""GML. networkx refuses the repeated labels and edges and the accents that real files have."""

import html
import re
from typing import TypeAlias

from gsviz.formats.draft import Draft, choose_graph, fault_at
from gsviz.formats.numerals import without_numpy
from gsviz.formats.source import check_counts, check_nesting
from gsviz.model.errors import InputError
from gsviz.model.words import quoted

Block: TypeAlias = "list[tuple[str, str | Block]]"
_TOKEN = re.compile(r'#[^\n]*|("(?:\\"(?![ \t]*(?:\n|\]))|[^"])*+"|[^\s\[\]"]+|\S)')
_KEY = re.compile(r"[^\W\d][\w.:\u0300-\u036f-]*|\w+")
_ENTITY = re.compile(r"&#?\w{1,10};")


def read_gml(text: str, number: int) -> Draft:
    graphs = _blocks(_parse(text), "graph")
    graph = choose_graph(graphs, number)
    about = _values(graph)
    draft = Draft(
        "GML",
        name=about.get("name") or about.get("label", ""),
        cost_formula=about.get("cost_formula"),
        directed=about.get("directed") == "1",
        graph_count=len(graphs),
    )
    for node in _blocks(graph, "node"):
        values = _values(node)
        for graphics in _blocks(node, "graphics"):
            for drawn in (graphics, *_blocks(graphics, "center")):
                values = {k: v for k, v in _values(drawn).items() if k in ("x", "y")} | values
        for caption in _blocks(node, "labelgraphics"):
            values.setdefault("label", _values(caption).get("text", ""))
        if len(pos := [v for key, v in node if key == "pos" and isinstance(v, str)]) == 2:
            # networkx writes a pair as a key given twice.
            del values["pos"]
            values["pos.x"], values["pos.y"] = pos
            draft.upward.add("pos.y")
        draft.declare(values.pop("id", "") or values.get("label", ""), values)
    for edge in _blocks(graph, "edge"):
        values = _values(edge)
        draft.add_edge(values.pop("source", ""), values.pop("target", ""), values)
    draft.declare_ends()
    return draft


def _blocks(block: Block, name: str) -> list[Block]:
    return [value for key, value in block if key.lower() == name and isinstance(value, list)]


def _values(block: Block) -> dict[str, str]:
    return {
        key.lower() if key.lower() in ("id", "source", "target") else key: value
        for key, value in block
        if isinstance(value, str)
    }


def _parse(text: str) -> Block:
    stack: list[Block] = [[]]
    key, sizes = None, {"node": 0, "edge": 0}
    for match in _TOKEN.finditer(text):
        if not (token := match[1]):
            continue
        if key is None and token == "]" and len(stack) > 1:
            stack.pop()
        elif key is None and _KEY.fullmatch(token):
            key = token
        elif key is None or token in ("]", '"'):
            wanted = "a key" if key is None else f"a value for {quoted(key)}"
            raise fault_at(text, match.start(), f"GML needs {wanted} here, not {quoted(token)}")
        elif token == "[":
            inner: Block = []
            stack[-1].append((key, inner))
            stack.append(inner)
            check_nesting(len(stack) - 1)
            if key in sizes:
                sizes[key] += 1
                check_counts(sizes["node"], sizes["edge"])
            key = None
        else:
            value = token[1:-1].replace('\\"', '"') if token[0] == '"' else without_numpy(token)
            stack[-1].append((key, _ENTITY.sub(lambda entity: html.unescape(entity[0]), value)))
            key = None
    if len(stack) > 1 or key is not None:
        raise InputError("The GML stops before its last “]”. It may be cut short.")
    return stack[0]
