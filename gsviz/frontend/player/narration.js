// The sentence under the panes, with the claims that hold there.
import { el, setContent } from "../dom.js";

/** @import { Check, View } from "../types.js" */

export class Narration {
  constructor() {
    this.text = el("p", { "data-testid": "narration" });
    this.chips = el("div", { class: "chips" });
    this.root = el(
      "div",
      { class: "narration", role: "status", "aria-live": "polite" },
      this.text,
      this.chips,
    );
  }

  /** @param {View} view */
  show({ text, checks = [], feedback, hint }) {
    setContent(this.text, text);
    this.chips.replaceChildren(
      ...(feedback ? [chip(feedback, "feedback")] : checks.map((check) => chip(check, "check"))),
      el("span", { class: "hint" }, hint ?? ""),
    );
  }
}

/**
 * @param {Check} check
 * @param {string} kind
 */
function chip({ text, holds }, kind) {
  const sign = el(
    "b",
    { role: "img", "aria-label": kind === "check" ? (holds ? "Holds:" : "Fails:") : "Feedback:" },
    holds ? "✓" : "✗",
  );
  return el(
    "span",
    {
      class: `chip ${holds ? "holds" : "fails"}`,
      "data-testid": kind,
      "data-holds": String(holds),
    },
    sign,
    ` ${text}`,
  );
}
