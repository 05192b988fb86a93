// What the player and the editor share: a themed root that fills the rest of the window.
import { assets } from "./assets.js";
import { el } from "./dom.js";
import { applyTheme } from "./theme.js";

// In px: the least height inside a page that scrolls, and the sizes below which a screen is a phone's.
const SHORTEST = 240;
const NARROW = 620;
const LOW = 480;

export class Widget {
  /**
   * @param {string} name
   * @param {string} label
   */
  constructor(name, label) {
    this.root = el("div", {
      class: `gsviz ${name}`,
      "data-testid": name,
      tabindex: 0,
      role: "group",
      "aria-label": label,
    });
    this.sheet = el("style", {}, assets.css);
    /** @type {import("./types.js").Look} */
    this.look = { palette: assets.light, size: 16, font: "sans-serif" };
    this.size = { width: 0, height: 0 };
    /** Tests and benchmarks find vertices on the canvas through this. */
    Object.assign(this.root, { widget: this });
    /** @type {ResizeObserver} */
    this.watcher = new ResizeObserver(() => requestAnimationFrame(() => this.adapt()));
    this.watcher.observe(this.root);
    window.addEventListener("resize", () => this.adapt());
    document.addEventListener("fullscreenchange", () => this.adapt());
    matchMedia("(prefers-color-scheme: dark)").addEventListener("change", () => this.adapt());
    document.fonts.addEventListener("loadingdone", () => this.restyle());
  }

  /** @param {HTMLElement|ShadowRoot} parent */
  attach(parent) {
    if (this.root.parentNode !== parent) parent.append(this.sheet, this.root);
    // A notice that appears above moves us down, and changes the height of the page.
    const page = document.querySelector("[data-testid=stMainBlockContainer]");
    if (page) this.watcher.observe(page);
    this.adapt();
  }

  get isFullscreen() {
    return this.root.matches(":fullscreen");
  }

  adapt() {
    if (!this.root.isConnected) return;
    const scrolled = document.querySelector("[data-testid=stMain]")?.scrollTop ?? 0;
    const top = this.root.getBoundingClientRect().top + scrolled + window.scrollY;
    const rest = window.innerHeight - top - (top ? 6 : 0);
    // Far down a page that scrolls anyway, take most of a window.
    const height = top > window.innerHeight / 2 ? 0.8 * window.innerHeight : rest;
    const size = {
      width: this.root.offsetWidth,
      height: Math.floor(Math.max(top ? SHORTEST : 0, height)),
    };
    this.root.style.setProperty("--height", `${size.height}px`);
    this.root.dataset.screen =
      window.innerWidth < NARROW && size.width < 1.3 * size.height
        ? "narrow"
        : window.innerHeight < LOW
          ? "low"
          : "ample";
    const look = applyTheme(this.root);
    const sameLook =
      look.palette === this.look.palette &&
      look.size === this.look.size &&
      look.font === this.look.font;
    const sameSize = size.width === this.size.width && size.height === this.size.height;
    this.size = size;
    Object.assign(this.look, look);
    if (!sameLook) this.restyle();
    else if (!sameSize) this.resized();
  }

  /** Called when colours or text size change. */
  restyle() {}

  /** Called when only the size changes. */
  resized() {}
}
