// Paints one picture of a graph or tree. Sizes are in screen px, so text stays legible at any zoom.
import { shortened } from "../words.js";
import { LabelPlacer, setFont, textWidth } from "./labels.js";
import { DOT_RADIUS, drawArrow, drawDiscs, drawLines, drawRole, isFilled, isHalo } from "./shapes.js";

/** @import { Look, Mark, Pair, Point, Role } from "../types.js" */
/** @import { Line } from "./labels.js" */

/**
 * @typedef {"candidate"|"placed"|"faded"|"awaited"|"current"} Tone
 * @typedef {object} Picture
 * @property {number[]} vertices  Those drawn.
 * @property {Pair[]} edges
 * @property {(v: number) => Tone} tone
 * @property {(v: number) => string} name
 * @property {(v: number) => string} note
 * @property {Mark[]} marks
 * @property {boolean} [strongNotes]  The notes are this step's values.
 * @property {boolean} [namesOutside]  Even where those drawn now would fit inside.
 * @property {Pair[]} [arrows]
 * @property {Pair[]} [litEdges]
 * @property {string} [litColour]
 * @property {[number, number, string][]} [edgeNotes]
 * @property {Map<number, number>} [folded]  How many queries hide under a vertex.
 *
 * @typedef {object} Surface
 * @property {CanvasRenderingContext2D} context
 * @property {Look} look
 * @property {number} width
 * @property {number} height
 * @property {Point[]} at  Screen positions.
 * @property {number} radius
 * @property {boolean} hasBackdrop  Faded edges are on a layer below.
 * @property {boolean} dotsBelow  So are faded vertices, while they are mere dots.
 * @property {number|null} hover
 */

// More labels than this cannot be read, and would slow a step down.
const MOST_LABELS = 160;
const LONGEST_LABEL = 22;

/**
 * @param {Surface} surface
 * @param {Picture} picture
 */
export function paint(surface, picture) {
  const { at, radius, width, height } = surface;
  const reach = 2 * radius;
  const visible = picture.vertices.filter((v) => at[v].x > -reach && at[v].y > -reach && at[v].x < width + reach && at[v].y < height + reach);
  const onScreen = new Set(visible);
  /** @type {Map<number, Role[]>} */
  const roles = new Map();
  for (const mark of picture.marks.filter((each) => !isHalo(each.role))) {
    for (const v of mark.vertices) if (onScreen.has(v)) roles.set(v, [...(roles.get(v) ?? []), mark.role]);
  }
  // A few marked vertices must stand out however far out the view is.
  const markedRadius = roles.size <= 30 ? Math.max(radius, 0.4 * surface.look.size) : radius;
  paintHalos(surface, picture, onScreen);
  paintEdges(surface, picture);
  paintVertices(surface, picture, visible, roles, markedRadius);
  paintLabels(surface, picture, visible, roles, markedRadius);
}

/**
 * The whole graph, faded. It changes only when the view moves.
 * @param {Surface} surface
 * @param {Picture} picture
 */
export function paintBackdrop(surface, picture) {
  const { context, look, at, radius } = surface;
  drawLines(context, segments(surface, picture.edges), look.palette.faded, edgeWidth(radius));
  if (radius < DOT_RADIUS) drawDiscs(context, at, radius, look.palette.faded, null);
}

/** @param {number} radius */
function edgeWidth(radius) {
  return radius < 6 ? 1 : Math.min(radius / 7, 3);
}

/**
 * The edges that can be on screen, as pairs of points.
 * @param {Surface} surface
 * @param {Pair[]} pairs
 */
function segments({ at, width, height }, pairs) {
  return pairs
    .map(([u, v]) => /** @type {[Point, Point]} */ ([at[u], at[v]]))
    .filter(([a, b]) => Math.max(a.x, b.x) > 0 && Math.max(a.y, b.y) > 0 && Math.min(a.x, b.x) < width && Math.min(a.y, b.y) < height);
}

