// The inspector's Gantt chart and plot, drawn on a canvas.
import { LabelPlacer, paintLabels } from "../stage/labels.js";
import { BOLD, setFont, textWidth } from "../stage/lettering.js";
import { Occupancy } from "../stage/occupancy.js";
import { drawDiscs, drawLines, drawRole, isFilled, isHalo } from "../stage/shapes.js";
import { num, shortened } from "../words.js";
import { unmarked } from "./text.js";

/** @import { Gantt, Look, Plot, Point, Showing } from "../types.js" */
/**
 * @typedef {object} Sheet
 * @property {CanvasRenderingContext2D} context
 * @property {Look} look
 * @property {number} width
 * @property {number} height
 * @property {string[]} names
 * @property {number|null} hover
 * @typedef {(point: Point) => number|null} Finder  The vertex under a point.
 */

// In em.
const TEXT = 0.9;

/**
 * @param {Sheet} sheet
 * @param {string} text
 * @param {number} x
 * @param {number} y
 * @param {{align?: CanvasTextAlign, colour?: string, size?: number, bold?: boolean}} [style]
 */
export function write(
  { context, look },
  text,
  x,
  y,
  { align = "center", colour = look.palette.muted, size = TEXT * look.size, bold } = {},
) {
  setFont(context, look, size, bold ? BOLD : undefined);
  Object.assign(context, { textAlign: align, fillStyle: colour });
  context.fillText(unmarked(text), x, y);
  context.textAlign = "center";
}

/**
 * @param {Sheet} sheet
 * @param {string[]} texts
 */
function widest({ look }, texts) {
  return TEXT * look.size * texts.reduce((most, text) => Math.max(most, textWidth(look, text)), 0);
}

/**
 * Round numbers that cover a range.
 * @param {number} low
 * @param {number} high
 * @param {number} most
 */
export function ticks(low, high, most) {
  const rough = (high - low) / most;
  const power = 10 ** Math.floor(Math.log10(rough));
  const stride = power * ([1, 2, 5].find((factor) => factor * power >= rough) ?? 10);
  const first = Math.ceil(low / stride - 1e-9);
  return Array.from(
    { length: Math.floor(high / stride + 1e-9) - first + 1 },
    (_, at) => (first + at) * stride,
  );
}

/**
 * @param {Sheet} sheet
 * @param {(value: number) => number} across
 * @param {[number, number]} range
 * @param {number} bottom
 * @param {number|undefined} rule
 */
function drawAxis(sheet, across, [low, high], bottom, rule) {
  const { context, look } = sheet;
  drawLines(
    context,
    [
      [
        { x: across(low), y: bottom },
        { x: across(high), y: bottom },
      ],
    ],
    look.palette.muted,
    1,
  );
  for (const value of ticks(low, high, 4))
    write(sheet, num(value), across(value), bottom + 0.65 * look.size);
  if (rule === undefined) return;
  const x = across(Math.max(low, Math.min(rule, high)));
  context.setLineDash([5, 4]);
  drawLines(
    context,
    [
      [
        { x, y: 2 },
        { x, y: bottom },
      ],
    ],
    look.palette.text,
    2,
  );
  context.setLineDash([]);
}

/**
 * @param {Sheet} sheet
 * @param {Gantt} gantt
 * @param {Showing} showing
 * @returns {Finder}
 */
export function drawGantt(sheet, gantt, { upto, lit = [], rule }) {
  const { context, look, names, hover } = sheet;
  const { palette, size } = look;
  const lanes = gantt.lanes.map((lane) =>
    shortened(unmarked(lane), Math.max(14, Math.floor(sheet.width / (2.4 * size)))),
  );
  const left = widest(sheet, lanes) + 8;
  const end = gantt.bars.reduce((most, bar) => Math.max(most, bar.end), rule ?? 0) || 1;
  /** @param {number} time */
  const across = (time) => left + ((sheet.width - left - size) * time) / end;
  const high = Math.min((sheet.height - 2.2 * size) / lanes.length, 3.6 * size);
  const bottom = high * lanes.length + 4;
  const stride = Math.ceil((0.8 * size) / high);
  lanes.forEach(
    (lane, at) =>
      at % stride || write(sheet, lane, left - 5, (at + 0.5) * high + 2, { align: "right" }),
  );
  const moments = (gantt.moments ?? []).filter((moment) => moment <= end).map(across);
  drawLines(
    context,
    moments.map((x) => [
      { x, y: 2 },
      { x, y: bottom },
    ]),
    palette.border,
    1,
  );
  const bars = gantt.bars.slice(0, upto).map((bar) => {
    const inset = Math.min(high / 8, bar.vertex === undefined ? 1 : 3);
    return {
      ...bar,
      x: across(bar.start),
      y: bar.lane * high + 2 + inset,
      wide: Math.max(2, across(bar.end) - across(bar.start)),
      high: high - 2 * inset,
    };
  });
  bars.forEach((bar, index) => {
    const filled = bar.vertex !== undefined;
    const halo = bar.role && isHalo(bar.role);
    context.fillStyle =
      bar.role && (isFilled(bar.role) || halo) ? palette[bar.role] : palette.candidate;
    if (filled) context.fillRect(bar.x, bar.y, bar.wide, bar.high);
    const pointed = lit.includes(index) || bar.role === "focus";
    const outline = filled && !halo ? palette.ink : palette.edge;
    context.strokeStyle =
      filled && bar.vertex === hover ? palette.accent : pointed ? palette.focus : outline;
    context.lineWidth = pointed || (filled && bar.vertex === hover) ? 3 : 1;
    context.setLineDash(filled ? [] : [3, 3]);
    context.strokeRect(bar.x, bar.y, bar.wide, bar.high);
    context.setLineDash([]);
  });
  for (const bar of bars) {
    if (bar.vertex === undefined || bar.high < 0.7 * size) continue;
    const name = names[bar.vertex];
    const colour = bar.role && isHalo(bar.role) ? palette.text : palette.ink;
    if (widest(sheet, [name]) <= bar.wide)
      write(sheet, name, bar.x + bar.wide / 2, bar.y + bar.high / 2, { colour, bold: true });
  }
  drawAxis(sheet, across, [0, end], bottom, rule);
  write(sheet, "cost paid so far", across(end / 2), bottom + 1.45 * size, { bold: true });
  return ({ x, y }) =>
    bars.findLast(
      (bar) => x >= bar.x && x <= bar.x + bar.wide && y >= bar.y && y <= bar.y + bar.high,
    )?.vertex ?? null;
}

