"""Makes the README's picture: `python -m tests.screenshot`."""

from pathlib import Path

from playwright.sync_api import sync_playwright

from tests.support.browser import App, launch
from tests.support.server import Server

with Server() as server, sync_playwright() as playwright:
    context = launch(playwright).new_context(viewport={"width": 1366, "height": 768})
    app = App(context, server.url).open()
    for _ in range(2):
        app.keys("ArrowRight")
        while not app.narration.inner_text().startswith("Removing"):
            app.keys("ArrowRight")
    app.page.screenshot(path=Path(__file__).parent.parent / "docs/screenshot.png")