/**
 * @param {Surface} surface
 * @param {Picture} picture
 * @param {Set<number>} onScreen
 */
function paintHalos(surface, picture, onScreen) {
  const { context, look, at, radius } = surface;
  const halos = picture.marks.filter((mark) => isHalo(mark.role));
  if (!halos.length) return;
  const reach = radius * 1.36 + 2;
  for (const role of new Set(halos.map((mark) => mark.role))) {
    /** @type {Map<number, Mark[]>} */
    const inside = new Map();
    for (const mark of halos.filter((each) => each.role === role)) {
      for (const v of mark.vertices) inside.set(v, [...(inside.get(v) ?? []), mark]);
    }
    const members = [...inside.keys()].filter((v) => onScreen.has(v));
    if (radius < DOT_RADIUS) {
      context.fillStyle = look.palette[role];
      for (const v of members) context.fillRect(at[v].x - 4, at[v].y - 4, 8, 8);
      continue;
    }
    const joined = picture.edges.filter(([u, v]) => inside.get(u)?.some((mark) => inside.get(v)?.includes(mark)));
    drawLines(context, segments(surface, joined), look.palette[role], 1.7 * reach);
    for (const v of members) drawRole(context, role, at[v], radius, look.palette);
  }
}

/**
 * @param {Surface} surface
 * @param {Picture} picture
 */
function paintEdges(surface, picture) {
  const { context, look: { palette, size }, at, radius, hasBackdrop } = surface;
  const width = edgeWidth(radius);
  /** @type {Pair[][]} */
  const [solid, faded, awaited] = [[], [], []];
  for (const edge of picture.edges) {
    const tones = [picture.tone(edge[0]), picture.tone(edge[1])];
    if (tones.includes("faded")) faded.push(edge);
    else (tones.includes("awaited") || tones.includes("current") ? awaited : solid).push(edge);
  }
  if (!hasBackdrop) drawLines(context, segments(surface, faded), palette.faded, width);
  drawLines(context, segments(surface, solid), palette.edge, width);
  context.setLineDash([3, 5]);
  drawLines(context, segments(surface, awaited), palette.muted, width);
  context.setLineDash([]);
  drawLines(context, segments(surface, picture.litEdges ?? []), picture.litColour ?? palette.query, 2 * width + 2);
  const arrows = picture.arrows ?? [];
  const head = arrows.length < 4 ? 0.6 * size : Math.max(3, radius * 0.42);
  drawLines(context, segments(surface, arrows), palette.text, arrows.length < 4 ? width + 1.5 : width);
  for (const [from, to] of arrows) drawArrow(context, at[from], at[to], head, palette.text);
}

/**
 * @param {Surface} surface
 * @param {Picture} picture
 * @param {number[]} visible
 * @param {Map<number, Role[]>} roles
 * @param {number} markedRadius
 */
