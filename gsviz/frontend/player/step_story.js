// Stepping through a trace: story and detail, over, into and out, Predict and What if.
import { count, setText } from "../words.js";
import { Timeline } from "./timeline.js";

/** @import { Check, Question, RunScene, Story, Table, View } from "../types.js" */
/** @import { Graph } from "./graph.js" */

/**
 * One sentence on a guess.
 * @param {Question} question
 * @param {number} guess
 * @param {string[]} names
 * @returns {Check}
 */
export function judge(question, guess, names) {
  const holds = question.answers.includes(guess);
  if (holds) return { holds, text: `Right: ${names[guess]} ${question.reason}.` };
  const right =
    question.answers.length > 1
      ? `any of ${setText(question.answers, names)}`
      : names[question.answers[0]];
  return { holds, text: `Not quite: ${names[guess]} ${question.miss}; ${right} was right.` };
}

/** @implements {Story} */
export class StepStory {
  /**
   * @param {Graph} graph
   * @param {RunScene} run
   * @param {{predict: boolean}} settings
   * @param {((key: string, v: number|null) => void)|null} choose  Reruns with another choice; null where nothing can.
   */
  constructor(graph, run, settings, choose) {
    this.graph = graph;
    this.trace = run.trace;
    this.settings = settings;
    this.choose = choose;
    this.timeline = new Timeline(run);
    this.index = 0;
    /** The step at `index` is held back until its question is answered or skipped. */
    this.asking = false;
    /** @type {Check|undefined} */
    this.feedback = undefined;
    /** @type {{call: number, panel: Table}|null} */
    this.table = null;
    const { steps, calls } = run.trace;
    this.hasQuestions = steps.some((step) => step.question);
    /** @type {Map<number, number>} */
    this.subjects = new Map();
    steps.forEach(
      ({ subject }, index) =>
        subject === undefined || this.subjects.has(subject) || this.subjects.set(subject, index),
    );
    this.subjectList = [...this.subjects.keys()];
    if (calls.length > 1 || steps.some((step) => step.detail)) {
      this.debugger = {
        over: () => this.over(),
        into: () => this.advance(this.index + 1),
        out: () => this.out(),
        enter: (/** @type {number} */ call) =>
          this.go(
            this.timeline.story[this.timeline.chapter[this.timeline.first[call]]] ?? this.index,
          ),
      };
    }
  }

  get step() {
    return this.trace.steps[this.index];
  }

  /** @param {number} index */
  go(index) {
    this.index = Math.max(0, Math.min(index, this.trace.steps.length - 1));
    this.asking = false;
    this.feedback = undefined;
  }

  /** @param {number} index  Move forward, stopping at its question in Predict mode. */
  advance(index) {
    if (this.asking) return this.go(this.index);
    const from = this.index;
    this.go(index);
    this.asking = this.settings.predict && this.index > from && Boolean(this.step.question);
  }

  position() {
    const { chapter, story } = this.timeline;
    const at = chapter[this.index];
    return {
      step: at + 1,
      steps: story.length,
      detail: this.index - story[at],
      details: this.timeline.detailsOf(this.index),
    };
  }

  /** @param {number} step */
  seek(step) {
    const { story } = this.timeline;
    this.go(story[Math.max(0, Math.min(step, story.length) - 1)]);
  }

  get nextInStory() {
    return this.timeline.story[this.timeline.chapter[this.index] + 1] ?? this.index;
  }

  forward() {
    this.advance(this.step.detail ? this.index + 1 : this.nextInStory);
  }

  back() {
    if (this.step.detail) this.go(this.index - 1);
    else this.seek(this.position().step - 1);
  }

  over() {
    const { timeline } = this;
    const depth = timeline.depth[timeline.callAt(this.index)];
    const next = timeline.story.find(
      (index) => index > this.index && timeline.depth[timeline.callAt(index)] <= depth,
    );
    this.advance(next ?? this.trace.steps.length);
  }

  out() {
    const { timeline } = this;
    this.advance(
      this.step.detail ? this.nextInStory : timeline.last[timeline.callAt(this.index)] + 1,
    );
  }

  /** The other vertices that the user may put in place of this step's arbitrary choice. */
  get alternatives() {
    const { choice } = this.step;
    return choice?.key ? choice.candidates.filter((v) => v !== choice.chosen) : [];
  }

  /**
   * @param {number} v
   * @param {boolean} inTree
   */
  pick(v, inTree) {
    const { step, timeline } = this;
    if (this.asking && step.question) {
      if (inTree || !this.trace.calls[step.call ?? 0].vertices.includes(v)) return;
      this.asking = false;
      this.feedback = judge(step.question, v, this.graph.names);
    } else if (!inTree && step.choice && this.choose && this.alternatives.includes(v)) {
      this.choose(step.choice.key, v === step.choice.default ? null : v);
    } else if (inTree && this.trace.calls.length > 1) {
      this.debugger?.enter(timeline.callOfRoot.get(v) ?? timeline.callAt(timeline.hungAt[v]));
    } else if (this.subjects.has(v)) {
      this.go(this.subjects.get(v) ?? 0);
    }
  }

  /** @param {number} call */
  tableOf(call) {
    if (this.table?.call !== call)
      this.table = { call, panel: this.graph.table(this.trace.calls[call].vertices) };
    return this.table.panel;
  }

  /** @returns {View} */
  view() {
    const { step, timeline, graph, trace } = this;
    const call = step.call ?? 0;
    const active = trace.calls[call].vertices;
    const stack = timeline.stack(call).map((each) => {
      const { vertices } = trace.calls[each];
      const short = setText(vertices, graph.names);
      return {
        call: each,
        label: !each
          ? "all"
          : short.length <= 12
            ? short
            : count(vertices.length, "vertex", "vertices"),
      };
    });
    // While a question is open, the screen stays as it was a story step earlier.
    const index = this.asking
      ? (timeline.story[timeline.chapter[this.index - 1]] ?? 0)
      : this.index;
    const shown = timeline.callAt(index) === call ? trace.steps[index] : null;
    const shows = shown?.show?.map((show) => ({ ...show, panel: trace.panels[show.panel] })) ?? [
      { panel: this.tableOf(call) },
    ];
    const overlay = shown ? timeline.overlay(index) : { marks: [] };
    const view = {
      ...overlay,
      active,
      stack,
      shows,
      line: step.line,
      tree: timeline.tree(index, call),
    };
    if (this.asking) {
      const text = `Predict: ${step.question?.prompt}`;
      return {
        ...view,
        text,
        waiting: true,
        hint: "Click a vertex, or go forward to see the answer.",
        pick: { label: "Your guess", among: active },
      };
    }
    const told = { ...view, text: step.text, checks: step.checks, feedback: this.feedback };
    const { alternatives } = this;
    if (alternatives.length) {
      told.marks = [
        ...told.marks.filter(({ role }) => role !== "eligible"),
        { role: "eligible", vertices: alternatives, legend: "could be chosen instead" },
      ];
      if (this.choose)
        return {
          ...told,
          hint: "What if? Click a dashed vertex to choose it.",
          pick: { label: "Choose instead", among: alternatives },
        };
    }
    const { detail, details } = this.position();
    const hint = detail
      ? "↑ Out returns to the story."
      : details
        ? `↓ Into shows ${count(details, "step")} of detail.`
        : "";
    return {
      ...told,
      hint,
      pick:
        step.subject === undefined ? undefined : { label: "Go to vertex", among: this.subjectList },
    };
  }
}
