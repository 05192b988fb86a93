"""What every edit shares: fresh names, typed numbers, and keeping a cost matrix in step."""

import string
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import count, product

from gsviz.model.errors import InputError
from gsviz.model.instance import Edge, Instance, Vertex, amount_fault, simple_edges


def letter_names() -> Iterator[str]:
    """a, b, … z, aa, ab, …"""
    for length in count(1):
        yield from map("".join, product(string.ascii_lowercase, repeat=length))


def fresh_name(taken: Collection[str]) -> str:
    return next(name for name in letter_names() if name not in taken)


def typed_amount(text: object, what: str) -> float:
    """A weight, cost or length. `what` starts the message: "The weight of a"."""
    value = text
    if isinstance(text, str):
        try:
            value = float(text.replace("−", "-"))
        except ValueError:
            value = text
    if fault := amount_fault(value):
        hint = " For a decimal, use a point." if "," in str(text) else ""
        raise InputError(f"{what} {fault}.{hint}")
    return float(value)  # type: ignore[arg-type]


def reshaped(
    instance: Instance,
    vertices: Sequence[Vertex],
    edges: Iterable[Edge] | None = None,
    renamed: Mapping[str, str] | None = None,
) -> Instance:
    """The instance with these vertices; `renamed` maps old ids to new.

    Without `edges`, it keeps those whose ends remain. In a cost matrix, each new entry starts as
    the queried vertex's own cost.
    """
    renamed = renamed or {}
    new_ids = {vertex.id for vertex in vertices}
    taken = set(renamed.values())
    becomes = {
        old: renamed.get(old, old) for old in instance.ids if old in renamed or old not in taken
    }
    becomes = {old: new for old, new in becomes.items() if new in new_ids}
    if edges is None:
        edges = (
            Edge(becomes[edge.source], becomes[edge.target], edge.length)
            for edge in instance.edges
            if edge.source in becomes and edge.target in becomes
        )
    matrix = old_matrix = instance.cost_matrix
    if old_matrix is not None:
        was = {new: instance.index[old] for old, new in becomes.items()}
        origins = [was.get(vertex.id) for vertex in vertices]
        matrix = tuple(
            tuple(vertex.cost if v is None or x is None else old_matrix[v][x] for x in origins)
            for vertex, v in zip(vertices, origins, strict=True)
        )
    return replace(
        instance, vertices=tuple(vertices), edges=simple_edges(edges), cost_matrix=matrix
    )