/**
 * @param {number[]} values
 * @returns {[number, number]}
 */
function rangeOf(values) {
  const [low, high] = [
    values.reduce((a, b) => Math.min(a, b), values[0] ?? 0),
    values.reduce((a, b) => Math.max(a, b), values[0] ?? 0),
  ];
  return high - low > 1e-6 * Math.abs(high)
    ? [low, high]
    : [Math.min(0, low), Math.max(high, 0) * 1.2 || 1];
}

/**
 * @param {Sheet} sheet
 * @param {Plot} plot
 * @param {Showing} showing
 * @returns {Finder}
 */
export function drawPlot(sheet, plot, { upto, lit = [], rule }) {
  const { context, look, names, hover } = sheet;
  const { palette, size } = look;
  const xs = rangeOf(plot.points.flatMap(({ x, reach = 0 }) => [x - reach, x + reach]));
  const [low, high] = rangeOf([
    ...plot.points.map(({ y }) => y),
    ...(plot.style === "area" ? [0] : []),
  ]);
  const marks = plot.y_title ? ticks(low, high, 4) : [];
  const left = widest(sheet, marks.map(num)) + size;
  const [top, bottom] = [(plot.y_title ? 1.8 : 1) * size, sheet.height - 2.1 * size];
  const floor = bottom - (plot.style === "area" ? 0 : 0.6 * size);
  /** @param {number} x */
  const across = (x) => left + ((sheet.width - left - 1.2 * size) * (x - xs[0])) / (xs[1] - xs[0]);
  /** @param {number} y */
  const up = (y) => floor - ((floor - top) * (y - low)) / (high - low);
  for (const value of marks) {
    drawLines(
      context,
      [
        [
          { x: left, y: up(value) },
          { x: across(xs[1]), y: up(value) },
        ],
      ],
      palette.border,
      1,
    );
    write(sheet, num(value), left - 0.6 * size, up(value), { align: "right" });
  }
  write(sheet, plot.y_title, 2, 0.55 * size, { align: "left", bold: true });
  write(sheet, plot.x_title, sheet.width / 2, bottom + 1.5 * size, { bold: true });
  const points = plot.points
    .slice(0, upto)
    .map((point) => ({ ...point, at: { x: across(point.x), y: up(point.y) } }));
  if (plot.style === "area") {
    points.slice(0, -1).forEach(({ at }, index) => {
      const next = points[index + 1].at;
      context.fillStyle = lit.includes(index) ? palette.query : palette.region;
      context.fillRect(at.x, at.y, next.x - at.x + 0.5, floor - at.y);
      drawLines(
        context,
        [
          [at, { x: next.x, y: at.y }],
          [{ x: next.x, y: at.y }, next],
        ],
        palette.accent,
        2,
      );
    });
  } else if (plot.style === "line") {
    drawLines(
      context,
      points.slice(1).map(({ at }, index) => [points[index].at, at]),
      palette.accent,
      2,
    );
  }
  drawAxis(sheet, across, xs, bottom, rule);
  if (plot.style === "area") return () => null;

  const radius = (points.length > 40 ? 0.2 : 0.3) * size;
  const taken = new Occupancy(sheet.width, bottom);
  points.forEach(({ at, x, reach, role, vertex }, index) => {
    if (reach)
      drawLines(
        context,
        [
          [
            { x: across(x - reach), y: at.y },
            { x: across(x + reach), y: at.y },
          ],
        ],
        palette.muted,
        2,
      );
    if (role && !isFilled(role)) drawRole(context, role, at, radius, palette);
    if (role && isFilled(role)) drawRole(context, role, at, radius * 1.15, palette);
    else drawDiscs(context, [at], radius, palette.candidate, palette.edge);
    if (lit.includes(index) || vertex === hover)
      drawRole(context, "focus", at, radius * 1.2, palette);
    taken.addVertex(at, radius);
  });
  const placer = new LabelPlacer(look, taken);
  for (const { at, vertex } of points.slice(0, 60)) {
    if (vertex === undefined) continue;
    const lines = [{ text: shortened(names[vertex], 12), size: TEXT * size, colour: palette.text }];
    [false, true].some((led) =>
      placer.place({ at, rim: radius, gap: 1.4 * radius + 4, lines, led }),
    );
  }
  paintLabels(context, look, placer.labels);
  return ({ x, y }) =>
    points.find(({ at }) => Math.hypot(at.x - x, at.y - y) < 2 * radius)?.vertex ?? null;
}