function paintVertices({ context, look: { palette }, at, radius, hover, dotsBelow }, picture, visible, roles, markedRadius) {
  for (const v of picture.folded?.keys() ?? []) {
    context.beginPath();
    context.moveTo(at[v].x, at[v].y);
    context.lineTo(at[v].x + radius, at[v].y + 1.9 * radius);
    context.lineTo(at[v].x - radius, at[v].y + 1.9 * radius);
    context.fillStyle = picture.tone(v) === "faded" ? palette.faded : palette.muted;
    context.fill();
  }
  /** @type {Record<Tone, Point[]>} */
  const plain = { faded: [], placed: [], candidate: [], awaited: [], current: [] };
  for (const v of visible) if (!roles.get(v)?.some(isFilled)) plain[picture.tone(v)].push(at[v]);
  const tiny = radius < DOT_RADIUS;
  if (!(tiny && dotsBelow)) drawDiscs(context, plain.faded, radius, tiny ? palette.faded : palette.page, palette.faded);
  drawDiscs(context, plain.placed, radius, tiny ? palette.muted : palette.placed, palette.edge);
  drawDiscs(context, plain.candidate, radius, tiny ? palette.accent : palette.candidate, palette.edge);
  context.setLineDash([3, 4]);
  drawDiscs(context, plain.awaited, radius, palette.page, palette.muted);
  drawDiscs(context, plain.current, radius, palette.candidate, palette.edge);
  context.setLineDash([]);
  for (const [v, own] of roles) {
    // Of two filled shapes the later mark wins, and the earlier peeps out behind it.
    const filled = [...new Set(own.filter(isFilled))];
    filled.forEach((role, layer) => drawRole(context, role, at[v], markedRadius * (layer < filled.length - 1 ? 1.15 : 1), palette));
    for (const role of new Set(own)) if (!isFilled(role)) drawRole(context, role, at[v], markedRadius, palette);
  }
  if (hover === null || !visible.includes(hover)) return;
  context.beginPath();
  context.arc(at[hover].x, at[hover].y, roles.has(hover) ? 1.6 * markedRadius + 2 : radius + 3, 0, 2 * Math.PI);
  Object.assign(context, { strokeStyle: palette.accent, lineWidth: 4 });
  context.stroke();
}

/**
 * @param {Surface} surface
 * @param {Picture} picture
 * @param {number[]} visible
 * @param {Map<number, Role[]>} roles
 * @param {number} markedRadius
 */
function paintLabels(surface, picture, visible, roles, markedRadius) {
  const { context, look, at, radius, hover } = surface;
  const { palette, size } = look;
  const placer = new LabelPlacer(context, look, surface.width, surface.height);
  /** @param {number} v */
  const rank = (v) => (v === hover ? 0 : roles.has(v) ? 1 : picture.tone(v) === "faded" ? 3 : 2);
  // Far out, only marked vertices are named; zooming in brings the others.
  const roomy = radius >= 0.27 * size;
  const wanted = visible.filter((v) => roomy || rank(v) < 2).sort((u, v) => rank(u) - rank(v));
  const haloed = new Set(picture.marks.filter(({ role }) => isHalo(role)).flatMap(({ vertices }) => vertices));
  /** @param {number} v */
  const gap = (v) => (roles.has(v) ? markedRadius * 1.4 + 3 : haloed.has(v) ? radius * 1.36 + 3 : radius + 2);
  for (const v of wanted) placer.occupyAround(at[v], roles.has(v) ? markedRadius * 1.05 : radius * 0.78);

  for (const [v, hidden] of roomy ? (picture.folded ?? []) : []) {
    const line = { text: `+${hidden}`, size: 0.82 * size, colour: palette.muted };
    const top = at[v].y + 1.9 * radius + 1;
    placer.write({ left: at[v].x - radius, right: at[v].x + radius, top, bottom: top + size }, [line]);
  }
  const outside = paintNamesInside(surface, picture, wanted, roles);
  /** @type {Map<number, Point[]>} */
  const beside = new Map();
  // Among many vertices, standing notes would bury the step; pointing at one shows its own.
  const crowded = !picture.strongNotes && wanted.filter((v) => picture.note(v)).length > (radius >= size ? 60 : 22);
  /** @param {number} v */
  const noteOf = (v) => (crowded && v !== hover && !(roles.has(v) && roles.size <= 4) ? "" : picture.note(v));
  const labelled = wanted.filter((v) => outside.has(v) || noteOf(v)).slice(0, MOST_LABELS);
  for (const v of labelled) beside.set(v, []);
  for (const [u, v] of picture.edges) {
    beside.get(u)?.push(at[v]);
    beside.get(v)?.push(at[u]);
  }

  const scale = radius >= size ? 1.02 : 0.9;
  /** @param {number} v */
  const label = (v) => {
    const colour = rank(v) === 3 ? palette.muted : palette.text;
    const name = v === hover ? picture.name(v) : shortened(picture.name(v), LONGEST_LABEL);
    /** @type {Line[]} */
    const lines = outside.has(v) ? [{ text: name, size: scale * size, colour, bold: rank(v) < 3 }] : [];
    const strong = picture.strongNotes;
    const note = { text: noteOf(v), size: (strong ? 1.05 : 0.95) * scale * size, colour: strong ? palette.text : palette.muted, bold: strong };
    const options = { avoid: beside.get(v), force: v === hover, plate: v === hover && !roomy ? palette.page : undefined };
    if (note.text && placer.place(at[v], gap(v), [...lines, note], options)) return;
    if (lines.length) placer.place(at[v], gap(v), lines, { ...options, force: options.force || (roles.has(v) && roles.size < 3) });
  };
  labelled.filter((v) => rank(v) < 2).forEach(label);
  const named = labelled.filter((v) => rank(v) === 2 && outside.has(v));
  const few = named.length <= 30;
  if (few) named.forEach(label);
  paintTags(surface, picture, placer);
  labelled.filter((v) => rank(v) >= 2 && !(few && named.includes(v))).forEach(label);
  for (const [u, v, text] of picture.edgeNotes?.slice(0, MOST_LABELS) ?? []) {
    const middle = { x: (at[u].x + at[v].x) / 2, y: (at[u].y + at[v].y) / 2 };
    placer.place(middle, 3, [{ text, size: 0.86 * size, colour: palette.accent, bold: true }], { avoid: [at[u], at[v]] });
  }
}

