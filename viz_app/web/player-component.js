/** @file The player as a Streamlit component. It is called on every rerun, and keeps one player. */
import { Player } from "./player.js";
import { themeAround } from "./streamlit.js";

/**
 * @param {any} component its `data` holds two lines of JSON: the host's settings, and the scene
 * @returns {() => void}
 */
export default function mount({ data, parentElement, setTriggerValue }) {
  const root = parentElement.querySelector(".player");
  const split = data.indexOf(10);
  const parse = (bytes) => JSON.parse(new TextDecoder().decode(bytes));
  const host = { ...parse(data.subarray(0, split)), send: setTriggerValue };
  root.player ??= new Player(root);
  const { player } = root;
  if (player.host?.scene === host.scene && player.host.place === host.place) {
    player.setTheme(themeAround(root));
  } else player.load(parse(data.subarray(split)), host, themeAround(root));
  return () => {
    // Streamlit also calls this for a run that a newer one has overtaken.
    if (root.isConnected || !root.player) return;
    root.player = undefined;
    player.destroy();
  };
}
