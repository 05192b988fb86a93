"""Drives the page as a person would."""

import json
import shutil
from contextlib import contextmanager
from urllib.parse import urlsplit

from playwright.sync_api import expect

CHROMIUM = next(
    filter(None, map(shutil.which, ["chromium", "chromium-browser", "google-chrome"])), None
)
_QUIET = [
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
    "--disable-quic",
    # The browser's own bars are pages too, and take a second to load in each new window.
    "--disable-features=WebUIOmniboxPopup,WebUIOmniboxAimPopup,WebUIOmniboxFullPopup,"
    "InitialWebUI,WebUIReloadButton,PreloadTopChromeWebUI",
]
# Long enough for a loaded machine; only a test that fails ever waits this long.
_PATIENCE_MS = 60_000
expect.set_options(timeout=_PATIENCE_MS)

_POINT_OF = """(root, [pane, name]) => {
  const widget = root.widget;
  const stage = pane ? widget[pane].stage : widget.stage;
  const drawn = () => widget.drawing.vertices.map((v) => v.label || v.id);
  const names = pane ? widget.loaded.graph.names : drawn();
  const box = stage.root.getBoundingClientRect();
  const at = stage.camera.toScreen(stage.points[names.indexOf(name)]);
  return [box.left + at.x, box.top + at.y];
}"""
# Canvases have no text to look up, so note all that is written on them.
_RECORD_TEXT = """window.painted = new Set();
const fillText = CanvasRenderingContext2D.prototype.fillText;
CanvasRenderingContext2D.prototype.fillText = function (text, ...rest) {
  window.painted.add(text);
  fillText.call(this, text, ...rest);
};"""

# Notes whether the server owes an answer, and can hold up what goes either way.
_WATCH_LINE = """window.line = { askedAt: null, sent: null, received: null };
window.WebSocket = class extends WebSocket {
  constructor(...where) {
    super(...where);
    this.addEventListener("message", (event) => {
      line.askedAt = null;
      if (!line.received) return;
      event.stopImmediatePropagation();
      const { data } = event;
      line.received.push(() => this.dispatchEvent(new MessageEvent("message", { data })));
      line.text += new TextDecoder().decode(data);
    });
  }
  send(message) {
    const copy = message.slice();
    if (line.sent) return line.sent.push(() => this.send(copy));
    line.askedAt = performance.now();
    super.send(copy);
  }
};"""
# A tick of a progress bar that has just gone gets no answer, hence the limit on waiting for one.
_IS_CALM = """() => {
  const now = performance.now();
  const busy =
    (line.askedAt && now - line.askedAt < 5000) ||
    document.querySelector("[data-testid=stApp]").dataset.testScriptState !== "notRunning" ||
    Number(document.documentElement.dataset.gsvizUndelivered) ||
    document.querySelector(".gsviz-progress, [data-testid=stSkeleton]");
  if (busy) Object.assign(line, { calmSince: now, calmFrames: 0 });
  return ++line.calmFrames > 3 && now - line.calmSince > 150;
}"""


def launch(playwright):
    return playwright.chromium.launch(executable_path=CHROMIUM, args=_QUIET)


