/** @file The player as a Streamlit component. It is called on every rerun, and keeps one player. */

import { themeAround } from "../shared/streamlit.js";
import { Player } from "./player.js";
import { readScene } from "./wire.js";

/**
 * @param {any} component its `data` is a line of JSON for the host, then the compressed scene
 * @returns {Promise<() => void>}
 */
export default async function mount({ data, parentElement, setTriggerValue }) {
  const root = parentElement.querySelector(".player");
  const split = data.indexOf(10);
  const settings = JSON.parse(new TextDecoder().decode(data.subarray(0, split)));
  const host = { ...settings, send: setTriggerValue };
  const shown = root.player?.host;
  root.wanted = host;
  if (shown?.scene === host.scene && shown.place === host.place) {
    root.player.host = host;
    root.player.setTheme(themeAround(root));
    root.player.editing.hear(false);
    root.player.render();
  } else {
    const scene = await readScene(data.subarray(split + 1));
    if (root.wanted === host && root.isConnected) {
      root.player ??= new Player(root);
      root.player.load(scene, host, themeAround(root));
    }
  }
  return () => {
    // Streamlit also calls this for a run that a newer one has overtaken.
    if (root.isConnected || !root.player) return;
    root.player.destroy();
    root.player = undefined;
  };
}
