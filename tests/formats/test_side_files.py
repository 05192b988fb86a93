"""A vertex table or a cost matrix beside the graph."""

from itertools import permutations

import pytest

from gsviz.formats.reading import ColumnError, arrange
from gsviz.model.errors import InputError
from tests.formats.inputs import EXAMPLES, read, report, shape, source, values, workbook

PATH = "from,to¶1,2¶2,3"


@pytest.mark.parametrize(
    ("table", "parts"),
    [
        ("id,weight¶1,5¶2,0¶3,1.5", {}),
        ("Loads¶¶NODE;W¶3;1,5¶1;5¶2;0¶Total;6,5", {}),
        (",Vertex,Weight¶1,3,1.5¶2,1,5¶3,2,0", {}),
        ("weight,stop¶5,1.0¶0,2.0¶1.5,3.0", {}),
        ("NODES,Tb,PD¶1,1,5¶2,0,0¶3,0,1.5", {"weight": "pd"}),
        ("1\t1\t5¶2\t3\t0¶3\t3\t1.5", {"weight": "3"}),
        ("# id weight¶1 5¶2 0¶3 1.5", {}),
        ("p,q,w¶1,3,1.5¶2,1,5¶3,2,0", {"id": "Q"}),
        (workbook(Sheet=[["id", "weight"], [1, 5], [2, 0], [3, 1.5]]), {}),
    ],
    ids=range(9),
)
def test_weights_from_a_vertex_table(table, parts):
    assert values(read(PATH, vertices=table, **parts), "weight") == {"1": 5, "2": 0, "3": 1.5}


def test_a_table_gives_every_part():
    imported = read("a b", vertices="Id,Name,w,c,Lon,Lat¶a,Łódź,2,3,19.5,51.8¶b,Kutno,4,5,,")
    assert vars(imported.instance.vertices[0]) == {
        "id": "a",
        "label": "Łódź",
        "weight": 2,
        "cost": 3,
        "position": (19.5, -51.8),
    }
    assert "No position is given for 1 vertex: “b”" in report(imported)
    assert (imported.columns.id, imported.columns.y) == ("Id", "Lat")
    assert imported.vertex_columns == ["Id", "Name", "w", "c", "Lon", "Lat"]


def test_rows_and_vertices_that_do_not_match_are_reported():
    imported = read(PATH, vertices="id,weight¶1,5¶2,6¶9,7")
    assert shape(imported) == "1-2 2-3 9"
    assert values(imported, "weight")["3"] == 1
    assert "no row for 1 vertex: “3”" in report(imported)
    assert "Added 1 vertex with no edge: “9”" in report(imported)


def test_a_table_matches_labels_and_overrides_the_file():
    imported = read(EXAMPLES["pajek"], vertices="name,weight¶Ford,3¶Mill,2¶Spring,7")
    assert values(imported, "weight") == {"1": 7, "2": 2, "3": 3}
    imported = read(EXAMPLES["instance"], vertices="id,w¶a,7¶b,8¶c,9")
    assert imported.instance.weights == [7, 8, 9]
    assert values(imported, "cost")["c"] == 2
    assert read(EXAMPLES["epanet"], vertices="id,weight¶a,7¶b,8¶c,9").instance.weights == [7, 8, 9]


@pytest.mark.parametrize("text", ["id,w¶a,2¶b,3¶¶from,to¶a,b", "from,to¶a,b¶¶id,w¶a,2¶b,3"])
def test_both_tables_in_one_text(text):
    imported = read(text)
    assert (shape(imported), imported.instance.weights) == ("a-b", [2, 3])


@pytest.mark.parametrize(
    ("table", "message"),
    [
        ("id,weight¶x,1¶y,2", "names none of the graph's vertices"),
        ("id,weight¶1,1¶2,heavy", "vertex “2” .line 3 of “vertices.csv”, column “weight”"),
        ("id,weight¶1,1¶1,2", "given twice"),
    ],
)
def test_a_faulty_table_offers_its_columns(table, message):
    with pytest.raises(ColumnError, match=message) as caught:
        read(PATH, vertices=table)
    assert caught.value.vertex_columns == ["id", "weight"]
    assert caught.value.edge_columns == ["from", "to"]


