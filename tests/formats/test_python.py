"""Graphs, matrices and paths as Python programs hold them."""

import errno
from pathlib import Path

import networkx as nx
import numpy as np
import pandas as pd
import pytest

import gsviz
from gsviz import InputError, Instance

ROWS = ((1, 2, 3), (4, 5, 6), (7, 8, 9))
FRAME = pd.DataFrame(ROWS, index=[*"abc"], columns=[*"abc"])
PATH = nx.path_graph("abc")


@pytest.mark.parametrize(
    "matrix",
    [
        np.array(ROWS),
        pd.DataFrame(ROWS),
        FRAME.loc[[*"cab"], [*"bca"]],
        FRAME.astype(str),
        FRAME.to_dict("index"),
        FRAME.stack().to_dict(),
        dict(zip("abc", ROWS, strict=True)),
    ],
    ids=range(7),
)
def test_cost_matrices(matrix):
    assert Instance.from_networkx(PATH, cost_matrix=matrix).cost_matrix == ROWS


def test_numbers_as_text_and_numpys_scalars():
    graph = nx.Graph()
    graph.add_edge((np.int64(0), np.int64(1)), np.int64(2), length=" 2.5")
    graph.nodes[2].update(weight="3", cost=np.float32(0.5))
    instance = Instance.from_networkx(graph)
    assert (instance.ids, instance.weights) == (["(0, 1)", "2"], [1, 3])
    assert (instance.edges[0].length, type(instance.vertices[1].cost)) == (2.5, float)
    assert gsviz.solve(graph).cost == gsviz.solve(instance).cost


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: Instance.from_networkx(nx.karate_club_graph(), weight="load"), "They have “club”"),
        (lambda: Instance.from_networkx(nx.karate_club_graph(), cost="weight"), "to the edges"),
        (lambda: Instance.from_networkx(PATH, weight=[1, 2, 3]), "name of an attribute"),
        (lambda: Instance.from_networkx(PATH, cost_formula=len), "formula is text"),
        (lambda: Instance.from_networkx(PATH, cost_matrix=3), "must be a list"),
        (lambda: Instance.from_networkx(PATH, cost_matrix=[1, 2, 3]), "Each row"),
        (lambda: Instance.from_networkx(PATH, cost_matrix=FRAME[:2]), "lacks a row for “c”"),
        (lambda: Instance.from_networkx([("a", "b")]), "networkx graph is needed"),
        (lambda: gsviz.solve("river"), "gsviz.load"),
        (lambda: gsviz.load(PATH), "from_networkx"),
        (lambda: gsviz.load("river", vertices=FRAME), "must be a path"),
        (lambda: gsviz.load("river", columns=["weight"]), "must be a dict"),
        (lambda: gsviz.load("river", graph="2"), "must be a number"),
        (lambda: gsviz.save("river.json", PATH), "networkx graph is needed"),
    ],
)
def test_a_wrong_argument_is_named(call, message):
    with pytest.raises(InputError, match=message):
        call()


def test_a_failed_save_keeps_the_old_file_and_is_still_an_oserror(tmp_path, monkeypatch):
    gsviz.save(PATH, file := tmp_path / "path.json")
    with pytest.raises(FileNotFoundError, match="Cannot write") as caught:
        gsviz.save(PATH, tmp_path / "missing" / "path.json")
    assert isinstance(caught.value, InputError)

    def no_room(*_):
        raise OSError(errno.ENOSPC, "No space left on device")

    monkeypatch.setattr(Path, "replace", no_room)
    with pytest.raises(OSError, match="No space left") as caught:
        gsviz.save(gsviz.load("river"), file)
    assert caught.value.errno == errno.ENOSPC
    assert (gsviz.load(file).ids, list(tmp_path.iterdir())) == ([*"abc"], [file])


def test_a_missing_label_is_none_and_a_stacked_frame_is_a_matrix():
    graph = nx.path_graph("abc")
    nx.set_node_attributes(graph, {"a": None, "b": float("nan"), "c": "None"}, "label")
    rows = ((1, 2, 3), (4, 5, 6), (7, 8, 9))
    costs = pd.DataFrame(rows, index=list("abc"), columns=list("abc")).stack()
    instance = Instance.from_networkx(graph, cost_matrix=costs)
    assert (instance.names, instance.cost_matrix) == (["a", "b", "None"], rows)
