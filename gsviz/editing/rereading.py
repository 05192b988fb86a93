"""Reading a file again with other columns, without losing the edits made since."""

from collections.abc import Sequence
from dataclasses import replace
from typing import TypeVar

from gsviz.model.instance import Edge, Instance, Vertex

Item = TypeVar("Item", Vertex, Edge)


def carried_over(edited: Instance, before: Instance, after: Instance) -> Instance | None:
    """`edited`, with the fields that differ between the readings. None if the graphs do."""
    if (before.ids, before.pairs) != (after.ids, after.pairs):
        return None
    vertices = {vertex.id: vertex for vertex in after.vertices}
    edges = {(edge.source, edge.target): edge for edge in after.edges}
    of_vertices, of_edges = (
        _changed(before.vertices, after.vertices),
        _changed(before.edges, after.edges),
    )
    return replace(
        edited,
        vertices=tuple(_updated(v, vertices.get(v.id, v), of_vertices) for v in edited.vertices),
        edges=tuple(
            _updated(e, edges.get((e.source, e.target), e), of_edges) for e in edited.edges
        ),
    )


def _changed(before: Sequence[Item], after: Sequence[Item]) -> set[str]:
    """The fields whose column has changed."""
    pairs = zip(before, after, strict=True)
    return {
        name for old, new in pairs for name, value in vars(old).items() if value != vars(new)[name]
    }


def _updated(item: Item, new: Item, names: set[str]) -> Item:
    return replace(item, **{name: getattr(new, name) for name in names})
