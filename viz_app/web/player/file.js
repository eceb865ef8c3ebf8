/** @file The player in a saved HTML file. */
import { Player } from "./player.js";

/**
 * @param {any[]} scenes the scene, and the one behind its variant switch if it has one
 * @param {{start: object, variant?: {caption: string, on: boolean}}} settings
 */
export default function start(scenes, settings) {
  const root = document.querySelector(".player");
  const dark = matchMedia("(prefers-color-scheme: dark)");
  const theme = () => (dark.matches ? "dark" : "light");
  const player = new Player(root);
  root.player = player;
  const load = (on) => {
    const variant = settings.variant && { ...settings.variant, on };
    const host = { ...settings, place: "", variant, send: (_, value) => load(value) };
    player.load(scenes[on === Boolean(settings.variant?.on) ? 0 : 1], host, theme());
  };
  load(Boolean(settings.variant?.on));
  dark.addEventListener("change", () => player.setTheme(theme()));
}
