"""Where vertices go. Positions, once given, are kept."""

import math
from dataclasses import replace

import numpy as np

from gsviz.model.costs import Floats
from gsviz.model.instance import Instance
from gsviz.render.layout.stress import stress_layout
from gsviz.render.layout.trees import tree_layout

# The length of a typical edge in a layout of ours.
UNIT = 100.0


def placed(instance: Instance) -> Instance:
    """The instance with a position for every vertex; those it already has do not move."""
    known = {v: vertex.position for v, vertex in enumerate(instance.vertices) if vertex.position}
    if len(known) == instance.n:
        return instance
    if len(set(known.values())) < min(2, len(known)) or len(known) <= instance.n // 10:
        return tidied(instance)
    return _with_positions(instance, _extend(instance, known))


def tidied(instance: Instance) -> Instance:
    """The instance laid out afresh. Trees have no crossings."""
    pieces = sorted(instance.components, key=len, reverse=True)
    drawings = [_draw_piece(instance, piece) for piece in pieces]
    sizes = [drawing.max(axis=0) + 1.2 for drawing in drawings]
    width = math.sqrt(sum(size.prod() for size in sizes))
    points = np.zeros((instance.n, 2))
    left = top = bottom = 0.0
    for piece, drawing, size in zip(pieces, drawings, sizes, strict=True):
        if left > width:
            left, top = 0.0, bottom
        points[piece] = drawing + np.array([left, top])
        left, bottom = left + size[0], max(bottom, top + size[1])
    return _with_positions(instance, np.round(points * UNIT))


def points_of(instance: Instance) -> Floats:
    return np.array([vertex.position for vertex in placed(instance).vertices], float).reshape(-1, 2)


def edge_unit(instance: Instance, points: Floats) -> float:
    """The length of a typical edge, in whatever units the positions have."""
    ends = np.array(instance.pairs, dtype=int).reshape(-1, 2)
    lengths = np.linalg.norm(points[ends[:, 0]] - points[ends[:, 1]], axis=1)
    lengths = lengths[lengths > 0]
    return float(np.median(lengths)) if lengths.size else UNIT


def _draw_piece(instance: Instance, piece: list[int]) -> Floats:
    local = {v: at for at, v in enumerate(piece)}
    adjacency = [[local[u] for u in instance.adjacency[v]] for v in piece]
    is_tree = sum(map(len, adjacency)) == 2 * (len(piece) - 1)
    drawing = tree_layout(adjacency) if is_tree else stress_layout(adjacency)
    return np.asarray(drawing - drawing.min(axis=0))


def _extend(instance: Instance, known: dict[int, tuple[float, float]]) -> Floats:
    """Put each new vertex in the emptiest spot beside a neighbour that has a place."""
    points = np.full((instance.n, 2), np.nan)
    points[list(known)] = list(known.values())
    unit = edge_unit(instance, points)
    turns = np.linspace(0, 2 * math.pi, 16, endpoint=False)
    around = unit * np.column_stack([np.cos(turns), np.sin(turns)])
    queue, waiting = list(known), set(range(instance.n)).difference(known)
    while waiting:
        if not queue:
            queue.append(min(waiting))
            waiting.remove(queue[0])
            points[queue[0]] = np.nanmax(points[:, 0]) + unit, np.nanmean(points[:, 1])
        anchor = queue.pop(0)
        for v in waiting.intersection(instance.adjacency[anchor]):
            near = points[np.abs(points - points[anchor]).max(axis=1) < 4 * unit]
            spots = points[anchor] + np.concatenate([around, 1.6 * around])
            room = np.linalg.norm(spots[:, None] - near, axis=2).min(axis=1)
            points[v] = spots[np.argmax(room / np.repeat([1, 1.9], len(around)))]
            waiting.remove(v)
            queue.append(v)
    return points


def _with_positions(instance: Instance, points: Floats) -> Instance:
    moved = zip(instance.vertices, points.tolist(), strict=True)
    return replace(instance, vertices=tuple(replace(v, position=(x, y)) for v, (x, y) in moved))
