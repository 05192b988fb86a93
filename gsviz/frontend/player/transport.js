// Forward, back, scrub and play, for whichever story is on screen.
import { button, el, icon } from "../dom.js";

/** @import { Story } from "../types.js" */

const SPEEDS = [0.5, 1, 2, 4, 8];
const STEP_MS = 1600;

export class Transport {
  /**
   * @param {() => Story} story
   * @param {() => void} onMove
   */
  constructor(story, onMove) {
    this.story = story;
    this.onMove = onMove;
    this.timer = 0;
    /** @type {(move: (story: Story) => void) => () => void} */
    const moving = (move) => () => {
      this.pause();
      move(story());
      onMove();
    };
    this.moves = {
      first: moving((each) => each.seek(1)),
      back: moving((each) => each.back()),
      forward: moving((each) => each.forward()),
      last: moving((each) => each.seek(Infinity)),
      over: moving((each) => (each.debugger ? each.debugger.over() : each.forward())),
      into: moving((each) => (each.debugger ? each.debugger.into() : each.forward())),
      out: moving((each) => each.debugger?.out()),
    };
    const { first, back, forward, last, over, into, out } = this.moves;
    this.playButton = button("Play", () => this.toggle(), {
      icon: "play",
      title: "Play or pause (Space)",
    });
    this.playButton.className = "primary play";
    this.intoButton = button("Into", into, { title: "Step into the detail, or the next call (↓)" });
    this.depthButtons = el(
      "span",
      { class: "group depths" },
      button("Over", over, { title: "Step over detail and recursive calls (Shift + →)" }),
      this.intoButton,
      button("Out", out, { title: "Step out of the detail, or out of this call (↑)" }),
    );
    this.slider = el("input", { type: "range", min: 1, "aria-label": "Step" });
    this.slider.addEventListener(
      "input",
      moving((each) => each.seek(this.slider.valueAsNumber)),
    );
    this.counter = el("span", { class: "counter" });
    this.speed = el(
      "select",
      { "aria-label": "Speed", title: "Speed" },
      ...SPEEDS.map((speed) => el("option", { value: speed, selected: speed === 1 }, `${speed}×`)),
    );
    this.speed.addEventListener("change", () => this.timer && this.schedule());
    this.forwardButton = button("Forward", forward, {
      icon: "forward",
      title: "Forward (→ or Page Down)",
    });
    const steps = el(
      "span",
      { class: "group steps" },
      button("First step", first, { icon: "first", title: "First step (Home)" }),
      button("Back", back, { icon: "back", title: "Back (← or Page Up)" }),
      this.playButton,
      this.forwardButton,
      button("Last step", last, { icon: "last", title: "Last step (End)" }),
    );
    this.root = el(
      "div",
      { class: "transport" },
      steps,
      this.depthButtons,
      this.slider,
      this.counter,
      this.speed,
    );
  }

  /** @param {KeyboardEvent} event  Gives the key's command, if it has one. */
  commandFor({ key, shiftKey }) {
    const { first, back, forward, last, over, into, out } = this.moves;
    /** @type {Record<string, (() => void)|undefined>} */
    const commands = {
      ArrowRight: shiftKey ? over : forward,
      ArrowLeft: back,
      ArrowDown: into,
      ArrowUp: out,
      PageDown: forward,
      PageUp: back,
      Home: first,
      End: last,
      " ": this.playButton.hidden ? forward : () => this.toggle(),
    };
    return commands[key];
  }

  get atEnd() {
    const { step, steps } = this.story().position();
    return step === steps;
  }

  toggle() {
    if (this.timer) return this.pause();
    if (this.atEnd) this.story().seek(1);
    else this.story().forward();
    this.play();
    this.onMove();
  }

  play() {
    this.showPlaying(true);
    this.schedule();
  }

  schedule() {
    clearTimeout(this.timer);
    const delay = STEP_MS / Number(this.speed.value) / (this.story().position().detail ? 1.5 : 1);
    this.timer = setTimeout(() => {
      this.story().forward();
      this.schedule();
      this.onMove();
    }, delay);
  }

  pause() {
    if (!this.timer) return;
    clearTimeout(this.timer);
    this.timer = 0;
    this.showPlaying(false);
  }

  /** @param {boolean} playing */
  showPlaying(playing) {
    this.playButton.replaceChildren(icon(playing ? "pause" : "play"));
    this.playButton.setAttribute("aria-label", playing ? "Pause" : "Play");
  }

  /**
   * @param {boolean} waiting  Whether the view needs an answer from the user.
   * @param {boolean} selfPaced  A lesson is read, and never played.
   */
  show(waiting, selfPaced) {
    this.playButton.hidden = this.speed.hidden = selfPaced;
    this.forwardButton.classList.toggle("primary", selfPaced && !this.atEnd);
    const story = this.story();
    const { step, steps, detail, details } = story.position();
    if (waiting || this.atEnd) this.pause();
    if (this.slider.max !== String(steps)) this.slider.max = String(steps);
    this.slider.value = String(step);
    const inner = detail
      ? [" · ", el("span", { class: "word" }, "detail "), `${detail} / ${details}`]
      : [];
    this.counter.replaceChildren(`${step} / ${steps}`, ...inner);
    this.depthButtons.hidden = !story.debugger;
    this.intoButton.classList.toggle("inviting", Boolean(details) && !detail);
  }
}
