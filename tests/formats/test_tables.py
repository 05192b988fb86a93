"""Edge lists and adjacency matrices, as people save and type them."""

import random

import pytest

from gsviz.formats.reading import ColumnError
from gsviz.model.errors import InputError
from tests.formats.inputs import read, report, shape, values, workbook


@pytest.mark.parametrize(
    "text",
    [
        "FROM;TO;Length (km)¶a;b;2,5¶b;c;1",
        "src\tdst\tdist¶a\tb\t2.5¶b\tc\t1",
        "id,fromnode,tonode,length_m¶7,a,b,2.5¶8,b,c,1",
        "length,target,source¶2.5,b,a¶1,c,b",
        "Pipes, 2024¶¶source,target,length¶a,b,2.5¶¶b,c,1¶,,¶",
        "Exported,today,by me¶source,target,length¶a,b,2.5¶b,c,1",
        "sep=;¶source;target;length¶a;b;2.5¶b;c;1",
        " source , target , length ,¶ a , b , 2.5 ,¶ b , c , 1 ,",
        '"source", "target", "length"¶"a", "b", "2.5"¶"b", "c", "1"',
        ",source,target,length¶0,a,b,2.5¶1,b,c,1",
        '"source" "target" "length"¶"1" "a" "b" 2.5¶"2" "b" "c" 1',
        "#,source,target,length¶1,a,b,2.5¶2,b,c,1",
        "source,target,length¶,,km¶a,b,2.5¶b,c,1¶Total,,3.5",
        "source,target,length¶a,b,2.5¶source,target,length¶b,c,1",
        "# made by hand¶source,target,length¶a,b,25e-1 # the long one¶% note¶b,c,１",
        "# FromNodeId ToNodeId Length¶a b 2.5¶b\tc 1",
        "| from | to | length |¶|---|---|---|¶| a | b | 2.5 |¶| b | c | 1 |",
        "Town A,Town B,Distance¶a,b,2.5¶b,c,1",
        "a b {'length': 2.5, 'weight': 9}¶b c {}",
        "[('a', 'b', {'length': 2.5}), ('b', 'c', {})]",
        "source,target,length¶a,b,7¶b,a,2.5¶b,c,1¶c,c,4",
    ],
)
def test_one_edge_list_in_many_spellings(text):
    assert shape(read(text)) == "a-b:2.5 b-c"


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("a,b", "a-b"),
        ("d¶a b¶b c¶e", "a-b b-c d e"),
        ("a b¶c d", "a-b c-d"),
        ("a-b¶b-c", "a-b b-c"),
        ("a-b, b-c, c-d", "a-b b-c c-d"),
        ("n-1,n-2¶n-2,n-3", "n-1-n-2 n-2-n-3"),
        ("a -> b -> c", "a-b b-c"),
        ("New York - Boston", "Boston-New York"),
        ("New York,Boston¶Boston,Los Angeles", "Boston-Los Angeles Boston-New York"),
        ("a b 1,5¶b c 2,5", "a-b b-c"),
        ("My roads¶¶a b¶b c", "a-b b-c"),
        ("My roads¶a,b¶b,c", "a-b b-c"),
        ("4 3¶1 2¶2 3¶3 4", "1-2 2-3 3-4"),
        ("4¶1 2¶2 3¶3 4", "1-2 2-3 3-4"),
        ("1,a,b¶2,b,c", "a-b b-c"),
        ("1,1,2,0.5¶2,2,3,0.7¶3,3,4,0.1", "1-2 2-3 3-4"),
        ("1 2 3¶2 3 1¶3 4 2", "1-2 2-3 3-4"),
        ("0,1¶a,b¶b,c", "a-b b-c"),
        ('"","V1","V2"¶"1",1,2¶"2",2,3', "1-2 2-3"),
        ("u,v¶a,b¶b,c", "a-b b-c"),
        ("Who,,When¶Person,Friend,Since¶a,b,2001¶b,c,2003", "a-b b-c"),
        ("source,target,length,p,q¶a,,,1,1¶b,,,1,1¶c,,,1,1¶d,,,1,1", "a b c d"),
        ("u v¶v w", "u-v v-w"),
        ("v1,v2¶v3,v4", "v1-v2 v3-v4"),
        ("Person,Friend¶a,b¶b,c¶c,d¶d,e", "a-b b-c c-d d-e"),
        ("source,target¶source,b¶b,target", "b-source b-target"),
        ("a likes b¶b likes c", "a-b b-c"),
        ("1.0,2¶2.0,3.0e+00", "1-2 2-3"),
        ("02,2¶2,1.10¶1.10,1.1", "02-2 1.1-1.10 1.10-2"),
        ("#a,#b¶#b,#c", "#a-#b #b-#c"),
        ("source,target¶Gate # 1,Gate # 2", "Gate # 1-Gate # 2"),
        ("source,target¶cafe\u0301,b¶café,c", "b-café c-café"),
        ("% bip unweighted¶1 1¶1 2", "a1-b1 a1-b2"),
        ("a: b c¶b: d", "a-b a-c b-d"),
        ("a b c¶b d¶c¶d", "a-b a-c b-d"),
        ("a;b¶b;c;d;e", "a-b b-c b-d b-e"),
        ("4 3¶2 3 4¶1¶1¶1", "1-2 1-3 1-4"),
        ("[(1, 2), (2, 3)]", "1-2 2-3"),
        ("id,parent¶1,-1¶2,1¶3,1", "1-2 1-3"),
    ],
)
def test_lists_with_little_to_go_by(text, expected):
    assert shape(read(text)) == expected


