// The entry point in the app. Widgets outlive their mounts, so nothing is lost when a tab changes.
import { Bridge } from "./bridge.js";
import { Editor } from "./editor/editor.js";
import { Player } from "./player/player.js";

/**
 * What Streamlit hands a component.
 * @template Data
 * @typedef {object} Mount
 * @property {Data} data
 * @property {HTMLElement|ShadowRoot} parentElement
 * @property {(name: string, value: unknown) => void} setStateValue
 * @property {(name: string, value: unknown) => void} setTriggerValue
 */

const bridge = new Bridge();
/** @type {Map<string, Player>} */
const players = new Map();
/** @type {Editor|undefined} */
let editor;

/** @param {Mount<import("./bridge.js").BridgeData>} mount */
export function mountBridge({ data, setStateValue }) {
  bridge.update(data, (message) => setStateValue("message", message));
}

/** @param {Mount<import("./types.js").PlayerData & {name: string}>} mount */
export function mountPlayer({ data, parentElement, setTriggerValue }) {
  const player = players.get(data.name) ?? new Player();
  players.set(data.name, player);
  player.host = (request) => setTriggerValue("request", request);
  player.attach(parentElement);
  player.update(data);
}

/** @param {Mount<import("./editor/editor.js").EditorData>} mount */
export function mountEditor({ data, parentElement }) {
  editor ??= new Editor(bridge);
  editor.attach(parentElement);
  editor.update(data);
}
