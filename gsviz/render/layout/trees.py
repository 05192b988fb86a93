"""Trees, without crossings and close to square, so that vertices can be drawn large."""

import math

import numpy as np

from gsviz.model import graphs
from gsviz.model.costs import Floats
from gsviz.model.graphs import Adjacency
from gsviz.render.layout.packing import packed_layout

# Up to this size a tree is relaxed by forces, at n² a round; past it, it is packed on a grid.
_RELAX_SIZE = 150


def tree_layout(adjacency: Adjacency) -> Floats:
    end = next(reversed(graphs.rooted(adjacency, 0)))
    from_end = graphs.rooted(adjacency, end)
    longest = graphs.path_to_root(from_end, next(reversed(from_end)))
    if len(longest) == len(adjacency):
        return _snake(longest if longest[0] < longest[-1] else longest[::-1])
    parent = graphs.rooted(adjacency, longest[len(longest) // 2])
    children = [[u for u in adjacency[v] if u != parent[v]] for v in range(len(adjacency))]
    if len(longest) == 3:
        # A star: one ring, as wide as its leaves need.
        at = _wedges(list(parent), children) * max(1.0, len(adjacency) / 45)
        return np.column_stack([at.real, at.imag])
    if len(adjacency) > _RELAX_SIZE:
        return packed_layout(list(parent), children)
    at = _relaxed(_wedges(list(parent), children), parent)
    return _widest_fit(at)


def _snake(path: list[int]) -> Floats:
    across = len(path) if len(path) <= 6 else math.ceil(math.sqrt(1.4 * len(path)))
    points = np.zeros((len(path), 2))
    for at, v in enumerate(path):
        row, column = divmod(at, across)
        points[v] = across - 1 - column if row % 2 else column, 1.25 * row
    return points


def _wedges(order: list[int], children: Adjacency) -> np.ndarray:
    """Each subtree keeps to a wedge of its own, so nothing crosses. Points are complex."""
    share = [1.0] * len(order)
    for v in reversed(order):
        share[v] = max(1.0, sum(share[u] for u in children[v])) + 0.15 * bool(children[v])
    at = np.zeros(len(order), complex)
    wedge = {order[0]: (0.0, 2 * math.pi)}
    for v in order:
        start, width = wedge[v]
        whole = sum(share[u] for u in children[v])
        for u in children[v]:
            angle = width * share[u] / whole
            narrowed = min(angle, 0.95 * math.pi)
            wedge[u] = start + (angle - narrowed) / 2, narrowed
            reach = 1.0 if len(children[v]) == 1 else min(max(1.0, 0.8 / angle), 6.0)
            at[u] = at[v] + reach * np.exp(1j * (start + angle / 2))
            start += angle
    return at


def _relaxed(at: np.ndarray, parent: dict[int, int | None]) -> np.ndarray:
    """Springs, repulsion and a pull into a disc. As in Bertault's PrEd, a move is capped at a
    third of the gap between a vertex and an edge, so no vertex ever passes through one."""
    n = len(at)
    low = np.array([v for v, above in parent.items() if above is not None])
    high = np.array([above for above in parent.values() if above is not None])
    touches = (np.arange(n)[:, None] == low) | (np.arange(n)[:, None] == high)
    radius = 0.62 * math.sqrt(n)
    rounds = 60 + 3 * n
    rng = np.random.default_rng(0)
    for round_number in range(rounds):
        apart = at[:, None] - at
        gap = np.abs(apart) + np.eye(n)
        force = (apart / gap * (0.9 * np.maximum(1.45 - gap, 0) ** 2 + 0.03 / gap**2)).sum(axis=1)

        edge = at[high] - at[low]
        length = np.abs(edge)
        spring = 0.6 * edge / length * (length - 1)
        np.add.at(force, low, spring)
        np.add.at(force, high, -spring)

        along = np.clip(((at[:, None] - at[low]) / edge).real, 0, 1)
        away = at[:, None] - (at[low] + along * edge)
        clearance = np.where(touches, np.inf, np.abs(away))
        force += (away / clearance * np.maximum(0.75 - clearance, 0)).sum(axis=1)

        outward = at - at.mean()
        reach = np.abs(outward) + 1e-9
        force -= 0.12 * outward / reach * np.clip(reach - radius, 0, 2)
        # A straight chain under pressure needs a nudge before it bends.
        heat = 1 - round_number / rounds
        force += 0.1 * heat * np.exp(2j * math.pi * rng.random(n)) * (reach > radius)

        room = clearance.min(axis=1)
        np.minimum.at(room, low, clearance.min(axis=0))
        np.minimum.at(room, high, clearance.min(axis=0))
        size = np.abs(force) + 1e-9
        at = at + force / size * np.minimum(np.minimum(0.5 * size, room / 3), 0.05 + 0.4 * heat)
    return at


def _widest_fit(at: np.ndarray) -> Floats:
    """Turn the drawing to fit a square best."""
    turned = at * np.exp(1j * np.linspace(0, math.pi, 36, endpoint=False))[:, None]
    extent = np.maximum(np.ptp(turned.real, axis=1), np.ptp(turned.imag, axis=1))
    best = turned[np.argmin(extent)]
    return np.column_stack([best.real, best.imag])