def test_random_lists_with_no_header():
    for seed in range(300):
        rng = random.Random(seed)
        n, separator, extra = rng.randint(7, 15), rng.choice(" ,;\t"), rng.randint(0, 2)
        ids = [rng.choice(["", "v"]) * (seed % 2) + str(v + seed % 3) for v in range(n)]
        edges = [(ids[rng.randrange(v)], ids[v]) for v in range(1, n)]
        rows = [[*edge, *(str(rng.randint(0, 9)) for _ in range(extra))] for edge in edges]
        instance = read("¶".join(map(separator.join, rows))).instance
        assert [(edge.source, edge.target) for edge in instance.edges] == edges


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("node,a,b,c¶a,0,1,0¶b,1,0,1¶c,0,1,0", "a-b b-c"),
        (" ,a,b,c¶a,,1,¶b,,,x¶c,,,", "a-b b-c"),
        ("a b c¶a 0 1 0¶b 1 0 1¶c 0 1 0", "a-b b-c"),
        ("a,b,c¶0,1,0¶1,0,1¶0,1,0", "a-b b-c"),
        ("A title¶¶;a;b;c¶c;0;1,5;0¶a;0;2;0¶b;2;0;1,5", "a-b b-c"),
        (",u,v,w¶u,0,1,0¶v,1,0,1¶w,0,1,0", "u-v v-w"),
        ('"","X1","X2","X3"¶"1",0,1,0¶"2",1,0,1¶"3",0,1,0', "1-2 2-3"),
        ("c,b,a,¶0,1,0,a¶1,0,1,b¶0,1,0,c", "a-b b-c"),
        (",a,b,c,note¶,km,km,km¶a,0,1,0,old¶b,1,0,1,new¶c,0,1,0,", "a-b b-c"),
        (",a,b,c,Total¶a,0,1,0,1¶b,1,0,1,2¶c,0,1,0,1¶Total,1,2,1,4", "a-b b-c"),
        ("0 1 0¶1 0 1¶0 1 0", "1-2 2-3"),
        ("[[0 1 0]¶ [1 0 1]¶ [0 1 0]]", "1-2 2-3"),
        ("[[0, 5, 0, 0], [5, 0, 2, 0], [0, 2, 0, 0], [0, 0, 0, 0]]", "1-2 2-3 4"),
    ],
)
def test_adjacency_matrices(text, expected):
    imported = read(text)
    assert shape(imported) == expected
    assert imported.format.endswith("adjacency matrix")


