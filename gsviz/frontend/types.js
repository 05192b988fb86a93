// The shapes of the data Python sends (gsviz/render/scene.py, gsviz/trace) and of what is drawn.
// Vertices are indices. Fields at their default are left out.

/**
 * @typedef {"query"|"focus"|"member"|"eligible"|"target"|"fault"|"region"|"other"} Role
 * @typedef {Record<Role|"page"|"panel"|"text"|"muted"|"faded"|"border"|"edge"|"ink"|"accent"|"good"|"candidate"|"placed", string>} Palette
 * @typedef {{palette: Palette, size: number, font: string}} Look  `size` is the text size in px.
 * @typedef {{x: number, y: number}} Point
 * @typedef {[number, number]} Pair
 *
 * @typedef {object} GraphScene
 * @property {(Point & {id: number})[]} nodes
 * @property {{from: number, to: number}[]} edges
 * @property {string[]} ids
 * @property {string[]} names
 * @property {number[]} weights
 * @property {number[]} [unnamed]  Vertices whose names a reader invented.
 * @property {number[]} [vertexCosts]
 * @property {number[][]} [costMatrix]
 *
 * @typedef {{cells: string[], vertex?: number, role?: Role}} Row
 * @typedef {{kind: "table", title: string, columns: string[], rows: Row[]}} Table
 * @typedef {{kind: "grid", title: string, rows: number[], columns: number[], cells: number[][], row_title: string, column_title: string}} Grid
 * @typedef {{lane: number, start: number, end: number, vertex?: number, role?: Role}} Bar
 * @typedef {{kind: "gantt", title: string, lanes: string[], bars: Bar[], moments?: number[]}} Gantt
 * @typedef {Point & {vertex?: number, role?: Role, reach?: number}} PlotPoint
 * @typedef {{kind: "plot", title: string, x_title: string, y_title: string, points: PlotPoint[], style?: "line"|"area"}} Plot
 * @typedef {{kind: "meter", title: string, top: number, gauges: {label: string, value: number, live?: boolean}[]}} Meter
 * @typedef {{kind: "lines", title: string, lines: string[]}} Lines
 * @typedef {{left: number, right: number, bottom: number, top: number, label?: string, role?: Role, hue?: number, faint?: boolean, vertex?: number, key?: string}} Box
 * @typedef {{points: Pair[], dashed?: boolean, shaded?: boolean, arrow?: boolean, role?: Role, key?: string}} Curve
 * @typedef {Point & {text: string, align?: "left"|"right", role?: Role, vertex?: number}} Note
 * @typedef {{kind: "sketch", title: string, x_range: Pair, y_range: Pair, shapes: (Box|Curve|Note)[], x_title?: string, y_title?: string}} Sketch
 * @typedef {Table|Grid|Gantt|Plot|Meter|Lines|Sketch} Panel
 * @typedef {{upto?: number, lit?: number[], rule?: number}} Showing
 *
 * @typedef {{role: Role, vertices: number[], legend: string, tag?: string, hue?: number}} Mark
 * @typedef {{legend: string, by_vertex: Record<number, string>}} Values
 * @typedef {{text: string, holds: boolean, because?: string}} Check
 * @typedef {{key: string, chosen: number, candidates: number[], default: number}} Choice
 * @typedef {{prompt: string, answers: number[], reason: string, miss: string, misses?: Record<number, string>}} Question
 * @typedef {{start: number, end: number, label?: string}} Link
 * @typedef {{tree?: [number, number|null][], active?: number[], route?: number[], title?: string}} Scene
 * @typedef {{label: string, stops: string[], start?: number}} Slider
 * @typedef {"graph"|"tree"|"panel"} About
 * @typedef {{name: string, meaning: string, words?: string[], symbols?: string[]}} Term
 * @typedef {[tag: string, attributes: Record<string, string>, text: string, children: MathNode[]]} MathNode
 *
 * @typedef {object} Step
 * @property {string} line
 * @property {string} text
 * @property {number} [call]
 * @property {boolean} [detail]
 * @property {boolean} [keep]
 * @property {Mark[]} [marks]
 * @property {Values} [values]
 * @property {Pair[]} [arrows]
 * @property {(Showing & {panel: number})[]} [show]
 * @property {Check[]} [checks]
 * @property {[number, number|null][]} [hung]
 * @property {Choice} [choice]
 * @property {Question} [question]
 * @property {number} [subject]
 * @property {About} [about]
 * @property {Record<string, string>} [known]
 * @property {Link[]} [links]
 * @property {Record<number, number>} [heat]
 * @property {Values} [tree_values]
 * @property {Scene} [scene]
 * @property {Step[]} [frames]
 * @property {Slider[]} [sliders]
 * @property {Record<number, number>} [picks]
 * @property {[string, number][]} [buttons]
 * @property {Check} [verdict]
 *
 * @typedef {{parent: number|null, vertices: number[]}} Call
 * @typedef {{pseudocode: [string, string][], calls: Call[], steps: Step[], panels: Panel[], glossary: Term[], formulas: Record<string, MathNode>}} Trace
 * @typedef {{title: string, trace: Trace, above: (number|null)[], mean: number, worst: number, routeCosts?: number[][]}} RunScene
 *
 * @typedef {object} PlayerData
 * @property {string} graph  A GraphScene as JSON; kept as text so that "unchanged" is one comparison.
 * @property {string} run  A RunScene as JSON.
 * @property {{graph: string, run: string}[]} [sequel]  Further graphs and their steps, which follow on.
 * @property {{label: string, title: string, href?: string, request?: Record<string, unknown>, last?: boolean, onward?: boolean}[]} [exits]  Ways to leave a lesson: `last` only at its last step, and `onward` by going forward from there too.
 * @property {string} [rival]  The RunScene that races `run`.
 * @property {"step"|"search"|"race"|"proof"|"lesson"} mode
 * @property {string} lineage  While it stays the same, a new run keeps the step.
 * @property {{id: string, step: number, target?: number|null}|null} [start]  Where to open, once per id.
 * @property {string|null} [heading]  In place of the run's title.
 * @property {boolean} [hasChoices]  The user has changed an arbitrary choice.
 * @property {boolean} [stale]  A newer run is on its way.
 * @property {string|null} [pickPrompt]  If set, clicks on vertices go to the host.
 */

