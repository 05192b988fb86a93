"""Learn, Compare, What if, Why it works, and taking a run away."""

import csv
import io
import json
import random
import zipfile
from dataclasses import replace

from playwright.sync_api import expect

from gsviz.editing.generators import generated
from gsviz.formats.instance_json import write_instance
from gsviz.frontend.course import course_files
from tests.support.instances import SLIDES_TREE

_EVERY_STEP = """(root) => {
  const faults = [];
  for (let step = 1; step <= Number(root.dataset.steps); step++) {
    root.widget.act(() => root.widget.story.seek(step));
    const strip = root.querySelector(".narration");
    if (/[\\ufdd0-\\ufdef\\\\]/.test(root.textContent)) faults.push(`markup at ${step}`);
    if (strip.scrollHeight > strip.clientHeight + 1) faults.push(`clipped at ${step}`);
  }
  return faults;
}"""


def holding_checks(app):
    checks = app.player.get_by_test_id("check")
    assert set(checks.evaluate_all("(all) => all.map((each) => each.dataset.holds)")) == {"true"}
    return " ".join(checks.all_inner_texts())


def shared_link(app):
    app.tool("Share")
    link = app.page.get_by_role("dialog").locator("code").inner_text()
    app.settle()
    return link


def test_compare_with_a_tree_of_ones_own(app):
    app.go_to("Compare")
    table = app.page.get_by_role("table", name="Comparison")
    expect(table).to_contain_text("ratio to optimum 235")
    expect(table.get_by_role("row").filter(has_text="centroid")).to_contain_text("1.264")
    expect(app.page.locator(".js-plotly-plot")).to_have_count(2)

    def upload(parent):
        file = {
            "name": "mine.json",
            "mimeType": "application/json",
            "buffer": json.dumps(parent).encode(),
        }
        app.page.get_by_test_id("stPopoverBody").locator("input[type=file]").set_input_files(file)

    app.press("Add your own tree")
    upload(SLIDES_TREE | {"l": "j"})
    expect(app.page.get_by_role("alert")).to_contain_text("The query to k tells")
    expect(app.player.get_by_role("list", name="Legend of the graph")).to_contain_text("at fault")
    upload(SLIDES_TREE)
    expect(table.get_by_role("row").filter(has_text="yours: mine.json")).to_contain_text("259")
    app.page.keyboard.press("Escape")
    rows = list(csv.reader(app.download("Download CSV").decode("utf-8-sig").splitlines()))
    assert ["yours: mine.json", "259"] in [row[:2] for row in rows]


def test_race_and_sweep(app):
    app.go_to("Compare")
    app.press("Race")
    app.choose("Right strategy", "centroid")
    app.click_vertex("j", "rivalPane")
    app.keys("End")
    expect(app.narration).to_contain_text(
        "tree-separator has found it, for 2. centroid has found it, for 8. "
        "tree-separator wins by 6."
    )
    app.press("ε against cost")
    expect(app.page.locator(".legendtext")).to_have_text(["tree-separator", "optimum"])


def test_what_if_changes_the_run_travels_with_links_and_exports_and_resets(app, new_app, offline):
    while "What if?" not in app.player.inner_text():
        app.keys("ArrowRight")
    step = app.step
    app.click_vertex("e")
    heading = "With your 1 choice: cost 237 → 240 (+3)"
    expect(app.player).to_contain_text(heading)
    assert app.step == step
    expect(app.narration).to_contain_text("you chose it")

    other = new_app().open(shared_link(app))
    expect(other.player).to_contain_text(heading)
    assert other.step == step
    app.press("This step")
    page = offline(app.download("Download HTML"))
    assert page.step == step
    page.keys("End")
    expect(page.narration).to_contain_text("=240")
    other.tool("Reset choices")
    other.expect_cost(237)


def test_a_link_offers_back_ones_own_graph_even_if_it_is_named_like_a_sample(app, new_app):
    link = shared_link(new_app().open())
    app.upload(("grid.csv", "from,to\np,q\n"))
    app.expect_cost(3)
    app.settle()
    app.open(link)
    app.press("Bring it back")
    assert [node["id"] for node in app.saved()["nodes"]] == ["p", "q"]