def test_matrix_entries_are_lengths_only_when_chosen():
    text = ",a,b,c¶a,0,4,0¶b,0,0,2¶c,0,3,0"
    assert shape(read(text)) == "a-b b-c"
    assert shape(read(text, length="value")) == "a-b:4 b-c:2"
    assert "Directions were dropped" in report(read(text))


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("source,target,length¶a,b,1,5", "Line 2 has 4 values"),
        ('source,target¶"a,b¶b,c', "Line 2 opens a quote"),
        ("source,target", "no vertices"),
        ("New York Boston¶Boston Los Angeles¶Boston Miami", "Line 3.*names hold spaces"),
        ("Dear all, the file is attached to this letter", "not clearly an edge"),
        ("hello", "two names a line"),
        ("id,x,y¶1,0,0¶2,1,1", "vertex table"),
        ("id,weight¶a,1¶b,2", "vertex table"),
        ("NODES,Tb,PD,QD¶1,1,0,0¶2,0,5,3", "vertex table"),
        ("node,a,b,c¶a,0,1,0¶b,1,0,1¶d,0,1,0", "“c” and “d” must name both"),
        (",a,b,c,d¶a,0,1,0,0¶b,1,0,1,0¶c,0,1,0,1", "“d” must name both"),
        ("0 1 0 0¶1 0 1 0¶0 1 0 1", "3 rows of 4 values"),
        (",a,b,c¶a,0,1,0¶b,1,0,oops¶c,0,1,0", "Line 3, column “c”"),
        ("nodedef>name VARCHAR,label VARCHAR¶a,A", "GDF"),
        ("version https://git-lfs.github.com/spec/v1¶oid sha256:0¶size 1", "Git LFS"),
    ],
)
def test_what_would_be_misread_is_refused(text, message):
    with pytest.raises(InputError, match=message):
        read(text)


@pytest.mark.parametrize(
    ("rows", "lengths", "told"),
    [
        ('a,b,"1,234.5"¶b,c,2', [1234.5, 2], ""),
        ("a;b;1.234,5¶b;c;1\u00a0234,5", [1234.5, 1234.5], ""),
        ("a;b;1,250¶b;c;2,5", [1.25, 2.5], ""),
        ("a,b,1.250¶b,c,2", [1.25, 2], ""),
        ("a;b;1,250¶b;c;2", [1.25, 2], "comma as a decimal mark"),
        ("a;b;1.250¶b;c;2", [1.25, 2], "point as a decimal mark"),
        ("a;b;1.250¶b;c;2,5", [1250, 2.5], "point as a thousands separator"),
        ('a,b,"1,250"¶b,c,2', [1250, 2], "comma as a thousands separator"),
    ],
)
def test_decimal_marks(rows, lengths, told):
    imported = read(rows[1].join(["from", "to", "length"]) + "¶" + rows)
    assert [edge.length for edge in imported.instance.edges] == lengths
    assert told in report(imported) if told else "was read as" not in report(imported)


def test_a_number_with_two_readings_and_no_clue_is_refused():
    with pytest.raises(ColumnError, match=r"line 2.*could be 1250 or 1\.25"):
        read("from\tto\tlength¶a\tb\t1,250")


def test_an_edge_weight_is_used_only_when_chosen_as_the_length():
    text = "Source,Target,Weight¶a,b,5¶b,c,7"
    imported = read(text)
    assert shape(imported) == "a-b b-c"
    assert imported.instance.weights == [1, 1, 1]
    assert "“Weight” is not used" in report(imported)
    assert shape(read(text, length="WEIGHT")) == "a-b:5 b-c:7"
    with pytest.raises(ColumnError, match="column of the edges"):
        read(text, weight="weight")


def test_columns_are_chosen_by_name_or_number():
    imported = read("p1 x a b 4¶p2 y b c 5", source="3", target="column 4", length="5")
    assert shape(imported) == "a-b:4 b-c:5"
    assert imported.columns.length == "column 5"
    assert shape(read("boss,worker¶a,b", source="Boss", target="Worker")) == "a-b"


