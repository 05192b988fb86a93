"""The quirks of each graph format."""

import io
import json

import networkx as nx
import pydot
import pytest
from scipy.io import mmwrite

from gsviz.model.errors import InputError
from tests.formats.inputs import EXAMPLES, read, report, shape, values

BANNER = "%%MatrixMarket matrix "


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ('Creator "me"¶graph¶[ node [ id 1 label "x" ] node [ id 2 label "x" ] ]', "1 2"),
        ("graph [ edge [ source 1 target 2 ] edge [ source 2 target 1 ] ] # end", "1-2"),
        ("/* c */ digraph { subgraph cluster_0 { a -> b } a:p:n -> c:q; k=v }", "a-b a-c"),
        ('strict graph "g" { {a b} -- {c; d}; e, f -- "g" + "h" }', "a-c a-d b-c b-d e-gh f-gh"),
        ("graph { edge [len=2]; a--b; { edge [len=3] b--c } c--d }", "a-b:2 b-c:3 c-d:2"),
        ('*Network n¶*vertices 4¶*Arcslist¶1 2 3¶*Edges :2 "r"¶2 3 9 c Blue', "1-2 1-3 2-3 4"),
        ("% c¶*Vertices 3¶*Matrix¶0 1 0¶0 0 2¶0 0 0", "1-2 2-3"),
        ("*Vertices 3 1¶*Matrix¶1 1", "1-2 1-3"),
        ('*Vertices 2¶10 "a"¶20 "b"¶*Arcs¶10 20', "10-20"),
        ("c x¶p col 3 4¶e 1 2¶e 2 1¶s 2", "1-2 3"),
        ("p sp 2 1¶a 1 2 7", "1-2:7"),
        ("p tw 2 1¶0 1", "0-1"),
        ("SECTION Graph¶Nodes 2¶Edges 1¶E 1 2 4¶END¶SECTION Terminals¶T 1¶END¶EOF", "1-2:4"),
        ("%MatrixMarket matrix coordinate real general¶¶3 3 3¶1 2 -.5¶2 3 0¶3 3 1", "1-2 3"),
        (BANNER + "array real symmetric¶3 3¶0¶1¶0¶0¶2¶0", "1-2 2-3"),
        (BANNER + "coordinate complex general¶1 2 2¶1 1 0 1¶1 2 1 0", "c1-r1 c2-r1"),
        (">>graph6<<Bg¶>>graph6<<Bw", "0-1 1-2"),
        ("[&R] ('a, b':1,¶(c,d)0.9:-2[x;y])r;", "a, b-r c-n1 d-n1 n1-r:0"),
        ("((a,a),);", "n1-n2 n1-n5 n2-n3 n2-n4"),
        ("#NEXUS¶begin trees; translate 1 a, 2 'b c'; tree t = [&U] (1,2)r; end;", "a-r b c-r"),
        ('{"nodes": [{"id": 1}, {"id": "2"}], "edges": [{"from": "1", "to": 2.0},]} // end', "1-2"),
        ('{"nodes": [{"id": "a"}, {"id": "b"}], "links": [{"source": 0, "target": 1}]}', "a-b"),
        ('{"nodes": [{"id": 1}, {"id": 0}, {"id": 2}], "links": [[1, 2]]}', "1-2 0"),
        ('{"links": [{"source": {"id": "a"}, "target": {"id": "b"}}]}', "a-b"),
        ('{"nodes": [{"id": "a"}, {"id": "a"}], "edges": []}', "a"),
        ('[{"data": {"id": "a"}}, {"data": {"id": "e", "source": "a", "target": "b"}}]', "a-b"),
        ('{"graph": {"nodes": {"a": {}, "b": {}, "c": {}}, "edges": [["a", "b"]]}}', "a-b c"),
        ('{"source": "a", "target": "b"}¶{"source": "b", "target": "c"}', "a-b b-c"),
        ('{"a": ["b"], "b": ["c"]}', "a-b b-c"),
        ('{"nodes": [{"name": "a"}, {"name": "b"}], "links": [["0", 1.0]]}', "a-b"),
        ('{"name": "r", "children": [{"name": "a"}, {"name": "a"}]}', "0-1 0-2"),
    ],
)
def test_quirks(text, expected):
    assert shape(read(text)) == expected


def _written(write):
    def text(graph):
        write(graph, output := io.BytesIO())
        return output.getvalue()

    return text


