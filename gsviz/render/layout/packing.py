"""Large trees on a grid, in about linear time.

Each subtree fills a box with its root at the top left: the smaller subtrees in a row below the
root, the largest to their right. Any box may be mirrored in its diagonal, and a few shapes are
kept for each subtree so that its parent can take the one that fits.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from gsviz.model.costs import Floats
from gsviz.model.graphs import Adjacency

_SHAPES_KEPT = 8


class _Box(NamedTuple):
    width: int
    height: int
    mirrored: bool
    inside: list[tuple[int, int, int, _Box]]  # child, x and y before mirroring, its box


def packed_layout(order: list[int], children: Adjacency) -> Floats:
    """`order` has each vertex before its children."""
    shapes: dict[int, list[_Box]] = {}
    size = [1] * len(order)
    for v in reversed(order):
        size[v] += sum(size[u] for u in children[v])
        ranked = [(u, shapes.pop(u)) for u in sorted(children[v], key=size.__getitem__)]
        shapes[v] = _shapes(ranked) if ranked else [_Box(1, 1, False, [])]
    points = np.zeros((len(order), 2))
    whole = min(shapes[order[0]], key=lambda box: max(box.width, 1.1 * box.height))
    todo = [(order[0], whole, False)]
    for v, box, flipped in todo:
        flipped ^= box.mirrored
        for u, x, y, inner in box.inside:
            points[u] = points[v] + ((y, x) if flipped else (x, y))
            todo.append((u, inner, flipped))
    # Stretching a flat drawing adds no crossing, and leaves more room for names.
    stretch = np.minimum(max(whole.width, whole.height) / np.array(whole[:2]), 2)
    return np.asarray(points * stretch)


def _shapes(ranked: list[tuple[int, list[_Box]]]) -> list[_Box]:
    """From narrow and tall to wide and low, with none larger than another both ways."""
    *smaller, (largest, its_shapes) = ranked
    boxes = []
    for last in its_shapes:
        inside, left, height = [], 0, last.height
        for u, choices in smaller:
            box = next((each for each in choices if each.height < height), choices[-1])
            inside.append((u, left, 1, box))
            left, height = left + box.width, max(height, box.height + 1)
        left = max(left, 1)
        inside.append((largest, left, 0, last))
        boxes += [
            _Box(left + last.width, height, False, inside),
            _Box(height, left + last.width, True, inside),
        ]
    front: list[_Box] = []
    for box in sorted(boxes, key=lambda each: each[:2]):
        if not front or box.height < front[-1].height:
            front.append(box)
    if len(front) <= _SHAPES_KEPT:
        return front
    # The smallest box in each band of aspect ratios.
    aspects = np.log([box.width / box.height for box in front])
    bands = (aspects - aspects[0]) / (aspects[-1] - aspects[0]) * (_SHAPES_KEPT - 1)
    best: dict[int, _Box] = {}
    for band, box in zip(bands.round().astype(int).tolist(), front, strict=True):
        if band not in best or box.width * box.height < best[band].width * best[band].height:
            best[band] = box
    return list(best.values())
