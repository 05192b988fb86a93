"""SVG, PNG and GIF files."""

from io import BytesIO
from xml.etree import ElementTree

import pytest
from PIL import Image

from gsviz.model.errors import InputError
from gsviz.render.figures import fonts, search, search_gif, step_png, step_svg
from gsviz.render.figures.drawing import Line, Text, channels
from gsviz.render.figures.search import search_frames
from gsviz.render.style import DARK, LIGHT
from gsviz.trace.text import unmarked
from tests.support.instances import make
from tests.support.runs import solved


def colours(image):
    return {"#" + bytes(rgb).hex() for _, rgb in image.convert("RGB").getcolors(1 << 17)}


def frames_of(result, target):
    return [figure for figure, _ in search_frames(result, target, LIGHT, fonts.MEASURE)]


def first_split(result):
    roles = [{mark.role for mark in step.marks} for step in result.trace.steps]
    return next(at for at, each in enumerate(roles) if {"query", "region"} <= each)


def test_svg_holds_names_as_text(awkward):
    root = ElementTree.fromstring(step_svg(awkward, len(awkward.trace.steps) - 1))
    shown = {element.text for element in root.iterfind("{*}text")}
    assert {*awkward.tree.instance.names[:10], "a[U+0007] b", "R&D 100%"} <= shown
    assert any(text.startswith("long") and text.endswith(" 17") for text in shown)
    assert not root.findall(".//{*}b")


@pytest.mark.parametrize("palette", [LIGHT, DARK])
def test_png_is_full_hd_in_the_theme(awkward, palette):
    image = Image.open(BytesIO(step_png(awkward, first_split(awkward), dark=palette is DARK)))
    assert (image.format, image.size) == ("PNG", (1920, 1080))
    assert image.getpixel((0, 0)) == tuple(channels(palette["page"]))
    assert {palette[role] for role in ("query", "candidate", "region")} <= colours(image)


@pytest.fixture
def system_fonts(monkeypatch):
    """A machine whose fonts are the files put in this list."""
    files = []
    monkeypatch.setattr(fonts, "system_fonts", lambda: files)
    fonts.font_for.cache_clear()
    yield files
    fonts.font_for.cache_clear()


def test_text_is_legible_with_no_usable_system_font(system_fonts, tmp_path):
    system_fonts.append(tmp_path / "broken.ttf")
    system_fonts[0].write_text("not a font")
    text = "≤ × ε δ ′ ← ½ ∅ ⌊ ⌋ − … Σ ∩ ∈ x₁ Łódź Москва "
    assert "".join(run for _, run in fonts.runs(text + "東")) == text + "[U+6771]"


def test_a_system_font_fills_in_for_a_missing_character():
    if fonts.font_for("東") is None:
        pytest.skip("no system font has Japanese")
    (first, latin), (second, kanji) = fonts.runs("to 東京")
    assert (first, latin, kanji) == (fonts.main_font(), "to ", "東京")
    assert second != first


def test_the_search_adds_up_the_cost_of_each_query():
    result = solved(make("a-b b-c c-d d-e e-f f-g", cost_formula="1 + d"), "centroid")
    frames = frames_of(result, 0)
    assert [unmarked(frame.description) for frame in frames if "pay" in frame.description] == [
        "Query d, and pay c(d, x) = 4.",
        "Query b, and pay c(b, x) = 2.",
        "Query a, and pay c(a, x) = 1.",
    ]
    assert "component {a, b, c}" in unmarked(frames[2].description)
    last = [item.text for item in frames[-1].items if isinstance(item, Text)]
    meters = {title: last[last.index(title) + 1] for title in ("This search", "Average")}
    assert meters == {"This search": "7", "Average": "4.71"}
    assert last[last.index("Worst case") + 1] == "7"
    route = [i for i in frames[-1].items if isinstance(i, Line) and i.style == "route"]
    assert len(route) == 2


def test_a_long_search_is_thinned_but_counted_in_full(monkeypatch):
    monkeypatch.setattr(search, "MOST_QUERIES", 4)
    clique = make(" ".join(f"v{a}-v{b}" for a in range(7) for b in range(a)))
    result = solved(clique, "centroid")
    frames = frames_of(result, result.tree.order[-1])
    assert sum("pay" in frame.description for frame in frames) == 4
    assert "7 queries, at a cost of 7" in frames[-1].description


def test_gif_plays_every_frame_in_true_colours():
    result = solved(make("a-b b-c", costs=[0, 0, 0]), "centroid")
    image = Image.open(BytesIO(search_gif(result, 0, dark=True)))
    assert (image.size, image.n_frames, image.info["loop"]) == ((1280, 720), 6, 0)
    image.seek(2)
    assert {DARK[role] for role in ("page", "query", "target", "region")} <= colours(image)


def test_a_target_that_does_not_exist_is_refused(thirteen):
    with pytest.raises(InputError, match="no vertex number 14"):
        search_gif(thirteen, 13)
