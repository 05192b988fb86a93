// The drawing canvas: what is selected, what is being dragged, and the edits that come of it.
import { button, el, setContent } from "../dom.js";
import { Stage } from "../stage/stage.js";
import { Widget } from "../widget.js";
import { Card } from "./card.js";
import { Drawing } from "./drawing.js";
import { fieldsFor } from "./fields.js";
import { listenToKeys } from "./keyboard.js";
import { decorate, showDrawing } from "./picture.js";
import { listenToPointer } from "./pointer.js";

/** @import { Bridge } from "../bridge.js" */
/** @import { Point } from "../types.js" */
/** @import { Edge, Edit, Ends, Vertex } from "./drawing.js" */
/** @import { Gesture } from "./pointer.js" */

/**
 * @typedef {object} EditorData
 * @property {Vertex[]} nodes
 * @property {Edge[]} edges
 * @property {number} applied  The last edit that is in them.
 * @property {string} framing  Changes when the graph was replaced or laid out afresh.
 * @property {number} unit  The length of a typical edge.
 * @property {boolean} canUndo
 * @property {boolean} canRedo
 * @property {boolean} showsCosts
 * @property {string} note
 * @property {boolean} noteIsProblem
 * @property {{path: string[], near: string}|null} witness  From v to x, through u.
 */

const HINTS = {
  draw: "Click to add a vertex. Drag from one for an edge or a neighbour. Point at one and type its weight.",
  move: "Drag a vertex to move it. Drag a box around several to select them.",
  selected:
    "Drag to move it. Keys: Enter edits, arrows go on, A adds a neighbour, E starts an edge.",
  edge: "Type the edge's length, or press Delete to remove it.",
  joining: "Go to the other end with the arrow keys, then press E again.",
};

/** Whether the focus is in one of the page's own text fields. A closed menu does not count. */
function isMidTyping() {
  return Boolean(
    document.activeElement?.matches(
      "textarea, input:not([aria-expanded=false], [type=radio], [type=checkbox])",
    ),
  );
}

export class Editor extends Widget {
  /** @param {Bridge} bridge */
  constructor(bridge) {
    super("editor", "Graph editor. A adds a vertex, and the arrow keys select one.");
    this.bridge = bridge;
    /** @type {EditorData|null} */
    this.data = null;
    this.drawing = new Drawing([], []);
    /** Canvas units per unit of the instance's positions. */
    this.magnify = 1;
    /** @type {"draw"|"move"} */
    this.tool = "draw";
    /** @type {Set<string>} */
    this.selected = new Set();
    /** @type {Ends|null} */
    this.selectedEdge = null;
    this.showsCard = false;
    /** Selected only for typing into, by pointing at it. */
    this.fleeting = false;
    /** @type {string[]} Stay selected while the arrow keys go on. */
    this.kept = [];
    /** @type {string|null} The first end of an edge made by keyboard. */
    this.anchor = null;
    /** @type {string|null} */
    this.hovered = null;
    /** The pointer reached `hovered` after the selection was made. */
    this.pointedLast = false;
    /** @type {Gesture|null} */
    this.gesture = null;
    this.problem = "";

    this.stage = new Stage(this.look, "drawing");
    this.stage.decorate = (context) => decorate(this, context);
    this.card = new Card({
      done: () => this.finishTyping(),
      problem: (text) => this.complain(text),
    });
    this.stage.root.append(this.card.root);
    /** @type {(label: string, type: "undo"|"redo"|"tidy"|"clear", title: string) => HTMLButtonElement} */
    const command = (label, type, title) => button(label, () => this.edit({ type }), { title });
    this.buttons = {
      draw: button("Draw", () => this.useTool("draw")),
      move: button("Move", () => this.useTool("move")),
      undo: command("Undo", "undo", "Ctrl + Z"),
      redo: command("Redo", "redo", "Ctrl + Y"),
      remove: button("Delete", () => this.remove([...this.selected]), {
        title: "Delete what is selected",
      }),
      tidy: command("Tidy", "tidy", "Lay the graph out afresh"),
      clear: command("New", "clear", "Start from an empty canvas; Undo brings this graph back"),
    };
    const { draw, move, undo, redo, remove, tidy, clear } = this.buttons;
    const groups = [
      [clear],
      [draw, move],
      [undo, redo],
      [remove, tidy],
      this.stage.zoomButtons,
    ].map((each) => el("span", { class: "group" }, ...each));
    this.hint = el("p", { class: "hint" });
    this.note = el("p", { class: "note", role: "status", "data-testid": "editor-note" });
    this.root.append(
      el("div", { class: "toolbar" }, ...groups),
      el("div", { class: "pane" }, this.stage.root),
      this.hint,
      this.note,
    );
    listenToPointer(this);
    listenToKeys(this);
  }

