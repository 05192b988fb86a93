// The entry point of an exported page.
import { Player } from "./player/player.js";

/**
 * @param {HTMLElement} parent
 * @param {import("./types.js").PlayerData} data
 */
export function showOffline(parent, data) {
  const player = new Player();
  player.root.classList.add("alone");
  player.attach(parent);
  player.update(data);
}
