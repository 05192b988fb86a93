"""Encodings, limits, and damaged files."""

import gzip
import io
import random
import re
import zipfile

import pytest

from gsviz.formats.reading import arrange, read_file
from gsviz.formats.source import MAX_FILE_BYTES, MAX_LINES
from gsviz.formats.tree_json import read_tree
from gsviz.formats.writing import write_graph
from gsviz.model.errors import InputError
from tests.formats.inputs import EXAMPLES, GRAPH_EXAMPLES, read, report, shape, source, workbook


@pytest.mark.parametrize(
    ("page", "names"),
    [
        ("cp1252", ["Besançon", "Málaga", "Köln"]),
        ("cp1250", ["Łódź", "Gdańsk", "Białystok"]),
        ("cp1251", ["Москва", "Новосибирск", "Екатеринбург"]),
    ],
)
def test_a_guessed_code_page_is_stated(page, names):
    imported = read("from,to\n{0},{1}\n{1},{2}".format(*names).encode(page))
    assert imported.instance.ids == names
    assert f"guessed: {page}, which gives “{names[0]}”" in report(imported)


def test_a_chosen_or_declared_encoding_is_not_a_guess():
    chosen = read("東京,大阪".encode("cp932"), encoding="cp932")
    xml = '<?xml version="1.0" encoding="ISO-8859-2"?>'
    xml += '<graphml><graph><node id="Łódź"/></graph></graphml>'
    declared = read(xml.encode("iso-8859-2"))
    assert (chosen.instance.ids, declared.instance.ids) == (["東京", "大阪"], ["Łódź"])
    assert "guess" not in report(chosen) + report(declared)


@pytest.mark.parametrize(
    ("data", "encoding", "message"),
    [
        (b" \n", None, "empty"),
        (b"a,b", "klingon", "no encoding called"),
        (b"a,b", "zip", "no encoding called"),
        (b"a,b\n\xe9,c", "utf-8", "Line 2 is not valid utf-8"),
        ("Łódź,b\n".encode() + b"caf\xe9,b", None, "line 2 has a character in another encoding"),
        (b"\xd0\xcf\x11\xe0\xa1\xb1", None, "old or password-protected Excel"),
        (bytes(range(128)), None, "not text"),
        (gzip.compress(b"a,b")[:-9], None, "damaged"),
        (b"PK\x03\x04 and no more", None, "damaged"),
    ],
    ids=range(9),
)
def test_bytes_that_are_no_text(data, encoding, message):
    with pytest.raises(InputError, match=message):
        read(data, encoding=encoding)


def test_a_gzipped_file():
    imported = read(gzip.compress(b"a b\n"), "roads.txt.gz")
    assert (shape(imported), imported.instance.name) == ("a-b", "roads")


def test_read_file(tmp_path):
    (tmp_path / "a.csv").write_bytes(b"a,b")
    assert read_file(tmp_path / "a.csv") == source("a,b", "a.csv")
    with (tmp_path / "large.csv").open("wb") as file:
        file.truncate(MAX_FILE_BYTES + 1)
    faults = {"b.csv": "no file", ".": "folder", "a.csv/b": "cannot be read", "large.csv": "50 MB"}
    for name, message in faults.items():
        with pytest.raises(InputError, match=message):
            read_file(tmp_path / name)


@pytest.mark.parametrize(
    ("text", "what"),
    [
        ("p edge 2000000000 1¶e 1 2", "vertices"),
        ("p edge 2 2000000000¶e 1 2", "edges"),
        ("*Vertices " + "9" * 5000, "vertices"),
        ("%%MatrixMarket matrix coordinate real general¶2000000000 2000000000 1", "vertices"),
        (":~~~~~~~~~", "vertices"),
        ("graph { {0} -- {0} }".replace("0", " ".join(map(str, range(2000)))), "edges"),
        ("".join(f"{v} 0\n" for v in range(110_000)), "vertices"),
        ("1 2\n" * 1_200_000, "edges"),
        ("p edge 2 1" + "\n" * (MAX_LINES + 1) + "e 1 2", "lines"),
        ("a," * 10_001, "columns"),
        ("from,to" + ",x" * 9000 + "\na,b" * 2000, "values"),
        ('{"nodes": ' + "[" * 100_000, "nested"),
        ('{"nodes": ' + "[" * 200 + "]" * 200 + "}", "nested"),
        ("graph " + "{" * 5000, "nested"),
        ("graph [" + " a [" * 5000, "nested"),
        ("<graphml>" + "<a>" * 5000, "nested"),
    ],
    ids=range(16),
)
def test_limits(text, what):
    with pytest.raises(InputError, match=f"{what}.* the limit of"):
        read(text)


