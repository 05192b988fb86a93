"""What a step's figure shows, whichever backend draws it."""

import random
from dataclasses import replace
from itertools import pairwise

import pytest

from gsviz.algorithms.registry import ALGORITHMS
from gsviz.model.errors import InputError
from gsviz.render.figures import svg
from gsviz.render.figures.drawing import Line, Node, Rect, Text
from gsviz.render.figures.slides import Slides
from gsviz.render.figures.tidy import tidy_layout
from gsviz.render.style import LIGHT, SERIES
from gsviz.trace.panels import Grid, Row, Show, Table
from gsviz.trace.steps import Check, Link, Mark, Scene, Slider, Step, Values
from gsviz.trace.text import unmarked
from tests.figures.pictures import (
    assert_legible,
    centroid_run,
    extent,
    items,
    one_of_each_kind,
    sections,
    slide,
    small_run,
    texts,
)
from tests.support.instances import make, random_instance
from tests.support.runs import solved


def styles(figure, section):
    return [node.style for node in items(figure, Node, section) if node.key]


@pytest.mark.parametrize("name", ALGORITHMS)
def test_every_kind_of_step_is_legible_and_whole(name):
    result = small_run(name)
    slides = Slides(result, LIGHT, svg.MEASURE)
    for at in one_of_each_kind(result.trace):
        figure, step = slides.figure(at), result.trace.steps[at]
        assert_legible(figure)
        said = "".join("".join(texts(figure, "narration")).split())
        for text in (step.text, *(check.text for check in step.checks)):
            assert "".join(unmarked(text).split()) in said
        assert len(step.show) == sum(title.startswith("panel") for title in sections(figure))
        assert "pseudocode" not in sections(figure) or "…" not in texts(figure, "pseudocode")
        assert "[U+" not in svg.document(figure).decode()


@pytest.mark.parametrize("n", [1, 2, 60, 400])
def test_labels_thin_out_instead_of_overlapping(n):
    result = centroid_run(random_instance(1, n=n))
    for at in (1, len(result.trace.steps) - 1):
        assert_legible(slide(result, at))


def test_awkward_names_are_legible(awkward):
    for at in (1, 2, len(awkward.trace.steps) - 1):
        assert_legible(slide(awkward, at))


def test_candidates_are_in_colour_the_rest_faded_and_calls_pending(thirteen):
    at, step = next((at, step) for at, step in enumerate(thirteen.trace.steps) if step.call)
    figure = slide(
        replace(
            thirteen,
            trace=replace(
                thirteen.trace, steps=[replace(each, marks=()) for each in thirteen.trace.steps]
            ),
        ),
        at,
    )
    size = len(thirteen.trace.calls[step.call].vertices)
    assert sorted(styles(figure, "graph")) == ["candidate"] * size + ["ruled out"] * (13 - size)
    assert sorted(styles(figure, "tree")) == ["current", "pending", "pending", "placed"]
    assert texts(figure, "tree").count("?") == 3


def test_an_empty_pane_takes_no_room_and_the_subject_takes_most(told, thirteen):
    assert "tree" not in sections(slide(told(Step("call", "Text."))))
    grid = Grid("Grid", range(13), range(13), [(k, k, 100 + k) for k in range(13)], "u", "v")
    step = Step("call", "Text.", show=[Show(grid)], hung=list(enumerate(thirteen.tree.above)))
    parts = {"graph": "graph", "tree": "tree", "panel": "panel 1"}
    figures = {about: slide(told(replace(step, about=about))) for about in parts}
    for part, section in parts.items():
        boxes = {about: extent(figure, section) for about, figure in figures.items()}
        areas = {about: box.width * box.height for about, box in boxes.items()}
        assert areas[part] == max(areas.values()) > 1.2 * min(areas.values()), part


def test_slides_hold_still_while_little_changes(told):
    tables = [Table("Rows", ["name"], [Row([f"row {k}" * 2])] * (k + 2)) for k in range(8, 12)]
    slides = Slides(
        told(*(Step("call", "Text.", show=[Show(t)]) for t in tables)), LIGHT, svg.MEASURE
    )
    assert len({extent(slides.figure(at), "graph") for at in range(4)}) == 1


def test_the_legend_names_only_what_is_shown(told):
    marks = [Mark("query", [0], "separator"), Mark("member", [], "nobody")]
    shown = texts(slide(told(Step("call", "Text.", marks=marks))), "legend")
    assert shown == ["separator", "candidate", "w: weight, c: query cost"]


def test_values_replace_weights_and_costs(told):
    assert "w3 c6" in texts(slide(told(Step("call", "Text."))))
    shown = texts(slide(told(Step("call", "Text.", values=Values("mass", {2: "0.75"})))))
    assert "0.75" in shown
    assert "w3 c6" not in shown


