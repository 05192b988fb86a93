from dataclasses import replace

import numpy as np
import pytest
from scipy.spatial.distance import pdist

from gsviz.editing.edge_text import edge_text, with_edge_text
from gsviz.editing.generators import generated
from gsviz.render.layout import UNIT, placed, points_of, tidied
from tests.support.instances import make


def crossings(instance):
    at = points_of(instance) @ [1, 1j]
    start, end = at[np.array(instance.pairs)].T

    def side(point):
        return ((point[:, None] - start) * np.conj(end - start)).imag.round(6)

    straddles = side(start) * side(end) < 0
    return int((straddles & straddles.T).sum())


@pytest.mark.parametrize(
    "family", ["path", "star", "spider", "caterpillar", "binary tree", "random tree"]
)
@pytest.mark.parametrize("n", [2, 13, 70, 400])
def test_trees_have_no_crossings_and_no_vertices_on_top_of_each_other(family, n):
    tree = placed(generated(family, n, n))
    assert crossings(tree) == 0
    assert pdist(points_of(tree)).min() > 0.4 * UNIT


def test_a_crossing_would_be_noticed():
    square = make("a-b b-c c-d")
    corners = zip(square.vertices, [(0, 0), (1, 1), (1, 0), (0, 1)], strict=True)
    assert crossings(replace(square, vertices=tuple(replace(v, position=p) for v, p in corners)))


def test_a_grid_is_laid_out_as_a_grid():
    assert crossings(tidied(generated("grid", 36, 0))) == 0


def test_vertices_keep_their_place_and_new_ones_find_room():
    before = placed(generated("random tree", 12, 1))
    after = placed(with_edge_text(before, edge_text(before) + "\na x\nx y\np q"))
    assert after.vertices[:12] == before.vertices
    assert pdist(points_of(after)).min() > 0.4 * UNIT


def test_pieces_do_not_overlap():
    assert pdist(points_of(make("a-b b-c c-a d e-f g"))).min() > 0.9 * UNIT