WRITERS = {
    "graphml": _written(nx.write_graphml),
    "gexf": _written(nx.write_gexf),
    "gml": _written(nx.write_gml),
    "node-link": lambda graph: json.dumps(nx.node_link_data(graph, edges="links")),
    "adjacency": lambda graph: json.dumps(nx.adjacency_data(graph)),
    "cytoscape": lambda graph: json.dumps(nx.cytoscape_data(graph)),
    "dot": lambda graph: nx.nx_pydot.to_pydot(graph).to_string(),
}


@pytest.mark.parametrize("kind", WRITERS)
def test_what_networkx_writes(kind):
    graph = nx.relabel_nodes(nx.gnm_random_graph(8, 9, seed=1), lambda v: f"Łódź & {v}")
    for v, name in enumerate(graph):
        graph.nodes[name].update(weight=v / 4, cost=v + 0.125)
    for e, (u, v) in enumerate(graph.edges):
        graph.edges[u, v].update(length=e + 0.5, weight=99)
    instance = read(WRITERS[kind](graph)).instance
    names = instance.names
    assert {names[v]: (each.weight, each.cost) for v, each in enumerate(instance.vertices)} == {
        name: (data["weight"], data["cost"]) for name, data in graph.nodes(data=True)
    }
    assert {
        frozenset((names[u], names[v])): edge.length
        for (u, v), edge in zip(instance.pairs, instance.edges, strict=True)
    } == {frozenset((u, v)): length for u, v, length in graph.edges(data="length")}


@pytest.mark.parametrize("n", [2, 5, 28, 60, 70])
def test_numbered_formats_agree_with_their_writers(n):
    graph = nx.gnm_random_graph(n, 2 * n, seed=n)
    sparse = nx.to_scipy_sparse_array(graph)
    for data, first in (
        (nx.to_graph6_bytes(graph, header=False), 0),
        (nx.to_sparse6_bytes(graph, header=False), 0),
        (_written(nx.write_pajek)(graph), 1),
        (_written(lambda _, file: mmwrite(file, sparse))(graph), 1),
        (_written(lambda _, file: mmwrite(file, sparse.toarray()))(graph), 1),
    ):
        instance = read(data).instance
        assert instance.ids == [str(v + first) for v in range(n)]
        assert set(map(frozenset, instance.pairs)) == set(map(frozenset, graph.edges))


@pytest.mark.filterwarnings("ignore::DeprecationWarning", "ignore:.*deprecated")
def test_dot_agrees_with_pydot():
    text = 'digraph G { // c\n a -> "b c" -> 1.5 [color=red, len=2]; x_1 -> a }'
    edges = pydot.graph_from_dot_data(text)[0].get_edges()
    assert [(edge.source, edge.target) for edge in read(text).instance.edges] == [
        (edge.get_source().strip('"'), edge.get_destination().strip('"')) for edge in edges
    ]


def test_dot_labels_and_positions():
    imported = read(
        'graph { node [label="\\N", weight=2]; a [pos="1,2!"]; b [label=<<b>x</b> &amp; y>];'
        'c [shape=record, label="{<p> one|two\\nlines}"] }'
    )
    assert imported.instance.names == ["a", "x & y", "one | two lines"]
    assert imported.instance.weights == [2, 2, 2]
    assert values(imported, "position")["a"] == (1, -2)


def test_graphml_from_yed_with_late_keys_and_defaults():
    imported = read(
        '<graphml xmlns:y="urn:y"><graph edgedefault="directed"><node id="n0"><data key="g">'
        '<y:ShapeNode><y:Geometry x="10" y="20" width="30" height="10"/>'
        '<y:NodeLabel>Start</y:NodeLabel></y:ShapeNode></data><data key="k">5</data></node>'
        '<node id="n1"><graph><node id="n1::a"/></graph></node><edge source="n0" target="n1::a"/>'
        '</graph><key id="k" for="edge" attr.name="length"/>'
        '<key id="k" for="node" attr.name="Weight"><default>2</default></key></graphml>'
    )
    assert shape(imported) == "n0-n1::a n1"
    assert imported.instance.weights == [5, 2, 2]
    assert (imported.instance.names[0], values(imported, "position")["n0"]) == ("Start", (25, 25))
    assert "Directions were dropped" in report(imported)


