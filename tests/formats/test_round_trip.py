"""A graph written in any notation comes back the same, or is asked about. It is never another."""

import random
from itertools import product

import networkx as nx
import pytest

from gsviz.formats.reading import UnclearError
from gsviz.formats.writing import write_graph
from gsviz.model.errors import InputError
from tests.formats.inputs import read
from tests.formats.notations import WRITERS, sample
from tests.formats.test_bytes import damaged
from tests.formats.test_typed import CASES

SEEDS = 60
ABOVE = ["Figure 2: the river", "Here is the network:", "Dear all,\nplease try this one tomorrow."]
BELOW = ["Thanks!", "Source: lecture notes", "What is the least cost?", "Best wishes,\nHenrik"]
CELLS = ["", "", "{}", "[a, b]", "(0, 1)", "New York", "Level 1", '"']
CELLS += [*"01234abc-", "-1", "2.5", "NA", "V1", "V2", "Total", "a-b", "a;b", "2020-01-02"]
CELLS += ["source", "target", "id", "parent", "child", "weight", "name", "neighbours", "edges"]
CELLS += ["nodes", "children", "level", "data", "columns"]


def graph_of(imported):
    names = imported.instance.names
    return set(names), {frozenset((names[u], names[v])) for u, v in imported.instance.pairs}


def taken_or_offered(text):
    try:
        return [read(text)]
    except UnclearError as error:
        return [read(text, read_as=choice.name) for choice in error.choices]


def weights_of(imported):
    return dict(zip(imported.instance.names, imported.instance.weights, strict=True))


@pytest.mark.parametrize("notation", WRITERS)
def test_a_graph_is_read_back_or_asked_about(notation):
    written = asked = 0
    for seed in range(SEEDS):
        drawn = sample(seed)
        if not (text := WRITERS[notation](drawn)):
            continue
        written += 1
        try:
            found = [graph_of(read(text))]
        except UnclearError as error:
            asked += 1
            found = [graph_of(read(text, read_as=choice.name)) for choice in error.choices]
        assert (set(drawn.graph), set(map(frozenset, drawn.edges))) in found, text
    assert written > 4
    assert asked <= 1 + written / 10


@pytest.mark.parametrize(
    "notation", sorted({*WRITERS} - {"metis", "contest", "matrix", "parent_array", "nested_lists"})
)
def test_a_word_among_letters_or_numbers_is_a_name_like_the_rest(notation):
    for seed in range(SEEDS):
        drawn = sample(seed)
        if drawn.naming == "towns" or len(drawn.graph) < 5:
            continue
        renamed = {drawn.pick(*drawn.graph): "Hub"}
        drawn.graph, drawn.naming = nx.relabel_nodes(drawn.graph, renamed), "words"
        drawn.edges = [(renamed.get(u, u), renamed.get(v, v)) for u, v in drawn.edges]
        if text := WRITERS[notation](drawn):
            meant = set(drawn.graph), set(map(frozenset, drawn.edges))
            assert meant in map(graph_of, taken_or_offered(text)), text


