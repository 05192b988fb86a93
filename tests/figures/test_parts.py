"""`--only`: one part of a figure, cropped for a paper."""

from io import BytesIO
from xml.etree import ElementTree

import pytest
from PIL import Image, ImageChops, ImageSequence

from gsviz.cli import main
from gsviz.formats.writing import write_graph
from gsviz.model.errors import InputError
from gsviz.render.figures import step_svg
from gsviz.trace.panels import Lines, Show
from gsviz.trace.steps import Step

NAMES = set("abcdefghijklm")


@pytest.fixture(scope="module")
def export(tmp_path_factory, thirteen):
    folder = tmp_path_factory.mktemp("parts")
    graph = folder / "graph.json"
    graph.write_bytes(write_graph(thirteen.tree.instance, "json"))  # which is laid out already

    def data(ending, only, *flags):
        file = folder / f"part.{ending}"
        command = ["export", str(graph), "--algorithm", "centroid", "-o", str(file)]
        assert main([*command, "--only", only, *flags]) == 0
        return file.read_bytes()

    return data


def words(data):
    return {element.text for element in ElementTree.fromstring(data).iterfind("{*}text")}


def test_a_part_has_no_title_narration_or_step_count(export):
    assert words(export("svg", "tree")) == NAMES
    assert {text for text in words(export("svg", "graph")) if not text.isdigit()} == NAMES
    panel = words(export("svg", "panel"))
    assert panel >= NAMES | {"target"}
    assert not any(len(text.split()) > 3 or "thirteen" in text for text in panel)


@pytest.mark.parametrize("only", ["graph", "tree", "panel"])
@pytest.mark.parametrize("ending", ["png", "gif"])
def test_a_part_is_cropped_tightly_and_nothing_is_cut_off(export, ending, only):
    image = Image.open(BytesIO(export(ending, only, "--target", "j")))
    blank = Image.new("RGB", image.size, "white")
    inked = [
        ImageChops.difference(each.convert("RGB"), blank).getbbox()
        for each in ImageSequence.Iterator(image)
    ]
    lefts, tops, rights, bottoms = zip(*inked, strict=True)
    margins = min(lefts), min(tops), image.width - max(rights), image.height - max(bottoms)
    assert all(0 < margin <= 24 for margin in margins), margins


def test_a_step_without_the_part_says_which_have_it(told):
    result = told(
        Step("call", "One."),
        Step("call", "Two.", show=[Show(Lines("Title", ["Line."]))]),
        Step("call", "Three.", hung=[(0, None)]),
    )
    with pytest.raises(InputError, match=r"Step 1 of 3 shows no tree\. It starts at step 3\."):
        step_svg(result, 0, only="tree")
    with pytest.raises(InputError, match=r"Step 3 of 3 shows no panel\. These steps do: 2\."):
        step_svg(result, 2, only="panel")
