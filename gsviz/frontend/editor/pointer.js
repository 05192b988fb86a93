// Mouse, pen and touch on the canvas. Gestures that are not ours fall through, to pan and zoom.

/** @import { Point } from "../types.js" */
/** @import { Editor } from "./editor.js" */
/** @typedef {{kind: "edge"|"move"|"box"|"tap", pointer: number, start: Point, now: Point, id: string|null, dragged: boolean, hadSelection: boolean}} Gesture */

const DRAG_PX = 6;

/** @param {Editor} editor */
export function listenToPointer(editor) {
  const { stage } = editor;
  stage.root.addEventListener("pointerdown", (event) => begin(editor, event), { capture: true });
  stage.root.addEventListener("pointermove", (event) => {
    const { gesture } = editor;
    const now = stage.localPoint(event);
    if (gesture?.pointer !== event.pointerId) return editor.hoverOver(editor.idAt(now));
    gesture.now = now;
    gesture.dragged ||= Math.hypot(now.x - gesture.start.x, now.y - gesture.start.y) > DRAG_PX;
    if (gesture.dragged && gesture.kind !== "tap") editor.render();
  });
  stage.root.addEventListener("pointerleave", () => editor.hoverOver(null));
  window.addEventListener("pointerup", (event) => {
    const { gesture } = editor;
    if (gesture?.pointer !== event.pointerId) return;
    editor.gesture = null;
    if (gesture.dragged) drop(editor, gesture);
    else
      tap(
        editor,
        gesture,
        event.shiftKey ||
          event.ctrlKey ||
          event.metaKey ||
          (editor.tool === "move" && event.pointerType === "touch"),
      );
    editor.hoverOver(event.pointerType === "touch" ? null : editor.idAt(gesture.now));
    editor.render();
  });
  window.addEventListener("pointercancel", () => editor.gesture && editor.cancelGesture());
  stage.root.addEventListener("dblclick", (event) => {
    const id = editor.card.root.contains(/** @type {Node} */ (event.target))
      ? null
      : editor.idAt(stage.localPoint(event));
    if (id !== null) editor.typeInto("name", [id]);
  });
}

/**
 * @param {Editor} editor
 * @param {PointerEvent} event
 */
function begin(editor, event) {
  if (editor.card.root.contains(/** @type {Node} */ (event.target)) || event.button !== 0) return;
  // A second finger means a pinch.
  if (!event.isPrimary) return editor.cancelGesture();
  editor.finishTyping();
  const start = editor.stage.localPoint(event);
  const id = editor.idAt(start);
  const arranging = editor.tool === "move";
  const moves = id !== null && (arranging || event.altKey || editor.selected.has(id));
  const kind = moves ? "move" : id !== null ? "edge" : event.shiftKey || arranging ? "box" : "tap";
  const hadSelection = editor.selected.size > 0 || editor.selectedEdge !== null;
  editor.gesture = {
    kind,
    pointer: event.pointerId,
    start,
    now: start,
    id,
    dragged: false,
    hadSelection,
  };
  if (kind === "tap") return;
  event.stopPropagation();
  editor.stage.root.setPointerCapture(event.pointerId);
}

/**
 * @param {Editor} editor
 * @param {Gesture} gesture
 * @param {boolean} adding
 */
function tap(editor, { id, start, kind, hadSelection }, adding) {
  const { selected } = editor;
  const ends = editor.edgeAt(start);
  if (id === null && ends) editor.select([], { edge: ends, card: true });
  else if (id === null && (hadSelection || kind === "box")) editor.select([]);
  else if (id === null) editor.add(start);
  else if (!adding) editor.select([id], { card: true });
  else
    editor.select(
      selected.has(id) ? [...selected].filter((other) => other !== id) : [...selected, id],
      { card: true },
    );
}

/**
 * @param {Editor} editor
 * @param {Gesture} gesture
 */
function drop(editor, gesture) {
  const { kind, id, start, now } = gesture;
  const { width, height } = editor.stage.camera;
  if (kind === "move") editor.edit({ type: "move", to: editor.dragged(gesture) });
  if (kind === "box") {
    /** @param {"x"|"y"} axis @param {Point} at */
    const between = (axis, at) => (at[axis] - start[axis]) * (at[axis] - now[axis]) <= 0;
    const inside = editor.drawing.vertices.filter(
      (vertex) => between("x", editor.onScreen(vertex)) && between("y", editor.onScreen(vertex)),
    );
    editor.select(
      inside.map((vertex) => vertex.id),
      { card: true },
    );
  }
  if (kind !== "edge" || id === null || now.x < 0 || now.y < 0 || now.x > width || now.y > height)
    return;
  const other = editor.idAt(now);
  editor.select([]);
  if (other === null) editor.add(now, id);
  else if (other !== id) editor.edit({ type: "link", ends: [id, other] });
}
