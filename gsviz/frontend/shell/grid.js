// A table to type in. Each cell is a real text field, so no key waits for a script or a server.
// What is typed shows at once and goes over the bridge; gsviz/editing/sheet.py has the last word.
import { el } from "../dom.js";
import { pastedRows } from "./paste.js";

/** @import { Bridge } from "../bridge.js" */
/** @typedef {[row: string, column: number, text: string]} Change */
/** @typedef {{type: "cells", table: string, changes: Change[]}} CellsEdit */
/** @typedef {{title: string, numeric: boolean, fixed: boolean}} Column */

/**
 * @typedef {object} GridData
 * @property {string} name
 * @property {string} title
 * @property {Column[]} columns
 * @property {[key: string, cells: string[]][]} rows
 * @property {Change[]} refused  Typed, but not in the instance.
 * @property {string} problem  Why.
 * @property {boolean} grows  Whether rows can be added and removed.
 * @property {number} applied  The last edit that is in all this.
 */

const ROW_REM = 1.9;
const SPARE_ROWS = 6;

const freshKey = () => `+${Math.random().toString(36).slice(2)}`;

/** @param {GridData} data  Gives CSS tracks, wider for the columns with longer text. */
function sharesOf({ columns, rows }) {
  const letters = columns.map(({ title }, at) =>
    rows.reduce((most, [, cells]) => Math.max(most, cells[at].length), title.length + 1),
  );
  return letters.map((most) => `minmax(0, ${3 + Math.max(4, Math.min(most, 13))}fr)`).join(" ");
}

export class Grid {
  /**
   * @param {Bridge} bridge
   * @param {GridData} data
   */
  constructor(bridge, data) {
    this.bridge = bridge;
    this.data = data;
    /** @type {{number: number, changes: Change[]}[]} Not yet in `data`. */
    this.pending = [];
    /** @type {Map<string, string[]>} What is shown, in order. */
    this.rows = new Map();
    /** @type {string[]} */
    this.keys = [];
    /** @type {Set<string>} */
    this.refused = new Set();
    /** The empty last row, in which a new one is typed. */
    this.blankKey = freshKey();
    /** @type {Map<string, HTMLElement>} Only the rows in view have elements. */
    this.drawn = new Map();
    /** @type {HTMLInputElement|null} The cell whose text is typed but not yet sent. */
    this.typing = null;
    /** @type {number|null} Where a run of Tabs began, and so where Enter goes back to. */
    this.tabbedFrom = null;
    this.head = el("div", { class: "row head", role: "row", "aria-rowindex": 1 });
    this.body = el("div", { class: "body", role: "rowgroup" });
    this.scroller = el("div", { class: "scroller", role: "grid" }, this.head, this.body);
    this.problem = el("div", { class: "gsviz-notice error", role: "alert", hidden: true });
    this.exit = el("span", { tabindex: -1 });
    const parts = [this.scroller, this.problem, this.exit];
    this.root = el("div", { class: "gsviz-grid", "data-testid": "grid" }, ...parts);
    this.scroller.addEventListener("scroll", () => this.draw());
    new ResizeObserver(() => this.draw()).observe(this.scroller);
    window.addEventListener("pagehide", () => this.commit());
  }

  /** @param {GridData} data */
  update(data) {
    const titles = data.columns.map(({ title }) => title);
    if (JSON.stringify(titles) !== this.head.dataset.titles) {
      this.commit();
      this.head.dataset.titles = JSON.stringify(titles);
      this.head.replaceChildren(
        ...data.columns.map(({ title, numeric, fixed }) =>
          el("div", { role: "columnheader", title, class: kindOf(numeric, fixed) }, title),
        ),
      );
      this.drawn.clear();
      this.body.replaceChildren();
    }
    this.data = data;
    this.pending = this.pending.filter(({ number }) => number > data.applied);
    this.root.classList.toggle("grows", data.grows);
    this.root.style.setProperty("--columns", String(titles.length));
    // Columns hold still while the user works in them.
    if (!this.root.matches(":focus-within"))
      this.root.style.setProperty("--shares", sharesOf(data));
    this.root.style.setProperty("--row", `${ROW_REM}rem`);
    this.scroller.ariaLabel = data.title;
    this.problem.hidden = !data.problem;
    if (this.problem.textContent !== data.problem) this.problem.textContent = data.problem;
    this.refresh();
  }

