"""A tidy layout for the decision tree: subtrees packed by their outlines, parents centred."""

from collections.abc import Mapping
from dataclasses import dataclass


@dataclass
class _Outline:
    """The extreme x of each level, deepest first, so that a new root is an append."""

    left: list[float]
    right: list[float]
    shift: float = 0  # added to every entry


def tidy_layout(
    above: Mapping[int, int | None], breadths: Mapping[int, float] | None = None
) -> dict[int, tuple[float, int]]:
    """Each query's x and depth. Neighbours on a level are at least 1 apart, rim to rim.

    A query whose parent is not there yet stands as a root of its own.
    """
    children, order = children_of(above)
    outlines: dict[int | None, _Outline] = {}
    offset: dict[int, float] = {}
    for parent in (*reversed(order), None):
        below = children[parent]
        outline = outlines.pop(below[0]) if below else _Outline([], [])
        places = [0.0] * bool(below)
        for child in below[1:]:
            outline, place = _joined(outline, outlines.pop(child))
            places.append(place)
        middle = max(places, default=0) / 2
        offset.update((child, place - middle) for child, place in zip(below, places, strict=True))
        outline.shift -= middle
        half = breadths[parent] / 2 if breadths and parent is not None else 0
        outline.left.append(-outline.shift - half)
        outline.right.append(-outline.shift + half)
        outlines[parent] = outline

    found = {v: (offset[v], 0) for v in children[None]}
    for v in order:
        x, depth = found[v]
        found.update((child, (x + offset[child], depth + 1)) for child in children[v])
    return found


def _joined(first: _Outline, second: _Outline) -> tuple[_Outline, float]:
    """Put `second` as close to the right of `first` as it goes; also gives how far it moved."""
    shared = range(-min(len(first.left), len(second.left)), 0)
    overlap = max(first.right[level] - second.left[level] for level in shared)
    moved = overlap + first.shift - second.shift + 1
    second.shift += moved
    if len(first.left) >= len(second.left):
        for level in shared:
            first.right[level] = second.right[level] + second.shift - first.shift
        return first, moved
    for level in shared:
        second.left[level] = first.left[level] + first.shift - second.shift
    return second, moved


def children_of(above: Mapping[int, int | None]) -> tuple[dict[int | None, list[int]], list[int]]:
    """Also gives the queries with parents first. The roots are the children of None."""
    children: dict[int | None, list[int]] = {v: [] for v in (None, *above)}
    for v in sorted(above):
        children[above[v] if above[v] in above else None].append(v)
    order = list(children[None])
    for v in order:
        order += children[v]
    return children, order
