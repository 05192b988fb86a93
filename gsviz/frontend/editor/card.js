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
      if (event.key === "Escape") for (const { input, field } of this.entries.values()) input.value = field.value;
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
      input: el("input", { value: field.value, name: field.name, inputmode: field.name === "name" ? "text" : "decimal", autocomplete: "off", spellcheck: "false" }),
    }));
    this.entries = new Map(entries.map((entry) => [entry.field.name, entry]));
    for (const { input } of entries) input.addEventListener("focus", () => input.select());
    this.root.replaceChildren(...entries.map(({ field, input }) => el("label", {}, field.name, input)));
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
    if (input && typed) input.value = typed;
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
   * Above the point, or below it near the top.
   * @param {Point} at
   * @param {number} gap
   * @param {number} width  Of the stage.
   */
  moveTo(at, gap, width) {
    const { offsetWidth, offsetHeight } = this.root;
    const left = Math.max(2, Math.min(at.x - offsetWidth / 2, width - offsetWidth - 2));
    const top = at.y - gap - offsetHeight < 2 ? at.y + gap : at.y - gap - offsetHeight;
    Object.assign(this.root.style, { left: `${left}px`, top: `${top}px` });
  }
}