def test_the_current_line_is_lit_even_in_a_long_listing(thirteen):
    def lit(line):
        code = {str(k): f"line {k}" for k in range(200)}
        trace = replace(thirteen.trace, pseudocode=code, steps=[Step(line, "Text.")])
        figure = slide(replace(thirteen, trace=trace))
        assert_legible(figure)
        bands = [r.box for r in items(figure, Rect, "pseudocode") if r.fill == LIGHT["region"]]
        lines = items(figure, Text, "pseudocode")
        return [t.text for t in lines for band in bands if band.top < t.y < band.bottom]

    assert [lit(line) for line in ("0", "120", "199", "")] == [
        ["line 0"],
        ["line 120"],
        ["line 199"],
        [],
    ]


def test_a_failed_check_is_red_and_gives_no_reason(told):
    checks = [Check("1 ≤ 2", True, "it is less"), Check("3 > 2", False, "it never is")]
    figure = slide(told(Step("call", "Text.", checks=checks)))
    colours = {item.text: item.colour for item in items(figure, Text, "narration")}
    assert (colours["1 ≤ 2"], colours["3 > 2"]) == (LIGHT["good"], LIGHT["fault"])
    assert [text for text in colours if "because" in text] == ["because it is less"]


def test_a_scene_with_links_hues_heat_and_values_in_the_tree(told):
    step = Step(
        "call",
        "Text.",
        marks=[Mark("region", [0, 1], "one", hue=0), Mark("region", [1, 2], "other", hue=1)],
        links=[Link(0, 5, "pays")],
        scene=Scene([(3, None), (4, 3), (2, 3)], active=[0, 1, 2], route=[3, 2]),
        heat={3: 1, 2: 0},
        tree_values=Values("regret", {3: "17"}),
    )
    figure = slide(told(step))
    assert_legible(figure)
    assert styles(figure, "graph").count("candidate") == 3
    assert set(SERIES[:2]) <= {node.fill for node in items(figure, Node, "graph")}
    [link] = [line for line in items(figure, Line) if line.style == "link"]
    assert (link.pins, link.arrow) == (("v-a", "v-f"), True)
    fills = {node.key: node.fill for node in items(figure, Node, "tree")}
    assert (fills["t-c"], fills["t-e"]) == (LIGHT["placed"], LIGHT["page"])
    assert fills["t-d"] not in LIGHT.values()
    assert {"pays", "17", "in the tree: regret"} <= set(texts(figure))


def test_a_step_with_sliders_shows_the_frame_where_they_start(told):
    sliders = [Slider("a", "12", 1), Slider("b", "123", 1)]
    frames = [Step("call", f"Frame {k}.") for k in range(6)]
    step = Step("call", "Text.", sliders=sliders, frames=frames)
    assert texts(slide(told(step)), "narration") == ["Frame 4."]


def test_a_large_tree_folds_on_a_slide_and_is_whole_alone():
    result = centroid_run(random_instance(1, n=70))
    last = len(result.trace.steps) - 1
    figure = slide(result, last)
    hidden = [int(text.split()[-1]) for text in texts(figure, "tree") if "+" in text]
    assert hidden
    assert len(styles(figure, "tree")) + sum(hidden) == 70
    assert len(styles(slide(result, last, "tree"), "tree")) == 70


def test_a_deep_tree_shows_the_levels_that_the_step_is_at():
    path = centroid_run(make(" ".join(f"v{k}-v{k + 1}" for k in range(59))))
    scene = Scene([(v, v - 1 if v else None) for v in range(60)], route=range(41))
    figure = slide(replace(path, trace=replace(path.trace, steps=[Step("", "", scene=scene)])))
    title, *shown = texts(figure, "tree")
    top = int(title.split("rom level ")[1]) - 1
    assert shown == [*path.tree.instance.names[top:41], f"{path.tree.instance.names[41]} +18"]
    assert len(shown) > 5
    assert min(text.size for text in items(figure, Text, "tree")) >= 20


def test_a_star_too_wide_for_boxes_is_still_drawn_within_the_slide():
    star = centroid_run(make(" ".join(f"Middle-Outskirts{k}" for k in range(60))))
    figure = slide(star, len(star.trace.steps) - 1)
    assert_legible(figure)
    assert len(styles(figure, "tree")) == 61
    assert "Middle" in texts(figure, "tree")


@pytest.mark.parametrize("seed", range(20))
def test_the_tree_is_tidy(seed):
    rng = random.Random(seed)
    above = {v: rng.randrange(max(0, v - 6), v) if v else None for v in range(40)}
    places, level = tidy_layout(above), [0]
    while level:
        assert all(places[b][0] - places[a][0] > 0.999 for a, b in pairwise(level))
        families = [[u for u in above if above[u] == v] for v in level]
        for v, family in zip(level, families, strict=True):
            if family:
                middle = (places[family[0]][0] + places[family[-1]][0]) / 2
                assert (middle, places[family[0]][1] - 1) == pytest.approx(places[v])
        level = [u for family in families for u in family]


def test_a_deep_tree_needs_no_recursion():
    assert tidy_layout({v: v - 1 if v else None for v in range(5000)})[4999] == (0, 4999)


@pytest.mark.parametrize("at", [-1, 1000])
def test_a_step_that_does_not_exist_is_refused(at):
    with pytest.raises(InputError, match="There is no step"):
        slide(solved(make("a-b"), "centroid"), at)
