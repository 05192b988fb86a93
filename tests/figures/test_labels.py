"""Labels never lie. The geometry here is worked out apart from the code that places them."""

import math
import random
from collections import defaultdict
from dataclasses import replace
from itertools import chain, combinations, pairwise

import pytest

from gsviz.algorithms.registry import ALGORITHMS
from gsviz.engine.options import Options
from gsviz.formats.reading import Source, read_graph
from gsviz.formats.samples import load_sample, sample_names
from gsviz.render.figures import svg, tex_text
from gsviz.render.figures.drawing import Line, Node, Rect, Text
from gsviz.render.figures.plain import bounds
from gsviz.render.figures.slides import Slides
from gsviz.render.layout import placed
from gsviz.render.style import LIGHT
from gsviz.solving import run_algorithm
from gsviz.trace.steps import Scene, Step, Trace
from gsviz.trace.text import named
from tests.figures.pictures import (
    are_apart,
    centroid_run,
    items,
    one_of_each_kind,
    sections,
    slide,
    texts,
)
from tests.support.instances import make

LINES = ("edge", "faded edge", "pending edge", "arrow", "link", "leader")


def gap(box, x, y):
    return math.hypot(max(box.left - x, 0, x - box.right), max(box.top - y, 0, y - box.bottom))


def strikes(box, start, end):
    """Clips the segment to the box."""
    if max(start[0], end[0]) < box.left or min(start[0], end[0]) > box.right:
        return False
    first, last = 0, 1
    for a, b, low, high in zip(start, end, box[:2], box[2:], strict=True):
        if a == b and not low <= a <= high:
            return False
        if a != b:
            enters, leaves = sorted([(low - a) / (b - a), (high - a) / (b - a)])
            first, last = max(first, enters), min(last, leaves)
    return first <= last


def box_lies(figure, nodes, lines):
    """A query that is a box holds its name, and nothing else touches it."""
    boxes = {node.key: bounds(figure, node).inset(1.5, 1.5) for node in nodes}
    for (one, a), (other, b) in combinations(boxes.items(), 2):
        if not are_apart(a, b):
            yield f"{one} covers {other}"
    for node in nodes:
        box = boxes[node.key]
        if box.holding([box, bounds(figure, node.text)]) != box:
            yield f"{node.text.text} sticks out"
        yield from (f"edge strikes {node.key}" for line in lines if strikes(box, *line.points))


def lies(figure):
    """Every way in which a name or value beside a vertex could mislead."""
    for section in {"graph", "tree"} & sections(figure).keys():
        vertices = {node.key: node for node in items(figure, Node, section) if node.key}
        lines = [line for line in items(figure, Line, section) if line.style in LINES]
        plates = {
            rect.pin: rect.box for rect in items(figure, Rect, section) if rect.style == "plate"
        }
        yield from box_lies(figure, [v for v in vertices.values() if "box" in v.style], lines)
        labels = defaultdict(list)
        for text in items(figure, Text, section):
            if text.style in ("vertex name", "value"):
                labels[text.pin].append((bounds(figure, text), text.text))
        for (a, one), (b, other) in combinations(chain(*labels.values()), 2):
            if not are_apart(a, b):
                yield f"{one} covers {other}"
        for key, rows in labels.items():
            own = vertices[key]
            leaders = [line.points for line in lines if line.style == "leader" and key in line.pins]
            whole = rows[0][0].holding([box for box, _ in rows])
            has_leader = any(
                gap(whole, *end) < 8 and math.dist(own[:2], start) <= own.reach + 0.01
                for start, end in leaders
            )
            for box, text in rows:
                for v in vertices.values():
                    if gap(box, v.x, v.y) < v.reach:
                        yield f"{text} covers {v.key}"
                    nearer = gap(box, v.x, v.y) <= gap(box, own.x, own.y) or math.dist(
                        box.centre, v[:2]
                    ) <= math.dist(box.centre, own[:2])
                    if v is not own and nearer and not has_leader:
                        yield f"{text} of {key} is nearer {v.key}"
                for line in lines:
                    hidden = (
                        key in plates
                        and line.style != "leader"
                        and plates[key].holding([plates[key], box]) == plates[key]
                    )
                    if not hidden and any(strikes(box, *pair) for pair in pairwise(line.points)):
                        yield f"{line.style} strikes {text}"


def papers_choice(instance):
    """The run with the most to label."""
    instance = placed(instance)
    names = (
        ("lp-rounding", "graph-cut", "centroid")
        if instance.cost_formula
        else ("tree-separator", "graph-cut", "centroid")
    )
    name = next(name for name in names if not ALGORITHMS[name].why_not(instance, Options()))
    return run_algorithm(instance, name, Options(oracle="spectral"))


@pytest.mark.parametrize("name", sample_names())
def test_no_label_lies_on_any_sample(name):
    result = papers_choice(load_sample(name))
    names, last = result.tree.instance.names, len(result.trace.steps) - 1
    slides = Slides(result, LIGHT, svg.MEASURE)
    for at in one_of_each_kind(result.trace):
        assert list(lies(slides.figure(at))) == [], at
    parts = [slides.figure(0, "graph"), slides.figure(last, "graph"), slides.figure(last, "tree")]
    for figure in [*parts, Slides(result, LIGHT, tex_text.MEASURE).figure(last)]:
        assert list(lies(figure)) == []
    for figure in parts:
        assert set(names) <= set(texts(figure))


