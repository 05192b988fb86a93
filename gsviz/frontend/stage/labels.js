// Places text beside vertices so that nothing overlaps; what finds no room is left out.

/** @import { Look, Point } from "../types.js" */
/** @import { Box } from "./camera.js" */
/** @typedef {{text: string, size: number, colour: string, bold?: boolean}} Line */

const CELL = 48;
// Below first, as people expect; then above, the sides and the corners.
const DIRECTIONS = [
  [0, 1],
  [0, -1],
  [1, 0],
  [-1, 0],
  [1, 1],
  [-1, 1],
  [1, -1],
  [-1, -1],
];

/** @type {Map<string, number>} */
const widths = new Map();
document.fonts.addEventListener("loadingdone", () => widths.clear());

/**
 * @param {CanvasRenderingContext2D} context
 * @param {Look} look
 * @param {number} size
 */
export function setFont(context, look, size, bold = false) {
  context.font = `${bold ? 700 : 500} ${size.toFixed(1)}px ${look.font}`;
}

/**
 * The width of bold text, per px of font size.
 * @param {CanvasRenderingContext2D} context
 * @param {Look} look
 * @param {string} text
 */
export function textWidth(context, look, text) {
  let width = widths.get(text);
  if (width === undefined) {
    if (widths.size > 50000) widths.clear();
    setFont(context, look, 20, true);
    width = context.measureText(text).width / 20;
    widths.set(text, width);
  }
  return width;
}

export class LabelPlacer {
  /**
   * @param {CanvasRenderingContext2D} context
   * @param {Look} look
   * @param {number} width
   * @param {number} height
   */
  constructor(context, look, width, height) {
    this.context = context;
    this.look = look;
    this.frame = { left: 1, top: 1, right: width - 1, bottom: height - 1 };
    /** @type {Map<number, Box[]>} */
    this.cells = new Map();
  }

  /** @param {Box} box */
  *cellsOf(box) {
    for (let x = Math.floor(box.left / CELL); x <= box.right / CELL; x++) {
      for (let y = Math.floor(box.top / CELL); y <= box.bottom / CELL; y++) yield x * 4096 + y;
    }
  }

  /** @param {Box} box */
  occupy(box) {
    for (const cell of this.cellsOf(box)) {
      const boxes = this.cells.get(cell);
      if (boxes) boxes.push(box);
      else this.cells.set(cell, [box]);
    }
  }

  /**
   * @param {Point} at
   * @param {number} reach
   */
  occupyAround({ x, y }, reach) {
    this.occupy({ left: x - reach, right: x + reach, top: y - reach, bottom: y + reach });
  }

  /** @param {Box} box */
  isFree(box) {
    for (const cell of this.cellsOf(box)) {
      for (const other of this.cells.get(cell) ?? []) {
        if (
          box.left < other.right &&
          other.left < box.right &&
          box.top < other.bottom &&
          other.top < box.bottom
        )
          return false;
      }
    }
    return true;
  }

  /** @param {Box} box */
  isInside(box) {
    const { frame } = this;
    return (
      box.left >= frame.left &&
      box.right <= frame.right &&
      box.top >= frame.top &&
      box.bottom <= frame.bottom
    );
  }

  /**
   * @param {Point} at
   * @param {number} gap  From the centre to the text.
   * @param {Line[]} lines
   * @param {{avoid?: Point[], force?: boolean, plate?: string}} [options]  `avoid` holds the far ends of its edges.
   * @returns {boolean} Whether there was room.
   */
  place(at, gap, lines, { avoid = [], force = false, plate } = {}) {
    const padding = plate ? 8 : 2;
    const width =
      padding +
      Math.max(...lines.map((line) => line.size * textWidth(this.context, this.look, line.text)));
    const height = lines.reduce((sum, line) => sum + line.size * 1.08, plate ? 3 : 0);
    const boxes = clearestFirst(at, avoid)
      .map(([dx, dy]) => {
        const reach = dx && dy ? gap * 0.78 : gap;
        const left = at.x + dx * (reach + width / 2) - width / 2;
        const top = at.y + dy * (reach + height / 2) - height / 2;
        // At the rim, slide along it.
        const slide = dx
          ? 0
          : Math.max(this.frame.left - left, 0) + Math.min(this.frame.right - left - width, 0);
        return { left: left + slide, top, right: left + slide + width, bottom: top + height };
      })
      .filter((box) => this.isInside(box));
    // A label that touches something else could be read as belonging to it.
    const air = 0.5 * this.look.size;
    const roomy = boxes.slice(0, 4).find((each) => this.isFree(widened(each, at, air)));
    const box = roomy ?? boxes.find((each) => this.isFree(each)) ?? (force ? boxes[0] : undefined);
    if (box) this.write(box, lines, plate);
    return Boolean(box);
  }

  /**
   * @param {Box} box
   * @param {Line[]} lines
   * @param {string} [plate]
   */
  write(box, lines, plate) {
    const { context, look } = this;
    this.occupy(box);
    if (plate) {
      context.beginPath();
      context.roundRect(box.left, box.top, box.right - box.left, box.bottom - box.top, 5);
      Object.assign(context, { fillStyle: plate, strokeStyle: look.palette.muted, lineWidth: 1 });
      context.fill();
      context.stroke();
    }
    let y = box.top + (plate ? 2 : 0.5);
    for (const line of lines) {
      setFont(context, look, line.size, line.bold);
      const x = (box.left + box.right) / 2;
      Object.assign(context, {
        fillStyle: line.colour,
        strokeStyle: look.palette.page,
        lineWidth: 5,
      });
      if (!plate) context.strokeText(line.text, x, y + line.size * 0.54);
      context.fillText(line.text, x, y + line.size * 0.54);
      y += line.size * 1.08;
    }
  }
}

/**
 * A box grown on every side but those that face its vertex.
 * @param {Box} box
 * @param {Point} at
 * @param {number} by
 */
function widened({ left, top, right, bottom }, { x, y }, by) {
  return {
    left: left - (x < left ? 0 : by),
    right: right + (x > right ? 0 : by),
    top: top - (y < top ? 0 : by),
    bottom: bottom + (y > bottom ? 0 : by),
  };
}

/**
 * @param {Point} at
 * @param {Point[]} ends
 */
function clearestFirst(at, ends) {
  if (!ends.length || ends.length > 40) return DIRECTIONS;
  const angles = ends.map((end) => Math.atan2(end.y - at.y, end.x - at.x));
  /** @param {number[]} direction */
  const crowding = ([dx, dy]) => {
    const nearest = Math.max(...angles.map((angle) => Math.cos(angle - Math.atan2(dy, dx))));
    // Rounded, so that alike vertices get their labels on the same side.
    return Math.round(8 * Math.max(nearest, dy ? 0.35 : 0.6));
  };
  return DIRECTIONS.map((direction) => ({ direction, score: crowding(direction) }))
    .sort((a, b) => a.score - b.score)
    .map(({ direction }) => direction);
}
