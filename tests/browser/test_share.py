"""The Share dialog's choices."""

from xml.etree import ElementTree

from playwright.sync_api import expect


def test_share_asks_where_the_page_opens_and_which_part_a_picture_shows(app, offline):
    app.keys("ArrowRight", "ArrowRight")
    app.tool("Share")
    dialog = app.page.get_by_role("dialog")
    expect(dialog).to_contain_text("Opens at")
    app.settle()
    expect(dialog.get_by_role("button", name="Copy to clipboard")).to_be_visible()
    assert offline(app.download("Download HTML")).step == 1
    app.press("This step")
    assert offline(app.download("Download HTML")).step == 3

    app.press("SVG")
    app.press("Graph")
    picture = ElementTree.fromstring(app.download("Download SVG"))
    words = {text.text for text in picture.iterfind("{*}text")}
    assert set("abcdefghijklm") <= words
    assert not any("Step" in text or "thirteen" in text for text in words)
    assert float(picture.get("width")) < 1000
    app.press("Tree")
    expect(dialog.get_by_role("alert")).to_contain_text("shows no tree. It starts at step")
    app.press("The end")
    picture = ElementTree.fromstring(app.download("Download SVG"))
    assert {text.text for text in picture.iterfind("{*}text")} == set("abcdefghijklm")
    preview = dialog.get_by_role("img", name="Preview")
    expect(preview).to_have_js_property("naturalWidth", int(picture.get("width")))
