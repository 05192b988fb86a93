"""What is saved comes back: instances in three formats, and decision trees."""

import copy
import csv
import io
import json
from dataclasses import replace
from pathlib import Path

import networkx as nx
import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

from gsviz.formats.instance_json import from_document, to_document, write_instance
from gsviz.formats.reading import read_file, read_graph
from gsviz.formats.tree_json import read_tree, write_tree
from gsviz.formats.writing import csv_text, write_graph
from gsviz.model.decision_tree import DecisionTree, InvalidTree
from gsviz.model.errors import InputError
from gsviz.model.instance import Edge, Instance, Vertex, simple_edges
from tests.formats.inputs import read, source
from tests.support.instances import make

AWKWARD = [
    "<b>x</b>",
    "02",
    "2",
    "Łódź",
    "東京",
    "=1+1",
    "'=1",
    "-3",
    "@a",
    "#a",
    "a,b",
    "a;b",
    '"',
]
AWKWARD += ["source", "target", "Total", "NA", "a # b", "(m)", "---", "% x", "a -> b", "{a}"]
QUICK = settings(max_examples=80, deadline=None, derandomize=True, database=None)
AMOUNTS = st.integers(0, 9) | st.floats(0, 1e12) | st.just(1.125)
PLACES = st.none() | st.tuples(st.floats(-1e6, 1e6), st.floats(-1e6, 1e6))
BROOK = Instance(
    (Vertex("02", "Łódź", 3, 0.5, (-10, 20.5)), Vertex("2", weight=0), Vertex("c")),
    (Edge("02", "2", 2.5), Edge("2", "c")),
    "brook",
    "Three stations.",
    cost_matrix=((1, 2, 3), (2, 0, 2), (5, 2.5, 1)),
)


@st.composite
def instances(draw, other_names, least=0):
    names = st.sampled_from(AWKWARD) | other_names
    ids = draw(st.lists(names, unique=True, min_size=least, max_size=6))
    vertices = tuple(
        Vertex(v, draw(st.just("") | names), draw(AMOUNTS), draw(AMOUNTS), draw(PLACES))
        for v in ids
    )
    ends = st.sampled_from(ids or [""])
    edges = simple_edges(draw(st.lists(st.builds(Edge, ends, ends, AMOUNTS), max_size=8)))
    costs = draw(st.sampled_from([{}, {"cost_formula": "1 + d²"}, None]))
    if costs is None:
        costs = {"cost_matrix": tuple(tuple(draw(AMOUNTS) for _ in ids) for _ in ids)}
    return Instance(vertices, edges, draw(names), draw(st.just("") | names), **costs)


@QUICK
@given(instances(st.just(" a ") | st.text(min_size=1)))
def test_json_gives_back_the_same_instance(instance):
    assert from_document(json.loads(write_instance(instance))) == instance
    assert read(write_graph(instance, "json")).instance == instance


@QUICK
@given(instances(st.text(" a&<\n\r\té", min_size=1)))
def test_graphml_gives_back_the_same_instance(instance):
    assert read(write_graph(instance, "graphml")).instance == instance


@QUICK
@given(instances(st.text("ab1_", min_size=1), least=1))
def test_csv_keeps_vertices_and_edges(instance):
    places = [vertex.position for vertex in instance.vertices if vertex.position]
    # One position for all is what tools write when there is no layout.
    assume(len(places) < 2 or len(set(places)) > 1)
    back = read(write_graph(instance, "csv")).instance
    assert back.edges == instance.edges
    # A label that only repeats the id is dropped.
    assert set(back.vertices) == {
        replace(each, label="") if each.label == each.id else each for each in instance.vertices
    }


def test_csv_keeps_a_last_vertex_called_total():
    instance = Instance((Vertex("1"), Vertex("2"), Vertex("Total")), (Edge("1", "2"),))
    assert read(write_graph(instance, "csv")).instance.ids == instance.ids


def test_names_that_a_format_cannot_hold_are_refused():
    with pytest.raises(InputError, match="Save it as JSON"):
        write_graph(Instance((Vertex("a"), Vertex(" a "))), "csv")
    with pytest.raises(InputError, match="Save it as JSON"):
        write_graph(Instance((Vertex("a\x01"),)), "graphml")