def test_the_size_limit_holds_once_unzipped():
    large = bytes(MAX_FILE_BYTES + 1)
    with zipfile.ZipFile(book := io.BytesIO(), "w", zipfile.ZIP_DEFLATED, compresslevel=1) as file:
        file.writestr("xl/workbook.xml", large)
    for data in (book.getvalue(), gzip.compress(large, 1)):
        with pytest.raises(InputError, match=r"Unzipped.*50 MB"):
            read(data)


def test_entities_are_not_expanded(tmp_path):
    (tmp_path / "name.txt").write_text("x")
    for value in ('"x"', f'SYSTEM "{(tmp_path / "name.txt").as_uri()}"'):
        with pytest.raises(InputError, match="entities"):
            read(f"<!DOCTYPE graphml [<!ENTITY e {value}>]><graphml><graph>&e;</graph></graphml>")


def test_text_that_names_a_file_is_not_opened(tmp_path):
    (tmp_path / "edges.csv").write_text("a,b")
    with pytest.raises(InputError, match="holds only"):
        read(f'"{tmp_path / "edges.csv"}"')


PIECES = [*"\"'()[]{}<>,;:=#%*-\\/ \t\n\x00é²٣", "", "0", "-1", "1e999", "9" * 30, "nan", "null"]
PIECES += [
    "true",
    "[]",
    "{}",
    '""',
    "1,5",
    "id",
    "source",
    "weight",
    "x",
    "total",
    "\n\n",
    "9" * 400,
]


def damaged(text, rng):
    tokens = re.findall(r"\w+|\W", text)
    for _ in range(rng.choice([1, 1, 2, 5])):
        at = rng.randrange(len(tokens) + 1)
        new = rng.choice([[], [rng.choice(PIECES)], [rng.choice(tokens or PIECES)]])
        tokens[at : at + rng.choice([0, 1, 1, 1, 4, 999])] = new
    return "".join(tokens)


def attempt(action, *arguments, **options):
    """Whatever opens can be saved again; whatever does not is explained."""
    try:
        return action(*arguments, **options)
    except InputError as error:
        assert str(error).endswith("."), arguments
        return None


@pytest.mark.parametrize("example", GRAPH_EXAMPLES)
def test_a_damaged_graph_opens_or_is_explained(example):
    rng = random.Random(example)
    for _ in range(150):
        name = "graph." + rng.choice(["txt", "gml", "dot", "json", "net", "gr", "mtx", "g6", "nwk"])
        if imported := attempt(read, damaged(EXAMPLES[example], rng), name):
            assert read(write_graph(imported.instance, "json")).instance == imported.instance


def test_damaged_side_files_open_or_are_explained():
    rng, graph = random.Random(1), EXAMPLES["edge-list"]
    opened = []
    for _ in range(200):
        table, matrix, tree = (
            damaged(EXAMPLES[name], rng) for name in ("vertex-table", "cost-matrix", "tree")
        )
        opened.append(attempt(read, graph, vertices=table))
        attempt(read, graph, costs=matrix)
        attempt(arrange, [source(table), source(matrix)])
        attempt(read_tree, source(tree), read(graph).instance)
    assert any(opened) and not all(opened)


def test_damaged_bytes_open_or_are_explained():
    rng = random.Random(2)
    opened = []
    for whole in (workbook(Edges=[["from", "to"], [1, 2]]), EXAMPLES["gml"].encode()):
        for _ in range(40):
            data = bytearray(whole)
            data[rng.randrange(len(data))] = rng.randrange(256)
            opened.append(attempt(read, bytes(data)))
    assert any(opened) and not all(opened)


@pytest.mark.parametrize(
    ("page", "text"),
    [
        ("gbk", "北京,上海\n上海,成都"),
        ("cp932", "東京,大阪\n大阪,ヨコハマ"),
        ("cp949", "서울,부산\n부산,대구"),
        ("cp950", "台北,高雄\n高雄,花蓮"),
        ("cp1251", "Москва,Казань\nКазань,x–y"),
        ("cp437", "C:.\n├───docs\n└───src\n    └───lib"),
        ("gbk", "C:.\n├─文档\n└─src"),
    ],
)
def test_a_few_names_or_branches_show_their_code_page(page, text):
    assert shape(read(text.encode(page))) == shape(read(text))


def test_letters_that_could_be_chinese_or_korean_are_not_guessed():
    with pytest.raises(InputError, match="such as cp949 or gb18030"):
        read("催陡,淮呆".encode("gbk"))