  /** Lay what Python refused, and what it has yet to see, over its rows. */
  refresh() {
    const { rows, refused, columns, grows } = this.data;
    const blank = columns.map(() => "");
    const unseen = this.pending.flatMap(({ changes }) => changes);
    this.rows = new Map(rows);
    for (const [key, column, text] of [...refused, ...unseen])
      this.rows.set(key, (this.rows.get(key) ?? blank).with(column, text));
    this.refused = new Set(refused.map(([key, column]) => `${column} ${key}`));
    for (const [key, column] of unseen) this.refused.delete(`${column} ${key}`);
    if (grows) {
      for (const [key, cells] of this.rows) if (!cells.some(Boolean)) this.rows.delete(key);
      if (this.rows.has(this.blankKey)) this.blankKey = freshKey();
      this.rows.set(this.blankKey, blank);
    }
    this.keys = [...this.rows.keys()];
    this.root.dataset.pending = String(this.pending.length);
    this.root.style.setProperty("--rows", String(this.keys.length));
    this.scroller.ariaRowCount = String(this.keys.length + 1);
    this.draw();
  }

  /** @param {number} [wanted]  A row to draw even if it is out of view. */
  draw(wanted) {
    const { scrollTop, clientHeight } = this.scroller;
    const height = this.head.offsetHeight || 30;
    const [first, last] = [scrollTop / height, (scrollTop + clientHeight) / height];
    const focused = [...this.drawn].find(([, row]) => row.contains(document.activeElement))?.[0];
    const shown = new Map();
    this.keys.forEach((key, at) => {
      const inView = at >= first - SPARE_ROWS && at <= last + SPARE_ROWS;
      if (inView || at === wanted || key === focused) shown.set(key, at);
    });
    for (const [key, row] of [...this.drawn]) {
      if (shown.has(key)) continue;
      this.drawn.delete(key);
      row.remove();
    }
    let next = this.body.firstElementChild;
    for (const [key, at] of shown) {
      const row = this.drawn.get(key) ?? this.newRow(key);
      // Moving an element would take the focus from it, so only new ones are put in.
      if (row.parentNode) next = row.nextElementSibling;
      else this.body.insertBefore(row, next);
      this.fillRow(row, key, at);
    }
  }

  /** @param {string} key */
  newRow(key) {
    const cells = this.data.columns.map(({ numeric, fixed }, column) => {
      const kind = kindOf(numeric, fixed);
      if (fixed) return el("div", { role: "rowheader", class: kind });
      const input = el("input", {
        inputmode: numeric && "decimal",
        autocomplete: "off",
        autocapitalize: "off",
        spellcheck: "false",
        enterkeyhint: "next",
      });
      this.listen(input, key, column);
      return el("div", { role: "gridcell", class: kind }, input);
    });
    const row = el("div", { class: "row", role: "row" }, ...cells);
    if (this.data.grows) {
      const remove = el("button", { type: "button", tabindex: -1 }, "×");
      remove.addEventListener("click", () => this.removeRow(key));
      row.append(el("div", { role: "gridcell" }, remove));
    }
    this.drawn.set(key, row);
    return row;
  }

  /**
   * @param {HTMLElement} row
   * @param {string} key
   * @param {number} at
   */
  fillRow(row, key, at) {
    const { columns } = this.data;
    const cells = this.rows.get(key) ?? [];
    row.style.top = `${at * ROW_REM}rem`;
    row.ariaRowIndex = String(at + 2);
    row.classList.toggle("blank", key === this.blankKey);
    const name = columns[0].fixed ? cells[0] : at + 1;
    cells.forEach((text, column) => {
      const input = row.children[column].querySelector("input");
      if (!input) return void (row.children[column].textContent = text);
      input.ariaLabel = `${columns[column].title}, row ${name}`;
      input.ariaInvalid = String(this.refused.has(`${column} ${key}`));
      input.placeholder = key === this.blankKey && !column ? "add…" : "";
      if (input === this.typing || input.value === text) return;
      input.value = text;
      if (input === document.activeElement) input.select();
    });
    const remove = row.querySelector("button");
    if (remove) remove.title = remove.ariaLabel = `Remove row ${name}`;
  }

  /**
   * @param {HTMLInputElement} input
   * @param {string} key
   * @param {number} column
   */
  listen(input, key, column) {
    Object.assign(input.dataset, { key, column });
    input.addEventListener("input", () => (this.typing = input));
    input.addEventListener("blur", () => this.commit());
    input.addEventListener("focus", () => input.select());
    // As in a spreadsheet, the first click takes the whole cell and a second places the caret.
    input.addEventListener("mousedown", (event) => {
      this.tabbedFrom = null;
      if (input === document.activeElement) return;
      event.preventDefault();
      input.focus();
    });
    input.addEventListener("keydown", (event) => {
      if (!event.isComposing && this.onKey(event, input, key, column)) event.preventDefault();
    });
    input.addEventListener("paste", (event) => {
      const text = event.clipboardData?.getData("text/plain") ?? "";
      if (!/[\t\r\n]/.test(text)) return;
      event.preventDefault();
      this.paste(pastedRows(text), key, column);
    });
  }