def test_networkx_reads_our_files():
    for graph in (
        nx.node_link_graph(json.loads(write_instance(BROOK)), edges="edges"),
        nx.read_graphml(io.BytesIO(write_graph(BROOK, "graphml"))),
    ):
        assert dict(graph.nodes(data="weight")) == {"02": 3, "2": 0, "c": 1}
        assert graph.edges["02", "2"]["length"] == 2.5


def test_a_version_1_file_still_opens():
    assert read_graph(read_file(Path(__file__).parent / "files/version_1.json")).instance == BROOK


def test_the_file_has_one_item_a_line():
    lines = write_instance(BROOK).splitlines()
    assert '  {"id": "c", "weight": 1, "cost": 1}' in lines
    assert '  {"source": "02", "target": "2", "length": 2.5},' in lines


def test_a_nameless_instance_takes_the_name_of_its_file():
    assert read(write_instance(replace(BROOK, name="")), "river.json").instance.name == "river"


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"graph": {"gsviz": 2}}, "newer.*Update gsviz"),
        ({"graph": []}, "“graph” must be an object, not a list"),
        ({"nodes": [{"label": "a"}]}, "Node 1 has no “id”"),
        ({"nodes": [{"id": "a", "weight": "x"}]}, "weight of vertex “a” is the text “x”"),
        ({"nodes": [{"id": "a", "x": 3}]}, "both “x” and “y”"),
        ({"edges": [{"source": "c", "target": "z"}]}, "“z”, which is not a vertex"),
    ],
)
def test_a_malformed_instance_is_explained(change, message):
    with pytest.raises(InputError, match=message):
        from_document(to_document(BROOK) | {"graph": {"gsviz": 1}} | change)


def test_any_value_in_any_place_is_taken_or_explained():
    def places(value, path=()):
        yield path
        if isinstance(value, dict | list):
            for key in value if isinstance(value, dict) else range(len(value)):
                yield from places(value[key], (*path, key))

    whole = [to_document(BROOK)]
    for *path, last in list(places(whole))[1:]:
        for wrong in (None, True, -1, 10**400, float("nan"), "", "\ud800", [], [[]], {}, {"a": 1}):
            holder = document = copy.deepcopy(whole)
            for key in path:
                holder = holder[key]
            holder[last] = wrong
            try:
                instance = from_document(document[0])
            except InputError:
                continue
            assert read(write_graph(instance, "json"), instance.name).instance == instance


def test_csv_text_keeps_formulas_as_text():
    text = csv_text([["=A1", "+1", "-x", "@a", "\t=1", "a;=1", -2.5, "plain"]])
    assert next(csv.reader([text])) == [
        "'=A1",
        "'+1",
        "'-x",
        "'@a",
        "'\t=1",
        "a;=1",
        "-2.5",
        "plain",
    ]
    assert '"a;=1"' in text


PATH = make("1-2 2-3")
PARENTS = {"1": "2", "2": None, "3": "2"}


def test_a_tree_comes_back_in_each_of_its_forms():
    for text in (
        write_tree(DecisionTree.from_parents(PATH, PARENTS)),
        json.dumps({"cost": 5, "lower_bound": None, "parent": PARENTS}),
        '{"1": 2, "2": null, "3": 2}',
    ):
        assert read_tree(source(text), PATH).parent == PARENTS


def test_a_tree_may_have_vertices_named_as_its_fields():
    parents = {"parent": None, "error": "parent", "gsviz_tree": "parent"}
    instance = make("error-parent parent-gsviz_tree")
    for text in (json.dumps(parents), write_tree(DecisionTree.from_parents(instance, parents))):
        assert read_tree(source(text), instance).parent == parents


@pytest.mark.parametrize(
    ("text", "kind", "message"),
    [
        ('{"1": null, "2": "1", "3": "1"}', InvalidTree, "more than one next query"),
        ('{"1": [], "2": null, "3": "2"}', InvalidTree, "parent of “1”"),
        ('{"gsviz_tree": 2, "parent": {}}', InputError, "newer"),
        ('{"file": "a", "error": "No such file."}', InputError, "No such file"),
        ("[1, 2]", InputError, "not a list"),
        ("{}¶{}", InputError, "2 JSON values"),
        (write_instance(PATH), InputError, "holds a graph"),
    ],
)
def test_what_is_no_tree_is_explained(text, kind, message):
    with pytest.raises(kind, match=message):
        read_tree(source(text), PATH)
