"""Graphs with cycles: distances on the page follow distances in the graph."""

import numpy as np

from gsviz.model.costs import Floats
from gsviz.model.graphs import Adjacency

_PIVOTS = 40
# Refining needs all n² distances; this many pair updates keep it to a second or two.
_REFINE_SIZE = 1_500
_REFINE_WORK = 60_000_000


def stress_layout(adjacency: Adjacency) -> Floats:
    """Pivot MDS (Brandes and Pich), refined by stress majorisation when small enough."""
    from scipy.sparse import csgraph, csr_array

    n = len(adjacency)
    rows = np.repeat(np.arange(n, dtype=np.int32), [len(each) for each in adjacency])
    columns = np.concatenate(adjacency).astype(np.int32)
    graph = csr_array((np.ones(len(rows)), (rows, columns)), shape=(n, n))
    from_pivots = [csgraph.dijkstra(graph, indices=0)]
    for _ in range(min(n, _PIVOTS) - 1):
        farthest = int(np.argmax(np.min(from_pivots, axis=0)))
        from_pivots.append(csgraph.dijkstra(graph, indices=farthest))
    squared = np.array(from_pivots).T ** 2
    centred = squared - squared.mean(axis=0) - squared.mean(axis=1)[:, None] + squared.mean()
    axes, sizes, _ = np.linalg.svd(centred, full_matrices=False)
    points: Floats = axes[:, :2] * np.sqrt(sizes[:2])
    points /= np.linalg.norm(points[rows] - points[columns], axis=1).mean()
    # Twins are equally far from every pivot, and would coincide.
    points += np.random.default_rng(0).uniform(-0.2, 0.2, (n, 2))
    if n <= _REFINE_SIZE:
        points = _refine(points, csgraph.dijkstra(graph))
    return _upright(points, rows, columns)


def _refine(points: Floats, wanted: Floats) -> Floats:
    n = len(points)
    np.fill_diagonal(wanted, np.inf)
    pull, weight = (1 / wanted).astype(np.float32), (1 / wanted**2).astype(np.float32)
    total = weight.sum(axis=1)
    at = (points[:, 0] + 1j * points[:, 1]).astype(np.complex64)
    for _ in range(min(200, _REFINE_WORK // n**2)):
        push = pull / np.maximum(np.abs(at[:, None] - at), 1e-6)
        # Nine tenths of a step: moving every vertex fully at once can oscillate.
        goal = ((weight - push) @ at + push.sum(axis=1) * at) / total
        at = 0.1 * at + 0.9 * goal
    return np.column_stack([at.real, at.imag]).astype(float)


def _upright(points: Floats, rows: np.ndarray, columns: np.ndarray) -> Floats:
    """Turn the drawing so that its edges are as level or upright as they can be."""
    at = points[:, 0] + 1j * points[:, 1]
    at = at * np.exp(-1j * np.angle(np.exp(4j * np.angle(at[rows] - at[columns])).sum()) / 4)
    if np.ptp(at.imag) > np.ptp(at.real):
        at = at * 1j
    return np.column_stack([at.real, at.imag])
