// What can be typed for a selection, and the edit that each field makes.

/** @import { Field } from "./card.js" */
/** @import { Editor } from "./editor.js" */

/**
 * @param {string} name
 * @param {number[]} values  One for each selected thing.
 * @param {(value: number) => void} set
 * @returns {Field}
 */
function amountField(name, values, set) {
  const commit = (/** @type {string} */ text) => {
    // "1,000" could be a thousand, so only a comma that cannot group digits is a decimal point.
    const typed = text.trim().replace(/^(\d+),(\d{1,2})$/, "$1.$2");
    const value = /^(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i.test(typed) ? Number(typed) : NaN;
    return Number.isFinite(value)
      ? set(value)
      : `A ${name} is a number, 0 or more, such as 3 or 2.5; “${text}” is not.`;
  };
  return {
    name,
    commit,
    value: values.every((value) => value === values[0]) ? String(values[0]) : "",
  };
}

/**
 * @param {Editor} editor
 * @returns {Field[]}
 */
export function fieldsFor(editor) {
  const { drawing, selectedEdge: ends } = editor;
  const edge = drawing.edge(ends);
  if (edge && ends)
    return [
      amountField("length", [edge.length ?? 1], (value) =>
        editor.edit({ type: "length", ends, value }),
      ),
    ];
  const chosen = drawing.vertices.filter(({ id }) => editor.selected.has(id));
  if (!chosen.length) return [];
  const amounts = /** @type {const} */ (["weight", "cost"]).map((field) =>
    amountField(
      field,
      chosen.map((vertex) => vertex[field]),
      (value) => editor.edit({ type: "set", ids: [...editor.selected], field, value }),
    ),
  );
  if (chosen.length > 1) return amounts;
  const rename = (/** @type {string} */ text) => {
    const [name, [id]] = [text.trim(), editor.selected];
    if (!name) return "A vertex needs a name.";
    if (
      editor.drawing.vertices.some((other) => other.id !== id && (other.label || other.id) === name)
    )
      return `Another vertex is called “${name}”.`;
    if (!editor.drawing.vertex(id)?.label) editor.selected = new Set([name]);
    return editor.edit({ type: "rename", id, name });
  };
  return [{ name: "name", value: chosen[0].label || chosen[0].id, commit: rename }, ...amounts];
}
