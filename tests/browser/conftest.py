import os

import pytest
from playwright.sync_api import sync_playwright

from tests.support.browser import CHROMIUM, App, launch
from tests.support.server import Server

_NO_BROWSER = "No Chromium on PATH; install one (Debian: apt-get install chromium)."


def pytest_collect_file():
    """Skipping the folder as a whole says so in one line."""
    if CHROMIUM is None and not os.environ.get("CI"):
        pytest.skip(_NO_BROWSER)


@pytest.fixture(scope="session")
def browser():
    assert CHROMIUM, _NO_BROWSER
    with sync_playwright() as playwright:
        yield launch(playwright)


@pytest.fixture(scope="session")
def server(browser):
    with Server() as running:
        yield running


@pytest.fixture
def new_app(browser, server):
    """Makes tabs, each a new user's unless `beside` another. None may log an error or call out."""
    apps = []

    def make(url=None, beside=None, **settings):
        settings.setdefault("viewport", {"width": 1366, "height": 768})
        context = beside.context if beside else browser.new_context(**settings)
        apps.append(App(context, url or server.url))
        return apps[-1]

    yield make
    for app in apps:
        app.context.close()
    assert [fault for app in apps for fault in app.faults] == []


@pytest.fixture
def app(new_app):
    return new_app().open()


@pytest.fixture
def offline(new_app, tmp_path):
    """Opens an exported page from disk, with the network off."""

    def open_page(html, **settings):
        file = tmp_path / "run.html"
        file.write_bytes(html if isinstance(html, bytes) else html.encode())
        app = new_app(file.as_uri(), offline=True, **settings)
        app.page.goto(file.as_uri())
        app.player.wait_for()
        return app

    return open_page
