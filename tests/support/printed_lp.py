"""The LP exactly as the paper prints it, with all n³ variables y, on SciPy's `linprog`."""

import networkx as nx
import numpy as np
from scipy import sparse
from scipy.optimize import linprog

from tests.support.brute import graph_of


def printed_lp_value(instance, objective="average"):
    n = instance.n
    x = np.arange(n**2).reshape(n, n)
    y = n**2 + np.arange(n**3).reshape(n, n, n)
    top = n**2 + n**3  # M

    def rows(row_numbers, columns, values):
        entries = np.broadcast_arrays(values, row_numbers, columns)
        values, row_numbers, columns = (each.ravel() for each in entries)
        shape = (row_numbers.max() + 1, top + 1)
        return sparse.coo_array((values.astype(float), (row_numbers, columns)), shape=shape)

    # y[u, v, w] ≤ x[u, v] and y[u, v, w] ≤ x[u, w]
    triples = y - n**2
    blocks = [rows(triples, y, 1) - rows(triples, side, 1) for side in (x[:, :, None], x[:, None])]
    limits = [np.zeros(2 * n**3)]
    # The sum of y[u, v, w] over the path from v to w is at least 1.
    on_path = [
        (v * n + w, y[u, v, w])
        for v, paths in nx.all_pairs_shortest_path(graph_of(instance))
        for w, path in paths.items()
        for u in path
    ]
    blocks.append(rows(*np.array(on_path).T, -1))
    limits.append(-np.ones(n**2))
    goal, costs, targets = np.zeros(top + 1), instance.costs.matrix, np.arange(n)
    if objective == "worst":
        blocks.append(rows(targets, x, costs) - rows(targets, top, 1))
        limits.append(np.zeros(n))
        goal[top] = 1
    else:
        goal[x] = costs * instance.weights
    bounds = np.c_[np.zeros(top + 1), np.r_[np.ones(top), np.inf]]
    solved = linprog(goal, sparse.vstack(blocks), np.concatenate(limits), bounds=bounds)
    assert solved.success, solved.message
    return solved.fun