@pytest.mark.parametrize("notation", WRITERS)
def test_words_round_a_graph_are_marked_and_change_nothing(notation):
    for seed in range(SEEDS // 2):
        drawn, rng = sample(seed), random.Random(seed)
        if not (text := WRITERS[notation](drawn)):
            continue
        above, below = rng.choice([(ABOVE, [""]), ([""], BELOW), (ABOVE, BELOW)])
        gap = rng.choice(["\n", "\n\n"])
        above, below = rng.choice(above), rng.choice(below)
        text = gap.join(filter(None, [above, text, below]))
        found = taken_or_offered(text)
        prose = {*above.split("\n"), *below.split("\n")} - {""}
        lines = {n for n, line in enumerate(text.split("\n"), 1) if line in prose}
        meant = set(drawn.graph), set(map(frozenset, drawn.edges))
        assert any(graph_of(each) == meant and lines <= each.unused_lines for each in found), text


@pytest.mark.parametrize("notation", WRITERS)
def test_a_vertex_table_in_the_same_text_gives_its_weights(notation):
    for seed in range(SEEDS // 2):
        drawn, rng = sample(seed), random.Random(seed)
        if not (text := WRITERS[notation](drawn)):
            continue
        weights = {name: rng.randint(1, 9) for name in drawn.graph}
        table = "id,weight\n" + "\n".join(f"{name},{w}" for name, w in weights.items())
        text = "\n\n".join(rng.sample([text.rstrip(), table], 2))
        found = taken_or_offered(text)
        meant = (set(drawn.graph), set(map(frozenset, drawn.edges))), weights
        assert meant in [(graph_of(each), weights_of(each)) for each in found], text


@pytest.mark.parametrize(
    "write", [nx.generate_adjlist, nx.generate_multiline_adjlist, nx.generate_edgelist]
)
def test_networkx_files_whose_vertices_are_tuples(write):
    for seed in range(SEEDS):
        drawn = sample(seed)
        cells = drawn.rng.sample([*product(range(5), repeat=drawn.pick(2, 3))], len(drawn.graph))
        graph = nx.relabel_nodes(drawn.graph, dict(zip(drawn.graph, cells, strict=True)))
        meant = {*map(str, graph)}, {frozenset(map(str, edge)) for edge in graph.edges}
        text = "\n".join(write(graph))
        assert meant in map(graph_of, taken_or_offered(text)), text


def damaged_case(rng):
    return damaged(rng.choice(CASES)[1], rng)


def jumbled_table(rng):
    """A few cells, often repeated, so that rows and columns come out empty or all alike."""
    cells = rng.sample(CELLS, rng.randint(2, 6))
    width, separator = (
        rng.randint(1, 5),
        rng.choice([",", ",", " ", "  ", "\t", " | ", " -> ", ": "]),
    )
    widths = [rng.choice([width] * 4 + [1, width + 1]) for _ in range(rng.randint(1, 6))]
    rows = [rng.sample(CELLS, width)] * rng.randint(0, 1) + [
        rng.choices(cells, k=k) for k in widths
    ]
    return "\n".join(map(separator.join, rows))


def jumbled_literal(rng):
    cells = rng.sample(CELLS, rng.randint(2, 6))

    def value(depth):
        if depth == 3 or rng.random() < depth / 4:
            cell = rng.choice(cells)
            return int(cell) if cell.isdigit() else cell or None
        items = [value(depth + 1) for _ in range(rng.randint(0, 4))]
        return rng.choice([items, tuple(items), {rng.choice(cells): item for item in items}])

    return rng.choice(["", "", "edges = ", "a "]) + repr(value(0))


def fuzz(seed, write=damaged_case):
    """What became of a faulty input. Anything but an InputError escapes."""
    rng = random.Random(seed)
    text = write(rng)
    name = "graph." + rng.choice(["txt"] * 9 + ["json", "graph", "tgf", "sif", "adjlist", "nwk"])
    try:
        instance = read(text, name).instance
    except UnclearError as error:
        for choice in error.choices:
            try:
                assert read(text, name, read_as=choice.name).readings[0].name == choice.name, text
            except InputError as fault:
                assert "no reading called" not in str(fault), text
        return "asked"
    except InputError as error:
        assert str(error).endswith("."), text
        return "refused"
    assert read(write_graph(instance, "json")).instance == instance, text
    return "read"


@pytest.mark.parametrize("write", [damaged_case, jumbled_table, jumbled_literal])
def test_faulty_inputs_are_read_asked_about_or_refused(write):
    assert {fuzz(seed, write) for seed in range(800)} == {"read", "asked", "refused"}


@pytest.mark.parametrize(
    "text",
    [
        "Dear all,\n try this one tomorrow.\nEdges: (1,1)0 (2.3), (3,4)",
        " is the network:\n1\n2\n3\n#\n1 2\n2 3\nWhat is the least cost?",
    ],
)
def test_each_reading_that_is_offered_among_captions_can_be_chosen(text):
    with pytest.raises(UnclearError) as asked:
        read(text)
    for choice in asked.value.choices:
        assert read(text, read_as=choice.name).readings[0].name == choice.name
