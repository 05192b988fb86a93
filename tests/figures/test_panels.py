"""The panels in still figures."""

import re
from itertools import pairwise

import pytest

from gsviz.render.figures import plain
from gsviz.render.figures.drawing import Line, Polygon, Rect
from gsviz.render.figures.formulas import UNITS
from gsviz.render.style import LIGHT
from gsviz.trace.panels import (
    Bar,
    Box,
    Curve,
    Gantt,
    Grid,
    Lines,
    Note,
    Plot,
    Point,
    Show,
    Sketch,
    Table,
)
from gsviz.trace.steps import Step
from gsviz.trace.text import formula, named, stressed
from tests.figures.pictures import assert_legible, items, slide, texts


def side_texts(figure):
    return texts(figure, "panel 1")


def test_formulas_are_typeset_and_names_in_them_stay_text(told, thirteen):
    name = named(thirteen.tree.instance, 2)
    fraction = formula(r"K = \frac{w(#)}{#}", name, 2.5)
    lines = Lines("Lines", [f"The {stressed('unit')} is {fraction}.", "Not yet."])
    figure = slide(told(Step("call", "Text.", show=[Show(lines, upto=1)])), only="panel")
    shapes = list(plain.shapes(figure))
    words = {each.text: each for each in shapes if isinstance(each, plain.Words)}
    [maths] = [each for each in shapes if isinstance(each, plain.Outlines)]
    assert {text: each.bold for text, each in words.items()} == {
        "The": False,
        "unit": True,
        "is": False,
        "c": True,
        ".": False,
    }
    # K = w ( ) 2 . 5 and the bar; the name is above the line, and smaller.
    assert len(maths.paths) == 9
    assert words["is"].x < maths.x < words["c"].x < words["."].x
    assert words["c"].y < maths.y
    assert words["c"].size < words["is"].size


def test_formulas_that_differ_in_digits_are_measured_alike_and_drawn_apart(told):
    def drawn(number):
        lines = Lines("Lines", [formula("x = # + y", number) + " after"])
        figure = slide(told(Step("call", "Text.", show=[Show(lines)])), only="panel")
        maths, after = plain.shapes(figure)
        right = max(float(x) for x in re.findall(r"[ML] (\S+)", maths.paths[-1]))
        assert 0 < after.x - (maths.x + right * maths.size / UNITS) < 0.6 * maths.size
        return maths.paths

    assert drawn(111) != drawn(747)
    assert len(drawn(1.2345e-20)) > len(drawn(1))


def test_a_long_formula_breaks_before_its_relations(told):
    chain = formula(" = ".join([r"f(a \le b) + #"] * 30), *range(30))
    figure = slide(told(Step("call", chain)))
    assert_legible(figure)
    first, *rest = texts(figure, "narration")
    assert rest
    assert all(line.startswith("=") for line in rest)
    assert "".join([first, *rest]).count("≤") == 30


def test_a_sketch_is_to_scale_with_y_upwards(told):
    shapes = [
        Box(0, 1, 0, 1, "low", "query"),
        Box(1, 4, 1, 3, "far too long a label for this box " * 3, "member"),
        Curve([(0, 4), (4, 2)], shaded=True, arrow=True),
        Note(2, 4, "top"),
        Note(2, 2, "later"),
    ]
    show = Show(Sketch("Sketch", (0, 4), (0, 4), shapes, "x", "y"), upto=4)
    figure = slide(told(Step("call", "Text.", show=[show])))
    assert_legible(figure)
    low, high = (
        next(r.box for r in items(figure, Rect, "panel 1") if r.fill == LIGHT[role])
        for role in ("query", "member")
    )
    assert (high.width, high.height, high.bottom) == pytest.approx(
        (3 * low.width, 2 * low.height, low.top)
    )
    assert {text for text in side_texts(figure) if not text.isdigit()} == {
        "Sketch",
        "x",
        "y",
        "low",
        "top",
    }


def test_a_grid_fills_up_to_the_step(told):
    grid = Grid("OPT", [0, 1], [0, 1], [(0, 0, 11), (0, 1, 22), (1, 1, 99), (1, 0, 33)], "u", "v")
    shown = side_texts(slide(told(Step("call", "Text.", show=[Show(grid, upto=2)]))))
    assert {"11", "22"} <= set(shown)
    assert "33" not in shown


def test_a_gantt_chart_is_to_scale(told):
    bars = [Bar(0, 0, 2, 0, "query"), Bar(0, 2, 8, 1, "query"), Bar(0, 8, 9, 2, "query")]
    show = Show(Gantt("Slots", ["lane"], bars), upto=2, rule=2)
    figure = slide(told(Step("call", "Text.", show=[show])))
    first, second = (rect.box for rect in items(figure, Rect) if rect.fill == LIGHT["query"])
    rule = [line for line in items(figure, Line, "panel 1") if line.colour == LIGHT["focus"]][-1]
    assert second.width == pytest.approx(3 * first.width)
    assert rule.points[0][0] == pytest.approx(first.right)


def test_an_area_plot_holds_each_level_until_the_next(told):
    plot = Plot("Levels", "k", "cost", [Point(0, 4), Point(1, 2), Point(3, 0)], "area")
    figure = slide(told(Step("call", "Text.", show=[Show(plot)])))
    (area,) = (shape for shape in items(figure, Polygon) if shape.fill == LIGHT["region"])
    assert all(a[0] == b[0] or a[1] == b[1] for a, b in pairwise(area.points))


@pytest.mark.parametrize("size", [0, 1e-9, 1, 1e12, 1e140])
def test_panels_take_any_size_of_number(told, size):
    points = [Point(size * k, size * (9 - k), k, reach=size) for k in range(9)]
    panels = [
        Plot("Plot", "x", "y", points, "line"),
        Gantt("Gantt", ["a", "b"], [Bar(0, 0, size, 0), Bar(1, size, 3 * size)], [size]),
        Grid("Grid", range(13), range(13), [(k, k, size * k) for k in range(13)], "u", "v"),
        Sketch("Sketch", (0, size), (0, size), [Box(0, size, 0, size)], "x", "y"),
        Table("No rows", ["a"], []),
        Lines("No lines", []),
        Plot("Empty", "x", "", []),
    ]
    for pair in pairwise(panels):
        figure = slide(told(Step("call", "Text.", show=[Show(each, rule=0) for each in pair])))
        assert {each.title for each in pair} <= set(texts(figure))
        assert_legible(figure)
