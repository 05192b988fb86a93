// Everything on the canvas, by keyboard.
import { isTyping } from "../dom.js";

/** @import { Point } from "../types.js" */
/** @import { Editor } from "./editor.js" */

/** @type {Record<string, Point|undefined>} */
const ARROWS = {
  ArrowLeft: { x: -1, y: 0 },
  ArrowRight: { x: 1, y: 0 },
  ArrowUp: { x: 0, y: -1 },
  ArrowDown: { x: 0, y: 1 },
};
const NUDGE_PX = 12;

/** @param {Editor} editor */
export function listenToKeys(editor) {
  editor.root.addEventListener("keydown", (event) => {
    // Streamlit has shortcuts of its own, such as R to rerun.
    event.stopPropagation();
    if (!isTyping(event)) run(event, history(editor, event) ?? drawing(editor, event));
  });
  document.addEventListener("keydown", (event) => {
    const inGrid =
      event.target instanceof Element && event.target.closest("[data-testid=stDataFrame]");
    if (editor.root.isConnected && !isTyping(event) && !inGrid) run(event, history(editor, event));
  });
}

/**
 * @param {KeyboardEvent} event
 * @param {(() => void)|undefined} command
 */
function run(event, command) {
  if (!command) return;
  event.preventDefault();
  command();
}

/**
 * @param {Editor} editor
 * @param {KeyboardEvent} event
 */
function history(editor, { key, ctrlKey, metaKey, shiftKey }) {
  const letter = ctrlKey || metaKey ? key.toLowerCase() : "";
  if (letter !== "z" && letter !== "y") return undefined;
  return () => editor.edit({ type: letter === "y" || shiftKey ? "redo" : "undo" });
}

/**
 * @param {Editor} editor
 * @param {KeyboardEvent} event
 */
function drawing(editor, event) {
  const { key } = event;
  const selected = [...editor.selected];
  if (event.ctrlKey || event.metaKey)
    return key === "a"
      ? () => editor.select(editor.drawing.vertices.map(({ id }) => id))
      : undefined;
  if (["Enter", " "].includes(key) && event.composedPath()[0] !== editor.root) return undefined;
  const direction = ARROWS[key];
  if (direction && event.shiftKey) return () => nudge(editor, direction);
  if (direction) return () => walk(editor, direction);
  // Typing goes to the vertex under the pointer, unless the selection is newer or of several.
  const pointed = editor.hovered === null ? [] : [editor.hovered];
  const chosen = selected.length > 0 || editor.selectedEdge !== null;
  const subject = !chosen || (editor.pointedLast && selected.length < 2) ? pointed : selected;
  if (/^[\d.]$/.test(key)) return () => editor.typeInto("weight", subject, key);
  /** @type {Record<string, (() => void)|undefined>} */
  const commands = {
    a: () => addBeside(editor, selected.at(-1)),
    e: () => join(editor, selected.at(-1)),
    w: () => editor.typeInto("weight", subject),
    c: () => editor.typeInto("cost", subject),
    n: () => editor.typeInto("name", subject),
    f2: () => editor.typeInto("name", subject),
    enter: () =>
      editor.anchor === null ? editor.typeInto("weight", subject) : join(editor, selected.at(-1)),
    " ": () => (editor.kept = selected),
    delete: () => editor.remove(chosen ? selected : pointed),
    backspace: () => editor.remove(chosen ? selected : pointed),
    escape: () => editor.cancelGesture(true),
  };
  return commands[key.toLowerCase()];
}

/**
 * Select the nearest vertex in a direction.
 * @param {Editor} editor
 * @param {Point} direction
 */
function walk(editor, direction) {
  const { vertices } = editor.drawing;
  const from = editor.drawing.vertex([...editor.selected].at(-1) ?? "");
  let [best, least] = [from ?? vertices[0], Infinity];
  for (const vertex of from ? vertices : []) {
    const [dx, dy] = [vertex.x - (from?.x ?? 0), vertex.y - (from?.y ?? 0)];
    const ahead = dx * direction.x + dy * direction.y;
    const score = ahead + 2 * Math.abs(dx * direction.y - dy * direction.x);
    if (ahead > 0 && score < least) [best, least] = [vertex, score];
  }
  const { kept } = editor;
  if (best) editor.select([...kept.filter((id) => id !== best.id), best.id]);
  editor.kept = kept;
}

/**
 * @param {Editor} editor
 * @param {Point} direction
 */
function nudge(editor, direction) {
  const now = { x: direction.x * NUDGE_PX, y: direction.y * NUDGE_PX };
  if (editor.selected.size)
    editor.edit({ type: "move", to: editor.dragged({ id: null, start: { x: 0, y: 0 }, now }) });
}

/**
 * Add a vertex in the emptiest spot near `id`, joined to it, or near the middle.
 * @param {Editor} editor
 * @param {string|undefined} id
 */
function addBeside(editor, id) {
  const { width, height, scale } = editor.stage.camera;
  const from = editor.drawing.vertex(id ?? "");
  const centre = from ? editor.onScreen(from) : { x: width / 2, y: height / 2 };
  const others = editor.drawing.vertices.map((vertex) => editor.onScreen(vertex));
  const spots = Array.from({ length: 12 }, (_, at) => ({
    x: centre.x + 100 * scale * Math.cos((at * Math.PI) / 6),
    y: centre.y + 100 * scale * Math.sin((at * Math.PI) / 6),
  }));
  /** @param {Point} spot */
  const room = ({ x, y }) =>
    others.reduce(
      (least, other) => Math.min(least, Math.hypot(other.x - x, other.y - y)),
      3 * Math.min(x, y, width - x, height - y),
    );
  const spot = [centre, ...spots].reduce((best, each) =>
    room(each) > room(best) + 1 ? each : best,
  );
  editor.select([editor.add(spot, from?.id)]);
}

/**
 * The first press notes one end, and the second joins it to the other, or selects their edge.
 * @param {Editor} editor
 * @param {string|undefined} id
 */
function join(editor, id) {
  const { anchor } = editor;
  editor.anchor = anchor === null ? (id ?? null) : null;
  if (anchor === null || id === undefined || anchor === id) editor.render();
  else if (editor.drawing.edge([anchor, id])) editor.select([], { edge: [anchor, id] });
  else editor.edit({ type: "link", ends: [anchor, id] });
}
