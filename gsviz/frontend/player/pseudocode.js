// The pseudocode, with the current line lit.
import { el, reveal } from "../dom.js";
import { breadthOf } from "../stage/lettering.js";
import { shortenToFit } from "./fitting.js";
import { widthOf } from "./panel_sizes.js";

/** @import { Need } from "./panes.js" */

const LINE_HEIGHT = 1.36;
// A user's rule can run to hundreds; the rest scroll.
const MOST_LINES = 22;

export class Pseudocode {
  /**
   * @param {import("../types.js").Look} look
   * @param {import("./text.js").Typesetter} typesetter
   */
  constructor(look, typesetter) {
    this.look = look;
    this.typesetter = typesetter;
    this.list = el("ol", { class: "pseudocode", "aria-label": "Pseudocode", tabindex: 0 });
    this.tools = el("div", { class: "pane-tools floating" });
    this.root = el("section", { class: "pane code-pane" }, this.list, this.tools);
    /** @type {Map<string, HTMLElement>} */
    this.lines = new Map();
    /** @type {HTMLElement|undefined} */
    this.current = undefined;
    /** @type {Need|null} */
    this.need = null;
    this.fittedTo = "";
  }

  /** @param {[string, string][]} pseudocode */
  set(pseudocode) {
    this.lines = new Map(
      pseudocode.map(([key, text]) => [
        key,
        el(
          "li",
          { style: `--indent: ${text.search(/\S/)}` },
          ...this.typesetter.set(text.trim(), "code"),
        ),
      ]),
    );
    this.list.replaceChildren(...this.lines.values());
    this.fittedTo = "";
    const widths = pseudocode.map(
      ([, text]) => 1.2 + 0.96 * breadthOf(this.look) * widthOf([text]),
    );
    const [width, height] = [
      Math.max(...widths),
      1.2 + LINE_HEIGHT * Math.min(widths.length, MOST_LINES),
    ];
    /** @type {Need["comfort"]} A wrapped line is worse than one scrolled away. */
    const comfort = (room) => {
      const wrapped = widths.filter((each) => each > room.width).length;
      const shown = Math.min(
        1,
        room.height / (height + LINE_HEIGHT * Math.min(wrapped, MOST_LINES)),
      );
      return shown ** 0.7 * (1 - (0.6 * wrapped) / widths.length);
    };
    const least = { width: Math.min(15, width), height: Math.min(6, height) };
    this.need = widths.length ? { key: widths.join(), least, comfort } : null;
  }

  /** @param {string|undefined} line */
  show(line) {
    const current = this.lines.get(line ?? "");
    if (current === this.current) return;
    if (this.current) this.current.ariaCurrent = null;
    if (current) current.ariaCurrent = "step";
    this.current = current;
  }

  /** Separate from `show`, so that the page is laid out once per step. */
  scroll() {
    const room = [this.root.clientWidth, this.root.clientHeight, this.look.size].join();
    if (room !== this.fittedTo) {
      this.list.style.removeProperty("font-size");
      shortenToFit(this.list);
    }
    this.fittedTo = room;
    if (this.current) reveal(this.list, this.current);
  }
}
