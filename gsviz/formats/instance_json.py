"""The instance file: node-link JSON, version 1."""

import json
from typing import Any

from gsviz.model.instance import Edge, Instance, Vertex, simple_edges
from gsviz.model.words import plain

FORMAT_VERSION = 1


def to_document(instance: Instance) -> dict[str, Any]:
    graph: dict[str, Any] = {"gsviz": FORMAT_VERSION}
    for key in ("name", "description", "cost_formula"):
        if value := getattr(instance, key):
            graph[key] = value
    if instance.cost_matrix is not None:
        graph["cost_matrix"] = [list(map(plain, row)) for row in instance.cost_matrix]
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


def from_document(document: Any) -> Instance:
    graph = document.get("graph", {})
    matrix = graph.get("cost_matrix")
    return Instance(
        tuple(
            Vertex(
                str(node["id"]),
                node.get("label", ""),
                node.get("weight", 1),
                node.get("cost", 1),
                (node["x"], node["y"]) if "x" in node else None,
            )
            for node in document["nodes"]
        ),
        simple_edges(
            Edge(str(edge["source"]), str(edge["target"]), edge.get("length", 1))
            for edge in document["edges"]
        ),
        graph.get("name", ""),
        graph.get("description", ""),
        graph.get("cost_formula"),
        None if matrix is None else tuple(map(tuple, matrix)),
    )


def write_instance(instance: Instance) -> str:
    return json.dumps(to_document(instance), ensure_ascii=False, indent=1)