@pytest.mark.parametrize(
    ("text", "parts", "message"),
    [
        ("from,to,length¶a,b,-2", {}, "line 2, column “length”.*0 or more"),
        ("from,to,length¶a,b,n/a", {}, "“n/a”, which is not a number"),
        ("from,to,length¶a,b,2", {"length": "km"}, "columns are “from”, “to” and “length”"),
        ("from,to,length¶a,b,2", {"source": "to", "target": "to"}, "both “to”"),
    ],
)
def test_a_column_fault_carries_the_columns(text, parts, message):
    with pytest.raises(ColumnError, match=message) as caught:
        read(text, **parts)
    assert caught.value.edge_columns == ["from", "to", "length"]
    assert shape(read(text, length="")) == "a-b"


def test_the_report():
    imported = read("source,target,type,length¶a,b,Directed,2¶b,a,,¶b,b,,1¶c,,,", "roads.csv")
    assert imported.instance.name == "roads"
    assert imported.report == [
        "Read 3 vertices and 1 edge (CSV edge list).",
        "Each edge joins the columns “source” and “target”.",
        "Read 1 row with one end as just a vertex (first: line 5).",
        "Directions were dropped.",
        "Dropped 1 loop.",
        "Merged 1 parallel or reversed edge, keeping the shortest.",
        "Lengths come from the column “length”.",
        "No length is given for 1 edge (first: the edge “b”–“a”), so 1 is used.",
        "Every vertex has weight 1 and cost 1.",
        "Edge columns not used: “type”.",
    ]


def test_columns_that_describe_the_ends():
    imported = read("from,to,from_lon,from_lat,to_lon,to_lat¶a,b,1,50,2,51")
    assert values(imported, "position") == {"a": (1, -50), "b": (2, -51)}
    assert values(read("id,parent,w¶r,,2¶a,r,3"), "weight") == {"r": 2, "a": 3}
    with pytest.raises(ColumnError, match=r"“b”.*given twice, as “2” and “3”"):
        read("source,target,source_weight,target_weight¶a,b,1,2¶b,c,3,4")


def test_a_workbook_with_several_sheets():
    imported = read(
        workbook(
            Notes=[["Made in May"], ["By the lab", "2024"]],
            Stations=[["Name", "Weight"], [2, 1.125], [1, 4], [3, "2,5"]],
            Pipes=[[], [None, "Pipes"], [None, "From", "To"], [None, 1, 2.0], [None, "2", 3]],
            Costs=[[None, 1, 2, 3], [1, 0, 1, 2], [2, 1, 0, 1], [3, 7, 1, 0]],
        )
    )
    assert shape(imported) == "1-2 2-3"
    assert values(imported, "weight") == {"1": 4, "2": 1.125, "3": 2.5}
    assert imported.instance.costs(imported.instance.index["3"], imported.instance.index["1"]) == 7
    assert "Sheets not used: “Notes”" in report(imported)


def test_each_edge_sheet_is_a_graph():
    data = workbook(May=[["from", "to"], ["a", "b"]], June=[["from", "to"], ["c", "d"]])
    assert (shape(read(data)), read(data).graph_count) == ("a-b", 2)
    assert shape(read(data, number=2)) == "c-d"


def test_a_formula_with_no_saved_value_is_not_a_blank():
    with pytest.raises(ColumnError, match=r"row 2 of sheet “Edges”.*“=1\+1”"):
        read(workbook(Edges=[["from", "to", "length"], ["a", "b", "=1+1"]]))


def test_the_text_round_a_markdown_table_is_reported():
    imported = read("Trams¶¶| Stop | Next |¶|---|---|¶| a | b |¶| b | c |¶¶c - d")
    assert "Skipped 2 lines, from line 1: “Trams”." in imported.report
    assert imported.unused_lines >= {1, 8}


def test_a_padded_header_may_start_with_an_empty_name():
    assert shape(read(' "" a¶1 x y¶2 y z¶3 z w')) == "w-z x-y y-z"


@pytest.mark.parametrize(
    "table",
    ["a,b¶a,b¶b,c", workbook(Sheet=[["a", "b", "type"], ["a", "b", "x"], ["b", "c", "y"]])],
    ids=["text", "xlsx"],
)
def test_an_edge_that_is_spelled_like_the_header_is_kept(table):
    assert shape(read(table, source="a", target="b")) == "a-b b-c"