  /**
   * @param {KeyboardEvent} event
   * @param {HTMLInputElement} input
   * @param {string} key
   * @param {number} column
   * @returns {boolean} Whether the key has been used.
   */
  onKey(event, input, key, column) {
    const { selectionStart: start, selectionEnd: end, value } = input;
    const isUntouched = input !== this.typing;
    const isWhole = isUntouched && start === 0 && end === value.length;
    const way = event.shiftKey ? -1 : 1;
    if (event.ctrlKey || event.metaKey) {
      const letter = event.key.toLowerCase();
      if (letter === "delete" || letter === "backspace") return isWhole && this.removeRow(key);
      if (!isUntouched || (letter !== "z" && letter !== "y")) return false;
      this.bridge.enqueue({ type: letter === "z" && !event.shiftKey ? "undo" : "redo" });
      return true;
    }
    if (event.key === "Tab") {
      this.tabbedFrom ??= column;
      const wrapped = way > 0 ? Number(this.data.columns[0].fixed) : this.data.columns.length - 1;
      return this.move(key, 0, column + way) || this.move(key, way, wrapped);
    }
    const from = this.tabbedFrom ?? column;
    if (event.key === "Enter" || event.key.startsWith("Arrow")) this.tabbedFrom = null;
    switch (event.key) {
      case "Enter":
        return this.move(key, way, from) || this.move(key, 0, column);
      case "ArrowDown":
      case "ArrowUp":
        this.move(key, event.key === "ArrowUp" ? -1 : 1, column);
        return true;
      case "ArrowLeft":
        return !event.shiftKey && (isWhole || end === 0) && this.move(key, 0, column - 1);
      case "ArrowRight":
        return (
          !event.shiftKey && (isWhole || start === value.length) && this.move(key, 0, column + 1)
        );
      case "F2":
        input.setSelectionRange(value.length, value.length);
        return true;
      case "Escape":
        this.typing = null;
        // From here Tab goes on past the table.
        if (isUntouched) this.exit.focus({ preventScroll: true });
        this.draw();
        return true;
    }
    return false;
  }

  /**
   * @param {string} key
   * @param {number} down
   * @param {number} column
   * @returns {boolean} Whether there is such a cell.
   */
  move(key, down, column) {
    const before = this.keys.indexOf(key);
    this.commit();
    // Emptying its last cell removes a row, and the next takes its place.
    return this.focus(before + (this.rows.has(key) ? down : Math.min(down, 0)), column);
  }

  /**
   * @param {number} at
   * @param {number} column
   */
  focus(at, column) {
    this.draw(at);
    const input = this.drawn.get(this.keys[at])?.children[column]?.querySelector("input");
    input?.focus({ preventScroll: true });
    input?.select();
    input?.scrollIntoView({ block: "nearest", inline: "nearest" });
    return Boolean(input);
  }

  commit() {
    const input = this.typing;
    this.typing = null;
    if (input) this.send([[input.dataset.key ?? "", Number(input.dataset.column), input.value]]);
  }

  /** @param {string} key */
  removeRow(key) {
    if (!this.data.grows) return false;
    const [at, hadFocus] = [this.keys.indexOf(key), this.root.contains(document.activeElement)];
    this.send(this.data.columns.map((_, column) => [key, column, ""]));
    if (hadFocus) this.focus(at, 0);
    return true;
  }

  /**
   * @param {string[][]} rows
   * @param {string} key  With `column`, the top left cell to fill.
   * @param {number} column
   */
  paste(rows, key, column) {
    this.typing = null;
    const { columns } = this.data;
    const top = this.keys.indexOf(key);
    /** @type {(row: string[], from: number) => boolean} */
    const isHeading = (row, from) =>
      row.every(
        (text, at) =>
          columns[from + at]?.fixed ||
          text.trim().toLowerCase() === columns[from + at]?.title.toLowerCase(),
      );
    // A matrix copied with its names is one column wider than its numbers.
    const left = columns[0].fixed && rows[0]?.length === columns.length ? 0 : column;
    // Vertices can be called 1, 2 and 3, and so can their costs.
    const mayHaveHeading = this.data.grows || !left || rows.length > this.keys.length;
    const body =
      rows.length > 1 && mayHaveHeading && isHeading(rows[0], left) ? rows.slice(1) : rows;
    this.send(
      body.flatMap((cells, down) => {
        const rowKey = this.keys[top + down] ?? freshKey();
        return cells.map((text, across) => /** @type {Change} */ ([rowKey, left + across, text]));
      }),
    );
  }

  /** @param {Change[]} changes */
  send(changes) {
    const { name, columns, grows } = this.data;
    const number = this.bridge.enqueue({ type: "cells", table: name, changes });
    // Python says what is wrong with cells that lie outside the table.
    if (changes.every(([key, column]) => columns[column] && (grows || this.rows.has(key))))
      this.pending.push({ number, changes });
    this.refresh();
  }
}

/**
 * @param {boolean} numeric
 * @param {boolean} fixed
 */
function kindOf(numeric, fixed) {
  return fixed ? "fixed" : numeric ? "number" : "text";
}