/**
 * Names go inside their vertices, all at one size, if nearly all of them fit.
 * @param {Surface} surface
 * @param {Picture} picture
 * @param {number[]} wanted
 * @param {Map<number, Role[]>} roles
 * @returns {Set<number>} The vertices still to be named.
 */
function paintNamesInside({ context, look, at, radius }, picture, wanted, roles) {
  const smallest = 0.76 * look.size;
  if (radius < smallest / 1.6) return new Set(wanted);
  const largest = Math.max(1.2 * radius, smallest);
  const fitting = wanted.map((v) => Math.min(largest, (1.8 * radius) / textWidth(context, look, picture.name(v))));
  const fits = fitting.filter((size) => size >= smallest);
  const mostFit = fits.length >= 0.8 * wanted.length && !picture.namesOutside;
  const common = fits.reduce((least, size) => Math.min(least, size), largest);
  const outside = new Set();
  wanted.forEach((v, index) => {
    const tone = picture.tone(v);
    const placeholder = tone === "awaited" || tone === "current";
    if (!placeholder && !(mostFit && fitting[index] >= smallest)) return void outside.add(v);
    const hollow = (tone === "faded" || tone === "awaited") && !roles.get(v)?.some(isFilled);
    setFont(context, look, common, !hollow);
    context.fillStyle = hollow ? look.palette.muted : look.palette.ink;
    context.fillText(picture.name(v), at[v].x, at[v].y + 0.04 * common);
  });
  return outside;
}

/**
 * @param {Surface} surface
 * @param {Picture} picture
 * @param {LabelPlacer} placer
 */
function paintTags({ look, at, radius }, picture, placer) {
  for (const mark of picture.marks.filter((each) => each.tag && each.vertices.length).slice(0, 24)) {
    const line = { text: mark.tag ?? "", size: 0.92 * look.size, colour: look.palette.text, bold: true };
    const stride = Math.ceil(mark.vertices.length / 12);
    const middleFirst = mark.vertices.filter((_, index) => index % stride === 0);
    middleFirst.push(...middleFirst.splice(0, middleFirst.length >> 1));
    middleFirst.some((v) => {
      const avoid = picture.edges.length > 500 ? [] : picture.edges.filter((edge) => edge.includes(v)).map(([a, b]) => at[a === v ? b : a]);
      return placer.place(at[v], radius * 1.3 + 2, [line], { avoid, plate: isHalo(mark.role) ? look.palette[mark.role] : look.palette.page });
    });
  }
}
