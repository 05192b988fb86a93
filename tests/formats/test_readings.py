"""Choosing a reading, matching side files, and what a reading keeps besides the edges."""

import io
import json

import pytest
from openpyxl import Workbook

import gsviz
from gsviz.cli import main
from gsviz.editing.edge_text import edge_text, with_edge_text
from gsviz.formats.link import Work, pack, unpack
from gsviz.formats.reading import UnclearError, arrange
from gsviz.formats.writing import write_graph
from gsviz.model.errors import InputError
from gsviz.model.instance import Edge, Instance, Vertex
from tests.formats.inputs import read, report, shape, source, values

UNCLEAR = "a b c\nb d e\n"
NUMERIC_LABELS = '*Vertices 3¶1 "3"¶2 "1"¶3 "2"¶*Edges¶1 2¶2 3'


def test_the_command_line_and_load_name_the_readings_and_take_one(tmp_path, capsys):
    (file := tmp_path / "g.txt").write_text(UNCLEAR)
    assert main(["info", str(file)]) == 2
    said = capsys.readouterr().err
    assert "--read-as edges for one edge a row (3 vertices, 2 edges)" in said
    assert "--read-as adjacency for a vertex, then its neighbours (5 vertices, 4 edges)" in said
    assert main(["info", str(file), "--read-as", "adjacency", "--json"]) == 0
    assert json.loads(capsys.readouterr().out)["vertices"] == 5
    with pytest.raises(InputError, match='read_as="adjacency"'):
        gsviz.load(file)
    assert gsviz.load(file, read_as="edges").ids == ["a", "b", "d"]
    with pytest.raises(InputError, match=r"no reading called “metis”.*“edges”"):
        gsviz.load(file, read_as="metis")


def test_a_reading_that_lost_can_be_chosen():
    text = "4 3¶1 2¶2 3¶3 1"
    assert shape(read(text, read_as="edges")) == "1-2 1-3 2-3 3-4"
    assert shape(read(text, read_as="counted")) == "1-2 1-3 2-3 4"


@pytest.mark.parametrize(
    ("text", "lines"),
    [
        ("Roads¶¶from,to¶int,int¶1,2¶2,3¶¶Source: a survey", {1, 4, 8}),
        ("import networkx¶edges = [(1, 2), (2, 3)]", {1}),
        (".¶├── a¶└── b¶¶0 directories, 2 files", {5}),
        ("3 2¶1 2¶2 3¶1¶1 3", {4, 5}),
    ],
)
def test_lines_that_are_not_used_are_known_and_reported(text, lines):
    assert read(text).unused_lines == lines
    assert "Skipped" in report(read(text))


@pytest.mark.parametrize(
    ("text", "lines"),
    [
        ("Here it is:¶¶```python¶edges = [(1, 2),¶ (2, 3)]¶```¶Enjoy", {1, 3, 6, 7}),
        ("Look:¶```dot¶graph { a -- b }¶```", {1, 2, 4}),
        (">>> G.edges¶[(1, 2), (2, 3)]¶>>>", {1, 3}),
        ("ann@box:~$ cat g¶a b¶b c¶ann@box:~$", {1, 4}),
        ("# my graph¶a b¶b c¶// the end", {1, 4}),
        ("# from,to¶a,b¶b,c", set()),
        ("# my graph¶¶¶\\[ a \\to b \\]¶b \\to c¶# the end", {1, 6}),
        ("# Book¶## Intro¶## Methods", set()),
        ('$a¶[1] "b"¶¶$b¶[1] "a" "c"', set()),
        ("G = nx.Graph()¶G.add_node(7)¶G.add_edge(1,¶ 7)¶start = 1¶nx.draw(G)", {1, 5, 6}),
        ("graph TD¶%% a note¶A --> B¶style A fill:red", {2, 4}),
        ("c a note¶p edge 2 1¶e 1 2", {1}),
        (",a,b,c¶a,0,1,0¶b,1,0,1¶c,0,1,0¶Total,1,2,1", {5}),
    ],
)
def test_comments_prompts_and_prose_are_lines_that_are_not_used(text, lines):
    assert read(text).unused_lines == lines


def test_a_reading_in_question_is_offered_without_its_stray_pieces():
    text = "A-B¶A-C¶C-D¶done"
    with pytest.raises(UnclearError, match=r"Line 4 .* “done”, with no edge.*arrows-connected"):
        read(text)
    imported = read(text, read_as="arrows-connected")
    assert (shape(imported), imported.unused_lines) == ("A-B A-C C-D", {4})
    assert shape(read("A-B¶C-D")) == "A-B C-D"


def test_a_parent_with_no_row_is_reported_or_asked_about():
    assert "“Board” has no row" in report(read("name,boss¶Eve,Board¶Sam,Eve¶Tom,Eve"))
    assert "“outlet” has no row" in report(read("reach,next,km¶S1,S2,1¶S3,S2,2¶S2,outlet,3"))
    with pytest.raises(UnclearError, match="“root” meaning none"):
        read("node,parent¶a,root¶b,a¶c,a")


