/** @file The player in a saved HTML file. */
import { Player } from "./player.js";

/**
 * @param {any[]} scenes the scene, then those behind its variant switch
 * @param {{start: object, variant?: object, choices?: [string, boolean, number][]}} settings
 *   `choices` has each scene's variant, whether it is on its example, and if so its first step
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
  const choose = ([name, example]) => {
    const { choices } = settings;
    const find = (wanted) => choices.findIndex(([x, y]) => x === name && y === wanted);
    const index = example || find(false) < 0 ? find(true) : find(false);
    const [, apart, step] = choices[index];
    const { variant } = settings;
    const host = {
      ...settings,
      ...(apart ? { place: name, start: { step } } : { place: "" }),
      variant: { ...variant, on: Boolean(name), chosen: name || variant.chosen },
      send: (_, choice) => choose(choice),
    };
    player.load(scenes[index], host, theme());
  };
  if (settings.choices) choose(settings.choices[0]);
  else load(Boolean(settings.variant?.on));
  dark.addEventListener("change", () => player.setTheme(theme()));
}
