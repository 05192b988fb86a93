// The graph, with a legend of what is on it now.
import { button, el } from "../dom.js";
import { boxOf } from "../stage/camera.js";
import { isFilled } from "../stage/shapes.js";
import { Stage, typicalSpacing } from "../stage/stage.js";
import { Legend } from "./legend.js";
import { unmarked } from "./text.js";

/** @import { Look, Pair, View } from "../types.js" */
/** @import { Entry } from "./legend.js" */
/** @import { Need } from "./panes.js" */
/** @import { Typesetter } from "./text.js" */
/** @import { Graph } from "./graph.js" */

// From this size the view can follow the candidate set.
const FOLLOW_SIZE = 30;

/** @param {View} view  Gives the vertices that its sentences name. */
function spokenOf({ text, feedback }) {
  return [...`${text}${feedback?.text}`.matchAll(/\ufdd0(\d+)/g)].map((found) => Number(found[1]));
}

/**
 * The part of the graph that is not ruled out.
 * @param {Graph} graph
 * @param {number[]|null} active
 */
function liveOf({ all, neighbours }, active) {
  const vertices = active ?? all;
  const flags = new Uint8Array(all.length);
  for (const v of vertices) flags[v] = 1;
  /** @type {Pair[]} */
  const edges = [];
  for (const u of vertices)
    for (const v of neighbours[u]) if (u < v && flags[v]) edges.push([u, v]);
  return { flags, vertices, edges };
}

export class GraphPane {
  /**
   * @param {Look} look
   * @param {string} name
   * @param {{pick: (v: number) => void, hover: (v: number|null) => void}} listeners
   * @param {Typesetter} typesetter
   */
  constructor(look, name, listeners, typesetter) {
    this.look = look;
    this.stage = new Stage(look, name, { ...listeners, painted: () => this.mindNumbers() });
    this.title = el("h2");
    this.following = false;
    this.followButton = button("Follow", () => this.toggleFollowing(), {
      pressed: false,
      title: "Zoom to the candidate set at each step",
    });
    this.followButton.className = "follow";
    this.legend = new Legend(look, name, typesetter);
    this.tools = el("div", { class: "pane-tools" }, this.followButton, ...this.stage.zoomButtons);
    this.stage.corner = this.tools;
    this.stage.yieldSwipes();
    const head = el("div", { class: "pane-head" }, this.title, this.tools);
    this.root = el(
      "section",
      { class: "pane graph-pane" },
      head,
      this.stage.root,
      this.legend.root,
    );
    /** @type {Graph|null} */
    this.graph = null;
    /** @type {number[]|null} */
    this.active = null;
    /** @type {ReturnType<typeof liveOf>|null} */
    this.live = null;
  }

  /** @param {Graph} graph */
  setGraph(graph) {
    const { nodes, edges } = graph.scene;
    const samePlaces = JSON.stringify(nodes) === JSON.stringify(this.graph?.scene.nodes);
    this.graph = graph;
    this.live = null;
    this.followButton.hidden = nodes.length < FOLLOW_SIZE;
    this.stage.picture = null;
    this.stage.contents = { names: graph.names, amounts: graph.amounts, unnamed: graph.unnamed };
    const { size } = this.look;
    this.stage.camera.largestFit = size / 7;
    const wordy = graph.names.some((name) => name.length > 4);
    this.stage.setPoints(
      nodes,
      undefined,
      nodes.length > 40
        ? { x: 1.3 * size, y: 1.3 * size }
        : {
            x: (wordy || nodes.length < 12 ? 3.8 : 3) * size,
            y: (nodes.length < 12 ? 3.6 : 2.9) * size,
          },
    );
    this.stage.setBackdrop(graph.scene);
    this.stage.canvas.setAttribute(
      "aria-label",
      `A graph of ${nodes.length} vertices and ${edges.length} edges`,
    );
    if (!samePlaces) this.stage.camera.fit();
  }

  toggleFollowing() {
    this.following = !this.following;
    this.followButton.setAttribute("aria-pressed", String(this.following));
    if (this.following) this.follow();
    else this.stage.camera.fit();
    this.stage.repaint();
  }