@pytest.mark.parametrize(
    "text",
    [
        "child,parent,weight¶1,NA,5¶2,1,6¶3,2,7",
        "parent,child,weight¶-1,1,5¶1,2,6¶2,3,7",
        '[{"id": 1, "weight": 5}, {"id": 2, "parent": 1, "weight": 6}, '
        '{"id": 3, "parent": 2, "weight": "7"}]',
        "3 2 011¶5 2 9¶6 1 9 3 8¶7 2 8",
        "3¶5 6 7¶1 2¶2 3",
        "edges = [(1, 2), (2, 3)]¶weights = {3: 7, 1: 5, 2: 6}",
        'node,neighbours,weight¶1,2,5¶2,"1,3",6¶3,2,7',
    ],
)
def test_weights_reach_their_vertices(text):
    imported = read(text)
    assert (shape(imported), values(imported, "weight")) == ("1-2 2-3", {"1": 5, "2": 6, "3": 7})


def test_a_side_file_that_fits_both_labels_and_ids():
    def by_label(header, **options):
        instance = read(NUMERIC_LABELS, vertices=f"{header},weight¶1,5¶2,6¶3,7", **options).instance
        return dict(zip(instance.names, instance.weights, strict=True))

    assert by_label("node") == by_label("id", read_as="by-label") == {"1": 5, "2": 6, "3": 7}
    assert by_label("id", read_as="by-id") == {"3": 5, "1": 6, "2": 7}
    with pytest.raises(UnclearError, match="both the vertices' labels and their ids"):
        by_label("id")
    costs = ",1,2,3¶1,1,1,1¶2,2,2,2¶3,3,3,3"
    with pytest.raises(UnclearError):
        read(NUMERIC_LABELS, costs=costs)
    assert read(NUMERIC_LABELS, costs=costs, read_as="by-label").instance.cost_matrix[0] == (
        3,
        3,
        3,
    )


@pytest.mark.parametrize("graph", ["a-b, b-c", "{'a': ['b'], 'b': ['c']}", "a¶  b¶    c"])
@pytest.mark.parametrize("table", ["id,weight¶a,1¶b,2¶c,3¶¶Source: a survey", "{a: 1, b: 2, c: 3}"])
def test_a_typed_graph_takes_a_vertex_table(graph, table):
    files = source(table, "1.txt"), source(graph, "2.txt")
    assert arrange(files) == (files[1], files[0], None)
    assert values(read(graph, vertices=table), "weight") == {"a": 1, "b": 2, "c": 3}


def test_merged_cells():
    sheet = (book := Workbook()).active
    for row in (["from", "to"], ["a", "b"], [None, "c"], ["c", "d"], [None, "e"]):
        sheet.append(row)
    sheet.merge_cells("A2:A3")
    sheet.merge_cells("A4:A5")
    book.save(data := io.BytesIO())
    imported = read(data.getvalue())
    assert shape(imported) == "a-b a-c c-d c-e"
    assert "blank" not in report(imported)


def test_a_row_that_is_merged_across_is_a_heading():
    sheet = (book := Workbook()).active
    for row in (["from", "to"], ["North"], ["a", "b"], ["South"], ["b", "c"]):
        sheet.append(row)
    sheet.merge_cells("A2:B2")
    sheet.merge_cells("A4:B4")
    book.save(data := io.BytesIO())
    assert shape(imported := read(data.getvalue())) == "a-b b-c"
    assert "“North” and “South”" in report(imported)


def test_invented_names_are_known_until_the_user_gives_one():
    instance = read("((cat,dog),n1);").instance
    assert [instance.ids[v] for v in sorted(instance.unnamed)] == ["n2", "n3"]
    assert read(write_graph(instance, "json")).instance.unnamed == instance.unnamed
    assert unpack(pack(Work(instance, "best"))).instance.unnamed == instance.unnamed
    labelled = read("((cat,dog),n1);", vertices="id,label¶n3,pets").instance
    assert [labelled.ids[v] for v in labelled.unnamed] == ["n2"]


def test_the_text_of_edges_in_build_takes_other_notations_a_line_at_a_time():
    typed = with_edge_text(Instance(), "a b\nb-c, c-d\nd: e f\nf -> g -> h\nh-i 4")
    assert edge_text(typed) == "a b\nb c\nc d\nd e\nd f\nf g\ng h\nh i 4"
    with pytest.raises(InputError, match=r"Line 2.*never closed"):
        with_edge_text(Instance(), "a b\n[(b, c)")


def test_our_own_csv_is_one_edge_a_row_whatever_its_names():
    names = ["NA", "-1", "a -> b", "1,2", "...", "END"]
    vertices = tuple(Vertex(name, label=f"{v}", weight=v) for v, name in enumerate(names))
    for edges in ((), tuple(Edge(names[0], name) for name in names[1:-1])):
        back = read(write_graph(Instance(vertices, edges), "csv")).instance
        assert (set(back.vertices), back.edges) == (set(vertices), edges)


def test_json_is_ascii_so_that_any_console_passes_it_on(tmp_path, capsys):
    (file := tmp_path / "towns.txt").write_text("Łódź Köln", encoding="utf-8")
    main(["solve", str(file), "--json"])
    printed = capsys.readouterr().out
    assert json.loads(printed)["parent"].keys() == {"Łódź", "Köln"}
    assert printed.isascii()
