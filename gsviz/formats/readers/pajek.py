"""Pajek networks and projects."""

import re
from itertools import pairwise, takewhile

from gsviz.formats.draft import Draft, choose_graph
from gsviz.formats.numerals import plain_number, whole_number
from gsviz.formats.source import numbered_lines
from gsviz.model.errors import InputError
from gsviz.model.words import quoted

Line = tuple[int, list[str]]
_WORD = re.compile(r'"([^"]*)"|(\S+)')
_LINKS = ("*arcs", "*edges", "*links", "*arcslist", "*edgeslist", "*matrix")
_NAMED_VALUES = ("weight", "cost", "length")


def read_pajek(text: str, number: int) -> Draft:
    networks, vectors = _blocks(text)
    draft = Draft("Pajek", graph_count=len(networks))
    section, first_mode, row = "", 0, 0
    lines = choose_graph(networks, number)
    listed = [words[0] for _, words in takewhile(lambda line: line[1][0][:1] != "*", lines[1:])]
    # Some exporters count from 0, or keep numbers of their own.
    first = 0 if listed[:1] == ["0"] else 1
    for line, words in lines:
        if words[0].startswith("*"):
            section, row = words[0].lower().partition(":")[0], 0
            if section == "*vertices":
                sizes = [whole_number(word) for word in words[1:3]]
                if not sizes or sizes[0] is None:
                    raise InputError(f"Line {line}: *Vertices needs the number of vertices.")
                own = {whole_number(word) for word in listed}
                if len(own) == sizes[0] and None not in own:
                    for v in sorted(v or 0 for v in own):
                        draft.add_vertex(str(v))
                else:
                    draft.add_numbered(sizes[0], first)
                first_mode = (sizes[1] or 0) if len(sizes) > 1 else 0
            elif section not in _LINKS:
                raise InputError(f"Line {line}: {quoted(words[0])} is not a Pajek section.")
        elif section == "*vertices":
            draft.add_vertex(_vertex(draft, words[0], line), _described(words), f"line {line}")
        elif section == "*matrix":
            _matrix_row(draft, words, line, row + first, first + first_mode)
            row += 1
        else:
            _links(draft, section, words, line)
    for name, values in vectors.items():
        if len(values) == len(draft.vertices):
            for vertex, value in zip(list(draft.vertices), values, strict=True):
                draft.add_vertex(vertex, {name: value})
    draft.declare_ends()
    return draft


def _blocks(text: str) -> tuple[list[list[Line]], dict[str, list[str]]]:
    """Each network's lines, and the values of a project's vectors and partitions."""
    networks: list[list[Line]] = []
    vectors: dict[str, list[str]] = {}
    vector = None
    for line, content in numbered_lines(text):
        if not content.strip() or content.lstrip().startswith(("%", "#", "/*", "//")):
            continue
        words = [a or b for a, b in _WORD.findall(content)]
        keyword = words[0].lower()
        if keyword == "*network":
            vector = None
        elif keyword in ("*partition", "*vector", "*permutation", "*cluster", "*hierarchy"):
            vector = vectors[" ".join(words[1:]) or keyword[1:]] = []
        elif vector is not None:
            vector += [] if keyword.startswith("*") else words
        elif keyword == "*vertices" or (keyword in _LINKS and not networks):
            networks.append([(line, words)])
        elif networks:
            networks[-1].append((line, words))
    return networks, vectors


def _named(words: list[str]) -> dict[str, object]:
    """networkx adds attributes as pairs of a name and a value."""
    pairs = pairwise(words)
    return {name.lower(): value for name, value in pairs if name.lower() in _NAMED_VALUES}


def _described(words: list[str]) -> dict[str, object]:
    numbers = list(takewhile(lambda word: plain_number(word) is not None, words[2:]))
    columns = ["value"] if len(numbers) == 1 else ["x", "y"]
    label = {"label": words[1]} if len(words) > 1 else {}
    return {**label, **dict(zip(columns, numbers, strict=False)), **_named(words[2:])}


def _vertex(draft: Draft, word: str, line: int) -> str:
    name = str(whole_number(word))
    if name not in draft.vertices and (draft.vertices or name == "None"):
        raise InputError(f"Line {line}: {quoted(word)} is not the number of a vertex.")
    return name


def _links(draft: Draft, section: str, words: list[str], line: int) -> None:
    draft.directed |= section.startswith("*arcs")
    if words[0].endswith(":") and len(words) > 1:
        # The number of a relation, in a network that has several.
        words = words[1:]
    source, place = _vertex(draft, words[0], line), f"line {line}"
    if section.endswith("list"):
        for word in words[1:]:
            draft.add_edge(source, _vertex(draft, word.lstrip("-"), line), place=place)
    elif len(words) < 2:
        raise InputError(f"Line {line}: an edge needs two vertices.")
    else:
        value = {"value": words[2]} if words[2:] and plain_number(words[2]) is not None else {}
        draft.add_edge(source, _vertex(draft, words[1], line), value | _named(words[2:]), place)


def _matrix_row(draft: Draft, words: list[str], line: int, row: int, first_column: int) -> None:
    draft.directed = True
    source = _vertex(draft, str(row), line)
    last = first_column + len(words) - 1
    if str(last) not in draft.vertices or str(last + 1) in draft.vertices:
        raise InputError(f"Line {line}: the matrix row does not have one entry for each vertex.")
    for column, word in enumerate(words, first_column):
        if (value := plain_number(word)) is None:
            raise InputError(f"Line {line}: the matrix entry {quoted(word)} is not a number.")
        if value:
            draft.add_edge(source, str(column), {"value": value}, f"line {line}")