def test_the_check_sees_a_label_that_has_moved():
    figure = slide(papers_choice(load_sample("river")), 0, "graph")
    places = {node.key: node for node in items(figure, Node)}
    at = next(k for k, item in enumerate(figure.items) if getattr(item, "text", "") == "Fork")
    fork, ford, mill = (places[f"v-{name}"] for name in ("Fork", "Ford", "Mill"))
    figure.items[at] = figure.items[at]._replace(x=ford.x + 60, y=ford.y)
    assert "Fork of v-Fork is nearer v-Ford" in lies(figure)
    figure.items[at] = figure.items[at]._replace(x=(fork.x + mill.x) / 2, y=(fork.y + mill.y) / 2)
    assert "edge strikes Fork" in lies(figure)


def test_a_tree_of_long_names_has_each_in_its_box_whichever_way_it_grows():
    directions = set()
    for pairs in [(k // 2, k + 1) for k in range(7)], [(0, k + 1) for k in range(20)]:
        tree = make(" ".join(f"Character{a}-Character{b}" for a, b in pairs))
        result = centroid_run(tree)
        last = len(result.trace.steps) - 1
        alone = slide(result, last, "tree")
        assert sorted(texts(alone)) == sorted(tree.names)
        for figure in (alone, slide(result, last), slide(result, last // 2)):
            assert list(lies(figure)) == []
        directions |= {line.pins[0].split(".")[1] for line in items(alone, Line)}
    assert directions == {"south", "east"}


def test_a_crowd_names_its_hub_and_whom_the_step_speaks_of_in_full():
    rng = random.Random(1)
    pairs = {("Hub", k) for k in range(40)} | {
        (rng.randrange(k), k) for k in range(1, 90) for _ in range(2)
    }
    crowd = make(" ".join(f"Character{a}-Character{b}" for a, b in sorted(pairs, key=str)))
    result = centroid_run(crowd)
    figure = slide(result, len(result.trace.steps) - 1)
    assert list(lies(figure)) == []
    shown = texts(figure, "graph")
    assert "CharacterHub" in shown
    assert not any("…" in text for text in shown)
    unnamed = [v for v, name in enumerate(crowd.names) if name not in shown][:3]
    step = Step("", " ".join(named(crowd, v) for v in unnamed))
    figure = slide(replace(result, trace=replace(result.trace, steps=[step])))
    assert list(lies(figure)) == []
    assert len({crowd.names[v] for v in unnamed} & set(texts(figure, "graph"))) == 3
    # The hub is a landmark even when ruled out; and a figure for a paper spends leaders on names.
    others = [v for v, name in enumerate(crowd.names) if name != "CharacterHub"]
    step = Step("", "Text.", scene=Scene([], active=others))
    result = replace(result, trace=replace(result.trace, steps=[step]))
    assert "CharacterHub" in texts(slide(result), "graph")
    alone = slide(result, only="graph")
    assert list(lies(alone)) == []
    assert sum(line.style == "leader" for line in items(alone, Line)) > 12


def test_a_name_is_led_out_of_a_knot_of_dots_and_hides_none():
    path = make(" ".join(f"v{k}-v{k + 1}" for k in range(99)))
    # The first 25 lie close together, with open space all round.
    places = [(44 + k % 5, 44 + k // 5) for k in range(25)]
    places += [(3 * k, 100 * (k > 37)) for k in range(75)]
    knot = replace(
        path, vertices=tuple(replace(v, position=places[int(v.id[1:])]) for v in path.vertices)
    )
    result = centroid_run(knot, record=False)
    trace = Trace.about(result.tree.above, {}, [Step("", named(knot, knot.index["v12"]))])
    figure = slide(replace(result, trace=trace))
    assert "v12" in texts(figure, "graph")
    assert list(lies(figure)) == []


def test_the_vertex_spoken_of_is_named_even_in_a_sea_of_dots():
    path = make(" ".join(f"v{k}-v{k + 1}" for k in range(2999)))
    rows = (replace(v, position=divmod(int(v.id[1:]), 50)) for v in path.vertices)
    sea = replace(path, vertices=tuple(rows))
    result = centroid_run(sea, record=False)
    trace = Trace.about(result.tree.above, {}, [Step("", named(sea, sea.index["v1525"]))])
    figure = slide(replace(result, trace=trace))
    assert "v1525" in texts(figure, "graph")
    assert any(line.pins == ["v-v1525"] for line in items(figure, Line) if line.style == "leader")


def test_invented_names_give_way_to_real_ones():
    clades = [f"Species{k}" for k in range(128)]
    while len(clades) > 1:
        clades = [f"({a},{b})" for a, b in zip(clades[::2], clades[1::2], strict=True)]
    tree = read_graph(Source("tree.nwk", f"{clades[0]};".encode())).instance
    result = centroid_run(tree)
    shown = texts(
        slide(replace(result, trace=replace(result.trace, steps=[Step("", "Text.")]))), "graph"
    )
    assert len(shown) > 10
    assert all(text.startswith("Species") for text in shown)
