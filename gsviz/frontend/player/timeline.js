// Indexes a trace, so that the state at any step is found without replaying the ones before.

/** @import { About, Mark, Pair, RunScene, TreeState, Values } from "../types.js" */

export class Timeline {
  /** @param {RunScene} run */
  constructor({ trace, above }) {
    const { steps, calls } = trace;
    this.steps = steps;
    this.calls = calls;
    /** @type {number[]} The indices of the story steps. */
    this.story = [];
    /** @type {number[]} For each step, its story step's place in `story`. */
    this.chapter = [];
    /** @type {number[]} */
    this.hungAt = above.map(() => Infinity);
    /** @type {number[]} For each step, the query most lately hung. */
    this.latest = [];
    /** @type {(About|undefined)[]} For each step, what the latest that says so is about. */
    this.about = [];
    /** @type {number[]} For each step, the latest that hung a query. */
    this.grownAt = [];
    /** Steps that move queries already hung; the tree is laid out afresh from each. */
    this.reshapes = [0];
    this.depth = calls.map(() => 0);
    calls.forEach(
      ({ parent }, call) => (this.depth[call] = parent === null ? 0 : this.depth[parent] + 1),
    );
    this.first = calls.map(() => Infinity);
    this.last = calls.map(() => -1);
    steps.forEach((step, index) => {
      if (!step.detail) this.story.push(index);
      this.chapter.push(this.story.length - 1);
      this.about.push(step.about ?? this.about.at(-1));
      const call = step.call ?? 0;
      this.first[call] = Math.min(this.first[call], index);
      this.last[call] = index;
      const hung = step.hung ?? [];
      if (hung.some(([v]) => this.hungAt[v] < index)) this.reshapes.push(index);
      for (const [v] of hung) this.hungAt[v] = Math.min(this.hungAt[v], index);
      this.grownAt.push(hung.length ? index : (this.grownAt.at(-1) ?? -1));
      this.latest.push(hung.length ? this.highest(hung) : (this.latest[index - 1] ?? -1));
    });
    for (let call = calls.length - 1; call > 0; call--) {
      const parent = calls[call].parent ?? 0;
      this.first[parent] = Math.min(this.first[parent], this.first[call]);
      this.last[parent] = Math.max(this.last[parent], this.last[call]);
    }
    /** The first query of each call's tree. */
    this.roots = calls.map(({ vertices }) => this.highest(vertices.map((v) => [v, above[v]])));
    this.callOfRoot = new Map(this.roots.map((v, call) => [v, call]));
    /** @type {{until: number, above: (number|null|undefined)[]}} */
    this.shape = { until: -1, above: [] };
  }

  /** @param {[number, number|null][]} links  Queries with their parents. */
  highest(links) {
    const among = new Set(links.map(([v]) => v));
    return links.find(([, parent]) => parent === null || !among.has(parent))?.[0] ?? -1;
  }

  /** @param {number} index */
  callAt(index) {
    return this.steps[index].call ?? 0;
  }

  /** @param {number} index  How many detail steps follow its story step. */
  detailsOf(index) {
    const chapter = this.chapter[index];
    return (this.story[chapter + 1] ?? this.steps.length) - this.story[chapter] - 1;
  }

  /** @param {number} call  It and its callers, outermost first. */
  stack(call) {
    const chain = [];
    for (let at = /** @type {number|null} */ (call); at !== null; at = this.calls[at].parent)
      chain.push(at);
    return chain.reverse();
  }

  /**
   * The marks, values and arrows at a step, with those it keeps from the steps before.
   * @param {number} index
   */
  overlay(index) {
    let start = index;
    while (start > 0 && this.steps[start].keep) start--;
    /** @type {{marks: Mark[], arrows: Pair[], values?: Values}} */
    const state = { marks: [], arrows: [] };
    for (const step of this.steps.slice(start, index + 1)) {
      state.marks = [...state.marks.filter(({ role }) => role !== "focus"), ...(step.marks ?? [])];
      state.arrows.push(...(step.arrows ?? []));
      if (!step.values) continue;
      state.values = {
        legend: step.values.legend,
        by_vertex: Object.assign(state.values?.by_vertex ?? {}, step.values.by_vertex),
      };
    }
    return state;
  }

  /**
   * @param {number} index  The tree is as it was after this step; −1 is before any.
   * @param {number} call
   * @returns {TreeState}
   */
  tree(index, call) {
    // Laid out as it will be just before its next reshaping, so that growth moves nothing.
    const until = this.reshapes.find((at) => at > Math.max(index, 0)) ?? this.steps.length;
    if (until !== this.shape.until) {
      this.shape = { until, above: this.hungAt.map(() => undefined) };
      for (const step of this.steps.slice(0, until))
        for (const [v, parent] of step.hung ?? []) this.shape.above[v] = parent;
    }
    const { above } = this.shape;
    /** @param {number} v */
    const isHung = (v) => this.hungAt[v] <= index;
    const final = until === this.steps.length;
    /** @param {number} v */
    const isAwaited = (v) => {
      const parent = above[v];
      if (isHung(v) || parent === undefined) return false;
      return parent === null || (final && this.callOfRoot.has(v) && isHung(parent));
    };
    const current = final ? this.roots[call] : above.indexOf(null);
    const over = index === this.steps.length - 1;
    const anchors = (over ? [] : [current, this.latest[index] ?? -1]).filter(
      (v) => v >= 0 && (isHung(v) || isAwaited(v)),
    );
    return { above, isHung, isAwaited, current, anchors, grownAt: this.grownAt[index] ?? -1 };
  }
}
