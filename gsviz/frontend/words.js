// Numbers and sets as they appear in sentences; the same rules as gsviz/model/words.py.

const GROUPED = new Intl.NumberFormat("en");

/** @param {number} value */
export function num(value) {
  const size = Math.abs(value);
  if (size === Infinity) return value > 0 ? "∞" : "−∞";
  if (Number.isInteger(value) && size <= 2 ** 53) return String(value);
  if (size >= 1 && size <= 2 ** 53) return value.toFixed(2).replace(/\.?0+$/, "");
  const rounded = Number(value.toPrecision(3));
  return size > 1 || Math.abs(rounded) < 1e-4 ? rounded.toExponential() : String(rounded);
}

/**
 * @param {number} amount
 * @param {string} one
 * @param {string} [many]
 */
export function count(amount, one, many = `${one}s`) {
  return `${GROUPED.format(amount)} ${amount === 1 ? one : many}`;
}

/**
 * @param {number[]} vertices
 * @param {string[]} names
 */
export function setText(vertices, names, most = 6) {
  const shown = vertices.slice(0, vertices.length > most ? most - 1 : most).map((v) => names[v]);
  if (vertices.length > most) shown.push(`… ${GROUPED.format(vertices.length - most + 1)} more`);
  return shown.length ? `{${shown.join(", ")}}` : "∅";
}

/**
 * @param {string} text
 * @param {number} most
 */
export function shortened(text, most) {
  const letters = text.length > most ? [...text] : [];
  if (letters.length <= most) return text;
  const head = Math.floor(most / 2);
  return `${letters.slice(0, head).join("")}…${letters.slice(head + 1 - most).join("")}`;
}
