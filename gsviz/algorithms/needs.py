"""Requirements that several algorithms share. Each gives the reason and the fix, or None."""

from gsviz.model import graphs
from gsviz.model.instance import Instance
from gsviz.model.words import num


def tree(instance: Instance, instead: str) -> str | None:
    cycle = None if instance.is_tree else graphs.find_cycle(instance.adjacency)
    if cycle is None:
        return None
    names = [instance.names[v] for v in cycle]
    shown = "–".join(names if len(names) <= 8 else [*names[:4], "…", *names[-2:]])
    return f"needs a tree: {shown} is a cycle. Take a spanning tree, or use {instead}."


def vertex_costs(instance: Instance, instead: str) -> str | None:
    costs = instance.costs
    if costs.by_vertex is not None:
        return None
    v, row = next((v, row) for v, row in enumerate(costs.matrix) if row.min() < row.max())
    name, low, high = (instance.names[int(u)] for u in (v, row.argmin(), row.argmax()))
    return (
        f"needs costs that do not depend on the target: querying {name} costs {num(row.min())} "
        f"if the target is {low} but {num(row.max())} if it is {high}. "
        f"Give each vertex one cost, or use {instead}."
    )


def size(instance: Instance, most: int, instead: str) -> str | None:
    if instance.n <= most:
        return None
    return f"takes up to {most:,} vertices, and this graph has {instance.n:,}. Use {instead}."
