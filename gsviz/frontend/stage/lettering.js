// Measures and writes text on a canvas.

/** @import { Look } from "../types.js" */
/** @typedef {{text: string, size: number, colour: string, weight?: number, kind?: "value"|"amounts"}} Line */

export const BOLD = 700;
const REGULAR = 500;

/** @type {Map<string, number>} */
const widths = new Map();
const ruler = /** @type {CanvasRenderingContext2D} */ (
  document.createElement("canvas").getContext("2d")
);
document.fonts.addEventListener("loadingdone", () => widths.clear());

/**
 * @param {CanvasRenderingContext2D} context
 * @param {Look} look
 * @param {number} size
 */
export function setFont(context, look, size, weight = REGULAR) {
  // Each new size has its letters drawn afresh, so there are few.
  context.font = `${weight} ${Math.round(2 * size) / 2}px ${look.font}`;
}

/**
 * In em.
 * @param {Look} look
 * @param {string} text
 */
export function textWidth(look, text, weight = REGULAR) {
  const key = `${look.font.length} ${weight} ${text}`;
  let width = widths.get(key);
  if (width === undefined) {
    if (widths.size > 50000) widths.clear();
    setFont(ruler, look, 20, weight);
    width = ruler.measureText(text).width / 20;
    widths.set(key, width);
  }
  return width;
}

/** @param {Look} look  Gives how wide its font runs, where 1 is half an em to a letter. */
export function breadthOf(look) {
  const sample = "the weight of 12 vertices is 30.5";
  return (2.12 * textWidth(look, sample)) / sample.length;
}

/**
 * Setting a font is slow, so lines of one font are written together.
 * @param {CanvasRenderingContext2D} context
 * @param {Look} look
 * @param {(Line & {x: number, y: number})[]} lines  Each with its centre.
 */
export function writeLines(context, look, lines) {
  /** @param {Line} line */
  const fontOf = ({ size, weight = REGULAR }) => 1000 * weight + size;
  let font = 0;
  for (const line of lines.toSorted((a, b) => fontOf(a) - fontOf(b))) {
    if (font !== (font = fontOf(line))) setFont(context, look, line.size, line.weight);
    context.fillStyle = line.colour;
    context.fillText(line.text, line.x, line.y + 0.04 * line.size);
  }
}
