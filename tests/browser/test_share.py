"""The Share dialog's choices."""

from xml.etree import ElementTree

from playwright.sync_api import expect


def test_every_file_downloads_as_chosen(app, offline):
    app.keys("ArrowRight", "ArrowRight")
    sentence = app.narration.inner_text().split()[0].encode()
    app.tool("Share")
    dialog = app.page.get_by_role("dialog")
    expect(dialog).to_contain_text("Opens at")
    app.settle()
    expect(dialog.get_by_role("button", name="Copy to clipboard")).to_be_visible()
    assert offline(app.download("Download HTML")).step == 1
    app.press("This step")
    assert offline(app.download("Download HTML")).step == 3

    for kind, mark in [
        ("PNG", b"\x89PNG"),
        ("TikZ", b"tikzpicture"),
        ("Beamer", b"{beamer}"),
        ("GIF", b"GIF89a"),
        ("Tree JSON", b'"parent"'),
        ("SVG", sentence),
    ]:
        # The button is named after the kind, so waiting for it is waiting for the file.
        dialog.get_by_role("radio", name=kind, exact=True).click()
        assert mark in app.download(f"Download {kind}")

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
