// How each role is drawn, on the stages, in charts and in the legend.
import { assets } from "../assets.js";

/** @import { Palette, Point, Role } from "../types.js" */

// Below this radius, in px, a vertex is a plain dot.
export const DOT_RADIUS = 3.5;
const FILLED = ["diamond", "square", "star"];

/** @param {Role} role  Whether it replaces the vertex's disc, as opposed to surrounding it. */
export function isFilled(role) {
  return FILLED.includes(assets.shapes[role]);
}

/** @param {Role} role */
export function isHalo(role) {
  return assets.shapes[role].endsWith("halo");
}

/**
 * @param {CanvasRenderingContext2D} context
 * @param {Point} at
 * @param {number} corners
 * @param {(corner: number) => number} reach
 * @param {number} turn
 */
function polygon(context, at, corners, reach, turn = 0) {
  for (let corner = 0; corner < corners; corner++) {
    const angle = (2 * Math.PI * (corner + turn)) / corners;
    context.lineTo(at.x + reach(corner) * Math.sin(angle), at.y - reach(corner) * Math.cos(angle));
  }
  context.closePath();
}

/**
 * @param {CanvasRenderingContext2D} context
 * @param {Role} role
 * @param {Point} at
 * @param {number} radius  Of the plain vertex.
 * @param {Palette} palette
 */
export function drawRole(context, role, at, radius, palette) {
  const shape = assets.shapes[role];
  const line = Math.max(2, radius * 0.17);
  context.beginPath();
  if (shape === "diamond") polygon(context, at, 4, () => radius * 1.32);
  else if (shape === "star")
    polygon(context, at, 10, (corner) => radius * (corner % 2 ? 0.88 : 1.5));
  else if (shape === "square")
    context.roundRect(at.x - radius, at.y - radius, 2 * radius, 2 * radius, radius / 5);
  else if (shape === "octagon") polygon(context, at, 8, () => radius * 1.45 + 2, 0.5);
  else context.arc(at.x, at.y, radius * 1.36 + (shape === "ring" ? 1 : 2), 0, 2 * Math.PI);
  context.fillStyle = context.strokeStyle = palette[role];
  context.lineWidth = line;
  if (isFilled(role) || isHalo(role)) {
    context.fill();
    context.strokeStyle = isHalo(role) ? palette.muted : palette.edge;
    context.lineWidth = Math.max(1, line / 2);
  }
  if (shape === "dashed-ring" || shape === "edged-halo")
    context.setLineDash([line * 2, line * 1.3]);
  if (shape !== "halo") context.stroke();
  context.setLineDash([]);
}

/**
 * Plain vertices of one style.
 * @param {CanvasRenderingContext2D} context
 * @param {Point[]} points
 * @param {number} radius
 * @param {string} fill
 * @param {string|null} outline
 */
export function drawDiscs(context, points, radius, fill, outline) {
  context.fillStyle = fill;
  context.strokeStyle = outline ?? fill;
  context.lineWidth = Math.max(1, radius / 12);
  for (const { x, y } of points) {
    if (radius < DOT_RADIUS) {
      context.fillRect(x - radius, y - radius, 2 * radius, 2 * radius);
      continue;
    }
    context.beginPath();
    context.arc(x, y, radius, 0, 2 * Math.PI);
    context.fill();
    if (outline) context.stroke();
  }
}

/**
 * @param {CanvasRenderingContext2D} context
 * @param {[Point, Point][]} segments
 * @param {string} colour
 * @param {number} width
 */
export function drawLines(context, segments, colour, width) {
  context.strokeStyle = colour;
  context.lineWidth = width;
  // Short paths rasterise much faster than one long one.
  for (let start = 0; start < segments.length; start += 16) {
    context.beginPath();
    for (const [from, to] of segments.slice(start, start + 16)) {
      context.moveTo(from.x, from.y);
      context.lineTo(to.x, to.y);
    }
    context.stroke();
  }
}

/**
 * An arrowhead halfway along an edge.
 * @param {CanvasRenderingContext2D} context
 * @param {Point} from
 * @param {Point} to
 * @param {number} size
 * @param {string} colour
 */
export function drawArrow(context, from, to, size, colour) {
  context.save();
  context.translate((from.x + to.x) / 2, (from.y + to.y) / 2);
  context.rotate(Math.atan2(to.y - from.y, to.x - from.x));
  context.beginPath();
  context.moveTo(size, 0);
  context.lineTo(-0.7 * size, 0.75 * size);
  context.lineTo(-0.7 * size, -0.75 * size);
  context.fillStyle = colour;
  context.fill();
  context.restore();
}
