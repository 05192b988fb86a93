// The player's top row: its title, what can be done in this mode, and a keyboard way to pick a vertex.
import { button, el, setContent } from "../dom.js";

/** @import { Action, View } from "../types.js" */

export class Toolbar {
  /**
   * @param {(v: number) => void} pick
   * @param {() => void} toggleFullscreen
   */
  constructor(pick, toggleFullscreen) {
    this.title = el("h1");
    this.actions = el("span", { class: "actions" });
    this.picker = el("select", { "data-testid": "picker" });
    this.picker.addEventListener("change", () => {
      const v = Number(this.picker.value);
      this.picker.value = "";
      pick(v);
    });
    const fullscreen = button("Fullscreen", toggleFullscreen, {
      icon: "fullscreen",
      title: "Fullscreen (F)",
    });
    this.root = el("div", { class: "toolbar" }, this.title, this.picker, this.actions, fullscreen);
    /** @type {number[]|undefined} */
    this.among = undefined;
    /** @type {Action[]} */
    this.current = [];
  }

  /**
   * @param {string} title
   * @param {Action[]} actions
   * @param {View["pick"]} pick
   * @param {string[]} names
   */
  show(title, actions, pick, names) {
    setContent(this.title, title);
    this.title.title = title;
    // Buttons are kept while their labels stay, so that the keyboard focus is not lost.
    if (
      actions.map(({ label }) => label).join() !== this.current.map(({ label }) => label).join()
    ) {
      this.actions.replaceChildren(
        ...actions.map(({ label, title }, at) =>
          button(label, () => this.current[at].run(), { title }),
        ),
      );
    }
    this.current = actions;
    actions.forEach(
      ({ pressed }, at) =>
        pressed === undefined ||
        this.actions.children[at].setAttribute("aria-pressed", String(pressed)),
    );
    this.picker.hidden = !pick;
    if (!pick || (pick.among === this.among && pick.label === this.picker.ariaLabel)) return;
    this.among = pick.among;
    this.picker.ariaLabel = pick.label;
    this.picker.replaceChildren(new Option(`${pick.label}…`, ""));
    for (const v of pick.among) this.picker.append(new Option(names[v], String(v)));
  }
}