  follow() {
    const { camera, points } = this.stage;
    const box = boxOf(this.active?.map((v) => points[v]) ?? points);
    // A little of what surrounds the set keeps one's bearings.
    const rim = 120;
    camera.frame({
      left: box.left - rim,
      right: box.right + rim,
      top: box.top - rim,
      bottom: box.bottom + rim,
    });
  }

  /**
   * @param {View} view
   * @param {boolean} moving  Whether this is a new moment, to be animated.
   */
  show(view, moving) {
    const { graph, stage } = this;
    if (!graph) return;
    const changed = view.active !== this.active;
    this.active = view.active;
    const follows = this.following && !this.followButton.hidden;
    if (follows && changed) this.follow();
    if (changed || !this.live) this.live = liveOf(graph, view.active);
    const { flags, ...live } = this.live;
    const { values } = view;
    stage.show(
      {
        vertices: graph.all,
        edges: graph.edges,
        live,
        tone: (v) => (flags[v] ? "candidate" : "faded"),
        name: (v) => graph.names[v],
        value: values && ((v) => unmarked(values.by_vertex[v] ?? "")),
        amounts: graph.amounts,
        spoken: spokenOf(view),
        importance: graph.importance,
        unnamed: graph.unnamed,
        marks: view.marks.map((mark) => (mark.tag ? { ...mark, tag: unmarked(mark.tag) } : mark)),
        arrows: view.arrows,
        links: view.links?.map((link) => ({ ...link, label: unmarked(link.label ?? "") })),
      },
      moving ? { pulse: view.pulse, fade: view.fade && !follows } : {},
    );
  }

  /** The legend explains numbers only while there is room to show them. */
  mindNumbers() {
    const { interior, labels } = this.stage;
    const kinds = new Set(labels.flatMap(({ lines }) => lines.map(({ kind }) => kind)));
    const { classList } = this.legend.root;
    classList.toggle("no-amounts", !interior.amountSize && !kinds.has("amounts"));
    classList.toggle("no-values", !kinds.has("value"));
  }

  /** @param {View} view */
  showLegend(view) {
    const all = this.graph?.all ?? [];
    const marks = view.marks.filter(({ vertices }) => vertices.length);
    const shaped = new Set(
      marks.filter(({ role }) => isFilled(role)).flatMap(({ vertices }) => vertices),
    );
    /** @type {Map<string, Entry>} */
    const entries = new Map();
    if ((view.active ?? all).some((v) => !shaped.has(v)))
      entries.set("candidate", { kind: "candidate", text: "candidate" });
    if (view.active && view.active.length < all.length)
      entries.set("faded", { kind: "faded", text: "ruled out" });
    for (const { role, legend, hue } of marks)
      if (legend) entries.set(`${role} ${hue}`, { kind: role, text: legend, hue });
    if (view.values?.legend) entries.set("values", { kind: "value", text: view.values.legend });
    const amounts = this.graph?.amountsLegend;
    if (amounts) entries.set("amounts", { text: amounts });
    this.legend.show([...entries.values()]);
  }
}

/**
 * @param {Graph} graph
 * @param {boolean} twice  Two copies share the room, in a race.
 * @returns {Need}
 */
export function graphNeed({ scene: { nodes } }, twice) {
  const { left, right, top, bottom } = boxOf(nodes);
  const spacing = typicalSpacing(nodes);
  // At this many em between neighbours, nothing more is gained.
  const [wide, high] = [right - left, bottom - top].map((side) => (6 * side) / spacing + 0.1);
  /** @type {(width: number, height: number) => number} */
  const comfort = (width, height) => Math.min((width - 4.5) / wide, (height - 7) / high, 1);
  return {
    key: [wide, high, twice].join(),
    least: { width: twice ? 24 : 14, height: 12 },
    crowded: twice || nodes.length > 2 * FOLLOW_SIZE,
    comfort: ({ width, height }) =>
      !twice
        ? comfort(width, height)
        : width > height
          ? comfort(width / 2, height)
          : comfort(width, height / 2),
  };
}
