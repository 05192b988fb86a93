// The paste box with its preview, and the pictures to choose a reading from.
// A component of its own, outside the bundle. Users' text only ever enters as text nodes.

/**
 * @typedef {object} Offer  A reading, drawn small.
 * @property {string} reading
 * @property {string} meaning
 * @property {string} size
 * @property {[number, number][]} points
 * @property {[number, number][]} pairs
 * @property {string[]} names  Empty where there are too many to show.
 *
 * @typedef {object} Preview
 * @property {number} version  Of the text that it was made from.
 * @property {"read"|"unclear"|"faulty"} verdict
 * @property {string} message
 * @property {number[]} marked  The lines that are not used, or at fault, from 1.
 * @property {Offer[]} offers
 *
 * @typedef {object} Mount
 * @property {{pasting: boolean, preview: Preview|null}} data
 * @property {ShadowRoot & {view?: (preview: Preview|null) => void}} parentElement
 * @property {(name: string, value: unknown) => void} setStateValue
 */

const PAUSE_MS = 200;
const [WIDTH, HEIGHT] = [300, 200];
const MOST_MARKED_LINES = 3000;
// The box is unmounted whenever it closes, and keeps its text here.
const typed = { text: "", version: 0 };

/**
 * @param {string} tag
 * @param {Record<string, string|number>} attributes
 * @param {(Node|string)[]} children
 */
function make(tag, attributes = {}, ...children) {
  const made = ["svg", "line", "circle", "text"].includes(tag)
    ? document.createElementNS("http://www.w3.org/2000/svg", tag)
    : document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, String(value));
  made.append(...children);
  return made;
}

/** @param {Offer} offer */
function picture({ points, pairs, names }) {
  const margin = Math.min(60, 12 + 3.6 * Math.max(0, ...names.map((name) => name.length)));
  /** @type {(axis: number, from: number, to: number) => number[]} */
  const spread = (axis, from, to) => {
    const values = points.map((point) => point[axis]);
    const [low, high] = [Math.min(...values), Math.max(...values)];
    return values.map((v) => from + (to - from) * (high > low ? (v - low) / (high - low) : 0.5));
  };
  const [x, y] = [spread(0, margin, WIDTH - margin), spread(1, 24, HEIGHT - 24)];
  // A name goes below its vertex if the edges leave more room there.
  const crowding = y.map(() => ({ above: 0, below: 0 }));
  for (const [u, v] of pairs.flatMap((pair) => [pair, [pair[1], pair[0]]])) {
    const rise = (y[u] - y[v]) / (Math.hypot(x[u] - x[v], y[u] - y[v]) || 1);
    const side = rise > 0 ? "above" : "below";
    crowding[u][side] = Math.max(crowding[u][side], Math.abs(rise));
  }
  const place = (/** @type {number} */ v) =>
    crowding[v].above > crowding[v].below + 0.2
      ? { y: y[v] + 7, dy: "0.8em" }
      : { y: y[v] - 9, dy: "0" };
  return make(
    "svg",
    { viewBox: `0 0 ${WIDTH} ${HEIGHT}`, "aria-hidden": "true" },
    ...pairs.map(([u, v]) => make("line", { x1: x[u], y1: y[u], x2: x[v], y2: y[v] })),
    ...x.map((cx, v) => make("circle", { cx, cy: y[v], r: names.length ? 5 : 3 })),
    ...names.map((name, v) => make("text", { x: x[v], ...place(v) }, name)),
  );
}

/**
 * @param {Preview} preview
 * @param {(reading: string) => void} choose
 */
function offered({ verdict, offers }, choose) {
  if (verdict === "read") return offers.map((offer) => make("div", {}, picture(offer)));
  return offers.map((offer) => {
    const meaning = offer.meaning[0].toUpperCase() + offer.meaning.slice(1);
    const captions = [make("b", {}, meaning), make("span", {}, offer.size)];
    const card = make("button", { type: "button", class: "offer" }, picture(offer), ...captions);
    card.addEventListener("click", () => choose(offer.reading));
    return card;
  });
}

/** A state, unlike a trigger, survives an interrupted rerun. The token tells each click apart. */
const token = () => `${Date.now()}-${Math.random()}`;

/** @param {Mount} mount */
function mountChoices({ parentElement, setStateValue }) {
  const offers = parentElement.appendChild(make("div", { class: "offers wide" }));
  let shown = "";
  return (/** @type {Preview|null} */ preview) => {
    if (!preview || shown === (shown = JSON.stringify(preview))) return;
    const choose = (/** @type {string} */ reading) =>
      setStateValue("state", { reading, token: token() });
    offers.replaceChildren(...offered(preview, choose));
  };
}

/** @param {Mount} mount */
function mountPaste({ parentElement, setStateValue }) {
  const field = /** @type {HTMLTextAreaElement} */ (
    make("textarea", { id: "text", wrap: "off", spellcheck: "false", autocapitalize: "off" })
  );
  field.placeholder = "a-b, b-c\nb-d";
  field.value = typed.text;
  const marks = make("div", { class: "marks", "aria-hidden": "true" });
  const offers = make("div", { class: "offers" });
  const message = make("p", { "aria-live": "polite", "data-testid": "paste-message" });
  const open = make("button", { type: "button", class: "open" }, "Open");
  const root = make(
    "div",
    { class: "paste" },
    make("label", { for: "text" }, "A graph in any format"),
    make("div", { class: "field" }, marks, field),
    offers,
    make("footer", {}, message, open),
  );
  parentElement.append(root);

  let timer = 0;
  let shown = "";
  /** @param {{reading?: string, token?: string}} [opening] */
  const send = (opening) => {
    clearTimeout(timer);
    setStateValue("state", { ...typed, ...opening });
  };
  const choose = (reading = "") => typed.text.trim() && send({ reading, token: token() });
  const scroll = () => marks.style.setProperty("translate", `0 ${-field.scrollTop}px`);
  field.addEventListener("input", () => {
    Object.assign(typed, { text: field.value, version: Date.now() });
    root.classList.add("stale");
    clearTimeout(timer);
    timer = setTimeout(send, PAUSE_MS);
  });
  field.addEventListener("scroll", scroll);
  field.addEventListener("keydown", (event) => {
    if (event.key === "Enter" && (event.ctrlKey || event.metaKey)) choose();
    // Streamlit cannot see that this is a text box, and would take "r" for a rerun.
    if (event.key !== "Escape" && event.key !== "Tab") event.stopPropagation();
  });
  open.addEventListener("click", () => choose());
  requestAnimationFrame(() => field.focus());

  return (/** @type {Preview|null} */ preview) => {
    const blank = !typed.text.trim();
    root.classList.toggle("stale", !blank && preview?.version !== typed.version);
    if (blank) preview = null;
    else if (!preview) return;
    if (shown === (shown = JSON.stringify(preview))) return;
    root.dataset.verdict = preview?.verdict ?? "";
    message.textContent =
      preview?.message ?? "Edges, lists of neighbours, a table, an outline or a file’s text.";
    offers.replaceChildren(...(preview ? offered(preview, choose) : []));
    const lines = preview?.marked.slice(0, MOST_MARKED_LINES) ?? [];
    marks.replaceChildren(...lines.map((line) => make("i", { style: `--line: ${line}` })));
    scroll();
  };
}

/** @param {Mount} mount */
export default function show(mount) {
  mount.parentElement.view ??= (mount.data.pasting ? mountPaste : mountChoices)(mount);
  mount.parentElement.view(mount.data.preview);
}