  /** @param {EditorData} data */
  update(data) {
    const reframed = data.framing !== this.data?.framing;
    const known = new Set(this.drawing.vertices.map(({ id }) => id));
    this.data = data;
    this.drawing = new Drawing(data.nodes, data.edges);
    for (const edit of this.bridge.editsAfter(data.applied)) this.drawing.apply(edit);
    if (reframed)
      Object.assign(this, { magnify: 100 / data.unit, selected: new Set(), selectedEdge: null });
    const present = new Set(this.drawing.vertices.map(({ id }) => id));
    this.selected = new Set([...this.selected].filter((id) => present.has(id)));
    if (!this.drawing.edge(this.selectedEdge)) this.selectedEdge = null;
    if (!this.card.isFocused) this.refreshCard();
    this.render();
    const { width, height } = this.stage.camera;
    const strays = this.drawing.vertices
      .filter(({ id }) => !known.has(id))
      .map((vertex) => this.onScreen(vertex));
    // A cleared canvas may already have new vertices on it, which must not jump.
    if (
      (reframed && data.nodes.length) ||
      strays.some(({ x, y }) => x < 0 || y < 0 || x > width || y > height)
    )
      this.stage.fit();
  }

  restyle() {
    this.stage.camera.largestFit = this.look.size / 14;
    this.render();
  }

  /** @param {Edit} edit */
  edit(edit) {
    this.problem = "";
    this.drawing.apply(edit);
    this.bridge.enqueue(edit);
    if (edit.type === "clear") {
      Object.assign(this, { magnify: 1, tool: "draw" });
      this.stage.camera.moveTo({ x: 0, y: 0 }, 1);
      this.select([]);
    }
    this.render();
  }

  /**
   * @param {Point} point  On screen.
   * @param {string} [from]
   */
  add(point, from) {
    const id = this.drawing.freshId();
    const { x, y } = this.stage.camera.toWorld(point);
    this.edit({
      type: "add",
      id,
      from,
      x: Math.round(x) / this.magnify,
      y: Math.round(y) / this.magnify,
    });
    return id;
  }

  /** @param {string[]} ids */
  remove(ids) {
    if (ids.length || this.selectedEdge)
      this.edit({ type: "remove", ids, ends: this.selectedEdge });
    this.select([]);
  }

  /**
   * @param {string[]} ids
   * @param {{edge?: Ends|null, card?: boolean}} [more]  `card` opens their fields.
   */
  select(ids, { edge = null, card = false } = {}) {
    Object.assign(this, {
      selected: new Set(ids),
      selectedEdge: edge,
      showsCard: card,
      kept: [],
      pointedLast: false,
      fleeting: false,
    });
    this.refreshCard();
    this.render();
  }

  refreshCard() {
    this.card.open(this.showsCard ? fieldsFor(this) : []);
  }

  /**
   * @param {string} field
   * @param {string[]} ids
   * @param {string} [typed]
   */
  typeInto(field, ids, typed) {
    const pointed = ids.some((id) => !this.selected.has(id));
    const fleeting = pointed || this.fleeting;
    this.select(ids, { edge: pointed ? null : this.selectedEdge, card: true });
    this.fleeting = fleeting;
    this.card.focus(field, typed);
  }