class App:
    """One tab. It notes console errors and requests to anywhere else in `faults`."""

    def __init__(self, context, url):
        self.context, self.url, self.faults = context, url, []
        self.page = page = context.new_page()
        page.set_default_timeout(_PATIENCE_MS)
        page.add_init_script(_RECORD_TEXT + _WATCH_LINE)
        page.on("console", lambda line: line.type == "error" and self.faults.append(line.text))
        page.on("pageerror", lambda error: self.faults.append(error.stack))
        page.on("request", self._check_request)
        self.player = page.get_by_test_id("player")
        self.editor = page.get_by_test_id("editor")
        self.narration = page.get_by_test_id("narration")
        self.result = page.get_by_test_id("result")
        self.sidebar = page.get_by_test_id("stSidebar")

    def _check_request(self, request):
        address = urlsplit(request.url)
        if address.scheme not in ("data", "blob") and address.netloc != urlsplit(self.url).netloc:
            self.faults.append(f"outside request: {request.url}")

    def open(self, url=None, *, learn=False):
        """Goes straight to Step, or reloads. With `learn` it comes as a newcomer does."""
        is_open = self.page.url.startswith(self.url)
        usual = self.page.url if is_open else f"{self.url}/?view=step"
        self.page.goto(url or (self.url if learn else usual))
        self.page.locator("[class*=st-key-showing-]").wait_for(state="attached")
        self.settle()
        return self

    def settle(self):
        """Wait until the script has run and no job is under way, for several frames in a row."""
        self.page.evaluate("Object.assign(line, { calmSince: performance.now(), calmFrames: 0 })")
        self.page.wait_for_function(_IS_CALM, timeout=2 * _PATIENCE_MS)

    @contextmanager
    def holding(self, way):
        """What is "sent" or "received" meanwhile arrives in one burst, as on a busy machine."""
        self.page.evaluate("(way) => void Object.assign(line, { [way]: [], text: '' })", way)
        yield
        self.page.evaluate(
            """async (way) => {
              await new Promise((resolve) => setTimeout(resolve));
              const held = line[way];
              line[way] = null;
              held.forEach((pass) => pass());
            }""",
            way,
        )
        self.settle()

    def go_to(self, view):
        self.page.get_by_role("tab", name=view).click()
        self.page.locator(f".st-key-showing-{view.split()[0].lower()}").wait_for(state="attached")
        if view == "Build":
            self.editor.wait_for()
        self.settle()

    def press(self, name):
        """A button of Streamlit's, or one of a row of options."""
        among = self.page.get_by_role("button", name=name, exact=True)
        among.or_(self.page.get_by_role("radio", name=name, exact=True)).last.click()
        self.settle()

    def unfold(self, title):
        """Waits until it is fully open: till then its buttons slide away between down and up."""
        expander = self.page.locator("details", has_text=title)
        expander.locator("summary").click()
        self.page.wait_for_function(
            """(box) => box.open && !box.getAnimations().length
              && box.scrollHeight <= box.clientHeight + 1""",
            arg=expander.element_handle(),
        )

    def tool(self, name):
        """A button in the player or the editor."""
        self.player.or_(self.editor).get_by_role("button", name=name, exact=True).click()

    def choose(self, label, option):
        box = self.page.get_by_role("combobox", name=label).first
        box.click()
        box.fill(option)
        self.page.get_by_role("option", name=option, exact=True).click()
        self.settle()

    def type_in(self, label, text, confirm="Enter"):
        field = self.page.get_by_label(label, exact=True).last
        field.fill(text)
        field.press(confirm)
        self.settle()

    def upload(self, *files):
        """Each file is a name and its content."""
        payload = [
            {
                "name": name,
                "mimeType": "application/octet-stream",
                "buffer": data if isinstance(data, bytes) else data.encode(),
            }
            for name, data in files
        ]
        field = self.sidebar.locator("input[type=file]")
        used = field.element_handle()
        field.set_input_files(payload)
        self.page.wait_for_function("(field) => !field.isConnected", arg=used)
        self.settle()

    def download(self, name):
        with self.page.expect_download() as started:
            self.page.get_by_role("button", name=name).click()
        return started.value.path().read_bytes()

    def saved(self):
        """The instance, as the Save button gives it."""
        self.sidebar.get_by_role("button", name="Save").click()
        document = json.loads(self.download("Instance JSON"))
        self.page.keyboard.press("Escape")
        self.settle()
        return document

    def keys(self, *keys):
        self.player.or_(self.editor).focus()
        for key in keys:
            self.page.keyboard.press(key)

    def point_of(self, name, pane="graphPane"):
        if self.editor.count():
            return self.editor.evaluate(_POINT_OF, [None, name])
        return self.player.evaluate(_POINT_OF, [pane, name])

    def click_vertex(self, name, pane="graphPane"):
        self.page.mouse.click(*self.point_of(name, pane))

    def drag(self, start, end):
        self.page.mouse.move(*start)
        self.page.mouse.down()
        self.page.mouse.move(*end, steps=3)
        self.page.mouse.up()

    @property
    def step(self):
        return int(self.player.get_attribute("data-step"))

    @property
    def steps(self):
        return int(self.player.get_attribute("data-steps"))

    @property
    def painted(self):
        return set(self.page.evaluate("[...window.painted]"))

    def expect_cost(self, cost):
        expect(self.result).to_have_attribute("data-cost", str(float(cost)))
