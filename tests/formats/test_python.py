"""Graphs, matrices and paths as Python programs hold them."""

import errno
import inspect
from decimal import Decimal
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
        (lambda: gsviz.load("river", graph="two"), "must be a whole number"),
        (lambda: gsviz.save("river.json", PATH), "networkx graph is needed"),
        (lambda: gsviz.solve(PATH, "exact", "worst"), "options go by name: objective"),
        (lambda: gsviz.solve(PATH, epsilon="small"), "“epsilon” must be a number"),
        (lambda: gsviz.play(PATH).save("run.svg", step=1.5), "“step” must be a whole number"),
        (lambda: gsviz.DecisionTree.from_parents(PATH, [1, None, 1]), "Give a map"),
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


def test_options_may_be_text_or_numpys_scalars():
    tree = gsviz.load("thirteen", graph=np.int64(1))
    for epsilon in ("0.25", np.float32(0.25), Decimal("0.25")):
        assert gsviz.solve(tree, np.str_("tree-separator"), epsilon=epsilon).promise == 4.25


def test_a_graphs_own_nodes_do_wherever_an_id_is_asked_for(tmp_path):
    a, b, c = nodes = [(np.int64(0), np.int64(y)) for y in range(3)]
    graph = nx.path_graph(nodes)
    assert gsviz.DecisionTree.from_parents(graph, {b: None, a: b, c: b}).cost() == 5
    played = gsviz.play(graph, "centroid")
    played.save(by_node := tmp_path / "node.gif", target=b)
    played.save(by_id := tmp_path / "id.gif", target="(0, 1)")
    assert by_node.read_bytes() == by_id.read_bytes()


STRANGE = [None, "", "x", -1, 2.5, 10**400, [1], {1: 2}, pd.NA, np.array([1, 2]), FRAME, object()]
CALLS = {
    "solve": lambda: (gsviz.solve, [PATH, "greedy"]),
    "play": lambda: (gsviz.play, [PATH, "tree-separator"]),
    "compare": lambda: (gsviz.compare, [PATH]),
    "load": lambda: (gsviz.load, ["river"]),
    "save": lambda: (gsviz.save, [PATH, "path.json"]),
    "from_networkx": lambda: (Instance.from_networkx, [PATH]),
    "from_parents": lambda: (gsviz.DecisionTree.from_parents, [PATH, {"a": None}]),
    "from_linear_ordering": lambda: (gsviz.from_linear_ordering, [ROWS]),
    "from_edge_queries": lambda: (gsviz.from_edge_queries, [PATH]),
    "with_formula": lambda: (gsviz.load("river").with_formula, ["d"]),
    "regret": lambda: (gsviz.solve(PATH, "greedy").regret, []),
    "cost": lambda: (gsviz.solve(PATH, "greedy").tree.cost, []),
    "Played.save": lambda: (gsviz.play(PATH, "greedy").save, ["run.tree.json"]),
}


@pytest.mark.parametrize("name", CALLS)
def test_any_value_for_any_argument_works_or_is_explained(name, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    function, sound = CALLS[name]()
    parameters = inspect.signature(function).parameters
    given = dict(zip(parameters, sound, strict=False))
    explained = 0
    for parameter in parameters:
        for value in STRANGE:
            try:
                function(**given | {parameter: value})
            except gsviz.GsvizError:
                explained += 1
    assert explained >= len(STRANGE) / 2


def test_an_empty_list_or_false_leaves_an_option_of_load_unset():
    assert gsviz.load("river", columns=[], encoding=False) == gsviz.load("river")
