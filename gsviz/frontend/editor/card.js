// The fields that open beside what is selected, for typing in place.
import { el } from "../dom.js";

/** @import { Point } from "../types.js" */
/** @typedef {{name: string, value: string, commit: (text: string) => string|void}} Field  `commit` gives what is wrong, if anything. */

export class Card {
  /** @param {{done: () => void, problem: (text: string) => void}} listeners */
  constructor(listeners) {
    this.listeners = listeners;
    this.root = el("div", { class: "card", hidden: true });
    /** @type {Map<string, {input: HTMLInputElement, field: Field}>} */
    this.entries = new Map();
    this.root.addEventListener("keydown", (event) => {
      if (event.key === "Escape")
        for (const { input, field } of this.entries.values()) input.value = field.value;
      if (!["Enter", "Escape"].includes(event.key) || event.isComposing) return;
      event.stopPropagation();
      if (this.commit()) listeners.done();
    });
    this.root.addEventListener("focusout", () => this.commit());
  }

  /** @param {Field[]} fields  None closes the card. */
  open(fields) {
    const entries = fields.map((field) => ({
      field,
      input: el("input", {
        value: field.value,
        name: field.name,
        inputmode: field.name === "name" ? "text" : "decimal",
        autocomplete: "off",
        spellcheck: "false",
      }),
    }));
    this.entries = new Map(entries.map((entry) => [entry.field.name, entry]));
    for (const { input } of entries) input.addEventListener("focus", () => input.select());
    this.root.replaceChildren(
      ...entries.map(({ field, input }) => el("label", {}, field.name, input)),
    );
    this.root.hidden = !fields.length;
  }

  get isFocused() {
    return this.root.matches(":focus-within");
  }

  /**
   * @param {string} name
   * @param {string} [typed]  The key that asked for it.
   */
  focus(name, typed) {
    const input = (this.entries.get(name) ?? [...this.entries.values()][0])?.input;
    input?.focus({ preventScroll: true });
    if (!input || !typed) return;
    input.value = typed;
    input.setSelectionRange(typed.length, typed.length);
  }

  /** @returns {boolean} Whether everything typed was accepted. */
  commit() {
    for (const { input, field } of this.entries.values()) {
      if (input.value === field.value) continue;
      const [before, typed] = [field.value, input.value];
      field.value = typed;
      const problem = field.commit(typed);
      input.setAttribute("aria-invalid", String(Boolean(problem)));
      if (!problem) continue;
      field.value = before;
      this.listeners.problem(problem);
      return false;
    }
    return true;
  }

  /**
   * On whichever side of the point it hides the fewest vertices.
   * @param {Point} at
   * @param {number} gap
   * @param {Point[]} vertices
   * @param {{width: number, height: number}} stage
   */
  moveTo(at, gap, vertices, { width, height }) {
    const { offsetWidth: wide, offsetHeight: high } = this.root;
    const rows = [at.y - gap - high, at.y + gap, at.y - high / 2];
    const columns = [at.x - wide / 2, at.x + gap, at.x - gap - wide];
    const spots = rows.flatMap((top) =>
      columns.map((left) => ({
        left: Math.max(2, Math.min(left, width - wide - 2)),
        top: Math.max(2, Math.min(top, height - high - 2)),
      })),
    );
    const reach = 0.7 * gap;
    /** @type {(spot: {left: number, top: number}, point: Point) => boolean} */
    const hides = ({ left, top }, { x, y }) =>
      x > left - reach && x < left + wide + reach && y > top - reach && y < top + high + reach;
    const harm = spots.map((spot) =>
      hides(spot, at) ? Infinity : vertices.filter((vertex) => hides(spot, vertex)).length,
    );
    const { left, top } = spots[harm.indexOf(Math.min(...harm))];
    Object.assign(this.root.style, { left: `${left}px`, top: `${top}px` });
  }
}
