// The side column: pseudocode with the current line lit, and the step's tables and charts.
import { el, freshContext, reveal } from "../dom.js";
import { num } from "../words.js";
import { drawGantt, drawGrid, drawPlot } from "./charts.js";

/** @import { Gantt, Grid, Look, Meter, Plot, Showing, Table, View } from "../types.js" */

// Of a longer table, only this many rows around the lit one are put on the page.
const MOST_ROWS = 100;

export class Inspector {
  /**
   * @param {Look} look
   * @param {{pick: (v: number) => void, hover: (v: number|null) => void}} listeners
   */
  constructor(look, listeners) {
    this.look = look;
    this.listeners = listeners;
    this.code = el("ol", { class: "pseudocode", "aria-label": "Pseudocode", tabindex: 0 });
    this.panels = el("div", { class: "panels", "data-testid": "inspector" });
    this.root = el("section", { class: "pane side-pane" }, this.code, this.panels);
    /** @type {Map<string, HTMLElement>} */
    this.lines = new Map();
    /** @type {(() => void)[]} */
    this.painters = [];
    /** @type {string[]} */
    this.names = [];
    /** @type {number|null} */
    this.hover = null;
    new ResizeObserver(() => this.repaint()).observe(this.panels);
  }

  /** @param {[string, string][]} pseudocode */
  setPseudocode(pseudocode) {
    this.lines = new Map(pseudocode.map(([key, text]) => [key, el("li", { style: `--indent: ${text.search(/\S/)}` }, text.trim())]));
    this.code.replaceChildren(...this.lines.values());
  }

  /**
   * @param {View} view
   * @param {string[]} names
   */
  show(view, names) {
    this.names = names;
    this.code.hidden = view.line === undefined || !this.lines.size;
    for (const [key, line] of this.lines) {
      if (key === view.line) line.setAttribute("aria-current", "step");
      else line.removeAttribute("aria-current");
    }
    const current = this.lines.get(view.line ?? "");
    this.painters = current ? [() => reveal(this.code, current)] : [];
    this.panels.replaceChildren(
      ...(view.shows ?? []).map(({ panel, ...showing }) => {
        const body = panel.kind === "table" ? this.table(panel, showing) : panel.kind === "meter" ? meter(panel) : this.chart(panel, showing);
        return el("div", { class: `panel ${panel.kind}` }, el("h3", {}, panel.title), body);
      }),
    );
  }

  /** Separate from `show`, so that the page is laid out once per step. */
  repaint() {
    for (const painter of this.painters) painter();
  }

  /** @param {number|null} v */
  setHover(v) {
    this.hover = v;
    for (const row of this.panels.querySelectorAll("tr")) row.classList.toggle("hover", row.dataset.vertex === String(v));
    if (this.panels.querySelector("canvas")) this.repaint();
  }

  /**
   * @param {Table} table
   * @param {Showing} showing
   */
  table({ title, columns, rows }, { upto = rows.length, lit = [] }) {
    const start = Math.max(0, Math.min((lit[0] ?? 0) - MOST_ROWS / 2, upto - MOST_ROWS));
    const lines = rows.slice(start, Math.min(upto, start + MOST_ROWS)).map(({ cells, vertex, role }, at) => {
      const attributes = { class: lit.includes(start + at) && "lit", "data-vertex": vertex, style: role && `--role: var(--${role})` };
      return el("tr", attributes, ...cells.map((cell) => el("td", {}, cell)));
    });
    const head = el("thead", {}, el("tr", {}, ...columns.map((name) => el(name ? "th" : "td", {}, name))));
    const box = el("div", { class: "scroller", tabindex: 0, role: "group", "aria-label": title }, el("table", {}, head, el("tbody", {}, ...lines)));
    if (lines.length < Math.min(upto, rows.length)) box.append(el("p", {}, `Rows ${start + 1} to ${start + lines.length} of ${upto}.`));
    this.watch(box, (event) => {
      const vertex = /** @type {Element} */ (event.target).closest("tr")?.dataset.vertex;
      return vertex === undefined ? null : Number(vertex);
    });
    const current = lines[(lit.at(-1) ?? -1) - start];
    let scrolled = false;
    this.painters.push(() => {
      if (current && !scrolled) reveal(box, current);
      scrolled = true;
    });
    return box;
  }

  /**
   * @param {Grid|Gantt|Plot} panel
   * @param {Showing} showing
   */
  chart(panel, showing) {
    const canvas = el("canvas", { class: "layer", role: "img", "aria-label": panel.title });
    const box = el("div", { class: "chart" }, canvas);
    /** @type {import("./charts.js").Finder} */
    let find = () => null;
    this.painters.push(() => {
      const { clientWidth: width, clientHeight: height } = box;
      if (!width || !height) return;
      const sheet = { context: freshContext(canvas, width, height), look: this.look, width, height, names: this.names, hover: this.hover };
      find = panel.kind === "grid" ? drawGrid(sheet, panel, showing) : panel.kind === "gantt" ? drawGantt(sheet, panel, showing) : drawPlot(sheet, panel, showing);
    });
    this.watch(box, (event) => find({ x: event.offsetX, y: event.offsetY }));
    return box;
  }

  /**
   * @param {HTMLElement} box
   * @param {(event: MouseEvent) => number|null} vertexAt
   */
  watch(box, vertexAt) {
    box.addEventListener("pointermove", (event) => {
      const v = vertexAt(event);
      if (v !== this.hover) this.listeners.hover(v);
    });
    box.addEventListener("pointerleave", () => this.listeners.hover(null));
    box.addEventListener("click", (event) => {
      const v = vertexAt(event);
      if (v !== null) this.listeners.pick(v);
    });
  }
}

/** @param {Meter} panel */
function meter({ gauges, top }) {
  const rows = gauges.flatMap(({ label, value, live }) => [
    el("span", {}, label),
    el("span", { class: "gauge" }, el("span", { class: live && "live", style: `width: ${top ? Math.min(100, (100 * value) / top) : 0}%` })),
    el("b", { "data-testid": live && "paid" }, num(value)),
  ]);
  return el("div", { class: "gauges" }, ...rows);
}
