"""The page around the player: nothing is lost, the place is kept, and it fits the screen."""

import json

import networkx as nx
import pytest
from playwright.sync_api import expect

from gsviz.editing.fills import filled
from gsviz.formats.link import Work, pack
from gsviz.formats.samples import load_sample


def tab(app, name):
    return app.page.get_by_role("tab", name=name)


def test_every_click_counts_however_late_the_messages_come(app):
    while "What if?" not in app.player.inner_text():
        app.keys("ArrowRight")
    with app.holding("sent"):
        app.click_vertex("e")
        app.tool("Share")
    expect(app.player).to_contain_text("With your 1 choice")
    expect(app.page.get_by_role("dialog")).to_be_visible()
    app.page.keyboard.press("Escape")

    app.go_to("Build")
    with app.holding("sent"):
        app.page.get_by_role("button", name="Fill weights").click()
        app.page.get_by_role("button", name="Fill costs").click()
        tab(app, "Step").click()
    both = filled(filled(load_sample("thirteen"), "weight", "random", 1), "cost", "random", 1)
    saved = [(node["weight"], node["cost"]) for node in app.saved()["nodes"]]
    assert saved == [(vertex.weight, vertex.cost) for vertex in both.vertices]

    def pick(label, option):
        app.page.get_by_role("combobox", name=label).fill(option)
        app.page.get_by_role("option", name=option, exact=True).click()

    # The server replaces the menu of algorithms, but the page still shows the old one.
    with app.holding("received"):
        pick("Sample", "river")
        app.page.wait_for_function("line.text.includes('tree-separator (does not apply)')")
        pick("Algorithm", "greedy")
    expect(app.page.get_by_role("combobox", name="Algorithm")).to_have_value("greedy")
    assert app.saved()["graph"]["name"] == "river"


def test_damaged_storage_costs_only_what_was_damaged(app):
    weigh = {"type": "set", "ids": ["a"], "field": "weight", "value": 77}
    odd = [None, 3, {"edit": {}}, {"edit": {"type": "move"}}, {"edit": {"type": "cells"}}]
    river = pack(Work(load_sample("river"), "lp-rounding"))
    edits = json.dumps([*odd, {"number": "x", "edit": weigh}])
    for stored, expected in [
        ({"edits": edits, "place.player": "{"}, ("thirteen, edited", 77)),
        ({"edits": '[{"nu', "work": "AAAA"}, ("river", load_sample("river").weights[0])),
    ]:
        app.page.evaluate(
            """([stored, latest]) => addEventListener("pagehide", () => {
              for (const name in stored) sessionStorage.setItem(`gsviz.${name}`, stored[name]);
              localStorage.setItem("gsviz.work", latest);
              localStorage.setItem("gsviz.lesson", "{}");
            })""",
            [stored, river],
        )
        expect(app.open().player).to_be_visible()
        saved = app.saved()
        assert (saved["graph"]["name"], saved["nodes"][0]["weight"]) == expected
    expect(app.page.get_by_role("alert")).to_contain_text("saved in this browser cannot be opened")


def test_a_lecture_keeps_its_keys_and_its_place(app):
    keyboard = app.page.keyboard
    app.choose("Sample", "centroid-trap")
    keyboard.press("ArrowRight")
    assert app.step == 2
    app.choose("Algorithm", "centroid")
    keyboard.press("Space")
    expect(app.player.get_by_role("button", name="Pause")).to_be_visible()
    expect(app.page.get_by_role("combobox", name="Algorithm")).to_have_value("centroid")
    app.press("Worst case")
    for key in ("Home", "ArrowRight", "ArrowRight"):
        keyboard.press(key)
    assert app.step == 3

    app.tool("Predict")
    expect(app.result).to_be_hidden()
    expect(app.sidebar.locator(".st-key-description")).to_be_hidden()
    app.tool("Predict")
    expect(app.result).to_contain_text("Worst cost")

    assert app.open().step == 3
    app.go_to("Learn")
    app.keys("End")
    app.tool("Next lesson")
    app.page.wait_for_url("**lesson=2")
    app.page.go_back()
    expect(app.player.get_by_role("heading", level=1)).to_contain_text("1.")
    app.page.go_back()
    expect(tab(app, "Step")).to_have_attribute("aria-selected", "true")
    expect(app.player).to_have_attribute("data-step", "3")


def test_an_uploaded_network_gets_the_room_on_any_screen(app):
    network = nx.Graph(nx.les_miserables_graph().edges)
    app.upload(("novel.csv", "source,target\n" + "".join(f"{u},{v}\n" for u, v in network.edges)))
    graph = app.player.locator(".graph-pane .stage").first.bounding_box()
    assert graph["width"] * graph["height"] >= 0.3 * 1366 * 768

    app.page.set_viewport_size({"width": 390, "height": 664})
    report = app.page.locator(".st-key-report")
    expect(report.get_by_role("button", name="Take a spanning tree")).to_be_hidden()
    assert report.bounding_box()["height"] < 45
    report.locator("summary").click()
    expect(report.get_by_role("button", name="Take a spanning tree")).to_be_visible()
    report.locator("summary").click()

    app.page.set_viewport_size({"width": 844, "height": 390})
    app.go_to("Why it works")
    expect(app.player).to_be_in_viewport(ratio=1)
    app.go_to("Build")
    names = "(root) => root.widget.stage.labels.map(({ lines }) => lines[0].text)"
    assert "Valjean" in app.editor.evaluate(names)


def test_the_sidebar_folds_on_a_tablet_and_the_tabs_fit_a_phone(new_app):
    app = new_app(viewport={"width": 1024, "height": 768}).open()
    expect(app.sidebar).to_have_attribute("data-collapsed", "true")
    app.page.get_by_test_id("stExpandSidebarButton").click()
    expect(app.sidebar).to_contain_text("Michał Szyfelbein, Average Case Graph Searching")
    for width, height, folded in [(1366, 768, "false"), (844, 390, "true"), (390, 664, "true")]:
        app.page.set_viewport_size({"width": width, "height": height})
        expect(app.sidebar).to_have_attribute("data-collapsed", folded)
        expect(app.player).to_be_in_viewport(ratio=1)
    row = [
        app.page.get_by_test_id("stExpandSidebarButton"),
        *app.page.get_by_role("tab").all(),
        app.page.get_by_test_id("stMainMenu"),
    ]
    edges = [
        x
        for each in row
        for box in [each.bounding_box()]
        for x in (box["x"], box["x"] + box["width"])
    ]
    assert edges == pytest.approx(sorted(edges), abs=0.5) and edges[-1] <= 390