def test_why_it_works_opens_on_the_chosen_algorithms_proof(app):
    app.go_to("Why it works")
    expect(app.player).to_contain_text("Why tree-separator is within 4 + ε")
    app.keys("ArrowRight", "ArrowRight")
    assert "area 235 = total cost 235" in holding_checks(app)
    app.press("Shares")
    app.click_vertex("f")
    expect(app.narration).to_contain_text("f is queried with 8 candidates left")

    app.choose("Sample", "fractional-spider")
    expect(app.player).to_contain_text("Why lp-rounding is within 2")
    app.keys("ArrowRight")
    for name in "17":
        app.click_vertex(name)
        expect(app.narration).to_contain_text(f"The column of {name} has")
    app.keys("End")
    assert "2 × 52.5" in holding_checks(app)


def test_a_first_visit_opens_on_the_game_and_the_arrow_keys_always_go_on(new_app):
    app = new_app().open(learn=True)
    expect(app.player).to_contain_text("1. The game")
    for name in "dfe":
        app.click_vertex(name)
    expect(app.player.get_by_test_id("feedback")).to_contain_text("Questions in all: 3")
    app.keys("End", "ArrowRight")
    expect(app.player).to_contain_text("2. Why halving")
    assert app.step == 1
    app.keys("End")
    app.tool("Open in Build")
    app.editor.wait_for()
    app.expect_cost(80)
    app.go_to("Learn")
    with zipfile.ZipFile(io.BytesIO(app.download("Save course"))) as course:
        assert len(course.namelist()) == 9


def test_the_course_works_from_disk(new_app, tmp_path):
    for name, content in course_files().items():
        (tmp_path / name).write_bytes(content)
    app = new_app((tmp_path / "index.html").as_uri(), offline=True)
    page, player = app.page, app.player
    page.goto(app.url)
    page.get_by_role("link", name="Why 4 + ε").click()
    player.wait_for()
    while not player.get_by_role("slider", name="Drag ε").count():
        app.keys("ArrowRight")
    step, slider = app.step, player.get_by_role("slider", name="Drag ε")
    slider.press("ArrowUp")
    app.narration.locator("[data-term='slack δ']").first.focus()
    expect(player.get_by_role("tooltip")).to_contain_text("Here: δ = 0.333")
    assert player.locator("mfrac").count() >= 4
    slider.press("ArrowRight")
    assert app.step == step + 1

    app.keys("End")
    for answer, verdict in [("1/2", "Not yet. 4 ÷ (1 − δ) = 8"), ("1/3", "Right.")]:
        app.tool(answer)
        expect(player.get_by_test_id("feedback")).to_contain_text(verdict)
    # Every step of every lesson is drawn without an error, a stray fence or a clipped sentence.
    for number in range(1, 9):
        page.goto((tmp_path / f"lesson-{number}.html").as_uri())
        assert player.evaluate(_EVERY_STEP) == []
    page.goto((tmp_path / "lesson-1.html").as_uri())
    app.keys("End", "ArrowRight")
    expect(player).to_contain_text("2. Why halving")


def test_both_reductions_are_built_and_their_mapping_shown(app):
    for title, button in [
        ("linear ordering", "Build the star"),
        ("edge queries", "Build from this tree"),
    ]:
        app.choose("Sample", "heavy-ends")
        app.go_to("Build")
        if not app.page.get_by_text("Hardness").count():
            app.press("Generate")
        app.unfold(title)
        app.press(button)
        expect(app.player).to_contain_text("How this instance encodes a hard problem")
        app.keys("End")
        assert holding_checks(app)


def test_a_link_too_long_offers_the_file_and_a_damaged_one_is_explained(app, new_app):
    link = shared_link(app)
    app.page.keyboard.press("Escape")
    damaged = new_app().open(link[:-40])
    expect(damaged.page.get_by_role("alert")).to_contain_text("cut short or damaged")
    damaged.expect_cost(237)

    rng = random.Random(1)
    matrix = tuple(tuple(rng.random() for _ in range(70)) for _ in range(70))
    app.upload(
        ("dense.json", write_instance(replace(generated("path", 70, 0), cost_matrix=matrix)))
    )
    app.tool("Share")
    expect(app.page.get_by_role("dialog")).to_contain_text("too large for a link")
    assert len(json.loads(app.download("Download the instance"))["nodes"]) == 70
