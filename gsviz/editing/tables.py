"""Tables of vertices, edges and costs, and the instance that an edited table stands for."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any

from gsviz.editing.reshaping import fresh_name, reshaped, typed_amount
from gsviz.model.errors import InputError
from gsviz.model.instance import Edge, Instance, Vertex
from gsviz.model.words import quoted

Cells = dict[str, Any]
# Each row with its number in the table before editing, or None if it was added.
Rows = Sequence[tuple[int | None, Mapping[str, Any]]]


def vertex_rows(instance: Instance) -> list[Cells]:
    return [
        {"id": v.id, "weight": float(v.weight), "cost": float(v.cost), "label": v.label}
        for v in instance.vertices
    ]


def edge_rows(instance: Instance) -> list[Cells]:
    return [{"from": e.source, "to": e.target, "length": float(e.length)} for e in instance.edges]


def matrix_rows(instance: Instance) -> list[Cells]:
    """Columns are numbered, since any name could clash with the first column's."""
    return [
        {"query": name} | {str(x): float(cost) for x, cost in enumerate(row)}
        for name, row in zip(instance.names, instance.cost_matrix or (), strict=True)
    ]


def with_vertex_rows(instance: Instance, rows: Rows) -> Instance:
    vertices, renamed = [], {}
    taken = {_text(row.get("id")) for _, row in rows} | set(instance.ids)
    for origin, row in rows:
        old = Vertex("") if origin is None else instance.vertices[origin]
        if origin is None and not any(map(_text, row.values())):
            continue
        name = old.id if row.get("id") == old.id else _text(row.get("id"))
        name = name or old.id or fresh_name(taken)
        taken.add(name)
        if old.id:
            renamed[old.id] = name
        weight, cost = (_amount(row, key, f"vertex {quoted(name)}") for key in ("weight", "cost"))
        vertices.append(
            replace(old, id=name, label=row.get("label") or "", weight=weight, cost=cost)
        )
    return reshaped(instance, vertices, renamed=renamed)


def with_edge_rows(instance: Instance, rows: Rows) -> Instance:
    """A row waits until it has both ends. Ends that are not vertices yet become vertices."""
    edges = []
    for number, (_, row) in enumerate(rows, 1):
        source, target = (
            row[k] if row.get(k) in instance.index else _text(row.get(k)) for k in ("from", "to")
        )
        if source and source == target:
            raise InputError(f"Row {number} joins {quoted(source)} to itself.")
        if source and target:
            edges.append(Edge(source, target, _amount(row, "length", f"the edge in row {number}")))
    ends = dict.fromkeys(end for edge in edges for end in (edge.source, edge.target))
    added = [Vertex(end) for end in ends if end not in instance.index]
    return reshaped(instance, [*instance.vertices, *added], edges)


def with_matrix_rows(instance: Instance, rows: Rows) -> Instance:
    names = instance.names
    matrix = tuple(
        tuple(
            typed_amount(row.get(str(x)) or 0, f"The cost c({names[v]}, {names[x]})")
            for x in range(instance.n)
        )
        for v, (_, row) in enumerate(rows)
    )
    return replace(instance, cost_matrix=matrix)


def _text(cell: object) -> str:
    return "" if cell is None else str(cell).strip()


def _amount(row: Mapping[str, Any], key: str, owner: str) -> float:
    return typed_amount(row[key], f"The {key} of {owner}") if _text(row.get(key)) else 1
