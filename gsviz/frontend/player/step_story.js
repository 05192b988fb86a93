// Stepping through a trace: story and detail, over, into and out, Predict and What if.
import { count, setText } from "../words.js";
import { Frames } from "./frames.js";
import { setOff } from "./text.js";
import { Timeline } from "./timeline.js";

/** @import { Check, Question, RunScene, Scene, Step, Story, TreeState, View } from "../types.js" */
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
  const miss = question.misses?.[guess] ?? question.miss;
  return { holds, text: `Not quite: ${names[guess]} ${miss}; ${right} was right.` };
}

/**
 * @param {number[]} vertices
 * @param {string[]} names
 */
function nameOfPart(vertices, names) {
  const listed = vertices.length <= 4 && setText(vertices, names);
  return listed && listed.length <= 12 ? listed : count(vertices.length, "vertex", "vertices");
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
    /** @type {WeakMap<Step, Frames>} What the learner did at a step stays when they come back. */
    this.played = new WeakMap();
    /** @type {Map<string, TreeState["above"]>} So that an unchanged tree is not laid out again. */
    this.shapes = new Map();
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

  get frames() {
    const { step, played } = this;
    if (step.frames && !played.has(step)) played.set(step, new Frames(step));
    return played.get(step);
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
      this.feedback = judge(step.question, v, setOff(this.graph.names));
    } else if (this.frames) {
      this.frames.pick(v);
    } else if (!inTree && step.choice && this.choose && this.alternatives.includes(v)) {
      this.choose(step.choice.key, v === step.choice.default ? null : v);
    } else if (inTree && this.trace.calls.length > 1) {
      this.debugger?.enter(timeline.callOfRoot.get(v) ?? timeline.callAt(timeline.hungAt[v]));
    } else if (this.subjects.has(v)) {
      this.go(this.subjects.get(v) ?? 0);
    }
  }

  /**
   * The latest value that a step of this call, or of a call around it, gave to a term.
   * @param {string} term
   */
  valueHere(term) {
    const calls = this.timeline.stack(this.step.call ?? 0);
    const steps = [
      ...this.trace.steps.slice(0, this.index + Number(!this.asking)),
      ...(this.frames ? [this.frames.current] : []),
    ];
    return steps.findLast(({ known, call = 0 }) => known?.[term] && calls.includes(call))?.known?.[
      term
    ];
  }

  /**
   * @param {Scene} scene
   * @returns {TreeState}
   */
  treeOf({ tree = [], route = [] }) {
    const [key, parents] = [JSON.stringify(tree), new Map(tree)];
    const above = this.shapes.get(key) ?? this.graph.all.map((v) => parents.get(v));
    this.shapes.set(key, above);
    return {
      above,
      isHung: (v) => parents.has(v),
      isAwaited: () => false,
      anchors: route.slice(-1),
      route,
    };
  }

  /** @returns {View} */
  view() {
    const { frames, trace, index } = this;
    const view = this.plainView();
    if (this.asking) return view;
    const shown = frames?.current ?? this.step;
    const { links, heat, scene, tree_values: treeValues } = shown;
    Object.assign(view, { links, heat, treeValues });
    if (shown !== trace.steps[index]) {
      const { text, marks = [], values, arrows, checks, verdict: feedback, show } = shown;
      Object.assign(view, { text, marks, values, arrows, checks, feedback });
      view.shows = show?.map((each) => ({ ...each, panel: trace.panels[each.panel] })) ?? [];
    }
    if (scene)
      Object.assign(view, {
        active: scene.active ?? null,
        tree: this.treeOf(scene),
        treeTitle: scene.title,
        stack: [],
      });
    if (!frames) return view;
    const among = frames.pickable;
    const pick = among.length ? { label: "Pick a vertex", among } : undefined;
    return { ...view, pick, controls: frames.controls, waiting: true };
  }

  /** @returns {View} The step as the run made it. */
  plainView() {
    const { step, timeline, graph, trace } = this;
    const call = step.call ?? 0;
    const active = trace.calls[call].vertices;
    const stack = timeline.stack(call).map((each) => {
      const { vertices } = trace.calls[each];
      return { call: each, label: each ? nameOfPart(vertices, graph.names) : "all" };
    });
    // While a question is open, the screen stays as it was a story step earlier.
    const index = this.asking
      ? (timeline.story[timeline.chapter[this.index - 1]] ?? 0)
      : this.index;
    const shown = timeline.callAt(index) === call ? trace.steps[index] : null;
    const shows = shown?.show?.map((show) => ({ ...show, panel: trace.panels[show.panel] })) ?? [];
    const overlay = shown ? timeline.overlay(index) : { marks: [] };
    const view = {
      ...overlay,
      active,
      stack,
      shows,
      about: timeline.about[index],
      valueHere: (/** @type {string} */ term) => this.valueHere(term),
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