@pytest.mark.parametrize(
    "matrix",
    [
        "1,2,3¶4,5,6¶7,8,9.5",
        "1 2 3¶1 2 3¶4 5 6¶7 8 9.5",
        "query;3;1;2¶2;6;4;5¶1;3;1;2¶3;9,5;7;8",
        "Costs¶¶,1,2,3¶1,1,2,3¶2,4,5,6¶3,7,8,9.5",
    ],
)
def test_cost_matrices(matrix):
    instance = read("3 2¶2 1", costs=matrix).instance
    assert instance.ids == ["1", "2", "3"]
    assert instance.cost_matrix == ((1, 2, 3), (4, 5, 6), (7, 8, 9.5))


@pytest.mark.parametrize(
    ("matrix", "message"),
    [
        ("1,2¶3,4", "2 rows, but the graph has 3"),
        ("1,2,3¶4,5,6¶7,8", "a row and a column of numbers for each"),
        (",1,2,4¶1,0,0,0¶2,0,0,0¶4,0,0,0", "no row for “3”, but has “4”"),
        ("1,2,3¶4,5,-6¶7,8,9", "querying “2” with the target at “3” .line 2 of “costs.csv”"),
        ("1,2,3¶4,,6¶7,8,9", "is missing"),
    ],
)
def test_faulty_cost_matrices(matrix, message):
    with pytest.raises(InputError, match=message):
        read(PATH, costs=matrix)


@pytest.mark.parametrize(
    "files",
    [
        (PATH, "id,weight¶1,5¶2,1¶3,1", "1,2,3¶4,5,6¶7,8,9"),
        (EXAMPLES["dot"], "name,cost¶a,2¶b,1¶c,1", None),
        ("1 2 0.5¶2 3 0.1¶3 4 0.2¶4 5 0.2", "1 1 0¶2 3 0.1¶3 3 0.2¶4 3 0¶5 3 0", None),
        (EXAMPLES["matrix"], EXAMPLES["vertex-table"], EXAMPLES["cost-matrix"]),
        ("a b¶b c", None, "0,1,2¶1,0,1¶2,1,0"),
    ],
)
def test_files_given_together_are_told_apart(files):
    roles = tuple(text and source(text, "data.txt") for text in files)
    for order in permutations(filter(None, roles)):
        assert arrange(order) == roles


def test_two_graphs_are_refused():
    with pytest.raises(InputError, match="both graphs"):
        arrange([source(PATH, "one.csv"), source(EXAMPLES["gml"], "two.gml")])


@pytest.mark.parametrize(
    "table",
    [
        "1 3¶2 1¶3 5",
        "1: 3¶2: 1¶3: 5",
        "id,1,2,3¶weight,3,1,5",
        "  node weight¶0 3 5¶1 1 3¶2 2 1",
    ],
)
def test_weights_reach_their_vertices_however_they_are_laid_out(table):
    assert values(read("1 2¶2 3", vertices=table), "weight") == {"1": 3, "2": 1, "3": 5}


def test_a_table_that_is_matched_by_label_leaves_the_labels():
    pajek = '*Vertices 3¶1 "3"¶2 "1"¶3 "2"¶*Edges¶1 2¶2 3'
    instance = read(pajek, vertices="label,weight¶1,10¶2,20¶3,30").instance
    assert dict(zip(instance.names, instance.weights, strict=True)) == {"1": 10, "2": 20, "3": 30}


def test_values_are_not_taken_for_the_names_of_numbered_vertices():
    with pytest.raises(InputError, match="values only"):
        read("1 2¶2 3", vertices="weight¶3¶1¶2")


def test_a_vertex_table_may_stand_beside_the_edges():
    rows = [["node", "weight", None, "from", "to"], ["a", 3, None, "a", "b"]]
    imported = read(workbook(sheet=[*rows, ["b", 1, None, "b", "c"], ["c", 2]]))
    assert (shape(imported), values(imported, "weight")) == ("a-b b-c", {"a": 3, "b": 1, "c": 2})


@pytest.mark.parametrize(
    "graph",
    ["1 2 9¶2 3 2¶3 4 7", "node,neighbours¶1,2¶2,3¶3,4", "1¶  2¶    3¶      4", "1: 2¶2: 3¶3: 4"],
)
def test_a_graph_that_is_square_or_has_a_vertex_column_is_told_from_its_weights(graph):
    files = source(graph, "one"), source("id,weight¶1,5¶2,6¶3,7¶4,8", "two")
    for order in permutations(files):
        assert arrange(order) == (*files, None)
