"""The instance file: node-link JSON, version 1."""

import json
from typing import Any

from gsviz.formats.assembly import check_text
from gsviz.formats.json_text import json_id, kind_of
from gsviz.formats.numerals import plain_number
from gsviz.formats.source import check_counts
from gsviz.model.errors import InputError
from gsviz.model.instance import Edge, Instance, Vertex, simple_edges
from gsviz.model.words import plain, quoted

FORMAT_VERSION = 1


def to_document(instance: Instance) -> dict[str, Any]:
    graph: dict[str, Any] = {"gsviz": FORMAT_VERSION}
    for key in ("name", "description", "cost_formula"):
        if value := getattr(instance, key):
            graph[key] = value
    if instance.cost_matrix is not None:
        graph["cost_matrix"] = [list(map(plain, row)) for row in instance.cost_matrix]
    if invented := [name for name in instance.ids if name in instance.invented]:
        graph["invented"] = invented
    nodes = []
    for vertex in instance.vertices:
        node: dict[str, Any] = {"id": vertex.id}
        if vertex.label:
            node["label"] = vertex.label
        node |= {"weight": plain(vertex.weight), "cost": plain(vertex.cost)}
        if vertex.position:
            node["x"], node["y"] = map(plain, vertex.position)
        nodes.append(node)
    edges = [
        {"source": edge.source, "target": edge.target}
        | ({} if edge.length == 1 else {"length": plain(edge.length)})
        for edge in instance.edges
    ]
    return {"directed": False, "multigraph": False, "graph": graph, "nodes": nodes, "edges": edges}


def write_instance(instance: Instance) -> str:
    """The file's text, with one vertex, edge or matrix row a line."""
    document = to_document(instance)
    matrix = document["graph"].pop("cost_matrix", None)
    graph = _line(document["graph"])
    if matrix is not None:
        graph = f'{graph[:-1]}, "cost_matrix": {_lines(matrix)}}}'
    return (
        f'{{\n "directed": false,\n "multigraph": false,\n "graph": {graph},\n'
        f' "nodes": {_lines(document["nodes"])},\n "edges": {_lines(document["edges"])}\n}}\n'
    )


def _line(value: object) -> str:
    return json.dumps(value, ensure_ascii=False)


def _lines(values: list[Any]) -> str:
    return "[\n" + ",\n".join(f"  {_line(value)}" for value in values) + "\n ]" if values else "[]"


def from_document(document: Any) -> Instance:
    """The instance in a parsed file. Raises InputError for any value that is out of place."""
    _expect(document, dict, "An instance")
    graph = _expect(document.get("graph", {}), dict, "“graph”")
    check_version(graph.get("gsviz", FORMAT_VERSION), FORMAT_VERSION)
    nodes = _items(document, "nodes")
    edges = _items(document, "links" if "links" in document else "edges")
    check_counts(len(nodes), len(edges))
    instance = Instance(
        tuple(_vertex(node, f"node {v + 1}") for v, node in enumerate(nodes)),
        simple_edges(_edge(edge, f"edge {e + 1}") for e, edge in enumerate(edges)),
        _text(graph, "name", "the graph"),
        _text(graph, "description", "the graph"),
        *graph_costs(graph),
        invented_ids(graph),
    )
    check_text(instance)
    return instance


def check_version(version: object, newest: int) -> None:
    version = _unquoted(version)
    if isinstance(version, bool) or not isinstance(version, int | float) or not version >= 1:
        found = "text" if isinstance(version, str) else quoted(json.dumps(version, default=str))
        raise InputError(f"The file's gsviz version must be a number such as 1, not {found}.")
    if version > newest:
        raise InputError(
            f"The file is in format version {version}, which is newer than this gsviz reads "
            f"(version {newest}). Update gsviz to open it."
        )


def graph_costs(graph: dict[str, Any]) -> tuple[str | None, tuple[tuple[float, ...], ...] | None]:
    """The cost formula and the cost matrix among a graph's attributes."""
    formula = _text(graph, "cost_formula", "the graph") or None
    if (matrix := graph.get("cost_matrix")) is None:
        return formula, None
    rows = enumerate(_expect(matrix, list, "“cost_matrix”"), 1)
    return formula, tuple(tuple(_expect(row, list, f"Row {r} of “cost_matrix”")) for r, row in rows)


def invented_ids(graph: dict[str, Any]) -> frozenset[str]:
    listed = graph.get("invented")
    return frozenset(map(str, listed)) if isinstance(listed, list) else frozenset()


def _expect(value: Any, kind: type, what: str) -> Any:
    if not isinstance(value, kind):
        raise InputError(f"{what} must be {kind_of(kind())}, not {kind_of(value)}.")
    return value


def _items(document: dict[str, Any], key: str) -> list[Any]:
    if key not in document:
        raise InputError(f"The instance has no “{key}” list.")
    return list(_expect(document[key], list, f"“{key}”"))


def _text(item: dict[str, Any], key: str, owner: str) -> str:
    value = item.get(key)
    if (text := "" if value is None else json_id(value)) is None:
        raise InputError(f"The “{key}” of {owner} must be text, not {kind_of(value)}.")
    return text


def _id(item: dict[str, Any], key: str, owner: str) -> str:
    if not (text := _text(item, key, owner)):
        raise InputError(f"{owner.capitalize()} has no “{key}”.")
    return text


def _unquoted(value: object) -> object:
    """A script or a spreadsheet may have turned a number into text."""
    number = plain_number(value) if isinstance(value, str) else None
    return value if number is None else plain(number)


def _number(item: dict[str, Any], key: str, owner: str) -> Any:
    value = _unquoted(item.get(key, 1))
    if isinstance(value, bool) or not isinstance(value, int | float):
        found = f"the text {quoted(value)}" if isinstance(value, str) else kind_of(value)
        raise InputError(f"The {key} of {owner} is {found}, which is not a number.")
    return value


def _vertex(node: Any, place: str) -> Vertex:
    name = _id(_expect(node, dict, place.capitalize()), "id", place)
    owner = f"vertex {quoted(name)}"
    given = [_number(node, axis, owner) for axis in "xy" if node.get(axis) is not None]
    if len(given) == 1:
        raise InputError(f"The position of {owner} needs both “x” and “y”.")
    return Vertex(
        name,
        _text(node, "label", owner),
        _number(node, "weight", owner),
        _number(node, "cost", owner),
        (given[0], given[1]) if given else None,
    )


def _edge(edge: Any, place: str) -> Edge:
    _expect(edge, dict, place.capitalize())
    source, target = _id(edge, "source", place), _id(edge, "target", place)
    return Edge(source, target, _number(edge, "length", f"{place} ({source}–{target})"))