@pytest.mark.parametrize(
    ("text", "position"),
    [
        ('graph [ node [ id 1 label "A" graphics [ x 3 y 4 w 30 h 30 ] ] ]', (3, 4)),
        ('graph [ node [ id 1 label "A" Longitude 3 Latitude 4 ] ]', (3, -4)),
        ('*Vertices 1¶1 "A" 3 4 0.5 box', (3, 4)),
        ('{"nodes": [{"key": "k", "attributes": {"label": "A", "x": 3, "y": 4}}]}', (3, -4)),
        ('{"nodes": [{"id": 0, "name": "A", "pos": [3, 4]}]}', (3, -4)),
        ('{"nodes": [{"id": 0, "label": "A", "x": 3, "y": 4, "w": 80, "h": 20}]}', (3, 4)),
        ('{"elements": [{"data": {"id": 1, "name": "A"}, "position": {"x": 3, "y": 4}}]}', (3, 4)),
        (
            '<gexf xmlns:viz="urn:v"><graph><nodes><node id="1" label="A">'
            '<viz:position x="3" y="4"/></node></nodes></graph></gexf>',
            (3, -4),
        ),
    ],
)
def test_labels_and_positions(text, position):
    (vertex,) = read(text).instance.vertices
    assert (vertex.label, vertex.position, vertex.weight) == ("A", position, 1)


def test_epanet():
    imported = read(
        "[TITLE]¶A town¶[Junctions]¶a 1 5 ;shop¶b 1 -3¶c 1 9¶d 1¶[TANKS]¶t 50 1¶"
        "[PIPES]¶1 a b 120 8 100 0 Closed¶2 b c 30¶[PUMPS]¶3 t a HEAD 1¶[VALVES]¶4 c d 8 PRV 1¶"
        "[DEMANDS]¶c 1.5¶c 2¶[COORDINATES]¶a 1 2¶b 3 4¶[VERTICES]¶1 9 9¶[END]"
    )
    assert shape(imported) == "a-b:120 a-t:0 b-c:30 c-d:0"
    assert values(imported, "weight") == {"a": 5, "b": 0, "c": 3.5, "d": 0, "t": 0}
    assert values(imported, "position")["b"] == (3, -4)
    assert "negative demand is an inflow, and counts as 0: “b”" in report(imported)


def test_a_pajek_vector_can_be_the_weight():
    text = "*Network n¶*Vertices 2¶*Edges¶1 2¶*Vector load¶*Vertices 2¶4¶0.5"
    assert read(text, weight="load").instance.weights == [4, 0.5]


def test_a_deep_newick_tree():
    assert read("(" * 3000 + "a" + ")" * 3000 + ";").instance.n == 3001


@pytest.mark.parametrize(
    "text",
    [
        "A_¶Bg",
        "(a)b;¶(a,c)b;",
        "graph {a} graph {a b c}",
        "graph [ node [ id 1 ] ] graph [ node [ id 1 ] node [ id 2 ] node [ id 3 ] ]",
        "*Vertices 1¶*Network second¶*Vertices 3",
        '{"graphs": [{"nodes": [1], "edges": []}, {"nodes": [1, 2, 3], "edges": []}]}',
    ],
)
def test_several_graphs_in_a_file(text):
    assert read(text).instance.n < 3
    assert "holds 2 graphs; this is number 1" in report(read(text))
    assert read(text, number=2).instance.n == 3
    with pytest.raises(InputError, match="no graph number 3"):
        read(text, number=3)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("graph [ node [ id 1 ]", "cut short"),
        ("graph {¶a -- ; }", "Line 2, character 6"),
        ("((a,b),c;", "cut short"),
        ("(a:x,b);", "“x” is not a branch length"),
        ("p edge 2 1¶e 1 3", "Line 2 names vertex “3”"),
        ("*Vertices 2¶*Edges¶1 5", "Line 3"),
        (BANNER + "coordinate pattern general¶2 2 2¶1 2", "promises 2 entries"),
        (BANNER + "coordinate pattern general¶2 2 1¶1 3", "Line 3.*outside"),
        (">>graph6<<E?b", "cut short"),
        ("<graphml>¶<graph></graphml>", "Line 2.*not valid XML"),
        ("<!DOCTYPE html><html><br></html>", "web page"),
        ('{"nodes": [¶{"id": 1} {"id": 2}]}', "Line 2.*not valid JSON"),
        ('{"title": "x"}', "no “nodes”"),
        ('{"edges": [["a", "\\ud800"]]}', "broken character"),
        ('{"nodes": [{"id": 1, "weight": true}]}', "not a number"),
        ("[JUNCTIONS]¶a 1 2¶[CONDUITS]¶c a b 1", "SWMM"),
    ],
)
def test_faults_name_their_cause(text, message):
    with pytest.raises(InputError, match=message):
        read(text)


def test_a_dimacs_file_that_is_cut_short_says_so():
    assert "promises 2 edges, but the file lists 1" in report(read(EXAMPLES["pace"][:-4]))