/**
 * @typedef {object} TreeState
 * @property {(number|null|undefined)[]} above  The shape to lay out; undefined where a vertex has no place.
 * @property {(v: number) => boolean} isHung
 * @property {(v: number) => boolean} isAwaited  Stands in for a call that has yet to hang its root.
 * @property {number[]} anchors  Never folded away.
 * @property {number} [grownAt]  While it and `above` stay the same, so do the queries that show.
 * @property {number} [current]  Where the current call's tree will go.
 * @property {number[]} [route]
 *
 * @typedef {object} View  Everything on screen at one moment.
 * @property {string} text
 * @property {TreeState} tree
 * @property {number[]|null} active  The candidate set; null is every vertex.
 * @property {Mark[]} marks
 * @property {Values} [values]
 * @property {Pair[]} [arrows]
 * @property {(Showing & {panel: Panel})[]} [shows]
 * @property {Check[]} [checks]
 * @property {Check} [feedback]
 * @property {string} [hint]
 * @property {string} [line]
 * @property {{call: number, label: string}[]} [stack]
 * @property {{label: string, among: number[]}} [pick]  What a click on a vertex means now.
 * @property {boolean} [waiting]  Playing stops here, for the user to answer.
 * @property {number} [pulse]
 * @property {boolean} [fade]
 * @property {View} [rival]
 * @property {About} [about]  What gets the room.
 * @property {Link[]} [links]
 * @property {Record<number, number>} [heat]
 * @property {Values} [treeValues]
 * @property {string} [treeTitle]
 * @property {import("./player/graph.js").Graph} [graph]  In place of the player's own.
 * @property {Trace} [trace]  Whose pseudocode, glossary and formulas apply, in place of the run's.
 * @property {(term: string) => string|undefined} [valueHere]
 * @property {Controls} [controls]
 *
 * @typedef {object} Controls  What the learner can drag or press at this step.
 * @property {object} owner  The sliders are kept while this stays the same.
 * @property {(Slider & {at: number, set: (at: number) => void})[]} sliders
 * @property {Action[]} buttons
 *
 * @typedef {{label: string, run: () => void, pressed?: boolean, title?: string}} Action
 *
 * @typedef {object} Story  A sequence of views that the controls move through.
 * @property {() => View} view
 * @property {() => {step: number, steps: number, detail?: number, details?: number}} position  From 1.
 * @property {(step: number) => void} seek
 * @property {() => void} forward
 * @property {() => void} back
 * @property {(v: number, inTree: boolean) => boolean|void} pick  True asks to start playing.
 * @property {{over: () => void, into: () => void, out: () => void, enter: (call: number) => void}} [debugger]
 */

export {};