  finishTyping() {
    this.root.focus({ preventScroll: true });
    if (this.showsCard)
      this.select(this.fleeting ? [] : [...this.selected], { edge: this.selectedEdge });
  }

  /** @param {string|null} id */
  hoverOver(id) {
    if (id === this.hovered) return;
    this.hovered = id;
    // Pointing at the next vertex accepts what was typed for the last.
    if (this.fleeting && id !== null && !this.selected.has(id) && this.card.commit())
      this.finishTyping();
    this.pointedLast = id !== null;
    if (id !== null && !this.card.isFocused && !isMidTyping())
      this.root.focus({ preventScroll: true });
    this.render();
  }

  cancelGesture(everything = false) {
    this.gesture = null;
    if (everything) Object.assign(this, { anchor: null, problem: "" }).select([]);
    this.render();
  }

  /** @param {"draw"|"move"} tool */
  useTool(tool) {
    this.tool = tool;
    this.select([]);
  }

  /** @param {string} text */
  complain(text) {
    this.problem = text;
    this.render();
  }

  /** @param {Point} position */
  onScreen({ x, y }) {
    return this.stage.camera.toScreen({ x: x * this.magnify, y: y * this.magnify });
  }

  /** @param {Point} point */
  idAt(point) {
    return this.drawing.vertices[this.stage.vertexAt(point) ?? -1]?.id ?? null;
  }

  /**
   * @param {Point} point
   * @returns {Ends|null}
   */
  edgeAt({ x, y }) {
    const { camera, points, picture } = this.stage;
    const near = picture?.edges.find((ends) => {
      const [from, to] = ends.map((v) => camera.toScreen(points[v]));
      const [dx, dy] = [to.x - from.x, to.y - from.y];
      const along = Math.max(
        0,
        Math.min(1, ((x - from.x) * dx + (y - from.y) * dy) / (dx * dx + dy * dy)),
      );
      return Math.hypot(from.x + along * dx - x, from.y + along * dy - y) < 7;
    });
    return near ? [this.drawing.vertices[near[0]].id, this.drawing.vertices[near[1]].id] : null;
  }

  /**
   * Where a drag takes the vertices it carries.
   * @param {Pick<Gesture, "id"|"start"|"now">} gesture
   * @returns {[string, number, number][]}
   */
  dragged({ id, start, now }) {
    const carried = id === null || this.selected.has(id) ? this.selected : new Set([id]);
    const [dx, dy] = [now.x - start.x, now.y - start.y].map(
      (pixels) => Math.round(pixels / this.stage.camera.scale) / this.magnify,
    );
    return this.drawing.vertices
      .filter((vertex) => carried.has(vertex.id))
      .map((vertex) => [vertex.id, vertex.x + dx, vertex.y + dy]);
  }

  render() {
    const { data, drawing, buttons } = this;
    if (!data) return;
    showDrawing(this, data);
    const waiting = this.bridge.editsAfter(data.applied).length;
    Object.assign(this.root.dataset, {
      vertices: drawing.vertices.length,
      edges: drawing.edges.length,
      pending: waiting,
    });
    for (const tool of /** @type {const} */ (["draw", "move"]))
      buttons[tool].setAttribute("aria-pressed", String(tool === this.tool));
    buttons.undo.disabled = !data.canUndo && !waiting;
    buttons.redo.disabled = !data.canRedo && !waiting;
    buttons.remove.disabled = !this.selected.size && !this.selectedEdge;
    this.hint.textContent =
      HINTS[
        this.anchor !== null
          ? "joining"
          : this.selectedEdge
            ? "edge"
            : this.selected.size && !this.fleeting
              ? "selected"
              : this.tool
      ];
    setContent(this.note, this.problem || data.note);
    this.note.classList.toggle("problem", Boolean(this.problem) || data.noteIsProblem);
  }
}
